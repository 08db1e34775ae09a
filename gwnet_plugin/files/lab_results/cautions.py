"""The warnings of an import that concern the wells' values, and not single rows."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from ...core.lab_results import cautions as lab_cautions
from ...core.lab_results.samples import Sample, Wells
from ...core.text import listed, tr
from .free_product import gaugings
from .quantities import are_alike, fraction_of, is_quality_control
from .table import Entry, ResultTable
from .units import ConcentrationUnit, parse_unit
from .wells import WellMatcher


@dataclass(frozen=True, eq=False)
class ResultReview:
    """The `samples` that were used, and the entry that each is from. `days` reads the dates."""

    table: ResultTable
    matcher: WellMatcher
    days: Mapping[str | None, date | None]
    entries: Sequence[Entry]
    samples: Sequence[Sample]

    @cached_property
    def last_days(self) -> dict[int, date]:
        ordered = sorted(self.samples, key=lambda each: each.day or date.min)
        return {sample.well: sample.day or date.min for sample in ordered}

    def stale(self) -> list[str]:
        dated = {
            self.matcher.names[at]: day for at, day in self.last_days.items() if day > date.min
        }
        return lab_cautions.of_stale(dated)

    def disagreements(self, unit: ConcentrationUnit, only_latest: bool) -> list[str]:
        groups = [
            own
            for own in lab_cautions.disagreeing(self.samples, not unit.is_never_negative)
            if not only_latest or (own[0].day or date.min) == self.last_days[own[0].well]
        ]
        if not groups:
            return []
        sentences = [lab_cautions.of_disagreement(groups, self.matcher.names, unit.name)]
        rows = {entry.row.line: entry.row.cells for entry in self.entries}
        telling = [
            f"“{self.table.headings[place]}”"
            for place in (*self.table.unread(), *self.table.roles.get("analyte", ())[1:])
            if all(len({"".join(rows[at.line][place:][:1]) for at in own}) > 1 for own in groups)
        ]
        if telling:
            sentences.append(tr("Their rows differ in {columns}.", columns=listed(telling, 4)))
        return [" ".join(sentences)]

    def dropped(self, lost: Iterable[tuple[Entry, str]], only_latest: bool) -> list[str]:
        """Name the wells whose newest result is among those `lost`, which come with a reason."""
        newest: dict[int, tuple[date, str]] = {}
        for entry, reason in lost:
            if not (rows := self.matcher.rows(entry.well)):
                continue
            # A result whose date cannot be read may be the newest.
            day = self.days.get(entry.date) or (date.max if entry.date else date.min)
            last = self.last_days.get(rows[0])
            if last is None or (only_latest and day > last):
                newest[rows[0]] = max(newest.get(rows[0], (day, reason)), (day, reason))
        older: list[str] = []
        gone: list[str] = []
        for well, (day, reason) in sorted(newest.items()):
            when = f"{day}: " if date.min < day < date.max else ""
            (older if well in self.last_days else gone).append(
                f"{self.matcher.names[well]} ({when}{reason})"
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

    def free_product(self, entries: Sequence[Entry], first: date, last: date) -> list[str]:
        """Name the wells that held product when last gauged, unless they were sampled since."""
        latest: dict[int, tuple[date, bool]] = {}
        for well, text, present in gaugings(self.table, entries):
            day = self.days.get(text) or last
            if (rows := self.matcher.rows(well)) and first <= day <= last:
                latest[rows[0]] = max(latest.get(rows[0], (day, present)), (day, present))
        told = [
            tr("{well} (no result)", well=self.matcher.names[well])
            if well not in self.last_days
            else tr(
                "{well} (result of {day})", well=self.matcher.names[well], day=self.last_days[well]
            )
            if self.last_days[well] > date.min
            else self.matcher.names[well]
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
        for place in self.table.roles.get("analyte", ()):
            codes = sorted({code.lstrip("0") for code in set(_column(self.entries, place))} - {""})
            if len(codes) > 1 and all(re.fullmatch(r"[\d-]+", code) for code in codes):
                sentence = tr(
                    "The results have several codes under “{column}”: {codes}. If these are "
                    "different quantities, give one of the codes as ANALYTE.",
                    column=self.table.headings[place],
                    codes=listed(sorted(set(_column(self.entries, place)) - {""})),
                )
                sentences.append(sentence)
        return sentences

    def twin_columns(self) -> list[str]:
        """Two columns of one name may be two quantities, told apart by a label that is unknown."""
        used = {(entry.analytes[0], entry.fraction) for entry in self.entries}
        alike = Counter(
            (
                name,
                column.said.get("date"),
                column.said.get("basis"),
                parse_unit(column.values.unit or column.said.get("usual_unit", "")).basis,
            )
            for column in self.table.columns
            if (name := column.said.get("analyte", ""))
            and (name, fraction_of(column.said.get("fraction", ""))) in used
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

    def aquifers(self, wells: Wells) -> list[str]:
        rows = [sample.well for sample in self.samples]
        fields = {
            self.table.headings[place]: _column(self.entries, place)
            for place in self.table.unread()
        }
        titles = (self.table.sections.get(entry.row.line, {}) for entry in self.entries)
        fields[tr("Aquifer")] = fields.get(tr("Aquifer")) or (
            at.get("aquifer", "") for at in titles
        )
        fields.update({name: map(cells.__getitem__, rows) for name, cells in wells.fields.items()})
        found = lab_cautions.of_aquifers(fields, [self.matcher.names[row] for row in rows])
        return [f"{each} {tr('FILTER chooses one, by that field.')}" for each in found]

    def kinds(self, controls: Sequence[Entry]) -> list[str]:
        """Say what kinds of sample are mixed. `controls` are the blanks that were left out."""
        entries = [*self.entries, *(each for each in controls if self.matcher.rows(each.well))]
        sentences = []
        for place in self.table.roles.get("kind", ()):
            kinds = Counter(filter(None, _column(entries, place)))
            if are_alike(kinds):
                continue
            mixed = of_kinds(self.table.headings[place], kinds)
            remedy = (
                tr("The blanks and spiked samples were left out.")
                if are_alike([kind for kind in kinds if not is_quality_control(kind)])
                else tr("If some are blanks or not groundwater, set FILTER.")
            )
            sentences.append(f"{mixed} {remedy}")
        return sentences


def of_kinds(column: str, kinds: Counter[str]) -> str:
    return tr(
        "The results mix several kinds of {column}: {kinds}.",
        column=column,
        kinds=listed([f"{kind} ({count})" for kind, count in kinds.most_common()]),
    )


def _column(entries: Iterable[Entry], place: int) -> Iterable[str]:
    return ("".join(entry.row.cells[place : place + 1]) for entry in entries)
