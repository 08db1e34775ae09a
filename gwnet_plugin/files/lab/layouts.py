"""Give a table's columns a meaning: a row per result, or a column per analyte, date or well."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from ..sheets import Row
from .columns import key, role_of
from .dates import readings_of
from .numbers import is_result
from .qualifiers import is_code
from .table import Measure, ResultTable, ValueColumn
from .units import is_unit, split_unit
from .wells import Matcher

_SUFFIXED = re.compile(
    r"(.+?)[\s_.(-]+(q|qual|qualifiers?|flags?|remark|rmk|rl|dl|mdl|lor)\)?", re.I
)
_RDB_FORMAT = re.compile(r"\d*[sdn]")


def wells_down(
    table: ResultTable, matchers: dict[str, Matcher], above: Sequence[Row], analyte: str
) -> ResultTable:
    """Read a table with a column of wells. `analyte` helps to find a column of analytes."""
    headings, roles = table.headings, dict(table.roles)
    names = {place: set(table.cells(place)) for place in roles["well"]}

    def fit(pair: tuple[int, str]) -> tuple[bool, bool, int]:
        count = matchers[pair[1]].count(names[pair[0]])
        return count > 0, key(headings[pair[0]]) == key(pair[1]), count

    well, well_field = max(((place, name) for place in names for name in matchers), key=fit)
    rows, units = table.rows, [""] * len(headings)
    if rows and all(map(_RDB_FORMAT.fullmatch, rows[0].cells)):
        rows = rows[1:]
    for row in [*above[-1:], *rows[:1]]:
        if (
            any(map(is_unit, row.cells))
            and not any(map(is_result, row.cells))
            and not matchers[well_field].count(row.cells)
        ):
            units = [cell.strip("()[]") for cell in row.cells] + units
            rows = [each for each in rows if each is not row]
    units = [split_unit(heading)[1] or unit for heading, unit in zip(headings, units)]
    table = replace(table, rows=rows, well_field=well_field)
    others = [place for place in table.unread() if headings[place]]
    if "analyte" not in roles and analyte:
        holding = [place for place in others if key(analyte) in map(key, set(table.cells(place)))]
        roles.update({"analyte": holding[:1]} if holding else {})
    results = [
        place
        for place in others
        if _holds_results(table, place)
        and not role_of(headings[place])[0]
        and not _SUFFIXED.fullmatch(headings[place])
    ]

    if "analyte" not in roles and key(analyte) in (
        key(split_unit(headings[each])[0]) for each in results
    ):
        roles.pop("value", None)
    if "value" in roles and ("analyte" in roles or role_of(headings[roles["value"][0]])[0]):
        columns = [_one_value_column(table, units)]
    else:
        chosen, results = (
            roles.pop("value", results),
            sorted({*results, *table.roles.get("value", ())}),
        )
        columns = []
        for column in _wide_columns(table, results, units):
            heading = headings[column.values.place]
            dated = "date" not in roles and readings_of(heading)
            if column.values.place in chosen:
                columns.append(
                    replace(
                        column,
                        said={"date": heading} if dated else {"analyte": split_unit(heading)[0]},
                    )
                )
    return replace(table, roles={**roles, "well": [well]}, columns=columns)


def _one_value_column(table: ResultTable, units: Sequence[str]) -> ValueColumn:
    """EQuIS has two sets of columns, as measured and as reported; each has its own units."""
    headings, roles = table.headings, table.roles

    def measure(place: int, own: Sequence[int] = ()) -> Measure:
        reported = is_reported(place)
        alike = [each for each in roles.get("unit", ()) if is_reported(each) == reported]
        unit_place = next(iter([*(() if reported else own), *alike, *roles.get("unit", ())]), None)
        return Measure(
            place, units[place] if unit_place is None or is_unit(units[place]) else "", unit_place
        )

    def is_reported(place: int) -> bool:
        return key(headings[place]).startswith("reportresult")

    with_units = set(map(is_reported, roles.get("unit", ())))
    value = max(
        roles["value"],
        key=lambda place: (bool(table.cells(place)), is_reported(place) in with_units),
    )
    limits = tuple(measure(place, roles.get("limit_unit", ())) for place in roles.get("limit", ()))
    return ValueColumn(measure(value), {}, tuple(roles.get("qualifier", ())), limits)


def _holds_results(table: ResultTable, place: int) -> bool:
    cells = table.cells(place)[:200]
    return 3 * sum(map(is_result, cells)) >= len(cells) > 0


def _wide_columns(
    table: ResultTable, results: Sequence[int], units: Sequence[str]
) -> list[ValueColumn]:
    """Give each of several columns of results the qualifiers and limits that go with it.

    Those are the ones that bear its name, and else those beside it. Qualifiers stand before their
    results if the first of them does. Limits to the left of all results hold for the whole row.
    """
    headings, roles = table.headings, table.roles
    owners = {key(split_unit(headings[place])[0]): place for place in results}
    attached: dict[int | None, list[tuple[str, int]]] = {}
    leading = False
    for place, heading in enumerate(headings):
        role, owner = role_of(heading)[0], None
        suffixed = _SUFFIXED.fullmatch(heading)
        if suffixed and key(split_unit(suffixed[1])[0]) in owners:
            role, owner = (
                "limit" if role_of(suffixed[2])[0] == "limit" else "qualifier",
                owners[key(split_unit(suffixed[1])[0])],
            )
        elif re.fullmatch(r"r\d{5}", heading):  # USGS: r00618 is the remark on p00618.
            role, owner = "qualifier", owners.get(f"p{heading[1:]}")
        elif not heading and (cells := table.cells(place)) and all(map(is_code, cells)):
            role = "qualifier"
        if place in results or role not in ("qualifier", "limit"):
            continue
        if owner is None:
            before = [each for each in results if each < place]
            leading |= role == "qualifier" and not before and place + 1 in results
            owner = place + 1 if leading and role == "qualifier" else max(before, default=None)
        attached.setdefault(owner, []).append((role, place))
    unit_place = next(iter(roles.get("unit", ())), None)
    columns = []
    for place in results:
        beside = attached.get(place, []) + attached.get(None, [])
        flags = tuple(each for role, each in beside if role == "qualifier")
        limits = tuple(
            Measure(each, split_unit(headings[each])[1]) for role, each in beside if role == "limit"
        )
        columns.append(ValueColumn(Measure(place, units[place], unit_place), {}, flags, limits))
    return columns


def wells_across(table: ResultTable, matcher: Matcher, above: Sequence[Row]) -> ResultTable:
    """Read a table with a column for each well. Rows near the headings may give dates and units."""
    headings = table.headings
    first = next(place for place, heading in enumerate(headings) if matcher.rows(heading))
    said, rows = {}, table.rows
    for row in [*above, *rows[:5]]:
        role = next(filter(None, (role_of(cell)[0] for cell in row.cells[:first])), "")
        subheadings = {role_of(cell)[0] for cell in row.cells[first:] if cell} >= {"value"}
        again = role and row.cells[:first] == headings[:first]
        if (role or subheadings) and any(row.cells[first:]) and not again:
            said[role] = row.cells + [""] * len(headings)
            rows = [each for each in rows if each is not row]
    table = replace(table, rows=rows)
    table = replace(table, roles=_roles_at_the_side(table, first))
    wells: dict[int, str] = {}
    taken = {place for places in table.roles.values() for place in places}
    for place, heading in enumerate(headings):
        named = matcher.rows(heading)
        if named or (
            place
            and place not in taken
            and not role_of(heading)[0]
            and not _SUFFIXED.fullmatch(heading)
            and _holds_results(table, place)
        ):
            # A heading merged over several columns is stored in the first of them.
            wells[place] = heading or (wells[max(wells)] if wells else "")
    units = said.get("unit") or [
        "" if matcher.rows(each) else split_unit(each)[1] for each in headings
    ]
    columns = []
    for column in _wide_columns(table, [place for place in wells if wells[place]], units):
        place = column.values.place
        stated = {
            "well": wells[place] if matcher.rows(wells[place]) else split_unit(wells[place])[0]
        }
        columns.append(
            replace(
                column, said={**stated, "date": said["date"][place]} if "date" in said else stated
            )
        )
    return replace(table, columns=columns)


def _roles_at_the_side(table: ResultTable, first: int) -> dict[str, list[int]]:
    """Tell the columns before the first well by what they hold; their headings may label a row."""
    roles = {role: places for role, places in table.roles.items() if role != "well"}
    for place in range(first):
        cells = table.cells(place)[:50]
        if cells and all(map(readings_of, cells)):
            role = "date"
        elif cells and not _holds_results(table, place):
            role = "unit" if 2 * sum(map(is_unit, cells)) > len(cells) else "analyte"
        else:
            continue
        for mistaken in {"date", "analyte"} - {role}:
            if roles.get(mistaken) == [place]:
                del roles[mistaken]
        if not any(place in places for places in roles.values()):
            roles.setdefault(role, [place])
    return roles
