"""How much each cell counts in the variance that is to be lowered."""

from __future__ import annotations

import numpy as np

from ...core.errors import InputError
from ...core.kriging_design.options import Criterion
from ...core.text import percent, rounded, tr
from ...job import Area, Job
from ..domain import GriddedDomain
from ..rasters import RasterInput


def read_weights(job: Job, domain: GriddedDomain, target: Area, criterion: Criterion) -> np.ndarray:
    inside = domain.mask
    if job.given("TARGET_AREA"):
        inside = inside & target.mask(domain.frame.in_crs(domain.grid))
        if not inside.any():
            message = tr(
                "No centre of a cell of the domain lies inside this area. Check that the two "
                "overlap, or use smaller cells."
            )
            raise InputError(message, "TARGET_AREA")
    if criterion is not Criterion.WEIGHTED:
        if job.given("WEIGHTS") or job.flag("EITHER_SIDE"):
            message = tr("Weights play no part, because CRITERION is not the weighted one.")
            job.warn(message, "WEIGHTS")
        return inside
    if not job.given("WEIGHTS"):
        message = tr("The weighted criterion needs a raster, such as the plume. Give one.")
        raise InputError(message, "WEIGHTS")
    raster = RasterInput(job, "WEIGHTS", "BAND")
    values = raster.means(domain.grid, np.flatnonzero(inside), domain.frame)
    if empty := float(np.isnan(values).mean()):
        message = tr(
            "{share} of the target has no data, and gets no weight.", share=percent(100 * empty)
        )
        job.warn(message, "WEIGHTS")
    values = np.nan_to_num(values)
    if job.flag("EITHER_SIDE"):
        if values.min() < -1e-6 or values.max() > 1 + 1e-6:
            message = tr(
                "The raster holds {low} to {high}, which are not chances. Give one from 0 to 1, "
                "such as EXCEEDANCE from “Krige a plume”.",
                low=rounded(values.min()),
                high=rounded(values.max()),
            )
            raise InputError(message, "EITHER_SIDE")
        values = np.minimum(values, 1 - values).clip(0.0)
    if negative := np.count_nonzero(values < 0):
        job.warn(tr("{count} cell(s) are negative, and get no weight.", count=negative), "WEIGHTS")
    if not (values > 0).any():
        message = tr("No cell of the target has a weight above 0. Check the raster and its band.")
        raise InputError(message, "WEIGHTS")
    weights = np.zeros(inside.shape)
    weights[inside] = values.clip(0.0)
    return weights
