"""The cells of a parameter's raster that matter, and their values on another grid."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ..core.analyte import Analyte
from ..core.bands import latest_band
from ..core.errors import InputError
from ..core.grid import MOST_CELLS, Grid
from ..core.sentinels import blank_sentinels
from ..core.text import tr
from ..job import Crs, Job
from .frame import Frame, believable, moved, no_overlap, warn_of_no_crs

_CELLS_PER_READ = 1_000_000


class RasterInput:
    """One band of a parameter's raster. `grid` is in the raster's own coordinates."""

    def __init__(
        self,
        job: Job,
        name: str,
        band_parameter: str | None = None,
        value: Any = None,
        latest: bool = False,
    ) -> None:
        """`value` is one of several rasters that the parameter stands for.

        With no band given, the first is read, or the `latest` of a raster of times.
        """
        self.job, self.name = job, name
        self.source = job.host.raster(name, job.value(name) if value is None else value)
        self.grid, self.labels = self.source.grid, self.source.labels
        self.crs = believable(self.source.crs, self.grid.corners)
        self.codes_found: str | None = None
        if band_parameter and job.given(band_parameter):
            self.band = job.integer(band_parameter)
        else:
            self.band = (latest_band(self.labels) if latest else None) or 1
        if not 1 <= self.band <= len(self.labels):
            message = tr(
                "“{layer}” has no band {band}. Choose a band from 1 to {count}.",
                layer=self.source.title,
                band=self.band,
                count=len(self.labels),
            )
            raise InputError(message, band_parameter)
        size = tr("{columns} × {rows} cells", columns=self.grid.shape[1], rows=self.grid.shape[0])
        job.note_layer(name, self.source.title, size)

    @property
    def analyte(self) -> Analyte:
        """What the raster says that it measures."""
        return self.source.analyte(self.band)

    def crs_beside(self, domain: Crs | None) -> Crs | None:
        """Return the raster's CRS, or if it has none, the domain's."""
        if domain and not self.crs:
            message = tr(
                "The raster has no usable CRS, so it is taken to share that of the domain."
            )
            self.job.warn(message, self.name)
        return self.crs or domain

    def read_around(self, points: np.ndarray) -> tuple[Grid, np.ndarray]:
        """Read the block of cells that spans `points`, with NaN for no data."""
        grid, rows, columns = _block_around(self.grid, points, self.name)
        strips, height = [], max(1, _CELLS_PER_READ // grid.shape[1])
        for top in range(rows.start, rows.stop, height):
            self.job.advance(0.0)
            strips.append(self._read(slice(top, min(top + height, rows.stop)), columns))
        values = np.vstack(strips)
        if (warning := blank_sentinels(values)) and self.codes_found is None:
            self.job.warn(warning, self.name)
            self.codes_found = warning
        return grid, values

    def at(self, points: np.ndarray, frame: Frame, smooth: bool = False) -> np.ndarray:
        """Return the value at each working point, with NaN for no data.

        It is that of the point's cell, or if `smooth` a blend of the cells round it.
        """
        warn_of_no_crs(self.job, self.name, self.crs, frame.crs)
        points = self._in_own_crs(points, frame)
        # A point on the edge of a cell belongs to the next, so the block is a little wider.
        places, margin = self.grid.locate(points) + 0.5, 2.0 if smooth else 0.01
        ends = np.array([places.min(axis=0) - margin, places.max(axis=0) + margin])
        if (ends[1] <= 0).any() or (ends[0] >= self.grid.shape[::-1]).any():
            raise InputError(no_overlap(self.grid.corners, points), self.name)
        grid, values = self.read_around(self.grid.origin + ends @ self.grid.axes)
        if smooth:
            return grid.interpolated(values, points)
        cells = grid.cells_at(points)
        return np.where(cells >= 0, values.ravel()[cells], np.nan).astype(float)

    def means(
        self, grid: Grid, cells: np.ndarray, frame: Frame, geometric: bool = False
    ) -> np.ndarray:
        """Average the data over cells of a working grid, at enough points to miss no detail."""
        corner = grid.centres(cells[:1]) + np.vstack([[0, 0], grid.axes])
        side = self.grid.locate(self._in_own_crs(corner, frame))
        ratio = np.abs(side[1:] - side[:1]).max()
        count = int(np.clip(math.ceil(ratio - 1e-3), 1, max((2e6 / len(cells)) ** 0.5, 1)))
        steps = (np.arange(count) + 0.5) / count - 0.5
        offsets = np.array(np.meshgrid(steps, steps)).reshape(2, -1).T @ grid.axes
        points = (grid.centres(cells)[:, None] + offsets).reshape(-1, 2)
        values = self.at(points, frame).reshape(len(cells), -1)
        if geometric:
            values = np.log(np.maximum(values, 1e-300))
        known = np.isfinite(values).sum(axis=1)
        means = np.where(known, np.nansum(values, axis=1) / np.maximum(known, 1), np.nan)
        return np.exp(means) if geometric else means

    def _in_own_crs(self, working: np.ndarray, frame: Frame) -> np.ndarray:
        return moved(self.job, frame.from_working(working), frame.crs, self.crs)

    def _read(self, rows: slice, columns: slice) -> np.ndarray:
        try:
            return self.source.block(self.band, rows, columns)
        except OSError as error:
            message = tr(
                "The raster cannot be read ({error}). It may be cut short; export it again.",
                error=str(error).partition("\n")[0],
            )
            raise InputError(message, self.name) from None


def _block_around(whole: Grid, points: np.ndarray, parameter: str) -> tuple[Grid, slice, slice]:
    """Return the block of cells that spans `points`, with its rows and columns."""
    places, size = whole.locate(points) + 0.5, whole.shape[::-1]
    first = np.clip(np.floor(places.min(axis=0) + 1e-6), 0, size).astype(int).tolist()
    last = np.clip(np.ceil(places.max(axis=0) - 1e-6), 0, size).astype(int).tolist()
    columns, rows = map(slice, first, last)
    grid = whole.window(rows, columns)
    if min(grid.shape) <= 0:
        raise InputError(no_overlap(whole.corners, points), parameter)
    if grid.size > MOST_CELLS:
        message = tr(
            "The domain spans {count} cells, and the limit is {most}. Resample the raster to "
            "cells of {size} or larger, or draw a smaller domain.",
            count=float(grid.size),
            most=float(MOST_CELLS),
            size=float(grid.sides.max() * math.sqrt(grid.size / MOST_CELLS) * 1.01),
        )
        raise InputError(message, parameter)
    return grid, rows, columns
