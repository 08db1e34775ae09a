"""The filter's estimate from measured samples, and how well the ensemble explains each."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import linalg

from ..errors import InputError
from ..linear import blend, times
from ..progress import SILENT, Part, Progress
from ..text import tr
from . import MOST_SAMPLES
from .mismatch import PlumeVariability, best_rotation, fitted_strength
from .state import ROOT, EnsembleState, MeasurementNoise

UNLIKELY = 3.0
"""Standard deviations."""

_DAMPED_TO = 5.0
_ROUNDS = 5
_FEWEST_TO_JUDGE = 5
_RESCALINGS = 6
_LEEWAY = 5.0
_SLIGHT_TURN = 5.0
UNRESOLVED = 0.05
"""On roots, the share of the ensemble's variance that is added for what its plumes cannot show."""


@dataclass(frozen=True, eq=False)
class PlumeUpdate:
    """The filter's estimate, and how each sample fits.

    `surprise` is a sample's departure from the ensemble, and `conflict` that from all the other
    samples, in standard deviations. One that was `damped` lies far beyond every realization.

    The estimate is `levels`, and its covariance X (I − `taken`ᵀ `taken`) Xᵀ. On roots, `variances`
    also hold what is unresolved, and the square of `widening`.

    `scatter` is how many times larger the conflicts are than the filter expects, and `excess` and
    `stronger` are the samples' `fitted_strength`. Where they were beyond the ensemble, `state` has
    been multiplied by a `factor` in concentration, and `stronger` is as it was before.
    """

    state: EnsembleState
    points: np.ndarray
    measured: np.ndarray
    detected: np.ndarray
    surprise: np.ndarray
    conflict: np.ndarray
    damped: np.ndarray
    taken: np.ndarray
    levels: np.ndarray
    variances: np.ndarray
    scatter: float
    excess: float
    stronger: float
    factor: float = 1.0

    @property
    def prior(self) -> np.ndarray:
        """The ensemble's own estimate, as it was given."""
        return self.state.concentrations(self.state.mean) / self.factor

    @property
    def widening(self) -> float:
        return self.scatter if self.state.rooted else 1.0

    @cached_property
    def variability(self) -> PlumeVariability:
        return PlumeVariability.of(self.state)

    @property
    def wrong_strength(self) -> bool:
        """A plume cannot be weaker than nothing, so the score reaches less far below 0."""
        return len(self.points) >= _FEWEST_TO_JUDGE and not -2.0 < self.stronger < 2.5

    @cached_property
    def wrong_direction(self) -> float:
        """The turn that the samples ask for, if it is beyond nearly all realizations; else 0."""
        if (usual := self.variability.direction) is None:
            return 0.0
        turn = best_rotation(self.state, self.points, self.measured * self.detected)
        return turn if abs(turn) > max(2 * usual, _SLIGHT_TURN) else 0.0

    @cached_property
    def estimate(self) -> np.ndarray:
        return self.state.concentrations(self.levels)

    @cached_property
    def deviation(self) -> np.ndarray:
        """From logarithms, half the width of the central 68%. From roots, the RMS error."""
        spread = np.sqrt(self.variances)
        if self.state.rooted:
            scores, weights = np.polynomial.hermite_e.hermegauss(7)
            squares = sum(
                weight * (self.state.concentrations(self.levels + at * spread) - self.estimate) ** 2
                for at, weight in zip(scores, weights)
            )
            return np.sqrt(squares / weights.sum())
        return (
            spread
            if self.state.floor is None
            else self.estimate * np.sinh(np.minimum(spread, 30.0))
        )

    @property
    def unlikely(self) -> float:
        """Real plumes have heavier tails than a fitted scatter: 1 result in 100 is beyond 3."""
        return UNLIKELY + self.state.rooted

    @property
    def unexplained(self) -> np.ndarray:
        return self.damped | (np.abs(self.conflict) > self.unlikely)

    @property
    def share_left(self) -> float:
        """Of the variance before the samples, and before any widening."""
        before = self.widening**2 * (1 + UNRESOLVED * self.state.rooted) * self.state.variance.sum()
        return 100 * float(self.variances.sum() / before)

    def realizations(self, progress: Progress = SILENT) -> Iterator[np.ndarray]:
        """Yield blocks of an ensemble with the filter's mean and covariance."""
        state = self.state
        _, sizes, modes = (
            linalg.svd(self.taken, full_matrices=False)
            if len(self.taken)
            else (0, np.zeros(0), self.taken)
        )
        shrunk = (1 - np.sqrt(np.maximum(1 - sizes**2, 0.0)))[:, None] * modes
        loadings = np.vstack(
            [times(rows, shrunk.T) for _, rows in state.chunks(None, Part(progress, 0.0, 0.3))]
        )
        size = max(4_000_000 // len(self.levels), 1)
        for first in range(0, state.count, size):
            progress.advance(0.3 + 0.7 * first / state.count)
            part = slice(first, first + size)
            levels = state.values[:, part] - state.mean[:, None]
            levels -= (state.count - 1) ** 0.5 * times(loadings, modes[:, part])
            levels = self.levels[:, None] + self.widening * levels
            values = levels if state.is_plain else state.concentrations(levels)
            yield (
                np.where(state.known, values.T, np.nan)
                .reshape(-1, *state.layout.shape)
                .astype(np.float32)
            )


def update(
    state: EnsembleState,
    points: np.ndarray,
    measured: np.ndarray,
    detected: np.ndarray,
    noise: MeasurementNoise,
    progress: Progress = SILENT,
) -> PlumeUpdate:
    """Filter the samples. On roots, an ensemble that is too strong or too weak is first scaled.

    Concentrations are in proportion to the source, so that is the ensemble of another strength.
    Where the plume's shape is wrong, one low result can ask for any factor, so the factor is kept
    near the ratio of all the detections to the ensemble.
    """
    first = result = _filtered(state, points, measured, detected, noise, Part(progress, 0.0, 0.6))
    if not (state.rooted and first.wrong_strength and detected.sum() >= _FEWEST_TO_JUDGE):
        return first
    factor, later = 1.0, Part(progress, 0.6, 1.0)
    expected = float(state.mean[points[detected]].sum())
    ratio = float(state.levels(measured[detected]).sum()) / expected if expected > 0 else 0.0
    if not ratio:
        return first
    least, most = (ratio * _LEEWAY ** (side / ROOT) for side in (-1, 1))
    for _ in range(_RESCALINGS):
        reached = factor ** (1 / ROOT)
        step = float(np.clip(np.clip(1 + result.excess, 0.2, 5.0), least / reached, most / reached))
        state, factor = state.scaled(step), factor * step**ROOT
        result = _filtered(state, points, measured, detected, noise, later)
        if abs(result.stronger) < 0.5:
            break
    return replace(result, stronger=first.stronger, factor=factor)


def _filtered(
    state: EnsembleState,
    points: np.ndarray,
    measured: np.ndarray,
    detected: np.ndarray,
    noise: MeasurementNoise,
    progress: Progress,
) -> PlumeUpdate:
    """Filter the samples all at once.

    A value that was not `detected` is its limit. It counts, as half that, only where the estimate
    would otherwise exceed the limit. On roots, `noise` is in concentrations, and the variances are
    widened until each sample is predicted from the others about as well as they say.
    """
    _check(state, points)
    stand_ins = np.where(detected, measured, measured / 2)
    values, limits = state.levels(stand_ins), state.levels(measured)
    unresolved = UNRESOLVED * state.rooted
    errors = _errors(state, stand_ins, detected, noise)
    errors = np.maximum(errors, state.faint + 1e-11 * state.variance[points])
    departures, own = values - state.mean[points], (1 + unresolved) * state.variance[points]
    surprise = departures / np.sqrt(own + errors)
    # Taken at its word, a value far beyond every realization would throw the whole map out.
    seen = state.values[points]
    damped = (np.abs(surprise) > _DAMPED_TO) & (
        (values > seen.max(axis=1)) & detected | (values < seen.min(axis=1))
    )
    errors = np.where(damped, (departures / _DAMPED_TO) ** 2 - own, errors)

    rows, used = state.rows(points), detected.copy()
    for step in range(_ROUNDS):
        progress.advance(0.05 * step)
        among = times(rows[used], rows[used].T) + np.diag(errors[used])
        if unresolved:
            among += _unresolved(state, points[used])
        whitener = _whitener(among, Part(progress, 0.0, 0.0))
        taken, whitened = times(whitener, rows[used]), blend(departures[used], whitener.T)
        shift = blend(whitened, taken)
        exceeded = ~used & (state.mean[points] + blend(shift, rows.T) > limits)
        if not exceeded.any() or step == _ROUNDS - 1:
            break
        used |= exceeded
    conflicts = np.zeros(len(points))
    conflicts[used] = blend(whitened, whitener) / np.sqrt((whitener**2).sum(axis=0))
    scatter = _scatter(conflicts[detected])
    widening = scatter if state.rooted else 1.0
    levels, variances = state.mean.copy(), (1 + unresolved) * state.variance
    for part, some in state.chunks(None, Part(progress, 0.25, 1.0)):
        levels[part] += blend(shift, some.T)
        variances[part] -= (times(some, taken.T) ** 2).sum(axis=1)
    surprise = np.where(detected, surprise, np.minimum(surprise, 0.0))
    return PlumeUpdate(
        state,
        points,
        measured,
        detected,
        surprise,
        conflicts / widening,
        damped,
        taken,
        levels,
        widening**2 * np.maximum(variances, 0.0),
        scatter,
        *fitted_strength(state, points[used], whitener, whitened),
    )


def _errors(
    state: EnsembleState, values: np.ndarray, detected: np.ndarray, noise: MeasurementNoise
) -> np.ndarray:
    """Return the samples' variances on the state's scale. A non-detect is half its limit."""
    if state.floor is not None:
        return noise.variances(values, True) + 0.5 * ~detected
    errors = noise.variances(values**2, False) + ~detected * values**2 / 3
    if not state.rooted:
        return errors
    low, high = (state.levels(values + side * np.sqrt(errors)) for side in (-1, 1))
    return ((high - low) / 2) ** 2 + state.typical_deviation**2 / 1e4


def _unresolved(state: EnsembleState, points: np.ndarray) -> np.ndarray:
    """What is unresolved is the same within a cell and a time, and half the same at other times."""
    cells, spread = points % state.layout.grid.size, np.sqrt(state.variance[points])
    alike = (0.5 * (cells[:, None] == cells) + 0.5 * (points[:, None] == points)) * spread
    return UNRESOLVED * alike * spread[:, None]


def _whitener(among: np.ndarray, progress: Progress) -> np.ndarray:
    """With A = H P Hᵀ + R = L Lᵀ, return L⁻¹."""
    if not len(among):
        return among
    progress.advance(0.0)
    lower = linalg.cholesky(among.T, lower=True, overwrite_a=True, check_finite=False)
    progress.advance(0.0)
    return np.asarray(linalg.lapack.dtrtri(lower, lower=1, overwrite_c=1)[0])


def _scatter(conflicts: np.ndarray) -> float:
    """How much larger the errors of prediction are than expected; few samples say little of it.

    >>> _scatter(np.array([0.5, -0.5])), _scatter(np.array([3.0, 50.0, 2.0, 0.0]))
    (1.0, 2.0)
    """
    squares = np.minimum(conflicts**2, UNLIKELY**2)
    return max(float((squares.sum() + 2) / (len(squares) + 2)) ** 0.5, 1.0)


def _check(state: EnsembleState, points: np.ndarray) -> None:
    if not state.variance.any():
        message = tr(
            "The ensemble has no variance: every realization is the same, so samples cannot "
            "change it."
        )
        raise InputError(message, "ENSEMBLE")
    if not 0 < len(points) <= 2 * MOST_SAMPLES:
        message = tr(
            "There are {count} samples with a value. Give 1 to {most}.",
            count=len(points),
            most=2 * MOST_SAMPLES,
        )
        raise InputError(message, "SAMPLES")
