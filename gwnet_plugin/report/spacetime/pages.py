"""The reports of a space-time design and of an updated plume."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np

from ...core import palette
from ...core.provenance import Run
from ...core.setting import Setting
from ...core.spacetime.design import SamplingDesign
from ...core.spacetime.update import UNRESOLVED, PlumeUpdate
from ...core.table import Column, Filled, Table
from ...core.text import percent, rounded, tr
from ..figures import WIDTH, BaseMap, chart, diagonal, legend, literal, series
from ..page import HERRERA, Page
from . import design_findings
from .tables import SamplingSchedule

_MOST_WELLS_CHARTED = 60
_MOST_ROWS = 200


def design_page(run: Run, plan: SamplingSchedule, before: np.ndarray, after: np.ndarray) -> str:
    design, page = plan.design, Page(tr("Sampling schedule"), run)
    holdout_errors, problem = design.holdout_errors, design.kalman.problem
    left = holdout_errors.achieved[-1].mean() if holdout_errors else None
    page.facts(
        (str(len(design.points)), tr("samples")),
        (str(len(plan.names)), tr("wells")),
        (percent(100 * design.totals[-1] / design.prior), tr("of the variance left, as predicted")),
        ("" if left is None else percent(100 * left / design.prior), tr("on held-out plumes")),
    )
    band = int(
        (problem.weights * design.state.variance).reshape(len(before), -1).sum(axis=1).argmax()
    )
    day = float(design.state.layout.times[band])
    base = BaseMap(plan.setting, plan.grid, partial(_mark_wells, plan))
    first, second, label = np.sqrt(before[band]), np.sqrt(after[band]), tr("Standard deviation")
    page.section(tr("Maps"))
    page.figure(
        base.shading(first, label),
        tr(
            "The standard deviation on day {day}, the most uncertain, before these samples.",
            day=day,
        ),
    )
    page.figure(base.shading(second, label, like=first), tr("The same after them."))
    if len(design.points):
        page.section(tr("The schedule"))
        page.figure(
            partial(_calendar, plan=plan),
            tr("When each well is sampled. The number is the sample's rank."),
        )
        page.table(plan.wells())
        page.table(plan.schedule())
    page.section(tr("How good the schedule is"), *design_findings.evidence(design))
    page.figure(
        partial(_variance_curve, design=design),
        tr("The total variance as samples are added, in percent of the prior."),
    )
    page.table(_rivals(design))
    page.section(
        tr("Method"),
        tr(
            "A static Kalman filter holds every cell at every time, with the ensemble's "
            "covariance, so each sample informs earlier and later times too. The next sample is "
            "the one that lowers the total variance most for its cost. Each held-out realization "
            "is then sampled, with the stated error, and estimated by the same filter. The "
            "regular network spreads as many samples evenly over the places on offer that the "
            "plume may reach, whatever they cost."
        ),
    )
    page.note(HERRERA)
    page.assumptions(
        tr("The true plume is like the {count} realizations used.", count=design.state.count),
        tr(
            "Samples have independent errors: {sd}, and {relative}% of the value.",
            sd=rounded(problem.noise.sd),
            relative=rounded(100 * problem.noise.relative),
        ),
        tr("A sample stands for its cell, at one of the ensemble's times."),
        plan.setting.crs,
    )
    return page.finish()


def _rivals(design: SamplingDesign) -> Table:
    holdout_errors, scale = design.holdout_errors, 100 / design.prior
    errors = (
        [holdout_errors.achieved[0], holdout_errors.achieved[-1], holdout_errors.regular]
        if holdout_errors
        else [np.full(1, np.nan)] * 3
    )
    spread = [each.std(ddof=1) / len(each) ** 0.5 if len(each) > 1 else np.nan for each in errors]
    tested = bool(holdout_errors)
    labels = [tr("Without these samples"), tr("This schedule"), tr("A regular network")]

    def share(label: str, values: Any, reported: bool = True) -> Filled:
        return Column("", label, float, percent, reported), scale * np.array(values)

    return Table.of(
        (Column("", tr("In percent of the prior variance"), str), labels),
        share(tr("Predicted"), [*design.totals[[0, -1]], design.regular.totals[-1]]),
        share(tr("Achieved: mean"), np.mean(errors, axis=1), tested),
        share(tr("Its standard error"), spread, tested),
        share(tr("Achieved: median"), np.median(errors, axis=1), tested),
    )


def _mark_wells(plan: SamplingSchedule, view: Any) -> None:
    sites = plan.design.sites
    for existing, mark in ((True, view.existing_wells), (False, view.new_wells)):
        own = [site for site in plan.names if sites.existing[site] == existing]
        names = [plan.names[site] for site in own] if len(plan.names) <= 20 else ()
        mark(sites.points[own], 6, names)


def _calendar(figure: Any, plan: SamplingSchedule) -> None:
    design, wells = plan.design, list(plan.names)[:_MOST_WELLS_CHARTED]
    figure.set_size_inches(WIDTH, 1.0 + 0.2 * max(len(wells), 4))
    axes = chart(figure.subplots(), tr("Date") if plan.start else tr("Day"), "")
    times = design.state.layout.times
    for rank, (site, time) in enumerate(zip(design.site_of, design.times), 1):
        if site in wells:
            colour = palette.EXISTING_WELL if design.sites.existing[site] else palette.NEW_WELL
            box = {
                "boxstyle": "round,pad=0.2",
                "facecolor": colour,
                "edgecolor": palette.INK,
                "linewidth": 0.6,
            }
            axes.text(
                time, wells.index(site), str(rank), ha="center", va="center", fontsize=7, bbox=box
            )
    ticks, margin = times[:: len(times) // 9 + 1], 0.06 * (np.ptp(times) or 1.0)
    axes.set(
        xlim=(times[0] - margin, times[-1] + margin),
        ylim=(len(wells) - 0.3, -0.7),
        xticks=ticks,
        yticks=range(len(wells)),
    )
    axes.set_xticklabels(
        list(map(str, plan.dated(ticks))) if plan.start else [rounded(each, 4) for each in ticks]
    )
    axes.set_yticklabels([literal(plan.names[site][:24]) for site in wells])


def _variance_curve(figure: Any, design: SamplingDesign) -> None:
    axes = chart(figure.subplots(), tr("Samples"), tr("Variance (% of the prior)"))
    scale = 100 / design.prior
    count = len(design.points)
    predicted, tested = palette.SERIES[:2]
    axes.plot(scale * design.totals, color=predicted, label=tr("Predicted"))
    regular = scale * design.regular.totals[-1]
    axes.plot(count, regular, "s", color=predicted, label=tr("Regular network, predicted"))
    if errors := design.holdout_errors:
        achieved, regular = scale * errors.achieved.mean(axis=1), scale * errors.regular.mean()
        axes.plot(achieved, color=tested, label=tr("Achieved on held-out plumes"))
        axes.plot(count, regular, "s", color=tested, label=tr("Regular network, achieved"))
    if design.target > 0:
        axes.axhline(
            scale * design.target, color=palette.EXCLUDED, lw=1, ls="--", label=tr("Target")
        )
    axes.set_ylim(0, min(axes.get_ylim()[1], 200))
    axes.xaxis.get_major_locator().set_params(integer=True)
    axes.legend(fontsize=8, framealpha=0.8, edgecolor="none")


def update_page(
    run: Run, result: PlumeUpdate, table: Table, places: np.ndarray, setting: Setting
) -> str:
    page, state = Page(tr("Updated plume"), run), result.state
    prior, estimate, deviation = (
        state.rasters(each)[-1] for each in (result.prior, result.estimate, result.deviation)
    )
    both = np.array([prior, estimate])

    def marks(view: Any) -> None:
        view.wells(places[~result.unexplained], tr("Result"), "o", palette.EXISTING_WELL, 4)
        view.wells(places[result.unexplained], tr("Not explained"), "^", palette.DIFFERENCE[-1], 7)

    base = BaseMap(setting, state.layout.grid.mapped(setting.matrix), marks)
    page.section(tr("Maps"))
    page.figure(
        base.showing(estimate, tr("Concentration"), like=both),
        tr("The estimate on day {day}.", day=float(state.layout.times[-1])),
    )
    page.figure(
        base.showing(prior, tr("Concentration"), like=both), tr("The same from the ensemble alone.")
    )
    page.figure(
        base.shading(deviation, tr("Standard deviation")),
        tr("The standard deviation of the estimate."),
    )
    page.section(
        tr("The results"),
        tr("Those that are explained least come first, up to {count}.", count=_MOST_ROWS),
    )
    page.figure(
        partial(_scatter, result=result, table=table),
        tr(
            "The results against the ensemble and the estimate, and how far the other results "
            "miss each."
        ),
    )
    page.table(table, np.lexsort((-np.abs(result.conflict), ~result.unexplained))[:_MOST_ROWS])
    page.section(
        tr("Method"),
        tr(
            "A static Kalman filter updates every cell at every time, with the ensemble's "
            "covariance. Negative estimates are raised to 0. A non-detect counts, as half its "
            "limit, only where the estimate would otherwise exceed the limit. A result beyond "
            "every realization and over five standard deviations out is given the error that "
            "makes it five."
        ),
    )
    if state.rooted:
        page.note(
            tr(
                "The filter works on the fourth roots of the concentrations. It adds {share} to "
                "the ensemble's variance for what its plumes cannot show, and widens the result by "
                "the ratio of the actual to the expected error in predicting each detection from "
                "the other results. The standard deviation is the root mean square error of the "
                "estimate.",
                share=percent(100 * UNRESOLVED, 0),
            )
        )
    page.note(HERRERA)
    page.assumptions(
        tr("The true plume is like the {count} realizations used.", count=state.count),
        tr(
            "The results are in the ensemble's unit. Each stands for its cell, at the nearest "
            "of the ensemble's times."
        ),
        setting.crs,
    )
    return page.finish()


def _scatter(figure: Any, result: PlumeUpdate, table: Table) -> None:
    left, right = figure.subplots(1, 2)
    floor = float(np.abs(result.measured).max()) / 1e4 or 1.0
    measured, prior, estimate = (
        np.maximum(table.values(name), floor) for name in ("observed", "prior", "estimate")
    )
    chart(left, tr("Measured, or its limit"), tr("Estimated")).set(xscale="log", yscale="log")
    diagonal(left, [floor, 1e4 * floor])
    hollow = {"color": palette.EXCLUDED, "markerfacecolor": "none", "markersize": 4}
    left.plot(measured, prior, "o", label=tr("Ensemble"), **hollow)
    series(left, measured, estimate, "o", palette.ACCENT, 3.5, tr("Estimate"))
    legend(left)
    chart(right, tr("Error in standard deviations"), tr("Detections"))
    conflicts = np.clip(result.conflict[result.detected], -5, 5)
    right.hist(conflicts, np.linspace(-5, 5, 21), color=palette.ACCENT)
