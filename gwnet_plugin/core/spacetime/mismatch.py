"""How much an ensemble's plumes differ, and whether samples ask for a plume beyond them."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from ..linear import blend
from .state import ROOT, EnsembleState

_TURNS = np.arange(-180.0, 181.0, 2.0)
_FEWEST_WELLS = 5
_FEWEST_CELLS = 3.0
"""A plume whose centre has moved less than this has no direction."""


@dataclass(frozen=True)
class PlumeVariability:
    """Standard deviations between the realizations: of ln strength, and of direction in degrees.

    Strength is judged by the mass and by the peak at the first time, whichever varies less. The
    direction is that from the source to the plume's centre at the last time, if it has one.
    """

    strength: float
    direction: float | None

    @classmethod
    def of(cls, state: EnsembleState) -> PlumeVariability:
        grid = state.layout.grid
        first, last = (
            state.concentrations(each) * known[:, None]
            for each, known in (
                (state.values[part], state.known[part])
                for part in (slice(grid.size), slice(-grid.size, None))
            )
        )
        sizes = (first.sum(axis=0, dtype=float), first.max(axis=0).astype(float))
        strength = min(float(each.std() / (each.mean() or 1.0)) for each in sizes)
        centres, masses = grid.centres(np.arange(grid.size)), last.sum(axis=0, dtype=float)
        moved = np.einsum("ij,ik->jk", last, centres - centres[_source(state)])
        moved = (moved[masses > 0] / masses[masses > 0, None]) @ [1, 1j]
        direction = None
        if len(moved) and abs(moved.mean()) > _FEWEST_CELLS * grid.sides.max():
            direction = float(np.angle(moved / moved.mean(), deg=True).std())
        return cls(math.sqrt(math.log1p(strength**2)), direction)


def fitted_strength(
    state: EnsembleState, points: np.ndarray, whitener: np.ndarray, misses: np.ndarray
) -> tuple[float, float]:
    """Return the share by which samples together would raise the mean, and its t statistic.

    This is generalized least squares. `misses` are the samples' departures from the mean, after
    the `whitener`.
    """
    pattern = state.mean[points]
    if state.floor is not None:
        pattern = np.minimum(pattern - math.log(state.floor), 1.0)
    pattern = blend(pattern, whitener.T)
    size = float(np.linalg.norm(pattern)) or 1.0
    score = float(pattern @ misses) / size
    scatter = (float(misses @ misses) - score**2 + 2) / (len(misses) + 1)
    return score / size, score / max(scatter, 1.0) ** 0.5


def best_rotation(state: EnsembleState, points: np.ndarray, concentrations: np.ndarray) -> float:
    """Return the clockwise turn about the source, in degrees, with which the plume fits best.

    Roots are compared, with a free factor. It is 0 unless the turn halves the squared misfit.
    """
    grid = state.layout.grid
    moments, cells = np.divmod(points, grid.size)
    if len(np.unique(cells[concentrations > 0])) < _FEWEST_WELLS:
        return 0.0
    pivot = grid.centres(np.array([_source(state)]))[0]
    offsets = (grid.centres(cells) - pivot) @ [1, 1j]
    plume = (state.concentrations(state.mean) * state.known).reshape(state.layout.shape)
    seen, misfits = np.maximum(concentrations, 0.0) ** (1 / ROOT), []
    for turn in _TURNS:
        before = offsets * np.exp(1j * math.radians(turn))
        columns, rows = grid.locate(pivot + np.column_stack([before.real, before.imag])).T
        roots = ndimage.map_coordinates(plume, [moments, rows, columns], order=1, mode="nearest")
        roots **= 1 / ROOT
        misfits.append(seen @ seen - (roots @ seen) ** 2 / (roots @ roots or 1.0))
    best = int(np.argmin(misfits))
    return float(_TURNS[best]) if misfits[best] < misfits[len(_TURNS) // 2] / 2 else 0.0


def _source(state: EnsembleState) -> int:
    """The cell with the highest mean at the first time."""
    first = slice(state.layout.grid.size)
    return int(np.where(state.known[first], state.mean[first], -np.inf).argmax())
