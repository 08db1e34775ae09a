"""What a column holds, by its cells: a check on its heading, and a guard if that is unknown."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection
from dataclasses import replace

from .columns import GUESS, names_other_day, names_other_thing, role_of
from .dates import readings_of
from .numbers import is_result, split_result
from .qualifiers import QualifierScheme, ResultStatus, is_code, is_nondetect, meaning_of
from .quantities import are_bases, is_fraction
from .table import MARKING, NO, YES, ResultTable
from .units import is_any_unit, is_unit
from .words import key, vocabulary

_SIGNS = vocabulary("< > = <= >= ≤ ≥ -")
LAB_CODES = re.compile(r"([<>=]|ND|B[DQR]L|LT|[UJBDEHR]{1,3}[\d+*-]?|F\d|[ ,;])+", re.I)


def is_date(cell: str) -> bool:
    """Tell a cell that can only be a date. A bare number may be anything."""
    number = re.fullmatch(r"(?!(19|20)\d{6}$)[\d\s]*[.,]?\d*", cell)
    return len(cell) > 5 and not number and bool(readings_of(cell))


def _mostly(test: Callable[[str], object], cells: Collection[str], share: float = 0.5) -> bool:
    some = sorted(cells)[:: len(cells) // 100 + 1]
    return sum(map(bool, map(test, some))) > share * len(some)


def _is_mark(cell: str) -> bool:
    return cell.lower() in (*YES, *NO, "x") or is_nondetect(cell)


def _is_amount(cell: str) -> bool:
    return cell[0].isdigit() and rough_number(cell) not in (None, 0, 1)


_FITS: dict[str, Callable[[set[str]], bool]] = {
    "date": lambda cells: _mostly(readings_of, cells),
    "unit": lambda cells: any(map(is_unit, cells)),
    "value": lambda cells: _mostly(split_result, cells, 0.3),
    "analyte": lambda cells: bool(cells),
    "fraction": lambda cells: not _mostly(is_result, cells - {"0", "1"}),
    "reportable": lambda cells: any(map(_is_mark, cells)),
}


def checked_roles(table: ResultTable, named: Collection[str] = ()) -> dict[str, list[int]]:
    """Put first the columns whose cells suit their role, and drop the guesses that do not."""
    roles = dict(table.roles)
    for role in (set(_FITS) & set(roles)) - set(named):
        guessed = {place for place in roles[role] if role_of(table.headings[place])[1] >= GUESS}
        if len(roles[role]) > 1 or guessed or role in ("unit", "date"):
            fit = [place for place in roles[role] if _FITS[role](table.distinct(place))]
            rest = [place for place in roles[role] if place not in {*fit, *guessed}]
            if not fit and role in ("unit", "date"):
                # "Unit" may be the geological one, and "Datum" the geodetic.
                test = is_unit if role == "unit" else is_date
                rest = [] if holding(table, test, 0.5) else rest
            roles[role] = fit + rest
    for role in set(MARKING) & set(roles):
        # A column of numbers is no yes or no: Nd is also neodymium.
        roles[role] = [at for at in roles[role] if not any(map(_is_amount, table.distinct(at)))]
    return {role: places for role, places in roles.items() if places}


def holding(table: ResultTable, test: Callable[[str], bool], share: float) -> list[int]:
    """Return the unread columns in which more than a `share` of the cells pass a test."""
    some = replace(table, rows=table.rows[:: len(table.rows) // 300 + 1])
    return [place for place in table.unread() if _mostly(test, some.cells(place), share)]


def with_plain_columns(table: ResultTable, single: bool) -> ResultTable:
    """Give a role to each unread column whose cells leave no doubt.

    Units and marks are taken only where there is a `single` column of results for them to be about.
    """
    roles = dict(table.roles)
    unknown = {
        place: table.texts(place)
        for place in table.unread()
        if role_of(table.headings[place])[0] not in ("other", "x", "y")
        and not names_other_thing(table.headings[place])
    }
    few = {place: set(cells) for place, cells in unknown.items() if 0 < len(cells) <= 30}
    found = {
        "fraction": [at for at, cells in few.items() if _are_fractions(cells)],
        "basis": [at for at, cells in few.items() if are_bases(cells)],
    }
    if "date" not in roles:
        dated = [at for at in holding(table, is_date, 0.8) if at in unknown]
        found["date"] = [at for at in dated if not names_other_day(table.headings[at])]
    if single and "unit" not in roles:
        places = holding(table, is_unit, 0.3) or [
            at for at in holding(table, is_any_unit, 0.8) if "unit" not in key(table.headings[at])
        ]
        found["unit"] = [at for at in places if at in unknown]
    for role, places in found.items():
        if len(places) == 1 and role not in roles:
            roles[role] = places
    if single:
        added = {
            "qualifier": [at for at, cells in few.items() if _are_qualifiers(cells)],
            "status": [at for at, cells in few.items() if _are_statuses(cells)],
        }
        for role, places in added.items():
            roles[role] = [*roles.get(role, ()), *places]
    return replace(table, roles={role: places for role, places in roles.items() if places})


def _are_fractions(cells: set[str]) -> bool:
    return _mostly(is_fraction, cells) or cells - {"N"} in ({"T", "D"}, {"F", "UF"})


def _are_qualifiers(cells: set[str]) -> bool:
    """A lone U or ND may stand for something else."""
    if cells & {"<", "<=", "≤"}:
        return all(cell in _SIGNS or is_code(cell) for cell in cells)
    if any(pair <= cells for pair in ({"U", "J"}, {"R", "J"})) or cells == {"D", "ND"}:
        return all(map(LAB_CODES.fullmatch, cells))
    spelt = re.compile(
        r"(not?|non)[- ]?detect\w*|detect\w*|below( \w+){1,2} limit|<[A-Z]{2,3}", re.I
    )
    return all(map(spelt.fullmatch, cells)) and any(map(is_nondetect, cells))


def _are_statuses(cells: set[str]) -> bool:
    short = all(len(cell.split()) <= 3 for cell in cells)
    return short and any(
        meaning_of(cell, QualifierScheme.STATUS) is ResultStatus.REJECTED for cell in cells
    )


def twin_of(table: ResultTable, value: int) -> int | None:
    """Find a column that repeats the results as text, with the < that their numbers lack."""
    for place in (*table.roles.get("value", ()), *table.unread()):
        if place == value or not any(map(is_censored, table.texts(place))):
            continue
        pairs = {
            (row.cells[value], row.cells[place])
            for row in table.rows
            if len(row.cells) > max(value, place) and row.cells[place]
        }
        numbers = [
            (rough_number(one), rough_number(text)) for one, text in pairs if not is_censored(text)
        ]
        close = [
            abs(one - other) <= 0.1 * abs(one)
            for one, other in numbers
            if one and other is not None
        ]
        if close and sum(close) >= 0.95 * len(close):
            return place
        if not close and all(
            rough_number(one) in (None, 0, rough_number(text)) for one, text in pairs
        ):
            return place
    return None


def is_censored(cell: str) -> bool:
    result = split_result(cell) if cell[:1] in "<≤NnBb" or "U" in cell[-3:] else None
    return result is not None and is_nondetect(result.qualifier)


def rough_number(cell: str) -> float | None:
    """Read a number roughly, to compare two columns."""
    result = split_result(cell)
    try:
        return float(result.number.replace(",", ".")) if result else None
    except ValueError:
        return None
