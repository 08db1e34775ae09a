"""The grid that stands for an uneven network, from its wells' Thiessen polygons."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np
from scipy.spatial import Voronoi
from shapely.geometry import Polygon
from shapely.geometry.polygon import orient

from ..progress import SILENT, Progress
from .outline import Outline


@dataclass(frozen=True, eq=False)
class Thiessen:
    """`spreads` are the sides of a cell with the polygons' mean square distances from their wells.

    For a regular grid they are its spacings. Where wells cluster, they are wider.
    """

    polygons: Sequence[list[list[np.ndarray]]]
    """By well, part and ring."""
    areas: np.ndarray
    spreads: np.ndarray

    @classmethod
    def of(
        cls,
        wells: np.ndarray,
        rings: Sequence[np.ndarray],
        outline: Outline,
        progress: Progress = SILENT,
    ) -> Thiessen:
        """`wells` are distinct points inside the `rings`, in the site's coordinates."""
        domain = reduce(lambda one, other: one.symmetric_difference(other), map(Polygon, rings))
        far = 10 * outline.lengths.max() * np.array([[1, 1], [1, -1], [-1, -1], [-1, 1]])
        diagram = Voronoi(np.vstack([wells - outline.middle, far]))
        polygons, areas, squares = [], [], np.zeros(2)
        for well, region in zip(wells, diagram.point_region):
            progress.advance(0.0)
            cell = Polygon(diagram.vertices[diagram.regions[region]] + outline.middle).convex_hull
            cut = cell.intersection(domain)
            parts = [orient(each) for each in getattr(cut, "geoms", [cut]) if each.area > 0]
            own = [
                [np.array(ring.coords) for ring in (each.exterior, *each.interiors)]
                for each in parts
            ]
            squares += sum(
                _second_moments((ring - well) @ outline.axes.T) for part in own for ring in part
            )
            polygons.append(own)
            areas.append(cut.area)
        return cls(polygons, np.array(areas), np.sqrt(12 * squares / sum(areas)))

    @property
    def spacings(self) -> np.ndarray:
        """The sides of a rectangle of the polygons' mean area, in the ratio of the `spreads`."""
        return self.spreads / self.unevenness

    @property
    def unevenness(self) -> float:
        """1 for a regular grid, and about 1.4 for wells at random."""
        return float(np.sqrt(self.spreads.prod() / self.areas.mean()))


def _second_moments(ring: np.ndarray) -> np.ndarray:
    """Return ∫x² and ∫y² inside a ring that turns anticlockwise, by Green's theorem."""
    start, end = ring[:-1], ring[1:]
    twice = start[:, 0] * end[:, 1] - end[:, 0] * start[:, 1]
    return twice @ (start**2 + start * end + end**2) / 12
