"""How well the results at a network's wells tell the mass of a plume."""

from __future__ import annotations

import numpy as np
from scipy import linalg

from ..covering.edge import above
from ..linear import times

_PENALTIES = np.logspace(-3, 5, 33)


def plume_masses(plumes: np.ndarray, standard: float) -> np.ndarray:
    """Sum the cells that exceed the standard. A percentage needs no porosity or thickness."""
    return np.array([each[above(each, standard)].sum(dtype=float) for each in plumes])


def mass_errors(
    results: np.ndarray, masses: np.ndarray, scored: np.ndarray, standard: float
) -> np.ndarray:
    """Return the error in the mass of each `scored` plume, in percent, learnt from the others.

    `results` is (plume, well). The logarithm of the mass is regressed on their logarithms, with the
    ridge penalty that predicts left-out plumes best. A mass under a tenth of the median counts as
    that much, or a plume that is hardly there would have an endless error.
    """
    masses = np.maximum(masses, np.median(masses[masses > 0]) / 10)
    levels = np.hstack([np.log1p(results / (standard * share)) for share in (0.2, 10)])
    levels -= levels[~scored].mean(axis=0)
    logs = np.log(masses[~scored])
    predicted = np.full(scored.sum(), logs.mean())
    if levels.shape[1]:
        modes, sizes, turns = linalg.svd(levels[~scored], full_matrices=False)
        amounts = times(modes.T, (logs - logs.mean())[:, None])
        kept = sizes[:, None] ** 2 / (sizes[:, None] ** 2 + _PENALTIES)
        residuals = (logs - logs.mean())[:, None] - times(modes, kept * amounts)
        left_out = residuals / (1 - 1 / len(logs) - times(modes**2, kept))
        penalty = _PENALTIES[np.abs(left_out).mean(axis=0).argmin()]
        weights = times(turns.T, amounts * (sizes / (sizes**2 + penalty))[:, None])
        predicted += times(levels[scored], weights)[:, 0]
    return 100 * np.abs(np.exp(predicted.clip(logs.min(), logs.max())) / masses[scored] - 1)
