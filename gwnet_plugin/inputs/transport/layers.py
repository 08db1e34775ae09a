"""The user's layers and numbers as a flow and transport model."""

from __future__ import annotations

import math
from contextlib import AbstractContextManager
from dataclasses import replace

import numpy as np
from scipy import ndimage

from ...core.attributes import as_number
from ...core.errors import InputError, check_positive
from ...core.text import listed, tr
from ...core.transport import boundaries
from ...core.transport.flow import following_heads
from ...core.transport.model import Aquifer, FixedHeads, Model, Solute, check_size
from ...core.transport.scenario import Scenario
from ...job.job import Job
from ...job.parameters import LINES
from ..domain import GriddedDomain
from ..frame import say_directions
from ..rasters import RasterInput
from ..vectors import VectorInput
from . import limits
from .flow import USUAL_CONDUCTIVITY, conductivities, read_plane
from .sources import read_pumps, read_sources


def read_scenario(
    job: Job, domain: GriddedDomain, sources: VectorInput, conductivity: float
) -> Scenario:
    """`conductivity` holds unless there is a raster of it."""
    check_size(domain.grid, 1)
    check_positive(job.number("DURATION"), "DURATION")
    say_directions(job)
    fixed, plane, heads = _heads(job, domain)
    pumps, injected = read_pumps(job, domain)
    aquifer = Aquifer(
        domain.grid,
        domain.mask,
        _conductivity(job, domain, conductivity),
        job.number("THICKNESS"),
        job.number("POROSITY"),
        fixed,
        job.number("RECHARGE"),
        pumps,
        job.number("STORAGE"),
    )
    half_life = job.optional_number("HALF_LIFE")
    solute = Solute(
        job.number("ALPHA_L"),
        job.number("ALPHA_T"),
        job.number("RETARDATION"),
        math.log(2) / half_life if half_life else 0.0,
        job.number("DIFFUSION"),
    )
    model = Model(aquifer, solute, [*read_sources(job, sources, domain), *injected])
    if heads is None or job.flag("EDGE_ONLY"):
        return Scenario(model, plane)
    led = following_heads(aquifer, heads)
    return Scenario(replace(model, aquifer=led), None, led.recharge - aquifer.recharge)


def advising(job: Job, usual_cells: int, demand: limits.RunSize) -> AbstractContextManager[None]:
    """Within this, a run that is too large is refused with settings that would fit."""

    def model_at(size: float | None) -> Model:
        quiet = job.trial(CELL_SIZE=size)
        sources = VectorInput(quiet, "SOURCES")
        domain = GriddedDomain.read(quiet, sources, usual_cells)
        conductivity = job.optional_number("CONDUCTIVITY") or USUAL_CONDUCTIVITY
        return read_scenario(quiet, domain, sources, conductivity).model

    return limits.advising(job, model_at, demand)


def _conductivity(job: Job, domain: GriddedDomain, usual: float) -> np.ndarray:
    known = None
    if job.given("CONDUCTIVITY_RASTER"):
        raster = RasterInput(job, "CONDUCTIVITY_RASTER")
        known = raster.means(domain.grid, np.flatnonzero(domain.mask), domain.frame, True)
    return conductivities(job, domain.mask, usual, known)


def _heads(
    job: Job, domain: GriddedDomain
) -> tuple[FixedHeads, tuple[float, float] | None, np.ndarray | None]:
    """Return the fixed heads, and the plane or the raster that they come from."""
    grid, mask = domain.grid, domain.mask
    ways = [name for name in ("GRADIENT", "HEAD_LINES", "HEAD_RASTER") if job.given(name)]
    if len(ways) > 1:
        raise InputError(
            tr("Give the flow in one way, not by {names}.", names=listed(ways)), ways[0]
        )
    if plane := read_plane(job):
        return boundaries.from_gradient(grid, mask, *plane), plane, None
    if ways == ["HEAD_LINES"]:
        return _lines(job, domain), None, None
    if not ways:
        if job.number("STORAGE"):
            job.warn(
                tr("No head is fixed, so the aquifer is closed, and its water starts at rest.")
            )
        return FixedHeads.none(grid.shape), None, None
    heads = np.zeros(grid.shape)
    heads[mask] = RasterInput(job, "HEAD_RASTER").at(
        grid.centres(np.flatnonzero(mask)), domain.frame, smooth=True
    )
    if job.flag("EDGE_ONLY"):
        heads[np.isnan(heads) & ndimage.binary_erosion(mask, iterations=2)] = 0.0
    if missing := int(np.isnan(heads).sum()):
        message = tr(
            "{count} cell(s) of the domain have no head. Fill the raster, or draw a smaller "
            "domain.",
            count=missing,
        )
        raise InputError(message, "HEAD_RASTER")
    return boundaries.from_raster(heads, mask), None, heads


def _lines(job: Job, domain: GriddedDomain) -> FixedHeads:
    layer = VectorInput(job, "HEAD_LINES")
    field = layer.field("HEAD_FIELD", "head")
    lines, heads, features = [], [], []
    for feature, values, parts in layer.shapes(domain.frame.crs, (LINES,), tr("lines")):
        for part in parts:
            lines.append(domain.frame.to_working(part.rings[0]))
            heads.append(as_number(values[field], feature, "HEAD_FIELD"))
            features.append(feature)
    fixed, missed = boundaries.from_lines(domain.grid, domain.mask, lines, heads)
    if missed:
        message = tr(
            "Lines that do not touch the domain fix no head: features {ids}.",
            ids=listed(sorted({features[at] for at in missed})),
        )
        job.warn(message, "HEAD_LINES")
    return fixed
