"""Polygons as rings to draw, and as tests of points and cells."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from osgeo import gdal, ogr
from qgis.core import QgsGeometry, QgsPoint

from ..core.grid import Grid


@dataclass(frozen=True, eq=False)
class Area:
    """The union of a layer's polygons."""

    geometry: QgsGeometry

    def rings(self) -> list[np.ndarray]:
        """Return every ring; outer rings and holes turn opposite ways."""
        parts = self.geometry.forceRHR().asGeometryCollection()
        rings = [ring for part in parts if not part.isEmpty() for ring in part.asPolygon()]
        return [np.array([(point.x(), point.y()) for point in ring]) for ring in rings]

    def contains(self, points: np.ndarray) -> np.ndarray:
        """Mark the points that lie inside or on the edge."""
        if self.geometry.isEmpty():
            return np.zeros(len(points), dtype=bool)
        engine = QgsGeometry.createGeometryEngine(self.geometry.constGet())
        engine.prepareGeometry()
        return np.array([engine.intersects(QgsPoint(*at)) for at in points.tolist()], dtype=bool)

    def mask(self, grid: Grid) -> np.ndarray:
        """Mark the cells whose centres lie inside."""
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
