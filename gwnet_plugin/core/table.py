"""A table of results, declared once for both a layer and a report."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from .text import tr


@dataclass(frozen=True)
class Column:
    """`name` is the public field name, at most ten letters so that a shapefile keeps it.

    `kind` is int, float, str or date. `write` words a value for the report, and a column that
    is not `reported` appears only in the layer.
    """

    name: str
    label: str
    kind: type
    write: Callable[[Any], str] | None = None
    reported: bool = True


Filled = tuple[Column, Iterable[Any]]
"""A column with its values."""


@dataclass(frozen=True)
class Table:
    """Rows of values in the order of `columns`. None, NaN and infinity are all left empty."""

    columns: Sequence[Column]
    rows: Sequence[Sequence[Any]]

    @classmethod
    def of(cls, *filled: Filled) -> Table:
        """Build a table from each column and its values."""
        return cls([column for column, _ in filled], list(zip(*(values for _, values in filled))))

    def values(self, name: str) -> list[Any]:
        place = [column.name for column in self.columns].index(name)
        return [row[place] for row in self.rows]


@dataclass(frozen=True)
class LazyRows(Sequence[Sequence[Any]]):
    """Rows that are made as they are read, so that a million take no memory."""

    size: int
    make: Callable[[], Iterator[Sequence[Any]]]

    def __len__(self) -> int:
        return self.size

    def __iter__(self) -> Iterator[Sequence[Any]]:
        return self.make()

    def __getitem__(self, place: Any) -> Any:
        if isinstance(place, slice):
            return list(islice(self.make(), *place.indices(self.size)))
        return next(islice(self.make(), range(self.size)[place], None))


def yes_or_no(value: int) -> str:
    return tr("yes") if value else tr("no")


def is_empty(value: Any) -> bool:
    return value is None or (isinstance(value, float) and not abs(value) < float("inf"))
