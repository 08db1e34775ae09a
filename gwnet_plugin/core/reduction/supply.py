"""The monitoring wells that would give warning of the plume's approach to a supply well."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import binary_erosion
from scipy.spatial import cKDTree

from ..kriging.plume import KrigedPlume
from ..progress import SILENT, Progress
from .network import MonitoringNetwork
from .roles import edge_level

_MOST_EDGE_CELLS = 2000


@dataclass(frozen=True, eq=False)
class Sentinels:
    """Each array has a row for each supply well, and a column for each monitoring well.

    `nearest` marks its nearest monitor, with any others of that nest. `leading` marks the nearest
    of the wells in the plume, and `between` the wells outside the plume on the way from it.
    """

    nearest: np.ndarray
    leading: np.ndarray
    between: np.ndarray

    @classmethod
    def of(
        cls,
        network: MonitoringNetwork,
        plume: KrigedPlume,
        supply: np.ndarray,
        progress: Progress = SILENT,
    ) -> Sentinels:
        within = network.measured > edge_level(network)
        edge, width = _edge(network, plume, within) if len(supply) else (supply, 0.0)
        return cls._of_edge(network.points, within, edge, width, supply, progress)

    @classmethod
    def of_ground(
        cls,
        points: np.ndarray,
        within: np.ndarray,
        plume: np.ndarray,
        width: float,
        supply: np.ndarray,
        progress: Progress = SILENT,
    ) -> Sentinels:
        """`within` marks the wells in the plume, and `plume` has points of it `width` apart."""
        plume = plume[within[cKDTree(points).query(plume)[1]]]
        step = len(plume) // _MOST_EDGE_CELLS + 1
        edge = np.vstack([plume[::step], points[within]])
        return cls._of_edge(points, within, edge, width * step**0.5, supply, progress)

    @classmethod
    def _of_edge(
        cls,
        points: np.ndarray,
        within: np.ndarray,
        edge: np.ndarray,
        width: float,
        supply: np.ndarray,
        progress: Progress,
    ) -> Sentinels:
        """A well is between if the plume lies behind it as seen from the supply well.

        So is any well in the circle whose diameter joins the supply well to the plume's nearest
        point, since a plume seldom advances in a straight line.
        """
        nearest, leading, between = np.zeros((3, len(supply), len(points)), dtype=bool)
        for row, well in enumerate(supply):
            offsets = points - well
            away = np.hypot(*offsets.T)
            nearest[row] = away <= away.min() * (1 + 1e-6)
            if within.any():
                leading[row] = within & (away <= away[within].min() * (1 + 1e-6))
                for some in np.array_split(np.flatnonzero(~within), len(points) // 500 + 1):
                    progress.advance(0.0)
                    between[row, some] = _on_the_way(offsets[some], edge - well, width)
        return cls(nearest, leading, between)

    @property
    def guarding(self) -> np.ndarray:
        return self.nearest | self.leading | self.between

    @property
    def protected(self) -> np.ndarray:
        return np.asarray(self.guarding.any(axis=0))


def _edge(
    network: MonitoringNetwork, plume: KrigedPlume, within: np.ndarray
) -> tuple[np.ndarray, float]:
    """Return points on the plume's edge, with its wells, and the gap between those points.

    Ground that is nearest to a clean well is left out: a map may only have drifted upwards there.
    """
    above = np.nan_to_num(plume.estimate, nan=-np.inf) > edge_level(network)
    cells = np.flatnonzero(above)
    if len(cells):
        above.flat[cells] = within[cKDTree(network.points).query(plume.grid.centres(cells))[1]]
    rim = np.flatnonzero(above & ~binary_erosion(above))
    step = len(rim) // _MOST_EDGE_CELLS + 1
    points = np.vstack([plume.grid.centres(rim[::step]), network.points[within]])
    return points, step * float(plume.grid.sides.max())


def _on_the_way(wells: np.ndarray, edge: np.ndarray, width: float) -> np.ndarray:
    """Both are offsets from the supply well."""
    front = edge[np.hypot(*edge.T).argmin()]
    in_circle = (wells * (wells - front)).sum(axis=1) <= 0
    away = np.hypot(*wells.T)[:, None]
    east, north = (wells / np.maximum(away, 1e-300)).T[..., None]
    along, aside = east * edge[:, 0] + north * edge[:, 1], east * edge[:, 1] - north * edge[:, 0]
    first = np.where((np.abs(aside) <= width) & (along > 0), along, np.inf).min(axis=1)
    return in_circle | (np.isfinite(first) & (first > away[:, 0] - width))
