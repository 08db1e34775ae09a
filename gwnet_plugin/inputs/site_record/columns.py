"""The columns of a long table. Each distinct text is read once, however many rows hold it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...core.attributes import as_text
from ...core.errors import InputError
from ...core.text import listed, tr
from ...files.lab_results.columns import role_of, roles_in, side_by_side
from ...files.lab_results.contents import checked_roles, twin_of, with_plain_columns
from ...files.lab_results.table import ResultTable
from ...files.lab_results.units import split_unit
from ...files.lab_results.value_columns import holds_results, one_value_column
from ...files.lab_results.wells import HEADER_ROWS
from ...files.lab_results.words import key
from ...files.sheets import Row, Sheet, clean
from ...job import Features, Job
from ..tables import chosen_sheets

_TYPICAL_ROWS = 1000
_FEW_TEXTS = 40
_IMPORTED = {"well", "value", "detected", "limit", "qualifier", "line"}


@dataclass(frozen=True, eq=False)
class Texts:
    """A column as its `distinct` texts, and the place among them of each row's."""

    distinct: list[str]
    codes: np.ndarray

    @classmethod
    def of(cls, cells: Sequence[Any]) -> Texts:
        try:
            places = {cell: place for place, cell in enumerate(dict.fromkeys(cells))}
        except TypeError:  # A field of lists.
            return cls.of(list(map(str, cells)))
        codes = np.fromiter(map(places.__getitem__, cells), np.int32, len(cells))
        return cls([clean(as_text(None if cell != cell else cell)) for cell in places], codes)

    def __getitem__(self, row: Any) -> str:
        return self.distinct[self.codes[row]]

    def each(self, read: Callable[[str], Any], kind: type = float) -> np.ndarray:
        """Return what a function makes of each row's text."""
        return np.array(list(map(read, self.distinct)), dtype=kind)[self.codes]

    def merged(self, fold: Callable[[str], Any]) -> Texts:
        """Give the texts that fold alike their commonest spelling."""
        counts = np.bincount(self.codes, minlength=len(self.distinct))
        spellings: dict[Any, str] = {}
        for at in np.argsort(-counts, kind="stable"):
            spellings.setdefault(fold(self.distinct[at]), self.distinct[at])
        places = {folded: place for place, folded in enumerate(spellings)}
        return Texts(list(spellings.values()), self.each(lambda at: places[fold(at)], np.int32))


def combinations(codes: Sequence[np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
    """Return the first row of each distinct combination of some columns, and each row's."""
    joined: np.ndarray = np.zeros(len(codes[0]), dtype=np.int64)
    for own in codes:
        if int(joined.max()) * (span := int(own.max()) + 1) > 2**62:
            joined = np.unique(joined, return_inverse=True)[1]
        joined = joined * span + own
    _, first, each = np.unique(joined, return_index=True, return_inverse=True)
    return first, each


class SampleColumns:
    """The table of `SAMPLES`. `table` has only typical rows, and tells the role of each column.

    `layer` is None for a file that was read as text, and `lines` number the rows for the user.
    """

    def __init__(self, job: Job) -> None:
        self.layer: Features | None = None
        self._texts: dict[int, Texts] = {}
        self.sheet = Sheet("", [], ",")
        if not self._read_file(job):
            self.layer = job.features("SAMPLES")
            self.headings, self.lines = list(self.layer.columns), np.array(self.layer.ids)
            self.cells: list[Sequence[Any]] = list(self.layer.columns.values())
        if not len(self.lines):
            raise InputError(tr("It has no rows. Check the layer and the selection."), "SAMPLES")
        self.table = self._with_roles()

    def texts(self, place: int | None) -> Texts:
        """Read a column. One that is not there is empty."""
        if place is None:
            return Texts([""], np.zeros(len(self.lines), dtype=np.int32))
        if place not in self._texts:
            self._texts[place] = Texts.of(self.cells[place])
        return self._texts[place]

    def typed_numbers(self, place: int | None) -> np.ndarray | None:
        """Return a numeric field, with NaN where it is empty; or None for any other."""
        if place is None:
            return np.full(len(self.lines), np.nan)
        typed = set(map(type, self.cells[place])) <= {float, int, type(None)}
        return np.array(self.cells[place], dtype=float) if typed else None

    def of_role(self, role: str) -> int | None:
        return next(iter(self.table.roles.get(role, ())), None)

    def named(self, *names: str) -> int | None:
        keys = [key(heading) for heading in self.headings]
        return next((keys.index(name) for name in names if name in keys), None)

    def rows(self, rows: Sequence[int] | np.ndarray) -> list[Row]:
        return [Row(int(at), [clean(as_text(own[at])) for own in self.cells]) for at in rows]

    def _read_file(self, job: Job) -> bool:
        """GDAL would stumble on title rows, UTF-16 and decimal commas."""
        file = job.host.table_file("SAMPLES", job.value("SAMPLES"))
        found = [
            (len(roles & {"well", "analyte", "date", "value"}), len(sheet.rows) - at, at, sheet)
            for sheet in (chosen_sheets(job, "SAMPLES", *file) if file else ())
            for at, row in enumerate(sheet.rows[:HEADER_ROWS])
            if len(roles := set(roles_in(row.cells, {}))) > (at > 0)
        ]
        if not (file and found):
            return False
        _, _, start, sheet = max(found, key=lambda each: each[:2])
        header, rows = sheet.rows[start].cells, sheet.rows[start + 1 :]
        # A table of wells may stand beside that of results, as in GWSDAT's workbooks.
        own = max(side_by_side(header), key=lambda part: "value" in roles_in(header[part], {}))
        self.headings = header[own]
        if self.named("wkt") is not None:
            return False
        self.sheet, self.lines = replace(sheet, rows=[]), np.array([row.line for row in rows])
        self.cells = [
            [row.cells[at] if at < len(row.cells) else "" for row in rows]
            for at in range(own.start, own.stop)
        ]
        job.note_layer("SAMPLES", file[0].name, tr("a table"))
        return True

    def _with_roles(self) -> ResultTable:
        count, headings = len(self.lines), self.headings
        typical = set(np.linspace(0, count - 1, min(count, _TYPICAL_ROWS)).astype(int).tolist())
        for place, cells in enumerate(self.cells):
            # A column is known by its rarest marks too, such as the one "rejected".
            few = len({str(cells[at]) for at in typical}) <= _FEW_TEXTS
            if few and len((own := self.texts(place)).distinct) <= _FEW_TEXTS:
                typical.update(np.unique(own.codes, return_index=True)[1].tolist())
        table = ResultTable(
            self.sheet, headings, self.rows(sorted(typical)), roles_in(headings, {})
        )
        table, said = replace(table, roles=checked_roles(table)), {}
        if "value" not in table.roles:
            place = self._only_results(table)
            table = replace(table, roles={**table.roles, "value": [place]})
            said = {} if "analyte" in table.roles else {"analyte": split_unit(headings[place])[0]}
        table = with_plain_columns(table, True)
        if set(map(key, headings)) >= _IMPORTED:
            # The import has read the qualifiers, and knew from which list their codes are.
            marks = ("qualifier", "status")
            table = replace(table, roles={n: at for n, at in table.roles.items() if n not in marks})
        column = one_value_column(table, [split_unit(each)[1] for each in headings])
        table = replace(table, columns=[replace(column, said=said)])
        return replace(table, twin=twin_of(table, column.values.place))

    def _only_results(self, table: ResultTable) -> int:
        """Find a column of results that is named for its analyte."""
        places = [
            at
            for at in table.unread()
            if not role_of(self.headings[at])[0]
            and key(self.headings[at]) not in ("fid", "year", "month", "day", "round")
            and holds_results(table, at)
        ]
        if len(places) != 1:
            message = tr(
                "No one column of results was recognised among {fields}. Name it “value”, with a "
                "row for each result, or read the file with “Import lab results”.",
                fields=listed(self.headings, 30),
            )
            raise InputError(message, "SAMPLES")
        return places[0]
