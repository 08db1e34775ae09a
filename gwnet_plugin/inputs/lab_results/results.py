"""A layer or a table of results, each with its place and its time."""

from __future__ import annotations

from ...core.analyte import Analyte
from ...core.attributes import Points
from ...core.lab_results.well_results import WellResults
from ...core.text import tr
from ...job import parameters as declare
from ...job.job import Job
from ..frame import Frame
from ..vectors import VectorInput
from .concentrations import read_layer
from .fields import field_named, value_field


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
    """Read a layer, or a table with coordinates, at working points."""
    return VectorInput(job, name, located=True).wells(frame)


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
