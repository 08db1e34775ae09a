"""The filter's estimate from measured samples, and how well the ensemble explains each."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import linalg

from ..errors import InputError
from ..linear import blend, times
from ..progress import SILENT, Part, Progress
from ..text import tr
from .schedule import MOST_SAMPLES
from .state import Noise, State

UNLIKELY = 3.0
"""Standard deviations."""

_DAMPED_TO = 5.0
_ROUNDS = 5


@dataclass(frozen=True, eq=False)
class Update:
    """The filter's estimate, and how each sample fits.

    `surprise` is a sample's departure from the ensemble, and `conflict` that from all the other
    samples, in standard deviations. One that was `damped` lies far beyond every realization.

    The estimate is the mean plus X `shift`, and its covariance X (I − `taken`ᵀ `taken`) Xᵀ.
    """

    state: State
    points: np.ndarray
    measured: np.ndarray
    detected: np.ndarray
    surprise: np.ndarray
    conflict: np.ndarray
    damped: np.ndarray
    shift: np.ndarray
    taken: np.ndarray
    levels: np.ndarray
    variances: np.ndarray

    def concentrations(self, levels: np.ndarray) -> np.ndarray:
        """From logarithms, this is the median."""
        return (
            np.maximum(levels, 0.0)
            if self.state.floor is None
            else np.exp(np.minimum(levels, 80.0))
        )

    @cached_property
    def estimate(self) -> np.ndarray:
        return self.concentrations(self.levels)

    @cached_property
    def deviation(self) -> np.ndarray:
        """From logarithms, this is half the width of the central 68%."""
        spread = np.sqrt(self.variances)
        return (
            spread
            if self.state.floor is None
            else self.estimate * np.sinh(np.minimum(spread, 30.0))
        )

    @property
    def unexplained(self) -> np.ndarray:
        return self.damped | (np.abs(self.conflict) > UNLIKELY)

    @property
    def share_left(self) -> float:
        return 100 * float(self.variances.sum() / self.state.variance.sum())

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
            levels = state.values[:, part] + (self.levels - state.mean)[:, None]
            levels -= (state.count - 1) ** 0.5 * times(loadings, modes[:, part])
            values = levels if state.floor is None else self.concentrations(levels)
            yield (
                np.where(state.known, values.T, np.nan)
                .reshape(-1, *state.layout.shape)
                .astype(np.float32)
            )


def update(
    state: State,
    points: np.ndarray,
    measured: np.ndarray,
    detected: np.ndarray,
    noise: Noise,
    progress: Progress = SILENT,
) -> Update:
    """Filter the samples all at once.

    A value that was not `detected` is its limit. It counts, as half that, only where the estimate
    would otherwise exceed the limit.
    """
    _check(state, points)
    logarithms, stand_ins = state.floor is not None, np.where(detected, measured, measured / 2)
    values, limits = (
        np.log(np.maximum(each, state.floor or 0.0)) if logarithms else each
        for each in (stand_ins, measured)
    )
    errors = noise.variances(values**2, logarithms) + ~detected * (
        0.5 if logarithms else measured**2 / 12
    )
    errors = np.maximum(errors, state.faint + 1e-11 * state.variance[points])
    departures, own = values - state.mean[points], state.variance[points]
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
        shift, taken, conflict = _solved(
            rows[used], departures[used], errors[used], Part(progress, 0.0, 0.0)
        )
        exceeded = ~used & (state.mean[points] + blend(shift, rows.T) > limits)
        if not exceeded.any() or step == _ROUNDS - 1:
            break
        used |= exceeded
    conflicts = np.zeros(len(points))
    conflicts[used] = conflict
    levels, variances = state.mean.copy(), state.variance.copy()
    for part, some in state.chunks(None, Part(progress, 0.25, 1.0)):
        levels[part] += blend(shift, some.T)
        variances[part] -= (times(some, taken.T) ** 2).sum(axis=1)
    surprise = np.where(detected, surprise, np.minimum(surprise, 0.0))
    return Update(
        state,
        points,
        measured,
        detected,
        surprise,
        conflicts,
        damped,
        shift,
        taken,
        levels,
        np.maximum(variances, 0.0),
    )


def _solved(
    rows: np.ndarray, departures: np.ndarray, errors: np.ndarray, progress: Progress
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """With A = H P Hᵀ + R = L Lᵀ, return XᵀHᵀA⁻¹d, L⁻¹HX and each sample's leave-one-out score."""
    if not len(rows):
        return np.zeros(rows.shape[1]), rows, departures
    among = times(rows, rows.T) + np.diag(errors)
    progress.advance(0.0)
    lower = linalg.cholesky(among.T, lower=True, overwrite_a=True, check_finite=False)
    progress.advance(0.0)
    whitener = linalg.lapack.dtrtri(lower, lower=1, overwrite_c=1)[0]
    progress.advance(0.0)
    taken, whitened = times(whitener, rows), blend(departures, whitener.T)
    return (
        blend(whitened, taken),
        taken,
        blend(whitened, whitener) / np.sqrt((whitener**2).sum(axis=0)),
    )


def _check(state: State, points: np.ndarray) -> None:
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
