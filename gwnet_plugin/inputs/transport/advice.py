"""For a run that is too large: which setting is at fault, and what would fit."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager

from ...core.errors import InputError
from ...core.text import rounded, tr
from ...core.transport.limits import RunLimits, RunSize, steps_a_day
from ...core.transport.model import Model, TooLarge
from ...core.transport.scheme import MOST_DECAY
from ...core.transport.solver import MOST_STEPS
from ...job import Job
from ..domain import GriddedDomain
from ..vectors import VectorInput
from .scenario import read_scenario

_CENTURY = 36_525.0


@contextmanager
def advising(job: Job, usual_cells: int, run: RunSize) -> Iterator[None]:
    """Within this, a run that is too large is refused with settings that would fit."""
    try:
        yield
    except TooLarge as refusal:
        size, duration = job.optional_number("CELL_SIZE"), job.number("DURATION")
        try:
            model = _model_on(job, None, usual_cells)
            if size is not None and size > model.aquifer.spacing:
                model = _model_on(job, size, usual_cells)
            pace = max(steps_a_day(model, duration, job) * run.faster, 1e-12)
        except InputError:
            raise refusal from None
        limits = RunLimits(refusal, model, pace, duration, size or model.aquifer.spacing)
        if fitting := limits.fitting_cell_size(run.cells):
            remedy = tr("Use cells of {size} or larger.", size=fitting)
            raise InputError(f"{refusal.problem} {remedy}", "CELL_SIZE") from None
        name, cause = _at_fault(job, model)
        remedy = tr(
            "As it is, a duration of up to {days} days would fit.",
            days=rounded(0.94 * limits.longest_duration(limits.size), 2),
        )
        raise InputError(f"{refusal.problem} {cause} {remedy}", name) from None


def _model_on(job: Job, cell_size: float | None, usual_cells: int) -> Model:
    """Read the model again on other cells, or on the usual ones."""
    quiet = job.trial(CELL_SIZE=cell_size)
    sources = VectorInput(quiet, "SOURCES")
    domain = GriddedDomain.read(quiet, sources, usual_cells)
    return read_scenario(quiet, domain, sources).model


def _at_fault(job: Job, model: Model) -> tuple[str, str]:
    """Return the setting that is furthest beyond what real sites have, and what to check of it."""
    aquifer, solute = model.aquifer, model.solute
    side = max(aquifer.grid.shape) * aquifer.spacing
    conductivity = "CONDUCTIVITY_RASTER" if job.given("CONDUCTIVITY_RASTER") else "CONDUCTIVITY"
    excess = {
        "DURATION": max(job.number("DURATION") / _CENTURY, 1.0),
        "HALF_LIFE": solute.decay / MOST_DECAY * _CENTURY / MOST_STEPS,
        conductivity: float(aquifer.conductivity[aquifer.active].max()) / 1000,
        "GRADIENT": job.number("GRADIENT") / 0.1,
        "POROSITY": 0.01 / aquifer.porosity,
        "RETARDATION": 1 / solute.retardation,
        "ALPHA_L": solute.alpha_l / (side / 5),
        "ALPHA_T": solute.alpha_t / (side / 5),
        "DIFFUSION": solute.diffusion,
        "RECHARGE": abs(job.number("RECHARGE")) / 0.02,
        "PUMPING_WELLS": max((abs(each.rate) for each in aquifer.pumps), default=0.0) / 1e4,
        "SILL": math.exp(min(job.number("SILL") - 4, 50.0)),
    }
    name = max(excess, key=excess.__getitem__)
    if name == "DURATION":
        return name, tr("Check that the duration is in days.")
    if name == "HALF_LIFE":
        return name, tr("So short a half-life needs very short steps. Check that it is in days.")
    return name, tr(
        "This setting is far from what aquifers have, and makes the steps very short. Check it and "
        "its unit: lengths are those of the CRS, and times are days."
    )
