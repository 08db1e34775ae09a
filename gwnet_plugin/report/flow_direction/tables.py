"""The tables and numbers of the direction of flow. Field names here are public."""

from __future__ import annotations

from collections.abc import Iterable
from datetime import date

import numpy as np

from ...core.flow_direction.directions import (
    azimuth_of,
    azimuth_spread,
    gradient_of,
    gradient_spread,
)
from ...core.flow_direction.water_table import Flow, WaterTable
from ...core.table import Column, Filled, Table, yes_or_no
from ...core.text import rounded, tr


def degrees(value: float) -> str:
    return f"{value:.1f}°" if 0.05 < value < 0.95 else f"{round(value) % 360}°"


def numbers(water: WaterTable) -> dict[str, float | None]:
    plane, (of_azimuth, of_gradient) = water.mean.plane, water.spreads
    return {
        "AZIMUTH": plane.azimuth if plane.gradient else None,
        "AZIMUTH_SPREAD": of_azimuth if plane.gradient else None,
        "GRADIENT": plane.gradient,
        "GRADIENT_SPREAD": of_gradient,
        "WELL_COUNT": well_count(water, water.mean),
        "ROUND_COUNT": len(water.rounds),
    }


def well_count(water: WaterTable, flow: Flow) -> int:
    return int(np.isin(water.readings.place[water.readings.wells], flow.places).sum())


def wells(water: WaterTable) -> tuple[Table, np.ndarray]:
    """Return a row for each well, and its point. A well that was left out has no figures."""
    readings = water.readings
    rows, places = readings.wells, readings.place[readings.wells]
    levels, falls = _by_place(water, water.mean)
    history = np.stack([_by_place(water, each)[1] for each in water.flows], axis=1)
    table = Table.of(
        (Column("well", tr("Well"), str), [readings.names[row] for row in rows]),
        _level(water, levels[places]),
        *_flow(falls[places]),
        *_spreads(
            [azimuth_spread(history[at], falls[at]) for at in places],
            [gradient_spread(history[at], falls[at]) for at in places],
            len(water.rounds) > 1,
        ),
        (Column("rounds", tr("Rounds"), int), np.isfinite(history[places, :, 0]).sum(axis=1)),
        (
            Column("outlier", tr("Outlier"), int, yes_or_no, bool(water.outliers)),
            [int(at in water.outliers) for at in places],
        ),
    )
    return table, readings.points[rows]


def rounds(water: WaterTable) -> Table:
    flows, dated = water.flows, water.readings.days is not None
    lasting = any(each.first != each.last for each in water.rounds)
    of_azimuth, of_gradient = np.array([each.spreads for each in flows]).T
    return Table.of(
        (Column("round", tr("Round"), int), range(1, len(flows) + 1)),
        (
            Column("name", tr("Name"), str, reported=bool(water.rounds[0].name)),
            [at.name or None for at in water.rounds],
        ),
        (Column("date", tr("Date"), date, reported=dated), [at.first for at in water.rounds]),
        (
            Column("last_date", tr("Until"), date, reported=lasting),
            [at.last for at in water.rounds],
        ),
        (Column("wells", tr("Wells"), int), [well_count(water, each) for each in flows]),
        *_flow(np.array([each.plane.fall for each in flows])),
        *_spreads(of_azimuth, of_gradient),
        (
            Column("misfit", tr("Misfit ({unit})", unit=water.readings.unit.symbol), float, _brief),
            [each.plane.misfit / water.readings.unit.length for each in flows],
        ),
    )


def wells_by_round(water: WaterTable) -> tuple[Table, np.ndarray]:
    readings, rows, numbered, levels, falls = water.readings, [], [], [], []
    for number, (visit, flow) in enumerate(zip(water.rounds, water.flows)):
        own = np.unique(readings.well[visit.rows])
        own = own[np.isin(readings.place[own], flow.places)]
        at = np.searchsorted(flow.places, readings.place[own])
        rows += own.tolist()
        numbered += [number] * len(own)
        levels.append(flow.levels[at])
        falls.append(flow.falls[at])
    table = Table.of(
        (Column("well", tr("Well"), str), [readings.names[row] for row in rows]),
        (Column("round", tr("Round"), int), [each + 1 for each in numbered]),
        (Column("date", tr("Date"), date), [water.rounds[each].first for each in numbered]),
        _level(water, np.concatenate(levels)),
        *_flow(np.vstack(falls)),
    )
    return table, readings.points[rows]


def _by_place(water: WaterTable, flow: Flow) -> tuple[np.ndarray, np.ndarray]:
    """Return the level and the fall at every place, with NaN where it has none."""
    values = np.full((len(water.readings.places), 3), np.nan)
    values[flow.places] = np.column_stack([flow.levels, flow.falls])
    return values[:, 0], values[:, 1:]


def _level(water: WaterTable, levels: np.ndarray) -> Filled:
    unit = water.readings.unit
    label = tr("Level ({unit})", unit=unit.symbol)
    return Column("level", label, float, "{:.2f}".format), levels / unit.length


def _flow(falls: np.ndarray) -> list[Filled]:
    return [
        (Column("azimuth", tr("Azimuth"), float, degrees), azimuth_of(falls)),
        (Column("gradient", tr("Gradient"), float, _brief), gradient_of(falls)),
    ]


def _spreads(
    azimuths: Iterable[float], gradients: Iterable[float], shown: bool = True
) -> list[Filled]:
    return [
        (Column("az_spread", tr("Azimuth spread"), float, degrees, shown), azimuths),
        (Column("gr_spread", tr("Gradient spread"), float, _brief, shown), gradients),
    ]


def _brief(value: float) -> str:
    return rounded(value, 2)
