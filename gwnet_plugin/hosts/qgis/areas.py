"""The union of polygons, in QGIS's geometry."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from osgeo import gdal, ogr
from qgis.core import QgsGeometry, QgsPoint, QgsPointXY

from ...core.grid import Grid
from ...core.progress import Progress
from . import compat
from .shapes import polygon_of, rings_of, singles


def union(
    progress: Progress, polygons: Sequence[Sequence[np.ndarray]]
) -> tuple[QgisArea, list[int]]:
    valid, repaired = [], []
    for place, polygon in enumerate(map(polygon_of, polygons)):
        progress.advance(0.0)
        if polygon.isGeosValid():
            valid.append(polygon)
        else:
            repaired.append(place)
            valid += _polygons_in(polygon.makeValid())
    return QgisArea(QgsGeometry.unaryUnion(valid) if valid else QgsGeometry()), repaired


def _polygons_in(geometry: QgsGeometry) -> list[QgsGeometry]:
    return [each for each in singles(geometry) if each.type() == compat.POLYGON_GEOMETRY]


@dataclass(frozen=True, eq=False)
class QgisArea:
    geometry: QgsGeometry

    @property
    def size(self) -> float:
        return max(float(self.geometry.area()), 0.0)

    def rings(self) -> list[np.ndarray]:
        return [ring for part in _polygons_in(self.geometry.forceRHR()) for ring in rings_of(part)]

    def intersects(self, other: QgisArea) -> bool:
        return bool(self.geometry.intersects(other.geometry))

    def intersection(self, other: QgisArea) -> QgisArea:
        return QgisArea(self.geometry.intersection(other.geometry))

    def distance(self, point: np.ndarray) -> float:
        return float(self.geometry.distance(QgsGeometry.fromPointXY(QgsPointXY(*point.tolist()))))

    def centroid(self) -> np.ndarray:
        return np.array(list(self.geometry.centroid().asPoint()))

    def inner_point(self) -> np.ndarray:
        return np.array(list(self.geometry.pointOnSurface().asPoint()))

    def contains(self, points: np.ndarray) -> np.ndarray:
        if self.geometry.isEmpty():
            return np.zeros(len(points), dtype=bool)
        engine = QgsGeometry.createGeometryEngine(self.geometry.constGet())
        engine.prepareGeometry()
        return np.array([engine.intersects(QgsPoint(*at)) for at in points.tolist()], dtype=bool)

    def mask(self, grid: Grid) -> np.ndarray:
        if self.geometry.isEmpty():
            return np.zeros(grid.shape, dtype=bool)
        raster = gdal.GetDriverByName("MEM").Create("", grid.shape[1], grid.shape[0])
        raster.SetGeoTransform(grid.transform)
        driver = ogr.GetDriverByName("MEM") or ogr.GetDriverByName("Memory")
        source = driver.CreateDataSource("")
        layer = source.CreateLayer("area")
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkb(bytes(self.geometry.asWkb())))
        layer.CreateFeature(feature)
        gdal.PushErrorHandler("CPLQuietErrorHandler")  # It warns that the layer has no CRS.
        try:
            gdal.RasterizeLayer(raster, [1], layer, burn_values=[1])
        finally:
            gdal.PopErrorHandler()
        return np.frombuffer(raster.ReadRaster(), dtype=bool).reshape(grid.shape)
