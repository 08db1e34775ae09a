"""The layer of trends, and the tables of its report."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from datetime import date
from typing import Any

from ...core.progress import SILENT, Progress
from ...core.table import Column, Table
from ...core.text import rounded, tr
from ...core.trends import Trend
from ...core.trends.attainment import Verdict
from ...core.trends.outlook import Prospect
from ...core.trends.site import SiteTrends, WellTrend
from .reasons import confidence, day, last_result, month, reason

_FIELDS = {
    str: "well aquifer role analyte unit trend recent outlook attainment ucl_kind reason",
    int: "n nondetects detected s exact recent_n attained priority",
    date: "first_date last_date line_from goal_date goal_early goal_late exc_date exc_early "
    "exc_late",
}
_CLASSES = "increasing prob_incr no_trend stable prob_decr decreasing all_nd too_few"


def layer(found: SiteTrends, progress: Progress = SILENT) -> Table:
    """Every figure of each series. A field that `_FIELDS` does not list is a decimal number."""
    seen: Counter[int] = Counter()
    priorities = {}
    rows: list[dict[str, Any]] = []
    for row in found.by_urgency:
        seen[row.series.well] += 1
        priorities[row] = seen[row.series.well]
    for row in found.rows:
        progress.advance(len(rows) / len(found.rows))
        closing = {"priority": priorities[row], "reason": reason(row, found.options)}
        rows.append(_trend(found, row) | _against_standard(row) | closing)
    kinds = {name: kind for kind, names in _FIELDS.items() for name in names.split()}
    columns = [Column(name, name, kinds.get(name, float)) for name in rows[0]]
    return Table(columns, [list(row.values()) for row in rows])


def _trend(found: SiteTrends, row: WellTrend) -> dict[str, Any]:
    record, series, test, recent = found.record, row.series, row.whole.test, row.recent
    tested = {
        "variance": test.variance,
        "z": test.z,
        "p": test.p,
        "exact": test.exact,
        "confidence": test.confidence,
        "cov": row.variation,
        "q": row.q,
        "serial_r": row.correlation,
        "p_serial": row.p_serial,
    }
    return {
        "well": record.names[series.well],
        "aquifer": record.aquifers[series.well],
        "role": record.roles[series.well].value,
        "analyte": row.analyte.name,
        "unit": row.analyte.unit,
        "trend": row.whole.trend.value,
        "n": test.n,
        "nondetects": int((~series.detected).sum()),
        "s": test.s,
        **(tested if row.whole.trend.tested else dict.fromkeys(tested)),
        **dict(zip(("slope", "slope_low", "slope_high"), row.whole.slope)),
        **dict(zip(("half_life", "half_low", "half_high"), row.half_lives)),
        **dict(zip(("rate", "rate_low", "rate_high"), row.whole.rate)),
        "recent": recent.trend.value,
        "recent_n": recent.test.n,
        "recent_p": recent.test.p if recent.trend.tested else None,
        "rec_slope": recent.slope.slope,
        "first_date": day(series.days[0]),
        "last_date": day(series.days[-1]),
        "last_value": series.values[-1],
        "detected": series.detected[-1],
    }


def _against_standard(row: WellTrend) -> dict[str, Any]:
    line, last, (verdict, _, ucl, kind) = row.current.line, row.series.days[-1], row.attainment
    prospect, none = row.outlook and row.outlook.prospect, [None] * 3
    dates = [day(each) for each in row.outlook[1:]] if row.outlook else none
    goal, exceedance = (none, dates) if prospect is Prospect.WOULD_EXCEED else (dates, none)
    return {
        "line_from": line and day(row.current.first),
        "line_value": line and line.concentration(last),
        "line_ucl": line and line.concentration(last, 1),
        "standard": row.analyte.standard,
        "outlook": prospect and prospect.value,
        **dict(zip(("goal_date", "goal_early", "goal_late"), goal)),
        **dict(zip(("exc_date", "exc_early", "exc_late"), exceedance)),
        "ucl": ucl,
        "ucl_kind": kind and kind.name.lower(),
        "attained": verdict and verdict is Verdict.ATTAINED,
        "attainment": verdict and verdict.value,
    }


def summary(found: SiteTrends) -> Table:
    """Count the wells of each class, by aquifer and analyte."""
    groups: dict[tuple[str, str], list[WellTrend]] = defaultdict(list)
    for row in found.rows:
        groups[found.record.aquifers[row.series.well], row.analyte.name].append(row)
    names = [each.analyte.name for each in found.record.analytes]
    columns = [
        Column("aquifer", tr("Aquifer"), str, reported=len(set(found.record.aquifers)) > 1),
        Column("analyte", tr("Analyte"), str),
        *(Column(name, trend.label, int) for name, trend in zip(_CLASSES.split(), Trend)),
        Column("by_luck", tr("Trends expected by luck"), float, "{:.1f}".format),
        Column("above", tr("Last result above the standard"), int),
        Column("attained", tr("Attained"), int),
    ]
    rows = []
    for key in sorted(groups, key=lambda key: (key[0], names.index(key[1]))):
        own = SiteTrends(found.record, found.options, groups[key])
        judged = (own.above, own.attained) if own.rows[0].analyte.standard else (None, None)
        rows.append((*key, *(own.counts[trend] for trend in Trend), own.by_luck, *judged))
    return Table(columns, rows)


def summary_in_parts(found: SiteTrends) -> list[Table]:
    """The summary is too wide for a page, so the classes stand apart from the rest."""
    whole = summary(found)
    filled = [(column, whole.values(column.name)) for column in whole.columns]
    return [Table.of(*filled[:-3]), Table.of(*filled[:2], *filled[-3:])]


def well_name(found: SiteTrends, row: WellTrend) -> str:
    return found.labels[row.series.well] or tr("the well")


def series_table(found: SiteTrends, rows: Sequence[WellTrend]) -> Table:
    """The figures that a regulator asks for, with S beside p."""

    def tested(figure: Callable[[WellTrend], Any]) -> Iterator[Any]:
        return (figure(row) if row.whole.trend.tested else None for row in rows)

    judged = any(row.analyte.standard for row in rows)
    return Table.of(
        (Column("", tr("Well"), str), (well_name(found, row) for row in rows)),
        (Column("", tr("Analyte"), str), (row.analyte.name for row in rows)),
        (Column("", "n", int), (row.whole.test.n for row in rows)),
        (Column("", "S", int), tested(lambda row: row.whole.test.s)),
        (Column("", "p", float, _p), tested(lambda row: row.whole.test.p)),
        (
            Column("", tr("Confidence"), str),
            tested(confidence),
        ),
        (Column("", tr("Trend"), str), (row.whole.trend.label for row in rows)),
        (Column("", tr("Slope of ln c a year"), str), tested(_slope)),
        (Column("", tr("Last result"), str), map(_unbroken, map(last_result, rows))),
        (Column("", tr("Outlook"), str, reported=judged), map(_prospect, rows)),
    )


def _p(p: float) -> str:
    return "<0.001" if p < 0.001 else f"{p:.3f}"


def _slope(row: WellTrend) -> str | None:
    slope, low, high = ("…" if math.isnan(at) else rounded(at + 0.0, 2) for at in row.whole.slope)
    interval = _unbroken(tr("{low} to {high}", low=low, high=high))
    return None if slope == "…" else f"{slope} ({interval})".replace("-", "−")


def _unbroken(text: str) -> str:
    return text.replace(" ", "\N{NO-BREAK SPACE}")


def _prospect(row: WellTrend) -> str | None:
    if row.outlook is None:
        return None
    if row.attainment.verdict is Verdict.ATTAINED:
        return tr("Attained")
    when = month(row.outlook.day)[:4]
    return {
        Prospect.WOULD_REACH: tr("Would reach in {year}", year=when),
        Prospect.WOULD_EXCEED: tr("Would exceed in {year}", year=when),
        Prospect.NOT_REACHED: tr("Not reached"),
        Prospect.ALREADY_BELOW: tr("Already below"),
        Prospect.HIGH_LIMIT: tr("Limit too high"),
    }[row.outlook.prospect]


def numbers(found: SiteTrends) -> dict[str, float]:
    return {
        "WELL_COUNT": len({row.series.well for row in found.rows}),
        "TESTED_COUNT": len(found.tested),
        "INCREASING_COUNT": sum(row.whole.trend.rising for row in found.rows),
        "DECREASING_COUNT": sum(row.whole.trend.falling for row in found.rows),
        "EXPECTED_BY_LUCK": found.by_luck,
        "ABOVE_COUNT": found.above,
        "ATTAINED_COUNT": found.attained,
    }
