"""The tables and numbers of a plume's stability. Field names and ids here are public."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from datetime import date

import numpy as np

from ...core.setting import Setting
from ...core.stability.history import MeasuredPlume, PlumeHistory
from ...core.stability.moments import Figure
from ...core.stability.verdict import SURE, Behaviour, Change
from ...core.table import Column, Filled, Table
from ...core.text import rounded, tr
from ...core.trends.classes import Trend
from ..areas import AreaUnit
from ..estimation.findings import mass_unit
from .findings import behaviour_word, of_plume, probability, ratio_change


def numbers(plume: MeasuredPlume) -> dict[str, float | None]:
    history = plume.history
    return {
        "RMSE": history.check.rmse,
        **{f"PROBABILITY_{each.name}": history.verdict.probability(each) for each in Behaviour},
        "AREA_ABOVE": history.moments.area.best[-1],
        "MASS": plume.mass.best[-1],
        "BAND_COUNT": len(history.record.dates),
    }


def metrics(plumes: Sequence[MeasuredPlume], setting: Setting) -> tuple[Table, np.ndarray]:
    """Return a row for each plume and round, and its place; with no mass, that of the source."""
    tables = [Table.of(*_by_round(each, setting)) for each in plumes]
    places = []
    for history in (each.history for each in plumes):
        source = history.record.results.points[history.source]
        places.append(np.where(np.isnan(history.centres), source, history.centres))
    return Table(tables[0].columns, [row for at in tables for row in at.rows]), np.vstack(places)


def _by_round(plume: MeasuredPlume, setting: Setting) -> Iterator[Filled]:
    history = plume.history
    record, moments, verdict = history.record, history.moments, history.verdict
    count, (x, y) = len(record.dates), setting.as_in_layers(history.centres).T

    def same(name: str, label: str, value: str | float) -> Filled:
        return Column(name, label, type(value)), [value] * count

    def with_interval(name: str, short: str, label: str, figure: Figure) -> Iterator[Filled]:
        low, high = figure.interval
        yield Column(name, label, float), figure.best
        yield Column(f"{short}_low", tr("{figure}, low (5%)", figure=label), float), low
        yield Column(f"{short}_high", tr("{figure}, high (95%)", figure=label), float), high
        trend = tr("{figure}, trend", figure=label)
        yield same(f"{short}_trend", trend, trend_class(getattr(verdict, name)).value)

    yield same("analyte", tr("Analyte"), record.analyte.name)
    yield same("aquifer", tr("Aquifer"), record.aquifer)
    yield Column("round", tr("Round"), int), record.round_numbers
    yield Column("date", tr("Date"), date), record.dates
    yield Column("wells", tr("Wells sampled"), int), record.wells_by_round
    yield from with_interval("mass", "mass", tr("Dissolved mass"), plume.mass)
    yield same("mass_unit", tr("Unit of the mass"), _mass_unit(plume, setting.unit))
    yield from with_interval("area", "area", tr("Area above the standard"), moments.area)
    yield Column("centre_x", tr("Centre, x"), float), x
    yield Column("centre_y", tr("Centre, y"), float), y
    yield Column("centre_err", tr("Error of the centre (90%)"), float), moments.centre_error
    yield from with_interval("distance", "dist", tr("Distance from the source"), moments.distance)
    yield from with_interval("spread", "sprd", tr("Spread"), moments.spread)
    yield Column("spread_x", tr("Spread along x"), float), moments.spreads[0]
    yield Column("spread_y", tr("Spread along y"), float), moments.spreads[1]


def trend_class(change: Change) -> Trend:
    """Class a change by the probability that it goes beyond the tolerance, or stays within it."""
    behaviour, sure = change.likeliest
    if np.isnan(change.best):
        return Trend.TOO_FEW
    if sure < SURE:
        return Trend.NO_TREND
    if behaviour is Behaviour.GROWING:
        return Trend.INCREASING if sure > 0.95 else Trend.PROBABLY_INCREASING
    if behaviour is Behaviour.SHRINKING:
        return Trend.DECREASING if sure > 0.95 else Trend.PROBABLY_DECREASING
    return Trend.STABLE


def _mass_unit(plume: MeasuredPlume, unit: str) -> str:
    return mass_unit(plume.water, plume.history.record.analyte.unit, unit)


def _names(history: PlumeHistory, wells: Iterable[int]) -> str:
    return "; ".join(history.record.well_names[well] for well in sorted(set(wells)))


def verdicts(plumes: Sequence[MeasuredPlume], unit: str) -> Table:
    histories = [each.history for each in plumes]
    records, recent = [each.record for each in histories], [each.verdict for each in histories]
    areas = [each.moments.area.best[-1] for each in histories]
    area_unit, turns = AreaUnit.suiting(max(areas), unit), [each.turn for each in histories]

    def hidden(name: str, label: str, kind: type = float) -> Column:
        return Column(name, label, kind, reported=False)

    def verdict_word(name: str) -> str:
        return behaviour_word(Behaviour[name.upper()])

    return Table.of(
        (Column("analyte", tr("Analyte"), str), [each.analyte.name for each in records]),
        (
            Column("aquifer", tr("Aquifer"), str, reported=any(at.aquifer for at in records)),
            [each.aquifer for each in records],
        ),
        (hidden("unit", tr("Unit"), str), [each.analyte.unit for each in records]),
        (hidden("standard", tr("Standard")), [each.analyte.standard for each in records]),
        (
            Column("verdict", tr("Verdict"), str, verdict_word),
            [each.behaviour.name.lower() for each in recent],
        ),
        (
            Column("confidence", tr("Probability"), float, probability),
            [each.probability() for each in recent],
        ),
        (
            Column("first_date", tr("From"), date),
            [record.dates[each.first] for record, each in zip(records, recent)],
        ),
        (Column("last_date", tr("To"), date), [each.dates[-1] for each in records]),
        (
            Column("lately", tr("Since its turn"), str, verdict_word, reported=any(turns)),
            [each and each.behaviour.name.lower() for each in turns],
        ),
        (Column("area", tr("Area above the standard"), float, area_unit.written), areas),
        (
            hidden("area_chg", tr("Change in the area (%)")),
            [100 * np.expm1(each.area.best) for each in recent],
        ),
        (hidden("mass", tr("Dissolved mass")), [each.mass.best[-1] for each in plumes]),
        (hidden("mass_unit", tr("Unit of the mass"), str), [_mass_unit(at, unit) for at in plumes]),
        (
            hidden("mass_chg", tr("Change in the mass (%)")),
            [100 * np.expm1(each.mass.best) for each in recent],
        ),
        (Column("wells", tr("Wells"), int), [len(each.well_names) for each in records]),
        (
            Column("rmse", tr("Error of ln c, wells left out"), float, "{:.2f}".format),
            [each.check.rmse for each in histories],
        ),
        (
            hidden("outermost", tr("Outermost wells above the standard"), str),
            [_names(each, each.open_wells) for each in histories],
        ),
        (
            hidden("named", tr("Wells to watch"), str),
            [
                _names(at, [*at.rising_wells, *at.open_wells, *at.outside_wells, *at.missed_wells])
                for at in histories
            ],
        ),
        (hidden("finding", tr("Finding"), str), [of_plume(each, unit) for each in plumes]),
    )


def trends(plume: MeasuredPlume, unit: str) -> Table:
    verdict, source = plume.history.verdict, plume.history.record.well_names[plume.history.source]

    def in_length(change: Change) -> str:
        if np.isnan(change.best):
            return "–"
        low, best, high = (rounded(each, 2).replace("-", "−") for each in change.interval)
        return tr("{best} ({low} to {high})", best=f"{best} {unit}", low=low, high=high)

    rows = [
        (tr("Area above the standard"), ratio_change, verdict.area),
        (tr("Dissolved mass"), ratio_change, verdict.mass),
        (tr("Distance of the centre from {well}", well=source), in_length, verdict.distance),
        (tr("Spread"), in_length, verdict.spread),
    ]
    headings = "", tr("Change, with its 90% interval"), tr("Trend")
    return Table(
        [Column("", heading, str) for heading in headings],
        [(label, write(change), trend_class(change).label) for label, write, change in rows],
    )


def rounds(plume: MeasuredPlume, unit: str) -> Table:
    """The figures of each round, as the report gives them."""
    record, moments = plume.history.record, plume.history.moments
    area_unit = AreaUnit.suiting(moments.area.best.max(), unit)

    def ranged(label: str, own_unit: str, figure: Figure) -> Filled:
        cells = [
            tr("{best} ({low} to {high})", **{key: rounded(at, 2) for key, at in ends.items()})
            if np.isfinite(ends["best"])
            else None
            for ends in (
                {"best": best, "low": low, "high": high}
                for best, low, high in zip(figure.best, *figure.interval)
            )
        ]
        return Column("", f"{label} ({own_unit})", float, str), cells

    return Table.of(
        (Column("", tr("Date"), date), record.dates),
        (Column("", tr("Wells sampled"), int), record.wells_by_round),
        ranged(
            tr("Area above the standard"), area_unit.name, moments.area.scaled(1 / area_unit.size)
        ),
        ranged(tr("Dissolved mass"), _mass_unit(plume, unit), plume.mass),
        ranged(tr("Distance from the source"), unit, moments.distance),
        ranged(tr("Spread"), unit, moments.spread),
    )
