"""NetCDF-4 through h5netcdf. rasterio does not tell the names of a variable's dimensions."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from ...core.errors import InputError
from ...files.netcdf import Header


class NetCdf4:
    """The file is opened afresh for each read, so that nothing keeps it from being replaced."""

    def __init__(self, path: Path) -> None:
        try:
            import h5netcdf
        except ImportError:
            message = (
                f"{path.name} is NetCDF-4. To read it, install the packages h5netcdf and h5py."
            )
            raise InputError(message) from None
        self._path, self._open = path, h5netcdf.File
        with self._open(path, "r", phony_dims="sort") as file:
            self.attributes = dict(file.attrs)
            self.variables = {
                name: Header(each.dimensions, each.shape, dict(each.attrs))
                for name, each in file.variables.items()
            }

    def read(self, name: str, cut: tuple[slice, ...]) -> np.ndarray:
        with self._open(self._path, "r", phony_dims="sort") as file:
            return np.asarray(file.variables[name][cut])
