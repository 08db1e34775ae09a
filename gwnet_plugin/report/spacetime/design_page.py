"""The report of a space-time design."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from ...core import palette
from ...core.progress import Progress
from ...core.provenance import Provenance
from ...core.spacetime.design import SamplingDesign
from ...core.table import Column, Table
from ...core.text import percent, rounded, tr
from ..citations import HERRERA
from ..figures import WIDTH, chart, literal
from ..page import Page
from . import design_findings
from .design_tables import SamplingSchedule

_MOST_WELLS_CHARTED = 60


def page(
    sentences: Sequence[str],
    plan: SamplingSchedule,
    before: np.ndarray,
    after: np.ndarray,
    provenance: Provenance,
    progress: Progress,
) -> str:
    design, page = plan.design, Page(tr("Sampling schedule"), sentences, provenance, progress)
    holdout_errors, problem = design.holdout_errors, design.kalman.problem
    page.facts(
        (str(len(design.points)), tr("samples")),
        (str(len(plan.names)), tr("wells")),
        (percent(100 * design.totals[-1] / design.prior), tr("of the variance left, as predicted")),
        *(
            [
                (
                    percent(100 * holdout_errors.achieved[-1].mean() / design.prior),
                    tr("on held-out plumes"),
                )
            ]
            if holdout_errors
            else []
        ),
    )
    band = int(
        (problem.weights * design.state.variance).reshape(len(before), -1).sum(axis=1).argmax()
    )
    day = float(design.state.layout.times[band])
    page.section(tr("Maps"))
    for values, caption in (
        (
            before,
            tr(
                "The standard deviation on day {day}, the most uncertain, before these samples.",
                day=day,
            ),
        ),
        (after, tr("The same after them.")),
    ):
        page.figure(
            partial(_map, plan=plan, values=np.sqrt(values[band]), like=np.sqrt(before[band])),
            caption,
        )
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
        partial(_curve, design=design),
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
    page.section(tr("Assumptions"))
    page.bullets(
        [
            tr("The true plume is like the {count} realizations used.", count=design.state.count),
            tr(
                "Samples have independent errors: {sd}, and {relative}% of the value.",
                sd=rounded(problem.noise.sd),
                relative=rounded(100 * problem.noise.relative),
            ),
            tr("A sample stands for its cell, at one of the ensemble's times."),
            plan.setting.crs,
        ]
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
    return Table.of(
        (
            Column("", tr("In percent of the prior variance"), str),
            [tr("Without these samples"), tr("This schedule"), tr("A regular network")],
        ),
        (
            Column("", tr("Predicted"), float, percent),
            scale * np.array([*design.totals[[0, -1]], design.regular.totals[-1]]),
        ),
        (
            Column("", tr("Achieved: mean"), float, percent, bool(holdout_errors)),
            scale * np.mean(errors, axis=1),
        ),
        (
            Column("", tr("Its standard error"), float, percent, bool(holdout_errors)),
            scale * np.array(spread),
        ),
        (
            Column("", tr("Achieved: median"), float, percent, bool(holdout_errors)),
            scale * np.median(errors, axis=1),
        ),
    )


def _map(figure: Any, plan: SamplingSchedule, values: np.ndarray, like: np.ndarray) -> None:
    from ..maps import Map

    sites, view = plan.design.sites, Map(figure, plan.setting, plan.grid.corners)
    view.surface(plan.grid, values, tr("Standard deviation"), palette.UNCERTAINTY, True, like)
    for existing, label, marker, colour in (
        (True, tr("Existing well"), "s", palette.EXISTING_WELL),
        (False, tr("New well"), "o", palette.NEW_WELL),
    ):
        own = [site for site in plan.names if sites.existing[site] == existing]
        view.wells(
            sites.points[own],
            label,
            marker,
            colour,
            6,
            [plan.names[site] for site in own] if len(plan.names) <= 20 else (),
        )
    view.finish()


def _calendar(figure: Any, plan: SamplingSchedule) -> None:
    design, wells = plan.design, list(plan.names)[:_MOST_WELLS_CHARTED]
    figure.set_size_inches(WIDTH, 1.0 + 0.2 * max(len(wells), 4))
    axes, times = (
        chart(figure.subplots(), tr("Date") if plan.start else tr("Day"), ""),
        design.state.layout.times,
    )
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


def _curve(figure: Any, design: SamplingDesign) -> None:
    axes, scale, count = (
        chart(figure.subplots(), tr("Samples"), tr("Variance (% of the prior)")),
        100 / design.prior,
        len(design.points),
    )
    axes.plot(scale * design.totals, color=palette.SERIES[0], label=tr("Predicted"))
    axes.plot(
        count,
        scale * design.regular.totals[-1],
        "s",
        color=palette.SERIES[0],
        label=tr("Regular network, predicted"),
    )
    if design.holdout_errors:
        axes.plot(
            scale * design.holdout_errors.achieved.mean(axis=1),
            color=palette.SERIES[1],
            label=tr("Achieved on held-out plumes"),
        )
        axes.plot(
            count,
            scale * design.holdout_errors.regular.mean(),
            "s",
            color=palette.SERIES[1],
            label=tr("Regular network, achieved"),
        )
    if design.target > 0:
        axes.axhline(
            scale * design.target, color=palette.EXCLUDED, lw=1, ls="--", label=tr("Target")
        )
    axes.set_ylim(0, min(axes.get_ylim()[1], 200))
    axes.xaxis.get_major_locator().set_params(integer=True)
    axes.legend(fontsize=8, framealpha=0.8, edgecolor="none")
