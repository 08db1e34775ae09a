"""Add wells to a network by the procedure of Hudak and Loaiciga (1992), or judge given wells."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ..errors import InputError
from ..progress import SILENT, Part, Progress
from ..text import tr
from . import MOST_WELLS, USUAL_GOAL
from .blocks import block_size
from .candidates import Candidates, CellCandidates
from .curve import CurvePoint, well_curve
from .goal import DistanceStep, GoalSearch, smallest_distance, take_step
from .instance import CoveringInstance
from .multiscale import MultiscaleSolver
from .options import DesignOptions, Role
from .problem import PROOF_TOLERANCE, Limits, Solution
from .reserved import ReservedWells
from .score import NetworkScore, score
from .site import NO_POINTS, CoveringSite
from .solver import Effort


@dataclass(frozen=True, eq=False)
class OptimalityGap:
    """How a network compares with the best that is possible at its distance.

    `best` is the best design found for as many wells, sited at once. `block` is the side, in cells,
    of the blocks that the search began on: 1 where no candidate was thinned away. `kept` counts
    the given wells that `best` leaves where they are.
    """

    added: float
    best: DistanceStep
    upper_bound: float
    candidates: int
    block: int
    kept: int = 0

    @property
    def gap(self) -> float:
        """The weight that a better design might still add, in percent of what the new wells add."""
        room = self.upper_bound - self.best.before.weight - self.added
        if room <= 1e-12 * self.upper_bound:
            return 0.0
        return 100 * room / self.added if self.added else math.inf

    @property
    def proven(self) -> bool:
        return self.gap <= 100 * PROOF_TOLERANCE and not self.best.solution.thinned_to

    @property
    def shortfall(self) -> float:
        """What the network loses against `best`, in percent of what that design's wells add."""
        possible = self.best.after.weight - self.best.before.weight
        lost = possible - self.added
        return 100 * lost / possible if lost > 1e-12 * self.best.after.weight else 0.0


@dataclass(frozen=True, eq=False)
class Augmentation:
    """The new wells and their evidence. `ids`, `stages`, `costs` and `roles` follow `score.points`.

    The first `reserved` of them were sited for tasks of their own, and `optimality` is that of the
    others. `exhaustive` tells that every step of the sequence up to the chosen one was tried.
    """

    options: DesignOptions
    score: NetworkScore
    ids: np.ndarray
    stages: np.ndarray
    costs: np.ndarray
    optimality: OptimalityGap
    steps: list[DistanceStep]
    exhaustive: bool
    curve: list[CurvePoint]
    timed_out: bool
    roles: list[Role]
    reserved: int


def augment(
    site: CoveringSite,
    options: DesignOptions,
    candidates: Candidates | None = None,
    effort: Effort | None = None,
    with_curve: bool = True,
    progress: Progress = SILENT,
    reserved: ReservedWells | None = None,
) -> Augmentation:
    """Site new wells among `candidates`, by default all the nodes, around any that are `reserved`.

    >>> from ..grid import Grid
    >>> plume = np.array([[0.0, 1, 5, 1, 0, 2, 3]])
    >>> site = CoveringSite.from_concentration(Grid.north_up(0, 10, 10, plume.shape), plume)
    >>> result = augment(site, DesignOptions(new_wells=1, coverage_goal=60))
    >>> result.score.distance, result.score.points.tolist(), result.score.cover.tolist()
    (10.0, [[25.0, 5.0]], [[0, 2, 2, 2, 0, 3, 3]])
    """
    effort = effort or Effort()
    candidates, today = candidates or CellCandidates(site.grid, site.nodes), site
    held, roles = (
        (np.array(reserved.ids, int), reserved.roles) if reserved else (np.zeros(0, int), [])
    )
    site = site.with_wells(candidates.points(held))
    candidates, limits = options.limits_beside(site, candidates, held)
    main, distance = Part(progress, 0.0, 0.7), options.cover_distance
    if distance is None and not limits.wells:
        distance = smallest_distance(site, NO_POINTS, options.coverage_goal, main)
    if distance is None:
        search = GoalSearch(site, candidates, limits, options.coverage_goal, effort, main)
        best, exhaustive, tried = search.run(), search.exhaustive, search.steps
        solver = MultiscaleSolver(CoveringInstance(site, candidates, limits, best.distance), effort)
    else:
        solver = MultiscaleSolver(
            CoveringInstance(site, candidates, limits, float(distance)), effort
        )
        best = take_step(solver, solver.solve(limits.wells, effort, (), main), full=True)
        exhaustive, tried = False, {}

    ids = best.solution.wells
    stages: np.ndarray = np.ones(len(ids), dtype=int)
    if limits.wells and not len(ids) and not best.before.weight:
        message = tr(
            "No candidate lies within {distance} of the plume. Raise the distance, or allow more "
            "places.",
            distance=best.distance,
        )
        raise InputError(message, "COVER_DISTANCE")
    design = at_once = score(site, best.distance, candidates.points(ids))
    solutions = [step.solution for step in [best, *tried.values()]]
    if options.stages:
        staged = _in_stages(solver.instance, options, held, effort, Part(progress, 0.7, 0.85))
        solutions += staged
        ids = np.concatenate([stage.wells for stage in staged])
        stages = np.repeat(np.arange(len(staged)) + 1, [len(stage.wells) for stage in staged])
        design = score(site, best.distance, candidates.points(ids), stages)
        if design.after.weight > best.after.weight:
            # The staged wells are also a design for siting at once, which the search missed.
            best, at_once = take_step(solver, replace(best.solution, wells=ids), full=True), design
    optimality = _optimality(solver, design, best)
    curve = []
    if with_curve:
        rest = Part(progress, 0.85, 1.0)
        curve = well_curve(
            solver, at_once, best.solution.wells, optimality.upper_bound, effort, rest
        )
    tried[best.distance] = best
    roles = [*roles, *[Role.PLUME] * len(ids)]
    if len(held):
        ids, stages = np.append(held, ids), np.append(_first_stages(options, len(held)), stages)
        turns = len(Role) * stages + [list(Role).index(role) for role in roles]
        design = score(today, best.distance, candidates.points(ids), turns)
        shifted = [replace(point, wells=point.wells + len(held)) for point in curve]
        curve = curve and [CurvePoint(0, design.before, design.before.weight), *shifted]
    return Augmentation(
        options=options,
        score=design,
        ids=ids,
        stages=stages,
        costs=options.costs(candidates, ids),
        optimality=optimality,
        steps=[tried[distance] for distance in sorted(tried)],
        exhaustive=exhaustive,
        curve=curve,
        timed_out=any(each.timed_out for each in solutions)
        or any(each.timed_out for each in curve),
        roles=roles,
        reserved=len(held),
    )


def _first_stages(options: DesignOptions, count: int) -> np.ndarray:
    """Return the stage of each of the first wells to be drilled."""
    stages = options.stages or (options.new_wells,)
    return np.repeat(np.arange(len(stages)) + 1, stages)[:count]


def _in_stages(
    instance: CoveringInstance,
    options: DesignOptions,
    reserved: np.ndarray,
    effort: Effort,
    progress: Progress,
) -> list[Solution]:
    """Site each stage at its best, keeping the wells before it. A budget is released pro rata.

    The wells `reserved` take the first places, and their cost is set aside at the start.
    """
    site, candidates, limits = instance.site, instance.candidates, instance.limits
    spent, taken = (
        float(options.costs(candidates, reserved).sum()),
        _first_stages(options, len(reserved)),
    )
    solutions, drilled, stages = [], 0, options.stages
    for place, count in enumerate(stages):
        wells = count - np.count_nonzero(taken == place + 1)
        released = (
            math.inf
            if options.budget is None
            else options.budget * sum(stages[: place + 1]) / sum(stages)
        )
        stage = Limits(
            min(wells, limits.wells - drilled), max(released - spent, 0.0), limits.spacing
        )
        if options.well_cost and stage.budgeted:
            stage = Limits(
                min(stage.wells, int(stage.spendable / options.well_cost)), spacing=limits.spacing
            )
        solver = MultiscaleSolver(
            CoveringInstance(site, candidates, stage, instance.distance), effort
        )
        part = Part(progress, place / len(stages), (place + 1) / len(stages))
        solutions.append(solver.solve(stage.wells, effort, (), part))
        ids = solutions[-1].wells
        site = site.with_wells(candidates.points(ids))
        drilled, spent = drilled + len(ids), spent + float(options.costs(candidates, ids).sum())
        if limits.spacing:
            candidates = candidates.apart_from(candidates.points(ids), limits.closest)
    return solutions


def _optimality(
    solver: MultiscaleSolver, design: NetworkScore, best: DistanceStep
) -> OptimalityGap:
    bound = max(min(best.upper_bound, design.site.total_weight), design.after.weight)
    block = block_size(solver.instance) if solver.whole is None else 1
    return OptimalityGap(design.added, best, bound, len(solver.instance.candidates.ids), block)


@dataclass(frozen=True, eq=False)
class Evaluation:
    """Given wells, scored; `optimality` is None where no comparison was made."""

    score: NetworkScore
    optimality: OptimalityGap | None


def evaluate(
    site: CoveringSite,
    wells: np.ndarray,
    coverage_goal: float = USUAL_GOAL,
    cover_distance: float | None = None,
    rivals: Candidates | None = None,
    seed: int = 0,
    progress: Progress = SILENT,
    reserved: np.ndarray | None = None,
) -> Evaluation:
    """Score `wells`, and compare them with the best design of as many wells among `rivals`.

    Without `cover_distance`, the smallest at which these wells meet the goal is used. The wells
    marked `reserved` have other tasks, so the best design keeps them.
    """
    if cover_distance is None:
        cover_distance = smallest_distance(site, wells, coverage_goal, Part(progress, 0.0, 0.1))
    design = score(site, float(cover_distance), wells)
    own = design
    if reserved is not None and reserved.any():
        site, wells = site.with_wells(wells[reserved]), wells[~reserved]
        own = score(site, design.distance, wells)
    if rivals is None or not len(rivals.ids) or not 0 < len(wells) <= MOST_WELLS:
        return Evaluation(design, None)
    effort = Effort(seed)
    solver = MultiscaleSolver(
        CoveringInstance(site, rivals, Limits(len(wells)), design.distance), effort
    )
    solution = solver.solve(len(wells), effort, (), Part(progress, 0.1, 1.0))
    optimality = _optimality(solver, own, take_step(solver, solution, full=True))
    return Evaluation(design, replace(optimality, kept=len(design.wells) - len(wells)))
