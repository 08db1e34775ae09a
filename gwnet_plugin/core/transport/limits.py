"""For a run that is too large: the cell size or the duration that would fit.

The limits on cells, on stored values and on time steps follow one another, so advice that heeded
only the first would be refused by the next. The steps are measured on a coarse copy of the model.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..progress import Progress
from .flow import FlowSystem
from .lattice import Lattice
from .model import Model, TooLarge, fitting_size, most_cells
from .scheme import ExplicitScheme
from .solver import MOST_STEPS, MOST_WORK, breaks

_FEWEST_CELLS = 2500


@dataclass(frozen=True)
class RunSize:
    """A job's most `cells`, and how many times `faster` than the given model its runs may be."""

    cells: float
    faster: float = 1.0

    @classmethod
    def of_plume(cls, times: int) -> RunSize:
        return cls(most_cells(times))

    @classmethod
    def of_calibration(cls, unknowns: int) -> RunSize:
        """The search may raise the conductivity and the dispersivities."""
        return cls(most_cells(1, 2 * unknowns), 30.0)

    @classmethod
    def of_ensemble(
        cls, stored_cells: float, stride: int, sill: float | None, spread: float | None
    ) -> RunSize:
        """The fastest cell of the fastest realization sets the steps. Both vary as ln K does."""
        swing = 2.5 * (1.0 if sill is None else sill) ** 0.5 + 2.6 * (spread or 0.5)
        cells = max(stored_cells, _FEWEST_CELLS) * stride**2
        return cls(min(most_cells(1), cells), math.exp(min(swing, 20.0)))


@dataclass(frozen=True, eq=False)
class RunLimits:
    """The `refusal` of a run on cells of `size`. A coarse `model` takes `pace` steps a day."""

    refusal: TooLarge
    model: Model
    pace: float
    duration: float
    size: float

    def longest_duration(self, spacing: float) -> float:
        """The longest that surely fits on such cells."""
        aquifer = self.model.aquifer
        # Dispersion sets steps as the square of the size, and the water quickens towards a well.
        power, finer = 3 if aquifer.pumps else 2, max(aquifer.spacing / spacing, 1.0)
        steps = min(MOST_STEPS, MOST_WORK / (aquifer.grid.size * finer**2))
        expected = self.pace * finer**power * (1.05 if finer == 1 else 2.0)
        refused = 1.3 * self.refusal.steps / self.duration * self.size / spacing
        return float(steps / max(expected, refused))

    def fitting_cell_size(self, most: float) -> float | None:
        """A size that makes at `most` so many cells, or None if larger cells are no remedy."""
        coarse, duration, size = self.model.aquifer.spacing, self.duration, self.size
        fitting = float(f"{max(fitting_size(self.refusal.grid, most), 1.05 * size):.3g}")
        while fitting < coarse and self.longest_duration(fitting) < duration:
            fitting = min(float(f"{1.1 * fitting:.3g}"), coarse)
        helps = size < coarse and self.longest_duration(coarse) >= duration
        return fitting if helps or not self.refusal.steps else None


def steps_a_day(model: Model, duration: float, progress: Progress) -> float:
    """The pace of the time steps where the flow is at its fastest."""
    lattice, pace, known = Lattice(model.aquifer.active, 1, np.float64), 0.0, None
    for period in FlowSystem(model.aquifer).periods(breaks(model, np.array([duration]))):
        progress.advance(0.0)
        if period.flow is not known:
            known = period.flow
            pace = max(
                pace, 1 / float(ExplicitScheme(lattice, [model], [known]).longest_steps().min())
            )
    return pace
