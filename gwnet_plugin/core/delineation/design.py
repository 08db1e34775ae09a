"""From an ensemble to the wells that settle where its plume ends, scored on plumes held out."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ..analyte import UNKNOWN, Analyte
from ..covering.problem import Limits
from ..ensembles.plumes import Plumes
from ..errors import InputError
from ..progress import SILENT, Part, Progress
from ..spacetime.sites import SamplingSites
from ..text import tr
from .doubt import Doubt, Sampling
from .siting import open_sites, shortlisted, site_wells, variance_problem
from .validation import MisplacedAreas, misplaced_areas

_MOST_EXISTING = 500


@dataclass(frozen=True, eq=False)
class DelineationSite:
    """`counted` marks the cells that can be misplaced, and `candidates` has one site to a cell.

    The `existing` wells lie in `existing_cells`, or at −1 where the plumes have no value.
    """

    plumes: Plumes
    sampling: Sampling
    counted: np.ndarray
    candidates: SamplingSites
    existing: np.ndarray
    existing_cells: np.ndarray
    supply_wells: np.ndarray = field(default_factory=lambda: np.zeros((0, 2)))
    analyte: Analyte = UNKNOWN


@dataclass(frozen=True, eq=False)
class Delineation:
    """The new `wells` by rank, with their `stages`.

    `judged` is their score on the plumes held out, or on all if none is, and `own` their score on
    the plumes that chose them.
    """

    site: DelineationSite
    limits: Limits
    wells: SamplingSites
    stages: np.ndarray
    judged: MisplacedAreas
    own: MisplacedAreas

    @cached_property
    def exceedance(self) -> np.ndarray:
        """Map the probability of exceeding the standard, over all the plumes."""
        return self.site.plumes.exceedance(self.site.sampling.standard)

    @property
    def probabilities(self) -> np.ndarray:
        return self.exceedance.ravel()[self.wells.cells]

    @property
    def plume_area(self) -> float:
        """The expected area above the standard."""
        return float(self.exceedance[self.site.counted].sum()) * self.site.plumes.grid.cell_area


def delineate(
    site: DelineationSite,
    limits: Limits,
    stages: tuple[int, ...] = (),
    seed: int = 0,
    progress: Progress = SILENT,
) -> Delineation:
    """The existing wells are taken to be sampled with the new ones.

    Where the plumes already honour them, that adds next to nothing. Where they do not, the new
    wells are left to settle what the existing ones will not.
    """
    doubt = Doubt(site.plumes.training, site.sampling, site.counted, site.supply_wells)
    doubt.check(site.analyte)
    existing = _telling(doubt, np.unique(site.existing_cells[site.existing_cells >= 0]), progress)
    sites = site.candidates.among(~np.isin(site.candidates.cells, site.existing_cells))
    if len(site.candidates) and not len(sites):
        message = tr("Every candidate shares its cell with an existing well. Give other places.")
        raise InputError(message, "CANDIDATES")
    sites = open_sites(sites, site.existing, limits)
    sites = shortlisted(doubt, sites, limits, Part(progress, 0.0, 0.1))
    doubt = replace(doubt, samples=len(existing) + (stages[0] if stages else limits.wells))
    problem = variance_problem(doubt, sites, existing, Part(progress, 0.1, 0.4))
    rows, numbers = site_wells(problem, limits, stages, seed, Part(progress, 0.4, 0.8))
    if not len(rows):
        message = tr(
            "No sample at the places on offer would tell anything of where the standard is "
            "exceeded. Allow places nearer to the plume's edge."
        )
        raise InputError(message, "CANDIDATES")
    wells, doubt = sites.among(rows), replace(doubt, samples=len(existing) + len(rows))
    judged, own = (
        misplaced_areas(doubt, truths, existing, wells.cells, seed, Part(progress, *span))
        for truths, span in ((site.plumes.held_out, (0.8, 0.85)), (doubt.plumes, (0.85, 1.0)))
    )
    return Delineation(site, limits, wells, numbers, judged, own)


def _telling(doubt: Doubt, cells: np.ndarray, progress: Progress) -> np.ndarray:
    """Return the cells of existing wells in which the plumes differ."""
    spreads = doubt.spreads(cells, Part(progress, 0.0, 0.0))
    if (count := np.count_nonzero(spreads)) > _MOST_EXISTING:
        message = tr(
            "Of the existing wells, the {most} at which the plumes differ most are taken to be "
            "sampled. New wells keep their distance from all of them.",
            most=_MOST_EXISTING,
        )
        progress.say(message)
    return cells[np.argsort(-spreads, kind="stable")[: min(count, _MOST_EXISTING)]]
