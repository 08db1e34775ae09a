"""A table of results whose columns have been given a meaning, and its results, still as text."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ..sheets import Row, Sheet
from .qualifiers import is_nondetect

_YES, _NO = ("y", "yes", "true", "t", "1"), ("n", "no", "false", "f", "0")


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


class Measure(NamedTuple):
    """A column of numbers, with the unit in its heading or else the column of its units."""

    place: int
    unit: str = ""
    unit_place: int | None = None

    def unit_in(self, cells: list[str]) -> str:
        return self.unit or ("" if self.unit_place is None else cells[self.unit_place])


@dataclass(frozen=True)
class ValueColumn:
    """A column of results, what its heading says of them all, and the columns that go with it."""

    values: Measure
    said: dict[str, str] = field(default_factory=dict)
    flags: tuple[int, ...] = ()
    limits: tuple[Measure, ...] = ()


@dataclass(frozen=True)
class ResultTable:
    """`roles` are the columns that hold for a whole row. The wells are named by `well_field`."""

    sheet: Sheet
    headings: list[str]
    rows: list[Row]
    roles: dict[str, list[int]]
    columns: list[ValueColumn] = field(default_factory=list)
    well_field: str = ""

    def cells(self, place: int) -> list[str]:
        """Return the cells of a column that are not empty."""
        return [row.cells[place] for row in self.rows if any(row.cells[place : place + 1])]

    def unread(self) -> list[int]:
        """Return the columns that play no part."""
        used = {place for role, places in self.roles.items() if role != "other" for place in places}
        for column in self.columns:
            used |= {column.values.place, *column.flags, *(each.place for each in column.limits)}
        return [place for place in range(len(self.headings)) if place not in used]

    def entries(self) -> Iterator[Entry]:
        wide = "value" not in self.roles
        for row in self.rows:
            cells = row.cells + [""] * (len(self.headings) - len(row.cells))
            shared = {role: cells[places[0]] for role, places in self.roles.items()}
            analytes = tuple(cells[place] for place in self.roles.get("analyte", ())) or ("",)
            for column in self.columns:
                value, flags = cells[column.values.place], [cells[place] for place in column.flags]
                if wide and not value and not any(flags):
                    continue
                said = {**shared, **column.said}
                if "analyte" in column.said:
                    analytes = (said["analyte"], self.headings[column.values.place])
                limit = next((each for each in column.limits if cells[each.place]), None)
                yield Entry(
                    row,
                    said.get("well", ""),
                    analytes,
                    said.get("date"),
                    value,
                    column.values.unit_in(cells),
                    " ".join(filter(None, [*flags, *_implied(shared)])),
                    cells[limit.place] if limit else "",
                    limit.unit_in(cells) if limit else "",
                )


def _implied(shared: dict[str, str]) -> Iterator[str]:
    """Yield the qualifiers that a row's yes-or-no columns amount to."""
    detected, censored = shared.get("detected", ""), shared.get("censored", "")
    if (
        detected.lower() in _NO
        or censored.lower() in _YES
        or is_nondetect(f"{detected} {censored}")
    ):
        yield "ND"
    if shared.get("reportable", "").lower() in _NO:
        yield "omit"
