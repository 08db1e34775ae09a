"""One simulated plume."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..progress import SILENT, Progress
from .flow import check_heads
from .model import Model, check_size
from .solver import MassBalance, simulate


@dataclass(frozen=True, eq=False)
class Plume:
    """A raster and a balance for each of `times`; NaN is outside the domain.

    `speeds` are the water's in the active cells, at the last time.
    """

    model: Model
    times: np.ndarray
    concentrations: list[np.ndarray]
    heads: list[np.ndarray]
    balances: list[MassBalance]
    speeds: np.ndarray
    steps: int

    @property
    def error(self) -> float:
        return max(balance.error for balance in self.balances)

    @property
    def peak(self) -> float:
        return float(np.nanmax(self.concentrations[-1]))


def simulate_plume(model: Model, times: np.ndarray, progress: Progress = SILENT) -> Plume:
    aquifer = model.aquifer
    check_size(aquifer.grid, len(times))
    check_heads(aquifer)
    heads: list[np.ndarray] = []
    concentrations, balances = [], []
    for state in simulate([model], times, audit=True, progress=progress):
        concentrations.append(
            np.where(aquifer.active, state.concentrations[0], np.nan).astype(np.float32)
        )
        level = np.where(aquifer.active, state.heads[0], np.nan)
        heads.append(
            heads[-1] if heads and np.array_equal(heads[-1], level, equal_nan=True) else level
        )
        balances += [state.balance] if state.balance else []
    return Plume(
        model, times, concentrations, heads, balances, state.flow.speeds(aquifer), state.steps
    )
