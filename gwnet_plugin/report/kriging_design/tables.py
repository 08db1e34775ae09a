"""The tables and numbers of a kriging design. Field names and ids here are public."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from ...core.kriging_design.selection import WellSelection
from ...core.setting import Setting
from ...core.table import Column, Filled, Table, yes_or_no
from ...core.text import ranked_names, tr
from .. import columns
from ..kriging.tables import model_numbers


def numbers(selection: WellSelection) -> dict[str, float | None]:
    return {
        "WELL_COUNT": len(selection.wells),
        "TOTAL_COST": selection.design.cost if selection.priced else None,
        "CRITERION_BEFORE": selection.before,
        "CRITERION_AFTER": selection.design.variance,
        "OBJECTIVE": selection.total,
        "LOWER_BOUND": selection.bound,
        "GAP_ACHIEVED": selection.gap,
        "PROVEN": int(selection.proven or not selection.gap),
        "TARGET_MET": None
        if selection.options.target_variance is None
        else int(selection.target_met),
        "CLASSICAL_SIZE": selection.classical_size,
        **model_numbers(selection.site.model),
    }


def _cost(selection: WellSelection, costs: Iterable[float]) -> Filled:
    return columns.cost([cost if selection.priced else None for cost in costs], selection.priced)


def new_wells(
    selection: WellSelection, setting: Setting, prefix: str, features: Sequence[int] | None
) -> Table:
    """List the new wells by rank. `features` gives the feature id of each candidate."""
    wells = selection.design.wells
    by_rank = np.where(np.isfinite(selection.by_rank), selection.by_rank, np.nan)
    return Table.of(
        *columns.ranked_wells(
            ranked_names(prefix, len(wells)), selection.wells, setting, selection.site.grid
        ),
        _cost(selection, selection.costs[wells]),
        (Column("removed", tr("Variance removed in turn"), float), -np.diff(by_rank)),
        (Column("variance", tr("Variance left"), float), by_rank[1:]),
        (
            Column("if_omitted", tr("Rise if it alone is left out"), float),
            selection.without - selection.design.variance,
        ),
        columns.candidate(features[at] if features else None for at in wells),
    )


def curve(selection: WellSelection) -> Table:
    designs = selection.curve.values()
    loss = selection.options.loss
    existing = len(selection.site.wells)
    losses = np.array([each.variance for each in designs]) * (np.nan if loss is None else loss)
    costs = [each.cost for each in designs]
    return Table.of(
        columns.well_count(selection.curve),
        _cost(selection, costs),
        (Column("variance", tr("Variance"), float), [each.variance for each in designs]),
        (Column("loss", tr("Expected loss"), float, reported=loss is not None), losses),
        (Column("total", tr("Cost plus loss"), float, reported=loss is not None), losses + costs),
        (
            Column(
                "classical", tr("Classical variance, σ²/n"), float, reported=selection.prior.of_mean
            ),
            [selection.sample_variance / (existing + size) for size in selection.curve],
        ),
        (
            Column("allowed", tr("Within the limits"), int, yes_or_no),
            map(selection.allows, designs),
        ),
        (
            Column("chosen", tr("Chosen"), int, lambda chosen: tr("yes") if chosen else ""),
            [size == len(selection.wells) for size in selection.curve],
        ),
    )


def rivals(selection: WellSelection) -> Table:
    designs = [selection.design, selection.greedy, selection.even]
    names = [tr("This design"), tr("Greedy, one well at a time"), tr("Evenly spread (k-means)")]
    excess = [100 * (each.variance / (selection.design.variance or np.nan) - 1) for each in designs]
    return Table.of(
        (Column("design", tr("Design"), str), names),
        columns.well_count([len(each.wells) for each in designs]),
        _cost(selection, [each.cost for each in designs]),
        (Column("variance", tr("Variance"), float), [each.variance for each in designs]),
        (
            Column("excess", tr("Against this design"), float, "{:+.1f}%".format),
            [None, *excess[1:]],
        ),
    )
