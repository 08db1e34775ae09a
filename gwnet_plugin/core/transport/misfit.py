"""Measurements at wells, and how far a model is from them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..progress import SILENT, Progress
from .model import Model
from .solver import simulate

_MOST_TIMES = 200


@dataclass(frozen=True, eq=False)
class Observations:
    """A row for each measurement. Where `is_head` is false, the value is a concentration.

    One that is not `detected` has its limit as its value.
    """

    points: np.ndarray
    times: np.ndarray
    values: np.ndarray
    detected: np.ndarray
    is_head: np.ndarray


@dataclass(frozen=True, eq=False)
class Misfit:
    """Residuals in standard deviations: `error_sd` for ln(c + floor), and `head_sd` for heads.

    With `free_datum`, the model's heads are only known up to a constant, which is fitted.
    """

    seen: Observations
    error_sd: float
    head_sd: float
    chosen_floor: float | None = None
    free_datum: bool = False

    @cached_property
    def floor(self) -> float:
        """Concentrations far below this hardly count, since no model gets the fringe right."""
        values = self.seen.values[~self.seen.is_head & (self.seen.values > 0)]
        return self.chosen_floor or max(values.min() / 10, values.max() / 1e4)

    def simulated(self, models: Sequence[Model], progress: Progress = SILENT) -> np.ndarray:
        """Return a row of values for each model. Very many dates are rounded to 200 times."""
        seen, aquifer = self.seen, models[0].aquifer
        moments = seen.times
        if len(np.unique(moments)) > _MOST_TIMES:
            grain = moments.max() / _MOST_TIMES
            moments = np.maximum(np.round(moments / grain), 1) * grain
        cells, shares = aquifer.grid.surrounding(seen.points, aquifer.active)
        values = np.zeros((len(models), len(moments)))
        for state in simulate(models, np.unique(moments), progress=progress):
            for rasters, kind in (
                (state.concentrations, ~seen.is_head),
                (np.array(state.heads), seen.is_head),
            ):
                rows = kind & (moments == state.time)
                values[:, rows] = (
                    rasters.reshape(len(models), -1)[:, cells[rows]] * shares[rows]
                ).sum(axis=2)
        return values

    def datums(self, simulated: np.ndarray) -> np.ndarray:
        """Return what each row's heads need added."""
        if not (self.free_datum and self.seen.is_head.any()):
            return np.zeros(len(simulated))
        return (self.seen.values - simulated)[:, self.seen.is_head].mean(axis=1)

    def levelled(self, simulated: np.ndarray) -> np.ndarray:
        return simulated + np.outer(self.datums(simulated), self.seen.is_head)

    def differences(self, simulated: np.ndarray) -> np.ndarray:
        """Simulated less measured, in logarithms or heads; 0 below a non-detect's limit."""
        seen = self.seen
        ratios = np.log(
            (np.maximum(simulated, 0) + self.floor) / (np.maximum(seen.values, 0) + self.floor)
        )
        ratios = np.where(seen.detected, ratios, np.maximum(ratios, 0.0))
        return np.where(seen.is_head, simulated - seen.values, ratios)

    def rmse(self, simulated: np.ndarray, heads: bool = False) -> float | None:
        """The root mean square difference, over detections and non-detects that are exceeded."""
        seen, differences = self.seen, self.differences(simulated)
        counted = differences[(seen.is_head == heads) & (seen.detected | (differences != 0))]
        return float(np.sqrt(np.mean(counted**2))) if len(counted) else None

    def repetition(self, simulated: np.ndarray) -> float:
        """Return the design effect 1 + (m − 1) ρ: how many measurements count as one.

        A model that is wrong at a well is wrong there each time, so its residuals correlate.
        """
        seen, residuals = self.seen, self.residuals(simulated)
        wells = np.unique(
            np.column_stack([seen.points, seen.is_head]), axis=0, return_inverse=True
        )[1]
        totals = np.bincount(wells.ravel(), residuals)
        return max(float(totals @ totals / (residuals @ residuals or 1.0)), 1.0)

    def residuals(self, simulated: np.ndarray) -> np.ndarray:
        return self.differences(simulated) / np.where(
            self.seen.is_head, self.head_sd, self.error_sd
        )
