"""How far a trend may be luck: among many tests, and among results that are not independent."""

from __future__ import annotations

import math

import numpy as np

from .batch import Batch
from .kendall import MannKendall, ranking

FEWEST_FOR_CORRELATION = 10


def false_discovery_rates(p: np.ndarray) -> np.ndarray:
    """Return Benjamini and Hochberg's q: the false share of the trends at least this strong.

    >>> false_discovery_rates(np.array([0.04, 0.001, 0.03, 0.9])).round(3).tolist()
    [0.053, 0.004, 0.053, 0.9]
    """
    order, q = np.argsort(-p), np.empty(len(p))
    q[order] = np.minimum.accumulate(p[order] * len(p) / np.arange(len(p), 0, -1))
    return q


def serial_correlations(batch: Batch) -> np.ndarray:
    """Return the correlation of each result's rank with the next one's, about their trend.

    A rank is the results outranked, less those that outrank it. The estimate is low by about
    (2 + 4r)/n, which is added. It is NaN for a short series.
    """
    owners, detected, n = batch.owners, batch.detected, np.maximum(batch.sizes, 1)
    order, lower, _ = ranking(owners, batch.values, detected)
    starts, ranks = (batch.sizes.cumsum() - batch.sizes)[owners], np.empty(len(order))
    found = np.append(0, detected[order].cumsum())
    first = starts + lower
    higher = found[starts + n[owners]] - found[first.searchsorted(first, "right")]
    ranks[order] = lower * detected[order] - higher
    places = np.arange(len(order)) - starts - (n[owners] - 1) / 2
    ranks -= places * (batch.sums(places * ranks) / np.maximum(batch.sums(places**2), 1))[owners]
    products = batch.sums(ranks * np.roll(ranks, 1) * (np.arange(len(order)) > starts))
    squares = batch.sums(ranks**2)
    r = np.divide(products, squares, out=np.full(len(n), np.nan), where=squares > 1e-6)
    return np.where(n < FEWEST_FOR_CORRELATION, np.nan, (r + (2 + 4 * r) / n).clip(-0.95, 0.95))


def p_with_correlation(test: MannKendall, r: float) -> float:
    """Widen the variance of S as for the mean of a first-order autoregression."""
    if not r > 0:
        return test.p
    widening = (1 + r) / (1 - r) - 2 * r * (1 - r**test.n) / (test.n * (1 - r) ** 2)
    return max(test.p, math.erfc(abs(test.z) / math.sqrt(2 * widening)))
