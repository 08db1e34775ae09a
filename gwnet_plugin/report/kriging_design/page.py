"""The report of a kriging design."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ...core import palette
from ...core.kriging.fitted import FittedKriging
from ...core.kriging.samples import Trend
from ...core.kriging_design.options import Criterion
from ...core.kriging_design.selection import WellSelection
from ...core.provenance import Run
from ...core.setting import Setting
from ...core.table import Table
from ...core.text import number, rounded, tr
from ..figures import BaseMap, chart, plain_ticks, series
from ..kriging.pages import model_section
from ..page import LOAICIGA, Page
from . import findings, tables

_MOST_CURVE_ROWS = 25


@dataclass(frozen=True, eq=False)
class VarianceMaps:
    """What the maps show: the rings of the target area, and the variance before and after."""

    setting: Setting
    target: Sequence[np.ndarray]
    before: np.ndarray
    after: np.ndarray


def page(
    run: Run,
    selection: WellSelection,
    wells: Table,
    maps: VarianceMaps,
    fitted: FittedKriging | None,
) -> str:
    page = Page(tr("New wells by kriging variance"), run)
    design = selection.design
    page.facts(
        (str(len(selection.wells)), tr("new wells")),
        (number(design.cost) if selection.priced else "", tr("cost")),
        ("" if selection.before is None else rounded(selection.before), tr("variance before")),
        (rounded(design.variance), tr("variance after")),
    )
    _maps(page, selection, maps, wells.values("name"))
    if len(selection.wells):
        page.section(
            tr("New wells"),
            tr(
                "In the order in which each removes the most. Variances are those of the criterion."
            ),
        )
        page.table(wells)
    curve = tables.curve(selection)
    page.section(tr("What each further well buys"), findings.of_classical(selection))
    page.figure(
        partial(_curve, selection=selection, curve=curve),
        tr(
            "The best design found for each number of wells; these are not the first wells of the "
            "table. Hollow points break a limit or miss the target."
        ),
    )
    stride = -(-len(curve.rows) // _MOST_CURVE_ROWS)
    page.table(Table(curve.columns, [row for row in curve.rows if row[-1] or row[0] % stride == 0]))
    page.section(
        tr("How good the design is"),
        findings.quality(selection),
        findings.of_search(selection) if selection.gap else "",
    )
    if len(selection.wells):
        page.table(tables.rivals(selection))
    if fitted:
        model_section(page, fitted, maps.setting)
    _method(page, selection, maps.setting)
    return page.finish()


def _maps(page: Page, selection: WellSelection, maps: VarianceMaps, names: Sequence[str]) -> None:
    site, (before, after) = selection.site, findings.band_labels(selection)

    def mark_existing(view: Any) -> None:
        view.outline(maps.target, tr("Area that counts"))
        view.existing_wells(site.wells, 4 if len(site.wells) < 300 else 2)

    def mark_all(view: Any) -> None:
        mark_existing(view)
        view.new_wells(selection.wells, 7 if len(names) < 100 else 4, names)

    old, new = (BaseMap(maps.setting, site.grid, marks) for marks in (mark_existing, mark_all))
    both = maps.after if selection.before is None else np.array([maps.before, maps.after])
    page.section(tr("Maps"))
    page.figure(new.shading(maps.after, tr("Kriging variance"), both), f"{after}.")
    if selection.before is not None and len(selection.wells):
        page.figure(old.shading(maps.before, tr("Kriging variance"), both), f"{before}.")
    if site.criterion is Criterion.WEIGHTED:
        weights = np.where(site.domain, site.weights, np.nan)
        page.figure(new.showing(weights, tr("Weight")), tr("How much each cell counts."))


def _curve(figure: Any, selection: WellSelection, curve: Table) -> None:
    sizes, allowed = np.array(curve.values("wells")), np.array(curve.values("allowed"))
    panels = figure.subplots(1, 2 if selection.priced else 1, squeeze=False)[0]

    def line(axes: Any, name: str, label: str, colour: str) -> None:
        values = np.array(curve.values(name), dtype=float)
        axes.plot(sizes, values, "-o", color=colour, markersize=3.5, markerfacecolor="white")
        series(axes, sizes[allowed], values[allowed], "o", colour, 3.5, label)

    left = chart(panels[0], tr("New wells"), tr("Variance"))
    line(left, "variance", selection.site.criterion.label, palette.SERIES[0])
    if selection.prior.of_mean:
        classical = curve.values("classical")
        left.plot(sizes, classical, ":", color=palette.EXCLUDED, label=tr("Classical, σ²/n"))
    if target := selection.options.target_variance:
        left.axhline(target, color=palette.SERIES[1], lw=1, label=tr("Target"))
    if selection.priced:
        _money(chart(panels[1], tr("New wells"), tr("Money")), selection, line)
    for axes in panels:
        axes.axvline(len(selection.wells), color=palette.INK, linewidth=0.8, label=tr("Chosen"))
        axes.xaxis.get_major_locator().set_params(integer=True)
        axes.set_ylim(0, None)
        plain_ticks(axes.yaxis)
        axes.legend(fontsize=7.5, framealpha=0.8, edgecolor="none")


def _money(axes: Any, selection: WellSelection, line: Any) -> None:
    line(axes, "cost", tr("Cost"), palette.SERIES[2])
    if (budget := selection.options.budget) is not None:
        axes.axhline(budget, color=palette.SERIES[2], lw=1, ls="--", label=tr("Budget"))
    if selection.options.loss is not None:
        line(axes, "loss", tr("Expected loss"), palette.SERIES[1])
        line(axes, "total", tr("Cost plus loss"), palette.SERIES[0])
        # The loss with hardly any wells would flatten the part of the curve that matters.
        axes.set_ylim(0, min(axes.get_ylim()[1], 3 * selection.total) or None)
    classical = (selection.classical_size or -1.0) - len(selection.site.wells)
    if 0 <= classical <= 1.5 * max(selection.curve):
        axes.axvline(classical, color=palette.EXCLUDED, ls=":", label=tr("Classical size (eq. 1)"))


def _method(page: Page, selection: WellSelection, setting: Setting) -> None:
    site, model, targets = selection.site, selection.site.model, selection.prior.targets
    page.section(
        tr("Method"),
        tr(
            "The design minimises the cost of the new wells plus Ψ times the estimation variance, "
            "within the budget (eqs. 7 and 8). Without Ψ, it is the cheapest that meets the "
            "target, or has the least variance. For any set of wells the best weights are those of "
            "kriging, unbiased for the trend (eq. 9), so the search is over sets alone: greedy "
            "steps, exchanges, and random changes followed by more exchanges."
        ),
    )
    page.note(LOAICIGA)
    summed = tr(
        "{criterion}, summed over {count} cells.",
        criterion=site.criterion.label,
        count=float(len(targets)),
    )
    if targets.block > 1:
        summed = tr(
            "{criterion}, summed over {count} blocks of {size} × {size} cells.",
            criterion=site.criterion.label,
            count=float(len(targets)),
            size=targets.block,
        )
    page.assumptions(
        summed,
        tr(
            "{shape} covariance with partial sill {sill}, practical range {range} {unit} and "
            "nugget {nugget}. Measurements have an error of {error} besides.",
            shape=model.shape.label,
            sill=rounded(model.sill),
            range=rounded(model.range),
            unit=setting.unit,
            nugget=rounded(model.nugget),
            error=rounded(site.noise),
        ),
        tr("The mean is an unknown plane.")
        if site.trend is Trend.LINEAR
        else tr("The mean is an unknown constant."),
        tr(
            "The model holds all over the site and is taken as known. The variance depends on "
            "where wells are, not on what they find."
        ),
        tr("Every existing well is sampled, and wells at one place count as one."),
        setting.crs,
    )
