"""What the user asks of an import, and the entries that the row filter lets through."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cache

from ...core.errors import InputError
from ...core.lab_results.samples import NonDetect, Statistic, Wells
from .dates import DateOrder
from .numbers import DecimalMark
from .table import Entry
from .wells import WellMatcher

ALL = "*"
RowFilter = Callable[[Sequence[str]], Callable[[Sequence[str]], bool]]
"""Given the headings, returns the test of a row's cells."""


@dataclass(frozen=True)
class ImportOptions:
    """The settings, named as the algorithm's parameters are. `columns` gives headings by role."""

    analyte: str = ""
    unit: str = ""
    statistic: Statistic = Statistic.LATEST
    nondetect: NonDetect = NonDetect.HALF
    date_from: date | None = None
    date_to: date | None = None
    filter: RowFilter | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    sheet: str = ""
    decimal: DecimalMark = DecimalMark.AUTOMATIC
    date_order: DateOrder = DateOrder.AUTOMATIC
    detection_limit: float | None = None
    file_unit: str = ""
    standard: float | None = None
    round: str = ""
    aquifer_field: str = ""
    role_field: str = ""


def parted(text: str, is_known: Callable[[str], bool]) -> list[str]:
    """Part a list at its semicolons, and at commas where that leaves only names that are known.

    >>> parted("TCE; 1,4-Dioxane, Iron, wf", {"TCE", "1,4-Dioxane", "Iron, wf"}.__contains__)
    ['TCE', '1,4-Dioxane', 'Iron, wf']
    """

    @cache
    def names_in(pieces: tuple[str, ...]) -> list[str] | None:
        for stop in range(len(pieces), 0, -1):
            if is_known(name := ",".join(pieces[:stop]).strip()):
                rest = names_in(pieces[stop:]) if pieces[stop:] else []
                if rest is not None:
                    return [name, *rest]
        return None

    if ";" in text and is_known(text.strip()):
        return [text.strip()]
    parts = filter(None, map(str.strip, re.split("[;\n]", text)))
    lists = (("," in part and names_in(tuple(part.split(",")))) or [part] for part in parts)
    return list(dict.fromkeys(name for names in lists for name in names))


def entry_test(
    row_filter: RowFilter, headings: Sequence[str], wells: Wells, matcher: WellMatcher
) -> Callable[[Entry], bool]:
    """A filter may name the columns of the results, and the fields of the wells."""
    try:
        of_row = row_filter(headings)
    except InputError:
        of_both = row_filter([*headings, *wells.fields])
    else:
        return lambda entry: of_row(entry.row.cells)

    def test(entry: Entry) -> bool:
        cells, rows = [*entry.row.cells, *[""] * len(headings)], matcher.rows(entry.well)
        # A well that is not known passes, so that it is reported as such.
        return not rows or any(
            of_both([*cells[: len(headings)], *(each[row] for each in wells.fields.values())])
            for row in rows
        )

    return test
