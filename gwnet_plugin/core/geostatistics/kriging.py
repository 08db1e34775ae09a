"""Simple, ordinary and universal kriging, at points or over blocks.

With C the covariances among the wells, F their trend functions, and c and f the same for a target,

    estimate = fᵀβ + cᵀC⁻¹(z − Fβ),    β = (FᵀC⁻¹F)⁻¹FᵀC⁻¹z
    variance = C₀ − cᵀC⁻¹c + uᵀ(FᵀC⁻¹F)⁻¹u,    u = f − FᵀC⁻¹c.

Everything is worked in units of the sill, so the scale of the values does not matter.
"""

from __future__ import annotations

import os
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cached_property

import numpy as np
from scipy import linalg
from scipy.spatial import cKDTree
from scipy.spatial.distance import cdist

from ..errors import InputError
from ..progress import SILENT, Progress
from ..text import tr
from .covariance import Covariance, Shape
from .samples import Samples

MOST_FOR_ONE_SYSTEM = 1500
"""With more wells than this, each target uses only its nearest `NEIGHBOURS`."""

NEIGHBOURS = 32
MOST_NEIGHBOURS = 200
_JITTER = 1e-11
_COINCIDENT = 1e-9


class Kriging:
    """Kriging from `samples`. With a known `mean` it is simple kriging, and has no trend.

    `block` holds the two edges of a block, as rows; targets are then the blocks' centres.
    """

    def __init__(
        self,
        samples: Samples,
        model: Covariance,
        neighbours: int | None = None,
        mean: float | None = None,
        block: np.ndarray | None = None,
    ) -> None:
        self.samples, self.model, self.mean = samples, model, mean
        self.neighbours = _neighbours(neighbours, len(samples))
        self._wells = model.reduced(samples.points - samples.centre)
        self._values = samples.values - (mean or 0.0)
        self._nugget = model.nugget / model.sill
        self._block, self._prior = None, 1 + self._nugget
        if block is not None:
            # Gauss-Legendre points, 4 by 4 as in gstat. A nugget averages out over a block.
            nodes, weights = np.polynomial.legendre.leggauss(4)
            offsets = model.reduced(
                np.array(np.meshgrid(nodes, nodes)).reshape(2, -1).T / 2 @ block
            )
            weights = np.outer(weights, weights).ravel() / 4
            self._block = list(zip(offsets, weights))
            self._prior = weights @ model.shape.correlate(cdist(offsets, offsets)) @ weights

    def predict(
        self, targets: np.ndarray, progress: Progress = SILENT
    ) -> tuple[np.ndarray, np.ndarray]:
        """Return the estimate and the kriging variance at each target."""
        batch = self._batch
        results = np.empty((2, len(targets)))

        def work(start: int) -> None:
            some = targets[start : start + batch]
            results[:, start : start + batch] = (
                self._from_neighbours(some) if self.neighbours else self._from_all(some)
            )

        starts = range(0, len(targets), batch)
        workers = min(os.cpu_count() or 1, 4) if self.neighbours else 1
        with ThreadPoolExecutor(workers) as pool:
            for first in range(0, len(starts), 8):
                progress.advance(first / len(starts))
                list(pool.map(work, starts[first : first + 8]))
        return self._rescaled(*results)

    def leave_one_out(self, progress: Progress = SILENT) -> tuple[np.ndarray, np.ndarray]:
        """Return each sample's estimate from all the others, and its kriging variance."""
        if self.neighbours:
            parts, batch = [], self._batch
            for start in range(0, len(self.samples), batch):
                progress.advance(start / len(self.samples))
                parts.append(self._from_neighbours(self.samples.points[start : start + batch], 1))
            return self._rescaled(*np.hstack(parts))
        # The error is (Pz)_i / P_ii and its variance 1 / P_ii, for P = C⁻¹ less its trend part.
        whitener, dual, _, trend, _ = self._system
        diagonal = np.maximum((whitener**2).sum(axis=0) - (trend**2).sum(axis=0), 1e-300)
        return self._rescaled(self._values - dual / diagonal, 1 / diagonal)

    @property
    def _batch(self) -> int:
        """As many targets as keep the working arrays in the processor's cache."""
        return (
            300_000 // self.neighbours**2 + 1
            if self.neighbours
            else min(max(250_000 // len(self.samples), 512), 20_000)
        )

    def _rescaled(
        self, estimates: np.ndarray, variances: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        return estimates + (self.mean or 0.0), self.model.sill * np.maximum(variances, 0.0)

    def _basis(self, points: np.ndarray) -> np.ndarray:
        return self.samples.basis(points)[..., : None if self.mean is None else 0]

    def _among(self, distances: np.ndarray) -> np.ndarray:
        """Turn the distances among wells into C."""
        matrix = self.model.shape.correlate(distances)
        diagonal = np.arange(matrix.shape[-1])
        matrix[..., diagonal, diagonal] += self._nugget + _JITTER
        return matrix

    def _towards(self, targets: np.ndarray, wells: np.ndarray | None = None) -> np.ndarray:
        """Return c for each target: from all wells, or from its own row of `wells`."""

        def distances(at: np.ndarray) -> np.ndarray:
            return (
                cdist(at, self._wells)
                if wells is None
                else np.linalg.norm(wells - at[:, None], axis=-1)
            )

        if self._block:
            correlate = self.model.shape.correlate
            return np.sum(
                [weight * correlate(distances(targets + offset)) for offset, weight in self._block],
                axis=0,
            )
        apart = distances(targets)
        on_a_well = apart < _COINCIDENT if self._nugget and apart.min() < _COINCIDENT else None
        towards = self.model.shape.correlate(apart)
        if on_a_well is not None:
            towards[on_a_well] += self._nugget
        return towards

    @cached_property
    def _system(self) -> tuple[np.ndarray, ...]:
        """L⁻¹ for C = LLᵀ; C⁻¹(z − Fβ); β; then R⁻ᵀFᵀC⁻¹ and R⁻¹, for FᵀC⁻¹F = RᵀR."""
        lower = linalg.cholesky(self._among(cdist(self._wells, self._wells)), lower=True)
        whitener = np.asfortranarray(linalg.lapack.dtrtri(lower, lower=1)[0])
        whitened = whitener @ self._values
        span, factor = np.linalg.qr(whitener @ self._basis(self.samples.points))
        inverse = np.linalg.inv(factor)
        dual = whitener.T @ (whitened - span @ (span.T @ whitened))
        return whitener, dual, inverse @ (span.T @ whitened), span.T @ whitener, inverse

    def _from_all(self, targets: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        whitener, dual, coefficients, trend, inverse = self._system
        towards, basis = (
            self._towards(self.model.reduced(targets - self.samples.centre)),
            self._basis(targets),
        )
        products = towards @ np.vstack([dual, trend]).T
        unexplained = basis @ inverse - products[:, 1:]
        whitened = linalg.blas.dtrmm(1.0, whitener, towards.T, lower=1, overwrite_b=1).T
        explained = np.einsum("ij,ij->i", whitened, whitened)
        return basis @ coefficients + products[:, 0], self._prior - explained + (
            unexplained**2
        ).sum(axis=1)

    @cached_property
    def _tree(self) -> cKDTree:
        return cKDTree(self._wells)

    def _from_neighbours(self, targets: np.ndarray, skip: int = 0) -> tuple[np.ndarray, np.ndarray]:
        count, reduced = self.neighbours, self.model.reduced(targets - self.samples.centre)
        nearest = self._tree.query(reduced, count + skip)[1][:, skip:]
        wells, basis = self._wells[nearest], self._basis(self.samples.points[nearest])
        east, north = (axis[:, :, None] - axis[:, None, :] for axis in np.moveaxis(wells, -1, 0))
        size = count + basis.shape[-1]
        # The small negative corner keeps the system regular where the neighbours lie on a line.
        matrix = np.tile(-1e-14 * np.eye(size), (len(targets), 1, 1))
        matrix[:, :count, :count] = self._among(np.sqrt(east * east + north * north))
        matrix[:, :count, count:], matrix[:, count:, :count] = basis, basis.swapaxes(1, 2)
        right = np.hstack([self._towards(reduced, wells), self._basis(targets)])
        weights = np.linalg.solve(matrix, right[..., None])[..., 0]
        estimates = (weights[:, :count] * self._values[nearest]).sum(axis=1)
        return estimates, self._prior - (weights * right).sum(axis=1)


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
    if model.shape is not Shape.GAUSSIAN or len(samples) < 2:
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
