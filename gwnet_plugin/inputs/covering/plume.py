"""Tell the plume from clean water in the user's raster."""

from __future__ import annotations

import numpy as np

from ...core.analyte import Analyte
from ...core.bands import latest_band
from ...core.covering.edge import EdgeBasis, PlumeEdge, counts_clean_water, find_edge
from ...core.covering.inactive import blank_inactive
from ...core.covering.plume import DelineatedPlume
from ...core.covering.site import CoveringSite
from ...core.text import tr
from ...job import Job
from ..concentration import ConcentrationRaster


def delineate_plume(
    job: Job, raster: ConcentrationRaster, existing_wells: np.ndarray, supply_wells: np.ndarray
) -> DelineatedPlume:
    """Without `BACKGROUND` the edge is found. At a fixed distance it changes no weight."""
    given, by_goal = job.optional_number("BACKGROUND"), not job.given("COVER_DISTANCE")
    if len(raster.labels) > 1 and not job.given("BAND") and not latest_band(raster.labels):
        message = tr(
            "The raster has {count} bands that do not tell their times, so the first is used. "
            "Choose the band that shows the plume.",
            count=len(raster.labels),
        )
        job.warn(message, "BAND")
    if warning := blank_inactive(raster.values, raster.mask, given or 0.0):
        job.warn(warning, "CONCENTRATION")
    values = raster.values[raster.mask & np.isfinite(raster.values)]
    found = find_edge(values, raster.analyte) if len(values) else PlumeEdge(0.0, EdgeBasis.ZERO)
    edge, background, suggested = chosen_edge(job, found, values, raster.analyte)
    site = CoveringSite.from_concentration(
        raster.working_grid,
        raster.values,
        raster.mask,
        background,
        existing_wells,
        supply_wells,
        job.part(0.0, 0.02),
        edge.level,
    )
    confined = given is None and by_goal
    return DelineatedPlume(
        site, raster.analyte, edge, background, suggested, confined, raster.band, raster.band_used
    )


def chosen_edge(
    job: Job, found: PlumeEdge, values: np.ndarray, analyte: Analyte
) -> tuple[PlumeEdge, float, PlumeEdge | None]:
    """Return the edge, the level that weights are measured from, and any better edge to advise."""
    given = job.optional_number("BACKGROUND")
    if given is None:
        by_goal = not job.given("COVER_DISTANCE")
        return found, found.level if found.ambient and by_goal else 0.0, None
    too_low = given < found.level and len(values) and counts_clean_water(values, given, analyte)
    return PlumeEdge(given, EdgeBasis.GIVEN), given, found if too_low else None
