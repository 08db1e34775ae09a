"""Find the table of results in a file, and list its results one by one, still as text.

A table has a row for each result, or a column for each analyte, well or date.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ...core.errors import InputError
from ...core.lab_results import Wells
from ...core.text import listed, tr
from ..sheets import Row, Sheet
from .columns import key, role_of, roles_in, side_by_side
from .dates import readings_of
from .numbers import split_result
from .units import is_unit, split_unit
from .wells import HEADER_ROWS, Matcher

_YES, _NO = ("y", "yes", "true", "t", "1"), ("n", "no", "false", "f", "0")
_FLAG_HEADING = re.compile(
    r"(.*?)[\s_.(-]+(q|qual|qualifiers?|flags?|remark|rmk)\)?", re.IGNORECASE
)


class Entry(NamedTuple):
    """One result as written. `analytes` holds each of its names, such as a name and a code."""

    row: Row
    well: str
    analytes: tuple[str, ...]
    date: str | None
    value: str
    unit: str
    qualifier: str
    limit: str
    limit_unit: str


@dataclass(frozen=True)
class _ValueColumn:
    """A column of results, and what its heading says of them all."""

    place: int
    said: dict[str, str] = field(default_factory=dict)
    flags: tuple[int, ...] = ()


@dataclass(frozen=True)
class ResultTable:
    """`well_field` is the field of the wells whose names the table uses."""

    sheet: Sheet
    headings: list[str]
    rows: list[Row]
    roles: dict[str, list[int]]
    columns: list[_ValueColumn]
    well_field: str

    def entries(self) -> Iterator[Entry]:
        width, wide = len(self.headings), len(self.columns) > 1 or "value" not in self.roles
        for row in self.rows:
            cells = row.cells + [""] * (width - len(row.cells))
            shared = {role: cells[places[0]] for role, places in self.roles.items()}
            flags = [cells[place] for place in self.roles.get("qualifier", ())]
            if shared.get("detected", "").lower() in _NO or shared.get("censored", "").lower() in (
                *_YES,
                "nd",
                "<",
            ):
                flags.append("ND")
            if shared.get("reportable", "").lower() in _NO:
                flags.append("omit")
            limit = next(filter(None, (cells[place] for place in self.roles.get("limit", ()))), "")
            analytes = tuple(cells[place] for place in self.roles.get("analyte", ()))
            for column in self.columns:
                said, own = {**shared, **column.said}, [cells[place] for place in column.flags]
                if wide and not cells[column.place] and not any(own):
                    continue
                yield Entry(
                    row,
                    said.get("well", ""),
                    (column.said["analyte"], self.headings[column.place])
                    if "analyte" in column.said
                    else analytes or ("",),
                    said.get("date"),
                    cells[column.place],
                    shared.get("unit") or said.get("unit", ""),
                    " ".join(filter(None, flags + own)),
                    limit,
                    shared.get("limit_unit", ""),
                )


def find_table(
    sheets: Sequence[Sheet], wells: Wells, named: Mapping[str, str], sheet_name: str = ""
) -> tuple[ResultTable, list[str]]:
    """Return the table of results, and the names of any other sheets that also hold one."""
    if sheet_name:
        chosen = [sheet for sheet in sheets if key(sheet.name) == key(sheet_name)]
        if not chosen:
            message = tr(
                "There is no sheet “{name}”. Choose one of: {names}.",
                name=sheet_name,
                names=listed([sheet.name for sheet in sheets], 20),
            )
            raise InputError(message, "SHEET")
        sheets = chosen
    matchers = {name: Matcher(names) for name, names in wells.names.items()}
    found = [best for sheet in sheets if (best := _best_in(sheet, matchers, named))]
    if not found:
        raise _not_found(sheets, named)
    table = max(found, key=lambda each: each[0])[1]
    return table, [other.sheet.name for _, other in found if other is not table]


def _best_in(
    sheet: Sheet, matchers: dict[str, Matcher], named: Mapping[str, str]
) -> tuple[int, ResultTable] | None:
    options = []
    for place, header in enumerate(sheet.rows[:HEADER_ROWS]):
        for block in side_by_side(header.cells):
            headings = header.cells[block]
            roles = roles_in(headings, named)
            if not set(named) <= set(roles):
                continue
            wells_across = max(
                (matcher.count(headings) for matcher in matchers.values()), default=0
            )
            # A row of results names a well too, but has numbers where headings have none.
            numeric = any(
                role_of(each)[0] == ""
                and _is_result(each)
                and not any(matcher.rows(each) for matcher in matchers.values())
                for each in headings
            )
            if "well" in roles or (wells_across and not numeric):
                score = (
                    len({"well", "analyte", "date", "value", "unit"} & set(roles))
                    + min(wells_across, 2)
                    + 3 * ({"well", "value"} <= set(roles))
                )
                options.append((-score, place, block.start, block.stop))
    for score, place, start, stop in sorted(options)[:5]:
        if table := _table(sheet, place, slice(start, stop), matchers, named):
            return -score, table
    return None


def _is_result(cell: str) -> bool:
    return bool(cell) and cell[0] in "<>0123456789.-NnBb" and split_result(cell) is not None


def _table(
    sheet: Sheet, place: int, block: slice, matchers: dict[str, Matcher], named: Mapping[str, str]
) -> ResultTable | None:
    header = sheet.rows[place].cells
    # Cells beyond the last heading stay, so that a row with too many shows up.
    block = slice(block.start, None) if block.stop == len(header) else block
    headings = header[block]
    rows = [
        Row(row.line, cells) for row in sheet.rows[place + 1 :] if any(cells := row.cells[block])
    ]
    above = [Row(row.line, row.cells[block]) for row in sheet.rows[max(place - 4, 0) : place]]
    table = ResultTable(sheet, headings, rows, roles_in(headings, named), [], "")
    across = max(matchers, key=lambda name: matchers[name].count(headings), default="")
    if "value" not in table.roles and across and matchers[across].count(headings):
        table = _a_column_per_well(replace(table, well_field=across), matchers[across], above)
    elif "well" in table.roles:
        table = _with_wells_down(table, matchers)
    return table if table.columns and table.rows else None


def _cells(rows: Sequence[Row], place: int) -> list[str]:
    return [row.cells[place] for row in rows if place < len(row.cells) and row.cells[place]]


def _holds_results(rows: Sequence[Row], place: int) -> bool:
    cells = _cells(rows, place)[:200]
    return 3 * sum(map(_is_result, cells)) >= len(cells) > 0


def _with_wells_down(table: ResultTable, matchers: dict[str, Matcher]) -> ResultTable:
    headings, rows, roles = table.headings, table.rows, table.roles
    names = {place: set(_cells(rows, place)) for place in roles["well"]}
    well, well_field = max(
        ((place, name) for place in roles["well"] for name in matchers),
        key=lambda pair: (
            matchers[pair[1]].count(names[pair[0]]) / max(len(names[pair[0]]), 1) > 0,
            key(headings[pair[0]]) == key(pair[1]),
            matchers[pair[1]].count(names[pair[0]]),
        ),
    )
    taken = {place for places in roles.values() for place in places}
    units: list[str] = []
    if (
        rows
        and any(map(is_unit, rows[0].cells))
        and not any(map(_is_result, rows[0].cells))
        and not matchers[well_field].count(rows[0].cells)
    ):
        units, rows = rows[0].cells, rows[1:]

    def unit_of(place: int) -> str:
        return split_unit(headings[place])[1] or "".join(units[place : place + 1]).strip("()[]")

    if "value" in roles:
        # Of EQuIS's several columns of results, take the first that is filled in.
        place = next((each for each in roles["value"] if _cells(rows, each)), roles["value"][0])
        columns = [_ValueColumn(place, {"unit": unit_of(place)})]
    else:
        flags = _flag_columns(headings)
        columns = []
        for place, heading in enumerate(headings):
            if (
                heading
                and place not in taken
                and place not in flags
                and _holds_results(rows, place)
            ):
                dated = "date" not in roles and readings_of(heading)
                said = {"date": heading} if dated else {"analyte": split_unit(heading)[0]}
                own = tuple(flag for flag, owner in flags.items() if owner == place)
                columns.append(_ValueColumn(place, {**said, "unit": unit_of(place)}, own))
        roles = {role: places for role, places in roles.items() if role != "qualifier"}
    return replace(
        table, rows=rows, roles={**roles, "well": [well]}, columns=columns, well_field=well_field
    )


def _flag_columns(headings: Sequence[str]) -> dict[int, int]:
    """Return the column that each column of qualifiers belongs to: as named, or the one before."""
    owners = {key(split_unit(heading)[0]): place for place, heading in enumerate(headings)}
    flags = {}
    for place, heading in enumerate(headings):
        if match := _FLAG_HEADING.fullmatch(heading):
            flags[place] = owners.get(key(split_unit(match[1])[0]), place - 1)
        elif role_of(heading)[0] == "qualifier":
            flags[place] = place - 1
    return flags


def _a_column_per_well(table: ResultTable, matcher: Matcher, above: list[Row]) -> ResultTable:
    headings, rows = table.headings, table.rows
    first = next(place for place, heading in enumerate(headings) if matcher.rows(heading))
    # Rows just above or below the headings may give each column's date or unit.
    said: dict[str, list[str]] = {}
    for row in [*above, *rows[:5]]:
        role = next(filter(None, (role_of(cell)[0] for cell in row.cells[:first])), "")
        if role and any(row.cells[first:]):
            said[role] = row.cells
            rows = [each for each in rows if each.line != row.line]
    roles = {
        role: places for role, places in table.roles.items() if role not in ("well", "qualifier")
    }
    for place in range(first):
        cells = _cells(rows, place)[:50]
        if not cells or (_holds_results(rows, place) and not all(map(readings_of, cells))):
            continue
        role = (
            "date"
            if all(map(readings_of, cells))
            else "unit"
            if 2 * sum(map(is_unit, cells)) > len(cells)
            else "analyte"
        )
        roles = {
            each: places
            for each, places in roles.items()
            if places != [place] or each == role or each not in ("date", "analyte")
        }
        if not any(place in places for places in roles.values()):
            roles.setdefault(role, [place])
    flags, taken = _flag_columns(headings), {place for places in roles.values() for place in places}
    columns = []
    for place, heading in enumerate(headings):
        if (
            heading
            and place not in flags
            and place not in taken
            and (matcher.rows(heading) or (place and _holds_results(rows, place)))
        ):
            name, unit = (heading, "") if matcher.rows(heading) else split_unit(heading)
            stated = {
                role: "".join(said[role][place : place + 1])
                for role in ("date", "unit")
                if role in said
            }
            own = tuple(flag for flag, owner in flags.items() if owner == place)
            columns.append(_ValueColumn(place, {"unit": unit, **stated, "well": name}, own))
    return replace(table, rows=rows, roles=roles, columns=columns)


def _not_found(sheets: Sequence[Sheet], named: Mapping[str, str]) -> InputError:
    rows = [row for sheet in sheets for row in sheet.rows[:HEADER_ROWS]]
    if len(rows) < 2:
        return InputError(tr("The file has no rows of results. Choose another file."), "INPUT")
    header = max(
        rows, key=lambda row: (len(roles_in(row.cells, named)), sum(map(bool, row.cells)))
    ).cells
    roles, headings = roles_in(header, named), listed([each[:30] for each in header if each], 25)
    for role, name in named.items():
        if role not in roles:
            return InputError(
                tr(
                    "There is no column “{name}”. The headings are: {headings}.",
                    name=name,
                    headings=headings,
                ),
                f"{role.upper()}_COLUMN",
            )
    if "well" not in roles:
        return InputError(
            tr(
                "No column of well names was recognised. Name it; the headings are: {headings}.",
                headings=headings,
            ),
            "WELL_COLUMN",
        )
    return InputError(
        tr(
            "No column of results was recognised. Name it; the headings are: {headings}.",
            headings=headings,
        ),
        "VALUE_COLUMN",
    )
