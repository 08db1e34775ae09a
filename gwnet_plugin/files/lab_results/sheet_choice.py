"""Which sheets of the files are read, and what their names say of their results."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import PurePath

from ...core.errors import InputError
from ...core.lab_results.samples import Wells
from ...core.progress import Progress
from ...core.text import listed, tr
from ..sheets import Sheet
from .dates import readings_of
from .quantities import is_quality_control
from .search import best_in, check_single, mentions, not_found, texts_of
from .selection import ALL, ImportOptions, parted
from .source import Source, naming
from .table import ResultTable
from .wells import HEADER_ROWS, WellMatcher
from .words import key

_NOT_A_NAME = re.compile(
    r"(?<![^\W_])((sheet|hoja|tabelle|feuil|blad|table|round|event|q)[ _]?\d+|(19|20)\d\d[\d_.-]*"
    r"|results?|data|lab|samples?|spring|summer|autumn|fall|winter)(?![^\W_])",
    re.I,
)


def find_sources(
    sheets: Sequence[Sheet],
    wells: Wells,
    options: ImportOptions,
    analytes: Sequence[str],
    told: tuple[list[str], list[str]],
    progress: Progress,
) -> list[Source]:
    """Return the tables to read. `told` takes the notes and the warnings.

    One analyte from one file is read from one sheet, unless more are asked for.
    """
    files = list(dict.fromkeys(sheet.file for sheet in sheets))
    chosen = _named_sheets(sheets, options.sheet, len(files) > 1)
    single = len(analytes) == 1 and analytes[0] != ALL
    matchers = {name: WellMatcher(names) for name, names in wells.names.items()}
    found: list[tuple[int, ResultTable]] = []
    for file in dict.fromkeys(sheet.file for sheet in chosen):
        own, count = [sheet for sheet in chosen if sheet.file == file], len(found)
        named = _named_columns(own, options.columns, chosen)
        for sheet in own:
            progress.advance(0.0)
            texts = set() if single or analytes == [ALL] else texts_of([sheet])
            hint = next((at for at in analytes if single or mentions(texts, at)), "")
            found += filter(None, [best_in(sheet, matchers, named, hint)])
        if len(found) == count:
            with naming(file if len(files) > 1 else ""):
                raise not_found(own, named)
    tables = [table for _, table in found]
    if len(tables) > 1 and single and len(files) == 1 and not options.sheet:
        best = max(found, key=lambda at: (mentions(texts_of([at[1].sheet]), analytes[0]), at[0]))[1]
        warning = tr(
            "Only the sheet “{name}” was read. SHEET chooses another, or * for all: {others}.",
            name=best.sheet.name,
            others=listed([table.sheet.name for table in tables if table is not best]),
        )
        told[1].append(warning)
        tables = [best]
    elif len(tables) > 1 or not single:
        tables = _of_results(list(map(_dated_by_title, tables)), chosen, options.sheet, told)
        tables = _named_by_titles(tables, analytes) if len(tables) > 1 else tables
    sources = []
    for place, table in enumerate(tables):
        names = [table.sheet.file] * (len(files) > 1) + [table.sheet.name]
        label = ", ".join(dict.fromkeys(names)) if len(tables) > 1 else ""
        with naming(label):
            check_single(table)
        sources.append(Source(table, place, label, wells))
    return sources


def _named_sheets(sheets: Sequence[Sheet], text: str, several_files: bool) -> Sequence[Sheet]:
    """Among several files, one of text has no sheets to choose from, and is always read."""
    present = {key(sheet.name) for sheet in sheets}
    if not text or text.strip() == ALL:
        return sheets
    wanted = parted(text, lambda name: key(name) in present)
    for name in wanted:
        if key(name) not in present:
            message = tr(
                "There is no sheet “{name}”. Choose one of: {names}.",
                name=name,
                names=listed(list(dict.fromkeys(sheet.name for sheet in sheets)), 20),
            )
            raise InputError(message, "SHEET")
    chosen = [
        sheet
        for sheet in sheets
        if key(sheet.name) in map(key, wanted) or (several_files and sheet.delimiter)
    ]
    for file in sorted({sheet.file for sheet in sheets} - {sheet.file for sheet in chosen}):
        message = tr(
            "{file} has none of these sheets. Add one of its own: {names}.",
            file=file,
            names=listed([sheet.name for sheet in sheets if sheet.file == file], 20),
        )
        raise InputError(message, "SHEET")
    return chosen


def _named_columns(
    own: Sequence[Sheet], columns: Mapping[str, str], sheets: Sequence[Sheet]
) -> dict[str, str]:
    """A heading that the user names holds in the files that have it, and each may have its own."""

    def present(some: Sequence[Sheet], text: str) -> str:
        rows = (row for sheet in some for row in sheet.rows[:HEADER_ROWS])
        cells = {key(cell) for row in rows for cell in row.cells}
        return next((name for name in (text, *text.split(";")) if key(name) in cells), "")

    return {
        role: present(own, text) or text
        for role, text in columns.items()
        if present(own, text) or not present(sheets, text)
    }


def _title(sheet: Sheet) -> str:
    return PurePath(sheet.name).stem if sheet.delimiter else sheet.name


def _has_dates(table: ResultTable) -> bool:
    said = [*(column.said for column in table.columns), *table.sections.values()]
    return "date" in table.roles or any("date" in each for each in said)


def _saying(table: ResultTable, role: str, text: str, note: str) -> ResultTable:
    columns = [replace(each, said={**each.said, role: text}) for each in table.columns]
    return replace(table, columns=columns, notes=(*table.notes, note))


def _dated_by_title(table: ResultTable) -> ResultTable:
    """A sheet for each round may have its date as its name, and nowhere else."""
    title = _title(table.sheet)
    dated = re.search(r"(?<!\d)(19|20)\d\d[-_.]\d\d([-_.]\d\d)?(?!\d)", title)
    text = dated[0] if dated else title
    if _has_dates(table) or not readings_of(text):
        return table
    return _saying(table, "date", text, tr("The date is taken from the name of the sheet or file."))


def _of_results(
    tables: list[ResultTable],
    sheets: Sequence[Sheet],
    asked: str,
    told: tuple[list[str], list[str]],
) -> list[ResultTable]:
    """Pass over the sheets of blanks, and beside dated sheets a summary or a list of wells."""
    dated = {table.sheet.file for table in tables if _has_dates(table)}
    named = asked.strip() not in ("", ALL)

    def is_aside(table: ResultTable) -> bool:
        sheet = table.sheet
        of_controls = is_quality_control(sheet.name) or key(sheet.name) in ("qc", "qaqc")
        undated = sheet.file in dated and not _has_dates(table)
        return not (named or sheet.delimiter) and (of_controls or undated)

    kept = [table for table in tables if not is_aside(table)] or tables
    read = [id(table.sheet) for table in kept]
    if passed := [sheet.name for sheet in sheets if id(sheet) not in read and len(sheet.rows) > 1]:
        sentence = tr(
            "These sheets were not read, since no dated results of wells were found in them: "
            "{sheets}.",
            sheets=listed(passed, 20),
        )
        told[named].append(sentence)
    return kept


def _named_by_titles(tables: list[ResultTable], analytes: Sequence[str]) -> list[ResultTable]:
    """A table that names no analyte is of the one that its sheet or file is named after.

    If no title is that of a single analyte that is asked for, they are all of that one.
    """
    titles = {
        place: _NOT_A_NAME.sub("", _title(table.sheet)).strip(" _-.,")
        for place, table in enumerate(tables)
        if "analyte" not in table.roles and not any("analyte" in at.said for at in table.columns)
    }
    if len(analytes) == 1 and analytes[0] != ALL:
        cells = (texts_of([at.sheet]) for place, at in enumerate(tables) if place not in titles)
        if not any(mentions(texts, analytes[0]) for texts in ({*titles.values()}, *cells)):
            titles = dict.fromkeys(titles, analytes[0])
        titles = {place: title or analytes[0] for place, title in titles.items()}
    for place, title in titles.items():
        if title:
            note = tr("No analyte is named, so the results are taken to be of {name}.", name=title)
            tables[place] = _saying(tables[place], "analyte", title, note)
    return tables
