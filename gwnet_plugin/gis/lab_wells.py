"""The wells for lab results: points, a table with coordinates, or the results file itself."""

from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsVectorLayer

from ..core.errors import InputError
from ..core.inputs.attributes import as_text
from ..core.lab_results import Wells
from ..core.text import listed, tr
from .job import Job
from .vectors import VectorInput

_TABLES = (".csv", ".tsv", ".txt", ".rdb", ".psv", ".xlsx", ".xlsm", ".ods", ".xls")


def read_wells(
    job: Job, from_table: Callable[[Any, dict[str, str]], Wells]
) -> tuple[Wells, QgsCoordinateReferenceSystem]:
    """Return the wells and their CRS.

    `from_table` reads a file, or rows, or with None the results file; it gets the user's headings.
    """
    crs = job.crs("CRS")
    source: Path | list[list[str]] | None = _table_file(job)
    if isinstance(source, Path):
        # QGIS would stumble on title rows, UTF-16 and decimal commas, and drop leading zeros.
        job.note_layer("WELLS", source.name, str(source), tr("a table"))
    elif job.given("WELLS"):
        layer = VectorInput(job, "WELLS")
        if layer.has_geometry and not job.text("X_FIELD"):
            return _from_points(layer), layer.crs if layer.crs.isValid() else crs
        source = [layer.field_names, *(list(map(as_text, row.values())) for row in layer.rows())]

    parameters = {"well": "WELL_FIELD", "x": "X_FIELD", "y": "Y_FIELD"}
    wells = from_table(
        source, {role: job.text(name) for role, name in parameters.items() if job.text(name)}
    )
    if wells.skipped:
        job.warn(
            tr(
                "Wells with no readable coordinates were left out: lines {lines}.",
                lines=listed(wells.skipped),
            ),
            "WELLS",
        )
    plausible = (np.abs(wells.points) <= [360, 90]).all()
    if not crs.isValid() and wells.in_degrees and plausible:
        job.say(tr("Longitude and latitude are taken to be WGS 84. CRS overrides that."))
        crs = QgsCoordinateReferenceSystem.fromEpsgId(4326)
    if crs.isGeographic() and not plausible:
        message = tr(
            "{name} is in degrees, and the wells' coordinates are not longitude and latitude. "
            "Choose their CRS.",
            name=crs.authid(),
        )
        raise InputError(message, "CRS")
    return wells, crs


def _table_file(job: Job) -> Path | None:
    """Return the file of `WELLS`, if that is a whole table in a text file or a workbook."""
    value = job.parameters.get("WELLS")
    if isinstance(value, str) and os.path.isfile(value):
        path = Path(value)
    else:
        layer = (
            job.algorithm.parameterAsVectorLayer(job.parameters, "WELLS", job.context)
            if isinstance(value, (str, QgsVectorLayer)) and value
            else None
        )
        if (
            layer is None
            or layer.isSpatial()
            or layer.subsetString()
            or layer.isModified()
            or layer.providerType() != "ogr"
        ):
            return None
        path = Path(layer.source().split("|")[0])
    return path if path.suffix.lower() in _TABLES else None


def _from_points(layer: VectorInput) -> Wells:
    chosen = layer.field("WELL_FIELD")
    fields = (
        [chosen]
        if chosen
        else sorted(
            layer.field_names,
            key=lambda name: (name.lower() == "fid", name != layer.likely_name_field()),
        )
    )
    points = layer.points(layer.crs, *fields)
    if not points.features or not fields:
        raise InputError(
            tr("The layer has no wells with names. Check the layer and the selection."), "WELLS"
        )
    return Wells(
        points.coordinates,
        {field: list(map(as_text, values)) for field, values in points.values.items()},
    )
