"""What a covering result means, in plain words, for both the log and the report."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from ...core.covering.augment import Augmentation, Evaluation, OptimalityGap
from ...core.covering.options import Role
from ...core.covering.plume import DelineatedPlume
from ...core.covering.score import NetworkScore
from ...core.covering.solver import Effort
from ...core.covering.uncertain import CoverageSpread
from ...core.text import at_least, number, percent, tr
from . import edge_findings, several, uncertain


def of_augmentation(
    result: Augmentation,
    plume: DelineatedPlume,
    spread: CoverageSpread,
    tasks: Iterable[str],
    unit: str,
) -> Iterator[str]:
    options, optimality, score = result.options, result.optimality, result.score
    yield _achievement(score, unit)
    yield from uncertain.finding(plume, spread)
    yield from edge_findings.finding(plume)
    yield from several.finding(plume, score)
    yield from tasks
    covering = len(score.wells) > result.reserved
    if Role.PLUME in result.roles:
        yield from edge_findings.scattered(plume, score.points)
    elif result.roles:
        yield tr("No new well stands in the plume itself. They cover it only from a distance.")
    if options.cover_distance is None and (covering or not result.reserved):
        goal = f"{number(float(options.coverage_goal))}%"
        goal = tr("{goal} of each plume", goal=goal) if len(plume.site.present) > 1 else goal
        if result.exhaustive:
            text = tr(
                "Every shorter distance between cells was tried, and at none did the best design "
                "found meet the goal of {goal}.",
                goal=goal,
            )
        else:
            text = tr(
                "The goal of {goal} was bracketed: at the next shorter distance between cells, "
                "the best design found misses it.",
                goal=goal,
            )
        yield (
            text
            if score.distance
            else tr(
                "The goal of {goal} is met with wells that cover only their own cell.", goal=goal
            )
        )
    if options.stages:
        stages = " + ".join(
            map(str, np.bincount(result.stages, minlength=len(options.stages) + 1)[1:])
        )
        if optimality.shortfall:
            lost = optimality.best.after.weight - score.after.weight
            yield tr(
                "Siting in stages of {stages} wells covers {lost} less weight than siting at "
                "once: a loss of {share} of what the new wells would add.",
                stages=stages,
                lost=lost,
                share=percent(optimality.shortfall, 2),
            )
        else:
            yield tr(
                "Siting in stages of {stages} wells loses nothing against the best design "
                "found for siting at once.",
                stages=stages,
            )
    if result.costs.any():
        cost = float(result.costs.sum())
        yield (
            tr("The new wells cost {cost}.", cost=cost)
            if options.budget is None
            else tr(
                "The new wells cost {cost} of a budget of {budget}.",
                cost=cost,
                budget=float(options.budget),
            )
        )
    if covering:
        yield " ".join([quality(optimality, plume), *_scope(result, plume)])


def _scope(result: Augmentation, plume: DelineatedPlume) -> Iterator[str]:
    if result.reserved:
        yield tr("That is with the wells named above kept where they are.")
    if plume.site.parts:
        yield tr("The optimum is for these maps alone.")
    elif plume.uncertain is None:
        yield tr(
            "The optimum is for this map alone. If the map rests on few wells, design on an "
            "ensemble of plumes."
        )


def of_evaluation(
    result: Evaluation, plume: DelineatedPlume, spread: CoverageSpread, unit: str
) -> Iterator[str]:
    score, optimality = result.score, result.optimality
    yield _achievement(score, unit)
    yield from uncertain.finding(plume, spread)
    yield from edge_findings.finding(plume)
    yield from several.finding(plume, score)
    if optimality is None:
        yield tr(
            "No comparison was made with other designs. It needs COMPARE, an open cell, and "
            "at most 500 wells."
        )
        return
    best = optimality.best.after
    if optimality.kept:
        yield tr("The sentinel and background wells are kept in the designs compared below.")
    if optimality.shortfall:
        text = tr(
            "That adds {share} less weight than the best design found for as many wells on open "
            "cell centres, which covers a weight of {best} against {own}, and {coverage} of the "
            "cells.",
            share=percent(optimality.shortfall, 2),
            best=best.weight,
            own=score.after.weight,
            coverage=percent(best.plume_coverage),
        )
    else:
        text = tr(
            "No design was found for as many wells on open cell centres that covers more weight."
        )
    yield text
    yield tr(
        "No such design can cover more than {bound}.",
        bound=at_least(min(optimality.best.upper_bound, optimality.upper_bound)),
    )


def _achievement(score: NetworkScore, unit: str) -> str:
    total, distance = score.site.total_weight, f"{at_least(score.distance, 3)} {unit}"
    values = {
        "wells": tr("one new well")
        if len(score.wells) == 1
        else tr("{count} new wells", count=len(score.wells)),
        "distance": distance,
        "before": percent(score.before.plume_coverage),
        "after": percent(score.after.plume_coverage),
        "weight_before": percent(min(100 * score.before.weight / total, 100.0)),
        "weight_after": percent(min(round(100 * score.after.weight / total, 10), 100.0)),
    }
    if not score.wells:
        return tr(
            "No new well is proposed. The existing wells have {after} of the plume's cells within "
            "{distance}.",
            **values,
        )
    if not len(score.site.existing_wells):
        return tr(
            "With {wells}, {after} of the plume's cells lie within {distance} of a well. Weighted "
            "by concentration, {weight_after} of the plume is covered.",
            **values,
        )
    return tr(
        "With {wells}, {after} of the plume's cells lie within {distance} of a well, against "
        "{before} today. Weighted by concentration, {weight_after} of the plume is covered, "
        "against {weight_before}.",
        **values,
    )


def quality(optimality: OptimalityGap, plume: DelineatedPlume) -> str:
    """Say how good the design is, and among which candidates."""
    candidates = optimality.best.solution.thinned_to or optimality.candidates
    scope = {
        "count": float(candidates),
        "bound": at_least(optimality.upper_bound),
        "gap": gap(optimality),
    }
    if optimality.proven and plume.uncertain:
        return tr(
            "The design is proven optimal for these plumes together: no choice among all {count} "
            "candidates covers more weight on average at this distance.",
            **scope,
        )
    if optimality.proven:
        return tr(
            "The design is proven optimal for this map: no choice among all {count} candidates "
            "covers more weight at this distance.",
            **scope,
        )
    if optimality.shortfall and not optimality.best.solution.thinned_to:
        return tr(
            "Even sited at once, no choice among all {count} candidates can cover more than "
            "{bound} at this distance: a gap of {gap} of the weight that the new wells add.",
            **scope,
        )
    if optimality.best.solution.thinned_to:
        return tr(
            "The design is not proven to be the best. Among {count} thinned candidates, spread "
            "over the likeliest ground, no design can cover more than {bound}: a gap of {gap} of "
            "the weight that the new wells add. This bound does not hold for the other candidates.",
            **scope,
        )
    return tr(
        "The design is not proven to be the best, but no choice among all {count} candidates can "
        "cover more than {bound} at this distance: a gap of {gap} of the weight that the new "
        "wells add.",
        **scope,
    )


def gap(optimality: OptimalityGap) -> str:
    """Write the gap rounded up, since it is a guarantee."""
    return (
        percent(math.ceil(optimality.gap * 100) / 100, 2) if math.isfinite(optimality.gap) else "–"
    )


def cautions(
    result: Augmentation, plume: DelineatedPlume, effort: Effort, names: Sequence[str], unit: str
) -> Iterator[str]:
    """List what the user may not expect of the result. `names` are the wells', by rank."""
    options, score, best = result.options, result.score, result.optimality.best
    yield from edge_findings.cautions(plume)
    yield from several.cautions(score)
    yield from edge_findings.misplaced(plume, score, names, unit, result.reserved)
    if len(score.wells) < options.new_wells:
        yield _why_fewer(result)
    elif (
        options.budget is not None and options.budget - result.costs.sum() >= result.costs.max() > 0
    ):
        yield tr(
            "The number of new wells, not the budget, is the limit. Raise NEW_WELLS to spend "
            "more of it."
        )
    if options.cover_distance is None and not score.after.meets(options.coverage_goal):
        yield tr(
            "The distance was chosen for siting at once. The staged wells miss the goal at "
            "that distance."
        )
    if result.timed_out:
        yield tr(
            "The time limit was hit. The bound holds, but a longer limit may tighten it, and "
            "a faster machine may give another result."
        )
    elif effort.gap is not None and best.solution.gap > max(effort.gap * 1.001, 1e-6):
        yield (
            tr(
                "The gap asked for was not reached, because the problem is too large for the "
                "integer solver. Use a coarser raster or fewer candidates."
            )
            if effort.solver.available
            else tr(
                "The gap asked for was not reached. Branching needs SciPy 1.9 or later, or the "
                "PuLP solver."
            )
        )
    if (
        effort.solver.pulp_solver
        and not best.solution.solver
        and score.wells
        and not result.timed_out
    ):
        yield tr(
            "PuLP was not called, because too many candidates remained for an integer solver. "
            "GAP asks for it regardless, unless the raster is very large."
        )


def _why_fewer(result: Augmentation) -> str:
    options, score = result.options, result.score
    counts = {"count": len(score.wells), "asked": options.new_wells}
    if score.before.plume_coverage == 100 and not score.wells:
        return tr("The existing wells already cover the whole plume, so no new well is needed.")
    if score.after.plume_coverage == 100:
        return tr(
            "Fewer wells are enough: {count} of the {asked} asked for already cover the whole "
            "plume.",
            **counts,
        )
    if not score.wells and options.budget is None and not options.min_spacing:
        return tr(
            "No candidate is within the covering distance of the plume that is still uncovered. "
            "Raise the distance, or allow more places."
        )
    if options.budget is not None:
        return tr(
            "Fewer wells are proposed, {count} of {asked}: no further well that the budget and "
            "the other limits allow would add anything.",
            **counts,
        )
    if options.min_spacing:
        return tr(
            "Fewer wells are proposed, {count} of {asked}: no further well that the minimum "
            "spacing allows would add anything.",
            **counts,
        )
    return tr(
        "Fewer wells are proposed, {count} of {asked}: they already cover all of the plume that "
        "any candidate can reach.",
        **counts,
    )
