"""How far the flow along one plume may be from the regional flow of a uniform model."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from .misfit import Misfit
from .model import Model

PAPERS_RANGE = 0.4
"""The range of ln K in the example of Herrera and others, as a share of the site's side."""

_MOST_INFERRED = 4.0


@dataclass(frozen=True)
class PathHeterogeneity:
    """ln K has the variance `sill` and the practical `range`; the plume has this `length`."""

    sill: float
    range: float
    length: float
    inferred: bool = False

    @classmethod
    def of(
        cls, model: Model, misfit: Misfit, scatter: float, sill: float | None, reach: float | None
    ) -> PathHeterogeneity:
        """`scatter` is the variance of ln concentration about the fit.

        A sill that is not given is what measurement error leaves of it. That is a rule of thumb,
        which the benchmarks test.
        """
        grid, seen = model.aquifer.grid, misfit.seen
        source = max(model.sources, key=lambda each: (not each.injected, each.strength))
        offsets = seen.points[seen.detected & ~seen.is_head] - source.shares @ grid.centres(
            source.cells
        )
        return cls(
            float(np.clip(scatter - misfit.error_sd**2, 0, _MOST_INFERRED))
            if sill is None
            else sill,
            reach or PAPERS_RANGE * float(model.aquifer.active.sum() * grid.cell_area) ** 0.5,
            float(np.hypot(*offsets.T).max()),
            sill is None,
        )

    @property
    def deviations(self) -> tuple[float, float]:
        """The standard deviations of the plume's ln speed, and of its direction in degrees.

        They are √X₁₁ / L and √X₂₂ / L, the first-order variances of a particle's displacement in
        two dimensions, with τ = L / I for the integral scale I. A short plume has 3/8 and 1/8 of
        the sill:

        >>> speed, direction = PathHeterogeneity(1.0, 100.0, 0.0).deviations
        >>> round(speed**2, 2), round(math.radians(direction) ** 2, 2)
        (0.37, 0.12)
        """
        tau = max(3 * self.length / self.range, 0.02)
        first = math.log(tau) + np.euler_gamma + float(special.exp1(tau))
        second = 1.5 - 3 * (1 - (1 + tau) * math.exp(-tau)) / tau**2
        along, across = 2 * tau - 3 * first + second, first - second
        return (self.sill * along) ** 0.5 / tau, math.degrees((self.sill * across) ** 0.5 / tau)
