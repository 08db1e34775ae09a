"""The grids that a design may be chosen from."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..errors import InputError, check_any_place
from ..progress import Progress
from ..text import tr
from .layout import FAIR, MOST_IN_LINE, GridSite
from .options import MOST_SCREENS, MOST_WELLS, DesignOptions, Formula
from .outline import Outline, counts

LEAST_LINES = 3
"""A design has so many lines of wells each way, where the number of wells allows."""
MOST_RATIO = 10.0
"""A design's cells are at most so many times longer than wide, unless the domain itself is."""
_STRETCHES = np.array([-0.45, -0.3, -0.15, 0.12, 0.24])
"""Parts of a cell by which a line of cells may overrun the domain, or fall short of it."""


@dataclass(frozen=True, eq=False)
class CandidateGrids:
    """A row for each grid in plan, and a column for each spacing of the screens.

    The `indices` and `costs` are those of full grids in the site's box, and so only a guide.
    """

    plans: np.ndarray
    down: np.ndarray
    indices: np.ndarray
    costs: np.ndarray
    most_wells: int

    @classmethod
    def of(
        cls, site: GridSite, options: DesignOptions, formulas: Sequence[Formula], progress: Progress
    ) -> CandidateGrids:
        most = min(options.wells or options.most_wells, MOST_WELLS)
        # Nodes on closed ground may get no well, so a grid may have more nodes than wells allowed.
        nodes = min(math.ceil(most / _open_share(site)), MOST_WELLS)
        along, across, down = _choices(site, options, nodes, Formula.EXACT in formulas)
        wells = _well_counts(site.outline, along, across, nodes, progress)
        fixed = options.spacings[0] and options.spacings[1]
        fair = (wells >= FAIR * site.outline.area / np.outer(along, across)) | bool(fixed)
        fitting = fair & (wells > 0) & (wells <= nodes)
        for lines in range(LEAST_LINES, -1, -1):
            allowed = fitting & _spread(site, options, along, across, lines)
            if (allowed & (wells <= most)).any():
                break
        first, second = np.nonzero(allowed)
        if not len(first):
            raise too_few_wells(options, most)
        rows, first = np.unique(first, return_inverse=True)
        columns, second = np.unique(second, return_inverse=True)
        along, across, wells = along[rows], across[columns], wells[np.ix_(rows, columns)]
        tables = [
            site.indices(each, (along, across, down), wells, progress)[first, second]
            for each in formulas
        ]
        costs = options.cost(wells[first, second][:, None], counts(site.thickness, down))
        plans = np.column_stack([along[first], across[second]])
        return cls(plans, down, np.max(tables, axis=0), costs, most)

    def spacings(self, place: int) -> np.ndarray:
        """`place` counts through the rows and columns."""
        plan, screens = divmod(int(place), len(self.down))
        return np.append(self.plans[plan], self.down[screens])


def too_few_wells(options: DesignOptions, most: int) -> InputError:
    message = tr(
        "No grid with these spacings fits the domain with {most} well(s) or fewer. Allow more "
        "wells, or wider spacings; MAX_SPACING_1 limits them too.",
        most=most,
    )
    return InputError(message, "NEW_WELLS" if options.wells else "MAX_WELLS")


def free_axes(site: GridSite, options: DesignOptions) -> tuple[bool, bool]:
    """Mark the axes that need several lines: the user left them open, and the site is no strip."""
    length, width = site.outline.lengths
    return (
        not (options.spacings[0] or options.longest) and length * MOST_RATIO > width,
        not options.spacings[1] and width * MOST_RATIO > length,
    )


def _spread(
    site: GridSite, options: DesignOptions, along: np.ndarray, across: np.ndarray, lines: int
) -> np.ndarray:
    """Mark the grids that cover the site both ways. With 0 `lines`, mark them all.

    The theory takes one gradient for the whole site, and concentration is correlated far along the
    flow. Left alone it would choose a single transect, which cannot see a plume fade or bend.
    """
    (length, width), (free_along, free_across) = site.outline.lengths, free_axes(site, options)
    enough = np.outer(
        counts(length, along) >= lines * free_along, counts(width, across) >= lines * free_across
    )
    if not lines or options.longest or any(options.spacings[:2]):
        return enough
    ratio = along[:, None] / across
    longest, widest = (1.001 * max(MOST_RATIO, each) for each in (length / width, width / length))
    return enough & (ratio <= longest) & (1 / ratio <= widest)


def _open_share(site: GridSite) -> float:
    if site.closed is None:
        return 1.0
    side = math.sqrt(site.outline.area / 2000)
    wells = site.wells(np.minimum(side, site.outline.lengths))
    if not len(wells.nodes):
        return 1.0
    check_any_place(len(wells.points))
    return max(len(wells.points) / len(wells.nodes), 0.1)


def _choices(site: GridSite, options: DesignOptions, most: int, exact: bool) -> list[np.ndarray]:
    """Return each axis's spacings, widest first: every count of cells, then a series of counts."""
    every, step = (60, 1.04) if exact else (300, 1.01)
    series = np.unique(np.append(np.arange(1, every), every * step ** np.arange(400)).astype(int))
    longest = min(most / site.outline.fill, MOST_IN_LINE)
    series = np.append(series[series < int(longest)], int(longest))
    # In a domain that fills little of its box, one line of wells would reach only a corner.
    series = series[series >= min(0.5 / site.outline.fill - 1e-9, series[-1])]
    along, across = (length / series for length in site.outline.lengths)
    if options.longest is not None:
        least = max(math.ceil(site.lengths[0] / options.longest - 1e-9), series[0])
        along = np.append(site.lengths[0] / least, along[series > least])
    if site.plume.at and options.formula is Formula.EXACT:
        # Where a few transects stand decides how fairly they sample the plume, so offer a choice.
        lines = site.lengths[0] / along
        lines = (lines[(lines > 1.5) & (lines < 20.5), None] + _STRETCHES).ravel()
        more = site.lengths[0] / lines
        along = np.sort(np.append(along, more[more <= (options.longest or np.inf)]))[::-1]
    down = site.thickness / np.arange(1, min(options.most_screens, MOST_SCREENS) + 1)
    return [
        free if given is None else np.array([min(given, length)])
        for free, given, length in zip((along, across, down), options.spacings, site.lengths)
    ]


def _well_counts(
    outline: Outline, along: np.ndarray, across: np.ndarray, most: int, progress: Progress
) -> np.ndarray:
    """Count each grid's wells, and leave 0 where the area alone shows that they are too many."""
    wells = np.zeros((len(along), len(across)), dtype=int)
    for row, spacing in zip(wells, along):
        progress.advance(0.0)
        if (possible := FAIR * outline.area / spacing / across <= most).any():
            row[possible] = outline.well_counts(spacing, across[possible])
    return wells
