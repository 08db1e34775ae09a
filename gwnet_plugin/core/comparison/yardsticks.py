"""What a hydrogeologist would draw with no program: a square grid, or transects."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree

from ..ensembles.plumes import Plumes
from ..errors import check_any_place
from ..grid import Grid
from ..progress import SILENT, Progress

_LIKELY = 0.1
"""The ground to be drilled has at least this share of the highest probability of exceeding."""
_PLUMES_FOR_THE_AXIS, _MOST_CELLS = 30, 3000


@dataclass(frozen=True, eq=False)
class PlumeZone:
    """The open `cells` where the plume may be. The rows of `axes` run along it and across it."""

    grid: Grid
    cells: np.ndarray
    axes: np.ndarray

    @classmethod
    def of(
        cls, grid: Grid, probability: np.ndarray, closed: np.ndarray, along: np.ndarray, wells: int
    ) -> PlumeZone:
        """A zone with too little room for the `wells` is widened."""
        allowed = np.isfinite(probability) & ~closed
        check_any_place(int(allowed.sum()))
        likely = np.nan_to_num(probability) >= _LIKELY * np.nanmax(probability)
        away = ndimage.distance_transform_edt(~likely, grid.sides[::-1])
        room = min(2 * wells, int(allowed.sum())) - 1
        cells = allowed & (away <= np.partition(away[allowed], room)[room])
        return cls(grid, cells, np.array([along, [-along[1], along[0]]]))

    def _sample(self, wells: int) -> tuple[np.ndarray, np.ndarray]:
        """Return the zone's middle, and its cells' distances from there along it and across it."""
        cells = np.random.default_rng(0).permutation(np.flatnonzero(self.cells))
        points = self.grid.centres(cells[: max(_MOST_CELLS, 20 * wells)])
        return points.mean(axis=0), (points - points.mean(axis=0)) @ self.axes.T

    def square_grid(self, wells: int, progress: Progress = SILENT) -> np.ndarray:
        """Of the square grids along the axis with just this many nodes inside, take the evenest."""
        middle, local = self._sample(wells)
        usual = np.sqrt(self.cells.sum() * self.grid.cell_area / wells)
        best, nodes = (np.inf, np.inf), local[np.arange(wells) % len(local)]
        for spacing in usual * np.geomspace(2.5, 0.4, 50):
            progress.advance(0.0)
            for offset in np.array(list(product([0, 0.25, 0.5, 0.75], [0, 0.5]))):
                steps = np.unique(np.round(local / spacing - offset) @ [1, 1j])
                trial = (np.column_stack([steps.real, steps.imag]) + offset) * spacing
                cells = self.grid.cells_at(middle + trial @ self.axes)
                trial = trial[(cells >= 0) & self.cells.ravel()[cells]]
                if 0 <= len(trial) - wells <= best[0]:
                    distances, nearest = cKDTree(trial).query(local)
                    if (rating := (len(trial) - wells, distances.mean())) < best:
                        served = np.bincount(nearest, minlength=len(trial))
                        best, nodes = (
                            rating,
                            trial[np.sort(np.argsort(-served, kind="stable")[:wells])],
                        )
        return middle + nodes @ self.axes

    def transects(self, wells: int) -> np.ndarray:
        """Space lines evenly down the zone, and three or more wells evenly across it on each."""
        middle, local = self._sample(wells)
        lines = max(min(round(np.sqrt(wells / 1.5)), wells // 3), 1)
        first, last, rows = local[:, 0].min(), local[:, 0].max(), []
        for line, share in enumerate(np.array_split(np.arange(wells), lines)):
            away = np.abs(local[:, 0] - first - (line + 0.5) / lines * (last - first))
            station = local[away.argmin(), 0]
            reach = np.ptp(local[:, 1]) + self.grid.sides.max()
            across = np.linspace(-reach, reach, 2001)
            points = middle + np.column_stack([np.full(len(across), station), across]) @ self.axes
            points = np.vstack([points, middle + local[away.argmin()] @ self.axes])
            cells = self.grid.cells_at(points)
            points = points[(cells >= 0) & self.cells.ravel()[cells]]
            rows.append(
                points[((np.arange(len(share)) + 0.5) / len(share) * len(points)).astype(int)]
            )
        return np.vstack(rows)


def long_axis(plumes: Plumes, standard: float) -> np.ndarray:
    """Return the direction in which the plumes' largest bodies are drawn out, as a unit vector."""
    moments = np.zeros((2, 2))
    for plume in plumes.values[:_PLUMES_FOR_THE_AXIS]:
        bodies, count = ndimage.label(plume > standard, np.ones((3, 3)))
        if count:
            largest = np.bincount(bodies.ravel())[1:].argmax() + 1
            moments += np.cov(plumes.grid.centres(np.flatnonzero(bodies == largest)).T, bias=True)
    axis = np.linalg.eigh(moments)[1][:, -1]
    return axis if tuple(axis) > (0, 0) else -axis
