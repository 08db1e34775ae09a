"""A set of new wells, with what every addition, removal and exchange would do to the criterion.

With P = A_S⁻¹, each candidate c has kriging weights a = P A_Sc, a variance v, and covariances k
with the targets. Each well i has weights λ on the targets. Keeping g = Σ w k², B = Σ w λ k and
H = Σ w λ λ,

    adding c removes g / v,    dropping i adds H_ii / P_ii,
    and exchanging them adds (H_ii v − 2 a B − g P_ii) / (P_ii v + a²).

The exchange holds even where i alone fixes the trend, and P_ii is 0. A move updates all of these
by rank one, so no kriging system is solved for any candidate.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np
from scipy import linalg
from scipy.spatial.distance import cdist

from ..linear import add_product, blend, times
from .problem import VarianceProblem

_TINY = 1e-9
_UPDATES_BETWEEN_REFRESHES = 60


@dataclass(frozen=True, eq=False)
class TrialNetwork:
    """The trend's terms have the first rows of `inverse`, `weights`, `overlaps` and `energies`."""

    problem: VarianceProblem
    wells: np.ndarray
    variance: float
    inverse: np.ndarray  # P
    weights: np.ndarray  # a
    overlaps: np.ndarray  # B
    energies: np.ndarray  # H
    unknown: np.ndarray  # v
    worth: np.ndarray  # g
    updates: int = 0

    @classmethod
    def of(cls, problem: VarianceProblem, wells: np.ndarray) -> TrialNetwork:
        """Start from wells with which the trend can be estimated."""
        rows, terms = problem.rows(wells), problem.terms
        system, gram = problem.system[rows, terms:], problem.gram[rows, terms:]
        own = problem.gram[np.ix_(rows, rows)]
        # Products with an explicit inverse would lose a smooth model's small variances.
        factors = linalg.lu_factor(problem.system[np.ix_(rows, rows)], check_finite=False)
        solve = partial(linalg.lu_solve, factors, check_finite=False)
        weights, explained = np.ascontiguousarray(solve(system)), solve(own)
        rest = gram - times(own, weights)
        return cls(
            problem,
            wells,
            max(problem.base - float(explained.trace()), 0.0),
            solve(np.eye(len(rows))),
            weights,
            np.ascontiguousarray(solve(rest)),
            solve(explained.T),
            problem.system.diagonal()[terms:] - np.einsum("ij,ij->j", system, weights),
            problem.gram.diagonal()[terms:] - np.einsum("ij,ij->j", gram + rest, weights),
        )

    def __len__(self) -> int:
        return len(self.wells)

    @cached_property
    def cost(self) -> float:
        return float(self.problem.costs[self.wells].sum())

    @cached_property
    def free(self) -> np.ndarray:
        """Mark the candidates that would tell something new, and that the spacing allows."""
        return self._telling & ~self._near.any(axis=0) if self.problem.spacing else self._telling

    @cached_property
    def _telling(self) -> np.ndarray:
        telling = self.unknown > _TINY
        telling[self.wells] = False
        return telling

    @cached_property
    def _near(self) -> np.ndarray:
        """Mark, for each well (rows), the candidates within the spacing."""
        return cdist(self.problem.points[self.wells], self.problem.points) < self.problem.spacing

    def after_adding(self) -> np.ndarray:
        """Return the criterion with each candidate added."""
        gains = self.worth / np.maximum(self.unknown, _TINY)
        return np.where(self.free, np.maximum(self.variance - gains, 0.0), np.inf)

    def after_dropping(self) -> np.ndarray:
        """Return the criterion with each well dropped."""
        pivots, energies = self._diagonals
        losses = energies / np.maximum(pivots, _TINY)
        return np.where(pivots > _TINY, self.variance + losses, np.inf)

    def after_exchanging(self) -> np.ndarray:
        """Return the criterion with each well (rows) moved to each candidate (columns)."""
        (pivots, energies), terms = self._diagonals, self.problem.terms
        weights = self.weights[terms:]
        rise, scale = weights * self.overlaps[terms:], weights * weights
        rise *= -2
        add_product(
            rise, np.column_stack([energies, -pivots]), np.array([self.unknown, self.worth])
        )
        add_product(scale, pivots[:, None], self.unknown[None])
        singular = scale < _TINY
        scale[singular] = 1.0
        rise /= scale
        rise += self.variance
        rise[singular] = rise[:, ~self._telling] = np.inf
        if self.problem.spacing:
            rise[self._near.sum(axis=0) > self._near] = np.inf
        return rise

    @property
    def _diagonals(self) -> tuple[np.ndarray, np.ndarray]:
        terms = self.problem.terms
        return self.inverse.diagonal()[terms:], self.energies.diagonal()[terms:]

    def can_drop(self, place: int) -> bool:
        """Tell whether the trend can still be estimated without a well."""
        rest = np.delete(self.wells, place)
        return bool(self._diagonals[0][place] > _TINY and self.problem.estimable(rest))

    def added(self, candidate: int) -> TrialNetwork:
        problem, terms = self.problem, self.problem.terms
        wells = np.append(self.wells, candidate)
        if self.updates >= _UPDATES_BETWEEN_REFRESHES or self.unknown[candidate] > 1e3:
            return TrialNetwork.of(problem, wells)
        rows = problem.rows(self.wells)
        system, gram = problem.system[terms + candidate], problem.gram[terms + candidate]
        unknown, worth = self.unknown[candidate], self.worth[candidate]
        share = (system[terms:] - blend(system[rows], self.weights)) / unknown
        shared = gram[terms:] - blend(gram[rows], self.weights) - blend(system[rows], self.overlaps)
        column = np.append(-self.weights[:, candidate], 1.0)
        overlap = np.append(self.overlaps[:, candidate], 0.0)
        weights, overlaps = _grown(self.weights, 0), _grown(self.overlaps, 0)
        add_product(weights, column[:, None], share[None])
        fresh = (shared - share * worth) / unknown
        add_product(overlaps, np.column_stack([-overlap, column]), np.array([share, fresh]))
        half = np.outer(column / unknown, overlap + column * worth / unknown / 2)
        return TrialNetwork(
            problem,
            wells,
            max(self.variance - worth / unknown, 0.0),
            _grown(self.inverse, 1) + np.outer(column, column / unknown),
            weights,
            overlaps,
            _grown(self.energies, 1) + half + half.T,
            self.unknown - share * share * unknown,
            self.worth - share * (2 * shared - share * worth),
            self.updates + 1,
        )

    def dropped(self, place: int) -> TrialNetwork:
        row = self.problem.terms + place
        kept = np.flatnonzero(np.arange(len(self.inverse)) != row)
        pivot, energy = self.inverse[row, row], self.energies[row, row]
        column, share = self.inverse[kept, row] / pivot, self.weights[row] / pivot
        overlap = self.overlaps[row] + share * energy
        weights, overlaps = self.weights[kept], self.overlaps[kept]
        add_product(weights, -column[:, None], self.weights[row][None])
        add_product(
            overlaps,
            np.column_stack([self.energies[kept, row], -column]),
            np.array([share, overlap]),
        )
        half = np.outer(column, self.energies[kept, row] - column * energy / 2)
        return TrialNetwork(
            self.problem,
            np.delete(self.wells, place),
            self.variance + energy / pivot,
            self.inverse[kept][:, kept] - np.outer(column, column * pivot),
            weights,
            overlaps,
            self.energies[kept][:, kept] - half - half.T,
            self.unknown + share * share * pivot,
            self.worth + share * (self.overlaps[row] + overlap),
            self.updates + 1,
        )

    def refreshed(self) -> TrialNetwork:
        """Shed the rounding errors of the updates."""
        return TrialNetwork.of(self.problem, self.wells) if self.updates else self


def _grown(matrix: np.ndarray, columns: int) -> np.ndarray:
    """Copy a matrix with one more row of zeros, and so many more columns."""
    grown = np.zeros((len(matrix) + 1, matrix.shape[1] + columns))
    grown[:-1, : matrix.shape[1]] = matrix
    return grown
