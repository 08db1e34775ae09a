"""Report tables: headings in several rows, and cells that are merged over columns or rows."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

from ...core.lab_results.cautions import names_aquifer
from ...core.text import tr
from ..sheets import Row
from .columns import role_of
from .contents import is_date
from .dates import readings_of
from .numbers import is_result
from .quantities import basis_in, fraction_in, is_basis, is_fraction, without_fraction
from .table import ResultTable
from .units import is_unit, parse_unit, split_unit
from .value_columns import without_asides
from .wells import WellMatcher
from .words import key, words

_STANDARD = re.compile(
    r"\b(mcls?|standards?|criteri(a|on)|guidelines?|(screening|action|clean-?up|trigger) "
    r"(levels?|values?|goals?)|grenzwert|prüfwert|(interventie|streef)waarde|norma?)\b",
    re.I,
)
_FRACTION_CODES = {"T": "total", "UF": "total", "D": "dissolved", "F": "dissolved"}
_ROUND = 14
"""Days within which the wells of one round are sampled."""
_PARTS = ("value", "qualifier", "limit", "unit")
"""What the columns under one well or analyte may hold."""


def is_standard(label: str) -> bool:
    """Tell the label of a row or a column of regulatory values."""
    return bool(_STANDARD.search(label))


def spread(table: ResultTable, row: Row, first: int, only_merged: bool = False) -> list[str]:
    """Repeat each label over the columns that it spans: as merged, or else up to the next label."""
    cells = [*row.cells, *[""] * len(table.headings)][: len(table.headings)]
    merged = {place for place in range(len(cells)) if (row.line, place) in table.sheet.merged.left}
    for place in range(first + 1, len(cells)):
        if not cells[place] and (place in merged or not (merged or only_merged)):
            cells[place] = cells[place - 1]
    return cells


def part_of(label: str) -> str:
    role = role_of(label)[0]
    return role if role in _PARTS else ""


def spelt_out(label: str) -> str:
    """Over a column, a lone T or D is a fraction."""
    return _FRACTION_CODES.get(label.strip("()"), label)


def said_by(label: str) -> dict[str, str]:
    """Return what a label over some columns, or a title over some rows, says of their results."""
    name, unit = split_unit(label)
    if is_unit(label.strip("()[]")):
        name, unit = "", label.strip("()[]")
    if is_date(label):
        return {"date": label}
    said = {"usual_unit": unit, "fraction": fraction_in(name), "basis": basis_in(name)}
    return {role: text for role, text in said.items() if text}


def _is_name(label: str) -> bool:
    name = split_unit(label)[0]
    other = part_of(label) or is_unit(label.strip("()[]")) or is_date(label)
    return bool(label) and not (other or is_fraction(name) or is_basis(name) or is_result(label))


@dataclass(frozen=True)
class FlattenedTable:
    """A table with one row of headings, and what the other rows `said` of each column."""

    table: ResultTable
    said: list[dict[str, str]]


def flattened(
    table: ResultTable, header: Row, above: Sequence[Row], matcher: WellMatcher, analyte: str
) -> FlattenedTable:
    """Join the rows of headings of a table that has a column of wells."""
    well, width = table.roles["well"][0], len(table.headings)
    below, limits, rows = _under_the_headings(table, matcher)
    side = {
        place
        for role, places in table.roles.items()
        for place in places
        if role not in _PARTS or (role == "value" and "analyte" in table.roles)
    }
    first = next((place for place in range(well + 1, width) if place not in side), width)
    # A title begins at the left edge; labels of columns stand over those columns.
    over = [row for row in above if any(row.cells[first:]) and not _is_remark(row, first)]
    stack = [*over, header, *below]
    lines = [spread(table, row, first, only_merged=row is stack[-1]) for row in stack]
    free = [place for place in range(width) if place not in side]

    def naming(at: int) -> tuple[bool, int, bool]:
        names = {
            key(split_unit(lines[at][place])[0]) for place in free if _is_name(lines[at][place])
        }
        wanted = {key(analyte), key(without_fraction(analyte))} - {""}
        return bool(wanted & names), len(names - {"t", "d"}), at == len(over)

    names = max(range(len(lines)), key=naming)
    if "analyte" in table.roles or not naming(names)[1]:
        names = len(over)
    headings, said = list(table.headings), [dict[str, str]() for _ in range(width)]
    for place in free:
        labels = [line[place] for at, line in enumerate(lines) if at != names]
        for label in labels:
            said[place].update(said_by(spelt_out(label)))
        if limits and (limit := "".join(limits.cells[place : place + 1])):
            said[place]["usual_limit"] = limit
        part = next((each for each in labels if part_of(each) not in ("", "value")), "")
        own = "".join(stack[names].cells[place : place + 1])
        if role_of(own)[0] and names == len(over):
            continue
        # An empty heading is left so, unless other rows tell the column from its neighbour.
        told = any(any(row.cells[place : place + 1]) for row in stack)
        name = lines[names][place] if told else ""
        spanned = place in range(first, width) and lines[names].count(name) > 1
        headings[place] = part if part and (spanned or not name) else name or headings[place]
    table = replace(table, headings=headings, rows=rows, spans=lines[names])
    return FlattenedTable(without_asides(table, [row.cells for row in stack[names + 1 :]]), said)


def _is_remark(row: Row, first: int) -> bool:
    """Tell a line such as "Printed: 3/14/2023" from a row of labels."""
    return any(cell.endswith(":") for cell in row.cells[first - 1 :]) or (
        any(row.cells[:first])
        and sum(map(bool, row.cells)) < 3
        and not any(map(is_unit, row.cells))
    )


def _under_the_headings(
    table: ResultTable, matcher: WellMatcher
) -> tuple[list[Row], Row | None, list[Row]]:
    """Part the rows into more headings, a row of detection limits, and the results."""
    below, limits, count = [], None, 0
    for row in table.rows[:8]:
        name = "".join(row.cells[table.roles["well"][0] :][:1])
        if matcher.count(row.cells[place] for place in table.roles["well"] if row.cells[place:]):
            break
        label = next(filter(None, row.cells))
        if role_of(label)[0] == "limit" and any(map(is_result, row.cells)):
            limits = row
        elif not any(is_result(cell) for cell in row.cells) and (
            not name or role_of(name)[0] or is_unit(name.strip("()[]"))
        ):
            below.append(row)
        elif not is_standard(label):
            break
        count += 1
    return below, limits, table.rows[count:]


def sections(table: ResultTable, first: int) -> dict[int, dict[str, str]]:
    """Return, by line, what titles such as "Dissolved metals (µg/L)" say of the rows under them."""
    found: dict[int, dict[str, str]] = {}
    said: dict[str, str] = {}
    for row in table.rows:
        filled = list(filter(None, row.cells))
        if len(filled) == 1 and any(row.cells[:first]) and not is_result(filled[0]):
            said = said_by(filled[0])
            said.pop("basis", None)
            said.update({"aquifer": filled[0]} if names_aquifer(filled[0]) else {})
            if words(filled[0]) & {"hydrocarbons", "solids", "petroleum"}:
                said.pop("fraction", None)
        elif said:
            found[row.line] = said
    return found


def with_stated_unit(table: ResultTable, titles: Sequence[Row]) -> ResultTable:
    """Where no column has a unit, take the one that a title or a footnote gives for them all."""
    if "unit" in table.roles or any(column.values.unit for column in table.columns):
        return table
    lines = [row for row in (*titles, *table.rows[-15:]) if sum(map(bool, row.cells)) <= 2]
    tokens = (at for row in lines for at in re.split(r"[\s,;:()\[\]]+", " ".join(row.cells)))
    units = {parse_unit(at).name for token in tokens if is_unit(at := token.rstrip("."))}
    if len(units) != 1 or any("usual_unit" in said for said in table.sections.values()):
        return table
    unit = units.pop()
    columns = [replace(each, said={**each.said, "usual_unit": unit}) for each in table.columns]
    note = tr("The unit, {unit}, is from the table's title or notes.", unit=unit)
    return replace(table, columns=columns, notes=(*table.notes, note))


def filled_down(table: ResultTable) -> ResultTable:
    """Repeat a well, a date or an analyte over the rows that it spans.

    A workbook tells which cells are merged. In other files the layout must show it.
    """
    roles = {role: places[0] for role, places in table.roles.items() if role != "value"}
    grouped = [roles[role] for role in ("well", "analyte") if role in roles]
    grouped = [place for place in grouped if _is_grouped(table, place)]
    if roles.get("date", len(table.headings)) < roles.get("well", 0):
        # A table in the order of its rounds names each day once.
        sparse = 2 * len(table.cells(roles["date"])) <= len(table.rows)
        grouped += [roles["date"]] if sparse and _is_grouped(table, roles["date"]) else []
    merged = table.sheet.merged.above
    if not grouped and not merged:
        return table
    carried = [roles[role] for role in ("date", "x", "y") if role in roles]
    if roles.get("analyte") in grouped and "unit" in roles:
        carried.append(roles["unit"])
    width, rows, inferred = len(table.headings), table.rows[:1], []
    for row in table.rows[1:]:
        cells, last = row.cells + [""] * (width - len(row.cells)), rows[-1].cells + [""] * width
        holds = any(map(is_result, cells)) or sum(map(bool, cells)) > 1
        blank = [place for place in grouped if not cells[place] and holds]
        if any(last[place] and (row.line, place) not in merged for place in blank):
            inferred.append(row.line)
        for place in range(width):
            spanned = (row.line, place) in merged and (
                place in roles.values() or not is_result(last[place])
            )
            if not cells[place] and (spanned or place in blank or (blank and place in carried)):
                cells[place] = last[place]
        rows.append(Row(row.line, cells))
    if len(inferred) == 1:
        doubt = tr(
            "Line {line} alone names no well, date or analyte, and was given that of the line "
            "above. Check that this is right.",
            line=inferred[0],
        )
        return replace(table, rows=rows, warnings=(*table.warnings, doubt))
    note = tr(
        "{count} row(s) name no well, date or analyte, and were given that of the row above.",
        count=len(inferred),
    )
    return replace(table, rows=rows, notes=(*table.notes, note) if inferred else table.notes)


def _is_grouped(table: ResultTable, place: int) -> bool:
    """Tell a column that names each group of rows once from one with a name missing."""
    if len(table.cells(place)) == len(table.rows):
        return False
    rows = [
        row
        for row in table.rows
        if sum(map(bool, row.cells)) > 1 or not any(row.cells[: place + 1])
    ]
    names = ["".join(row.cells[place : place + 1]) for row in rows]
    blanks = [at for at, name in enumerate(names) if not name and at]
    given = list(filter(None, names))
    if not blanks or any(one and one == other for one, other in zip(names, names[1:])):
        return False
    if len(set(given)) < len(given) and 4 * len(blanks) < len(names):
        return False
    telling = {
        role: places[0]
        for role, places in table.roles.items()
        if role in ("well", "date", "analyte", "fraction", "kind") and places[0] != place
    }
    # Among few blanks, the next day of a round is another well's, whose name is missing.
    few = 2 * len(blanks) < len(names)

    def is_new(at: int, role: str) -> bool:
        cell, last = ("".join(row.cells[telling[role] :][:1]) for row in (rows[at], rows[at - 1]))
        days = readings_of(last)
        soon = (
            few
            and role == "date"
            and any(
                abs((day - days.get(order, date.min)).days) < _ROUND
                for order, day in readings_of(cell).items()
            )
        )
        return bool(cell) and cell != last and not soon

    return 2 * sum(any(is_new(at, role) for role in telling) for at in blanks) >= len(blanks)
