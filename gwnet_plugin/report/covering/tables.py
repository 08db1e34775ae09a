"""The tables and numbers of the covering algorithms. Field names and ids here are public."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from ...core.covering.augment import Augmentation, Evaluation, OptimalityGap
from ...core.covering.options import Role
from ...core.covering.plume import DelineatedPlume
from ...core.covering.score import NetworkScore
from ...core.covering.uncertain import CoverageSpread
from ...core.setting import Setting
from ...core.table import Column, Filled, Table, yes_or_no
from ...core.text import at_least, percent, ranked_names, tr
from .. import columns
from ..columns import with_analyte
from . import several


def numbers(
    score: NetworkScore,
    plume: DelineatedPlume,
    spread: CoverageSpread,
    optimality: OptimalityGap | None,
) -> dict[str, float | None]:
    return {
        "OBJECTIVE": score.after.weight,
        "UPPER_BOUND": optimality.upper_bound if optimality else None,
        "GAP_ACHIEVED": optimality.gap if optimality and math.isfinite(optimality.gap) else None,
        "EXISTING_OBJECTIVE": score.before.weight,
        "TOTAL_WEIGHT": score.site.total_weight,
        "PLUME_COVERAGE": score.after.plume_coverage,
        "DISTANCE_USED": score.distance,
        "EDGE_USED": plume.edge.level,
        "BAND_USED": plume.band,
        **{
            f"{measure}_{end}": value
            for measure, shares in (("COVERAGE", spread.cells), ("WEIGHT", spread.weight))
            for end, value in zip(("LOW", "MEDIAN", "HIGH"), spread.interval(shares))
        },
    }


def augmentation_numbers(
    result: Augmentation, plume: DelineatedPlume, spread: CoverageSpread
) -> dict[str, float | None]:
    return {
        **numbers(result.score, plume, spread, result.optimality),
        "PROVEN": int(result.optimality.proven),
        "TIME_LIMIT_HIT": int(result.timed_out),
        "WELL_COUNT": len(result.ids),
        "TOTAL_COST": float(result.costs.sum()),
        "STAGING_LOSS": result.optimality.shortfall,
    }


def evaluation_numbers(
    result: Evaluation, plume: DelineatedPlume, spread: CoverageSpread
) -> dict[str, float | None]:
    best = result.optimality.best.after.weight if result.optimality else None
    return {**numbers(result.score, plume, spread, result.optimality), "BEST_OBJECTIVE": best}


def new_wells(
    result: Augmentation,
    plume: DelineatedPlume,
    setting: Setting,
    prefix: str,
    features: Sequence[int] | None,
) -> Table:
    """List the new wells by rank. `features` gives the feature id of each candidate point."""
    score, order = result.score, result.score.order
    names = ranked_names(prefix, len(order))
    costed = bool(result.costs.any())
    table = Table.of(
        *_well_columns(score, plume, setting, names),
        (
            Column("stage", tr("Stage"), int, reported=bool(result.options.stages)),
            result.stages[order],
        ),
        columns.cost([cost if costed else None for cost in result.costs[order]], costed),
        columns.candidate(features[at] if features else None for at in result.ids[order]),
        _roles([result.roles[index] for index in order]),
    )
    return with_analyte(table, plume.analyte)


def scored_wells(
    score: NetworkScore,
    plume: DelineatedPlume,
    setting: Setting,
    names: Sequence[str],
    roles: Sequence[Role],
) -> Table:
    """List given wells by rank; `names` and `roles` follow `score.points`."""
    ranked = [names[index] for index in score.order]
    role = _roles([roles[index] for index in score.order])
    return with_analyte(
        Table.of(*_well_columns(score, plume, setting, ranked), role), plume.analyte
    )


def _roles(roles: Sequence[Role]) -> Filled:
    """The layer has the same words in every language, and the report has the reader's."""
    words = {"plume": tr("plume"), "sentinel": tr("sentinel"), "background": tr("background")}
    column = Column("role", tr("Role"), str, words.__getitem__, bool(set(roles) - {Role.PLUME}))
    return column, [role.value for role in roles]


def _well_columns(
    score: NetworkScore, plume: DelineatedPlume, setting: Setting, names: Sequence[str]
) -> list[Filled]:
    wells = score.wells
    probability = Column(
        "p_exceed", tr("Probability of exceeding"), float, lambda share: percent(100 * share, 0)
    )
    return [
        *columns.ranked_wells(names, score.ranked_points, setting, score.site.grid),
        (Column("conc", tr("Concentration"), float), [well.concentration for well in wells]),
        *([several.analytes_at(plume, score.ranked_points)] if plume.site.parts else []),
        *([(probability, plume.probability_at(score.ranked_points))] if plume.uncertain else []),
        (
            Column("own_weight", tr("Weight it alone covers"), float),
            [well.own_weight for well in wells],
        ),
        (Column("own_cells", tr("Cells it alone covers"), int), [well.own_cells for well in wells]),
        (Column("added", tr("Weight added in turn"), float), [well.added for well in wells]),
        (
            Column("coverage", tr("Plume coverage so far"), float, percent),
            [well.plume_coverage for well in wells],
        ),
    ]


def steps(result: Augmentation) -> Table:
    tried, goal = result.steps, result.options.coverage_goal
    by_goal, total = result.options.cover_distance is None, result.score.site.total_weight
    bounds = [
        min(step.upper_bound, total) if math.isfinite(step.upper_bound) else None for step in tried
    ]
    return Table.of(
        (Column("distance", tr("Distance"), float, at_least), [step.distance for step in tried]),
        (
            Column("coverage", tr("Plume coverage"), float, lambda value: percent(value, 2)),
            [step.after.least_coverage for step in tried],
        ),
        *_bounded_weight([step.after.weight for step in tried], bounds),
        columns.well_count([len(step.solution.wells) + result.reserved for step in tried]),
        (
            Column("search", tr("Search"), str),
            [_search(step.solution.proven, step.full) for step in tried],
        ),
        (
            Column("meets_goal", tr("Meets the goal"), int, yes_or_no),
            [step.after.meets(goal) if by_goal else None for step in tried],
        ),
        (
            Column("chosen", tr("Chosen"), int, yes_or_no),
            [step.distance == result.score.distance for step in tried],
        ),
    )


def curve(result: Augmentation) -> Table:
    points, total = result.curve, result.score.site.total_weight
    gains = [
        100 * (point.totals.weight - last.totals.weight) / (point.wells - last.wells) / total
        for last, point in zip(points, points[1:])
    ]
    return Table.of(
        columns.well_count([point.wells for point in points]),
        (
            Column("coverage", tr("Plume coverage"), float, percent),
            [point.totals.plume_coverage for point in points],
        ),
        *_bounded_weight(
            [point.totals.weight for point in points], [point.upper_bound for point in points]
        ),
        (
            Column("gain", tr("Share of the plume's weight gained per well"), float, percent),
            [None, *gains],
        ),
    )


def _bounded_weight(weights: Any, bounds: Any) -> list[Filled]:
    return [
        (Column("objective", tr("Weight covered"), float), weights),
        (Column("bound", tr("Upper bound"), float), bounds),
    ]


def _search(proven: bool, full: bool) -> str:
    return tr("proven") if proven else tr("full") if full else tr("brief")
