"""A layer of water levels as a water table, with word of whatever was left out."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from ...core.attributes import Points
from ...core.flow_direction.levels import LevelUnit, WaterLevels
from ...core.flow_direction.water_table import WaterTable, fit_water_table
from ...core.progress import Progress
from ...core.rounds import USUAL_GAP
from ...core.text import listed, rounded, tr
from ...job import Job
from ..aquifers import with_one_water_table
from ..frame import Frame
from ..vectors import VectorInput
from . import fields

_NEST_DIFFERENCE = 0.3
"""Metres between the wells of a nest that suggest different aquifers."""


def read_water_table(
    layer: VectorInput,
    parameter: str,
    frame: Frame,
    near: np.ndarray,
    progress: Progress,
    aquifer: str = "",
) -> WaterTable:
    """Read the field that `parameter` names. The other settings count where the job has them.

    `aquifer` is that of the plume, if there is one.
    """
    job, wells = layer.job, layer.wells(frame, near)
    levels = fields.read_elevations(VectorInput(job.trial(), layer.name), wells, parameter)[1]
    wells = with_one_water_table(job, wells, layer.name, np.isfinite(levels), aquifer)
    readings = _readings(layer, wells, parameter, frame)
    gap, keep = int(job.number("ROUND_GAP", USUAL_GAP)), job.flag("KEEP_OUTLIERS")
    table = fit_water_table(readings, layer.name, gap, keep, progress)
    for sentence in _cautions(table):
        job.warn(sentence, layer.name)
    return table


def _readings(layer: VectorInput, wells: Points, parameter: str, frame: Frame) -> WaterLevels:
    job, names = layer.job, fields.well_names(wells)
    field, levels = fields.read_elevations(layer, wells, parameter)
    dated = layer.field("DATE_FIELD") or fields.likely_date_field(wells)
    days = fields.read_days(wells, dated, "DATE_FIELD" if job.given("DATE_FIELD") else layer.name)
    usable, rounds = np.isfinite(levels), []
    _warn_of_lack(job, names, ~usable, tr("level"), layer.name)
    if any(days):
        undated = np.array([day is None for day in days])
        _warn_of_lack(job, names, usable & undated, tr("date"), layer.name)
        usable &= ~undated
    elif rounds := fields.read_round_names(wells, dated):
        unnamed = np.array(rounds) == ""
        _warn_of_lack(job, names, usable & unnamed, tr("round"), layer.name)
        usable &= ~unnamed
    rows = list(map(int, np.flatnonzero(usable)))
    known = [day for row in rows if (day := days[row])]
    lengths, unit = _lengths(fields.stated_metres(job, wells, field)[rows], frame)
    return WaterLevels(
        wells.coordinates[rows],
        levels[rows] * lengths,
        [names[row] for row in rows],
        known or None,
        unit,
        one_round=dated.lower() == "last_date",
        round_names=[rounds[row] for row in rows] if rounds else None,
    )


def _lengths(metres: np.ndarray, frame: Frame) -> tuple[np.ndarray, LevelUnit]:
    """Return the working units in each level's unit. The commonest holds where none is stated."""
    sizes, counts = np.unique(metres[metres > 0], return_counts=True)
    if not len(sizes):
        symbol = fields.unit_symbol(frame.metres) if frame.metres else ""
        return np.ones(len(metres)), LevelUnit(
            symbol or frame.unit, 1.0, frame.metres or 1.0, False
        )
    usual = float(sizes[counts.argmax()])
    # The survey foot of a CRS is the foot of the levels.
    working = frame.metres if frame.metres and abs(frame.metres / usual - 1) > 1e-4 else usual
    unit = LevelUnit(fields.unit_symbol(usual), usual / working, usual, frame.metres is not None)
    return np.nan_to_num(metres, nan=usual) / working, unit


def _warn_of_lack(
    job: Job, names: Sequence[str], lacking: np.ndarray, what: str, name: str
) -> None:
    if lacking.any():
        message = tr(
            "Readings with no usable {what} were left out: {count}, at {wells}.",
            what=what,
            count=int(lacking.sum()),
            wells=listed(list(dict.fromkeys(names[row] for row in np.flatnonzero(lacking)))),
        )
        job.warn(message, name)


def _cautions(table: WaterTable) -> Iterable[str]:
    readings, unit = table.readings, table.readings.unit
    for place, departures in table.outliers.items():
        departure = float(np.median(departures)) / unit.length
        values = {
            "well": readings.name_of(place),
            "size": rounded(abs(departure), 2),
            "unit": unit.symbol,
        }
        problem = (
            tr("The level at {well} is {size} {unit} below what the other wells suggest.", **values)
            if departure < 0
            else tr(
                "The level at {well} is {size} {unit} above what the other wells suggest.", **values
            )
        )
        used = sum(place in each.places for each in table.flows)
        action = (
            tr(
                "It was left out of {count} of its {all} rounds.",
                count=len(departures),
                all=len(departures) + used,
            )
            if used
            else tr("It was left out.")
        )
        yield f"{problem} {action} {tr('Check it for pumping, another aquifer or a wrong datum.')}"
    if table.pooled:
        yield tr(
            "No round has 3 wells that are not on one line, so the levels from {first} to {last} "
            "were taken together. A rise or fall between those dates distorts the gradient.",
            first=table.rounds[0].first or (readings.round_names or [""])[0],
            last=table.rounds[0].last or (readings.round_names or [""])[-1],
        )
    if uneven := _uneven_places(table):
        yield tr(
            "Levels at one place and in one round differ by over {size} {unit}, and were averaged: "
            "{wells}. If they are of different aquifers or dates, select those of one.",
            size=rounded(_NEST_DIFFERENCE / unit.metres, 1),
            unit=unit.symbol,
            wells=listed([readings.name_of(place) for place in uneven]),
        )


def _uneven_places(table: WaterTable) -> list[int]:
    readings, found = table.readings, set()
    for each in table.rounds:
        highest, lowest = np.full((2, len(readings.places)), np.nan)
        np.fmax.at(highest, readings.place[each.rows], readings.levels[each.rows])
        np.fmin.at(lowest, readings.place[each.rows], readings.levels[each.rows])
        found |= set(map(int, np.flatnonzero(highest - lowest > _NEST_DIFFERENCE * readings.metre)))
    return sorted(found)
