"""The surroundings of a result, as a map shows them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True, eq=False)
class Setting:
    """Rings and points in working coordinates, which are the layers' own times `matrix`.

    `unit` is that of a length, and `crs` is a sentence about the working coordinates.
    """

    unit: str
    crs: str
    matrix: np.ndarray
    domain: list[np.ndarray]
    exclusions: list[np.ndarray]
    supply_wells: np.ndarray

    @property
    def stretched(self) -> bool:
        return not np.array_equal(self.matrix, np.eye(2))

    def as_in_layers(self, points: np.ndarray) -> np.ndarray:
        return points @ np.linalg.inv(self.matrix)
