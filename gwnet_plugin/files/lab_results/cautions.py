"""The warnings of an import that concern the wells' values, and not single rows."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from ...core.lab_results import cautions as lab_cautions
from ...core.lab_results.samples import Sample
from ...core.text import listed, tr
from .quantities import are_alike, fraction_of, is_quality_control
from .source import Source
from .table import Entry
from .units import ConcentrationUnit, parse_unit


@dataclass(frozen=True, eq=False)
class ResultReview:
    """The `samples` that were used, and the entry that each is from."""

    sources: Sequence[Source]
    entries: Sequence[Entry]
    samples: Sequence[Sample]

    @property
    def names(self) -> Sequence[str]:
        return self.sources[0].matcher.names

    @cached_property
    def parts(self) -> list[tuple[Source, Sequence[Entry]]]:
        """Each source that has entries here, with those."""
        if len(self.sources) == 1:
            return [(self.sources[0], self.entries)]
        own = defaultdict(list)
        for entry in self.entries:
            own[entry.source].append(entry)
        return [(self.sources[place], own[place]) for place in sorted(own)]

    @cached_property
    def last_days(self) -> dict[int, date]:
        last: dict[int, date] = {}
        for sample in self.samples:
            if (day := sample.day or date.min) >= last.get(sample.well, day):
                last[sample.well] = day
        return dict(sorted(last.items(), key=lambda each: each[1]))

    def stale(self) -> list[str]:
        dated = {self.names[at]: day for at, day in self.last_days.items() if day > date.min}
        return lab_cautions.of_stale(dated)

    def disagreements(self, unit: ConcentrationUnit, only_latest: bool) -> list[str]:
        samples, last = self.samples, self.last_days
        if only_latest:
            # Negative activities, of any day, tell the noise.
            samples = [
                at for at in samples if at.value < 0 or last[at.well] == (at.day or date.min)
            ]
        groups = [
            own
            for own in lab_cautions.disagreeing(samples, not unit.is_never_negative)
            if not only_latest or (own[0].day or date.min) == last[own[0].well]
        ]
        if not groups:
            return []
        sentences = [lab_cautions.of_disagreement(groups, self.names, unit.name)]
        if len(places := {sample.source for own in groups for sample in own}) > 1:
            return sentences
        table = self.sources[source := places.pop()].table
        lines = {(source, sample.line) for own in groups for sample in own}
        rows = {
            at.row.line: at.row.cells for at in self.entries if (at.source, at.row.line) in lines
        }
        telling = [
            f"“{table.headings[place]}”"
            for place in (*table.unread(), *table.roles.get("analyte", ())[1:])
            if all(len({"".join(rows[at.line][place:][:1]) for at in own}) > 1 for own in groups)
        ]
        if telling:
            sentences.append(tr("Their rows differ in {columns}.", columns=listed(telling, 4)))
        return [" ".join(sentences)]

    def dropped(self, lost: Iterable[tuple[Entry, str]], only_latest: bool) -> list[str]:
        """Name the wells whose newest result is among those `lost`, which come with a reason."""
        newest: dict[int, tuple[date, str]] = {}
        for entry, reason in lost:
            source = self.sources[entry.source]
            if not (rows := source.matcher.rows(entry.well)):
                continue
            # A result whose date cannot be read may be the newest.
            day = source.days.get(entry.date) or (date.max if entry.date else date.min)
            last = self.last_days.get(rows[0])
            if last is None or (only_latest and day > last):
                newest[rows[0]] = max(newest.get(rows[0], (day, reason)), (day, reason))
        older: list[str] = []
        gone: list[str] = []
        for well, (day, reason) in sorted(newest.items()):
            when = f"{day}: " if date.min < day < date.max else ""
            (older if well in self.last_days else gone).append(
                f"{self.names[well]} ({when}{reason})"
            )
        sentences = [
            tr(
                "A newer result could not be used, so these wells show an older one: {wells}.",
                wells=listed(older),
            ),
            tr(
                "These wells are missing, since no result could be used: {wells}.",
                wells=listed(gone),
            ),
        ]
        return [sentence for sentence, wells in zip(sentences, (older, gone)) if wells]

    def free_product(self, first: date, last: date) -> list[str]:
        """Name the wells that held product when last gauged, unless they were sampled since."""
        latest: dict[int, tuple[date, bool]] = {}
        for source in self.sources:
            for well, text, present in source.gaugings:
                day = source.days.get(text) or last
                if (rows := source.matcher.rows(well)) and first <= day <= last:
                    latest[rows[0]] = max(latest.get(rows[0], (day, present)), (day, present))
        told = [
            tr("{well} (no result)", well=self.names[well])
            if well not in self.last_days
            else tr("{well} (result of {day})", well=self.names[well], day=self.last_days[well])
            if self.last_days[well] > date.min
            else self.names[well]
            for well, (day, present) in sorted(latest.items())
            if present and day >= self.last_days.get(well, date.min)
        ]
        sentence = tr(
            "These wells hold free product: {wells}. The water there is probably among the most "
            "contaminated on the site, and a map of these results will understate it.",
            wells=listed(told, 20),
        )
        return [sentence] if told else []

    def several_codes(self) -> list[str]:
        """One name may stand for two quantities that only a code tells apart."""
        sentences = []
        for source, entries in self.parts:
            names = {entry.analytes for entry in entries}
            for at, place in enumerate(source.table.roles.get("analyte", ())):
                written = {each[at] for each in names if at < len(each)} - {""}
                codes = {code.lstrip("0") for code in written} - {""}
                if len(codes) > 1 and all(re.fullmatch(r"[\d-]+", code) for code in codes):
                    sentence = tr(
                        "The results have several codes under “{column}”: {codes}. If these are "
                        "different quantities, give one of the codes as ANALYTE.",
                        column=source.table.headings[place],
                        codes=listed(sorted(written)),
                    )
                    sentences.append(sentence)
        return sentences

    def twin_columns(self) -> list[str]:
        """Two columns of one name may be two quantities, told apart by a label that is unknown."""
        used = {(entry.source, entry.analytes[0], entry.fraction) for entry in self.entries}
        alike = Counter(
            (
                name,
                source.place,
                column.said.get("date"),
                column.said.get("basis"),
                fraction_of(column.said.get("fraction", "")),
                parse_unit(column.values.unit or column.said.get("usual_unit", "")).basis,
            )
            for source in self.sources
            for column in source.table.columns
            if (name := column.said.get("analyte", ""))
            and (source.place, name, fraction_of(column.said.get("fraction", ""))) in used
        )
        return [
            tr(
                "Several columns are headed “{name}”, and their results were pooled. If they are "
                "different quantities, such as total and dissolved, give them different headings.",
                name=name,
            )
            for name in sorted({each[0] for each, count in alike.items() if count > 1})
        ]

    def unstated_fractions(self) -> list[str]:
        names = [entry.well for entry in self.entries if not entry.fraction]
        sentence = tr(
            "Some results are of the dissolved fraction, and those of {wells} state none. They "
            "were taken to be alike.",
            wells=listed(list(dict.fromkeys(names))),
        )
        dissolved = any(entry.fraction == "dissolved" for entry in self.entries)
        return [sentence] if names and dissolved else []

    def kinds(self) -> list[str]:
        """Say what kinds of sample are mixed, with the blanks that were left out."""
        sentences = []
        for source, used in self.parts:
            controls = [each for each in source.controls if source.matcher.rows(each.well)]
            for place in source.table.roles.get("kind", ()):
                kinds = Counter(filter(None, _column([*used, *controls], place)))
                if are_alike(kinds):
                    continue
                mixed = of_kinds(source.table.headings[place], kinds)
                remedy = (
                    tr("The blanks and spiked samples were left out.")
                    if are_alike([kind for kind in kinds if not is_quality_control(kind)])
                    else tr("If some are blanks or not groundwater, set FILTER.")
                )
                sentences.append(source.about(f"{mixed} {remedy}"))
        return sentences


def of_kinds(column: str, kinds: Counter[str]) -> str:
    return tr(
        "The results mix several kinds of {column}: {kinds}.",
        column=column,
        kinds=listed([f"{kind} ({count})" for kind, count in kinds.most_common()]),
    )


def _column(entries: Iterable[Entry], place: int) -> Iterable[str]:
    return (cells[place] for entry in entries if place < len(cells := entry.row.cells))
