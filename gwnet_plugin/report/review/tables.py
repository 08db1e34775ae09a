"""The table and numbers of a review. Field names and ids here are public."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from datetime import date
from typing import Any

from ...core import palette
from ...core.review.plan import Reading, Review, Status, Well
from ...core.table import Column, Filled, Table
from ...core.text import number, percent, rounded, tr


def status_marks() -> list[tuple[str, str, str, str]]:
    """Return the value, legend, colour and shape of each status."""
    return [
        (Status.KEEP.value, tr("Keep"), palette.SERIES[2], "square"),
        (Status.RETIRE.value, tr("Retire"), palette.RETIRED_WELL, "cross_fill"),
        (Status.REOPEN.value, tr("Reopen"), palette.BACKGROUND_WELL, "diamond"),
        (Status.ADD.value, tr("New well"), palette.NEW_WELL, "circle"),
        (Status.INACTIVE.value, tr("No longer sampled"), palette.EXISTING_WELL, "circle"),
    ]


def numbers(review: Review) -> dict[str, float]:
    (before, after), counts = review.yearly, review.counts
    price = 1.0 if review.sample_cost is None else review.sample_cost
    return {
        "KEPT": counts[Status.KEEP],
        "RETIRED": counts[Status.RETIRE],
        "INACTIVE": counts[Status.INACTIVE],
        "REOPENED": counts[Status.REOPEN],
        "ADDED": counts[Status.ADD],
        "SAMPLES_BEFORE": before,
        "SAMPLES_AFTER": after,
        "COST_BEFORE": price * before,
        "COST_AFTER": price * after,
        "SAVING": price * (before - after),
    }


def reason(well: Well, unit: str) -> str:
    if gap := well.gap:
        text = tr(
            "{analyte} is mapped here at about {level}, above the standard of {standard}, and the "
            "nearest sampled well, {well}, is {distance} {unit} away. A well here brings {share} "
            "of the plume's area within reach.",
            analyte=gap.analyte.name,
            level=gap.analyte.amount(gap.level, 2),
            standard=gap.analyte.amount(gap.analyte.standard or 0.0, 6),
            well=gap.nearest,
            distance=rounded(gap.distance, 2),
            unit=unit,
            share=percent(100 * gap.share, 0),
        )
        reopening = tr("Reopening it saves drilling; check first that it is still sound.")
        return f"{text} {reopening}" if well.status is Status.REOPEN else text
    if held := well.held_by:
        if held.rising:
            return tr(
                "The maps could spare it, but {analyte} is rising here, near or above the "
                "standard, so it is kept and not relaxed.",
                analyte=held.analyte.name,
            )
        return tr(
            "The maps could spare it, but the verdict on {analyte} names it as a well to watch, so "
            "it is kept and not relaxed.",
            analyte=held.analyte.name,
        )
    sentences = list(well.reasons)
    rising = [each.analyte.name for each in well.current if each.rising and each.analyte.standard]
    if well.status is Status.RETIRE and rising:
        text = tr("Rising here, but under half of the standard: {names}.", names="; ".join(rising))
        sentences.append(text)
    return " ".join(sentences)


def wells(review: Review, unit: str) -> Table:
    own = review.wells
    analytes = [at.gap.analyte if at.gap else at.driver and at.driver.analyte for at in own]

    def read(name: str, label: str, kind: type, value: Callable[[Reading], Any]) -> Filled:
        return Column(name, label, kind), [each.driver and value(each.driver) for each in own]

    return Table.of(
        (Column("well", tr("Well"), str), [each.name for each in own]),
        (Column("aquifer", tr("Aquifer"), str), [each.aquifer for each in own]),
        (Column("role", tr("Role"), str), [each.role for each in own]),
        (Column("status", tr("Status"), str), [each.status.value for each in own]),
        (Column("present", tr("Present interval (months)"), float), [at.present for at in own]),
        (Column("interval", tr("Interval (months)"), int), [each.interval for each in own]),
        (Column("analyte", tr("Driving analyte"), str), [at and at.name for at in analytes]),
        read("trend", tr("Trend of the whole record"), str, lambda at: at.trend.value),
        read("recent", tr("Recent trend"), str, lambda at: at.recent.value),
        read("value", tr("Last result"), float, lambda at: at.value),
        read("detected", tr("Detected"), int, lambda at: int(at.detected)),
        (Column("standard", tr("Standard"), float), [at and at.standard for at in analytes]),
        (Column("unit", tr("Unit"), str), [each and each.unit for each in analytes]),
        read("last_date", tr("Last sampled"), date, lambda at: at.day),
        (Column("before", tr("Samples a year today"), float), [each.before for each in own]),
        (Column("after", tr("Samples a year proposed"), float), [each.after for each in own]),
        (Column("reason", tr("Reason"), str), [reason(each, unit) for each in own]),
    )


def shown(own: Sequence[Well], unit: str, with_aquifers: bool) -> Table:
    """The table as a page has room for it."""
    labels = {value: label for value, label, *_ in status_marks()}

    def months(well: Well) -> str:
        ends = (number(each) if each else "–" for each in (well.present, well.interval))
        return "\N{NO-BREAK SPACE}→\N{NO-BREAK SPACE}".join(ends)

    def result(reading: Reading) -> str:
        analyte = reading.analyte
        last = ("" if reading.detected else "<") + analyte.amount(reading.value)
        text = f"{last} ({rounded(analyte.standard, 6)})" if analyte.standard else last
        return f"{analyte.name} " + text.replace(" ", "\N{NO-BREAK SPACE}")

    def trend(reading: Reading) -> str:
        whole, recent = reading.trend, reading.recent
        turned = (recent.rising and not whole.rising) or (recent.falling and not whole.falling)
        both = tr("{whole}; lately {recent}", whole=whole.label, recent=recent.label.lower())
        return both if turned else whole.label

    return Table.of(
        (Column("", tr("Well"), str), [each.name for each in own]),
        (Column("", tr("Aquifer"), str, reported=with_aquifers), [each.aquifer for each in own]),
        (Column("", tr("Status"), str), [labels[each.status.value] for each in own]),
        (Column("", tr("Months between samples"), str), map(months, own)),
        (
            Column("", tr("Last result (standard)"), str),
            [each.driver and result(each.driver) for each in own],
        ),
        (Column("", tr("Trend"), str), [each.driver and trend(each.driver) for each in own]),
        (Column("", tr("Reason"), str), [reason(each, unit) for each in own]),
    )
