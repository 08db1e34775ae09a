"""A plain SciPy transport model: sparse LU for the flow, and implicit steps on one factorisation.

The grid is square, with fixed heads on its west and east faces. Advection is central and the
dispersion tensor is full, which is the most accurate that such a loop usually gets.
"""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu


class SparseLoop:
    """The difference and mean operators are built once, for all realizations."""

    def __init__(self, cells, spacing, fall, porosity, alpha_l, alpha_t, held):
        self.spacing, self.fall, self.porosity, self.held = spacing, fall, porosity, held
        self.alphas, self.cells = (alpha_l, alpha_t), cells
        one, shape = sparse.identity(cells), (cells - 1, cells)
        step, mean = (
            sparse.diags([-1.0, 1.0], [0, 1], shape),
            sparse.diags([0.5, 0.5], [0, 1], shape),
        )
        self.steps = [sparse.kron(one, step, "csr"), sparse.kron(step, one, "csr")]
        self.means = [sparse.kron(one, mean, "csr"), sparse.kron(mean, one, "csr")]
        self.across = [(self.means[at] @ self.means[1 - at].T).tocsr() for at in (0, 1)]
        self.slopes = [self.across[at] @ self.steps[1 - at] for at in (0, 1)]
        self.step, self.mean, self.slope = map(sparse.vstack, (self.steps, self.means, self.slopes))
        self.divergence = self.step.T.tocsr()
        column = np.arange(cells**2) % cells
        self.west, self.east = column == 0, column == cells - 1

    def run(self, conductivity, source, duration, steps, outputs):
        """`source` gives the concentration of the held cells at some times."""
        own, (alpha_l, alpha_t) = conductivity.ravel(), self.alphas
        links, ties = 1 / (self.mean @ (1 / own)), 2 * own * (self.west | self.east)
        matrix = self.divergence @ sparse.diags(links) @ self.step + sparse.diags(ties)
        heads = splu(matrix.tocsc()).solve(ties * self.west * self.fall)
        volume = self.porosity * self.spacing**2
        normal = -links * (self.step @ heads) / volume
        east, south = np.split(normal, 2)
        tangent = np.concatenate([self.across[0] @ south, self.across[1] @ east])
        speed = np.hypot(normal, tangent) + 1e-300
        longer = (alpha_l - alpha_t) / self.spacing * normal / speed
        fluxes = (
            sparse.diags(normal) @ self.mean
            - sparse.diags(alpha_t / self.spacing * speed + longer * normal) @ self.step
            - sparse.diags(longer * tangent) @ self.slope
        )
        change = sparse.diags(ties * self.east * heads / volume) - self.divergence @ fluxes
        free = np.ones(len(own))
        free[self.held] = 0
        system = sparse.identity(len(own)) + sparse.diags(free * duration / steps) @ change
        solve, state, kept = splu(system.tocsc()).solve, np.zeros(len(own)), []
        for number, values in enumerate(source((np.arange(steps) + 0.5) * duration / steps), 1):
            state[self.held] = values
            state = solve(state)
            if number % (steps // outputs) == 0:
                kept.append(state.reshape(self.cells, -1).copy())
        return np.array(kept)
