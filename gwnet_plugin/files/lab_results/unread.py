"""The guard on columns that were not read, and that would change the results if they were."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Optional

from ...core.text import tr
from .amounts import unit_of
from .columns import names_other_day, names_other_thing
from .contents import LAB_CODES, holding, is_censored, is_date, rough_number
from .qualifiers import ResultStatus, is_code, is_nondetect
from .table import NO, YES, Entry, ResultTable
from .units import is_unit, parse_unit
from .words import vocabulary, words

_STATUS = vocabulary("status validation validity valid review usability estado qa qc")
_REJECTION = re.compile(r"(?<!not )\b(rejected|unusable|invalid|do not use)\b", re.I)
_DETECTION = re.compile(r"detect|censor|^(nd|lod|loq|hit|found)$")
_BELOW_THE_LIMIT = re.compile(
    r"(<|\b(below|less than|inf[ée]rieur|kleiner|menor)\b) ?(\w+ ){0,3}"
    r"(d[ée]tec|[qc]uanti|reporting|bestimmung|nachweis)",
    re.I,
)

Beside = list[tuple[str, Optional[float]]]
"""A column's cell beside each result that was read as a detection, and that result."""


def unread_warnings(
    table: ResultTable, entries: Sequence[Entry], remedies: Mapping[str, str]
) -> list[str]:
    """Name the unread columns that would change the `entries` used, if they mean what they seem to.

    `remedies` has a sentence for each kind to look for: "unit", "date", "qualifier", "status".
    """
    used = replace(table, rows=[entry.row for entry in entries])
    suspects = {"unit": _of_units(used, entries), "date": _of_dates(used, entries)}
    suspects.update(qualifier=[], status=[])
    found = [entry for entry in entries if entry.meaning is not ResultStatus.NONDETECT]
    number_of = cache(rough_number)
    for place in table.unread():
        heading, texts = table.headings[place], table.texts(place)
        if not ("R" in texts or _REJECTION.search("\n".join(texts)) or _has_marks(texts)):
            continue
        cells = used.distinct(place)
        coded = "R" in cells and (words(heading) & _STATUS or cells == {"R"} != _all(used, place))
        if coded or any(map(_REJECTION.search, cells)):
            suspects["status"].append(place)
        elif not names_other_thing(heading) and _has_marks(cells):
            beside = [("".join(at.row.cells[place:][:1]), number_of(at.value)) for at in found]
            if _marks_nondetects(cells, beside, "value" in table.roles) or (
                len(found) == len(entries) and _says_yes_or_no(heading, cells, beside)
            ):
                suspects["qualifier"].append(place)
    return [
        f"{_sentence(kind, f'“{table.headings[place] or place + 1}”')} {remedies[kind]}"
        for kind in remedies
        for place in suspects[kind][:3]
    ]


def _sentence(kind: str, name: str) -> str:
    return {
        "unit": tr("The column {name} seems to hold units, and was not read.", name=name),
        "date": tr("The column {name} seems to hold dates, and was not read.", name=name),
        "qualifier": tr(
            "The column {name} seems to mark non-detects, and was not read.", name=name
        ),
        "status": tr(
            "The column {name} seems to mark rejected results, and was not read.", name=name
        ),
    }[kind]


def _all(table: ResultTable, place: int) -> set[str]:
    """Return the cells of a column, with the empty one."""
    return {"".join(row.cells[place:][:1]) for row in table.rows}


def _of_dates(table: ResultTable, entries: Sequence[Entry]) -> list[int]:
    """The day of an analysis matters only if it might tell a well's results apart."""
    if not entries or entries[0].date is not None:
        return []
    repeated = len({entry.well for entry in entries}) < len(entries)
    places = holding(table, is_date, 0.8)
    return [at for at in places if repeated or not names_other_day(table.headings[at])]


def _of_units(table: ResultTable, entries: Sequence[Entry]) -> list[int]:
    single = "value" in table.roles
    if "unit" in table.roles and not (single and table.columns[0].values.unit):
        return []
    read = set(map(parse_unit, set(map(unit_of, entries))))
    places = []
    if "unit" not in table.roles and (single or read == {parse_unit("")}):
        places = holding(table, is_unit, 0.5)
    elif single and table.columns[0].values.unit:
        places = table.roles["unit"][:1]  # The heading has a unit too, and that holds.
    sizes = {(unit.kind, unit.size) for unit in read}
    return [
        place
        for place in places
        if {(at.kind, at.size) for at in map(parse_unit, table.distinct(place))} - sizes
    ]


def _has_marks(cells: Collection[str]) -> bool:
    """Of a column with a text of its own in each row, as of samples' ids, a part will tell."""
    if len(cells) > 10_000:
        cells = {cell for cell in cells if "<" in cell or not cell[-1].isdigit()}
    return any(map(_may_mark, sorted(cells)[:: len(cells) // 10_000 + 1]))


def _may_mark(cell: str) -> bool:
    short = len(cell) < 30 and (cell.lower() in (*YES, *NO) or is_nondetect(cell))
    return short or bool(_BELOW_THE_LIMIT.search(cell))


def _is_bound(cell: str) -> bool:
    """Tell a non-detect that has its limit, such as <5."""
    return is_censored(cell) and rough_number(cell) is not None


def _marks_nondetects(cells: set[str], beside: Beside, single: bool) -> bool:
    """Without a `single` column of results, the other columns have non-detects of their own."""
    if bounds := {cell: rough_number(cell) or 0.0 for cell in cells if _is_bound(cell)}:
        # A <5 is about the result only if 5, its half or nothing stands in for it there.
        fits = [n in (None, 0, bounds[at], bounds[at] / 2) for at, n in beside if at in bounds]
        if not single or sum(fits) > len(fits) / 2:
            return single
    own = {cell for cell, _ in beside}
    if single and any(map(_BELOW_THE_LIMIT.search, own)):
        return True
    marks = {
        cell
        for cell in own
        if len(cell) < 30 and not re.search(r"<\s*[\d.]", cell) and cell not in bounds
        if (single or is_code(cell)) and is_nondetect(cell)
    }
    if any(cell[0] == "<" or "detect" in cell.lower() for cell in marks):
        return True
    # Qualifiers leave most cells empty; initials and the like leave none.
    coded = marks and all(map(LAB_CODES.fullmatch, cells))
    return bool(coded) and ("" in own or _are_limits(beside, marks))


def _says_yes_or_no(heading: str, cells: set[str], beside: Beside) -> bool:
    """Tell a column of yes and no in which one answer goes with what look like limits."""
    if not 0 < len(cells) <= 2 or not all(cell.lower() in (*YES, *NO) for cell in cells):
        return False
    answers = {cell for cell, _ in beside}
    if any(map(_DETECTION.search, words(heading))):
        return len(answers) > 1 or "detect" in heading.lower()
    return len(answers) == 2 and any(_are_limits(beside, {answer}) for answer in answers)


def _are_limits(beside: Beside, marks: set[str]) -> bool:
    """Limits are round or the same in several rows, and are among the lowest results."""
    own = Counter(n for cell, n in beside if cell in marks and n is not None)
    rest = [n for cell, n in beside if cell not in marks and n is not None]
    plain = sum(
        count for n, count in own.items() if count > 1 or re.match(r"([0125]\.0|2\.5)0", f"{n:e}")
    )
    count = sum(own.values())
    if not count or plain < 0.7 * count:
        return False
    repeated = len(own) <= count / 2 and max(own) < max(rest, default=0.0) / 2
    return repeated or max(own) <= min(rest, default=max(own))
