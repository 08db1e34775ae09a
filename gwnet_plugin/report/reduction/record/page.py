"""The report of a network reduced on its record."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from itertools import compress
from typing import Any

import numpy as np

from ....core import palette
from ....core.grid import Grid
from ....core.progress import Part
from ....core.provenance import Run
from ....core.reduction.record.holds import YEARS_AHEAD
from ....core.reduction.record.options import MARGINS
from ....core.reduction.record.result import CheckedAnalyte
from ....core.setting import Setting
from ....core.text import listed, percent, rounded, tr
from ...figures import chart, legend, site_map
from ...page import LOAICIGA, Page
from . import tables
from .summary import INACTIVE, KEEP, RETIRE, RecordSummary

_MOST_MAPS, _CELLS_ACROSS = 8, 130


def page(run: Run, summary: RecordSummary, setting: Setting) -> str:
    result = summary.result
    page, saving = Page(tr("Wells to retire"), run), summary.saving(result.order)
    loss = tables.largest([each.first for each in result.analytes], "worst")
    page.facts(
        (str(summary.count(RETIRE)), tr("wells retired")),
        (str(summary.count(KEEP)), tr("wells kept")),
        ("" if saving is None else rounded(saving), tr("saved a year")),
        (percent(loss or 0.0) if len(result.first) else "", tr("largest loss in the check")),
    )
    _maps(page, summary, replace(setting, supply_wells=summary.supply.coordinates))
    if len(result.first):
        _check(page, summary)
    wells, active = tables.wells(summary), np.flatnonzero(result.programme.active)
    page.section(
        tr("Every well"),
        tr(
            "The analyte is the one that holds the well. Where none does, it is the one that "
            "stands highest against its standard."
        ),
    )
    page.table(wells, active[np.argsort(summary.statuses[active] == KEEP, kind="stable")])
    if len(inactive := np.flatnonzero(summary.statuses == INACTIVE)):
        names = listed(summary.named(inactive), len(inactive))
        page.note(tr("These wells are no longer sampled: {names}.", names=names))
    _method(page, summary, setting)
    return page.finish()


def _maps(page: Page, summary: RecordSummary, setting: Setting) -> None:
    result = summary.result
    page.section(tr("Maps"))
    aquifers = result.record.of_wells(result.programme.active).by_aquifer()
    for name, own in list(aquifers.items())[:_MOST_MAPS]:
        wells = own.sampled_wells()
        analytes = [each for each in result.analytes if each.recent.aquifer == name]
        if not analytes and len(aquifers) > 1:
            continue
        draw = partial(_draw, page.run, summary, wells, analytes)
        caption = tr("The wells to keep and to retire, over the latest round from all wells.")
        if name and summary.several_aquifers:
            caption = f"{tr('Aquifer {name}', name=name)}. {caption}"
        page.figure(site_map(setting, result.record.points[wells], draw), caption)


def _draw(
    run: Run, summary: RecordSummary, wells: np.ndarray, analytes: list[CheckedAnalyte], view: Any
) -> None:
    points = summary.result.record.points
    plumes = [each for each in analytes if each.mapping.has_plume]
    if plumes := [each for each in plumes if each.recent.analyte.standard] or plumes[:1]:
        _shade(run, points[wells], plumes, view)
    size = 5 if len(wells) < 100 else 3.5 if len(wells) < 500 else 2
    kept, gone = (wells[summary.statuses[wells] == status] for status in (KEEP, RETIRE))
    guarding = np.asarray(summary.result.guards[:, kept].any(axis=0))
    view.wells(points[kept[~guarding]], tr("Keep"), "s", palette.EXISTING_WELL, size)
    view.wells(points[kept[guarding]], tr("Guards a supply well"), "D", palette.SERIES[2], size)
    names = summary.named(gone) if len(gone) <= 20 else []
    view.wells(points[gone], tr("Retire"), "X", palette.RETIRED_WELL, 1.6 * size, names)


def _shade(run: Run, points: np.ndarray, plumes: list[CheckedAnalyte], view: Any) -> None:
    """Shade one analyte, or of several the highest multiple of its standard."""
    margin = np.ptp(points, axis=0).max() / 20
    low, high = points.min(axis=0) - margin, points.max(axis=0) + margin
    side = float((high - low).max()) / _CELLS_ACROSS
    columns, rows = np.ceil((high - low) / side).astype(int).tolist()
    grid, waiting = Grid.north_up(low[0], high[1], side, (rows, columns)), Part(run, 0.0, 0.0)
    maps = [each.mapping.rasters(each.recent, np.zeros(0), grid, waiting)[0] for each in plumes]
    analyte = plumes[0].recent.analyte
    values, label, level = maps[0], analyte.label(), analyte.standard
    if len(plumes) > 1:
        values = np.fmax.reduce([own / each.recent.edge for own, each in zip(maps, plumes)])
        label, level = tr("Highest multiple of a standard"), 1.0
    if np.isfinite(values).any():
        view.surface(grid, values, label)
        if level:
            view.contour(grid, values, level, tr("Standard"), "solid")


def _check(page: Page, summary: RecordSummary) -> None:
    result = summary.result
    page.section(
        tr("The check on the latest round"),
        tr(
            "The first choice was made without any well's latest result. The table compares the "
            "map of those results from all wells with the map from the wells that each choice "
            "keeps. Mass and area changes are net. Map change and area moved add up the "
            "differences point by point, so that gains cannot hide losses. A choice passes if "
            "these two and the rise in variance are within {tolerance}%, and no exceedance is "
            "missed.",
            tolerance=result.judged_by,
        ),
        tr(
            "The random rows are means over several choices of as many wells, which spare only "
            "those that are required, protected by a role, or guard a supply well. Their net "
            "changes are given by size."
        ),
    )
    table = tables.check(summary)
    touched = np.repeat([each.first.retired > 0 for each in result.analytes], 3)
    shown, aquifers = (
        touched & (np.array(table.values("choice")) != "final"),
        table.values("aquifer"),
    )
    for name in dict.fromkeys(compress(aquifers, shown)):
        if name and summary.several_aquifers:
            page.note(tr("Aquifer {name}", name=name))
        page.table(table, np.flatnonzero(shown & (np.array(aquifers) == name)))
    if len(result.order):
        page.figure(
            partial(_curve, summary),
            tr(
                "The largest loss for any analyte in any recent round, as the wells of the plan go."
            ),
        )


def _curve(summary: RecordSummary, figure: Any) -> None:
    result = summary.result
    axes = chart(figure.subplots(), tr("Wells retired"), tr("Loss (%)"))
    counts, losses = [each.count for each in result.stages], tables.worst_losses(result.stages)
    names = tr("Variance rise"), tr("Map change"), tr("Area moved")
    for own, name, colour in zip(losses.T[::2], names, palette.SERIES):
        axes.plot(counts, own, color=colour, label=name)
    axes.axhline(result.judged_by, color=palette.EXCLUDED, lw=1, ls="--", label=tr("Tolerance"))
    axes.xaxis.get_major_locator().set_params(integer=True)
    legend(axes, loc="center left")


def _method(page: Page, summary: RecordSummary, setting: Setting) -> None:
    page.section(
        tr("Method"),
        tr(
            "Each analyte is kriged in each aquifer by itself, for each well's last {rounds} "
            "rounds, over the ground within reach of its wells. A well is retired only if, for "
            "every analyte that it is sampled for, a kept well is nearby, and the kept wells put "
            "it on the right side of the standard in every round and within a factor of 2 on "
            "average. Of such wells, those go first that add least to the variance, the measure "
            "of a network in Loaiciga (1988), and to the change in the maps. The order is not "
            "proven best.",
            rounds=summary.result.options.rounds,
        ),
        tr(
            "The first choice may use {variance}% of the tolerance for the variance, and {maps}% "
            "of it for the changes in the maps. The latest round can then put wells back, so that "
            "the final plan keeps to all these rules in every recent round.",
            variance=100 * MARGINS[0],
            maps=100 * MARGINS[1],
        ),
        tr(
            "These always stay: required, sentinel and compliance wells; those that guard a "
            "supply well; one source and one background well in each aquifer; the highest well of "
            "each plume, and the clean wells that bound it; wells that cross the standard or jump "
            "toward it; and wells that are rising by the Mann-Kendall test, if they are plume "
            "wells, are above half the standard, or would reach it within {years} years.",
            years=YEARS_AHEAD,
        ),
    )
    if summary.result.analytes:
        page.table(tables.models(summary))
    page.note(LOAICIGA)
    page.assumptions(
        tr(
            "The plumes go on as in the recent rounds. Repeat the review if pumping or sources "
            "change."
        ),
        tr("Wells are compared in plan. Depths within an aquifer are not known."),
        tr(
            "Mass is the sum of the mapped concentrations, for an even thickness and porosity. "
            "With a transform the map is the median, whose sum understates the true mass."
        ),
        tr("A retired well may still be worth keeping for water levels."),
        setting.crs,
    )
