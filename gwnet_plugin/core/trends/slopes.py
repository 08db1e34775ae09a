"""The Theil-Sen slope, which with non-detects is that of Akritas, Theil and Sen.

Let S(b) be Mann-Kendall's S of the residuals y − bt. Far to the left it is the number of pairs
whose later result is detected. At each pair's slope it falls by the pair's detections. So list
each slope once for each detection: S(b) is 0 at a known rank of that list. The interval holds
the b that the test does not reject, and its ends are ranks too. With no non-detects these are the
median and Sen's interval, at ranks (N − z√V)/2 and (N + z√V)/2 + 1 of the N slopes.
"""

from __future__ import annotations

import math
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from ..progress import SILENT, Part, Progress
from ..rounds import YEAR
from .batch import Batch
from .kendall import mann_kendalls
from .pairs import PairSlopes


class Slope(NamedTuple):
    """A change a year, with its interval. What the results do not bound is NaN."""

    slope: float
    low: float
    high: float


NO_SLOPE = Slope(math.nan, math.nan, math.nan)


def slope_of(
    days: np.ndarray, values: np.ndarray, detected: np.ndarray, logged: bool = True
) -> Slope:
    """Return the slope of ln c, or of c, for one series. `values` hold a non-detect's limit.

    >>> slope_of(YEAR * np.arange(3), np.array([1, 3, 9]), np.ones(3), logged=False).slope
    4.0
    """
    batch = Batch.single(days, values, detected)
    variances = [mann_kendalls(batch)[0].variance]
    return slopes_of(batch.logged() if logged else batch, variances, fewest=2)[0]


def slopes_of(
    batch: Batch,
    variances: list[float],
    confidence: float = 0.95,
    fewest: int = 4,
    progress: Progress = SILENT,
) -> list[Slope]:
    """Return the slope of each series of at least `fewest` results, given the variance of its S."""
    z, years = NormalDist().inv_cdf((1 + confidence) / 2), batch.days / YEAR
    results = batch.values + 1j * years
    later = (np.diff(batch.strata, prepend=-1) == 0) & (np.diff(years, prepend=0) > 0)
    counts = (batch.sums(each).tolist() for each in (batch.detected, later))
    slopes = []
    for own, variance, found, steps in zip(batch.spans, variances, *counts):
        size = own.stop - own.start
        if size < fewest or not found or not steps:
            slopes.append(NO_SLOPE)
            continue
        part = Part(progress, own.start / len(years), own.stop / len(years))
        part.advance(0.0)
        detected = None if found == size else batch.detected[own]
        strata = None if steps == size - 1 else batch.strata[own]
        pairs = PairSlopes(results[own], detected, strata, part)
        if detected is None:
            middle, reach = (pairs.size - 1) / 2, (z * math.sqrt(variance) + 1) / 2
            slopes.append(Slope(*pairs.at(middle, middle - reach, middle + reach)))
        elif 0 < pairs.rising < pairs.size:
            middle = pairs.rising - 0.5
            (slope,) = pairs.at(middle)
            residuals = batch.values[own] - slope * years[own]
            reach = z * math.sqrt(_variance(residuals, detected, strata)) + 1
            slopes.append(Slope(slope, *pairs.at(middle - reach, middle + reach)))
        else:
            slopes.append(NO_SLOPE)
    return slopes


def _variance(residuals: np.ndarray, detected: np.ndarray, strata: np.ndarray | None) -> float:
    """Return the variance of S at the slope, where a limit hides more or less than it did.

    The pair that sets the slope has equal residuals, which rounding must not part.
    """
    if strata is not None:
        parts = (strata == each for each in np.unique(strata))
        return sum(_variance(residuals[own], detected[own], None) for own in parts)
    ranked = np.sort(residuals)
    places = ranked.searchsorted(residuals[detected] + 1e-9 * (ranked[-1] - ranked[0]), "right")
    return float(places.dot(places) - len(places)) / 3
