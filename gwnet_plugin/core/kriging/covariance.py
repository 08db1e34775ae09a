"""The covariance model that the whole plugin shares."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import Enum

import numpy as np

from ..errors import check_not_negative, check_positive
from ..text import tr


class VariogramShape(Enum):
    """The correlation ρ at a distance h, for a practical range a."""

    EXPONENTIAL = "exponential"
    SPHERICAL = "spherical"
    GAUSSIAN = "gaussian"

    @property
    def label(self) -> str:
        return (tr("Exponential"), tr("Spherical"), tr("Gaussian"))[
            list(VariogramShape).index(self)
        ]

    def correlate(self, reduced: np.ndarray) -> np.ndarray:
        """Turn an array of r = h / a into ρ, in place.

        Exponential: exp(−3r). Spherical: 1 − 1.5r + 0.5r³ up to r = 1. Gaussian: exp(−3r²).

        >>> [shape.correlate(np.array([0.5, 1.0])).round(3).tolist() for shape in VariogramShape]
        [[0.223, 0.05], [0.312, 0.0], [0.472, 0.05]]
        """
        if self is VariogramShape.SPHERICAL:
            np.minimum(reduced, 1.0, out=reduced)
            reduced *= 0.5 * reduced * reduced - 1.5
            reduced += 1.0
            return reduced
        if self is VariogramShape.GAUSSIAN:
            reduced *= reduced
        reduced *= -3.0
        # Far out, exp would give subnormal numbers, on which all later arithmetic crawls.
        return np.exp(np.maximum(reduced, -80.0, out=reduced), out=reduced)


@dataclass(frozen=True)
class Covariance:
    """C(h) = `sill` · ρ(h / `range`), plus `nugget` at h = 0. The sill is the partial sill.

    `range` holds along `azimuth`, in degrees clockwise from north. Across it the range is shorter
    by the factor `anisotropy`.
    """

    shape: VariogramShape
    sill: float
    range: float
    nugget: float = 0.0
    anisotropy: float = 1.0
    azimuth: float = 0.0

    def __post_init__(self) -> None:
        for name in ("sill", "range", "anisotropy"):
            check_positive(getattr(self, name), name.upper())
        check_not_negative(self.nugget, "NUGGET")

    @property
    def variance(self) -> float:
        return self.sill + self.nugget

    def reduced(self, offsets: np.ndarray) -> np.ndarray:
        """Turn and scale coordinates so that the range is 1 in every direction."""
        angle = math.radians(self.azimuth)
        along, across = (math.sin(angle), math.cos(angle)), (math.cos(angle), -math.sin(angle))
        return offsets @ (np.transpose([along, across]) * [1.0, self.anisotropy] / self.range)

    def semivariance(self, distances: np.ndarray, azimuths: np.ndarray | float) -> np.ndarray:
        """Return γ = C(0) − C(h) at distances above zero, in the given directions."""
        angles = np.radians(np.subtract(azimuths, self.azimuth))
        reduced = (
            distances * np.hypot(np.cos(angles), self.anisotropy * np.sin(angles)) / self.range
        )
        return self.variance - self.sill * self.shape.correlate(reduced)

    def mean_semivariance(self, distances: np.ndarray) -> np.ndarray:
        """Return γ averaged over all directions."""
        return self.semivariance(distances[:, None], np.arange(0.0, 180.0, 5.0)).mean(axis=1)
