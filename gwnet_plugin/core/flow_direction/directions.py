"""Directions as vectors, so that 350° and 10° average to north.

A `fall` is the drop in head for each unit of length east and north. It points downgradient, and
its length is the hydraulic gradient.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

NO_ONE_DIRECTION = 60.0
"""Degrees of spread beyond which one azimuth does not describe the flow."""


@dataclass(frozen=True)
class FlowDirection:
    """Where the water goes, clockwise from north, and its standard deviation; both in degrees."""

    azimuth: float
    spread: float

    @property
    def downgradient(self) -> np.ndarray:
        """The unit vector, east and north."""
        return np.array([np.sin(np.radians(self.azimuth)), np.cos(np.radians(self.azimuth))])


def azimuth_of(falls: np.ndarray) -> np.ndarray:
    """Return degrees clockwise from north, or NaN where nothing falls.

    >>> azimuth_of(np.array([[0.0, 1], [-1, 0], [0, 0]]))
    array([  0., 270.,  nan])
    """
    degrees = np.round(np.degrees(np.arctan2(falls[..., 0], falls[..., 1])), 9) % 360
    return np.where(gradient_of(falls) > 0, degrees, np.nan)


def gradient_of(falls: np.ndarray) -> np.ndarray:
    return np.hypot(falls[..., 0], falls[..., 1])


def turn(azimuths: np.ndarray, reference: np.ndarray | float) -> np.ndarray:
    """Return the degrees, from −180 to 180, by which directions lie clockwise of another."""
    return (azimuths - reference + 180) % 360 - 180


def runs_against(points: np.ndarray, values: np.ndarray, azimuth: float) -> bool:
    """Whether a long plume's cells peak at the downgradient end, as if the flow were reversed."""
    east, north = FlowDirection(azimuth, 0.0).downgradient
    along, across = (
        points[:, 0] * x + points[:, 1] * y for x, y in ((east, north), (north, -east))
    )
    peak = along[values >= values.max() - np.ptp(values) / 4].mean()
    return bool(peak - along.min() > 0.8 * np.ptp(along) and np.ptp(along) > 2 * np.ptp(across))


def azimuth_spread(falls: np.ndarray, centre: np.ndarray) -> float:
    """Return the standard deviation of directions about that of `centre`; NaN for under two."""
    return _deviation(turn(azimuth_of(falls), azimuth_of(centre)))


def gradient_spread(falls: np.ndarray, centre: np.ndarray) -> float:
    return _deviation(gradient_of(falls) - gradient_of(centre))


def _deviation(departures: np.ndarray) -> float:
    known = departures[np.isfinite(departures)]
    return float(np.sqrt((known**2).sum() / (len(known) - 1))) if len(known) > 1 else np.nan
