"""Site wells on a raster of any size.

A problem that fits is solved whole. A larger one is solved on blocks of cells with one candidate in
each, and its wells are then moved in ever smaller steps, scored on every cell. The multipliers of
the blocks, spread back over their cells, give a bound that holds for all the candidates.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..progress import SILENT, Part, Progress
from .blocks import BLOCK_RUNS, Blocks
from .instance import CoveringInstance
from .problem import Solution
from .relaxation import Certificate
from .solver import FALLBACK_AIM, Effort, EffortLevel

WHOLE_RUNS = 500_000
"""The largest problem, in runs, that is solved whole by default. Asking for a gap lifts it."""

_WHOLE_RUNS_FOR_A_GAP = 4_000_000
_SMALL_BLOCK = 4


class MultiscaleSolver:
    """Solves one `CoveringInstance` for any number of wells, keeping what the solves share."""

    def __init__(self, instance: CoveringInstance, effort: Effort) -> None:
        self.instance = instance
        generous = effort.gap is not None and not effort.quick
        self.whole = instance.whole_problem(_WHOLE_RUNS_FOR_A_GAP if generous else WHOLE_RUNS)
        self._blocks: Blocks | None = None

    def solve(
        self,
        wells: int,
        effort: Effort,
        starts: Sequence[np.ndarray] = (),
        progress: Progress = SILENT,
    ) -> Solution:
        """Site at most `wells`. On a large raster a quick solve has no finite bound."""
        if self.whole is not None:
            solution = self.whole.solve(wells, effort, starts, progress)
            if effort.quick:
                return solution
            return replace(solution, wells=self.instance.settle(self.whole, solution.wells))
        if not (wells and len(self.instance.demand.weights) and len(self.instance.candidates.ids)):
            return Solution(np.zeros(0, dtype=int), 0.0, 0.0)
        best = self._search(wells, effort, starts, Part(progress, 0.0, 0.4))
        if effort.quick or not len(best):
            return Solution(best, self.value(best), math.inf)
        waiting = Part(progress, 0.45, 0.45)
        if self.instance.limits.spacing:
            greedy = self._top_up(best[:0], wells, waiting)
            best = self._loosen(max(best, greedy, key=self.value), effort, waiting)
        return self.bound(wells, best, effort, Part(progress, 0.5, 1.0))

    def blocks(self, progress: Progress = SILENT) -> Blocks:
        self._blocks = self._blocks or Blocks.of(self.instance, progress)
        return self._blocks

    def _search(
        self, wells: int, effort: Effort, starts: Sequence[np.ndarray], progress: Progress
    ) -> np.ndarray:
        """Solve on the blocks and refine on the cells; return that, or a start that is better."""
        blocks = self.blocks(progress)
        depth = EffortLevel.QUICK if effort.quick else EffortLevel.SEARCH
        coarse = blocks.subproblem_on(starts).solve(
            wells, effort.at(depth), starts, Part(progress, 0.0, 0.8)
        )
        finest = blocks.factor / 3 if effort.quick else 1
        best = self.refine(coarse.wells, blocks.pitch / 2, Part(progress, 0.8, 1.0), finest).wells
        return max([best, *starts], key=self.value)

    def _top_up(self, design: np.ndarray, wells: int, progress: Progress) -> np.ndarray:
        """Add wells one by one, each at the best of all the candidates that the limits leave."""
        instance, limits = self.instance, self.instance.limits
        while len(design) < wells:
            candidates, points = instance.candidates, instance.candidates.points(design)
            left = instance.demand.raster * instance.site.uncovered(instance.distance, points)
            if limits.spacing:
                candidates = candidates.apart_from(points, limits.closest)
            if not left.any() or not len(candidates.ids):
                break
            gains = candidates.sums(left, instance.distance, progress)
            gains[
                candidates.costs(candidates.ids) + candidates.costs(design).sum() > limits.spendable
            ] = 0
            if gains.max() <= 1e-12 * left.sum():
                break
            design = np.append(design, candidates.ids[gains.argmax()])
        return design

    def _loosen(self, design: np.ndarray, effort: Effort, progress: Progress) -> np.ndarray:
        """Anneal the wells around where they stand: held apart, they jam against single moves."""
        instance = self.instance
        stride = math.ceil(
            max(self.blocks().pitch, instance.limits.spacing / instance.site.grid.sides.max() / 16)
        )
        while stride >= 1:
            subproblem = instance.subproblem_on(self._around(design, stride, 2))
            design, stride = (
                subproblem.solve(
                    len(design), effort.at(EffortLevel.QUICK), [design], progress
                ).wells,
                stride // 2,
            )
        return self.refine(design, 1, progress).wells

    def _fewest(self, design: np.ndarray, effort: Effort, progress: Progress) -> np.ndarray:
        """While a design covers every cell, look for one that does so with a well less."""

        def covers_all(wells: np.ndarray) -> bool:
            instance = self.instance
            return not instance.site.uncovered(
                instance.distance, instance.candidates.points(wells)
            ).any()

        while len(design) > 1 and covers_all(design):
            trial = self._search(len(design) - 1, effort, (), progress)
            if not covers_all(trial):
                trial = self.refine(
                    self._top_up(trial, len(design) - 1, progress), self.blocks().pitch, progress
                ).wells
            if not covers_all(trial):
                break
            design = trial
        return design

    def refine(
        self, wells: np.ndarray, stride: float, progress: Progress = SILENT, finest: float = 1.0
    ) -> Solution:
        """Move the wells by `stride` cells while that helps, then by half as much, to `finest`."""
        stride = math.ceil(stride)
        for _ in range(60 if len(wells) else 0):
            moved = self.instance.subproblem_on(self._around(wells, stride, 1)).polish(
                wells, progress
            )
            stayed = np.isin(moved, wells).mean()
            wells = moved
            if stayed == 1 or (stride > finest and stayed >= 0.7):
                if stride <= max(finest, 1):
                    break
                stride = (stride + 1) // 2
        return Solution(wells, self.value(wells), math.inf)

    def _around(self, wells: np.ndarray, stride: int, steps: int) -> np.ndarray:
        candidates = self.instance.candidates
        shifts = np.array(list(np.ndindex(2 * steps + 1, 2 * steps + 1))) - steps
        points = candidates.points(wells)[:, None] + stride * shifts @ candidates.grid.axes
        return np.append(wells, candidates.nearest(points.reshape(-1, 2)))

    def value(self, wells: np.ndarray) -> float:
        """Return the weight that wells add, counted on every cell."""
        subproblem = self.instance.subproblem_on(wells)
        return float(subproblem.problem.coverage.merged(subproblem.problem.weights)[1].sum())

    def bound(self, wells: int, best: np.ndarray, effort: Effort, progress: Progress) -> Solution:
        """Finish a design, and bound it for all the candidates."""
        instance, blocks, waiting = self.instance, self.blocks(progress), Part(progress, 0.0, 0.0)
        if len(best) < wells:
            # Fewer wells may cover every block and yet miss some cells.
            best = self.refine(self._top_up(best, wells, waiting), blocks.pitch, waiting).wells
        best = self._fewest(best, effort, waiting)
        thinned = blocks.subproblem_on([best])
        multipliers, prices = blocks.multipliers(thinned, wells, best, Part(progress, 0.0, 0.4))
        constant = float(instance.demand.weights.sum() - multipliers.sum())
        ids = instance.candidates.ids
        worth = instance.candidates.sums(multipliers, instance.distance, Part(progress, 0.4, 0.5))
        certificate = Certificate(constant, worth)
        if instance.limits.budgeted:
            spending = instance.candidates.costs(ids) / instance.limits.spendable
            certificate = Certificate(constant + prices[0], worth - prices[0] * spending)
        bound = min(certificate.bound(wells), float(instance.demand.weights.sum()))
        solution = Solution(best, self.value(best), bound)
        if blocks.factor <= _SMALL_BLOCK and not solution.proven and blocks.pitch == blocks.factor:
            solution = self._on_cells(
                wells, solution, certificate, effort, Part(progress, 0.5, 1.0)
            )
        if instance.limits.spacing and solution.gap > FALLBACK_AIM:
            # The crowds, and so their prices, exist only for the thinned candidates.
            charged = worth[np.searchsorted(ids, thinned.ids)] - thinned.problem.packing.T @ prices
            bound = max(Certificate(constant + prices.sum(), charged).bound(wells), solution.value)
            if bound < solution.bound:
                solution = replace(solution, bound=bound, thinned_to=len(thinned.ids))
        near = instance.subproblem_on(self._around(solution.wells, 1, 1))
        return replace(solution, wells=instance.settle(near, solution.wells))

    def _on_cells(
        self,
        wells: int,
        known: Solution,
        certificate: Certificate,
        effort: Effort,
        progress: Progress,
    ) -> Solution:
        """Solve on every cell among the candidates that the bound favours.

        If those are all that could beat the design by more than the aim, their bound holds for all.
        """
        instance = self.instance
        ids = self.instance.candidates.ids
        ceilings = certificate.ceilings(wells)
        runs = instance.demand.runs_each(instance.distance)
        needed = np.count_nonzero(ceilings > known.value * (1 + FALLBACK_AIM))
        probe = known.gap > FALLBACK_AIM and needed * runs <= WHOLE_RUNS
        most = min(
            max(BLOCK_RUNS // runs, needed if probe else 0),
            np.count_nonzero(ceilings > known.value),
        )
        favoured = np.argpartition(-certificate.worth, min(most, len(ids) - 1))[:most]
        subproblem = instance.subproblem_on(
            np.append(ids[favoured], self._around(known.wells, 1, 3))
        )
        left_out = ceilings[~np.isin(ids, subproblem.ids)].max(initial=0.0)
        if left_out > known.value:
            effort = replace(
                effort, gap=None, level=EffortLevel.ROUGH if probe else EffortLevel.SEARCH
            )
        found = subproblem.solve(wells, effort, [known.wells], Part(progress, 0.0, 0.9))
        refined = self.refine(found.wells, 1, Part(progress, 0.9, 1.0))
        bound = min(known.bound, max(found.bound, left_out))
        return replace(found, wells=refined.wells, value=refined.value, bound=bound)
