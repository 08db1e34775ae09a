"""From a table's entries to the samples of one analyte. Every entry is used, or gets a reason."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from datetime import date
from functools import partial

from ...core.errors import InputError
from ...core.lab_results.cautions import of_negative_codes
from ...core.lab_results.samples import LabResults, Sample, Statistic, Wells
from ...core.progress import SILENT, Progress
from ...core.text import listed, tr
from ..sheets import Sheet
from .amounts import NoLimit, UnitConverter, check_result, unit_of
from .analytes import choose_analyte, choose_unit, which_fraction
from .cautions import ResultReview
from .dates import read_dates
from .free_product import names_product
from .heading_rows import is_standard
from .legend import with_legend
from .numbers import NumberReader, split_result
from .quantities import UNSPECIFIED, described, fraction_in, is_quality_control, mixed_fractions
from .reading_notes import reading_notes, reading_warnings
from .rejections import RejectionLog, UnusableEntry
from .search import find_table
from .selection import ImportOptions, entry_test
from .table import Entry
from .units import ConcentrationUnit
from .wells import WellMatcher


def read_results(
    sheets: Sequence[Sheet], wells: Wells, options: ImportOptions, progress: Progress = SILENT
) -> LabResults:
    return _Reading(sheets, wells, options, progress).run()


class _Reading:
    """Each step passes on the entries that survive it, and notes why the others do not."""

    def __init__(
        self, sheets: Sequence[Sheet], wells: Wells, options: ImportOptions, progress: Progress
    ) -> None:
        self.options, self.wells, self.points = options, wells, wells.points
        self.table, other_sheets = find_table(
            sheets, wells, options.columns, options.sheet, options.analyte
        )
        self.matcher = WellMatcher(wells.names[self.table.well_field])
        self.unplaced = WellMatcher(wells.unplaced)
        self.entries = with_legend(list(self.table.entries()), self.table.sheet.comments)
        cells = {cell for entry in self.entries for cell in (entry.value, entry.limit)}
        self.numbers = NumberReader(
            filter(split_result, cells), self.table.sheet.delimiter, options.decimal
        )
        self.rejections = RejectionLog(len(self.table.columns) > 1, progress)
        self.unmatched: dict[str, str] = {}
        self.warnings: list[str] = []
        self.days: dict[str | None, date | None] = {}
        self.rows: dict[str, int] = {}
        self.controls: list[Entry] = []
        self.set_aside: list[tuple[Entry, str]] = []
        if other_sheets:
            self.warnings.append(
                tr(
                    "Only the sheet “{name}” was read. SHEET chooses another: {others}.",
                    name=self.table.sheet.name,
                    others=listed(other_sheets),
                )
            )

    def run(self) -> LabResults:
        options, rejections = self.options, self.rejections
        entries = rejections.sift(self.entries, self._check_shape)
        analyte, fraction, is_wanted = choose_analyte(entries, options.analyte, self.warnings)
        shapeless = len(rejections.lost)
        entries = described(
            rejections.select(entries, is_wanted, tr("another analyte")), options.unit
        )
        rejections.lost[:shapeless] = [
            each for each in rejections.lost[:shapeless] if is_wanted(each[0])
        ]
        entries = rejections.sift(self._within_dates(self._of_wells(entries)), self._check_well)
        entries = self._of_one_fraction(entries, analyte, fraction)
        entries = self._without_copies(
            rejections.sift(entries, partial(check_result, numbers=self.numbers))
        )
        if not entries:
            raise self._nothing_left(analyte)
        entries = self._with_bases_apart(entries)
        unit, units = choose_unit(
            list(map(unit_of, entries)), options.unit, options.file_unit, self.warnings
        )
        entries, samples = self._samples(
            self._of_one_basis(entries, unit, units),
            UnitConverter(self.numbers, units, unit, options.nondetect, options.detection_limit),
        )
        if not samples:
            raise self._nothing_left(analyte)
        review = ResultReview(self.table, self.matcher, self.days, entries, samples)
        notes = self._review(review, analyte, unit)
        unused = sorted(rejections.unused, key=lambda each: (not each.fault, each.line))
        return LabResults(
            analyte,
            unit.name,
            self.matcher.names,
            self.points,
            samples,
            unused,
            self.unmatched,
            [*notes, *reading_notes(self.table)],
            self.warnings,
            options.standard,
        )

    def _of_wells(self, entries: list[Entry]) -> list[Entry]:
        """Keep what the filter allows, but no blanks and no rows of standards."""
        rejections, table = self.rejections, self.table
        if self.options.filter:
            test = entry_test(self.options.filter, table.headings, self.wells, self.matcher)
            entries = rejections.select(entries, test, tr("excluded by the row filter"))
        strangers = {
            each for each in {entry.well for entry in entries} if not self.matcher.rows(each)
        }
        if standards := set(filter(is_standard, strangers)):
            reason = tr("a standard, not a result")
            entries = rejections.select(entries, lambda entry: entry.well not in standards, reason)
        places = table.roles.get("kind", ())

        def is_sample(entry: Entry) -> bool:
            kinds = ["".join(entry.row.cells[place : place + 1]) for place in places]
            return not any(
                map(is_quality_control, [*kinds, entry.well * (entry.well in strangers)])
            )

        self.controls = [entry for entry in entries if not is_sample(entry)]
        if len(self.controls) in (0, len(entries)):
            return entries
        return rejections.select(entries, is_sample, tr("a blank or a spiked sample"))

    def _of_one_fraction(self, entries: list[Entry], analyte: str, wanted: str) -> list[Entry]:
        if not wanted:
            if fractions := mixed_fractions(entries):
                raise which_fraction(analyte, fractions, {each.analytes[0] for each in entries})
            return entries

        def is_wanted(entry: Entry) -> bool:
            return wanted == (
                entry.fraction or fraction_in(" ".join(entry.analytes)) or UNSPECIFIED
            )

        return self._choose(entries, is_wanted, tr("another fraction"))

    def _with_bases_apart(self, entries: list[Entry]) -> list[Entry]:
        """A basis is told by the unit, so results on several bases need one."""
        bases = sorted({entry.basis for entry in entries if not unit_of(entry)} - {""})
        if len(bases) < 2:
            return entries
        if self.options.file_unit:
            unit = self.options.file_unit
            return [entry if unit_of(entry) else entry._replace(unit=unit) for entry in entries]
        if any(map(unit_of, entries)):
            return entries
        message = tr(
            "The results have no unit, and are on more than one basis: {bases}. Give their unit, "
            "and choose the basis with UNIT, as in “mg/L as N”.",
            bases=listed(bases),
        )
        raise InputError(message, "FILE_UNIT")

    def _of_one_basis(
        self, entries: list[Entry], unit: ConcentrationUnit, units: dict[str, ConcentrationUnit]
    ) -> list[Entry]:
        others = {
            text for text, own in units.items() if own.kind == unit.kind and own.basis != unit.basis
        }
        if not others:
            return entries
        return self._choose(
            entries, lambda entry: unit_of(entry) not in others, tr("another basis")
        )

    def _choose(
        self, entries: list[Entry], test: Callable[[Entry], bool], reason: str
    ) -> list[Entry]:
        """The other quantity is no fault, but a well's newest result may be of it alone."""
        self.set_aside += [(entry, reason) for entry in entries if not test(entry)]
        return self.rejections.select(entries, test, reason)

    def _check_shape(self, entry: Entry) -> None:
        cells, headings = entry.row.cells, self.table.headings
        if cells == headings:
            raise UnusableEntry(tr("the headings again"))
        if self.table.sheet.delimiter and any(cells[len(headings) :]):
            raise UnusableEntry(tr("more cells than headings, so its columns may have shifted"))
        if "analyte" in self.table.roles and not any(entry.analytes):
            raise UnusableEntry(tr("no analyte"))

    def _within_dates(self, entries: list[Entry]) -> list[Entry]:
        options = self.options
        first, last = options.date_from or date.min, options.date_to or date.max
        if first > last:
            message = tr("{first} is after {last}. Swap the dates.", first=first, last=last)
            raise InputError(message, "DATE_FROM")
        lines = {
            entry.date: entry.row.line for entry in reversed(self.entries) if entry.date is not None
        }
        if not lines:
            if options.date_from or options.date_to:
                message = tr(
                    "A date window needs dates, and no column of them was recognised. Name it."
                )
                raise InputError(message, "DATE_COLUMN")
            return entries
        self.days.update(
            read_dates(
                dict(sorted(lines.items(), key=lambda each: each[1])),
                options.date_order,
                self.table.sheet.from_1904,
                self.warnings,
            ).items()
        )

        def check(entry: Entry) -> None:
            if self.days.get(entry.date) is None:
                raise UnusableEntry(
                    tr("“{text}” is not a date", text=entry.date) if entry.date else tr("no date")
                )

        return self.rejections.select(
            self.rejections.sift(entries, check),
            lambda entry: first <= (self.days[entry.date] or first) <= last,
            tr("outside the date window"),
        )

    def _check_well(self, entry: Entry) -> None:
        if entry.well in self.rows:
            return
        if not entry.well:
            raise UnusableEntry(tr("no well name"))
        rows = self.matcher.rows(entry.well)
        if not rows and self.unplaced.rows(entry.well):
            raise UnusableEntry(tr("the well has no coordinates"))
        if not rows:
            if entry.well not in self.unmatched:
                self.unmatched[entry.well] = (
                    self.matcher.nearest(entry.well) if len(self.unmatched) < 200 else ""
                )
            nearest = self.unmatched[entry.well]
            raise UnusableEntry(
                tr("no such well; the nearest spelling is “{name}”", name=nearest)
                if nearest
                else tr("no such well")
            )
        if (self.points[rows] != self.points[rows[0]]).any():
            raise UnusableEntry(tr("several wells at different places have this name"))
        self.rows[entry.well] = rows[0]

    def _without_copies(self, entries: list[Entry]) -> list[Entry]:
        """Count a row once if it was pasted twice. Without dates, equal rows may be two samples."""
        seen: dict[tuple[object, ...], int] = {}

        def check(entry: Entry) -> None:
            first = seen.setdefault((*entry[1:], *entry.row.cells), entry.row.line)
            if first != entry.row.line:
                raise UnusableEntry(tr("an exact duplicate of line {line}", line=first))

        return self.rejections.sift(entries, check) if self.days else entries

    def _samples(
        self, entries: list[Entry], converter: UnitConverter
    ) -> tuple[list[Entry], list[Sample]]:
        samples, bare = [], []

        def convert(entry: Entry) -> None:
            try:
                amount = converter.amount(entry)
            except NoLimit:
                bare.append(entry)
                raise
            samples.append(
                Sample(self.rows[entry.well], self.days.get(entry.date), *amount, entry.row.line)
            )

        used = self.rejections.sift(entries, convert)
        self._check_bare(bare, samples)
        return used, samples

    def _check_bare(self, bare: list[Entry], samples: list[Sample]) -> None:
        """Leaving out a non-detect would raise a well's value, unless it is superseded."""
        latest = {
            sample.well: sample.day or date.min
            for sample in sorted(samples, key=lambda each: each.day or date.min)
        }
        for entry in bare:
            day = self.days.get(entry.date) or date.max
            if self.options.statistic is not Statistic.LATEST or day >= latest.get(
                self.rows[entry.well], date.min
            ):
                message = tr(
                    "Line {line} is a non-detect (“{text}”) with no limit, so its value is "
                    "ambiguous. Give the limit, or count non-detects as zero with NONDETECT.",
                    line=entry.row.line,
                    text=entry.value or entry.qualifier,
                )
                raise InputError(message, "DETECTION_LIMIT")

    def _nothing_left(self, analyte: str) -> InputError:
        message = tr(
            "No result of {analyte} is left to use: {reasons}.",
            analyte=analyte or tr("the analyte"),
            reasons=self.rejections.reasons(),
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

    def _review(self, review: ResultReview, analyte: str, unit: ConcentrationUnit) -> list[str]:
        """Add the warnings, and return those remarks that need none."""
        options, warnings = self.options, self.warnings
        latest = options.statistic is Statistic.LATEST
        warnings += review.dropped([*self.rejections.lost, *self.set_aside], latest)
        if not names_product(analyte):
            window = (options.date_from or date.min, options.date_to or date.max)
            warnings += review.free_product(self.entries, *window)
        warnings += review.disagreements(unit, latest)
        warnings += [*review.aquifers(self.wells), *review.kinds(self.controls)]
        warnings += [*review.unstated_fractions(), *review.several_codes()]
        warnings += [*review.twin_columns(), *self.table.warnings]
        warnings += of_negative_codes(review.samples, self.matcher.names, unit.name)
        stale = review.stale() if latest else []
        if not options.date_from:
            warnings += [f"{each} {tr('DATE_FROM leaves them out.')}" for each in stale]
        warnings += reading_warnings(review, self.rejections, self.unmatched, self.numbers)
        return stale if options.date_from else []
