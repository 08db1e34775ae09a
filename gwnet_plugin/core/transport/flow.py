"""Confined flow: S ∂h/∂t = ∇·(T ∇h) + recharge + wells, with harmonic means of T between cells."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import ndimage

from ..errors import InputError
from ..progress import SILENT, Progress
from ..text import tr
from .five_point import factorised
from .model import EAST, NORTH, SOUTH, WEST, Aquifer

_STEPS_A_DOUBLING = 4
_GAMMA = 1 - math.sqrt(0.5)


@dataclass(frozen=True, eq=False)
class Flow:
    """Volumes a day, as rasters: to the cell `east` and `south`, and out of the aquifer.

    Water leaves by `to_heads`, `to_wells` and `to_surface`, and is `stored`, which
    is negative where storage gives water back. Water that enters is clean, so it is not listed.
    """

    east: np.ndarray
    south: np.ndarray
    to_heads: np.ndarray
    to_wells: np.ndarray
    to_surface: np.ndarray
    stored: np.ndarray

    @property
    def sinks(self) -> np.ndarray:
        return np.array([self.to_heads, self.to_wells, self.to_surface, self.stored])

    @property
    def swiftest(self) -> float:
        """A measure of the fastest flow, which ranks flows by the time steps that they need."""
        east, south = np.abs(self.east), np.abs(self.south)
        east[1:] += east[:-1]
        south[:, 1:] += south[:, :-1]
        return float(np.maximum(east, south).max())

    def speeds(self, aquifer: Aquifer) -> np.ndarray:
        """The water's speed in each active cell."""
        east = self.east + np.pad(self.east[:, :-1], ((0, 0), (1, 0)))
        south = self.south + np.pad(self.south[:-1], ((1, 0), (0, 0)))
        return np.hypot(east, south)[aquifer.active] * aquifer.spacing / aquifer.pore_volume / 2


@dataclass(frozen=True, eq=False)
class StressPeriod:
    """`flow` is the mean from `start` to `stop`, and `heads` are those at `stop`."""

    start: float
    stop: float
    flow: Flow
    heads: np.ndarray


class FlowSystem:
    """The conductances of an aquifer. Heads are worked from `datum`, to keep their digits."""

    def __init__(self, aquifer: Aquifer, progress: Progress = SILENT) -> None:
        self._progress = progress
        self.aquifer, factors = aquifer, aquifer.fixed.factors
        own = np.where(aquifer.active, aquifer.conductivity * aquifer.thickness, 0.0)
        resistance = 1 / np.maximum(own, 1e-300)
        # Where a line of fixed head passes between two cells, each is tied to it instead.
        self._cut = (
            (factors[EAST, :, :-1] > 0) & (factors[WEST, :, 1:] > 0),
            (factors[SOUTH, :-1] > 0) & (factors[NORTH, 1:] > 0),
        )
        self._east, self._south = np.zeros((2, *own.shape))
        self._east[:, :-1] = 2 / (resistance[:, :-1] + resistance[:, 1:]) * ~self._cut[0]
        self._south[:-1] = 2 / (resistance[:-1] + resistance[1:]) * ~self._cut[1]
        for links in (self._east, self._south):
            links[links < 1e-290] = 0.0
        self._ties = factors * own
        self.datum = float((factors * aquifer.fixed.heads).sum() / (factors.sum() or 1.0))
        self._known = aquifer.fixed.heads - self.datum
        self._recharge = aquifer.recharge * aquifer.grid.cell_area * aquifer.active
        self._supply = (self._ties * self._known).sum(axis=0) + self._recharge
        self._solvers: dict[float, Callable[[np.ndarray], np.ndarray]] = {}

    def periods(
        self, breaks: Sequence[float], pace: Aquifer | None = None
    ) -> Iterator[StressPeriod]:
        """Step from time 0 through all `breaks`, which must include each switch of a pump.

        The steps are those that suit the aquifer `pace`, by default this one.
        """
        aquifer, flow = self.aquifer, None
        pumped = np.zeros((2, *aquifer.grid.shape))
        if not aquifer.pumps and not self._loose.any():
            heads = self._solver(0.0)(self._supply)
            flow, heads = self._flow(heads, pumped, pumped[0]), heads + self.datum
            yield from (StressPeriod(*span, flow, heads) for span in zip([0.0, *breaks], breaks))
            return
        if aquifer.storage:
            heads, switched = self._solver(0.0)(self._supply * ~self._loose), 0.0
        for start, stop in zip([0.0, *breaks], breaks):
            earlier, pumped = pumped, self._pumped((start + stop) / 2)
            changed = not np.array_equal(earlier, pumped)
            if not aquifer.storage:
                if flow is None or changed:
                    heads = self._solver(0.0)(self._supply + pumped.sum(axis=0))
                    flow = self._flow(heads, pumped, np.zeros_like(heads))
                yield StressPeriod(start, stop, flow, heads + self.datum)
                continue
            switched = start if changed else switched
            for begin, end in _steps(pace or aquifer, start, stop, switched):
                heads, flow = self._stepped(heads, pumped, end - begin)
                yield StressPeriod(begin, end, flow, heads + self.datum)

    def implied_recharge(self, heads: np.ndarray) -> np.ndarray:
        """Return the recharge with which these would be the steady heads."""
        heads = np.where(self.aquifer.active, heads - self.datum, 0.0)
        east, south, tied = self._fluxes(heads)
        lost = east + south + tied.sum(axis=0)
        lost[:, 1:] -= east[:, :-1]
        lost[1:] -= south[:-1]
        return lost / self.aquifer.grid.cell_area

    def _pumped(self, time: float) -> np.ndarray:
        """Return the injection, and the extraction as negative rates."""
        rates = np.zeros((2, self.aquifer.grid.size))
        for pump in self.aquifer.pumps:
            rates[int(pump.rate < 0), pump.cell] += pump.rate * (pump.start <= time < pump.end)
        return rates.reshape(2, *self.aquifer.grid.shape)

    def _stepped(
        self, heads: np.ndarray, pumped: np.ndarray, step: float
    ) -> tuple[np.ndarray, Flow]:
        """Take a second-order, L-stable step (SDIRK2). Its stages' mean flow balances exactly."""
        capacity = self.aquifer.storage * self.aquifer.grid.cell_area * self.aquifer.active
        lag = self.aquifer.storage * self.aquifer.grid.cell_area / (_GAMMA * step)
        solve, supply = self._solver(lag), self._supply + pumped.sum(axis=0)
        first = solve(supply + lag * heads)
        last = solve(supply + lag * (heads + (1 - _GAMMA) / _GAMMA * (first - heads)))
        mean = (1 - _GAMMA) * first + _GAMMA * last
        return last, self._flow(mean, pumped, capacity * (last - heads) / step)

    def _fluxes(self, heads: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        east, south = self._east.copy(), self._south.copy()
        east[:, :-1] *= heads[:, :-1] - heads[:, 1:]
        south[:-1] *= heads[:-1] - heads[1:]
        return east, south, self._ties * (heads - self._known)

    def _flow(self, heads: np.ndarray, pumped: np.ndarray, stored: np.ndarray) -> Flow:
        east, south, tied = self._fluxes(heads)
        exchanged = tied.sum(axis=0)
        for cut, across, sides, near, far in (
            (self._cut[0], east, (EAST, WEST), np.s_[:, :-1], np.s_[:, 1:]),
            (self._cut[1], south, (SOUTH, NORTH), np.s_[:-1], np.s_[1:]),
        ):
            if cut.any():
                # A line gains or loses water in the nearer cell. The other's flow crosses the face,
                # so water that only passes a line keeps its solute.
                factors, (ahead, behind) = self.aquifer.fixed.factors, sides
                nearer = factors[ahead][near] > factors[behind][far]
                through = np.where(nearer, -tied[behind][far], tied[ahead][near]) * cut
                across[near] += through
                exchanged[near] -= through
                exchanged[far] += through
        to_heads, to_surface = np.maximum(exchanged, 0.0), np.maximum(-self._recharge, 0.0)
        return Flow(east, south, to_heads, -pumped[1], to_surface, stored)

    @cached_property
    def _loose(self) -> np.ndarray:
        return (
            loose_cells(self.aquifer)
            if self.aquifer.storage
            else ~np.ones_like(self.aquifer.active)
        )

    def _solver(self, lag: float) -> Callable[[np.ndarray], np.ndarray]:
        """Factorise the system with `lag` on its diagonal. Only the last one is kept."""
        if lag not in self._solvers:
            diagonal = self._east + self._south + self._ties.sum(axis=0) + lag
            diagonal[:, 1:] += self._east[:, :-1]
            diagonal[1:] += self._south[:-1]
            diagonal += ~self.aquifer.active | (self._loose & (lag == 0))
            self._solvers.clear()
            self._solvers[lag] = factorised(diagonal, self._east, self._south, self._progress)
        return self._solvers[lag]


def _steps(
    aquifer: Aquifer, start: float, stop: float, switched: float
) -> Iterator[tuple[float, float]]:
    """Steps grow with the time since the last switch. They double, so that few differ."""
    fastest = aquifer.conductivity[aquifer.active].max() * aquifer.thickness
    shortest = max(aquifer.storage * aquifer.grid.cell_area / fastest, (stop - switched) / 256)
    while start < stop:
        wanted = max(start - switched, min(shortest, (stop - switched) / 4)) / _STEPS_A_DOUBLING
        step = 2.0 ** math.floor(math.log2(wanted))
        end = stop if start + 1.5 * step > stop else start + step
        yield start, end
        start = end


def loose_cells(aquifer: Aquifer) -> np.ndarray:
    """Mark the parts of the domain that no fixed head reaches."""
    parts = ndimage.label(aquifer.active)[0]
    return aquifer.active & ~np.isin(parts, parts[aquifer.fixed.factors.any(axis=0)])


def check_heads(aquifer: Aquifer) -> None:
    """Refuse steady flow in any part of the domain that has no fixed head."""
    loose = loose_cells(aquifer)
    if aquifer.storage or not loose.any():
        return
    if not aquifer.fixed.factors.any():
        message = tr(
            "Steady flow needs a fixed head, and there is none. Give FLOW_AZIMUTH and GRADIENT, or "
            "HEAD_LINES that touch the domain, or a HEAD_RASTER."
        )
        raise InputError(message, "GRADIENT")
    x, y = aquifer.grid.centres(np.flatnonzero(loose)[:1])[0]
    message = tr(
        "A detached part of the domain has no fixed head: {count} cell(s), such as that at "
        "{place}. "
        "Draw a line in it, take it out of the domain, or use cells small enough to join it on.",
        count=int(loose.sum()),
        place=f"{x:.8g}, {y:.8g}",
    )
    raise InputError(message, "HEAD_LINES")


def following_heads(aquifer: Aquifer, heads: np.ndarray) -> Aquifer:
    """Add the recharge that makes `heads` the steady ones, before any pumping.

    Heads in single precision are rounded, and each step of that would be a spring beside a sink. So
    as much of the recharge as rounding could cause is smoothed.
    """
    implied, active = FlowSystem(aquifer).implied_recharge(heads), aquifer.active
    grain = float(np.spacing(np.float32(np.abs(heads[active]).max())))
    noise = 4 * grain * aquifer.conductivity * aquifer.thickness / aquifer.grid.cell_area
    slight = np.clip(implied, -noise, noise) * active
    shares = np.maximum(ndimage.gaussian_filter(active.astype(float), 3.0), 1e-300)
    smooth = ndimage.gaussian_filter(slight / shares, 3.0) * active
    return replace(aquifer, recharge=aquifer.recharge + implied - slight + smooth)
