"""The account of a reading: every entry that was left out, and why."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import TypeVar

from ...core.lab_results.samples import UnusedResult
from ...core.progress import Progress
from ...core.text import listed, tr
from .table import Entry

Item = TypeVar("Item")


def watched(items: Iterable[Item], progress: Progress) -> Iterator[Item]:
    """Pass the items on, and look for a cancellation after every few thousand."""
    rest = iter(items)

    def batch() -> list[Item]:
        progress.advance(0.0)
        return list(islice(rest, 5000))

    return chain.from_iterable(iter(batch, []))


class UnusableEntry(Exception):
    """An entry cannot be used; the argument is the reason."""


class RejectionLog:
    """`lost` has the entries that a fault kept out, each with its reason.

    Each source has a label, which is "" if it is the only one. In a `wide` one a row holds many
    entries, so an unused one is quoted by itself.
    """

    def __init__(self, labels: Sequence[str], wide: Sequence[bool], progress: Progress) -> None:
        self._labels, self._wide, self._progress = labels, wide, progress
        self.unused: list[UnusedResult] = []
        self.lost: list[tuple[Entry, str]] = []

    def sift(
        self,
        entries: Iterable[Entry],
        check: Callable[[Entry], object],
        fault: bool = True,
        alike: Callable[[Entry], Hashable] | None = None,
    ) -> list[Entry]:
        """Keep the entries for which `check` does not raise `UnusableEntry`.

        Of those that are `alike`, none is checked once one has passed.
        """
        kept, passed = [], set()
        for entry in watched(entries, self._progress):
            try:
                if alike is None:
                    check(entry)
                elif (own := alike(entry)) not in passed:
                    check(entry)
                    passed.add(own)
                kept.append(entry)
            except UnusableEntry as reason:
                self.note(entry, sys.intern(str(reason)), fault)
        return kept

    def select(
        self, entries: Iterable[Entry], test: Callable[[Entry], bool], reason: str
    ) -> list[Entry]:
        """Keep what the user asked for. The rest is no fault of the file."""
        kept = []
        for entry in watched(entries, self._progress):
            if test(entry):
                kept.append(entry)
            else:
                self.note(entry, reason, fault=False)
        return kept

    def note(self, entry: Entry, reason: str, fault: bool) -> None:
        cells: Sequence[str] = entry.row.cells
        if self._wide[entry.source]:
            cells = (entry.well, entry.analytes[0], entry.date or "", entry.value)
        self.unused.append(
            UnusedResult(entry.row.line, reason, fault, entry.well, cells, entry.source)
        )
        if fault:
            self.lost.append((entry, reason))

    def line(self, line: int, source: int) -> str:
        """Word a line's number, with its file and sheet if several were read."""
        return f"{line} ({self._labels[source]})" if self._labels[source] else str(line)

    def reasons(self, only_faults: bool = False) -> str:
        """Word the commonest reasons, each with its count and its first line."""
        counts = Counter(each.reason for each in self.unused if each.fault or not only_faults)
        first = {each.reason: each for each in reversed(self.unused)}
        told = [
            tr(
                "{reason} ({count}, first on line {line})",
                reason=reason,
                count=count,
                line=self.line(first[reason].line, first[reason].source),
            )
            for reason, count in counts.most_common()
        ]
        return listed(told, 5)
