"""How much an ensemble varies the user's source strength, flow direction and mean conductivity."""

from __future__ import annotations

from ...core.errors import InputError
from ...core.text import tr
from ...job.job import Job

USUAL_SOURCE = 0.7
USUAL_AZIMUTH = 12.0
USUAL_CONDUCTIVITY = 0.5
MOST = {"SOURCE_SPREAD": 3.0, "AZIMUTH_SPREAD": 90.0, "CONDUCTIVITY_SPREAD": 2.0}


def read_spreads(job: Job, measured_cells: int = 0) -> tuple[float, float, float]:
    """Return the spreads of the source, the direction and the conductivity.

    One that is not set is that of a first guess, unless another setting has already decided it:
    a `SILL` of 0 asks for no variation, a source that is held at a concentration stays at it, and
    `SOURCE_VARIANCE` is the source's whole variance.
    """
    guessed, sloping = job.optional_number("SILL") != 0, bool(job.optional_number("GRADIENT"))
    strength = any(map(job.given, ("SOURCE_RATE", "RATE_FIELD"))) and not job.number(
        "SOURCE_VARIANCE"
    )
    usual = (
        USUAL_SOURCE * (guessed and strength),
        USUAL_AZIMUTH * guessed,
        USUAL_CONDUCTIVITY * guessed / (1 + measured_cells) ** 0.5,
    )
    source, azimuth, conductivity = (_spread(job, *each) for each in zip(MOST, usual))
    if not sloping and job.optional_number("AZIMUTH_SPREAD"):
        message = tr("It plays no part, because only the flow of a gradient can be turned.")
        job.warn(message, "AZIMUTH_SPREAD")
    return source, azimuth * sloping, conductivity


def _spread(job: Job, name: str, usual: float) -> float:
    if (value := job.optional_number(name)) is None:
        return usual
    if not 0 <= value <= MOST[name]:
        message = tr(
            "{value} cannot be used. Give a number from {least} to {most}.",
            value=value,
            least=0,
            most=MOST[name],
        )
        raise InputError(message, name)
    return value
