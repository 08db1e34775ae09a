"""The separate peaks of a plume."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from ..progress import SILENT, Progress
from .site import CoveringSite

_MOST_PEAKS, _FOOT = 200, 2 / 3


@dataclass(frozen=True, eq=False)
class HotSpot:
    """`cells` surround the `peak`, and have two thirds or more of its height above background."""

    peak: int
    cells: np.ndarray


def hot_spots(
    site: CoveringSite, background: float, edge: float, progress: Progress = SILENT
) -> list[HotSpot]:
    """Return, from the hottest down, the peaks that fall by a third before any higher ground.

    Besides the highest, a peak must be twice the edge. It must also reach a tenth of the highest,
    or be as many times the edge as the highest is times it.

    >>> from ..grid import Grid
    >>> plume = np.array([[1.0, 90, 65, 80, 10, 30, 1, 3]])
    >>> site = CoveringSite.from_concentration(Grid.north_up(0, 1, 1, plume.shape), plume)
    >>> [(each.peak, each.cells.tolist()) for each in hot_spots(site, 0, 1)]
    [(1, [1, 2, 3]), (5, [5])]
    """
    values = np.where(site.plume, site.concentration - background, 0).clip(0)
    highest, level = float(values.max()), edge - background
    least = min(highest / 10, math.sqrt(edge * highest) if edge > 0 else math.inf)
    least = min(max(least, level + edge), highest)
    box = ndimage.find_objects((values >= _FOOT * least).astype(np.uint8))[0]
    values, found = values[box], []
    left = values.copy()
    for _ in range(_MOST_PEAKS):
        progress.advance(0.0)
        peak = np.unravel_index(left.argmax(), left.shape)
        if left[peak] < least or not left[peak]:
            break
        labels = ndimage.label(values >= _FOOT * values[peak], np.ones((3, 3)))[0]
        around = labels == labels[peak]
        left[around] = 0
        if values[around].max() <= values[peak]:
            rows, columns = np.column_stack([peak, np.nonzero(around)])
            cells = (rows + box[0].start) * site.grid.shape[1] + columns + box[1].start
            found.append(HotSpot(int(cells[0]), cells[1:]))
    return found
