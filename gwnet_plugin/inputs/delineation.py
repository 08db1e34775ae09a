"""The user's layers and limits, as a site to be delineated."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..core.covering.options import DesignOptions, parse_stages
from ..core.covering.problem import Limits
from ..core.delineation.design import DelineationSite
from ..core.delineation.doubt import Sampling
from ..core.errors import InputError
from ..core.setting import Setting
from ..core.spacetime.sites import SamplingSites
from ..core.text import listed, tr
from ..job import Area, Job
from .aquifers import wells_of_the_plume
from .candidates import check_budget_has_costs, read_exclusions
from .ensembles.placement import PlacedEnsemble
from .ensembles.plumes import PlacedPlumes
from .frame import no_overlap
from .spacetime.sites import candidates
from .vectors import VectorInput


def read_limits(job: Job) -> tuple[Limits, tuple[int, ...]]:
    """Return the limits on the new wells, and the number in each stage."""
    check_budget_has_costs(job, job.text("COST_FIELD"))
    count = job.integer("NEW_WELLS")
    stages = DesignOptions(count, stages=parse_stages(job.text("STAGES"), count)).stages
    return Limits(count, job.number("BUDGET", math.inf), job.number("MIN_SPACING")), stages


def read_site(ensemble: PlacedPlumes) -> tuple[DelineationSite, Setting]:
    placed, plumes, analyte = ensemble.placed, ensemble.plumes, ensemble.analyte
    job, frame, grid = placed.job, placed.frame, placed.ensemble.layout.grid
    error = job.number("RELATIVE_ERROR") / 100
    sampling = Sampling(ensemble.standard(), analyte.detection_limit or 0.0, error)
    domain, counted = placed.area("DOMAIN"), plumes.known
    if job.given("DOMAIN"):
        counted = counted & domain.mask(grid)
        if not counted.any():
            raise InputError(no_overlap(np.vstack(domain.rings()), grid.corners), "DOMAIN")
        read_exclusions(job, frame, domain)
    existing, supply = (
        VectorInput(job, name).wells(frame, grid.corners)
        for name in ("EXISTING_WELLS", "SUPPLY_WELLS")
    )
    existing = wells_of_the_plume(job, existing, "EXISTING_WELLS", analyte.aquifer)
    cells = placed.cells_at(existing.coordinates, plumes.known)
    if outside := [name for name, cell in zip(existing.names(), cells) if cell < 0]:
        message = tr(
            "These existing wells lie outside the ensemble, so they count only for the "
            "spacing: {names}.",
            names=listed(outside),
        )
        job.say(message) if len(outside) < len(cells) else job.warn(message, "EXISTING_WELLS")
    supplied = np.isin(np.arange(grid.size), placed.grid.cells_at(supply.coordinates))
    any_cell = counted & ~supplied.reshape(grid.shape)
    sites = _candidates(placed, plumes.known, any_cell, domain, cells)
    site = DelineationSite(
        plumes, sampling, counted, sites, existing.coordinates, cells, supply.coordinates, analyte
    )
    setting = frame.setting(domain.rings(), placed.area("EXCLUSIONS").rings())
    return site, replace(setting, supply_wells=supply.coordinates)


def _candidates(
    placed: PlacedEnsemble, known: np.ndarray, any_cell: np.ndarray, domain: Area, taken: np.ndarray
) -> SamplingSites:
    """Return the cheapest site in each cell. `taken` are the cells of existing wells."""
    job, sites = placed.job, candidates(placed, known, any_cell)
    if not job.given("CANDIDATES") or not len(sites):
        return sites
    if job.given("DOMAIN"):
        places = placed.frame.from_working(sites.points)
        if not (inside := domain.contains(places)).any():
            raise InputError(no_overlap(places, np.vstack(domain.rings())), "CANDIDATES")
        if not inside.all():
            message = tr(
                "Candidates outside the site boundary were left out: features {ids}.",
                ids=listed(sites.features[~inside].tolist()),
            )
            job.warn(message, "CANDIDATES")
        sites = sites.among(inside)
    kept = SamplingSites.joined(sites)
    if len(merged := np.setdiff1d(sites.features, kept.features[~np.isin(kept.cells, taken)])):
        message = tr(
            "These candidates share a cell of the ensemble with an existing well or another "
            "candidate, which stands for them: features {ids}.",
            ids=listed(merged.tolist()),
        )
        job.say(message)
    return kept
