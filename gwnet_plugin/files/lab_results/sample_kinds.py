"""Tell samples of groundwater from blanks, spiked samples and other media."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from ...core.text import listed, tr
from .quantities import is_other_medium, is_quality_control, is_replicate
from .rejections import RejectionLog
from .source import Source
from .table import Entry
from .words import key

Names = Collection[tuple[int, str]]
"""Names in the column of wells, each after the place of its source."""
_USGS_CONTROLS = {"1", "2", "8"}
"""The sample types of spikes, blanks and spike solutions."""


@dataclass(frozen=True)
class SampleKinds:
    """Where all the entries are of one such kind, they were asked for, and stay."""

    sources: Sequence[Source]
    rejections: RejectionLog

    def without_controls(self, entries: list[Entry], blanks: Names) -> list[Entry]:
        """Leave out blanks and spiked samples, and note them as their sources' `controls`."""
        controls = self._controls(entries, blanks, ())
        for entry in controls:
            self.sources[entry.source].controls.append(entry)
        return self._without(entries, controls, tr("a blank or a spiked sample"))

    def of_groundwater(self, entries: list[Entry], blanks: Names, notes: list[str]) -> list[Entry]:
        """Leave out other media too, and say what was left out."""
        controls = self._controls(entries, blanks, _USGS_CONTROLS)
        samples = self._without(entries, controls, tr("a blank or a spiked sample"))
        if samples is not entries:
            count = len(controls)
            notes.append(tr("Blanks and spiked samples were left out: {count}.", count=count))
        others, kinds = self._of_kind(samples, is_other_medium)
        kept = self._without(samples, others, tr("not groundwater"))
        if kept is not samples:
            sentence = tr(
                "Results that are not of groundwater were left out: {kinds}.", kinds=kinds
            )
            notes.append(sentence)
        if kinds := self._of_kind(kept, is_replicate)[1]:
            notes.append(
                tr(
                    "Field duplicates are used beside the samples of their day: {kinds}.",
                    kinds=kinds,
                )
            )
        return kept

    def _controls(self, entries: list[Entry], blanks: Names, codes: Collection[str]) -> list[Entry]:
        named = (
            [entry for entry in entries if (entry.source, entry.well) in blanks] if blanks else []
        )
        marked = self._of_kind(entries, is_quality_control, codes)[0]
        return list({id(entry): entry for entry in (*marked, *named)}.values())

    def _of_kind(
        self, entries: list[Entry], test: Callable[[str], bool], codes: Collection[str] = ()
    ) -> tuple[list[Entry], str]:
        """Return the entries whose medium or type passes a test, and their kinds in words."""
        marks: list[list[tuple[int, Collection[str]]]] = []
        for table in (source.table for source in self.sources):
            own = [
                (at, set(filter(test, table.distinct(at)))) for at in table.roles.get("kind", ())
            ]
            usgs = [
                (at, codes)
                for at, heading in enumerate(table.headings)
                if key(heading) in ("samptypecd", "sampletypecd")
            ]
            marks.append([(place, found) for place, found in (*own, *usgs) if found])
        chosen, kinds = [], Counter[str]()
        for entry in entries if any(marks) else ():
            cells = entry.row.cells
            for place, found in marks[entry.source]:
                if place < len(cells) and cells[place] in found:
                    chosen.append(entry)
                    kinds[cells[place]] += 1
                    break
        return chosen, listed([f"{kind} ({count})" for kind, count in kinds.most_common()])

    def _without(self, entries: list[Entry], some: list[Entry], reason: str) -> list[Entry]:
        if len(some) in (0, len(entries)):
            return entries
        own = set(map(id, some))
        return self.rejections.select(entries, lambda entry: id(entry) not in own, reason)
