"""The tables and numbers of an estimated plume. Field names and ids here are public."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from ...core.analyte import Analyte
from ...core.estimation.bounds import Lobe
from ...core.estimation.maps import Interval
from ...core.estimation.summary import PlumeSummary
from ...core.table import Column, Table, yes_or_no
from ...core.text import rounded, tr
from .. import columns
from .findings import compass, mass_unit


def numbers(summary: PlumeSummary) -> dict[str, float | None]:
    exceedance = summary.maps.exceedance
    areas = exceedance.area if exceedance else (None, None, None)
    return {
        **dict(zip(("AREA_LOW", "AREA_ABOVE", "AREA_HIGH"), areas)),
        **dict(zip(("MASS_LOW", "MASS", "MASS_HIGH"), summary.mass.total)),
    }


def zones(areas: Mapping[str, float], analyte: Analyte) -> Table:
    probabilities = {"above": (0.5, 1.0), "doubt": (0.05, 0.95)}
    least, most = ([probabilities[zone][end] for zone in areas] for end in (0, 1))
    table = Table.of(
        (Column("zone", tr("Zone"), str), areas),
        (Column("p_low", tr("Lowest probability of exceeding"), float), least),
        (Column("p_high", tr("Highest probability of exceeding"), float), most),
        (Column("area", tr("Area"), float), areas.values()),
    )
    return columns.with_analyte(table, analyte)


def sizes(summary: PlumeSummary, unit: str) -> Table:
    mass, exceedance = summary.mass, summary.maps.exceedance
    amount = mass_unit(mass.water, summary.wells.analyte.unit, unit)
    rows: dict[str, Interval | None] = {
        tr("Area above the standard ({unit}²)", unit=unit): exceedance.area if exceedance else None,
        tr("Dissolved in the plume ({unit})", unit=amount): mass.total,
        tr("Dissolved in the water above the standard ({unit})", unit=amount): mass.above,
    }
    headings = (tr("Low (5%)"), tr("Estimate"), tr("High (95%)"))
    return Table(
        [Column("", "", str), *(Column("", heading, float, rounded) for heading in headings)],
        [(label, *interval) for label, interval in rows.items() if interval],
    )


def bounds(lobes: Sequence[Lobe], names: Sequence[str], unit: str) -> Table:
    rows = [(lobe, bound) for lobe in lobes for bound in lobe.bounds]
    directions, own = compass(), [bound for _, bound in rows]
    return Table.of(
        (
            Column("", tr("Part around"), str, reported=len(lobes) > 1),
            [names[lobe.highest] for lobe, _ in rows],
        ),
        (Column("", tr("Direction"), str), [directions[each.direction] for each in own]),
        (
            Column("", tr("Outermost well above the standard"), str),
            [names[each.outermost] for each in own],
        ),
        (
            Column("", tr("Clean well beyond it"), str),
            [tr("none yet") if each.clean is None else names[each.clean] for each in own],
        ),
        (
            Column("", tr("Distance ({unit})", unit=unit), float, rounded),
            [each.distance for each in own],
        ),
        (
            Column("", tr("The plume may reach a further ({unit})", unit=unit), float, _reach),
            [-1.0 if each.reach is None else each.reach for each in own],
        ),
    )


def _reach(distance: float) -> str:
    return tr("off the site") if distance < 0 else rounded(distance, 2)


def left_out(summary: PlumeSummary) -> Table:
    check, limit = summary.check, summary.check.limit

    def predicted(value: float) -> str:
        return f"<{rounded(limit)}" if value < limit else rounded(value, 2)

    signs = np.where(check.detected, "", "<")
    return Table.of(
        columns.name(summary.wells.names),
        (
            Column("", tr("Measured"), float, str),
            [f"{sign}{rounded(result)}" for sign, result in zip(signs, check.results)],
        ),
        (Column("", tr("Estimated from the others"), float, predicted), check.median),
        (Column("", tr("Low (5%)"), float, predicted), check.low),
        (Column("", tr("High (95%)"), float, predicted), check.high),
        (Column("", tr("Within the interval"), str, yes_or_no), check.held),
    )
