"""Samples that were taken, on the cells and times of an ensemble."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...core.analyte import UNKNOWN, Analyte
from ...core.errors import InputError
from ...core.spacetime.sites import SamplingSites
from ...core.spacetime.state import EnsembleState
from ...core.text import listed, rounded, tr
from .ensemble import PlacedEnsemble

Row = tuple[str, np.ndarray, float, float, bool, int]
"""A sample's name, working point, day, value, whether that was detected, and feature id."""


@dataclass(frozen=True, eq=False)
class PlacedSamples:
    """A row for each. `points` are those of the state, at the nearest of the ensemble's times."""

    names: list[str]
    places: np.ndarray
    days: np.ndarray
    points: np.ndarray
    values: np.ndarray
    detected: np.ndarray
    features: np.ndarray
    analyte: Analyte = UNKNOWN

    @classmethod
    def none(cls) -> PlacedSamples:
        numbers, ids = np.zeros(0), np.zeros(0, dtype=int)
        return cls([], np.zeros((0, 2)), numbers, ids, numbers, np.zeros(0, dtype=bool), ids)

    @classmethod
    def of(
        cls,
        site: PlacedEnsemble,
        state: EnsembleState,
        name: str,
        rows: Sequence[Row],
        remedy: str,
        skip: bool = False,
        analyte: Analyte = UNKNOWN,
    ) -> PlacedSamples:
        """Samples outside the ensemble are refused with a `remedy`, unless it may `skip` them."""
        names, places, days, results, detections, features = map(np.array, zip(*rows))
        points = _placed(site, state, name, names, places, days, remedy, skip)
        used = points >= 0
        if (negative := used & (results < 0)).any():
            message = tr(
                "Negative results are taken as measured values: {names}. If they are non-detects, "
                "mark them so.",
                names=listed(list(names[negative])),
            )
            site.job.warn(message, "FIELD")
        columns = (places[used], days[used], points[used], results[used], detections[used])
        return cls(list(map(str, names[used])), *columns, features[used], analyte)

    def rows_at(self, points: np.ndarray, times: np.ndarray) -> list[int]:
        """Return a different row for each of some of its points: the nearest to their `times`."""
        rows: list[int] = []
        for point, time in zip(points, times):
            own = np.setdiff1d(np.flatnonzero(self.points == point), rows)
            rows.append(int(own[np.abs(self.days[own] - time).argmin()]))
        return rows

    def wells(self, cells: int) -> SamplingSites:
        return SamplingSites.drilled(self.places, self.points % cells, self.names)


def _placed(
    site: PlacedEnsemble,
    state: EnsembleState,
    name: str,
    names: np.ndarray,
    places: np.ndarray,
    days: np.ndarray,
    remedy: str,
    skip: bool,
) -> np.ndarray:
    """Return each sample's point, or −1. The period reaches half a step past each end."""
    job, times = site.job, state.layout.times
    steps = np.diff(times) if len(times) > 1 else np.abs(times) / 5
    first, last = times[0] - steps[0] / 2, times[-1] + steps[-1] / 2
    cells, moments = (
        site.cells_at(places, state.cells),
        np.searchsorted((times[1:] + times[:-1]) / 2, days),
    )
    points = np.where(cells >= 0, moments * site.grid.size + cells, -1)
    away, untimely = (points < 0) | ~state.known[points], ~((days >= first) & (days <= last))
    problems = []
    if away.any():
        problems.append(
            tr(
                "{count} sample(s) lie outside the ensemble's area: {names}.",
                count=away.sum(),
                names=listed(list(dict.fromkeys(names[away])), 20),
            )
        )
    if untimely.any():
        labels = [
            tr("{name} (day {day})", name=each, day=day)
            for each, day in zip(names[untimely], days[untimely].tolist())
        ]
        problems.append(
            tr(
                "{count} sample(s) have no time, or one outside the ensemble's period of day "
                "{first} to {last}: {names}.",
                count=untimely.sum(),
                first=rounded(first, 5),
                last=rounded(last, 5),
                names=listed(labels, 20),
            )
        )
    if problems and (not skip or (away | untimely).all()):
        raise InputError(" ".join([*problems, remedy]), name)
    for problem in problems:
        job.warn(" ".join([problem, tr("They were left out.")]), name)
    used = ~away & ~untimely
    if (shift := float(np.abs(days - times[moments])[used].max())) >= 1:
        job.say(
            tr(
                "Each sample counts at the ensemble's nearest time, up to {days} days away.",
                days=rounded(shift),
            )
        )
    return np.where(used, points, -1)
