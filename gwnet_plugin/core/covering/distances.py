"""The paper's sequence S_1, S_2, ...: the distinct distances between the nodes of a grid."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..grid import Grid
from .discs import chords, rows_reached, tolerance


@dataclass(frozen=True)
class Distances:
    """Steps through the sequence without listing it; a large raster has millions of terms.

    >>> distances = Distances(Grid((0, 114.3, 0, 0, 0, -76.2), (10, 10)))
    >>> [round(distance / 114.3, 2) for distance in distances.first(5)]
    [0.0, 0.67, 1.0, 1.2, 1.33]
    """

    grid: Grid

    def at_most(self, distance: float) -> float:
        """Return the largest term that does not exceed `distance`."""
        rows, first, last = self._chords(distance)
        filled = last > first
        ends = self._lengths(np.array([first, last - 1])[:, filled], rows[filled])
        return float(ends.max())

    def after(self, distance: float) -> float:
        """Return the smallest term above `distance`."""
        rows, first, last = self._chords(distance)
        return self.at_most(float(self._lengths(np.array([first - 1, last]), rows).min()))

    def before(self, distance: float) -> float:
        """Return the largest term below `distance`, or 0."""
        return self.at_most(max(distance - 3 * tolerance(self.grid), 0.0))

    def first(self, count: int) -> list[float]:
        terms = [0.0]
        while len(terms) < count:
            terms.append(self.after(terms[-1]))
        return terms

    def _chords(self, distance: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        rows = np.arange(int(rows_reached(self.grid, distance)) + 2)
        return rows, *chords(self.grid, distance, 0.0, rows)

    def _lengths(self, columns: np.ndarray, rows: np.ndarray) -> np.ndarray:
        along, down = self.grid.axes
        return np.hypot(columns * along[0] + rows * down[0], columns * along[1] + rows * down[1])
