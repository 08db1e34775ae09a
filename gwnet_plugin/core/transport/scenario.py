"""A model with the settings that it was built from, so that they can be varied."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from .boundaries import from_gradient
from .model import Model
from .quantities import Quantity


@dataclass(frozen=True, eq=False)
class Scenario:
    """`plane` is the azimuth and the gradient, if those fix the heads.

    `implied` is the part of the recharge that only makes the flow follow a raster of heads.
    """

    model: Model
    plane: tuple[float, float] | None = None
    implied: np.ndarray | float = 0.0

    def value(self, quantity: Quantity) -> float:
        """A raster counts as its geometric mean, and several sources as the strongest."""
        aquifer, solute = self.model.aquifer, self.model.solute
        if quantity is Quantity.CONDUCTIVITY:
            return float(np.exp(np.log(aquifer.conductivity[aquifer.active]).mean()))
        if quantity is Quantity.SOURCE:
            return max(source.strength for source in self.model.sources if not source.injected)
        if quantity is Quantity.HALF_LIFE:
            return math.log(2) / solute.decay if solute.decay else math.inf
        if quantity in (Quantity.FLOW_AZIMUTH, Quantity.GRADIENT):
            return self.plane[quantity is Quantity.GRADIENT] if self.plane else math.nan
        return float(getattr(solute, quantity.value))

    def varied(self, values: Mapping[Quantity, float]) -> Model:
        aquifer, solute, sources = self.model.aquifer, self.model.solute, self.model.sources
        wanted = {each: values.get(each, self.value(each)) for each in Quantity}
        if Quantity.CONDUCTIVITY in values:
            factor = values[Quantity.CONDUCTIVITY] / self.value(Quantity.CONDUCTIVITY)
            recharge = aquifer.recharge + (factor - 1) * self.implied
            aquifer = replace(
                aquifer, conductivity=aquifer.conductivity * factor, recharge=recharge
            )
        if Quantity.FLOW_AZIMUTH in values or Quantity.GRADIENT in values:
            plane = wanted[Quantity.FLOW_AZIMUTH], wanted[Quantity.GRADIENT]
            aquifer = replace(aquifer, fixed=from_gradient(aquifer.grid, aquifer.active, *plane))
        if Quantity.SOURCE in values:
            factor = values[Quantity.SOURCE] / self.value(Quantity.SOURCE)
            sources = [
                each if each.injected else replace(each, strength=each.strength * factor)
                for each in sources
            ]
        solute = replace(
            solute,
            alpha_l=wanted[Quantity.ALPHA_L],
            alpha_t=wanted[Quantity.ALPHA_T],
            decay=math.log(2) / wanted[Quantity.HALF_LIFE],
        )
        return Model(aquifer, solute, sources)
