"""Raster files in the format that their ending names, each read back once it is written."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import rasterio
import rasterio.shutil
from rasterio.drivers import raster_driver_extensions

from ...core.bands import latest_band, time_in
from ...core.errors import InputError
from ...files.destinations import UNFIT_FOR_RASTERS, unfit_for_raster
from ...files.replacing import check_room
from ...files.scratch import final_folder
from .addresses import Address
from .raster_reader import RasterFile, through_gdal

if TYPE_CHECKING:
    from .raster import Raster

_PICTURES = ("PNG", "GIF", "BMP", "KMLSUPEROVERLAY")
_OPTIONS = {
    "GTiff": {"compress": "deflate", "bigtiff": "if_safer", "interleave": "band"},
    "netCDF": {"write_gdal_history": "no"},
}


def driver_of(path: Path) -> str:
    """Refuse a format that is unknown, or is for pictures."""
    drivers = {**raster_driver_extensions(), "grd": "GS7BG"}
    driver: str = drivers.get(path.suffix[1:].lower(), "")
    if driver in (*UNFIT_FOR_RASTERS, *_PICTURES):
        raise unfit_for_raster(path.suffix)
    return driver


def times_of(labels: list[str]) -> list[float]:
    """Return the time of each band, or nothing unless they are a series in a model's own unit."""
    times = [time for time in map(time_in, labels) if time is not None]
    return times if latest_band(labels) and len(set(times)) == len(labels) else []


def write_raster(raster: Raster, path: Path, nodata: float) -> None:
    driver = driver_of(path)
    dtype = np.uint8 if raster.classes else raster.values.dtype
    if not raster.classes and (raster.values == nodata).any():
        nodata = float(np.finfo(np.float32).min)
    layout = {
        **dict(zip(("count", "height", "width"), raster.values.shape)),
        "crs": None if raster.crs is None else raster.crs.to_wkt(),
        "transform": rasterio.Affine.from_gdal(*raster.transform),
        "dtype": dtype,
        "nodata": nodata,
    }
    name, options = str(path.absolute()), _OPTIONS.get(driver, {})
    if driver == "GTiff":
        try:
            with through_gdal(), rasterio.open(name, "w", driver, **layout, **options) as file:
                _fill(file, raster, path)
        finally:
            # On a full disk, GDAL leaves a file cut short, and tells no cause or no failure.
            check_room(path, 8192)
    else:
        # Some of these drivers crash when the disk fills.
        check_room(path, 65_536 + 8 * raster.values.size)
        with through_gdal(), rasterio.open("", "w+", "MEM", **layout) as file:
            _fill(file, raster, path)
            if driver == "netCDF":
                _give_time_axis(file, times_of(raster.labels))
            with suppress(OSError), through_gdal():
                rasterio.shutil.copy(file, name, driver=driver, strict=False, **options)
    if not _reads_back(raster, path):
        check_room(path, 8192)
        raise unfit_for_raster(path.suffix)


def _fill(file: Any, raster: Raster, path: Path) -> None:
    link = raster._link.tags(final_folder(path)) if raster._link else {}
    file.update_tags(**({} if raster._band_analytes else raster.analyte.tags), **link)
    for band, own in enumerate(raster._band_analytes, start=1):
        file.update_tags(band, **own.tags)
    file.units = [raster.analyte_of(band).unit for band in file.indexes]
    file.descriptions = raster.labels
    if raster.classes:
        colours = (tuple(bytes.fromhex(colour[1:])) for _, colour in raster.classes)
        file.write_colormap(1, dict(enumerate(colours)))
    for band, values in enumerate(raster.values, start=1):
        file.write(np.where(np.isnan(values), file.nodata, values).astype(file.dtypes[0]), band)


def _give_time_axis(file: Any, times: list[float]) -> None:
    """Have GDAL write one variable with a time axis, where it would write one for each band."""
    if len(times) > 1:
        file.update_tags(
            NETCDF_DIM_EXTRA="{time}",
            NETCDF_DIM_time_DEF=f"{{{len(times)},6}}",
            NETCDF_DIM_time_VALUES=f"{{{','.join(map(repr, times))}}}",
        )
        for band, time in enumerate(times, start=1):
            file.update_tags(band, NETCDF_VARNAME="values", NETCDF_DIM_time=time)


def _reads_back(raster: Raster, path: Path) -> bool:
    """A format may hold single precision only, and may store its rows from the south."""
    try:
        found = RasterFile(Address(path))
    except InputError:
        return False
    if (len(found.labels), *found.grid.shape) != raster.values.shape:
        return False
    slack = 1e-3 * raster.grid.sides.min()
    for rows in (slice(None), slice(None, None, -1)):
        if np.abs(found.grid.corners[rows] - raster.grid.corners).max() < slack:
            whole = (slice(0, found.grid.shape[0]), slice(0, found.grid.shape[1]))
            return all(
                np.allclose(found.block(band, *whole)[rows], values, 1e-6, 1e-37, equal_nan=True)
                for band, values in enumerate(raster.values, start=1)
            )
    return False
