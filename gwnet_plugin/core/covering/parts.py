"""One of several plumes that a network is to cover together."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..analyte import Analyte


@dataclass(frozen=True, eq=False)
class PlumePart:
    """The numbered `cells` above the `edge`, with their `values` and `weights`. There may be none.

    The edge, the values and the `highest` concentration in the site are in the analyte's unit.
    """

    name: str
    analyte: Analyte
    edge: float
    highest: float
    cells: np.ndarray
    values: np.ndarray
    weights: np.ndarray

    def coverage(self, uncovered: np.ndarray) -> float:
        """Return the percentage of its cells that a raster does not mark as `uncovered`."""
        return 100 * (1 - np.count_nonzero(uncovered.ravel()[self.cells]) / len(self.cells))

    def weight_covered(self, uncovered: np.ndarray) -> float:
        return float(100 * self.weights[~uncovered.ravel()[self.cells]].sum() / self.weights.sum())

    def holds(self, cells: np.ndarray) -> np.ndarray:
        return np.isin(cells, self.cells)
