"""Solve a symmetric five-point system on a grid."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import splu

from ..progress import SILENT, Progress, waited_for

_MOST_BAND_ENTRIES = 16_000_000

Solve = Callable[[np.ndarray], np.ndarray]


def factorised(
    diagonal: np.ndarray, east: np.ndarray, south: np.ndarray, progress: Progress = SILENT
) -> Solve:
    """Factorise the system with `diagonal`, and −`east` and −`south` between neighbours.

    The white cells of a checkerboard touch only black ones, so they are eliminated first, which
    halves the work. With an odd number of columns, they are the even cells.

    >>> solve = factorised(np.full((1, 3), 2.0), np.array([[1.0, 1, 0]]), np.zeros((1, 3)))
    >>> solve(np.array([[4.0, 0, 0]])).round(9)
    array([[3., 2., 1.]])
    """
    rows, columns = diagonal.shape
    if columns > rows:
        turned = factorised(diagonal.T, south.T, east.T, progress)
        return lambda right: np.ascontiguousarray(turned(right.T).T)
    width = max(columns | 1, 3)
    count = (rows * width + 1) // 2

    def flat(values: np.ndarray, fill: float = 0.0) -> np.ndarray:
        array = np.full((rows + 6, width), fill)
        array[2 : rows + 2, :columns] = values
        return array.ravel()

    def black(array: np.ndarray, offset: int = 0) -> np.ndarray:
        return array[2 * width + 1 + offset :: 2][:count]

    pivots, east, south = flat(diagonal, 1.0), flat(east), flat(south)
    links = {1: black(east), -1: black(east, -1), width: black(south), -width: black(south, -width)}
    shares = {offset: link / black(pivots, offset) for offset, link in links.items()}
    bands = [
        (0, black(pivots) - sum(shares[offset] * links[offset] for offset in links)),
        (1, -shares[1] * black(east, 1)),
        (width // 2, -shares[-1] * black(south, -1) - shares[width] * black(east, width - 1)),
        (width // 2 + 1, -shares[1] * black(south, 1) - shares[width] * black(east, width)),
        (width, -shares[width] * black(south, width)),
    ]
    reduced = _from_bands(bands, count, width, progress)

    def solve(right: np.ndarray) -> np.ndarray:
        known = flat(right)
        found = reduced(
            black(known) + sum(shares[offset] * black(known, offset) for offset in shares)
        )
        for offset, link in links.items():
            black(known, offset)[:] += link * found
        known /= pivots
        black(known)[:] = found
        return known.reshape(-1, width)[2 : rows + 2, :columns]

    return solve


def _from_bands(
    bands: list[tuple[int, np.ndarray]], count: int, width: int, progress: Progress
) -> Solve:
    """Banded Cholesky, or for a large grid sparse LU."""
    if count * width <= _MOST_BAND_ENTRIES:
        packed = np.zeros((width + 1, count), order="F")
        for offset, values in bands:
            packed[offset] += values
        factor = linalg.cholesky_banded(packed, True, lower=True, check_finite=False)
        return partial(linalg.cho_solve_banded, (factor, True), check_finite=False)
    upper = sparse.diags(
        [values[:-offset] for offset, values in bands[1:]], [offset for offset, _ in bands[1:]]
    )
    matrix = (upper + upper.T + sparse.diags(bands[0][1])).tocsc()
    return waited_for(
        partial(splu, matrix, "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True}), progress
    ).solve
