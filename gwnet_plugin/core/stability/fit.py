"""Fit the settings, and condition on the results, with each non-detect as an upper limit."""

from __future__ import annotations

import math

import numpy as np
from scipy.linalg import lapack
from scipy.optimize import minimize
from scipy.spatial.distance import cdist
from scipy.special import log_ndtr

from ..progress import SILENT, Progress
from .covariance import Settings, SpaceTimeCovariance, least, matern, prior
from .results import Evidence, LogResults

_ROWS_TO_FIT, _WELLS_TO_FIT, _TURNS, _STEP = 600, 100, 3, 1e-6


class Conditioning:
    """A Gaussian process given its `evidence`, by expectation propagation (Minka, 2001).

    Each upper limit stands as a target with a variance, which pull the process as the limit would.
    """

    def __init__(self, results: LogResults, points: np.ndarray, evidence: Evidence) -> None:
        """The scales are those of `results`, and the `evidence` is of wells at `points`."""
        self.results, self.points, self.evidence = results, points, evidence
        levels, detected = evidence.levels, evidence.detected
        self._targets = np.where(detected, levels, np.minimum(levels - 1, results.floor))
        self._variances = np.where(detected, 0.0, 4.0)

    def mean(self, settings: Settings) -> float:
        return self.results.clean - settings.depth

    def errors(self, settings: Settings) -> np.ndarray:
        """The variance of each row's target about the process."""
        own = self.evidence
        return np.where(own.detected, math.exp(2 * settings.noise_sd) / own.counts, self._variances)

    def solve(self, settings: Settings) -> tuple[np.ndarray, np.ndarray, float]:
        """Return the inverse of the rows' covariance, their weights, and −ln of the likelihood."""
        wells, periods = self.evidence.wells, self.evidence.periods
        (lasting, _), *changing = self._terms(settings)
        matrix = lasting[wells].take(wells, axis=1)
        for space, time in changing:
            matrix += space[wells].take(wells, axis=1) * time[periods].take(periods, axis=1)
        matrix.flat[:: len(matrix) + 1] += self.errors(settings)
        factor = lapack.dpotrf(matrix.T, lower=True, overwrite_a=True)[0]
        excess = self._targets - self.mean(settings)
        weights = lapack.dpotrs(factor, excess, lower=True)[0]
        misfit = float(np.log(np.diag(factor)).sum() + 0.5 * weights @ excess)
        inverse = lapack.dpotri(factor, lower=True, overwrite_c=True)[0]
        inverse += inverse.T
        inverse[np.diag_indices(len(inverse))] /= 2
        return inverse, weights, misfit

    def settle_limits(self, settings: Settings, sweeps: int, progress: Progress = SILENT) -> None:
        """Match each limit's target and variance to the process that is cut off at the limit."""
        hidden = ~self.evidence.detected
        for sweep in range(sweeps * bool(hidden.any())):
            progress.advance(sweep / sweeps)
            inverse, weights, _ = self.solve(settings)
            target, variance = self._targets[hidden], self._variances[hidden]
            diagonal = np.diag(inverse)[hidden]
            others = target - weights[hidden] / diagonal
            doubt = np.maximum(1 / diagonal - variance, 1e-9)
            spread = np.sqrt(doubt + math.exp(2 * settings.noise_sd))
            score = np.clip((self.evidence.levels[hidden] - others) / spread, -30, 5)
            hazard = np.exp(-0.5 * score**2 - log_ndtr(score)) / math.sqrt(2 * math.pi)
            new = 1 / (spread**2 / (hazard * (hazard + score)) - doubt)
            # All limits move at once, so each goes only part of the way.
            precision = 0.6 * new + 0.4 / variance
            pull = 0.6 * new * (others - spread / (hazard + score)) + 0.4 * target / variance
            self._targets[hidden], self._variances[hidden] = pull / precision, 1 / precision

    def misfit(self, settings: Settings) -> tuple[float, np.ndarray]:
        """Return −ln of the likelihood, and its slope along each setting: ½ tr((K⁻¹ − ααᵀ) ∂K).

        The first factor is summed by pairs of wells and of periods, where ∂K is a small matrix.
        """
        inverse, weights, misfit = self.solve(settings)
        slopes = 0.5 * (inverse - np.outer(weights, weights))
        by_wells, by_periods = (
            (index[:, None] * (index.max() + 1) + index).ravel()
            for index in (self.evidence.wells, self.evidence.periods)
        )
        sums = []
        for space, time in self._terms(settings):
            in_space = np.bincount(by_wells, slopes.ravel() * time.take(by_periods), space.size)
            in_time = np.bincount(by_periods, slopes.ravel() * space.take(by_wells), time.size)
            sums.append((in_space, in_time))

        def linear(moved: Settings) -> float:
            total = (np.diag(slopes) * self.errors(moved)).sum() - weights.sum() * self.mean(moved)
            for (space, time), (in_space, in_time) in zip(self._terms(moved), sums):
                total += (space.ravel() * in_space).sum() + (time.ravel() * in_time).sum()
            return float(total)

        steps = np.add(settings, _STEP * np.eye(len(settings)))
        return misfit, (
            np.array([linear(Settings(*at)) for at in steps]) - linear(settings)
        ) / _STEP

    def _terms(self, settings: Settings) -> list[tuple[np.ndarray, np.ndarray]]:
        model, years = SpaceTimeCovariance(settings), self.evidence.years
        return list(zip(model.among_wells(self.points), model.in_time(years, years)))


def fit_settings(results: LogResults, progress: Progress = SILENT) -> Settings:
    """Return the most probable settings."""
    means, deviations = prior(results)
    some = results.of_wells(_wells_to_fit(results))
    state = Conditioning(results, some.points, Evidence.of(some, _ROWS_TO_FIT))

    def settings_at(scores: np.ndarray) -> Settings:
        return Settings(*map(float, means + deviations * scores))

    def cost(scores: np.ndarray, done: float) -> tuple[float, np.ndarray]:
        progress.advance(done)
        misfit, slopes = state.misfit(settings_at(scores))
        return misfit + 0.5 * float(scores @ scores), slopes * deviations + scores

    lowest = np.clip((least(results) - means) / deviations, -4, 3)
    scores: np.ndarray = np.maximum(lowest, 0)
    search = {"bounds": [(at, 4) for at in lowest], "options": {"maxiter": 10, "ftol": 1e-4}}
    for turn in range(_TURNS):
        state.settle_limits(settings_at(scores), 4)
        scores = minimize(cost, scores, (turn / _TURNS,), "L-BFGS-B", True, **search).x
    return settings_at(scores)


def _wells_to_fit(results: LogResults) -> np.ndarray:
    """Of many wells, mark those in and beside the plume, and some from everywhere else."""
    closeness = matern(cdist(results.points, results.points) / results.spacing)
    order = np.argsort(-(closeness * results.in_plume).max(axis=1), kind="stable")
    near, others = order[: _WELLS_TO_FIT // 2], order[_WELLS_TO_FIT // 2 :]
    step = math.ceil(len(others) / len(near)) or 1
    return np.isin(np.arange(len(order)), np.r_[near, others[::step]])
