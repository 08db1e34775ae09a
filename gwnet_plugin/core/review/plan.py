"""What the steps of a review found, and the decision on each well that agrees with them all."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from enum import Enum

import numpy as np

from ..analyte import Analyte
from ..frequency.intervals import ANNUAL, PERMIT_STEPS, step_within, unrelaxed
from ..frequency.options import Rules
from ..grid import Grid
from ..rounds import YEAR
from ..stability.records import plume_name
from ..stability.verdict import SURE, Behaviour
from ..trends import Trend


class Status(Enum):
    """Each value is the text of the field `status`. The table is in this order."""

    KEEP = "keep"
    RETIRE = "retire"
    REOPEN = "reopen"
    ADD = "add"
    INACTIVE = "inactive"


@dataclass(frozen=True)
class Reading:
    """One analyte at one well: its trends, and its last result or limit."""

    analyte: Analyte
    trend: Trend
    recent: Trend
    value: float
    detected: bool
    day: date

    @property
    def share(self) -> float:
        """The last detection, as a multiple of the standard."""
        standard = self.analyte.standard
        return self.value / standard if standard and self.detected else 0.0

    @property
    def rising(self) -> bool:
        return self.trend.rising or self.recent.rising


@dataclass(frozen=True)
class Gap:
    """What a further well does: it stands `distance` from the `nearest` sampled well, at a mapped
    `level`, and brings a `share` of the plume's area within reach.
    """

    analyte: Analyte
    level: float
    share: float
    nearest: str
    distance: float


@dataclass(frozen=True, eq=False)
class Well:
    """`before` is its samples a year today, and `driver` the analyte that its row shows.

    `held_by` is the analyte that keeps a well which the maps could have spared.
    """

    name: str
    aquifer: str
    point: np.ndarray
    status: Status
    role: str = ""
    present: float | None = None
    interval: int | None = None
    before: float = 0.0
    readings: Sequence[Reading] = ()
    driver: Reading | None = None
    reasons: Sequence[str] = ()
    held_by: Reading | None = None
    gap: Gap | None = None

    @property
    def after(self) -> float:
        return ANNUAL / self.interval if self.interval else 0.0

    @property
    def current(self) -> list[Reading]:
        """The analytes of its last years, the highest against its standard first."""
        last = max((each.day for each in self.readings), default=date.min)
        own = [each for each in self.readings if (last - each.day).days <= Rules.lapse_years * YEAR]
        return sorted(own, key=lambda each: -each.share)


@dataclass(frozen=True, eq=False)
class Plume:
    """A verdict, with the wells that it `named`, and the area and mass of each round.

    `areas` and `masses` have three rows: the estimate, and the ends of its interval.
    """

    analyte: Analyte
    behaviour: Behaviour
    probability: float
    lately: Behaviour | None
    area: float
    rmse: float
    finding: str
    named: Sequence[str]
    outermost: Sequence[str]
    dates: Sequence[date]
    areas: np.ndarray
    masses: np.ndarray
    mass_unit: str

    @property
    def name(self) -> str:
        return plume_name(self.analyte.name, self.analyte.aquifer)

    @property
    def recedes(self) -> bool:
        sure = self.behaviour is Behaviour.SHRINKING and self.probability >= SURE
        return sure and self.lately is not Behaviour.GROWING

    def is_of(self, analyte: Analyte, aquifer: str) -> bool:
        """A plume of no aquifer is of them all."""
        return self.analyte.name == analyte.name and self.analyte.aquifer in ("", aquifer)


@dataclass(frozen=True, eq=False)
class PlumeMap:
    """A plume's last round on a working grid, as multiples of its standard."""

    analyte: Analyte
    grid: Grid
    shares: np.ndarray

    @property
    def cells(self) -> np.ndarray:
        return np.flatnonzero(self.shares > 1)


@dataclass(frozen=True)
class Coverage:
    """The share of a plume's area that is within `reach` of a well, today and with those added."""

    analyte: Analyte
    reach: float
    before: float
    after: float
    guessed: float
    """The share that stays out of reach, where the map only extrapolates from a few wells."""
    passed_over: bool
    """Whether it gets no well because it is shrinking."""


@dataclass(frozen=True)
class StepNotes:
    """The findings, numbers and inputs of each step by its id, and the warnings of all."""

    findings: dict[str, list[str]] = field(default_factory=dict)
    numbers: dict[str, dict[str, float]] = field(default_factory=dict)
    inputs: dict[str, list[tuple[str, str, str]]] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class Review:
    wells: Sequence[Well]
    plumes: Sequence[Plume]
    maps: Sequence[PlumeMap]
    coverages: Sequence[Coverage]
    notes: StepNotes
    sample_cost: float | None

    @property
    def points(self) -> np.ndarray:
        return np.array([each.point for each in self.wells]).reshape(-1, 2)

    @property
    def yearly(self) -> tuple[float, float]:
        """The samples a year, before and after."""
        return sum(each.before for each in self.wells), sum(each.after for each in self.wells)

    @property
    def counts(self) -> Mapping[Status, int]:
        return {status: len(self.having(status)) for status in Status}

    def having(self, *statuses: Status) -> list[Well]:
        return [each for each in self.wells if each.status in statuses]

    def exceeds(self, plume: Plume) -> bool:
        """Whether a plume is above its standard on the map, or at a well that is sampled today."""
        return plume.area > 0 or any(
            reading.share > 1 and plume.is_of(reading.analyte, well.aquifer)
            for well in self.having(Status.KEEP, Status.RETIRE)
            for reading in well.current
        )


def safe_interval(present: float | None, permit: float | None) -> int:
    """Return the interval of a well that the schedule has not judged. A new one is quarterly.

    >>> safe_interval(None, None), safe_interval(12, None), safe_interval(12, 4)
    (3, 12, 4)
    """
    return min(unrelaxed(present), step_within(permit or ANNUAL, PERMIT_STEPS))


def reconciled(wells: Sequence[Well], plumes: Sequence[Plume], permit: float | None) -> list[Well]:
    """Keep each retired well that is rising near its standard, or that a verdict names."""

    def holds(well: Well, reading: Reading) -> bool:
        own = (each for each in plumes if each.is_of(reading.analyte, well.aquifer))
        rises = reading.rising and reading.share >= Rules.near
        return rises or any(well.name in each.named for each in own)

    def decided(well: Well) -> Well:
        readings = well.current if well.status is Status.RETIRE else []
        if not (held := next((each for each in readings if holds(well, each)), None)):
            return well
        interval = safe_interval(well.present, permit)
        return replace(well, status=Status.KEEP, interval=interval, driver=held, held_by=held)

    return list(map(decided, wells))
