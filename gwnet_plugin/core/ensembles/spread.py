"""How far a model's source strength, flow direction and mean conductivity may be from the truth."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from ..transport.boundaries import from_gradient
from ..transport.model import Model

_STEPS = 1.2207440846057595 ** -np.arange(1.0, 4.0)
"""Powers of the root of x⁴ = x + 1, whose multiples fill the unit cube evenly."""

_TAIL = 0.005
"""The share of each tail of the normal distribution that is never drawn."""


@dataclass(frozen=True, eq=False)
class ParameterSpread:
    """Standard deviations between realizations: of ln strength, of degrees, and of mean ln K.

    `plane` and `implied` are those of the `Scenario`. Only the flow of a plane can be turned.
    Sources that are held at a concentration vary only if `held`.
    """

    source: float = 0.0
    azimuth: float = 0.0
    conductivity: float = 0.0
    plane: tuple[float, float] | None = None
    implied: np.ndarray | float = 0.0
    held: bool = True

    def varied(self, model: Model, seed: int, number: int) -> tuple[Model, float]:
        """Return one realization of the model, and what was added to its ln K.

        The three normal scores follow an evenly spread sequence from a random start, so that any
        run of realizations covers their range.
        """
        shares = (np.random.default_rng([seed, 0, 4]).random(3) + number * _STEPS) % 1
        strength, turn, level = special.ndtri(_TAIL + (1 - 2 * _TAIL) * shares)
        aquifer, sources = model.aquifer, model.sources
        if self.azimuth and self.plane:
            azimuth, gradient = self.plane[0] + self.azimuth * turn, self.plane[1]
            fixed = from_gradient(aquifer.grid, aquifer.active, azimuth, gradient)
            aquifer = replace(aquifer, fixed=fixed)
        if shift := self.conductivity * float(level):
            aquifer = replace(
                aquifer,
                conductivity=aquifer.conductivity * math.exp(shift),
                recharge=aquifer.recharge + math.expm1(shift) * self.implied,
            )
        if self.source:
            scores: np.ndarray = np.full(len(sources), strength)
            if sum(not each.injected for each in sources) > 1:
                # Half of the variance is common, so that it does not average out over many sources.
                own = np.random.default_rng([seed, number, 3]).standard_normal(len(sources))
                scores = (scores + own) / math.sqrt(2)
            sources = [
                each
                if each.injected or (each.fixed and not self.held)
                else replace(each, strength=each.strength * factor)
                for each, factor in zip(sources, np.exp(self.source * scores).tolist())
            ]
        return Model(aquifer, model.solute, sources), shift
