"""From a table's entries to the samples of one analyte. Every entry is used, or gets a reason."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from ...core.errors import InputError
from ...core.lab_results import LabResults, NonDetect, Sample, Statistic, Unused, Wells
from ...core.progress import SILENT, Progress
from ...core.text import listed, tr
from ..sheets import Sheet
from .analytes import choose_analyte, choose_unit
from .dates import Order, read_dates
from .layout import Entry, find_table
from .numbers import Mark, Numbers, is_nondetect, is_rejected, split_result
from .units import Unit, parse_unit, split_unit
from .wells import Matcher

RowFilter = Callable[[Sequence[str]], Callable[[Sequence[str]], bool]]
"""Given the headings, returns the test of a row's cells."""


@dataclass(frozen=True)
class Request:
    """The settings, named as the algorithm's parameters are. `columns` gives headings by role."""

    analyte: str = ""
    unit: str = ""
    statistic: Statistic = Statistic.LATEST
    nondetect: NonDetect = NonDetect.HALF
    date_from: date | None = None
    date_to: date | None = None
    filter: RowFilter | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    sheet: str = ""
    decimal: Mark = Mark.AUTOMATIC
    date_order: Order = Order.AUTOMATIC
    detection_limit: float | None = None
    file_unit: str = ""


class _Unusable(Exception):
    """An entry is at fault; the argument is the reason."""


def read_results(
    sheets: Sequence[Sheet], wells: Wells, request: Request, progress: Progress = SILENT
) -> LabResults:
    return _Reading(sheets, wells, request, progress).run()


class _Reading:
    """Each step passes on the entries that survive it, and notes why the others do not."""

    def __init__(
        self, sheets: Sequence[Sheet], wells: Wells, request: Request, progress: Progress
    ) -> None:
        self.request, self.progress, self.points = request, progress, wells.points
        self.table, other_sheets = find_table(sheets, wells, request.columns, request.sheet)
        self.matcher = Matcher(wells.names[self.table.well_field])
        self.entries = list(self.table.entries())
        cells = (cell for entry in self.entries for cell in (entry.value, entry.limit))
        self.numbers = Numbers(
            filter(split_result, cells), self.table.sheet.delimiter, request.decimal
        )
        self.unused: list[Unused] = []
        self.unmatched: dict[str, str] = {}
        self.warnings: list[str] = []
        self.days: dict[str | None, date | None] = {}
        self.rows: dict[str, int] = {}
        if other_sheets:
            self.warnings.append(
                tr(
                    "Only the sheet “{name}” was read. SHEET chooses another: {others}.",
                    name=self.table.sheet.name,
                    others=listed(other_sheets),
                )
            )

    def run(self) -> LabResults:
        request = self.request
        entries = self._sift(self.entries, self._check_shape)
        analyte, is_wanted = choose_analyte(entries, request.analyte, self.warnings)
        entries = self._select(entries, is_wanted, tr("another analyte"))
        if request.filter:
            test = request.filter(self.table.headings)
            entries = self._select(
                entries, lambda entry: test(entry.row.cells), tr("excluded by the row filter")
            )
        entries = self._sift(self._within_dates(entries), self._check_well)
        entries = self._without_copies(self._sift(entries, self._check_result))
        if not entries:
            raise self._nothing_left(analyte)
        unit, units = choose_unit(
            [_unit_of(entry) for entry in entries], request.unit, request.file_unit, self.warnings
        )
        samples = self._samples(entries, unit, units)
        if not samples:
            raise self._nothing_left(analyte)
        self._warn(entries, samples)
        self.unused.sort(key=lambda each: (not each.fault, each.line))
        return LabResults(
            analyte,
            unit.name,
            self.matcher.names,
            self.points,
            samples,
            self.unused,
            self.unmatched,
            self._notes(),
            self.warnings,
        )

    def _leave_out(self, entry: Entry, reason: str, fault: bool) -> None:
        cells = (
            entry.row.cells
            if len(self.table.columns) == 1
            else [entry.well, entry.analytes[0], entry.date or "", entry.value]
        )
        self.unused.append(
            Unused(entry.row.line, reason, fault, entry.well, " | ".join(filter(None, cells))[:250])
        )

    def _select(
        self, entries: Iterable[Entry], test: Callable[[Entry], bool], reason: str
    ) -> list[Entry]:
        """Keep what the user asked for."""

        def check(entry: Entry) -> None:
            if not test(entry):
                raise _Unusable(reason)

        return self._sift(entries, check, fault=False)

    def _sift(
        self, entries: Iterable[Entry], check: Callable[[Entry], None], fault: bool = True
    ) -> list[Entry]:
        kept = []
        for entry in entries:
            self.progress.advance(0.0)
            try:
                check(entry)
                kept.append(entry)
            except _Unusable as reason:
                self._leave_out(entry, str(reason), fault)
        return kept

    def _check_shape(self, entry: Entry) -> None:
        cells, headings = entry.row.cells, self.table.headings
        if cells == headings:
            raise _Unusable(tr("the headings again"))
        if self.table.sheet.delimiter and any(cells[len(headings) :]):
            raise _Unusable(tr("more cells than headings, so its columns may have shifted"))
        if "analyte" in self.table.roles and not any(entry.analytes):
            raise _Unusable(tr("no analyte"))

    def _within_dates(self, entries: list[Entry]) -> list[Entry]:
        request = self.request
        first, last = request.date_from or date.min, request.date_to or date.max
        if first > last:
            raise InputError(
                tr("{first} is after {last}. Swap the dates.", first=first, last=last), "DATE_FROM"
            )
        lines = {
            entry.date: entry.row.line for entry in reversed(self.entries) if entry.date is not None
        }
        if not lines:
            if request.date_from or request.date_to:
                raise InputError(
                    tr("A date window needs dates, and no column of them was recognised. Name it."),
                    "DATE_COLUMN",
                )
            return entries
        self.days.update(
            read_dates(
                dict(sorted(lines.items(), key=lambda each: each[1])),
                request.date_order,
                self.table.sheet.from_1904,
            ).items()
        )

        def check(entry: Entry) -> None:
            if self.days[entry.date] is None:
                raise _Unusable(
                    tr("“{text}” is not a date", text=entry.date) if entry.date else tr("no date")
                )

        return self._select(
            self._sift(entries, check),
            lambda entry: first <= (self.days[entry.date] or first) <= last,
            tr("outside the date window"),
        )

    def _check_well(self, entry: Entry) -> None:
        if entry.well in self.rows:
            return
        if not entry.well:
            raise _Unusable(tr("no well name"))
        rows = self.matcher.rows(entry.well)
        if not rows:
            if entry.well not in self.unmatched:
                self.unmatched[entry.well] = (
                    self.matcher.nearest(entry.well) if len(self.unmatched) < 200 else ""
                )
            nearest = self.unmatched[entry.well]
            raise _Unusable(
                tr("no such well; the nearest spelling is “{name}”", name=nearest)
                if nearest
                else tr("no such well")
            )
        if (self.points[rows] != self.points[rows[0]]).any():
            raise _Unusable(tr("several wells at different places have this name"))
        self.rows[entry.well] = rows[0]

    def _check_result(self, entry: Entry) -> None:
        result = split_result(entry.value)
        if result is None or (
            result.number and self.numbers.read(result.number, entry.row.line) is None
        ):
            raise _Unusable(tr("“{text}” is not a result", text=entry.value[:40]))
        if is_rejected(_qualifier(entry)):
            raise _Unusable(tr("flagged as rejected or not to be reported"))
        if not result.number and not is_nondetect(_qualifier(entry)):
            raise _Unusable(tr("no result"))

    def _without_copies(self, entries: list[Entry]) -> list[Entry]:
        """Count a row once if it was pasted twice. Without dates, equal rows may be two samples."""
        seen: dict[tuple[object, ...], int] = {}

        def check(entry: Entry) -> None:
            first = seen.setdefault((*entry[1:], *entry.row.cells), entry.row.line)
            if first != entry.row.line:
                raise _Unusable(tr("an exact duplicate of line {line}", line=first))

        return self._sift(entries, check) if self.days else entries

    def _samples(
        self, entries: list[Entry], target: Unit, units: Mapping[str, Unit]
    ) -> list[Sample]:
        samples, bare = [], []

        def convert(entry: Entry) -> None:
            own, line, qualifier = units.get(_unit_of(entry)), entry.row.line, _qualifier(entry)
            factor = own.factor_to(target) if own else None
            result, detected = split_result(entry.value), not is_nondetect(qualifier)
            number = self.numbers.read(result.number, line) if result else None
            limit = self._limit(entry, target, factor)
            if factor is None and (number is not None or own):
                raise _Unusable(
                    tr("{unit} does not convert to {target}", unit=own.name, target=target.name)
                    if own
                    else tr("no unit; FILE_UNIT gives one")
                )
            value = None if number is None or factor is None else float(f"{number * factor:.15g}")
            if not detected:
                limit = (
                    value
                    if value is not None and value > 0
                    else limit or self.request.detection_limit
                )
                # A negative activity flagged as not detected is a measurement, and not a limit.
                if limit is not None or self.request.nondetect is NonDetect.ZERO:
                    value = self.request.nondetect.value * (limit or 0.0)
                elif value is None:
                    bare.append(entry)
                    raise _Unusable(tr("a non-detect with no limit; DETECTION_LIMIT gives one"))
            samples.append(
                Sample(
                    self.rows[entry.well],
                    self.days.get(entry.date),
                    value or 0.0,
                    detected,
                    limit,
                    qualifier,
                    line,
                )
            )

        self._sift(entries, convert)
        self._check_bare(bare, samples)
        return samples

    def _limit(self, entry: Entry, target: Unit, factor: float | None) -> float | None:
        written = split_result(entry.limit)
        limit = self.numbers.read(written.number, entry.row.line) if written else None
        if unit := entry.limit_unit or (written.unit if written else ""):
            own = parse_unit(unit)
            factor = own.factor_to(target if own.basis else Unit("", target.kind, target.size))
        return float(f"{limit * factor:.15g}") if limit and limit > 0 and factor else None

    def _check_bare(self, bare: list[Entry], samples: list[Sample]) -> None:
        """Leaving out a non-detect would raise a well's value, unless it is superseded."""
        latest = {
            sample.well: sample.day or date.min
            for sample in sorted(samples, key=lambda each: each.day or date.min)
        }
        for entry in bare:
            day = self.days.get(entry.date) or date.max
            if self.request.statistic is not Statistic.LATEST or day >= latest.get(
                self.rows[entry.well], date.min
            ):
                message = tr(
                    "Line {line} is a non-detect (“{text}”) with no limit, so its value is "
                    "ambiguous. Give the limit, or count non-detects as zero with NONDETECT.",
                    line=entry.row.line,
                    text=entry.value or entry.qualifier,
                )
                raise InputError(message, "DETECTION_LIMIT")

    def _reasons(self, fault: bool | None = None) -> str:
        counts = Counter(each.reason for each in self.unused if fault in (None, each.fault))
        lines = {each.reason: each.line for each in reversed(self.unused)}
        told = [
            tr(
                "{reason} ({count}, first on line {line})",
                reason=reason,
                count=count,
                line=lines[reason],
            )
            for reason, count in counts.most_common()
        ]
        return listed(told, 5)

    def _nothing_left(self, analyte: str) -> InputError:
        message = tr(
            "No result of {analyte} is left to use: {reasons}.",
            analyte=analyte or tr("the analyte"),
            reasons=self._reasons(),
        )
        if self.unmatched and not self.rows:
            remedy = tr(
                "None of the names, such as {names}, is in the field {field} of the wells, which "
                "has {wells}. Choose the field with those names.",
                names=listed(list(self.unmatched), 3),
                field=self.table.well_field,
                wells=listed(self.matcher.names, 3),
            )
            return InputError(f"{remedy} {message}", "WELL_FIELD")
        return InputError(
            f"{message} {tr('Check the dates, the filter and the columns.')}", "INPUT"
        )

    def _warn(self, entries: list[Entry], samples: list[Sample]) -> None:
        table, warn = self.table, self.warnings.append
        if self.unmatched:
            names = [
                f"{name} → {nearest}?" if nearest else name
                for name, nearest in self.unmatched.items()
            ]
            warn(
                tr(
                    "Results of these wells were left out, since no well has the name (with the "
                    "nearest spelling): {names}.",
                    names=listed(names, 20),
                )
            )
        if faults := sum(each.fault for each in self.unused):
            warn(
                tr(
                    "{count} result(s) could not be used: {reasons}. The UNUSED table lists them.",
                    count=faults,
                    reasons=self._reasons(fault=True),
                )
            )
        if self.numbers.settled:
            line, text, value = self.numbers.settled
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
        if not self.days and len(samples) > len({sample.well for sample in samples}):
            warn(
                tr(
                    "No column of dates was recognised, so a well's results all count as its "
                    "latest. DATE_COLUMN names one."
                )
            )
        for place in table.roles.get("kind", ()):
            kinds = Counter(
                cell for entry in entries for cell in entry.row.cells[place : place + 1] if cell
            )
            if len(kinds) > 1:
                warn(
                    tr(
                        "The results mix several kinds of {column}: {kinds}. If some are blanks "
                        "or not groundwater, set FILTER.",
                        column=table.headings[place],
                        kinds=listed([f"{kind} ({count})" for kind, count in kinds.most_common()]),
                    )
                )

    def _notes(self) -> list[str]:
        table = self.table
        roles = ("well", "analyte", "date", "value", "unit", "qualifier", "limit")
        used = [
            table.headings[table.columns[0].place if role == "value" else table.roles[role][0]]
            for role in roles
            if role in table.roles
        ]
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
        return notes


def _qualifier(entry: Entry) -> str:
    result = split_result(entry.value)
    return " ".join(filter(None, (result.qualifier if result else "", entry.qualifier)))


def _unit_of(entry: Entry) -> str:
    """The unit in the cell itself, in its column, after the analyte's name, or of the limit."""
    result = split_result(entry.value)
    own = (result.unit if result else "") or entry.unit or split_unit(entry.analytes[0])[1]
    return own or (entry.limit_unit if result and not result.number else "")
