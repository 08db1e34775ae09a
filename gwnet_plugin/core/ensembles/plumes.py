"""The plumes of an ensemble at one time, in memory."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..errors import InputError
from ..grid import Grid
from ..progress import SILENT, Progress
from ..text import rounded, tr
from .ensemble import Ensemble

MOST_BYTES = 1.2e9


@dataclass(frozen=True, eq=False)
class Plumes:
    """Equally likely plumes. `values` is (plume, row, column), and NaN in cells not `known`.

    The last `spare` of them are held out. `patchy` counts the cells that only some plumes have,
    which are not known either.

    >>> plumes = Plumes.of(Grid.north_up(0, 1, 1, (1, 2)), np.array([[[1.0, 9]], [[6, 7]]]), 1)
    >>> plumes.exceedance(5).tolist(), plumes.held_out.at(np.array([[0.5, 0.5], [9, 9]])).tolist()
    ([[0.5, 1.0]], [[6.0, nan]])
    """

    grid: Grid
    values: np.ndarray
    known: np.ndarray
    spare: int = 0
    patchy: int = 0

    @classmethod
    def of(cls, grid: Grid, values: np.ndarray, spare: int = 0) -> Plumes:
        """Take plumes that are in random order. Their patchy cells are emptied in place."""
        filled = np.zeros(grid.shape, dtype=int)
        for plume in values:
            filled += np.isfinite(plume)
        known = filled == len(values)
        patchy = (filled > 0) & ~known
        values[:, patchy] = np.nan
        return cls(grid, values, known, spare, int(patchy.sum()))

    @classmethod
    def read(
        cls, ensemble: Ensemble, time: int, aside: np.ndarray, progress: Progress = SILENT
    ) -> Plumes:
        """Read the time of this number, and hold out the realizations marked `aside`.

        A model's small negative values become 0.
        """
        grid = ensemble.layout.grid
        _check_size(ensemble.count, grid.size)
        places = np.argsort(np.argsort(aside, kind="stable"))
        values, done = np.empty((ensemble.count, *grid.shape), np.float32), 0
        for block in ensemble.checked(progress):
            values[places[done : done + len(block)]] = np.maximum(block[:, time], 0)
            done += len(block)
        plumes = cls.of(grid, values, int(aside.sum()))
        if not plumes.known.any():
            message = tr(
                "On day {day}, every cell is empty in some realization. Fill the gaps, with 0 if "
                "the ground is clean.",
                day=float(ensemble.layout.times[time]),
            )
            raise InputError(message, "ENSEMBLE")
        return plumes

    def __len__(self) -> int:
        return len(self.values)

    @property
    def flat(self) -> np.ndarray:
        """The values as (plume, cell)."""
        return self.values.reshape(len(self), -1)

    @property
    def training(self) -> Plumes:
        """The plumes to design on. They share this one's memory."""
        return replace(self, values=self.values[: len(self) - self.spare], spare=0)

    @property
    def held_out(self) -> Plumes:
        """The plumes to score a design on; all of them, if none is held out."""
        return replace(self, values=self.values[-self.spare :], spare=0)

    def at(self, points: np.ndarray) -> np.ndarray:
        """Return, as (plume, point), the value of the cell that holds each point, or NaN."""
        cells = self.grid.cells_at(points)
        return np.where(cells >= 0, self.flat[:, cells], np.nan)

    def exceedance(self, level: float) -> np.ndarray:
        """Map the share of the plumes that are above a level."""
        count = np.zeros(self.grid.shape)
        for plume in self.values:
            count += plume > level
        return np.where(self.known, count / len(self), np.nan)

    def median(self, progress: Progress = SILENT) -> np.ndarray:
        rows: list[np.ndarray] = []
        for row in self.values.swapaxes(0, 1):
            progress.advance(len(rows) / self.grid.shape[0])
            rows.append(np.median(row, axis=0))
        return np.array(rows)


def _check_size(count: int, cells: int) -> None:
    if (needed := 4 * count * cells) > MOST_BYTES:
        message = tr(
            "One time of the ensemble takes {needed} GB of memory, and the limit is {most} GB. "
            "Make it with {count} realizations or fewer, or with cells {factor} times as wide.",
            needed=rounded(needed / 1e9),
            most=MOST_BYTES / 1e9,
            count=int(MOST_BYTES / 4 / cells),
            factor=int((needed / MOST_BYTES) ** 0.5) + 1,
        )
        raise InputError(message, "ENSEMBLE")
