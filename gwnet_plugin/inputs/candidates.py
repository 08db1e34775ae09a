"""The user's places for new wells, and what a well costs at each."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..core.attributes import Points
from ..core.errors import InputError
from ..core.grid import Grid
from ..core.text import listed, tr
from ..job import Area, Job
from .frame import Frame, no_overlap
from .vectors import VectorInput

_MOST_CELLS_OFFERED = 60_000


@dataclass(frozen=True, eq=False)
class OfferedPoints:
    """Every point of `CANDIDATES`, in working coordinates. Only the rows `ids` may be drilled."""

    points: np.ndarray
    features: list[int]
    ids: np.ndarray
    costs: np.ndarray

    @classmethod
    def read(
        cls, layer: VectorInput, cost_field: str, frame: Frame, domain: Area, exclusions: Area
    ) -> OfferedPoints:
        job, points = layer.job, layer.points(frame.crs)
        if not points.features:
            message = tr(
                "The layer has no candidates. Add points, or leave it unset to use every cell."
            )
            raise InputError(message, "CANDIDATES")
        inside = domain.contains(points.coordinates)
        if not inside.any():
            message = no_overlap(points.coordinates, np.vstack(domain.rings()))
            raise InputError(message, "CANDIDATES")
        if not inside.all():
            message = tr(
                "{count} candidate(s) outside the domain were left out: features {ids}.",
                count=(~inside).sum(),
                ids=listed(np.array(points.features)[~inside].tolist()),
            )
            job.warn(message, "CANDIDATES")
        working = replace(points, coordinates=frame.to_working(points.coordinates))
        return cls.among(job, working, cost_field, inside, exclusions.contains(points.coordinates))

    @classmethod
    def among(
        cls, job: Job, points: Points, cost_field: str, inside: np.ndarray, closed: np.ndarray
    ) -> OfferedPoints:
        """Offer the points `inside` the site and not `closed`. With no field, costs are 0."""
        features = np.array(points.features, dtype=int)
        if excluded := features[inside & closed].tolist():
            message = tr(
                "{count} candidate(s) in the exclusions were left out: features {ids}.",
                count=len(excluded),
                ids=listed(excluded),
            )
            job.warn(message, "CANDIDATES")
        ids, costs = np.flatnonzero(inside & ~closed), np.zeros(len(features))
        if cost_field:
            usual = job.value("WELL_COST")
            costs[ids] = [cost_of(points.values[cost_field][at], usual, features[at]) for at in ids]
        return cls(points.coordinates, points.features, ids, costs)

    def usable(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Return the coordinates, costs and feature ids of the points that may be drilled."""
        features = np.array(self.features, dtype=int)
        return self.points[self.ids], self.costs[self.ids], features[self.ids]


def read_exclusions(job: Job, frame: Frame, domain: Area) -> Area:
    exclusions = VectorInput(job, "EXCLUSIONS").area(frame.crs)
    if job.given("EXCLUSIONS") and not exclusions.intersects(domain):
        message = tr("None of these areas touches the domain, so nothing is excluded.")
        job.warn(message, "EXCLUSIONS")
    return exclusions


def offered_cells(job: Job, grid: Grid, allowed: np.ndarray, unit: str) -> np.ndarray:
    """Return the centres of the `allowed` cells, thinned evenly where they are very many."""
    stride = math.ceil(math.sqrt(np.count_nonzero(allowed) / _MOST_CELLS_OFFERED))
    if stride > 1:
        thinned = np.zeros_like(allowed)
        thinned[stride // 2 :: stride, stride // 2 :: stride] = True
        allowed = allowed & thinned
        spacing = stride * float(grid.sides[0])
        job.say(tr("The candidates are {spacing} {unit} apart.", spacing=spacing, unit=unit))
    return grid.centres(np.flatnonzero(allowed))


def check_budget_has_costs(job: Job, cost_field: str | None) -> None:
    if job.given("BUDGET") and not cost_field and not job.given("WELL_COST"):
        message = tr(
            "A budget needs costs. Set COST_FIELD, a field of the candidates, or WELL_COST."
        )
        raise InputError(message, "BUDGET")


def cost_of(
    value: Any,
    usual: float | None,
    feature: int,
    names: tuple[str, str] = ("COST_FIELD", "WELL_COST"),
) -> float:
    """`names` are the parameters of the field, and of the `usual` cost."""
    if value in (None, "") and usual is not None:
        return usual
    try:
        cost = float(value)
    except (TypeError, ValueError):
        cost = math.nan
    if not 0 <= cost < math.inf:
        message = tr(
            "Feature {feature} has the cost “{value}”. Give every candidate a plain number of 0 or "
            "more; {usual} stands in for empty ones.",
            feature=feature,
            value="" if value is None else value,
            usual=names[1],
        )
        raise InputError(message, names[0])
    return cost
