"""An argument's raster, of which only the cells that matter are read."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

import numpy as np

from ..core.bands import latest_band
from ..core.errors import InputError
from ..core.grid import Grid
from ..core.inputs.rasters import block_around, cell_means
from ..core.sentinels import blank_sentinels
from ..core.text import percent, tr
from ..hosts.python.crs import moved
from ..hosts.python.raster import GeoTiff, Raster
from .frame import Frame, must_move
from .run import Run
from .vectors import Area, VectorInput


class RasterInput:
    """One band, counted from 1, of the raster that an argument gives.

    With no `band`, it is the last time of a raster of times, and otherwise the first.
    """

    def __init__(self, run: Run, name: str, band: int | None = 1) -> None:
        self.run, self.name, value = run, name, run[name]
        if isinstance(value, (str, os.PathLike)):
            try:
                value = GeoTiff(Path(value))
            except InputError as error:
                raise InputError(str(error), name.upper()) from None
        elif not isinstance(value, Raster):
            raise InputError(tr("Give the path of a GeoTIFF, or a gwnet.Raster."), name.upper())
        self.source: GeoTiff | Raster = value
        self.grid, self.crs, count = self.source.grid, self.source.crs, len(self.source.labels)
        self.band = band or latest_band(self.source.labels) or 1
        if self.band > count:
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

        def values_at(working: np.ndarray) -> np.ndarray:
            points = self._own(working, frame)
            block, values = self._around(points, margin=0.01)
            found = block.cells_at(points)
            return np.where(found >= 0, values.ravel()[found], np.nan).astype(float)

        return cell_means(
            grid, cells, lambda at: self.grid.locate(self._own(at, frame)), values_at, geometric
        )

    def _own(self, working: np.ndarray, frame: Frame) -> np.ndarray:
        points = frame.from_working(working)
        if must_move(self.run, self.name, self.crs, frame.crs):
            return moved(points, frame.crs, self.crs, self.name.upper())
        return points

    def _around(self, points: np.ndarray, margin: float = -1e-6) -> tuple[Grid, Any]:
        """Read the block of cells that spans `points`, with NaN for no data."""
        grid, rows, columns = block_around(self.grid, points, self.name.upper(), margin)
        values = self.source.block(self.band, rows, columns)
        if warning := blank_sentinels(values):
            self.run.warn(warning, self.name)
        return grid, values
