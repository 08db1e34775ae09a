"""Which sheets of the files are read."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ...core.errors import InputError
from ...core.lab_results.samples import Wells
from ...core.progress import Progress
from ...core.text import listed, tr
from ..sheets import Sheet
from .columns import roles_in
from .quantities import without_fraction
from .search import best_in, check_single, mentions, not_found, texts_of
from .selection import ALL, ImportOptions, parted
from .sheet_titles import (
    dated_by_title,
    has_dates,
    is_set_aside,
    named_by_titles,
    of_one_well,
    parted_by_titles,
    title_of,
)
from .source import Source, naming
from .table import ResultTable
from .units import is_unit
from .wells import HEADER_ROWS, WellMatcher
from .words import key


def find_sources(
    sheets: Sequence[Sheet],
    wells: Wells,
    options: ImportOptions,
    analytes: Sequence[str],
    told: tuple[list[str], list[str]],
    progress: Progress,
    one_sheet: bool = False,
) -> list[Source]:
    """Return the tables to read. `told` takes the notes and the warnings.

    A file that only lists the wells is passed over.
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
            best = best_in(sheet, matchers, named, hint)
            if not best and any(each.rows(title_of(sheet)) for each in matchers.values()):
                best = best_in(of_one_well(sheet), matchers, named, hint)
            found += filter(None, [best])
        if len(found) == count and not (len(files) > 1 and all(map(_places_wells, own))):
            with naming(file if len(files) > 1 else ""):
                raise not_found(own, named)
    tables = [table for _, table in found]
    if not tables:
        raise not_found(chosen, options.columns)
    if len(tables) > 1 or len(files) > 1 or not single:
        tables = _of_results(list(map(dated_by_title, tables)), chosen, options.sheet, told)
    # With no dates, nothing tells which of several sheets of an analyte is the latest.
    one_sheet |= not any(map(has_dates, tables))
    if single and len(files) == 1 and not options.sheet and one_sheet:
        kept = [at for at in found if any(at[1].sheet is table.sheet for table in tables)]
        tables = [_fullest(kept, analytes[0], told[1])]
    if len(tables) > 1:
        tables = named_by_titles(parted_by_titles(tables), analytes)
    sources = []
    for place, table in enumerate(tables):
        names = [table.sheet.file] * (len(files) > 1) + [table.sheet.name]
        label = ", ".join(dict.fromkeys(names)) if len(tables) > 1 else ""
        with naming(label):
            check_single(table)
        sources.append(Source(table, place, label, wells))
    return sources


def sheets_of_analyte(sheets: Sequence[Sheet], options: ImportOptions) -> list[Sheet]:
    """Return the sheets of one workbook that mention the analyte, if some others do not."""
    if options.sheet or len({sheet.file for sheet in sheets}) > 1 or len(sheets) < 2:
        return []
    names = options.analyte, without_fraction(options.analyte)
    own = [at for at in sheets if any(mentions(texts_of([at]), name) for name in names)]
    return own if len(own) < len(sheets) else []


def _fullest(
    found: Sequence[tuple[int, ResultTable]], analyte: str, warnings: list[str]
) -> ResultTable:
    if len(found) > 1:
        found = [at for at in found if mentions(texts_of([at[1].sheet]), analyte)] or found
    best = max(found, key=lambda at: at[0])[1]
    if len(found) > 1:
        warning = tr(
            "Only the sheet “{name}” was read. SHEET chooses another, or * for all: {others}.",
            name=best.sheet.name,
            others=listed([table.sheet.name for _, table in found if table is not best]),
        )
        warnings.append(warning)
    return best


def _places_wells(sheet: Sheet) -> bool:
    """Tell a list of wells, which has coordinates and neither results nor their dates."""
    headings = (set(roles_in(row.cells, {})) for row in sheet.rows[:HEADER_ROWS])
    roles = next((each for each in headings if {"x", "y"} <= each), None)
    return roles is not None and not roles & {"value", "analyte", "date"}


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


def _of_results(
    tables: list[ResultTable],
    sheets: Sequence[Sheet],
    asked: str,
    told: tuple[list[str], list[str]],
) -> list[ResultTable]:
    """Pass over sheets of blanks or of soil, and beside dated ones a summary or a list of wells."""
    dated = {table.sheet.file for table in tables if has_dates(table)}
    named = asked.strip() not in ("", ALL)

    def is_aside(table: ResultTable) -> bool:
        sheet = table.sheet
        undated = sheet.file in dated and not has_dates(table)
        if sheet.delimiter:
            has_units = any(is_unit(column.values.unit) for column in table.columns)
            return bool(dated) and _places_wells(sheet) and not (has_units or has_dates(table))
        return not named and (undated or is_set_aside(sheet))

    kept = [table for table in tables if not is_aside(table)] or tables
    read = {(table.sheet.file, table.sheet.name) for table in kept}
    unread = [
        sheet for sheet in sheets if (sheet.file, sheet.name) not in read and len(sheet.rows) > 1
    ]
    if by_name := [sheet.name for sheet in unread if is_set_aside(sheet)]:
        sentence = tr(
            "These sheets were not read, since by their names they hold quality controls, "
            "other media or superseded results: {sheets}.",
            sheets=listed(by_name, 20),
        )
        told[named].append(sentence)
    if passed := [sheet.name for sheet in unread if not is_set_aside(sheet)]:
        sentence = tr(
            "These sheets were not read, since no dated results of wells were found in them: "
            "{sheets}.",
            sheets=listed(passed, 20),
        )
        told[named].append(sentence)
    return kept
