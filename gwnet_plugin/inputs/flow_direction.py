"""The direction of flow, given as an azimuth, by water levels at wells, or by a head raster."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ..core.errors import InputError
from ..core.flow_direction.directions import (
    NO_ONE_DIRECTION,
    FlowDirection,
    azimuth_of,
    azimuth_spread,
)
from ..core.text import tr
from ..job import Job, Parameter, declare
from . import parameters as common
from .aquifers import UNNAMED, aquifers_in, spelt_as
from .frame import Frame
from .rasters import RasterInput
from .vectors import VectorInput

_WAYS = ("FLOW_AZIMUTH", "WATER_LEVELS", "HEAD_RASTER")
_STATED_SPREAD, _LEAST_SPREAD = 15.0, 10.0
"""Degrees. A plume strays from even a well measured gradient, since aquifers are not uniform."""


def flow_parameters() -> list[Parameter]:
    """Declare the three ways to give the flow. The level field and the raster are advanced."""
    return [
        common.flow_azimuth(),
        declare.points(
            "WATER_LEVELS",
            "Water levels",
            "In place of a direction: wells with the elevation of the water, in one round or "
            "several.",
            optional=True,
        ),
        *declare.advanced(
            level_field("LEVEL_FIELD", "WATER_LEVELS"),
            declare.raster(
                "HEAD_RASTER",
                "Head raster",
                "In place of a direction: the elevation of the water table.",
                optional=True,
            ),
        ),
    ]


def level_field(name: str, layer: str) -> Parameter:
    tooltip = "Elevations, not depths. By default, a field named like “level”, “head” or “value”."
    return declare.field(name, "Field with the water levels", tooltip, layer)


def read_flow(
    job: Job, frame: Frame, places: np.ndarray, aquifer: str = ""
) -> FlowDirection | None:
    """Return the direction in working coordinates, or None if it is not given or not clear.

    `places` are working points where the flow matters, such as the wells or the plume's cells. A
    head raster is read there, and water levels that are nowhere near them are refused. Of levels
    in several aquifers, those of the plume's `aquifer` count.
    """
    ways = [name for name in _WAYS if job.given(name)]
    if not ways:
        return None
    job.unused(ways[1:], ways[0])
    if ways[0] == "FLOW_AZIMUTH":
        return FlowDirection(job.number("FLOW_AZIMUTH") % 360, _STATED_SPREAD)
    if ways[0] == "WATER_LEVELS":
        azimuth, spread = _from_levels(job, frame, places, aquifer)
    else:
        azimuth, spread = _from_raster(job, frame, places)
    if not np.isfinite(azimuth) or spread > NO_ONE_DIRECTION:
        message = tr(
            "The water table is too flat or too uneven to show one direction of flow, so it plays "
            "no part. Give the direction as an azimuth if you know it."
        )
        job.warn(message, ways[0])
        return None
    job.say(tr("The water flows toward an azimuth of {azimuth}°.", azimuth=round(azimuth) % 360))
    return FlowDirection(azimuth, float(np.fmax(spread, _LEAST_SPREAD)))


def flows_by_aquifer(
    job: Job, frame: Frame, places: np.ndarray, aquifers: Sequence[str]
) -> Iterator[tuple[np.ndarray, FlowDirection | None]]:
    """Yield marks for the places that share a direction, with that direction.

    Where water levels state their aquifers, each aquifer has its own, or none if it has too few.
    """
    by_levels = job.given("WATER_LEVELS") and not job.given("FLOW_AZIMUTH")
    levels = VectorInput(job.trial(), "WATER_LEVELS").wells(frame) if by_levels else None
    gauged = aquifers_in(levels.values, levels.names())[0] if levels else []
    names = sorted(set(aquifers))
    if len(names) < 2 or all(spelt_as(gauged, name) is None for name in names):
        only = names[0] if len(names) == 1 else ""
        yield np.ones(len(places), dtype=bool), read_flow(job, frame, places, only)
        return
    for name in names:
        own, flow = np.array(aquifers) == name, None
        if spelt_as(gauged, name or UNNAMED) is not None:
            try:
                flow = read_flow(job, frame, places[own], name or UNNAMED)
            except InputError as error:
                job.warn(f"{name or UNNAMED}: {error}", "WATER_LEVELS")
        yield own, flow


def _from_levels(job: Job, frame: Frame, places: np.ndarray, aquifer: str) -> tuple[float, float]:
    from .water_levels.reader import read_water_table

    margin = 100 / (frame.metres or 1.0)
    near = frame.from_working(np.array([places.min(axis=0) - margin, places.max(axis=0) + margin]))
    layer = VectorInput(job, "WATER_LEVELS")
    table = read_water_table(layer, "LEVEL_FIELD", frame, near, job.part(0.0, 0.0), aquifer)
    return table.mean.plane.azimuth if table.has_direction else np.nan, float(table.spreads[0])


def _from_raster(job: Job, frame: Frame, places: np.ndarray) -> tuple[float, float]:
    """Average, as vectors, the slopes over a tenth of the extent of the places."""
    raster, places = RasterInput(job, "HEAD_RASTER"), places[:: len(places) // 2000 + 1]
    step = np.hypot(*np.ptp(places, axis=0)) / 20 or 10 / (frame.metres or 1.0)
    cross = step * np.array([[0, 0], [1, 0], [0, 1], [-1, 0], [0, -1]])
    heads = raster.at((places[:, None] + cross).reshape(-1, 2), frame, smooth=True).reshape(-1, 5)
    ahead, behind = heads[:, :1] - heads[:, 1:3], heads[:, 3:] - heads[:, :1]
    falls = np.where(
        np.isnan(ahead), behind, np.where(np.isnan(behind), ahead, (ahead + behind) / 2)
    )
    if not len(falls := falls[np.isfinite(falls).all(axis=1)]):
        message = tr("The raster has no heads at the plume. Fill it, or give another.")
        raise InputError(message, "HEAD_RASTER")
    falls[np.abs(falls) < 1e-9 * np.nanmax(np.abs(heads))] = 0
    return float(azimuth_of(falls.mean(axis=0))), azimuth_spread(falls, falls.mean(axis=0))
