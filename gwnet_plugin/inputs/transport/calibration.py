"""Concentrations and heads at the user's wells, and the quantities to fit to them."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial

import numpy as np

from ...core.analyte import Analyte
from ...core.attributes import Points, as_number
from ...core.errors import InputError
from ...core.sentinels import is_sentinel
from ...core.text import listed, tr
from ...core.transport.calibration import CalibrationParameter
from ...core.transport.misfit import Misfit, Observations
from ...core.transport.quantities import Quantity
from ...core.transport.scenario import Scenario
from ...job import Job
from ..analyte import analyte_of_rows, named_analyte
from ..aquifers import with_one_water_table
from ..domain import GriddedDomain
from ..lab_results.choice import of_one_analyte, of_one_aquifer
from ..lab_results.concentrations import read_results
from ..lab_results.fields import chosen_field, names_of
from ..lab_results.sampling_times import read_days, time_field
from ..vectors import VectorInput

Row = tuple[str, np.ndarray, float, float, bool, bool]


def read_unknowns(job: Job, scenario: Scenario) -> list[CalibrationParameter]:
    duration = job.number("DURATION")
    chosen = job.options(Quantity, "CALIBRATE")
    unknowns = [
        CalibrationParameter.of(
            scenario,
            each,
            duration,
            *(job.optional_number(f"{end}_{each.name}") for end in ("MIN", "MAX")),
        )
        for each in chosen
    ]
    for each in (each for each in Quantity if each not in chosen):
        if job.given(f"MIN_{each.name}") or job.given(f"MAX_{each.name}"):
            message = tr(
                "“{name}” has bounds, but is not ticked, so it is not fitted.", name=each.label
            )
            job.warn(message, "CALIBRATE")
    return unknowns


def read_misfit(job: Job, domain: GriddedDomain, scenario: Scenario) -> tuple[Misfit, list[str]]:
    """Return the measurements with their errors, and the name of each one's well."""
    names, *columns = zip(*_measurements(job, domain))
    errors = job.number("LOG_ERROR_SD"), job.number("HEAD_SD"), job.optional_number("FLOOR")
    seen = Observations(*map(np.array, columns))
    return Misfit(seen, *errors, free_datum=scenario.plane is not None), list(names)


def measured_analyte(job: Job, domain: GriddedDomain) -> Analyte:
    """Return what the wells that were fitted carry, with whatever the user gives."""
    wells, aquifer = _chosen_wells(job.trial(), domain)
    rows = [dict(zip(wells.values, cells)) for cells in zip(*wells.values.values())]
    return replace(named_analyte(job, analyte_of_rows(rows)), aquifer=aquifer)


def _chosen_wells(job: Job, domain: GriddedDomain) -> tuple[Points, str]:
    wells = VectorInput(job, "INPUT", located=True).wells(domain.frame)
    read = partial(read_results, name="INPUT", analyte=Analyte(unit=job.text("UNIT")))
    return of_one_aquifer(job, of_one_analyte(job, wells, any_name=True), "INPUT", read)


def _measurements(job: Job, domain: GriddedDomain) -> list[Row]:
    (wells, aquifer), rows = _chosen_wells(job, domain), []
    if wells.features:
        analyte = Analyte(job.text("ANALYTE"), job.text("UNIT"))
        results = read_results(job, wells, "INPUT", analyte).censored(wells.features)
        times = _times(job, wells)
        rows = _rows(job, domain, wells, "FIELD", results, times)
    if not rows:
        message = tr(
            "No well inside the domain has a value. Check the field, the selection and the CRS."
        )
        raise InputError(message, "INPUT")
    if times is None and len({tuple(row[1]) for row in rows}) < len(rows):
        message = tr(
            "Some wells have several values, and all are taken to be from the last day. Set "
            "TIME_FIELD or START_DATE if they are not."
        )
        job.warn(message, "FIELD")
    if job.given("HEAD_WELLS"):
        wells, times = VectorInput(job, "HEAD_WELLS", located=True).wells(domain.frame), None
        gauged = np.isfinite(_heads(job.trial(), wells)[0])
        wells = with_one_water_table(job, wells, "HEAD_WELLS", gauged, aquifer)
    if job.given("HEAD_WELLS") or job.text("WELL_HEAD_FIELD"):
        rows += _rows(job, domain, wells, "WELL_HEAD_FIELD", _heads(job, wells), times)
    return rows


def _heads(job: Job, wells: Points) -> tuple[np.ndarray, np.ndarray]:
    cells = zip(wells.values[chosen_field(job, wells, "WELL_HEAD_FIELD", "head")], wells.features)
    heads = np.array([as_number(*each, "WELL_HEAD_FIELD", math.nan) for each in cells])
    return np.where(is_sentinel(heads), math.nan, heads), np.ones(len(heads), dtype=bool)


def _times(job: Job, wells: Points) -> np.ndarray | None:
    """With a start date, a field of dates is found by its name."""
    start = job.day("START_DATE")
    usual = (time_field(wells.values, only_dates=True) or "date") if start else ""
    field = chosen_field(job, wells, "TIME_FIELD", usual)
    return read_days(wells, field, start) if field else None


def _rows(
    job: Job,
    domain: GriddedDomain,
    wells: Points,
    parameter: str,
    results: tuple[np.ndarray, np.ndarray],
    times: np.ndarray | None,
) -> list[Row]:
    is_head, duration = parameter == "WELL_HEAD_FIELD", job.number("DURATION")
    times = np.full(len(wells.features), duration) if times is None else times
    inside = domain.area.contains(domain.frame.from_working(wells.coordinates))
    rows: list[Row] = []
    left_out: dict[str, list[str]] = {}
    for name, point, is_inside, time, value, detected in zip(
        names_of(wells), wells.coordinates, inside, times, *results
    ):
        if math.isnan(value) and not is_head:
            continue  # Reading the results has said why.
        reason = ""
        if math.isnan(value):
            reason = tr("they have no value")
        elif not is_inside or not domain.grid.surrounding(point[None], domain.mask)[1].any():
            reason = tr("they lie outside the domain")
        elif not 0 < time <= duration:
            reason = tr("their time is empty, or outside the duration")
        if reason:
            left_out.setdefault(reason, []).append(name)
        else:
            rows.append((name, point, time, value, detected, is_head))
    for reason, names in left_out.items():
        message = tr(
            "{count} measurement(s) were left out, because {reason}: {names}.",
            count=len(names),
            reason=reason,
            names=listed(names),
        )
        job.warn(message, parameter)
    return rows
