"""NetCDF-4, which SciPy cannot read, through the GDAL that QGIS itself uses."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from osgeo import gdal

from ...files.netcdf import Header
from .gdal_files import quietly


class NetCdf4:
    def __init__(self, path: Path) -> None:
        with quietly():
            self._dataset = gdal.OpenEx(str(path), gdal.OF_MULTIDIM_RASTER, ["netCDF"])
        if self._dataset is None:
            raise ValueError(gdal.GetLastErrorMsg())
        root = self._dataset.GetRootGroup()
        self._arrays = {
            name: root.OpenMDArray(name) for name in root.GetMDArrayNames(["SHOW_ALL=YES"])
        }
        self.attributes = {each.GetName(): each.Read() for each in root.GetAttributes()}
        self.variables = {}
        for name, array in self._arrays.items():
            axes = array.GetDimensions()
            notes = {each.GetName(): each.Read() for each in array.GetAttributes(["SHOW_ALL=YES"])}
            self.variables[name] = Header(
                [each.GetName() for each in axes], [each.GetSize() for each in axes], notes
            )

    def read(self, name: str, cut: tuple[slice, ...]) -> np.ndarray:
        spans = [range(size)[part] for size, part in zip(self.variables[name].shape, cut)]
        array = self._arrays[name]
        single = array.GetDataType().GetNumericDataType() == gdal.GDT_Float32
        kind = gdal.ExtendedDataType.Create(gdal.GDT_Float32 if single else gdal.GDT_Float64)
        data = array.Read(
            [each.start for each in spans], list(map(len, spans)), buffer_datatype=kind
        )
        if data is None:
            raise ValueError(gdal.GetLastErrorMsg())
        return np.frombuffer(data, np.float32 if single else np.float64).reshape(
            list(map(len, spans))
        )
