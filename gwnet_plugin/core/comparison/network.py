"""A network that is to be compared, and what it costs."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

import numpy as np


class NetworkKind(Enum):
    """The values are those of a public field."""

    LAYER = "layer"
    GRID = "grid"
    TRANSECTS = "transects"
    EXISTING = "existing"


@dataclass(frozen=True, eq=False)
class Network:
    """The new `wells`, which join the existing ones, and the cost of `drilling` them if known."""

    name: str
    wells: np.ndarray
    drilling: float | None = None
    kind: NetworkKind = NetworkKind.LAYER


@dataclass(frozen=True)
class Costs:
    """The cost of one `well` and of one `sample`, where they are known."""

    well: float | None = None
    sample: float | None = None

    def drilling(self, wells: int) -> float | None:
        return None if self.well is None and wells else wells * (self.well or 0.0)
