"""The cells of a user's raster that matter, and their values on another grid."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from ..errors import InputError
from ..grid import MOST_CELLS, Grid
from ..text import tr
from .frame import no_overlap


def block_around(
    whole: Grid, points: np.ndarray, parameter: str, margin: float = -1e-6
) -> tuple[Grid, slice, slice]:
    """Return the block of cells that spans `points` and a `margin`, with its rows and columns."""
    places, size = whole.locate(points) + 0.5, whole.shape[::-1]
    first = np.clip(np.floor(places.min(axis=0) - margin), 0, size).astype(int).tolist()
    last = np.clip(np.ceil(places.max(axis=0) + margin), 0, size).astype(int).tolist()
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


def cell_means(
    grid: Grid,
    cells: np.ndarray,
    locate: Callable[[np.ndarray], np.ndarray],
    values_at: Callable[[np.ndarray], np.ndarray],
    geometric: bool,
) -> np.ndarray:
    """Average a raster over `cells`, at enough points that none of its fine detail is missed.

    `locate` gives the raster's column and row at points of `grid`, and `values_at` its values.
    """
    side = locate(grid.centres(cells[:1]) + np.vstack([[0, 0], grid.axes]))
    ratio = np.abs(side[1:] - side[:1]).max()
    count = int(np.clip(math.ceil(ratio - 1e-3), 1, max((2e6 / len(cells)) ** 0.5, 1)))
    steps = (np.arange(count) + 0.5) / count - 0.5
    offsets = np.array(np.meshgrid(steps, steps)).reshape(2, -1).T @ grid.axes
    points = (grid.centres(cells)[:, None] + offsets).reshape(-1, 2)
    values = values_at(points).reshape(len(cells), -1)
    if geometric:
        values = np.log(np.maximum(values, 1e-300))
    known = np.isfinite(values).sum(axis=1)
    means = np.where(known, np.nansum(values, axis=1) / np.maximum(known, 1), np.nan)
    return np.exp(means) if geometric else means
