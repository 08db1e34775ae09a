"""An argument's raster, of which only the cells that matter are read."""

from __future__ import annotations

import math
import os
from pathlib import Path
from typing import Any

import numpy as np

from ..core.errors import InputError
from ..core.grid import MOST_CELLS, Grid
from ..core.inputs.frame import no_overlap
from ..core.text import percent, tr
from ..files.crs import moved
from ..files.geotiff import GeoTiff, Raster, blank_sentinels
from .frame import Frame, must_move
from .run import Run
from .vectors import Area, VectorInput


class RasterInput:
    """One band, counted from 1, of the raster that an argument gives."""

    def __init__(self, run: Run, name: str, band: int = 1) -> None:
        self.run, self.name, self.band, value = run, name, band, run[name]
        if isinstance(value, (str, os.PathLike)):
            try:
                value = GeoTiff(Path(value))
            except InputError as error:
                raise InputError(str(error), name.upper()) from None
        elif not isinstance(value, Raster):
            raise InputError(tr("Give the path of a GeoTIFF, or a gwnet.Raster."), name.upper())
        self.source: GeoTiff | Raster = value
        self.grid, self.crs, count = self.source.grid, self.source.crs, len(self.source.labels)
        if band > count:
            message = tr(
                "There is no band {band}. Choose from 1 to {count}.", band=band, count=count
            )
            raise InputError(message, "BAND")

    def over_domain(self) -> tuple[Frame, Area, Grid, np.ndarray]:
        """Work in this raster's CRS: return the frame, the domain, and its block of cells."""
        outline, crs = VectorInput(self.run, "domain"), self.crs
        if crs is None:
            crs = outline.crs
            must_move(self.run, self.name, None, crs)
        area = outline.domain(crs)
        grid, values = self._around(np.vstack(area.rings()))
        cells = np.isfinite(values[area.mask(grid)]).sum()
        if cells > 100 and (known := 100 * cells * grid.cell_area / area.geometry.area) < 80:
            message = tr(
                "The raster has data for only {share} of the domain.", share=percent(known)
            )
            self.run.warn(message, self.name)
        return Frame.around(self.run, crs, grid.corners), area, grid, values

    def means(
        self, grid: Grid, cells: np.ndarray, frame: Frame, geometric: bool = False
    ) -> np.ndarray:
        """Average the data over cells of a working grid, so that no fine detail is missed."""
        side = self._own(grid.centres(cells[:1]) + np.vstack([[0, 0], grid.axes]), frame)
        ratio = np.abs(self.grid.locate(side[1:]) - self.grid.locate(side[:1])).max()
        count = int(np.clip(math.ceil(ratio - 1e-3), 1, max((2e6 / len(cells)) ** 0.5, 1)))
        steps = (np.arange(count) + 0.5) / count - 0.5
        offsets = np.array(np.meshgrid(steps, steps)).reshape(2, -1).T @ grid.axes
        points = self._own((grid.centres(cells)[:, None] + offsets).reshape(-1, 2), frame)
        block, data = self._around(points, margin=0.01)
        found = block.cells_at(points).reshape(len(cells), -1)
        values = np.where(found >= 0, data.ravel()[found], np.nan).astype(float)
        if geometric:
            values = np.log(np.maximum(values, 1e-300))
        known = np.isfinite(values).sum(axis=1)
        means = np.where(known, np.nansum(values, axis=1) / np.maximum(known, 1), np.nan)
        return np.exp(means) if geometric else means

    def _own(self, working: np.ndarray, frame: Frame) -> np.ndarray:
        points = frame.from_working(working)
        if must_move(self.run, self.name, self.crs, frame.crs):
            return moved(points, frame.crs, self.crs, self.name.upper())
        return points

    def _around(self, points: np.ndarray, margin: float = -1e-6) -> tuple[Grid, Any]:
        """Read the block of cells that spans `points`, with NaN for no data."""
        places, size = self.grid.locate(points) + 0.5, self.grid.shape[::-1]
        first = np.clip(np.floor(places.min(axis=0) - margin), 0, size).astype(int).tolist()
        last = np.clip(np.ceil(places.max(axis=0) + margin), 0, size).astype(int).tolist()
        columns, rows = map(slice, first, last)
        grid = self.grid.window(rows, columns)
        if min(grid.shape) <= 0:
            raise InputError(no_overlap(self.grid.corners, points), self.name.upper())
        if grid.size > MOST_CELLS:
            message = tr(
                "The domain spans {count} cells, and the limit is {most}. Resample the raster to "
                "cells {factor} times as wide.",
                count=f"{grid.size:,}",
                most=f"{MOST_CELLS:,}",
                factor=math.ceil(math.sqrt(grid.size / MOST_CELLS)),
            )
            raise InputError(message, self.name.upper())
        values = self.source.block(self.band, rows, columns)
        if warning := blank_sentinels(values):
            self.run.warn(warning, self.name)
        return grid, values
