"""The Mann-Kendall test, by the pair rule for non-detects."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from . import exact

FEW_DETECTIONS = 15
LONGEST_TABLE = 40


class MannKendall(NamedTuple):
    """`p` is two-sided, and `confidence` is 1 less the one-sided p."""

    n: int
    s: int
    variance: float
    z: float
    p: float
    confidence: float
    exact: bool = False


def mann_kendall(days: np.ndarray, values: np.ndarray, detected: np.ndarray) -> MannKendall:
    """Test one series. `values` hold the limit of a non-detect."""
    days, values, detected = np.asarray(days), np.asarray(values), np.asarray(detected, dtype=bool)
    n = len(days)
    higher = detected[:, None] & (
        (values[:, None] > values) | (values[:, None] == values) & ~detected
    )
    later = days[:, None] > days
    s = int(np.count_nonzero(higher & later) - np.count_nonzero(higher & later.T))
    a2, b2 = 2.0 * higher.sum(), 2.0 * later.sum()
    a3, b3 = (float(((each.sum(1) - each.sum(0)) ** 2).sum()) for each in (higher, later))
    variance = float(
        (a3 - a2) * (b3 - b2) / max(n * (n - 1) * (n - 2), 1) + a2 * b2 / max(2 * n * (n - 1), 1)
    )
    z = (s - (s > 0) + (s < 0)) / math.sqrt(variance) if variance else 0.0
    is_exact = bool(
        b2 == n * (n - 1)
        and (detected.sum() <= FEW_DETECTIONS or (n <= LONGEST_TABLE and a2 == b2))
    )
    if is_exact:
        tail = exact.tail(tuple(sorted(higher.sum(1)[detected].tolist())), s)
    else:
        tail = math.erfc(abs(z) / math.sqrt(2)) / 2
    return MannKendall(n, s, variance, z, min(2 * tail, 1.0), 1 - tail, is_exact)
