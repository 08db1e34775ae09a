"""The user's wells and settings as the maps that a reduced network is judged by."""

from __future__ import annotations

import numpy as np

from ..core.attributes import Points
from ..core.grid import Grid
from ..core.kriging.settings import KrigingSettings
from ..core.reduction.subset_kriging import SubsetKriging
from ..core.text import tr
from ..job.job import Job
from .kriging.measurements import Measurements


def read_mapper(
    job: Job,
    wells: Measurements,
    settings: KrigingSettings,
    grid: Grid,
    domain: np.ndarray,
    highest: bool = False,
) -> SubsetKriging:
    """Without `STANDARD`, take the one that the wells carry."""
    rows = np.isfinite(wells.values)
    return SubsetKriging(
        wells.wells.coordinates[rows],
        wells.values[rows],
        wells.results.known_limits(rows),
        settings,
        grid,
        domain,
        wells.analyte.with_standard(job.optional_number("STANDARD")).standard,
        job.optional_number("BACKGROUND"),
        highest,
    )


def supply_points(job: Job, supply: Points) -> np.ndarray:
    if job.given("SUPPLY_WELLS") and not supply.features:
        job.warn(tr("The layer has no point, so no supply well is guarded."), "SUPPLY_WELLS")
    return supply.coordinates
