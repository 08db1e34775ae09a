"""Answers worked out the slow, plain way, sharing no code with the plugin."""

import itertools

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.spatial.distance import cdist, pdist


def centres(transform, shape):
    rows, columns = (each.ravel() + 0.5 for each in np.indices(shape))
    t = transform
    return np.column_stack(
        [t[0] + t[1] * columns + t[2] * rows, t[3] + t[4] * columns + t[5] * rows]
    )


def covers(wells, nodes, distance):
    """A matrix of wells by nodes."""
    return cdist(np.reshape(wells, (-1, 2)), nodes) <= distance + 1e-7


def by_enumeration(matrix, weights, wells, costs=None, budget=np.inf, points=None, spacing=0):
    """The most weight that any allowed set of at most `wells` rows covers."""
    best = 0.0
    for count in range(1, wells + 1):
        for chosen in map(list, itertools.combinations(range(len(matrix)), count)):
            if costs is not None and costs[chosen].sum() > budget + 1e-9:
                continue
            if spacing and count > 1 and pdist(points[chosen]).min() < spacing - 1e-9:
                continue
            best = max(best, weights[matrix[chosen].any(axis=0)].sum())
    return best


def by_highs(matrix, weights, wells):
    """The rows that solve the paper's integer program as printed, with no reductions."""
    count, nodes = matrix.shape
    rows = np.block([[-1.0 * matrix.T, np.eye(nodes)], [np.ones(count), np.zeros(nodes)]])
    result = milp(
        np.r_[np.zeros(count), -weights],
        constraints=LinearConstraint(rows, -np.inf, np.r_[np.zeros(nodes), wells]),
        integrality=np.r_[np.ones(count), np.zeros(nodes)],
        bounds=Bounds(0, 1),
        options={"mip_rel_gap": 1e-9},
    )
    return np.flatnonzero(result.x[:count] > 0.5)


def plume(shape, seed=0, floor=5.0):
    """A bent, patchy plume that looks the same at any resolution."""
    phase = np.random.default_rng(seed).uniform(0, 6, 3)
    across, along = np.meshgrid(
        np.linspace(-1, 1, shape[0]), np.linspace(0, 1, shape[1]), indexing="ij"
    )
    offset = (across - 0.2 * np.sin(6 * along + phase[0])) / (0.1 + 0.3 * along)
    patches = np.sin(23 * along + phase[1]) * np.sin(9 * across + 5 * along + phase[2])
    values = 500 * np.exp(-0.5 * offset**2 - 2 * along + 0.5 * patches)
    return np.where(values >= floor, values, 0.0)
