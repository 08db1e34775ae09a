"""For a run that is too large: which setting is at fault, and what would fit.

The limits on cells, on stored values and on time steps follow one another, so advice that heeded
only the first would be refused by the next. The steps are measured on a coarse copy of the model.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from ...core.ensembles.ensemble import cells_to_store
from ...core.errors import InputError
from ...core.text import rounded, tr
from ...core.transport.flow import FlowSystem
from ...core.transport.lattice import Lattice
from ...core.transport.model import Model, TooLarge, fitting_size, most_cells
from ...core.transport.scheme import MOST_DECAY, ExplicitScheme
from ...core.transport.solver import MOST_STEPS, MOST_WORK, breaks
from ...job.job import Job

_CENTURY = 36_525.0
_FEWEST_CELLS = 2500


@dataclass(frozen=True)
class RunSize:
    """A job's most `cells`, and how many times `faster` than the given model its runs may be."""

    cells: float
    faster: float = 1.0

    @classmethod
    def of_plume(cls, times: int) -> RunSize:
        return cls(most_cells(times))

    @classmethod
    def of_calibration(cls, unknowns: int) -> RunSize:
        """The search may raise the conductivity and the dispersivities."""
        return cls(most_cells(1, 2 * unknowns), 30.0)

    @classmethod
    def of_ensemble(cls, job: Job) -> RunSize:
        """The fastest cell of the fastest realization sets the steps."""
        stored = cells_to_store(job.integer("TIME_COUNT"), job.integer("REALIZATIONS"))
        sill, spread = map(job.optional_number, ("SILL", "CONDUCTIVITY_SPREAD"))
        swing = 2.5 * (1.0 if sill is None else sill) ** 0.5 + 2.6 * (spread or 0.5)
        cells = max(stored, _FEWEST_CELLS) * job.integer("STRIDE") ** 2
        return cls(min(most_cells(1), cells), math.exp(min(swing, 20.0)))


@contextmanager
def advising(
    job: Job, model_at: Callable[[float | None], Model], demand: RunSize
) -> Iterator[None]:
    """Complete a `TooLarge`. `model_at` reads the model again on other cells, or the usual ones."""
    try:
        yield
    except TooLarge as refusal:
        size = job.optional_number("CELL_SIZE")
        try:
            model = model_at(None)
            if size is not None and size > model.aquifer.spacing:
                model = model_at(size)
            pace = max(_steps_a_day(model, job) * demand.faster, 1e-12)
        except InputError:
            raise refusal from None
        raise _advice(job, refusal, model, pace, demand) from None


def _steps_a_day(model: Model, job: Job) -> float:
    """The pace of the time steps where the flow is at its fastest."""
    lattice, pace, known = Lattice(model.aquifer.active, 1, np.float64), 0.0, None
    for period in FlowSystem(model.aquifer).periods(
        breaks(model, np.array([job.number("DURATION")]))
    ):
        job.advance(0.0)
        if period.flow is not known:
            known = period.flow
            pace = max(
                pace, 1 / float(ExplicitScheme(lattice, [model], [known]).longest_steps().min())
            )
    return pace


def _advice(job: Job, refusal: TooLarge, model: Model, pace: float, demand: RunSize) -> InputError:
    grid, duration = model.aquifer.grid, job.number("DURATION")
    coarse, size = model.aquifer.spacing, job.optional_number("CELL_SIZE") or model.aquifer.spacing
    # Dispersion sets steps as the square of the size, and the water quickens towards a well.
    power = 3 if model.aquifer.pumps else 2

    def longest(spacing: float) -> float:
        """The longest duration that surely fits on such cells."""
        finer = max(coarse / spacing, 1.0)
        steps = min(MOST_STEPS, MOST_WORK / (grid.size * finer**2))
        expected = pace * finer**power * (1.05 if finer == 1 else 2.0)
        return float(steps / max(expected, 1.3 * refusal.steps / duration * size / spacing))

    fitting = float(f"{max(fitting_size(refusal.grid, demand.cells), 1.05 * size):.3g}")
    while fitting < coarse and longest(fitting) < duration:
        fitting = min(float(f"{1.1 * fitting:.3g}"), coarse)
    if not refusal.steps or (size < coarse and longest(coarse) >= duration):
        remedy = tr("Use cells of {size} or larger.", size=fitting)
        return InputError(f"{refusal.problem} {remedy}", "CELL_SIZE")
    name, cause = _at_fault(job, model)
    remedy = tr(
        "As it is, a duration of up to {days} days would fit.",
        days=rounded(0.94 * longest(size), 2),
    )
    return InputError(f"{refusal.problem} {cause} {remedy}", name)


def _at_fault(job: Job, model: Model) -> tuple[str, str]:
    """Return the setting that is furthest beyond what real sites have, and what to check of it."""
    aquifer, solute = model.aquifer, model.solute
    side = max(aquifer.grid.shape) * aquifer.spacing
    conductivity = "CONDUCTIVITY_RASTER" if job.given("CONDUCTIVITY_RASTER") else "CONDUCTIVITY"
    excess = {
        "DURATION": max(job.number("DURATION") / _CENTURY, 1.0),
        "HALF_LIFE": solute.decay / MOST_DECAY * _CENTURY / MOST_STEPS,
        conductivity: float(aquifer.conductivity[aquifer.active].max()) / 1000,
        "GRADIENT": (job.optional_number("GRADIENT") or 0.0) / 0.1,
        "POROSITY": 0.01 / aquifer.porosity,
        "RETARDATION": 1 / solute.retardation,
        "ALPHA_L": solute.alpha_l / (side / 5),
        "ALPHA_T": solute.alpha_t / (side / 5),
        "DIFFUSION": solute.diffusion,
        "RECHARGE": abs(job.number("RECHARGE")) / 0.02,
        "PUMPING_WELLS": max((abs(each.rate) for each in aquifer.pumps), default=0.0) / 1e4,
        "SILL": math.exp(min((job.optional_number("SILL") or 0.0) - 4, 50.0)),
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
