"""Concentrations and heads at the user's wells, to calibrate to."""

from __future__ import annotations

import math

import numpy as np

from ...core.errors import InputError
from ...core.inputs.attributes import read_result
from ...core.sentinels import is_sentinel
from ...core.text import listed, tr
from ...core.transport.misfit import Observations
from .. import compat
from ..domain import GriddedDomain
from ..job import Job
from ..results import read_day, result_marks
from ..vectors import VectorInput

Row = tuple[str, np.ndarray, float, float, bool, bool]


def read_observations(job: Job, domain: GriddedDomain) -> tuple[Observations, list[str]]:
    """Return the measurements, and the name of each one's well."""
    wells, gauges = VectorInput(job, "INPUT"), VectorInput(job, "HEAD_WELLS")
    rows = _rows(job, domain, wells, "FIELD", wells.value_field())
    if not rows:
        message = tr(
            "No well inside the domain has a value. Check the field, the selection and the CRS."
        )
        raise InputError(message, "INPUT")
    if gauges.source is not None:
        rows += _rows(
            job, domain, gauges, "WELL_HEAD_FIELD", gauges.field("WELL_HEAD_FIELD", "head")
        )
    elif job.text("WELL_HEAD_FIELD"):
        rows += _rows(job, domain, wells, "WELL_HEAD_FIELD", wells.field("WELL_HEAD_FIELD"))
    names, *columns = zip(*rows)
    return Observations(*map(np.array, columns)), list(names)


def _rows(
    job: Job, domain: GriddedDomain, layer: VectorInput, parameter: str, field: str
) -> list[Row]:
    is_head, own = parameter == "WELL_HEAD_FIELD", layer.name == "INPUT"
    name_field, time_field = layer.likely_name_field(), _time_field(job, layer) if own else ""
    marks = result_marks(layer) if own else []
    rows: list[Row] = []
    left_out: dict[str, list[str]] = {}
    for feature, values, parts in layer.shapes(
        domain.frame.crs, (compat.POINT_GEOMETRY,), tr("points")
    ):
        name = str(feature if values.get(name_field) is None else values[name_field])
        at = parts[0].asPoint()
        point = domain.frame.to_working(np.array([at.x(), at.y()]))
        value, detected = read_result(values, field, [] if is_head else marks, feature, parameter)
        time = (
            read_day(values[time_field], feature, job.day("START_DATE"))
            if time_field
            else job.number("DURATION")
        )
        reason = ""
        if math.isnan(value) or is_sentinel(np.array([value]))[0]:
            reason = tr("they have no value")
        elif (
            not domain.area.geometry.intersects(parts[0])
            or not domain.grid.surrounding(point[None], domain.mask)[1].any()
        ):
            reason = tr("they lie outside the domain")
        elif not 0 < time <= job.number("DURATION"):
            reason = tr("their time is empty, or outside the duration")
        if reason:
            left_out.setdefault(reason, []).append(name)
        else:
            rows.append((name, point, time, value, detected, is_head))
    for reason, names in left_out.items():
        job.warn(
            tr(
                "{count} measurement(s) were left out, because {reason}: {names}.",
                count=len(names),
                reason=reason,
                names=listed(names),
            ),
            parameter,
        )
    if own and not time_field and len({tuple(row[1]) for row in rows}) < len(rows):
        job.warn(
            tr(
                "Some wells have several values, and all are taken to be from the last day. Set "
                "TIME_FIELD or START_DATE if they are not."
            ),
            parameter,
        )
    return rows


def _time_field(job: Job, layer: VectorInput) -> str:
    """With a start date, the dates of “Import lab results” are found by name."""
    if job.text("TIME_FIELD") or job.day("START_DATE") is None:
        return layer.field("TIME_FIELD")
    return layer.field("TIME_FIELD", "last_date" if "last_date" in layer.field_names else "date")
