"""What the two grid reports share."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from ...core import palette
from ...core.grid import Grid
from ...core.setting import Setting
from ...core.table import Column, Table
from ...core.text import rounded, tr
from ...core.well_grid.exclusions import GridWells
from ...core.well_grid.outline import Outline
from ..page import Page

_MOST_ROWS = 100


def well_table(
    names: Sequence[str],
    wells: np.ndarray,
    outline: Outline,
    setting: Setting,
    *more: tuple[Column, Iterable[Any]],
) -> Table:
    """List wells that are given in flow coordinates."""
    fine = Grid.north_up(0, 0, float(outline.lengths.min()) / 100, (1, 1))
    return Table.of(
        (Column("name", tr("Well"), str), names),
        (Column("rank", tr("Rank"), int, reported=False), range(1, len(names) + 1)),
        *setting.coordinate_columns(outline.to_site(wells), fine),
        *more,
    )


def moves(wells: GridWells) -> tuple[Column, np.ndarray]:
    label = tr("Distance moved off excluded ground")
    return Column("moved", label, float, rounded, reported=bool(wells.moved)), wells.moves


def of_exclusions(wells: GridWells, unit: str) -> list[str]:
    """Say what the exclusions did to the grid."""
    sentences = []
    if wells.moved:
        sentences.append(
            tr(
                "Wells moved off excluded ground: {count}, by up to {distance} {unit}.",
                count=wells.moved,
                distance=rounded(wells.moves.max()),
                unit=unit,
            )
        )
    if wells.dropped:
        sentences.append(
            tr("Grid points left out for want of open ground nearby: {count}.", count=wells.dropped)
        )
    return [" ".join([*sentences, tr("The result allows for this.")])] if sentences else []


def list_wells(report: Page, wells: Table) -> None:
    report.section(tr("The wells"))
    report.table(Table(wells.columns, wells.rows[:_MOST_ROWS]))
    if len(wells.rows) > _MOST_ROWS:
        report.note(tr("The first {count} wells are shown. OUTPUT has them all.", count=_MOST_ROWS))


def draw_wells(sheet: Any, points: np.ndarray, names: Sequence[str], existing: bool) -> None:
    size, shown = (
        float(np.clip(45 / max(len(points), 1) ** 0.5, 1.5, 6)),
        names if len(names) <= 30 else (),
    )
    if existing:
        sheet.wells(points, tr("Existing well"), "s", palette.EXISTING_WELL, size, shown)
    else:
        sheet.wells(points, tr("New well"), "o", palette.NEW_WELL, size, shown)
