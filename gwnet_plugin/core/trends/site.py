"""The trend, outlook and attainment of each well and analyte of a site."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

import numpy as np

from ..analyte import Analyte
from ..progress import SILENT, Part, Progress
from ..rounds import YEAR
from ..site_record import Series, SiteRecord
from .attainment import Attainment, Verdict, attainment
from .batch import Batch
from .classes import Trend, variations
from .fits import Fitted, as_compared, fitted
from .luck import false_discovery_rates, p_with_correlation, serial_correlations
from .options import TrendOptions
from .outlook import Outlook, Prospect, outlook

RECENT_RESULTS = 8
SOON_YEARS = 10
SIGNIFICANT = 0.05
"""A two-sided p, or a false discovery rate, that is taken as firm."""


class Concern(IntEnum):
    """Why a series needs attention, with the most urgent first."""

    ABOVE_AND_RISING = 0
    EXCEEDS_SOON = 1
    ABOVE = 2
    RISING = 3
    ABOVE_AND_FALLING = 4
    NONE = 5


@dataclass(frozen=True, eq=False)
class WellTrend:
    """One well and analyte. `current` is the `whole` record's fit, unless only the `recent` holds.

    A series has `lapsed` if it ended before the recent years of its analyte's record.
    """

    analyte: Analyte
    series: Series
    whole: Fitted
    recent: Fitted
    current: Fitted
    variation: float
    q: float
    correlation: float
    outlook: Outlook | None
    attainment: Attainment
    lapsed: bool

    @property
    def above(self) -> bool:
        standard, series = self.analyte.standard, self.series
        return standard is not None and bool(series.detected[-1] and series.values[-1] > standard)

    @property
    def turned(self) -> bool:
        return _turned(self.whole, self.recent)

    @property
    def p_serial(self) -> float:
        return p_with_correlation(self.whole.test, self.correlation)

    @property
    def half_lives(self) -> list[float]:
        """In years, with the shortest and the longest that the slope's interval allows."""
        slope = self.whole.slope
        return [-math.log(2) / at if max(at, slope.slope) < 0 else math.nan for at in slope]

    @cached_property
    def concern(self) -> Concern:
        trend = self.current.trend
        if self.above and trend.rising:
            return Concern.ABOVE_AND_RISING
        if self.above:
            return Concern.ABOVE_AND_FALLING if trend.falling else Concern.ABOVE
        if _exceeds_soon(self.series, self.outlook):
            return Concern.EXCEEDS_SOON
        return Concern.RISING if trend.rising else Concern.NONE

    @cached_property
    def urgency(self) -> tuple[float, ...]:
        """A key that sorts the series that need attention first."""
        level = self.series.values[-1] * self.series.detected[-1]
        share = level / self.analyte.standard if self.analyte.standard else 0.0
        trend = list(Trend).index(self.whole.trend)
        return self.lapsed, self.concern, -share, trend, self.current.test.p


@dataclass(frozen=True, eq=False)
class SiteTrends:
    """`rows` are in the order of the wells, and then of the analytes."""

    record: SiteRecord
    options: TrendOptions
    rows: list[WellTrend]

    @cached_property
    def labels(self) -> list[str]:
        """Each well's name, with its aquifer where another well has that name."""
        counts, wells = Counter(self.record.names), zip(self.record.names, self.record.aquifers)
        return [f"{name} ({at})" if at and counts[name] > 1 else name for name, at in wells]

    @cached_property
    def tested(self) -> list[WellTrend]:
        return [row for row in self.rows if row.whole.trend.tested]

    @cached_property
    def found(self) -> list[WellTrend]:
        """The series that are classed as rising or falling, probably or firmly."""
        return [row for row in self.rows if row.whole.trend.rising or row.whole.trend.falling]

    @cached_property
    def by_urgency(self) -> list[WellTrend]:
        return sorted(self.rows, key=lambda row: row.urgency)

    @cached_property
    def counts(self) -> Counter[Trend]:
        return Counter(row.whole.trend for row in self.rows)

    @property
    def by_luck(self) -> float:
        """The trends that would be found if no well had one."""
        return float(sum(row.whole.test.luck for row in self.tested))

    @property
    def above(self) -> int:
        return sum(row.above for row in self.rows)

    @property
    def attained(self) -> int:
        return sum(row.attainment.verdict is Verdict.ATTAINED for row in self.rows)


def site_trends(
    record: SiteRecord, options: TrendOptions, progress: Progress = SILENT
) -> SiteTrends:
    ends = {id(own): own.days.max() - YEAR * options.recent_years for own in record.analytes}
    pairs = [(own, series) for own in record.analytes for series in own.series()]
    pairs.sort(key=lambda pair: pair[1].well)
    series = [each for _, each in pairs]
    wholes = fitted(series, options, Part(progress, 0.0, 0.5))
    recents = _recent_fits(series, wholes, options, Part(progress, 0.5, 0.8))

    batch, tested = Batch.of(series), np.array([each.trend.tested for each in wholes])
    q = np.full(len(series), np.nan)
    q[tested] = false_discovery_rates(np.array([each.test.p for each in wholes])[tested])
    figures = variations(batch), q, serial_correlations(as_compared(batch, options))

    rows: list[WellTrend] = []
    for (own, each), whole, recent, (cov, rate, r) in zip(
        pairs, wholes, recents, np.column_stack(figures).tolist()
    ):
        progress.advance(0.8 + 0.2 * len(rows) / len(pairs))
        standard, ahead = own.analyte.standard, None
        current = whole if _still_holds(each, standard, whole, recent) else recent
        if standard is not None:
            ahead = outlook(each, standard, current.trend, current.line, options.horizon_years)
        judged = attainment(each, standard, options)
        if judged.verdict is Verdict.ATTAINED and _exceeds_soon(each, ahead):
            judged = judged._replace(verdict=Verdict.RISING)
        lapsed = bool(each.days[-1] < ends[id(own)])
        fits = whole, recent, current
        rows.append(WellTrend(own.analyte, each, *fits, cov, rate, r, ahead, judged, lapsed))
    return SiteTrends(record, options, rows)


def _recent_fits(
    series: Sequence[Series], wholes: list[Fitted], options: TrendOptions, progress: Progress
) -> list[Fitted]:
    """Fit each series' last years, or its last few results if those reach further back.

    The first third is always left out, or a rebound in a short record would never be tested.
    """
    parts, recents = {}, wholes.copy()
    for place, each in enumerate(series):
        within = int(each.days.searchsorted(each.days[-1] - YEAR * options.recent_years))
        if (start := min(max(within, len(each) // 3), len(each) - RECENT_RESULTS)) > 0:
            arrays = each.days, each.values, each.detected, each.rounds
            parts[place] = Series(each.well, *(own[start:] for own in arrays))
    for place, fit in zip(parts, fitted(list(parts.values()), options, progress)):
        recents[place] = fit
    return recents


def _turned(whole: Fitted, recent: Fitted) -> bool:
    """Tell whether the recent results have a firm trend that the whole record lacks."""
    alike = (whole.trend.rising, whole.trend.falling) == (recent.trend.rising, recent.trend.falling)
    return recent.trend.tested and recent.test.p <= SIGNIFICANT and not alike


def _still_holds(series: Series, standard: float | None, whole: Fitted, recent: Fitted) -> bool:
    """The whole record's line fails if it has turned, or the last results all lie to one side.

    It also fails where it has fallen below a standard that the last few results all exceed.
    """
    if recent is whole or recent.trend is Trend.TOO_FEW:
        return True
    if _turned(whole, recent) or (recent.trend is Trend.ALL_NON_DETECT and whole.trend.rising):
        return False
    if whole.line is None:
        return True
    last = slice(-RECENT_RESULTS, None)
    line = np.array([whole.line.concentration(float(day)) for day in series.days[last]])
    values, detected, margin = series.values[last], series.detected[last], 1e-3 * np.abs(line)
    if (values < line - margin).all() or (detected & (values > line + margin)).all():
        return False
    return standard is None or not (line[-1] < standard < (values * detected)[-4:].min())


def _exceeds_soon(series: Series, ahead: Outlook | None) -> bool:
    if ahead is None or ahead.prospect is not Prospect.WOULD_EXCEED:
        return False
    return bool(ahead.day <= series.days[-1] + YEAR * SOON_YEARS)
