"""The experimental variogram, γ(h) = Σ (z_i − z_j)² / 2N over the N pairs of a lag."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..progress import SILENT, Progress
from .samples import Samples

MOST_POINTS = 5000
SECTORS = 4


@dataclass(frozen=True, eq=False)
class Lags:
    """The lags that hold pairs: their mean distance, their count, and their semivariance."""

    distances: np.ndarray
    pairs: np.ndarray
    semivariances: np.ndarray

    @classmethod
    def from_sums(cls, sums: np.ndarray) -> Lags:
        pairs, distances, squares = sums[:, sums[0] > 0]
        return cls(distances / pairs, pairs.astype(int), squares / pairs / 2)


@dataclass(frozen=True, eq=False)
class Variogram:
    """All pairs together, and those within 22.5° of each of four azimuths."""

    overall: Lags
    directions: dict[float, Lags]


def variogram(
    samples: Samples,
    lags: int = 15,
    max_distance: float | None = None,
    azimuth: float = 0.0,
    progress: Progress = SILENT,
) -> Variogram:
    """Bin the pairs of residuals in equal lags, by default to a third of the wells' diagonal.

    Those are gstat's defaults. Of more than 5,000 samples, that many are drawn.

    >>> line = Samples.of(np.array([[0.0, 0], [1, 0], [2, 0]]), np.array([1.0, 3, 7]))
    >>> variogram(line, 2, 2.0).overall.semivariances.round(9)
    array([ 5., 18.])
    """
    rows = samples.some(MOST_POINTS)
    points, values = samples.points[rows], samples.residuals[rows]
    width = (max_distance or samples.diagonal / 3 or 1.0) / lags
    sums = np.zeros((3, SECTORS * lags))
    for row in range(1, len(points)):
        progress.advance((row / len(points)) ** 2)
        east, north = (points[:row] - points[row]).T
        distances = np.hypot(east, north)
        lag = np.maximum(np.ceil(distances / width - 1e-9) - 1, 0)
        near = lag < lags
        bearing = np.degrees(np.arctan2(east[near], north[near])) - azimuth
        bins = (np.round(bearing * SECTORS / 180) % SECTORS * lags + lag[near]).astype(int)
        for total, terms in zip(
            sums, (None, distances[near], (values[:row][near] - values[row]) ** 2)
        ):
            total += np.bincount(bins, terms, len(total))
    sectors = sums.reshape(3, SECTORS, lags)
    directions = {
        (azimuth + 180 * sector / SECTORS) % 180: Lags.from_sums(sectors[:, sector])
        for sector in range(SECTORS)
    }
    return Variogram(Lags.from_sums(sectors.sum(axis=1)), directions)
