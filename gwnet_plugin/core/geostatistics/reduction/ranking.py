"""The order of retirement: at each step, the well whose loss harms the map least."""

from __future__ import annotations

import numpy as np

from ...linear import blend, times
from ...progress import SILENT, Progress
from ..targets import Targets
from .guards import Guard, guards
from .losses import compared, concentrations
from .survey import Remaining, Step, Survey

_ENTRIES_WEIGHED = 1.5e8
"""Map values worked out in all. Past that, only the wells that lately scored best are weighed."""


def rank(
    survey: Survey, targets: Targets, variance: float, progress: Progress = SILENT
) -> tuple[list[Step], np.ndarray]:
    """Return the steps, and each well's `Guard` after 0, 1, 2 … of them.

    The harm is the sum of the three gross losses against the full network, in percent.
    `variance` is the full network's mean variance.
    """
    remaining, weights = Remaining(survey), targets.weights
    sides = remaining.kriging.right_sides(targets.points)
    estimates = blend(remaining.dual, sides.T)
    first = concentrations(survey, estimates[None], remaining.limits[None])
    full = compared(survey, first, first[0], weights, np.array([variance]))
    batch = int(np.clip(_ENTRIES_WEIGHED / len(targets) / len(survey), 8, 2e6 / len(targets) + 8))
    added, harm = np.full(len(survey), -np.inf), 0.0
    steps: list[Step] = []
    guarded = [guards(remaining)]
    while (open_ := remaining.retirable).any():
        open_ &= guarded[-1] == guarded[-1][open_].min()
        stale, best = np.flatnonzero(open_), None
        while len(stale) and (best is None or added[stale].min() < added[best[0].well]):
            progress.advance(len(steps) / len(survey))
            stale = stale[np.argsort(added[stale], kind="stable")]
            tried, stale = [remaining.step(well) for well in stale[:batch]], stale[batch:]
            shares = times(np.array([step.column for step in tried]), sides.T)
            moved = estimates + shares * [[step.change] for step in tried]
            risen = variance + blend(weights, (shares**2).T) * [step.rise for step in tried]
            maps = concentrations(survey, moved, np.array([step.limits for step in tried]))
            harms = compared(survey, maps, first[0], weights, risen).percentages(full).gross.sum(0)
            added[[step.well for step in tried]] = harms - harm
            row = int(harms.argmin())
            if best is None or harms[row] < best[3]:
                best = tried[row], moved[row], float(risen[row]), float(harms[row])
        if best is not None:
            step, estimates, variance, harm = best
            remaining.retire(step)
            steps.append(step)
            # A peak stays one, though the low wells round it go.
            guarded.append(np.where(guarded[-1] == Guard.PEAK, guarded[-1], guards(remaining)))
    return steps, np.array(guarded)
