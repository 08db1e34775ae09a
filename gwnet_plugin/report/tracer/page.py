"""The page of a tracer test."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np

from ...core import palette
from ...core.progress import Part, Progress
from ...core.provenance import Run
from ...core.text import number, percent, rounded, tr
from ...core.tracer.criteria import Criterion, from_each_start
from ...core.tracer.sensitivity import STEP, breakthroughs
from ..figures import WIDTH, BaseMap, Drawing, chart, chosen, legend, literal, plain_ticks, series
from ..page import Page
from .tables import TracerTestPlan

_MOST_CURVES = 9
_MOST_ROWS = 200
_CITATION = (
    "Cleveland, T. G., and W. W-G. Yeh (1991), Optimal configuration and scheduling of "
    "ground-water tracer test, Journal of Water Resources Planning and Management 117(1), 37–51."
)


def page(run: Run, plan: TracerTestPlan) -> str:
    design, rounds = plan.design, plan.rounds()
    page = Page(tr("Design of a tracer test"), run)
    page.facts(
        (str(len(plan.choice)), tr("sites")),
        (str(len(plan.samples)), tr("samples")),
        (number(design.best.cost), tr("cost")),
        (rounded(design.best.information), tr("information")),
    )
    page.section(tr("Where to sample"))
    page.figure(
        _map(plan),
        tr("The sites, on the information that a site would give if sampled throughout."),
    )
    page.table(plan.wells())
    page.section(
        tr("What the test will deliver"),
        tr(
            "Standard errors are from the samples alone; a dash means that they leave the "
            "parameter free. The last column also counts the prior, in which each guess is good "
            "to a factor of {factor}. All are linear approximations at the guess, and rough above "
            "about 30%.",
            factor=rounded(np.exp(min(design.options.prior_sd, 100))),
        ),
    )
    page.table(plan.parameters())
    page.note(tr("Correlations of the estimates, with the prior:"))
    page.table(plan.correlations())
    if len(design.shares) > 1:
        page.section(
            tr("Under each parameter set"),
            tr(
                "The map of expected concentrations and the correlations are those of the first "
                "set."
            ),
        )
        page.table(plan.sets())
    page.section(tr("Breakthrough curves"))
    page.figure(
        partial(_breakthroughs, plan, run),
        tr(
            "The concentration expected at the leading sites. Dots are the samples to take, and "
            "bars their measurement error."
        ),
    )
    page.section(tr("What each budget buys"))
    page.figure(
        partial(_envelope, plan),
        tr(
            "Information against cost, and as it gathers in time. The demand envelope runs from "
            "the least informative site that the tracer reaches, sampled throughout, to every "
            "site at every time. Its lower edge may lie below the chart."
        ),
    )
    page.table(plan.budgets(design.steps))
    page.note(
        tr("A location is the offset east and north of the injection well.")
        if plan.features is None
        else tr("A location is the candidate's feature id.")
    )
    page.section(tr("Sampling calendar"))
    page.table(rounds, slice(_MOST_ROWS))
    if len(rounds.rows) > _MOST_ROWS:
        page.note(tr("The first {count} times are shown. SCHEDULE has them all.", count=_MOST_ROWS))
    _method(page, plan)
    return page.finish()


def _method(page: Page, plan: TracerTestPlan) -> None:
    design, survey = plan.design, plan.design.survey
    first = survey.responses[0]
    criteria = {
        Criterion.TRACE: tr(
            "The design maximises the information, which is the weighted trace of the information "
            "matrix (eqs. 11 and 12). Dynamic programming solves that exactly for every budget."
        ),
        Criterion.D_OPTIMAL: tr(
            "The design minimises the determinant of the parameters' covariance. The criterion "
            "shown is the logarithm of the factor by which it shrinks from the prior's."
        ),
        Criterion.A_OPTIMAL: tr(
            "The design minimises the sum of the parameters' relative variances. The criterion "
            "shown is the sum of the shares of their prior variances that it removes."
        ),
    }
    page.section(
        tr("Method"),
        tr(
            "Transient flow and transport were simulated on cells of {size} {unit}. Sensitivities "
            "are central differences of ±{step}, from {runs} runs a set on the same time steps; "
            "forward and backward differences lie within {bend} of them. Extraction recovers "
            "{recovered} of the tracer by the end.",
            size=survey.experiment.spacing,
            unit=plan.setting.unit,
            step=percent(100 * STEP, 0),
            runs=first.runs,
            bend=percent(100 * max(each.bends.max() for each in survey.responses)),
            recovered=percent(100 * first.recovered, 0),
        ),
        criteria[design.options.criterion],
        plan.setting.crs,
        _CITATION,
    )
    page.assumptions(
        tr(
            "The aquifer is confined and uniform, and its heads are fixed round the edge of "
            "the domain."
        ),
        tr("The tracer does not decay or diffuse, and wells sample the whole thickness."),
        tr("A site, once started, is sampled to the end."),
        tr(
            "Measurement errors are independent, and the model has no error of its own. A "
            "real aquifer is not uniform, so real estimates will scatter more."
        ),
        tr(
            "The design is best for the guesses. If the aquifer is far from them, the tracer "
            "passes at other times."
        ),
    )


def _map(plan: TracerTestPlan) -> Drawing:
    experiment = plan.design.survey.experiment
    total = plan.design.information(plan.design.survey.mapped()).sum(axis=0)
    lit = experiment.grid.centres(np.flatnonzero(total >= 1e-3 * total.max()))
    focus = np.vstack([lit, plan.points, experiment.injection, experiment.extraction])

    def marks(view: Any) -> None:
        view.wells(experiment.injection, tr("Injection"), "v", palette.RETIRED_WELL, 9)
        view.wells(experiment.extraction, tr("Extraction"), "^", palette.SUPPLY_WELL, 9)
        ranks = [str(rank + 1) for rank in range(len(plan.points))]
        view.wells(plan.points, tr("Sampling site"), "o", palette.NEW_WELL, 7, ranks)

    values = np.where(experiment.active, total.reshape(experiment.grid.shape), np.nan)
    return BaseMap(plan.setting, experiment.grid, marks, focus).shading(values, tr("Information"))


def _breakthroughs(plan: TracerTestPlan, progress: Progress, figure: Any) -> None:
    survey, shown = plan.design.survey, plan.choice[:_MOST_CURVES]
    columns = min(len(shown), 3)
    rows = -(-len(shown) // columns)
    figure.set_size_inches(WIDTH, 0.7 + 2.1 * rows)
    panels = figure.subplots(rows, columns, squeeze=False).ravel()
    for axes in panels[len(shown) :]:
        axes.set_visible(False)
    for place, response in enumerate(survey.responses[: len(palette.SERIES)]):
        times, curves = breakthroughs(
            survey.experiment, response.guess, plan.points[:_MOST_CURVES], Part(progress, 1.0, 1.0)
        )
        colour, label = palette.SERIES[place], tr("Set {name}", name=response.guess.name[:20])
        for axes, curve, (site, start) in zip(panels, curves, shown):
            axes.plot([0, *times], [0, *curve], lw=1, color=colour, label=literal(label))
            values = survey.concentrations[place][site, start:]
            errors = None if place else survey.measurement.errors(values)
            axes.errorbar(plan.times[start:], values, errors, fmt="o", ms=3.5, lw=0.8, color=colour)
    for axes, name in zip(panels, plan.names[:_MOST_CURVES]):
        chart(axes, tr("Day"), tr("Concentration")).set_title(literal(name), fontsize=9)
        if survey.measurement.detection_limit:
            axes.axhline(survey.measurement.detection_limit, color=palette.EXCLUDED, lw=0.8, ls=":")
    if len(survey.responses) > 1:
        legend(panels[0], 7)


def _envelope(plan: TracerTestPlan, figure: Any) -> None:
    curve, information = plan.design.curve, plan.information
    totals = from_each_start(information)[:, 0]
    least = information[np.where(totals > 0, totals, np.inf).argmin()].cumsum()
    most = information.sum(axis=0).cumsum()
    own = np.bincount(
        plan.samples[:, 2], information[tuple(plan.samples[:, 1:].T)], len(plan.times)
    )
    by_cost, by_time = figure.subplots(1, 2, sharey=True)
    band = {"color": palette.COVER[1], "alpha": 0.25, "lw": 0, "label": tr("Demand envelope")}
    costs, values = np.array(
        [(each.cost, each.information) for each in curve if each.information]
    ).T
    floor = max(least[-1], values.min() / 100) / 2
    chart(by_cost, tr("Cost"), tr("Information")).axhspan(least[-1], most[-1], **band)
    by_cost.step(
        costs, values, where="post", color=palette.ACCENT, label=tr("Best for each budget")
    )
    chosen(by_cost, costs[-1], values[-1], tr("This design"))
    chart(by_time, tr("Day"), "").fill_between(
        plan.times, np.maximum(least, floor / 10), most, **band
    )
    gathered = np.where(own.cumsum() > 0, own.cumsum(), np.nan)
    series(by_time, plan.times, gathered, "o-", palette.ACCENT, 3)
    by_cost.set(yscale="log", ylim=(min(floor, values.min() / 2), most[-1] * 2))
    plain_ticks(by_cost.xaxis)
    legend(by_cost, loc="lower right")
