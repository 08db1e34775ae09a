"""In which directions a clean well bounds the plume, and where it leaves the site."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree

from ..grid import Grid
from .maps import QUANTILES, Exceedance

DIRECTIONS = np.array([(math.sin(at), math.cos(at)) for at in np.arange(8) * math.pi / 4])
"""The points of the compass, clockwise from north."""

HALF_ANGLE = 60.0
"""A well lies in a direction if it is within this many degrees of it."""

LIKELY_TO_PASS = 0.25
"""A clean well does not bound a plume that has this probability of passing beside it."""


@dataclass(frozen=True)
class Bound:
    """The edge in one of the `DIRECTIONS`, seen from the `outermost` well above the standard.

    `clean` is the nearest well that bounds it, at a `distance`. `reach` is how far the band of
    doubt goes on, and is None where it goes on to the edge of the domain.
    """

    direction: int
    outermost: int
    clean: int | None
    distance: float | None
    reach: float | None


@dataclass(frozen=True)
class Lobe:
    """A connected part of the plume: its `highest` well, and a bound for each direction."""

    highest: int
    bounds: list[Bound]

    @property
    def unbounded(self) -> list[Bound]:
        return [each for each in self.bounds if each.clean is None]


def sides_of(
    values: np.ndarray, limits: np.ndarray, standard: float
) -> tuple[np.ndarray, np.ndarray]:
    """Mark the wells above the standard, and the clean ones. A higher limit shows neither."""
    detected = np.isnan(limits)
    return detected & (values > standard), np.where(detected, values, limits) <= standard


def find_lobes(
    points: np.ndarray, values: np.ndarray, limits: np.ndarray, grid: Grid, exceedance: Exceedance
) -> list[Lobe]:
    """Return each part of the plume that has a well above the standard, the highest first."""
    above, clean = map(np.flatnonzero, sides_of(values, limits, exceedance.standard))
    patches = ndimage.label(exceedance.probability >= LIKELY_TO_PASS, np.ones((3, 3)))[0].ravel()
    parts = np.zeros(len(above), dtype=int)
    if len(cells := np.flatnonzero(patches)) and len(above):
        parts = patches[cells[cKDTree(grid.centres(cells)).query(points[above])[1]]]
    lobes = [
        Lobe(
            int(wells[values[wells].argmax()]),
            [_bound(at, points, wells, clean, grid, exceedance.probability) for at in range(8)],
        )
        for wells in (above[parts == part] for part in np.unique(parts))
    ]
    return sorted(lobes, key=lambda lobe: -values[lobe.highest])


def _bound(
    direction: int,
    points: np.ndarray,
    above: np.ndarray,
    clean: np.ndarray,
    grid: Grid,
    probability: np.ndarray,
) -> Bound:
    heading = DIRECTIONS[direction]
    outermost = int(above[(points[above] @ heading).argmax()])

    def probability_at(distances: np.ndarray) -> np.ndarray:
        cells = grid.cells_at(points[outermost] + distances[:, None] * heading)
        return np.where(cells < 0, np.nan, probability.ravel()[cells])

    offsets = points[clean] - points[outermost]
    along, distances = offsets @ heading, np.hypot(*offsets.T)
    in_line = along >= (math.cos(math.radians(HALF_ANGLE)) - 1e-9) * distances
    # A well on the line itself bounds the plume, whatever the map has at the centre of its cell.
    on_line = distances**2 - along**2 <= grid.cell_area
    bounding = np.flatnonzero(in_line & (on_line | ~(probability_at(along) >= LIKELY_TO_PASS)))

    steps = np.arange(2 * sum(grid.shape) + 2) * grid.sides.min() / 2
    met = probability_at(steps)
    last = np.argmin(met > QUANTILES[0])
    reach = None if np.isnan(met[last]) else float(steps[last])
    if not len(bounding):
        return Bound(direction, outermost, None, None, reach)
    nearest = bounding[distances[bounding].argmin()]
    return Bound(direction, outermost, int(clean[nearest]), float(distances[nearest]), reach)


def wells_off_the_map(
    points: np.ndarray, values: np.ndarray, limits: np.ndarray, grid: Grid, exceedance: Exceedance
) -> np.ndarray:
    """Return the wells at over twice the standard with no plume mapped near, the highest first."""
    near = ndimage.binary_dilation(exceedance.probability >= LIKELY_TO_PASS, np.ones((3, 3)))
    cells, missed = grid.cells_at(points), (np.isfinite(exceedance.probability) & ~near).ravel()
    far_above = sides_of(values, limits, 2 * exceedance.standard)[0]
    wells = np.flatnonzero(far_above & (cells >= 0) & missed[cells])
    return wells[np.argsort(-values[wells])]


def wells_off_site(
    points: np.ndarray, values: np.ndarray, limits: np.ndarray, grid: Grid, exceedance: Exceedance
) -> np.ndarray:
    """Return the wells above the standard that are in no cell of the domain, nor beside one."""
    rows, columns = grid.shape
    cells = grid.window(slice(-1, rows + 1), slice(-1, columns + 1)).cells_at(points)
    near = ndimage.binary_dilation(np.pad(np.isfinite(exceedance.probability), 1), np.ones((3, 3)))
    above = sides_of(values, limits, exceedance.standard)[0]
    return np.flatnonzero(above & ((cells < 0) | ~near.ravel()[cells]))


def directions_off_site(grid: Grid, exceedance: Exceedance) -> list[int]:
    """Return the directions, from the plume's middle, in which it likeliest meets the boundary."""
    probability = np.nan_to_num(exceedance.probability).ravel().astype(float)
    edge, cells = np.flatnonzero(exceedance.edge), np.flatnonzero(probability)
    if not probability[edge].any():
        return []
    middle = np.average(grid.centres(cells), axis=0, weights=probability[cells] ** 2)
    met = edge[probability[edge] >= min(0.5, 0.8 * probability[edge].max())]
    return np.unique(((grid.centres(met) - middle) @ DIRECTIONS.T).argmax(axis=1)).tolist()
