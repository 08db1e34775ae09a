"""What a simulation is told: the aquifer, the solute and the sources. Times are in days."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..errors import InputError, check_not_negative, check_positive
from ..grid import Grid
from ..text import tr

MOST_CELLS = 1_000_000
MOST_VALUES = 100_000_000
"""Cells times output times."""

EAST, WEST, SOUTH, NORTH = range(4)


@dataclass(frozen=True, eq=False)
class FixedHeads:
    """Ties from cells to known heads, as a raster for each side: east, west, south and north.

    `factors` is the cell size over the distance to the known head, or 0 where there is no tie. So a
    head holds where it was given, and not at the centre of a cell.
    """

    factors: np.ndarray
    heads: np.ndarray

    @classmethod
    def none(cls, shape: tuple[int, int]) -> FixedHeads:
        return cls(np.zeros((4, *shape)), np.zeros((4, *shape)))


@dataclass(frozen=True)
class Pump:
    """A well in a cell. A positive `rate` injects clean water, and a negative one extracts."""

    cell: int
    rate: float
    start: float = 0.0
    end: float = math.inf


@dataclass(frozen=True, eq=False)
class Aquifer:
    """A confined layer on the `active` cells of a north-up grid of squares.

    `conductivity` and `recharge` are rasters. Without `storage`, heads follow the pumps at once.
    """

    grid: Grid
    active: np.ndarray
    conductivity: np.ndarray
    thickness: float
    porosity: float
    fixed: FixedHeads
    recharge: np.ndarray | float = 0.0
    pumps: Sequence[Pump] = ()
    storage: float = 0.0

    def __post_init__(self) -> None:
        for extreme in (np.min, np.max):
            check_positive(float(extreme(self.conductivity[self.active])), "CONDUCTIVITY")

    @property
    def spacing(self) -> float:
        return float(self.grid.sides[0])

    @property
    def pore_volume(self) -> float:
        """The water in one cell."""
        return self.grid.cell_area * self.thickness * self.porosity


@dataclass(frozen=True)
class Solute:
    """`decay` is a first-order rate, of the dissolved and the sorbed phase alike."""

    alpha_l: float
    alpha_t: float
    retardation: float = 1.0
    decay: float = 0.0
    diffusion: float = 0.0

    def __post_init__(self) -> None:
        check_not_negative(self.alpha_l, "ALPHA_L")
        check_not_negative(self.alpha_t, "ALPHA_T")
        check_not_negative(self.decay, "HALF_LIFE")


@dataclass(frozen=True, eq=False)
class Source:
    """From `start` to `end`, it holds `cells` at a concentration or feeds them a mass rate.

    `strength` is the one if the source is `fixed`, and else the other, divided by `shares`. An
    `injected` source is a pump's water, which is known: it is neither fitted nor varied.
    """

    cells: np.ndarray
    shares: np.ndarray
    strength: float
    fixed: bool = False
    start: float = 0.0
    end: float = math.inf
    injected: bool = False

    @classmethod
    def over(
        cls,
        cells: np.ndarray,
        strength: float,
        fixed: bool,
        start: float = 0.0,
        end: float = math.inf,
    ) -> Source:
        return cls(cells, np.full(len(cells), 1 / len(cells)), strength, fixed, start, end)

    @classmethod
    def at(
        cls,
        grid: Grid,
        active: np.ndarray,
        point: np.ndarray,
        strength: float,
        fixed: bool,
        start: float = 0.0,
        end: float = math.inf,
    ) -> Source:
        """A concentration holds in the point's cell. A rate is shared, to keep its centre."""
        cells, shares = grid.surrounding(point[None], active)
        if fixed and shares.any():
            return cls.over(cells[0, shares.argmax(axis=1)], strength, fixed, start, end)
        return cls(cells[shares > 0], shares[shares > 0], strength, fixed, start, end)


@dataclass(frozen=True, eq=False)
class Model:
    aquifer: Aquifer
    solute: Solute
    sources: Sequence[Source]

    @property
    def capacity(self) -> float:
        """The mass in one cell, dissolved and sorbed, for each unit of concentration."""
        return self.aquifer.pore_volume * self.solute.retardation


def output_times(duration: float, count: int) -> np.ndarray:
    """Return evenly spaced times, the last at `duration`.

    >>> output_times(30, 3)
    array([10., 20., 30.])
    """
    return np.linspace(0.0, duration, count + 1)[1:]


class TooLarge(InputError):
    """A run on `grid` is past a limit: that on its `steps`, or if they are 0, that on its cells."""

    def __init__(self, problem: str, remedy: str, grid: Grid, steps: float = 0.0) -> None:
        super().__init__(f"{problem} {remedy}", "CELL_SIZE")
        self.problem, self.remedy, self.grid, self.steps = problem, remedy, grid, steps

    def __reduce__(self) -> tuple[type, tuple[str, str, Grid, float]]:
        """A Dask worker sends it back whole."""
        return TooLarge, (self.problem, self.remedy, self.grid, self.steps)


def most_cells(times: int, models: int = 1) -> int:
    """The largest grid that is kept at so many times, or for so many models side by side."""
    return min(MOST_CELLS, MOST_VALUES // times, 2 * MOST_CELLS // max(models, 1))


def fitting_size(grid: Grid, most: float) -> float:
    """Return a size, to three digits, at which the grid's area has at most so many cells.

    >>> 3 <= fitting_size(Grid.north_up(0, 0, 1, (3, 1000)), 500) < 3.1
    True
    """
    sides = np.array(grid.shape) * float(grid.sides[0])
    size = float(f"{1.01 * (sides.prod() / most) ** 0.5:.3g}")
    while np.ceil(sides / size).prod() > most:
        size = float(f"{1.01 * size:.3g}")
    return size


def check_size(grid: Grid, times: int, models: int = 1) -> None:
    if grid.size > (most := most_cells(times, models)):
        problem = tr(
            "The grid has {count} cells, and the limit here is {most}.",
            count=float(grid.size),
            most=float(most),
        )
        remedy = tr("Use cells of {size} or larger.", size=fitting_size(grid, most))
        raise TooLarge(problem, remedy, grid)
