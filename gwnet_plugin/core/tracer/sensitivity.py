"""Concentrations and their sensitivities, by the influence coefficient method (eq. 9)."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ..progress import SILENT, Progress
from ..transport import solver
from ..transport.boundaries import from_gradient
from ..transport.flow import FlowSystem, StressPeriod
from ..transport.model import Aquifer, Model, Pump, Solute, Source, check_size
from .experiment import AquiferParameter, Experiment, OperatingConditions, ParameterSet

STEP = 0.02
"""Each parameter is multiplied and divided by e to this power."""

_CURVE_TIMES = 100
_USUAL_WORK = 3e7


@dataclass(frozen=True, eq=False)
class Sensitivities:
    """`concentrations` is by time and cell. `slopes`, ∂C/∂ln θ, is by unknown, time and cell.

    `bends` is half the difference between the forward and the backward slope, as a share of the
    slope. `escaped` is the share of the tracer that crossed the domain's edge.
    """

    guess: ParameterSet
    concentrations: np.ndarray
    slopes: np.ndarray
    bends: np.ndarray
    escaped: float
    recovered: float
    runs: int


def model(experiment: Experiment, guess: ParameterSet) -> Model:
    """Pose eqs. 1 to 6. Heads are fixed round the edge, and a well is shared among four cells."""
    grid, active, operation = experiment.grid, experiment.active, experiment.operation
    pumps, sources = [], []
    kinds = (
        (experiment.injection, 1.0, operation.pumping_ends(experiment.extracted)),
        (experiment.extraction, -1.0, math.inf),
    )
    for wells, sign, end in kinds:
        for well in wells:
            fed = operation.tracer_mass / operation.injection_time / len(wells)
            spot = Source.at(grid, active, well, fed, False, 0.0, operation.injection_time)
            rates = sign * operation.pump_rate / len(wells) * spot.shares
            pumps += [Pump(int(cell), rate, 0.0, end) for cell, rate in zip(spot.cells, rates)]
            sources += [spot] * (sign > 0)
    aquifer = Aquifer(
        grid,
        active,
        np.full(grid.shape, guess.transmissivity / operation.thickness),
        operation.thickness,
        guess.porosity,
        from_gradient(grid, active, operation.flow_azimuth, operation.gradient),
        pumps=pumps,
        storage=guess.storage,
    )
    return Model(aquifer, Solute(guess.alpha_l, guess.alpha_t, guess.retardation), sources)


def stand_in(unknown: AquiferParameter, experiment: Experiment) -> tuple[AquiferParameter, float]:
    """Return the parameter whose sensitivity, times a sign, is exactly that of `unknown`.

    Eq. 3 holds porosity and retardation only as a product. With no natural flow, eq. 1 gives
    velocities that depend on T and S only through their ratio.
    """
    if unknown is AquiferParameter.POROSITY:
        return AquiferParameter.RETARDATION, 1.0
    if unknown is AquiferParameter.STORAGE and not experiment.operation.gradient:
        return AquiferParameter.TRANSMISSIVITY, -1.0
    return unknown, 1.0


def simulate_sensitivities(
    experiment: Experiment,
    guess: ParameterSet,
    unknowns: Sequence[AquiferParameter],
    progress: Progress = SILENT,
    step: float = STEP,
) -> Sensitivities:
    """Take central differences, with every run on the same steps of flow and of transport."""
    stand_ins = [stand_in(each, experiment) for each in unknowns]
    varied = list(dict.fromkeys(each for each, _ in stand_ins))
    factors = math.exp(step), math.exp(-step)
    guesses = [
        guess,
        *(guess.changed({each: guess[each] * factor}) for each in varied for factor in factors),
    ]
    times, size = experiment.operation.times, experiment.grid.size
    check_size(experiment.grid, len(times), len(guesses))
    models = [model(experiment, each) for each in guesses]
    concentrations = np.empty((len(times), size))
    slopes, squares = np.empty((len(unknowns), len(times), size)), np.zeros((2, len(varied)))
    flows = _flows(models, guesses, times, progress)
    for place, state in enumerate(
        solver.simulate(models, times, audit=True, flows=flows, progress=progress)
    ):
        values = state.concentrations.reshape(len(models), size)
        base, above, below = values[0], values[1::2], values[2::2]
        concentrations[place] = base
        for row, (each, sign) in enumerate(stand_ins):
            own = varied.index(each)
            slopes[row, place] = sign * (above[own] - below[own]) / (2 * step)
        squares += [((above + below - 2 * base) ** 2).sum(axis=1), ((above - below) ** 2).sum(1)]
        if balance := state.balance:
            escaped, recovered = balance.to_heads / balance.added, balance.to_wells / balance.added
    # What is left where a parameter has no effect is rounding.
    felt = squares[1] > (1e-9 * step) ** 2 * (concentrations**2).sum()
    rows = [varied.index(each) for each, _ in stand_ins]
    slopes *= felt[rows, None, None]
    bends = np.sqrt(felt * squares[0] / np.where(felt, squares[1], 1.0))[rows]
    return Sensitivities(guess, concentrations, slopes, bends, escaped, recovered, len(models))


def breakthroughs(
    experiment: Experiment, guess: ParameterSet, points: np.ndarray, progress: Progress = SILENT
) -> tuple[np.ndarray, np.ndarray]:
    """Return close times, and the concentrations by point and time, between the samples too."""
    operation = experiment.operation
    count = operation.time_count * math.ceil(_CURVE_TIMES / operation.time_count)
    times = np.linspace(0.0, operation.duration, count + 1)[1:]
    cells, shares = experiment.grid.surrounding(points, experiment.active)
    states = solver.simulate([model(experiment, guess)], times, progress=progress)
    values = [(each.concentrations.ravel()[cells] * shares).sum(axis=1) for each in states]
    return times, np.array(values).T


def _flows(
    models: Sequence[Model], guesses: Sequence[ParameterSet], times: np.ndarray, progress: Progress
) -> list[Iterable[StressPeriod]]:
    """Solve once for each flow that differs."""
    keys = [(each.transmissivity, each.storage) for each in guesses]
    stops, pace = solver.breaks(models[0], times), models[0].aquifer
    copies = {}
    for key in dict.fromkeys(keys):
        periods = FlowSystem(models[keys.index(key)].aquifer, progress).periods(stops, pace)
        copies[key] = list(itertools.tee(periods, keys.count(key)))
    return [copies[key].pop() for key in keys]


def work(
    operation: OperatingConditions,
    guess: ParameterSet,
    extracted: bool,
    area: float,
    spacing: float,
) -> float:
    """Estimate one run's steps times cells. The water at the wells sets the steps."""
    pores = operation.thickness * guess.porosity * guess.retardation * spacing**2
    pumping = math.inf if extracted else operation.pumping_ends(extracted)
    pumped = operation.pump_rate * min(pumping, operation.duration)
    drift = guess.transmissivity * operation.gradient * spacing * operation.duration
    spreading = 1 + (guess.alpha_l + guess.alpha_t) / spacing
    return area / spacing**2 * (240 + (pumped / 4 + 2 * drift) / pores * spreading)


def usual_cell_size(
    operation: OperatingConditions, guesses: Sequence[ParameterSet], extracted: bool, area: float
) -> float:
    """Return a round size that resolves αL, or else the finest that takes some seconds."""
    wanted = min(min(each.alpha_l, operation.reach(each, extracted) / 20) for each in guesses)
    power = math.floor(math.log10(wanted))
    sizes = (
        float(f"{step}e{each}")
        for each in itertools.count(power)
        for step in (1, 1.5, 2, 2.5, 4, 5)
    )
    return next(
        size
        for size in sizes
        if size > wanted / 1.5
        and max(work(operation, each, extracted, area, size) for each in guesses) <= _USUAL_WORK
    )
