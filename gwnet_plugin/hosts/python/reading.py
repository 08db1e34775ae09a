"""Whatever a user gives for a layer or a raster, as a job reads it."""

from __future__ import annotations

import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from datetime import date, datetime
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from ...core.errors import InputError
from ...files.destinations import DATABASES
from ...files.sheets import TABLE_ENDINGS
from ...job.host import Features, Part, RasterSource
from ...job.parameters import LINES, POLYGONS
from .addresses import Address
from .areas import POINT, POLYGON, singles
from .crs import find
from .data_arrays import DataArraySource
from .destinations import concerning
from .layer import Layer
from .raster import Raster
from .raster_reader import RasterFile
from .vector_reader import FAILURES, locate, quietly, read_vectors
from .vectors import Vectors, as_typed, of_frame, of_geo_interface

_PATHS = (str, os.PathLike)


def features(name: str, value: Any) -> Features:
    with concerning(name):
        title, vectors = _vectors(value)
    simple = _simple if isinstance(value, _PATHS) else lambda cell: _simple(as_typed(cell))
    columns = {field: list(map(simple, values)) for field, values in vectors.columns.items()}
    if vectors.id_field:
        columns = {vectors.id_field: vectors.ids, **columns}
    spatial = vectors.geometries is not None
    shapes, rows = singles(vectors.geometries if spatial else [])
    is_point = shapely.get_type_id(shapes) == POINT
    points = shapely.get_coordinates(shapes[is_point])
    parts = _parts(shapes[~is_point], rows[~is_point])
    crs = find(vectors.crs)
    return Features(title, crs, vectors.ids, columns, spatial, points, rows[is_point], parts)


def table_file(name: str, value: Any) -> tuple[Path, str] | None:
    """Return the file and the sheet, if the value names a text table or a workbook."""
    if not isinstance(value, _PATHS):
        return None
    with concerning(name):
        address = Address.of(value)
    return (address.file, address.table) if address.ending in TABLE_ENDINGS else None


def raster(name: str, value: Any) -> RasterSource:
    with concerning(name):
        if isinstance(value, _PATHS):
            return RasterFile(Address.of(value)).placed(plainly=True)
        if isinstance(value, Raster):
            return _HeldRaster(value)
        if hasattr(value, "dims") and hasattr(value, "coords"):
            return DataArraySource(value)
        raise InputError(
            f"An object of the type {type(value).__name__} cannot be used. Give the path of a "
            "raster file, a gwnet.Raster, or an xarray DataArray."
        )


class _HeldRaster:
    def __init__(self, raster: Raster) -> None:
        self.title, self.source, self.crs = "a Raster", f"raster {id(raster)}", find(raster.crs)
        self.grid, self.labels, self.block = raster.grid, raster.labels, raster.block
        self.link = raster._link
        self.analyte = raster.analyte_of


def addresses_of(value: Any) -> list[Address]:
    """List what an input is read from: the tables of a database, and otherwise whole files."""
    if isinstance(value, (list, tuple)):
        return [each for part in value for each in addresses_of(part)]
    if hasattr(value, "dims"):
        value = value.encoding.get("source")  # It may not have been loaded yet.
    if not isinstance(value, _PATHS):
        return []
    try:
        address = Address.of(value)
        address = replace(address, file=address.file.absolute())
        files = address.parts()
    except (OSError, ValueError):
        return []
    if address.ending in DATABASES and files:
        with suppress(*FAILURES), quietly():
            return [Address(address.file, address.table or locate(address)[1] or "")]
    if address.file.is_dir():
        # A folder may hold the outputs too. The job tells which of its files it reads.
        return list(map(Address, files)) if address.ending == ".gdb" else []
    if len(files) == 1 and address.ending not in (*TABLE_ENDINGS, ".geojson", ".json", ".nc"):
        with suppress(InputError):
            files = RasterFile(address).files
    return list(map(Address, dict.fromkeys(files)))


def _vectors(value: Any) -> tuple[str, Vectors]:
    if isinstance(value, _PATHS):
        address = Address.of(value)
        return address.title, read_vectors(address)
    title = f"a {type(value).__name__}"
    if isinstance(value, Layer):
        return title, value._vectors()
    if hasattr(value, "iloc") and (value.ndim == 2 or value.dtype.name == "geometry"):
        return title, of_frame(value)
    several = isinstance(value, (list, tuple, np.ndarray)) and all(map(_is_geojson, value))
    if several or _is_geojson(value):
        return title, of_geo_interface(value)
    raise InputError(
        f"An object of the type {type(value).__name__} cannot be used. Give the path of a file, a "
        "GeoDataFrame, a DataFrame with coordinates, a Layer, or anything with __geo_interface__."
    )


def _is_geojson(value: Any) -> bool:
    return isinstance(value, Mapping) or hasattr(value, "__geo_interface__")


def _simple(value: Any) -> Any:
    if isinstance(value, datetime):
        return value.date()
    return value if value is None or isinstance(value, (str, int, float, date)) else str(value)


def _parts(shapes: np.ndarray, rows: np.ndarray) -> list[Part]:
    """Split lines and polygons into their rings, all at once."""
    is_polygon = shapely.get_type_id(shapes) == POLYGON
    rings, owners = shapely.get_rings(shapes, return_index=True)
    lines = np.concatenate([rings, shapes[~is_polygon]])
    vertices = np.split(
        shapely.get_coordinates(lines), np.cumsum(shapely.get_num_coordinates(lines))
    )
    parts = [Part(int(row), POLYGONS if at else LINES, []) for row, at in zip(rows, is_polygon)]
    for owner, ring in zip(np.r_[owners, np.flatnonzero(~is_polygon)], vertices):
        parts[owner].rings.append(ring)
    return parts
