"""The tables and numbers of a delineation. Field names and ids here are public."""

from __future__ import annotations

import numpy as np

from ...core.delineation.design import Delineation
from ...core.setting import Setting
from ...core.table import Column, Filled, Table
from ...core.text import percent, ranked_names, rounded, tr
from .. import columns


def whole_percent(share: float) -> str:
    return percent(100 * share, 0)


def numbers(result: Delineation) -> dict[str, float | None]:
    judged, tested = result.judged, result.site.plumes.spare > 1
    low, high = map(float, judged.intervals[:, -1]) if tested else (None, None)
    return {
        "MISPLACED_BEFORE": float(judged.means[0]),
        "MISPLACED_AFTER": float(judged.means[-1]),
        "MISPLACED_LOW": low,
        "MISPLACED_HIGH": high,
        "REDUCTION": 100 * judged.reduction,
        "PLUME_AREA": result.plume_area,
        "WELL_COUNT": len(result.wells),
        "TOTAL_COST": float(result.wells.costs.sum()),
    }


def wells(result: Delineation, setting: Setting, prefix: str) -> Table:
    new, names = result.wells, ranked_names(prefix, len(result.wells))
    settles = tr("Area expected to be settled ({unit}²)", unit=setting.unit)
    return Table.of(
        *columns.ranked_wells(names, new.points, setting, result.site.plumes.grid),
        (Column("stage", tr("Stage"), int, reported=result.stages[-1] > 1), result.stages),
        (
            Column("p_exceed", tr("Probability of exceeding"), float, whole_percent),
            result.probabilities,
        ),
        (Column("settles", settles, float, lambda area: rounded(area, 2)), result.judged.settled),
        _costs(new.costs),
        columns.candidate(None if each < 0 else each for each in new.features),
    )


def curve(result: Delineation, unit: str) -> Table:
    tested = result.site.plumes.spare > 0
    held_out, low, high = np.vstack([result.judged.means, result.judged.intervals])
    areas = (
        ("held_out", tr("Misplaced on held-out plumes ({unit}²)", unit=unit), held_out),
        ("low95", tr("95% from"), low),
        ("high95", tr("95% to"), high),
    )
    own = tr("Misplaced on the design's own ({unit}²)", unit=unit)
    return Table.of(
        columns.well_count(range(len(held_out))),
        *(
            (Column(name, label, float, rounded, tested), values * (1 if tested else np.nan))
            for name, label, values in areas
        ),
        (Column("design", own, float, rounded), result.own.means),
        _costs(np.cumsum([0.0, *result.wells.costs])),
    )


def _costs(costs: np.ndarray) -> Filled:
    costed = bool(costs.any())
    return columns.cost([cost if costed else None for cost in costs], costed)
