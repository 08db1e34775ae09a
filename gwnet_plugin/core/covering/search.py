"""Good designs by relocating one well at a time, in many designs at once."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..progress import SILENT, Part, Progress
from .problem import CoveringProblem

_EMPTY = -1


class Population:
    """Several designs side by side, each a row of slots that hold a candidate or nothing.

    One move lifts a well from every design and sets it down again. It costs one product of the
    coverage matrix with a column per design, and so little more for many designs than for one.
    """

    def __init__(self, problem: CoveringProblem, designs: Sequence[np.ndarray]) -> None:
        self.problem = problem
        self.slots = np.full((len(designs), min(problem.limits.wells, len(problem))), _EMPTY)
        self._everyone = np.arange(len(designs))
        self._edges: np.ndarray = np.zeros(
            (problem.coverage.node_count + 1, len(designs)), dtype=np.int16
        )
        self._crowding: np.ndarray = np.zeros((len(problem), len(designs)), dtype=np.int16)
        self._rounding = 1e-14 * problem.weights.sum()
        for row, wells in zip(self.slots, designs):
            row[: len(wells)] = wells
        for wells in self.slots.T:
            self._mark(wells, 1)

    def _mark(self, wells: np.ndarray, sign: int) -> None:
        """Add one well to, or take it from, each design's count of cover and of crowding."""
        problem, coverage = self.problem, self.problem.coverage
        designs = np.flatnonzero(wells != _EMPTY)
        runs, owners = coverage.runs_of(wells[designs])
        self._edges[coverage.starts[runs], designs[owners]] += sign
        self._edges[coverage.stops[runs], designs[owners]] -= sign
        if problem.limits.spacing:
            self._crowding[:, designs] += problem.too_close(wells[designs]) * np.int16(sign)

    def _uncovered(self) -> np.ndarray:
        depth = np.cumsum(self._edges[:-1], axis=0, dtype=np.int16)
        return (depth == 0) * self.problem.weights[:, None]

    def _gains(self) -> np.ndarray:
        """Return what each candidate would add to each design; −∞ where it is not allowed."""
        problem = self.problem
        gains = problem.coverage.sums(self._uncovered())
        if problem.limits.spacing:
            gains[self._crowding > 0] = -np.inf
        if problem.limits.budgeted:
            spent = np.where(self.slots == _EMPTY, 0.0, problem.costs[self.slots]).sum(axis=1)
            gains[problem.costs[:, None] + spent > problem.limits.spendable] = -np.inf
        return gains

    def _lift(self, slot: int) -> np.ndarray:
        old = self.slots[:, slot].copy()
        self._mark(old, -1)
        self.slots[:, slot] = _EMPTY
        return old

    def _place(self, slot: int, wells: np.ndarray) -> None:
        self._mark(wells, 1)
        self.slots[:, slot] = wells

    def relocate(self, slot: int, bias: np.ndarray | None = None) -> bool:
        """Move the well in `slot` to where its gain plus `bias` is largest; tell if any moved.

        A well that would add nothing anywhere is taken out.
        """
        old = self._lift(slot)
        gains = self._gains()
        if bias is not None:
            gains += bias
        new = gains.argmax(axis=0)
        best = gains[new, self._everyone]
        stays = (old != _EMPTY) & (gains[old, self._everyone] >= best - self._rounding)
        new = np.where(best <= self._rounding, _EMPTY, np.where(stays, old, new))
        self._place(slot, new)
        return bool((new != old).any())

    def break_tie(self, slot: int, merit: np.ndarray) -> None:
        """Move the well in `slot` to the candidate of most `merit` that loses no weight."""
        old = self._lift(slot)
        gains = self._gains()
        equal = gains >= gains[old, self._everyone] - self._rounding
        self._place(slot, np.where(equal, merit[:, None], -np.inf).argmax(axis=0))

    def descend(self, progress: Progress = SILENT, sweeps: int = 30) -> None:
        """Fill the empty slots greedily, then relocate until no single move helps."""
        count = self.slots.shape[1]
        for slot in np.flatnonzero((self.slots == _EMPTY).any(axis=0)):
            progress.advance(0.0)
            self.relocate(slot)
        settled = 0
        for move in range(count * sweeps):
            progress.advance(0.0)
            settled = 0 if self.relocate(move % count) else settled + 1
            if settled >= count:
                break

    def values(self) -> np.ndarray:
        """Return the weight that each design covers."""
        return self.problem.weights.sum() - self._uncovered().sum(axis=0)

    def resample(self, parents: np.ndarray) -> None:
        """Replace the designs with copies of those numbered in `parents`."""
        self.slots = self.slots[parents]
        self._edges = self._edges.take(parents, axis=1)
        self._crowding = self._crowding.take(parents, axis=1)

    def designs(self) -> list[np.ndarray]:
        """Return the designs, best first."""
        ranked = self.slots[np.argsort(-self.values(), kind="stable")]
        return [np.unique(row[row != _EMPTY]) for row in ranked]


def polish(
    problem: CoveringProblem, designs: Sequence[np.ndarray], progress: Progress = SILENT
) -> np.ndarray:
    """Complete each design greedily, improve it by single moves, and return the best."""
    population = Population(problem, designs)
    population.descend(progress)
    return population.designs()[0]


def settle(problem: CoveringProblem, wells: np.ndarray, merit: np.ndarray) -> np.ndarray:
    """Move each well to the candidate of most `merit` among those that cover as much."""
    population = Population(problem, [wells])
    for slot in range(len(wells)):
        population.break_tie(slot, merit)
    return population.designs()[0]


def anneal(
    problem: CoveringProblem,
    size: int,
    temperatures: np.ndarray,
    generator: np.random.Generator,
    toll: float = 0.0,
    progress: Progress = SILENT,
) -> list[np.ndarray]:
    """Cool a population of `size` designs through one sweep per temperature; return them ranked.

    Adding Gumbel noise to the gains and taking the largest draws a place with probability
    ∝ exp(gain / T). Between sweeps, designs are copied or dropped by their Boltzmann weights.
    `toll` is the weight that a unit of money buys elsewhere; designs heed it to varying degrees.
    """
    population = Population(problem, [np.zeros(0, dtype=int)] * size)
    cells = len(problem) * size
    noise = generator.gumbel(size=2 * cells)
    charges = np.outer(problem.costs, np.linspace(toll, 0.0, size))
    for sweep, temperature in enumerate(temperatures):
        if sweep:
            values = population.values()
            cooling = 1 / temperature - 1 / temperatures[sweep - 1]
            odds = np.cumsum(np.exp((values - values.max()) * cooling))
            marks = (np.arange(size) + generator.random()) / size * odds[-1]
            population.resample(np.minimum(np.searchsorted(odds, marks), size - 1))
        scaled = temperature * noise
        for slot in generator.permutation(population.slots.shape[1]):
            progress.advance(sweep / len(temperatures))
            start = generator.integers(cells)
            bias = scaled[start : start + cells].reshape(-1, size)
            population.relocate(slot, bias - charges if toll else bias)
    population.descend(Part(progress, 1.0, 1.0), sweeps=3)
    return population.designs()
