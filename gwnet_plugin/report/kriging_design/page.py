"""The report of a kriging design."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ...core import palette
from ...core.kriging.samples import Trend
from ...core.kriging.study import Study
from ...core.kriging_design.brief import Criterion
from ...core.kriging_design.plan import Plan
from ...core.progress import Progress
from ...core.provenance import Provenance
from ...core.setting import Setting
from ...core.table import Table
from ...core.text import number, rounded, tr
from ..citations import LOAICIGA
from ..figures import chart, plain_ticks
from ..kriging.pages import model_section
from ..page import Page
from . import findings, tables

_MOST_CURVE_ROWS = 25


@dataclass(frozen=True, eq=False)
class View:
    """What the maps show: the rings of the target area, and the variance before and after."""

    setting: Setting
    target: Sequence[np.ndarray]
    before: np.ndarray
    after: np.ndarray


def design_page(
    finding: Sequence[str],
    plan: Plan,
    wells: Table,
    view: View,
    fitted: Study | None,
    provenance: Provenance,
    progress: Progress,
) -> str:
    page, design = (
        Page(tr("New wells by kriging variance"), finding, provenance, progress),
        plan.design,
    )
    page.facts(
        (str(len(plan.wells)), tr("new wells")),
        *([(number(design.cost), tr("cost"))] if plan.priced else []),
        *([(rounded(plan.before), tr("variance before"))] if plan.before is not None else []),
        (rounded(design.variance), tr("variance after")),
    )
    _maps(page, plan, view, wells.values("name"))
    if len(plan.wells):
        page.section(
            tr("New wells"),
            tr(
                "In the order in which each removes the most. Variances are those of the criterion."
            ),
        )
        page.table(wells)
    curve = tables.curve(plan)
    page.section(tr("What each further well buys"), findings.of_classical(plan))
    page.figure(
        partial(_curve, plan=plan, curve=curve),
        tr(
            "The best design found for each number of wells; these are not the first wells of the "
            "table. Hollow points break a limit or miss the target."
        ),
    )
    stride = -(-len(curve.rows) // _MOST_CURVE_ROWS)
    page.table(Table(curve.columns, [row for row in curve.rows if row[-1] or row[0] % stride == 0]))
    page.section(
        tr("How good the design is"),
        findings.evidence(plan),
        findings.of_search(plan) if plan.gap else "",
    )
    if len(plan.wells):
        page.table(tables.rivals(plan))
    if fitted:
        model_section(page, fitted, view.setting, progress)
    _method(page, plan, view.setting)
    return page.finish()


def _maps(page: Page, plan: Plan, view: View, names: Sequence[str]) -> None:
    before, after = findings.band_labels(plan)
    draw = partial(_map, plan=plan, view=view)
    both = view.after if plan.before is None else np.array([view.before, view.after])
    look = {"ramp": palette.UNCERTAINTY, "linear": True, "like": both}
    page.section(tr("Maps"))
    page.figure(
        partial(draw, values=view.after, label=tr("Kriging variance"), names=names, **look),
        f"{after}.",
    )
    if plan.before is not None and len(plan.wells):
        page.figure(
            partial(draw, values=view.before, label=tr("Kriging variance"), names=None, **look),
            f"{before}.",
        )
    if plan.site.criterion is Criterion.WEIGHTED:
        weights = np.where(plan.site.domain, plan.site.weights, np.nan)
        page.figure(
            partial(draw, values=weights, label=tr("Weight"), names=names),
            tr("How much each cell counts."),
        )


def _map(
    figure: Any,
    plan: Plan,
    view: View,
    values: np.ndarray,
    label: str,
    names: Sequence[str] | None,
    **look: Any,
) -> None:
    from ..maps import Map

    site = plan.site
    drawn = Map(figure, view.setting, site.grid.corners)
    drawn.surface(site.grid, values, label, **look)
    drawn.outline(view.target, tr("Area that counts"))
    drawn.wells(
        site.wells,
        tr("Existing well"),
        "s",
        palette.EXISTING_WELL,
        4 if len(site.wells) < 300 else 2,
    )
    if names is not None:
        drawn.wells(
            plan.wells, tr("New well"), "o", palette.NEW_WELL, 7 if len(names) < 100 else 4, names
        )
    drawn.finish()


def _curve(figure: Any, plan: Plan, curve: Table) -> None:
    sizes, allowed = np.array(curve.values("wells")), np.array(curve.values("allowed"))
    panels = figure.subplots(1, 2 if plan.priced else 1, squeeze=False)[0]

    def line(axes: Any, name: str, label: str, colour: str) -> None:
        values = np.array(curve.values(name), dtype=float)
        axes.plot(sizes, values, "-o", color=colour, markersize=3.5, markerfacecolor="white")
        axes.plot(sizes[allowed], values[allowed], "o", color=colour, markersize=3.5, label=label)

    left = chart(panels[0], tr("New wells"), tr("Variance"))
    line(left, "variance", plan.site.criterion.label, palette.SERIES[0])
    if plan.prior.of_mean:
        left.plot(
            sizes,
            curve.values("classical"),
            ":",
            color=palette.EXCLUDED,
            label=tr("Classical, σ²/n"),
        )
    if plan.brief.target_variance:
        left.axhline(plan.brief.target_variance, color=palette.SERIES[1], lw=1, label=tr("Target"))
    if plan.priced:
        _money(chart(panels[1], tr("New wells"), tr("Money")), plan, line)
    for axes in panels:
        axes.axvline(len(plan.wells), color=palette.INK, linewidth=0.8, label=tr("Chosen"))
        axes.xaxis.get_major_locator().set_params(integer=True)
        axes.set_ylim(0, None)
        plain_ticks(axes.yaxis)
        axes.legend(fontsize=7.5, framealpha=0.8, edgecolor="none")


def _money(axes: Any, plan: Plan, line: Any) -> None:
    line(axes, "cost", tr("Cost"), palette.SERIES[2])
    if plan.brief.budget is not None:
        axes.axhline(plan.brief.budget, color=palette.SERIES[2], lw=1, ls="--", label=tr("Budget"))
    if plan.brief.loss is not None:
        line(axes, "loss", tr("Expected loss"), palette.SERIES[1])
        line(axes, "total", tr("Cost plus loss"), palette.SERIES[0])
        # The loss with hardly any wells would flatten the part of the curve that matters.
        axes.set_ylim(0, min(axes.get_ylim()[1], 3 * plan.total) or None)
    classical = (plan.classical_size or -1.0) - len(plan.site.wells)
    if 0 <= classical <= 1.5 * max(plan.curve):
        axes.axvline(classical, color=palette.EXCLUDED, ls=":", label=tr("Classical size (eq. 1)"))


def _method(page: Page, plan: Plan, setting: Setting) -> None:
    site, model, targets = plan.site, plan.site.model, plan.prior.targets
    page.section(
        tr("Method"),
        tr(
            "The design minimises the cost of the new wells plus Ψ times the estimation variance, "
            "within the budget (eqs. 7 and 8). Without Ψ, it is the cheapest that meets the "
            "target, "
            "or has the least variance. For any set of wells the best weights are those of "
            "kriging, "
            "unbiased for the trend (eq. 9), so the search is over sets alone: greedy steps, "
            "exchanges, and random changes followed by more exchanges."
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
    page.section(tr("Assumptions"))
    page.bullets(
        [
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
        ]
    )
