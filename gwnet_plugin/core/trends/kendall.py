"""The Mann-Kendall test, by the pair rule for non-detects.

A result outranks another only where it is certainly higher: it is detected, and it is above the
other's value, or at or above the other's limit. S counts the pairs in which the later outranks
the earlier, less those in which the earlier outranks the later.
"""

from __future__ import annotations

import math
from enum import Enum
from typing import NamedTuple

import numpy as np

from ..progress import SILENT, Progress
from . import exact
from .batch import Batch

FEW_DETECTIONS = 15
LONGEST_TABLE = 40


class PValue(Enum):
    """How p is found. Beyond the reach of an exact p, it comes from the normal distribution."""

    EXACT = "with few detections, or with no ties as far as the toolkit's table goes"
    NORMAL = "always from z"
    TOOLKIT = "as far as the toolkit's table goes, as if there were no ties"


class MannKendall(NamedTuple):
    """`p` is two-sided, and `confidence` is 1 less the one-sided p.

    `luck` is the probability that these results, in a random order, would be classed as a trend.
    """

    n: int
    s: int
    variance: float
    z: float
    p: float
    confidence: float
    exact: bool = False
    luck: float = 0.2


def mann_kendall(days: np.ndarray, values: np.ndarray, detected: np.ndarray) -> MannKendall:
    """Test one series. `values` hold the limit of a non-detect.

    >>> test = mann_kendall(np.arange(4), np.array([9, 10, 4, 2]), np.array([1, 0, 1, 0]))
    >>> test.s, round(test.p, 3)
    (-3, 0.333)
    """
    return mann_kendalls(Batch.single(days, values, detected))[0]


def mann_kendalls(
    batch: Batch, method: PValue = PValue.EXACT, progress: Progress = SILENT
) -> list[MannKendall]:
    """Test each series. The S and the variance of its strata are added."""
    strata, detected = batch.strata, batch.detected
    counts = np.bincount(strata)
    order, lower, variances = ranking(strata, batch.values, detected)
    keys = np.empty(len(order), dtype=np.int32)
    keys[order] = lower
    outranked = keys * detected
    same_day = (strata[1:] == strata[:-1]) & (batch.days[1:] == batch.days[:-1])
    scores, tied = -outranked, np.zeros(len(batch.sizes), dtype=bool)
    if same_day.any():
        # Put the results of one day in falling order, so that none outranks one before it.
        days = np.append(0, ~same_day).cumsum()
        within, among, _ = ranking(days, batch.values, detected)
        scores[within] += (among * detected[within]).astype(scores.dtype)
        variances = _with_equal_days(batch, outranked, variances)
        falling = np.lexsort((-keys, days))
        keys, detected = keys[falling], detected[falling]
        tied[:] = batch.sums(np.append(False, same_day)) > 0
    keys -= counts.cumsum()[strata].astype(np.int32)
    scores += 2 * _earlier_outranked(keys, detected, counts[strata], progress)

    # The lowest of a stratum adds nothing, and keeps its detections apart from the last one's.
    tests, counted = [], batch.detected[order] | (lower == 0)
    sums = (batch.sums(each).tolist() for each in (scores, variances, detected, outranked))
    for own, s, variance, found, pairs, equal_days in zip(batch.spans, *sums, tied.tolist()):
        progress.advance(1.0)
        n, s = own.stop - own.start, int(s)
        if variance < 1e-9:
            tests.append(MannKendall(n, s, 0.0, 0.0, 1.0, 0.5, True, 0.0))
            continue
        z = (s - (s > 0) + (s < 0)) / math.sqrt(variance)
        untied = found == n and pairs == n * (n - 1) // 2
        is_exact = method is not PValue.NORMAL and not equal_days
        tabled = untied or (method is PValue.TOOLKIT and strata[own.start] == strata[own.stop - 1])
        if is_exact and tabled and n <= LONGEST_TABLE:
            (tail, luck), is_exact = exact.tail(tuple(range(n)), s), untied
        elif is_exact and found <= FEW_DETECTIONS:
            tail, luck = exact.tail(tuple(lower[own][counted[own]].tolist()), s)
        else:
            tail, luck, is_exact = math.erfc(abs(z) / math.sqrt(2)) / 2, 0.2, False
        tests.append(MannKendall(n, s, variance, z, min(2 * tail, 1.0), 1 - tail, is_exact, luck))
    return tests


def ranking(
    strata: np.ndarray, values: np.ndarray, detected: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Return the order that sorts each stratum, with a non-detect before a detection at its limit.

    In that order, also return how many results come before each one and its equals, and what it
    adds to the variance of S. The j-th of equal detections that outrank k adds k(k + 2j)/3.
    """
    order = np.lexsort((detected, values, strata))
    values, detected, places = values[order], detected[order], np.arange(len(order))
    new = np.ones(len(order), dtype=bool)
    new[1:] = strata[1:] != strata[:-1]
    start = np.maximum.accumulate(places * new)
    new[1:] |= (values[1:] != values[:-1]) | (detected[1:] != detected[:-1])
    first = np.maximum.accumulate(places * new)
    lower = first - start
    return order, lower, detected * lower * (lower + 2 * (places - first + 1)) / 3


def _with_equal_days(batch: Batch, outranked: np.ndarray, variances: np.ndarray) -> np.ndarray:
    """Share out V = (A3 − A2)(B3 − B2) / [n(n − 1)(n − 2)] + A2·B2 / [2n(n − 1)].

    A is of the values and B of the days. With distinct days, V is (A3 − A2)/3 + A2/2.
    """
    strata = batch.strata
    _, earlier, of_days = ranking(strata, batch.days, np.ones_like(batch.detected))
    a2, b2 = (2 * np.bincount(strata, each)[strata] for each in (outranked, earlier))
    a, b = (3 * np.bincount(strata, each)[strata] for each in (variances, of_days))
    n = np.bincount(strata)[strata].astype(float)
    triples = (a - 1.5 * a2) * (b - 1.5 * b2) / np.maximum(n * (n - 1) * (n - 2), 1)
    return (triples + a2 * b2 / np.maximum(2 * n * (n - 1), 1)) / n


def _earlier_outranked(
    keys: np.ndarray, detected: np.ndarray, sizes: np.ndarray, progress: Progress
) -> np.ndarray:
    """Count the earlier results that each outranks. The `keys` of a later stratum are all lower."""
    tops = np.where(detected, keys, np.int32(-len(keys)))
    if len(keys) <= 200:
        places = np.arange(len(keys))
        return ((tops[:, None] > keys) & (places[:, None] > places)).sum(axis=1)
    counts, longest = np.zeros_like(keys), int(sizes.max())
    for first in range(1, longest, 32):
        progress.advance(first / longest)
        rows = np.flatnonzero(sizes > first)
        later, earlier, found = tops[rows], keys[rows], counts[rows]
        for lag in range(first, min(first + 32, longest)):
            found[lag:] += later[lag:] > earlier[:-lag]
        counts[rows] = found
    return counts
