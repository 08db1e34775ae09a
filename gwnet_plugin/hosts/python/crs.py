"""Coordinate reference systems through pyproj, which QGIS must never import."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import numpy as np
from pyproj import CRS, Geod, Transformer
from pyproj.exceptions import ProjError

from ...core.errors import InputError
from ...job.crs import Crs

WGS84 = CRS.from_epsg(4326)
_UNITS = {1.0: "m", 0.3048: "ft", 1000.0: "km"}


def as_crs(given: Any) -> CRS | None:
    """Read whatever pyproj knows as a CRS, and keep its horizontal part. None is no CRS."""
    if given is None or (isinstance(given, str) and not given):
        return None
    try:
        crs = CRS.from_user_input(given)
    except ProjError:
        raise InputError(f"“{given}” is not a CRS. Give one such as EPSG:32616.") from None
    crs = crs.to_2d() if hasattr(crs, "to_2d") else (crs.sub_crs_list or [crs])[0]
    return WGS84 if crs.equals(WGS84, ignore_axis_order=True) else crs


def find(given: Any) -> Crs | None:
    """Describe a CRS for a job, or return None if that is no CRS."""
    try:
        crs = as_crs(given)
    except InputError:
        return None
    return None if crs is None or crs.is_vertical else _described(crs)


@lru_cache(maxsize=16)
def _described(crs: CRS) -> Crs:
    """A CRS that has a code is known by it, however a file words it."""
    code = ":".join(crs.to_authority(min_confidence=70) or ())
    if code and not _alike(crs, CRS(code)):
        code = ""
    crs = CRS(code) if code else crs
    axis = crs.axis_info[0]
    metres = axis.unit_conversion_factor
    unit = "deg" if crs.is_geographic else _UNITS.get(round(metres, 4), axis.unit_name)
    name = code or ("a custom CRS" if crs.name == "unknown" else crs.name)
    return Crs(crs, name, code, crs.to_wkt(), crs.is_geographic, unit, metres)


def _alike(crs: CRS, coded: CRS) -> bool:
    """PROJ also offers a code for a CRS that shares only its ellipsoid with it."""
    return bool(crs.datum == coded.datum or crs.equals(coded, ignore_axis_order=True))


@lru_cache(maxsize=16)
def _transformer(source: CRS, target: CRS) -> Transformer:
    return Transformer.from_crs(source, target, always_xy=True)


def moved(points: np.ndarray, source: CRS, target: CRS) -> np.ndarray:
    """Return points in another CRS, with easting or longitude first; not finite where it fails."""
    try:
        # pyproj takes an array of one value for a number, of which numpy warns.
        axes = points.T.tolist() if len(points) == 1 else points.T
        return np.column_stack(_transformer(source, target).transform(*axes))
    except ProjError:
        return np.full(points.shape, np.nan)


def transform(points: np.ndarray, source: Crs, target: Crs) -> np.ndarray:
    return moved(points, source.native, target.native)


def measure(crs: Crs, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """Return the metres on the ground from each start to its end; NaN off the Earth."""
    lines = np.hstack([moved(each, crs.native, WGS84) for each in (starts, ends)])
    return np.array(Geod(ellps="GRS80").inv(*lines.T.tolist())[2])
