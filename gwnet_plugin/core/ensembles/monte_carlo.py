"""Realizations of a plume in random aquifers, after Herrera, Guarnaccia and Pinder."""

from __future__ import annotations

import hashlib
import math
from dataclasses import dataclass, fields, is_dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..errors import InputError
from ..kriging.covariance import Covariance, VariogramShape
from ..kriging.fields import RandomField
from ..progress import SILENT, Progress
from ..text import tr
from ..transport.flow import FlowSystem, check_heads
from ..transport.forcing import Factors
from ..transport.model import Model, Source, check_size
from ..transport.solver import breaks, simulate
from .ensemble import check_stride, thinned
from .spread import ParameterSpread

YEAR = 365.25
_CELLS_SIDE_BY_SIDE = 26_000
_GROUPS_A_BATCH = 6
_REVISION = 2
"""Raise it when a seed comes to give other realizations, so that no older run is resumed."""

_NO_SPREAD = ParameterSpread()


@dataclass(frozen=True)
class SourceNoise:
    """Each source's strength is multiplied by exp(`trend` t + e(t)), with t in years.

    e is normal, with `variance`, and its correlation falls as exp(−days / `scale`).
    """

    trend: float
    variance: float
    scale: float

    def draw(self, generator: np.random.Generator, sources: int, duration: float) -> np.ndarray:
        """Return e for each source, over equal parts of the duration."""
        parts = int(np.clip(4 * duration / self.scale, 48, 4000)) if self.variance else 1
        noise = generator.standard_normal((sources, parts))
        memory = math.exp(-duration / parts / self.scale)
        noise[:, 1:] *= math.sqrt(1 - memory**2)
        # e[i] = memory · e[i − 1] + noise[i], summed by doubling.
        for lag in 2 ** np.arange(math.ceil(math.log2(parts))):
            noise[:, lag:] += memory**lag * noise[:, :-lag]
        return math.sqrt(self.variance) * noise

    def factors(
        self, series: np.ndarray, duration: float, varied: np.ndarray | bool = True
    ) -> Factors:
        """Only the rows marked `varied` change."""

        def at(times: np.ndarray) -> np.ndarray:
            parts = np.minimum(times / duration * series.shape[1], series.shape[1] - 1).astype(int)
            return np.exp(
                (series[:, parts] + self.trend * times / YEAR) * np.reshape(varied, (-1, 1))
            )

        return at if self.trend or self.variance else None


@dataclass(frozen=True, eq=False)
class MonteCarlo:
    """ln K varies about the model's by `covariance`, and is `known` in the distinct `cells`.

    With `leak`, each realization has one source cell, drawn from all of them. Realizations come in
    batches, and a batch depends only on the seed and its number, wherever and whenever it runs.
    """

    model: Model
    times: np.ndarray
    count: int
    covariance: Covariance | None
    noise: SourceNoise
    leak: bool = False
    cells: np.ndarray | None = None
    known: np.ndarray | None = None
    stride: int = 1
    seed: int = 0
    spread: ParameterSpread = _NO_SPREAD

    def __post_init__(self) -> None:
        check_size(self.model.aquifer.grid, 1)
        check_stride(self.model.aquifer.grid, self.stride, len(self.times), self.count)
        check_heads(self.model.aquifer)
        if abs(growth := self.noise.trend * float(self.times[-1]) / YEAR) > 30:
            message = tr(
                "The source would change by a factor of e to the {power}. Give the trend of its "
                "logarithm for one year.",
                power=round(growth),
            )
            raise InputError(message, "SOURCE_TREND")

    @cached_property
    def field(self) -> RandomField | None:
        if self.covariance is None:
            return None
        aquifer = self.model.aquifer
        if self.cells is None or self.known is None:
            return RandomField(aquifer.grid, self.covariance)
        departures = self.known - np.log(aquifer.conductivity.ravel()[self.cells])
        return RandomField(aquifer.grid, self.covariance, self.cells, departures)

    @property
    def cells_a_scale(self) -> float:
        """I / Δx, across the shortest range. The paper's eq. 2 wants at least 1 + σ²."""
        if self.covariance is None:
            return math.inf
        model = self.covariance
        share = {
            VariogramShape.EXPONENTIAL: 1 / 3,
            VariogramShape.SPHERICAL: 3 / 8,
            VariogramShape.GAUSSIAN: math.sqrt(math.pi / 12),
        }
        return share[model.shape] * model.range / model.anisotropy / self.model.aquifer.spacing

    @property
    def group(self) -> int:
        """How many realizations run side by side: enough to keep numpy's overhead small."""
        return int(np.clip(_CELLS_SIDE_BY_SIDE // self.model.aquifer.grid.size, 1, 32))

    @property
    def batch_size(self) -> int:
        return self.group * _GROUPS_A_BATCH if self.group > 1 else 1

    @property
    def batches(self) -> int:
        return -(-self.count // self.batch_size)

    def fingerprint(self) -> str:
        digest = hashlib.sha256(str(_REVISION).encode())
        _digest(self, digest)
        return digest.hexdigest()[:12]

    def realization(self, number: int) -> tuple[Model, np.ndarray]:
        """Return its model, and the noise of its sources."""
        generators = [np.random.default_rng([self.seed, number, part]) for part in range(3)]
        model, shift = self.spread.varied(self.model, self.seed, number)
        aquifer, sources = model.aquifer, model.sources
        if self.field is not None:
            factors = np.exp(self.field.draw(generators[0], shift))
            aquifer = replace(aquifer, conductivity=aquifer.conductivity * factors)
        if self.leak:
            sources = _leaking(list(sources), generators[1])
        series = self.noise.draw(generators[2], len(sources), float(self.times[-1]))
        return Model(aquifer, self.model.solute, sources), series

    def batch(self, number: int, progress: Progress = SILENT) -> np.ndarray:
        """Return concentrations by realization, time, row and column; NaN is outside the domain.

        Realizations that need like time steps are run together.
        """
        numbers = range(number * self.batch_size, min((number + 1) * self.batch_size, self.count))
        models, series = zip(*map(self.realization, numbers))
        aquifer, stops = self.model.aquifer, breaks(self.model, self.times)
        order: np.ndarray = np.arange(len(models))
        flows = None
        if not aquifer.pumps and not aquifer.storage and len(models) > 1:
            flows = []
            for model in models:
                progress.advance(0.0)
                flows.append(list(FlowSystem(model.aquifer).periods(stops)))
            order = np.argsort([each[0].flow.swiftest for each in flows], kind="stable")
        grid, (rows, columns) = thinned(aquifer.grid, self.stride)
        values = np.empty((len(models), len(self.times), *grid.shape), dtype=np.float32)
        for first in range(0, len(models), self.group):
            group = order[first : first + self.group]
            varied = np.tile([not each.injected for each in self.model.sources], len(group))
            factors = self.noise.factors(np.vstack([series[at] for at in group]), stops[-1], varied)
            known = None if flows is None else [flows[at] for at in group]
            states = simulate(
                [models[at] for at in group],
                self.times,
                factors,
                quick=True,
                flows=known,
                progress=progress,
            )
            for place, state in enumerate(states):
                values[group, place] = state.concentrations[:, rows, columns]
        values[:, :, ~aquifer.active[rows, columns]] = np.nan
        return values


def _leaking(sources: list[Source], generator: np.random.Generator) -> list[Source]:
    """Put all of one source in one of its cells, and empty the others. Larger ones leak oftener."""
    ends = np.cumsum([0 if each.injected else 1 / each.shares.max() for each in sources])
    chosen = int(np.searchsorted(ends, generator.uniform(0, ends[-1])))
    cell = generator.choice(sources[chosen].cells, 1, p=sources[chosen].shares)
    return [
        source
        if source.injected
        else replace(
            source, cells=cell[: int(place == chosen)], shares=np.ones(int(place == chosen))
        )
        for place, source in enumerate(sources)
    ]


def _digest(value: Any, digest: Any) -> None:
    if is_dataclass(value):
        value = [getattr(value, each.name) for each in fields(value)]
    if isinstance(value, (list, tuple)):
        for each in value:
            _digest(each, digest)
    elif isinstance(value, np.ndarray):
        if value.dtype.kind == "f" and value.any():
            # The last digits depend on the linear algebra library that the program has loaded.
            digest.update(f"{np.abs(value).max():.9e}".encode())
            value = np.round(value / np.abs(value).max() * 1_000_003).astype(np.int64)
        digest.update(repr(value.shape).encode() + value.tobytes())
    elif isinstance(value, VariogramShape):
        # The files of unfinished runs are named by this text, whatever the class is called.
        digest.update(f"Shape.{value.name};".encode())
    else:
        digest.update(f"{value};".encode())
