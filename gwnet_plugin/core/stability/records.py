"""The plumes of a site's record: one for each analyte and aquifer that can be mapped."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from ..analyte import Analyte
from ..errors import InputError
from ..rounds import YEAR
from ..site_record import AnalyteRecord, SiteRecord
from ..text import tr
from .results import FEWEST_PLACES, FEWEST_ROUNDS, LogResults, logarithms

MOST_WELLS, STALE_YEARS = 1000, 5


def plume_name(analyte: str, aquifer: str) -> str:
    name = analyte or tr("the analyte")
    return tr("{analyte} in aquifer {aquifer}", analyte=name, aquifer=aquifer) if aquifer else name


@dataclass(frozen=True, eq=False)
class PlumeRecord:
    """One analyte in one aquifer, with only the wells and rounds that have its results."""

    analyte: Analyte
    aquifer: str
    well_names: list[str]
    round_numbers: list[int]
    dates: list[date]
    results: LogResults

    @classmethod
    def of(cls, site: SiteRecord, record: AnalyteRecord, aquifer: str) -> PlumeRecord:
        """Refuse a record that cannot be mapped. Each round stands at its results' median day."""
        wells, well_of = np.unique(record.wells, return_inverse=True)
        rounds, round_of = np.unique(record.rounds, return_inverse=True)
        middles = [int(np.median(record.days[round_of == at])) for at in range(len(rounds))]
        # Rounds that a user has numbered may overlap, or fall on one day.
        days, first, place = np.unique(middles, return_index=True, return_inverse=True)
        points, standard = site.points[wells], record.analyte.standard or 0.0
        _check(record, len(np.unique(points, axis=0)), len(wells), len(days))
        levels, detected = logarithms(record.values, record.detected)
        years = (days - days[0]) / YEAR
        return cls(
            record.analyte,
            aquifer,
            [site.names[well] for well in wells],
            [int(site.rounds[at].name or at + 1) for at in rounds[first]],
            [date.fromordinal(int(day)) for day in days],
            LogResults(points, years, well_of, place[round_of], levels, detected, standard),
        )

    @property
    def name(self) -> str:
        return plume_name(self.analyte.name, self.aquifer)

    @property
    def mapped(self) -> Analyte:
        """The analyte as a map carries it. What is near the map's floor is not known."""
        floor = 2 * math.exp(self.results.lowest_shown) if not self.results.detected.all() else None
        return replace(
            self.analyte, detection_limit=floor and float(f"{floor:.6g}"), aquifer=self.aquifer
        )

    @property
    def usual_limit(self) -> float | None:
        """The median limit of the non-detects in the later half of the rounds."""
        own = self.results
        limits = own.levels[~own.detected & (own.rounds >= len(own.years) // 2)]
        return float(f"{math.exp(np.median(limits)):.6g}") if len(limits) > 2 else None

    @property
    def wells_by_round(self) -> list[int]:
        own = self.results
        return [len(np.unique(own.wells[own.rounds == at])) for at in range(len(own.years))]

    @property
    def weight(self) -> tuple[int, float]:
        """What ranks the plumes: the wells that now exceed, and then the highest of late."""
        own, ends = self.results, self._last_results
        ends = ends[own.detected[ends] & (self._ages <= STALE_YEARS)]
        excess = own.levels[ends].max(initial=-np.inf) - math.log(own.standard)
        return len(self.exceeding(1)), float(excess)

    @property
    def stale_wells(self) -> np.ndarray:
        """The wells that were above the standard when last sampled, long ago."""
        return np.flatnonzero(self._ended_above(1) & (self._ages > STALE_YEARS))

    def exceeding(self, count: int) -> np.ndarray:
        """The wells of the last two years whose last `count` results are above the standard."""
        return np.flatnonzero(self._ended_above(count) & (self._ages <= 2))

    @property
    def _last_results(self) -> np.ndarray:
        return np.flatnonzero(np.diff(self.results.wells, append=-1))

    @property
    def _ages(self) -> np.ndarray:
        own = self.results
        return own.years[-1] - own.years[own.rounds[self._last_results]]

    def _ended_above(self, count: int) -> np.ndarray:
        own, rows = self.results, self._last_results[:, None] - np.arange(count)
        above = own.detected[rows] & (own.levels[rows] > math.log(own.standard))
        return np.asarray((above & (own.wells[rows] == own.wells[rows[:, :1]])).all(axis=1))

    def sampled_since(self, first: int) -> np.ndarray:
        """Return the rows of the wells with a result in the round `first` or later."""
        return np.unique(self.results.wells[self.results.rounds >= first])


def plume_records(site: SiteRecord) -> tuple[list[PlumeRecord], list[tuple[str, InputError]]]:
    """Return the plumes, the weightiest first; and the name and the refusal of each other one."""
    records, refusals = [], []
    for aquifer, part in site.by_aquifer().items():
        for each in part.analytes:
            try:
                records.append(PlumeRecord.of(site, each, aquifer))
            except InputError as refusal:
                refusals.append((plume_name(each.analyte.name, aquifer), refusal))
    return sorted(records, key=lambda each: each.weight, reverse=True), refusals


def _check(record: AnalyteRecord, places: int, wells: int, rounds: int) -> None:
    if not (record.detected & (record.values > 0)).any():
        message = tr("Nothing was detected.")
    elif places < FEWEST_PLACES:
        message = tr("A map needs wells at {least} places or more.", least=FEWEST_PLACES)
    elif rounds < FEWEST_ROUNDS:
        message = tr("There are too few sampling rounds: {least} are needed.", least=FEWEST_ROUNDS)
    elif len(record) == wells:
        message = tr("No well was sampled twice.")
    elif wells > MOST_WELLS:
        message = tr(
            "There are {count} wells, and the limit is {most}. Select those around the plume.",
            count=wells,
            most=MOST_WELLS,
        )
    else:
        return
    raise InputError(message, "SAMPLES")
