"""What a design's samples will tell of the parameters (eq. 8)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..transport.uncertainty import ParameterUncertainty
from .experiment import AquiferParameter

_COMBINATIONS = (
    (AquiferParameter.POROSITY, AquiferParameter.RETARDATION, 1.0),
    (AquiferParameter.TRANSMISSIVITY, AquiferParameter.STORAGE, -1.0),
    (AquiferParameter.TRANSMISSIVITY, AquiferParameter.POROSITY, -1.0),
    (AquiferParameter.TRANSMISSIVITY, AquiferParameter.RETARDATION, -1.0),
)


@dataclass(frozen=True, eq=False)
class ParameterPrecision:
    """Errors are those of ln θ, and so, while they are small, shares of each value.

    `jacobian` has ∂C/∂ln θ over σ, in a row for each sample. `alone` is from the samples alone, and
    `errors` and `correlations` count the prior too.
    """

    unknowns: Sequence[AquiferParameter]
    jacobian: np.ndarray
    alone: ParameterUncertainty
    covariance: np.ndarray

    @classmethod
    def of(
        cls, unknowns: Sequence[AquiferParameter], jacobian: np.ndarray, prior_sd: float
    ) -> ParameterPrecision:
        padded = np.vstack([jacobian, np.zeros((len(unknowns), len(unknowns)))])
        _, sizes, modes = np.linalg.svd(padded, full_matrices=False)
        sizes *= sizes > 1e-12 * sizes.max()
        covariance = modes.T / (sizes**2 + prior_sd**-2) @ modes
        return cls(unknowns, jacobian, ParameterUncertainty.of(padded), covariance)

    @property
    def errors(self) -> np.ndarray:
        return np.sqrt(self.covariance.diagonal())

    @property
    def correlations(self) -> np.ndarray:
        return np.clip(self.covariance / np.outer(self.errors, self.errors), -1, 1)

    @property
    def strengths(self) -> np.ndarray:
        """One over the error of each parameter, were it the only unknown."""
        return np.linalg.norm(self.jacobian, axis=0)

    def confused(self, among: np.ndarray) -> list[list[int]]:
        """Return the groups, among the marked parameters, that can make up for each other."""
        places = np.flatnonzero(among)
        groups = ParameterUncertainty.of(self.jacobian[:, places]).entangled if len(places) else []
        return [[int(places[each]) for each in group] for group in groups]

    def combinations(
        self, group: Sequence[int]
    ) -> list[tuple[AquiferParameter, AquiferParameter, float, float]]:
        """Return products and ratios in a group, θ₁ θ₂ᵖ, with p and their error."""
        places, found = {self.unknowns[each]: each for each in group}, []
        for first, second, power in _COMBINATIONS:
            if first in places and second in places:
                pair, weights = [places[first], places[second]], np.array([1.0, power])
                variance = weights @ self.covariance[np.ix_(pair, pair)] @ weights
                found.append((first, second, power, float(max(variance, 0.0)) ** 0.5))
        return found
