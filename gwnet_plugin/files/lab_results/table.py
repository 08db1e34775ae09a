"""A table of results whose columns have been given a meaning, and its results, still as text."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import NamedTuple

from ..sheets import Row, Sheet
from .numbers import is_bare, split_pair, split_result
from .qualifiers import (
    QualifierScheme,
    ResultStatus,
    dialect_of,
    is_nondetect,
    meaning_of,
    meaning_of_all,
)
from .words import key

YES = ("y", "yes", "true", "t", "1", "1.0", "1,0", "ja", "j", "si", "sí", "oui")
NO = ("n", "no", "false", "f", "0", "0.0", "0,0", "nein", "nee", "non")
_OF_A_ROW = ("well", "date", "fraction", "basis")
MARKING = ("detected", "censored", "reportable", "rejected")


class Entry(NamedTuple):
    """One result as written. `analytes` holds each of its names, such as a name and a code."""

    row: Row
    well: str
    analytes: tuple[str, ...]
    date: str | None
    value: str
    unit: str
    qualifier: str
    limit: str
    limit_unit: str
    meaning: ResultStatus = ResultStatus.MEASURED
    fraction: str = ""
    basis: str = ""
    source: int = 0


class NumberColumn(NamedTuple):
    """A column of numbers, with the unit in its heading or else the column of its units."""

    place: int
    unit: str = ""
    unit_place: int | None = None

    def unit_in(self, cells: list[str]) -> str:
        return self.unit or ("" if self.unit_place is None else cells[self.unit_place])


@dataclass(frozen=True)
class ValueColumn:
    """A column of results, what its heading says of them all, and the columns that go with it."""

    values: NumberColumn
    said: dict[str, str] = field(default_factory=dict)
    flags: tuple[int, ...] = ()
    limits: tuple[NumberColumn, ...] = ()
    marks: tuple[tuple[str, int], ...] = ()
    """The role and the place of each column of yes and no that is about these results alone."""


@dataclass(frozen=True)
class ResultTable:
    """`roles` are the columns that hold for a whole row. The wells are named by `well_field`.

    `sections` has, by line, what a title within the table says of a row. `twin` is a column that
    repeats the results as text, the columns `ignored` are about other things, `spans` has the well
    or analyte that stands over each column, and `notes` tell the user what was inferred, or
    `warnings` if it is doubtful.
    """

    sheet: Sheet
    headings: list[str]
    rows: list[Row]
    roles: dict[str, list[int]]
    columns: list[ValueColumn] = field(default_factory=list)
    well_field: str = ""
    sections: dict[int, dict[str, str]] = field(default_factory=dict)
    twin: int | None = None
    ignored: frozenset[int] = frozenset()
    spans: Sequence[str] = ()
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    _distinct: dict[tuple[int, int], tuple[list[Row], set[str]]] = field(default_factory=dict)
    """By the rows and the column. The tables that are made from this one share it."""

    def cells(self, place: int) -> list[str]:
        """Return the cells of a column that are not empty."""
        return [cell for row in self.rows if place < len(row.cells) and (cell := row.cells[place])]

    def distinct(self, place: int) -> set[str]:
        if known := self._distinct.get((id(self.rows), place)):
            return known[1]
        found = {cells[place] for _, cells in self.rows if place < len(cells)}
        found.discard("")
        if len(found) < 100_000:
            self._distinct[id(self.rows), place] = (self.rows, found)
        return found

    def texts(self, place: int) -> Collection[str]:
        """Return each text of a column at least once. A set of a million ids would be large."""
        some = replace(self, rows=self.rows[::100], _distinct={})
        return self.cells(place) if len(some.distinct(place)) > 3000 else self.distinct(place)

    def unread(self) -> list[int]:
        """Return the columns that play no part."""
        used = {place for role, places in self.roles.items() if role != "other" for place in places}
        for column in self.columns:
            used |= {column.values.place, *column.flags, *(each.place for each in column.limits)}
            used |= {
                column.values.unit_place or column.values.place,
                *(at for _, at in column.marks),
            }
        return [
            place
            for place in range(len(self.headings))
            if place not in {*used, *self.ignored, self.twin}
        ]

    def entries(self, keep_empty: bool = False, source: int = 0) -> Iterator[Entry]:
        """Yield each result. An empty cell of a wide table is none, unless `keep_empty`."""
        wide, roles = "value" not in self.roles and not keep_empty, self.roles
        marking = [(role, place) for role in (*MARKING, "status") for place in roles.get(role, ())]
        readers = [
            (each, self._qualifier_reader(each, [*marking, *each.marks])) for each in self.columns
        ]
        naming, shared_names = roles.get("analyte", ()), dict[tuple[str, ...], tuple[str, ...]]()
        for row, cells, shared in self._described_rows():
            names = tuple([cells[place] for place in naming]) or ("",)
            of_row = tuple([cells[place] for _, place in marking]) if marking else ()
            for column, read in readers:
                marks = (
                    (*of_row, *(cells[at] for _, at in column.marks)) if column.marks else of_row
                )
                value, flags = cells[column.values.place], tuple([cells[at] for at in column.flags])
                censored = self.twin is not None and _is_censored(cells[self.twin])
                # A bare ND in the twin leaves the number, which may be its limit.
                if self.twin is not None and (
                    not value or (censored and _has_digit(cells[self.twin]))
                ):
                    value, censored = cells[self.twin], False
                if wide and not value and not any(flags):
                    continue
                said = {**shared, **column.said} if column.said else shared
                own = (said["analyte"],) if "analyte" in column.said else names
                limit, limit_unit = said.get("usual_limit", ""), ""
                for each in column.limits:
                    if cells[each.place]:
                        limit, limit_unit = cells[each.place], each.unit_in(cells)
                        break
                bare = is_bare(value)
                for part in (value,) if bare else split_pair(value):
                    result = None if bare else split_result(part)
                    qualifier, meaning = read(
                        result.qualifier if result else "", flags, marks, censored
                    )
                    yield Entry(
                        row,
                        said.get("well", ""),
                        shared_names.setdefault(own, own),
                        said.get("date"),
                        part,
                        column.values.unit_in(cells) or said.get("usual_unit", ""),
                        qualifier,
                        limit,
                        limit_unit,
                        meaning,
                        said.get("fraction", ""),
                        said.get("basis", ""),
                        source,
                    )

    def _described_rows(self) -> Iterator[tuple[Row, list[str], dict[str, str]]]:
        """Yield each row, all its cells, and what it says of its results."""
        firsts = [(role, self.roles[role][0]) for role in _OF_A_ROW if role in self.roles]
        filtered = any(
            "filter" in key(self.headings[at]) for role, at in firsts if role == "fraction"
        )
        width = len(self.headings)
        for row in self.rows:
            cells = row.cells if len(row.cells) >= width else row.cells + [""] * width
            shared = {role: cells[at] for role, at in firsts if cells[at] or role == "date"}
            if filtered and (mark := shared.get("fraction", "").lower()) in (*YES, *NO):
                shared["fraction"] = _filtering(mark)
            if row.line in self.sections:
                shared = {**self.sections[row.line], **shared}
            yield row, cells, shared

    def _qualifier_reader(
        self, column: ValueColumn, marking: list[tuple[str, int]]
    ) -> Callable[..., tuple[str, ResultStatus]]:
        """Return what joins a result's qualifiers into one text, and tells their meaning."""
        own = dialect_of("", self.headings)
        dialects = [dialect_of(self.headings[at] or "flag", self.headings) for at in column.flags]

        @cache
        def read(
            in_cell: str, flags: tuple[str, ...], marks: tuple[str, ...], censored: bool
        ) -> tuple[str, ResultStatus]:
            implied = [_implied(role, mark) for (role, _), mark in zip(marking, marks)]
            implied = list(dict.fromkeys([*implied, "ND" * censored]))
            shown = [
                flag for flag, at in zip(flags, dialects) if at is not QualifierScheme.USGS_REVIEW
            ]
            codes = [(in_cell, own), *zip(flags, dialects)]
            meaning = meaning_of_all(
                [*codes, *((each, QualifierScheme.LABORATORY) for each in implied)]
            )
            return " ".join(filter(None, [*shown, *implied])), meaning

        return read


def _has_digit(cell: str) -> bool:
    return any(map(str.isdigit, cell))


def _filtering(mark: str) -> str:
    """Under a heading about filtering, T and F stand for total and filtered."""
    return "total" if mark == "t" or (mark in NO and mark != "f") else "dissolved"


def _is_censored(cell: str) -> bool:
    result = split_result(cell)
    return result is not None and meaning_of(result.qualifier) is not ResultStatus.MEASURED


def _implied(role: str, cell: str) -> str:
    """Return the qualifier that a cell of a yes-or-no column, or a status, amounts to."""
    marked = cell.lower() in (NO if role in ("detected", "reportable") else (*YES, "x"))
    if role in ("detected", "censored"):
        return "ND" if marked or is_nondetect(cell) else ""
    refused = meaning_of(cell, QualifierScheme.STATUS) is ResultStatus.REJECTED
    return "omit" if refused or (marked and role != "status") else ""
