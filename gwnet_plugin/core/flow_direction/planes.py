"""Planes through water levels: one for the site, and one at each well."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.spatial import Delaunay

from .directions import azimuth_of, gradient_of, turn

COLLINEAR, _SLIVER = 0.02, 0.1
"""Widths, over their length, of wells that give no plane and of those that give a poor one."""


def relative_width(points: np.ndarray) -> float:
    """Return the scatter of points across their main axis, over that along it."""
    if len(points) < 3:
        return 0.0
    along, across = np.linalg.svd(points - points.mean(axis=0), compute_uv=False)
    return float(across / along) if along else 0.0


def fall_through(points: np.ndarray, levels: np.ndarray) -> np.ndarray:
    """Fit head = a + bx + cy by least squares, on centred coordinates, and return (−b, −c)."""
    centred = points - points.mean(axis=0)
    fall = -np.linalg.lstsq(centred, levels - levels.mean(), rcond=None)[0]
    level_throughout = np.ptp(centred @ fall) <= 1e-12 * np.abs(levels).max()
    return np.zeros(2) if level_throughout else fall


@dataclass(frozen=True, eq=False)
class Plane:
    """A fitted `fall` with its `covariance`, and the standard deviation of the levels about it."""

    fall: np.ndarray
    covariance: np.ndarray
    misfit: float
    resolved: bool
    """Whether the slope stands out from both the misfit and the precision of a reading."""

    @classmethod
    def through(cls, points: np.ndarray, levels: np.ndarray, precision: float) -> Plane:
        """Three wells fit exactly, so their errors are those of the `precision` of a reading."""
        centred, fall = points - points.mean(axis=0), fall_through(points, levels)
        residuals, freedom = levels - levels.mean() + centred @ fall, len(levels) - 3
        misfit = float(np.sqrt(residuals @ residuals / freedom)) if freedom else np.nan
        unscaled = np.linalg.inv(centred.T @ centred)
        doubt = np.fmax(misfit, precision) * np.sqrt(np.linalg.eigvalsh(unscaled)[-1])
        covariance = unscaled * (misfit if freedom else precision) ** 2
        return cls(fall, covariance, misfit, bool(gradient_of(fall) > 2 * doubt))

    @property
    def azimuth(self) -> float:
        return float(azimuth_of(self.fall))

    @property
    def gradient(self) -> float:
        return float(gradient_of(self.fall))

    @property
    def errors(self) -> tuple[float, float]:
        """The standard errors of the azimuth and the gradient, by Gauss-Hermite quadrature."""
        nodes, weights = np.polynomial.hermite_e.hermegauss(8)
        variances, axes = np.linalg.eigh(self.covariance)
        steps = np.stack(np.meshgrid(nodes, nodes), axis=-1) * np.sqrt(variances.clip(0))
        falls, shares = self.fall + steps @ axes.T, np.outer(weights, weights) / (2 * np.pi)
        departures = turn(azimuth_of(falls), self.azimuth), gradient_of(falls) - self.gradient
        azimuth, gradient = (float(np.sqrt((shares * each**2).sum())) for each in departures)
        return azimuth, gradient


def falls_at_wells(points: np.ndarray, levels: np.ndarray) -> np.ndarray:
    """Fit a plane through each well and its Delaunay neighbours, as GWSDAT does.

    Where those lie nearly on a line, as in a sliver on the hull, their neighbours are added.
    """
    starts, others = Delaunay(points - points.mean(axis=0)).vertex_neighbor_vertices
    least = min(_SLIVER, relative_width(points))
    falls = np.empty((len(points), 2))
    for well in range(len(points)):
        near = np.array([well])
        while relative_width(points[near]) < least:
            wider = np.unique(
                np.concatenate([near, *(others[starts[i] : starts[i + 1]] for i in near)])
            )
            if len(wider) == len(near):
                break
            near = wider
        falls[well] = fall_through(points[near], levels[near])
    return falls
