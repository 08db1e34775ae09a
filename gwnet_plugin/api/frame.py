"""The working coordinates of a site, measured with pyproj's CRSs."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely
from pyproj import CRS, Geod

from ..core.analyte import UNKNOWN, Analyte
from ..core.errors import InputError
from ..core.grid import Grid
from ..core.inputs.frame import BaseFrame, Ruler, utm_zone, warn_of_no_crs
from ..core.table import Table
from ..hosts.python.crs import WGS84, crs_name, moved
from ..hosts.python.layer import Layer
from ..hosts.python.raster import Raster
from .run import Run

_UNITS = {1.0: "m", 0.3048: "ft", 1000.0: "km"}


class Frame(BaseFrame):
    crs: CRS | None

    @classmethod
    def around(cls, run: Run, crs: CRS | None, corners: np.ndarray) -> Frame:
        """Keep the CRS, stretched to local metres where it is unfit to measure in."""
        frame = cls.measured(run, crs, None if crs is None else _ruler(crs), corners)
        run.say(frame.description)
        return frame

    @classmethod
    def for_new_grid(cls, run: Run, crs: CRS | None, corners: np.ndarray) -> Frame:
        """With no raster to line up with, replace a CRS that is unfit to measure in by UTM."""
        if crs is not None and _ruler(crs).needed_stretch(corners) is not None:
            local = CRS.from_epsg(utm_zone(*moved(corners.mean(axis=0)[None], crs, WGS84)[0]))
            crs, corners = local, moved(corners, crs, local, "DOMAIN")
        return cls.around(run, crs, corners)

    def points(self, table: Table, working: np.ndarray) -> Layer:
        """Make an output layer with a point for each row."""
        return Layer.of_table(table, shapely.points(self.from_working(working)), self.crs)

    def raster(self, grid: Grid, values: Any, *labels: str, analyte: Analyte = UNKNOWN) -> Raster:
        """Make an output raster on a grid in the CRS, in single precision where that holds it."""
        values = np.asarray(values)
        size = np.abs(values[np.isfinite(values)]).max(initial=0.0)
        single = not size or 1e-25 < size < 1e18
        values = values.astype("f4" if single else "f8")
        return Raster(values, grid.transform, self.crs, labels, analyte=analyte)


def _ruler(crs: CRS) -> Ruler:
    def measure(starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
        try:
            starts, ends = moved(starts, crs, WGS84), moved(ends, crs, WGS84)
        except InputError:
            return np.full(len(starts), np.nan)
        return Geod(ellps="GRS80").inv(*starts.T, *ends.T)[2]

    axis = crs.axis_info[0]
    unit = _UNITS.get(round(axis.unit_conversion_factor, 4), axis.unit_name)
    return Ruler(crs_name(crs), unit, axis.unit_conversion_factor, crs.is_geographic, measure)


def must_move(run: Run, name: str, own: CRS | None, site: CRS | None) -> bool:
    """Tell whether a layer is in another CRS than the site. One with none is taken to share it."""
    if site is not None and own is None:
        warn_of_no_crs(run, name)
    return site is not None and own is not None and site != own
