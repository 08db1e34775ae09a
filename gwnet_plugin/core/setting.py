"""The surroundings of a result, as a map shows them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from .grid import Grid
from .table import Column


@dataclass(frozen=True, eq=False)
class Setting:
    """Rings and points in working coordinates, which are the layers' own times `matrix`.

    `unit` is that of a length, and `crs` is a sentence about the working coordinates.
    """

    unit: str
    crs: str
    matrix: np.ndarray
    domain: Sequence[np.ndarray] = ()
    exclusions: Sequence[np.ndarray] = ()
    supply_wells: np.ndarray = field(default_factory=lambda: np.zeros((0, 2)))

    @property
    def stretched(self) -> bool:
        return not np.array_equal(self.matrix, np.eye(2))

    def as_in_layers(self, points: np.ndarray) -> np.ndarray:
        return points @ np.linalg.inv(self.matrix)

    def coordinate_columns(self, points: np.ndarray, grid: Grid) -> list[tuple[Column, np.ndarray]]:
        """Give points as the layers have them, written to a hundredth of a cell."""
        cell = np.abs(self.as_in_layers(grid.axes)).max()
        write = f"{{:.{max(1, 2 - math.floor(math.log10(cell)))}f}}".format
        x, y = self.as_in_layers(points).T
        return [(Column("x", "X", float, write), x), (Column("y", "Y", float, write), y)]
