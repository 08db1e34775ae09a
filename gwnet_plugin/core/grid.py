"""The one grid: where the cells of a raster lie."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .errors import InputError, check_positive
from .text import rounded, tr

MOST_CELLS = 50_000_000
"""The largest raster that a run works on. It takes up to 100 bytes a cell."""


@dataclass(frozen=True)
class Grid:
    """Rows and columns of cells, which may be oblong, rotated or skewed.

    `transform` is GDAL's: easting = t0 + t1·column + t2·row and northing = t3 + t4·column + t5·row,
    measured from the outer corner of the first cell. Cells are numbered row by row.

    >>> grid = Grid.north_up(west=100, north=50, spacing=10, shape=(2, 3))
    >>> grid.centres(np.array([0, 5]))
    array([[105.,  45.],
           [125.,  35.]])
    """

    transform: tuple[float, ...]
    shape: tuple[int, int]

    @classmethod
    def north_up(cls, west: float, north: float, spacing: float, shape: tuple[int, int]) -> Grid:
        return cls((west, spacing, 0.0, north, 0.0, -spacing), shape)

    @property
    def size(self) -> int:
        return self.shape[0] * self.shape[1]

    @property
    def origin(self) -> np.ndarray:
        return np.array(self.transform[::3], dtype=float)

    @property
    def axes(self) -> np.ndarray:
        """The step from one column to the next, and from one row to the next, as two rows."""
        return np.reshape(self.transform, (2, 3))[:, 1:].T.astype(float)

    @property
    def sides(self) -> np.ndarray:
        """The width and the height of a cell."""
        return np.hypot(*self.axes.T)

    @property
    def cell_area(self) -> float:
        _, width, shear, _, tilt, height = self.transform
        return abs(width * height - shear * tilt)

    @property
    def corners(self) -> np.ndarray:
        rows, columns = self.shape
        return (
            self.origin + np.array([[0, 0], [columns, 0], [columns, rows], [0, rows]]) @ self.axes
        )

    def centres(self, cells: np.ndarray) -> np.ndarray:
        """Return the easting and northing of the centres of numbered cells."""
        rows, columns = np.divmod(cells[:, None], self.shape[1])
        along, down = self.axes
        return self.origin + (columns + 0.5) * along + (rows + 0.5) * down

    def locate(self, points: np.ndarray) -> np.ndarray:
        """Return the (column, row) of points, as fractions that are whole at cell centres."""
        return (points - self.origin) @ np.linalg.inv(self.axes) - 0.5

    def cells_at(self, points: np.ndarray) -> np.ndarray:
        """Return the number of the cell that holds each point, or −1 off the grid."""
        columns, rows = np.floor(self.locate(points) + 0.5).T
        inside = (rows >= 0) & (rows < self.shape[0]) & (columns >= 0) & (columns < self.shape[1])
        return np.where(inside, rows * self.shape[1] + columns, -1).astype(np.int64)

    def known_cells_at(self, points: np.ndarray, known: np.ndarray) -> np.ndarray:
        """Return the cell of each point, or −1 outside the `known` ones."""
        cells = self.cells_at(points)
        # A point on the outer edge of the grid, or of its data, belongs to the cell beside it.
        for nudge in 1e-6 * np.array([[-1, -1], [1, -1], [-1, 1]]) @ self.axes:
            lost = (cells < 0) | ~known.ravel()[cells]
            cells[lost] = self.cells_at(points[lost] + nudge)
        return np.where((cells >= 0) & known.ravel()[cells], cells, -1)

    def surrounding(self, points: np.ndarray, usable: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return the four cells round each point, and their shares in a bilinear blend.

        Cells that are not `usable` get none; a point with no usable cell round it has only zeros.
        """
        places = np.round(self.locate(points), 6)[:, None]
        corners = np.floor(places) + np.array([[0, 0], [1, 0], [0, 1], [1, 1]])
        columns, rows = np.clip(corners, 0, np.array(self.shape[::-1]) - 1).astype(int).T
        on_grid = (corners == np.transpose([columns, rows])).all(axis=2)
        shares = (1 - np.abs(places - corners)).prod(axis=2) * on_grid * usable[rows, columns].T
        return (rows * self.shape[1] + columns).T, shares / np.maximum(shares.sum(axis=1), 1e-300)[
            :, None
        ]

    def interpolated(self, values: np.ndarray, points: np.ndarray) -> np.ndarray:
        """Blend a raster at points. Its slope carries on for a cell past the edge of its data.

        >>> grid = Grid.north_up(0, 1, 1, (1, 2))
        >>> grid.interpolated(np.array([[1.0, 3]]), np.array([[0, 0.5], [9, 0]]))
        array([ 0., nan])
        """
        wider = np.pad(values.astype(float), 1, constant_values=np.nan)
        for lines in (wider, wider.T, wider):
            for view in (lines, lines[::-1]):
                guess = 2 * view[1:-1] - view[2:]
                view[:-2] = np.where(np.isnan(view[:-2]), guess, view[:-2])
        grid = self.window(slice(-1, self.shape[0] + 1), slice(-1, self.shape[1] + 1))
        cells, shares = grid.surrounding(points, np.isfinite(wider))
        blend = (np.nan_to_num(wider).ravel()[cells] * shares).sum(axis=1)
        return np.where(shares.any(axis=1), blend, np.nan)

    def window(self, rows: slice, columns: slice) -> Grid:
        """Return the grid of a block of cells."""
        origin = self.origin + np.array([columns.start, rows.start]) @ self.axes
        return _placed(origin, self.axes, (rows.stop - rows.start, columns.stop - columns.start))

    def coarsened(self, factor: int) -> Grid:
        """Return the grid of blocks of `factor` by `factor` cells; the last may overhang."""
        rows, columns = self.shape
        return _placed(self.origin, self.axes * factor, (-(-rows // factor), -(-columns // factor)))

    def refined(self, factor: int) -> Grid:
        """Return the grid with each cell cut into `factor` by `factor`."""
        rows, columns = self.shape
        return _placed(self.origin, self.axes / factor, (rows * factor, columns * factor))

    def mapped(self, matrix: np.ndarray) -> Grid:
        """Return the same cells in coordinates where a point p lies at p @ `matrix`."""
        return _placed(self.origin @ matrix, self.axes @ matrix, self.shape)


def check_cell_count(sides: np.ndarray, width: float, height: float, bands: int = 1) -> None:
    """Refuse cells that would make too large a raster of an area with these `sides`."""
    check_positive(min(width, height), "CELL_SIZE")
    most = min(MOST_CELLS, 4 * MOST_CELLS / bands)
    count = float(sides[0]) / width * float(sides[1]) / height
    if count > most:
        message = tr(
            "Cells of {size} would make {count} of them, and the limit here is {most}. Use cells "
            "of {fitting} or larger.",
            size=float(min(width, height)),
            count=rounded(count),
            most=rounded(most),
            fitting=rounded(1.01 * float(sides.prod() / most) ** 0.5),
        )
        raise InputError(message, "CELL_SIZE")


def _placed(origin: np.ndarray, axes: np.ndarray, shape: tuple[int, int]) -> Grid:
    return Grid(tuple(np.column_stack([origin, axes.T]).ravel().tolist()), shape)
