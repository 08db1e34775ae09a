"""The union of polygons, as rings to draw and as tests of points and cells."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from rasterio import Affine
from rasterio.features import rasterize
from shapely.geometry.polygon import orient

from ...core.grid import Grid

POINT, POLYGON = shapely.GeometryType.POINT, shapely.GeometryType.POLYGON
"""Types above that of a polygon are collections."""


@dataclass(frozen=True, eq=False)
class Area:
    geometry: Any

    @property
    def size(self) -> float:
        return float(self.geometry.area)

    def rings(self) -> list[np.ndarray]:
        parts = [orient(part, -1) for part in _polygons(self.geometry)]
        return [shapely.get_coordinates(ring) for part in parts for ring in shapely.get_rings(part)]

    def contains(self, points: np.ndarray) -> np.ndarray:
        if self.geometry.is_empty:
            return np.zeros(len(points), dtype=bool)
        shapely.prepare(self.geometry)
        return shapely.intersects_xy(self.geometry, *points.T)

    def mask(self, grid: Grid) -> np.ndarray:
        if self.geometry.is_empty:
            return np.zeros(grid.shape, dtype=bool)
        place = Affine.from_gdal(*grid.transform)
        return rasterize([self.geometry], grid.shape, transform=place, dtype="uint8") > 0

    def intersects(self, other: Area) -> bool:
        return bool(self.geometry.intersects(other.geometry))

    def intersection(self, other: Area) -> Area:
        shared = _polygons(self.geometry.intersection(other.geometry))
        return Area(shapely.MultiPolygon(list(shared)))

    def distance(self, point: np.ndarray) -> float:
        return float(self.geometry.distance(shapely.Point(point)))

    def centroid(self) -> np.ndarray:
        return shapely.get_coordinates(self.geometry.centroid)[0]

    def inner_point(self) -> np.ndarray:
        return shapely.get_coordinates(self.geometry.point_on_surface())[0]


def union(polygons: Sequence[Sequence[np.ndarray]]) -> tuple[Area, list[int]]:
    """Join polygons, given by their rings. Return also the places of those it had to repair."""
    shapes = np.array([_polygon(rings) for rings in polygons], dtype=object)
    invalid = ~shapely.is_valid(shapes)
    shapes[invalid] = shapely.make_valid(shapes[invalid])
    return Area(shapely.union_all(_polygons(shapes))), list(map(int, invalid.nonzero()[0]))


def singles(geometries: Any) -> tuple[np.ndarray, np.ndarray]:
    """Split collections, however nested. Return the parts that are not empty, and their rows."""
    parts = np.array(geometries, dtype=object, ndmin=1)
    rows = np.arange(len(parts))
    while (shapely.get_type_id(parts) > POLYGON).any():
        parts, places = shapely.get_parts(parts, return_index=True)
        rows = rows[places]
    real = shapely.get_num_coordinates(parts) > 0
    return parts[real], rows[real]


def _polygon(rings: Sequence[np.ndarray]) -> Any:
    """A ring of too few points is padded, so that it is found invalid like any other."""
    outer, *holes = (np.pad(at, ((0, max(4 - len(at), 0)), (0, 0)), "edge") for at in rings)
    return shapely.Polygon(outer, holes)


def _polygons(geometries: Any) -> np.ndarray:
    parts = singles(geometries)[0]
    return parts[shapely.get_type_id(parts) == POLYGON]
