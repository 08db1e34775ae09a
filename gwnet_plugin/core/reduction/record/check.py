"""What retiring some wells loses in the latest round."""

from __future__ import annotations

from dataclasses import astuple, dataclass, replace

import numpy as np

from ...progress import Progress
from ..local_map import LocalMap
from .mapping import AnalyteMap


@dataclass(frozen=True)
class RoundLoss:
    """One analyte's losses in one aquifer, in percent as in `Losses`.

    `error` is the root mean square error of ln c at the `retired` wells. `exceeding` of them are
    above the standard, and the kept wells put `missed` of those below it.
    """

    retired: float
    error: float
    exceeding: float
    missed: float
    variance: float
    mass: float
    shifted: float
    area: float
    flipped: float

    @classmethod
    def of(cls, analyte: AnalyteMap, local: LocalMap) -> RoundLoss:
        gone, standard = ~local.kept, np.inf if local.standard is None else local.standard
        above = local.values[gone, 0] > standard
        missed = above & (local.from_others[gone, 0] <= standard)
        error = np.sqrt(np.mean(analyte.misses(local)[gone, 0] ** 2)) if gone.any() else np.nan
        shares = (float(each[0]) for each in vars(local.percentages).values())
        return cls(int(gone.sum()), float(error), int(above.sum()), int(missed.sum()), *shares)

    @property
    def worst(self) -> float:
        return max(self.variance, self.shifted, self.flipped)

    def passes(self, tolerance: float) -> bool:
        return not self.missed and self.worst <= tolerance + 1e-9


def random_trials(wells: int) -> int:
    return 9 if wells <= 1000 else 3


def at_random(
    analyte: AnalyteMap, whole: LocalMap, choices: list[np.ndarray], progress: Progress
) -> RoundLoss:
    """Return the mean losses of some choices of wells. Net changes count by their size."""
    losses = [RoundLoss.of(analyte, whole.without(gone, progress)) for gone in choices]
    rows = np.array([astuple(replace(at, mass=abs(at.mass), area=abs(at.area))) for at in losses])
    counts = np.isfinite(rows).sum(axis=0)
    return RoundLoss(*(np.nansum(rows, axis=0) / np.where(counts, counts, np.nan)).tolist())
