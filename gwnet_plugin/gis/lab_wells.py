"""The wells for lab results: points, a table with coordinates, or the results file itself."""

from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import Path

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsProviderRegistry, QgsVectorLayer

from ..core.attributes import as_text
from ..core.errors import InputError
from ..core.lab_results import Wells
from ..core.text import tr
from ..files.lab.coordinates import crs_of_table, wells_of_points
from .job import Job
from .vectors import VectorInput

_TABLES = (".csv", ".tsv", ".txt", ".rdb", ".psv", ".xlsx", ".xlsm", ".ods", ".xls")


def read_wells(
    job: Job, from_table: Callable[..., Wells]
) -> tuple[Wells, QgsCoordinateReferenceSystem]:
    """Return the wells and their CRS.

    `from_table` reads a file, or rows, or with None the results file; it gets the user's headings.
    """
    crs = job.crs("CRS")
    path, sheet = table_file(job, "WELLS")
    source: Path | list[list[str]] | None = path
    if path:
        # QGIS would stumble on title rows, UTF-16 and decimal commas, and drop leading zeros.
        job.note_layer("WELLS", path.name, str(path), tr("a table"))
    elif job.given("WELLS"):
        layer = VectorInput(job, "WELLS")
        if layer.has_geometry and not job.text("X_FIELD"):
            return _from_points(layer), layer.crs if layer.crs.isValid() else crs
        source = [layer.field_names, *(list(map(as_text, row.values())) for row in layer.rows())]

    parameters = {"well": "WELL_FIELD", "x": "X_FIELD", "y": "Y_FIELD"}
    named = {role: job.text(name) for role, name in parameters.items() if job.text(name)}
    wells = from_table(source, named, sheet=sheet)
    if code := crs_of_table(job, wells, crs.authid() if crs.isValid() else None, _is_geographic):
        crs = QgsCoordinateReferenceSystem(code)
    if crs.isGeographic() and not (np.abs(wells.points) <= [360, 90]).all():
        message = tr(
            "{name} is in degrees, and the wells' coordinates are not longitude and latitude. "
            "Choose their CRS.",
            name=crs.authid(),
        )
        raise InputError(message, "CRS")
    return wells, crs


def _is_geographic(code: str) -> bool | None:
    crs = QgsCoordinateReferenceSystem(code)
    return bool(crs.isGeographic()) if crs.isValid() else None


def table_file(job: Job, name: str) -> tuple[Path | None, str]:
    """Return a parameter's file and sheet, if it is a whole table in a text file or a workbook."""
    value, sheet = job.parameters.get(name), ""
    if isinstance(value, str) and os.path.isfile(value):
        path = Path(value)
    else:
        layer = (
            job.algorithm.parameterAsVectorLayer(job.parameters, name, job.context)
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
            return None, ""
        parts = QgsProviderRegistry.instance().decodeUri("ogr", layer.source())
        path, sheet = Path(parts["path"]), parts.get("layerName") or ""
    return (path, sheet) if path.suffix.lower() in _TABLES else (None, "")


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
    points = layer.points(layer.crs, *layer.field_names)
    if not points.features or not fields:
        raise InputError(
            tr("The layer has no wells with names. Check the layer and the selection."), "WELLS"
        )
    return wells_of_points(layer.job, points, fields, layer.rows())
