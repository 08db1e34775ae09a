"""The user's wells as the maps that a reduced network is judged by, and the wells to spare."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ...core.attributes import Points, as_mark, as_text
from ...core.errors import InputError
from ...core.kriging.kriging import MOST_FOR_ONE_SYSTEM
from ...core.kriging.measurements import Measurements
from ...core.reduction.protection import Hold, held_by_roles
from ...core.reduction.subset_kriging import SubsetKriging
from ...core.site_record import Role
from ...core.text import tr
from ...job import Job
from ..domain import GriddedDomain
from ..site_record.standards import with_standards
from ..vectors import VectorInput


def subset_kriging(job: Job, wells: Measurements, domain: GriddedDomain) -> SubsetKriging:
    """Without `STANDARD`, take the one in `STANDARDS`, or the one that the wells carry."""
    analyte = with_standards(job, [wells.analyte])[0]
    return SubsetKriging(
        wells.points,
        wells.values,
        wells.limits,
        wells.settings,
        domain.grid,
        domain.mask,
        analyte.standard,
        job.optional_number("BACKGROUND"),
    )


def required_wells(job: Job, measurements: Measurements, field: str) -> np.ndarray:
    """Mark those of the wells with a value that a `field` says may not be retired."""
    wells = measurements.wells
    marks = zip(wells.values.get(field, [None] * len(wells.features)), wells.features)
    required = np.array([as_mark(*each, "REQUIRED_FIELD") for each in marks])
    if field and not required.any():
        job.warn(tr("No well is marked in this field."), "REQUIRED_FIELD")
    return required[measurements.valued]


def supply_points(job: Job, supply: Points) -> np.ndarray:
    if job.given("SUPPLY_WELLS") and not supply.features:
        job.warn(tr("The layer has no point, so no supply well is guarded."), "SUPPLY_WELLS")
    return supply.coordinates


def check_one_survey(job: Job, layer: VectorInput) -> None:
    """Say where a record of several rounds belongs, since each row of `INPUT` counts as a well."""
    if not layer.given:
        message = tr(
            "Give the samples of several rounds (SAMPLES), or the wells of one survey (INPUT)."
        )
        raise InputError(message, "SAMPLES")
    columns = {name.lower(): cells for name, cells in job.features("INPUT").columns.items()}
    if {"well", "date"} <= set(columns) and _has_rounds(columns):
        message = tr(
            "The layer has results of several dates for each well, and here each row counts as a "
            "well. Give it as the samples (SAMPLES) instead."
        )
        several = len(set(columns.get("analyte", ()))) > 1 and not job.given("ANALYTE")
        if several or len(columns["well"]) > MOST_FOR_ONE_SYSTEM or not job.given("DOMAIN"):
            raise InputError(message, "INPUT")
        job.warn(message, "INPUT")
    if not job.given("DOMAIN"):
        raise InputError(tr("It is needed where {other} is given.", other="INPUT"), "DOMAIN")
    job.unused(["DATE_FROM", "DATE_TO"], "INPUT")


def _has_rounds(columns: Mapping[str, Sequence[Any]]) -> bool:
    wells = list(map(as_text, columns["well"]))
    visits = set(zip(wells, map(as_text, columns["date"])))
    return len(set(wells)) > 1 and len(visits) >= 1.5 * len(set(wells))


def held_wells(measurements: Measurements) -> dict[int, Hold]:
    """Return those of the wells with a value that a field `role` protects."""
    fields = measurements.wells.values
    cells = next((own for name, own in fields.items() if name.lower() == "role"), None)
    if cells is None:
        return {}
    roles = [Role.from_words(as_text(cells[row])) for row in measurements.valued]
    held = held_by_roles(roles, np.arange(len(roles)), measurements.values, np.ones(len(roles)))
    return {int(well): hold for hold, wells in held for well in wells}
