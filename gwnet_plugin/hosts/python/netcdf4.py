"""NetCDF-4 through h5netcdf. rasterio does not tell the names of a variable's dimensions."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from ...files.netcdf import Header
from .optional import needed


class NetCdf4:
    """The file is opened afresh for each read, so that nothing keeps it from being replaced."""

    def __init__(self, path: Path) -> None:
        self._path, self._open = path, needed("h5netcdf", f"The NetCDF-4 file {path.name}").File
        with self._open(path, "r", phony_dims="sort") as file:
            self.attributes = dict(file.attrs)
            self.variables = {
                name: Header(each.dimensions, each.shape, dict(each.attrs))
                for name, each in file.variables.items()
            }

    def read(self, name: str, cut: tuple[slice, ...]) -> np.ndarray:
        with self._open(self._path, "r", phony_dims="sort") as file:
            return np.asarray(file.variables[name][cut])
