"""The exact distribution of Mann-Kendall's S, over all orders of the results.

Take the results from the lowest up. A detection outranks the k before it, and a non-detect
outranks none. So each detection adds an independent count of inversions, uniform on 0…k, and g
equal detections add Mann and Whitney's count. The j-th of them multiplies the generating
function by (1 − q^(k+j)) / (1 − q^j).
"""

from __future__ import annotations

from functools import lru_cache

import numpy as np

PROBABLE = 0.1 + 1e-12
"""The one-sided p up to which a trend is probable. An exact p may be 1/10 to the last bit."""


def tail(outranked: tuple[int, ...], s: int) -> tuple[float, float]:
    """Return P(S ≥ |s|), and the probability of an S that is classed as a trend.

    `outranked` has how many results each detection outranks, in rising order. An S that no order
    gives takes the mean of its two neighbours, as in GSI's toolkit.

    >>> round(tail((0, 1, 2, 3), 6)[0], 4), round(1 / tail((2, 3, 8), -13)[0])
    (0.0417, 108)
    """
    twice, (below, luck) = sum(outranked) - abs(s), _cumulative(outranked)
    return float(below[twice // 2] + below[(twice + 1) // 2]) / 2, luck


@lru_cache(maxsize=512)
def _cumulative(outranked: tuple[int, ...]) -> tuple[np.ndarray, float]:
    """Return the probability of at most 0, 1, 2… inversions, to just past the middle."""
    rising, falling, equal, before = [], [], 0, -1
    for lower in outranked:
        equal, before = equal + 1 if lower == before else 1, lower
        if lower:
            rising.append(lower + equal)
            falling.append(equal)
    size, share = sum(outranked) // 2 + 2, 1.0
    terms = np.ones(size + len(outranked))
    for top, bottom in zip(rising, falling):
        terms[top:] = terms[top:] - terms[:-top]
        strides = terms if bottom == 1 else terms[: size - size % -bottom].reshape(-1, bottom)
        np.add.accumulate(strides, out=strides)
        share *= bottom / top
    below = terms[:size] * share
    classed = int(below.searchsorted(PROBABLE))
    return below, 2 * below.item(classed - 1) if classed else 0.0
