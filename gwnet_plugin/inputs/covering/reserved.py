"""The sentinel, background and hot-spot wells that are asked for, and the flow that they need."""

from __future__ import annotations

import numpy as np

from ...core.covering.candidates import Candidates
from ...core.covering.options import DesignOptions
from ...core.covering.paths import Directions
from ...core.covering.reserved import ReservedWells
from ...core.errors import InputError, check_any_place, check_enough_candidates
from ...core.text import tr
from ..flow_direction import read_flow
from ..rasters import RasterInput
from .site import CoveringInputs

_CROSS = np.array([[-1, 0], [0, -1], [1, 0], [0, 1]])


def reserve_wells(
    inputs: CoveringInputs, options: DesignOptions, candidates: Candidates
) -> ReservedWells:
    """`candidates` are all the open places, inside the plume and out."""
    job, site = inputs.job, inputs.site
    reserved = ReservedWells(inputs.plume, options, candidates)
    if options.clean_wells or job.flag("SAMPLE_HOT_SPOTS"):
        check_any_place(len(candidates.ids))
        if options.budget is None:
            check_enough_candidates(len(candidates.ids), options.new_wells)
    if options.clean_wells:
        cells = np.flatnonzero(site.plume)
        places = site.grid.centres(cells[:: len(cells) // 2000 + 1])
        flow = read_flow(job, inputs.frame, places, inputs.aquifer)
        if flow is None:
            message = tr(
                "Sentinel and background wells need the direction of flow. Give it as an azimuth, "
                "or give water levels or a head raster that show it."
            )
            raise InputError(message, "FLOW_AZIMUTH")
        local, supply = _local_flow(inputs), inputs.supply_wells.coordinates
        progress, better = job.part(0.02, 0.02), inputs.plume.suggested
        try:
            reserved.site_clean_wells(flow.azimuth, local, supply, progress)
        except InputError:
            if better is None:
                raise
            # A background of 0 takes the whole of an estimated or modelled map for plume.
            reserved = ReservedWells(inputs.plume.within(better, progress), options, candidates)
            reserved.site_clean_wells(flow.azimuth, local, supply, progress)
    if job.flag("SAMPLE_HOT_SPOTS"):
        reserved.site_hot_spots(job.part(0.02, 0.02))
    return reserved


def _local_flow(inputs: CoveringInputs) -> Directions | None:
    """Where the flow is from a head raster, follow its slope, taken over a tenth of the plume."""
    job, site = inputs.job, inputs.site
    if job.given("FLOW_AZIMUTH") or job.given("WATER_LEVELS"):
        return None
    grid = site.grid.coarsened(int(np.sqrt(site.grid.size / 250_000)) + 1)
    heads = RasterInput(job, "HEAD_RASTER").at(
        grid.centres(np.arange(grid.size)), inputs.frame, True
    )
    step = max(np.sqrt(site.plume_cells * site.grid.cell_area) / 10, grid.sides.max())
    known = np.isfinite(heads).reshape(grid.shape)

    def directions(points: np.ndarray) -> np.ndarray:
        cells, shares = grid.surrounding((points[:, None] + step * _CROSS).reshape(-1, 2), known)
        blend = (np.nan_to_num(heads[cells]) * shares).sum(axis=1)
        around = np.where(shares.any(axis=1), blend, np.nan).reshape(-1, 2, 2)
        falls = around[:, 0] - around[:, 1]
        sizes = np.hypot(*falls.T)[:, None]
        return np.asarray(falls / np.where(sizes > 1e-9 * np.abs(blend).max(), sizes, np.nan))

    return directions
