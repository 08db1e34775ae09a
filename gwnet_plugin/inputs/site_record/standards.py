"""The standard of each analyte: from one number, from a table, or as the samples carry it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...core.analyte import Analyte
from ...core.attributes import as_text
from ...core.errors import ABSURD, InputError
from ...core.text import listed, tr
from ...files.lab_results.analytes import same_name
from ...files.lab_results.columns import role_of
from ...files.lab_results.numbers import NumberReader
from ...files.lab_results.quantities import basis_in
from ...files.lab_results.units import is_any_unit, parse_unit, plain_basis, split_unit
from ...files.lab_results.wells import HEADER_ROWS
from ...files.lab_results.words import key, vocabulary, words
from ...files.sheets import Row, Sheet, clean
from ...job import Job
from ..tables import chosen_sheets
from .analytes import matching

_HEADINGS = tuple(
    map(
        vocabulary,
        (
            "standard standards std norma norm estandar normwaarde",
            "mcl goal cleanup criterion criteria guideline threshold target objective gwps eqs dws "
            "grenzwert schwellenwert prufwert interventiewaarde seuil",
            "limit limite level action screening value valor valeur wert waarde concentration conc",
        ),
    )
)
"""The words of a column of standards, surest first."""
_ASIDES = vocabulary("source basis reference type name note notes date detection reporting")
_NONE = ("", "none", "no", "na", "nostandard", "ns", "ne", "null", "nan", "ninguno", "ninguna")
_VALENCE = re.compile(r"\b(VI|IV|V|II|III)\b|\b\d\+|\+\d\b|valent")
_AMOUNT = re.compile(r"[<≤=\s]*([-+]?[\d.,][\d.,'’ ]*(?:[eE][-+]?\d+)?)\s*(.*)")


@dataclass(frozen=True)
class _Standard:
    """A row of the table, still as text."""

    line: int
    name: str
    text: str
    unit: str


def with_standards(job: Job, analytes: Sequence[Analyte], needed: bool = False) -> list[Analyte]:
    """Give each analyte its standard in its own unit: by `STANDARD`, by `STANDARDS`, or its own.

    Where one is `needed`, an analyte with none is refused, unless the table says that it has none.
    """
    if (number := job.optional_number("STANDARD")) is not None:
        if len(analytes) > 1:
            message = tr(
                "One standard cannot serve several analytes: {names}. Give a table of standards "
                "(STANDARDS), or choose one analyte (ANALYTE).",
                names=_quoted(analytes),
            )
            raise InputError(message, "STANDARD")
        job.unused(["STANDARDS"], "STANDARD")
        return [each.with_standard(number) for each in analytes]
    rows, numbers = _read_table(job) if job.given("STANDARDS") else ([], NumberReader((), ","))
    found = _rows_by_analyte(rows, [each.name for each in analytes])
    analytes = [
        replace(each, standard=_level(job, each, own, numbers)) if own else each
        for each, own in zip(analytes, found)
    ]
    missing = [each for each, own in zip(analytes, found) if each.standard is None and not own]
    if missing and needed:
        raise _no_standard(job, missing, len(analytes))
    if rows and not any(found):
        message = tr(
            "None of its analytes ({names}) is among the results, so it plays no part. Name them "
            "as the results do: {others}.",
            names=listed([row.name for row in rows]),
            others=_quoted(analytes),
        )
        job.warn(message, "STANDARDS")
    return list(analytes)


def check_any_standard(job: Job, analytes: Sequence[Analyte]) -> None:
    if len(analytes) == 1 and not analytes[0].standard:
        raise _no_standard(job, analytes, 1)
    if not any(each.standard for each in analytes):
        message = tr(
            "There is no standard for any of {names}. Give a table of standards (STANDARDS) with "
            "the columns analyte, standard and unit; or choose one analyte (ANALYTE), and give its "
            "standard as a number (STANDARD).",
            names=_quoted(analytes),
        )
        raise InputError(message, "STANDARDS")


def _quoted(analytes: Sequence[Analyte]) -> str:
    return listed([f"“{each.name}”" if each.name else tr("the analyte") for each in analytes], 20)


def _no_standard(job: Job, missing: Sequence[Analyte], count: int) -> InputError:
    problem = tr("There is no standard for {names}.", names=_quoted(missing))
    if count == 1:
        remedy = tr(
            "Give it as a number (STANDARD), or add it to a table of standards (STANDARDS)."
        )
        return InputError(
            f"{problem} {remedy}", "STANDARDS" if job.given("STANDARDS") else "STANDARD"
        )
    remedy = tr("Add each to the table of standards (STANDARDS), with “none” if it has none.")
    if "ANALYTE" in job.algorithm.parameters:
        remedy += " " + tr("Or choose the analytes to work on (ANALYTE).")
    return InputError(f"{problem} {remedy}", "STANDARDS")


def _rows_by_analyte(rows: Sequence[_Standard], names: Sequence[str]) -> list[list[_Standard]]:
    """An analyte's own name holds over a shorter one, and that over a longer one."""
    meant = {row.name: _alike(names, row.name) for row in rows}

    def of(name: str) -> list[_Standard]:
        if not name:
            return list(rows) if len(meant) == len(names) == 1 else []
        own = [row for row in rows if same_name(row.name, name)]
        if own := own or [row for row in rows if name in meant[row.name]]:
            return own
        longer = _alike([each for each in meant if not meant[each]], name)
        return [row for row in rows if row.name in longer]

    return list(map(of, names))


def _alike(names: Sequence[str], wanted: str) -> list[str]:
    """The standard of chromium is not that of hexavalent chromium."""
    return [
        at
        for at in matching(names, wanted)
        if bool(_VALENCE.search(at)) == bool(_VALENCE.search(wanted))
    ]


def _level(
    job: Job, analyte: Analyte, rows: Sequence[_Standard], numbers: NumberReader
) -> float | None:
    """Of one standard that is stated in several ways, take the way that converts."""
    levels, refusals = set(), []
    for row in (row for row in rows if key(row.text) not in _NONE):
        try:
            levels.add(_converted(job, analyte, row, numbers))
        except InputError as refusal:
            refusals.append(refusal)
    if refusals and not levels:
        raise refusals[0]
    if levels and max(levels) > 1.001 * min(levels):
        message = tr(
            "Rows {lines} give different standards for {analyte}. Keep the one that applies.",
            lines=listed([row.line for row in rows]),
            analyte=analyte.name or rows[0].name,
        )
        raise InputError(message, "STANDARDS")
    return min(levels, default=None)


def _converted(job: Job, analyte: Analyte, row: _Standard, numbers: NumberReader) -> float:
    amount = _AMOUNT.fullmatch(row.text)
    try:
        level = numbers.read(amount[1].strip(), row.line) if amount else None
    except InputError:
        level = None
    if not (amount and level and 0 < level < ABSURD) or re.match(r"[-–/]|to\b", amount[2]):
        message = tr(
            "The standard of {analyte} is “{text}”. Give one number above 0, with no separator of "
            "thousands, or “none”.",
            analyte=row.name,
            text=row.text,
        )
        raise InputError(message, "STANDARDS")
    written = amount[2].strip("()[]* ") or row.unit
    if not (written and analyte.unit):
        if analyte.unit or written:
            message = tr(
                "Of the results and the standard of {analyte}, only one has a unit. Both are "
                "taken to be in {unit}.",
                analyte=row.name,
                unit=analyte.unit or written,
            )
            job.warn(message, "STANDARDS")
        return level
    own, target = (
        replace(unit, basis=unit.basis or plain_basis(basis_in(name)))
        for unit, name in (
            (parse_unit(written), row.name),
            (parse_unit(analyte.unit), analyte.name),
        )
    )
    # Only one side may state a basis, as "mg/L as N" beside "mg/L".
    own = own if own.basis and target.basis else replace(own, basis=target.basis)
    if (factor := own.factor_to(target)) is None:
        message = tr(
            "The standard of “{name}” is in {unit}, which does not convert to the {target} of "
            "“{analyte}”. Give it in {target}.",
            name=row.name,
            unit=written,
            target=analyte.unit,
            analyte=analyte.name or row.name,
        )
        raise InputError(message, "STANDARDS")
    return float(f"{level * factor:.12g}")


def _read_table(job: Job) -> tuple[list[_Standard], NumberReader]:
    if file := job.host.table_file("STANDARDS", job.value("STANDARDS")):
        sheets = chosen_sheets(job, "STANDARDS", *file)
        job.note_layer("STANDARDS", file[0].name, tr("a table"))
    else:
        lines = zip(*([name, *own] for name, own in job.features("STANDARDS").columns.items()))
        rows = [Row(at, [clean(as_text(cell)) for cell in own]) for at, own in enumerate(lines)]
        sheets = [Sheet("", rows)]
    found = [
        (columns[0], start, columns[1:], sheet)
        for sheet in sheets
        for start, header in enumerate(sheet.rows[:HEADER_ROWS])
        if (columns := _columns(header.cells, sheet.rows[start + 1 : start + 50]))
    ]
    if not found:
        message = tr(
            "No columns of analytes and of standards were recognised among {fields}. Name them "
            "“analyte”, “standard” and “unit”.",
            fields=listed([at for sheet in sheets for row in sheet.rows[:1] for at in row.cells]),
        )
        raise InputError(message, "STANDARDS")
    _, start, (names, levels, units), sheet = min(found, key=lambda each: each[:2])
    usual, standards = split_unit(sheet.rows[start].cells[levels])[1], []
    for line, cells in sheet.rows[start + 1 :]:
        name, text, unit = (
            cells[at] if 0 <= at < len(cells) else "" for at in (names, levels, units)
        )
        name, after = split_unit(name)
        standards += [_Standard(line, name, text, unit or usual or after)] if name else []
    return standards, NumberReader([each.text for each in standards], sheet.delimiter)


def _columns(headings: Sequence[str], rows: Sequence[Row]) -> tuple[int, int, int, int] | None:
    """Return the doubt in a row of headings, and its columns of analytes, standards and units."""
    roles = [role_of(heading)[0] for heading in headings]
    own = [words(split_unit(heading)[0]) for heading in headings]
    cells = [{at for row in rows for at in row.cells[n : n + 1]} - {""} for n in range(len(own))]
    places = [at for at, heading in enumerate(headings) if heading]
    units = [at for at in places if roles[at] == "unit" or own[at] & {"unit", "units"}]
    units = units or [at for at in places if cells[at] and all(map(is_any_unit, cells[at]))]
    numeric = [at for at in places if any(map(_AMOUNT.fullmatch, cells[at])) or not cells[at]]
    names = sorted(
        (at for at in places if roles[at] == "analyte"), key=lambda at: role_of(headings[at])
    )
    levels = [
        (rank, at)
        for rank, known in enumerate(_HEADINGS)
        for at in places
        if own[at] & known and not own[at] & _ASIDES and at not in (*units, *names)
    ]
    rest = [at for at in numeric if at not in (*units, *names) and key(headings[at]) != "fid"]
    levels = levels or [(len(_HEADINGS), at) for at in rest if names and len(rest) == 1]
    if not levels:
        return None
    rank, level = min(levels, key=lambda each: (each[1] not in numeric, each))
    worded = [
        at for at in places if at not in (level, *units) and not all(map(str.isdecimal, cells[at]))
    ]
    if not (names or worded):
        return None
    return rank + 10 * (not names), (names or worded)[0], level, units[0] if units else -1
