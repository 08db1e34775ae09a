"""Rasters to and from GeoTIFF through rasterio, which QGIS must never import."""

from __future__ import annotations

import logging
import os
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import rasterio
from rasterio.errors import NotGeoreferencedWarning, RasterioError
from rasterio.windows import Window

from ...core.analyte import UNKNOWN, Analyte
from ...core.errors import InputError
from ...core.grid import MOST_CELLS, Grid
from ...core.sentinels import blank_sentinels
from ...core.text import tr
from ...files.replacing import check_room, replacing
from ...files.text import check_file
from .crs import as_crs, believable

_NODATA, _NO_CLASS = -9999.0, 255


class Raster:
    """`values` by band, row and column, with NaN for no data. One band may be given as rows.

    `transform` is GDAL's six numbers, or an `Affine`. `labels` describe the bands. A raster of
    `classes` has a label and a colour for each value from 0. `analyte` says what is measured.
    """

    def __init__(
        self,
        values: Any,
        transform: Any,
        crs: Any = None,
        labels: Sequence[str] = (),
        classes: Sequence[tuple[str, str]] = (),
        analyte: Analyte = UNKNOWN,
    ) -> None:
        values = np.ma.asarray(values)
        values = values.astype(np.float32 if values.dtype == np.float32 else float).filled(np.nan)
        numbers = transform.to_gdal() if hasattr(transform, "to_gdal") else transform
        if values.ndim not in (2, 3) or not values.size or len(numbers) != 6:
            raise InputError(tr("Give a raster rows of values, and a transform of six numbers."))
        self.values: np.ndarray = values.reshape(-1, *values.shape[-2:])
        self.grid = Grid(tuple(map(float, numbers)), values.shape[-2:])
        if not 0 < self.grid.cell_area < np.inf:
            raise InputError(tr("The transform gives the cells no area. Check its order."))
        self.crs, self.classes, self.analyte = as_crs(crs), list(classes), analyte
        self.labels = [*labels, *[""] * len(self.values)][: len(self.values)]

    def __repr__(self) -> str:
        return "<Raster: {} band(s) of {} rows and {} columns>".format(*self.values.shape)

    @property
    def transform(self) -> tuple[float, ...]:
        return self.grid.transform

    def block(self, band: int, rows: slice, columns: slice) -> np.ndarray:
        """Return a copy of some cells of a band, which is counted from 1."""
        return self.values[band - 1, rows, columns].copy()

    def write(self, path: str | os.PathLike[str]) -> None:
        """Write a compressed GeoTIFF. It replaces a file only once it has been read back."""
        with replacing(Path(path)) as (scratch,):
            self._store(scratch)

    def _store(self, path: Path) -> None:
        count, height, width = self.values.shape
        if path.suffix.lower() not in (".tif", ".tiff"):
            raise InputError(tr("Rasters are GeoTIFF. End “{name}” in .tif.", name=path.name))
        nodata, dtype = (_NO_CLASS, np.uint8) if self.classes else (_NODATA, self.values.dtype)
        layout = {
            "crs": None if self.crs is None else self.crs.to_wkt(),
            "transform": rasterio.Affine.from_gdal(*self.transform),
            "dtype": dtype,
            "nodata": nodata,
            "compress": "deflate",
            "bigtiff": "if_safer",
            "interleave": "band",
        }

        def bands() -> Iterator[tuple[int, np.ndarray]]:
            for band, values in enumerate(self.values, start=1):
                yield band, np.where(np.isnan(values), nodata, values).astype(dtype)

        try:
            with rasterio.open(
                path.resolve(), "w", "GTiff", width, height, count, **layout
            ) as file:
                file.update_tags(**self.analyte.tags)
                file.units, file.descriptions = [self.analyte.unit] * count, self.labels
                if self.classes:
                    colours = (tuple(bytes.fromhex(colour[1:])) for _, colour in self.classes)
                    file.write_colormap(1, dict(enumerate(colours)))
                for band, values in bands():
                    file.write(values, band)
            # On a full disk, GDAL leaves the file cut short and reports success.
            with rasterio.open(path.resolve(), driver="GTiff") as file:
                described = file.nodata == nodata and (self.crs is None or file.crs is not None)
                if not described or not all(
                    np.array_equal(file.read(band), values) for band, values in bands()
                ):
                    raise OSError(tr("it does not read back as it was written"))
        except (RasterioError, OSError) as error:
            check_room(path)
            raise OSError(str(error)) from None


class GeoTiff:
    """A file whose cells are read only as they are asked for."""

    def __init__(self, path: Path) -> None:
        check_file(path, "")
        self.path = path
        with self._opened() as file:
            self.grid = Grid(file.transform.to_gdal(), file.shape)
            self.labels = [label or "" for label in file.descriptions]
            unit = {"UNIT": file.units[0] or ""}
            self.analyte = Analyte.from_tags(unit | file.tags() | file.tags(1))
            self.crs = believable(as_crs(file.crs and file.crs.to_wkt()), self.grid.corners)
        if self.grid.transform == (0, 1, 0, 0, 0, 1):
            message = tr("{name} has no place on the map. Georeference it.", name=path.name)
            raise InputError(message)

    def block(self, band: int, rows: slice, columns: slice) -> np.ndarray:
        """Read some cells of a band, scaled, and with NaN for its nodata and its mask."""
        with self._opened() as file:
            read = file.read(band, window=Window.from_slices(rows, columns), masked=True)
            scale, offset = file.scales[band - 1] or 1.0, file.offsets[band - 1]
        values = read.astype(np.float32 if read.dtype == np.float32 else float).filled(np.nan)
        return values if (scale, offset) == (1, 0) else (values * scale + offset).astype(np.float32)

    @contextmanager
    def _opened(self) -> Iterator[Any]:
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", NotGeoreferencedWarning)
                file = rasterio.open(self.path.resolve(), driver="GTiff")
            with file:
                yield file
        except (RasterioError, OSError) as error:
            message = tr(
                "{name} cannot be read as a GeoTIFF ({error}). Export the raster as GeoTIFF.",
                name=self.path.name,
                error=error,
            )
            raise InputError(message) from None


def read_geotiff(path: str | os.PathLike[str]) -> Raster:
    """Read every band, with scale and offset applied, and NaN for nodata, masks and sentinels."""
    file = GeoTiff(Path(path))
    if file.grid.size * len(file.labels) > 4 * MOST_CELLS:
        message = tr(
            "{name} is too large to read whole. Give its path to the method, which reads only "
            "the cells of the domain.",
            name=file.path.name,
        )
        raise InputError(message)
    rows, columns = (slice(0, size) for size in file.grid.shape)
    values = np.array([file.block(band + 1, rows, columns) for band in range(len(file.labels))])
    if warning := blank_sentinels(values):
        logging.getLogger("gwnet").warning("%s: %s", file.path.name, warning)
    return Raster(values, file.grid.transform, file.crs, file.labels, analyte=file.analyte)
