"""Upper bounds from the Lagrangian relaxation of eq. 2.

For any multipliers 0 ≤ λ_i ≤ W_i, no design of P wells covers more than

    Σ_i (W_i − λ_i) + the sum of the P largest v_j,    v_j = Σ λ_i over the nodes that j covers.

Packing rows C x ≤ 1 with prices μ ≥ 0 add Σ μ to the first term and take Cᵀμ from v. The bound is
valid however rough the multipliers are. Good ones come from the primal-dual iteration of Chambolle
and Pock on the linear program, with diagonal step sizes.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..progress import SILENT, Progress
from .problem import CoveringProblem

# Found by trial on plumes of 800 to 10,000 cells; they change the speed, not the validity.
_DUAL_STEP = 0.1
_LIMIT_WEIGHT = 0.3
_OVERSHOOT = 1.8


@dataclass(frozen=True, eq=False)
class Certificate:
    """The two terms of the bound: `constant`, and the `worth` v_j of each candidate."""

    constant: float
    worth: np.ndarray

    def _best(self, wells: int) -> np.ndarray:
        worth = self.worth
        if wells < len(worth):
            worth = np.partition(worth, -wells - 1)[len(worth) - wells :]
        return np.maximum(worth, 0.0)

    def bound(self, wells: int) -> float:
        """Bound the weight of every design of at most `wells`."""
        return float(self.constant + self._best(wells).sum())

    def ceilings(self, wells: int) -> np.ndarray:
        """Bound, for each candidate, the weight of every design that drills it."""
        best = self._best(wells)
        displaced = best.min() if len(best) == wells else 0.0
        return self.bound(wells) + np.minimum(self.worth - displaced, 0.0)


@dataclass(frozen=True, eq=False)
class Iterate:
    """Where the iteration stands: a fractional design and the multipliers that go with it.

    `shares` are λ_i / W_i, `prices` are μ, and `well_price` is the multiplier of eq. 3.
    """

    drilled: np.ndarray
    shares: np.ndarray
    prices: np.ndarray
    well_price: float

    @classmethod
    def first(cls, problem: CoveringProblem) -> Iterate:
        prices = np.zeros(problem.packing.shape[0])
        return cls(np.zeros(len(problem)), np.ones(len(problem.weights)), prices, 0.0)

    @classmethod
    def priced_by(cls, problem: CoveringProblem, wells: np.ndarray) -> Iterate:
        """Start with the limit that binds a known design priced at what its weakest well covers.

        Prices move slowly, so this saves most of the iterations where wells are few or discs small.
        """
        start, own = cls.first(problem), problem.own_weights(wells)
        paid = problem.costs[wells] > 0
        if len(wells) == problem.limits.wells:
            return replace(start, well_price=float(own.min()))
        if problem.limits.budgeted and paid.any():
            start.prices[0] = (own[paid] / problem.costs[wells][paid]).min() * problem.limits.budget
        return start


@dataclass(frozen=True, eq=False)
class Relaxation:
    """The lowest `bound` met, the lowest `ceilings` of each candidate, and the last iterate."""

    bound: float
    ceilings: np.ndarray
    certificate: Certificate
    iterate: Iterate


def relax(
    problem: CoveringProblem,
    iterations: int,
    start: Iterate | None = None,
    probes: np.ndarray | None = None,
    enough: float = 0.0,
    progress: Progress = SILENT,
) -> Relaxation:
    """Lower the bound for `iterations`, or until it is down to `enough`.

    Each of the `probes` is a candidate that gets a copy of the iteration in which it must be
    drilled. That lowers its ceiling much further than the shared multipliers can.
    """
    probes = np.zeros(0, dtype=int) if probes is None else probes
    copies = _ProbingIteration(problem, start or Iterate.first(problem), probes)
    wells = problem.limits.wells
    bound, ceilings = float(problem.weights.sum()), np.full(len(problem), np.inf)
    for iteration in range(1, iterations + 1):
        progress.advance(iteration / iterations)
        copies.step()
        if iteration % 20 and iteration < iterations:
            continue
        certificate, lowest = copies.certify()
        np.minimum(ceilings, lowest, out=ceilings)
        bound = min(bound, certificate.bound(wells))
        if bound <= enough or (len(probes) and (ceilings[probes] <= enough).all()):
            break
    return Relaxation(bound, ceilings, certificate, copies.free_iterate())


class _ProbingIteration:
    """The iteration, in a column for the free problem and one more for each probe."""

    def __init__(self, problem: CoveringProblem, start: Iterate, probes: np.ndarray) -> None:
        self.problem, self.forced = problem, (probes, np.arange(1, len(probes) + 1))
        self.weights, self.packing = problem.weights[:, None], problem.packing
        self.charging = self.packing.T.tocsr()
        width = len(probes) + 1
        self.drilled = np.tile(start.drilled[:, None], width)
        self.shares = np.tile(start.shares[:, None], width)
        self.prices = np.tile(start.prices[:, None], width)
        self.well_price = np.full(width, start.well_price)
        self.barred = np.zeros(self.drilled.shape, dtype=bool)
        if problem.limits.spacing:
            self.barred[:, 1:] = problem.too_close(probes)

        ones = np.ones((len(problem), 1))
        alone = np.maximum(problem.coverage.sums(self.weights), 0.0)
        rivals = np.maximum(problem.coverage.counts(ones), 1.0)
        balance = _DUAL_STEP * np.average(rivals, weights=self.weights)
        limit_weight = _LIMIT_WEIGHT * alone.mean()
        row_sums = np.maximum(self.packing @ ones, 1e-12)
        # Together the crowds weigh on a candidate a few times as much as eq. 3; a budget, as much.
        row_weights = np.full(row_sums.shape, 3.0 * len(problem) / max(problem.crowds.nnz, 1))
        if problem.limits.budgeted:
            row_weights[0] = len(problem) / row_sums[0]
        row_weights *= limit_weight
        self.drill_step = 1 / (balance * (alone + limit_weight + self.charging @ row_weights))
        self.share_step = balance / rivals
        self.price_step = balance * row_weights / row_sums
        self.well_step = balance * limit_weight / len(problem)

    def _worth(self, shares: np.ndarray, prices: np.ndarray) -> np.ndarray:
        worth = self.problem.coverage.sums(self.weights * shares)
        return worth - self.charging @ prices if len(prices) else worth

    def step(self) -> None:
        problem = self.problem
        worth = self._worth(self.shares, self.prices)
        move = _move(self.drilled, self.drill_step * (worth - self.well_price), 1.0)
        if problem.limits.spacing:
            move[self.barred] = -self.drilled[self.barred]
        move[self.forced] = 1 - self.drilled[self.forced]
        ahead = self.drilled + 2 * move
        self.drilled += _OVERSHOOT * move
        shortfall = 1 - problem.coverage.counts(ahead)
        self.shares += _OVERSHOOT * _move(self.shares, self.share_step * shortfall, 1.0)
        excess = ahead.sum(axis=0) - problem.limits.wells
        self.well_price += _OVERSHOOT * _move(self.well_price, self.well_step * excess, np.inf)
        if len(self.prices):
            excess = self.packing @ ahead - 1
            self.prices += _OVERSHOOT * _move(self.prices, self.price_step * excess, np.inf)

    def certify(self) -> tuple[Certificate, np.ndarray]:
        """Return the certificate of the free problem, and each candidate's lowest ceiling.

        A probe's multipliers also lower the ceilings of the candidates around it.
        """
        shares, prices = np.clip(self.shares, 0.0, 1.0), np.maximum(self.prices, 0.0)
        constants = (self.weights * (1 - shares)).sum(axis=0) + prices.sum(axis=0)
        worth = self._worth(shares, prices)
        wells, probes = self.problem.limits.wells, self.forced[0]
        certificates = list(map(Certificate, constants, worth.T.copy()))
        ceilings = np.min([each.ceilings(wells) for each in certificates], axis=0)
        if self.problem.limits.spacing:
            others = map(Certificate, constants[1:], np.where(self.barred, 0.0, worth).T[1:])
            alone = worth[self.forced] + [each.bound(wells - 1) for each in others]
            ceilings[probes] = np.minimum(ceilings[probes], alone)
        return certificates[0], ceilings

    def free_iterate(self) -> Iterate:
        drilled, shares = np.clip(self.drilled[:, 0], 0, 1), np.clip(self.shares[:, 0], 0, 1)
        prices = np.maximum(self.prices[:, 0], 0.0)
        return Iterate(drilled, shares, prices, max(float(self.well_price[0]), 0.0))


def _move(position: np.ndarray, push: np.ndarray, top: float) -> np.ndarray:
    """Return the step that `push` makes from `position` within [0, top], reusing its array."""
    push += position
    np.clip(push, 0.0, top, out=push)
    push -= position
    return push
