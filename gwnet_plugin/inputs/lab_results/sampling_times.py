"""The field of a layer that tells when each sample was taken, and its days."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

import numpy as np

from ...core.attributes import Points, as_number, as_text
from ...core.errors import InputError
from ...core.text import tr
from ...files.lab_results.columns import names_other_day, role_of
from ...files.lab_results.contents import is_date
from ...files.lab_results.dates import read_dates, readings_of
from ...files.sheets import clean
from .fields import as_table

_FIRST_SERIAL = 25_000
"""In a field of dates, a larger number is a spreadsheet's date, and a smaller one a day."""


def time_field(values: Mapping[str, Sequence[Any]], only_dates: bool = False) -> str:
    """Return the field of days or dates, or "". A time of day is neither."""
    lower = {name.lower(): name for name in values}
    for name in ("last_date", "date") if only_dates else ("time", "date", "last_date"):
        if name in lower and not any(":" in as_text(cell)[:3] for cell in values[lower[name]]):
            return lower[name]
    table = as_table(values)
    dated = [
        place
        for place in table.unread()
        if not role_of(table.headings[place])[0]
        and not names_other_day(table.headings[place])
        and (cells := table.distinct(place))
        and all(map(is_date, cells))
    ]
    places = table.roles.get("date", dated if len(dated) == 1 else [])
    return table.headings[places[0]] if places else ""


def read_days(points: Points, field: str, start: date | None) -> np.ndarray:
    """Read numbers of days, or dates as the days since `start`. An empty one is NaN."""
    texts = [clean(as_text(value)) for value in points.values[field]]
    serials = role_of(field)[0] == "date"
    if start and field.lower() == "time":
        _check_not_clock(points, field, texts, start)

    def is_dated(text: str) -> bool:
        serial = (
            serials
            and text.partition(".")[0].isdecimal()
            and float(text.partition(".")[0]) > _FIRST_SERIAL
        )
        return is_date(text) or (serial and bool(readings_of(text)))

    dated = {text: at for text, at in reversed(list(zip(texts, points.features))) if is_dated(text)}
    if dated and start is None:
        message = tr("The times are dates. Give the date of the model's day 0.")
        raise InputError(message, "START_DATE")
    try:
        dates = read_dates(dated)
    except InputError:
        message = tr(
            "The dates, such as “{text}”, do not show whether the day or the month comes first. "
            "Write them as 2020-12-31, or read the file with “Import lab results”.",
            text=next(iter(dated)),
        )
        raise InputError(message, "TIME_FIELD") from None
    return np.array(
        [
            float((day - start).days)
            if start and (day := dates.get(text))
            else as_number(text, feature, "TIME_FIELD", np.nan)
            for text, feature in zip(texts, points.features)
        ]
    )


def _check_not_clock(points: Points, field: str, texts: Sequence[str], start: date) -> None:
    """Beside a date, a time of 1030 may be half past ten."""
    clocks = all(re.fullmatch(r"([01]?\d|2[0-3])[0-5]\d", text) for text in texts if text)
    if not clocks or not (dates := time_field(points.values, only_dates=True)):
        return
    for text, day in zip(texts, read_days(points, dates, start)):
        if text and abs(int(text) - day) > 1:
            message = tr(
                "The field “{time}” has {value} where “{date}” gives day {day}, so it may be a "
                "time of day. Choose “{date}”, or leave the start date unset if it counts days.",
                time=field,
                value=text,
                date=dates,
                day=round(day),
            )
            raise InputError(message, "TIME_FIELD")
