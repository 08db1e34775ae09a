"""The exact distribution of Mann-Kendall's S, over all orders of the results.

Take the results from the lowest up. A detection outranks the k before it, and a non-detect
outranks none. So each detection adds an independent count of inversions, uniform on 0…k, and g
equal detections add Mann and Whitney's count. The j-th of them multiplies the generating
function by (1 − q^(k+j)) / (1 − q^j).
"""

from __future__ import annotations

from functools import lru_cache

import numpy as np


def tail(outranked: tuple[int, ...], s: int) -> float:
    """Return P(S ≥ |s|), given how many results each detection outranks, in rising order.

    An S that no order gives takes the mean of its two neighbours, as in GSI's toolkit.

    >>> round(tail((0, 1, 2, 3), 6), 4), round(1 / tail((2, 3, 8), -13))
    (0.0417, 108)
    """
    twice, below = sum(outranked) - abs(s), _cumulative(outranked)
    return float(below[twice // 2] + below[(twice + 1) // 2]) / 2


@lru_cache(maxsize=512)
def _cumulative(outranked: tuple[int, ...]) -> np.ndarray:
    """Return the probability of at most 0, 1, 2… inversions, to just past the middle."""
    size = sum(outranked) // 2 + 2
    terms = np.zeros(size + len(outranked))
    terms[0], equal, before = 1.0, 0, -1
    for lower in outranked:
        equal, before = equal + 1 if lower == before else 1, lower
        if lower:
            terms[lower + equal :] -= terms[: -lower - equal].copy()
            strides = terms[: len(terms) // equal * equal].reshape(-1, equal)
            strides[:] = strides.cumsum(axis=0) * (equal / (lower + equal))
    return terms[:size].cumsum()
