"""What the user asks of a design, and the objective that stands for it."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from enum import Enum
from typing import Any

import numpy as np

from ..text import tr

MOST_WELLS = 500
USUAL_WELLS = 10
_ROUNDING = 1 + 1e-12


class Criterion(Enum):
    MEAN = "mean"
    MAP = "map"
    WEIGHTED = "weighted"

    @property
    def label(self) -> str:
        return (
            tr("Variance of the mean over the site"),
            tr("Mean variance of the map"),
            tr("Weighted mean variance of the map"),
        )[list(Criterion).index(self)]


@dataclass(frozen=True)
class DesignOptions:
    """`loss` is Ψ. `budget` and `new_wells` are upper limits, and so is `target_variance`."""

    loss: float | None = None
    budget: float | None = None
    new_wells: int | None = None
    target_variance: float | None = None

    @property
    def seeks_least_variance(self) -> bool:
        return self.loss is None and self.target_variance is None

    def total(self, cost: float, variance: float) -> float:
        """What is minimised: eq. 7, or the cost of meeting a target, or else the variance."""
        return variance if self.seeks_least_variance else cost + (self.loss or 0.0) * variance

    def objective(self, costs: np.ndarray) -> Objective:
        budget = math.inf if self.budget is None else self.budget
        affordable = int(np.searchsorted(np.cumsum(np.sort(costs)), budget * _ROUNDING, "right"))
        most = min(self.new_wells or MOST_WELLS, affordable)
        if self.seeks_least_variance:
            return Objective(0.0, 1.0, budget, most)
        if self.target_variance is None:
            return Objective(1.0, self.loss or 0.0, budget, most)
        # Of two designs that cost the same, the one with less variance wins.
        least = costs[costs > 0].min() if costs.any() else 1.0
        loss = self.loss or 1e-7 * least / self.target_variance
        ceiling = most * costs.max() + least + loss * self.target_variance
        return Objective(1.0, loss, budget, most, self.target_variance, ceiling)


@dataclass(frozen=True)
class Objective:
    """Σ Kᵢ Xᵢ + Ψ V (eq. 7) within the budget (eq. 8), with a weight on each term.

    A design that misses `target` scores above `ceiling`, and so above any that meets it.
    """

    per_cost: float
    per_variance: float
    budget: float = math.inf
    most: int = MOST_WELLS
    target: float = math.inf
    ceiling: float = 0.0

    @property
    def heeds_cost(self) -> bool:
        return bool(self.per_cost) or self.budget < math.inf

    def affords(self, cost: Any) -> Any:
        return cost <= self.budget * _ROUNDING

    def value(self, cost: Any, variance: Any) -> Any:
        """Score designs, one or an array of them. Lower is better."""
        value = (
            self.per_variance * variance
            if self.per_variance
            else np.where(np.isinf(variance), np.inf, 0.0)
        )
        if self.per_cost:
            value = value + self.per_cost * cost
        if self.target < math.inf:
            missed = self.ceiling * (1 + variance / self.target)
            value = np.where(variance > self.target, missed, value)
        return np.where(self.affords(cost), value, np.inf) if self.budget < math.inf else value

    def to_beat(self, cost: float, variance: float) -> float:
        """The score below which a design is better by more than rounding."""
        lower = variance * (1 - 1e-9)
        return float(
            self.value(cost * (1 - 1e-14), variance if lower <= self.target < variance else lower)
        )

    def without_target(self, cost: float) -> Objective:
        """For a fixed number of wells, a bare target gives way to the least variance at `cost`."""
        if self.per_variance * self.target < 1e-6 * self.ceiling:
            return Objective(0.0, 1.0, cost)
        return replace(self, target=math.inf)
