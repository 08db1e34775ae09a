"""A layer or a table of results, each with its place and its time."""

from __future__ import annotations

from dataclasses import replace

from qgis.core import QgsCoordinateReferenceSystem

from ..core.analyte import Analyte
from ..core.attributes import Points
from ..core.text import tr
from ..core.well_results import WellResults
from ..files.lab.fields import field_named, table_in, tabled_points, value_field
from ..files.lab.layer import read_layer
from ..files.sheets import read_sheets
from . import parameters as declare
from .frame import Frame, moved
from .job import Job
from .lab_wells import table_file
from .vectors import VectorInput


def parameters(of: str) -> list[declare.Parameter]:
    return [
        declare.field(
            "DETECTED_FIELD",
            tr("Field that marks detections"),
            tr(
                "0, false or no marks a non-detect. By default “detected”, if there is one. A "
                "value such as “<5” is one too."
            ),
            of,
        ),
        declare.field(
            "LIMIT_FIELD",
            tr("Field of the detection limits"),
            tr("By default “limit”. Where there is none, a non-detect's value is its limit."),
            of,
        ),
    ]


def read_points(job: Job, name: str, frame: Frame) -> Points:
    """Read every field of a layer or a table, at working points.

    A table's coordinates are in the frame's CRS, unless it says otherwise.
    """
    # QGIS would stumble on title rows, UTF-16 and decimal commas.
    path, sheet = table_file(job, name)
    sheets = read_sheets(path, name) if path else []
    columns = table_in([each for each in sheets if each.name == sheet] or sheets)
    if path and columns and "WKT" not in map(str.upper, columns):
        job.note_layer(name, path.name, str(path), tr("a table"))
    else:
        layer = VectorInput(job, name)
        if layer.has_geometry:
            return layer.wells(frame, None, *layer.field_names)
        rows = layer.rows()
        columns = {field: [row[field] for row in rows] for field in layer.field_names}
    points, code = tabled_points(job, columns, name)
    places, crs = points.coordinates, QgsCoordinateReferenceSystem(code)
    if crs.isValid() and frame.crs.isValid() and len(places):
        job.say(tr("The table's coordinates are taken to be in {name}.", name=code))
        places = moved(job, places, crs, frame.crs)
    else:
        job.say(tr("The table's x and y are taken to be in the CRS of the site."))
    return replace(points, coordinates=frame.to_working(places))


def chosen_field(
    job: Job, points: Points, parameter: str, usual: str = "", needed: str = ""
) -> str:
    """Return the field that a parameter names, or else the `usual` one, or else that `needed`."""
    wanted = job.text(parameter)
    return field_named(
        list(points.values), (wanted if wanted != needed else "") or usual or needed, parameter
    )


def read_results(job: Job, points: Points, name: str, analyte: Analyte) -> WellResults:
    """Read the field of concentrations, in the unit of the `analyte` if it has one."""
    field = chosen_field(job, points, "FIELD", value_field(list(points.values)), "value")
    if job.text("FIELD") in ("", "value") and field.lower() != "value":
        job.say(tr("The concentrations are read from the field “{name}”.", name=field))
    lower = {each.lower(): each for each in points.values}
    marks = [
        chosen_field(job, points, "DETECTED_FIELD", lower.get("detected", "")),
        chosen_field(job, points, "LIMIT_FIELD", lower.get("limit", "")),
    ]
    return read_layer(job, points, field, name, analyte, marks)
