"""The report of a sampling schedule."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np

from ...core import palette
from ...core.frequency.back_test import BackTest
from ...core.frequency.options import Rules
from ...core.provenance import Run
from ...core.setting import Setting
from ...core.table import Column, Table
from ...core.text import listed, percent, rounded, tr
from ..figures import chart, site_map
from ..page import Page
from . import tables
from .marks import interval_marks
from .tables import Programme, tenths

_MARKERS = {"circle": "o", "diamond": "D", "triangle": "^", "square": "s", "cross_fill": "P"}


def page(run: Run, result: Programme, wells: Table, setting: Setting) -> str:
    page, plans = Page(tr("Sampling frequency"), run), result.schedule.plans
    (before, after), price = result.yearly, result.sample_cost
    page.facts(
        (tenths(before), tr("samples a year today")),
        (tenths(after), tr("samples a year proposed")),
        (rounded(price * before, 4) if price else "", tr("yearly cost today")),
        (rounded(price * after, 4) if price else "", tr("yearly cost proposed")),
    )
    page.section(tr("The schedule"))
    points = result.points(result.schedule.sampled)
    if len(points := points[np.isfinite(points).all(axis=1)]):
        page.figure(
            site_map(setting, points, partial(_map, result=result)),
            tr("How often each well is to be sampled."),
        )
    page.table(tables.by_interval(result))
    if result.test:
        _back_test(page, result.test)
    page.section(tr("Wells"), tr("The wells that are sampled most often come first."))
    order = sorted(range(len(plans)), key=lambda row: plans[row].need.urgency)
    page.table(wells, np.array([row for row in order if plans[row].interval], dtype=int))
    _calendar(page, result)
    if unsampled := [row for row in order if not plans[row].interval]:
        page.section(tr("Wells that get no samples"))
        names = (Column("well", tr("Well"), str), wells.values("well"))
        reasons = (Column("reason", tr("Reason"), str), wells.values("reason"))
        page.table(Table.of(names, reasons), np.array(unsampled))
    _method(page, result.schedule.rules)
    page.assumptions(
        tr(
            "The record shows what is to come. A new release, or a change in pumping or in the "
            "remedy, calls for a new schedule; so does any new exceedance."
        ),
        tr("Every analyte that is sampled at a well today is sampled at each of its visits."),
        tr(
            "Travel times are along straight lines at one velocity, in every aquifer, with no "
            "dispersion and no drawdown toward a supply well."
        )
        if result.schedule.duties.travel_days
        else tr("No travel time to a receptor plays a part."),
        setting.crs,
    )
    return page.finish()


def _map(view: Any, result: Programme) -> None:
    plans = result.schedule.plans
    marks = interval_marks([plan.interval for plan in plans])
    for months, label, colour, shape in marks[::-1]:
        own = [plan for plan in plans if plan.interval == months]
        names = result.names(own) if len(plans) <= 40 else []
        size = (8 if len(plans) <= 40 else 5.5) * (1 if months else 0.6)
        view.wells(result.points(own), label, _MARKERS[shape], colour, size, names)


def _back_test(page: Page, test: BackTest) -> None:
    page.section(
        tr("Back-test"),
        tr(
            "The same rules were applied to the earlier part of the record alone, and the later "
            "samples were thinned as they asked. The uniform cut drops the same share of every "
            "well's samples, evenly. Both are compared with what all the later samples showed, "
            "and averaged over the visits at which they could start, so counts need not be whole."
        ),
        tr(
            "A trend is that of the later results and the three before them; on the later results "
            "alone, one that is left with too few for a class counts as changed. "
            "A new exceedance is the first result above the standard, where the last one before "
            "the split was not. One that is never seen counts as late until the first visit after "
            "the record ends. No well is retired in the test."
        ),
    )
    if any(cut.changed.any() or cut.delay.any() for cut in (test.schedule, test.uniform)):
        page.figure(
            partial(_losses, test=test),
            tr(
                "What is lost by saving {share} of the samples.", share=percent(100 * test.saved, 0)
            ),
        )
    page.table(tables.back_test(test))


def _losses(figure: Any, test: BackTest) -> None:
    figure.set_figheight(1.6)
    cuts = (test.uniform, test.schedule)
    panels = {
        tr("Trends that change class"): [each.changed.sum() for each in cuts],
        tr("Mean delay (months)"): [test.mean_delay(each) or 0.0 for each in cuts],
        tr("New exceedances never seen"): [each.never_seen.sum() for each in cuts],
    }
    shown = [(label, values) for label, values in panels.items() if any(values)]
    for axes, (label, values) in zip(
        figure.subplots(1, len(shown), sharey=True, squeeze=False)[0], shown
    ):
        names = [tr("Uniform cut"), tr("This method")]
        chart(axes, label, "").barh(names, values, 0.6, color=[palette.EXCLUDED, palette.ACCENT])
        axes.set_xlim(left=0)


def _calendar(page: Page, result: Programme) -> None:
    calendar = result.calendar
    seasonal = [plan for plan in result.schedule.sampled if plan.well in calendar.seasons]
    bridging = [visit.plan for visit in calendar.visits if visit.bridging]
    page.section(
        tr("Calendar"),
        tr(
            "A well is sampled in the same months each time, and as far as the rounds allow in "
            "those of its past samples, so that seasons do not pass for trends."
        ),
        tr(
            "Results follow the seasons at these wells, which are sampled when they peak: {wells}.",
            wells=listed(result.names(seasonal), 30),
        )
        if seasonal
        else "",
        tr(
            "These wells would wait too long for their first regular round, and get one earlier "
            "visit, which the yearly cost leaves out: {wells}.",
            wells=listed(result.names(bridging), 30),
        )
        if bridging
        else "",
    )
    page.table(tables.rounds(result))


def _method(page: Page, rules: Rules) -> None:
    page.section(
        tr("Method"),
        tr(
            "Each well takes the shortest interval that any of its analytes, its role, its travel "
            "time to a receptor or its permit asks for. Trends are Mann-Kendall's, over the last "
            "{recent} results or two years and over the whole record. A well that is steadily "
            "above the standard, has recently reached {near} of it, or has a neighbour above it, "
            "is sampled at least once a year. One that is rising near or above the standard, or "
            "could be on either side of it, is not relaxed. A rising well is sampled three times "
            "before it would reach the standard, and fast change shortens the interval too.",
            recent=rules.recent_results,
            near=percent(100 * rules.near, 0),
        ),
        tr(
            "A well is relaxed only as far as its own record bears: with the samples thinned, "
            "{share} of a smooth trend line must stay within the {confidence} confidence band of "
            "the line through all of them, or within a tenth of the standard or of a higher level.",
            share=percent(100 * rules.band_share, 0),
            confidence=percent(100 * rules.band_confidence, 0),
        ),
        tr(
            "The rules draw on Cost-Effective Sampling and on iterative thinning. Their thresholds "
            "are this program's own, and the intervals may differ from those of MAROS, GTS or VSP."
        ),
    )
    page.note("Aziz, J. J., and others (2003), Ground Water 41(3).")
