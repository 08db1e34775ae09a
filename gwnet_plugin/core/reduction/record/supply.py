"""The wells that guard the supply wells, where an aquifer has several plumes."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...progress import Progress
from ..local_map import LocalMap
from ..supply import Sentinels
from .mapping import AnalyteMap
from .recent import RecentResults


def guarding(
    maps: Sequence[tuple[RecentResults, AnalyteMap, LocalMap]],
    wells: int,
    supply: np.ndarray,
    progress: Progress,
) -> np.ndarray:
    """Mark, for each supply well, the rows of the site's `wells` that guard it.

    An aquifer's plumes count as one, so no well guards against a plume from inside a longer one.
    """
    guards = np.zeros((len(supply), wells), dtype=bool)
    for aquifer in {recent.aquifer for recent, *_ in maps} if len(supply) else ():
        own = [each for each in maps if each[0].aquifer == aquifer]
        within, ground, width = np.zeros(wells, dtype=bool), np.zeros((0, 2)), 0.0
        for recent, mapping, local in own:
            within[recent.wells] |= (local.values > mapping.edge).any(axis=1)
            above = local.concentrations[:, 0] > mapping.edge
            centres, sides = (each[above] for each in mapping.ground.squares)
            ground, width = np.vstack([ground, centres]), max(width, float(sides.max(initial=0.0)))
        for recent, *_ in own:
            plume = within[recent.wells], ground, width
            found = Sentinels.of_ground(recent.points, *plume, supply, progress)
            guards[:, recent.wells] |= found.guarding
    return guards
