"""The report of the trends at wells."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from ...core.provenance import Run
from ...core.setting import Setting
from ...core.text import number, tr
from ...core.trends.kendall import PValue
from ...core.trends.options import Band, Fit, NonDetects, Seasons, TrendOptions, Ucl
from ...core.trends.site import Concern, SiteTrends, WellTrend
from ..figures import site_map
from ..page import Page
from . import tables
from .plots import time_plot
from .reasons import reason
from .symbols import SYMBOLS

_SHOWN_ROWS, _SHOWN_PLOTS = 100, 400


def page(run: Run, found: SiteTrends, setting: Setting) -> str:
    page, counts = Page(tr("Trends at the wells"), run), tables.numbers(found)
    judged = any(row.analyte.standard for row in found.rows)
    page.facts(
        (number(counts["INCREASING_COUNT"]), tr("rising or probably rising")),
        (number(counts["DECREASING_COUNT"]), tr("falling or probably falling")),
        (number(found.above) * judged, tr("above the standard")),
        (number(found.attained) * judged, tr("attained")),
    )
    page.section(tr("Summary"), tr("The wells in each class, by the whole of their records."))
    for part in tables.summary_in_parts(found):
        page.table(part)
    wells: dict[int, list[WellTrend]] = defaultdict(list)
    for row in found.by_urgency:
        wells[row.series.well].append(row)
    points = found.record.points[list(wells)]
    if len(np.unique(placed := points[np.isfinite(points).all(axis=1)], axis=0)) > 1:
        page.figure(
            site_map(setting, placed, partial(_map, found=found, wells=wells)),
            tr("The trend at each well. Of several analytes, the one that most needs attention."),
        )
    _series(page, found)
    page.section(
        tr("Time plots"),
        tr(
            "A dot is a detection, and a hollow triangle is a non-detect at its limit. The dashed "
            "line is the standard. Where there is a trend, its line and band cover the results "
            "that the outlook rests on. Click a well's name to show or hide its plots."
        ),
    )
    drawn = 0
    for rows in wells.values():
        run.advance(0.8 + 0.2 * drawn / len(found.rows))
        name = tables.well_name(found, rows[0])
        plots = [(time_plot(row, _title(row)), reason(row, found.options)) for row in rows]
        page.plots(name, plots, shown=drawn < _SHOWN_PLOTS)
        drawn += len(rows)
    page.section(tr("Method"), *_method(found.options))
    page.note("US EPA (2009), Unified Guidance, EPA 530/R-09-007.")
    page.note("GSI Environmental, GSI Mann-Kendall Toolkit. Lee, L., NADA 1.6-1.1.")
    page.assumptions(
        tr(
            "Results are independent. Where successive ones are alike, as with frequent sampling "
            "or a rise and then a fall, the confidence is overstated and the bands are too narrow."
        ),
        tr("“Stable” and “No Trend” mean that no trend was shown, and not that there is none."),
        tr(
            "A date holds only if the trend goes on as it has. Its band does not allow for "
            "rebound, tailing or a change in the remedy. A well's half-life is not the plume's."
        ),
        tr("The rule for attainment is a common one. Confirm it with your regulator."),
        tr("Results of one well and day count as one: their mean, or else their lowest limit."),
    )
    return page.finish()


def _title(row: WellTrend) -> str:
    return f"{row.analyte.label()}: {row.whole.trend.label}"


def _series(page: Page, found: SiteTrends) -> None:
    """A large site shows what needs attention, and folds the rest away."""
    page.section(
        tr("Each well and analyte"),
        tr(
            "Those that need attention come first. S is Mann-Kendall's statistic and p is "
            "two-sided. The slope has its {level}% interval.",
            level=100 * found.options.confidence,
        ),
    )
    rows = found.by_urgency
    urgent = sum(row.concern is not Concern.NONE and not row.lapsed for row in rows)
    shown = len(rows) if len(rows) <= 2 * _SHOWN_ROWS else min(max(urgent, 20), _SHOWN_ROWS)
    page.table(tables.series_table(found, rows[:shown]))
    if rest := rows[shown:]:
        heading = tr("The other {count} series", count=len(rest))
        page.table(tables.series_table(found, rest), folded_under=heading)


def _map(view: Any, found: SiteTrends, wells: dict[int, list[WellTrend]]) -> None:
    record, few = found.record, len(wells) <= 40
    for trend, (colour, _, marker) in reversed(SYMBOLS.items()):
        own = [well for well, rows in wells.items() if rows[0].whole.trend is trend]
        own = [well for well in own if np.isfinite(record.points[well]).all()]
        names = [record.names[well] for well in own] if few else []
        view.wells(record.points[own], trend.label, marker, colour, 7 if few else 5, names)


def _method(options: TrendOptions) -> Iterator[str]:
    yield " ".join(_test(options))
    level = 100 * options.confidence
    yield " ".join(
        [
            tr(
                "The slope is Theil and Sen's, or with non-detects that of Akritas, Theil and "
                "Sen. Its interval holds the slopes that the test does not reject."
            )
            if options.fit is Fit.THEIL_SEN
            else tr("The slope is by least squares, with non-detects at half their limits."),
            tr("For logarithms, a result of 0 or less counts as below the least positive one."),
            tr("Dates come from the line through the logarithms.")
            if options.logged
            else tr("Dates come from the line through the concentrations."),
            tr("Each edge of its band holds at any one date with {level}% confidence.", level=level)
            if options.band is Band.ONE_DATE
            else tr(
                "Each edge of its band holds at all dates with {level}% confidence.", level=level
            ),
            tr(
                "Where the last results have turned or have left that line, it is fitted to the "
                "last {years} years, or the last two thirds of the results if that is less, with "
                "at least eight results.",
                years=options.recent_years,
            ),
        ]
    )
    limits = {
        Ucl.AUTOMATIC: tr(
            "The limit is Student's where all are detections that pass Shapiro and Wilk's test of "
            "normality and, if all are positive, have a coefficient of variation of 0.5 or less. "
            "Otherwise it is Chebyshev's, by Kaplan-Meier."
        ),
        Ucl.STUDENT: tr("The limit is Student's, with non-detects at half their limits."),
        Ucl.CHEBYSHEV: tr("The limit is Chebyshev's, by Kaplan-Meier."),
        Ucl.LAND: tr("The limit is Land's, with non-detects at half their limits."),
        Ucl.GEOMETRIC: tr("The limit is of the geometric mean, which is lower than the mean."),
    }
    rule = tr(
        "A standard is attained where the {level}% upper confidence limit of the mean of the last "
        "{count} results meets it, as do the last result and every detection limit, and the "
        "results are not rising.",
        level=level,
        count=options.attainment_results,
    )
    yield f"{rule} {limits[options.ucl]}"


def _test(options: TrendOptions) -> Iterator[str]:
    if options.seasons is Seasons.NONE:
        yield tr("Each series gets the Mann-Kendall test.")
    else:
        count = options.seasons.value
        yield tr("Each series gets the seasonal Kendall test, with {count} seasons.", count=count)
    if options.non_detects is NonDetects.PAIR_RULE:
        yield tr("A pair with a non-detect counts only where its order is certain.")
    else:
        yield tr("Non-detects are taken at half their limits.")
    yield {
        PValue.EXACT: tr("For up to 15 detections, or 40 results with no ties, p is exact."),
        PValue.NORMAL: tr("The normal approximation gives p."),
        PValue.TOOLKIT: tr("For up to 40 results, p is that of a series with no ties."),
    }[options.p_value]
    yield tr(
        "The confidence is 1 less the one-sided p. Above 95% a series is Increasing or Decreasing, "
        "and from 90% it is probably so. Otherwise it is Stable if S is at most 0 and the "
        "coefficient of variation is under 1, or else has No Trend. The false discovery rate is "
        "Benjamini and Hochberg's."
    )
