"""A floor under the criterion of every design, for each number of wells.

Both bounds give the trend a wide prior in place of none. That can only lower a variance, and it
makes the covariances among the candidates an ordinary positive matrix.
"""

from __future__ import annotations

import math

import numpy as np
from scipy import linalg

from ..linear import blend, times
from ..progress import SILENT, Part, Progress
from .options import DesignOptions, Objective
from .problem import PriorKriging, VarianceProblem

_TREND_PRECISION = 1e-3
_MOST_PAIRS = 6e8


def least_variances(
    prior: PriorKriging,
    problem: VarianceProblem,
    everywhere: np.ndarray,
    wells: int,
    progress: Progress = SILENT,
) -> np.ndarray:
    """Return the floor for 0, 1, 2 … of the candidates `everywhere`, tightest near `wells`.

    `problem` holds all of those candidates, or a part of them.
    """
    terms = problem.terms
    trend = problem.system[terms:, :terms]
    vague = np.linalg.inv(_TREND_PRECISION * np.eye(terms) - problem.system[:terms, :terms])
    among = problem.system[terms:, terms:] + times(trend @ vague, trend.T)
    start = problem.base + float((vague * problem.gram[:terms, :terms]).sum())
    if prior.of_mean:
        floors = _by_relaxation(prior, problem, everywhere, among, vague, start, wells, progress)
    else:
        explained = _explained_by_modes(problem, among, vague, progress)
        floors = start - explained
        if len(everywhere) != len(problem):
            # Candidates left out might explain all that these cannot, but for the nugget.
            floors = explained[-1] - explained + prior.model.nugget
    padded = np.pad(floors, (0, max(len(everywhere) + 1 - len(floors), 0)), mode="edge")
    if prior.of_mean:
        # The weights add up to 1, so the wells' noise cannot average out faster than this.
        count = np.maximum(len(prior.existing) + np.arange(len(padded)), 1)
        padded = np.maximum(padded, prior.noise * prior.model.sill / count)
    padded[0] = problem.variances(np.zeros((1, 0), dtype=int))[0]
    padded[: problem.fewest] = np.inf
    return np.maximum(padded - 1e-9 * prior.model.sill, 0.0)


def least_total(
    options: DesignOptions, objective: Objective, costs: np.ndarray, floors: np.ndarray
) -> float:
    """Return a floor under `DesignOptions.total`: n wells cost at least what the n cheapest do."""
    spent = np.append(0.0, np.cumsum(np.sort(costs)))[: objective.most + 1]
    totals = [options.total(*each) for each in zip(spent, floors) if each[1] < objective.target]
    return min(totals, default=math.inf)


def _explained_by_modes(
    problem: VarianceProblem, among: np.ndarray, vague: np.ndarray, progress: Progress
) -> np.ndarray:
    """n measurements of any kind explain at most the n largest principal components of a map."""
    terms = problem.terms
    lift = vague @ problem.system[:terms, terms:]
    half = times(lift.T, problem.gram[:terms, terms:] + problem.gram[:terms, :terms] @ lift / 2)
    gram = problem.gram[terms:, terms:] + half + half.T
    progress.advance(0.1)
    lower = linalg.cholesky(among, lower=True, check_finite=False)
    progress.advance(0.3)
    whitened = linalg.lapack.dsygst(gram.T, lower, lower=1, overwrite_a=1)[0]
    progress.advance(0.5)
    modes = linalg.eigvalsh(whitened, lower=True, overwrite_a=True, check_finite=False)[::-1]
    return np.append(0.0, np.cumsum(np.maximum(modes, 0.0)))


def _by_relaxation(
    prior: PriorKriging,
    problem: VarianceProblem,
    everywhere: np.ndarray,
    among: np.ndarray,
    vague: np.ndarray,
    start: float,
    wells: int,
    progress: Progress,
) -> np.ndarray:
    """Split C into S + τI, with S positive. For any μ, with φ = k − Sμ,

        V ≥ V₀ − μᵀSμ − Σ φ² / τ over the wells.

    The best μ are the kriging weights when wells may be drilled in fractions x, with noise τ / x.
    """
    terms, sill, whole = problem.terms, prior.model.sill, len(everywhere) == len(problem)
    noise = prior.noise
    if whole:
        least = linalg.eigvalsh(among, subset_by_index=(0, 0), check_finite=False)[0]
        noise = max(noise, least * (1 - 1e-6) - 1e-10)
    elif noise < 1e-6 or len(everywhere) * len(prior.targets) > _MOST_PAIRS:
        return np.zeros(1)
    row = prior.towards_mean(problem.points, Part(progress, 0.1, 0.2))
    trend, mean_trend = problem.system[terms:, :terms], vague @ row[:terms]
    towards = row[terms:] + trend @ mean_trend
    among[np.diag_indices(len(among))] -= noise
    weights = _relaxed_weights(among, towards, noise, max(wells, 1), Part(progress, 0.2, 0.6))
    explained = blend(weights, among)
    rest = towards - explained
    if not whole:
        rests = []
        for some in np.array_split(everywhere, len(everywhere) // 1000 + 1):
            rest = prior.towards_mean(some, Part(progress, 0.6, 0.6))[terms:]
            rest += prior.residual_trend(some) @ (mean_trend - vague @ (weights @ trend))
            rests.append(rest - blend(weights, prior.between(problem.points, some)))
        rest = np.concatenate(rests)
    most = np.append(0.0, np.cumsum(np.sort(rest**2)[::-1])) / noise
    return start - sill * (weights @ explained + most)


def _relaxed_weights(
    signal: np.ndarray, towards: np.ndarray, noise: float, wells: int, progress: Progress
) -> np.ndarray:
    """Alternate between the weights, and the fractions of a well that suit them."""
    fractions, rounds = np.full(len(towards), min(wells / len(towards), 1.0)), 40
    for step in range(rounds):
        progress.advance(step / rounds)
        live = np.flatnonzero(fractions > 1e-9 * fractions.max())
        matrix = signal[np.ix_(live, live)]
        matrix[np.diag_indices(len(live))] += noise / fractions[live] + 1e-10
        weights = np.zeros(len(towards))
        factor = linalg.cho_factor(matrix.T, overwrite_a=True, check_finite=False)
        weights[live] = linalg.cho_solve(factor, towards[live], check_finite=False)
        if (step + 1) * len(live) ** 3 > 5e10 or not weights.any():
            break
        sizes = np.abs(weights) * (np.abs(weights) / np.maximum(fractions, 1e-300)) ** 0.7
        fractions = sizes * wells / sizes.sum()
        for _ in range(10):
            fractions = np.minimum(fractions * wells / fractions.sum(), 1.0)
    return weights
