"""Refuse options that no design can meet."""

from __future__ import annotations

import numpy as np

from ..errors import InputError, check_enough_candidates, check_not_negative
from ..text import rounded, tr
from .options import DesignOptions
from .problem import PriorKriging, VarianceProblem, cheapest_to_span

MOST_CANDIDATES = 250_000


def check_request(options: DesignOptions, costs: np.ndarray, priced: bool) -> None:
    if len(costs) > MOST_CANDIDATES:
        message = tr(
            "There are {count} candidates, and the limit is {most}. Thin them.",
            count=float(len(costs)),
            most=float(MOST_CANDIDATES),
        )
        raise InputError(message, "CANDIDATES")
    for name, value in (("LOSS", options.loss), ("BUDGET", options.budget)):
        if value is not None and not priced:
            message = tr("This needs the cost of a well. Set WELL_COST, COST_FIELD or COST_RASTER.")
            raise InputError(message, name)
    for extreme in (costs.min(initial=0.0), costs.max(initial=0.0)):
        check_not_negative(float(extreme), "WELL_COST")


def check_limits(
    options: DesignOptions, prior: PriorKriging, points: np.ndarray, costs: np.ndarray
) -> np.ndarray:
    """Refuse limits that leave no design. Return the cheapest wells that fix the trend."""
    limits = options.objective(costs)
    if not limits.affords(costs.min()):
        message = tr(
            "{budget} does not buy the cheapest well, which costs {cost}. Raise the budget.",
            budget=float(limits.budget),
            cost=float(costs.min()),
        )
        raise InputError(message, "BUDGET")
    if options.seeks_least_variance and options.budget is None:
        check_enough_candidates(len(costs), options.new_wells or 0)
    lacking = prior.lacking(points)
    needed = cheapest_to_span(lacking, costs)
    if len(needed) < lacking.shape[1]:
        message = tr(
            "A linear trend needs 3 wells that are not on one line, and the existing wells and the "
            "candidates hold none such. Add candidates, or choose the constant trend."
        )
        raise InputError(message, "TREND")
    if len(needed) > (options.new_wells or len(needed)):
        message = tr(
            "Too few wells for a linear trend: it needs {needed} new ones here, not {count}. Ask "
            "for more, or choose the constant trend.",
            needed=len(needed),
            count=options.new_wells,
        )
        raise InputError(message, "NEW_WELLS")
    if not limits.affords(costs[needed].sum()):
        message = tr(
            "Too few wells for a linear trend: it needs {needed} new ones here, which cost at "
            "least {cost}. Raise the budget, or choose the constant trend.",
            needed=len(needed),
            cost=float(costs[needed].sum()),
        )
        raise InputError(message, "BUDGET")
    return needed


def check_target(options: DesignOptions, problem: VarianceProblem) -> None:
    """Refuse a target that all the candidates together miss, unless a limit says when to stop."""
    if (
        options.target_variance is None
        or options.budget is not None
        or options.new_wells is not None
    ):
        return
    least = float(problem.variances(np.arange(len(problem))[None])[0])
    if least > options.target_variance:
        message = tr(
            "{target} is out of reach: even {count} new wells leave a variance of {least}. Raise "
            "the target.",
            target=float(options.target_variance),
            count=len(problem),
            least=rounded(least),
        )
        raise InputError(message, "TARGET_VARIANCE")
