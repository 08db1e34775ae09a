"""A parameter's raster as arrays, through the GDAL that QGIS itself uses."""

from __future__ import annotations

from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsRectangle

from ..core.analyte import Analyte
from ..core.bands import band_label, latest_band
from ..core.errors import InputError
from ..core.grid import Grid
from ..core.inputs.frame import no_overlap
from ..core.inputs.rasters import block_around, cell_means
from ..core.sentinels import blank_sentinels
from ..core.text import tr
from . import compat
from .frame import Frame, believable, moved, must_move
from .job import Job

_CELLS_PER_READ = 1_000_000


class RasterInput:
    """One band of a parameter's raster. `grid` is in the raster's own coordinates."""

    def __init__(
        self,
        job: Job,
        name: str,
        band_parameter: str | None = None,
        layer: Any = None,
        latest: bool = False,
    ) -> None:
        """`layer` is one of several that the parameter stands for.

        With no band given, the first is read, or the `latest` of a raster of times.
        """
        self.job, self.name, shown = job, name, job.text(name) if layer is None else layer.source()
        if layer is None:
            layer = job.algorithm.parameterAsRasterLayer(job.parameters, name, job.context)
        self.layer = layer
        self.codes_found: str | None = None
        if layer is None or not layer.isValid() or not layer.width():
            message = tr(
                "QGIS cannot read values from “{value}”. Choose a raster with data bands.",
                value=shown,
            )
            raise InputError(message, name)
        self._dataset = _georeferenced(layer)
        if band_parameter and job.given(band_parameter):
            self.band = job.integer(band_parameter)
        else:
            self.band = (latest_band(self.labels) if latest else None) or 1
        # QGIS counts a mask as one more band.
        if not 1 <= self.band <= len(self.labels):
            message = tr(
                "“{layer}” has no band {band}. Choose a band from 1 to {count}.",
                layer=layer.name(),
                band=self.band,
                count=len(self.labels),
            )
            raise InputError(message, band_parameter)
        extent = layer.extent()
        self.crs = (
            layer.crs() if believable(layer.crs(), extent) else QgsCoordinateReferenceSystem()
        )
        if self._dataset is not None:
            # QGIS would resample a rotated raster; GDAL gives the cells as they are.
            shape = (self._dataset.RasterYSize, self._dataset.RasterXSize)
            self.grid = Grid(self._dataset.GetGeoTransform(), shape)
        else:
            width, height = extent.width() / layer.width(), extent.height() / layer.height()
            transform = (extent.xMinimum(), width, 0.0, extent.yMaximum(), 0.0, -height)
            self.grid = Grid(transform, (layer.height(), layer.width()))
        size = tr("{columns} × {rows} cells", columns=self.grid.shape[1], rows=self.grid.shape[0])
        job.note_layer(name, layer.name(), layer.source(), size)

    @property
    def labels(self) -> list[str]:
        """What each band says of itself."""
        if self._dataset is None:
            return [""] * self.layer.bandCount()
        opened = map(self._dataset.GetRasterBand, range(1, self._dataset.RasterCount + 1))
        return [band_label(each.GetDescription(), each.GetMetadata()) for each in opened]

    @property
    def analyte(self) -> Analyte:
        """What the raster says that it measures."""
        if self._dataset is None:
            return Analyte()
        band = self._dataset.GetRasterBand(self.band)
        unit = {"UNIT": band.GetUnitType() or ""}
        return Analyte.from_tags(unit | self._dataset.GetMetadata() | band.GetMetadata())

    def crs_beside(self, domain: QgsCoordinateReferenceSystem) -> QgsCoordinateReferenceSystem:
        """Return the raster's CRS, or if it has none, the domain's."""
        if domain.isValid() and not self.crs.isValid():
            message = tr(
                "The raster has no usable CRS, so it is taken to share that of the domain."
            )
            self.job.warn(message, self.name)
        return self.crs if self.crs.isValid() else domain

    def read_around(self, points: np.ndarray) -> tuple[Grid, np.ndarray]:
        """Read the block of cells that spans `points`, with NaN for no data."""
        grid, rows, columns = block_around(self.grid, points, self.name)
        strips, height = [], max(1, _CELLS_PER_READ // grid.shape[1])
        for top in range(rows.start, rows.stop, height):
            self.job.advance(0.0)
            strips.append(self._read(slice(top, min(top + height, rows.stop)), columns))
        values = np.vstack(strips)
        if (warning := blank_sentinels(values)) and self.codes_found is None:
            self.job.warn(warning, self.name)
            self.codes_found = warning
        return grid, values

    def at(self, points: np.ndarray, frame: Frame, smooth: bool = False) -> np.ndarray:
        """Return the value at each working point, with NaN for no data.

        It is that of the point's cell, or if `smooth` a blend of the cells round it.
        """
        points = frame.from_working(points)
        if must_move(self.job, self.name, self.crs, frame.crs):
            points = moved(self.job, points, frame.crs, self.crs)
        # A point on the edge of a cell belongs to the next, so the block is a little wider.
        places, margin = self.grid.locate(points) + 0.5, 2.0 if smooth else 0.01
        ends = np.array([places.min(axis=0) - margin, places.max(axis=0) + margin])
        if (ends[1] <= 0).any() or (ends[0] >= self.grid.shape[::-1]).any():
            raise InputError(no_overlap(self.grid.corners, points), self.name)
        grid, values = self.read_around(self.grid.origin + ends @ self.grid.axes)
        if smooth:
            return grid.interpolated(values, points)
        cells = grid.cells_at(points)
        return np.where(cells >= 0, values.ravel()[cells], np.nan).astype(float)

    def means(
        self, grid: Grid, cells: np.ndarray, frame: Frame, geometric: bool = False
    ) -> np.ndarray:
        """Average the data over cells of a working grid, so that no fine detail is missed."""

        def locate(working: np.ndarray) -> np.ndarray:
            points = frame.from_working(working)
            if frame.crs.isValid() and self.crs.isValid():
                points = moved(self.job, points, frame.crs, self.crs)
            return self.grid.locate(points)

        return cell_means(grid, cells, locate, lambda points: self.at(points, frame), geometric)

    def _read(self, rows: slice, columns: slice) -> np.ndarray:
        provider = self.layer.dataProvider()
        try:
            values = (self._from_provider if self._dataset is None else self._from_gdal)(
                rows, columns
            )
        except RuntimeError as error:
            message = tr(
                "The raster cannot be read ({error}). It may be cut short; export it again.",
                error=str(error).partition("\n")[0],
            )
            raise InputError(message, self.name) from None
        for span in provider.userNoDataValues(self.band):
            low, high = np.array([span.min(), span.max()], dtype=values.dtype)
            values[~(values < low) & ~(values > high)] = np.nan
        return values

    def _from_gdal(self, rows: slice, columns: slice) -> np.ndarray:
        band = self._dataset.GetRasterBand(self.band)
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
            and not self.layer.dataProvider().useSourceNoDataValue(self.band)
        )
        if not waived:
            values[block(band.GetMaskBand(), gdal.GDT_Byte, np.uint8) == 0] = np.nan
        scale, offset = band.GetScale() or 1.0, band.GetOffset() or 0.0
        return values if (scale, offset) == (1, 0) else (values * scale + offset).astype(np.float32)

    def _from_provider(self, rows: slice, columns: slice) -> np.ndarray:
        grid = self.grid.window(rows, columns)
        extent = QgsRectangle(*grid.corners.min(axis=0), *grid.corners.max(axis=0))
        block = self.layer.dataProvider().block(self.band, extent, *grid.shape[::-1])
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
