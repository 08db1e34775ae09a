"""The wells that are sampled today, and their latest results as rounds that can be mapped.

A real round seldom takes in every well and analyte. So each well counts its own rounds back from
its last: the latest round is made of every well's last result, the one before of its last but one.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...analyte import Analyte
from ...frequency.intervals import ANNUAL, MONTH, has_lapsed, present_interval
from ...frequency.options import Rules
from ...frequency.schedule import visits_of
from ...progress import Progress
from ...rounds import YEAR
from ...site_record import AnalyteRecord, Series, SiteRecord

_LEAST_SPAN = 5 * YEAR
_MISSED = 3


@dataclass(frozen=True, eq=False)
class Programme:
    """For each well: its `last` day of sampling (0 for none), and its samples a year today.

    A well that is `active` and `overdue` has missed three rounds, and may have been dropped.
    """

    end: int
    last: np.ndarray
    active: np.ndarray
    overdue: np.ndarray
    yearly: np.ndarray

    @classmethod
    def of(cls, record: SiteRecord) -> Programme:
        """A well with a single visit is taken to be sampled as often as the others."""
        visits, count = visits_of(record), len(record.names)
        end = max(int(days[-1]) for days in visits.values())
        last, active, months = np.zeros(count, dtype=int), np.zeros(count, bool), np.zeros(count)
        for well, days in visits.items():
            last[well], months[well] = days[-1], present_interval(days) or 0.0
            active[well] = not has_lapsed(days, end, Rules.lapse_years)
        known = months[active & (months > 0)]
        usual = float(np.median(known)) if len(known) else ANNUAL
        overdue = active & (end - last > (_MISSED - 0.25) * MONTH * np.maximum(months, usual))
        return cls(end, last, active, overdue, active * ANNUAL / np.where(months, months, usual))


@dataclass(frozen=True, eq=False)
class RecentResults:
    """One analyte in one aquifer. `series` are whole, with one result for each round.

    The arrays have a row for each series and a column for each of the `rounds`, the latest first.
    A well with fewer recent results repeats them.
    """

    aquifer: str
    analyte: Analyte
    series: Sequence[Series]
    site_points: np.ndarray
    rounds: int

    def earlier(self) -> RecentResults:
        """Leave out each well's last result."""
        series = [part_of(each, slice(-1)) for each, n in zip(self.series, self.counts) if n > 1]
        return RecentResults(self.aquifer, self.analyte, series, self.site_points, self.rounds - 1)

    @cached_property
    def wells(self) -> np.ndarray:
        return np.array([each.well for each in self.series], dtype=int)

    @property
    def points(self) -> np.ndarray:
        return self.site_points[self.wells]

    @cached_property
    def counts(self) -> np.ndarray:
        """How many recent results each well has. Those before a pause of years are not recent."""
        counts = []
        for each in self.series:
            days = each.days[-self.rounds :]
            interval = min(present_interval(days) or 0.0, 3 * ANNUAL) * MONTH
            counts.append((days >= days[-1] - max(_LEAST_SPAN, 1.5 * self.rounds * interval)).sum())
        return np.array(counts, dtype=int)

    @cached_property
    def reported(self) -> np.ndarray:
        """The results, with the limit for a non-detect."""
        return self._by_round([each.values for each in self.series])

    @cached_property
    def detected(self) -> np.ndarray:
        return self._by_round([each.detected for each in self.series]).astype(bool)

    @cached_property
    def values(self) -> np.ndarray:
        """A non-detect counts as half its limit, and as no more than half the typical one."""
        if self.detected.all():
            return self.reported
        most = min(np.median(self.reported[~self.detected]), self.analyte.standard or np.inf)
        return np.where(self.detected, self.reported, np.minimum(self.reported, most) / 2)

    @cached_property
    def typical(self) -> np.ndarray:
        return np.median(self.values, axis=1)

    @cached_property
    def edge(self) -> float:
        """The standard, or without one a tenth of the way from the lowest well to the highest."""
        if self.analyte.standard is not None:
            return self.analyte.standard
        if not self.detected.any():
            return float(np.abs(self.reported).max(initial=0.0)) or 1.0
        lowest = max(float(self.typical.min()), 0.0)
        return max(lowest + (float(self.typical.max()) - lowest) / 10, 2 * lowest) or 1.0

    def _by_round(self, arrays: Sequence[np.ndarray]) -> np.ndarray:
        back = np.arange(min(self.rounds, self.counts.max(initial=1)))
        rows = [each[-1 - back % count] for each, count in zip(arrays, self.counts)]
        return np.reshape(rows, (len(rows), len(back)))


def part_of(series: Series, rows: slice) -> Series:
    arrays = series.days, series.values, series.detected, series.rounds
    return Series(series.well, *(each[rows] for each in arrays))


def recent_results(
    record: SiteRecord, programme: Programme, rounds: int, progress: Progress
) -> list[tuple[RecentResults, list[Series]]]:
    """Return each aquifer's analytes, with the series that have lapsed at wells still sampled."""
    found = []
    for aquifer, own in record.of_wells(programme.active & ~programme.overdue).by_aquifer().items():
        for results in own.analytes:
            progress.advance(0.0)
            current: list[Series] = []
            lapsed: list[Series] = []
            for series in _one_a_round(results).series():
                stopped = has_lapsed(series.days, programme.last[series.well], Rules.lapse_years)
                (lapsed if stopped else current).append(series)
            recent = RecentResults(aquifer, results.analyte, current, record.points, rounds)
            found.append((recent, lapsed))
    return found


def _one_a_round(results: AnalyteRecord) -> AnalyteRecord:
    """Of a well's results in one round, keep the highest detection, or else the lowest limit."""
    group = np.cumsum(
        (np.diff(results.wells, prepend=-1) | np.diff(results.rounds, prepend=-1)) != 0
    )
    order = np.lexsort((results.values * (2 * results.detected - 1), results.detected, group))
    kept = np.zeros(len(results), dtype=bool)
    kept[order[np.diff(group, append=0) != 0]] = True
    return results.where(kept)
