"""A table with coordinates, as a layer of points."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ..core.attributes import Points, as_text
from ..core.errors import InputError
from ..core.progress import Progress
from ..core.text import listed, tr
from ..files.lab_results.columns import is_longitude, roles_in
from ..files.lab_results.coordinates import are_codes, several_crss, stated_epsg
from ..files.lab_results.numbers import NumberReader
from ..files.lab_results.wells import HEADER_ROWS, coordinate_columns
from ..files.sheets import Row, Sheet, clean, read_sheets
from ..job import Features, Job
from .lab_results.fields import as_table


def read_table(job: Job, name: str, encoding: str, progress: Progress) -> list[Sheet]:
    """Read a table file, or the table in memory that a script gives for one."""
    if isinstance(job.value(name), Path):
        return read_sheets(job.file(name), name, job.host.workbook, encoding, progress)
    table = job.features(name)
    lines = [list(table.columns), *zip(*table.columns.values())]
    rows = [Row(line, [clean(as_text(at)) for at in cells]) for line, cells in enumerate(lines, 1)]
    return [Sheet(table.title, [row for row in rows if any(row.cells)])]


def chosen_sheets(job: Job, name: str, path: Path, sheet: str, encoding: str = "") -> list[Sheet]:
    """Read the one `sheet` of a table file that is named, or else all."""
    sheets = read_sheets(path, name, job.host.workbook, encoding)
    chosen = [each for each in sheets if each.name.casefold() == sheet.casefold()]
    if sheet and not chosen and not any(each.delimiter for each in sheets):
        message = tr(
            "{name} has no sheet “{sheet}”. Choose one of: {sheets}.",
            name=path.name,
            sheet=sheet,
            sheets=listed([each.name for each in sheets], 30),
        )
        raise InputError(message, name)
    return chosen or sheets


def placed_table(job: Job, name: str) -> Features | None:
    """Place a table's rows by their coordinates. Return None for a layer with shapes."""
    file = job.host.table_file(name, job.value(name))
    try:
        layer = job.features(name)
        if layer.spatial or not (layer.ids or file):
            return None
    except InputError:
        if file is None:
            raise
    columns = None
    if file is not None:
        # GDAL would stumble on title rows, UTF-16 and decimal commas.
        columns = _table_in(chosen_sheets(job, name, *file))
    if file is not None and columns:
        job.note_layer(name, file[0].name, tr("a table"))
    points, code = _points_of(job, columns or job.features(name).columns, name)
    crs, rows = job.host.crs(code) if code else None, np.arange(len(points.features))
    return Features("", crs, points.features, points.values, True, points.coordinates, rows, [])


def _table_in(sheets: Sequence[Sheet]) -> dict[str, list[Any]] | None:
    """Return the columns of the first table with coordinates, whatever stands above it."""
    for sheet in sheets:
        for place, header in enumerate(sheet.rows[:HEADER_ROWS]):
            if {"x", "y"} <= set(roles_in(header.cells, {})):
                rows = [row.cells + [""] * len(header.cells) for row in sheet.rows[place + 1 :]]
                return {
                    heading: [cells[at] or None for cells in rows]
                    for at, heading in enumerate(header.cells)
                    if heading and heading not in header.cells[:at]
                }
    return None


def _points_of(job: Job, values: dict[str, list[Any]], name: str) -> tuple[Points, str]:
    """Place the rows of a table by its coordinates. Return also their CRS, if the table tells."""
    table = as_table(values)
    if not {"x", "y"} <= set(table.roles):
        message = tr("The table has no points, and no fields x and y. Give a point layer.")
        raise InputError(message, name)
    rows = [row.cells for row in table.rows]
    axes = coordinate_columns(table.headings, rows, table.roles)
    numbers = NumberReader((cells[axis] for cells in rows for axis in axes), ",")
    places = np.array(
        [[numbers.read(cells[axis], line) for axis in axes] for line, cells in enumerate(rows, 1)],
        dtype=float,
    ).reshape(-1, 2)
    placed = np.isfinite(places).all(axis=1)
    placed[placed] = ~are_codes(places[placed])
    if not placed.all():
        message = tr(
            "Rows with no coordinates, or a code such as -999 or 0, were left out: {rows}.",
            rows=listed(list(np.flatnonzero(~placed) + 1)),
        )
        job.warn(message, name)
    kept = list(map(int, np.flatnonzero(placed)))
    own = {field: [cells[row] for row in kept] for field, cells in values.items()}
    points = Points(places[placed], [row + 1 for row in kept], own)
    if is_longitude(table.headings[axes[0]]):
        return points, "EPSG:4326"
    codes = stated_epsg({field: list(map(as_text, cells)) for field, cells in own.items()})
    if len(codes) > 1:
        raise several_crss([f"EPSG:{code}" for code in codes], name)
    return points, f"EPSG:{codes[0]}" if codes else ""
