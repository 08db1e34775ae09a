"""A raster layer's cells as arrays, through the GDAL that QGIS itself uses."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import QgsRasterLayer, QgsRectangle

from ...core.analyte import Analyte
from ...core.bands import band_label
from ...core.errors import InputError
from ...core.grid import Grid
from ...core.link import Link
from ...core.text import tr
from . import compat
from .addresses import title_of
from .call import Call
from .crs import described


def open_raster(call: Call, name: str, value: Any) -> LayerCells:
    layer = QgsRasterLayer(str(value), value.name) if isinstance(value, Path) else value
    if not isinstance(layer, QgsRasterLayer):
        layer = call.algorithm.parameterAsRasterLayer({name: value}, name, call.context)
    if layer is None or not layer.isValid() or not layer.width():
        message = tr(
            "QGIS cannot read values from “{value}”. Choose a raster with data bands.",
            value=call.text(name) if layer is None else layer.source(),
        )
        raise InputError(message, name)
    return LayerCells(layer)


class LayerCells:
    def __init__(self, layer: QgsRasterLayer) -> None:
        self.layer, self._dataset, self.crs = layer, _georeferenced(layer), described(layer.crs())
        self.title, self.source = title_of(layer.name(), layer.source()), layer.source()
        self.link: Link | None = None
        if self._dataset is not None:
            if files := self._dataset.GetFileList():
                self.link = Link.from_tags(
                    self._dataset.GetMetadata(), Path(files[0]).resolve().parent
                )
            # QGIS would resample a rotated raster, and count a mask as one more band.
            shape = (self._dataset.RasterYSize, self._dataset.RasterXSize)
            self.grid = Grid(self._dataset.GetGeoTransform(), shape)
            bands = map(self._dataset.GetRasterBand, range(1, self._dataset.RasterCount + 1))
            self.labels = [band_label(at.GetDescription(), at.GetMetadata()) for at in bands]
        else:
            extent = layer.extent()
            width, height = extent.width() / layer.width(), extent.height() / layer.height()
            transform = (extent.xMinimum(), width, 0.0, extent.yMaximum(), 0.0, -height)
            self.grid = Grid(transform, (layer.height(), layer.width()))
            self.labels = [""] * layer.bandCount()

    def analyte(self, band: int) -> Analyte:
        if self._dataset is None:
            return Analyte()
        opened = self._dataset.GetRasterBand(band)
        unit = {"UNIT": opened.GetUnitType() or ""}
        return Analyte.from_tags(unit | self._dataset.GetMetadata() | opened.GetMetadata())

    def block(self, band: int, rows: slice, columns: slice) -> np.ndarray:
        read = self._from_provider if self._dataset is None else self._from_gdal
        try:
            values = read(band, rows, columns)
        except RuntimeError as error:
            raise OSError(str(error)) from None
        for span in self.layer.dataProvider().userNoDataValues(band):
            low, high = np.array([span.min(), span.max()], dtype=values.dtype)
            values[~(values < low) & ~(values > high)] = np.nan
        return values

    def _from_gdal(self, number: int, rows: slice, columns: slice) -> np.ndarray:
        band = self._dataset.GetRasterBand(number)
        shape = (rows.stop - rows.start, columns.stop - columns.start)

        def block(source: Any, gdal_type: int, dtype: type) -> np.ndarray:
            data = source.ReadRaster(columns.start, rows.start, *shape[::-1], buf_type=gdal_type)
            if data is None:
                raise RuntimeError(gdal.GetLastErrorMsg())
            return np.frombuffer(data, dtype).reshape(shape).copy()

        if band.DataType == gdal.GDT_Float32:
            values = block(band, gdal.GDT_Float32, np.float32)
        else:
            values = block(band, gdal.GDT_Float64, np.float64)
        waived = (
            band.GetMaskFlags() == gdal.GMF_NODATA
            and not self.layer.dataProvider().useSourceNoDataValue(number)
        )
        if not waived:
            values[block(band.GetMaskBand(), gdal.GDT_Byte, np.uint8) == 0] = np.nan
        scale, offset = band.GetScale() or 1.0, band.GetOffset() or 0.0
        return values if (scale, offset) == (1, 0) else (values * scale + offset).astype(np.float32)

    def _from_provider(self, number: int, rows: slice, columns: slice) -> np.ndarray:
        grid = self.grid.window(rows, columns)
        extent = QgsRectangle(*grid.corners.min(axis=0), *grid.corners.max(axis=0))
        block = self.layer.dataProvider().block(number, extent, *grid.shape[::-1])
        single = block.dataType() == compat.DataType.Float32
        if not block.isValid() or not block.convert(compat.DataType.Float64):
            raise RuntimeError(block.error().summary())
        values = np.frombuffer(bytes(block.data())).reshape(grid.shape).copy()
        if block.hasNoDataValue():
            values[values == block.noDataValue()] = np.nan
        elif block.hasNoData():
            values.ravel()[[block.isNoData(cell) for cell in range(grid.size)]] = np.nan
        return values.astype(np.float32) if single else values


def _georeferenced(layer: Any) -> Any:
    """Open a raster in GDAL if it has a geotransform; QGIS places any other."""
    try:
        dataset = gdal.Open(layer.source()) if layer.providerType() == "gdal" else None
    except RuntimeError:
        return None
    return dataset if dataset and dataset.GetGeoTransform() != (0, 1, 0, 0, 0, 1) else None
