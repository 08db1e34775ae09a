"""The part of many candidates that a search holds at one time."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ..kriging.patches import patches
from ..kriging.targets import Targets

MOST_AT_ONCE = 2500


def spread(points: np.ndarray, costs: np.ndarray, targets: Targets) -> np.ndarray:
    """Return the cheapest candidate of each of 1,024 patches, and more where the targets weigh.

    Among equals it is the one nearest the middle. The rim of the site is added: a trend is
    estimated best from there.
    """
    if len(points) <= MOST_AT_ONCE:
        return np.arange(len(points))
    chosen = []
    for rows in patches(points, -(-len(points) // 1024)):
        away = np.hypot(*(points[rows] - points[rows].mean(axis=0)).T)
        chosen.append(rows[np.lexsort((rows, away, costs[rows]))[0]])
    angles = np.linspace(0, 2 * np.pi, 32, endpoint=False)
    rim = [(points @ (np.cos(angle), np.sin(angle))).argmax() for angle in angles]
    weighty = cKDTree(points).query(targets.drawn(400))[1]
    cheapest = np.argsort(costs, kind="stable")[: 100 if np.ptp(costs) else 0]
    return np.unique(np.concatenate([chosen, rim, weighty, cheapest]))


def around(points: np.ndarray, wells: np.ndarray) -> np.ndarray:
    """Return some wells, and the candidates nearest to each."""
    count = int(np.clip(800 // len(wells), min(9, MOST_AT_ONCE // len(wells)), 100))
    return np.union1d(wells, cKDTree(points).query(points[wells], count)[1])


def evenly(targets: Targets, existing: np.ndarray, points: np.ndarray, count: int) -> np.ndarray:
    """Return the candidates nearest to k-means centres that fill in between the existing wells."""
    spots = targets.points if len(targets) <= 3000 else targets.drawn(3000)
    weights = targets.weights if len(targets) <= 3000 else np.ones(len(spots))
    away = cKDTree(existing if len(existing) else spots[:1]).query(spots)[0]
    centres = np.zeros((count, 2))
    for place in range(count):
        centres[place] = spots[(weights * away**2).argmax()]
        away = np.minimum(away, np.hypot(*(spots - centres[place]).T))
    owners: np.ndarray = np.full(len(spots), -1)
    for _ in range(40):
        earlier, owners = owners, cKDTree(np.vstack([centres, existing])).query(spots)[1]
        if np.mean(owners != earlier) < 0.005:
            break
        mass, *moments = (
            np.bincount(owners, weights * each, count)[:count] for each in (1.0, *spots.T)
        )
        centres[mass > 0] = np.transpose(moments)[mass > 0] / mass[mass > 0, None]
    chosen: list[int] = []
    for centre in centres:
        away = np.hypot(*(points - centre).T)
        away[chosen] = np.inf
        chosen.append(int(away.argmin()))
    return np.array(chosen, dtype=int)
