"""What one run said and was given, as a table that a later step can read."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from .provenance import Provenance
from .table import Column, Table
from .text import tr

FINDING, WARNING, NUMBER, INPUT = "finding", "warning", "number", "input"


def notes(
    step: str, finding: Sequence[str], run: Provenance, numbers: Mapping[str, float | None]
) -> Table:
    rows = [
        *((FINDING, None, None, text, None) for text in finding),
        *((WARNING, None, None, text, None) for text in run.warnings),
        *((NUMBER, name, None, None, value) for name, value in numbers.items()),
        *((INPUT, name, label, text, None) for label, name, text in run.inputs),
    ]
    columns = [
        Column("step", tr("Step"), str),
        Column("kind", tr("Kind"), str),
        Column("name", tr("Name"), str),
        Column("label", tr("Input"), str),
        Column("text", tr("Text"), str),
        Column("value", tr("Value"), float),
    ]
    return Table(columns, [(step, *row) for row in rows])
