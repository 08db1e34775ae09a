"""What the user asks of a network that is reduced on its record."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ...kriging.settings import KrigingSettings
from .ground import Boundary

MARGINS = (0.9, 0.6, 0.6)
"""The share of the tolerance that the first choice may use, for each of the three gross losses.

A new round changes the maps more than the rounds that chose the wells, and the variance hardly.
"""


@dataclass(frozen=True, eq=False)
class RecordOptions:
    """`required` marks rows of the record's wells. `rounds` include the latest."""

    settings: KrigingSettings
    required: np.ndarray
    supply_wells: np.ndarray = field(default_factory=lambda: np.zeros((0, 2)))
    rounds: int = 6
    tolerance: float | None = None
    retire: int | None = None
    boundary: Boundary | None = None
    background: float | None = None
    seed: int = 0
