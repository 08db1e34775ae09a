"""Points and polygons from any vector source, with word of whatever was repaired or left out."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from qgis.core import (
    NULL,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeatureRequest,
    QgsGeometry,
)

from ..core.attributes import Points, likely_name_field
from ..core.errors import InputError
from ..core.text import listed, tr
from ..files.lab.fields import value_field
from . import compat
from .areas import Area
from .frame import Frame, believable, must_move
from .job import Job


class VectorInput:
    """The layer of one parameter. An optional parameter that is not set reads as an empty layer."""

    def __init__(self, job: Job, name: str) -> None:
        self.job, self.name = job, name
        self.source, self.crs = None, QgsCoordinateReferenceSystem()
        if not job.given(name):
            return
        self.source = job.algorithm.parameterAsSource(job.parameters, name, job.context)
        if self.source is None:
            message = tr("QGIS cannot open “{value}” as a vector layer.", value=job.text(name))
            raise InputError(message, name)
        layer = job.algorithm.parameterAsVectorLayer(job.parameters, name, job.context)
        size = self.source.featureCount()
        count = tr("one feature") if size == 1 else tr("{count} features", count=size)
        job.note_layer(name, self.source.sourceName(), layer.source() if layer else "", count)
        if believable(self.source.sourceCrs(), self.source.sourceExtent()):
            self.crs = self.source.sourceCrs()

    @property
    def field_names(self) -> list[str]:
        return list(self.source.fields().names()) if self.source else []

    @property
    def has_geometry(self) -> bool:
        return self.source is not None and self.source.wkbType() != compat.WkbType.NoGeometry

    def field(self, parameter: str, default: str = "") -> str:
        """Return the field that a parameter names, or where it is not set, `default`."""
        wanted = self.job.text(parameter) or default
        if not wanted:
            return ""
        if self.source is None:
            message = tr(
                "“{field}” is a field of {layer}, which is not set. Give that layer.",
                field=wanted,
                layer=self.name,
            )
            raise InputError(message, parameter)
        place = self.source.fields().lookupField(wanted)
        if place < 0:
            message = tr(
                "The layer has no field “{field}”. Choose one of: {fields}.",
                field=wanted,
                fields=listed(self.field_names, 30),
            )
            raise InputError(message, parameter)
        return self.field_names[place]

    def value_field(self) -> str:
        """Return the field that `FIELD` names. Its default, "value", gives way to a like name."""
        likely = value_field(self.field_names)
        if self.job.text("FIELD") in ("", "value") and likely.lower() not in ("", "value"):
            self.job.say(tr("The concentrations are read from the field “{name}”.", name=likely))
            return likely
        return self.field("FIELD", "value")

    def likely_name_field(self) -> str:
        return likely_name_field(self.field_names)

    def points(self, crs: QgsCoordinateReferenceSystem, *fields: str) -> Points:
        """Read every point in `crs`; each part of a multipoint counts as one."""
        coordinates, features = [], []
        values: dict[str, list[Any]] = {field: [] for field in fields if field}
        for feature, part in self._parts(crs, (compat.POINT_GEOMETRY,), tr("points")):
            point = part.vertexAt(0)
            coordinates.append((point.x(), point.y()))
            features.append(feature.id())
            for field, column in values.items():
                column.append(_plain(feature[field]))
        return Points(np.array(coordinates, dtype=float).reshape(-1, 2), features, values)

    def wells(self, frame: Frame, near: np.ndarray | None, *fields: str) -> Points:
        """Read points in working coordinates.

        A layer nowhere near the corners `near` is refused, since its CRS must be wrong.
        """
        points = self.points(frame.crs, *fields)
        frame.check_near(points.coordinates, near, self.name)
        return replace(points, coordinates=frame.to_working(points.coordinates))

    def some_wells(self, frame: Frame, near: np.ndarray, *fields: str) -> Points:
        """Read wells, and refuse a layer that is given but has none."""
        wells = self.wells(frame, near, *fields)
        if self.source is not None and not wells.features:
            message = tr("The layer has no point. Draw the well, or clear the selection.")
            raise InputError(message, self.name)
        return wells

    def rows(self) -> list[dict[str, Any]]:
        """Read the attributes of every feature."""
        names = self.field_names
        return [dict(zip(names, map(_plain, each.attributes()))) for each in self._features()]

    def corners(self) -> np.ndarray:
        """Return the corners of the box around the features, in the layer's own CRS."""
        shapes = (feature.geometry() for feature in self._features())
        boxes = [shape.boundingBox() for shape in shapes if not shape.isEmpty()]
        ends = [
            (box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum())
            for box in boxes
            if box.isFinite()
        ]
        if not ends:
            raise InputError(
                tr("The layer has no shapes. Check the layer and the selection."), self.name
            )
        (west, south, _, _), (_, _, east, north) = np.min(ends, axis=0), np.max(ends, axis=0)
        return np.array([(west, north), (east, north), (east, south), (west, south)])

    def domain(self, crs: QgsCoordinateReferenceSystem) -> Area:
        """Read an area that may not be empty."""
        area = self.area(crs)
        if area.geometry.isEmpty():
            raise InputError(
                tr("The layer has no polygon. Draw one, or clear the selection."), self.name
            )
        return area

    def area(self, crs: QgsCoordinateReferenceSystem) -> Area:
        """Read the union of the polygons in `crs`, repairing those that are invalid."""
        polygons, repaired = [], set()
        for feature, part in self._parts(crs, (compat.POLYGON_GEOMETRY,), tr("polygons")):
            if part.isGeosValid():
                polygons.append(part)
            else:
                repaired.add(feature.id())
                polygons += [
                    each
                    for each in _singles(part.makeValid())
                    if each.type() == compat.POLYGON_GEOMETRY
                ]
        if repaired:
            message = tr(
                "Invalid polygons were repaired (features {ids}). Check their outline on the map.",
                ids=listed(sorted(repaired)),
            )
            self.job.warn(message, self.name)
        return Area(QgsGeometry.unaryUnion(polygons) if polygons else QgsGeometry())

    def shapes(
        self, crs: QgsCoordinateReferenceSystem, kinds: tuple[Any, ...], noun: str
    ) -> list[tuple[int, dict[str, Any], list[QgsGeometry]]]:
        """Read each feature's id, attributes and single parts, of any of some `kinds`."""
        found: dict[int, tuple[int, dict[str, Any], list[QgsGeometry]]] = {}
        for feature, part in self._parts(crs, kinds, noun):
            values = dict(zip(self.field_names, map(_plain, feature.attributes())))
            found.setdefault(feature.id(), (feature.id(), values, []))[2].append(part)
        return list(found.values())

    def _features(self) -> Iterator[Any]:
        if self.source is not None:
            for feature in self.source.getFeatures(QgsFeatureRequest(), compat.KEEP_INVALID):
                self.job.advance(0.0)
                yield feature

    def _parts(
        self, crs: QgsCoordinateReferenceSystem, kinds: tuple[Any, ...], noun: str
    ) -> Iterator[tuple[Any, QgsGeometry]]:
        """Yield each feature with each of its single parts of some kinds, flat and in `crs`."""
        if self.source is None:
            return
        transform = self._transform(crs)
        found, unusable = False, []
        for feature in self._features():
            parts = [part for part in _singles(feature.geometry()) if part.type() in kinds]
            parts = [part for part in parts if part.boundingBox().isFinite()]
            if not parts:
                unusable.append(feature.id())
            for part in parts:
                found = True
                yield feature, self._moved(part, transform, feature.id()) if transform else part
        if unusable and not found:
            message = tr(
                "“{layer}” holds no {noun}. Choose a layer of {noun}.",
                layer=self.source.sourceName(),
                noun=noun,
            )
            raise InputError(message, self.name)
        if unusable:
            message = tr(
                "Features with no {noun} were left out: {ids}.", noun=noun, ids=listed(unusable)
            )
            self.job.warn(message, self.name)

    def _transform(self, crs: QgsCoordinateReferenceSystem) -> QgsCoordinateTransform | None:
        if not must_move(self.job, self.name, self.crs, crs):
            return None
        return QgsCoordinateTransform(self.crs, crs, self.job.context.transformContext())

    def _moved(
        self, part: QgsGeometry, transform: QgsCoordinateTransform, feature: int
    ) -> QgsGeometry:
        if part.length() > 0:
            # A straight edge in one CRS is a curve in another.
            part = part.densifyByDistance(part.length() / 400)
        try:
            part.transform(transform)
            if part.boundingBox().isFinite():
                return part
        except QgsCsException:
            part = None
        message = tr(
            "Feature {feature} cannot be moved from {crs} to the CRS of the site. Check its "
            "coordinates and the layer's CRS.",
            feature=feature,
            crs=self.crs.authid() or self.crs.description(),
        )
        raise InputError(message, self.name)


def _plain(value: Any) -> Any:
    return None if value == NULL else value


def _singles(geometry: QgsGeometry) -> Iterator[QgsGeometry]:
    """Split a geometry into single parts with straight edges and no Z or M."""
    if geometry.isEmpty():
        return
    if geometry.isMultipart():
        for part in geometry.asGeometryCollection():
            yield from _singles(part)
        return
    flat = QgsGeometry(geometry.constGet().segmentize())
    flat.get().dropZValue()
    flat.get().dropMValue()
    yield flat
