"""From the entries of one analyte to its samples, in one unit."""

from __future__ import annotations

import statistics
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from datetime import date
from operator import attrgetter

import numpy as np

from ...core.errors import InputError
from ...core.lab_results.samples import Sample, Statistic
from ...core.text import listed, number, tr
from .amounts import NoLimit, UnitConverter, check_result, unit_of
from .analytes import choose_unit, which_fraction
from .quantities import UNSPECIFIED, fraction_in, mixed_fractions
from .rejections import RejectionLog, UnusableEntry
from .selection import ImportOptions
from .source import Source
from .table import Entry
from .units import ConcentrationUnit


@dataclass(eq=False)
class Conversion:
    """Each step passes on the entries that survive it, and notes why the others do not.

    Among `several` analytes, a non-detect with no limit does not stop the run. `set_aside` has the
    results of another fraction or basis.
    """

    sources: Sequence[Source]
    rejections: RejectionLog
    options: ImportOptions
    several: bool = False
    warnings: list[str] = field(default_factory=list)
    set_aside: list[tuple[Entry, str]] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)
    samples: list[Sample] = field(default_factory=list)
    unit: ConcentrationUnit = ConcentrationUnit("", "")  # noqa: RUF009
    overlaps: int = 0

    def of_one_fraction(self, entries: list[Entry], analyte: str, wanted: str) -> list[Entry]:
        if not wanted:
            if fractions := mixed_fractions(entries):
                raise which_fraction(analyte, fractions, {each.analytes[0] for each in entries})
            return entries

        def is_wanted(entry: Entry) -> bool:
            return wanted == (
                entry.fraction or fraction_in(" ".join(entry.analytes)) or UNSPECIFIED
            )

        return self._choose(entries, is_wanted, tr("another fraction"))

    def convert(self, entries: list[Entry], wanted_unit: str) -> None:
        """Fill `samples`, and `entries` with the one that each is from."""
        entries = self._without_copies(self.rejections.sift(entries, self._check))
        if not entries:
            return
        entries = self._with_bases_apart(entries)
        self.unit, units = choose_unit(
            list(map(unit_of, entries)), wanted_unit, self.options.file_unit, self.warnings
        )
        entries = self._of_one_basis(entries, units)
        bare = self._add_samples(entries, units, self.options.detection_limit)
        if bare and self.several:
            bare = self._add_bare(bare, units)
        elif bare:
            self._check_bare(bare)
        for entry in bare:
            reason = tr("a non-detect with no limit; DETECTION_LIMIT gives one")
            self.rejections.note(entry, reason, fault=True)
        if len(self.sources) > 1:
            self._drop_overlaps()

    def _check(self, entry: Entry) -> None:
        source = self.sources[entry.source]
        try:
            check_result(entry, source.numbers)
        except InputError as error:
            raise InputError(source.about(str(error)), error.parameter) from None

    def _with_bases_apart(self, entries: list[Entry]) -> list[Entry]:
        """A basis is told by the unit, so results on several bases need one."""
        bases = sorted({entry.basis for entry in entries if entry.basis and not unit_of(entry)})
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
        self, entries: list[Entry], units: dict[str, ConcentrationUnit]
    ) -> list[Entry]:
        unit = self.unit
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

    def _without_copies(self, entries: list[Entry]) -> list[Entry]:
        """Count a row once if it was pasted twice. Without dates, equal rows may be two samples."""
        if not any(source.days for source in self.sources):
            return entries
        # The hashes alone take little memory, and clear nearly every row.
        hashes = np.fromiter(map(hash, map(attrgetter("well", "date", "value"), entries)), np.int64)
        hashes.sort()
        if not (repeated := set(hashes[1:][hashes[1:] == hashes[:-1]].tolist())):
            return entries
        seen: dict[tuple[object, ...], int] = {}

        def check(entry: Entry) -> None:
            if hash((entry.well, entry.date, entry.value)) in repeated:
                first = seen.setdefault((*entry[1:], *entry.row.cells), entry.row.line)
                if first != entry.row.line:
                    raise UnusableEntry(tr("an exact duplicate of line {line}", line=first))

        return self.rejections.sift(entries, check)

    def _add_samples(
        self, entries: list[Entry], units: dict[str, ConcentrationUnit], limit: float | None
    ) -> list[Entry]:
        """Convert the entries. Return the non-detects that lack a limit, if none is given."""
        converters = [
            UnitConverter(source.numbers, units, self.unit, self.options.nondetect, limit)
            for source in self.sources
        ]
        bare = []

        def convert(entry: Entry) -> None:
            source = self.sources[entry.source]
            try:
                amount = converters[entry.source].amount(entry)
            except NoLimit:
                return bare.append(entry)
            except InputError as error:
                raise InputError(source.about(str(error)), error.parameter) from None
            well, day = source.rows[entry.well], source.days.get(entry.date)
            self.samples.append(Sample(well, day, *amount, entry.row.line, entry.source))
            return self.entries.append(entry)

        self.rejections.sift(entries, convert)
        return bare

    def _add_bare(self, bare: list[Entry], units: dict[str, ConcentrationUnit]) -> list[Entry]:
        """Give non-detects the analyte's usual limit, or else its lowest detection."""
        limits = [each.limit for each in self.samples if each.limit]
        lowest = min((each.value for each in self.samples if each.value > 0), default=None)
        if (limit := statistics.median_high(limits) if limits else lowest) is None:
            return bare
        values = {"count": len(bare), "limit": f"{number(limit)} {self.unit.name}".strip()}
        self.warnings.append(
            tr(
                "Non-detects that state no limit ({count}) were given the usual one, {limit}. "
                "DETECTION_LIMIT overrides that.",
                **values,
            )
            if limits
            else tr(
                "Non-detects that state no limit ({count}) were taken to be below the lowest "
                "detection, {limit}. DETECTION_LIMIT overrides that.",
                **values,
            )
        )
        return self._add_samples(bare, units, limit)

    def _check_bare(self, bare: list[Entry]) -> None:
        """Leaving out a non-detect would raise a well's value, unless it is superseded."""
        latest = {
            sample.well: sample.day or date.min
            for sample in sorted(self.samples, key=lambda each: each.day or date.min)
        }
        for entry in bare:
            source = self.sources[entry.source]
            day = source.days.get(entry.date) or date.max
            if self.options.statistic is not Statistic.LATEST or day >= latest.get(
                source.rows[entry.well], date.min
            ):
                message = tr(
                    "Line {line} is a non-detect (“{text}”) with no limit, so its value is "
                    "ambiguous. Give the limit, or count non-detects as zero with NONDETECT.",
                    line=self.rejections.line(entry.row.line, entry.source),
                    text=entry.value or entry.qualifier,
                )
                raise InputError(message, "DETECTION_LIMIT")

    def _drop_overlaps(self) -> None:
        """Count a result once if two sources have it, to three digits and in whatever unit.

        A sample and its duplicate may be equal, so a source keeps those that it has more of.
        """
        first: dict[object, int] = {}
        shared = {at[:2] for at in self.samples if first.setdefault(at[:2], at.source) != at.source}
        kept: dict[object, list[Sample]] = {}
        counts: Counter[object] = Counter()
        pairs = zip(self.entries, self.samples)
        self.entries, self.samples = [], []
        for entry, sample in pairs:
            if sample.day and sample[:2] in shared:
                size = sample.value if sample.detected else sample.limit or 0.0
                result = (*sample[:2], sample.detected, f"{size:.3g}")
                earlier, place = kept.setdefault(result, []), counts[result, sample.source]
                counts[result, sample.source] += 1
                if place < len(earlier):
                    label = self.sources[earlier[place].source].label
                    self.rejections.note(entry, tr("also in {source}", source=label), fault=False)
                    self.overlaps += 1
                    continue
                earlier.append(sample)
            self.entries.append(entry)
            self.samples.append(sample)
        if 2 * len(shared) > len(first):
            self._warn_of_versions(shared)

    def _warn_of_versions(self, shared: Collection[object]) -> None:
        """Sources that have mostly the same samples are versions of one table, and should agree."""
        sources: dict[object, set[int]] = {}
        for sample in self.samples:
            if sample.day and sample[:2] in shared:
                sources.setdefault(sample[:2], set()).add(sample.source)
        if differing := [own for own in sources.values() if len(own) > 1]:
            sentence = tr(
                "These have mostly the same samples, but {count} with different results, and both "
                "were kept: {sources}. If one is a draft or a reworked copy, leave it out.",
                count=len(differing),
                sources=listed(
                    [f"“{self.sources[at].label}”" for at in sorted(set().union(*differing))]
                ),
            )
            self.warnings.append(sentence)
