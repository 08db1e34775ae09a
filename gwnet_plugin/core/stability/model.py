"""The fitted model: ln c at any place in any round, and how far it may be wrong."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy.linalg import cholesky, eigh

from ..linear import times
from ..progress import SILENT, Part, Progress
from .covariance import SpaceTimeCovariance
from .fit import Conditioning, fit_settings
from .results import Evidence, LogResults

_ROWS, _ROWS_A_WELL, _PAIRS_AT_ONCE = 1600, 4, 500_000


@dataclass(frozen=True, eq=False)
class Surface:
    """The mean of the process. Each term's `pulls` have a row a well and a column a round.

    No place is mapped below the `floor`, or above the round's `ceiling`, its highest well.
    """

    covariance: SpaceTimeCovariance
    points: np.ndarray
    pulls: list[np.ndarray]
    mean: float
    floor: float
    ceiling: np.ndarray

    def unbounded(self, points: np.ndarray) -> np.ndarray:
        terms = zip(self.covariance.in_space(points, self.points), self.pulls)
        return self.mean + np.sum([times(space, pulls) for space, pulls in terms], axis=0)

    def levels(self, points: np.ndarray, progress: Progress = SILENT) -> np.ndarray:
        """Return ln c, with a row for each place and a column for each round."""
        levels = np.empty((len(points), len(self.ceiling)), np.float32)
        step = _PAIRS_AT_ONCE // max(len(self.points), len(self.ceiling))
        for start in range(0, len(points), step):
            progress.advance(start / len(points))
            own = self.unbounded(points[start : start + step])
            levels[start : start + step] = np.clip(own, self.floor, self.ceiling)
        return levels

    def in_rounds(self, rounds: np.ndarray) -> Surface:
        pulls = [each[:, rounds] for each in self.pulls]
        return replace(self, pulls=pulls, ceiling=self.ceiling[rounds])


class PlumeModel:
    """A Gaussian process for ln c in space and time, which returns to clean water."""

    def __init__(self, results: LogResults, progress: Progress = SILENT) -> None:
        self.results = results
        settings = fit_settings(results, Part(progress, 0.0, 0.5))
        self._evidence = Evidence.of(results, max(_ROWS, _ROWS_A_WELL * len(results.points)))
        state = Conditioning(results, results.points, self._evidence)
        state.settle_limits(settings, 6, Part(progress, 0.5, 1.0))
        self._inverse, self._weights, _ = state.solve(settings)
        self._covariance, self._errors = SpaceTimeCovariance(settings), state.errors(settings)

        pulls = self._pulls(self._weights[:, None], results.years)
        parts = self._covariance, results.points, pulls, state.mean(settings), results.floor
        free = Surface(*parts, np.full(len(results.years), np.inf))
        self._at_wells = free.unbounded(results.points)
        self.surface = replace(free, ceiling=self._ceiling(np.ones(len(results.points), bool)))

    def _ceiling(self, wells: np.ndarray) -> np.ndarray:
        own = self.results
        highest = own.levels[own.detected & wells[own.wells]].max(initial=own.floor)
        return np.clip(self._at_wells[wells].max(axis=0), own.floor, highest)

    def _pulls(self, weights: np.ndarray, years: np.ndarray) -> list[np.ndarray]:
        """Spread columns of weights over time. A well's row has the `years` of each in turn."""
        own, count = self._evidence, len(self.results.points)
        table = np.zeros((count, weights.shape[1], len(own.years)))
        table[own.wells, :, own.periods] = weights
        rows = table.reshape(-1, len(own.years))
        correlations = self._covariance.in_time(own.years, years)
        return [times(rows, each).reshape(count, -1) for each in correlations]

    def without(self, well: int) -> np.ndarray:
        """Return ln c at a well in each round from the others, with the settings as they are."""
        rows = np.flatnonzero(self._evidence.wells == well)
        columns = self._inverse[:, rows]
        own: np.ndarray = np.linalg.solve(columns[rows], self._weights[rows])
        weights = self._weights - columns @ own
        pulls = self._pulls(weights[:, None], self.results.years)
        ceiling = self._ceiling(np.arange(len(self.results.points)) != well)
        others = replace(self.surface, pulls=pulls, ceiling=ceiling)
        return others.levels(self.results.points[[well]])[0]

    def departures(
        self,
        points: np.ndarray,
        years: np.ndarray,
        count: int,
        generator: np.random.Generator,
        progress: Progress = SILENT,
    ) -> np.ndarray:
        """Draw how far ln c may be from the surface, by place, draw and time.

        A draw is a free history of the process, less what the model would make of its results.
        """
        own, wells = self._evidence, len(self.results.points)
        places, moments = np.vstack([self.results.points, points]), np.r_[own.years, years]
        in_space = self._covariance.in_space(places, places)
        among = self._covariance.among_wells(self.results.points)
        free = np.zeros((len(points), count, len(years)))
        seen = np.sqrt(self._errors)[:, None] * generator.standard_normal((len(own.wells), count))
        for term, time in enumerate(self._covariance.in_time(moments, moments)):
            progress.advance(term / 3)
            space = in_space[term].copy()
            space[:wells, :wells] = among[term]
            space.flat[:: len(space) + 1] *= 1 + 1e-6
            modes = _modes(time)
            normals = generator.standard_normal((len(places), count * modes.shape[1]))
            drawn = times(cholesky(space, lower=True), normals).reshape(len(places), count, -1)
            for period, mode in enumerate(modes[: len(own.years)]):
                rows = own.periods == period
                seen[rows] += (drawn[own.wells[rows]] * mode).sum(axis=2)
            at_points = drawn[wells:].reshape(-1, modes.shape[1])
            free += times(at_points, modes[len(own.years) :].T).reshape(free.shape)
        for space, pulls in zip(in_space, self._pulls(times(self._inverse, seen), years)):
            free -= times(space[wells:, :wells], pulls).reshape(free.shape)
        return free


def _modes(correlations: np.ndarray) -> np.ndarray:
    """Return the few columns F with F Fᵀ near a matrix, each with the same sign on any machine."""
    sizes, vectors = eigh(correlations)
    kept = sizes > 3e-4 * len(sizes)
    return (vectors * np.where(vectors[0] < 0, -1, 1))[:, kept] * np.sqrt(sizes[kept])
