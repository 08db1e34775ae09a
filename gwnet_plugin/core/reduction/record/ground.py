"""The ground that some wells watch, as points that lie densest where the wells do."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import ConvexHull, cKDTree

from ...grid import Grid
from ...kriging.targets import Targets

_QUARTERS = np.array([[-1, -1], [1, -1], [-1, 1], [1, 1]]) / 4


@dataclass(frozen=True, eq=False)
class Boundary:
    """The cells of a grid that lie in the site."""

    grid: Grid
    mask: np.ndarray

    def holds(self, points: np.ndarray) -> np.ndarray:
        cells = self.grid.cells_at(points)
        return (cells >= 0) & self.mask.ravel()[cells]


@dataclass(frozen=True, eq=False)
class Ground:
    """What lies within `reach` of some distinct `places`, and inside the boundary if any.

    It is tiled by about `wanted` squares, or by a few for each place if that is more.
    """

    places: np.ndarray
    boundary: Boundary | None
    wanted: int

    @cached_property
    def reach(self) -> float:
        """One and a half times the spacing that the places would have if spread evenly."""
        offsets, count = self.places - self.places.mean(axis=0), len(self.places)
        area, length = ConvexHull(offsets, qhull_options="QJ").volume, np.hypot(*np.ptp(offsets, 0))
        return 1.5 * float(max((area / count) ** 0.5, length / count))

    def holds(self, points: np.ndarray) -> np.ndarray:
        near = self._tree.query(points)[0] <= self.reach
        return near & self.boundary.holds(points) if self.boundary else near

    @cached_property
    def squares(self) -> tuple[np.ndarray, np.ndarray]:
        """The centres and the sides of squares that tile the ground.

        A regular grid over a large site would miss a small plume among its close wells.
        """
        fineness = max(self.wanted / len(self.places) / 3, 1.0) ** 0.5
        while len((found := self._quartered(fineness))[0]) > 1.5 * self.wanted and fineness > 1.3:
            fineness /= 1.3
        inside = self.holds(found[0])
        return found[0][inside], found[1][inside]

    @property
    def size(self) -> float:
        return float((self.squares[1] ** 2).sum())

    @property
    def targets(self) -> Targets:
        return Targets(self.squares[0], self.squares[1] ** 2 / self.size)

    @cached_property
    def _tree(self) -> cKDTree:
        return cKDTree(self.places)

    def _quartered(self, fineness: float) -> tuple[np.ndarray, np.ndarray]:
        """Quarter each square until it is `fineness` times smaller than its third well is far."""
        low, high = self.places.min(axis=0), self.places.max(axis=0)
        centres, side = (low + high)[None] / 2, float((high - low).max()) + 2 * self.reach
        done, sides = [], []
        while len(centres):
            nearest, third = self._tree.query(centres, [1, 3])[0].T
            near = nearest <= self.reach + side
            large = side > np.clip(third, self.reach / 100, self.reach) / fineness
            done.append(centres[near & ~large])
            sides.append(np.full(len(done[-1]), side))
            centres = (centres[near & large, None] + side * _QUARTERS).reshape(-1, 2)
            side /= 2
        return np.vstack(done), np.concatenate(sides)
