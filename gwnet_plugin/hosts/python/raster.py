"""A raster in memory, as the functions take and return it."""

from __future__ import annotations

import logging
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ...core.analyte import UNKNOWN, Analyte
from ...core.errors import InputError
from ...core.grid import MOST_CELLS, Grid
from ...core.link import Link
from ...core.sentinels import blank_sentinels
from ...inputs.frame import believable
from .addresses import Address
from .crs import as_crs
from .data_arrays import to_data_array
from .destinations import RASTER, write_all
from .raster_reader import RasterFile, floats
from .raster_writer import write_raster
from .sources import File

_NODATA, _NO_CLASS = -9999.0, 255


class Raster:
    """`values` by band, row and column, with NaN for no data. One band may be given as rows.

    `transform` is GDAL's six numbers, or an `Affine`. `labels` describe the bands. A raster of
    `classes` has a label and a colour for each value from 0. `analyte` says what is measured.
    """

    _format = RASTER
    _link: Link | None = None
    _band_analytes: Sequence[Analyte] = ()

    def __init__(
        self,
        values: Any,
        transform: Any,
        crs: Any = None,
        labels: Sequence[str] = (),
        classes: Sequence[tuple[str, str]] = (),
        analyte: Analyte = UNKNOWN,
    ) -> None:
        values = floats(values)
        numbers = transform.to_gdal() if hasattr(transform, "to_gdal") else transform
        if values.ndim not in (2, 3) or not values.size or len(numbers) != 6:
            raise InputError("Give a raster rows of values, and a transform of six numbers.")
        self.values: np.ndarray = values.reshape(-1, *values.shape[-2:])
        self.grid = Grid(tuple(map(float, numbers)), values.shape[-2:])
        if not 0 < self.grid.cell_area < np.inf:
            raise InputError("The transform gives the cells no area. Check its order.")
        self.crs, self.classes, self.analyte = as_crs(crs), list(classes), analyte
        self.labels = [*labels, *[""] * len(self.values)][: len(self.values)]
        self._nodata = _NO_CLASS if classes else _NODATA

    def __repr__(self) -> str:
        return "<Raster: {} band(s) of {} rows and {} columns>".format(*self.values.shape)

    @property
    def transform(self) -> tuple[float, ...]:
        return self.grid.transform

    def block(self, band: int, rows: slice, columns: slice) -> np.ndarray:
        """Return a copy of some cells of a band, which is counted from 1."""
        return self.values[band - 1, rows, columns].copy()

    def analyte_of(self, band: int) -> Analyte:
        """Return what one band measures, where the bands differ. Bands are counted from 1."""
        return self._band_analytes[band - 1] if self._band_analytes else self.analyte

    def to_xarray(self) -> Any:
        """Return a DataArray that rioxarray can place. Several bands lie along "time" or "band"."""
        return to_data_array(self)

    def write(self, path: File) -> None:
        """Write the format that the ending names. It replaces a file once it has been read back."""
        write_all({"": (path, RASTER, self._store)})

    def _store(self, path: Path, table: str = "") -> Path:
        write_raster(self, path, self._nodata)
        return path


def read_raster(path: File) -> Raster:
    """Read any raster that GDAL reads, or one variable of a file as "model.nc|layername=tce".

    Scale and offset are applied, and nodata, masked cells and a model's sentinels become NaN.
    """
    file = RasterFile(Address.of(path)).placed(plainly=False)
    if file.grid.size * len(file.labels) > 4 * MOST_CELLS:
        raise InputError(
            f"{file.title} is too large to read whole. Give its path to the method, which reads "
            "only the cells of the domain."
        )
    rows, columns = (slice(0, size) for size in file.grid.shape)
    try:
        values = np.array([file.block(band + 1, rows, columns) for band in range(len(file.labels))])
    except OSError as error:
        message = f"{file.title} cannot be read ({error}). It may be cut short; export it again."
        raise InputError(message) from None
    if warning := blank_sentinels(values):
        logging.getLogger("gwnet").warning("%s: %s", file.title, warning)
    crs, analyte = believable(file.crs, file.grid.corners), file.analyte(1)
    raster = Raster(values, file.grid.transform, crs and crs.native, file.labels, analyte=analyte)
    raster._link = file.link
    if len(set(analytes := [file.analyte(band + 1) for band in range(len(values))])) > 1:
        raster._band_analytes = analytes
    return raster


read_geotiff = read_raster
