"""Laboratory results, each analyte in one unit, and one value for each well."""

from __future__ import annotations

import math
import statistics
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from enum import Enum
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..rounds import Round


class Statistic(Enum):
    LATEST = "latest"
    MEAN = "mean"
    MAXIMUM = "maximum"
    MEDIAN = "median"


class NonDetect(Enum):
    """The share of its limit that a non-detect counts as."""

    HALF = 0.5
    LIMIT = 1.0
    ZERO = 0.0


@dataclass(frozen=True, eq=False)
class Wells:
    """A row of `points` for each well, and its name under each field that might hold the names.

    `in_degrees` tells that a table's headings or numbers are those of longitude and latitude, and
    `epsg` has the codes that it states. `skipped` lists the lines of a table that gave no
    coordinates, and `unplaced` the names of such wells. `fields` has every attribute, as text.
    """

    points: np.ndarray
    names: dict[str, list[str]]
    in_degrees: bool = False
    skipped: Sequence[int] = ()
    unplaced: Sequence[str] = ()
    fields: dict[str, list[str]] = field(default_factory=dict)
    epsg: Sequence[int] = ()


class Sample(NamedTuple):
    """`well` is a row of the wells. For a non-detect, `value` is what stands in for it."""

    well: int
    day: date | None
    value: float
    detected: bool
    limit: float | None
    qualifier: str
    line: int
    source: int = 0
    """The place of its file and sheet among those that were read."""


class UnusedResult(NamedTuple):
    """A result that was left out. It is a `fault` unless the user's own choices excluded it."""

    line: int
    reason: str
    fault: bool
    well: str
    cells: Sequence[str]
    source: int = 0

    @property
    def text(self) -> str:
        return " | ".join(filter(None, self.cells))[:250]


class Reading(NamedTuple):
    """A water level, a gauging of free product or a field measurement, and its cell as `text`."""

    well: int
    day: date | None
    name: str
    value: float | None
    unit: str
    text: str
    line: int
    source: int


class WaterLevel(NamedTuple):
    """The elevation, if that is known, and the `depth` below the `casing`, in one unit."""

    reading: Reading
    level: float | None
    depth: float | None
    casing: float | None


@dataclass(frozen=True)
class WellValue:
    well: int
    value: float
    detected: bool
    samples: int
    last_date: date | None
    limit: float | None = None
    passed_over: int = 0
    """How many non-detects had too high a limit to count."""


@dataclass(frozen=True, eq=False)
class AnalyteResults:
    name: str
    unit: str
    samples: list[Sample]
    standard: float | None = None


@dataclass(frozen=True, eq=False)
class Readings:
    """What was measured at the wells, and is not a concentration.

    `kept_apart` counts the rows not used that are so only because they are of these.
    """

    levels: Sequence[WaterLevel] = ()
    product: Sequence[Reading] = ()
    field: Sequence[Reading] = ()
    kept_apart: int = 0


@dataclass(frozen=True, eq=False)
class LabResults:
    """`names`, `points`, `aquifers` and `roles` describe all the wells.

    `sources` has the file and the sheet of each table that was read, and `rounds` all the rounds
    in them, of which one may be `chosen`. `unmatched` gives a name's nearest spelling.
    """

    analytes: list[AnalyteResults]
    names: Sequence[str]
    points: np.ndarray
    aquifers: Sequence[str]
    roles: Sequence[str]
    sources: Sequence[tuple[str, str]]
    rounds: Sequence[Round]
    chosen: Round | None
    readings: Readings
    unused: list[UnusedResult]
    unmatched: dict[str, str]
    notes: list[str]
    warnings: list[str]

    @cached_property
    def samples(self) -> list[Sample]:
        return [sample for analyte in self.analytes for sample in analyte.samples]

    @cached_property
    def days(self) -> list[date]:
        """The days that have samples, in order."""
        return sorted(filter(None, {sample.day for sample in self.samples}))

    @property
    def unit(self) -> str:
        """The unit that all the analytes share, or ""."""
        units = {analyte.unit for analyte in self.analytes}
        return units.pop() if len(units) == 1 else ""


def summarise(samples: Sequence[Sample], statistic: Statistic) -> list[WellValue]:
    """Reduce each well's samples to one value.

    The latest value is the mean of the results of the last day, which holds any field duplicates.
    A value is `detected` if any result that it rests on was. If none was, `limit` is the highest
    of their limits. A non-detect with a high limit never raises a detection.
    """
    by_well: dict[int, list[Sample]] = defaultdict(list)
    for sample in samples:
        by_well[sample.well].append(sample)
    summaries = []
    for well, own in sorted(by_well.items()):
        last = max((sample.day for sample in own if sample.day), default=None)
        days: dict[date | None, list[Sample]] = defaultdict(list)
        for sample in own:
            if statistic is not Statistic.LATEST or sample.day == last:
                days[sample.day].append(sample)
        rounds = days.values()
        basis = [sample for day in rounds for sample in _informative(day)]
        found = [sample.value for sample in basis if sample.detected]
        # Activities that scatter about zero are counts of the background, and no detections.
        if found and min(found) >= 0 and (highest := max(found)) > 0:
            basis = [sample for sample in basis if not sample.value > highest]
        passed_over = sum(map(len, rounds)) - len(basis)
        basis.sort(key=lambda sample: (sample.value, sample.detected))
        if statistic is Statistic.MAXIMUM:
            basis = basis[-1:]
        elif statistic is Statistic.MEDIAN:
            basis = basis[(len(basis) - 1) // 2 : len(basis) // 2 + 1]
        value = statistics.fmean(sample.value for sample in basis)
        detected = any(sample.detected for sample in basis)
        limit = (
            None if detected else max((each.limit for each in basis if each.limit), default=None)
        )
        summaries.append(WellValue(well, value, detected, len(own), last, limit, passed_over))
    return summaries


def _informative(day: Sequence[Sample]) -> Sequence[Sample]:
    """Drop the non-detects that a detection or a lower limit of the same day already implies.

    So too a result above the range, once a dilution has measured it.
    """
    if len(day) == 1:
        return day
    measured = [each.value for each in day if each.detected and ">" not in each.qualifier]
    highest = max(measured, default=-math.inf)
    day = [each for each in day if ">" not in each.qualifier or each.value > highest]
    detections = [sample.value for sample in day if sample.detected]
    limits = [sample.limit for sample in day if not sample.detected and sample.limit]
    bound = min(limits, default=math.inf)
    if detections:
        bound = min(bound, statistics.fmean(detections))
    return [sample for sample in day if sample.detected or (sample.limit or bound) <= bound]
