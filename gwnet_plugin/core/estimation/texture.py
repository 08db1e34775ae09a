"""The random field by which the aquifer departs from the smooth shapes."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import product

import numpy as np
from scipy import linalg
from scipy.spatial.distance import cdist

from ..kriging.covariance import Covariance, VariogramShape

_WAVES = 96


@dataclass(frozen=True)
class Texture:
    """A field of variance 1: a smooth part, a rough one with the share `rough`, and a fine one."""

    range: float
    anisotropy: float
    azimuth: float
    rough: float
    fine: float

    @property
    def parts(self) -> list[Covariance]:
        shares = (
            (VariogramShape.GAUSSIAN, 1 - self.rough - self.fine, self.range),
            (VariogramShape.EXPONENTIAL, self.rough, self.range),
            (VariogramShape.EXPONENTIAL, self.fine, self.range / 20),
        )
        return [
            Covariance(shape, sill, reach, 0.0, self.anisotropy, self.azimuth)
            for shape, sill, reach in shares
            if sill > 1e-9
        ]

    def between(self, first: np.ndarray, second: np.ndarray, kind: type = float) -> np.ndarray:
        parts = self.parts
        apart = cdist(parts[0].reduced(first), parts[0].reduced(second)).astype(kind, copy=False)
        total = np.zeros_like(apart)
        for part in parts:
            total += part.sill * part.shape.correlate(apart * (parts[0].range / part.range))
        return total

    def precision(self, places: np.ndarray) -> tuple[np.ndarray, float]:
        """Return the inverse of the covariance among places, and half its log determinant."""
        among = self.between(places, places) + 1e-6 * np.eye(len(places))
        root = linalg.cholesky(among, lower=True, check_finite=False)
        inverse = linalg.lapack.dpotri(root, lower=True)[0]
        return inverse + np.tril(inverse, -1).T, -float(np.log(np.diag(root)).sum())

    def waves(self, generator: np.random.Generator) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Draw the wave vectors, amplitudes and phases of a field Σ a cos(k·x + φ).

        The lengths of k are spread evenly in their logarithm, so that fine detail comes from many
        small waves. Each carries the variance of its band of the spectrum.
        """
        edges = np.geomspace(0.3, 1500, _WAVES + 1)
        parts = self.parts
        beyond = np.zeros(_WAVES + 1)
        for part in parts:
            number = edges * part.range / self.range
            gaussian = part.shape is VariogramShape.GAUSSIAN
            beyond += part.sill * (
                np.exp(-(number**2) / 12) if gaussian else 3 / np.hypot(3, number)
            )
        beyond[0], beyond[-1] = 1.0, 0.0
        numbers = edges[:-1] * (edges[1] / edges[0]) ** generator.random(_WAVES)
        angles, phases = generator.uniform(0, 2 * math.pi, (2, _WAVES))
        amplitudes = np.sqrt(-np.diff(beyond)) * generator.rayleigh(size=_WAVES)
        reduced = numbers[:, None] * np.column_stack([np.cos(angles), np.sin(angles)])
        return reduced @ parts[0].reduced(np.eye(2)).T, amplitudes, phases


def textures() -> list[Texture]:
    """The textures among which the wells choose. Ranges are on the scale of the readings."""
    directions = [(1.0, 0.0), *((3.0, azimuth) for azimuth in np.arange(0, 180, 22.5))]
    return [
        Texture(reach * ratio**0.5, ratio, float(azimuth), rough, fine)
        for reach, (ratio, azimuth), (rough, fine) in product(
            (0.12, 0.2, 0.33, 0.55), directions, ((0.08, 0.0), (0.5, 0.0), (0.55, 0.25))
        )
    ]
