"""What the name of a sheet or file says of its results."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePath

from ...core.text import tr
from ..sheets import Row, Sheet
from .columns import roles_in
from .dates import readings_of
from .quantities import fraction_in, is_fraction, is_quality_control
from .search import mentions, texts_of
from .selection import ALL
from .table import ResultTable
from .wells import HEADER_ROWS
from .words import key

_NOT_A_NAME = re.compile(
    r"(?<![^\W_])((sheet|hoja|tabelle|feuil|blad|table|round|event|q)[ _]?\d+|(19|20)\d\d[\d_.-]*"
    r"|results?|data|lab|samples?|spring|summer|autumn|fall|winter)(?![^\W_])",
    re.I,
)
_SET_ASIDE = re.compile(
    r"^(soils?( ?(gas|vapou?r))?|sediments?|(surface|storm|waste) ?waters?|(indoor )?air|vapou?r"
    r"|leachate|sludge|effluent|influent|suelos?|agua superficial|boden)( (vocs?|metals))?$"
    r"|\b(superseded|superceded|obsolete|void|do not use)\b",
    re.I,
)
"""Whole titles of other media, since "Lake Road" and "Waste pond" may be groundwater."""


def title_of(sheet: Sheet) -> str:
    return PurePath(sheet.name).stem if sheet.delimiter else sheet.name


def of_one_well(sheet: Sheet) -> Sheet:
    """Give a sheet that is named after its well a column with that name."""
    headed = (row for row in sheet.rows[:HEADER_ROWS] if "date" in roles_in(row.cells, {}))
    if not (header := max(headed, key=lambda row: sum(map(bool, row.cells)), default=None)):
        return sheet
    width, dates = len(header.cells), roles_in(header.cells, {})["date"][0]

    def extended(row: Row) -> Row:
        cells = row.cells + [""] * (width - len(row.cells))
        dated = row.line > header.line and any(map(str.isdigit, cells[dates]))
        cells.insert(width, "Well" if row is header else title_of(sheet) * dated)
        return Row(row.line, cells)

    return replace(sheet, rows=list(map(extended, sheet.rows)))


def has_dates(table: ResultTable) -> bool:
    return _states(table, "date")


def _states(table: ResultTable, role: str) -> bool:
    said = [*(column.said for column in table.columns), *table.sections.values()]
    return role in table.roles or any(role in each for each in said)


def _saying(table: ResultTable, role: str, text: str, note: str) -> ResultTable:
    columns = [replace(each, said={**each.said, role: text}) for each in table.columns]
    return replace(table, columns=columns, notes=(*table.notes, note))


def dated_by_title(table: ResultTable) -> ResultTable:
    """A sheet for each round may have its date as its name, and nowhere else."""
    title = title_of(table.sheet)
    dated = re.search(r"(?<!\d)(19|20)\d\d[-_.]\d\d([-_.]\d\d)?(?!\d)", title)
    text = dated[0] if dated else title
    if has_dates(table) or not readings_of(text):
        return table
    return _saying(table, "date", text, tr("The date is taken from the name of the sheet or file."))


def is_set_aside(sheet: Sheet) -> bool:
    title = _NOT_A_NAME.sub("", sheet.name).replace("_", " ").strip(" -.,")
    of_controls = is_quality_control(title) or key(title) in ("qc", "qaqc")
    return not sheet.delimiter and (of_controls or bool(_SET_ASIDE.search(title)))


def parted_by_titles(tables: list[ResultTable]) -> list[ResultTable]:
    """Beside a sheet named "Dissolved metals", the titles tell the fractions apart."""
    fractions = [fraction_in(title_of(table.sheet)) for table in tables]
    if "dissolved" not in fractions:
        return tables
    note = tr("The fraction is taken from the name of the sheet or file.")
    return [
        _saying(table, "fraction", fraction, note)
        if fraction and not _states(table, "fraction")
        else table
        for table, fraction in zip(tables, fractions)
    ]


def _is_its_well(title: str, table: ResultTable) -> bool:
    return any(table.distinct(place) == {title} for place in table.roles.get("well", ()))


def _share_samples(tables: Sequence[ResultTable]) -> bool:
    """Tell whether two tables have results of one well and day, as two analytes would."""
    visits = [{(at.well, at.date) for at in table.entries()} for table in tables]
    return 2 * sum(map(len, visits)) > 3 * len(set().union(*visits))


def named_by_titles(tables: list[ResultTable], analytes: Sequence[str]) -> list[ResultTable]:
    """A table that names no analyte is of the one that its sheet or file is named after.

    If no title is that of a single analyte that is asked for, they are all of that one, unless
    they hold the same samples under several titles.
    """
    titles = {
        place: ""
        if is_fraction(title := title_of(table.sheet)) or _is_its_well(title, table)
        else _NOT_A_NAME.sub("", title).strip(" _-.,")
        for place, table in enumerate(tables)
        if not _states(table, "analyte")
    }
    if len(analytes) == 1 and analytes[0] != ALL:
        cells = (texts_of([at.sheet]) for place, at in enumerate(tables) if place not in titles)
        known = any(mentions(texts, analytes[0]) for texts in ({*titles.values()}, *cells))
        several = len(set(titles.values())) > 1
        if not known and not (several and _share_samples([tables[place] for place in titles])):
            titles = dict.fromkeys(titles, analytes[0])
        titles = {place: title or analytes[0] for place, title in titles.items()}
    for place, title in titles.items():
        if title:
            note = tr("No analyte is named, so the results are taken to be of {name}.", name=title)
            tables[place] = _saying(tables[place], "analyte", title, note)
    return tables
