"""What the user is told of how a file was read."""

from __future__ import annotations

from collections.abc import Mapping

from ...core.text import listed, tr
from .cautions import ResultReview
from .numbers import NumberReader
from .rejections import RejectionLog
from .table import ResultTable
from .unread import unread_warnings


def reading_warnings(
    review: ResultReview,
    rejections: RejectionLog,
    unmatched: Mapping[str, str],
    numbers: NumberReader,
) -> list[str]:
    warnings: list[str] = []
    table, samples, warn = review.table, review.samples, warnings.append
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
    if numbers.settled:
        line, text, value = numbers.settled
        warn(
            tr(
                "“{text}” on line {line} was read as {value}, to agree with the other "
                "numbers. DECIMAL overrides that.",
                text=text,
                line=line,
                value=f"{value:g}",
            )
        )
    if above := [sample.line for sample in samples if ">" in sample.qualifier]:
        warn(
            tr(
                "Results above the range (>) are taken at the value given: lines {lines}.",
                lines=listed(above),
            )
        )
    if not review.days and len(samples) > len({sample.well for sample in samples}):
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
    warnings += unread_warnings(table, review.entries, remedies)
    if table.sheet.formatted_flags:
        warn(
            tr(
                "The workbook has a number format that shows < or U. Such marks are not part "
                "of the values, so those non-detects are read as detected. Save the sheet as "
                "CSV to keep them."
            )
        )
    return warnings


def reading_notes(table: ResultTable) -> list[str]:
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
