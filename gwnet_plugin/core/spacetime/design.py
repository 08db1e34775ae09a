"""From an ensemble and the options to a sampling schedule, with the evidence for it."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import Enum

import numpy as np

from ..errors import InputError
from ..progress import SILENT, Part, Progress
from ..text import tr
from . import MOST_SAMPLES
from .kalman import EstimationProblem, KalmanFilter
from .schedule import USUAL_SAMPLES, StoppingRule, StopReason, choose, pruned
from .sites import SamplingSites
from .state import EnsembleState, MeasurementNoise
from .validation import HoldoutValidation, regular_network


class DesignMode(Enum):
    ADD = "add"
    THIN = "thin"
    REPLACE = "replace"


@dataclass(frozen=True)
class DesignOptions:
    """`share` is the percentage of the prior variance to reach.

    To thin or to replace the past samples, the variance may be `tolerance` percent above theirs.
    """

    mode: DesignMode = DesignMode.ADD
    samples: int | None = None
    share: float | None = None
    budget: float | None = None
    sample_cost: float = 0.0
    tolerance: float = 0.0


@dataclass(frozen=True, eq=False)
class HoldoutErrors:
    """Total squared errors of the held-out plumes, a column for each.

    `achieved` has a row after each sample. `past` and `regular` are for those networks in full.
    """

    achieved: np.ndarray
    past: np.ndarray
    regular: np.ndarray


@dataclass(frozen=True, eq=False)
class SamplingDesign:
    """`kalman` has the `counted` past samples, and then the chosen ones.

    `past_total` is the total variance with all the past samples, whether or not they count.
    """

    options: DesignOptions
    sites: SamplingSites
    kalman: KalmanFilter
    counted: int
    past: np.ndarray
    past_total: float
    target: float
    stop: StopReason
    regular: KalmanFilter
    holdout_errors: HoldoutErrors | None

    @property
    def state(self) -> EnsembleState:
        return self.kalman.problem.state

    @property
    def points(self) -> np.ndarray:
        return np.array(self.kalman.points[self.counted :], dtype=int)

    @property
    def totals(self) -> np.ndarray:
        """The total variance after 0, 1, 2 … chosen samples."""
        return np.array(self.kalman.totals[self.counted :])

    @property
    def prior(self) -> float:
        return self.kalman.totals[0]

    @property
    def site_of(self) -> np.ndarray:
        return self.sites.of_cells(self.points % self.state.layout.grid.size)

    @property
    def times(self) -> np.ndarray:
        return self.state.layout.times[self.points // self.state.layout.grid.size]

    @property
    def firsts(self) -> np.ndarray:
        """The first sample at each well, in the order of choice."""
        return np.sort(np.unique(self.site_of, return_index=True)[1])

    @property
    def regular_wells(self) -> np.ndarray:
        cells = (
            np.array(self.regular.points[self.counted :], dtype=int) % self.state.layout.grid.size
        )
        return np.unique(self.sites.of_cells(cells))

    @property
    def costs(self) -> np.ndarray:
        """What each sample costs. The first at a well pays for the well."""
        costs = np.full(len(self.points), float(self.options.sample_cost))
        costs[self.firsts] += self.sites.costs[self.site_of[self.firsts]]
        return costs


def design(
    state: EnsembleState,
    weights: np.ndarray,
    sites: SamplingSites,
    moments: np.ndarray,
    past: np.ndarray,
    noise: MeasurementNoise,
    options: DesignOptions,
    seed: int = 0,
    progress: Progress = SILENT,
) -> SamplingDesign:
    """Samples may be taken at `sites`, at the times numbered `moments`. `past` are points."""
    _check(state, weights, sites, past, options)
    problem = EstimationProblem.of(state, weights, noise, Part(progress, 0.0, 0.15))
    offered = np.add.outer(moments * state.layout.grid.size, sites.cells).ravel()
    old = KalmanFilter.after(problem, past, Part(progress, 0.15, 0.15))
    prior, past_total = old.totals[0], old.totals[-1]
    target = -math.inf if options.share is None else prior * options.share / 100
    taken = past if options.mode is DesignMode.ADD else past[:0]
    if options.mode is not DesignMode.ADD:
        target = past_total * (1 + options.tolerance / 100) + 1e-10 * prior
        offered = (
            past[np.isin(past // state.layout.grid.size, moments)]
            if options.mode is DesignMode.THIN
            else offered
        )
    open_ended = target > -math.inf or options.budget is not None
    limits = StoppingRule(
        options.samples or (MOST_SAMPLES if open_ended else USUAL_SAMPLES),
        target,
        math.inf if options.budget is None else options.budget,
        options.sample_cost,
    )
    points, stop = choose(problem, sites, offered, taken, limits, Part(progress, 0.15, 0.8))
    if options.mode is not DesignMode.ADD and stop is StopReason.TARGET:
        points = pruned(problem, points, target, Part(progress, 0.8, 0.8))
    kalman = KalmanFilter.after(problem, np.concatenate([taken, points]), Part(progress, 0.8, 0.8))
    regular = (
        regular_network(problem, sites, offered, taken, len(points), Part(progress, 0.8, 0.85))
        if len(points)
        else kalman
    )
    holdout_errors = None
    if state.spare.shape[1]:
        unseen = HoldoutValidation(problem, seed, Part(progress, 0.85, 0.95))
        achieved, before, plain = (
            unseen.errors(each, Part(progress, 0.95, 1.0)) for each in (kalman, old, regular)
        )
        holdout_errors = HoldoutErrors(achieved[len(taken) :], before[-1], plain[-1])
    return SamplingDesign(
        options, sites, kalman, len(taken), past, past_total, target, stop, regular, holdout_errors
    )


def _check(
    state: EnsembleState,
    weights: np.ndarray,
    sites: SamplingSites,
    past: np.ndarray,
    options: DesignOptions,
) -> None:
    if not (weights * state.variance).any():
        message = tr(
            "The target has no variance: every realization is the same there, so no sample can "
            "tell anything. Widen the target's area or period, or use an ensemble that varies."
        )
        raise InputError(message, "TARGET_AREA" if state.variance.any() else "ENSEMBLE")
    if options.mode is not DesignMode.ADD and not len(past):
        message = tr("This aim needs the samples that were taken. Give them.")
        raise InputError(message, "PAST_SAMPLES")
    if options.mode is not DesignMode.ADD and options.share is not None:
        message = tr("With this aim, the past samples set the target. Leave this unset.")
        raise InputError(message, "TARGET_SHARE")
    if len(past) > 2 * MOST_SAMPLES:
        message = tr(
            "There are {count} samples, and the limit is {most}. Select fewer.",
            count=len(past),
            most=2 * MOST_SAMPLES,
        )
        raise InputError(message, "PAST_SAMPLES")
    if options.budget is not None and not options.sample_cost and not sites.costs.any():
        message = tr("A budget needs costs. Set SAMPLE_COST, WELL_COST or COST_FIELD.")
        raise InputError(message, "BUDGET")
