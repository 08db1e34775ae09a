"""Fixed heads from a plane, from lines or from a raster."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from scipy import ndimage

from ..grid import Grid
from .model import EAST, NORTH, SOUTH, WEST, FixedHeads

_STEPS = {EAST: (0, 1), WEST: (0, -1), SOUTH: (1, 0), NORTH: (-1, 0)}
_CLOSEST = 1e-4


def beside(values: np.ndarray, side: int) -> np.ndarray:
    """Return each cell's neighbour on one side, with 0 beyond the grid."""
    (down, along), (rows, columns) = _STEPS[side], values.shape
    return np.pad(values, 1)[1 + down : 1 + down + rows, 1 + along : 1 + along + columns]


def outer_faces(active: np.ndarray) -> np.ndarray:
    """Mark the sides of cells on the outer edge of each part of the domain. Holes stay closed."""
    filled = ndimage.binary_fill_holes(active, np.ones((3, 3)))
    faces = np.array([active & ~beside(filled, side) for side in _STEPS])
    parts = ndimage.label(active)[0]
    islands = active & ~np.isin(parts, parts[faces.any(axis=0)])
    return faces | outer_faces(islands) if islands.any() else faces


def from_gradient(grid: Grid, active: np.ndarray, azimuth: float, gradient: float) -> FixedHeads:
    """Fix the edge to a plane that falls towards `azimuth`, and is 0 in the middle of the grid."""
    fall = -gradient * np.array([math.sin(math.radians(azimuth)), math.cos(math.radians(azimuth))])
    heads = (grid.centres(np.arange(grid.size)) - grid.corners.mean(axis=0)) @ fall
    halves = [np.array(step[::-1]) @ grid.axes @ fall / 2 for step in _STEPS.values()]
    return FixedHeads(2.0 * outer_faces(active), np.add.outer(halves, heads.reshape(grid.shape)))


def from_raster(heads: np.ndarray, active: np.ndarray) -> FixedHeads:
    """Fix the edge to the heads at cell centres, carried on in a straight line to the faces."""
    heads, inward = np.where(active, heads, 0.0), (WEST, EAST, NORTH, SOUTH)
    rises = [(heads - beside(heads, side)) * beside(active, side) / 2 for side in inward]
    return FixedHeads(2.0 * outer_faces(active), heads + np.array(rises))


def from_lines(
    grid: Grid, active: np.ndarray, lines: Sequence[np.ndarray], heads: Sequence[float]
) -> tuple[FixedHeads, list[int]]:
    """Tie each side of a cell to the nearest line there. Also list the lines that reach no cell."""
    factors, levels = np.zeros((2, 4, *grid.shape))
    missed = []
    for number, (line, head) in enumerate(zip(lines, heads)):
        places = grid.locate(line)
        rows, columns, sides, distances = _ties(places, active)
        if not len(rows):
            missed.append(number)
        for tie in np.argsort(-distances):
            at = sides[tie], rows[tie], columns[tie]
            if 1 / distances[tie] > factors[at]:
                factors[at], levels[at] = 1 / distances[tie], head
    return FixedHeads(factors, levels), missed


def _ties(places: np.ndarray, active: np.ndarray) -> tuple[np.ndarray, ...]:
    """Return the row, column, side and distance of each tie to a line of (column, row) places.

    A line that is drawn a little outside the domain still reaches it, across one empty cell.
    """
    found: list[np.ndarray] = [np.zeros((4, 0))]
    for turned, (ahead, behind) in enumerate([(EAST, WEST), (SOUTH, NORTH)]):
        cells = np.pad(active.T if turned else active, ((0, 0), (3, 3)))
        rows, along = _crossings(places[:, ::-1] if turned else places, len(cells))
        near = (along > -2) & (along < cells.shape[1] - 5)
        rows, along = rows[near], along[near]
        before = np.floor(along).astype(int)
        for side, first, step in ((ahead, before, -1), (behind, before + 1, 1)):
            columns = np.where(cells[rows, first + 3], first, first + step)
            reached = cells[rows, columns + 3]
            where = (columns, rows) if turned else (rows, columns)
            ties = [*where, np.full(len(rows), side), np.maximum(np.abs(along - columns), _CLOSEST)]
            found.append(np.array(ties)[:, reached])
    rows, columns, sides, distances = np.hstack(found)
    if not len(rows):
        # A line too short to pass between two centres holds the cell that it lies in.
        column, row = np.floor(places.mean(axis=0) + 0.5)
        if (
            0 <= row < active.shape[0]
            and 0 <= column < active.shape[1]
            and active[int(row), int(column)]
        ):
            rows, columns, sides, distances = np.array([[row], [column], [EAST], [_CLOSEST]])
    return rows.astype(int), columns.astype(int), sides.astype(int), distances


def _crossings(places: np.ndarray, rows: int) -> tuple[np.ndarray, np.ndarray]:
    """Return each row of cell centres that a line crosses, and the column at which it does."""
    first, second = places[:-1], places[1:]
    low, high = (
        np.clip(np.ceil(end(first[:, 1], second[:, 1]) - 1e-9), 0, rows).astype(int)
        for end in (np.minimum, np.maximum)
    )
    segments = np.repeat(np.arange(len(low)), high - low)
    crossed = np.arange(len(segments)) + (high - np.cumsum(high - low))[segments]
    start, span = first[segments], (second - first)[segments]
    return crossed, start[:, 0] + span[:, 0] * np.clip((crossed - start[:, 1]) / span[:, 1], 0, 1)
