"""The criterion for any set of candidates, from two matrices that are built once.

The existing wells are conditioned out first. That leaves covariances C among the candidates and
k towards each target, the residual trend functions u = f − FᵀC⁻¹c, and the information on the
trend, M = FᵀC⁻¹F. Eq. 9 borders the system, so the trend's terms come first in every set S:

    A = [[−M, uᵀ], [u, C]],    G = Σ w [u, k]ᵀ[u, k] over the targets,
    V(S) = V₀ − trace(A_S⁻¹ G_S).

For the variance of the mean, the targets are averaged into one before G is formed. A target
stands for its whole cell, so it shares no nugget with a well, even one on its centre.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import linalg
from scipy.spatial.distance import cdist

from ..kriging.covariance import Covariance
from ..kriging.samples import Trend
from ..kriging.targets import Targets
from ..linear import add_product, blend, times
from ..progress import SILENT, Progress

_ENTRIES_AT_ONCE = 2_000_000
_COLLINEAR = 1e-8


@dataclass(frozen=True, eq=False)
class VarianceProblem:
    """`system` is A and `gram` is G. Candidate i has their row `terms` + i.

    `lacking` holds, for each candidate, the trend functions that the existing wells leave open.
    No two new wells may be closer than `spacing`.
    """

    system: np.ndarray
    gram: np.ndarray
    base: float
    terms: int
    lacking: np.ndarray
    points: np.ndarray
    costs: np.ndarray
    spacing: float = 0.0

    def __len__(self) -> int:
        return len(self.costs)

    @property
    def fewest(self) -> int:
        """The fewest new wells with which the trend can be estimated."""
        return self.lacking.shape[1]

    def rows(self, sets: np.ndarray) -> np.ndarray:
        trend = np.broadcast_to(np.arange(self.terms), (*sets.shape[:-1], self.terms))
        return np.concatenate([trend, self.terms + sets], axis=-1)

    def estimable(self, sets: np.ndarray) -> np.ndarray:
        """Tell, for each row of candidates, whether eq. 9 can be met for every target."""
        return spans(self.lacking[sets])

    def variances(self, sets: np.ndarray) -> np.ndarray:
        """Return the criterion for each row of candidates; infinite if the trend is left open."""
        result, usable = np.full(len(sets), np.inf), self.estimable(sets)
        rows = self.rows(sets[usable])
        cut = rows[:, :, None] * len(self.system) + rows[:, None, :]
        explained = np.linalg.solve(self.system.take(cut), self.gram.take(cut))
        result[usable] = np.maximum(self.base - np.einsum("kii->k", explained), 0.0)
        return result

    def among(self, chosen: np.ndarray) -> VarianceProblem:
        cut = np.ix_(self.rows(chosen), self.rows(chosen))
        return replace(
            self,
            system=self.system[cut],
            gram=self.gram[cut],
            lacking=self.lacking[chosen],
            points=self.points[chosen],
            costs=self.costs[chosen],
        )


def spans(functions: np.ndarray) -> np.ndarray:
    """Tell whether the columns of each matrix are independent, by a safe margin."""
    if not functions.shape[-1]:
        return np.ones(functions.shape[:-2], dtype=bool)
    squares = np.einsum("...ij,...ik->...jk", functions, functions)
    return np.linalg.eigvalsh(squares)[..., 0] > _COLLINEAR


def first_to_span(lacking: np.ndarray, order: np.ndarray) -> np.ndarray:
    """Return the first candidates in `order` that fix the trend; fewer if none do."""
    rest, chosen = lacking[order], []
    for _ in range(lacking.shape[1]):
        sizes = (rest**2).sum(axis=1)
        fresh = np.flatnonzero(sizes > 30 * _COLLINEAR)
        if not len(fresh):
            break
        chosen.append(order[fresh[0]])
        rest = rest - np.outer(rest @ rest[fresh[0]], rest[fresh[0]] / sizes[fresh[0]])
    return np.array(chosen, dtype=int)


def cheapest_to_span(lacking: np.ndarray, costs: np.ndarray) -> np.ndarray:
    """Independent sets form a matroid, so taking candidates by cost gives the cheapest set.

    Equal costs come in a shuffled order: neighbours in a grid would fix the trend only barely.
    """
    shuffled = np.random.default_rng(0).permutation(len(costs))
    return first_to_span(lacking, shuffled[np.argsort(costs[shuffled], kind="stable")])


class PriorKriging:
    """What is known before any new well. `box` holds points that span all places for wells."""

    def __init__(
        self,
        model: Covariance,
        trend: Trend,
        error_sd: float,
        existing: np.ndarray,
        targets: Targets,
        of_mean: bool,
        box: np.ndarray,
        progress: Progress = SILENT,
    ) -> None:
        self.model, self.targets, self.of_mean, self.existing = model, targets, of_mean, existing
        self.terms = 3 if trend is Trend.LINEAR else 1
        self.noise = (model.nugget + error_sd**2) / model.sill + 1e-11
        self._centre = (box.min(axis=0) + box.max(axis=0)) / 2
        self._size = float(np.hypot(*np.ptp(box, axis=0))) or 1.0
        self._wells = self.reduced(existing)
        among = self._correlations(self._wells, self._wells) + self.noise * np.eye(len(existing))
        progress.advance(0.0)
        self._lower = linalg.cholesky(among, lower=True) if len(existing) else among
        basis = self._basis(existing)
        self._trend = self._whitened(basis)
        levels, modes = np.linalg.eigh(basis.T @ basis)
        self._open = modes[:, levels <= _COLLINEAR]
        self._progress = progress

    def reduced(self, points: np.ndarray) -> np.ndarray:
        return self.model.reduced(points - self._centre)

    def lacking(self, points: np.ndarray) -> np.ndarray:
        return self._basis(points) @ self._open

    def problem(self, points: np.ndarray, costs: np.ndarray, progress: Progress) -> VarianceProblem:
        whitened, trend = self._conditioned(points)
        progress.advance(0.0)
        among = self._correlations(self.reduced(points), self.reduced(points))
        add_product(among, -whitened.T, whitened)
        among[np.diag_indices(len(points))] += self.noise
        system = np.block([[-self._trend.T @ self._trend, trend.T], [trend, among]])
        if self.of_mean:
            row = self.towards_mean(points, progress)
            gram, base = np.outer(row, row), self._mean[2]
        else:
            gram, base = self._gram(points, whitened, progress)
        gram *= self.model.sill
        return VarianceProblem(
            system, gram, base * self.model.sill, self.terms, self.lacking(points), points, costs
        )

    def between(self, first: np.ndarray, second: np.ndarray) -> np.ndarray:
        """Return C without the noise, in sills."""
        matrix = self._correlations(self.reduced(first), self.reduced(second))
        add_product(matrix, -self._conditioned(first)[0].T, self._conditioned(second)[0])
        return matrix

    def residual_trend(self, points: np.ndarray) -> np.ndarray:
        return self._conditioned(points)[1]

    def towards_mean(self, points: np.ndarray, progress: Progress) -> np.ndarray:
        """Return [u, k] for the mean of the targets."""
        whitened, trend, _ = self._mean
        sums = self._averaged(self.reduced(points), progress)
        return np.concatenate([trend, sums - blend(whitened, self._conditioned(points)[0])])

    def _correlations(self, first: np.ndarray, second: np.ndarray) -> np.ndarray:
        return self.model.shape.correlate(cdist(first, second))

    def _basis(self, points: np.ndarray) -> np.ndarray:
        linear = np.column_stack([np.ones(len(points)), (points - self._centre) / self._size])
        return linear[:, : self.terms]

    def _whitened(self, columns: np.ndarray) -> np.ndarray:
        if not columns.size:
            return columns
        return linalg.solve_triangular(self._lower, columns, lower=True, check_finite=False)

    def _conditioned(self, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return L⁻¹c, a column for each point, and u, a row for each."""
        whitened = self._whitened(self._correlations(self.reduced(points), self._wells).T)
        return whitened, self._basis(points) - times(whitened.T, self._trend)

    def _chunks(self, width: int, progress: Progress) -> Iterator[slice]:
        size = _ENTRIES_AT_ONCE // max(width, 1) + 1
        for start in range(0, len(self.targets), size):
            progress.advance(start / len(self.targets))
            yield slice(start, start + size)

    def _averaged(self, reduced: np.ndarray, progress: Progress) -> np.ndarray:
        """Average the correlation with points over the targets. A nugget averages out."""
        targets, sums = self.reduced(self.targets.points), np.zeros(len(reduced))
        for some in self._chunks(8 * len(reduced), progress):
            matrix = self._correlations(targets[some], reduced)
            sums += blend(self.targets.weights[some], matrix)
        return sums

    @cached_property
    def _mean(self) -> tuple[np.ndarray, np.ndarray, float]:
        """L⁻¹c, u and V₀ for the mean. V₀ starts from the block variance, σ² in eq. 7."""
        weights, targets = self.targets.weights, self.reduced(self.targets.points)
        block = 0.0
        for some in self._chunks(8 * len(targets), self._progress):
            matrix = self._correlations(targets[some], targets[some.start :])
            products = blend(weights[some], matrix) * weights[some.start :]
            block += 2 * products.sum() - products[: len(matrix)].sum()
        whitened = self._whitened(self._averaged(self._wells, self._progress))
        trend = weights @ self._basis(self.targets.points) - whitened @ self._trend
        return whitened, trend, block - whitened @ whitened

    def _gram(
        self, points: np.ndarray, whitened: np.ndarray, progress: Progress
    ) -> tuple[np.ndarray, float]:
        reduced, size = self.reduced(points), self.terms + len(points)
        gram, base = np.zeros((size, size), order="F"), self.model.variance / self.model.sill
        whitened = np.ascontiguousarray(whitened)
        for some in self._chunks(size + len(self._wells), progress):
            targets, weights = self.targets.points[some], self.targets.weights[some]
            known, trend = self._conditioned(targets)
            towards = self._correlations(self.reduced(targets), reduced)
            add_product(towards, -known.T, whitened)
            rows = np.hstack([trend, towards])
            rows *= np.sqrt(weights)[:, None]
            gram = linalg.blas.dsyrk(1.0, rows.T, 1.0, gram, overwrite_c=True)
            base -= weights @ np.einsum("ij,ij->j", known, known)
        gram += np.triu(gram, 1).T
        return gram.T, base
