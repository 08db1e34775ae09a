"""Give a table's columns a meaning: a row per result, or a column per analyte, date or well."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from ..sheets import Row
from .columns import has_value_word, names_other_thing, role_of, roles_in
from .contents import is_date, twin_of, with_plain_columns
from .dates import readings_of
from .heading_rows import (
    filled_down,
    flattened,
    is_standard,
    part_of,
    said_by,
    sections,
    spelt_out,
    spread,
)
from .quantities import is_fraction, is_quality_control
from .table import ResultTable
from .units import is_unit, split_unit
from .value_columns import (
    holds_results,
    one_value_column,
    owner_of,
    wide_columns,
    without_asides,
    without_marks,
)
from .wells import WellMatcher
from .words import key

_DUPLICATE = re.compile(r"[\s(_-]+(field )?dup(licate)?\.?\)?$", re.I)
_RDB_FORMAT = re.compile(r"\d*[sdn]")


def wells_down(
    table: ResultTable,
    matchers: dict[str, WellMatcher],
    header: Row,
    above: Sequence[Row],
    analyte: str,
) -> ResultTable:
    """Read a table with a column of wells. `analyte` helps to find a column of analytes."""
    names = {place: table.distinct(place) for place in table.roles["well"]}

    def fit(pair: tuple[int, str]) -> tuple[bool, bool, int]:
        count = matchers[pair[1]].count(names[pair[0]])
        return count > 0, key(table.headings[pair[0]]) == key(pair[1]), count

    well, well_field = max(((place, name) for place in names for name in matchers), key=fit)
    rows, wells = table.rows, [well, *(place for place in names if place != well)]
    if rows and all(map(_RDB_FORMAT.fullmatch, rows[0].cells)):
        rows = rows[1:]
    table = replace(table, rows=rows, well_field=well_field, roles={**table.roles, "well": wells})
    flat = flattened(table, header, above, matchers[well_field], analyte)
    table, headings, roles = flat.table, flat.table.headings, dict(flat.table.roles)
    units = [
        split_unit(each)[1] or said.get("usual_unit", "") for each, said in zip(headings, flat.said)
    ]
    others = [place for place in table.unread() if headings[place]]
    if "analyte" not in roles and analyte:
        holding = [place for place in others if key(analyte) in map(key, table.distinct(place))]
        roles.update({"analyte": holding[:1]} if holding else {})
    results = [
        place
        for place in others
        if not role_of(headings[place])[0]
        and not owner_of(headings[place])
        and holds_results(table, place)
    ]
    results = without_marks(table, results)
    dated = any(readings_of(headings[each]) or "date" in flat.said[each] for each in results)
    if "analyte" in roles and "value" not in roles and not dated:
        worded = [place for place in results if has_value_word(headings[place])]
        results = worded or [
            place
            for place in results
            if not (is_standard(headings[place]) or names_other_thing(headings[place]))
        ]
        if len(results) != 1:
            return table
        roles["value"] = results
    if "analyte" not in roles and key(analyte) in (
        key(split_unit(headings[each])[0]) for each in results
    ):
        roles.pop("value", None)
    single = "value" in roles and ("analyte" in roles or role_of(headings[roles["value"][0]])[0])
    chosen = [] if single else roles.pop("value", results)
    table = filled_down(
        with_plain_columns(
            replace(table, roles=roles, sections=sections(table, well + 1)),
            bool(single) or len(results) == 1,
        )
    )
    if single:
        column = one_value_column(table, units)
        columns, twin = [column], twin_of(table, column.values.place)
    else:
        results = sorted({*results, *flat.table.roles.get("value", ())})
        columns, twin = [], None
        for column in wide_columns(table, results, units):
            place = column.values.place
            by_date = "date" not in table.roles and readings_of(headings[place])
            said = (
                {"date": headings[place]}
                if by_date
                else {"analyte": split_unit(headings[place])[0]}
            )
            labels = {at: text for at, text in flat.said[place].items() if at not in table.roles}
            if "analyte" in table.roles:
                said.pop("analyte", None)
            if place in chosen:
                columns.append(replace(column, said={**labels, **said}))
    return replace(table, roles={**table.roles, "well": [well]}, columns=columns, twin=twin)


def wells_across(
    table: ResultTable, matcher: WellMatcher, header: Row, above: Sequence[Row]
) -> ResultTable:
    """Read a table with a column for each well. Rows near the headings may give dates and units."""
    first = next(place for place, heading in enumerate(table.headings) if matcher.rows(heading))
    table, said = _labelling_rows(table, first, header, above)
    headings = table.headings
    table = replace(table, roles=_roles_at_the_side(table, first))
    table = filled_down(replace(table, sections=sections(table, first)))
    wells: dict[int, str] = {}
    taken = {place for places in table.roles.values() for place in places}
    for place, heading in enumerate(headings):
        if place in table.ignored:
            continue
        named = matcher.rows(heading) or matcher.rows(_DUPLICATE.sub("", heading))
        if named or (
            place
            and place not in taken
            and not role_of(heading)[0]
            and not owner_of(heading)
            and not is_standard(heading)
            and holds_results(table, place)
        ):
            # A heading merged over several columns is stored in the first of them.
            wells[place] = heading or (wells[max(wells)] if wells else "")
    units = [
        labels.get("usual_unit") or ("" if matcher.rows(heading) else split_unit(heading)[1])
        for heading, labels in zip(headings, said)
    ]
    columns = []
    for column in wide_columns(table, [place for place in wells if wells[place]], units):
        name = wells[column.values.place]
        forms = (name, _DUPLICATE.sub("", name))
        name = next(filter(matcher.rows, forms), split_unit(name)[0])
        columns.append(replace(column, said={**said[column.values.place], "well": name}))
    return replace(table, columns=columns)


def _labelling_rows(
    table: ResultTable, first: int, header: Row, above: Sequence[Row]
) -> tuple[ResultTable, list[dict[str, str]]]:
    """Take out the rows that say something of each well's column, and return what they say."""
    headings, rows = list(table.headings), table.rows
    said: list[dict[str, str]] = [{} for _ in headings]
    wells = spread(table, header, first)
    of_parts = []
    # Where the wells recur, a label over them is that of a whole round.
    named = list(filter(None, headings[first:]))
    rounds = above if len(set(named)) < len(named) else ()
    for row in [*above, *rows[:10]]:
        role = next(filter(None, (role_of(cell)[0] for cell in row.cells[:first])), "")
        labels = list(map(spelt_out, filter(None, row.cells[first:])))
        parts = any(part_of(cell) == "value" for cell in labels)
        plain = all(is_date(each) or is_fraction(each) or is_unit(each) for each in labels)
        again = role and row.cells[:first] == table.headings[:first]
        if again or not ((role or parts or plain) if labels else role == "analyte"):
            continue
        rows = [each for each in rows if each is not row]
        cells = spread(table, row, first) if plain and row in rounds else row.cells
        cells = [*cells, *[""] * len(headings)]
        for place in range(first, len(headings)):
            if not cells[place] and place > first and not parts:
                own = (
                    wells[place] == wells[place - 1] or (row.line, place) in table.sheet.merged.left
                )
                cells[place] = cells[place - 1] if own else ""
            if role in ("date", "fraction", "basis") and not parts:
                said[place][role] = cells[place]
            elif role == "kind" and is_quality_control(cells[place]):
                headings[place] = cells[place]
            elif role == "unit" and not parts:
                said[place]["usual_unit"] = cells[place]
            elif part_of(cells[place]) not in ("", "value"):
                headings[place] = cells[place]
            elif parts and cells[place]:
                headings[place] = wells[place]
            if parts or (plain and role in ("", "analyte")):
                said[place].update(said_by(spelt_out(cells[place])))
        of_parts += [row.cells] if parts else []
        if parts or role == "analyte":
            headings[:first] = [cell or old for cell, old in zip(cells[:first], headings)]
    side = roles_in(headings[:first], {}) if headings[:first] != table.headings[:first] else {}
    roles = {
        role: kept
        for role, places in table.roles.items()
        if (kept := [at for at in places if headings[at] == table.headings[at]])
    }
    table = replace(table, headings=headings, rows=rows, roles={**side, **roles}, spans=wells)
    return without_asides(table, of_parts), said


def _roles_at_the_side(table: ResultTable, first: int) -> dict[str, list[int]]:
    """Tell the columns before the first well by what they hold; their headings may label a row."""
    roles = {role: places for role, places in table.roles.items() if role != "well"}
    for place in range(first):
        cells = table.cells(place)[:50]
        if cells and all(map(readings_of, cells)):
            role = "date"
        elif cells and 2 * sum(map(is_fraction, cells)) > len(cells):
            role = "fraction"
        elif cells and not holds_results(table, place):
            role = "unit" if 2 * sum(map(is_unit, cells)) > len(cells) else "analyte"
        else:
            continue
        for mistaken in {"date", "analyte"} - {role}:
            if roles.get(mistaken) == [place]:
                del roles[mistaken]
        if not any(place in places for places in roles.values()):
            roles.setdefault(role, [place])
    return roles
