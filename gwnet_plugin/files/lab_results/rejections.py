"""The account of a reading: every entry that was left out, and why."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable

from ...core.lab_results.samples import UnusedResult
from ...core.progress import Progress
from ...core.text import listed, tr
from .table import Entry


class UnusableEntry(Exception):
    """An entry cannot be used; the argument is the reason."""


class RejectionLog:
    """In a `wide` table a row holds many entries, so an unused one is quoted by itself.

    `lost` has the entries that a fault kept out, each with its reason.
    """

    def __init__(self, wide: bool, progress: Progress) -> None:
        self._wide, self._progress = wide, progress
        self.unused: list[UnusedResult] = []
        self.lost: list[tuple[Entry, str]] = []

    def sift(
        self, entries: Iterable[Entry], check: Callable[[Entry], None], fault: bool = True
    ) -> list[Entry]:
        """Keep the entries for which `check` does not raise `UnusableEntry`."""
        kept = []
        for entry in entries:
            self._progress.advance(0.0)
            try:
                check(entry)
                kept.append(entry)
            except UnusableEntry as reason:
                own = [entry.well, entry.analytes[0], entry.date or "", entry.value]
                text = " | ".join(filter(None, own if self._wide else entry.row.cells))[:250]
                self.unused.append(
                    UnusedResult(entry.row.line, str(reason), fault, entry.well, text)
                )
                if fault:
                    self.lost.append((entry, str(reason)))
        return kept

    def select(
        self, entries: Iterable[Entry], test: Callable[[Entry], bool], reason: str
    ) -> list[Entry]:
        """Keep what the user asked for. The rest is no fault of the file."""

        def check(entry: Entry) -> None:
            if not test(entry):
                raise UnusableEntry(reason)

        return self.sift(entries, check, fault=False)

    def reasons(self, only_faults: bool = False) -> str:
        """Word the commonest reasons, each with its count and its first line."""
        counts = Counter(each.reason for each in self.unused if each.fault or not only_faults)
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
