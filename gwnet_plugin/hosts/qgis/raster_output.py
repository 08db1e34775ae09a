"""Arrays written as a raster, through the GDAL that QGIS itself uses."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import QgsRasterFileWriter
from qgis.PyQt.QtGui import QColor

from ...core.progress import Progress
from ...files.destinations import UNFIT_FOR_RASTERS, unfit_for_raster
from ...files.replacing import check_room
from ...files.scratch import final_folder
from ...job.outputs import RasterOutput
from .gdal_files import opened, quietly, through_memory

_CELLS_AT_ONCE = 1_000_000


def write_raster(raster: RasterOutput, path: Path, progress: Progress) -> None:
    """Write in the format that the file's ending names."""
    name = QgsRasterFileWriter.driverForExtension(path.suffix[1:])
    if name in UNFIT_FOR_RASTERS:
        raise unfit_for_raster(path.suffix)
    driver, dataset = gdal.GetDriverByName(name), _in_memory(raster, progress)
    if raster.link:
        dataset.SetMetadata(raster.analyte.tags | raster.link.tags(final_folder(path)))
    if driver.GetMetadataItem(gdal.DCAP_VIRTUALIO) == "YES" and name != "netCDF":
        with through_memory(path) as in_memory:
            _copy(dataset, driver, in_memory)
        return
    # This driver writes only to a disk, and some such crash when it fills.
    check_room(path, 65_536 + 8 * raster.grid.size * len(raster.labels))
    _copy(dataset, driver, str(path))


def _in_memory(raster: RasterOutput, progress: Progress) -> Any:
    height, width = raster.grid.shape
    dtype = raster.dtype
    gdal_type = {1: gdal.GDT_Byte, 4: gdal.GDT_Float32, 8: gdal.GDT_Float64}[dtype.itemsize]
    dataset = gdal.GetDriverByName("MEM").Create("", width, height, len(raster.labels), gdal_type)
    dataset.SetGeoTransform(raster.grid.transform)
    dataset.SetMetadata({} if raster.band_analytes else raster.analyte.tags)
    if raster.crs:
        dataset.SetProjection(raster.crs.wkt)
    for place, (values, label) in enumerate(zip(raster.bands, raster.labels), start=1):
        progress.advance(0.0)
        band = dataset.GetRasterBand(place)
        filled = values if raster.classes else np.where(np.isnan(values), raster.nodata, values)
        band.WriteRaster(0, 0, width, height, filled.astype(dtype).tobytes())
        band.SetNoDataValue(raster.nodata)
        band.SetDescription(label)
        own = raster.band_analytes[place - 1] if raster.band_analytes else None
        band.SetUnitType((own or raster.analyte).unit)
        if own:
            band.SetMetadata(own.tags)
    if raster.classes:
        colours = gdal.ColorTable()
        for value, (_, colour) in enumerate(raster.classes):
            colours.SetColorEntry(value, QColor(colour).getRgb())
        band.SetColorTable(colours)
        band.SetCategoryNames([label for label, _ in raster.classes])
    return dataset


def _copy(dataset: Any, driver: Any, name: str) -> None:
    """Write a dataset, and read every value of it back."""
    tiff = driver.ShortName == "GTiff"
    options = ["COMPRESS=DEFLATE", "BIGTIFF=IF_SAFER", "INTERLEAVE=BAND"] if tiff else []
    with quietly():
        if driver.CreateCopy(name, dataset, 0, options) is None:
            raise OSError(gdal.GetLastErrorMsg())
        whole = opened(name, gdal.OF_RASTER)
        # NetCDF keeps each band as a dataset of its own.
        parts = (
            [opened(each, gdal.OF_RASTER) for each, _ in whole.GetSubDatasets()] if whole else []
        )
        written = [band for each in parts or [whole] for band in _bands(each)]
        if len(written) < dataset.RasterCount or not all(map(_alike, _bands(dataset), written)):
            raise unfit_for_raster(Path(name).suffix)


def _bands(dataset: Any) -> list[Any]:
    return [
        dataset.GetRasterBand(each + 1) for each in range(dataset.RasterCount if dataset else 0)
    ]


def _alike(band: Any, written: Any) -> bool:
    """A format may have a nodata value of its own, and may hold single precision only."""
    width, height = band.XSize, band.YSize
    if (written.XSize, written.YSize) != (width, height):
        return False
    step = max(_CELLS_AT_ONCE // width, 1)
    for top in range(0, height, step):
        window = (0, top, width, min(step, height - top))
        ours, found = (
            each.ReadRaster(*window, buf_type=gdal.GDT_Float64) for each in (band, written)
        )
        if found is None:
            return False
        ours, found = np.frombuffer(ours), np.frombuffer(found)
        known = ours != band.GetNoDataValue()
        if not np.allclose(found[known], ours[known], rtol=1e-6, atol=1e-37):
            return False
    return True
