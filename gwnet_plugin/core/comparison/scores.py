"""A network's score on each plume, and whether two networks differ by more than the noise."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

import numpy as np
from scipy import special

from ..covering.uncertain import CoverageSpread


class Measure(Enum):
    """Each is a percentage."""

    COVERAGE = "coverage"
    MASS_COVERED = "mass covered"
    MISPLACED = "misplaced area"
    MASS_ERROR = "error in mass"
    DETECTION = "detection"
    UNEXPECTED = "unexpected spread seen"

    @property
    def sign(self) -> int:
        """1 where more is better, and −1 where less is."""
        return -1 if self in (Measure.MISPLACED, Measure.MASS_ERROR) else 1


@dataclass(frozen=True, eq=False)
class Scores:
    """A value for each plume that was scored. Every network has the same plumes in one order."""

    values: np.ndarray

    @property
    def mean(self) -> float:
        return float(self.values.mean()) if len(self.values) else np.nan

    @property
    def error(self) -> float:
        """The standard error of the mean."""
        count = len(self.values)
        return float(self.values.std(ddof=1) / np.sqrt(count)) if count > 1 else np.nan

    @property
    def interval(self) -> tuple[float, float]:
        """The range that holds nine plumes in ten."""
        low, _, high = np.array(CoverageSpread.interval(self.values), dtype=float)
        return float(low), float(high)

    def minus(self, other: Scores, rivals: int = 1) -> Difference:
        """Compare plume by plume, by Student's t with Bonferroni's correction for `rivals`.

        >>> gain = Scores(np.array([11.0, 52, 93])).minus(Scores(np.array([10.0, 50, 90])))
        >>> gain.mean, round(gain.margin, 2), gain.clear
        (2.0, 2.48, False)
        """
        paired = Scores(self.values - other.values)
        critical = -special.stdtrit(len(self.values) - 1, 0.025 / max(rivals, 1))
        return Difference(paired.mean, float(critical * paired.error))


@dataclass(frozen=True)
class Difference:
    """A mean difference, and half the width of its 95% interval."""

    mean: float
    margin: float

    @property
    def clear(self) -> bool:
        return abs(self.mean) > self.margin + 1e-9


def leaders(scores: Sequence[Scores], measure: Measure) -> list[int]:
    """Return the place of the best mean, then those of the others that cannot be told from it."""
    order = list(map(int, np.argsort([-measure.sign * at.mean for at in scores], kind="stable")))
    return [at for at in order if not scores[order[0]].minus(scores[at], len(scores) - 1).clear]
