"""The layers that say where new wells may go."""

from __future__ import annotations

from ..core.inputs.candidates import OfferedPoints
from ..core.text import tr
from .areas import Area
from .frame import Frame
from .job import Job
from .vectors import VectorInput


def read_offered(
    layer: VectorInput, cost_field: str, frame: Frame, domain: Area, exclusions: Area
) -> OfferedPoints:
    points = layer.points(frame.crs, cost_field)
    return OfferedPoints.in_domain(layer.job, points, cost_field, frame, domain, exclusions)


def read_exclusions(job: Job, frame: Frame, domain: Area) -> Area:
    exclusions = VectorInput(job, "EXCLUSIONS").area(frame.crs)
    if job.given("EXCLUSIONS") and not exclusions.geometry.intersects(domain.geometry):
        job.warn(
            tr("None of these areas touches the domain, so nothing is excluded."), "EXCLUSIONS"
        )
    return exclusions
