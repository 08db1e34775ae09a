"""The fields of a layer of results, found by the headings that an import knows."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from ...core.attributes import Points, as_text, likely_value_field
from ...core.attributes import likely_name_field as usual_name_field
from ...core.errors import InputError
from ...core.text import listed, tr
from ...files.lab_results.columns import roles_in
from ...files.lab_results.contents import checked_roles
from ...files.lab_results.table import ResultTable
from ...files.sheets import Row, Sheet, clean
from ...job import Job


def as_table(values: Mapping[str, Sequence[Any]]) -> ResultTable:
    """Return attributes as text. A row's line is its place among them."""
    headings = list(values)
    columns = [[clean(as_text(at)) for at in own] for own in values.values()]
    rows = [Row(place, list(cells)) for place, cells in enumerate(zip(*columns))]
    table = ResultTable(Sheet("", rows), headings, rows, roles_in(headings, {}))
    return ResultTable(table.sheet, headings, rows, checked_roles(table))


def _first(fields: Sequence[str], role: str) -> str:
    return next((fields[place] for place in roles_in(fields, {}).get(role, ())), "")


def field_named(fields: Sequence[str], wanted: str, parameter: str) -> str:
    """Return a field as the layer spells it. "" names none."""
    spellings = {"": "", **{name.lower(): name for name in fields}}
    if wanted in fields or wanted.lower() in spellings:
        return wanted if wanted in fields else spellings[wanted.lower()]
    message = tr(
        "The layer has no field “{field}”. Choose one of: {fields}.",
        field=wanted,
        fields=listed(fields, 30),
    )
    raise InputError(message, parameter)


def chosen_field(
    job: Job, points: Points, parameter: str, usual: str = "", needed: str = ""
) -> str:
    """Return the field that a parameter names, or else the `usual` one, or else that `needed`."""
    wanted = job.text(parameter)
    return field_named(
        list(points.values), (wanted if wanted != needed else "") or usual or needed, parameter
    )


def value_field(fields: Sequence[str]) -> str:
    return likely_value_field(fields) or _first(fields, "value")


def analyte_field(points: Points) -> str:
    return _first([name for name, cells in points.values.items() if any(cells)], "analyte")


def names_of(points: Points) -> list[str]:
    fields = list(points.values)
    return points.names(usual_name_field(fields) or _first(fields, "well"))
