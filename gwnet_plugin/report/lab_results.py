"""The tables, finding and report of importing lab results. Field names here are public."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any

import numpy as np

from ..core.lab_results.samples import LabResults, NonDetect, Statistic, WellValue
from ..core.provenance import Run
from ..core.setting import Setting
from ..core.table import Column, Table, yes_or_no
from ..core.text import listed, number, tr
from .figures import site_map
from .page import Page


def numbers(results: LabResults, values: Sequence[WellValue]) -> dict[str, float]:
    return {
        "WELL_COUNT": len(values),
        "SAMPLE_COUNT": len(results.samples),
        "FAULT_COUNT": sum(each.fault for each in results.unused),
    }


def wells(results: LabResults, values: Sequence[WellValue]) -> Table:
    return Table.of(
        (Column("well", tr("Well"), str), [results.names[each.well] for each in values]),
        (Column("value", tr("Value"), float, number), [each.value for each in values]),
        (Column("unit", tr("Unit"), str), [results.unit] * len(values)),
        (Column("detected", tr("Detected"), int, yes_or_no), [each.detected for each in values]),
        (Column("samples", tr("Results"), int), [each.samples for each in values]),
        (Column("last_date", tr("Last sampled"), date), [each.last_date for each in values]),
        (Column("analyte", tr("Analyte"), str, reported=False), [results.analyte] * len(values)),
        (Column("limit", tr("Limit"), float, reported=False), [each.limit for each in values]),
        (_standard(), [results.standard] * len(values)),
    )


def samples(results: LabResults) -> Table:
    rows = results.samples
    x, y = results.points[[each.well for each in rows]].T
    return Table.of(
        (Column("well", tr("Well"), str), [results.names[each.well] for each in rows]),
        (Column("analyte", tr("Analyte"), str), [results.analyte] * len(rows)),
        (Column("date", tr("Date"), date), [each.day for each in rows]),
        (Column("value", tr("Value"), float), [each.value for each in rows]),
        (Column("unit", tr("Unit"), str), [results.unit] * len(rows)),
        (Column("detected", tr("Detected"), int), [each.detected for each in rows]),
        (Column("limit", tr("Limit"), float), [each.limit for each in rows]),
        (Column("qualifier", tr("Qualifier"), str), [each.qualifier for each in rows]),
        (Column("line", tr("Line"), int), [each.line for each in rows]),
        (Column("x", "X", float), x),
        (Column("y", "Y", float), y),
        (_standard(), [results.standard] * len(rows)),
    )


def _standard() -> Column:
    return Column("standard", tr("Standard"), float, reported=False)


def unused(results: LabResults) -> Table:
    rows = results.unused
    return Table.of(
        (Column("line", tr("Line"), int), [each.line for each in rows]),
        (Column("reason", tr("Reason"), str), [each.reason for each in rows]),
        (
            Column("fault", tr("A fault in the data"), int, reported=False),
            [each.fault for each in rows],
        ),
        (Column("well", tr("Well"), str, reported=False), [each.well for each in rows]),
        (Column("row", tr("As written"), str), [each.text for each in rows]),
    )


def finding(
    results: LabResults, values: Sequence[WellValue], statistic: Statistic, nondetect: NonDetect
) -> Iterator[str]:
    days = [sample.day for sample in results.samples if sample.day]
    how = (tr("the latest result"), tr("the mean"), tr("the maximum"), tr("the median"))[
        list(Statistic).index(statistic)
    ]
    top = max(values, key=lambda each: each.value)
    yield tr(
        "{wells} wells have results for {analyte}. Taking {statistic} of each, the highest is "
        "{value} at {well}.",
        wells=len(values),
        analyte=results.analyte or tr("the analyte"),
        statistic=how,
        value=f"{number(top.value)} {results.unit}".strip(),
        well=results.names[top.well],
    )
    counts = {"used": len(results.samples), "unused": len(results.unused)}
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
    if missed := sum(not sample.detected for sample in results.samples):
        stand_in = (tr("half the limit"), tr("the limit"), tr("zero"))[
            list(NonDetect).index(nondetect)
        ]
        yield tr(
            "{count} of those used are non-detects, counted as {value}.",
            count=missed,
            value=stand_in,
        )
    if passed := [results.names[each.well] for each in values if each.passed_over]:
        yield tr(
            "At {wells}, non-detects with a high limit give way to a detection or to a lower "
            "limit.",
            wells=listed(passed),
        )
    yield from results.notes


def page(run: Run, results: LabResults, values: Sequence[WellValue], setting: Setting) -> str:
    page = Page(tr("Imported lab results"), run)
    table = wells(results, values)
    points = results.points[[each.well for each in values]] @ setting.matrix

    def draw(view: Any) -> None:
        label = f"{results.analyte} ({results.unit})" if results.unit else results.analyte
        view.values(points, np.array(table.values("value")), label, table.values("well"))

    page.figure(site_map(setting, points, draw), tr("The value at each well."))
    page.section(tr("Wells"))
    page.table(table)
    page.note(
        tr(
            "The latest result is the mean of those of the last day. A value is detected if any "
            "result that it rests on was."
        )
    )
    if results.unused:
        reasons = Counter(each.reason for each in results.unused).most_common(30)
        page.section(tr("Results not used"))
        page.table(Table([Column("", tr("Reason"), str), Column("", tr("Results"), int)], reasons))
        if faults := sum(each.fault for each in results.unused):
            page.note(tr("The first faults follow; the UNUSED table has every row."))
            page.table(unused(results), slice(min(faults, 50)))
    return page.finish()
