"""The static Kalman filter, in the space of the realizations.

After some samples the covariance is X Π Xᵀ, with Π = I − Σ u uᵀ. A sample with row x and error
variance R adds u = Πx / √(xᵀΠx + R). With G = Xᵀ W X over the weighted targets, it lowers the total
variance by uᵀ G u.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.linalg import blas

from ..linear import blend, times
from ..progress import SILENT, Part, Progress
from .state import AnomalyRows, EnsembleState, MeasurementNoise

_EXPLAINED = 1e-11
"""A point with less than this share of its own prior variance left has nothing more to tell."""


@dataclass(frozen=True, eq=False)
class EstimationProblem:
    """`weights` says how much each point's variance counts in the total."""

    state: EnsembleState
    weights: np.ndarray
    noise: MeasurementNoise
    gram: np.ndarray

    @classmethod
    def of(
        cls,
        state: EnsembleState,
        weights: np.ndarray,
        noise: MeasurementNoise,
        progress: Progress = SILENT,
    ) -> EstimationProblem:
        targets = np.flatnonzero(weights * state.variance)
        gram = np.zeros((state.count,) * 2, order="F")
        for part, rows in state.chunks(targets, progress):
            rows *= np.sqrt(weights[targets[part]])[:, None]
            gram = blas.dsyrk(1.0, rows.T, 1.0, gram, overwrite_c=True)
        gram += np.triu(gram, 1).T
        return cls(state, weights, noise, gram.T)

    @cached_property
    def errors(self) -> np.ndarray:
        """R at each point."""
        state = self.state
        return self.noise.variances(state.mean**2 + state.variance, state.floor is not None)


class KalmanFilter:
    """`totals` has the total variance before any sample, and after each of `points`."""

    def __init__(self, problem: EstimationProblem) -> None:
        self.problem, self.totals = problem, [float(problem.gram.trace())]
        self.points: list[int] = []
        self.spreads: list[float] = []
        self._directions: np.ndarray = np.zeros((16, problem.state.count))

    @property
    def directions(self) -> np.ndarray:
        """u for each sample, as rows. `spreads` has √(xᵀΠx + R); it is infinite where u is 0."""
        return self._directions[: len(self.points)]

    def projected(self, vector: np.ndarray) -> np.ndarray:
        return vector - blend(blend(vector, self.directions.T), self.directions)

    def trial(self, point: int) -> tuple[np.ndarray, float]:
        """Return u and its spread for a sample at a point."""
        state, error = self.problem.state, float(self.problem.errors[point])
        row = state.rows(np.array([point]))[0]
        rest = self.projected(row)
        if not error and not self.problem.errors[self.points].any():
            # Π is then a projection, and a second pass keeps the directions orthogonal.
            rest = self.projected(rest)
        left = float(rest @ row)
        if left <= max(_EXPLAINED * state.variance[point], state.faint):
            return np.zeros_like(row), np.inf
        return rest / (left + error) ** 0.5, (left + error) ** 0.5

    def take(self, point: int) -> None:
        direction, spread = self.trial(point)
        if len(self.points) == len(self._directions):
            self._directions = np.vstack([self._directions, np.zeros_like(self._directions)])
        self._directions[len(self.points)] = direction
        self.points.append(int(point))
        self.spreads.append(spread)
        self.totals.append(
            max(self.totals[-1] - float(blend(direction, self.problem.gram) @ direction), 0.0)
        )

    @classmethod
    def after(
        cls, problem: EstimationProblem, points: np.ndarray, progress: Progress = SILENT
    ) -> KalmanFilter:
        made = cls(problem)
        for place, point in enumerate(points):
            progress.advance(place / len(points))
            made.take(point)
        return made

    def variances(self, samples: int, progress: Progress = SILENT) -> np.ndarray:
        """Return each point's variance after the first so many samples."""
        state = self.problem.state
        if not samples:
            return state.variance
        directions = self.directions[:samples].T
        explained = [
            (times(rows, directions) ** 2).sum(axis=1) for _, rows in state.chunks(None, progress)
        ]
        return np.maximum(state.variance - np.concatenate(explained), 0.0)


class VarianceReduction:
    """What a sample at each of some points would remove: xᵀΠGΠx / (xᵀΠx + R).

    Both terms follow each new sample by a rank-one update, and are worked out afresh whenever the
    total has fallen so far that their rounding errors could matter.
    """

    def __init__(
        self, kalman: KalmanFilter, points: np.ndarray, progress: Progress = SILENT
    ) -> None:
        self._filter, self._points, self._progress = kalman, points, progress
        state = kalman.problem.state
        self._rows, self._errors = AnomalyRows(state, points), kalman.problem.errors[points]
        self._least = np.maximum(_EXPLAINED * state.variance[points], state.faint)
        self._refresh(progress)

    def gains(self) -> np.ndarray:
        live = self._left > self._least
        return np.where(
            live,
            np.maximum(self._shared, 0.0) / np.where(live, self._left + self._errors, 1.0),
            0.0,
        )

    def confirm(self, place: int) -> bool:
        """Work one point's gain out exactly, and tell whether it stands."""
        direction, spread = self._filter.trial(self._points[place])
        exact = float(blend(direction, self._filter.problem.gram) @ direction)
        if np.isinf(spread):
            self._left[place] = 0.0
            return False
        scale = self._left[place] + self._errors[place]
        stands = exact * scale >= self._shared[place] * (1 - 1e-7)
        self._shared[place] = exact * scale
        return bool(stands)

    def take(self, place: int) -> None:
        kalman, still = self._filter, Part(self._progress, 0.0, 0.0)
        direction = kalman.trial(self._points[place])[0]
        pulled = blend(direction, kalman.problem.gram)
        share, overlap = self._rows.times(
            np.column_stack([direction, kalman.projected(pulled)]), still
        ).T
        self._shared -= share * (2 * overlap - share * float(pulled @ direction))
        self._left -= share**2
        kalman.take(self._points[place])
        if kalman.totals[-1] < 1e-5 * self._refreshed_at:
            self._refresh(still)

    def _refresh(self, progress: Progress) -> None:
        kalman, self._refreshed_at = self._filter, self._filter.totals[-1]
        directions = kalman.directions
        # xᵀGx is twice the form of G's upper triangle with half its diagonal, at half the work.
        upper = np.asfortranarray(np.triu(kalman.problem.gram))
        upper[np.diag_indices(len(upper))] /= 2
        self._left, self._shared = np.empty((2, len(self._points)))
        for part, rows in kalman.problem.state.chunks(self._points, progress):
            rest = rows - times(times(rows, directions.T), directions) if len(directions) else rows
            self._left[part] = np.einsum("ij,ij->i", rest, rows)
            self._shared[part] = 2 * np.einsum("ij,ij->i", blas.dtrmm(1.0, upper, rest.T).T, rest)
