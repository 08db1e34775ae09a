"""What measurements tell of parameters, to first order: V = σ² (JᵀJ)⁻¹."""

from __future__ import annotations

import itertools
from dataclasses import dataclass

import numpy as np

_UNSEEN = 1e-4
_ENTANGLED = 0.95


@dataclass(frozen=True, eq=False)
class ParameterUncertainty:
    """`errors` are standard errors; infinite where the measurements leave a parameter free.

    `idle` marks the parameters that change no measurement at all.
    """

    errors: np.ndarray
    correlations: np.ndarray
    idle: np.ndarray

    @classmethod
    def of(cls, jacobian: np.ndarray, scatter: float = 1.0) -> ParameterUncertainty:
        """`jacobian` has a row for each measurement, in units of `scatter`.

        >>> ParameterUncertainty.of(np.array([[1.0, 2, 0], [2, 4, 0], [0, 0, 4]])).errors
        array([ inf,  inf, 0.25])
        """
        sizes = np.sqrt((jacobian**2).sum(axis=0))
        idle = sizes <= 1e-7 * sizes.max(initial=0.0)
        sizes = np.where(idle, np.inf, sizes)
        levels, modes = np.linalg.eigh((jacobian / sizes).T @ (jacobian / sizes))
        unseen = levels < _UNSEEN**2
        free = (modes[:, unseen] ** 2).sum(axis=1) > 1e-4
        covariance = modes / np.maximum(levels, _UNSEEN**2) @ modes.T
        spreads = np.sqrt(covariance.diagonal())
        errors = scatter * np.sqrt((modes[:, ~unseen] ** 2 / levels[~unseen]).sum(axis=1)) / sizes
        return cls(np.where(free, np.inf, errors), covariance / np.outer(spreads, spreads), idle)

    @property
    def entangled(self) -> list[list[int]]:
        """Return the groups of parameters that can make up for each other."""
        groups = [{place} for place in range(len(self.errors))]
        free = np.isinf(self.errors) & ~self.idle
        for first, second in itertools.combinations(range(len(groups)), 2):
            least = 0.3 if free[first] and free[second] else _ENTANGLED
            if abs(self.correlations[first, second]) > least:
                joined = groups[first] | groups[second]
                groups = [
                    joined if place in joined else group for place, group in enumerate(groups)
                ]
        return [
            sorted(group)
            for place, group in enumerate(groups)
            if len(group) > 1 and min(group) == place
        ]
