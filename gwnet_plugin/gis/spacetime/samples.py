"""Samples that were taken, on the cells and times of an ensemble."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ...core.errors import InputError
from ...core.sentinels import is_sentinel
from ...core.spacetime.sites import Sites
from ...core.spacetime.state import State
from ...core.text import listed, rounded, tr
from ..results import read_day, read_result, result_marks
from ..vectors import VectorInput
from .layers import EnsembleLayers


@dataclass(frozen=True, eq=False)
class Samples:
    """A row for each. `points` are those of the state, at the nearest of the ensemble's times."""

    names: list[str]
    places: np.ndarray
    days: np.ndarray
    points: np.ndarray
    values: np.ndarray
    detected: np.ndarray
    features: np.ndarray

    @classmethod
    def read(
        cls, layers: EnsembleLayers, state: State, name: str, measured: bool = False
    ) -> Samples:
        """Only `measured` samples need values. A table with no points needs fields `x` and `y`."""
        job, layer = layers.job, VectorInput(layers.job, name)
        if layer.source is None:
            return cls(
                [],
                np.zeros((0, 2)),
                np.zeros(0),
                np.zeros(0, dtype=int),
                np.zeros(0),
                np.zeros(0, dtype=bool),
                np.zeros(0, dtype=int),
            )
        lower = [each.lower() for each in layer.field_names]
        usual = next((each for each in ("time", "date", "last_date") if each in lower), "time")
        time_field, name_field = layer.field("TIME_FIELD", usual), layer.likely_name_field()
        field, marks = (layer.value_field(), result_marks(layer)) if measured else ("", [])
        rows, empty = [], []
        for feature, values, place in layer.located(layers.frame):
            label = str(feature if values.get(name_field) is None else values[name_field])
            value, detected = (
                read_result(values, field, marks, feature, "FIELD") if measured else (0.0, True)
            )
            if math.isnan(value) or is_sentinel(np.array([value]))[0]:
                empty.append(label)
            else:
                rows.append(
                    (
                        label,
                        place,
                        read_day(values[time_field], feature, layers.start),
                        value,
                        detected,
                        feature,
                    )
                )
        if empty:
            job.warn(
                tr(
                    "{count} sample(s) with no value were left out: {names}.",
                    count=len(empty),
                    names=listed(empty),
                ),
                "FIELD",
            )
        if not rows:
            raise InputError(tr("The layer has no samples. Check it and the selection."), name)
        names, places, days, results, detections, features = map(np.array, zip(*rows))
        points = _placed(layers, state, name, names, places, days)
        used = points >= 0
        if (negative := used & (results < 0)).any():
            message = tr(
                "Negative results are taken as measured values: {names}. If they are non-detects, "
                "mark them so.",
                names=listed(list(names[negative])),
            )
            job.warn(message, "FIELD")
        return cls(
            list(map(str, names[used])),
            places[used],
            days[used],
            points[used],
            results[used],
            detections[used],
            features[used],
        )

    def rows_at(self, points: np.ndarray, times: np.ndarray) -> list[int]:
        """Return a different row for each of some of its points: the nearest to their `times`."""
        rows: list[int] = []
        for point, time in zip(points, times):
            own = np.setdiff1d(np.flatnonzero(self.points == point), rows)
            rows.append(int(own[np.abs(self.days[own] - time).argmin()]))
        return rows

    def wells(self, cells: int) -> Sites:
        return Sites.drilled(self.places, self.points % cells, self.names)


def _placed(
    layers: EnsembleLayers,
    state: State,
    name: str,
    names: np.ndarray,
    places: np.ndarray,
    days: np.ndarray,
) -> np.ndarray:
    """Return each sample's point, or −1. The period reaches half a step past each end."""
    job, times = layers.job, state.layout.times
    steps = np.diff(times) if len(times) > 1 else np.abs(times) / 5
    first, last = times[0] - steps[0] / 2, times[-1] + steps[-1] / 2
    cells, moments = (
        layers.cells_at(places, state.cells),
        np.searchsorted((times[1:] + times[:-1]) / 2, days),
    )
    points = np.where(cells >= 0, moments * layers.grid.size + cells, -1)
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
    if problems and (not job.flag("SKIP_OUTSIDE") or (away | untimely).all()):
        remedy = tr("Check the CRS and START_DATE, or set SKIP_OUTSIDE to leave such samples out.")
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
