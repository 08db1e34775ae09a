"""Choose samples one after another, each to lower the total variance most for its cost."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import Enum

import numpy as np
from scipy import linalg

from ..errors import InputError
from ..linear import times
from ..progress import SILENT, Part, Progress
from ..text import tr
from . import MOST_SAMPLES
from .kalman import EstimationProblem, KalmanFilter, VarianceReduction
from .sites import SamplingSites

USUAL_SAMPLES = 20
_LEAST_PRICE = 0.01
"""A free sample is ranked as if it cost this share of a well, so no useless one is taken."""


class StopReason(Enum):
    COUNT = "count"
    TARGET = "target"
    BUDGET = "budget"
    EXHAUSTED = "exhausted"


@dataclass(frozen=True)
class StoppingRule:
    """Choosing stops at `samples`, at a total variance of `target`, or at `budget`."""

    samples: int = MOST_SAMPLES
    target: float = -math.inf
    budget: float = math.inf
    sample_cost: float = 0.0


def choose(
    problem: EstimationProblem,
    sites: SamplingSites,
    offered: np.ndarray,
    taken: np.ndarray,
    limits: StoppingRule,
    progress: Progress = SILENT,
) -> tuple[np.ndarray, StopReason]:
    """Return points from those `offered`, each offer at most once, given those already `taken`."""
    state = problem.state
    offered = np.sort(offered[(state.variance[offered] > state.faint) & ~np.isin(offered, taken)])
    if not len(offered):
        message = tr(
            "No place and time on offer has any variance, so no sample would tell anything. Check "
            "the candidates and the period of sampling."
        )
        raise InputError(message, "CANDIDATES")
    kalman = KalmanFilter.after(problem, taken, Part(progress, 0.0, 0.05))
    worth = VarianceReduction(kalman, offered, Part(progress, 0.05, 0.3))
    site = sites.of_cells(offered % state.layout.grid.size)
    drilling, free, spent = sites.costs.copy(), np.ones(len(offered), dtype=bool), 0.0
    least = _LEAST_PRICE * drilling[drilling > 0].min() if drilling.any() else 1.0
    _check_budget(limits, limits.sample_cost + float(drilling[site].min()))
    while True:
        chosen = np.array(kalman.points[len(taken) :], dtype=int)
        progress.advance(
            0.3 + 0.7 * max(len(chosen) / limits.samples, spent / (limits.budget or 1.0))
        )
        if kalman.totals[-1] <= limits.target:
            return chosen, StopReason.TARGET
        if len(chosen) == limits.samples:
            return chosen, StopReason.COUNT
        costs = limits.sample_cost + drilling[site]
        affordable = free & (spent + costs <= limits.budget * (1 + 1e-12))
        prices = (limits.sample_cost or least) + drilling[site]
        while True:
            progress.advance(0.0)
            gains = worth.gains()
            gains *= gains > 1e-13 * kalman.totals[0]
            place = int((gains * affordable / prices).argmax())
            if not gains[place] * affordable[place]:
                return chosen, StopReason.BUDGET if (gains * free).any() else StopReason.EXHAUSTED
            if worth.confirm(place):
                break
        worth.take(place)
        spent, drilling[site[place]], free[place] = spent + costs[place], 0.0, False


def pruned(
    problem: EstimationProblem, points: np.ndarray, target: float, progress: Progress = SILENT
) -> np.ndarray:
    """Drop samples that later ones made needless, as long as the total stays within `target`.

    With P the inverse of the samples' covariance and Λ = P X their weights, dropping sample i adds
    (Λ G Λᵀ)ᵢᵢ / Pᵢᵢ.
    """
    if len(points) < 2:
        return points
    rows, total = problem.state.rows(points), KalmanFilter.after(problem, points).totals[-1]
    sizes = np.sqrt(problem.state.variance[points] + problem.errors[points])
    rows /= sizes[:, None]
    inverse = linalg.pinvh(times(rows, rows.T) + np.diag(problem.errors[points] / sizes**2))
    weights = times(inverse, rows)
    energies = times(times(weights, problem.gram), weights.T)
    kept = np.ones(len(points), dtype=bool)
    while True:
        progress.advance(0.0)
        losses = np.where(
            kept, energies.diagonal() / np.maximum(inverse.diagonal(), 1e-300), np.inf
        )
        place = int(losses.argmin())
        if total + losses[place] > target:
            break
        total, kept[place] = total + losses[place], False
        column = inverse[place] / inverse[place, place]
        half = np.outer(column, energies[place] - column * energies[place, place] / 2)
        energies = energies - half - half.T
        inverse = inverse - np.outer(column, inverse[place])
    return (
        points[kept] if KalmanFilter.after(problem, points[kept]).totals[-1] <= target else points
    )


def _check_budget(limits: StoppingRule, cheapest: float) -> None:
    if limits.budget < cheapest:
        message = tr(
            "{budget} does not buy the cheapest sample, which costs {cost} with its well. Raise "
            "the budget.",
            budget=float(limits.budget),
            cost=cheapest,
        )
        raise InputError(message, "BUDGET")
