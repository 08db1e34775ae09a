"""The places where samples may be taken."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True, eq=False)
class SamplingSites:
    """A row for each: its working coordinates, its cell, and what drilling it costs.

    `names` are those of the `existing` wells, and `features` the ids of the user's points, or −1.
    """

    points: np.ndarray
    cells: np.ndarray
    costs: np.ndarray
    existing: np.ndarray
    names: np.ndarray
    features: np.ndarray

    @classmethod
    def new(
        cls,
        points: np.ndarray,
        cells: np.ndarray,
        costs: np.ndarray | float = 0.0,
        features: np.ndarray | int = -1,
    ) -> SamplingSites:
        count = len(cells)
        return cls(
            points,
            cells,
            costs + np.zeros(count),
            np.zeros(count, bool),
            np.full(count, "", object),
            features + np.zeros(count, int),
        )

    @classmethod
    def drilled(cls, points: np.ndarray, cells: np.ndarray, names: list[str]) -> SamplingSites:
        count = len(cells)
        return cls(
            points,
            cells,
            np.zeros(count),
            np.ones(count, bool),
            np.array(names, object),
            np.full(count, -1),
        )

    @classmethod
    def joined(cls, *parts: SamplingSites) -> SamplingSites:
        """Keep one site to a cell: the first existing well, or else the cheapest."""
        every = cls(*map(np.concatenate, zip(*(vars(part).values() for part in parts))))
        order = np.lexsort((every.costs, ~every.existing))
        return every.among(order[np.unique(every.cells[order], return_index=True)[1]])

    def __len__(self) -> int:
        return len(self.cells)

    def among(self, rows: np.ndarray) -> SamplingSites:
        return SamplingSites(*(each[rows] for each in vars(self).values()))

    def of_cells(self, cells: np.ndarray) -> np.ndarray:
        """Return the row of each cell. The sites must come from `joined`, which sorts them."""
        return np.searchsorted(self.cells, cells)
