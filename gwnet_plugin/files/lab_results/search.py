"""Find the table of results in a file: its sheet, its row of headings, and its layout."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from itertools import chain

from ...core.errors import InputError
from ...core.text import listed, tr
from ..sheets import Row, Sheet
from .columns import role_of, roles_in, side_by_side
from .contents import checked_roles, is_date
from .heading_rows import with_stated_unit
from .layouts import wells_across, wells_down
from .numbers import is_result
from .table import ResultTable
from .units import split_unit
from .wells import HEADER_ROWS, WellMatcher
from .words import key


def texts_of(sheets: Sequence[Sheet]) -> set[str]:
    texts = {sheet.name for sheet in sheets}
    for sheet in sheets:
        texts.update(chain.from_iterable(row.cells for row in sheet.rows))
    return texts


def mentions(texts: Collection[str], analyte: str) -> bool:
    """Tell whether one of some cells is an analyte's name, with or without a unit."""
    wanted = key(analyte)
    return bool(wanted) and (
        analyte in texts
        or any(key(split_unit(text)[0]) == wanted for text in texts if wanted in key(text))
    )


def check_single(table: ResultTable) -> None:
    """Refuse a second table under the first, whose rows would be read by the wrong headings."""
    place, label = next((at, key(each)) for at, each in enumerate(table.headings) if each)
    dated_columns = any("date" in each.said and "well" in each.said for each in table.columns)
    if not role_of(table.headings[place])[0]:
        return
    again = {cell for cell in table.distinct(place) if key(cell) == label}
    for row in table.rows if again else ():
        if "".join(row.cells[place : place + 1]) in again and (
            dated_columns or list(filter(None, row.cells)) != list(filter(None, table.headings))
        ):
            message = tr(
                "A second table, with headings of its own, begins on line {line}. Put each table "
                "in its own sheet or file.",
                line=row.line,
            )
            raise InputError(message, "INPUT")


def best_in(
    sheet: Sheet, matchers: dict[str, WellMatcher], named: Mapping[str, str], analyte: str
) -> tuple[int, ResultTable] | None:
    options = []
    for place, header in enumerate(sheet.rows[:HEADER_ROWS]):
        for block in side_by_side(header.cells):
            headings = header.cells[block]
            roles = roles_in(headings, named)
            if not set(named) <= set(roles):
                continue
            across = max((matcher.count(headings) for matcher in matchers.values()), default=0)
            # A row of results names a well too, but has numbers where headings have none.
            numeric = any(
                role_of(each)[0] == ""
                and is_result(each)
                and not any(matcher.rows(each) for matcher in matchers.values())
                for each in headings
            )
            # A column of wells may yet be known by its names.
            long = not numeric and bool({"value", "date", "analyte"} & set(roles))
            if (
                "well" in roles
                or long
                or (across and not numeric and not any(map(is_date, headings)))
            ):
                score = (
                    len({"well", "analyte", "date", "value", "unit"} & set(roles))
                    + min(across, 2)
                    + 3 * ({"well", "value"} <= set(roles))
                )
                options.append((-score, place, block.start, block.stop))
    for score, place, start, stop in sorted(options)[:5]:
        if table := _table(sheet, place, slice(start, stop), matchers, named, analyte):
            return -score, table
    return None


def _table(
    sheet: Sheet,
    place: int,
    block: slice,
    matchers: dict[str, WellMatcher],
    named: Mapping[str, str],
    analyte: str,
) -> ResultTable | None:
    header = sheet.rows[place].cells
    # Cells beyond the last heading stay, so that a row with too many shows up.
    block = slice(block.start, None) if block.stop == len(header) else block
    headings = header[block]
    rows = sheet.rows[place + 1 :]
    if block != slice(0, None):
        rows = [Row(row.line, cells) for row in rows if any(cells := row.cells[block])]
    above = [Row(row.line, row.cells[block]) for row in sheet.rows[max(place - 4, 0) : place]]
    table = ResultTable(sheet, headings, rows, roles_in(headings, named))
    across = max(matchers, key=lambda name: matchers[name].count(headings))

    def names_wells(column: int, share: float = 0.0) -> bool:
        names = table.distinct(column)
        return any(matcher.count(names) > share * len(names) for matcher in matchers.values())

    down = any(map(names_wells, table.roles.get("well", ())))
    if not down and "well" not in named and not matchers[across].count(headings):
        # Bare numbers would match any field that counts the wells.
        worded = [at for at in table.unread() if not any(map(is_result, table.distinct(at)))]
        if found := [column for column in worded if names_wells(column, 0.5)]:
            table, down = replace(table, roles={**table.roles, "well": found}), True
    header_row = Row(sheet.rows[place].line, headings)
    if "value" not in table.roles and not down and matchers[across].count(headings):
        table = wells_across(replace(table, well_field=across), matchers[across], header_row, above)
    elif "well" in table.roles:
        table = replace(table, roles=checked_roles(table, named))
        table = wells_down(table, matchers, header_row, above, analyte)
    return with_stated_unit(table, sheet.rows[:place]) if table.columns and table.rows else None


def not_found(sheets: Sequence[Sheet], named: Mapping[str, str]) -> InputError:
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
