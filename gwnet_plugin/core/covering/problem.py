"""The maximal covering problem, apart from any map or solver."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse
from scipy.spatial import cKDTree
from scipy.spatial.distance import cdist

from .coverage import Coverage

PROOF_TOLERANCE = 1e-6
"""A design this close to its bound, as a share of its weight, counts as proven optimal."""


@dataclass(frozen=True)
class Limits:
    """What a design may use: at most `wells` and `budget`, with no two wells within `spacing`."""

    wells: int
    budget: float = math.inf
    spacing: float = 0.0

    @property
    def budgeted(self) -> bool:
        return self.budget < math.inf

    @property
    def spendable(self) -> float:
        """The budget, with room for the rounding in sums such as 0.1 + 0.2."""
        return self.budget * (1 + 1e-12) + 1e-300

    @property
    def closest(self) -> float:
        """The spacing, with room for rounding: wells exactly that far apart are allowed."""
        return self.spacing * (1 - 1e-7)


@dataclass(frozen=True, eq=False)
class Solution:
    """The chosen candidates, the weight they cover, and a bound that no design can exceed.

    `solver` names the integer solver that had the last word, if one was needed. Where the bound
    holds only for a thinned set of candidates, `thinned_to` counts them.
    """

    wells: np.ndarray
    value: float
    bound: float
    timed_out: bool = False
    solver: str = ""
    thinned_to: int = 0

    @property
    def gap(self) -> float:
        """How far the bound lies above the value, as a share of the value."""
        if self.bound <= self.value:
            return 0.0
        return self.bound / self.value - 1 if self.value else math.inf

    @property
    def proven(self) -> bool:
        return self.gap <= PROOF_TOLERANCE


@dataclass(frozen=True, eq=False)
class CoveringProblem:
    """Choose candidates, within limits, to cover the most weight.

    The existing wells of eq. 5 are not here: the nodes that they cover are left out beforehand.
    `points` and `costs` have a row per candidate, and matter only to a spacing and a budget.
    """

    coverage: Coverage
    weights: np.ndarray
    limits: Limits
    points: np.ndarray
    costs: np.ndarray

    @classmethod
    def from_matrix(
        cls, matrix: Any, weights: Any, limits: Limits, points: Any = None, costs: Any = None
    ) -> CoveringProblem:
        """Pose the problem for any 0/1 matrix of candidates by nodes."""
        coverage = Coverage.from_matrix(matrix)
        points = np.zeros((len(coverage), 2)) if points is None else np.asarray(points, float)
        costs = np.zeros(len(coverage)) if costs is None else np.asarray(costs, float)
        return cls(coverage, np.asarray(weights, float), limits, points, costs)

    def __len__(self) -> int:
        return len(self.coverage)

    def value(self, wells: np.ndarray) -> float:
        """Return Z = Σ W_i y_i (eq. 1)."""
        return float(self.weights[self.coverage.depth(wells) > 0].sum())

    def allows(self, wells: np.ndarray) -> bool:
        """Tell whether a design keeps to the limits."""
        limits = self.limits
        if len(wells) > limits.wells or self.costs[wells].sum() > limits.spendable:
            return False
        return not limits.spacing or not cKDTree(self.points[wells]).query_pairs(limits.closest)

    def among(self, candidates: np.ndarray) -> CoveringProblem:
        """Pose the same problem on some of the candidates, with only the nodes that they reach."""
        coverage, weights = self.coverage.take(candidates).merged(self.weights)
        points, costs = self.points[candidates], self.costs[candidates]
        return CoveringProblem(coverage, weights, self.limits, points, costs)

    def with_wells(self, wells: int) -> CoveringProblem:
        """Pose the same problem for another number of wells."""
        return replace(self, limits=replace(self.limits, wells=wells))

    def too_close(self, wells: np.ndarray) -> np.ndarray:
        """Mark, in a column for each well, the candidates that the spacing bars beside it."""
        return cdist(self.points, self.points[wells]) <= self.limits.closest

    def own_weights(self, wells: np.ndarray) -> np.ndarray:
        """Return the weight that each well alone covers."""
        return self.coverage.take(wells).sums(self.weights * (self.coverage.depth(wells) == 1))

    @property
    def work(self) -> int:
        """What one pass over the problem costs, in units of roughly two nanoseconds."""
        return len(self.coverage.starts) + 6 * (len(self) + len(self.weights))

    @cached_property
    def grain(self) -> float:
        """The weight of which every node's is a multiple, as on an even plume, or else 0."""
        least = self.weights.min(initial=np.inf)
        if not 0 < least < np.inf or self.weights.sum() > 1e5 * least:
            return 0.0
        multiples = self.weights / least
        return float(least) if np.abs(multiples - multiples.round()).sum() < 1e-8 else 0.0

    @cached_property
    def crowds(self) -> sparse.csr_matrix:
        """Groups of candidates, a row each, in which the spacing allows one well."""
        if self.limits.spacing and len(self):
            return _crowds(self.points, self.limits.closest)
        return sparse.csr_matrix((0, len(self)))

    @cached_property
    def packing(self) -> sparse.csr_matrix:
        """Rows C of C x ≤ 1: the budget's, if there is one, and then the crowds."""
        if not self.limits.budgeted:
            return self.crowds
        spending = sparse.csr_matrix(self.costs / self.limits.spendable)
        return sparse.vstack([spending, self.crowds], format="csr")


def _crowds(points: np.ndarray, spacing: float) -> sparse.csr_matrix:
    """Group the points by discs of diameter `spacing`, laid on a lattice an eighth as fine.

    All the points of a disc are too close to each other. Not every close pair shares a disc, so
    these rows tighten a bound but do not enforce the spacing alone.
    """
    pitch = spacing / 8
    scaled = (points - points.min(axis=0)) / pitch
    around = np.arange(-3, 5)
    columns = np.floor(scaled[:, 0, None, None]) + around[:, None]
    rows = np.floor(scaled[:, 1, None, None]) + around
    inside = np.hypot(columns - scaled[:, 0, None, None], rows - scaled[:, 1, None, None]) < 4
    _, disc = np.unique((columns * (rows.max() + 4) + rows)[inside], return_inverse=True)
    groups = sparse.csr_matrix((np.ones(len(disc)), (disc, np.nonzero(inside)[0])))
    groups = groups[distinct_rows(groups)[0]]
    return groups[np.diff(groups.indptr) > 1]


def distinct_rows(matrix: sparse.csr_matrix) -> tuple[np.ndarray, np.ndarray]:
    """Return the first of each set of equal 0/1 rows, and for every row the set that it is in."""
    marks = np.random.default_rng(0).integers(2**64, size=(matrix.shape[1], 2), dtype=np.uint64)
    fingerprints = matrix.astype(np.uint64) @ marks
    _, first, group = np.unique(fingerprints, axis=0, return_index=True, return_inverse=True)
    return first, group.ravel()
