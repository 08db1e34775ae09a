"""A finite-difference model's grid of uneven rows and columns, and a regular raster of it."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from .grid import Grid, check_cell_count


@dataclass(frozen=True, eq=False)
class ModelGrid:
    """Column `widths` (DELR) and row `heights` (DELC), with the first row at the top.

    As in MODFLOW 6, `origin` is the lower left corner and `rotation` turns the grid anticlockwise
    about it, in degrees. `metres` is the length of the model's unit, where a file states it.
    `inactive` lists the values that mark cells without a result, and `active` is IDOMAIN > 0.
    """

    widths: np.ndarray
    heights: np.ndarray
    layers: int
    origin: tuple[float, float] = (0.0, 0.0)
    rotation: float = 0.0
    metres: float | None = None
    inactive: tuple[float, ...] = ()
    active: np.ndarray | None = None
    crs: str = ""

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.heights), len(self.widths)

    def raster(self, cell_size: float | None = None, bands: int = 1) -> Resampling:
        """Lay regular cells over the model, turned with it. By default they are its smallest."""
        width, height = (
            (self.widths.min(), self.heights.min()) if cell_size is None else (cell_size,) * 2
        )
        sides = np.array([self.widths.sum(), self.heights.sum()])
        check_cell_count(sides, width, height, bands)
        cosine, sine = (
            round(part(math.radians(self.rotation)), 15) for part in (math.cos, math.sin)
        )
        west, north = self.origin[0] - sine * sides[1], self.origin[1] + cosine * sides[1]
        transform = (west, cosine * width, sine * height, north, sine * width, -cosine * height)
        rows, columns = _under(self.heights, height), _under(self.widths, width)
        return Resampling(
            Grid(tuple(map(float, transform)), (len(rows), len(columns))), rows, columns
        )


@dataclass(frozen=True, eq=False)
class Resampling:
    """Each raster cell takes the value of the model cell under its centre."""

    grid: Grid
    rows: np.ndarray
    columns: np.ndarray

    def __call__(self, values: np.ndarray) -> np.ndarray:
        return values[np.ix_(self.rows, self.columns)]

    @property
    def cells_sampled(self) -> int:
        return len(np.unique(self.rows)) * len(np.unique(self.columns))


@dataclass(frozen=True, eq=False)
class LayerMaps:
    """`values` holds the model's cells at each time, with NaN in inactive and dry cells.

    `peak` is the highest value of any layer, and `peak_layer` where it is.
    """

    label: str
    times: list[float]
    layer: int
    values: list[np.ndarray]
    peak: float
    peak_layer: int

    @property
    def last_with_data(self) -> int:
        """The last band, counted from 1, that is not empty."""
        return max(band for band, each in enumerate(self.values, 1) if not np.isnan(each).all())


def _under(sizes: np.ndarray, step: float) -> np.ndarray:
    """Return the model cell under each regular cell's centre, along one axis.

    >>> _under(np.array([20.0, 10.0, 30.0]), 10.0)
    array([0, 0, 1, 2, 2, 2])
    """
    edges = np.cumsum(sizes)
    centres = (np.arange(max(round(edges[-1] / step), 1)) + 0.5) * step
    return np.minimum(np.searchsorted(edges, centres, side="right"), len(sizes) - 1)
