"""Solve a covering problem: search for a design, bound it, and prove it where that is in reach."""

from __future__ import annotations

import math
import time
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from enum import Enum

import numpy as np

from ..integer.solver import IntegerSolver
from ..progress import SILENT, Part, Progress
from .formulation import formulate
from .problem import PROOF_TOLERANCE, CoveringProblem, Solution
from .reduced_cost_fixing import ReducedCostFixing
from .relaxation import Iterate
from .search import anneal, polish

SMALL_NODES = 700
"""Problems with no more nodes than this, and not many more candidates, are proven by default."""

_PROOF = PROOF_TOLERANCE / 4
_AIM, FALLBACK_AIM = 0.001, 0.015
_WORK = 1e9
_FEW_CANDIDATES = 150
_MOST_PAIRS = 3_000_000


class EffortLevel(Enum):
    """How far a solve goes."""

    QUICK = "a brief search and a rough bound"
    SEARCH = "a full search and the relaxation's bound"
    ROUGH = "a full search, and probing down to the fallback gap"
    BRIEF_PROOF = "a brief try at proving a small problem, by probing alone"
    FULL = "probing and branching as well"


@dataclass(frozen=True)
class Effort:
    """How hard to try.

    Without a `gap` the work is fixed: a proof for a small problem, and otherwise a bound within
    0.1% if that comes cheaply. With one (a share, 0 for a proof), work goes on until it is reached
    or the monotonic clock passes `deadline`.
    """

    seed: int = 0
    gap: float | None = None
    deadline: float = math.inf
    solver: IntegerSolver = field(default_factory=IntegerSolver)
    level: EffortLevel = EffortLevel.FULL

    @property
    def quick(self) -> bool:
        return self.level is EffortLevel.QUICK

    def at(self, level: EffortLevel) -> Effort:
        return replace(self, level=level)

    def briefly(self, nodes: int) -> Effort:
        """Return the effort for a design that only informs the final one, on so many nodes."""
        level = EffortLevel.BRIEF_PROOF if nodes <= SMALL_NODES else EffortLevel.QUICK
        return Effort(self.seed, deadline=self.deadline, level=level)


def solve(
    problem: CoveringProblem,
    effort: Effort | None = None,
    starts: Sequence[np.ndarray] = (),
    progress: Progress = SILENT,
) -> Solution:
    """Find the design that covers most, no worse than any allowed one among `starts`.

    Where fewer wells are found to cover all that can be reached, the fewest found are returned.

    >>> from .problem import Limits
    >>> matrix = [[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 1]]
    >>> best = solve(CoveringProblem.from_matrix(matrix, [2, 3, 3, 2], Limits(wells=2)))
    >>> best.wells.tolist(), best.value, best.proven
    ([0, 2], 10.0, True)
    """
    effort = effort or Effort()
    reaches = problem.coverage.sums(problem.weights > 0) > 0
    useful = np.flatnonzero(reaches & (problem.costs <= problem.limits.spendable))
    if not len(useful) or not problem.limits.wells:
        return Solution(np.zeros(0, dtype=int), 0.0, 0.0)
    reduced = problem.among(useful)
    starts = [np.flatnonzero(np.isin(useful, wells)) for wells in starts]
    best = _Incumbent(reduced, effort, starts).run(Part(progress, 0.0, 0.95))
    last = Part(progress, 0.95, 0.95)
    while len(best.wells) > 1 and not effort.quick and reduced.coverage.depth(best.wells).all():
        weakest = reduced.own_weights(best.wells).argmin()
        # To cover everything, the faintest node matters as much as the peak.
        fewer = replace(
            reduced.with_wells(len(best.wells) - 1), weights=np.ones_like(reduced.weights)
        )
        trial = _Incumbent(fewer, replace(effort, gap=None), [np.delete(best.wells, weakest)])
        wells = trial.cover_all(last)
        if not reduced.coverage.depth(wells).all():
            break
        best = replace(best, wells=wells)
    return replace(best, wells=useful[best.wells])


class _Incumbent:
    """One problem's best design so far, and the steps that improve or bound it."""

    fixing: ReducedCostFixing

    def __init__(
        self, problem: CoveringProblem, effort: Effort, starts: Sequence[np.ndarray]
    ) -> None:
        self.problem, self.effort = problem, effort
        self.random = np.random.default_rng(effort.seed)
        self.starts = [wells for wells in starts if problem.allows(wells)]
        self.wells, self.value = np.zeros(0, dtype=int), 0.0
        self.timed_out = False
        self.small = len(problem.weights) <= SMALL_NODES and len(problem) <= 3 * SMALL_NODES

    def run(self, progress: Progress) -> Solution:
        effort = self.effort
        self._begin(Part(progress, 0.0, 0.3))
        if effort.level is EffortLevel.BRIEF_PROOF:
            self._tighten(_PROOF, _WORK / 3, Part(progress, 0.3, 1.0))
        if effort.level in (EffortLevel.SEARCH, EffortLevel.ROUGH) and not self._closed(_PROOF):
            self._search(64, 25, Part(progress, 0.3, 0.6))
        if effort.level is EffortLevel.ROUGH:
            self._tighten(FALLBACK_AIM, 3 * _WORK, Part(progress, 0.6, 1.0))
        if effort.level is not EffortLevel.FULL:
            return self._solution(self.fixing.bound)
        provable = self.small or self.fixing.count_above(self._target(_PROOF)) <= _FEW_CANDIDATES
        # Fixing cannot take back what it has dismissed, so the aim may only loosen.
        aim = _PROOF if provable else _AIM
        if effort.gap is not None:
            aim = min(aim, max(effort.gap, _PROOF))
        self._tighten(aim, _WORK, Part(progress, 0.3, 0.6))
        rest, last = Part(progress, 0.6, 0.8), Part(progress, 0.8, 1.0)
        if effort.gap is not None:
            aim = max(aim, effort.gap)
            self._tighten(aim, _WORK * (5 if effort.solver.pulp_solver else 30), rest)
        elif provable:
            self._tighten(aim, _WORK, rest)
        else:
            self._tighten(FALLBACK_AIM, 4 * _WORK, rest)
            if not effort.solver.pulp_solver or len(self.fixing.kept) > _FEW_CANDIDATES:
                return self._solution(self.fixing.bound)
        return self._branch(aim, last)

    def cover_all(self, progress: Progress) -> np.ndarray:
        """Search for a design that covers every node, giving up once the bound rules one out."""
        total = self.problem.weights.sum()
        self._begin(progress)
        for _ in range(3):
            if self.value < total <= self.fixing.bound * (1 + _PROOF):
                self._search(64, 40, progress)
        if self.small and self.value < total <= self.fixing.bound * (1 + _PROOF):
            self._branch(_PROOF, progress)
        return self.wells

    def _solution(self, bound: float, solver: str = "") -> Solution:
        if grain := self.problem.grain:
            bound = grain * math.floor(bound / grain + 1e-7)
        return Solution(self.wells, self.value, max(bound, self.value), self.timed_out, solver)

    def _target(self, aim: float) -> float:
        """Return the value that a design must exceed to count as better."""
        return self.value + max(self.value * aim, 0.999 * self.problem.grain)

    def _closed(self, aim: float) -> bool:
        return self.fixing.bound <= self._target(aim)

    def _out_of_time(self) -> bool:
        self.timed_out |= time.monotonic() >= self.effort.deadline
        return self.timed_out

    def _offer(self, designs: Sequence[np.ndarray], progress: Progress) -> None:
        wells = polish(self.problem, designs, progress)
        value = self.problem.value(wells)
        if value > self.value:
            self.wells, self.value = wells, value

    def _begin(self, progress: Progress) -> None:
        """Site greedily, relax, and search once among the candidates that the relaxation likes."""
        self._offer(self.starts or [self.wells], Part(progress, 0.0, 0.0))
        iterations = 200 if self.effort.quick else 800
        start = Iterate.priced_by(self.problem, self.wells)
        self.fixing = ReducedCostFixing(
            self.problem, start, iterations, self._target(_PROOF), Part(progress, 0.0, 0.4)
        )
        if not self._closed(_PROOF) and not (self.effort.quick and self._out_of_time()):
            size, sweeps = (16, 12) if self.effort.quick else (64, 25)
            self._search(size, sweeps, Part(progress, 0.4, 1.0))

    def _search(self, size: int, sweeps: int, progress: Progress) -> None:
        fixing, limits = self.fixing, self.problem.limits
        iterate, wells = fixing.iterate, len(self.wells)
        favoured = np.argsort(-fixing.worth, kind="stable")[: 100 + 25 * wells]
        leaned_on = np.argsort(-iterate.drilled, kind="stable")[: 10 * wells]
        subset = np.union1d(fixing.kept[np.append(favoured, leaned_on)], self.wells)
        problem = self.problem.among(subset)
        # Many wells or many nodes get a smaller population, so that the work stays near level.
        size = int(np.clip(size * 4e5 / (problem.work * wells), 2, size))
        toll = iterate.prices[0] / limits.spendable if limits.budgeted else 0.0
        last_well = max(iterate.well_price, self.problem.own_weights(self.wells).min() / 2)
        temperatures = last_well * np.geomspace(0.3, 0.015, sweeps)
        designs = anneal(problem, size, temperatures, self.random, toll, progress)
        rounded = self._rounded(fixing.kept[leaned_on])
        self._offer([subset[designs[0]], rounded], Part(progress, 1.0, 1.0))

    def _rounded(self, ranked: np.ndarray) -> np.ndarray:
        """Take the candidates in order, passing over those that break a limit."""
        wells = ranked[:0]
        for candidate in ranked:
            if len(wells) == self.problem.limits.wells:
                break
            if self.problem.allows(np.append(wells, candidate)):
                wells = np.append(wells, candidate)
        return wells

    def _tighten(self, aim: float, work: float, progress: Progress) -> None:
        """Probe until the bound is within `aim`, the work is spent, or probing stops paying."""
        fixing, spent, idle = self.fixing, 0, 0
        fixing.dismiss(self._target(aim))
        searched_at = len(fixing.kept)
        # The user's own solver, if there is one, finishes the job.
        handover = 60 if self.effort.solver.pulp_solver else 0
        while len(fixing.kept) > handover and spent < work and not self._out_of_time():
            before, here = len(fixing.kept), 1 - 0.5 ** (spent / 5e8)
            waiting = Part(progress, here, here)
            spent += fixing.probe(self._target(aim), 1 + idle // 2, waiting)
            left = len(fixing.kept)
            idle = idle + 1 if left == before else 0
            if left and (left <= searched_at / 2 or idle == 2 or spent >= work):
                # What survives probing is where a better design lies, if there is one.
                searched_at = left
                self._search(48, 20, waiting)
                spent += 100_000_000
                fixing.dismiss(self._target(aim))
            if idle >= 3 + min(left, 200) // 40:
                break

    def _branch(self, aim: float, progress: Progress) -> Solution:
        """Hand what is left to the integer solver."""
        fixing, effort = self.fixing, self.effort
        subset = np.union1d(fixing.kept, self.wells)
        problem = self.problem.among(subset)
        closed = self._closed(aim) and not effort.solver.pulp_solver
        beyond = problem.coverage.pair_count > _MOST_PAIRS or not effort.solver.available
        if closed or beyond or self._out_of_time():
            return self._solution(fixing.bound)
        unit = self.value / 1e4
        seconds = max(effort.deadline - time.monotonic(), 0.01)
        nodes = 300 if effort.gap is None else 0
        outcome = effort.solver.solve(
            formulate(problem, unit), 1 - self.value / self._target(aim), seconds, nodes, progress
        )
        self.timed_out = outcome.timed_out
        if outcome.values is not None:
            wells = subset[outcome.values[: len(subset)] > 0.5]
            if self.problem.allows(wells):
                self._offer([wells], Part(progress, 1.0, 1.0))
        return self._solution(fixing.bound_given(outcome.bound * unit), effort.solver.name)
