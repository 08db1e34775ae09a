"""The tables and numbers of a well grid. Field names and ids here are public."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ...core.analyte import UNKNOWN, Analyte
from ...core.grid import Grid
from ...core.setting import Setting
from ...core.table import Column, Filled, Table
from ...core.text import rounded, tr
from ...core.well_grid.exclusions import GridWells
from ...core.well_grid.hit_rating import HitRating
from ...core.well_grid.layout import GridLayout
from ...core.well_grid.options import Formula
from ...core.well_grid.outline import Outline, counts
from .. import columns
from ..columns import with_analyte

if TYPE_CHECKING:
    from ...core.well_grid.thiessen import Thiessen


@dataclass(frozen=True, eq=False)
class GridSummary:
    """A layout with its names. Existing wells have a `thiessen`."""

    layout: GridLayout
    setting: Setting
    source: np.ndarray
    names: Sequence[str]
    thiessen: Thiessen | None = None
    analyte: Analyte = UNKNOWN

    @property
    def points(self) -> np.ndarray:
        return self.layout.site.outline.to_site(self.layout.wells)

    @property
    def depths(self) -> str:
        return " ".join(f"{each:.5g}" for each in self.layout.depths)

    @cached_property
    def gaps_index(self) -> float | None:
        """The index of a grid whose gaps are those of the existing wells.

        The exact integral is of the wells themselves, and so counts their gaps already.
        """
        if self.thiessen is None:
            return None
        layout, site = self.layout, self.layout.site
        if layout.options.formula is Formula.EXACT:
            return layout.index
        wider = np.minimum(np.append(self.thiessen.spreads, layout.spacings[2]), site.lengths)
        return site.index(layout.options.formula, wider, len(layout.wells))


@dataclass(frozen=True, eq=False)
class HitSummary:
    """Rated wells with their names."""

    rating: HitRating
    setting: Setting
    names: Sequence[str]

    @property
    def points(self) -> np.ndarray:
        return self.rating.outline.to_site(self.rating.wells)


def grid_wells(summary: GridSummary) -> Table:
    layout, count = summary.layout, len(summary.names)
    table = _well_table(
        summary.names,
        layout.wells,
        layout.site.outline,
        summary.setting,
        (Column("screens", tr("Screens"), int), [len(layout.depths)] * count),
        (
            Column("depths", tr("Depths of the screens"), str, reported=False),
            [summary.depths] * count,
        ),
        (Column("top", tr("Highest screen"), float, rounded), [layout.depths[0]] * count),
        (Column("bottom", tr("Lowest screen"), float, rounded), [layout.depths[-1]] * count),
        _areas(summary),
        _moves(layout.placed),
    )
    return with_analyte(table, summary.analyte)


def thiessen_areas(summary: GridSummary) -> Table:
    return Table.of(columns.name(summary.names), _areas(summary))


def formulas(summary: GridSummary) -> Table:
    layout = summary.layout
    return Table.of(
        (Column("", tr("Formula"), str), [each.label for each in Formula]),
        (Column("", tr("Standard error"), float, rounded), map(layout.deviation, Formula)),
        (Column("", tr("Error index (%)"), float, rounded), map(layout.indices.get, Formula)),
    )


def axes(summary: GridSummary) -> Table:
    layout, site = summary.layout, summary.layout.site
    return Table.of(
        (Column("", "", str), [tr("Along the flow"), tr("Across the flow"), tr("Vertical")]),
        (Column("", tr("Extent"), float, rounded), site.lengths),
        (Column("", tr("Spacing"), float, rounded), layout.spacings),
        (Column("", tr("Samples"), int), map(counts, site.lengths, layout.spacings)),
        (Column("", tr("Correlation scale"), float, rounded), site.aquifer.scales),
        (Column("", tr("Gradient (root mean square)"), float, rounded), site.plume.gradient),
    )


def error_numbers(summary: GridSummary) -> dict[str, Any]:
    layout = summary.layout
    return {
        "ERROR_SD": layout.deviation(layout.options.formula),
        "ERROR_INDEX": layout.index,
        **{f"{each.name}_INDEX": value for each, value in layout.indices.items()},
        **{f"SPACING_{axis}": each for axis, each in enumerate(layout.spacings, 1)},
        "GAPS_INDEX": summary.gaps_index,
        "SPACING_RATIO": layout.spacings[0] / layout.spacings[1],
        "WELL_COUNT": len(layout.wells),
        "SCREEN_COUNT": len(layout.depths),
        "TOTAL_COST": layout.cost,
        "MEAN_CONCENTRATION": layout.site.plume.mean,
    }


def hit_wells(summary: HitSummary) -> Table:
    rating = summary.rating
    share = Column("share", tr("Its part of the probability"), float, rounded)
    return _well_table(
        summary.names,
        rating.wells,
        rating.outline,
        summary.setting,
        (share, rating.inside.shares),
        _moves(rating.placed),
    )


def hit_numbers(summary: HitSummary) -> dict[str, Any]:
    rating, lattice = summary.rating, summary.rating.lattice
    return {
        "PROBABILITY": rating.probability,
        "DOMAIN_PROBABILITY": rating.inside.probability,
        "SPACING_1": lattice and lattice.along,
        "SPACING_2": lattice and lattice.across,
        "WELL_COUNT": len(rating.wells),
        "SEMI_MAJOR": rating.plume.major,
        "SEMI_MINOR": rating.plume.minor,
        "SEMI_VERTICAL": rating.plume.vertical,
    }


def _well_table(
    names: Sequence[str], wells: np.ndarray, outline: Outline, setting: Setting, *more: Filled
) -> Table:
    """List wells that are given in flow coordinates."""
    fine = Grid.north_up(0, 0, float(outline.lengths.min()) / 100, (1, 1))
    return Table.of(
        columns.name(names),
        columns.rank(len(names), reported=False),
        *setting.coordinate_columns(outline.to_site(wells), fine),
        *more,
    )


def _moves(wells: GridWells) -> Filled:
    label = tr("Distance moved off excluded ground")
    return Column("moved", label, float, rounded, reported=bool(wells.moved)), wells.moves


def _areas(summary: GridSummary) -> Filled:
    cell = [summary.layout.spacings[:2].prod()] * len(summary.names)
    column = Column("area", tr("Area that it stands for"), float, rounded)
    return column, summary.thiessen.areas if summary.thiessen else cell
