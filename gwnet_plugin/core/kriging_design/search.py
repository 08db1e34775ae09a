"""Greedy steps, exchanges, and the paper's random search."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..progress import SILENT, Progress
from .network import TrialNetwork
from .options import Objective
from .problem import VarianceProblem, cheapest_to_span, first_to_span

_WORK_OF_A_STEP = 25_000
_MOST_STARTS = 12
_MOVES_BETWEEN_CHECKS = 30


@dataclass(frozen=True, eq=False)
class Design:
    """`wells` are numbers of candidates."""

    wells: np.ndarray
    cost: float
    variance: float

    @classmethod
    def of(cls, network: TrialNetwork) -> Design:
        return cls(network.wells, network.cost, network.variance)

    def score(self, objective: Objective) -> float:
        if len(self.wells) > objective.most:
            return math.inf
        return float(objective.value(self.cost, self.variance))

    def beats(self, other: Design, objective: Objective) -> bool:
        return self.score(objective) < objective.to_beat(other.cost, other.variance)


class ExchangeSearch:
    """Counts its `work` in exchanges weighed, and starts nothing new once `effort` is spent."""

    def __init__(
        self,
        problem: VarianceProblem,
        seed: int = 0,
        effort: float = 0.0,
        progress: Progress = SILENT,
    ) -> None:
        self.problem, self.effort, self.work = problem, effort, 0
        self._generator, self._progress = np.random.default_rng(seed), progress
        self._costs_differ = bool(len(problem) and np.ptp(problem.costs))

    def start(self, objective: Objective) -> TrialNetwork:
        """Return the best few wells that fix the trend: none, if the existing wells do.

        Before that the variance is infinite and no well has a gain, so the cheapest such set is
        taken and improved by exchanges.
        """
        problem = self.problem
        network = TrialNetwork.of(problem, cheapest_to_span(problem.lacking, problem.costs))
        return self.descend(network, objective, resize=False).refreshed()

    def fill(
        self, network: TrialNetwork, objective: Objective, thrift: float = 0.0
    ) -> TrialNetwork:
        """Add wells while that pays, by variance removed over cost to the power `thrift`."""
        costs = self.problem.costs
        prices = (costs + 1e-9 * (costs.max(initial=0.0) or 1.0)) ** thrift
        while len(network) < objective.most:
            self._spend(network)
            after = network.after_adding()
            scores = objective.value(network.cost + costs, after)
            useful = scores < objective.to_beat(network.cost, network.variance)
            if not useful.any():
                break
            merit = (network.variance - after) / prices
            network = network.added(int(np.where(useful, merit, -np.inf).argmax()))
        return network

    def greedy(self, objective: Objective, thrift: float = 0.0) -> TrialNetwork:
        return self.fill(self.start(objective), objective, thrift)

    def descend(
        self,
        network: TrialNetwork,
        objective: Objective,
        resize: bool = True,
        moves: int | None = None,
    ) -> TrialNetwork:
        """Make the best exchange, or with `resize` addition or removal, until none helps."""
        checked = network
        for move in range(1, (moves or 30 * (len(network) + 10)) + 1):
            self._spend(network)
            moved = self._best_move(network, objective, resize)
            if moved is None:
                break
            network = moved
            if move % _MOVES_BETWEEN_CHECKS == 0:
                # Where hardly any variance is left, the gains may be only rounding errors.
                network = network.refreshed()
                if not Design.of(network).beats(Design.of(checked), objective):
                    return checked
                checked = network
        return network

    def improve(self, starts: Sequence[TrialNetwork], objective: Objective) -> list[Design]:
        """Search from each start, then from random ones. Return where each search ended."""
        ends: list[Design] = []
        pending = [self._settled(each.refreshed(), objective) for each in starts]
        pending.sort(key=lambda each: Design.of(each).score(objective))
        size = len(pending[0])
        while not ends or (len(ends) < _MOST_STARTS and (pending or self.work < self.effort)):
            network = pending.pop(0) if pending else self._at_random(size, objective)
            ends.append(Design.of(self._wander(network.refreshed(), objective)))
        return ends

    def _settled(self, start: TrialNetwork, objective: Objective) -> TrialNetwork:
        end = self.descend(start, objective).refreshed()
        return end if Design.of(end).beats(Design.of(start), objective) else start

    def _wander(self, network: TrialNetwork, objective: Objective) -> TrialNetwork:
        """Disturb the design at random and mend it, until that has long stopped helping."""
        failures = 0
        while failures < 15 + 2 * len(network) and self.work < self.effort:
            trial = self._mended(self._disturbed(network), objective)
            failures += 1
            if Design.of(trial).beats(Design.of(network), objective):
                trial = trial.refreshed()
                if Design.of(trial).beats(Design.of(network), objective):
                    network, failures = trial, 0
        return network

    def _at_random(self, size: int, objective: Objective) -> TrialNetwork:
        order = self._generator.permutation(len(self.problem))
        needed = first_to_span(self.problem.lacking, order)
        if len(needed) < self.problem.fewest:
            return self.start(objective)
        network = TrialNetwork.of(self.problem, needed)
        for candidate in order[: max(size - len(needed), 0)]:
            self._spend(network)
            network = network.added(candidate) if network.free[candidate] else network
        return self._mended(network.refreshed(), objective)

    def _disturbed(self, network: TrialNetwork) -> TrialNetwork:
        """Move a few neighbouring wells at random, and now and then add or drop one."""
        generator, points = self._generator, self.problem.points
        change = generator.choice([-1, 0, 0, 1])
        moved = min(len(network), int(generator.integers(1, 5)))
        centre = points[generator.choice(network.wells)] if len(network) else points[0]
        away = np.hypot(*(points - centre).T)
        leaving = network.wells[np.argsort(away[network.wells], kind="stable")[:moved]]
        reach = 1.5 * away[leaving].max(initial=0.0) if generator.random() < 0.5 else 0.0
        for _ in range(moved + change):
            self._spend(network)
            near = network.free & (away <= reach)
            options = np.flatnonzero(near if near.any() else network.free)
            network = network.added(generator.choice(options)) if len(options) else network
        for well in leaving:
            place = int(np.flatnonzero(network.wells == well)[0])
            network = network.dropped(place) if network.can_drop(place) else network
        return network

    def _mended(self, network: TrialNetwork, objective: Objective) -> TrialNetwork:
        """Return a local optimum near a design that may be poor, or beyond the limits.

        Exchanges alone spend a budget on the first dear sites that they meet. Putting a price on
        variance for a while lets two cheap wells replace a dear one, or the reverse.
        """
        if self._costs_differ and objective.heeds_cost:
            price = self._price(network) * math.exp(self._generator.normal(0, 0.7))
            network = self.descend(network, Objective(1.0, price), resize=False)
        elif objective.per_cost or len(network) > objective.most:
            network = self.descend(network, Objective(0.0, 1.0), resize=False)
        while len(network) > objective.most or not objective.affords(network.cost):
            rises = network.after_dropping() - network.variance
            if not objective.affords(network.cost):
                rises /= self.problem.costs[network.wells] + 1e-9 * network.cost
            if not network.can_drop(int(rises.argmin())):
                return self.start(objective)
            network = network.dropped(int(rises.argmin()))
        thrift = self._generator.choice([0.0, 0.5, 1.0, 1.0]) if objective.heeds_cost else 0.0
        return self.descend(self.fill(network, objective, thrift), objective)

    def _price(self, network: TrialNetwork) -> float:
        """Return what the design pays, at the margin, for a unit of variance."""
        gains = network.variance - network.after_adding()
        best = np.argsort(-gains, kind="stable")[: max(len(gains) // 4, 1)]
        gain = float(np.maximum(gains[best], 0.0).mean()) or network.variance or 1.0
        paid = network.cost / max(len(network), 1) or float(self.problem.costs.mean())
        return paid / gain

    def _best_move(
        self, network: TrialNetwork, objective: Objective, resize: bool
    ) -> TrialNetwork | None:
        costs, cost = self.problem.costs, network.cost
        own = costs[network.wells]
        moved = (
            (cost - own)[:, None] + costs if self._costs_differ and objective.heeds_cost else cost
        )
        tables = [objective.value(moved, network.after_exchanging())]
        if resize:
            tables.append(objective.value(cost - own, network.after_dropping()))
            if len(network) < objective.most:
                tables.append(objective.value(cost + costs, network.after_adding()))
        while True:
            best = [table.min(initial=np.inf) for table in tables]
            kind = int(np.argmin(best))
            if not best[kind] < objective.to_beat(cost, network.variance):
                return None
            at = int(tables[kind].argmin())
            if kind == 2:
                return network.added(at)
            place, candidate = divmod(at, len(costs)) if kind == 0 else (at, None)
            larger = network if candidate is None else network.added(candidate)
            if larger.can_drop(place):
                return larger.dropped(place)
            tables[kind].flat[at] = np.inf

    def _spend(self, network: TrialNetwork) -> None:
        self.work += network.weights.size + _WORK_OF_A_STEP
        self._progress.advance(self.work / (self.work + self.effort + 1) * 2)
