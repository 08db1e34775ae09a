"""The layers and tables of importing lab results. Field names here are public."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any

from ..core.lab_results.samples import LabResults, Reading, WellValue
from ..core.rounds import nearest_round
from ..core.table import Column, Filled, LazyRows, Table, yes_or_no
from ..core.text import number, tr

Values = Sequence[Sequence[WellValue]]
"""For each analyte, the value of each well that has results."""
Layer = tuple[Table, list[int]]
"""A table, and the well of each row."""


def _text(name: str, label: str, reported: bool = True) -> Column:
    return Column(name, label, str, reported=reported)


def _standard() -> Column:
    return Column("standard", tr("Standard"), float, reported=False)


def _origin(reported: bool = False) -> list[Column]:
    return [_text("file", tr("File"), reported), _text("sheet", tr("Sheet"), reported)]


def wells(results: LabResults, values: Values) -> Layer:
    pairs = [(analyte, each) for analyte, own in zip(results.analytes, values) for each in own]
    analytes, own = [analyte for analyte, _ in pairs], [each for _, each in pairs]
    rows = [each.well for each in own]
    aquifers, roles = ([cells[row] for row in rows] for cells in (results.aquifers, results.roles))
    table = Table.of(
        (_text("well", tr("Well")), [results.names[row] for row in rows]),
        (Column("value", tr("Value"), float, number), [each.value for each in own]),
        (_text("unit", tr("Unit")), [each.unit for each in analytes]),
        (Column("detected", tr("Detected"), int, yes_or_no), [each.detected for each in own]),
        (Column("samples", tr("Results"), int), [each.samples for each in own]),
        (Column("last_date", tr("Last sampled"), date), [each.last_date for each in own]),
        (_text("analyte", tr("Analyte"), False), [each.name for each in analytes]),
        (Column("limit", tr("Limit"), float, reported=False), [each.limit for each in own]),
        (_standard(), [each.standard for each in analytes]),
        (_text("aquifer", tr("Aquifer"), any(aquifers)), aquifers),
        (_text("role", tr("Role"), any(roles)), roles),
    )
    return table, rows


def round_numbers(results: LabResults) -> dict[date | None, int | None]:
    """Return the round of each day of sampling, counted from 1."""
    numbers: dict[date | None, int | None] = {None: None}
    place, rounds = 0, results.rounds
    for day in results.days if rounds else ():
        while place + 1 < len(rounds) and nearest_round(rounds[place : place + 2], day):
            place += 1
        numbers[day] = place + 1
    return numbers


def samples(results: LabResults) -> Layer:
    columns = [
        _text("well", tr("Well")),
        _text("analyte", tr("Analyte")),
        Column("date", tr("Date"), date),
        Column("value", tr("Value"), float),
        _text("unit", tr("Unit")),
        Column("detected", tr("Detected"), int),
        Column("limit", tr("Limit"), float),
        _text("qualifier", tr("Qualifier")),
        Column("line", tr("Line"), int),
        Column("x", "X", float),
        Column("y", "Y", float),
        _standard(),
        _text("aquifer", tr("Aquifer")),
        _text("role", tr("Role")),
        Column("round", tr("Round"), int),
        *_origin(),
    ]
    of_wells = list(zip(results.names, *results.points.T.tolist(), results.aquifers, results.roles))
    rounds = round_numbers(results)

    def rows() -> Iterator[Sequence[Any]]:
        for analyte in results.analytes:
            for row, day, value, detected, limit, qualifier, line, source in analyte.samples:
                (well, x, y, aquifer, role), (file, sheet) = of_wells[row], results.sources[source]
                yield (
                    well, analyte.name, day, value, analyte.unit, detected, limit, qualifier, line,
                    x, y, analyte.standard, aquifer, role, rounds.get(day), file, sheet,
                )  # fmt: skip

    table = Table(columns, LazyRows(len(results.samples), rows))
    return table, [sample.well for sample in results.samples]


def unused(results: LabResults) -> Table:
    columns = [
        Column("line", tr("Line"), int),
        _text("reason", tr("Reason")),
        Column("fault", tr("A fault in the data"), int, reported=False),
        _text("well", tr("Well"), False),
        _text("row", tr("As written")),
        *_origin(len(results.sources) > 1),
    ]

    def rows() -> Iterator[Sequence[Any]]:
        return ((*each[:4], each.text, *results.sources[each.source]) for each in results.unused)

    return Table(columns, LazyRows(len(results.unused), rows))


def levels(results: LabResults) -> Layer:
    own = results.readings.levels
    return _of_readings(
        results,
        [each.reading for each in own],
        (Column("level", tr("Elevation of the water"), float), [each.level for each in own]),
        (Column("depth", tr("Depth to water"), float), [each.depth for each in own]),
        (Column("casing", tr("Top of the casing"), float), [each.casing for each in own]),
    )


def readings(results: LabResults, own: Sequence[Reading]) -> Layer:
    value = (Column("value", tr("Value"), float), [each.value for each in own])
    return _of_readings(results, own, value)


def _of_readings(results: LabResults, own: Sequence[Reading], *measured: Filled) -> Layer:
    rows = [each.well for each in own]
    origins = ([results.sources[each.source][at] for each in own] for at in (0, 1))
    table = Table.of(
        (_text("well", tr("Well")), [results.names[row] for row in rows]),
        (Column("date", tr("Date"), date), [each.day for each in own]),
        *measured,
        (_text("unit", tr("Unit")), [each.unit for each in own]),
        (_text("measured", tr("Measured")), [each.name for each in own]),
        (_text("written", tr("As written")), [each.text for each in own]),
        (_text("aquifer", tr("Aquifer")), [results.aquifers[row] for row in rows]),
        (Column("line", tr("Line"), int), [each.line for each in own]),
        *zip(_origin(), origins),
    )
    return table, rows


def analytes(results: LabResults, values: Values) -> Table:
    own = results.analytes
    days = [set(filter(None, (at.day for at in each.samples))) for each in own]
    highest = [max((at.value for at in each.samples if at.detected), default=None) for each in own]
    standards = [each.standard for each in own]
    return Table.of(
        (_text("", tr("Analyte")), [each.name for each in own]),
        (_text("", tr("Unit")), [each.unit for each in own]),
        (Column("", tr("Wells"), int), map(len, values)),
        (Column("", tr("Results"), int), [len(each.samples) for each in own]),
        (
            Column("", tr("Non-detects"), int),
            [sum(not at.detected for at in each.samples) for each in own],
        ),
        (Column("", tr("First sampled"), date), [min(each, default=None) for each in days]),
        (Column("", tr("Last sampled"), date), [max(each, default=None) for each in days]),
        (Column("", tr("Highest detection"), float, number), highest),
        (
            Column("", tr("Standard"), float, number, any(at is not None for at in standards)),
            standards,
        ),
    )


def rounds(results: LabResults) -> Table:
    """List the rounds that have results. If one was chosen, list the others too."""
    numbers = round_numbers(results)
    visits = Counter(sample[:2] for sample in results.samples)
    counts: Counter[int | None] = Counter()
    for (_, day), count in visits.items():
        counts[numbers.get(day)] += count
    sampled = Counter(at for at, _ in {(numbers.get(day), well) for well, day in visits})
    own = {at: each for at, each in enumerate(results.rounds, 1) if at in counts or results.chosen}
    return Table.of(
        (Column("", tr("Round"), int), own),
        (Column("", tr("Middle day"), date), [each.middle for each in own.values()]),
        (Column("", tr("First day"), date), [each.first for each in own.values()]),
        (Column("", tr("Last day"), date), [each.last for each in own.values()]),
        (Column("", tr("Wells"), int), map(sampled.get, own)),
        (Column("", tr("Results"), int), map(counts.get, own)),
    )
