"""The user's model as a Monte Carlo study: what varies between realizations, and how much."""

from __future__ import annotations

from ...core.ensembles.ensemble import cells_to_store
from ...core.ensembles.monte_carlo import MonteCarlo, SourceNoise
from ...core.ensembles.spread import ParameterSpread
from ...core.text import tr
from ...core.transport.limits import RunSize
from ...core.transport.model import output_times
from ...core.transport.scenario import Scenario
from ...job import Job
from .conductivities import ConductivityStatistics
from .parameters import USUAL_AZIMUTH_SPREAD, USUAL_CONDUCTIVITY_SPREAD, USUAL_SOURCE_SPREAD


def read_run_size(job: Job) -> RunSize:
    stored = cells_to_store(job.integer("TIME_COUNT"), job.integer("REALIZATIONS"))
    sill, spread = map(job.optional_number, ("SILL", "CONDUCTIVITY_SPREAD"))
    return RunSize.of_ensemble(stored, job.integer("STRIDE"), sill, spread)


def read_monte_carlo(job: Job, scenario: Scenario, varied: ConductivityStatistics) -> MonteCarlo:
    spreads = _spreads(job, 0 if varied.cells is None else len(varied.cells))
    return MonteCarlo(
        scenario.model,
        output_times(job.number("DURATION"), job.integer("TIME_COUNT")),
        job.integer("REALIZATIONS"),
        varied.covariance,
        SourceNoise(*map(job.number, ("SOURCE_TREND", "SOURCE_VARIANCE", "SOURCE_SCALE"))),
        job.flag("RANDOM_LEAK"),
        varied.cells,
        varied.known,
        job.integer("STRIDE"),
        job.integer("SEED"),
        ParameterSpread(*spreads, scenario.plane, scenario.implied, job.given("SOURCE_SPREAD")),
    )


def _spreads(job: Job, measured_cells: int) -> tuple[float, float, float]:
    """Return the spreads of the source, the direction and the conductivity.

    One that is not set is that of a first guess, unless another setting has already decided it:
    a `SILL` of 0 asks for no variation, a source that is held at a concentration stays at it, and
    `SOURCE_VARIANCE` is the source's whole variance.
    """
    guessed, sloping = job.optional_number("SILL") != 0, bool(job.number("GRADIENT"))
    strength = any(map(job.given, ("SOURCE_RATE", "RATE_FIELD"))) and not job.number(
        "SOURCE_VARIANCE"
    )
    source = job.number("SOURCE_SPREAD", USUAL_SOURCE_SPREAD * (guessed and strength))
    azimuth = job.number("AZIMUTH_SPREAD", USUAL_AZIMUTH_SPREAD * guessed)
    usual = USUAL_CONDUCTIVITY_SPREAD * guessed / (1 + measured_cells) ** 0.5
    if not sloping and job.number("AZIMUTH_SPREAD"):
        message = tr("It plays no part, because only the flow of a gradient can be turned.")
        job.warn(message, "AZIMUTH_SPREAD")
    return source, azimuth * sloping, job.number("CONDUCTIVITY_SPREAD", usual)
