"""Rasters to and from xarray's arrays, by the conventions of CF and rioxarray."""

from __future__ import annotations

import itertools
from contextlib import suppress
from typing import TYPE_CHECKING, Any

import numpy as np
from pyproj import CRS
from pyproj.exceptions import CRSError

from ...core.analyte import Analyte
from ...core.bands import band_label, latest_band
from ...core.errors import InputError
from ...core.grid import Grid
from ...core.link import Link
from .crs import WGS84, as_crs, find
from .optional import needed
from .raster_reader import floats, unpacked
from .raster_writer import times_of

if TYPE_CHECKING:
    from .raster import Raster

_NAMES = {
    "y": ("y", "lat", "latitude", "northing", "projection_y_coordinate"),
    "x": ("x", "lon", "longitude", "easting", "projection_x_coordinate"),
}


class DataArraySource:
    """An array whose cells are loaded only as they are asked for, with north at the top."""

    link: Link | None = None

    def __init__(self, given: Any) -> None:
        array = _only_variable(given) if hasattr(given, "data_vars") else given
        y, x = (_axis(array, each) for each in _NAMES)
        if not array.size or array.dtype.kind not in "biuf":
            raise InputError("The array holds no numbers. Check how it was selected.")
        mapping = _grid_mapping(array, given)
        told = [float(word) for word in str(mapping.get("GeoTransform", "")).split()]
        array = array.transpose(..., y, x)
        for axis, sign in ((y, -1), (x, 1)) if {y, x} <= set(array.coords) else ():
            if sign * (float(array[axis][-1]) - float(array[axis][0])) < 0:
                array = array.isel({axis: slice(None, None, -1)})
        self._array, self.grid = array, _grid(array, told)
        self.title, self.source = str(array.name or "an array"), f"array {id(given)}"
        self.crs = find(_crs(array, mapping))
        self.labels = _labels(array)

    def analyte(self, band: int) -> Analyte:
        notes = {str(key): value for key, value in self._array.attrs.items()}
        unit = str(self._of_band(band, "units", notes.get("units", "")))
        return Analyte.from_tags({"UNIT": "" if unit == "1" else unit, **notes})

    def block(self, band: int, rows: slice, columns: slice) -> np.ndarray:
        place, notes = np.unravel_index(band - 1, self._array.shape[:-2] or (1,)), self._array.attrs
        stored = np.asarray(self._array[(*place[: self._array.ndim - 2], rows, columns)])
        values = floats(stored)
        for name in {"_FillValue", "missing_value", "nodata", "nodatavals"} & set(notes):
            codes = np.array(notes[name], dtype=float, ndmin=1)
            with np.errstate(over="ignore"):
                values[np.isin(values, codes.astype(values.dtype))] = np.nan
        scale = self._of_band(band, "scales", notes.get("scale_factor", 1))
        offset = self._of_band(band, "offsets", notes.get("add_offset", 0))
        return unpacked(values, float(scale), float(offset))

    def _of_band(self, band: int, name: str, usual: Any) -> Any:
        """rioxarray lists an attribute by band, where the bands differ in it."""
        listed = np.ravel(self._array.attrs.get(name, ()))
        return listed[band - 1] if len(listed) == len(self.labels) else np.ravel(usual)[0]


def to_data_array(raster: Raster) -> Any:
    xarray, grid, labels = needed("xarray", "to_xarray"), raster.grid, raster.labels
    mapping = {"GeoTransform": " ".join(map(repr, grid.transform))}
    axes: dict[str, dict[str, str]] = {"X": {}, "Y": {}}
    if raster.crs is not None:
        mapping |= {**raster.crs.to_cf(), "spatial_ref": raster.crs.to_wkt()}
        axes |= {each.get("axis", ""): each for each in raster.crs.cs_to_cf()}
    coordinates: dict[str, Any] = {"spatial_ref": ((), 0, mapping)}
    west, width, shear, north, tilt, height = grid.transform
    rows, columns = (np.arange(size) + 0.5 for size in grid.shape)
    if shear or tilt:
        coordinates["xc"] = ("y", "x"), west + width * columns + shear * rows[:, None]
        coordinates["yc"] = ("y", "x"), north + tilt * columns + height * rows[:, None]
    else:
        coordinates["x"] = "x", west + width * columns, axes["X"]
        coordinates["y"] = "y", north + height * rows, axes["Y"]
    times = times_of(labels) or _dates(labels)
    axis = "time" if len(times) else "band"
    coordinates[axis] = times if len(times) else np.arange(len(labels)) + 1
    notes: dict[str, Any] = {key.lower(): value for key, value in raster.analyte.tags.items()}
    if raster.analyte.unit:
        notes["units"] = raster.analyte.unit
    if any(labels):
        notes["long_name"] = labels[0] if len(labels) == 1 else tuple(labels)
    array = xarray.DataArray(raster.values.copy(), coordinates, (axis, "y", "x"), attrs=notes)
    array = array.squeeze(axis) if len(labels) == 1 else array
    array.encoding.update(grid_mapping="spatial_ref", _FillValue=np.nan)
    return array


def _dates(labels: list[str]) -> Any:
    """Read labels that each end in a date."""
    try:
        days = np.array([label[-10:] if label[-3:-2] == "-" else "?" for label in labels], "M8[D]")
    except ValueError:
        return []
    return days.astype("M8[ns]") if latest_band(labels) else []


def _only_variable(dataset: Any) -> Any:
    grids = (name for name, each in dataset.data_vars.items() if each.ndim > 1)
    maps = [name for name in grids if not str(name).endswith(("_bnds", "_bounds"))]
    if len(maps) != 1:
        names = ", ".join(map(str, maps)) or "none"
        raise InputError(
            f"The Dataset must have one raster, and it has: {names}. Give dataset[name]."
        )
    return dataset[maps[0]].assign_attrs({**dataset.attrs, **dataset[maps[0]].attrs})


def _axis(array: Any, axis: str) -> Any:
    for name in array.dims:
        notes = array[name].attrs
        words = (name, notes.get("axis"), notes.get("standard_name"))
        if any(str(word).lower() in _NAMES[axis] for word in words):
            return name
    # This is what rioxarray's set_spatial_dims leaves.
    if name := getattr(getattr(array, "rio", None), f"_{axis}_dim", None):
        return name
    names = ", ".join(map(str, array.dims)) or "none"
    raise InputError(f"The array's dimensions are {names}. Rename those of the map to x and y.")


def _grid_mapping(array: Any, given: Any) -> dict[str, Any]:
    named = array.encoding.get("grid_mapping") or array.attrs.get("grid_mapping")
    variables = {**getattr(given, "data_vars", {}), **array.coords}
    found = [variables[at] for at in (named, "spatial_ref", "crs") if at in variables]
    if named and not found and (source := array.encoding.get("source")):
        # xarray leaves the CRS behind when one variable is taken from a file's Dataset.
        with suppress(OSError, ValueError, KeyError), needed("xarray").open_dataset(source) as file:
            found = [file[named]]
    return dict(found[0].attrs) if found else {}


def _crs(array: Any, mapping: dict[str, Any]) -> Any:
    told = mapping.get("crs_wkt") or mapping.get("spatial_ref") or array.attrs.get("crs")
    if not told and "grid_mapping_name" in mapping:
        try:
            told = CRS.from_cf(mapping)
        except (CRSError, KeyError):
            raise InputError("The array's grid mapping is no CRS. Use rio.write_crs.") from None
    x = array[array.dims[-1]]
    degrees = str(x.attrs.get("units")).startswith("degree") or x.name in ("lon", "longitude")
    return as_crs(told) or (WGS84 if degrees else None)


def _grid(array: Any, told: list[float]) -> Grid:
    """The coordinates place the cells, since the transform that is `told` outlives a selection."""
    shape, (y, x) = array.shape[-2:], array.dims[-2:]
    usual = Grid(tuple(told), shape) if len(told) == 6 else None
    if x in array.coords and y in array.coords:
        eastings, northings = array[x].values[None, :], array[y].values[:, None]
    elif {"xc", "yc"} <= set(array.coords):
        eastings, northings = (array[each].transpose(y, x).values for each in ("xc", "yc"))
    elif usual:
        return usual
    else:
        raise InputError("The array has no place on the map. Give it x and y coordinates.")
    # Coordinates in single precision are off by up to a few tenths of a metre.
    noise = max(np.spacing(np.abs(each).max()) for each in (eastings, northings))
    eastings, northings = np.broadcast_arrays(eastings.astype(float), northings.astype(float))
    top = np.column_stack([eastings[0], northings[0]])
    left = np.column_stack([eastings[:, 0], northings[:, 0]])
    steps = [(at[-1] - at[0]) / max(len(at) - 1, 1) for at in (top, left)]
    side = np.abs(steps).max()
    known = usual.axes if usual else np.diag([side, -side])
    along, down = (step if step.any() else other for step, other in zip(steps, known))
    origin = top[0] - (along + down) / 2
    found = Grid(tuple(np.column_stack([origin, along, down]).ravel().tolist()), shape)

    def fits(grid: Grid, slack: float) -> bool:
        cells = np.r_[np.arange(shape[1]), np.arange(shape[0]) * shape[1]]
        off = np.abs(grid.centres(cells) - np.vstack([top, left])).max()
        return bool(off < min(slack * grid.sides.min() + 2 * noise, 0.3 * grid.sides.min()))

    if usual and fits(usual, 1e-6):
        return usual
    if not fits(found, 0.01):
        raise InputError("The array's x or y are not evenly spaced. Resample it to a regular grid.")
    return found


def _labels(array: Any) -> list[str]:
    """Label each band by its description, or else by its time."""
    axes, count = array.dims[:-2], int(np.prod(array.shape[:-2]))
    names = array.attrs.get("long_name", "")
    if not isinstance(names, str) and "band" in array.coords and array["band"].dtype.kind in "iu":
        # The descriptions of all bands stay with an array of some of them.
        numbers = np.ravel(array["band"])
        if len(numbers) == count and 1 <= numbers.min() <= numbers.max() <= len(names):
            return [str(names[each - 1] or "") for each in numbers]
    scalars = [name for name, each in array.coords.items() if not each.ndim]
    places = itertools.product(*(np.ravel(array[name]) for name in (*axes, *scalars)))
    labels = [_label(dict(zip((*axes, *scalars), place))) for place in places]
    described = [names] if isinstance(names, str) else list(names)
    ordered = all(array[at].to_index().is_monotonic_increasing for at in axes)
    fitting = len(described) == count and (not any(labels) or (ordered and latest_band(described)))
    return list(map(str, described)) if fitting else labels


def _label(place: dict[Any, Any]) -> str:
    numbers = {}
    for name, value in place.items():
        if isinstance(value, np.datetime64):
            return str(np.datetime_as_string(value.astype("M8[s]"), "auto")).replace("T", " ")
        if hasattr(value, "strftime"):
            return str(value.strftime("%Y-%m-%d"))
        if isinstance(value, str):
            return str(value)
        if isinstance(value, np.timedelta64):
            value = value / np.timedelta64(1, "D")
        numbers[f"NETCDF_DIM_{name}"] = f"{value:.15g}"
    return band_label("", numbers)
