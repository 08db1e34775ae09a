"""An argument's points and polygons, with word of whatever was repaired or left out."""

from __future__ import annotations

import os
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely
from rasterio import Affine
from rasterio.features import rasterize
from shapely.geometry.polygon import orient

from ..core.attributes import Points
from ..core.errors import InputError
from ..core.grid import Grid
from ..core.table import is_empty
from ..core.text import listed, tr
from ..files.lab.fields import value_field
from ..hosts.python.crs import moved
from ..hosts.python.layer import Layer, read_geojson
from .frame import Frame, must_move
from .run import Run


@dataclass(frozen=True, eq=False)
class Area:
    """The union of a layer's polygons, in the frame's CRS."""

    geometry: Any

    def rings(self) -> list[np.ndarray]:
        """Return every ring; outer rings turn clockwise, and holes the other way."""
        parts = [orient(part, -1) for part in _singles(self.geometry)]
        return [shapely.get_coordinates(ring) for part in parts for ring in shapely.get_rings(part)]

    def contains(self, points: np.ndarray) -> np.ndarray:
        """Mark the points that lie inside or on the edge."""
        if self.geometry.is_empty:
            return np.zeros(len(points), dtype=bool)
        shapely.prepare(self.geometry)
        return shapely.intersects_xy(self.geometry, *points.T)

    def mask(self, grid: Grid) -> np.ndarray:
        """Mark the cells whose centres lie inside."""
        if self.geometry.is_empty:
            return np.zeros(grid.shape, dtype=bool)
        place = Affine.from_gdal(*grid.transform)
        return rasterize([self.geometry], grid.shape, transform=place, dtype="uint8") > 0


class VectorInput:
    """The layer of one argument. One that is not set reads as an empty layer."""

    def __init__(self, run: Run, name: str) -> None:
        self.run, self.name, value = run, name, run[name]
        self.given = value is not None
        if isinstance(value, (str, os.PathLike)):
            try:
                value = read_geojson(value)
            except InputError as error:
                raise InputError(str(error), name.upper()) from None
        elif self.given and not isinstance(value, Layer):
            raise InputError(tr("Give the path of a GeoJSON file, or a gwnet.Layer."), name.upper())
        self.layer: Layer = value if self.given else Layer([])
        self.crs = self.layer.crs

    def find(self, *names: str) -> str:
        """Return the first of some fields that the layer has, in any letter case, or ""."""
        fields = {field.lower(): field for field in self.layer.fields}
        return next((fields[name.lower()] for name in names if name.lower() in fields), "")

    def field(self, argument: str, default: str = "") -> str:
        """Return the field that an argument names, or where it is not set, `default`."""
        wanted = self.run[argument] or default
        if wanted and not self.find(wanted):
            fields = listed(self.layer.fields, 30) or "–"
            message = tr(
                "The layer has no field “{field}”. Choose one of: {fields}.",
                field=wanted,
                fields=fields,
            )
            raise InputError(message, argument.upper())
        return wanted if wanted in self.layer.fields else self.find(wanted)

    def value_field(self) -> str:
        """Return the field of concentrations. The default, "value", gives way to a like name."""
        usual = self.run["field"] in (None, "", "value")
        return (usual and value_field(self.layer.fields)) or self.field("field", "value")

    def corners(self) -> np.ndarray:
        """Return the corners of the box around the features, in the layer's own CRS."""
        points = self.layer.coordinates
        points = points[np.isfinite(points).all(axis=1)]
        if not len(points):
            raise InputError(tr("The layer has no shapes. Check it."), self.name.upper())
        (west, south), (east, north) = points.min(axis=0), points.max(axis=0)
        return np.array([(west, north), (east, north), (east, south), (west, south)])

    def located(self, crs: Any) -> Points:
        """Read every point in `crs`; each part of a multipoint counts. NaN is an empty value."""
        found = [
            (feature, row, part)
            for feature, row, parts in self.shapes(crs, ("Point",), tr("points"))
            for part in parts
        ]
        values = {
            field: [None if is_empty(row.get(field)) else row[field] for _, row, _ in found]
            for field in self.layer.fields
        }
        places = shapely.get_coordinates([part for *_, part in found])
        return Points(places, [feature for feature, *_ in found], values)

    def points(self, frame: Frame, near: np.ndarray | None = None) -> Points:
        """Read points in working coordinates. A layer far from the corners `near` is refused."""
        points = self.located(frame.crs)
        frame.check_near(points.coordinates, near, self.name.upper())
        if self.given and not points.features:
            self.run.warn(tr("The layer is empty, so it plays no part."), self.name)
        return replace(points, coordinates=frame.to_working(points.coordinates))

    def wells(self, frame: Frame, near: np.ndarray | None = None) -> Points:
        """Read points, of which there must be some."""
        if not self.layer.geometries:
            raise InputError(tr("The layer has no wells. Add points."), self.name.upper())
        return self.points(frame, near)

    def area(self, crs: Any) -> Area:
        """Read the union of the polygons."""
        found = self.shapes(crs, ("Polygon",), tr("polygons"))
        return Area(shapely.union_all([part for *_, parts in found for part in parts]))

    def domain(self, crs: Any) -> Area:
        """Read an area that may not be empty."""
        if (area := self.area(crs)).geometry.is_empty:
            raise InputError(tr("The layer has no polygon. Check it."), self.name.upper())
        return area

    def shapes(
        self, crs: Any, kinds: tuple[str, ...], noun: str
    ) -> list[tuple[int, dict[str, Any], list[Any]]]:
        """Read each feature's id, attributes and valid single parts of some `kinds`, in `crs`."""
        layer, found, unusable, repaired = self.layer, [], [], []
        move = len(layer) and must_move(self.run, self.name, self.crs, crs)
        for feature, row, geometry in zip(layer.ids, layer.rows, layer.geometries):
            parts = [
                part
                for part in _singles(geometry)
                if part.geom_type in kinds and np.isfinite(shapely.get_coordinates(part)).all()
            ]
            if not shapely.is_valid(parts).all():
                repaired.append(feature)
                parts = [
                    each
                    for part in parts
                    for each in _singles(shapely.make_valid(part))
                    if each.geom_type == part.geom_type
                ]
            if parts:
                found.append((feature, row, [self._moved(at, crs) if move else at for at in parts]))
            else:
                unusable.append(feature)
        if unusable and not found:
            message = tr("The layer holds no {noun}. Choose one that does.", noun=noun)
            raise InputError(message, self.name.upper())
        if repaired:
            message = tr("Invalid shapes were repaired (features {ids}).", ids=listed(repaired))
            self.run.warn(message, self.name)
        if unusable:
            ids = listed(unusable)
            message = tr("Features with no {noun} were left out: {ids}.", noun=noun, ids=ids)
            self.run.warn(message, self.name)
        return found

    def _moved(self, part: Any, crs: Any) -> Any:
        """Edges bend in another CRS, so they get vertices. That loses parts of an invalid shape."""
        dense = shapely.segmentize(part, part.length / 400) if part.length else part
        return shapely.transform(dense, lambda at: moved(at, self.crs, crs, self.name.upper()))


def _singles(geometry: Any) -> Iterator[Any]:
    if hasattr(geometry, "geoms"):
        for part in geometry.geoms:
            yield from _singles(part)
    elif geometry is not None and not geometry.is_empty:
        yield shapely.force_2d(geometry)
