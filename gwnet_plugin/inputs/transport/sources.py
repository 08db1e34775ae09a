"""The user's sources and pumping wells, on the cells of a domain."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ...core.attributes import as_number
from ...core.errors import InputError, check_not_negative
from ...core.text import listed, tr
from ...core.transport.model import Pump, Source
from ...job import POINTS, POLYGONS, Job
from ...job.host import Part
from ..domain import GriddedDomain
from ..vectors import VectorInput


def read_sources(job: Job, layer: VectorInput, domain: GriddedDomain) -> list[Source]:
    """Each feature is one source, whatever its parts."""
    fields = {
        name: layer.field(name)
        for name in ("CONCENTRATION_FIELD", "RATE_FIELD", "START_FIELD", "END_FIELD")
    }
    held, rate = (job.optional_number(name) for name in ("SOURCE_CONCENTRATION", "SOURCE_RATE"))
    if held is not None and rate is not None:
        raise InputError(tr("Give either this or SOURCE_CONCENTRATION, not both."), "SOURCE_RATE")
    if (
        held is None
        and rate is None
        and not (fields["CONCENTRATION_FIELD"] or fields["RATE_FIELD"])
    ):
        held = 1.0
        job.say(tr("No source strength is set, so the sources are held at a concentration of 1."))
    usual = (job.number("SOURCE_START"), job.number("SOURCE_END", math.inf))
    kinds = (POINTS, POLYGONS)
    sources, outside = [], []
    for feature, values, parts in layer.shapes(domain.frame.crs, kinds, tr("points or polygons")):
        own = {name: values.get(field) for name, field in fields.items()}
        strength, fixed = _strength(own, feature, held, rate)
        period = _period(own, ("START_FIELD", "END_FIELD"), feature, usual, "SOURCE_END")
        cells, shares = _footprint(job, parts, domain, fixed, feature)
        sources.append(Source(cells, shares, strength, fixed, *period))
        outside += [] if len(cells) else [feature]
    _refuse_outside(outside, layer.name)
    if not sources:
        message = tr("The layer has no source. Draw one, or clear the selection.")
        raise InputError(message, layer.name)
    if not any(each.strength and each.start < job.number("DURATION") for each in sources):
        job.warn(tr("No source has any strength before the end of the duration."), layer.name)
    return sources


def read_pumps(job: Job, domain: GriddedDomain) -> tuple[list[Pump], list[Source]]:
    """Return the wells, and a source for each that injects solute."""
    layer = VectorInput(job, "PUMPING_WELLS")
    names = ("PUMP_RATE_FIELD", "PUMP_START_FIELD", "PUMP_END_FIELD", "PUMP_CONCENTRATION_FIELD")
    fields = {
        name: layer.field(name, "rate" if name == names[0] and layer.given else "")
        for name in names
    }
    pumps, sources, outside = [], [], []
    for feature, values, parts in layer.shapes(domain.frame.crs, (POINTS,), tr("points")):
        own = {name: values.get(field) for name, field in fields.items()}
        rate = as_number(own[names[0]], feature, names[0])
        concentration = as_number(own[names[3]], feature, names[3], 0.0)
        period = _period(own, names[1:3], feature, (0.0, math.inf), names[2])
        cells, shares = _footprint(job, parts, domain, True, feature)
        pumps += [Pump(int(cell), rate * share, *period) for cell, share in zip(cells, shares)]
        outside += [] if len(cells) else [feature]
        check_not_negative(concentration, names[3])
        if rate > 0 and concentration > 0:
            sources.append(
                Source(cells, shares, rate * concentration, False, *period, injected=True)
            )
    _refuse_outside(outside, layer.name)
    if pumps and all(pump.rate >= 0 for pump in pumps):
        job.say(tr("All these wells inject. To extract, give a negative rate."))
    return pumps, sources


def _strength(
    own: Mapping[str, Any], feature: int, held: float | None, rate: float | None
) -> tuple[float, bool]:
    """Return a source's strength, and whether it is a concentration."""
    names = ("CONCENTRATION_FIELD", "RATE_FIELD")
    given = {name: as_number(own[name], feature, name, math.nan) for name in names}
    given = {name: value for name, value in given.items() if not math.isnan(value)}
    if not given:
        given = {name: value for name, value in zip(names, (held, rate)) if value is not None}
    if len(given) != 1 or min(given.values()) < 0:
        message = tr(
            "Give feature {feature} either a concentration or a mass rate, of 0 or more.",
            feature=feature,
        )
        raise InputError(message, "SOURCES")
    if (strength := max(given.values())) and not 1e-20 <= strength <= 1e20:
        message = tr(
            "Feature {feature} has a strength of {value}. Use a unit that brings it between 1e-20 "
            "and 1e20.",
            feature=feature,
            value=strength,
        )
        raise InputError(message, "SOURCES")
    return strength, names[0] in given


def _period(
    own: Mapping[str, Any],
    names: Sequence[str],
    feature: int,
    usual: tuple[float, float],
    blamed: str,
) -> tuple[float, float]:
    start, end = (
        as_number(own[name], feature, name, default) for name, default in zip(names, usual)
    )
    if not 0 <= start < end:
        message = tr(
            "Feature {feature} would run from day {start} to day {end}. It must start on day 0 or "
            "later, and end after that.",
            feature=feature,
            start=start,
            end=end,
        )
        raise InputError(message, blamed)
    return start, end


def _footprint(
    job: Job, parts: Sequence[Part], domain: GriddedDomain, fixed: bool, feature: int
) -> tuple[np.ndarray, np.ndarray]:
    """Return a feature's cells and their shares; none if it lies outside the domain.

    A polygon too small to hold the centre of a cell counts as a point.
    """
    cells: list[np.ndarray] = [np.zeros(0, dtype=int)]
    shares: list[np.ndarray] = [np.zeros(0)]
    for part in parts:
        weight, at = 1.0, part.rings[0][0]
        if part.geometry is POLYGONS:
            whole = job.host.union([part.rings])[0]
            within = whole.intersection(domain.area)
            if not within.size:
                return cells[0], shares[0]
            weight, at = within.size, within.inner_point()
            if within.size < 0.99 * whole.size:
                message = tr(
                    "Feature {feature} lies partly outside the domain. All its strength goes "
                    "to the part inside.",
                    feature=feature,
                )
                job.warn(message, "SOURCES")
            inside = np.flatnonzero(whole.mask(domain.frame.in_crs(domain.grid)) & domain.mask)
            if len(inside):
                cells.append(inside)
                shares.append(np.full(len(inside), weight / len(inside)))
                continue
        spot = Source.at(domain.grid, domain.mask, domain.frame.to_working(at), 0.0, fixed)
        if not len(spot.cells) or domain.area.distance(at) > 1e-6 * domain.area.size**0.5:
            return cells[0], shares[0]
        cells.append(spot.cells)
        shares.append(weight * spot.shares)
    return np.concatenate(cells), np.concatenate(shares) / np.concatenate(shares).sum()


def _refuse_outside(features: Sequence[int], name: str) -> None:
    if features:
        message = tr(
            "These features lie outside the domain, or in a corner of it that no cell covers: "
            "{ids}. Move them, widen the domain, or check the layer's CRS.",
            ids=listed(features),
        )
        raise InputError(message, name)
