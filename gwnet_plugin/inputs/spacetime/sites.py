"""The user's wells and candidates, on the cells of an ensemble."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...core.errors import InputError
from ...core.spacetime.sites import SamplingSites
from ...core.text import listed, tr
from ...job import Job
from ..aquifers import wells_of_the_plume
from ..candidates import OfferedPoints
from ..ensembles.placement import PlacedEnsemble
from ..frame import no_overlap
from ..vectors import VectorInput


def existing_wells(placed: PlacedEnsemble, known: np.ndarray) -> SamplingSites:
    """Return those that lie in `known` cells."""
    job, corners = placed.job, placed.ensemble.layout.grid.corners
    wells = VectorInput(job, "EXISTING_WELLS").wells(placed.frame, corners)
    sampled = job.text("AQUIFER").strip() if job.given("PAST_SAMPLES") else ""
    wells = wells_of_the_plume(job, wells, "EXISTING_WELLS", sampled or placed.analyte.aquifer)
    cells, names = placed.cells_at(wells.coordinates, known), wells.names()
    _warn_outside(job, [name for name, cell in zip(names, cells) if cell < 0], "EXISTING_WELLS")
    return SamplingSites.drilled(wells.coordinates, cells, names).among(cells >= 0)


def candidates(placed: PlacedEnsemble, known: np.ndarray, any_cell: np.ndarray) -> SamplingSites:
    """Return the user's in `known` cells, or else the cells of `any_cell`, less the exclusions."""
    job, grid = placed.job, placed.ensemble.layout.grid
    layer, closed = VectorInput(job, "CANDIDATES"), placed.area("EXCLUSIONS")
    field, usual_cost = layer.field("COST_FIELD"), job.number("WELL_COST")
    if not layer.given:
        cells = np.flatnonzero(any_cell & ~closed.mask(grid))
        return SamplingSites.new(placed.grid.centres(cells), cells, usual_cost)
    points = layer.wells(placed.frame, None)
    cells = placed.cells_at(points.coordinates, known)
    places = placed.frame.from_working(points.coordinates)
    if len(cells) and (cells < 0).all():
        raise InputError(no_overlap(places, grid.corners), "CANDIDATES")
    _warn_outside(job, [at for at, cell in zip(points.features, cells) if cell < 0], "CANDIDATES")
    offered = OfferedPoints.among(job, points, field, cells >= 0, closed.contains(places))
    working, costs, features = offered.usable()
    return SamplingSites.new(working, cells[offered.ids], costs if field else usual_cost, features)


def joined(job: Job, *parts: SamplingSites) -> SamplingSites:
    """Keep one site to a cell, and name the user's points that this merges."""
    sites, merged = SamplingSites.joined(*parts), []
    for part in parts:
        kept = sites.among(sites.of_cells(part.cells))
        other = (kept.names != part.names) | (kept.features != part.features)
        merged += [
            name or int(feature)
            for name, feature in zip(part.names[other], part.features[other])
            if name or feature >= 0
        ]
    if merged:
        message = tr(
            "These points share a cell of the ensemble with another well or candidate, which "
            "stands for them: {names}.",
            names=listed(list(dict.fromkeys(merged))),
        )
        job.warn(message)
    return sites


def _warn_outside(job: Job, names: Sequence[object], parameter: str) -> None:
    if names:
        message = tr(
            "{count} point(s) outside the ensemble were left out: {names}.",
            count=len(names),
            names=listed(names),
        )
        job.warn(message, parameter)
