"""Which entries count: those of known wells, of groundwater, and of the days that are asked for."""

from __future__ import annotations

import copy
import re
from collections.abc import Callable, Sequence
from datetime import date, timedelta
from functools import cached_property
from operator import attrgetter
from typing import Optional

import numpy as np

from ...core.errors import InputError
from ...core.lab_results.samples import Wells
from ...core.progress import SILENT, Part, Progress
from ...core.rounds import USUAL_GAP, Round, nearest_round, sampling_rounds
from ...core.text import listed, tr
from .analytes import plain_name
from .dates import readings_of
from .heading_rows import is_standard
from .quantities import is_quality_control
from .readings import Measured, what_is_measured
from .rejections import RejectionLog
from .sample_kinds import SampleKinds
from .selection import ImportOptions, entry_test
from .source import Source, read_days
from .table import Entry

Visits = tuple[list[str], list[Optional[str]]]
"""The well and the date of each result, as written."""


class Admission:
    """`rounds` are those of all the analytes, so that their numbers do not depend on the choice."""

    def __init__(
        self,
        sources: Sequence[Source],
        wells: Wells,
        options: ImportOptions,
        rejections: RejectionLog,
        warnings: list[str],
    ) -> None:
        self.sources, self.wells, self.options = sources, wells, options
        self.rejections, self.warnings = rejections, warnings
        self.window = (options.date_from or date.min, options.date_to or date.max)
        self.rounds: list[Round] = []
        self.chosen: Round | None = None
        self.notes: list[str] = []
        self.not_concentrations: set[tuple[tuple[str, ...], str]] = set()
        """The names and the unit of each such measurement."""
        self._visits: list[Visits] = []

    @property
    def unmatched(self) -> dict[str, str]:
        return {name: near for each in self.sources for name, near in each.unmatched.items()}

    def read(self, progress: Progress) -> list[Entry]:
        """Return the entries of all the sources that are in their proper columns."""
        entries = []
        for source in self.sources:
            progress.advance(source.place / len(self.sources))
            own = source.read(self.options.decimal, Part(progress, 0.0, 0.0))
            entries += (own := self.rejections.sift(own, source.check_shape))
            apart = {
                (names, unit)
                for names, unit in set(map(attrgetter("analytes", "unit"), own))
                if what_is_measured(plain_name(names), unit) is not Measured.CONCENTRATION
            }
            self.not_concentrations |= apart
            sampled = [at for at in own if (at.analytes, at.unit) not in apart] if apart else own
            self._visits.append(([at.well for at in sampled], [at.date for at in sampled]))
        progress.advance(1.0)
        return entries

    def admit(self, entries: list[Entry], only_groundwater: bool) -> list[Entry]:
        """Return the entries that count, and settle the rounds."""
        log, sources = self.rejections, self.sources
        entries = self._filtered(entries, log)
        blanks = {each for each in self._strangers(entries) if is_quality_control(each[1])}
        kinds = SampleKinds(sources, log)
        if only_groundwater:
            entries = kinds.of_groundwater(entries, blanks, self.notes)
        else:
            entries = kinds.without_controls(entries, blanks)
        self._read_days()
        entries = self._within_window(entries, log)
        self._find_rounds(entries)
        if self.options.round:
            self._choose_round(entries)
            entries = self._within_window(entries, log, tr("another round"))
        self._visits.clear()
        return log.sift(
            entries,
            lambda at: sources[at.source].check_well(at),
            alike=attrgetter("well", "source"),
        )

    def admit_quietly(self, entries: list[Entry], told: list[str]) -> list[Entry]:
        """Return those of some other measurements that count, once the rounds are settled."""
        log = RejectionLog([at.label for at in self.sources], [False] * len(self.sources), SILENT)
        # The names that only these have are no reason to warn of results that were left out.
        sources = list(map(copy.copy, self.sources))
        for source in sources:
            source.unmatched = {}
        entries = self._within_window(self._filtered(entries, log), log)
        entries = log.sift(entries, lambda entry: sources[entry.source].check_well(entry))
        if log.lost:
            sentence = tr(
                "Some water levels or other field measurements could not be used: {reasons}.",
                reasons=log.reasons(only_faults=True),
            )
            told.append(sentence)
        return entries

    def _filtered(self, entries: list[Entry], log: RejectionLog) -> list[Entry]:
        """Keep what the filter allows, but no rows of standards."""
        if self.options.filter and entries:
            tests = self._filter_tests
            entries = log.select(
                entries, lambda at: tests[at.source](at), tr("excluded by the row filter")
            )
        standards = {name for _, name in self._strangers(entries) if is_standard(name)}
        if not standards:
            return entries
        return log.select(
            entries, lambda at: at.well not in standards, tr("a standard, not a result")
        )

    @cached_property
    def _filter_tests(self) -> list[Callable[[Entry], bool]]:
        """A table that lacks the filter's columns is not filtered, if another has them."""
        tests: list[Callable[[Entry], bool]] = []
        refusals = {}
        if not (row_filter := self.options.filter):
            return tests
        for source in self.sources:
            try:
                headings = source.table.headings
                tests.append(entry_test(row_filter, headings, self.wells, source.matcher))
            except InputError as error:
                tests.append(lambda _: True)
                refusals[source.label] = error
        if len(refusals) == len(self.sources):
            raise next(iter(refusals.values()))
        if refusals:
            sentence = tr(
                "The row filter was not applied to {sources}, for lack of its columns.",
                sources=listed(list(refusals)),
            )
            self.warnings.append(sentence)
        return tests

    def _strangers(self, entries: list[Entry]) -> set[tuple[int, str]]:
        names = set(map(attrgetter("source", "well"), entries))
        return {(at, name) for at, name in names if not self.sources[at].matcher.rows(name)}

    def _read_days(self) -> None:
        options, (first, last) = self.options, self.window
        if first > last:
            message = tr("{first} is after {last}. Swap the dates.", first=first, last=last)
            raise InputError(message, "DATE_FROM")
        if any(source.date_lines for source in self.sources):
            read_days(self.sources, options.date_order, self.warnings)
        elif options.date_from or options.date_to:
            message = tr(
                "A date window needs dates, and no column of them was recognised. Name it."
            )
            raise InputError(message, "DATE_COLUMN")
        elif options.round:
            message = tr("Rounds need dates, and no column of them was recognised. Name it.")
            raise InputError(message, "DATE_COLUMN")

    def _within_window(
        self, entries: list[Entry], log: RejectionLog, reason: str = ""
    ) -> list[Entry]:
        sources, (first, last) = self.sources, self.window
        if not any(source.days for source in sources):
            return entries
        alike = attrgetter("date", "source")
        entries = log.sift(entries, lambda at: sources[at.source].check_date(at), alike=alike)
        if self.window == (date.min, date.max):
            return entries
        return log.select(
            entries,
            lambda entry: first <= (sources[entry.source].days[entry.date] or first) <= last,
            reason or tr("outside the date window"),
        )

    def _find_rounds(self, entries: list[Entry]) -> None:
        """A filter may choose one site among several, so only its wells count then."""
        visits = []
        for source, (names, texts) in zip(self.sources, self._visits):
            some = entries if self.options.filter or not names else ()
            own = [entry for entry in some if entry.source == source.place]
            if not names:  # The table has only water levels or the like.
                names, texts = [at.well for at in own], [at.date for at in own]
            counted = {entry.well for entry in own} if some else set(names)
            rows = {name: found[0] for name in counted if (found := source.matcher.rows(name))}
            ordinals = {text: day.toordinal() for text, day in source.days.items() if day}
            days = np.fromiter((ordinals.get(text, -1) for text in texts), np.int32)
            visits.append([days, np.fromiter((rows.get(name, -1) for name in names), np.int32)])
        known = np.hstack(visits)
        self.rounds = sampling_rounds(*known[:, (known >= 0).all(axis=0)])

    def _choose_round(self, entries: list[Entry]) -> None:
        """Narrow the window to the round, with the days on which its water levels may be read."""
        if not self.rounds:
            return
        known = (at for at in entries if self.sources[at.source].matcher.rows(at.well))
        days = (self.sources[at.source].days[at.date] or date.min for at in known)
        place = round_named(self.options.round, self.rounds, lambda: max(days, default=date.max))
        self.chosen = chosen = self.rounds[place]
        near = [
            day
            for end, step in ((chosen.first, -1), (chosen.last, 1))
            for count in range(USUAL_GAP + 1)
            if end and nearest_round(self.rounds, day := end + timedelta(step * count)) == place
        ]
        self.window = (max(self.window[0], min(near)), min(self.window[1], max(near)))


def round_named(text: str, rounds: Sequence[Round], last_day: Callable[[], date]) -> int:
    """Return the place of a round that is given by its number, by a day in it, or as the last."""
    text = text.strip().lower()
    if text in ("last", "latest"):
        return nearest_round(rounds, last_day())
    if text.isdecimal() and 1 <= int(text) <= len(rounds):
        return int(text) - 1
    shown = rounds[-3:]
    if re.fullmatch(r"\d{4}-\d\d(-\d\d)?", text) and (
        day := readings_of(text if len(text) > 7 else f"{text}-15").get("")
    ):
        own = rounds[place := nearest_round(rounds, day)]
        if max((own.first or day) - day, day - (own.last or day)).days <= USUAL_GAP + 2:
            return place
        shown = rounds[max(place - 1, 0) : place + 2]
    message = tr(
        "There is no round “{text}”. Give last, a number from 1 to {count}, or a day in a round, "
        "such as those of {rounds}.",
        text=text,
        count=len(rounds),
        rounds=listed([f"{each.name} ({each.first} – {each.last})" for each in shown]),
    )
    raise InputError(message, "ROUND")
