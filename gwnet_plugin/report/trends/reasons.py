"""What one well's record of one analyte shows, in sentences."""

from __future__ import annotations

import math
from collections.abc import Iterator
from datetime import date

from ...core.text import percent, rounded, tr
from ...core.trends import Trend
from ...core.trends.attainment import Verdict
from ...core.trends.options import TrendOptions
from ...core.trends.outlook import Prospect
from ...core.trends.site import SIGNIFICANT, WellTrend


def day(ordinal: float) -> date | None:
    return date.fromordinal(round(ordinal)) if 1 <= ordinal <= date.max.toordinal() else None


def month(ordinal: float) -> str:
    return str(day(ordinal) or "…")[:7]


def analyte_name(row: WellTrend) -> str:
    return row.analyte.name or tr("the analyte")


def last_result(row: WellTrend) -> str:
    written = row.analyte.amount(row.series.values[-1], 4)
    return written if row.series.detected[-1] else f"<{written}"


def confidence(row: WellTrend) -> str:
    return percent(min(100 * row.whole.test.confidence, 99.99))


def reason(row: WellTrend, options: TrendOptions) -> str:
    return " ".join([*_trend(row), *_outlook(row, options), *_attainment(row, options)])


def _trend(row: WellTrend) -> Iterator[str]:
    trend, test = row.whole.trend, row.whole.test
    if trend is Trend.TOO_FEW:
        yield tr("There are too few results to test for a trend ({count}).", count=test.n)
        return
    if trend is Trend.ALL_NON_DETECT:
        yield tr("All {count} results are non-detects.", count=test.n)
        return
    said = {"count": test.n, "confidence": confidence(row)}
    if trend.rising:
        yield tr("The {count} results rise, with {confidence} confidence.", **said)
    elif trend.falling:
        yield tr("The {count} results fall, with {confidence} confidence.", **said)
    else:
        yield tr("The {count} results show no rise or fall.", count=test.n)
    if (trend.rising or trend.falling) and row.series.detected.sum() == 1:
        yield tr("That rests on a single detection.")
    if trend.falling and row.current is row.whole and math.isfinite(years := row.half_lives[0]):
        yield tr("The half-life is {years} years.", years=rounded(years, 2))
    if test.p <= SIGNIFICANT and row.p_serial > 0.2:
        yield tr("Successive results are alike, so the trend is less sure than that.")
    if row.current is not row.whole:
        since, recent = month(row.recent.first), row.recent.trend
        if recent.rising:
            yield tr("Since {month} they have risen.", month=since)
        elif recent.falling:
            yield tr("Since {month} they have fallen.", month=since)
        elif recent is Trend.ALL_NON_DETECT:
            yield tr("Since {month} all are non-detects.", month=since)
        else:
            yield tr("Since {month} they have shown no trend.", month=since)


def _outlook(row: WellTrend, options: TrendOptions) -> Iterator[str]:
    if row.outlook is None or row.analyte.standard is None:
        yield tr("The last result is {value}.", value=last_result(row))
        return
    prospect, crossing, early, late = row.outlook
    said = {"value": last_result(row), "standard": row.analyte.amount(row.analyte.standard, 6)}
    if prospect is Prospect.HIGH_LIMIT:
        yield tr("The last result, {value}, has a limit above the standard of {standard}.", **said)
    elif row.above:
        yield tr("The last result, {value}, is above the standard of {standard}.", **said)
    else:
        yield tr("The last result, {value}, meets the standard of {standard}.", **said)
    last, line = float(row.series.days[-1]), row.current.line
    when = {"month": month(crossing), "early": month(early)}
    span = (
        tr("between {early} and {late}", early=when["early"], late=month(late))
        if math.isfinite(late)
        else tr("no sooner than {early}, and perhaps never", early=when["early"])
    )
    if prospect is Prospect.WOULD_REACH:
        yield tr("The trend reaches it in {month} ({span}).", month=when["month"], span=span)
    elif prospect is Prospect.WOULD_EXCEED and crossing <= last:
        yield tr("The trend line is already above it.")
    elif prospect is Prospect.WOULD_EXCEED:
        yield tr("The trend exceeds it in {month} ({span}).", month=when["month"], span=span)
    elif prospect is Prospect.NOT_REACHED and row.current.trend.falling and line:
        if line.concentration(last) <= row.analyte.standard:
            yield tr("The trend line is already below it, so no date can be given.")
        else:
            years = options.horizon_years
            yield tr("The trend does not reach it within {years} years.", years=years)


def _attainment(row: WellTrend, options: TrendOptions) -> Iterator[str]:
    verdict, count, ucl, kind = row.attainment
    said = {"count": count, "ucl": row.analyte.amount(ucl)}
    if verdict is Verdict.ATTAINED and kind is None:
        yield tr(
            "The standard is attained: the last {count} results are non-detects, with limits of "
            "{ucl} or less.",
            **said,
        )
    elif verdict is Verdict.ATTAINED:
        yield tr(
            "The standard is attained: the mean of the last {count} results has an upper "
            "confidence limit of {ucl}.",
            **said,
        )
    elif verdict is Verdict.UCL_ABOVE:
        yield tr(
            "It is not attained, since the mean of the last {count} results may be as high as "
            "{ucl}.",
            **said,
        )
        if row.recent.trend.falling:
            yield tr("While results fall, that overstates the present level.")
    elif verdict is Verdict.RISING:
        yield tr("It is not attained, since the results are rising.")
    elif verdict is Verdict.HIGH_LIMIT:
        yield tr("Attainment cannot be shown with detection limits above the standard.")
    elif verdict is Verdict.TOO_FEW:
        yield tr(
            "Attainment needs {needed} results, and has {count}.",
            needed=options.attainment_results,
            count=count,
        )
