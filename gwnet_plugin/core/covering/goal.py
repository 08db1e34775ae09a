"""Find the smallest covering distance whose best design meets the plume coverage goal.

The goal counts nodes while the design maximises weight, so coverage can fall as the distance grows.
Where the paper's sequence has few steps, every one is tried in order. Where it has many, the goal
is bracketed down to two neighbouring steps.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..progress import SILENT, Part, Progress
from ..text import at_least, percent, tr
from .candidates import Candidates
from .distances import Distances
from .instance import CoveringInstance
from .multiscale import MultiscaleSolver
from .problem import Limits, Solution
from .score import CoverageTotals
from .site import CoveringSite
from .solver import Effort

_FEW_STEPS = 40
_MOST_CELLS_TO_SCAN = 250_000
_NEAR_GOAL = 3.0
"""A brief search that falls short by no more than these points is followed by a full one."""

_CLOSE = 0.02
"""On a large raster, a design serves as it is for distances within this share of its own."""


@dataclass(frozen=True, eq=False)
class DistanceStep:
    """The design found at one distance. `full` tells a full solve from a brief search."""

    distance: float
    solution: Solution
    before: CoverageTotals
    after: CoverageTotals
    full: bool

    @property
    def upper_bound(self) -> float:
        return max(self.before.weight + self.solution.bound, self.after.weight)


def take_step(solver: MultiscaleSolver, solution: Solution, full: bool) -> DistanceStep:
    """Score a solution on every cell."""
    site, distance = solver.instance.site, solver.instance.distance
    points = solver.instance.candidates.points(solution.wells)
    before = CoverageTotals.of(site, distance, points[:0])
    after = CoverageTotals.of(site, distance, points)
    return DistanceStep(distance, solution, before, after, full)


class GoalSearch:
    """The steps tried so far, and the choice of the next."""

    def __init__(
        self,
        site: CoveringSite,
        candidates: Candidates,
        limits: Limits,
        goal: float,
        effort: Effort,
        progress: Progress = SILENT,
    ) -> None:
        self.site, self.candidates, self.limits = site, candidates, limits
        self.goal, self.effort, self.progress = goal, effort, progress
        self.distances = Distances(site.grid)
        self.steps: dict[float, DistanceStep] = {}
        self.exhaustive = False
        self._large = False
        self._stale: set[float] = set()
        self._done = 0.0

    def run(self) -> DistanceStep:
        """Return the step that meets the goal; `steps` then holds all that were tried."""
        # Wells that never overlap, and lie wholly inside the plume, would need about this much.
        area = self.site.plume_cells * self.site.grid.cell_area * self.goal / 100
        guess = math.sqrt(area / math.pi / self.limits.wells)
        sequence = self.distances.first(2 * _FEW_STEPS)
        if guess <= sequence[_FEW_STEPS] and self.site.grid.size <= _MOST_CELLS_TO_SCAN:
            for distance in sequence:
                if self._meets_in_earnest(distance):
                    self.exhaustive = True
                    return self.steps[distance]
        else:
            self._try(self.distances.at_most(guess), full=False)
        while (following := self._next()) is not None:
            self._try(*following)
        return self.steps[self._bracket()[1]]

    def _meets_in_earnest(self, distance: float) -> bool:
        step = self._try(distance, full=False)
        if not step.full and step.after.meets(self.goal - _NEAR_GOAL):
            step = self._try(distance, full=True)
        return step.after.meets(self.goal)

    def _bracket(self) -> tuple[float, float]:
        """Return the smallest distance known to meet the goal, after the one tried below it."""
        meeting = [at for at, step in self.steps.items() if step.after.meets(self.goal)]
        high = min(meeting, default=math.inf)
        return max((at for at in self.steps if at < high), default=-math.inf), high

    def _next(self) -> tuple[float, bool] | None:
        """Choose the distance to try next, and whether in full; None when the search is over."""
        low, high = self._bracket()
        for end in (high, low):
            if end in self._stale:
                return end, False
        distances = self.distances
        if high == math.inf:
            return max(distances.at_most(low * self._stretch(low)), distances.after(low)), False
        if low < 0 < high:
            return min(distances.at_most(high * self._stretch(high)), distances.before(high)), False
        adjacent = high == 0 or distances.after(low) >= high
        narrow = high - low <= _CLOSE * high and not self._searched_near(high)
        if not self.steps[high].full and (adjacent or narrow):
            return high, True
        if not adjacent:
            under, over = (self.steps[end].after.least_coverage for end in (low, high))
            share = float(np.clip((self.goal - under) / (over - under), 0.2, 0.8))
            return max(distances.at_most(low + share * (high - low)), distances.after(low)), False
        return None if self._large else self._look_below(high)

    def _stretch(self, distance: float) -> float:
        """Guess the factor on `distance` that carries its coverage just past the goal."""
        reached = max(self.steps[distance].after.least_coverage, 1e-9)
        ratio = (self.goal / reached) ** 0.8
        return min(ratio * 1.02, 2.0) if ratio > 1 else max(ratio * 0.98, 0.5)

    def _look_below(self, distance: float) -> tuple[float, bool] | None:
        """Coverage is not monotonic, so make sure of the next few steps down as well."""
        for place in range(4):
            distance = self.distances.before(distance)
            step = self.steps.get(distance)
            if step is None:
                return distance, False
            if not step.full and step.after.meets(self.goal - _NEAR_GOAL / (place + 2)):
                return distance, True
        return None

    def _searched_near(self, distance: float) -> bool:
        return any(step.full and _close(at, distance) for at, step in self.steps.items())

    def _try(self, distance: float, full: bool) -> DistanceStep:
        share = (1 - self._done) * (0.3 if full else 0.05)
        progress = Part(self.progress, self._done, self._done + share)
        self._done += share
        effort = self.effort if full else self.effort.briefly(self.site.plume_cells)
        solver = MultiscaleSolver(
            CoveringInstance(self.site, self.candidates, self.limits, distance), effort
        )
        self._large = solver.whole is None
        nearest = sorted(self.steps.values(), key=lambda step: abs(step.distance - distance))
        earlier = [*nearest[:1], *[step for step in nearest[1:] if step.full][:1]]
        starts = [step.solution.wells for step in earlier if len(step.solution.wells)]
        wells = self.limits.wells
        if self._large and starts and self._searched_near(distance):
            solution = solver.refine(max(starts, key=solver.value), 2, progress)
            if full:
                solution = solver.bound(wells, solution.wells, effort, progress)
        else:
            solution = solver.solve(wells, effort, starts, progress)
            if full and self._large:
                # Their designs came from a briefer search, and may cover differently.
                self._stale |= {
                    at for at, step in self.steps.items() if not step.full and _close(at, distance)
                }
        self._stale.discard(distance)
        step = self.steps[distance] = take_step(solver, solution, full)
        coverage = percent(step.after.least_coverage)
        message = tr(
            "Distance {distance}: {share} of the plume.",
            distance=at_least(distance),
            share=coverage,
        )
        progress.say(message)
        return step


def _close(one: float, other: float) -> bool:
    return abs(one - other) <= _CLOSE * other


def smallest_distance(
    site: CoveringSite, wells: np.ndarray, goal: float, progress: Progress = SILENT
) -> float:
    """Return the first step of the sequence at which given wells meet the goal."""
    distances = Distances(site.grid)

    def meets(distance: float) -> bool:
        progress.advance(0.0)
        return CoverageTotals.of(site, distance, wells).meets(goal)

    if meets(0.0):
        return 0.0
    low, high = 0.0, distances.after(0.0)
    while not meets(high):
        low, high = high, distances.at_most(2 * high)
    while distances.after(low) < high:
        middle = max(distances.at_most((low + high) / 2), distances.after(low))
        low, high = (low, middle) if meets(middle) else (middle, high)
    return high
