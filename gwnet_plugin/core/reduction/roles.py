"""Wells that hold the plume's peak or its edge, which are retired after all the others."""

from __future__ import annotations

from enum import IntEnum

import numpy as np
from scipy.spatial import cKDTree
from scipy.special import ndtr

from .network import MonitoringNetwork, RemainingWells

_NEIGHBOURS = 6
_STAND_IN_REACH = 0.1
_DOUBT = 0.2


class WellRole(IntEnum):
    NONE = 0
    EDGE = 1
    PEAK = 2


def edge_level(network: MonitoringNetwork) -> float:
    """Return the standard, or without one a tenth of the way from the lowest value to the peak."""
    if network.standard is not None:
        return network.standard
    return float(network.measured.min() + np.ptp(network.measured) / 10)


def prominent(network: MonitoringNetwork) -> np.ndarray:
    """Mark the wells above the edge, or well above the lower quartile of the positive values."""
    positive = network.measured[network.measured > 0]
    background = 3 * np.quantile(positive, 0.25) if len(positive) else np.inf
    return network.measured > min(edge_level(network), background)


def well_roles(remaining: RemainingWells) -> np.ndarray:
    active = np.flatnonzero(remaining.active)
    return roles_of(remaining.network, active, *remaining.from_others(), remaining)


def roles_of(
    network: MonitoringNetwork,
    active: np.ndarray,
    estimates: np.ndarray,
    variances: np.ndarray,
    remaining: RemainingWells | None = None,
) -> np.ndarray:
    """Give each `active` well its `WellRole`, from every well's estimate by the other active ones.

    A peak is the highest well of all, or a `prominent` one that tops its six nearest and that the
    others would put at under half its value.

    Without an edge well, the map would put it or a retired well on the wrong side of the edge. Or
    it would do so to the well itself with a probability of over 20%, and the well has no
    stand-in: a nearest well on the same side, within a tenth of the range.
    """
    result = np.zeros(len(network), dtype=np.int8)
    if len(active) < 2 or not np.ptp(network.measured):
        return result
    transform, level = network.samples.transform, edge_level(network)
    measured, points = network.measured[active], network.model.reduced(network.points[active])
    estimates, variances = estimates[active], variances[active]
    away, nearest = cKDTree(points).query(points, min(_NEIGHBOURS + 1, len(active)))
    # Among wells at one place, a well need not come first in its own list.
    other = (nearest[:, 0] == np.arange(len(active))).astype(int)
    closest = nearest[np.arange(len(active)), other]

    above = measured > level
    threshold = (
        transform.threshold(max(level, transform.floor))
        if transform.floor
        else transform.threshold(level)
    )
    margin = np.where(above, 1, -1) * (estimates - threshold) / np.sqrt(variances + 1e-300)
    stand_in = (above[closest] == above) & (away[:, 1] <= _STAND_IN_REACH)
    result[active[(margin < 0) | (ndtr(-margin) > _DOUBT) & ~stand_in]] = WellRole.EDGE
    if remaining:
        now, then = remaining.at_retired(active)
        sides = network.measured[~remaining.active] > level
        misplaces = (((then > threshold) != sides) & ((now > threshold) == sides)).any(axis=1)
        result[active[misplaces]] = WellRole.EDGE

    summit = prominent(network)[active] & (measured >= measured[nearest].max(axis=1))
    summit &= transform.back(estimates) < measured / 2
    summit[np.lexsort((network.required[active], measured))[-1]] = True
    result[active[summit]] = WellRole.PEAK
    return result
