"""A table of results as the cells of a file."""

from __future__ import annotations

import re
from collections.abc import Iterator
from datetime import date
from typing import Any

from ..core.table import Table, is_empty

_FORMULA = re.compile(r"\s*([=+\-@]|of:=)")
_UNTYPED = (".csv", ".tsv", ".psv", ".ods")
"""In these, a spreadsheet program runs a text that looks like a formula."""


def typed_rows(table: Table, ending: str = "") -> Iterator[list[Any]]:
    """Yield each row as Python's own values, or None, for a file with this `ending`."""
    for row in table.rows:
        yield [
            None
            if is_empty(value)
            else value
            if column.kind is date
            else cell(column.kind(value), ending)
            for column, value in zip(table.columns, row)
        ]


def cell(value: Any, ending: str) -> Any:
    """Keep a text from being taken for a formula.

    >>> cell("=1+1", ".csv"), cell("=1+1", ".gpkg"), cell(-1, ".csv")
    ("'=1+1", '=1+1', -1)
    """
    risky = isinstance(value, str) and ending.lower() in _UNTYPED and _FORMULA.match(value)
    return f"'{value}" if risky else value
