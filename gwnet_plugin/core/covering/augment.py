"""Add wells to a network by the procedure of Hudak and Loaiciga (1992), or judge given wells."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ..errors import InputError
from ..progress import SILENT, Part, Progress
from ..text import tr
from .blocks import block_size
from .brief import MOST_WELLS, Brief, check_reach
from .candidates import Candidates, CellCandidates
from .curve import CurvePoint, well_curve
from .goal import GoalSearch, Step, smallest_distance, take_step
from .multiscale import Siter
from .problem import PROOF_TOLERANCE, Limits, Solution
from .score import Score, score
from .site import Site
from .siting import Siting
from .solver import Effort


@dataclass(frozen=True, eq=False)
class Evidence:
    """How a network compares with the best that is possible at its distance.

    `best` is the best design found for as many wells, sited at once. `block` is the side, in cells,
    of the blocks that the search began on: 1 where no candidate was thinned away.
    """

    added: float
    best: Step
    upper_bound: float
    candidates: int
    block: int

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
    """The new wells and their evidence. `ids`, `stages` and `costs` follow `score.points`.

    `exhaustive` tells that every step of the sequence up to the chosen one was tried.
    """

    brief: Brief
    score: Score
    ids: np.ndarray
    stages: np.ndarray
    costs: np.ndarray
    evidence: Evidence
    steps: list[Step]
    exhaustive: bool
    curve: list[CurvePoint]
    timed_out: bool


def augment(
    site: Site,
    brief: Brief,
    candidates: Candidates | None = None,
    effort: Effort | None = None,
    with_curve: bool = True,
    progress: Progress = SILENT,
) -> Augmentation:
    """Site new wells among `candidates`, which are by default all the nodes.

    >>> from ..grid import Grid
    >>> plume = np.array([[0.0, 1, 5, 1, 0, 2, 3]])
    >>> site = Site.from_concentration(Grid.north_up(0, 10, 10, plume.shape), plume)
    >>> result = augment(site, Brief(new_wells=1, coverage_goal=60))
    >>> result.score.distance, result.score.points.tolist(), result.score.cover.tolist()
    (10.0, [[25.0, 5.0]], [[0, 2, 2, 2, 0, 3, 3]])
    """
    effort = effort or Effort()
    candidates, limits = brief.limits_for(site, candidates or CellCandidates(site.grid, site.nodes))
    main = Part(progress, 0.0, 0.7)
    if brief.cover_distance is None:
        search = GoalSearch(site, candidates, limits, brief.coverage_goal, effort, main)
        best, exhaustive, tried = search.run(), search.exhaustive, search.steps
        siter = Siter(Siting(site, candidates, limits, best.distance), effort)
    else:
        siter = Siter(Siting(site, candidates, limits, float(brief.cover_distance)), effort)
        best = take_step(siter, siter.solve(limits.wells, effort, (), main), full=True)
        exhaustive, tried = False, {}

    ids = best.solution.wells
    stages: np.ndarray = np.ones(len(ids), dtype=int)
    if not len(ids) and not best.before.weight:
        message = tr(
            "No candidate lies within {distance} of the plume. Raise the distance, or allow more "
            "places.",
            distance=best.distance,
        )
        raise InputError(message, "COVER_DISTANCE")
    design = at_once = score(site, best.distance, candidates.points(ids))
    solutions = [step.solution for step in [best, *tried.values()]]
    if brief.stages:
        staged = _in_stages(siter.siting, brief, effort, Part(progress, 0.7, 0.85))
        solutions += staged
        ids = np.concatenate([stage.wells for stage in staged])
        stages = np.repeat(np.arange(len(staged)) + 1, [len(stage.wells) for stage in staged])
        design = score(site, best.distance, candidates.points(ids), stages)
        if design.after.weight > best.after.weight:
            # The staged wells are also a design for siting at once, which the search missed.
            best, at_once = take_step(siter, replace(best.solution, wells=ids), full=True), design
    evidence = _evidence(siter, design, best)
    curve = []
    if with_curve:
        rest = Part(progress, 0.85, 1.0)
        curve = well_curve(siter, at_once, best.solution.wells, evidence.upper_bound, effort, rest)
    tried[best.distance] = best
    return Augmentation(
        brief=brief,
        score=design,
        ids=ids,
        stages=stages,
        costs=brief.costs(candidates, ids),
        evidence=evidence,
        steps=[tried[distance] for distance in sorted(tried)],
        exhaustive=exhaustive,
        curve=curve,
        timed_out=any(each.timed_out for each in solutions)
        or any(each.timed_out for each in curve),
    )


def _in_stages(siting: Siting, brief: Brief, effort: Effort, progress: Progress) -> list[Solution]:
    """Site each stage at its best, keeping the wells before it. A budget is released pro rata."""
    site, candidates, limits = siting.site, siting.candidates, siting.limits
    solutions, drilled, spent, stages = [], 0, 0.0, brief.stages
    for place, wells in enumerate(stages):
        released = (
            math.inf
            if brief.budget is None
            else brief.budget * sum(stages[: place + 1]) / sum(stages)
        )
        stage = Limits(
            min(wells, limits.wells - drilled), max(released - spent, 0.0), limits.spacing
        )
        if brief.well_cost and stage.budgeted:
            stage = Limits(
                min(stage.wells, int(stage.spendable / brief.well_cost)), spacing=limits.spacing
            )
        siter = Siter(Siting(site, candidates, stage, siting.distance), effort)
        part = Part(progress, place / len(stages), (place + 1) / len(stages))
        solutions.append(siter.solve(stage.wells, effort, (), part))
        ids = solutions[-1].wells
        site = site.with_wells(candidates.points(ids))
        drilled, spent = drilled + len(ids), spent + float(brief.costs(candidates, ids).sum())
        if limits.spacing:
            candidates = candidates.apart_from(candidates.points(ids), limits.closest)
    return solutions


def _evidence(siter: Siter, design: Score, best: Step) -> Evidence:
    bound = max(min(best.upper_bound, design.site.total_weight), design.after.weight)
    block = block_size(siter.siting) if siter.whole is None else 1
    return Evidence(design.added, best, bound, len(siter.siting.candidates.ids), block)


@dataclass(frozen=True, eq=False)
class Evaluation:
    """Given wells, scored; `evidence` is None where no comparison was made."""

    score: Score
    evidence: Evidence | None


def evaluate(
    site: Site,
    wells: np.ndarray,
    coverage_goal: float = 67.0,
    cover_distance: float | None = None,
    rivals: Candidates | None = None,
    seed: int = 0,
    progress: Progress = SILENT,
) -> Evaluation:
    """Score `wells`, and compare them with the best design of as many wells among `rivals`.

    Without `cover_distance`, the smallest at which these wells meet the goal is used.
    """
    check_reach(coverage_goal, cover_distance)
    if cover_distance is None:
        cover_distance = smallest_distance(site, wells, coverage_goal, Part(progress, 0.0, 0.1))
    design = score(site, float(cover_distance), wells)
    if rivals is None or not len(rivals.ids) or not 0 < len(wells) <= MOST_WELLS:
        return Evaluation(design, None)
    effort = Effort(seed)
    siter = Siter(Siting(site, rivals, Limits(len(wells)), design.distance), effort)
    solution = siter.solve(len(wells), effort, (), Part(progress, 0.1, 1.0))
    return Evaluation(design, _evidence(siter, design, take_step(siter, solution, full=True)))
