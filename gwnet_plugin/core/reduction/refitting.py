"""Retire wells by what they do to a map whose variogram is fitted again without them.

A variogram of a few dozen wells can move more with one well than the map would under a held model.
So the held model only proposes wells, and the map that is fitted afresh decides.

The variance alone is judged with the model held. A fit without a well that the others predict has
the same misfit over fewer wells, so its variance rises by about 1/n though nothing has been lost.
"""

from __future__ import annotations

import math

import numpy as np

from ..progress import Part, Progress
from .fresh_maps import FreshMaps, RefittedMap
from .ranking import Ranking
from .roles import WellRole
from .stop import StopReason

_COMPARED, _TRIED = 3, 18
"""So many wells are compared at a time, and so many must fail before the retiring stops."""
_WORK, _LEAST_MAPS, _USUAL_CELLS = 25_000, 30, 30_000
"""The wells fitted in all, which limits the number of maps; and fewer on a finer grid than this."""
_PAST_THE_STOP = 3


class Refitting:
    """`trials` has the map after each number of the `ranking`'s steps for which one was made."""

    def __init__(self, ranking: Ranking, fresh: FreshMaps, progress: Progress) -> None:
        self.ranking, self.fresh, self.progress = ranking, fresh, progress
        self.trials: dict[int, RefittedMap] = {}
        wells, cells = len(ranking.network), np.count_nonzero(fresh.subsets.domain)
        self.most_maps = max(int(_WORK / wells * min(1.0, _USUAL_CELLS / cells)), _LEAST_MAPS)
        self._longest = 1 if 2 * wells <= self.most_maps else math.ceil(wells / 20)
        self._maps = 0
        self._failures: np.ndarray = np.zeros(wells, dtype=int)

    def trial(self, kept: np.ndarray) -> RefittedMap | None:
        """Return None where so few wells cannot be mapped."""
        done = min(self._maps / self.most_maps, 1.0)
        self._maps += 1
        return self.fresh.trial(kept, Part(self.progress, done, done))

    def retire(self, tolerance: float | None, most: int | None) -> tuple[int, StopReason]:
        """Take steps up to the stop, then rank the other wells. Return the stop and its reason."""
        stride, stop = self._longest, None
        while stop is None:
            count, wells = len(self.ranking.steps), self.ranking.best(_TRIED, self._waiting)
            if count == most:
                stop = StopReason.COUNT
            elif not len(wells):
                stop = StopReason.EXHAUSTED
            elif tolerance is not None and self._holds_peak_or_edge(self.ranking, wells[0]):
                stop = StopReason.PEAK_OR_EDGE
            elif tolerance is not None and self._maps >= self.most_maps:
                stop = StopReason.EFFORT
            elif stride > 1:
                steps = stride if most is None else min(stride, most - count)
                taken = self._several(steps, tolerance)
                stride = min(2 * stride, self._longest) if taken else steps // 2
            else:
                stop, stride = self._one(wells, tolerance), min(2, self._longest)
        self.ranking.finish(self._waiting)
        order = [step.well for step in self.ranking.steps]
        shown = _PAST_THE_STOP if self._longest == 1 else 1
        for steps in range(count + 1, min(count + shown, len(order)) + 1):
            if steps not in self.trials:
                self._note(steps, self.trial(self._without(order[:steps])))
        return count, stop

    def _one(self, wells: np.ndarray, tolerance: float | None) -> StopReason | None:
        """Retire the best of the first few wells that keep to the tolerance.

        If none does, the best of them all is the step past the stop.
        """
        wells, active = wells[np.argsort(self._failures[wells], kind="stable")], self._active
        tried: dict[int, RefittedMap] = {}
        passing: list[int] = []
        for first in range(0, len(wells), _COMPARED):
            for well in map(int, wells[first : first + _COMPARED]):
                kept = active & self._without([well])
                if trial := self.trial(kept):
                    tried[well] = trial
                if trial and trial.passes(tolerance):
                    passing.append(well)
                    if trial.mild:
                        break
                else:
                    self._failures[well] += 1
            if passing:
                break
        best = min(passing or tried, key=lambda well: tried[well].harm, default=int(wells[0]))
        self.ranking.retire(best)
        self._note(len(self.ranking.steps), tried.get(best))
        if passing or tolerance is None:
            return None
        if not tried:
            return StopReason.EXHAUSTED
        return StopReason.TOLERANCE if tried[best].gross.max() > tolerance else StopReason.MISPLACED

    def _several(self, steps: int, tolerance: float | None) -> bool:
        """Retire the next wells together, if the map allows."""
        ahead = self.ranking.copy()
        for _ in range(steps):
            wells = ahead.best(_TRIED if self._failures.any() else 1, self._waiting)
            if not len(wells) or (
                tolerance is not None and self._holds_peak_or_edge(ahead, wells[0])
            ):
                break
            ahead.retire(wells[self._failures[wells].argmin()])
        trial = self.trial(ahead.remaining.active)
        if tolerance is not None and not (trial and trial.passes(tolerance)):
            return False
        if trial and tolerance and not trial.mild and self._maps < self.most_maps / 2:
            # There is work to spare for choosing well by well, which spends less of the tolerance.
            last = self.trials.get(len(self.ranking.steps))
            if trial.gross[1:].max() > (last.gross[1:].max() if last else 0.0) + tolerance / 20:
                return False
        self.ranking = ahead
        self._note(len(ahead.steps), trial)
        return True

    def _note(self, steps: int, trial: RefittedMap | None) -> None:
        if trial:
            self.trials[steps] = trial

    def _without(self, wells: list[int]) -> np.ndarray:
        return ~np.isin(np.arange(len(self.ranking.network)), wells)

    @staticmethod
    def _holds_peak_or_edge(ranking: Ranking, well: int) -> bool:
        return bool(ranking.roles[-1][well] != WellRole.NONE)

    @property
    def _active(self) -> np.ndarray:
        return self.ranking.remaining.active

    @property
    def _waiting(self) -> Progress:
        """Progress is counted in maps, so other work only listens for Cancel."""
        return Part(self.progress, 0.0, 0.0)
