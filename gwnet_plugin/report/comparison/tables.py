"""The tables and numbers of compared networks. Field names here are public."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from ...core.comparison.compare import Comparison
from ...core.comparison.network import NetworkKind
from ...core.comparison.scores import Measure
from ...core.table import Column, Filled, Table
from ...core.text import percent, tr
from .. import columns

_FIELDS = {
    Measure.COVERAGE: ("coverage", "cov"),
    Measure.MASS_COVERED: ("mass_cover", "mcov"),
    Measure.MISPLACED: ("misplaced", "mis"),
    Measure.MASS_ERROR: ("mass_error", "mass"),
    Measure.DETECTION: ("detection", "det"),
    Measure.UNEXPECTED: ("unexpected", "unex"),
}
"""The field of each measure's mean, and how the names of its other fields begin."""


def label(measure: Measure) -> str:
    return {
        Measure.COVERAGE: tr("Coverage"),
        Measure.MASS_COVERED: tr("Mass covered"),
        Measure.MISPLACED: tr("Misplaced area"),
        Measure.MASS_ERROR: tr("Error in mass"),
        Measure.DETECTION: tr("Detection"),
        Measure.UNEXPECTED: tr("Unexpected spread seen"),
    }[measure]


def share(value: float) -> str:
    return percent(value, 1 if 0 < value < 9.95 else 0)


def numbers(result: Comparison) -> dict[str, float | None]:
    measures = {
        "BEST_FOR_COVERAGE": Measure.COVERAGE,
        "BEST_FOR_AREA": Measure.MISPLACED,
        "BEST_FOR_MASS": Measure.MASS_ERROR,
    }
    best = {name: result.leaders(measure)[:1] for name, measure in measures.items()}
    seen = [[at.mean for at in result.scores[of]] for of in (Measure.UNEXPECTED, Measure.DETECTION)]
    return {
        **{name: rows[0] + 1 if rows else None for name, rows in best.items()},
        "BEST_FOR_DETECTION": int(np.lexsort(-np.nan_to_num(seen))[0]) + 1,
        "DISTANCE_USED": result.distance,
        "PLUME_COUNT": result.plume_count,
    }


def scores(result: Comparison) -> Table:
    networks = result.networks
    return Table.of(
        _names(result),
        (Column("kind", tr("Kind"), str), [each.kind.value for each in networks]),
        columns.well_count(len(each.wells) for each in networks),
        *(
            (Column(_FIELDS[at][0], label(at), float), [each.mean for each in result.scores[at]])
            for at in Measure
        ),
        columns.cost(result.costs),
        *(filled for measure in Measure for filled in _spread(result, measure)),
    )


def _spread(result: Comparison, measure: Measure) -> Iterator[Filled]:
    own, leading, start = result.scores[measure], result.leaders(measure), _FIELDS[measure][1]
    name = label(measure)
    yield (
        Column(f"{start}_low", tr("{measure}, 5th percentile", measure=name), float),
        [each.interval[0] for each in own],
    )
    yield (
        Column(f"{start}_high", tr("{measure}, 95th percentile", measure=name), float),
        [each.interval[1] for each in own],
    )
    yield (
        Column(f"{start}_se", tr("{measure}, standard error", measure=name), float),
        [each.error for each in own],
    )
    yield (
        Column(f"{start}_best", tr("{measure}, as good as the best", measure=name), int),
        [int(row in leading) for row in range(len(own))],
    )


def summary(result: Comparison) -> Table:
    """The report's table: each mean with its standard error, and a star on the leaders."""

    def cells(measure: Measure) -> Iterator[str | None]:
        leading = result.leaders(measure)
        for row, each in enumerate(result.scores[measure]):
            error = f" ± {each.error:.1f}" if each.error > 0 else ""
            star = "★ " * (row in leading and len(leading) < len(result.networks))
            yield f"{star}{each.mean:.1f}{error}" if len(each.values) else None

    return Table.of(
        _names(result),
        columns.well_count(len(each.wells) for each in result.networks),
        *((Column("", f"{label(at)} (%)", float, str), cells(at)) for at in Measure),
        columns.cost(result.costs, any(result.costs)),
    )


def differences(result: Comparison) -> Table:
    names, rows = [each.name for each in result.networks], []
    for measure, own in result.scores.items():
        for one, other in combinations(range(len(names)), 2):
            gap = own[one].minus(own[other])
            ends = gap.mean - gap.margin, gap.mean + gap.margin
            pair = names[one], names[other], _FIELDS[measure][0]
            rows.append((*pair, gap.mean, *ends, int(gap.clear)))
    fields = [
        Column("network", tr("Network"), str),
        Column("other", tr("Other network"), str),
        Column("measure", tr("Measure"), str),
        Column("difference", tr("Difference"), float),
        Column("low95", tr("Lower end of its 95% interval"), float),
        Column("high95", tr("Upper end of its 95% interval"), float),
        Column("clear", tr("Larger than the noise"), int),
    ]
    return Table(fields, rows)


def yardsticks(result: Comparison) -> tuple[Table, np.ndarray]:
    plain = [at for at in result.networks if at.kind in (NetworkKind.GRID, NetworkKind.TRANSECTS)]
    rows = [(each.name, each.kind.value) for each in plain for _ in each.wells]
    fields = [Column("network", tr("Network"), str), Column("kind", tr("Kind"), str)]
    return Table(fields, rows), np.vstack([np.zeros((0, 2)), *(each.wells for each in plain)])


def _names(result: Comparison) -> Filled:
    return Column("network", tr("Network"), str), [each.name for each in result.networks]
