"""Site wells on a raster of any size.

A problem that fits is solved whole. A larger one is solved on blocks of cells with one candidate in
each, and its wells are then moved in ever smaller steps, scored on every cell. The multipliers of
the blocks, spread back over their cells, give a bound that holds for all the candidates.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from ..progress import SILENT, Part, Progress
from .coverage import Coverage
from .discs import disc_sums
from .problem import CoveringProblem, Solution
from .relaxation import Certificate, Iterate, relax
from .siting import Demand, Posed, Siting
from .solver import Depth, Effort

WHOLE_RUNS = 500_000
"""The largest problem, in runs, that is solved whole by default. Asking for a gap lifts it."""

_WHOLE_RUNS_FOR_A_GAP = 4_000_000
_BLOCK_RUNS = 120_000
_LEAST_BLOCKS_PER_RADIUS = 7
_SMALL_BLOCK = 4
_CLOSE_ENOUGH = 0.015
_SHIFTS = (np.arange(21)[:, None] * [1, 13] + 0.5) % 21 / 21
"""A Fibonacci lattice: points spread evenly over the unit square."""


class Siter:
    """Solves one `Siting` for any number of wells, keeping what the solves share."""

    def __init__(self, siting: Siting, effort: Effort) -> None:
        self.siting = siting
        generous = effort.gap is not None and not effort.quick
        self.whole = siting.pose_whole(_WHOLE_RUNS_FOR_A_GAP if generous else WHOLE_RUNS)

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
            return replace(solution, wells=self.siting.settle(self.whole, solution.wells))
        if not len(self.siting.demand.weights) or not len(self.siting.candidates.ids):
            return Solution(np.zeros(0, dtype=int), 0.0, 0.0)
        coarse_effort = effort if effort.quick else effort.at(Depth.SEARCH)
        coarse = self._with(starts).solve(wells, coarse_effort, starts, Part(progress, 0.0, 0.4))
        if not len(coarse.wells):
            return replace(coarse, bound=math.inf)
        finest = self.factor / 3 if effort.quick else 1
        best = self.refine(coarse.wells, self.factor / 2, Part(progress, 0.4, 0.5), finest).wells
        best = max([best, *starts], key=self.value)
        if effort.quick:
            return Solution(best, self.value(best), math.inf)
        return self.bound(wells, best, effort, Part(progress, 0.5, 1.0))

    def refine(
        self, wells: np.ndarray, stride: float, progress: Progress = SILENT, finest: float = 1.0
    ) -> Solution:
        """Move the wells by `stride` cells while that helps, then by half as much, to `finest`."""
        stride = math.ceil(stride)
        for _ in range(60 if len(wells) else 0):
            moved = self.siting.pose(self._around(wells, stride, 1)).polish(wells, progress)
            stayed = np.isin(moved, wells).mean()
            wells = moved
            if stayed == 1 or (stride > finest and stayed >= 0.7):
                if stride <= max(finest, 1):
                    break
                stride = (stride + 1) // 2
        return Solution(wells, self.value(wells), math.inf)

    @cached_property
    def factor(self) -> int:
        """The side of a block, in cells."""
        siting, demand = self.siting, self.siting.demand
        runs = 2 * len(demand.weights) * demand.runs_each(siting.distance)
        coarsest = siting.distance / demand.grid.sides.max() / _LEAST_BLOCKS_PER_RADIUS
        return max(1, min(math.ceil((runs / _BLOCK_RUNS) ** (1 / 3)), int(coarsest)))

    @cached_property
    def _blocks(self) -> tuple[Demand, np.ndarray]:
        """The weight by blocks, and their candidates: all that add anything, or the likeliest."""
        siting = self.siting
        blocks = siting.demand.coarsened(self.factor)
        ids = siting.candidates.thinned(self.factor)
        places = blocks.grid.locate(siting.candidates.points(ids)).round().astype(int)
        columns, rows = np.clip(places, 0, np.subtract(blocks.grid.shape[::-1], 1)).T
        reach = siting.distance + blocks.grid.sides.max()
        useful = disc_sums(blocks.grid, 1.0 * (blocks.raster > 0), reach)[rows, columns] > 0.5
        gains = disc_sums(blocks.grid, blocks.raster, siting.distance)[rows, columns]
        disc = math.pi * reach**2 / blocks.grid.cell_area
        most = max(_BLOCK_RUNS / blocks.runs_each(reach), 2 * siting.limits.wells * min(disc, 400))
        ids = self._shortlist(ids[useful], gains[useful], int(most))
        reached = blocks.coverage(siting.candidates.points(ids), reach).depth(np.arange(len(ids)))
        blocks.raster[blocks.raster > 0] *= reached > 0
        return Demand(blocks.grid, blocks.raster), ids

    def _with(self, starts: Sequence[np.ndarray]) -> Posed:
        blocks, ids = self._blocks
        return self.siting.pose(np.concatenate([ids, *starts]), blocks)

    def _shortlist(self, ids: np.ndarray, scores: np.ndarray, most: int) -> np.ndarray:
        """Keep the best candidates; under a spacing or a budget, each district's best as well."""
        limits = self.siting.limits
        if len(ids) <= most:
            return ids
        best = np.argpartition(-scores, most)[:most]
        if not limits.spacing and not limits.budgeted:
            return ids[np.sort(best)]
        sample: np.ndarray = np.arange(0, len(ids), len(ids) // (50 * most) + 1)
        sample = sample[np.argsort(-scores[sample], kind="stable")]
        points = self.siting.candidates.points(ids[sample])
        points -= points.min(axis=0)
        side = math.isqrt(30 * limits.wells)
        districts = (points / (points.max(axis=0) + 1e-9) * side).astype(int) @ [1, side + 1]
        return ids[np.union1d(best, sample[np.unique(districts, return_index=True)[1]])]

    def _around(self, wells: np.ndarray, stride: int, steps: int) -> np.ndarray:
        candidates = self.siting.candidates
        shifts = np.array(list(np.ndindex(2 * steps + 1, 2 * steps + 1))) - steps
        points = candidates.points(wells)[:, None] + stride * shifts @ candidates.grid.axes
        return np.append(wells, candidates.nearest(points.reshape(-1, 2)))

    def value(self, wells: np.ndarray) -> float:
        """Return the weight that wells add, counted on every cell."""
        posed = self.siting.pose(wells)
        return float(posed.problem.coverage.merged(posed.problem.weights)[1].sum())

    def bound(self, wells: int, best: np.ndarray, effort: Effort, progress: Progress) -> Solution:
        """Bound the design, and search on every cell among the candidates the bound favours."""
        siting, factor = self.siting, self.factor
        thinned = self._with([best])
        problem = thinned.problem.with_wells(wells)
        start = Iterate.priced_by(problem, thinned.places(best))
        multipliers, prices = self._multipliers(problem, start, Part(progress, 0.0, 0.4))
        constant = float(siting.demand.weights.sum() - multipliers.sum())
        ids = siting.candidates.ids
        worth = siting.candidates.sums(multipliers, siting.distance, Part(progress, 0.4, 0.5))
        certificate = Certificate(constant, worth)
        if siting.limits.budgeted:
            spending = siting.candidates.costs(ids) / siting.limits.spendable
            certificate = Certificate(constant + prices[0], worth - prices[0] * spending)
        solution = Solution(best, self.value(best), certificate.bound(wells))
        if factor <= _SMALL_BLOCK:
            ceilings = certificate.ceilings(wells)
            hopeful = ceilings > solution.value
            most = _BLOCK_RUNS // siting.demand.runs_each(siting.distance)
            shortlist = self._shortlist(ids[hopeful], certificate.worth[hopeful], most)
            posed = siting.pose(np.append(shortlist, self._around(best, 1, 3)))
            left_out = ceilings[~np.isin(ids, posed.ids)].max(initial=0.0)
            depth = Depth.FULL if left_out <= solution.value else Depth.SEARCH
            found = posed.solve(wells, effort.at(depth), [best], Part(progress, 0.5, 0.9))
            bound = min(solution.bound, max(found.bound, left_out))
            refined = self.refine(found.wells, 1, Part(progress, 0.9, 1.0))
            solution = replace(found, wells=refined.wells, value=refined.value, bound=bound)
        if siting.limits.spacing and solution.gap > _CLOSE_ENOUGH:
            # The crowds, and so their prices, exist only for the thinned candidates.
            charged = worth[np.searchsorted(ids, thinned.ids)] - problem.packing.T @ prices
            bound = max(Certificate(constant + prices.sum(), charged).bound(wells), solution.value)
            if bound < solution.bound:
                solution = replace(solution, bound=bound, thinned_to=len(problem))
        near = siting.pose(self._around(solution.wells, 1, 1))
        return replace(solution, wells=siting.settle(near, solution.wells))

    def _multipliers(
        self, problem: CoveringProblem, start: Iterate, progress: Progress
    ) -> tuple[np.ndarray, np.ndarray]:
        """Relax the problem on blocks; return λ for every cell, and the packing rows' prices.

        A disc takes in only part of a block on its rim. Averaging discs shifted across a block
        finds that part; without it, the multipliers would fit the blocks but not the cells.
        """
        siting, factor = self.siting, self.factor
        blocks, _ = self._blocks
        if factor > 1:
            shifts = (_SHIFTS * factor).astype(int) - (factor - 1) / 2
            discs = []
            for shift in np.unique(shifts, axis=0) @ siting.site.grid.axes:
                progress.advance(0.0)
                discs.append(blocks.coverage(problem.points - shift, siting.distance))
            problem = replace(problem, coverage=Coverage.blend(discs))
        iterate = relax(problem, 1000, start, progress=progress).iterate
        shares = np.ones(blocks.grid.shape)
        shares[blocks.raster > 0] = iterate.shares
        rows, columns = (np.arange(size) // factor for size in siting.site.grid.shape)
        multipliers = shares[rows][:, columns]
        multipliers *= siting.demand.raster
        return multipliers, iterate.prices
