"""Choose the wells whose readings explain most of the indicator's variance, over the area.

That is the criterion of a kriging design, V(S) = V₀ − trace(A_S⁻¹ G_S), with the ensemble's
covariances, so the same search serves. Wells that are already fixed stand where the trend's terms
do: they are in every set.
"""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
from scipy.spatial import cKDTree

from ..covering.problem import Limits
from ..errors import InputError, check_any_place, check_enough_candidates
from ..kriging_design.network import TrialNetwork
from ..kriging_design.options import DesignOptions, Objective
from ..kriging_design.problem import VarianceProblem
from ..kriging_design.search import ExchangeSearch
from ..linear import add_product
from ..progress import SILENT, Part, Progress
from ..spacetime.sites import SamplingSites
from ..text import tr
from .doubt import Doubt

MOST_CANDIDATES = 2000
_MOST_TARGETS = 2000
_EFFORT = 1.5e7

_LEAST_PROBABILITIES = (0.05, 0.2)
"""Of exceeding, at a new well. A detection tells a new estimate more than the regression allows,
and a few odd plumes can make far, clean ground seem to tell of the whole site."""


def open_sites(sites: SamplingSites, existing: np.ndarray, limits: Limits) -> SamplingSites:
    """Return the sites that are far enough from the `existing` points, or refuse the limits."""
    check_any_place(len(sites))
    if limits.spacing and len(existing):
        sites = sites.among(cKDTree(existing).query(sites.points)[0] >= limits.closest)
        if not len(sites):
            message = tr(
                "Every candidate is within {spacing} of an existing well. Lower the spacing.",
                spacing=float(limits.spacing),
            )
            raise InputError(message, "MIN_SPACING")
    if not limits.budgeted:
        check_enough_candidates(len(sites), limits.wells)
    elif sites.costs.min() > limits.spendable:
        message = tr(
            "A budget of {budget} buys no well: the cheapest costs {cheapest}. Raise the budget.",
            budget=float(limits.budget),
            cheapest=float(sites.costs.min()),
        )
        raise InputError(message, "BUDGET")
    return sites


def shortlisted(
    doubt: Doubt, sites: SamplingSites, limits: Limits, progress: Progress = SILENT
) -> SamplingSites:
    """Keep the sites whose sample could tell something; of very many, mostly the promising."""
    promise = doubt.spreads(sites.cells, progress) ** 2 * doubt.priorities(sites.cells) ** 0.5
    promise[sites.costs > limits.spendable] = 0
    if limits.budgeted:
        promise /= sites.costs + (limits.budget / limits.wells or 1.0)
    if not promise.any():
        message = tr(
            "No well that may be drilled would settle anything: at each place on offer, every "
            "plume is far below the standard or far above it. Allow places nearer to the "
            "plume's edge."
        )
        raise InputError(message, "CANDIDATES" if sites.features[0] >= 0 else "EXCLUSIONS")
    room = max(20.0, 4 * limits.spacing**2 / doubt.plumes.grid.cell_area) * limits.wells
    # Ground by a supply well matters even where it is probably clean.
    for least in _LEAST_PROBABILITIES[: 1 if len(doubt.supply_wells) else None]:
        near = (promise > 0) & (doubt.probability[sites.cells] >= least)
        if near.sum() >= room:
            promise *= near
    useful = sites.among(promise > 0)
    if len(useful) > MOST_CANDIDATES:
        message = tr(
            "Of {count} places where a sample could help, the search takes {most}, most densely "
            "where the plumes differ most.",
            count=len(useful),
            most=MOST_CANDIDATES,
        )
        progress.say(message)
    return sites.among(systematic_sample(promise, MOST_CANDIDATES)[0])


def systematic_sample(sizes: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
    """Draw up to `count` rows in proportion to size. Return them, and how many each stands for.

    >>> [each.tolist() for each in systematic_sample(np.array([1.0, 1, 0, 1, 1, 9]), 3)]
    [[0, 3, 5], [2.0, 2.0, 1.0]]
    """
    shares = (sizes > 0).astype(float)
    if shares.sum() > count:
        # The largest are certain, and the rest share what is left of the count.
        ranked = np.sort(sizes)
        scales = (count - np.arange(count)) / np.cumsum(ranked)[::-1][:count]
        shares = np.minimum(sizes * scales.max(), 1.0)
    rows = np.flatnonzero(np.diff(np.floor(np.cumsum(shares) + 0.5), prepend=0.0))
    return rows, 1 / shares[rows]


def variance_problem(
    doubt: Doubt, sites: SamplingSites, existing: np.ndarray, progress: Progress = SILENT
) -> VarianceProblem:
    """`existing` are cells. The first term is a blank, since the search needs at least one."""
    weights = doubt.priorities(doubt.cells)
    rows, counts = systematic_sample(weights * doubt.variances(doubt.cells) ** 0.5, _MOST_TARGETS)
    targets, weights = doubt.cells[rows], weights[rows] * counts
    weights /= (weights * doubt.variances(targets)).sum()
    readings = doubt.readings(np.concatenate([existing, sites.cells]))
    size = 1 + len(readings.cells)
    system, gram = np.eye(size), np.zeros((size, size))
    system[1:, 1:] = doubt.among(readings)
    for first in range(0, len(targets), 250):
        progress.advance(first / len(targets))
        part = slice(first, first + 250)
        links = np.pad(doubt.towards(readings, targets[part]), ((1, 0), (0, 0)))
        add_product(gram, links * weights[part], links.T)
    lacking = np.zeros((len(sites), 0))
    return VarianceProblem(system, gram, 1.0, 1 + len(existing), lacking, sites.points, sites.costs)


def site_wells(
    problem: VarianceProblem,
    limits: Limits,
    stages: tuple[int, ...],
    seed: int = 0,
    progress: Progress = SILENT,
) -> tuple[np.ndarray, np.ndarray]:
    """Return the candidates by rank, and their stages.

    Each stage is the best found after the earlier ones, within its wells' share of the budget.
    """
    problem, sizes = replace(problem, spacing=limits.closest), stages or (limits.wells,)
    wells: np.ndarray = np.zeros(0, dtype=int)
    numbers: list[int] = []
    for number, size in enumerate(sizes):
        part = Part(progress, number / len(sizes), (number + 1) / len(sizes))
        rest = np.flatnonzero(TrialNetwork.of(problem, wells).free)
        budget = max(limits.budget - problem.costs[wells].sum(), 0.0) * (1 + 1e-13)
        left = DesignOptions(budget=budget, new_wells=sum(sizes[number:]))
        if not (affordable := left.objective(problem.costs[rest]).most):
            break
        objective = Objective(0.0, 1.0, budget * min(size / affordable, 1), min(size, affordable))
        search = ExchangeSearch(_after(problem, wells, rest), seed, _EFFORT / len(sizes), part)
        starts = [search.greedy(objective)]
        if objective.budget < math.inf:
            starts.append(search.greedy(objective, thrift=1.0))
        best = min(search.improve(starts, objective), key=lambda each: each.score(objective))
        wells = np.append(wells, rest[_ranked(search.problem, best.wells, part)])
        numbers += [number + 1] * len(best.wells)
    return wells, np.array(numbers, dtype=int)


def _after(problem: VarianceProblem, fixed: np.ndarray, rest: np.ndarray) -> VarianceProblem:
    """Return the problem of choosing among the `rest`, once some candidates are `fixed`."""
    both, count = problem.among(np.concatenate([fixed, rest])), len(fixed)
    return replace(
        both,
        terms=both.terms + count,
        lacking=both.lacking[count:],
        points=both.points[count:],
        costs=both.costs[count:],
    )


def _ranked(problem: VarianceProblem, wells: np.ndarray, progress: Progress) -> np.ndarray:
    """Order wells by what each adds to those before it."""
    network = TrialNetwork.of(problem.among(wells), wells[:0])
    for _ in wells:
        progress.advance(1.0)
        rest = np.setdiff1d(np.arange(len(wells)), network.wells)
        network = network.added(rest[network.after_adding()[rest].argmin()])
    return wells[network.wells]
