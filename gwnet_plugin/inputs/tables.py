"""A table with coordinates, as a layer of points."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ..core.attributes import Points, as_text, likely_name_field
from ..core.errors import InputError
from ..core.progress import Part, Progress
from ..core.text import listed, tr
from ..files.lab_results.columns import is_longitude, roles_in
from ..files.lab_results.coordinates import are_codes, look_like_degrees, several_crss, stated_epsg
from ..files.lab_results.numbers import NumberReader
from ..files.lab_results.wells import HEADER_ROWS, coordinate_columns
from ..files.lab_results.words import vocabulary, words
from ..files.sheets import Row, Sheet, clean, read_sheets
from ..job import Features, Job
from .frame import believable
from .lab_results.fields import as_table

_TOTALS = vocabulary("total totals subtotal grand sum all average avg mean median min max count")


def read_tables(job: Job, names: Sequence[str], progress: Progress) -> list[Sheet]:
    """Read the files that some parameters name, each once, or the tables that a script gives."""
    given = [(name, each) for name in names for each in job.value(name) or ()]
    files = {each.resolve(): None for _, each in given if isinstance(each, Path)}
    file_names = [path.name for path in files]
    sheets: list[Sheet] = []
    for place, (name, each) in enumerate(given):
        progress.advance(place / len(given))
        if not isinstance(each, Path):
            label = tr("table {number}", number=place + 1) if given[1:] else ""
            sheets.append(_in_memory(job.with_layer(name, each, label), name, label))
        elif (path := each.resolve()) not in job.input_files:
            job.input_files[path] = name
            own = read_sheets(
                each, name, job.host.workbook, job.text("ENCODING"), Part(progress, 0, 0)
            )
            if file_names.count(path.name) > 1:
                alike = [at for at in files if at.name == path.name and at.anchor == path.anchor]
                label = path.relative_to(os.path.commonpath([*alike, path.parent])).as_posix()
                own = [
                    replace(at, file=label, name=label if at.delimiter else at.name) for at in own
                ]
            sheets += own
    return sheets


def _in_memory(job: Job, name: str, label: str) -> Sheet:
    table = job.features(name)
    columns = list(table.columns.items())
    if len(table.points) and not job.given("WELLS"):
        columns[:0] = _coordinates(job, table)
    lines = zip(*([heading, *cells] for heading, cells in columns))
    rows = [Row(line, [clean(as_text(at)) for at in cells]) for line, cells in enumerate(lines, 1)]
    return Sheet(label, [row for row in rows if any(row.cells)], file=label)


def _coordinates(job: Job, layer: Features) -> list[tuple[str, list[Any]]]:
    """Return a layer's points as columns: in `CRS`, or else in a CRS that a code can state."""
    own, places = believable(layer.crs, layer.points), np.full((len(layer.ids), 2), None)
    crs = job.crs("CRS") or (job.host.crs(4326) if own and "EPSG" not in own.code else own)
    points = job.host.transform(layer.points, own, crs) if own and crs else layer.points
    places[layer.point_rows] = points
    return [
        *zip(("XCoord", "YCoord"), map(list, places.T)),
        ("EPSG", [crs and crs.code] * len(places)),
    ]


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
    # GDAL would stumble on title rows, UTF-16 and decimal commas.
    columns = _table_in(chosen_sheets(job, name, *file)) if file else None
    if file and columns:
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
        message = tr("The table has no coordinates. Name their columns x and y, or give points.")
        raise InputError(message, name)
    rows = [row.cells for row in table.rows]
    axes = coordinate_columns(table.headings, rows, table.roles)
    numbers = NumberReader((cells[axis] for cells in rows for axis in axes), ",")
    read = [numbers.read(cells[axis], line) for line, cells in enumerate(rows, 1) for axis in axes]
    places = np.array(read, dtype=float).reshape(-1, 2)
    label = table.roles.get("well", [0])[0]
    placed = np.isfinite(places).all(axis=1) & ~_are_totals([at[label] for at in rows], places)
    if "well" in table.roles and not likely_name_field(values):
        values = {**values, "name": values[table.headings[label]]}
    placed[placed] = ~are_codes(places[placed])
    if not placed.all():
        message = tr(
            "Rows with no coordinates, a code such as -999 or 0, or a total were left out: {rows}.",
            rows=listed(list(np.flatnonzero(~placed) + 1)),
        )
        job.warn(message, name)
    kept = list(map(int, np.flatnonzero(placed)))
    own = {field: [cells[row] for row in kept] for field, cells in values.items()}
    points = Points(places[placed], [row + 1 for row in kept], own)
    texts = {field: list(map(as_text, cells)) for field, cells in own.items()}
    return points, crs_of_columns(job, table.headings[axes[0]], texts, points.coordinates, name)


def crs_of_columns(
    job: Job, x_heading: str, fields: Mapping[str, Sequence[str]], points: np.ndarray, name: str
) -> str:
    """Return the code of the CRS that a table's headings, fields or `points` tell, or ""."""
    if is_longitude(x_heading):
        return "EPSG:4326"
    codes = stated_epsg(fields)
    if len(codes) > 1:
        raise several_crss([f"EPSG:{code}" for code in codes], name)
    if len(points) and not codes and look_like_degrees(points):
        # A small plot on a local grid looks the same, but its boundary has no CRS.
        site = job.features("DOMAIN") if job.given("DOMAIN") else None
        codes = [] if site and not believable(site.crs, site.points) else [4326]
    return f"EPSG:{codes[0]}" if codes else ""


def _are_totals(labels: list[str], places: np.ndarray) -> np.ndarray:
    """Mark rows labelled as totals, and an unlabelled last one that sums or averages the rest."""
    totals = np.array([bool(own) and own <= _TOTALS for own in map(words, labels)], dtype=bool)
    if len(labels) > 2 and all(labels[:-1]) and not labels[-1]:
        above = np.nansum(places[:-1], axis=0)
        totals[-1] = np.isclose([above, above / (len(labels) - 1)], places[-1], 1e-9).all(1).any()
    return totals
