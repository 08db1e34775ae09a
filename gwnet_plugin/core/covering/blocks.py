"""A large covering problem in little: blocks of cells, and a few candidates for each well."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..progress import SILENT, Part, Progress
from .coverage import Coverage
from .discs import disc_sums
from .instance import CoveringInstance, ResidualDemand, Subproblem
from .relaxation import Iterate, relax

BLOCK_RUNS = 120_000
"""About how many runs the problem on blocks has."""

_LEAST_BLOCKS_PER_RADIUS = 7
_SHIFTS = (np.arange(21)[:, None] * [1, 13] + 0.5) % 21 / 21
"""A Fibonacci lattice: points spread evenly over the unit square."""


def block_size(instance: CoveringInstance) -> int:
    """Return the side of a block, in cells."""
    demand = instance.demand
    runs = 2 * len(demand.weights) * demand.runs_each(instance.distance)
    coarsest = instance.distance / demand.grid.sides.max() / _LEAST_BLOCKS_PER_RADIUS
    return max(1, min(math.ceil((runs / BLOCK_RUNS) ** (1 / 3)), int(coarsest)))


@dataclass(frozen=True, eq=False)
class Blocks:
    """The weight by blocks of `factor` cells, and candidates `ids` about `pitch` cells apart."""

    instance: CoveringInstance
    factor: int
    demand: ResidualDemand
    ids: np.ndarray
    pitch: float

    @classmethod
    def of(cls, instance: CoveringInstance, progress: Progress = SILENT) -> Blocks:
        """Take one candidate from each block that adds anything; if too many, the likeliest."""
        factor, waiting = block_size(instance), Part(progress, 0.0, 0.0)
        blocks, ids = instance.demand.coarsened(factor), instance.candidates.thinned(factor)
        waiting.advance(0.0)
        places = blocks.grid.locate(instance.candidates.points(ids)).round().astype(int)
        columns, rows = np.clip(places, 0, np.subtract(blocks.grid.shape[::-1], 1)).T
        reach = instance.distance + blocks.grid.sides.max()
        useful = (
            disc_sums(blocks.grid, 1.0 * (blocks.raster > 0), reach, waiting)[rows, columns] > 0.5
        )
        gains = disc_sums(blocks.grid, blocks.raster, instance.distance, waiting)[rows, columns][
            useful
        ]
        disc = math.pi * reach**2 / blocks.grid.cell_area
        most = int(
            max(BLOCK_RUNS / blocks.runs_each(reach), 2 * instance.limits.wells * min(disc, 400))
        )
        ids, pitch = ids[useful], float(factor)
        if len(ids) > most and (
            instance.limits.spacing > instance.distance or instance.limits.budgeted
        ):
            ids, spread = _spread(instance, ids, gains, most // 2, waiting)
            pitch = max(pitch, spread)
        elif len(ids) > most:
            ids = ids[np.sort(np.argpartition(-gains, most)[:most])]
        waiting.advance(0.0)
        reached = blocks.coverage(instance.candidates.points(ids), reach).depth(np.arange(len(ids)))
        blocks.raster[blocks.raster > 0] *= reached > 0
        return cls(instance, factor, ResidualDemand(blocks.grid, blocks.raster), ids, pitch)

    def subproblem_on(self, designs: Sequence[np.ndarray]) -> Subproblem:
        """Pose the problem on the blocks, with the wells of `designs` among the candidates."""
        return self.instance.subproblem_on(np.concatenate([self.ids, *designs]), self.demand)

    def multipliers(
        self, subproblem: Subproblem, wells: int, known: np.ndarray, progress: Progress
    ) -> tuple[np.ndarray, np.ndarray]:
        """Relax the problem on blocks; return λ for every cell, and the packing rows' prices.

        A disc takes in only part of a block on its rim. Averaging discs shifted across a block
        finds that part; without it, the multipliers would fit the blocks but not the cells.
        """
        instance, factor, problem = self.instance, self.factor, subproblem.problem.with_wells(wells)
        start = Iterate.priced_by(problem, subproblem.places(known))
        if factor > 1:
            shifts = (_SHIFTS * factor).astype(int) - (factor - 1) / 2
            discs = []
            for shift in np.unique(shifts, axis=0) @ instance.site.grid.axes:
                progress.advance(0.0)
                discs.append(self.demand.coverage(problem.points - shift, instance.distance))
            problem = replace(problem, coverage=Coverage.blend(discs))
        iterate = relax(problem, 1000, start, progress=progress).iterate
        shares = np.ones(self.demand.grid.shape)
        shares[self.demand.raster > 0] = iterate.shares
        rows, columns = (np.arange(size) // factor for size in instance.site.grid.shape)
        multipliers = shares[rows][:, columns]
        multipliers *= instance.demand.raster
        return multipliers, iterate.prices


def _spread(
    instance: CoveringInstance, ids: np.ndarray, gains: np.ndarray, most: int, progress: Progress
) -> tuple[np.ndarray, float]:
    """Keep the best candidate of each district; return them, and a district's side in cells.

    A spacing or a budget can push wells far from the hottest ground, so the districts take in all
    the ground that is nearly as good as where the last well of a greedy design would have to go.
    """
    sample = np.sort(np.random.default_rng(0).permutation(len(ids))[: 30 * most])
    order = sample[np.argsort(-gains[sample], kind="stable")]
    points, limits = instance.candidates.points(ids[order]), instance.limits
    if not limits.budgeted:
        free, last = np.arange(len(order)), 0
        for _ in range(limits.wells):
            progress.advance(0.0)
            last = free[0] if len(free) else len(order) - 1
            free = free[np.hypot(*(points[free] - points[last]).T) > limits.spacing]
        good = gains[order] >= gains[order[last]] / 2
        order, points = order[good], points[good]
    places = instance.site.grid.locate(points)
    side = float(np.ptp(places, axis=0).max()) + 1
    while side > 1 and len(_first_in_districts(places, side / 1.2)) <= most:
        side /= 1.2
    return ids[np.sort(order[_first_in_districts(places, side)])], side


def _first_in_districts(places: np.ndarray, side: float) -> np.ndarray:
    columns, rows = ((places - places.min(axis=0)) / side).astype(np.int64).T
    return np.unique(rows * (columns.max() + 1) + columns, return_index=True)[1]
