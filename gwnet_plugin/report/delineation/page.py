"""The report of a delineation."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np

from ...core import palette
from ...core.delineation.design import Delineation
from ...core.provenance import Run
from ...core.setting import Setting
from ...core.table import Table
from ...core.text import rounded, tr
from ..figures import BaseMap, chart, legend, plain_ticks, series
from ..page import HERRERA, Page
from .tables import curve, whole_percent


def page(run: Run, result: Delineation, table: Table, setting: Setting) -> str:
    page, site, unit = Page(tr("Wells to delineate a plume"), run), result.site, setting.unit
    before, after = (f"{rounded(area, 2)} {unit}²" for area in result.judged.means[[0, -1]])
    page.facts(
        (str(len(result.wells)), tr("New wells")),
        (before, tr("Misplaced with no new well")),
        (after, tr("Misplaced with the new wells")),
    )
    _maps(page, result, table, setting)
    page.section(
        tr("New wells"),
        tr(
            "The area that a well settles is its share of the fall in misplaced area, by what it "
            "adds to the wells above it."
        ),
    )
    page.table(table)
    page.section(tr("What each further well buys"))
    page.figure(
        partial(_chart, result=result, unit=unit),
        tr("The expected area on the wrong side of the standard, as wells are added by rank."),
    )
    page.table(curve(result, unit))
    page.section(
        tr("Method"),
        tr(
            "Whether a cell exceeds the standard is predicted from the logarithms of the samples, "
            "by regression over {count} equally likely plumes, with the correlations between "
            "distant places damped. This is the static Kalman filter of Herrera and others, "
            "applied to the side of the standard. Wells are added and exchanged to explain as "
            "much as possible of that doubt over the area. The design is the best found, and is "
            "not proven optimal.",
            count=len(site.plumes.training),
        ),
        tr(
            "To score it, each held-out plume in turn is taken as true, sampled at the wells, and "
            "mapped by the same regression. The misplaced area is the ground mapped clean that "
            "exceeds the standard, plus the ground mapped above it that is clean."
        ),
    )
    page.note(HERRERA)
    page.assumptions(
        tr("The real plume is like those of the ensemble, and does not move before it is sampled."),
        tr(
            "Every well, new or existing, is sampled once, with an error of {error} about the "
            "concentration in its cell.",
            error=whole_percent(site.sampling.error),
        ),
        setting.crs,
    )
    return page.finish()


def _maps(page: Page, result: Delineation, table: Table, setting: Setting) -> None:
    site, grid = result.site, result.site.plumes.grid
    exceedance = np.where(site.counted, result.exceedance, np.nan)

    def marks(view: Any) -> None:
        view.contour(grid, exceedance, 0.5, tr("Likeliest edge of the plume"), "solid")
        view.existing_wells(site.existing, 4)
        view.new_wells(result.wells.points, 7, table.values("name"))

    shown = np.flatnonzero(exceedance >= min(0.05, np.nanmax(exceedance)))
    focus = np.vstack([grid.centres(shown), result.wells.points, site.supply_wells])
    base = BaseMap(setting, grid, marks, np.vstack([focus - grid.sides, focus + grid.sides]))
    label, scale = tr("Probability of being misplaced"), np.array([0.0, 0.5])
    page.section(tr("Maps"))
    page.figure(
        base.shading(np.minimum(exceedance, 1 - exceedance), label, scale),
        tr(
            "The doubt in the ensemble: the probability that each cell is mapped on the wrong "
            "side of the standard of {standard}.",
            standard=site.analyte.amount(site.sampling.standard),
        ),
    )
    page.figure(
        base.shading(result.judged.remaining, label, scale),
        tr("The doubt that is expected to remain once the wells are sampled."),
    )


def _chart(figure: Any, result: Delineation, unit: str) -> None:
    axes = chart(figure.subplots(), tr("New wells"), tr("Misplaced area ({unit}²)", unit=unit))
    counts = np.arange(len(result.wells) + 1)
    series(axes, counts, result.own.means, "--", palette.SERIES[0], 3, tr("The design's own"))
    if result.site.plumes.spare:
        colour = palette.SERIES[1]
        axes.fill_between(counts, *result.judged.intervals, color=colour, alpha=0.2, linewidth=0)
        series(axes, counts, result.judged.means, "-o", colour, 3, tr("Held out, with 95%"))
    for count in np.flatnonzero(np.diff(result.stages)) + 1:
        axes.axvline(count, color=palette.INK, linewidth=0.8)
    axes.set_ylim(bottom=0)
    axes.xaxis.get_major_locator().set_params(integer=True)
    plain_ticks(axes.yaxis)
    legend(axes, loc="lower left")
