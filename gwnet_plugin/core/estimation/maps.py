"""What the realizations say together: maps of their quantiles, and their areas and masses."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ..grid import Grid
from ..progress import SILENT, Progress

QUANTILES = (0.05, 0.5, 0.95)

_VALUES_AT_ONCE = 2_000_000


class Interval(NamedTuple):
    """A best estimate, and the ends of its 90% interval."""

    low: float
    best: float
    high: float

    @classmethod
    def of(cls, values: np.ndarray) -> Interval:
        return cls(*map(float, np.quantile(values, QUANTILES)))

    def scaled(self, factor: float) -> Interval:
        return Interval(*(each * factor for each in self))


@dataclass(frozen=True, eq=False)
class Exceedance:
    """The `probability` that each cell exceeds the `standard`.

    For each realization, `areas` has the area above the standard, and `off_site` whether a part of
    it that is joined to the mapped plume reaches the domain's `edge`. `mapped` is the area that the
    median map has above the standard.
    """

    standard: float
    probability: np.ndarray
    areas: np.ndarray
    mapped: float
    edge: np.ndarray
    off_site: np.ndarray

    @property
    def area(self) -> Interval:
        """The area on the median map, in an interval that is widened to hold it if need be.

        A patch whose place is not known counts in every realization, and on no median map.
        """
        low, _, high = Interval.of(self.areas)
        return Interval(min(low, self.mapped), self.mapped, max(high, self.mapped))


@dataclass(frozen=True, eq=False)
class PlumeMaps:
    """The `QUANTILES` of each cell, with NaN outside the domain."""

    grid: Grid
    lower: np.ndarray
    median: np.ndarray
    upper: np.ndarray
    exceedance: Exceedance | None


def map_realizations(
    realizations: np.ndarray, grid: Grid, standard: float | None, progress: Progress = SILENT
) -> PlumeMaps:
    """Sort the realizations once, a block of cells at a time."""
    count, mask = len(realizations), np.isfinite(realizations[0])
    cells, flat = np.flatnonzero(mask), realizations.reshape(count, -1)
    edge = mask & ~ndimage.binary_erosion(mask)
    ranks = np.array(QUANTILES) * (count - 1)
    below, beyond = np.floor(ranks).astype(int), np.ceil(ranks).astype(int)
    maps = np.full((4, grid.size), np.nan, np.float32)
    counts, off_site = np.zeros(count), np.zeros(count, dtype=bool)
    step = max(_VALUES_AT_ONCE // count, 1)
    for start in range(0, len(cells), step):
        progress.advance(start / len(cells))
        some = cells[start : start + step]
        block = np.ascontiguousarray(flat[:, some].T)
        if standard is not None:
            above = block > standard
            maps[3, some] = above.mean(axis=1)
            counts += above.sum(axis=0)
            off_site |= above[edge.ravel()[some]].any(axis=0)
        block.sort(axis=1)
        maps[:3, some] = (
            block[:, below] + (ranks - below) * (block[:, beyond] - block[:, below])
        ).T
    lower, median, upper, probability = maps.reshape(4, *grid.shape)
    if standard is None:
        return PlumeMaps(grid, lower, median, upper, None)
    plume = median > standard
    for place in np.flatnonzero(off_site & plume.any()):
        progress.advance(1.0)
        off_site[place] = joined(realizations[place] > standard, plume)[edge].any()
    mapped = np.count_nonzero(plume) * grid.cell_area
    exceedance = Exceedance(standard, probability, counts * grid.cell_area, mapped, edge, off_site)
    return PlumeMaps(grid, lower, median, upper, exceedance)


def joined(cells: np.ndarray, anchors: np.ndarray) -> np.ndarray:
    """Keep the patches of some cells that hold one of the `anchors`.

    >>> joined(np.array([[1, 1, 0, 1]]) > 0, np.array([[1, 0, 1, 0]]) > 0).astype(int)
    array([[1, 1, 0, 0]])
    """
    patches, count = ndimage.label(cells, np.ones((3, 3)))
    return cells & (np.bincount(patches[anchors], minlength=count + 1) > 0)[patches]
