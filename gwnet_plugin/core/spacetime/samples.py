"""Samples that were taken, on the cells and times of an ensemble."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..analyte import UNKNOWN, Analyte
from .sites import SamplingSites


@dataclass(frozen=True, eq=False)
class PlacedSamples:
    """A row for each. `points` are those of the state, at the nearest of the ensemble's times."""

    names: list[str]
    places: np.ndarray
    days: np.ndarray
    points: np.ndarray
    values: np.ndarray
    detected: np.ndarray
    features: np.ndarray
    analyte: Analyte = UNKNOWN

    @classmethod
    def none(cls) -> PlacedSamples:
        numbers, ids = np.zeros(0), np.zeros(0, dtype=int)
        return cls([], np.zeros((0, 2)), numbers, ids, numbers, np.zeros(0, dtype=bool), ids)

    def kept(self, points: np.ndarray, times: np.ndarray) -> PlacedSamples:
        """Return a different sample at each of some points: the nearest to their `times`."""
        rows: list[int] = []
        for point, time in zip(points, times):
            own = np.setdiff1d(np.flatnonzero(self.points == point), rows)
            rows.append(int(own[np.abs(self.days[own] - time).argmin()]))
        return PlacedSamples(
            [self.names[row] for row in rows],
            self.places[rows],
            self.days[rows],
            self.points[rows],
            self.values[rows],
            self.detected[rows],
            self.features[rows],
            self.analyte,
        )

    def wells(self, cells: int) -> SamplingSites:
        return SamplingSites.drilled(self.places, self.points % cells, self.names)
