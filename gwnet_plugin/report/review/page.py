"""The report of a review."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np

from ...core.provenance import Run
from ...core.review.gaps import LEAST_LEVEL, LEAST_SHARE
from ...core.review.plan import Plume, Review, Status
from ...core.setting import Setting
from ...core.table import Column, Table
from ...core.text import percent, rounded, tr
from ..areas import AreaUnit
from ..figures import WIDTH, site_map
from ..frequency.tables import tenths
from ..page import Page
from ..stability.page import by_round
from . import tables
from .findings import noteworthy

_MOST_CHARTS, _MOST_NAMES = 8, 40
_MARKERS = {"square": "s", "cross_fill": "X", "diamond": "D", "circle": "o"}


def page(run: Run, review: Review, setting: Setting) -> str:
    page, counts = Page(tr("Review of the monitoring network"), run), review.counts
    before, after = review.yearly
    price = review.sample_cost
    page.facts(
        (str(counts[Status.KEEP]), tr("wells to keep")),
        (str(counts[Status.RETIRE]), tr("to retire")),
        (str(counts[Status.ADD] + counts[Status.REOPEN]), tr("to drill or reopen")),
        (f"{tenths(before)} → {tenths(after)}", tr("samples a year")),
        (
            rounded(abs(price * (before - after)), 4) if price else "",
            tr("saved a year") if after <= before else tr("more a year"),
        ),
    )
    _map(page, review, setting)
    for place, plume in enumerate(noteworthy(review)):
        page.section(tr("The plume of {plume}", plume=plume.name), plume.finding)
        if plume.dates and place < _MOST_CHARTS:
            caption = tr("The plume of {plume} by round, with 90% intervals.", plume=plume.name)
            page.figure(partial(_through_time, plume, setting.unit), caption)
    _wells(page, review, setting.unit)
    _method(page, setting)
    _steps(page, review)
    return page.finish()


def _map(page: Page, review: Review, setting: Setting) -> None:
    maps = [each for each in review.maps if len(each.cells)]
    live = [each for each in review.wells if each.status is not Status.INACTIVE] or review.wells
    few = len(live) <= _MOST_NAMES

    def draw(view: Any) -> None:
        if maps:
            grid, shares = maps[0].grid, np.fmax.reduce([each.shares for each in maps])
            label = tr("Highest multiple of a standard")
            view.surface(grid, np.where(shares > 1, shares, np.nan), label)
            view.contour(grid, np.log(shares), 0.0, tr("Edge at the standard"), "solid")
        marks = tables.status_marks()
        for value, label, colour, shape in [marks[-1], *marks[:-1]]:
            own = review.having(status := Status(value))
            named = status is not Status.INACTIVE and (few or status is not Status.KEEP)
            names = [each.name for each in own] if named and len(own) <= _MOST_NAMES else []
            names = names if sum(map(len, names)) <= 7 * _MOST_NAMES or len(own) < 6 else []
            size = 3.0 if status is Status.INACTIVE else 6.5 if named else 3.5
            points = np.array([each.point for each in own]).reshape(-1, 2)
            view.wells(points, label, _MARKERS[shape], colour, size, names)

    focus = [each.point for each in live] + [each.grid.centres(each.cells) for each in maps]
    caption = tr("The wells, and what to do with each.")
    if maps:
        names = "; ".join(each.analyte.name for each in maps)
        shading = tr("Ground above a standard in the last round is shaded: {names}.", names=names)
        caption = f"{caption} {shading}"
    page.figure(site_map(setting, np.vstack(focus), draw), caption)


def _through_time(plume: Plume, unit: str, figure: Any) -> None:
    area = AreaUnit.suiting(float(plume.areas[0].max()), unit)
    shown = {
        f"{tr('Area above the standard')}\n({area.name})": plume.areas / area.size,
        f"{tr('Dissolved mass')}\n({plume.mass_unit})": plume.masses,
    }
    figure.set_size_inches(WIDTH, 2.4)
    for axes, (label, values) in zip(figure.subplots(1, 2), shown.items()):
        by_round(axes, label, plume.dates, values)


def _wells(page: Page, review: Review, unit: str) -> None:
    several = len({each.aquifer for each in review.wells}) > 1
    page.section(
        tr("The wells"),
        tr(
            "Each row gives the months between samples today and from here on, and the analyte "
            "that sets them. A sample is one visit to one well, for all its analytes."
        ),
    )
    changed = review.having(Status.ADD, Status.REOPEN, Status.RETIRE)
    page.table(tables.shown([*changed, *review.having(Status.KEEP)], unit, several))
    if dormant := review.having(Status.INACTIVE):
        page.table(tables.shown(dormant, unit, several), folded_under=tr("No longer sampled"))


def _method(page: Page, setting: Setting) -> None:
    page.section(
        tr("Method"),
        tr(
            "Trends are by the Mann-Kendall test, in which a non-detect counts only where its "
            "order is certain. Each plume is mapped by one Gaussian process over space and time "
            "(Rasmussen and Williams, 2006), and is judged by its area above the standard and its "
            "dissolved mass."
        ),
        tr(
            "A well is retired only if the kept wells of its aquifer stand in for it, for every "
            "analyte and in each recent round. Its interval otherwise follows from its trends, its "
            "nearness to the standards, its role and any permit, by rules that draw on "
            "Cost-Effective Sampling (Aziz and others, 2003)."
        ),
        tr(
            "A gap is ground of a plume that lies beyond the stated distance from every sampled "
            "well. The largest is filled first, by reopening a well if one will do. A new well "
            "must bring {share} of the plume's area within reach, or half of its own circle. It "
            "stands among the wells that exceed, where the map is at least {level} times the "
            "standard, and is sampled quarterly until it has a record. The choice is not proven "
            "best.",
            share=percent(100 * LEAST_SHARE, 0),
            level=LEAST_LEVEL,
        ),
    )
    page.assumptions(
        tr("Wells are compared in plan, and only within their aquifer."),
        tr("A plume that no well has met is not on the map, and nor is ground off the site."),
        tr("A well that is retired from sampling may still be needed for water levels."),
        tr("The review should be repeated each year, and after any new exceedance."),
        setting.crs,
    )


def _steps(page: Page, review: Review) -> None:
    notes = review.notes
    if notes.inputs:
        page.section(tr("The steps and their inputs"), *notes.findings.get("importresults", []))
    columns = [Column("", label, str) for label in (tr("Input"), tr("Parameter"), tr("Value"))]
    for step, rows in notes.inputs.items():
        given = [row for row in rows if row[2] != tr("not set")]
        page.table(Table(columns, given), folded_under=f"gwnet:{step}")
