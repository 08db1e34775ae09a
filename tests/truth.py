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


def covariances(model, first, second):
    """Without the nugget, for an isotropic model."""
    reduced = np.hypot(*(first[:, None] - second).transpose(2, 0, 1)) / model.range
    shapes = {
        "exponential": np.exp(-3 * reduced),
        "gaussian": np.exp(-3 * reduced**2),
        "spherical": np.where(reduced < 1, 1 - 1.5 * reduced + 0.5 * reduced**3, 0),
    }
    return model.sill * shapes[model.shape.value]


def estimation_variance(
    model, wells, targets, weights, of_mean, linear=False, error_sd=0.0, block=None
):
    """The bracket of Loaiciga's eq. 7, at the weights that minimise it under eq. 9."""
    terms = 3 if linear else 1
    basis, wanted = (
        np.column_stack([np.ones(len(at)), (at - targets[0]) / model.range])[:, :terms]
        for at in (wells, targets)
    )
    if len(wells) < terms or np.linalg.matrix_rank(basis, 1e-7) < terms:
        return np.inf
    weights = weights / weights.sum()
    among = covariances(model, wells, wells) + (model.nugget + error_sd**2) * np.eye(len(wells))
    towards, wanted = covariances(model, wells, targets), wanted.T
    if of_mean:
        own = block or weights @ covariances(model, targets, targets) @ weights
        towards, wanted, weights = towards @ weights[:, None], wanted @ weights[:, None], [1.0]
    else:
        own = model.sill + model.nugget
    system = np.block([[among / model.sill, basis], [basis.T, np.zeros((terms, terms))]])
    shares = np.linalg.solve(system, np.vstack([towards / model.sill, wanted]))[: len(wells)]
    return float((own + (shares * (among @ shares - 2 * towards)).sum(axis=0)) @ weights)


def dense_filter(realizations, picks, errors, weights=1.0, taken=(), offered=None):
    """The textbook filter on the full covariance. Returns the picks, and the covariance after."""
    covariance, chosen = np.cov(realizations, rowvar=False), []
    errors = errors + np.zeros(len(covariance))
    allowed = np.ones(len(covariance), dtype=bool) if offered is None else offered.copy()
    least = 1e-10 * covariance.diagonal().max()
    for step in range(len(taken) + picks):
        point = taken[step] if step < len(taken) else None
        if point is None:
            removed = np.einsum(
                "ij,ij,i->j", covariance, covariance, weights + np.zeros(len(errors))
            )
            left = covariance.diagonal()
            point = (removed / np.maximum(left + errors, least) * allowed * (left > least)).argmax()
            chosen.append(int(point))
        allowed[point] = False
        covariance -= np.outer(
            covariance[point] / (covariance[point, point] + errors[point]), covariance[point]
        )
    return chosen, covariance
