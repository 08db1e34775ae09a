"""Compact groups of targets, over which distant wells' covariances are smooth."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from numpy.polynomial import chebyshev

_ORDER = 10
_KNOTS = np.cos((np.arange(_ORDER) + 0.5) * np.pi / _ORDER)
_CARDINAL = np.linalg.inv(chebyshev.chebvander(_KNOTS, _ORDER - 1))


def patches(points: np.ndarray, most: int) -> Iterator[np.ndarray]:
    """Halve the points across their longer side until no part has more than `most`; yield rows."""
    axes, pending = np.ascontiguousarray(points.T), [np.arange(len(points))] if len(points) else []
    while pending:
        rows = pending.pop()
        if len(rows) <= most:
            yield rows
        else:
            along = max((axis[rows] for axis in axes), key=np.ptp)
            pending += np.array_split(rows[np.argpartition(along, len(rows) // 2)], 2)


class ChebyshevBox:
    """The box around some points, and interpolation in it from 10 by 10 Chebyshev knots."""

    knot_count = _ORDER**2

    def __init__(self, points: np.ndarray) -> None:
        low, high = points.min(axis=0), points.max(axis=0)
        self._points, self._middle, self._half = points, (low + high) / 2, (high - low) / 2 + 1e-300

    @property
    def size(self) -> float:
        return 2 * float(self._half.max())

    def reach(self, wells: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return the least and the greatest distance from each well to the box."""
        offsets = np.abs(wells - self._middle)
        return np.hypot(*np.maximum(offsets - self._half, 0).T), np.hypot(*(offsets + self._half).T)

    def knots(self) -> np.ndarray:
        unit = np.array(np.meshgrid(_KNOTS, _KNOTS, indexing="ij")).reshape(2, -1).T
        return self._middle + self._half * unit

    def weights(self) -> np.ndarray:
        """Return, for each point, the weight of each knot's value."""
        east, north = (
            chebyshev.chebvander(axis, _ORDER - 1) @ _CARDINAL
            for axis in ((self._points - self._middle) / self._half).T
        )
        return np.einsum("ij,ik->ijk", east, north).reshape(len(east), -1)
