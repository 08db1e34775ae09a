"""The determinant and the trace of the parameters' covariance, for many designs at once.

With each ln θ in units of its prior deviation, a design's covariance is (I + Σ JᵀJ/σ²)⁻¹. A
symmetric matrix is kept as its lower triangle, with the designs along the last axis.
"""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum

import numpy as np

from ..progress import SILENT, Progress

_AT_ONCE = 8192


class Criterion(Enum):
    TRACE = "trace"
    D_OPTIMAL = "d_optimal"
    A_OPTIMAL = "a_optimal"


class CriterionFunction:
    """A concave gain over the prior, as a mean over the guesses: ln det V⁻¹, or tr (I − V).

    `options` holds the information of each site from each start on; see `option`.
    """

    def __init__(self, criterion: Criterion, jacobians: Sequence[np.ndarray]) -> None:
        """Each Jacobian is by unknown, site and time, over σ and times the prior deviation."""
        self.criterion, self.starts = criterion, jacobians[0].shape[2]
        turned = [_turned(each) for each in jacobians]
        self.size = max(1, *map(len, turned))
        self._rows, self._columns = np.tril_indices(self.size)
        self.options = np.zeros((len(self._rows), len(turned), jacobians[0][0].size))
        for guess, jacobian in enumerate(turned):
            for entry, (row, column) in enumerate(zip(self._rows, self._columns)):
                if row < len(jacobian):
                    self.options[entry, guess] = from_each_start(
                        jacobian[row] * jacobian[column]
                    ).ravel()

    def option(self, site: int, start: int) -> int:
        return site * self.starts + start

    def total(self, options: Sequence[int] | np.ndarray) -> np.ndarray:
        return self.options[..., np.asarray(options, dtype=int)].sum(axis=-1, keepdims=True)

    def of(self, information: np.ndarray) -> np.ndarray:
        """Score matrices through their Cholesky factors, entry by entry."""
        factor: dict[tuple[int, int], np.ndarray] = {}
        pivots = []
        for entry, row, column in zip(information, map(int, self._rows), map(int, self._columns)):
            rest = entry + 1.0 if row == column else entry
            for inner in range(column):
                rest = rest - factor[row, inner] * factor[column, inner]
            if row == column:
                pivots.append(np.maximum(rest, 1.0))
                factor[row, row] = 1 / np.sqrt(pivots[-1])
            else:
                factor[row, column] = rest * factor[column, column]
        if self.criterion is Criterion.D_OPTIMAL:
            return np.log(pivots).sum(axis=0).mean(axis=0)
        left = np.zeros_like(pivots[0])
        for column in range(self.size):
            inverse = {column: factor[column, column]}
            for row in range(column + 1, self.size):
                above = sum(factor[row, inner] * value for inner, value in inverse.items())
                inverse[row] = -above * factor[row, row]
            left += sum(value * value for value in inverse.values())
        return self.size - left.mean(axis=0)

    def of_choice(self, choice: Sequence[tuple[int, int]]) -> float:
        return float(self.of(self.total([self.option(*each) for each in choice]))[0])

    def with_each(
        self, base: np.ndarray, options: np.ndarray, progress: Progress = SILENT
    ) -> np.ndarray:
        """Score the information `base` plus that of each of some options."""
        scores = np.empty(len(options))
        for first in range(0, len(options), _AT_ONCE):
            progress.advance(0.0)
            part = slice(first, first + _AT_ONCE)
            scores[part] = self.of(self.options[..., options[part]] + base)
        return scores

    def slope(self, information: np.ndarray) -> np.ndarray:
        """Return the score's derivative by each entry of one matrix, for each guess."""
        matrices = np.zeros((information.shape[1], self.size, self.size))
        matrices[:, self._rows, self._columns] = information[..., 0].T
        levels, modes = np.linalg.eigh(matrices)
        power = 1 if self.criterion is Criterion.D_OPTIMAL else 2
        weights = (1 + np.maximum(levels, 0)) ** -power / len(matrices)
        full = np.einsum("gik,gk,gjk->ijg", modes, weights, modes)
        return full[self._rows, self._columns] * (1 + (self._rows != self._columns))[:, None]

    def efficiency(self, score: float, best: float) -> float:
        """Return the best design's mean variance over this one's: geometric for D, plain for A."""
        if self.criterion is Criterion.D_OPTIMAL:
            return min(float(np.exp((score - best) / self.size)), 1.0)
        return float(np.clip((self.size - best) / max(self.size - score, 1e-300), 0.0, 1.0))


def from_each_start(values: np.ndarray) -> np.ndarray:
    """Sum from each time to the last, as in eqs. 12 and 13.

    >>> from_each_start(np.array([1, 2, 4]))
    array([7, 6, 4])
    """
    return np.cumsum(values[..., ::-1], axis=-1)[..., ::-1]


def _turned(jacobian: np.ndarray) -> np.ndarray:
    """Turn to the combinations of parameters that any sample sees. Neither score changes."""
    levels, modes = np.linalg.eigh(np.einsum("ist,jst->ij", jacobian, jacobian))
    return np.einsum("ik,ist->kst", modes[:, levels > 1e-13 * levels.max()][:, ::-1], jacobian)
