"""The time that a solute takes from each well to the nearest receptor downgradient of it."""

from __future__ import annotations

import numpy as np

from ..flow_direction.directions import FlowDirection
from ..progress import SILENT, Progress

NARROWEST_FAN = 30.0
"""Degrees to either side of the flow within which a receptor is downgradient."""


def fan_of(flow: FlowDirection) -> float:
    return float(np.clip(2 * flow.spread, NARROWEST_FAN, 90.0))


def distances_downgradient(
    wells: np.ndarray,
    receptors: np.ndarray,
    flow: FlowDirection | None,
    progress: Progress = SILENT,
) -> np.ndarray:
    """Return each well's distance to the nearest receptor that its water may reach, or infinity.

    Without a direction of flow, it may reach any.

    >>> wells = np.array([[0.0, 0], [150, 0], [90, 80]])
    >>> distances_downgradient(wells, np.array([[100.0, 0]]), FlowDirection(90, 15))
    array([100.,  inf,  inf])
    """
    nearest = np.full(len(wells), np.inf)
    for row, well in enumerate(wells):
        progress.advance(row / len(wells))
        offsets = receptors - well
        distances = np.hypot(*offsets.T)
        reached = np.isfinite(distances)
        if flow:
            ahead = (offsets * flow.downgradient).sum(axis=1)
            reached &= ahead >= distances * np.cos(np.radians(fan_of(flow)))
        nearest[row] = distances[reached].min(initial=np.inf)
    return nearest
