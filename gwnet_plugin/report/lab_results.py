"""The finding and the report of importing lab results."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ..core.lab_results.samples import LabResults, NonDetect, Statistic
from ..core.provenance import Run
from ..core.setting import Setting
from ..core.table import Column, Table
from ..core.text import listed, number, tr
from . import lab_tables as tables
from .figures import site_map
from .lab_tables import Values
from .page import Page

_MAPS = 6
"""How many analytes get a map."""


def numbers(results: LabResults, values: Values) -> dict[str, float]:
    return {
        "WELL_COUNT": len({each.well for own in values for each in own}),
        "SAMPLE_COUNT": len(results.samples),
        "FAULT_COUNT": sum(each.fault for each in results.unused),
        "ANALYTE_COUNT": len(results.analytes),
        "ROUND_COUNT": _round_count(results),
    }


def _round_count(results: LabResults) -> int:
    return len(set(tables.round_numbers(results).values()) - {None})


def _worded(statistic: Statistic) -> str:
    words = (tr("the latest result"), tr("the mean"), tr("the maximum"), tr("the median"))
    return words[list(Statistic).index(statistic)]


def finding(
    results: LabResults, values: Values, statistic: Statistic, nondetect: NonDetect
) -> Iterator[str]:
    days = results.days
    if len(values) == 1:
        top = max(values[0], key=lambda each: each.value)
        yield tr(
            "{wells} wells have results for {analyte}. Taking {statistic} of each, the highest is "
            "{value} at {well}.",
            wells=len(values[0]),
            analyte=results.analytes[0].name or tr("the analyte"),
            statistic=_worded(statistic),
            value=f"{number(top.value)} {results.unit}".strip(),
            well=results.names[top.well],
        )
    else:
        names = [f"“{at.name}”" if ", " in at.name else at.name for at in results.analytes]
        named = [
            f"{name} ({at.unit})" if at.unit else name for name, at in zip(names, results.analytes)
        ]
        yield tr(
            "{wells} wells have results for {count} analytes: {analytes}.",
            wells=len({each.well for own in values for each in own}),
            count=len(values),
            analytes=listed(named, 12),
        )
    counts = {
        "used": len(results.samples),
        "unused": len(results.unused) - results.readings.kept_apart,
    }
    yield (
        tr(
            "{used} results from {first} to {last} were used, and {unused} were not.",
            first=min(days),
            last=max(days),
            **counts,
        )
        if days
        else tr("{used} results were used, and {unused} were not.", **counts)
    )
    if chosen := results.chosen:
        yield tr(
            "They are those of round {number} of {count}.",
            number=chosen.name,
            count=len(results.rounds),
        )
    elif (count := _round_count(results)) > 1:
        yield tr("They fall in {count} sampling rounds.", count=count)
    if missed := sum(not sample.detected for sample in results.samples):
        stand_in = (tr("half the limit"), tr("the limit"), tr("zero"))[
            list(NonDetect).index(nondetect)
        ]
        yield tr(
            "{count} of those used are non-detects. Each keeps its limit for the methods that "
            "allow for non-detects, and is otherwise counted as {value}.",
            count=missed,
            value=stand_in,
        )
    if passed := {results.names[at.well]: 0 for own in values for at in own if at.passed_over}:
        yield tr(
            "At {wells}, non-detects with a high limit give way to a detection or to a lower "
            "limit.",
            wells=listed(list(passed)),
        )
    yield from results.notes


def page(
    run: Run, results: LabResults, values: Values, statistic: Statistic, setting: Setting
) -> str:
    page = Page(tr("Imported lab results"), run)
    if len(values) == 1:
        table = _map(page, results, values, setting, tr("The value at each well."))
        page.section(tr("Wells"))
        page.table(table)
    else:
        page.section(tr("Analytes"))
        page.table(tables.analytes(results, values))
        _maps(page, results, values, statistic, setting)
    page.note(
        tr(
            "The latest result is the mean of those of the last day. A value is detected if any "
            "result that it rests on was."
        )
    )
    if results.rounds:
        page.section(tr("Sampling rounds"))
        page.table(tables.rounds(results))
        page.note(
            tr(
                "The record of all the analytes is cut at the lulls in the field work, and "
                "wherever most wells are sampled again. Visits to a few wells between two "
                "campaigns count with the nearer one."
            )
        )
    if results.unused:
        reasons = Counter(each.reason for each in results.unused).most_common(30)
        page.section(tr("Results not used"))
        page.table(Table([Column("", tr("Reason"), str), Column("", tr("Results"), int)], reasons))
        if faults := sum(each.fault for each in results.unused):
            page.note(tr("The first faults follow; the UNUSED table has every row."))
            page.table(tables.unused(results), slice(min(faults, 50)))
    return page.finish()


def _maps(
    page: Page, results: LabResults, values: Values, statistic: Statistic, setting: Setting
) -> None:
    """Map the analytes that are above their standards, or else detected, at the most wells."""

    def concern(place: int) -> tuple[int, int]:
        found = [each.value for each in values[place] if each.detected]
        standard = results.analytes[place].standard
        return sum(standard is not None and value > standard for value in found), len(found)

    for place in sorted(sorted(range(len(values)), key=concern, reverse=True)[:_MAPS]):
        analyte = results.analytes[place]
        caption = tr(
            "{analyte}: {statistic} of each well.",
            analyte=analyte.name,
            statistic=_worded(statistic),
        )
        _map(page, replace(results, analytes=[analyte]), [values[place]], setting, caption)


def _map(page: Page, results: LabResults, values: Values, setting: Setting, caption: str) -> Table:
    """Draw the wells of a single analyte, and return their table."""
    table, rows = tables.wells(results, values)
    points, name = results.points[rows] @ setting.matrix, results.analytes[0].name

    def draw(view: Any) -> None:
        label = f"{name} ({results.unit})" if results.unit else name
        view.values(points, np.array(table.values("value")), label, table.values("well"))

    page.figure(site_map(setting, points, draw), caption)
    return table
