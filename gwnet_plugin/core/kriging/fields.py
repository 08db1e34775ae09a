"""Gaussian random fields on a grid, by circulant embedding, and conditioned by kriging."""

from __future__ import annotations

import math

import numpy as np
from scipy import fft, linalg

from ..errors import InputError
from ..grid import Grid
from ..text import tr
from .covariance import Covariance

MOST_KNOWN_CELLS = 3000
_TOLERATED = 1e-3


class RandomField:
    """Fields with a mean of 0, which take the `known` values in the distinct `cells`.

    `distortion` is the largest error in their covariance, as a share of the variance. It is
    negligible unless the range is many times the grid.
    """

    def __init__(
        self,
        grid: Grid,
        model: Covariance,
        cells: np.ndarray | None = None,
        known: np.ndarray | None = None,
    ) -> None:
        self.shape = grid.shape
        margin = min(1.5 * model.range / float(grid.sides.min()), max(grid.shape))
        while True:
            self._size = tuple(
                fft.next_fast_len(side + math.ceil(margin), real=True) for side in grid.shape
            )
            self._spectrum, self.distortion = self._embedded(grid, model)
            margin *= 1.6
            if self.distortion < _TOLERATED or math.prod(self._size) > max(9 * grid.size, 100_000):
                break
        self._root = np.sqrt(self._spectrum)
        self._known = known
        if cells is not None and len(cells):
            self._places = np.divmod(cells, grid.shape[1])
            self._factor = self._among(len(cells))

    def draw(self, generator: np.random.Generator, mean: float = 0.0) -> np.ndarray:
        """Return departures from a `mean`, which together with it take the known values."""
        rows, columns = self.shape
        field = self._filtered(generator.standard_normal(self._size), self._root)
        if self._known is not None and len(self._known):
            duals = np.zeros(self._size)
            duals[self._places] = linalg.cho_solve(
                self._factor, self._known - mean - field[self._places], check_finite=False
            )
            field += self._filtered(duals, self._spectrum)
        return field[:rows, :columns]

    def _filtered(self, values: np.ndarray, gains: np.ndarray) -> np.ndarray:
        return fft.irfft2(fft.rfft2(values) * gains, self._size)

    def _embedded(self, grid: Grid, model: Covariance) -> tuple[np.ndarray, float]:
        """Return the spectrum on a torus, without its negative part, and the error of that."""

        def covariances(rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
            along, down = model.reduced(grid.axes)
            east, north = (np.add.outer(rows * down[at], columns * along[at]) for at in (0, 1))
            return model.sill * model.shape.correlate(np.hypot(east, north))

        wrapped = covariances(*(fft.fftfreq(side, 1 / side) for side in self._size))
        spectrum = np.maximum(fft.rfft2(wrapped).real, 0.0)
        spectrum *= model.sill / fft.irfft2(spectrum, self._size)[0, 0]
        rows, columns = np.arange(grid.shape[0]), np.arange(1 - grid.shape[1], grid.shape[1])
        errors = fft.irfft2(spectrum, self._size)[np.ix_(rows, columns)] - covariances(
            rows, columns
        )
        # A trace of nugget keeps a smooth model's kriging system solvable.
        nugget = max(model.nugget, 1e-8 * model.sill)
        return spectrum + nugget, float(np.abs(errors).max() / model.variance)

    def _among(self, count: int) -> tuple[np.ndarray, bool]:
        if count > MOST_KNOWN_CELLS:
            message = tr(
                "The measurements lie in {count} cells, and the limit is {most}. Use fewer, or "
                "larger cells.",
                count=count,
                most=MOST_KNOWN_CELLS,
            )
            raise InputError(message, "MEASUREMENTS")
        rows, columns = (np.subtract.outer(each, each) for each in self._places)
        return linalg.cho_factor(fft.irfft2(self._spectrum, self._size)[rows, columns])
