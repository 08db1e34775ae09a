"""The points over which a map's variance or mass is summed."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..grid import Grid


@dataclass(frozen=True, eq=False)
class Targets:
    """Points with weights that add up to 1. Each stands for `block` by `block` cells."""

    points: np.ndarray
    weights: np.ndarray
    block: int = 1

    @classmethod
    def of_cells(cls, grid: Grid, weights: np.ndarray, most: int) -> Targets:
        """Take the cells that have weight or, if they are too many, the centroids of blocks.

        >>> Targets.of_cells(Grid.north_up(0, 2, 1, (2, 4)), np.ones((2, 4)), most=3).points
        array([[1., 1.],
               [3., 1.]])
        """
        cells = np.flatnonzero(weights > 0)
        shares = weights.ravel()[cells] / np.float64(weights.ravel()[cells].max())
        shares /= shares.sum()
        if len(cells) <= most:
            return cls(grid.centres(cells), shares)
        rows, columns = np.divmod(cells, grid.shape[1])
        block = max(2, int((len(cells) / most) ** 0.5))
        while True:
            keys = rows // block * grid.coarsened(block).shape[1] + columns // block
            sums = np.bincount(keys, shares)
            if np.count_nonzero(sums) <= most:
                break
            block += 1 + block // 8
        used = np.flatnonzero(sums)
        places = [np.bincount(keys, shares * at)[used] / sums[used] for at in (columns, rows)]
        return cls(grid.origin + (np.transpose(places) + 0.5) @ grid.axes, sums[used], block)

    def __len__(self) -> int:
        return len(self.points)

    def drawn(self, count: int) -> np.ndarray:
        """Return `count` of the points, as dense as their weights, and always the same ones."""
        steps = (np.arange(count) + np.random.default_rng(0).random(count)) / count
        rows = np.searchsorted(np.cumsum(self.weights), steps)
        return self.points[np.minimum(rows, len(self) - 1)]
