"""When a well reaches its standard, or would exceed it, if its trend holds."""

from __future__ import annotations

import math
from enum import Enum
from typing import NamedTuple

from ..rounds import YEAR
from .batch import Results
from .classes import FEWEST_RESULTS, Trend
from .line import Line


class Prospect(Enum):
    """Each value is the text of the field `outlook`."""

    WOULD_REACH = "would reach"
    NOT_REACHED = "not reached"
    ALREADY_BELOW = "already below"
    WOULD_EXCEED = "would exceed"
    HIGH_LIMIT = "limit too high"


class Outlook(NamedTuple):
    """The day of the crossing, and the ends of its band. A day that is not known is NaN."""

    prospect: Prospect
    day: float = math.nan
    early: float = math.nan
    late: float = math.nan


def outlook(
    series: Results, standard: float, trend: Trend, line: Line | None, horizon_years: float
) -> Outlook:
    """Give a date only where there is a trend, and the last results do not contradict it."""
    first, last = float(series.days[0]), float(series.days[-1])
    exceeding = series.detected & (series.values > standard)
    if series.values[-1] > standard and not exceeding[-1]:
        return Outlook(Prospect.HIGH_LIMIT)
    plain = Outlook(Prospect.NOT_REACHED if exceeding[-1] else Prospect.ALREADY_BELOW)
    if line is None or not (line.slope > 0 if trend.rising else trend.falling and line.slope < 0):
        return plain
    day, early, late = line.crossing(standard, first, last + YEAR * horizon_years)
    if day == math.inf:
        return plain
    if trend.rising:
        if exceeding[-1]:
            return plain
        return _dated(Prospect.WOULD_EXCEED, last, day, early, late)
    if day > last:
        lately = exceeding[-FEWEST_RESULTS:].any()
        start = last if exceeding[-1] else first
        return _dated(Prospect.WOULD_REACH, start, day, early, late) if lately else plain
    if exceeding[-1] or not exceeding.any() or day < first:
        return plain
    return _dated(Prospect.ALREADY_BELOW, first, day, early, late)


def _dated(prospect: Prospect, start: float, *days: float) -> Outlook:
    return Outlook(prospect, *(max(day, start) if day < math.inf else math.nan for day in days))
