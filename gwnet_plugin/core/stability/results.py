"""The results of one analyte in one aquifer, on the scales of the model."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree
from scipy.spatial.distance import pdist

from ..estimation.survey import counting_noise

FEWEST_PLACES, FEWEST_ROUNDS = 4, 4

_TRACE = 1e-6
"""Results below this share of the highest tell nothing more than that the water is clean."""


@dataclass(frozen=True, eq=False)
class LogResults:
    """`levels` are ln c, or ln of the limit where a result is not `detected`.

    `wells` are rows of `points`, and `rounds` are places in `years`, the time of each round.
    """

    points: np.ndarray
    years: np.ndarray
    wells: np.ndarray
    rounds: np.ndarray
    levels: np.ndarray
    detected: np.ndarray
    standard: float

    @property
    def reported(self) -> np.ndarray:
        """The levels, with each non-detect at half of its limit."""
        return self.levels - math.log(2) * ~self.detected

    @cached_property
    def well_levels(self) -> np.ndarray:
        """Each well's mean level; or if it never had a detection, half of its lowest limit."""
        means = np.bincount(self.wells, self.reported) / np.bincount(self.wells)
        lowest = np.full(len(means), np.inf)
        np.minimum.at(lowest, self.wells, self.reported)
        return np.where(np.bincount(self.wells, self.detected) > 0, means, lowest)

    @cached_property
    def floor(self) -> float:
        """The lowest level of the model: half of the lower limits, and well below the standard."""
        hidden = self.reported[~self.detected]
        usual = float(np.quantile(hidden, 0.25)) if len(hidden) else float(self.levels.min())
        return min(usual, float(np.quantile(self.well_levels, 0.1)), math.log(self.standard / 2))

    @cached_property
    def lowest_shown(self) -> float:
        """The level that a map gives to clean water: half of the usual limit, as reports do."""
        found = self.well_levels[np.bincount(self.wells, self.detected) > 0]
        if self.detected.all() or not len(found):
            return self.floor
        usual = np.quantile(self.reported[~self.detected], [0.25, 0.5, 0.75]).mean()
        return float(min(usual, np.quantile(found, 0.1), math.log(self.standard / 2)))

    @cached_property
    def clean(self) -> float:
        """The level of the cleanest wells, which the map returns to far from all wells."""
        cleanest = float(np.quantile(self.well_levels, 0.15))
        return max(min(cleanest, math.log(self.standard / 2)), self.floor)

    @cached_property
    def in_plume(self) -> np.ndarray:
        """A weight for each well, by how far it stands above the clean level."""
        return np.maximum(self.well_levels - self.clean, 1e-3) ** 2

    @cached_property
    def length(self) -> float:
        """The breadth of a plume. Wells near each other count, since a site may have several."""
        first, second = np.triu_indices(len(self.points), 1)
        apart = pdist(self.points)
        order = np.argsort(apart)
        weights = np.cumsum((self.in_plume[first] * self.in_plume[second])[order])
        quartile = float(apart[order[np.searchsorted(weights, weights[-1] / 4)]])
        return max(2 * quartile, 1.5 * self.spacing)

    @cached_property
    def spacing(self) -> float:
        """The usual distance from a well in the plume to the next two places with a well."""
        places = KDTree(np.unique(self.points, axis=0))
        apart = places.query(self.points, 3)[0][:, 1:].mean(axis=1)
        # The wells of a nest stand a few paces apart, and tell nothing of the network's spacing.
        apart = np.maximum(apart, np.quantile(apart, 0.75) / 10)
        return float(np.exp(np.average(np.log(apart), weights=self.in_plume)))

    def in_rounds(self, rounds: np.ndarray) -> tuple[LogResults, np.ndarray]:
        """Keep a run of rounds. Return also the rows of the wells that have results in it."""
        rows = np.isin(self.rounds, rounds)
        wells, well_of = np.unique(self.wells[rows], return_inverse=True)
        results = self.rounds[rows] - rounds[0], self.levels[rows], self.detected[rows]
        kept = self.points[wells], self.years[rounds], well_of, *results
        return LogResults(*kept, self.standard), wells

    def of_wells(self, chosen: np.ndarray) -> LogResults:
        """Keep the wells that are marked."""
        rows = chosen[self.wells]
        return replace(
            self,
            points=self.points[chosen],
            wells=(np.cumsum(chosen) - 1)[self.wells[rows]],
            rounds=self.rounds[rows],
            levels=self.levels[rows],
            detected=self.detected[rows],
        )


def logarithms(values: np.ndarray, detected: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return ln of each result or limit, and which are detections. Some must be above 0.

    A count of radioactivity within the scatter about 0 is a non-detect, and so is a result of 0.
    """
    positive = values[values > 0]
    noise = counting_noise(values, np.where(detected, np.nan, values))
    trace = max(noise, _TRACE * positive.max(), positive.min())
    return np.log(np.maximum(values, trace)), detected & (values >= trace)


@dataclass(frozen=True, eq=False)
class Evidence:
    """A record condensed to a row for each well and period, in that order.

    A row is the mean of `counts` results, or else an upper limit. `years` are the periods' times.
    """

    years: np.ndarray
    wells: np.ndarray
    periods: np.ndarray
    levels: np.ndarray
    detected: np.ndarray
    counts: np.ndarray

    @classmethod
    def of(cls, results: LogResults, most_rows: int) -> Evidence:
        """Join neighbouring rounds, as few as keep the rows within `most_rows`."""
        count = len(results.years)
        while len((evidence := cls._in_periods(results, count)).wells) > most_rows and count > 2:
            count = min(count - 1, int(0.92 * count))
        return evidence

    @classmethod
    def _in_periods(cls, results: LogResults, count: int) -> Evidence:
        rounds = len(results.years)
        # The late rounds bear most on a decision, so their periods are the shortest.
        left = (np.arange(rounds, 0, -1) - 1) / rounds
        starts = np.floor(count * left ** (0.5 + 0.5 * count / rounds) + 1e-9)
        period = np.unique(-starts, return_inverse=True)[1][results.rounds]
        period = np.unique(period, return_inverse=True)[1]
        years = np.bincount(period, results.years[results.rounds]) / np.bincount(period)
        keys, row = np.unique(results.wells * len(years) + period, return_inverse=True)
        wells, periods = np.divmod(keys, len(years))

        found, counts = np.bincount(row, results.detected), np.bincount(row)
        detected = found > 0
        mean = np.bincount(row, results.levels * results.detected) / np.maximum(found, 1)
        # Beside detections a non-detect counts as half of its limit, but never raises their mean.
        filled = np.where(results.detected, results.levels, np.minimum(results.reported, mean[row]))
        lowest = np.full(len(keys), np.inf)
        np.minimum.at(lowest, row, results.levels)
        levels = np.where(detected, np.bincount(row, filled) / counts, lowest)

        # Of a run of like non-detects, the ends and a few between say as much as all.
        alike = ~detected[1:] & ~detected[:-1] & (np.diff(wells) == 0) & (np.diff(levels) == 0)
        inner = np.r_[False, alike] & np.r_[alike, False]
        kept = ~inner | (periods % max(len(years) // 4, 1) == 0)
        return cls(years, wells[kept], periods[kept], levels[kept], detected[kept], counts[kept])
