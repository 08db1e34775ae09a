"""Run a batch of models side by side, with the same time steps."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ..progress import SILENT, Progress
from ..text import rounded, tr
from .correction import FluxCorrection, steps_between
from .flow import Flow, FlowSystem, StressPeriod
from .forcing import Factors, SourceTerms
from .lattice import Lattice
from .model import Model, TooLarge
from .scheme import ExplicitScheme

MOST_STEPS = 2_000_000
MOST_WORK = 2e11
"""Steps times cells, in one model."""

_FEWEST_STEPS = 240
_VALUES_AT_ONCE = 200_000


@dataclass(frozen=True)
class MassBalance:
    """Masses since time 0, as concentration times volume. `present` counts the sorbed phase too.

    Each term is summed on its own, so `error` is a true check.
    """

    added: float
    to_heads: float
    to_wells: float
    to_surface: float
    stored: float
    decayed: float
    present: float
    turnover: float

    @property
    def error(self) -> float:
        """What is unaccounted for, over all that the sources put in."""
        gone = self.to_heads + self.to_wells + self.to_surface + self.stored + self.decayed
        return abs(self.added - gone - self.present) / self.turnover if self.turnover else 0.0


@dataclass(frozen=True, eq=False)
class Snapshot:
    """A raster for each model. `flow` and `balance` are those of the first; `steps` are so far."""

    time: float
    concentrations: np.ndarray
    heads: Sequence[np.ndarray]
    flow: Flow
    balance: MassBalance | None
    steps: int


def breaks(model: Model, times: np.ndarray) -> list[float]:
    """Return the output times, and each time before the last at which something switches."""
    switches = {at for each in model.sources for at in (each.start, each.end)}
    switches |= {at for each in model.aquifer.pumps for at in (each.start, each.end)}
    return sorted({*map(float, times), *(moment for moment in switches if 0 < moment < times[-1])})


def simulate(
    models: Sequence[Model],
    times: np.ndarray,
    factors: Factors = None,
    quick: bool = False,
    audit: bool = False,
    flows: Sequence[Iterable[StressPeriod]] | None = None,
    progress: Progress = SILENT,
) -> Iterator[Snapshot]:
    """Yield the state at each of the rising `times`, from clean ground at time 0.

    The models share their grid and the times of their sources and pumps. `audit` keeps the mass
    balance of the first. `flows` saves solving for flows that are known. A `quick` run is in single
    precision, and is corrected less often.
    """
    batch = _Batch(models, float(times[-1]), quick, audit, factors, progress)
    stops, known = breaks(models[0], times), None
    series: Sequence[Iterable[StressPeriod]] = flows or [
        FlowSystem(model.aquifer, progress).periods(stops, models[0].aquifer) for model in models
    ]
    for periods in zip(*series):
        first = periods[0]
        if first.flow is not known:
            known = first.flow
            batch.use([each.flow for each in periods], first)
        batch.advance(first.start, first.stop)
        if first.stop in times:
            heads = [each.heads for each in periods]
            yield Snapshot(
                first.stop, batch.rasters(), heads, first.flow, batch.balance(), batch.steps
            )


def check_steps(model: Model, steps: float) -> None:
    grid = model.aquifer.grid
    if steps <= (most := min(MOST_STEPS, MOST_WORK / grid.size)):
        return
    text = tr(
        "The run would take {steps} steps, and the limit on {cells} cells is {most}.",
        steps=rounded(steps),
        cells=float(grid.size),
        most=rounded(most),
    )
    raise TooLarge(text, tr("Use larger cells, or a shorter duration."), grid, steps)


class _Batch:
    """Concentrations are kept over each model's `scales`, so that single precision holds them."""

    def __init__(
        self,
        models: Sequence[Model],
        duration: float,
        quick: bool,
        audit: bool,
        factors: Factors,
        progress: Progress,
    ) -> None:
        self.models, self.duration, self.factors, self.progress = (
            models,
            duration,
            factors,
            progress,
        )
        self.quick, dtype = quick, np.float32 if quick else np.float64
        self.lattice = lattice = Lattice(models[0].aquifer.active, len(models), dtype)
        self.scales = np.array([_scale(model, duration) for model in models])
        # A trace everywhere keeps the arithmetic clear of subnormal numbers, on which it crawls.
        self.trace = np.full(lattice.size, 1e-27, dtype)
        self.state, self.earlier = (lattice.margined(self.trace) for _ in range(2))
        self.products = np.empty((3, 3, lattice.size), dtype)
        self.steps, self.longest = 0, duration / (_FEWEST_STEPS / 2 if quick else _FEWEST_STEPS)
        self.audit, self.terms = audit, np.zeros(7)
        self._length, self._on = math.nan, [False] * (len(models[0].sources) + 1)

    def use(self, flows: Sequence[Flow], period: StressPeriod) -> None:
        self.scheme, self.flow, self._length = (
            ExplicitScheme(self.lattice, self.models, flows),
            flows[0],
            math.nan,
        )
        self.progress.advance(0.0)
        self.stable = min(float(self.scheme.longest_steps(self.quick).min()), self.longest)
        pumps = self.models[0].aquifer.pumps
        lasts = min(
            [
                self.duration,
                *(at for pump in pumps for at in (pump.start, pump.end) if at > period.start),
            ]
        )
        check_steps(self.models[0], self.steps + (lasts - period.start) / self.stable)

    def advance(self, start: float, stop: float) -> None:
        count = math.ceil((stop - start) / self.stable * (1 - 1e-9))
        self._prepare((stop - start) / count, (start + stop) / 2)
        length = self._length
        cycles = -(-count // self._between)
        ends = np.round(np.linspace(0, count, cycles + 1)).astype(int).tolist()
        stride = max(
            _VALUES_AT_ONCE // (len(self.fed.places) + len(self.held.places) + 1) // self._between,
            1,
        )
        for first in range(0, cycles, stride):
            some = ends[first : first + stride + 1]
            moments = start + length * (np.arange(some[0], some[-1]) + 0.5)
            fed, held = (each.values(moments, self.factors) for each in (self.fed, self.held))
            for begin, end in zip(some, some[1:]):
                self.progress.advance((start + begin * length) / self.duration)
                part = slice(begin - some[0], end - some[0])
                self._cycle(fed[part] * (length / 2), held[part])
        self.steps += count

    def _prepare(self, length: float, time: float) -> None:
        lattice = self.lattice
        if not math.isclose(length, self._length, rel_tol=1e-12):
            self._length, self.step = length, self.scheme.step(length)
            self._between = steps_between(self.step, lattice, self.quick)
            self._corrections: dict[int, FluxCorrection] = {}
        on = [source.start <= time < source.end for source in self.models[0].sources]
        if on != self._on:
            self._on = on
            self.fed, self.held = (
                SourceTerms(lattice, self.models, self.scales, time, kind) for kind in (False, True)
            )

    def _cycle(self, halves: np.ndarray, held: np.ndarray) -> None:
        """Take some steps and correct them. Half of a step's mass goes in before it, half after."""
        view, step, count = self.lattice.view, self.step, len(held)
        if count not in self._corrections:
            self._corrections[count] = FluxCorrection(self.lattice, self.scheme, step, count)
        self.earlier[:] = self.state
        now, around = view(self.state), self.lattice.neighbourhoods(self.state)
        terms, feeding = self.products.reshape(9, -1), len(self.fed.places)
        total = np.zeros_like(now) if self.audit else None
        for half, values in zip(halves, held):
            self.progress.advance(0.0)
            if feeding:
                now[self.fed.places] += half
            self._hold(now, values)
            if total is not None:
                total += now
            # Two long calls, and not seventeen short ones, let other threads run.
            np.multiply(step.weights, around, self.products)
            np.add.reduce(terms, 0, None, now)
            if feeding:
                now[self.fed.places] += half
        # A cell that is fed may rise above all its neighbours.
        view(self.earlier)[self.fed.places] += 2 * halves.sum(axis=0)
        self._hold(now, held[-1])
        self._corrections[count].apply(self.state, self.earlier)
        np.maximum(now, self.trace, out=now)
        self._hold(now, held[-1])
        if total is not None:
            self._audit(total, halves)

    def _hold(self, state: np.ndarray, values: np.ndarray) -> None:
        places = self.held.places
        if len(places):
            if self.audit:
                own = places < self.lattice.block
                change = values[own] - state[places[own]]
                self.terms[[0, 6]] += change.sum(), change[change > 0].sum()
            state[places] = values

    def _audit(self, total: np.ndarray, halves: np.ndarray) -> None:
        model, seen = self.models[0], self.lattice.rasters(total)[0]
        volume = model.capacity
        lost = np.einsum("kij,ij->k", self.flow.sinks, seen) * self._length / volume
        self.terms[[0, 6]] += 2 * halves[:, self.fed.places < self.lattice.block].sum()
        self.terms[1:5] += lost
        self.terms[5] -= math.expm1(-model.solute.decay * self._length) * (seen.sum() - lost.sum())

    def rasters(self) -> np.ndarray:
        rasters = self.lattice.rasters(self.lattice.view(self.state))
        return rasters * (rasters > 1e-22) * self.scales[:, None, None]

    def balance(self) -> MassBalance | None:
        if not self.audit:
            return None
        model = self.models[0]
        volume = model.capacity
        return MassBalance(
            *np.insert(self.terms * self.scales[0], 6, self.rasters()[0].sum()) * volume
        )


def _scale(model: Model, duration: float) -> float:
    held = model.capacity
    sizes = [
        each.strength * (1.0 if each.fixed else (min(each.end, duration) - each.start) / held)
        for each in model.sources
    ]
    return max([0.0, *sizes]) or 1.0
