"""Which of several aquifers holds the plume."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

_FEWEST_TO_ESTIMATE, _FEWEST_TO_KRIGE = 5, 3


def aquifer_of_plume(
    aquifers: Sequence[str], points: np.ndarray, detections: np.ndarray, standard: float | None
) -> str:
    """Return the aquifer in which the sum of ln(c / level) over the places above a level is most.

    `detections` are 0 for a non-detect and NaN for no result. The level is the standard if that is
    exceeded, and else lies halfway, in logarithms, from the lower quartile to the peak. So one hot
    well does not outweigh a wide plume, nor do many clean wells a small one. An aquifer with too
    few wells to map gives way to one with enough.

    >>> points, values = np.arange(24.0).reshape(12, 2), np.array([1.0] * 7 + [0, 20, 90, 40, 8])
    >>> aquifer_of_plume(["deep"] * 7 + ["shallow"] * 5, points, values, None)
    'shallow'
    """
    found = detections[detections > 0]
    level = float(np.sqrt(np.quantile(found, 0.25) * found.max())) if len(found) else 1.0
    level = standard if standard and (found > standard).any() else level / 1.001

    def merit(name: str) -> tuple[bool, bool, bool, float, int]:
        own = (np.array(aquifers) == name) & np.isfinite(detections)
        places, place = np.unique(points[own], axis=0, return_inverse=True)
        highest = np.full(len(places), level)
        np.maximum.at(highest, place.ravel(), detections[own])
        excess, count = float(np.log(highest / level).sum()), len(places)
        enough = count >= _FEWEST_TO_KRIGE
        return (
            count >= _FEWEST_TO_ESTIMATE and excess > 0,
            enough and excess > 0,
            enough,
            excess,
            count,
        )

    return max(sorted(set(aquifers)), key=merit)
