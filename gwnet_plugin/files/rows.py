"""A table of results as the cells of a file."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date
from itertools import islice
from pathlib import Path
from typing import Any

from ..core.progress import Progress
from ..core.table import Column, Table, is_empty

_FORMULA = re.compile(r"\s*([=+\-@]|of:=)")
_UNTYPED = (".csv", ".tsv", ".psv", ".ods")
"""In these, a spreadsheet program runs a text that looks like a formula."""


def typed_rows(
    table: Table, ending: str = "", day: Callable[[date], Any] = lambda day: day
) -> Iterator[Sequence[Any]]:
    """Yield each row as Python's own values, or None, for a file with this `ending`."""
    rows = iter(table.rows)
    while batch := list(islice(rows, 5000)):
        yield from (
            zip(*typed_columns(table.columns, batch, ending, day)) if table.columns else batch
        )


def typed_columns(
    columns: Sequence[Column],
    rows: Sequence[Sequence[Any]],
    ending: str,
    day: Callable[[date], Any],
) -> list[Sequence[Any]]:
    """Return the values of some rows by column, with each date as `day` makes it."""

    def typed(kind: type, values: Sequence[Any]) -> Sequence[Any]:
        def plain(value: Any) -> Any:
            if is_empty(value):
                return None
            return day(value) if kind is date else cell(kind(value), ending)

        kinds = set(map(type, values)) - {type(None)}
        if kinds <= {kind} & {int, float} and math.isfinite(sum(filter(None, values))):
            return values
        if len(kinds) == 1 and kinds <= {str, date, bool}:
            return list(map({each: plain(each) for each in set(values)}.__getitem__, values))
        return list(map(plain, values))

    return [typed(column.kind, values) for column, values in zip(columns, zip(*rows))]


def append_to_csv(path: Path, table: Table, progress: Progress) -> None:
    """Add the rows to a file that has their headings, as GDAL would write them but in bulk."""

    def written(kind: type, values: Sequence[Any]) -> Iterable[str]:
        def text(value: Any) -> str:
            if kind is str:
                return '"' + value.replace('"', '""') + '"'
            return f"{value:.15g}" if kind is float else str(value if kind is date else int(value))

        return map(
            {at: "" if at in (None, "") else text(at) for at in set(values)}.__getitem__, values
        )

    ending, rows = "\r\n" if path.read_bytes().endswith(b"\r\n") else "\n", iter(table.rows)
    with path.open("a", encoding="utf-8", newline="") as file:
        while batch := list(islice(rows, 10_000)):
            progress.advance(0.0)
            own = typed_columns(table.columns, batch, ".csv", lambda at: str(at).replace("-", "/"))
            columns = (written(column.kind, values) for column, values in zip(table.columns, own))
            file.writelines(",".join(cells) + ending for cells in zip(*columns))


def cell(value: Any, ending: str) -> Any:
    """Keep a text from being taken for a formula.

    >>> cell("=1+1", ".csv"), cell("=1+1", ".gpkg"), cell(-1, ".csv")
    ("'=1+1", '=1+1', -1)
    """
    risky = isinstance(value, str) and ending.lower() in _UNTYPED and _FORMULA.match(value)
    return f"'{value}" if risky else value
