"""Trends in the results of each well: their test, class, slope, and the time to the standard."""

from ..rounds import YEAR
from .classes import FEWEST_RESULTS, Trend, trend_of, trends_of
from .kendall import MannKendall, mann_kendall
from .slopes import Slope, slope_of

__all__ = [
    "FEWEST_RESULTS",
    "YEAR",
    "MannKendall",
    "Slope",
    "Trend",
    "mann_kendall",
    "slope_of",
    "trend_of",
    "trends_of",
]
