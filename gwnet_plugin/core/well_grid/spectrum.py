"""The spectrum of concentration in a random aquifer (eqs. 19, 20 and 27)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np


class Spectrum(Protocol):
    def __call__(self, *k: np.ndarray) -> np.ndarray:
        """Return the density at wave numbers of 0 or more, which broadcast together."""

    def folded(self) -> Spectrum:
        """Return the mean of the spectrum over the signs of each wave number."""

    def band(self, lengths: np.ndarray, spacings: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return wave numbers, by axis, below which it is flat and above which it is spent."""


@dataclass(frozen=True)
class Heterogeneity:
    """ln K has the covariance `variance` · exp(−|h/`scales`|). The dispersivities are local."""

    variance: float
    scales: Sequence[float]
    alpha_l: float
    alpha_t: float

    def spectrum(self, k1: np.ndarray, k2: np.ndarray, k3: np.ndarray) -> np.ndarray:
        """Eq. 27."""
        first, second, third = self.scales
        spread = 1 + (k1 * first) ** 2 + (k2 * second) ** 2 + (k3 * third) ** 2
        return self.variance * first * second * third / math.pi**2 / spread**2


@dataclass(frozen=True, eq=False)
class ConcentrationSpectrum:
    """Scc = (G₁ − k₁ k·G/|k|²)² Sff / (k₁² + [αL k₁² + αT (k₂² + k₃²)]²), which is eq. 19.

    It is quadratic in the mean gradient G, so its mean over the domain needs only `moments`, the
    mean of G Gᵀ.
    """

    aquifer: Heterogeneity
    moments: np.ndarray

    def __call__(self, *k: np.ndarray) -> np.ndarray:
        k1, k2, k3 = k
        across = k2**2 + k3**2
        size = k1**2 + across
        size = np.where(size > 0, size, np.inf)
        parts = across, -k1 * k2, -k1 * k3
        drive = sum(
            self.moments[i, j] * parts[i] * parts[j] for i, j in zip(*np.nonzero(self.moments))
        )
        damping = k1**2 + (self.aquifer.alpha_l * k1**2 + self.aquifer.alpha_t * across) ** 2
        return drive / size**2 * self.aquifer.spectrum(k1, k2, k3) / np.maximum(damping, 1e-300)

    def folded(self) -> ConcentrationSpectrum:
        return replace(self, moments=np.diag(self.moments.diagonal()))

    def band(self, lengths: np.ndarray, spacings: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        scales = np.array(self.aquifer.scales)
        longest = max(lengths.max(), scales.max())
        # The spectrum has a ridge on k₁ = 0, which is only αT (k₂² + k₃²) wide.
        low = 0.02 / longest * np.array([min(1.0, 50 * self.aquifer.alpha_t / longest), 1, 1])
        return low, 100 * max(1.0, (2 * math.pi * scales / spacings).max()) / scales
