"""Why no further well is retired."""

from __future__ import annotations

from enum import Enum

import numpy as np

from .guards import Guard
from .losses import Losses


class Stop(Enum):
    COUNT = "count"
    TOLERANCE = "tolerance"
    GUARDED = "guarded"
    EXHAUSTED = "exhausted"
    MISPLACED = "misplaced"
    """A retired well would be mapped on the wrong side of the standard."""
    EFFORT = "effort"


def first_stop(
    losses: Losses, guards: np.ndarray, tolerance: float | None, retire: int | None
) -> tuple[int, Stop]:
    """`guards` has each well's `Guard` at its turn."""
    worst = losses.percentages(losses).gross.max(axis=0)
    for count, guard in enumerate(guards):
        if count == retire:
            return count, Stop.COUNT
        if tolerance is not None and worst[count + 1] > tolerance + 1e-9:
            return count, Stop.TOLERANCE
        if tolerance is not None and guard != Guard.NONE:
            return count, Stop.GUARDED
    return len(guards), Stop.COUNT if retire == len(guards) else Stop.EXHAUSTED
