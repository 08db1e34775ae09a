"""The covering problem of a site at one distance, posed whole or on chosen candidates."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..grid import Grid
from ..progress import SILENT, Progress
from .candidates import Candidates
from .coverage import Coverage
from .discs import block_sums, disc_coverage, rows_reached
from .problem import CoveringProblem, Limits, Solution
from .search import polish, settle
from .site import CoveringSite
from .solver import Effort, solve

_TIE_BREAK = 1e-8
"""The share of the weight that is spread evenly over the nodes.

Of two designs that cover the same weight to eight digits, the one with more nodes then wins. The
far tail of a modelled plume, at 1e-20 of its peak, would otherwise be lost in rounding.
"""


@dataclass(frozen=True, eq=False)
class ResidualDemand:
    """The weight that is still to be covered, on the site's grid or a coarser one."""

    grid: Grid
    raster: np.ndarray

    @cached_property
    def weights(self) -> np.ndarray:
        return self.raster[self.raster > 0]

    @cached_property
    def _numbering(self) -> np.ndarray:
        numbering = np.zeros(self.grid.size + 1, dtype=np.int32)
        np.cumsum(self.raster > 0, out=numbering[1:], dtype=np.int32)
        return numbering

    def coverage(self, points: np.ndarray, distance: float) -> Coverage:
        """List the nodes, numbered as in `weights`, within `distance` of each point."""
        return disc_coverage(self.grid, points, distance, self._numbering)

    def runs_each(self, distance: float) -> int:
        """Return the most runs that one candidate can have."""
        return int(min(2 * rows_reached(self.grid, distance) + 1, self.grid.shape[0]))

    def coarsened(self, factor: int) -> ResidualDemand:
        return ResidualDemand(self.grid.coarsened(factor), block_sums(self.raster, factor))


@dataclass(frozen=True, eq=False)
class Subproblem:
    """A covering problem on the candidates `ids`, which takes and gives designs as ids."""

    problem: CoveringProblem
    ids: np.ndarray

    def places(self, wells: np.ndarray) -> np.ndarray:
        return np.flatnonzero(np.isin(self.ids, wells))

    def solve(
        self, wells: int, effort: Effort, starts: Sequence[np.ndarray], progress: Progress = SILENT
    ) -> Solution:
        places = [self.places(start) for start in starts]
        solution = solve(self.problem.with_wells(wells), effort, places, progress)
        return replace(solution, wells=self.ids[solution.wells])

    def polish(self, start: np.ndarray, progress: Progress = SILENT) -> np.ndarray:
        """Improve a design by single moves, without adding wells."""
        problem = self.problem.with_wells(len(start)).among(np.arange(len(self.ids)))
        return self.ids[polish(problem, [self.places(start)], progress)]


@dataclass(frozen=True, eq=False)
class CoveringInstance:
    """A site, its candidates and the limits, at one covering distance."""

    site: CoveringSite
    candidates: Candidates
    limits: Limits
    distance: float

    @cached_property
    def demand(self) -> ResidualDemand:
        """Eq. 5: the existing wells are in every design, so what they cover is set aside."""
        uncovered = self.site.uncovered(self.distance)
        raster = self.site.weights * uncovered
        scale = raster.sum()
        if self.site.grid.size <= 250_000:
            # Most of the weight may be out of reach, and the bonus must not outweigh the rest.
            scale = (
                min(scale, 10 * self.candidates.sums(raster, self.distance).max(initial=0.0))
                or scale
            )
        bonus = _TIE_BREAK * max(scale, 1e-12 * raster.sum()) / max(np.count_nonzero(uncovered), 1)
        return ResidualDemand(self.site.grid, np.add(raster, bonus, out=raster, where=uncovered))

    def subproblem_on(self, ids: np.ndarray, demand: ResidualDemand | None = None) -> Subproblem:
        """Pose the problem on some candidates, for every node or for a coarser `demand`."""
        demand, ids = demand or self.demand, np.unique(ids)
        points = self.candidates.points(ids)
        coverage = demand.coverage(points, self.distance)
        costs = self.candidates.costs(ids)
        return Subproblem(
            CoveringProblem(coverage, demand.weights, self.limits, points, costs), ids
        )

    def whole_problem(self, most_runs: float) -> Subproblem | None:
        """Pose the problem on all candidates that add anything, unless it would be too large."""
        demand, ids = self.demand, self.candidates.ids
        most = most_runs / demand.runs_each(self.distance)
        if len(ids) > most:
            if min(len(ids), len(demand.weights)) > 10 * most:
                return None
            ids = ids[self.candidates.sums(1.0 * (demand.raster > 0), self.distance) > 0.5]
        return self.subproblem_on(ids) if len(ids) <= most else None

    def settle(self, subproblem: Subproblem, wells: np.ndarray) -> np.ndarray:
        """Among places that cover as much, prefer the cheapest, then the highest concentration."""
        if not len(wells):
            return wells
        problem = subproblem.problem.among(np.arange(len(subproblem.ids)))
        concentration = np.nan_to_num(self.site.concentration_at(problem.points), nan=-np.inf)
        merit = np.argsort(np.lexsort((concentration, -problem.costs)))
        return subproblem.ids[settle(problem, subproblem.places(wells), merit)]
