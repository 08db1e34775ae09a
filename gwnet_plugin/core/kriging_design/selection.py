"""From a site and the options to new wells, with a bound and plainer designs to compare."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ..errors import InputError
from ..kriging.samples import places
from ..progress import SILENT, Part, Progress
from ..text import tr
from . import bounds, subsets
from .checks import check_limits, check_request, check_target
from .curve import trace
from .enumeration import enumerate_designs
from .network import TrialNetwork
from .options import DesignOptions, Objective
from .problem import PriorKriging, VarianceProblem
from .search import Design, ExchangeSearch
from .site import KrigingSite

_EFFORT = 2e8
_POLISHING_ROUNDS = 6


@dataclass(frozen=True, eq=False)
class WellSelection:
    """`design` has its wells in order of rank, as rows of `points` and `costs`.

    `by_rank` is the criterion with the first 0, 1, 2 … of them, and `without` the criterion if one
    alone is left out; both are infinite where the trend cannot be estimated. `bound` is a floor
    under `total`. `ends` has the total at which each start of the search ended. `greedy` and `even`
    are plainer designs with as many wells.
    """

    site: KrigingSite
    options: DesignOptions
    prior: PriorKriging
    points: np.ndarray
    costs: np.ndarray
    priced: bool
    offered: int
    design: Design
    by_rank: np.ndarray
    without: np.ndarray
    curve: dict[int, Design]
    proven: bool
    bound: float
    ends: list[float]
    greedy: Design
    even: Design

    @property
    def wells(self) -> np.ndarray:
        return self.points[self.design.wells]

    @property
    def before(self) -> float | None:
        return float(self.by_rank[0]) if np.isfinite(self.by_rank[0]) else None

    @property
    def target_met(self) -> bool:
        return self.design.variance <= (self.options.target_variance or math.inf)

    @property
    def total(self) -> float:
        """What was minimised. Where a target is out of reach, that is the variance."""
        design = self.design
        return (
            self.options.total(design.cost, design.variance) if self.target_met else design.variance
        )

    @property
    def gap(self) -> float:
        """The most, in percent, by which any design could lower `total`."""
        slack = 1e-8 * self.site.model.sill * (1.0 if self.options.seeks_least_variance else 0.0)
        return 100 * (1 - self.bound / self.total) if self.total > self.bound + slack else 0.0

    @property
    def sample_variance(self) -> float:
        """σ² of eq. 1: the variance of one measurement."""
        return self.site.model.variance + self.site.error_sd**2

    @property
    def classical_size(self) -> float | None:
        """Eq. 1, n* = √(Ψσ² / C), with the mean cost; or for a target, σ² over it."""
        if self.options.loss is not None and self.costs.any():
            return math.sqrt(self.options.loss * self.sample_variance / self.costs.mean())
        target = self.options.target_variance
        return self.sample_variance / target if target else None

    def variance_maps(self, progress: Progress = SILENT) -> tuple[np.ndarray, np.ndarray]:
        """Map the kriging variance before and after."""
        site = self.site
        before = site.variance_map(
            None if self.before is None else site.wells, Part(progress, 0, 0.5)
        )
        return before, site.variance_map(
            np.vstack([site.wells, self.wells]), Part(progress, 0.5, 1)
        )

    def allows(self, design: Design) -> bool:
        objective = self.options.objective(self.costs)
        return design.score(objective) < math.inf and design.variance <= objective.target


def select_wells(
    site: KrigingSite,
    options: DesignOptions,
    points: np.ndarray,
    costs: np.ndarray | None = None,
    seed: int = 0,
    effort: float = 1.0,
    progress: Progress = SILENT,
) -> WellSelection:
    """Choose among the candidates at `points`. Without `costs`, each well counts 1."""
    prices = np.ones(len(points)) if costs is None else np.asarray(costs, dtype=float)
    check_request(options, prices, costs is not None)
    ids = _distinct(site.wells, points, prices)
    spots, charges = points[ids], prices[ids]
    prior, objective = site.prior(spots, Part(progress, 0.0, 0.05)), options.objective(charges)
    needed = check_limits(options, prior, spots, charges)

    subset = np.union1d(subsets.spread(spots, charges, prior.targets), needed)
    problem = prior.problem(spots[subset], charges[subset], Part(progress, 0.05, 0.15))
    whole = len(subset) == len(ids)
    check_target(options, problem)
    ends = _search(prior, problem, objective, seed, effort, Part(progress, 0.15, 0.5))
    best = min(ends, key=lambda each: each.score(objective))
    if not whole and len(best.wells):
        best = replace(best, wells=subset[best.wells])
        best = _polish(prior, spots, charges, best, objective, effort, Part(progress, 0.5, 0.65))
        subset = np.union1d(subset, best.wells)
        problem = prior.problem(spots[subset], charges[subset], Part(progress, 0.65, 0.72))
        best = replace(best, wells=np.searchsorted(subset, best.wells))

    exact = enumerate_designs(problem, objective, best, Part(progress, 0.5, 0.7)) if whole else None
    search = ExchangeSearch(problem, progress=Part(progress, 0.75, 0.75))
    best, curve = trace(search, objective, best, exact or {})
    count, plain = len(best.wells), Objective(0.0, 1.0, most=len(best.wells))
    order, by_rank, without = _ranked(problem.among(best.wells), Part(progress, 0.8, 0.8))
    best = Design(best.wells[order], best.cost, float(by_rank[-1]))
    greedy = Design.of(search.greedy(replace(plain, budget=objective.budget)).refreshed())
    even = subsets.evenly(prior.targets, site.wells, spots, count)
    evened = prior.problem(spots[even], charges[even], Part(progress, 0.8, 0.8)).variances(
        np.arange(count)[None]
    )[0]

    def numbered(design: Design) -> Design:
        return replace(design, wells=ids[subset[design.wells]])

    aim = (
        options
        if best.variance <= objective.target
        else replace(options, loss=None, target_variance=None)
    )
    bound = aim.total(best.cost, best.variance)
    if exact is None:
        floors = bounds.least_variances(prior, problem, spots, count, Part(progress, 0.8, 1.0))
        bound = min(bound, bounds.least_total(aim, aim.objective(charges), charges, floors))
    return WellSelection(
        site,
        options,
        prior,
        points,
        prices,
        costs is not None,
        len(ids),
        numbered(best),
        by_rank,
        without,
        {size: numbered(each) for size, each in curve.items()},
        exact is not None,
        bound,
        [aim.total(each.cost, each.variance) for each in ends],
        numbered(greedy),
        Design(ids[even], float(charges[even].sum()), float(evened)),
    )


def _distinct(wells: np.ndarray, points: np.ndarray, costs: np.ndarray) -> np.ndarray:
    """Return the cheapest candidate at each place that has no well yet."""
    order = np.argsort(costs, kind="stable")
    first = places(np.vstack([wells, points[order]]))[0]
    ids = np.sort(order[first[first >= len(wells)] - len(wells)])
    if not len(ids):
        message = tr(
            "No candidate is left: each is excluded, or has a well already. Give other candidates, "
            "smaller cells or fewer exclusions."
        )
        raise InputError(message, "CANDIDATES")
    return ids


def _search(
    prior: PriorKriging,
    problem: VarianceProblem,
    objective: Objective,
    seed: int,
    effort: float,
    progress: Progress,
) -> list[Design]:
    """Search from greedy designs and from evenly spread wells, so that it beats them all."""
    search = ExchangeSearch(problem, seed, effort * _EFFORT, progress)
    starts = [search.greedy(objective)]
    if objective.heeds_cost and np.ptp(problem.costs):
        starts.append(search.greedy(objective, thrift=1.0))
    even = subsets.evenly(prior.targets, prior.existing, problem.points, len(starts[0]))
    if problem.estimable(even) and objective.affords(problem.costs[even].sum()):
        starts.append(TrialNetwork.of(problem, even))
    return search.improve(starts, objective)


def _polish(
    prior: PriorKriging,
    points: np.ndarray,
    costs: np.ndarray,
    best: Design,
    objective: Objective,
    effort: float,
    progress: Progress,
) -> Design:
    """Offer the design all the candidates round its wells, until it stays where it is."""
    for step in range(_POLISHING_ROUNDS):
        part = Part(progress, step / _POLISHING_ROUNDS, (step + 1) / _POLISHING_ROUNDS)
        subset = subsets.around(points, best.wells)
        problem = prior.problem(points[subset], costs[subset], part)
        start = TrialNetwork.of(problem, np.searchsorted(subset, best.wells))
        ends = ExchangeSearch(problem, step, effort * _EFFORT / 12, part).improve(
            [start], objective
        )
        found = min(ends, key=lambda each: each.score(objective))
        if not found.beats(best, objective):
            break
        best = replace(found, wells=subset[found.wells])
        if not len(best.wells):
            break
    return best


def _ranked(
    problem: VarianceProblem, progress: Progress
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Order a design's wells greedily. Return that, and its `by_rank` and `without`."""
    network = ExchangeSearch(problem, progress=progress).start(Objective(0.0, 1.0))
    order, by_rank = list(network.wells), [math.inf] * len(network) + [network.variance]
    while len(network) < len(problem):
        progress.advance(0.0)
        rest = np.setdiff1d(np.arange(len(problem)), network.wells)
        order.append(rest[network.after_adding()[rest].argmin()])
        network = network.added(order[-1])
        by_rank.append(network.variance)
    network = network.refreshed()
    by_rank[-1] = network.variance
    return np.array(order, dtype=int), np.array(by_rank), network.after_dropping()
