"""The columns that go with a column of results: its unit, qualifiers, limits and marks."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from .columns import role_of
from .numbers import is_result, split_pair
from .qualifiers import is_code
from .table import NO, YES, NumberColumn, ResultTable, ValueColumn
from .units import is_unit, split_unit
from .words import key

_SUFFIXED = re.compile(
    r"(.+?)[\s_.(-]+(q|qual|qualifiers?|flags?|remark|rmk|sym|symbol|sign|prefix|units?"
    r"|rl|dl|mdl|lor)\)?",
    re.I,
)
_RESULT_TOO = re.compile("dup|split|result|conc|total|dissolved", re.I)
_MARKS = {
    "detected": r"d{0}|{0}(det|detect|detected|detectflag)",
    "censored": r"{0}(nd|cen|cens|censored|nondetect|bdl)",
}
"""The headings of an analyte's column of yes and no, such as ProUCL's D_TCE and NADA's TCECen."""


def one_value_column(table: ResultTable, units: Sequence[str]) -> ValueColumn:
    """EQuIS has two sets of columns, as measured and as reported; each has its own units."""
    headings, roles = table.headings, table.roles

    def measure(place: int, own: Sequence[int] = ()) -> NumberColumn:
        reported = is_reported(place)
        alike = [each for each in roles.get("unit", ()) if is_reported(each) == reported]
        unit_place = next(iter([*(() if reported else own), *alike, *roles.get("unit", ())]), None)
        return NumberColumn(
            place, units[place] if unit_place is None or is_unit(units[place]) else "", unit_place
        )

    def is_reported(place: int) -> bool:
        return key(headings[place]).startswith("reportresult")

    with_units = set(map(is_reported, roles.get("unit", ())))
    value = max(
        roles["value"],
        key=lambda place: (bool(table.distinct(place)), is_reported(place) in with_units),
    )
    limit_units = roles.get("limit_unit", [])
    limits = tuple(
        measure(place, [place + 1] if place + 1 in limit_units else limit_units)
        for place in roles.get("limit", ())
    )
    flags = tuple(roles.get("qualifier", ()))
    return ValueColumn(measure(value), {}, flags, limits, marks_of(table, value))


def holds_results(table: ResultTable, place: int) -> bool:
    cells = table.cells(place)[:200]
    return 3 * sum(is_result(split_pair(cell)[0]) for cell in cells) >= len(cells) > 0


def owner_of(heading: str) -> str:
    """Return the key of the column that a heading such as "TCE flag" belongs to, or ""."""
    suffixed = _SUFFIXED.fullmatch(heading)
    return key(split_unit(suffixed[1])[0]) if suffixed else ""


def _holds_codes(table: ResultTable, place: int) -> bool:
    cells = table.distinct(place)
    return bool(cells) and all(map(is_code, cells))


def wide_columns(
    table: ResultTable, results: Sequence[int], units: Sequence[str]
) -> list[ValueColumn]:
    """Give each of several columns of results the qualifiers and limits that go with it.

    Those are the ones that bear its name, and else those beside it. Qualifiers stand before their
    results if the first of them does. Limits to the left of all results hold for the whole row.
    """
    headings, roles = table.headings, table.roles
    owners = {key(split_unit(headings[place])[0]): place for place in results}
    attached: dict[int | None, list[tuple[str, int]]] = {}
    marks = {at for place in results for _, at in marks_of(table, place)}
    leading = False
    for place, heading in enumerate(headings):
        role, owner = role_of(heading)[0], None
        suffixed = _SUFFIXED.fullmatch(heading)
        if suffixed and owner_of(heading) in owners:
            role = role_of(suffixed[2])[0] or "qualifier"
            owner = owners[owner_of(heading)]
        elif re.fullmatch(r"r\d{5}", heading):  # USGS: r00618 is the remark on p00618.
            role, owner = "qualifier", owners.get(f"p{heading[1:]}")
        elif place in roles.get("qualifier", ()) or (not heading and _holds_codes(table, place)):
            role = "qualifier"
        if place in results or place in marks or role not in ("qualifier", "limit", "unit"):
            continue
        if owner is None and _leads_its_span(table, place, results):
            owner = min((each for each in results if each > place), default=-1)
        if owner is None:
            before = [each for each in results if each < place]
            leading |= role == "qualifier" and not before and place + 1 in results
            owner = place + 1 if leading and role == "qualifier" else max(before, default=None)
        attached.setdefault(owner, []).append((role, place))
    own_units = [at for parts in attached.values() for role, at in parts if role == "unit"]
    shared_unit = next(iter(roles.get("unit", ())), None)
    columns = []
    for place in results:
        beside = attached.get(place, []) + attached.get(None, [])
        flags = tuple(each for role, each in beside if role == "qualifier")
        limits = tuple(
            NumberColumn(each, split_unit(headings[each])[1])
            for role, each in beside
            if role == "limit"
        )
        beside_it = (
            each
            for role, each in beside
            if role == "unit" and (len(own_units) > 1 or owner_of(headings[each]))
        )
        unit_place = next(beside_it, shared_unit)
        values = NumberColumn(place, units[place], unit_place)
        columns.append(ValueColumn(values, {}, flags, limits, marks_of(table, place)))
    return columns


def _leads_its_span(table: ResultTable, place: int, results: Sequence[int]) -> bool:
    """Tell whether, under one well or analyte, a column's kind stands before the results."""
    span = [at for at, each in enumerate(table.spans) if each and each == table.spans[place]]
    first = next((at for at in span if at in results), 0)
    heading = table.headings[place]
    return bool(heading) and any(table.headings[at] == heading for at in span if at < first)


def without_asides(table: ResultTable, rows: Sequence[Sequence[str]]) -> ResultTable:
    """Beside a column labelled as the result, one such as "Error" or "DF" holds no results.

    `rows` have the labels under the wells or the analytes.
    """
    headings, ignored = list(table.headings), set(table.ignored)
    for labels in rows:
        roles = [role_of(label)[0] for label in labels]
        spans = {span for span, role in zip(table.spans, roles) if span and role == "value"}
        for place, (span, label, role) in enumerate(zip(table.spans, labels, roles)):
            known = role in ("value", "qualifier", "limit", "unit") or _RESULT_TOO.search(label)
            if span in spans and label and label != span and not known:
                if _holds_codes(table, place):
                    headings[place] = "Qualifier"
                else:
                    ignored.add(place)
    return replace(table, headings=headings, ignored=frozenset(ignored))


def marks_of(table: ResultTable, place: int) -> tuple[tuple[str, int], ...]:
    """Return the columns of yes and no that bear the name of a column of results."""
    name = key(split_unit(table.headings[place])[0])
    return tuple(
        (role, at)
        for at, heading in enumerate(map(key, table.headings))
        if name and name in heading and name != heading
        for role, pattern in _MARKS.items()
        if re.fullmatch(pattern.format(name), heading)
        and all(cell.lower() in (*YES, *NO) for cell in table.distinct(at))
    )


def without_marks(table: ResultTable, places: Sequence[int]) -> list[int]:
    """A column of 0 and 1 may look like one of results."""
    marks = {at for place in places for _, at in marks_of(table, place)}
    return [place for place in places if place not in marks]
