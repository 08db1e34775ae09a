"""What a user chooses of a grid. The dialogs read it, so it loads where SciPy is missing."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

import numpy as np

from ..text import tr

MOST_WELLS, MOST_SCREENS = 10_000, 200


class Formula(Enum):
    COMPLETE = "complete"
    PRINTED = "printed"
    EXACT = "exact"

    @property
    def label(self) -> str:
        return {
            "complete": tr("Complete sum"),
            "printed": tr("Eq. 22 as printed"),
            "exact": tr("Exact filter integral"),
        }[self.value]


class Pattern(Enum):
    RECTANGULAR = "rectangular"
    TRIANGULAR = "triangular"

    @property
    def label(self) -> str:
        return tr("Rectangular") if self is Pattern.RECTANGULAR else tr("Triangular")

    @property
    def even(self) -> float:
        """The ratio of the spacings that makes squares, or equilateral triangles."""
        return 1.0 if self is Pattern.RECTANGULAR else 2 / math.sqrt(3)


@dataclass(frozen=True)
class DesignOptions:
    """Spacings that are given stay. The rest are chosen to meet `target`, or else for `wells`."""

    target: float | None = None
    wells: int | None = None
    spacings: Sequence[float | None] = (None, None, None)
    formula: Formula = Formula.EXACT
    well_cost: float = 5000.0
    screen_cost: float = 500.0
    longest: float | None = None
    most_wells: int = 1000
    most_screens: int = 20
    confirm: bool = True
    """Whether a design by the complete sum must also hold by the exact integral."""

    def cost(self, wells: np.ndarray | int, screens: np.ndarray | int) -> np.ndarray:
        return np.asarray(wells * (self.well_cost + self.screen_cost * screens))
