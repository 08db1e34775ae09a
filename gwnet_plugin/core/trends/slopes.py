"""The Theil-Sen slope, which with non-detects is that of Akritas, Theil and Sen."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from .kendall import mann_kendall

YEAR = 365.25


class Slope(NamedTuple):
    """A change a year, with its 95% interval. What the results do not bound is NaN."""

    slope: float
    low: float
    high: float


def slope_of(
    days: np.ndarray, values: np.ndarray, detected: np.ndarray, logged: bool = True
) -> Slope:
    """Return the slope of ln c, or of c, for one series. `values` hold a non-detect's limit."""
    years, values = np.asarray(days) / YEAR, np.asarray(values, dtype=float)
    detected = np.asarray(detected, dtype=bool)
    if logged:
        positive = values > 0
        if not positive.any():
            return Slope(math.nan, math.nan, math.nan)
        detected = detected & positive
        values = np.log(np.where(positive, values, values[positive].min()))
    first, last = np.nonzero(years[:, None] < years)
    slopes = (values[last] - values[first]) / (years[last] - years[first])
    ranked, middle = np.sort(np.r_[slopes[detected[last]], slopes[detected[first]]]), 0
    middle = int(detected[last].sum())
    if not 0 < middle < len(ranked):
        return Slope(math.nan, math.nan, math.nan)
    slope = float(ranked[middle - 1] + ranked[middle]) / 2
    reach = 1.959964 * math.sqrt(mann_kendall(years, values - slope * years, detected).variance)
    ranks = [middle - reach - 1.5, middle + reach + 0.5]
    return Slope(slope, *np.interp(ranks, np.arange(len(ranked)), ranked, np.nan, np.nan).tolist())
