"""One table of results in one file: its entries, and how its wells, dates and numbers are read."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from operator import attrgetter

from ...core.errors import InputError
from ...core.lab_results.samples import Wells
from ...core.progress import Progress
from ...core.text import tr
from .dates import DateOrder, read_dates
from .free_product import gaugings
from .legend import with_legend
from .numbers import DecimalMark, NumberReader, is_bare, split_result
from .rejections import UnusableEntry, watched
from .table import Entry, ResultTable
from .wells import WellMatcher


class Source:
    """`label` tells it from the other sources, and is "" if there are none.

    `days` reads its dates, `rows` has the well of each name that passed `check_well`, and
    `controls` the blanks among the results that were asked for.
    """

    def __init__(self, table: ResultTable, place: int, label: str, wells: Wells) -> None:
        self.table, self.place, self.label, self._points = table, place, label, wells.points
        self.matcher = WellMatcher(wells.names[table.well_field])
        self._unplaced = WellMatcher(wells.unplaced)
        self.days: dict[str | None, date | None] = {}
        self.rows: dict[str, int] = {}
        self.controls: list[Entry] = []
        self.unmatched: dict[str, str] = {}

    def read(self, mark: DecimalMark, progress: Progress) -> list[Entry]:
        """Return the entries, and note what only all of them can tell."""
        table = self.table
        entries = list(watched(table.entries(source=self.place), progress))
        entries = with_legend(entries, table.sheet.comments)
        cells = {*map(attrgetter("value"), entries), *map(attrgetter("limit"), entries)}
        results = (cell for cell in watched(cells, progress) if is_bare(cell) or split_result(cell))
        self.numbers = NumberReader(results, table.sheet.delimiter, mark)
        self.gaugings = list(gaugings(table, entries))
        self.date_lines = {at.date: at.row.line for at in reversed(entries) if at.date is not None}
        return entries

    @property
    def origin(self) -> tuple[str, str]:
        """The file, and the sheet if it is a workbook."""
        sheet = self.table.sheet
        return sheet.file, "" if sheet.name == sheet.file else sheet.name

    def about(self, sentence: str) -> str:
        return f"{self.label}: {sentence}" if self.label else sentence

    def check_shape(self, entry: Entry) -> None:
        cells, headings = entry.row.cells, self.table.headings
        if cells == headings:
            raise UnusableEntry(tr("the headings again"))
        if (
            len(cells) > len(headings)
            and self.table.sheet.delimiter
            and any(cells[len(headings) :])
        ):
            raise UnusableEntry(tr("more cells than headings, so its columns may have shifted"))
        if not any(entry.analytes) and "analyte" in self.table.roles:
            raise UnusableEntry(tr("no analyte"))

    def check_date(self, entry: Entry) -> None:
        if self.days.get(entry.date) is None:
            raise UnusableEntry(
                tr("“{text}” is not a date", text=entry.date) if entry.date else tr("no date")
            )

    def check_well(self, entry: Entry) -> None:
        if entry.well in self.rows:
            return
        if not entry.well:
            raise UnusableEntry(tr("no well name"))
        rows = self.matcher.rows(entry.well)
        if not rows and self._unplaced.rows(entry.well):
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
        if (self._points[rows] != self._points[rows[0]]).any():
            raise UnusableEntry(tr("several wells at different places have this name"))
        self.rows[entry.well] = rows[0]


@contextmanager
def naming(label: str) -> Iterator[None]:
    """Lead a refusal with the file and the sheet that it concerns."""
    try:
        yield
    except InputError as error:
        if not label:
            raise
        raise InputError(f"{label}: {error}", error.parameter) from None


def read_days(sources: Sequence[Source], order: DateOrder, warnings: list[str]) -> None:
    """Read the dates of each source. The sheets of one file share the order of day and month."""
    for file in dict.fromkeys(source.table.sheet.file for source in sources):
        own = [source for source in sources if source.table.sheet.file == file]
        lines: dict[str, int] = {}
        for source in own:
            lines = {**dict(sorted(source.date_lines.items(), key=lambda at: at[1])), **lines}
        with naming(file if len(own) < len(sources) else ""):
            days = read_dates(lines, order, own[0].table.sheet.from_1904, warnings)
        for source in own:
            source.days.update((text, days[text]) for text in source.date_lines)
