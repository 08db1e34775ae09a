"""The user's layers and numbers as a flow and transport model."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
from scipy import ndimage

from ...core.attributes import as_number
from ...core.errors import InputError
from ...core.text import listed, percent, rounded, tr
from ...core.transport import boundaries
from ...core.transport.flow import following_heads
from ...core.transport.model import Aquifer, FixedHeads, Model, Solute, check_size
from ...core.transport.scenario import Scenario
from ...job import LINES, Job
from ..domain import GriddedDomain
from ..frame import say_directions
from ..rasters import RasterInput
from ..vectors import VectorInput
from .parameters import USUAL_CONDUCTIVITY
from .sources import read_pumps, read_sources

_LIKE_METRES_A_SECOND = 0.01


def read_scenario(
    job: Job, domain: GriddedDomain, sources: VectorInput, conductivity: float = USUAL_CONDUCTIVITY
) -> Scenario:
    """`conductivity` holds unless the user gives one, or a raster of it."""
    check_size(domain.grid, 1)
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


def warn_of_seconds(job: Job, conductivities: np.ndarray, name: str) -> None:
    if 0 < (middle := float(np.median(conductivities))) < _LIKE_METRES_A_SECOND:
        message = tr(
            "{value} looks like a conductivity in m/s, but it is read as a length a day. If it is "
            "in m/s, multiply it by 86,400.",
            value=rounded(middle),
        )
        job.warn(message, name)


def _conductivity(job: Job, domain: GriddedDomain, usual: float) -> np.ndarray:
    mask, name = domain.mask, "CONDUCTIVITY"
    values = np.full(mask.shape, job.value(name) if job.given(name) else usual)
    if job.given("CONDUCTIVITY_RASTER"):
        name = "CONDUCTIVITY_RASTER"
        known = RasterInput(job, name).means(domain.grid, np.flatnonzero(mask), domain.frame, True)
        if bad := int((~(known > 1e-20)).sum()):
            message = tr(
                "{count} cell(s) of the domain ({share}) have no conductivity above 0. Fill the "
                "raster, or cut those places out of the domain.",
                count=bad,
                share=percent(100 * bad / len(known)),
            )
            raise InputError(message, name)
        values[mask] = known
    warn_of_seconds(job, values[mask], name)
    return values


def _heads(
    job: Job, domain: GriddedDomain
) -> tuple[FixedHeads, tuple[float, float] | None, np.ndarray | None]:
    """Return the fixed heads, and the plane or the raster that they come from."""
    grid, mask = domain.grid, domain.mask
    ways = [name for name in ("GRADIENT", "HEAD_LINES", "HEAD_RASTER") if job.given(name)]
    if len(ways) > 1:
        message = tr("Give the flow in one way, not by {names}.", names=listed(ways))
        raise InputError(message, ways[0])
    if plane := _plane(job):
        return boundaries.from_gradient(grid, mask, *plane), plane, None
    if ways == ["HEAD_LINES"]:
        return _lines(job, domain), None, None
    if not ways:
        if job.number("STORAGE"):
            message = tr(
                "No head is fixed, so the aquifer is closed, and its water starts at rest."
            )
            job.warn(message)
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


def _plane(job: Job) -> tuple[float, float] | None:
    """Return the azimuth and the gradient of a uniform flow, if it is given."""
    if not job.given("GRADIENT"):
        if job.given("FLOW_AZIMUTH"):
            job.warn(tr("The direction plays no part without GRADIENT."), "FLOW_AZIMUTH")
        return None
    if job.number("GRADIENT") and not job.given("FLOW_AZIMUTH"):
        raise InputError(tr("A gradient needs a direction. Give one."), "FLOW_AZIMUTH")
    return job.number("FLOW_AZIMUTH"), job.number("GRADIENT")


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
