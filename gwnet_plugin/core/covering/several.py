"""Several plumes as one site to be covered, and a design that leaves none of them unsampled.

Each plume is the ground where its analyte exceeds its standard. Its weights are scaled to one
total, so the objective is the sum of the shares covered, and a strong plume cannot rule the design.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np

from ..analyte import Analyte
from ..grid import Grid
from ..progress import Part, Progress
from .augment import Augmentation
from .edge import above
from .parts import PlumePart
from .reserved import ReservedWells
from .site import CoveringSite, favour_supply_wells

_WEIGHT_OF_A_PLUME = 100.0


def combined_site(
    grid: Grid,
    plumes: Iterable[tuple[str, Analyte, float, np.ndarray]],
    existing_wells: np.ndarray,
    supply_wells: np.ndarray,
) -> CoveringSite:
    """Join plumes, each given by its name, analyte, edge and map, which is NaN off the site.

    The site's concentration is the highest of theirs, in multiples of the edge.

    >>> maps = np.array([[[9000.0, 3000, 1, 0]], [[0, 0, 6, 4]]])
    >>> plumes = [(name, Analyte(), 5.0, own) for name, own in zip("AB", maps)]
    >>> nowhere = np.zeros((0, 2))
    >>> combined_site(Grid.north_up(0, 1, 1, (1, 4)), plumes, nowhere, nowhere).weights
    array([[ 75.,  25., 100.,   0.]])
    """
    highest, weights, parts = np.full(grid.shape, np.nan), np.zeros(grid.shape), []
    for name, analyte, edge, values in plumes:
        inside, ratios = above(values, edge), values.astype(float) / edge
        highest = np.fmax(highest, np.where(inside, ratios, np.minimum(ratios, 1.0)))
        own, cells = np.where(inside, ratios, 0.0), np.flatnonzero(inside)
        favour_supply_wells(grid, own, supply_wells)
        own *= _WEIGHT_OF_A_PLUME / (own.sum() or 1.0)
        weights += own
        found = float(np.nanmax(values)), cells, values.ravel()[cells], own.ravel()[cells]
        parts.append(PlumePart(name, analyte, edge, *found))
    nodes, plume = np.isfinite(highest), weights > 0
    return CoveringSite(grid, highest, nodes, weights, existing_wells, plume, parts=parts)


def unsampled(site: CoveringSite, new_wells: np.ndarray) -> list[PlumePart]:
    """Return the plumes that no well stands in. One may be covered from its neighbour's wells."""
    cells = site.grid.cells_at(np.vstack([site.existing_wells, new_wells]))
    return [part for part in site.present if not part.holds(cells).any()]


def sampling_each(
    design: Callable[[ReservedWells, Progress], Augmentation],
    reserved: ReservedWells,
    progress: Progress,
) -> tuple[Augmentation, ReservedWells]:
    """Make a `design`. While that leaves plumes unsampled, reserve a well in them and try again."""
    site = reserved.plume.site
    share = 0.6 if site.parts else 1.0
    best = result, _ = design(reserved, Part(progress, 0.0, share)), reserved
    while missed := unsampled(site, result.score.points):
        count = len(reserved.ids)
        reserved = replace(
            reserved, ids=[*reserved.ids], roles=[*reserved.roles], in_plumes=[*reserved.in_plumes]
        )
        reserved.site_in_plumes(sorted(missed, key=lambda part: -part.highest / part.edge))
        if len(reserved.ids) == count:
            break
        start, share = share, (1 + share) / 2
        result = design(reserved, Part(progress, start, share))
        if len(unsampled(site, result.score.points)) < len(unsampled(site, best[0].score.points)):
            best = result, reserved
    return best
