"""What the user asks of an import, and the entries that the row filter lets through."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from ...core.errors import InputError
from ...core.lab_results.samples import NonDetect, Statistic, Wells
from .dates import DateOrder
from .numbers import DecimalMark
from .table import Entry
from .wells import WellMatcher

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
