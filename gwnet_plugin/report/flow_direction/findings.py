"""Where the water goes and how sure that is, in plain words."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...core.flow_direction.directions import turn
from ...core.flow_direction.water_table import WaterTable
from ...core.text import listed, rounded, tr
from .tables import degrees, well_count

_REVERSAL, _WIDE_SWING, _NOTABLE_TURN = 120.0, 45.0, 10.0
"""Degrees."""


def compass(azimuth: float) -> str:
    """Name the nearest of eight points.

    >>> compass(135.1), compass(350)
    ('southeast', 'north')
    """
    points = (
        *(tr("north"), tr("northeast"), tr("east"), tr("southeast")),
        *(tr("south"), tr("southwest"), tr("west"), tr("northwest")),
    )
    return points[round(azimuth / 45) % 8]


def finding(water: WaterTable, aquifer: str = "") -> Iterator[str]:
    plane, unit = water.mean.plane, water.readings.unit
    if plane.gradient:
        values = {
            "point": compass(plane.azimuth),
            "azimuth": degrees(plane.azimuth),
            "gradient": rounded(plane.gradient, 2),
        }
        yield (
            tr(
                "Groundwater flows to the {point}, at an azimuth of {azimuth}, under a hydraulic "
                "gradient of {gradient}.",
                **values,
            )
            if water.has_direction
            else tr(
                "The levels show no one direction of flow. On average the water table falls to the "
                "{point}, at an azimuth of {azimuth} and a gradient of {gradient}.",
                **values,
            )
        )
        yield tr(
            "Allow {azimuth} in the direction and {gradient} in the gradient, as one standard "
            "deviation.",
            azimuth=degrees(water.spreads[0]),
            gradient=rounded(water.spreads[1], 2),
        )
    else:
        yield tr("The water table is level on average, so the site has no direction of flow.")
    if aquifer not in ("", "*"):
        yield tr("This is the flow in the aquifer “{name}”.", name=aquifer)
    yield from _evidence(water)
    if not unit.stated:
        yield tr(
            "The levels are taken to be elevations in the unit of the coordinates ({unit}).",
            unit=unit.symbol,
        )
    elif unit.length != 1:
        yield tr(
            "The levels are in {unit}, and were converted to the unit of the coordinates for the "
            "gradient and the map.",
            unit=unit.symbol,
        )


def _evidence(water: WaterTable) -> Iterator[str]:
    wells, earliest, latest = well_count(water, water.mean), water.rounds[0], water.rounds[-1]
    first, last = earliest.first or earliest.name, latest.last or latest.name
    if len(water.rounds) > 1:
        yield tr(
            "This is the average of {rounds} rounds at {wells} wells, from {first} to {last}.",
            rounds=len(water.rounds),
            wells=wells,
            first=first,
            last=last,
        )
    elif first != last:
        yield tr(
            "It rests on the levels at {wells} wells from {first} to {last}, taken as one round.",
            wells=wells,
            first=first,
            last=last,
        )
    else:
        yield tr("It rests on one round at {wells} wells, which cannot show seasons.", wells=wells)
    if len(turns := _turns(water)) > 1:
        yield tr(
            "From round to round the azimuth runs clockwise from {low} to {high}.",
            low=degrees((water.mean.plane.azimuth + turns.min()) % 360),
            high=degrees((water.mean.plane.azimuth + turns.max()) % 360),
        )
    if len(water.mean.places) == 3:
        yield tr("Three wells always fit a plane, so a wrong level among them would not show.")
    if water.skipped:
        yield tr(
            "Rounds with fewer than 3 wells, or with their wells on one line, were left out: "
            "{dates}.",
            dates=listed([each.first or each.name for each in water.skipped], 4),
        )


def _turns(water: WaterTable) -> np.ndarray:
    """Return how far each round with a clear slope lies clockwise of the mean."""
    azimuths = np.array([each.plane.azimuth for each in water.flows if each.plane.resolved])
    turns = turn(azimuths, water.mean.plane.azimuth)
    return turns[np.isfinite(turns)]


def cautions(water: WaterTable) -> Iterator[str]:
    plane = water.mean.plane
    azimuths = np.array([each.plane.azimuth for each in water.flows if each.plane.resolved])
    if len(azimuths) and np.abs(turn(azimuths, azimuths[:500, None])).max() > _REVERSAL:
        yield tr(
            "The flow swings widely or reverses between rounds, so the average hides much of it. "
            "See the table of rounds before siting a well downgradient."
        )
    elif not plane.resolved:
        yield tr(
            "The slope is too slight to tell from the scatter of the levels: the water table is "
            "flat or uneven, or the wells are nearly on one line. Do not rely on the azimuth. "
            "Check the levels and their survey, or add wells farther apart."
        )
    elif water.mean.between_wells[0] > _WIDE_SWING:
        yield tr(
            "The direction differs widely between wells, as round a mound, a divide or a pumped "
            "well. Use the arrows and the map of heads, and not one azimuth."
        )
    latest, allowed = water.latest, max(_NOTABLE_TURN, water.spreads[0])
    if latest and latest.resolved and abs(turn(np.array(latest.azimuth), plane.azimuth)) > allowed:
        yield tr(
            "The levels are of different dates, and the latest alone give an azimuth of {azimuth}. "
            "Give every reading, such as the samples of “Import lab results”, to work by round.",
            azimuth=degrees(latest.azimuth),
        )
