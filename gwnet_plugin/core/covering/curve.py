"""Coverage against the number of wells: does the last well pay?"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..progress import SILENT, Part, Progress
from .multiscale import MultiscaleSolver
from .score import CoverageTotals, NetworkScore
from .solver import Effort

_MOST_POINTS = 25


@dataclass(frozen=True)
class CurvePoint:
    """The best design found for a number of wells; `upper_bound` is infinite where unknown."""

    wells: int
    totals: CoverageTotals
    upper_bound: float
    timed_out: bool = False


def well_curve(
    solver: MultiscaleSolver,
    design: NetworkScore,
    ids: np.ndarray,
    upper_bound: float,
    effort: Effort,
    progress: Progress = SILENT,
) -> list[CurvePoint]:
    """Design afresh for each smaller number of wells, at the distance of `design`.

    The best k wells are seldom among the best k + 1, so the ranks of one design would understate
    the early points and flatter the last well. Beyond 25 wells, the numbers are sampled.
    """
    site, distance, count = design.site, design.distance, len(ids)
    ranked = ids[design.order]
    effort, most = (
        effort.briefly(site.plume_cells),
        int(np.clip(1200 / max(count, 1), 6, _MOST_POINTS)),
    )
    curve, previous = [CurvePoint(0, design.before, design.before.weight)], ids[:0]
    numbers = np.unique(np.linspace(1, count - 1, min(max(count - 1, 0), most - 1)).round())
    for place, wells in enumerate(map(int, numbers)):
        part = Part(progress, place / len(numbers), (place + 1) / len(numbers))
        solution = solver.solve(wells, effort, [previous, ranked[:wells]], part)
        previous = solution.wells
        totals = CoverageTotals.of(site, distance, solver.instance.candidates.points(previous))
        bound = design.before.weight + solution.bound
        if math.isfinite(bound):
            bound = max(min(bound, upper_bound), totals.weight)
        curve.append(CurvePoint(wells, totals, bound, solution.timed_out))
    return [*curve, CurvePoint(count, design.after, upper_bound)] if count else curve
