"""The sampled wells, and their kriging system as one after another is retired.

With P the inverse of the bordered system, removing the well p gives the same map as changing its
value to its estimate from the others, that is by δ = −(Pz)ₚ / Pₚₚ. So a target with right side r
changes by λδ, where λ = rᵀP[:, p], and its variance rises by λ² / Pₚₚ. P loses one rank.
"""

from __future__ import annotations

import copy
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..kriging.covariance import Covariance
from ..kriging.kriging import Kriging, least_error
from ..kriging.plume import held_between
from ..kriging.samples import Samples
from ..linear import add_product, blend, times

_LEAST_PIVOT = 1e-6


@dataclass(frozen=True, eq=False)
class MonitoringNetwork:
    """`measured` and `required` have an entry for each well; several may share a sample's place.

    Such a place takes their mean, or their `highest`. `mean` is that of simple kriging.
    Where the map returns to `clean` water, the samples are kriged with their non-detects `imputed`.
    """

    samples: Samples
    measured: np.ndarray
    required: np.ndarray
    model: Covariance
    standard: float | None = None
    mean: float | None = None
    highest: bool = False
    imputed: Samples | None = None
    clean: float | None = None

    def __len__(self) -> int:
        return len(self.measured)

    @cached_property
    def values(self) -> np.ndarray:
        """Each well's value on the scale of the transform."""
        return self.samples.transform.forward(self.measured)

    @property
    def points(self) -> np.ndarray:
        return self.samples.points[self.samples.place]

    def merged(self, wells: np.ndarray) -> float:
        return float(self.measured[wells].max() if self.highest else self.measured[wells].mean())

    def kriging(self, kept: np.ndarray | None = None) -> Kriging:
        """Krige from the wells marked `kept`, with the model and the transform of them all."""
        samples = self.imputed or self.samples
        if kept is not None:
            places, place = np.unique(samples.place[kept], return_inverse=True)
            measured = samples.measured[places]
            for row in np.flatnonzero(np.isin(places, samples.place[~kept])):
                measured[row] = self.merged(kept & (samples.place == places[row]))
            samples = replace(
                samples, points=samples.points[places], measured=measured, place=place, limits=None
            )
        return Kriging(samples, self.model, mean=self.mean, error_sd=least_error(self.model))


@dataclass(frozen=True, eq=False)
class RetirementStep:
    """What retiring `well` does.

    With λ = r · `column`, estimates move by λ `change` and variances by λ² `rise`. Estimates are
    then held within `limits`.
    """

    well: int
    column: np.ndarray
    change: float
    rise: float
    limits: np.ndarray


class RemainingWells:
    """The wells that are still `active`."""

    def __init__(self, network: MonitoringNetwork) -> None:
        self.network, self.kriging = network, network.kriging()
        self.active = np.ones(len(network), dtype=bool)
        self._inverse = np.ascontiguousarray(self.kriging.inverse())
        self._place = network.samples.place
        self._values = np.zeros(len(self._inverse))
        self._values[: len(network.samples)] = self.kriging.samples.values - (network.mean or 0.0)
        self._weights = np.ascontiguousarray(
            times(self._inverse, self.kriging.right_sides(network.points).T)
        )
        self._refresh()

    def copy(self) -> RemainingWells:
        other = copy.copy(self)
        other.active, other._values = self.active.copy(), self._values.copy()
        other._inverse, other._weights = self._inverse.copy(), self._weights.copy()
        return other

    @property
    def retirable(self) -> np.ndarray:
        """Mark the wells that are not required, and without which kriging still works."""
        spare = (self._inverse.diagonal()[self._place] > _LEAST_PIVOT) | ~self.alone
        return self.active & ~self.network.required & spare & (self.active.sum() > 1)

    @property
    def limits(self) -> np.ndarray:
        return self._limits(self._values, self._counts)

    def from_others(self) -> tuple[np.ndarray, np.ndarray]:
        """Return each active well's estimate from the other active ones, and its variance."""
        estimates = self._values[self._place] + self._changes + (self.network.mean or 0.0)
        return estimates, self._rises

    def at_retired(self, wells: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return the estimates at the retired wells, now and with each of `wells` gone too."""
        weights = self._weights[:, ~self.active]
        now = blend(self._values, weights) + (self.network.mean or 0.0)
        return now, now + weights[self._place[wells]] * self._changes[wells, None]

    def step(self, well: int) -> RetirementStep:
        place, change = self._place[well], float(self._changes[well])
        values, counts = self._values.copy(), self._counts.copy()
        values[place] += change
        counts[place] -= 1
        column = self._inverse[place].copy()
        return RetirementStep(
            well, column, change, float(self._rises[well]), self._limits(values, counts)
        )

    def retire(self, step: RetirementStep) -> None:
        place = self._place[step.well]
        self.active[step.well] = False
        self._values[place] += step.change
        if step.rise:
            shares = -step.column[:, None] / step.column[place]
            add_product(self._inverse, shares, step.column[None])
            add_product(self._weights, shares, self._weights[place][None].copy())
            self._inverse[place] = self._inverse[:, place] = 0.0
        self._refresh()

    def _limits(self, values: np.ndarray, counts: np.ndarray) -> np.ndarray:
        mean = self.network.mean
        known = values[: len(counts)][counts > 0]
        known = known if mean is None else np.append(known, 0.0) + mean
        limits = held_between(known, self.network.samples.transform.scale)
        return limits if self.network.clean is None else np.maximum(limits, self.network.clean)

    def _refresh(self) -> None:
        network, place = self.network, self._place
        self._counts = np.bincount(place[self.active], minlength=len(network.samples))
        self.alone = self._counts[place] <= 1
        self.dual = blend(self._values, self._inverse)
        pivots = np.maximum(self._inverse.diagonal()[place], _LEAST_PIVOT)
        self._changes = -self.dual[place] / pivots
        self._rises = np.where(self.alone, network.model.sill / pivots, 0.0)
        sharing = np.flatnonzero(self.active & ~self.alone)
        rest = [
            network.merged(sharing[(place[sharing] == place[at]) & (sharing != at)])
            for at in sharing
        ]
        levels = network.samples.transform.forward(np.array(rest)) - (network.mean or 0.0)
        self._changes[sharing] = levels - self._values[place[sharing]]
