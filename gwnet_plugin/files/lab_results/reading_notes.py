"""What the user is told of how a file was read."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ...core.text import listed, tr
from .cautions import ResultReview
from .rejections import RejectionLog
from .source import Source
from .table import Entry, ResultTable
from .unread import unread_warnings


def reading_warnings(
    review: ResultReview, rejections: RejectionLog, unmatched: Mapping[str, str]
) -> list[str]:
    warnings: list[str] = []
    warn = warnings.append
    if unmatched:
        names = [f"{name} → {nearest}?" if nearest else name for name, nearest in unmatched.items()]
        warn(
            tr(
                "Results of these wells were left out, since no well has the name (with the "
                "nearest spelling): {names}.",
                names=listed(names, 20),
            )
        )
    if faults := sum(each.fault for each in rejections.unused):
        warn(
            tr(
                "{count} result(s) could not be used: {reasons}. The UNUSED table lists them.",
                count=faults,
                reasons=rejections.reasons(only_faults=True),
            )
        )
    if above := [
        rejections.line(at.line, at.source) for at in review.samples if ">" in at.qualifier
    ]:
        warn(
            tr(
                "Results above the range (>) are taken at the value given: lines {lines}.",
                lines=listed(above),
            )
        )
    for source, entries in review.parts:
        warnings += map(source.about, _of_source(source, entries))
    return warnings


def _of_source(source: Source, entries: Sequence[Entry]) -> list[str]:
    table, warnings = source.table, list(source.table.warnings)
    warn = warnings.append
    if source.numbers.settled:
        line, text, value = source.numbers.settled
        warn(
            tr(
                "“{text}” on line {line} was read as {value}, to agree with the other "
                "numbers. DECIMAL overrides that.",
                text=text,
                line=line,
                value=f"{value:g}",
            )
        )
    sampled = set() if source.days else {(source.rows[at.well], at.analytes) for at in entries}
    if 0 < len(sampled) < len(entries):
        warn(
            tr(
                "No column of dates was recognised, so a well's results all count as its "
                "latest. DATE_COLUMN names one."
            )
        )
    remedies = {
        "unit": tr("Name it as UNIT_COLUMN if it does."),
        "date": tr("Name it as DATE_COLUMN if those are the days of sampling."),
        "qualifier": tr("Name it as QUALIFIER_COLUMN if it does."),
        "status": tr("FILTER can leave them out."),
    }
    warnings += unread_warnings(table, entries, remedies)
    if table.sheet.formatted_flags:
        warn(
            tr(
                "The workbook has a number format that shows < or U. Such marks are not part "
                "of the values, so those non-detects are read as detected. Save the sheet as "
                "CSV to keep them."
            )
        )
    return warnings


def reading_notes(sources: Sequence[Source]) -> list[str]:
    """Say how each source was read, and once if several were read alike."""
    labels: dict[str, list[str]] = {}
    for source in sources:
        for note in _notes_of(source.table):
            labels.setdefault(note, []).append(source.label)
    read = tr("Files and sheets read: {sources}.", sources=_joined([at.label for at in sources]))
    return [read] * (len(sources) > 1) + [
        note if len(own) == len(sources) else f"{_joined(own)}: {note}"
        for note, own in labels.items()
    ]


def _joined(labels: Sequence[str]) -> str:
    return listed([f"“{label}”" for label in labels], 20)


def _notes_of(table: ResultTable) -> list[str]:
    roles = (
        "well",
        "analyte",
        "date",
        "value",
        "unit",
        "qualifier",
        "limit",
        "fraction",
        "basis",
        "status",
    )
    used = [
        table.headings[table.columns[0].values.place if role == "value" else table.roles[role][0]]
        for role in roles
        if role in table.roles
    ]
    used += [] if table.twin is None else [table.headings[table.twin]]
    notes = [
        tr(
            "Columns read: {columns}. Wells are matched on the field {field}.",
            columns=", ".join(filter(None, used)),
            field=table.well_field,
        )
    ]
    if table.sheet.guessed_encoding:
        notes.append(
            tr(
                "The file is not UTF-8, and was read as Windows-1252. If letters look wrong, "
                "set ENCODING."
            )
        )
    return [*notes, *table.notes]
