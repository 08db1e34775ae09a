"""Raster files through rasterio, which QGIS must never import."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import rasterio
from rasterio._err import CPLE_BaseError
from rasterio.errors import NotGeoreferencedWarning, RasterioError
from rasterio.windows import Window

from ...core.analyte import Analyte
from ...core.bands import band_label
from ...core.errors import InputError
from ...core.grid import Grid
from ...core.link import Link
from .addresses import Address
from .crs import find


@contextmanager
def through_gdal() -> Iterator[None]:
    """Raise GDAL's failures as `OSError`, with their first cause."""
    try:
        # QGIS, too, reads an ASCII grid in double precision.
        with warnings.catch_warnings(), rasterio.Env(AAIGRID_DATATYPE="Float64"):
            warnings.simplefilter("ignore", NotGeoreferencedWarning)
            yield
    except (RasterioError, CPLE_BaseError) as error:
        raise OSError(str(error.__cause__ or error).rstrip(".")) from None


def floats(values: Any) -> np.ndarray:
    """Return a copy with NaN where values are masked. Single precision stays so."""
    values = np.ma.asarray(values)
    return values.astype(np.float32 if values.dtype == np.float32 else float).filled(np.nan)


def unpacked(values: np.ndarray, scale: float, offset: float) -> np.ndarray:
    return values if (scale, offset) == (1, 0) else (values * scale + offset).astype(np.float32)


class RasterFile:
    """A file whose cells are read only as they are asked for."""

    grid: Grid
    _needs_warping: bool

    def __init__(self, address: Address) -> None:
        address.check_readable()
        self.title, self.source = address.title, str(Address(address.file.resolve(), address.table))
        self.labels: list[str] = []
        self.files = [address.file]
        self.link: Link | None = None
        self._bands: list[tuple[str, int, Analyte]] = []
        try:
            with through_gdal():
                for name in _datasets(address):
                    with rasterio.open(name) as file:
                        self._describe(name, file)
        except OSError as error:
            tiff = address.ending in (".tif", ".tiff")
            cause = str(error).replace(str(address.file.absolute()), address.file.name)
            raise InputError(
                f"{address.file.name} cannot be read as a {'GeoTIFF' if tiff else 'raster'} "
                f"({cause}). Check that it is whole, or export the raster as GeoTIFF."
            ) from None

    def placed(self, plainly: bool) -> RasterFile:
        """Refuse a raster with no geotransform, or place it `plainly`, as QGIS does."""
        if self.grid.transform == (0, 1, 0, 0, 0, 1):
            if self._needs_warping or not plainly:
                remedy = "Warp it to a grid" if self._needs_warping else "Georeference it"
                raise InputError(f"{self.title} has no place on the map. {remedy}.")
            self.grid = Grid.north_up(0.0, 0.0, 1.0, self.grid.shape)
        return self

    def analyte(self, band: int) -> Analyte:
        return self._bands[band - 1][2]

    def block(self, band: int, rows: slice, columns: slice) -> np.ndarray:
        """Read some cells of a band, scaled, and with NaN for its nodata and its mask."""
        name, band, _ = self._bands[band - 1]
        with through_gdal(), rasterio.open(name) as file:
            window = Window.from_slices(rows, columns, *file.shape)
            values = floats(file.read(band, window=window, masked=True))
            return unpacked(values, file.scales[band - 1] or 1.0, file.offsets[band - 1])

    def _describe(self, name: str, file: Any) -> None:
        self.grid = Grid(file.transform.to_gdal(), file.shape)
        self.crs = find(file.crs.to_wkt() if file.crs else None)
        self._needs_warping = bool(file.gcps[0] or file.rpcs)
        self.files += map(Path, file.files)
        shared = file.tags()
        self.link = Link.from_tags(shared, self.files[0].resolve().parent)
        for band, description, unit in zip(file.indexes, file.descriptions, file.units):
            tags = file.tags(band)
            self.labels.append(band_label(description or "", tags))
            analyte = Analyte.from_tags({"UNIT": unit or ""} | shared | tags)
            self._bands.append((name, band, analyte))


def _datasets(address: Address) -> list[str]:
    """Name what GDAL is to open: the file, or the variable or the table in it."""
    path = str(address.file.absolute())
    if address.ending == ".zip":
        return [f"/vsizip/{path}/{address.table}".rstrip("/")]
    with rasterio.open(path) as file:
        listed = [at for key, at in file.tags(ns="SUBDATASETS").items() if key.endswith("_NAME")]
        if file.count and not (address.table and listed):
            own = file.tags(1).get("NETCDF_VARNAME")
            if address.table and own:
                address.choose([own])
            return [path]
    names = {each.rpartition(":")[2].lstrip("/"): each for each in listed}
    if names and not address.table and all(re.fullmatch(r"Band\d+", each) for each in names):
        # GDAL writes each band of a raster as a variable of its own.
        return [names[each] for each in sorted(names, key=lambda name: int(name[4:]))]
    likely = [each for each in names if not re.fullmatch(r".*_(bnds|bounds)|lat|lon|[xy]c", each)]
    return [names[address.choose(list(names), likely)]]
