"""The plumes of an ensemble, given or behind the raster, as the plume to be covered."""

from __future__ import annotations

import numpy as np

from ...core.analyte import Analyte
from ...core.bands import time_in
from ...core.covering.plume import DelineatedPlume
from ...core.covering.uncertain import UncertainPlume, typical_edge
from ...core.errors import InputError
from ...core.text import percent, tr
from ...files.ensembles.reader import open_ensemble
from ...job import Area, Job
from ..analyte import filled, other_unit
from ..ensembles.plumes import PlacedPlumes
from ..frame import no_overlap
from ..rasters import RasterInput
from ..site_record.standards import with_standards
from .plume import chosen_edge

_ENOUGH_DATA = 80.0


def read_plumes(job: Job, raster: RasterInput | None) -> PlacedPlumes:
    """A raster beside the ensemble chooses its day, if it shows one that the ensemble has."""
    if raster and not job.given("TIME"):
        times = open_ensemble(job.file("ENSEMBLE"), job.host.netcdf4).layout.times
        day = time_in(raster.labels[raster.band - 1])
        if day is not None and np.isclose(times, day).any():
            job.infer("TIME", day)
        elif len(raster.labels) > 1:
            job.unused(["BAND"], "ENSEMBLE")
    return PlacedPlumes.read(job, job.part(0.0, 0.01))


def delineate_plumes(
    job: Job,
    placed: PlacedPlumes,
    raster: RasterInput | None,
    domain: Area,
    wells: tuple[np.ndarray, np.ndarray],
) -> DelineatedPlume:
    """`wells` are the existing wells, and the supply wells."""
    plumes, layout, (existing, supply) = placed.plumes, placed.placed.ensemble.layout, wells
    nodes = plumes.known & domain.mask(layout.grid)
    if not nodes.any():
        raise InputError(no_overlap(layout.grid.corners, np.vstack(domain.rings())), "ENSEMBLE")
    share = 100 * nodes.sum() * layout.grid.cell_area / domain.size
    if share < _ENOUGH_DATA and nodes.sum() > 100:
        message = tr(
            "The ensemble has data for only {share} of the domain. The rest counts as neither "
            "plume nor a place to drill.",
            share=percent(share, 0),
        )
        job.warn(message, "ENSEMBLE")
    analyte = _analyte(job, placed.analyte, raster.analyte) if raster else placed.analyte
    if job.given("STANDARDS"):
        (analyte,) = with_standards(job, [analyte])
    progress = job.part(0.01, 0.02)
    found, values = typical_edge(plumes.training, nodes, analyte, progress)
    edge, background, suggested = chosen_edge(job, found, values, analyte)
    uncertain = UncertainPlume(plumes, nodes, background, edge.level, supply)
    several = len(layout.times) > 1
    day = tr("The plumes are those of day {day}.", day=placed.day) if several else ""
    site, band = uncertain.site(existing, progress), raster.band if raster else None
    return DelineatedPlume(site, analyte, edge, background, suggested, True, band, day, uncertain)


def _analyte(job: Job, ensemble: Analyte, raster: Analyte) -> Analyte:
    """The raster's levels, which a user can edit, come first, unless it is of something else."""
    names = {each.name.casefold() for each in (ensemble, raster) if each.name}
    if len(names) > 1:
        message = tr(
            "The raster is of {raster}, but the ensemble is of {ensemble}. The ensemble is used.",
            raster=raster.name,
            ensemble=ensemble.name,
        )
        job.warn(message, "CONCENTRATION")
    return ensemble if len(names) > 1 or other_unit(ensemble, raster) else filled(raster, ensemble)
