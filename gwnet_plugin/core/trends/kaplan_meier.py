"""The Kaplan-Meier distribution of results with non-detects."""

from __future__ import annotations

import numpy as np


def kaplan_meier(values: np.ndarray, detected: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the values in order, and the probability of each.

    What lies below every detection is put at the lowest limit, which errs on the high side.

    >>> kaplan_meier(np.array([1.0, 2, 5, 8]), np.array([False, True, False, True]))[1].tolist()
    [0.375, 0.375, 0.0, 0.25]
    """
    order = np.lexsort((detected, values))
    staying = 1 - detected[order] / np.arange(1, len(order) + 1)
    up_to = np.append(staying[:0:-1].cumprod()[::-1], 1.0)
    return values[order], np.diff(up_to, prepend=0.0)


def median(values: np.ndarray, detected: np.ndarray) -> float:
    ranked, probabilities = kaplan_meier(values, detected)
    return float(ranked[probabilities.cumsum().searchsorted([0.5 - 1e-9, 0.5 + 1e-9])].mean())
