"""What a covering result says of each of several plumes. Field names here are public."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...core.covering.edge import EdgeBasis
from ...core.covering.parts import PlumePart
from ...core.covering.plume import DelineatedPlume
from ...core.covering.score import NetworkScore
from ...core.covering.several import unsampled
from ...core.setting import Setting
from ...core.table import Column, Filled, Table
from ...core.text import listed, number, percent, rounded, tr
from ..page import Page
from . import plots

_MOST_MAPS = 8


def finding(plume: DelineatedPlume, score: NetworkScore) -> Iterator[str]:
    site = plume.site
    if not site.parts:
        return
    if plume.edge.basis is not EdgeBasis.STANDARD:
        yield tr("No analyte exceeds its standard, so each plume's edge is taken from its map.")
    elif len(site.present) > 1:
        yield tr(
            "Those figures are for the ground where any of the {count} plumes exceeds its "
            "standard. Each plume counts equally, however strong it is.",
            count=len(site.present),
        )
    for part, before, after in zip(site.present, score.before.by_plume, score.after.by_plume):
        values = {
            "name": part.name,
            "edge": part.analyte.amount(part.edge),
            "after": percent(after),
        }
        yield (
            tr(
                "Of the {name} plume, above {edge}, {after} is covered, against {before} today.",
                before=percent(before),
                **values,
            )
            if len(site.existing_wells)
            else tr("Of the {name} plume, above {edge}, {after} is covered.", **values)
        )
    if absent := [part.name for part in site.parts if not len(part.cells)]:
        yield tr(
            "These meet their standards throughout the site, and draw no wells: {names}.",
            names=listed(absent, 20),
        )


def cautions(score: NetworkScore) -> Iterator[str]:
    if missed := unsampled(score.site, score.points):
        yield tr(
            "No well stands in these plumes, so none will sample them: {names}. Add wells, or "
            "allow places inside them.",
            names=listed([part.name for part in missed], 20),
        )


def analytes_at(plume: DelineatedPlume, points: np.ndarray) -> Filled:
    """Name the plumes that each well stands in."""
    parts, cells = plume.site.present, plume.site.grid.cells_at(points)
    inside = zip(*(part.holds(cells) for part in parts))
    names = ["; ".join(part.name for part, held in zip(parts, own) if held) for own in inside]
    return Column("plumes", tr("Stands in"), str), names


def by_plume(plume: DelineatedPlume, score: NetworkScore, unit: str) -> Table:
    """Give each plume a row. One that is nowhere above its edge has no coverage."""
    site, parts = plume.site, plume.site.parts or [_whole(plume)]
    before, after = site.uncovered(score.distance), site.uncovered(score.distance, score.points)
    existing, new = site.grid.cells_at(site.existing_wells), site.grid.cells_at(score.points)
    shares = [
        (part.coverage(before), part.coverage(after), part.weight_covered(after))
        if len(part.cells)
        else (None, None, None)
        for part in parts
    ]
    if not site.parts:
        weight = 100 * score.after.weight / site.total_weight
        shares = [(score.before.plume_coverage, score.after.plume_coverage, weight)]
    columns = [
        Column("analyte", tr("Analyte"), str),
        Column("unit", tr("Unit"), str),
        Column("standard", tr("Standard"), float, number),
        Column("edge", tr("Edge"), float, rounded, plume.edge.basis is not EdgeBasis.STANDARD),
        Column("highest", tr("Highest"), float, rounded),
        Column("area", tr("Area ({unit}²)", unit=unit), float, rounded),
        Column("existing", tr("Existing wells in it"), int),
        Column("new", tr("New wells in it"), int),
        Column("before", tr("Covered today"), float, percent),
        Column("coverage", tr("Covered with the new wells"), float, percent),
        Column("weighted", tr("Weighted by concentration"), float, percent),
    ]
    rows = [
        (
            *(part.name, part.analyte.unit, part.analyte.standard, part.edge, part.highest),
            len(part.cells) * site.grid.cell_area,
            *(int(part.holds(cells).sum()) for cells in (existing, new)),
            *own,
        )
        for part, own in zip(parts, shares)
    ]
    return Table(columns, rows)


def _whole(plume: DelineatedPlume) -> PlumePart:
    site, cells = plume.site, np.flatnonzero(plume.site.plume)
    values, weights = site.concentration.ravel()[cells], site.weights.ravel()[cells]
    analyte, edge = plume.analyte, plume.edge.level
    return PlumePart(analyte.name, analyte, edge, float(values.max()), cells, values, weights)


def section(
    page: Page, plume: DelineatedPlume, score: NetworkScore, wells: Table, setting: Setting
) -> None:
    page.section(tr("Each plume"))
    page.table(by_plume(plume, score, setting.unit))
    for part in plume.site.present[:_MOST_MAPS]:
        page.figure(
            plots.part_map(score, setting, wells, part),
            tr("The wells on the {name} plume. Cells outside its edge are blank.", name=part.name),
        )


def method() -> str:
    return tr(
        "Each plume's cells are weighted by their concentration over its standard, and those "
        "weights are scaled to add up to 100. The weight covered is therefore the sum of the "
        "percentages covered of the plumes. A coverage goal must be met for every plume. The "
        "rasters are read at the centres of one grid, and a well's concentration is the highest "
        "multiple of a standard there."
    )
