"""The geometry of an output layer."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsPointXY

from . import compat


@dataclass(frozen=True)
class Shapes:
    """A geometry for each row of a table."""

    geometries: Sequence[QgsGeometry]
    wkb_type: Any
    crs: QgsCoordinateReferenceSystem

    @classmethod
    def none(cls) -> Shapes:
        return cls([], compat.WkbType.NoGeometry, QgsCoordinateReferenceSystem())

    @classmethod
    def points(cls, points: np.ndarray, crs: QgsCoordinateReferenceSystem) -> Shapes:
        geometries = [QgsGeometry.fromPointXY(QgsPointXY(*at)) for at in points.tolist()]
        return cls(geometries, compat.WkbType.Point, crs)

    @classmethod
    def areas(
        cls, areas: Sequence[Sequence[Sequence[np.ndarray]]], crs: QgsCoordinateReferenceSystem
    ) -> Shapes:
        """Make multipolygons, from rings by area and part."""
        nested = [
            [[[QgsPointXY(*at) for at in ring.tolist()] for ring in part] for part in area]
            for area in areas
        ]
        return cls(
            list(map(QgsGeometry.fromMultiPolygonXY, nested)), compat.WkbType.MultiPolygon, crs
        )

    @classmethod
    def polygons(cls, rings: Sequence[np.ndarray], crs: QgsCoordinateReferenceSystem) -> Shapes:
        outlines = [[QgsPointXY(*at) for at in ring.tolist()] for ring in rings]
        return cls(
            [QgsGeometry.fromPolygonXY([each]) for each in outlines], compat.WkbType.Polygon, crs
        )
