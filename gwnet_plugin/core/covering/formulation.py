"""The covering problem as an integer program: the one formulation that every solver gets."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.spatial import cKDTree

from ..integer.solver import IntegerProgram
from .problem import CoveringProblem, distinct_rows


def formulate(problem: CoveringProblem, unit: float = 1.0) -> IntegerProgram:
    """Write eqs. 1 to 4 of Hudak and Loaiciga (1992), with weights in multiples of `unit`.

        maximise    Σ W_i y_i                   (1)
        subject to  y_i ≤ Σ x_j over j in N_i   (2)
                    Σ x_j ≤ P                   (3)
                    x_j ∈ {0, 1}                (4)

    The variables are x, then y. Eq. 3 is an inequality, since a well that adds nothing is not worth
    drilling. Eq. 6 is not needed: y is whole wherever x is. Nodes with the same N_i are one node.
    """
    neighbours = problem.coverage.to_matrix().T.tocsr()
    first, group = distinct_rows(neighbours)
    weights = np.bincount(group, problem.weights) / unit
    count, nodes = len(problem), len(first)
    apart, crowd_limits = _spacing_rows(problem)
    limit_rows = sparse.vstack([sparse.csr_matrix(np.ones(count)), problem.packing, apart])
    matrix = sparse.bmat([[-neighbours[first], sparse.identity(nodes)], [limit_rows, None]], "csr")
    limits = [np.zeros(nodes), [problem.limits.wells], np.ones(problem.packing.shape[0])]
    objective = np.append(np.zeros(count), weights)
    return IntegerProgram(objective, matrix, np.concatenate([*limits, crowd_limits]), count)


def _spacing_rows(problem: CoveringProblem) -> tuple[sparse.csr_matrix, np.ndarray]:
    """Write x_j + x_k ≤ 1 for the close pairs that share no packing row."""
    count = len(problem)
    pairs = np.zeros((0, 2), dtype=int)
    if problem.limits.spacing:
        tree = cKDTree(problem.points)
        pairs = tree.query_pairs(problem.limits.closest, output_type="ndarray")
    if len(pairs):
        crowds = problem.crowds
        shared = (crowds.T @ crowds).tocsr()[pairs[:, 0], pairs[:, 1]]
        pairs = pairs[np.asarray(shared).ravel() == 0]
    entries = (np.ones(pairs.size), pairs.ravel(), np.arange(0, pairs.size + 1, 2))
    return sparse.csr_matrix(entries, shape=(len(pairs), count)), np.ones(len(pairs))
