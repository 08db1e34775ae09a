"""The plumes' last maps, and the ground on which a review may add wells."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...core.errors import InputError
from ...core.review.gaps import GapOptions
from ...core.review.plan import PlumeMap
from ...core.setting import Setting
from ...core.text import tr
from ...job import Job
from ..frame import Frame
from ..rasters import RasterInput
from ..vectors import VectorInput


def read_options(job: Job) -> GapOptions:
    reach, permit = map(job.optional_number, ("COVER_DISTANCE", "PERMIT_MAX_INTERVAL"))
    return GapOptions(job.optional_integer("NEW_WELLS"), reach, permit)


def read_maps(job: Job) -> tuple[Frame, list[PlumeMap]]:
    """The working CRS is that of the maps, or else of the wells."""
    wells = VectorInput(job, "INTERVALS")
    if not job.given("LATEST"):
        return Frame.for_new_grid(job, wells.crs, wells.corners()), []
    raster = RasterInput(job, "LATEST")
    maps: list[PlumeMap] = []
    frame = Frame.around(job, raster.crs or wells.crs, raster.grid.corners)
    wells.wells(frame, raster.grid.corners)
    for band in range(1, len(raster.labels) + 1):
        raster.band = band
        analyte = raster.analyte
        if not analyte.standard or analyte.name in [each.analyte.name for each in maps]:
            message = tr(
                "Each band must be a different analyte, with its standard. Give the plumes in "
                "their last rounds, from “Assess a plume's stability”."
            )
            raise InputError(message, "LATEST")
        grid, values = raster.read_around(raster.grid.corners)
        maps.append(PlumeMap(analyte, grid.mapped(frame.matrix), values / analyte.standard))
    return frame, maps


def read_setting(job: Job, frame: Frame, maps: list[PlumeMap]) -> tuple[Setting, np.ndarray]:
    """Return also the cells of the maps that are closed to drilling."""
    domain, exclusions = (VectorInput(job, at).area(frame.crs) for at in ("DOMAIN", "EXCLUSIONS"))
    closed = np.zeros(0, dtype=bool)
    if maps:
        grid = frame.in_crs(maps[0].grid)
        closed = exclusions.mask(grid)
        if exclusions.size:
            frame.check_near(np.vstack(exclusions.rings()), grid.corners, "EXCLUSIONS")
        if domain.size:
            closed = closed | ~domain.mask(grid)
    supply = VectorInput(job, "SUPPLY_WELLS").wells(frame).coordinates
    return replace(frame.setting(domain.rings(), exclusions.rings()), supply_wells=supply), closed
