"""The user's wells as the maps that a reduced network is judged by, and the wells to spare."""

from __future__ import annotations

import numpy as np

from ..core.attributes import Points, as_mark
from ..core.kriging.measurements import Measurements
from ..core.reduction.subset_kriging import SubsetKriging
from ..core.text import tr
from ..job import Job
from .domain import GriddedDomain


def subset_kriging(job: Job, wells: Measurements, domain: GriddedDomain) -> SubsetKriging:
    """Without `STANDARD`, take the one that the wells carry."""
    return SubsetKriging(
        wells.points,
        wells.values,
        wells.limits,
        wells.settings,
        domain.grid,
        domain.mask,
        wells.analyte.with_standard(job.optional_number("STANDARD")).standard,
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
