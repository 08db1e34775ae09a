"""The tables and numbers of a kriging design. Field names and ids here are public."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...core.kriging_design.plan import Plan
from ...core.setting import Setting
from ...core.table import Column, Table, yes_or_no
from ...core.text import ranked_names, tr
from ..kriging.tables import model_numbers


def numbers(plan: Plan) -> dict[str, float | None]:
    return {
        "WELL_COUNT": len(plan.wells),
        "TOTAL_COST": plan.design.cost if plan.priced else None,
        "CRITERION_BEFORE": plan.before,
        "CRITERION_AFTER": plan.design.variance,
        "OBJECTIVE": plan.total,
        "LOWER_BOUND": plan.bound,
        "GAP_ACHIEVED": plan.gap,
        "PROVEN": int(plan.proven or not plan.gap),
        "TARGET_MET": None if plan.brief.target_variance is None else int(plan.target_met),
        "CLASSICAL_SIZE": plan.classical_size,
        **model_numbers(plan.site.model),
    }


def _cost(plan: Plan, costs: Sequence[float]) -> tuple[Column, Sequence[float | None]]:
    column = Column("cost", tr("Cost"), float, reported=plan.priced)
    return column, [cost if plan.priced else None for cost in costs]


def new_wells(plan: Plan, setting: Setting, prefix: str, features: Sequence[int] | None) -> Table:
    """List the new wells by rank. `features` gives the feature id of each candidate."""
    wells, ladder = plan.design.wells, np.where(np.isfinite(plan.ladder), plan.ladder, np.nan)
    return Table.of(
        (Column("name", tr("Well"), str), ranked_names(prefix, len(wells))),
        (Column("rank", tr("Rank"), int), range(1, len(wells) + 1)),
        *setting.coordinate_columns(plan.wells, plan.site.grid),
        _cost(plan, list(plan.costs[wells])),
        (Column("removed", tr("Variance removed in turn"), float), -np.diff(ladder)),
        (Column("variance", tr("Variance left"), float), ladder[1:]),
        (
            Column("if_omitted", tr("Rise if it alone is left out"), float),
            plan.without - plan.design.variance,
        ),
        (
            Column("candidate", tr("Candidate's feature id"), int, reported=False),
            [features[at] if features else None for at in wells],
        ),
    )


def curve(plan: Plan) -> Table:
    designs, loss, existing = plan.curve.values(), plan.brief.loss, len(plan.site.wells)
    losses = np.array([each.variance for each in designs]) * (np.nan if loss is None else loss)
    costs = [each.cost for each in designs]
    return Table.of(
        (Column("wells", tr("New wells"), int), plan.curve),
        _cost(plan, costs),
        (Column("variance", tr("Variance"), float), [each.variance for each in designs]),
        (Column("loss", tr("Expected loss"), float, reported=loss is not None), losses),
        (Column("total", tr("Cost plus loss"), float, reported=loss is not None), losses + costs),
        (
            Column("classical", tr("Classical variance, σ²/n"), float, reported=plan.prior.of_mean),
            [plan.sample_variance / (existing + size) for size in plan.curve],
        ),
        (Column("allowed", tr("Within the limits"), int, yes_or_no), map(plan.allows, designs)),
        (
            Column("chosen", tr("Chosen"), int, lambda chosen: tr("yes") if chosen else ""),
            [size == len(plan.wells) for size in plan.curve],
        ),
    )


def rivals(plan: Plan) -> Table:
    designs = [plan.design, plan.greedy, plan.even]
    names = [tr("This design"), tr("Greedy, one well at a time"), tr("Evenly spread (k-means)")]
    return Table.of(
        (Column("design", tr("Design"), str), names),
        (Column("wells", tr("New wells"), int), [len(each.wells) for each in designs]),
        _cost(plan, [each.cost for each in designs]),
        (Column("variance", tr("Variance"), float), [each.variance for each in designs]),
        (
            Column("excess", tr("Against this design"), float, "{:+.1f}%".format),
            [
                None,
                *(
                    100 * (each.variance / (plan.design.variance or np.nan) - 1)
                    for each in designs[1:]
                ),
            ],
        ),
    )
