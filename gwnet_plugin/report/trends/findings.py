"""What the trends of a site show, and how far they can be trusted."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from ...core.text import listed, percent, rounded, tr
from ...core.trends import Trend
from ...core.trends.attainment import Verdict
from ...core.trends.options import NonDetects, Ucl
from ...core.trends.outlook import Prospect
from ...core.trends.site import SIGNIFICANT, SOON_YEARS, Concern, SiteTrends, WellTrend
from .reasons import analyte_name, last_result, month, reason
from .tables import numbers, well_name


def finding(found: SiteTrends) -> Iterator[str]:
    if len(found.rows) == 1:
        yield tr("This is the record of {series}.", series=_named(found, found.rows))
        yield reason(found.rows[0], found.options)
        return
    for sentences in (_classes, _attention, _standard, _luck):
        if paragraph := " ".join(sentences(found)):
            yield paragraph


def _named(found: SiteTrends, rows: Sequence[WellTrend]) -> str:
    """Name the first few wells of the first few analytes."""
    wells: dict[str, list[str]] = defaultdict(list)
    for row in rows:
        wells[analyte_name(row)].append(well_name(found, row))
    most = 6 if len(wells) == 1 else 2
    names = [tr("{analyte} at {wells}", analyte=at, wells=listed(wells[at], most)) for at in wells]
    return "; ".join(names[:3] + [tr("other analytes")] * (len(names) > 3))


def _classes(found: SiteTrends) -> Iterator[str]:
    counts = numbers(found)
    rising, falling = counts["INCREASING_COUNT"], counts["DECREASING_COUNT"]
    if not found.tested:
        yield tr("No trend can be tested: that takes a detection, and four results at a well.")
        return
    yield tr(
        "Concentrations are rising or probably rising in {rising} of the {count} series tested, "
        "and falling or probably falling in {falling}. A series is one analyte at one well.",
        rising=rising,
        count=len(found.tested),
        falling=falling,
    )


def _attention(found: SiteTrends) -> Iterator[str]:
    def of(concern: Concern) -> list[WellTrend]:
        return [row for row in found.by_urgency if row.concern is concern and not row.lapsed]

    if rows := of(Concern.ABOVE_AND_RISING):
        yield tr(
            "Look first where results are above the standard and rising: {series}. The first of "
            "these was last at {value}.",
            series=_named(found, rows),
            value=last_result(rows[0]),
        )
    if rows := of(Concern.EXCEEDS_SOON):
        yield tr(
            "The trend would exceed the standard within {years} years for {series}.",
            years=SOON_YEARS,
            series=_named(found, rows),
        )
    if rows := of(Concern.ABOVE):
        yield tr(
            "Results are above the standard and not shown to be falling, so there is no clean-up "
            "date, for {series}.",
            series=_named(found, rows),
        )
    if rows := [row for row in of(Concern.RISING) if row.analyte.standard is None]:
        yield tr(
            "Results are rising, with no standard to judge them by, for {series}.",
            series=_named(found, rows),
        )
    if count := sum(row.turned for row in found.rows):
        yield tr(
            "In {count} series the recent results have a trend that the whole record lacks, and "
            "the outlook follows the recent one.",
            count=count,
        )


def _standard(found: SiteTrends) -> Iterator[str]:
    if judged := sum(row.analyte.standard is not None for row in found.rows):
        yield tr(
            "The last result is above the standard in {above} of {count} series, and the standard "
            "is attained in {attained}.",
            above=found.above,
            count=judged,
            attained=found.attained,
        )
    dated = [
        (row.outlook.day, row)
        for row in found.rows
        if row.outlook and row.outlook.prospect is Prospect.WOULD_REACH and not row.lapsed
    ]
    if dated:
        last, row = max(dated, key=lambda each: each[0])
        yield tr(
            "A clean-up date is projected for {count} series. The latest is {year}, for {analyte} "
            "at {well}, if its trend holds.",
            count=len(dated),
            year=month(last)[:4],
            analyte=analyte_name(row),
            well=well_name(found, row),
        )
    if count := sum(row.attainment.verdict is Verdict.HIGH_LIMIT for row in found.rows):
        yield tr(
            "In {count} series, detection limits above the standard keep attainment from being "
            "shown. Ask the laboratory for lower limits.",
            count=count,
        )
    if without := [at.analyte.name for at in found.record.analytes if not at.analyte.standard]:
        yield tr(
            "With no standard for {names}, there is no clean-up date or attainment.",
            names=listed([name or tr("the analyte") for name in without]),
        )
    if count := sum(row.lapsed for row in found.rows):
        yield tr(
            "Sampling of {count} series ended over {years} years before that of the analyte "
            "elsewhere. Their figures describe that time, and they are listed last.",
            count=count,
            years=found.options.recent_years,
        )
    if count := sum(row.lapsed and row.above for row in found.rows):
        yield tr("Of these, {count} ended above the standard.", count=count)


def _luck(found: SiteTrends) -> Iterator[str]:
    if found.tested:
        yield tr(
            "If no well had a real trend, about {luck} trends would be expected by luck alone, "
            "against the {count} found.",
            luck=round(found.by_luck) if found.by_luck >= 10 else rounded(found.by_luck, 2),
            count=len(found.found),
        )
    if found.found:
        firm = [row for row in found.found if row.q <= SIGNIFICANT]
        yield tr(
            "Of those found, {firm} stand at a false discovery rate of {rate}.",
            rate=percent(100 * SIGNIFICANT, 0),
            firm=len(firm),
        )
        if weak := sum(row.p_serial > SIGNIFICANT and row.p_serial > row.q for row in firm):
            yield tr(
                "The test takes results to be independent, and allowing for the likeness of "
                "successive results puts {count} of these in doubt.",
                count=weak,
            )
    if count := found.counts[Trend.ALL_NON_DETECT]:
        yield tr("Nothing was detected in {count} series.", count=count)
    if count := found.counts[Trend.TOO_FEW]:
        yield tr("There are too few results to test in {count} series.", count=count)


def cautions(found: SiteTrends) -> Iterator[str]:
    if found.options.non_detects is NonDetects.HALF_LIMIT:
        limits = (row.series.values[~row.series.detected] for row in found.tested)
        if count := sum(len(np.unique(each)) > 1 for each in limits):
            yield tr(
                "The detection limit changes in {count} series. With half the limit substituted, "
                "that change alone can appear as a trend.",
                count=count,
            )
    if found.options.ucl is Ucl.GEOMETRIC and found.attained:
        yield tr(
            "Attainment was judged by the geometric mean. The mean is higher, and may exceed the "
            "standard."
        )
