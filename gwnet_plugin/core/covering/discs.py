"""Which cell centres lie within a distance of a point: N_i = {j | d_ij ≤ S} on a grid."""

from __future__ import annotations

import numpy as np
from scipy import fft

from ..grid import Grid
from ..progress import SILENT, Progress
from .coverage import Coverage


def tolerance(grid: Grid) -> float:
    """Distances this close count as equal. On a grid, d = S exactly is the normal case."""
    return 1e-6 * float(grid.sides.min())


def rows_reached(grid: Grid, distance: float) -> float:
    """Return how many rows a disc extends to either side of its centre."""
    return (distance + tolerance(grid)) * float(grid.sides[0]) / grid.cell_area


def chords(
    grid: Grid, distance: float, columns: np.ndarray | float, rows_away: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Return the first and one-past-last column within `distance` of a centre at `columns`.

    The row in question lies `rows_away` from the centre. Neither end is clipped to the grid.
    """
    along, down = grid.axes
    width = grid.sides[0]
    middle = columns - rows_away * (along @ down) / width**2
    room = (distance + tolerance(grid)) ** 2 - (rows_away * grid.cell_area / width) ** 2
    half = np.sqrt(np.maximum(room, 0.0)) / width
    first = np.ceil(middle - half)
    return first, np.where(room >= 0, np.floor(middle + half) + 1, first)


def disc_coverage(
    grid: Grid, points: np.ndarray, distance: float, numbering: np.ndarray | None = None
) -> Coverage:
    """List the cells within `distance` of each point.

    With `numbering`, the count of nodes before each cell and then their total, list the nodes.
    """
    height, width = grid.shape
    reach = rows_reached(grid, distance)
    span = int(min(2 * reach + 1, height))
    columns, centre_rows = np.hsplit(grid.locate(points), 2)
    rows = np.clip(np.ceil(centre_rows - reach), 0, height - span) + np.arange(span)
    starts, stops = (
        (rows * width + np.clip(end, 0, width)).astype(np.int64)
        for end in chords(grid, distance, columns, rows - centre_rows)
    )
    if numbering is not None:
        starts, stops = numbering[starts], numbering[stops]
    filled = stops > starts
    offsets = np.append(0, np.cumsum(filled.sum(axis=1)))
    count = grid.size if numbering is None else int(numbering[-1])
    return Coverage(offsets, starts[filled], stops[filled], count)


def disc_depth(grid: Grid, points: np.ndarray, distance: float) -> np.ndarray:
    """Count the points within `distance` of each cell centre.

    >>> disc_depth(Grid.north_up(0, 3, 1, (3, 5)), np.array([[1.5, 1.5], [3.5, 1.5]]), 1.0)
    array([[0, 1, 0, 1, 0],
           [1, 1, 2, 1, 1],
           [0, 1, 0, 1, 0]], dtype=int32)
    """
    if not len(points):
        return np.zeros(grid.shape, dtype=np.int32)
    return disc_coverage(grid, points, distance).depth(np.arange(len(points))).reshape(grid.shape)


def disc_sums(
    grid: Grid, values: np.ndarray, distance: float, progress: Progress = SILENT
) -> np.ndarray:
    """Sum `values` within `distance` of every cell centre, by convolution."""
    height, width = grid.shape
    up = int(min(rows_reached(grid, distance), height - 1))
    first, last = chords(grid, distance, 0.0, np.arange(-up, up + 1)[:, None])
    left = int(min(last.max(), width - 1))
    columns = np.arange(-left, left + 1)
    shape = [fft.next_fast_len(size, real=True) for size in (height + up, width + left)]
    spectrum = fft.rfft2(values, shape, workers=-1)
    progress.advance(0.3)
    spectrum *= fft.rfft2((columns >= first) & (columns < last), shape, workers=-1)
    progress.advance(0.6)
    sums = fft.irfft2(spectrum, shape, overwrite_x=True, workers=-1)
    return sums[up : up + height, left : left + width]


def block_sums(values: np.ndarray, factor: int) -> np.ndarray:
    """Sum a raster over the cells of `grid.coarsened(factor)`."""
    for axis in (1, 0):
        values = np.add.reduceat(values, np.arange(0, values.shape[axis], factor), axis=axis)
    return values
