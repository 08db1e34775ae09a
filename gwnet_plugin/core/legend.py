"""Scales for showing a raster's values."""

from __future__ import annotations

import math

import numpy as np


def log_floor(values: np.ndarray) -> float | None:
    """Return where a logarithmic scale should start, or None where a linear one suits the values.

    Plumes are skewed: most cells lie far below the peak. Heads and variances are not.
    """
    sample = values.ravel()[:: values.size // 200_000 + 1]
    low, high = float(np.nanmin(values)), float(np.nanmax(values))
    sample = sample[np.isfinite(sample)]
    if (
        high <= 0
        or not -0.05 * high < low < high / 30
        or (len(sample) and np.median(sample) > high / 5)
    ):
        return None
    return max(low, high / 1e4)


def class_breaks(values: np.ndarray) -> list[float]:
    """Return about six round numbers within the values' range.

    >>> class_breaks(np.array([91.3, 94.4])), class_breaks(np.array([0.0, 0, 1, 420]))
    ([92.0, 93.0, 94.0], [0.1, 0.3, 1.0, 3.0, 10.0, 30.0, 100.0, 300.0])
    """
    if np.isnan(values).all():
        return [0.0]
    low, high = float(np.nanmin(values)), float(np.nanmax(values))
    if floor := log_floor(values):
        powers = range(math.floor(math.log10(floor)), math.ceil(math.log10(high)) + 1)
        breaks, low = [step * 10.0**power for power in powers for step in (1, 3)], floor
    elif high > low:
        power = 10.0 ** math.floor(math.log10((high - low) / 6))
        step = next(each * power for each in (1, 2, 5, 10) if each * power >= (high - low) / 6)
        breaks = [step * (math.floor(low / step) + count) for count in range(9)]
    else:
        breaks = []
    return [float(f"{each:.12g}") for each in breaks if low < each < high] or [high]
