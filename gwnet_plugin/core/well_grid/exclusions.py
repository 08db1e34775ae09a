"""A grid's wells on the ground that is open to drilling."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..progress import SILENT, Progress
from .outline import Outline

_STEPS = 25
"""A well is tried at so many places along each side of its cell."""
_CLEARANCE = 0.002
"""A well stays this share of the closer spacing from an exclusion, and so is never on its edge."""
_AT_ONCE = 20_000


@dataclass(frozen=True, eq=False)
class GridWells:
    """`nodes` are the grid's points in the domain, and `points` the wells, in flow coordinates.

    `moves` has each well's distance from its node. A node with no open ground has no well.
    """

    nodes: np.ndarray
    points: np.ndarray
    moves: np.ndarray

    @classmethod
    def at(cls, points: np.ndarray) -> GridWells:
        return cls(points, points, np.zeros(len(points)))

    @property
    def moved(self) -> int:
        return int(np.count_nonzero(self.moves))

    @property
    def dropped(self) -> int:
        return len(self.nodes) - len(self.points)


def excluded_area(outline: Outline, rings: Sequence[np.ndarray]) -> Outline | None:
    """Return the exclusions in the domain's flow coordinates, or None if they lie clear of it."""
    if not len(rings):
        return None
    edges = np.vstack([np.stack([each[:-1], each[1:]], axis=1) for each in rings])
    closed = Outline(outline.axes, outline.middle, outline.to_flow(edges))
    even = np.stack(np.meshgrid(*[(np.arange(100) + 0.5) / 100] * 2), axis=-1).reshape(-1, 2)
    touches = (
        outline.contains(closed.edges[:, 0]).any()
        or closed.contains(outline.edges[:, 0]).any()
        or closed.contains(outline.spread(even)[0]).any()
    )
    return closed if touches else None


def grid_wells(
    outline: Outline,
    closed: Outline | None,
    along: float,
    across: float,
    staggered: bool = False,
    progress: Progress = SILENT,
) -> GridWells:
    """Move each excluded well to the nearest open ground in its own cell, or else leave it out.

    Nearness is measured in spacings, so a well moves most readily where the grid is coarsest.
    """
    nodes = outline.wells(along, across, staggered)
    if closed is None or not len(nodes):
        return GridWells.at(nodes)
    margin = _CLEARANCE * min(along, across)
    around = margin * np.array([[0, 0], [1, 1], [1, -1], [-1, 1], [-1, -1]])

    def clear(places: np.ndarray) -> np.ndarray:
        inside = closed.contains((places[:, None] + around).reshape(-1, 2))
        return ~np.asarray(inside.reshape(-1, 5).any(1))

    steps = (np.arange(_STEPS) - _STEPS // 2) / _STEPS
    offsets: np.ndarray = np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2)
    offsets = offsets[np.argsort(np.hypot(*offsets.T), kind="stable")][1:] * [along, across]
    points, waiting, batch = nodes.copy(), np.flatnonzero(~clear(nodes)), 24
    while len(waiting) and len(offsets):
        progress.advance(0.0)
        batch = min(2 * batch, _AT_ONCE // len(waiting) + 1)
        tried, offsets = nodes[waiting, None] + offsets[:batch], offsets[batch:]
        places = tried.reshape(-1, 2)
        free = ~closed.contains(places)
        free[free] = outline.contains(places[free]) & clear(places[free])
        free = free.reshape(len(waiting), -1)
        found = free.any(axis=1)
        points[waiting[found]] = tried[found, free[found].argmax(axis=1)]
        waiting = waiting[~found]
    moves = np.hypot(*(points - nodes).T)
    return GridWells(nodes, np.delete(points, waiting, axis=0), np.delete(moves, waiting))
