"""Coordinate reference systems through pyproj, which QGIS must never import."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import numpy as np
from pyproj import CRS, Transformer
from pyproj.exceptions import ProjError

from ...core.errors import InputError
from ...core.text import tr

WGS84 = CRS.from_epsg(4326)


def as_crs(given: Any, parameter: str | None = None) -> CRS | None:
    """Read whatever pyproj knows as a CRS, and keep its horizontal part. None is no CRS."""
    if given is None or given == "":
        return None
    try:
        crs = CRS.from_user_input(given)
    except ProjError:
        message = tr("“{value}” is not a CRS. Give one such as EPSG:32616.", value=given)
        raise InputError(message, parameter) from None
    crs = crs.to_2d() if hasattr(crs, "to_2d") else (crs.sub_crs_list or [crs])[0]
    return WGS84 if crs.equals(WGS84, ignore_axis_order=True) else crs


def believable(crs: CRS | None, points: np.ndarray) -> CRS | None:
    """Drop an undefined CRS, and the degrees that GeoJSON claims for any coordinates."""
    if crs is None or crs.name.startswith("Undefined"):
        return None
    return None if crs.is_geographic and (np.abs(points) > [361, 91]).any() else crs


def crs_name(crs: CRS) -> str:
    code = crs.to_authority(min_confidence=90)
    return ":".join(code) if code else str(crs.name)


@lru_cache(maxsize=16)
def _transformer(source: CRS, target: CRS) -> Transformer:
    return Transformer.from_crs(source, target, always_xy=True)


def moved(points: np.ndarray, source: CRS, target: CRS, parameter: str | None = None) -> np.ndarray:
    """Return points in another CRS. Easting or longitude comes first, whatever the CRS says."""
    try:
        result = np.column_stack(_transformer(source, target).transform(*points.T.tolist()))
    except ProjError:
        result = np.full(1, np.nan)
    if not np.isfinite(result).all():
        message = tr(
            "The coordinates cannot be moved from {source} to {target}. Check the CRS of each.",
            source=crs_name(source),
            target=crs_name(target),
        )
        raise InputError(message, parameter)
    return result
