"""What a user may choose about the test, the line and attainment."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from enum import Enum

from .kendall import PValue


class NonDetects(Enum):
    PAIR_RULE = "compared only where the order is certain"
    HALF_LIMIT = "taken as detections at half the limit"


class Seasons(Enum):
    """The value is the number of seasons in a year."""

    NONE = 1
    HALF_YEARS = 2
    QUARTERS = 4
    MONTHS = 12


class Fit(Enum):
    THEIL_SEN = "the median of the slopes between pairs"
    LEAST_SQUARES = "ordinary least squares"


class Band(Enum):
    ONE_DATE = "holds at any one date"
    ALL_DATES = "holds at all dates at once"


class Ucl(Enum):
    """The kind of upper confidence limit."""

    AUTOMATIC = "Student's for normal detections, and otherwise Chebyshev's"
    STUDENT = "of a normal mean"
    CHEBYSHEV = "of any mean, by Kaplan-Meier"
    LAND = "of a lognormal mean"
    GEOMETRIC = "of the geometric mean"


@dataclass(frozen=True)
class TrendOptions:
    """`confidence` is two-sided for a slope, and one-sided for a band's edge, a UCL and a rise."""

    non_detects: NonDetects = NonDetects.PAIR_RULE
    p_value: PValue = PValue.EXACT
    seasons: Seasons = Seasons.NONE
    fit: Fit = Fit.THEIL_SEN
    logged: bool = True
    band: Band = Band.ONE_DATE
    confidence: float = 0.95
    recent_years: float = 5.0
    horizon_years: float = 100.0
    ucl: Ucl = Ucl.AUTOMATIC
    attainment_results: int = 8
    attainment_from: date | None = None
