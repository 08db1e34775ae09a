"""The day and the sampling round of each row of a table of samples."""

from __future__ import annotations

from datetime import date

import numpy as np

from ...core.errors import InputError
from ...core.rounds import YEAR
from ...core.site_record import rounds_of
from ...core.text import listed, tr
from ...files.lab_results.dates import read_dates
from .columns import SampleColumns, Texts, combinations


def read_days(columns: SampleColumns) -> np.ndarray:
    """Return the ordinal of each row's date, or 0 where it has none."""
    place = columns.of_role("date")
    texts = _by_year(columns) if place is None else columns.texts(place)
    try:
        lines = dict.fromkeys(filter(None, texts.distinct), 0)
        dates = read_dates(lines, from_1904=columns.sheet.from_1904)
    except InputError:
        message = tr(
            "The dates, such as “{text}”, do not show whether the day or the month comes first. "
            "Write them as 2020-12-31, or read the file with “Import lab results”.",
            text=next(iter(lines)),
        )
        raise InputError(message, "SAMPLES") from None
    if not any(dates.values()):
        message = tr(
            "The samples have no dates in any of {fields}. Give each result its day of sampling, "
            "such as 2020-12-31, in a column named “date”.",
            fields=listed(columns.headings, 30),
        )
        raise InputError(message, "SAMPLES")
    return texts.each(lambda text: day.toordinal() if (day := dates.get(text)) else 0, int)


def _by_year(columns: SampleColumns) -> Texts:
    """Join a column of years to those of months and days. What is missing is the first."""
    names = ("year", "ano", "jahr", "jaar"), ("month", "mes", "monat", "maand"), ("day", "dia")
    year, month, day = (columns.texts(columns.named(*own)) for own in names)
    quarter = columns.texts(columns.named("quarter", "qtr"))
    first, codes = combinations([year.codes, month.codes, day.codes, quarter.codes])

    def joined(row: int) -> str:
        whole, _, part = year[row].partition(".")
        if len(whole) == 4 and whole.isdecimal() and part.isdecimal():
            start = date(int(whole) or 1, 1, 1).toordinal()
            return str(date.fromordinal(start + int(YEAR * float(f".{part}"))))
        opening = {"1": "1", "2": "4", "3": "7", "4": "10"}.get(quarter[row].strip("Qq"), "1")
        return f"{year[row]}-{month[row] or opening}-{day[row] or 1}" if len(whole) == 4 else ""

    return Texts(list(map(joined, first)), codes)


def round_numbers(
    columns: SampleColumns, rows: np.ndarray, wells: np.ndarray, days: np.ndarray
) -> np.ndarray:
    """Number the rounds of some `rows` as the table does, or else from their dates.

    Numbers that do not follow one another in time, as in two imports that were merged, are none.
    """
    texts = columns.texts(columns.named("round"))
    stated = texts.each(lambda at: int(at) if at.isdecimal() and len(at) < 9 else -1, int)[rows]
    if stated.min() >= 0:
        rounds = rounds_of(wells, days, stated)[0]
        ends = [day for each in rounds for day in (each.first, each.last) if day]
        if len(rounds) > 1 and ends == sorted(ends):
            return stated
    return rounds_of(wells, days)[1] + 1
