"""From the files' entries to each analyte's samples. Every entry is used, or gets a reason."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from ...core.errors import InputError
from ...core.lab_results.samples import AnalyteResults, LabResults, Readings, Wells
from ...core.progress import SILENT, Part, Progress
from ...core.text import listed, tr
from ..sheets import Sheet
from .admission import Admission
from .analytes import choose_analyte
from .cautions import ResultReview
from .conversion import Conversion
from .free_product import names_product
from .quantities import described
from .reading_notes import reading_notes, reading_warnings
from .readings import Measured, measured_in, read_readings
from .rejections import RejectionLog
from .search import mentions, texts_of
from .selection import ALL, ImportOptions
from .several_analytes import Quantity, asked_for, quantities, wanted_analytes
from .sheet_choice import find_sources, sheets_of_analyte
from .site_notes import (
    analyte_cautions,
    gathered,
    of_aquifers,
    of_readings,
    of_several_aquifers,
    of_stale,
    of_units,
)
from .table import Entry
from .units import parse_unit
from .well_traits import read_aquifers, read_roles, without_blanks


def read_results(
    sheets: Sequence[Sheet], wells: Wells, options: ImportOptions, progress: Progress = SILENT
) -> LabResults:
    """Read the sheets of one file or of several."""
    try:
        return _Reading(sheets, wells, options, progress).run()
    except InputError as error:
        # A sheet of other things does not stop the reading of one analyte.
        if not (own := sheets_of_analyte(sheets, options)):
            return _of_one_sheet(sheets, wells, options, progress, error)
        refusal = str(error)
    results = _Reading(own, wells, options, progress).run()
    warning = tr(
        "Only the sheets that mention the analyte were read ({sheets}). Reading the others failed: "
        "{cause}",
        sheets=listed([sheet.name for sheet in own]),
        cause=refusal,
    )
    return replace(results, warnings=[warning, *results.warnings])


def _of_one_sheet(
    sheets: Sequence[Sheet],
    wells: Wells,
    options: ImportOptions,
    progress: Progress,
    refusal: InputError,
) -> LabResults:
    """Where a workbook's sheets are of several analytes or fractions, the fullest is read."""
    of_a_book = len(sheets) > 1 and len({sheet.file for sheet in sheets}) == 1
    present = not options.analyte or mentions(texts_of(sheets), options.analyte)
    if of_a_book and present and refusal.parameter == "ANALYTE" and not options.sheet:
        with suppress(InputError):
            return _Reading(sheets, wells, options, progress, one_sheet=True).run()
    raise refusal


class _Reading:
    def __init__(
        self,
        sheets: Sequence[Sheet],
        wells: Wells,
        options: ImportOptions,
        progress: Progress,
        one_sheet: bool = False,
    ) -> None:
        self.options, self.wells, self.progress = options, wells, progress
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self.wanted = wanted_analytes(options.analyte, sheets)
        self.several = len(self.wanted) > 1 or self.wanted == [ALL]
        told = (self.notes, self.warnings)
        self.sources = sources = find_sources(
            sheets, wells, options, self.wanted, told, progress, one_sheet
        )
        self.rejections = RejectionLog(
            [each.label for each in sources],
            [len(each.table.columns) > 1 for each in sources],
            Part(progress, 0.0, 0.0),
        )
        self.admission = Admission(sources, wells, options, self.rejections, self.warnings)
        self.readings = Readings()

    def run(self) -> LabResults:
        options, sources, admission = self.options, self.sources, self.admission
        converted = self._several() if self.several else self._one()
        review = ResultReview(
            sources,
            [entry for _, each in converted for entry in each.entries],
            [sample for _, each in converted for sample in each.samples],
        )
        self.progress.advance(0.9)
        if options.standard is not None and len(converted) > 1:
            message = tr(
                "One standard cannot hold for several analytes ({names}). Give a table of them as "
                "STANDARDS.",
                names=listed([name for name, _ in converted], 5),
            )
            raise InputError(message, "STANDARD")
        used = sorted(review.last_days)
        aquifers = read_aquifers(self.wells, sources, options.aquifer_field)
        aquifers, of_blanks = without_blanks(aquifers, used, review.names)
        roles = read_roles(self.wells, sources, options.role_field)
        if not names_product(converted[0][0]):
            self.warnings += review.free_product(*admission.window)
        self.notes += of_aquifers(aquifers, roles, used)
        self.warnings += [] if self.several else of_several_aquifers(aquifers, used, review.names)
        self.warnings += [*filter(None, [of_blanks]), *review.twin_columns()]
        self.warnings += review.kinds()
        self.warnings += reading_warnings(review, self.rejections, admission.unmatched)
        if overlaps := sum(each.overlaps for _, each in converted):
            sentence = tr(
                "Results that are in more than one file or sheet were counted once: {count}.",
                count=overlaps,
            )
            self.notes.append(sentence)
        self.notes += [
            *admission.notes,
            *of_readings(self.readings if self.several else Readings()),
            *reading_notes(sources),
        ]
        unused = self.rejections.unused
        unused.sort(key=lambda each: (not each.fault) << 60 | each.source << 40 | each.line)
        return LabResults(
            [
                AnalyteResults(name, at.unit.name, at.samples, options.standard)
                for name, at in converted
            ],
            review.names,
            self.wells.points,
            aquifers.cells,
            roles.cells,
            [each.origin for each in sources],
            admission.rounds,
            admission.chosen,
            self.readings,
            unused,
            admission.unmatched,
            self.notes,
            self.warnings,
        )

    def _one(self) -> list[tuple[str, Conversion]]:
        options, rejections, admission = self.options, self.rejections, self.admission
        entries = admission.read(Part(self.progress, 0.1, 0.4))
        analyte, fraction, is_wanted = choose_analyte(entries, self.wanted[0], self.warnings)
        apart = self._apart(entries)
        rejections.lost[:] = [each for each in rejections.lost if is_wanted(each[0])]
        entries = rejections.select(entries, is_wanted, tr("another analyte"))
        entries = admission.admit(described(entries, options.unit), only_groundwater=False)
        with suppress(InputError):  # A filter that suits the analyte may fail on other rows.
            apart = admission.admit_quietly(apart, self.notes)
            self.readings = read_readings(apart, self.sources, self.wells)
        conversion = Conversion(self.sources, rejections, options, warnings=self.warnings)
        conversion.convert(conversion.of_one_fraction(entries, analyte, fraction), options.unit)
        if not conversion.samples:
            raise self._nothing_left(analyte)
        review = ResultReview(self.sources, conversion.entries, conversion.samples)
        lost = [*rejections.lost, *conversion.set_aside]
        self.warnings += [text for _, text in analyte_cautions(review, conversion, lost)]
        (self.notes if options.date_from else self.warnings).extend(of_stale(review, options))
        return [(analyte, conversion)]

    def _apart(self, entries: Sequence[Entry]) -> list[Entry]:
        kinds = self.admission.not_concentrations
        return (
            [entry for entry in entries if (entry.analytes, entry.unit) in kinds] if kinds else []
        )

    def _several(self) -> list[tuple[str, Conversion]]:
        pending = quantities(self._concentrations(), self.wanted, self.warnings)
        lost: dict[tuple[str, ...], list[tuple[Entry, str]]] = {}
        for each in self.rejections.lost:
            lost.setdefault(each[0].analytes, []).append(each)
        converted, cautions, refusals, count = [], [], [], len(pending)
        while pending:
            self.progress.advance(0.9 - 0.4 * len(pending) / count)
            quantity, start = pending.pop(0), len(self.rejections.lost)
            try:
                conversion = self._converted(quantity)
            except InputError as error:
                refusals.append(error)
                cautions.append((quantity.name, "left out", _passed_over(error)))
                continue
            if not conversion.samples:
                cautions.append((quantity.name, "empty", tr("No result could be used.")))
                continue
            names = {entry.analytes for entry in quantity.entries}
            own = [
                *(at for each in names for at in lost.get(each, ())),
                *self.rejections.lost[start:],
            ]
            review = ResultReview(self.sources, conversion.entries, conversion.samples)
            found = analyte_cautions(review, conversion, own)
            found += [(text[:20], text) for text in conversion.warnings]
            cautions += [(quantity.name, *each) for each in found]
            converted.append((quantity.name, conversion))
        if not converted:
            raise refusals[0] if refusals else self._nothing_left(tr("any analyte"))
        units = {name: each.unit for name, each in converted}
        self.warnings += [*gathered(cautions), *of_units(units, self.options)]
        return converted

    def _concentrations(self) -> list[Entry]:
        """Return the entries to convert, and keep the other measurements apart."""
        rejections, admission = self.rejections, self.admission
        entries = admission.read(Part(self.progress, 0.1, 0.4))
        is_named = asked_for(entries, [name for name in self.wanted if name != ALL])
        apart = self._apart(entries)
        # A field measurement that is named, such as pH, is an analyte like any other.
        apart = [at for at in apart if measured_in(at) is not Measured.FIELD or not is_named(at)]
        for entry in apart:
            rejections.note(entry, measured_in(entry).reason, fault=False)
        if apart:
            own = set(map(id, apart))
            entries = [entry for entry in entries if id(entry) not in own]
        if ALL not in self.wanted:
            entries = rejections.select(entries, is_named, tr("another analyte"))
        entries = admission.admit(entries, only_groundwater=True)
        readings = read_readings(
            admission.admit_quietly(apart, self.warnings), self.sources, self.wells
        )
        self.readings = replace(readings, kept_apart=len(apart))
        return entries

    def _converted(self, quantity: Quantity) -> Conversion:
        """Convert to UNIT where that is possible. A refusal makes faults of all the entries."""
        log = self.rejections
        unused, lost = len(log.unused), len(log.lost)
        conversion = Conversion(self.sources, log, self.options, several=True)
        try:
            conversion.convert(quantity.entries, quantity.unit_for(parse_unit(self.options.unit)))
        except InputError:
            del log.unused[unused:], log.lost[lost:]
            reason = tr("{analyte} could not be read", analyte=quantity.name)
            for entry in quantity.entries:
                log.note(entry, reason, fault=True)
            raise
        return conversion

    def _nothing_left(self, analyte: str) -> InputError:
        message = tr(
            "No result of {analyte} is left to use: {reasons}.",
            analyte=analyte or tr("the analyte"),
            reasons=self.rejections.reasons(),
        )
        unmatched, source = self.admission.unmatched, self.sources[0]
        if unmatched and not any(each.rows for each in self.sources):
            remedy = tr(
                "None of the names, such as {names}, is in the field {field} of the wells, which "
                "has {wells}. Choose the field with those names.",
                names=listed(list(unmatched), 3),
                field=source.table.well_field,
                wells=listed(source.matcher.names, 3),
            )
            return InputError(f"{remedy} {message}", "WELL_FIELD")
        if (
            self.several
            and self.readings.levels
            and not any(at.fault for at in self.rejections.unused)
        ):
            remedy = tr(
                "To import water levels alone, give their name, “{name}”.",
                name=self.readings.levels[0].reading.name,
            )
            return InputError(f"{message} {remedy}", "ANALYTE")
        return InputError(
            f"{message} {tr('Check the dates, the filter and the columns.')}", "INPUT"
        )


def _passed_over(error: InputError) -> str:
    return tr(
        "The results were left out. {cause} ({setting})", cause=error, setting=error.parameter
    )
