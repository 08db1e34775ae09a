"""From an experiment, its candidates and a budget to the design and its evidence."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..progress import SILENT, Part, Progress
from ..text import rounded, tr
from . import knapsack
from .criteria import Criterion, CriterionFunction, from_each_start
from .exchange import ExchangeSearch
from .experiment import USUAL_PRIOR_SD, AquiferParameter, ErrorModel, Experiment, ParameterSet
from .information import CandidateSites, SiteInformation
from .knapsack import Choice, ParetoFront
from .limits import check_cells
from .precision import ParameterPrecision
from .sensitivity import Sensitivities, simulate_sensitivities

MOST_SITES = {Criterion.TRACE: 1000, Criterion.D_OPTIMAL: 100, Criterion.A_OPTIMAL: 100}
MOST_GUESSES = 20
_MOST_OPTIONS = 4_000_000
_ROUNDS, _BRIEF_ROUNDS = 80, 8


@dataclass(frozen=True)
class DesignOptions:
    """`weights` are the W of eq. 11, by default θ². `prior_sd` is the deviation of each ln θ."""

    budget: float
    criterion: Criterion = Criterion.TRACE
    unknowns: Sequence[AquiferParameter] = tuple(AquiferParameter)
    weights: Sequence[float] | None = None
    measurement: ErrorModel = ErrorModel()  # noqa: RUF009
    prior_sd: float = USUAL_PRIOR_SD
    seed: int = 0

    def __post_init__(self) -> None:
        if not self.unknowns:
            raise InputError(tr("Choose at least one parameter."), "ESTIMATE")
        if self.weights is not None and (
            len(self.weights) != len(self.unknowns)
            or not all(0 <= each < math.inf for each in self.weights)
            or not any(self.weights)
        ):
            message = tr(
                "Give {count} number(s) of 0 or more, not all 0: one each for {names}.",
                count=len(self.unknowns),
                names=", ".join(each.symbol for each in self.unknowns),
            )
            raise InputError(message, "PARAMETER_WEIGHTS")


@dataclass(frozen=True)
class BudgetDesign:
    """The best design found for a budget. `score` is by the criterion."""

    budget: float
    choice: Choice
    cost: float
    information: float
    score: float
    proven: bool


@dataclass(frozen=True, eq=False)
class TracerDesign:
    """`steps` has round budgets and `curve` every one worth having; each ends with the design.

    `efficiency` is the least share of the best possible that the design is known to reach, and
    `shares` is what it reaches, under each guess, of the best found for that guess alone.
    """

    survey: SiteInformation
    options: DesignOptions
    steps: Sequence[BudgetDesign]
    curve: Sequence[BudgetDesign]
    bound: float
    efficiency: float
    shares: Sequence[float]
    precisions: Sequence[ParameterPrecision]
    blend: np.ndarray
    """The factor on each guess's information, in the sum that the trace maximises."""

    @property
    def best(self) -> BudgetDesign:
        return self.steps[-1]

    def information(self, by_guess: Sequence[np.ndarray]) -> np.ndarray:
        return np.einsum("g,g...->...", self.blend, by_guess)


def design(
    experiment: Experiment,
    guesses: Sequence[ParameterSet],
    candidates: CandidateSites,
    options: DesignOptions,
    progress: Progress = SILENT,
) -> TracerDesign:
    _check(experiment, guesses, candidates, options)
    ends = np.linspace(0.0, 0.8, len(guesses) + 1)
    responses: list[Sensitivities] = [
        simulate_sensitivities(experiment, guess, options.unknowns, Part(progress, *span))
        for guess, *span in zip(guesses, ends, ends[1:])
    ]
    survey = SiteInformation.of(
        experiment, responses, candidates, options.measurement, options.unknowns, options.weights
    )
    return choose(survey, options, Part(progress, 0.8, 1.0))


def choose(
    survey: SiteInformation, options: DesignOptions, progress: Progress = SILENT
) -> TracerDesign:
    """Choose among candidates whose sensitivities are known."""
    budget, costs = options.budget, survey.costs
    _check_budget(costs, options)
    sums = [from_each_start(each) for each in survey.information]
    fronts = [knapsack.solve(each, costs, budget, Part(progress, 0, 0.1)) for each in sums]
    bests = np.array([each.values[-1] for each in fronts])
    # Information differs in size from guess to guess, and the largest would decide alone.
    blend = bests.mean() / np.where(bests > 0, bests, np.inf) / len(bests)
    values = np.einsum("g,gst->st", blend, sums)
    front = fronts[0] if len(sums) == 1 else knapsack.solve(values, costs, budget, progress)
    if not front.values[-1]:
        message = tr(
            "No sample within the budget responds to the parameters chosen. Choose other "
            "parameters or candidates, or raise the budget."
        )
        raise InputError(message, "ESTIMATE")
    budgets = round_budgets(costs, budget)
    if options.criterion is Criterion.TRACE:
        steps = [_exact(front, each) for each in budgets]
        worthwhile = map(float, front.costs[1 :: len(front.costs) // 1000 + 1])
        between = [
            each for each in worthwhile if each < budget and not np.isclose(each, budgets).any()
        ]
        curve = [_exact(front, each) for each in sorted([*between, *budgets])]
        bound, efficiency = steps[-1].score, 1.0
        shares = [
            _sum(own, steps[-1].choice) / best if best else 1.0 for own, best in zip(sums, bests)
        ]
    else:
        steps, bound, efficiency, shares = _searched(
            survey, options, budgets, front, values, progress
        )
        curve = steps
    precisions = [
        ParameterPrecision.of(options.unknowns, sampled(each, steps[-1].choice).T, options.prior_sd)
        for each in survey.jacobians
    ]
    return TracerDesign(survey, options, steps, curve, bound, efficiency, shares, precisions, blend)


def sampled(values: np.ndarray, choice: Choice) -> np.ndarray:
    """Pick, from values by site and time, those of each sample of a design."""
    parts = [values[..., site, start:] for site, start in choice]
    return np.concatenate([values[..., 0, :0], *parts], axis=-1)


def round_budgets(costs: np.ndarray, budget: float) -> list[float]:
    """Return about ten budgets, from that of one sample to the whole, as the paper's tables have.

    >>> round_budgets(np.array([[20.0, 11.0]]), 45)
    [11.0, 21.0, 31.0, 41.0, 45.0]
    """
    least = float(costs.min())
    wanted = max((budget - least) / 11, least / 2, 1e-300)
    power = 10.0 ** math.floor(math.log10(wanted))
    step = next(each * power for each in (1, 2, 5, 10) if each * power >= wanted)
    rungs = (float(f"{least + step * each:.12g}") for each in range(12))
    return [*(each for each in rungs if 0 < knapsack.allowed(each) < budget), float(budget)]


def _sum(values: np.ndarray, choice: Choice) -> float:
    return math.fsum(values[each] for each in choice)


def _exact(front: ParetoFront, budget: float) -> BudgetDesign:
    place = front.place(budget)
    cost, value = float(front.costs[place]), float(front.values[place])
    return BudgetDesign(budget, front.choice(place), cost, value, value, True)


def _searched(
    survey: SiteInformation,
    options: DesignOptions,
    budgets: Sequence[float],
    front: ParetoFront,
    values: np.ndarray,
    progress: Progress,
) -> tuple[list[BudgetDesign], float, float, list[float]]:
    """Return the steps, the bound, the efficiency and the shares, for a D- or A-optimal design."""
    costs, budget = survey.costs, options.budget
    if costs.size * len(survey.jacobians) > _MOST_OPTIONS:
        message = tr(
            "The tracer reaches {count} candidates, and with these times and parameter sets the "
            "limit is {most}. Give fewer CANDIDATES, or a CANDIDATE_SPACING.",
            count=float(len(costs)),
            most=float(_MOST_OPTIONS // costs.shape[1] // len(survey.jacobians)),
        )
        raise InputError(message, "CRITERION")
    jacobians = [each * options.prior_sd for each in survey.jacobians]
    score = CriterionFunction(options.criterion, jacobians)
    search = ExchangeSearch(score, costs, options.seed, progress)
    bound, met = search.bound(budget)
    steps: list[BudgetDesign] = []
    for each in budgets:
        progress.advance(0.2 + 0.6 * len(steps) / len(budgets))
        last, exact = each == budget, search.enumerated(each) if _all_proven(steps) else None
        starts = [front.choice(front.place(each)), *(step.choice for step in steps[-1:])]
        choice = exact
        if choice is None:
            rounds = _ROUNDS if last else _BRIEF_ROUNDS
            choice = search.best(each, [*starts, *met[-4:] * last], rounds, last)
        figures = _sum(costs, choice), _sum(values, choice), score.of_choice(choice)
        steps.append(BudgetDesign(each, choice, *figures, exact is not None))
    best = steps[-1]
    bound = best.score if best.proven else max(bound, best.score)
    shares = [1.0]
    if len(jacobians) > 1:
        shares = [
            _share(CriterionFunction(options.criterion, [each]), costs, best, progress)
            for each in jacobians
        ]
    return steps, bound, score.efficiency(best.score, bound), shares


def _all_proven(steps: Sequence[BudgetDesign]) -> bool:
    return all(each.proven for each in steps)


def _share(
    score: CriterionFunction, costs: np.ndarray, best: BudgetDesign, progress: Progress
) -> float:
    own = ExchangeSearch(score, costs, 0, progress).best(
        best.budget, [best.choice], 2 * _BRIEF_ROUNDS, True
    )
    return score.efficiency(score.of_choice(best.choice), score.of_choice(own))


def _check(
    experiment: Experiment,
    guesses: Sequence[ParameterSet],
    candidates: CandidateSites,
    options: DesignOptions,
) -> None:
    operation = experiment.operation
    if not 1 <= len(guesses) <= MOST_GUESSES:
        message = tr(
            "There are {count} parameter sets. Give from 1 to {most}.",
            count=len(guesses),
            most=MOST_GUESSES,
        )
        raise InputError(message, "PARAMETER_SETS")
    if not len(candidates.points):
        message = tr(
            "No place is left for a well. Shrink the exclusions, or lower CANDIDATE_SPACING."
        )
        raise InputError(message, "CANDIDATES")
    _check_affordable(float((candidates.well_costs + candidates.sample_costs).min()), options)
    reach = max(operation.reach(each, experiment.extracted) for each in guesses)
    if reach < experiment.spacing:
        message = tr(
            "The tracer travels about {reach}, which is less than a cell of {size}. Use smaller "
            "cells, in a domain about {side} across; or pump more, or for longer.",
            reach=rounded(reach, 2),
            size=experiment.spacing,
            side=rounded(6 * reach, 1),
        )
        raise InputError(message, "CELL_SIZE")
    sizes = len(options.unknowns), len(candidates.points)
    check_cells(experiment.grid, operation, guesses, experiment.extracted, *sizes)


def _check_affordable(least: float, options: DesignOptions) -> None:
    if least > knapsack.allowed(options.budget):
        message = tr(
            "{budget} does not buy one site with one sample. Give at least {least}.",
            budget=float(options.budget),
            least=least,
        )
        raise InputError(message, "BUDGET")


def _check_budget(costs: np.ndarray, options: DesignOptions) -> None:
    _check_affordable(float(costs.min()), options)
    if knapsack.most_sites(costs, options.budget) > (most := MOST_SITES[options.criterion]):
        message = tr(
            "{budget} would buy over {most} sites, which is the limit for this criterion. Lower "
            "the budget, raise the costs, or give fewer candidates.",
            budget=float(options.budget),
            most=most,
        )
        raise InputError(message, "BUDGET")
