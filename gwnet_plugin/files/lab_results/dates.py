"""Dates in any usual spelling. The whole column decides between day first and month first."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping
from datetime import date, timedelta
from enum import Enum

from ...core.errors import InputError
from ...core.text import tr
from ..sheets import SHIFT_1904

# How each month's name begins in English, German, French, Spanish, Italian, Portuguese and Dutch.
_MONTHS = (
    "jan ene gen", "feb fev", "mar maa mrz mrt", "apr avr abr", "may mai mei mag", "jun juin giu",
    "jul juil lug", "aug aou ago", "sep set", "oct okt ott out", "nov", "dec dez dic",
)  # fmt: skip
_CLOCK = re.compile(
    r"(?:^|[T\s,_:]+)\d{1,2}(?::\d\d(?::\d\d(?:[.,]\d+)?)?|\.\d\d\.\d\d(?= ?[ap]m))"
    r"\s*(?:[ap]\.?m\.?)?\s*(?:[A-Z]{1,4})?(?:[-+]\d\d(?::?\d\d)?)?(?: |$)",
    re.IGNORECASE,
)
_ASIDE = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\W+|\W+dup(licate)?\W*$")
"""A weekday, or the mark of a duplicate."""


class DateOrder(Enum):
    AUTOMATIC = ""
    DAY_FIRST = "dmy"
    MONTH_FIRST = "mdy"
    YEAR_FIRST = "ymd"


def read_dates(
    lines: Mapping[str, int],
    order: DateOrder = DateOrder.AUTOMATIC,
    from_1904: bool = False,
    warnings: list[str] | None = None,
) -> dict[str, date | None]:
    """Read each text of `lines`, which gives its line. Refuse an order that stays in doubt.

    >>> dates = read_dates({"1/2/2020": 2, "31/1/20": 3, "37560": 4, "5 Mar 99": 5})
    >>> list(map(str, dates.values()))
    ['2020-02-01', '2020-01-31', '2002-10-31', '1999-03-05']
    """
    readings = {text: readings_of(text, from_1904) for text in lines}
    chosen = order.value or _settle(
        {text: each for text, each in readings.items() if "" not in each}, lines
    )
    either = [
        text
        for text, each in readings.items()
        if chosen in each and each.get("ymd") != each[chosen]
    ]
    if (
        warnings is not None
        and not order.value
        and either
        and all("ymd" in readings[text] for text in either)
    ):
        warnings.append(
            tr(
                "“{text}” was read as {day}, though the year could come first. DATE_ORDER "
                "overrides that.",
                text=either[0],
                day=readings[either[0]][chosen],
            )
        )
    return {text: each.get("") or each.get(chosen) for text, each in readings.items()}


def _settle(readings: dict[str, dict[str, date]], lines: Mapping[str, int]) -> str:
    possible = {
        order: {text for text, each in readings.items() if order in each}
        for order in ("dmy", "mdy", "ymd")
    }
    day_first, month_first, year_first = possible.values()
    if year_first > day_first | month_first or (
        year_first > day_first and year_first > month_first
    ):
        return "ymd"
    if day_first != month_first and (day_first > month_first or month_first > day_first):
        return "dmy" if day_first > month_first else "mdy"
    doubtful = [text for text in readings if readings[text].get("dmy") != readings[text].get("mdy")]
    if not doubtful or (
        day_first == month_first and all(re.match(r"\d+\.", text) for text in doubtful)
    ):
        return "dmy"
    if day_first == month_first:
        text = doubtful[0]
        problem = tr(
            "“{text}” on line {line} is ambiguous: it could be {one} or {other}, and no date in "
            "the file says whether the day or the month comes first.",
            text=text,
            line=lines[text],
            one=readings[text]["dmy"],
            other=readings[text]["mdy"],
        )
    else:
        one, other = (
            min(texts, key=lines.__getitem__)
            for texts in (day_first - month_first, month_first - day_first)
        )
        problem = tr(
            "The dates are ambiguous: “{one}” on line {line} has the day first, and “{other}” on "
            "line {other_line} the month.",
            one=one,
            line=lines[one],
            other=other,
            other_line=lines[other],
        )
    raise InputError(f"{problem} {tr('Choose the order of day and month.')}", "DATE_ORDER")


def readings_of(text: str, from_1904: bool = False) -> dict[str, date]:
    """Return the dates that a text could be, by order; under "" if the order does not matter."""
    plain = unicodedata.normalize("NFKD", _CLOCK.sub(" ", text)).encode("ascii", "ignore").decode()
    plain = _ASIDE.sub("", plain.strip().lower())
    if compact := re.fullmatch(r"((?:19|20)\d\d)(\d\d)(\d\d)(?:t?\d{4,6}z?)?", plain):
        return _valid({"": compact.groups()})
    if re.fullmatch(r"(19|20)\d\d", plain):
        return _valid({"": (plain, "1", "1")})
    if re.fullmatch(r"\d\.\d+e\+?0?4", plain):
        plain = str(int(float(plain)))
    if serial := re.fullmatch(r"(\d{4,5}|\d\d[., ]\d{3})(?:[.,]\d+)?", plain):
        day = (
            date(1899, 12, 30)
            + timedelta(int(re.sub(r"\D", "", serial[1])))
            + SHIFT_1904 * from_1904
        )
        return {"": day} if 1910 <= day.year <= date.today().year + 1 else {}
    numbers = re.findall(r"\d+", plain)
    words = [
        word
        for word in re.findall(r"[a-z]+", plain)
        if word not in ("st", "nd", "rd", "th", "de", "of", "er")
    ]
    if words:
        months = [
            str(place)
            for place, names in enumerate(_MONTHS, 1)
            if words[0].startswith(tuple(names.split()))
        ]
        if len(words) > 1 or not months or len(numbers) not in (1, 2):
            return {}
        if len(numbers) == 1 and len(numbers[0]) != 4:
            return {}
        day_of_month, year = ["1", *numbers][-2:]
        if len(day_of_month) == 4:
            day_of_month, year = year, day_of_month
        return _valid({"": (year, months[0], day_of_month)})
    if len(numbers) == 2 and sorted(map(len, numbers))[1] == 4:
        return _valid({"": (*sorted(numbers, key=len, reverse=True), "1")})
    if len(numbers) != 3:
        return {}
    first, second, third = numbers
    if len(first) == 4:
        return _valid({"": (first, second, third)})
    options = {"dmy": (third, second, first), "mdy": (third, first, second)}
    return _valid({**options, "ymd": (first, second, third)} if len(third) <= 2 else options)


def _valid(options: Mapping[str, tuple[str, ...]]) -> dict[str, date]:
    dates = {}
    for order, (year, month, day) in options.items():
        # No sample is from the future, and hardly any from before 1940.
        full = int(year) if len(year) != 2 else 2000 + int(year) - 100 * (int(year) >= 40)
        if 1850 <= full <= date.today().year + 1 and len(month + day) <= 4:
            try:
                dates[order] = date(full, int(month), int(day))
            except ValueError:
                continue
    return dates
