"""The user's places for new wells, and what a well costs at each."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core.errors import InputError
from ..core.inputs.frame import no_overlap
from ..core.text import listed, tr
from .frame import Frame
from .job import Job
from .vectors import Area, VectorInput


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
        """Without a `cost_field`, the costs are 0."""
        job, points = layer.job, layer.points(frame.crs, cost_field)
        if not points.features:
            raise InputError(
                tr("The layer has no candidates. Add points, or leave it unset to use every cell."),
                "CANDIDATES",
            )
        inside = domain.contains(points.coordinates)
        if not inside.any():
            raise InputError(
                no_overlap(points.coordinates, np.vstack(domain.rings())), "CANDIDATES"
            )
        excluded = inside & exclusions.contains(points.coordinates)
        features = np.array(points.features)
        if not inside.all():
            message = tr(
                "{count} candidate(s) outside the domain were left out: features {ids}.",
                count=(~inside).sum(),
                ids=listed(features[~inside].tolist()),
            )
            job.warn(message, "CANDIDATES")
        warn_excluded(job, features[excluded])
        ids, costs = np.flatnonzero(inside & ~excluded), np.zeros(len(features))
        if cost_field:
            usual = job.optional_number("WELL_COST")
            costs[ids] = [cost_of(points.values[cost_field][at], usual, features[at]) for at in ids]
        return cls(frame.to_working(points.coordinates), points.features, ids, costs)


def warn_excluded(job: Job, features: np.ndarray) -> None:
    if len(features):
        message = tr(
            "{count} candidate(s) in the exclusions were left out: features {ids}.",
            count=len(features),
            ids=listed(features.tolist()),
        )
        job.warn(message, "CANDIDATES")


def read_exclusions(job: Job, frame: Frame, domain: Area) -> Area:
    exclusions = VectorInput(job, "EXCLUSIONS").area(frame.crs)
    if job.given("EXCLUSIONS") and not exclusions.geometry.intersects(domain.geometry):
        job.warn(
            tr("None of these areas touches the domain, so nothing is excluded."), "EXCLUSIONS"
        )
    return exclusions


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
