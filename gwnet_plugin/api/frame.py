"""The working coordinates, chosen by the rules of docs/conventions.md."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from pyproj import CRS, Geod

from ..core.errors import InputError
from ..core.grid import Grid
from ..core.setting import Setting
from ..core.table import Table
from ..core.text import percent, tr
from ..files.crs import WGS84, crs_name, moved
from ..files.geojson import Layer
from ..files.geotiff import Raster
from .run import Run

_TOLERATED, _REFUSED = 0.01, 0.05
_UNITS = {1.0: "m", 0.3048: "ft", 1000.0: "km"}


@dataclass(frozen=True, eq=False)
class Frame:
    """A CRS, and the `matrix` that stretches its coordinates so that lengths are true.

    `metres` is the length of one working unit, where that is known.
    """

    crs: CRS | None
    matrix: np.ndarray
    unit: str
    description: str
    metres: float | None

    @classmethod
    def around(cls, run: Run, crs: CRS | None, corners: np.ndarray) -> Frame:
        """Keep the CRS, stretched to local metres where it is unfit to measure in."""
        if crs is None:
            text = tr("The site has no CRS. Lengths are in the unit of its coordinates.")
            frame = cls(None, np.eye(2), tr("map units"), text, None)
        elif (stretch := _needed_stretch(crs, corners)) is None:
            axis = crs.axis_info[0]
            unit = _UNITS.get(round(axis.unit_conversion_factor, 4), axis.unit_name)
            text = tr(
                "The working CRS is {name}. Lengths are in its unit ({unit}).",
                name=crs_name(crs),
                unit=unit,
            )
            frame = cls(crs, np.eye(2), unit, text, axis.unit_conversion_factor)
        else:
            frame = cls(crs, stretch, "m", _judged(run, crs, stretch, corners), 1.0)
        run.say(frame.description)
        return frame

    @classmethod
    def for_new_grid(cls, run: Run, crs: CRS | None, corners: np.ndarray) -> Frame:
        """With no raster to line up with, replace a CRS that is unfit to measure in by UTM."""
        if crs is not None and _needed_stretch(crs, corners) is not None:
            longitude, latitude = moved(corners.mean(axis=0)[None], crs, WGS84)[0]
            zone = int((longitude + 180) // 6) % 60 + (32601 if latitude >= 0 else 32701)
            local = CRS.from_epsg(zone)
            crs, corners = local, moved(corners, crs, local, "DOMAIN")
        return cls.around(run, crs, corners)

    def to_working(self, points: np.ndarray) -> np.ndarray:
        return points @ self.matrix

    def from_working(self, points: np.ndarray) -> np.ndarray:
        return points @ np.linalg.inv(self.matrix)

    def in_crs(self, grid: Grid) -> Grid:
        return grid.mapped(np.linalg.inv(self.matrix))

    def setting(
        self, domain: Sequence[np.ndarray] = (), exclusions: Sequence[np.ndarray] = ()
    ) -> Setting:
        """Describe the site for a report, given rings in the frame's CRS."""
        rings = [list(map(self.to_working, each)) for each in (domain, exclusions)]
        return Setting(self.unit, self.description, self.matrix, rings[0], rings[1])

    def points(self, table: Table, working: np.ndarray) -> Layer:
        """Make an output layer with a point for each row."""
        return Layer.of_table(table, shapely.points(self.from_working(working)), self.crs)

    def raster(self, grid: Grid, values: Any, *labels: str) -> Raster:
        """Make an output raster on a grid in the CRS, in single precision where that holds it."""
        values = np.asarray(values)
        size = np.abs(values[np.isfinite(values)]).max(initial=0.0)
        single = not size or 1e-25 < size < 1e18
        return Raster(values.astype("f4" if single else "f8"), grid.transform, self.crs, labels)


def _judged(run: Run, crs: CRS, stretch: np.ndarray, corners: np.ndarray) -> str:
    """Describe a stretch by the error that it leaves, and warn or refuse if that is large."""
    at_corners = (_stretch(crs, corner, corners) for corner in corners)
    error = max(1.0 if at is None else _error(np.linalg.solve(stretch, at)) for at in at_corners)
    text = tr(
        "{name} does not keep lengths at this site, so the work is done in local metres. They "
        "are off by up to {error} at its corners.",
        name=crs_name(crs),
        error=percent(100 * error, 2),
    )
    remedy = tr("Reproject the layers to a CRS made for the region.")
    if error > _REFUSED:
        raise InputError(f"{text} {remedy}", "DOMAIN")
    if error > _TOLERATED:
        run.warn(f"{text} {remedy}")
    return text


def _needed_stretch(crs: CRS, corners: np.ndarray) -> np.ndarray | None:
    stretch = _stretch(crs, corners.mean(axis=0), corners)
    if stretch is None or crs.is_geographic:
        return stretch
    fit = _error(stretch / crs.axis_info[0].unit_conversion_factor) <= _TOLERATED
    return None if fit else stretch


def _stretch(crs: CRS, point: np.ndarray, corners: np.ndarray) -> np.ndarray | None:
    """Return the matrix that turns small steps at `point` into metres; None if not on the Earth."""
    step = max(float(np.ptp(corners, axis=0).max()) / 100, 1e-4 if crs.is_geographic else 10.0)
    halves = np.array([[1, 0], [0, 1], [1, 1]]) * step / 2
    try:
        starts, ends = (moved(point + side * halves, crs, WGS84) for side in (-1, 1))
    except InputError:
        return None
    east, north, across = (Geod(ellps="GRS80").inv(*starts.T, *ends.T)[2] / step) ** 2
    shear = (across - east - north) / 2
    metric = np.array([[east, shear], [shear, north]])
    if not np.isfinite(metric).all() or np.linalg.det(metric) <= 0:
        return None
    squares, directions = np.linalg.eigh(metric)
    return directions * np.sqrt(squares) @ directions.T


def _error(stretch: np.ndarray) -> float:
    return float(np.abs(np.linalg.svd(stretch, compute_uv=False) - 1).max())


def must_move(run: Run, name: str, own: CRS | None, site: CRS | None) -> bool:
    """Tell whether a layer is in another CRS than the site. One with none is taken to share it."""
    if site is not None and own is None:
        run.warn(tr("It has no usable CRS, so it is taken to be {crs}.", crs=crs_name(site)), name)
    return site is not None and own is not None and site != own


def no_overlap(name: str, own: np.ndarray, domain: np.ndarray) -> InputError:
    """Word the refusal of a layer that misses the domain, with both extents."""

    def extent(points: np.ndarray) -> str:
        (west, south), (east, north) = points.min(axis=0), points.max(axis=0)
        return f"x {west:.8g} … {east:.8g}, y {south:.8g} … {north:.8g}"

    message = tr(
        "The layer ({own}) does not overlap the domain ({domain}). Check the CRS of each.",
        own=extent(own),
        domain=extent(domain),
    )
    return InputError(message, name.upper())
