"""What one well's results for one analyte show: their level, their trend and their scatter."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import special

from ..analyte import Analyte
from ..rounds import YEAR
from ..site_record import Series
from ..trends import Trend, trend_of
from .intervals import present_interval, visit_days

_TRACE = 0.05
"""Below this share of the standard, changes are mostly the laboratory's noise."""
_LATEST = 4
"""So many results in a row show which side of the standard a well is on."""


def part_of(series: Series, rows: slice | np.ndarray) -> Series:
    arrays = ("days", "values", "detected", "rounds")
    return replace(series, **{name: getattr(series, name)[rows] for name in arrays})


def levels_of(series: Series) -> np.ndarray:
    """Give all non-detects one level, so that a change of limit makes no slope."""
    if series.detected.all():
        return series.values
    lowest = series.values[series.detected].min(initial=np.inf)
    stand_in = min(series.values[~series.detected].min() / 2, lowest)
    return np.where(series.detected, series.values, stand_in)


def line_through(days: np.ndarray, values: np.ndarray) -> tuple[float, np.ndarray]:
    """Return the least-squares slope a year, and the line's values."""
    years = (days - days.mean()) / YEAR
    slope = float((years * values).sum() / (years**2).sum()) if len(days) > 1 else 0.0
    return slope, values.mean() + slope * years


@dataclass(frozen=True, eq=False)
class History:
    """The recent record is the last `recent_results`, or the last two years if those hold more."""

    analyte: Analyte
    standard: float
    whole: Series
    recent_results: int

    @property
    def count(self) -> int:
        return len(self.whole.days)

    @cached_property
    def present(self) -> float | None:
        return present_interval(visit_days(self.whole.days, self.whole.rounds))

    @cached_property
    def recent(self) -> Series:
        days = self.whole.days
        count = max(self.recent_results, int((days > days[-1] - 1.9 * YEAR).sum()))
        return part_of(self.whole, slice(-count, None))

    @cached_property
    def recent_trend(self) -> Trend:
        return trend_of(self.recent)

    @cached_property
    def whole_trend(self) -> Trend:
        return trend_of(self.whole)

    @cached_property
    def _levels(self) -> np.ndarray:
        return levels_of(self.recent)

    @cached_property
    def _exceeds(self) -> np.ndarray:
        return self.recent.detected & (self.recent.values > self.standard)

    @property
    def mean(self) -> float:
        return float(self._levels.mean())

    @property
    def median(self) -> float:
        return float(np.median(self.recent.values[:-1]))

    @cached_property
    def peak(self) -> float:
        """The highest recent detection, or minus infinity."""
        return float(self.recent.values[self.recent.detected].max(initial=-np.inf))

    @property
    def ratio(self) -> float:
        return max(self.peak / self.standard, 0.0)

    @property
    def exceeds(self) -> bool:
        """Whether the last result is above the standard."""
        return bool(self._exceeds[-1])

    @property
    def above(self) -> bool:
        return bool(self._exceeds[-_LATEST:].all())

    @property
    def newly_above(self) -> bool:
        return self.exceeds and self.count > 1 and not self._exceeds[:-1].any()

    @property
    def newly_detected(self) -> bool:
        return self.count > 1 and bool(self.recent.detected[-1] and self.recent.detected.sum() == 1)

    @property
    def limit_too_high(self) -> bool:
        return not self.recent.detected[-1] and bool(self.recent.values[-1] > self.standard)

    @cached_property
    def rate(self) -> float:
        """The recent change a year."""
        return line_through(self.recent.days, self._levels)[0]

    @property
    def settled(self) -> bool:
        return not self.recent_trend.rising and self.recent_trend is not Trend.NO_TREND

    @property
    def rising(self) -> bool:
        """A rise over the whole record counts unless the recent results have stopped climbing.

        One detection is no rise, though it may be a jump.
        """
        if self.recent.detected.sum() < 2:
            return False
        return self.recent_trend.rising or (self.rate > 0 and self.whole_trend.rising)

    @cached_property
    def years_to_standard(self) -> float:
        """When the recent rise reaches the standard, if it goes on by the same factor a year."""
        logs = np.log(np.maximum(self._levels / self.standard, _TRACE))
        rows = np.unique(np.linspace(0, len(logs) - 1, 100).round().astype(int))
        early, late = (rows[each] for each in np.triu_indices(len(rows), 1))
        spans = (self.recent.days[late] - self.recent.days[early]) / YEAR
        slopes = (logs[late] - logs[early]) / spans
        # Theil and Sen's median, among the pairs that differ, since traces all tie.
        growth = float(np.median(slopes[slopes != 0])) if slopes.any() else 0.0
        left = -float(max(logs[-1], np.median(logs[-3:])))
        return max(left, 0.0) / growth if growth > 1e-9 else np.inf

    @cached_property
    def upper_limit(self) -> float:
        """The 95% upper prediction limit of a result today, about the trend if there is one."""
        levels, count = self._levels, len(self._levels)
        sloping = self.recent_trend.rising or self.recent_trend.falling
        line = line_through(self.recent.days, levels)[1] if sloping else np.full(count, self.mean)
        return _prediction_limit(line[-1], levels - line, count - 1 - sloping, 0.95)

    @cached_property
    def jumped(self) -> bool:
        """Whether the last result is far above those before it, as when a plume arrives."""
        before, last = self._levels[:-1], self._levels[-1]
        if not self.recent.detected[-1] or last < max(
            2 * _TRACE * self.standard, 2 * before.mean()
        ):
            return False
        limit = _prediction_limit(before.mean(), before - before.mean(), len(before) - 1, 0.99)
        return bool(last > limit)


def _prediction_limit(centre: float, residuals: np.ndarray, freedom: int, level: float) -> float:
    variance = (residuals**2).sum() / freedom * (1 + 1 / len(residuals))
    return float(centre + special.stdtrit(freedom, level) * np.sqrt(variance))
