"""Why no further well is retired."""

from __future__ import annotations

from enum import Enum

import numpy as np

from .losses import Losses
from .roles import WellRole

USUAL_TOLERANCE = 5.0


class StopReason(Enum):
    COUNT = "count"
    TOLERANCE = "tolerance"
    PEAK_OR_EDGE = "peak or edge"
    EXHAUSTED = "exhausted"
    MISPLACED = "misplaced"
    """A retired well would be mapped on the wrong side of the standard."""
    EFFORT = "effort"
    SPENT = "spent"
    """In a large network, no well is left that keeps to the tolerance and holds no peak or edge."""


def first_stop(
    losses: Losses, roles: np.ndarray, tolerance: float | None, retire: int | None
) -> tuple[int, StopReason]:
    """`roles` has each well's `WellRole` at its turn."""
    worst = losses.percentages(losses).gross.max(axis=0)
    for count, role in enumerate(roles):
        if count == retire:
            return count, StopReason.COUNT
        if tolerance is not None and worst[count + 1] > tolerance + 1e-9:
            return count, StopReason.TOLERANCE
        if tolerance is not None and role != WellRole.NONE:
            return count, StopReason.PEAK_OR_EDGE
    return len(roles), StopReason.COUNT if retire == len(roles) else StopReason.EXHAUSTED
