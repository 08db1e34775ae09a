"""Products of large matrices, through SciPy's BLAS.

QGIS on Debian loads GSL before numpy, whose `@` then binds to GSL's plain loops, some thirty times
slower. SciPy calls the Fortran names, which GSL does not have.
"""

from __future__ import annotations

import numpy as np
from scipy.linalg import blas


def times(left: np.ndarray, right: np.ndarray) -> np.ndarray:
    """Return `left` @ `right`, without copying either into another order.

    >>> times(np.array([[1.0, 2.0]]), np.array([[3.0, 0.0], [4.0, 1.0]]))
    array([[11.,  2.]])
    """
    if not left.size or not right.size:
        return np.zeros((len(left), right.shape[1]))
    (first, flip_first), (second, flip_second) = (
        (each.T, False) if each.flags.c_contiguous else (each, True) for each in (right, left)
    )
    return blas.dgemm(1.0, first, second, trans_a=flip_first, trans_b=flip_second).T


def add_product(matrix: np.ndarray, left: np.ndarray, right: np.ndarray) -> None:
    """Add `left` @ `right` to a matrix that is stored row by row, in place."""
    if left.size and right.size:
        blas.dgemm(1.0, right.T, left.T, 1.0, matrix.T, overwrite_c=True)


def blend(weights: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """Return the vector `weights` @ `rows`."""
    return blas.dgemv(1.0, rows.T, weights) if rows.size else np.zeros(rows.shape[1])
