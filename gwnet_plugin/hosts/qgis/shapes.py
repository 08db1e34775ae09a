"""QGIS's geometries to and from arrays."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

import numpy as np
from qgis.core import QgsGeometry, QgsLineString, QgsPointXY, QgsPolygon

from ...job.outputs import Shapes


def singles(geometry: QgsGeometry) -> Iterator[QgsGeometry]:
    if int(geometry.wkbType()) % 1000 in (15, 16):  # A polyhedral surface or a TIN, from 3.40.
        geometry = QgsGeometry.unaryUnion([geometry])
    if geometry.isMultipart():
        for part in geometry.asGeometryCollection():
            yield from singles(part)
    elif not geometry.isEmpty():
        yield geometry


def rings_of(single: QgsGeometry) -> list[np.ndarray]:
    """Return a line, or a polygon's rings, with straight edges and no Z or M."""
    flat = single.constGet().segmentize()
    flat.dropZValue()
    flat.dropMValue()
    if not isinstance(flat, QgsPolygon):
        return [vertices_of(flat)]
    holes = map(flat.interiorRing, range(flat.numInteriorRings()))
    return list(map(vertices_of, [flat.exteriorRing(), *holes]))


def vertices_of(line: QgsLineString) -> np.ndarray:
    return np.frombuffer(bytes(line.asWkb()), offset=9).reshape(-1, 2)


def polygon_of(rings: Sequence[np.ndarray]) -> QgsGeometry:
    polygon = QgsPolygon()
    polygon.setExteriorRing(QgsLineString(*rings[0].T.tolist()))
    for hole in rings[1:]:
        polygon.addInteriorRing(QgsLineString(*hole.T.tolist()))
    return QgsGeometry(polygon)


def _point(x: float, y: float) -> QgsGeometry:
    return QgsGeometry.fromPointXY(QgsPointXY(x, y)) if np.isfinite(x + y) else QgsGeometry()


def geometries_of(shapes: Shapes) -> Iterable[QgsGeometry]:
    if shapes.type == "Point":
        return map(lru_cache(maxsize=20_000)(_point), *np.reshape(shapes.coordinates, (-1, 2)).T)
    if shapes.type == "Polygon":
        return [polygon_of(parts[0]) for parts in shapes.coordinates]
    return [QgsGeometry.collectGeometry(list(map(polygon_of, at))) for at in shapes.coordinates]
