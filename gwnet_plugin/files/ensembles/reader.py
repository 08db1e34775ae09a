"""Read an ensemble from any NetCDF file of the documented shape, whichever program wrote it."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from datetime import date
from pathlib import Path
from typing import Any

import numpy as np
from scipy.io import netcdf_file

from ...core.analyte import Analyte
from ...core.ensembles.ensemble import Ensemble, Layout
from ...core.errors import InputError
from ...core.grid import Grid
from ...core.sentinels import is_sentinel
from ...core.text import listed, tr
from ..netcdf import Header, NetCdf
from ..text import check_file
from .writer import FORMAT

_AXES = ("realization", "time", "y", "x")
_OTHER_NAMES = {
    "realisation": "realization",
    "member": "realization",
    "lat": "y",
    "latitude": "y",
    "lon": "x",
    "longitude": "x",
}
_DAYS = {
    "d": 1.0,
    "day": 1.0,
    "h": 1 / 24,
    "hour": 1 / 24,
    "minute": 1 / 1440,
    "s": 1 / 86400,
    "second": 1 / 86400,
    "year": 365.25,
}
_VALUES_AT_ONCE = 4_000_000


class _Classic:
    """The file is mapped afresh for each read, so that what was read does not stay in memory."""

    def __init__(self, path: Path) -> None:
        self._path = path
        with path.open("rb") as stream, netcdf_file(stream, mmap=True) as file:
            self.attributes = dict(file._attributes)
            self.variables = {
                name: Header(each.dimensions, each.shape, dict(each._attributes))
                for name, each in file.variables.items()
            }

    def read(self, name: str, cut: tuple[slice, ...]) -> np.ndarray:
        with self._path.open("rb") as stream, netcdf_file(stream, mmap=True) as file:
            return np.array(file.variables[name].data[cut])


def open_ensemble(path: Path, netcdf4: Callable[[Path], NetCdf]) -> Ensemble:
    """Its axes may come in any order and direction, and its values may be packed."""
    check_file(path, "ENSEMBLE")
    with path.open("rb") as stream:
        magic = stream.read(4)
    if magic == b"CDF\x05":
        message = tr(
            "“{name}” is in NetCDF's CDF-5 form, which cannot be read. Save it as NetCDF-4.",
            name=path.name,
        )
        raise InputError(message, "ENSEMBLE")
    if magic not in (b"CDF\x01", b"CDF\x02", b"\x89HDF"):
        raise _no_ensemble(path, tr("it is not a NetCDF file"))
    try:
        file = _Classic(path) if magic in (b"CDF\x01", b"CDF\x02") else netcdf4(path)
        return _described(path, file)
    except InputError:
        raise
    except (ValueError, TypeError, IndexError, KeyError, RuntimeError, OSError):
        raise _cut_short(path) from None


def _described(path: Path, file: NetCdf) -> Ensemble:
    if float(np.ravel(file.attributes.get("gwnet_format", FORMAT))[0]) > FORMAT:
        raise _no_ensemble(path, tr("a newer gwnet wrote it"))
    fourfold = [name for name, each in file.variables.items() if len(each.dimensions) == 4]
    name = fourfold[0] if len(fourfold) == 1 else "concentration"
    if name not in fourfold:
        raise _no_ensemble(
            path, tr("its variables are {names}", names=listed(list(file.variables)))
        )
    variable = file.variables[name]
    axes = [_OTHER_NAMES.get(each.lower(), each.lower()) for each in variable.dimensions]
    if set(axes) != set(_AXES):
        raise _no_ensemble(
            path, tr("its dimensions are {names}", names=listed(variable.dimensions))
        )
    order = [axes.index(each) for each in _AXES]
    time, _, x = names = [variable.dimensions[place] for place in order[1:]]
    if missing := [each for each in names if each not in file.variables]:
        raise _no_ensemble(path, tr("it has no coordinates for {names}", names=listed(missing)))
    times, northings, eastings = (file.read(each, (slice(None),)).astype(float) for each in names)
    factor, start = _time_unit(path, _text(file.variables[time].attributes.get("units", "days")))
    if not len(times) or not np.isfinite(times).all() or (np.diff(times) <= 0).any():
        raise _no_ensemble(path, tr("its times do not rise"))
    mapping = file.variables.get(_text(variable.attributes.get("grid_mapping", "crs")))
    notes = mapping.attributes if mapping else {}
    grid = _grid(path, eastings, northings, _text(notes.get("GeoTransform", "")))
    wkt = _text(notes.get("crs_wkt", notes.get("spatial_ref", "")))
    unit = _text(file.variables[x].attributes.get("units", ""))
    unit = "degrees" if unit.startswith("degree") else "" if unit in ("1", "1.0") else unit
    layout = Layout(grid, times * factor, wkt, unit, _analyte(variable.attributes))
    flips = (
        slice(None, None, -1 if flipped else 1)
        for flipped in (northings[0] < northings[-1], eastings[0] > eastings[-1])
    )
    upright, count = (slice(None), slice(None), *flips), variable.shape[order[0]]

    def blocks() -> Iterator[np.ndarray]:
        size = max(_VALUES_AT_ONCE // (grid.size * len(times)), 1)
        for first in range(0, count, size):
            cut = tuple(
                slice(first, first + size) if each == _AXES[0] else slice(None) for each in axes
            )
            try:
                stored = file.read(name, cut)
            except (ValueError, RuntimeError, OSError):
                raise _cut_short(path) from None
            yield _unpacked(stored, variable.attributes).transpose(order)[upright]

    return Ensemble(layout, count, blocks, start)


def _analyte(attributes: Mapping[str, Any]) -> Analyte:
    """CF's `units` serve where `unit`, as the user wrote it, is missing."""
    tags = {
        name: _text(value) if isinstance(value, (bytes, str)) else np.ravel(value)[0]
        for name, value in attributes.items()
        if np.size(value)
    }
    if tags.get("units", "1") != "1":
        tags.setdefault("unit", tags["units"])
    return Analyte.from_tags(tags)


def _unpacked(stored: np.ndarray, attributes: Mapping[str, Any]) -> np.ndarray:
    values: np.ndarray = stored.astype(np.float32 if stored.dtype.str[1:] == "f4" else np.float64)
    missing = (values < 0) | (values > 1e18)
    missing[missing] = is_sentinel(values[missing])
    for name in {"_FillValue", "missing_value"} & set(attributes):
        for code in np.ravel(attributes[name]).astype(values.dtype):
            missing |= values == code
    values[missing] = np.nan
    scale, offset = (
        float(np.ravel(attributes.get(*each))[0])
        for each in (("scale_factor", 1), ("add_offset", 0))
    )
    return values if (scale, offset) == (1, 0) else values * scale + offset


def _grid(path: Path, eastings: np.ndarray, northings: np.ndarray, transform: str) -> Grid:
    """A single row or column takes its width from the geotransform, or else from the other axis."""
    steps = [
        np.ptp(each) / (len(each) - 1) if len(each) > 1 else 0.0 for each in (eastings, northings)
    ]
    for centres, step in zip((eastings, northings), steps):
        # Coordinates in single precision are off by up to a few tenths of a metre.
        slack = min(0.01 * step + 1.2e-7 * np.abs(centres).max(), 0.3 * step)
        if (
            len(centres) > 1
            and not np.abs(centres - np.linspace(centres[0], centres[-1], len(centres))).max()
            < slack
        ):
            raise _no_ensemble(path, tr("its x or y are not evenly spaced"))
    told = [abs(float(word)) for word in transform.split()[1::4]] or [max(steps) or 1.0] * 2
    width, height = (float(step or known) for step, known in zip(steps, told))
    west, north = float(eastings.min()) - width / 2, float(northings.max()) + height / 2
    return Grid((west, width, 0.0, north, 0.0, -height), (len(northings), len(eastings)))


def _time_unit(path: Path, units: str) -> tuple[float, date | None]:
    """Return the days in a unit, and the date of time 0 if the units name one."""
    word = (units.lower().split() or ["days"])[0]
    if (factor := _DAYS.get(word, _DAYS.get(word[:-1]))) is None:
        raise _no_ensemble(path, tr("its time is in “{units}”", units=units))
    since = re.search(r"since\s+(\d{4})-(\d\d?)-(\d\d?)", units)
    return factor, date(int(since[1]), int(since[2]), int(since[3])) if since else None


def _text(value: Any) -> str:
    return value.decode("utf-8", "replace") if isinstance(value, bytes) else str(value or "")


def _no_ensemble(path: Path, cause: str) -> InputError:
    message = tr(
        "“{name}” is no ensemble: {cause}. It needs concentration(realization, time, y, x), as "
        "“Simulate an ensemble of plumes” and “Import an ensemble of plumes” write it.",
        name=path.name,
        cause=cause,
    )
    return InputError(message, "ENSEMBLE")


def _cut_short(path: Path) -> InputError:
    return InputError(
        tr("“{name}” is cut short or damaged. Copy it or make it again.", name=path.name),
        "ENSEMBLE",
    )
