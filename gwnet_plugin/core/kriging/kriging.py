"""Simple, ordinary and universal kriging, at points or over blocks.

With C the covariances among the wells, F their trend functions, and c and f the same for a target,

    estimate = fᵀβ + cᵀC⁻¹(z − Fβ),    β = (FᵀC⁻¹F)⁻¹FᵀC⁻¹z
    variance = C₀ − cᵀC⁻¹c + uᵀ(FᵀC⁻¹F)⁻¹u,    u = f − FᵀC⁻¹c.

Everything is worked in units of the sill, so the scale of the values does not matter.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, partial

import numpy as np
from scipy import linalg
from scipy.spatial import cKDTree
from scipy.spatial.distance import cdist

from ..errors import InputError
from ..linear import times
from ..progress import SILENT, Progress
from ..text import tr
from .covariance import Covariance, VariogramShape
from .patches import ChebyshevBox, patches
from .samples import Samples

MOST_FOR_ONE_SYSTEM = 1500
"""With more wells than this, each target uses only its nearest `NEIGHBOURS`."""

NEIGHBOURS = 32
MOST_NEIGHBOURS = 200
_COINCIDENT = 1e-9
_JITTER = 1e-11
_PATCH = 4096
_PATCH_TOLERANCE = 1e-7


class Kriging:
    """Kriging from `samples`. With a known `mean` it is simple kriging, and has no trend.

    `block` holds the two edges of a block, as rows; targets are then the blocks' centres.
    `error_sd` is an error of measuring, which the samples have and the targets do not.
    """

    def __init__(
        self,
        samples: Samples,
        model: Covariance,
        neighbours: int | None = None,
        mean: float | None = None,
        block: np.ndarray | None = None,
        error_sd: float = 0.0,
    ) -> None:
        self.samples, self.model, self.mean = samples, model, mean
        self.neighbours = _neighbours(neighbours, len(samples))
        self._wells = self._reduced(samples.points)
        self._values = samples.values - (mean or 0.0)
        self._nugget = model.nugget / model.sill
        self._noise = self._nugget + error_sd**2 / model.sill + _JITTER
        self._block, self._prior = None, 1 + self._nugget
        if block is not None:
            # Gauss-Legendre points, 4 by 4 as in gstat. A nugget averages out over a block.
            nodes, shares = np.polynomial.legendre.leggauss(4)
            offsets = model.reduced(
                np.array(np.meshgrid(nodes, nodes)).reshape(2, -1).T / 2 @ block
            )
            weights = np.outer(shares, shares).ravel() / 4
            self._block = list(zip(offsets, weights))
            self._prior = weights @ model.shape.correlate(cdist(offsets, offsets)) @ weights

    def predict(
        self, targets: np.ndarray, progress: Progress = SILENT
    ) -> tuple[np.ndarray, np.ndarray]:
        """Return the estimate and the kriging variance at each target."""
        return self._by_patch(
            targets, self._from_neighbours if self.neighbours else self._from_all, progress
        )

    def leave_one_out(self, progress: Progress = SILENT) -> tuple[np.ndarray, np.ndarray]:
        """Return each sample's estimate from all the others, and its kriging variance."""
        if self.neighbours:
            return self._by_patch(
                self.samples.points, partial(self._from_neighbours, skip=1), progress
            )
        # The error is (Pz)_i / P_ii and its variance 1 / P_ii, for P = C⁻¹ less its trend part.
        whitener, dual, _, trend, _ = self._system
        diagonal = np.maximum((whitener**2).sum(axis=0) - (trend**2).sum(axis=0), 1e-300)
        return self._rescaled(self._values - dual / diagonal, 1 / diagonal)

    def inverse(self) -> np.ndarray:
        """Return the inverse of [[C, F], [Fᵀ, 0]], in sills, for all the wells."""
        basis = self._basis(self.samples.points)
        corner = np.zeros((basis.shape[1],) * 2)
        return linalg.inv(np.block([[self._among(self._wells), basis], [basis.T, corner]]))

    def right_sides(self, targets: np.ndarray) -> np.ndarray:
        """Return [c, f] for each target. Times `inverse`, it gives the kriging weights."""
        return np.hstack([self._towards(self._reduced(targets), self._wells), self._basis(targets)])

    def _by_patch(
        self, targets: np.ndarray, solve: Callable[[np.ndarray], np.ndarray], progress: Progress
    ) -> tuple[np.ndarray, np.ndarray]:
        size = _PATCH
        if self.neighbours:
            # Where targets are sparser than wells, each brings its own neighbours to the patch.
            fresh = min(2 * len(self.samples) / max(len(targets), 1), self.neighbours)
            size = int(min(300_000 / self.neighbours**2, 400 / fresh)) + 1
        results, done = np.empty((2, len(targets))), 0
        for rows in patches(self._reduced(targets), size):
            progress.advance(done / len(targets))
            results[:, rows] = solve(targets[rows])
            done += len(rows)
        return self._rescaled(*results)

    def _reduced(self, points: np.ndarray) -> np.ndarray:
        return self.model.reduced(points - self.samples.centre)

    def _rescaled(
        self, estimates: np.ndarray, variances: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        return estimates + (self.mean or 0.0), self.model.sill * np.maximum(variances, 0.0)

    def _basis(self, points: np.ndarray) -> np.ndarray:
        return self.samples.basis(points)[..., : None if self.mean is None else 0]

    def _among(self, wells: np.ndarray) -> np.ndarray:
        """Return C."""
        matrix = self.model.shape.correlate(cdist(wells, wells))
        matrix[np.diag_indices(len(wells))] += self._noise
        return matrix

    def _towards(self, targets: np.ndarray, wells: np.ndarray) -> np.ndarray:
        """Return c, a row for each target."""
        if self._block:
            correlate = self.model.shape.correlate
            towards = np.zeros((len(targets), len(wells)))
            for offset, weight in self._block:
                towards += weight * correlate(cdist(targets + offset, wells))
            return towards
        apart = cdist(targets, wells)
        on_a_well = apart < _COINCIDENT
        towards = self.model.shape.correlate(apart)
        towards[on_a_well] += self._nugget
        return towards

    @cached_property
    def _system(self) -> tuple[np.ndarray, ...]:
        """L⁻¹ for C = LLᵀ; C⁻¹(z − Fβ); β; then R⁻ᵀFᵀC⁻¹ and R⁻¹, for FᵀC⁻¹F = RᵀR."""
        lower = linalg.cholesky(self._among(self._wells), lower=True)
        whitener = np.asfortranarray(linalg.lapack.dtrtri(lower, lower=1)[0])
        whitened = whitener @ self._values
        span, factor = np.linalg.qr(whitener @ self._basis(self.samples.points))
        inverse = np.linalg.inv(factor)
        dual = whitener.T @ (whitened - span @ (span.T @ whitened))
        return whitener, dual, inverse @ (span.T @ whitened), span.T @ whitener, inverse

    def _from_all(self, targets: np.ndarray) -> np.ndarray:
        """Krige a patch from all the wells, by the short cut where that saves work and is exact.

        Across a patch, c is smooth for every well but the near ones, and those at a spherical
        model's range. So c is a blend of a few vectors, and the work per target falls from the
        square of the wells to the square of those vectors. Some targets are checked the long way.
        """
        reduced = self._reduced(targets)
        box = ChebyshevBox(reduced)
        margin = max(np.hypot(*offset) for offset, _ in self._block) if self._block else 0.0
        least, greatest = box.reach(self._wells)
        rough = least <= 1.3 * box.size + margin
        if self.model.shape is VariogramShape.SPHERICAL:
            rough |= (least <= 1 + margin) & (greatest >= 1 - margin)
        if 1.5 * (rough.sum() + ChebyshevBox.knot_count) < min(len(self._wells), len(targets) / 3):
            vectors = np.vstack(
                [
                    np.flatnonzero(rough)[:, None] == np.arange(len(rough)),
                    self._towards(box.knots(), self._wells) * ~rough,
                ]
            )
            blend = np.hstack([self._towards(reduced, self._wells[rough]), box.weights()])
            results = self._solve(targets, vectors, blend)
            some = [*reduced.argmin(axis=0), *reduced.argmax(axis=0), *range(0, len(targets), 300)]
            exact = self._solve(targets[some], self._towards(reduced[some], self._wells))
            if (
                np.abs(results[:, some] - exact).max(axis=1)
                <= _PATCH_TOLERANCE * np.array([self._values.std(), 1])
            ).all():
                return results
        return self._solve(targets, self._towards(reduced, self._wells))

    def _solve(
        self, targets: np.ndarray, vectors: np.ndarray, blend: np.ndarray | None = None
    ) -> np.ndarray:
        """Return estimates and variances, for c = `vectors` or c = `blend` @ `vectors`."""
        whitener, dual, coefficients, trend, inverse = self._system
        products = times(vectors, np.vstack([dual, trend]).T)
        whitened = linalg.blas.dtrmm(1.0, whitener, vectors.T, lower=1, overwrite_b=1).T
        if blend is None:
            explained = np.einsum("ij,ij->i", whitened, whitened)
        else:
            products = times(blend, products)
            explained = np.einsum("ij,ij->i", times(blend, times(whitened, whitened.T)), blend)
        basis = self._basis(targets)
        of_trend = ((basis @ inverse - products[:, 1:]) ** 2).sum(axis=1)
        return np.array([basis @ coefficients + products[:, 0], self._prior - explained + of_trend])

    @cached_property
    def _tree(self) -> cKDTree:
        return cKDTree(self._wells)

    def _from_neighbours(self, targets: np.ndarray, skip: int = 0) -> np.ndarray:
        """Krige each target of a patch from its nearest wells, after the first `skip`."""
        count, reduced = self.neighbours, self._reduced(targets)
        nearest = self._tree.query(reduced, count + skip)[1][:, skip:]
        # Each target's system is cut from one that holds all the patch's wells, and the trend.
        shared, places = np.unique(nearest, return_inverse=True)
        wells, basis = self._wells[shared], self._basis(self.samples.points[shared])
        terms = basis.shape[1]
        # The small negative corner keeps the system regular where the neighbours lie on a line.
        whole = np.block([[self._among(wells), basis], [basis.T, -1e-14 * np.eye(terms)]])
        rows = np.hstack(
            [
                places.reshape(nearest.shape),
                np.tile(len(shared) + np.arange(terms), (len(targets), 1)),
            ]
        )
        right = np.take_along_axis(
            np.hstack([self._towards(reduced, wells), self._basis(targets)]), rows, axis=1
        )
        matrices = whole.take(rows[:, :, None] * len(whole) + rows[:, None, :])
        weights = np.linalg.solve(matrices, right[..., None])[..., 0]
        estimates = (weights[:, :count] * self._values[nearest]).sum(axis=1)
        return np.array([estimates, self._prior - (weights * right).sum(axis=1)])


def least_error(model: Covariance) -> float:
    """Return the `error_sd` that keeps updates of a Gaussian model's systems accurate."""
    lacking = 1e-6 * model.sill - model.nugget if model.shape is VariogramShape.GAUSSIAN else 0.0
    return max(lacking, 0.0) ** 0.5


def _neighbours(asked: int | None, wells: int) -> int:
    """Return the size of the moving neighbourhood, or 0 for one system of all the wells."""
    if (asked and asked < wells) or wells > MOST_FOR_ONE_SYSTEM:
        if asked and not 4 <= asked <= MOST_NEIGHBOURS:
            message = tr(
                "{count} neighbours cannot be used. Give 4 to {most}, or leave it unset.",
                count=asked,
                most=MOST_NEIGHBOURS,
            )
            raise InputError(message, "NEIGHBOURS")
        return asked or NEIGHBOURS
    return 0


def steadied(model: Covariance, samples: Samples) -> Covariance:
    """Give a Gaussian model the least nugget with which it does not swing wildly between wells.

    The model forces a very smooth surface through every well. The swings are bounded by the
    roughness rᵀC⁻¹r of the residuals r, which is about their number where the model suits them.
    """
    if model.shape is not VariogramShape.GAUSSIAN or len(samples) < 2:
        return model
    wells = model.reduced(samples.points - samples.centre)
    some = np.argsort(np.hypot(*(wells - np.median(wells, axis=0)).T), kind="stable")[
        :MOST_FOR_ONE_SYSTEM
    ]
    levels, modes = np.linalg.eigh(model.shape.correlate(cdist(wells[some], wells[some])))
    energies = (modes.T @ samples.residuals[some]) ** 2
    for share in [0.0, *np.logspace(-9, 0, 19)]:
        nugget = max(model.nugget, share * model.sill)
        roughness = (energies / (np.maximum(levels, 0.0) + nugget / model.sill + _JITTER)).sum()
        if roughness <= 10 * energies.sum():
            break
    return replace(model, nugget=nugget)
