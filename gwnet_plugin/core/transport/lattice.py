"""Several rasters in one flat array, so that a neighbour is a fixed offset."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import as_strided


class Lattice:
    """`count` rasters, each with an empty column to its west and an empty row to its north.

    An array from `zeros` has a margin at both ends, and `view` cuts the cells from it.
    """

    def __init__(self, active: np.ndarray, count: int, dtype: Any) -> None:
        self.shape, self.count, self.dtype = active.shape, count, np.dtype(dtype)
        self.width = active.shape[1] + 1
        self.block = (active.shape[0] + 1) * self.width
        self.size, self._margin = count * self.block, 2 * self.width + 16 - (2 * self.width) % 16
        self.active = self.packed([active] * count)

    def zeros(self) -> np.ndarray:
        return np.zeros(self.size + 2 * self._margin, self.dtype)

    def view(self, array: np.ndarray, offset: int = 0) -> np.ndarray:
        """Return each cell's neighbour at `offset`: 1 is east, and `width` is south."""
        return array[self._margin + offset : self._margin + offset + self.size]

    def neighbourhoods(self, array: np.ndarray) -> np.ndarray:
        """View the three by three cells round each cell, with the cells along the last axis."""
        strides = np.array([self.width, 1, 1]) * array.itemsize
        return as_strided(self.view(array, -self.width - 1), (3, 3, self.size), tuple(strides))

    def margined(self, values: np.ndarray) -> np.ndarray:
        array = self.zeros()
        self.view(array)[:] = values
        return array

    def rasters(self, values: np.ndarray) -> np.ndarray:
        """View the cells as rasters."""
        return values.reshape(self.count, -1, self.width)[:, 1:, 1:]

    def packed(self, rasters: Sequence[np.ndarray]) -> np.ndarray:
        array = self.zeros()
        self.rasters(self.view(array))[:] = rasters
        return array

    def each(self, values: Sequence[float]) -> Any:
        """Spread a number for each raster over its cells."""
        if min(values) == max(values):
            return self.dtype.type(values[0])
        return np.repeat(np.array(values, self.dtype), self.block)

    def places(self, member: np.ndarray, cells: np.ndarray) -> np.ndarray:
        return member * self.block + cells + cells // self.shape[1] + self.width + 1
