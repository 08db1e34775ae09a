"""The results of a table of samples as arrays, under the rules that an import applies to a file."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ...core.errors import InputError
from ...core.sentinels import is_sentinel
from ...core.text import tr
from ...files.lab_results.amounts import unit_of
from ...files.lab_results.numbers import NumberReader, split_pair, split_result
from ...files.lab_results.qualifiers import ResultStatus, is_nondetect
from ...files.lab_results.quantities import is_quality_control
from ...files.lab_results.table import Entry
from ...files.lab_results.units import parse_unit
from ...files.lab_results.words import key
from .columns import SampleColumns, Texts, combinations

_DESCRIBING = ("analyte", "unit", "limit_unit", "qualifier", "fraction", "basis", "kind", "status")
_MARKING = ("detected", "censored", "reportable", "rejected")


@dataclass(frozen=True, eq=False)
class Results:
    """The arrays have an item for each result, and `rows` its row in the table.

    `kinds` are places in `entries`, each of which stands for the results that differ only in their
    well, date and numbers. `values` are in the entry's unit. They hold the limit of a non-detect,
    and are NaN where there is no number. `limits` are those of the columns of limits.
    """

    entries: list[Entry]
    kinds: np.ndarray
    rows: np.ndarray
    values: np.ndarray
    limits: np.ndarray
    detected: np.ndarray

    def each(self, read: Callable[[Entry], object], kind: type = bool) -> np.ndarray:
        return np.array(list(map(read, self.entries)), dtype=kind)[self.kinds]

    def where(self, kept: np.ndarray) -> Results:
        arrays = self.kinds, self.rows, self.values, self.limits, self.detected
        return Results(self.entries, *(each[kept] for each in arrays))


def read_results(columns: SampleColumns) -> Results:
    table, column = columns.table, columns.table.columns[0]
    rows, values, forms = _cells(columns)
    describing = [at for role in (*_DESCRIBING, *_MARKING) for at in table.roles.get(role, ())]
    describing += [at for _, at in column.marks]
    codes = [columns.texts(at).codes[rows] for at in describing]
    first, kinds = combinations([forms.codes, *codes])
    typical = columns.rows(rows[first])
    for row, at in zip(typical, first):
        row.cells[column.values.place] = forms[at]
    entries = list(replace(table, rows=typical, twin=None).entries(keep_empty=True))
    entries = [
        entry._replace(meaning=ResultStatus.REJECTED)
        if any(is_quality_control(entry.row.cells[at]) for at in table.roles.get("kind", ()))
        else entry
        for entry in entries
    ]
    limits: np.ndarray = np.full(len(rows), np.nan)
    for own in reversed(column.limits):
        factors = [_factor(own.unit_in(each.row.cells), unit_of(each)) for each in entries]
        stated = read_numbers(columns, own.place)[rows] * np.array(factors)[kinds]
        limits = np.where(stated > 0, stated, limits)
    read = Results(entries, kinds, rows, values, limits, np.ones(len(rows), dtype=bool))
    meanings = read.each(lambda entry: entry.meaning, int)
    estimated = (values > 0) & (values < limits)
    detected = np.where(meanings == ResultStatus.UNQUANTIFIED, estimated, True)
    detected &= meanings != ResultStatus.NONDETECT
    # Beside gwnet's own field of detections, a non-detect's value is what stands in for it.
    stand_ins = any(key(table.headings[at]) == "detected" for at in table.roles.get("detected", ()))

    def is_not_a_limit(entry: Entry) -> bool:
        written = split_result(entry.value)
        counted = parse_unit(unit_of(entry)).kind == "activity" and "<" not in entry.qualifier
        return (stand_ins or counted) and not (written and "<" in written.qualifier)

    bounds = np.where(values > 0, values, limits)
    bounds = np.where(read.each(is_not_a_limit) & (limits > 0), limits, bounds)
    values = np.where(np.isnan(values) & (meanings == ResultStatus.ABOVE_RANGE), limits, values)
    return replace(read, values=np.where(detected, values, bounds), detected=detected)


def read_numbers(columns: SampleColumns, place: int | None) -> np.ndarray:
    """Read the number in each cell, whatever stands beside it, or NaN."""
    typed = columns.typed_numbers(place)
    return _numbers(columns, columns.texts(place)) if typed is None else _without_codes(typed)


def _without_codes(numbers: np.ndarray) -> np.ndarray:
    return np.where(
        is_sentinel(numbers) & (numbers != -888) | (numbers == -999999), np.nan, numbers
    )


def _numbers(columns: SampleColumns, texts: Texts) -> np.ndarray:
    written = [own.number if (own := split_result(text)) else "" for text in texts.distinct]
    reader = NumberReader(written, columns.sheet.delimiter)
    numbers = np.full(len(written), np.nan)
    for place, text in enumerate(written):
        try:
            numbers[place] = reader.read(text, 0)
        except InputError:
            message = tr(
                "The numbers, such as “{text}”, do not show which is their decimal mark. Read the "
                "file with “Import lab results”, which can be told.",
                text=text,
            )
            raise InputError(message, "SAMPLES") from None
    return _without_codes(numbers)[texts.codes]


def _cells(columns: SampleColumns) -> tuple[np.ndarray, np.ndarray, Texts]:
    """Return each result's row, its number, and its text with a 1 in place of that number."""
    place, twin = columns.table.columns[0].values.place, columns.table.twin
    rows, typed = np.arange(len(columns.lines)), columns.typed_numbers(place)
    if typed is not None and twin is None:
        return rows, _without_codes(typed), Texts(["1"], np.zeros(len(rows), dtype=np.int32))
    texts = columns.texts(place)
    if twin is not None:
        first, codes = combinations([texts.codes, columns.texts(twin).codes])
        texts = Texts([_with_twin(texts[at], columns.texts(twin)[at]) for at in first], codes)
    pairs = list(map(split_pair, texts.distinct))
    seconds = [pair[1] for pair in pairs if len(pair) > 1]
    paired = np.array([len(pair) > 1 for pair in pairs])
    again = rows[paired[texts.codes]]
    codes = np.append(texts.codes, (len(pairs) + paired.cumsum() - 1)[texts.codes[again]])
    texts = Texts([pair[0] for pair in pairs] + seconds, codes)
    forms = Texts.of(list(map(_form, texts.distinct)))
    return (
        np.append(rows, again),
        _numbers(columns, texts),
        replace(forms, codes=forms.codes[codes]),
    )


def _with_twin(value: str, twin: str) -> str:
    """A column that repeats the results as text has the < that their numbers lack."""
    written = split_result(twin)
    if not value or (written and written.number and is_nondetect(written.qualifier)):
        return twin
    return f"<{value}" if written and is_nondetect(written.qualifier) else value


def _form(text: str) -> str:
    if not (written := split_result(text)):
        return ""
    return f"{written.qualifier} 1 {written.unit}".strip() if written.number else text


def _factor(limit_unit: str, unit: str) -> float:
    if not (limit_unit and unit):
        return 1.0
    own = parse_unit(unit)
    return replace(parse_unit(limit_unit), basis=own.basis).factor_to(own) or np.nan
