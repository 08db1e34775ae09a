"""Where a well may go: the centres of some cells, or the user's own points.

Each candidate keeps one whole number as its id, however the set is narrowed.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Union

import numpy as np
from scipy.spatial import cKDTree

from ..grid import Grid
from ..progress import SILENT, Progress
from .discs import disc_coverage, disc_depth, disc_sums, rows_reached, tolerance


@dataclass(frozen=True, eq=False)
class CellCandidates:
    """The centres of the `allowed` cells. An id is a cell's number."""

    grid: Grid
    allowed: np.ndarray

    @cached_property
    def ids(self) -> np.ndarray:
        return np.flatnonzero(self.allowed)

    def points(self, ids: np.ndarray) -> np.ndarray:
        return self.grid.centres(ids)

    def cells(self, ids: np.ndarray) -> np.ndarray:
        return ids

    def costs(self, ids: np.ndarray) -> np.ndarray:
        return np.zeros(len(ids))

    def apart_from(self, wells: np.ndarray, closest: float) -> CellCandidates:
        """Keep the candidates farther than `closest` from every well."""
        crowded = disc_depth(self.grid, wells, closest - tolerance(self.grid)) > 0
        return replace(self, allowed=self.allowed & ~crowded)

    def nearest(self, points: np.ndarray) -> np.ndarray:
        """Return the candidates at the given points, as far as there are any."""
        cells = self.grid.cells_at(points)
        cells = cells[cells >= 0]
        return cells[self.allowed.ravel()[cells]]

    def thinned(self, factor: int) -> np.ndarray:
        """Return one candidate from each block of cells, the nearest to the block's centre."""
        chosen = np.full(self.grid.coarsened(factor).shape, -1)
        middle = (factor - 1) / 2
        offsets = sorted(
            np.ndindex(factor, factor), key=lambda at: np.hypot(*np.subtract(at, middle))
        )
        for row, column in offsets:
            allowed = self.allowed[row::factor, column::factor]
            blocks = chosen[: allowed.shape[0], : allowed.shape[1]]
            rows, columns = np.nonzero(allowed & (blocks < 0))
            blocks[rows, columns] = (
                (rows * factor + row) * self.grid.shape[1] + columns * factor + column
            )
        return np.sort(chosen[chosen >= 0])

    def sums(self, values: np.ndarray, distance: float, progress: Progress = SILENT) -> np.ndarray:
        """Sum a raster within `distance` of every candidate, in the order of `ids`."""
        return disc_sums(self.grid, values, distance, progress)[self.allowed]


@dataclass(frozen=True, eq=False)
class PointCandidates:
    """Points anywhere, each with a cost. An id is a row of `locations`; `ids` are on offer."""

    grid: Grid
    locations: np.ndarray
    prices: np.ndarray
    ids: np.ndarray

    @classmethod
    def at(cls, grid: Grid, points: np.ndarray, costs: np.ndarray | None = None) -> PointCandidates:
        prices = np.zeros(len(points)) if costs is None else np.asarray(costs, dtype=float)
        return cls(grid, np.asarray(points, dtype=float), prices, np.arange(len(points)))

    @cached_property
    def _tree(self) -> cKDTree:
        return cKDTree(self.locations[self.ids])

    def points(self, ids: np.ndarray) -> np.ndarray:
        return self.locations[ids]

    def cells(self, ids: np.ndarray) -> np.ndarray:
        """Return the cell under each candidate, or −1."""
        return self.grid.cells_at(self.locations[ids])

    def costs(self, ids: np.ndarray) -> np.ndarray:
        return self.prices[ids]

    def apart_from(self, wells: np.ndarray, closest: float) -> PointCandidates:
        """Keep the candidates farther than `closest` from every well."""
        if not len(wells):
            return self
        distances, _ = cKDTree(wells).query(self.locations[self.ids])
        return replace(self, ids=self.ids[distances > closest])

    def nearest(self, points: np.ndarray) -> np.ndarray:
        """Return the candidate nearest to each point."""
        return self.ids[self._tree.query(points)[1]]

    def thinned(self, factor: int) -> np.ndarray:
        """Return the cheapest candidate of each block of cells, or the nearest to its centre."""
        places = self.grid.coarsened(factor).locate(self.locations[self.ids])
        blocks = np.round(places)
        order = np.lexsort((np.hypot(*(places - blocks).T), self.prices[self.ids]))
        _, first = np.unique(blocks[order], axis=0, return_index=True)
        return np.sort(self.ids[order[first]])

    def sums(self, values: np.ndarray, distance: float, progress: Progress = SILENT) -> np.ndarray:
        """Sum a raster within `distance` of every candidate, in the order of `ids`."""
        batch = int(2e6 / (2 * rows_reached(self.grid, distance) + 1)) + 1
        sums = [np.zeros(0)]
        for start in range(0, len(self.ids), batch):
            progress.advance(start / len(self.ids))
            points = self.locations[self.ids[start : start + batch]]
            sums.append(disc_coverage(self.grid, points, distance).sums(values.ravel()))
        return np.concatenate(sums)


Candidates = Union[CellCandidates, PointCandidates]
