"""The wells for lab results: points, a table with coordinates, or the results file itself."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...core.attributes import as_text
from ...core.errors import InputError
from ...core.lab_results.samples import Wells
from ...core.text import tr
from ...files.lab_results.coordinates import crs_of_table, wells_of_points
from ...files.lab_results.numbers import DecimalMark
from ...files.lab_results.wells import tabled_wells
from ...files.sheets import Row, Sheet
from ...job import Crs, Job
from ..tables import chosen_sheets
from ..vectors import VectorInput


def read_wells(job: Job, results: Sequence[Sheet], mark: DecimalMark) -> tuple[Wells, Crs | None]:
    """Return the wells and their CRS. Without `WELLS` they are looked for in the `results`."""
    crs = job.crs("CRS")
    file = job.host.table_file("WELLS", job.value("WELLS")) if job.given("WELLS") else None
    source = None
    if file:
        # GDAL would stumble on title rows, UTF-16 and decimal commas, and drop leading zeros.
        job.note_layer("WELLS", file[0].name, tr("a table"))
        source = chosen_sheets(job, "WELLS", *file, job.text("ENCODING"))
    elif job.given("WELLS"):
        layer = VectorInput(job, "WELLS")
        if layer.has_geometry and not job.text("X_FIELD"):
            return _from_points(layer), layer.crs or crs
        rows = [layer.field_names, *(list(map(as_text, row.values())) for row in layer.rows())]
        source = [Sheet("", [Row(*each) for each in enumerate(rows, 1)])]

    parameters = {"well": "WELL_FIELD", "x": "X_FIELD", "y": "Y_FIELD"}
    named = {role: job.text(name) for role, name in parameters.items() if job.text(name)}
    wells = tabled_wells(source, named, results, mark)

    def is_geographic(code: str) -> bool | None:
        known = job.host.crs(code)
        return known.geographic if known else None

    if code := crs_of_table(job, wells, crs.code if crs else None, is_geographic):
        crs = job.host.crs(code)
    if crs and crs.geographic and not (np.abs(wells.points) <= [360, 90]).all():
        message = tr(
            "{name} is in degrees, and the wells' coordinates are not longitude and latitude. "
            "Choose their CRS.",
            name=crs.name,
        )
        raise InputError(message, "CRS")
    return wells, crs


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
    points = layer.points(layer.crs)
    if not points.features or not fields:
        message = tr("The layer has no wells with names. Check the layer and the selection.")
        raise InputError(message, "WELLS")
    return wells_of_points(layer.job, points, fields, layer.rows())
