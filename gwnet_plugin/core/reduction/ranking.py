"""The order of retirement with the model held: at each step, the well that harms the map least."""

from __future__ import annotations

import copy

import numpy as np

from ..kriging.targets import Targets
from ..linear import blend, times
from ..progress import SILENT, Progress
from .losses import compared, concentrations
from .network import MonitoringNetwork, RemainingWells, RetirementStep
from .roles import WellRole, well_roles

_ENTRIES_WEIGHED = 1.5e8
"""Map values worked out in all. Past that, only the wells that lately scored best are weighed."""


class Ranking:
    """The `steps` so far, and in `roles` each well's `WellRole` after 0, 1, 2 … of them.

    The harm is the sum of the three gross losses against the full network, in percent.
    `variance` is the full network's mean variance.
    """

    def __init__(self, network: MonitoringNetwork, targets: Targets, variance: float) -> None:
        self.network, self.remaining, self._weights = (
            network,
            RemainingWells(network),
            targets.weights,
        )
        self._sides = self.remaining.kriging.right_sides(targets.points)
        self._estimates, self._variance = blend(self.remaining.dual, self._sides.T), variance
        first = concentrations(network, self._estimates[None], self.remaining.limits[None])
        self._first = first[0]
        self._full = compared(network, first, first[0], self._weights, np.array([variance]))
        share = _ENTRIES_WEIGHED / len(targets) / len(network)
        self._batch = int(np.clip(share, 8, 2e6 / len(targets) + 8))
        self._added, self._harm = np.full(len(network), -np.inf), 0.0
        self.steps: list[RetirementStep] = []
        self.roles = [well_roles(self.remaining)]

    def copy(self) -> Ranking:
        other = copy.copy(self)
        other.remaining, other._added = self.remaining.copy(), self._added.copy()
        other.steps, other.roles = list(self.steps), list(self.roles)
        return other

    def best(self, count: int, progress: Progress = SILENT) -> np.ndarray:
        """Return up to `count` of the least guarded wells that may go, the least harmful first."""
        open_, added, role = self.remaining.retirable, self._added, self.roles[-1]
        if not open_.any():
            return np.zeros(0, dtype=int)
        stale = np.flatnonzero(open_ & (role == role[open_].min()))
        best: np.ndarray = np.zeros(0, dtype=int)
        while len(stale) and (len(best) < count or added[stale].min() < added[best[-1]]):
            progress.advance(len(self.steps) / len(self.network))
            stale = stale[np.argsort(added[stale], kind="stable")]
            tried, stale = stale[: self._batch], stale[self._batch :]
            added[tried] = self._after(list(map(self.remaining.step, tried)))[2] - self._harm
            best = np.append(best, tried)
            best = best[np.argsort(added[best], kind="stable")[:count]]
        return best

    def retire(self, well: int) -> None:
        step = self.remaining.step(well)
        self._estimates, self._variance, self._harm = (each[0] for each in self._after([step]))
        self.remaining.retire(step)
        self.steps.append(step)
        # A peak stays one, though the low wells round it go.
        last = self.roles[-1]
        self.roles.append(np.where(last == WellRole.PEAK, last, well_roles(self.remaining)))

    def finish(self, progress: Progress = SILENT) -> None:
        while len(wells := self.best(1, progress)):
            self.retire(wells[0])

    def _after(self, steps: list[RetirementStep]) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Return the estimates, the mean variance and the harm after each of some next steps."""
        shares = times(np.array([step.column for step in steps]), self._sides.T)
        moved = self._estimates + shares * [[step.change] for step in steps]
        rises = blend(self._weights, (shares**2).T) * [step.rise for step in steps]
        maps = concentrations(self.network, moved, np.array([step.limits for step in steps]))
        losses = compared(self.network, maps, self._first, self._weights, self._variance + rises)
        return moved, losses.variance, losses.percentages(self._full).gross.sum(axis=0)
