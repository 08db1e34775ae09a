"""The user's numbers for an aquifer, its flow, and a tracer test in it."""

from __future__ import annotations

import numpy as np

from ...core.errors import InputError
from ...core.text import percent, rounded, tr
from ...core.tracer.experiment import OperatingConditions
from ...job.job import Job

USUAL_CONDUCTIVITY = 10.0
_LIKE_METRES_A_SECOND = 0.01
_PAPERS_VARIANCE = 0.69
PAPERS_RANGE = 0.4
"""Of the site's side."""


def read_plane(job: Job) -> tuple[float, float] | None:
    """Return the azimuth and the gradient of a uniform flow, if it is given."""
    if not job.given("GRADIENT"):
        if job.given("FLOW_AZIMUTH"):
            job.warn(tr("The direction plays no part without GRADIENT."), "FLOW_AZIMUTH")
        return None
    if job.number("GRADIENT") and not job.given("FLOW_AZIMUTH"):
        raise InputError(tr("A gradient needs a direction. Give one."), "FLOW_AZIMUTH")
    return job.optional_number("FLOW_AZIMUTH") or 0.0, job.number("GRADIENT")


def conductivities(
    job: Job, mask: np.ndarray, usual: float, known: np.ndarray | None
) -> np.ndarray:
    """Return a conductivity for each cell. `known` has a raster's in the cells of `mask`."""
    values, name = np.full(mask.shape, usual), "CONDUCTIVITY"
    if known is not None:
        name = "CONDUCTIVITY_RASTER"
        if bad := int((~(known > 1e-20)).sum()):
            message = tr(
                "{count} cell(s) of the domain ({share}) have no conductivity above 0. Fill the "
                "raster, or cut those places out of the domain.",
                count=bad,
                share=percent(100 * bad / len(known)),
            )
            raise InputError(message, name)
        values[mask] = known
    warn_of_seconds(job, values[mask], name)
    return values


def warn_of_seconds(job: Job, conductivities: np.ndarray, name: str) -> None:
    if 0 < (middle := float(np.median(conductivities))) < _LIKE_METRES_A_SECOND:
        message = tr(
            "{value} looks like a conductivity in m/s, but it is read as a length a day. If it is "
            "in m/s, multiply it by 86,400.",
            value=rounded(middle),
        )
        job.warn(message, name)


def assumed_variation(
    job: Job, sill: float | None, reach: float | None, area: float
) -> tuple[float, float]:
    """Fill in the sill and the range of ln K from the paper, for a site of this `area`."""
    sill = _PAPERS_VARIANCE if sill is None else sill
    reach = PAPERS_RANGE * area**0.5 if reach is None else reach
    message = tr(
        "The variation of ln K is not fully given, so a sill of {sill} and a range of {range} are "
        "used, after the example of Herrera and others. Set those of your site.",
        sill=sill,
        range=rounded(reach),
    )
    job.warn(message)
    return sill, reach


def read_operation(job: Job) -> OperatingConditions:
    gradient, azimuth = job.optional_number("GRADIENT"), job.optional_number("FLOW_AZIMUTH")
    if gradient and azimuth is None:
        raise InputError(tr("A gradient needs a direction. Give one."), "FLOW_AZIMUTH")
    if azimuth is not None and not gradient:
        job.warn(tr("The direction plays no part without GRADIENT."), "FLOW_AZIMUTH")
    if not gradient and not job.given("EXTRACTION"):
        message = tr(
            "With no extraction and no gradient, only the injected water moves the tracer, so this "
            "is a radial test. For a natural-gradient test, give GRADIENT and FLOW_AZIMUTH."
        )
        job.warn(message, "GRADIENT")
    return OperatingConditions(
        job.number("THICKNESS"),
        job.number("PUMP_RATE"),
        job.number("TRACER_MASS"),
        job.number("INJECTION_TIME"),
        job.number("DURATION"),
        job.integer("TIME_COUNT"),
        job.optional_number("PUMP_TIME"),
        azimuth or 0.0,
        gradient or 0.0,
    )
