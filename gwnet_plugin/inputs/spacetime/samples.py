"""A layer or a table of the samples that were taken, on the cells and times of an ensemble."""

from __future__ import annotations

from functools import partial
from itertools import compress

import numpy as np

from ...core.errors import InputError
from ...core.spacetime.samples import PlacedSamples
from ...core.spacetime.state import EnsembleState
from ...core.text import listed, rounded, tr
from ..ensembles.placement import PlacedEnsemble
from ..lab_results.choice import of_one_analyte, of_one_aquifer
from ..lab_results.concentrations import read_results, samples_that_count
from ..lab_results.fields import chosen_field, names_of
from ..lab_results.sampling_times import read_days, time_field
from ..vectors import VectorInput


def read_samples(
    placed: PlacedEnsemble, state: EnsembleState, name: str, measured: bool = False
) -> PlacedSamples:
    """Only `measured` samples need values. A table with no points needs coordinates."""
    job = placed.job
    if not job.given(name):
        return PlacedSamples.none()
    points, analyte = VectorInput(job, name, located=True).wells(placed.frame), placed.analyte
    if not points.features and not measured:
        job.warn(tr("The layer is empty, so it plays no part."), name)
        return PlacedSamples.none()
    rows = []
    if points.features:
        read = partial(read_results, name=name, analyte=analyte)
        points = of_one_analyte(job, points, analyte.name)
        points = of_one_aquifer(job, points, name, read, analyte.aquifer, measured)[0]
        field = chosen_field(job, points, "TIME_FIELD", time_field(points.values) or "time")
        if measured:
            results = read(job, points)
            (values, detected), analyte = results.censored(points.features), results.analyte
        else:
            detected = samples_that_count(job, points, name, analyte)
            values = np.where(detected, 0.0, np.nan)
        days = read_days(points, field, placed.start)
        columns = (names_of(points), points.coordinates, days, values, detected, points.features)
        rows = list(compress(zip(*columns), np.isfinite(values)))
    if not rows:
        raise InputError(tr("The layer has no samples. Check it and the selection."), name)
    names, places, days, values, detected, features = map(np.array, zip(*rows))
    entries = _state_points(placed, state, name, names, places, days)
    used = entries >= 0
    if (negative := used & (values < 0)).any():
        message = tr(
            "Negative results are taken as measured values: {names}. If they are non-detects, "
            "mark them so.",
            names=listed(list(names[negative])),
        )
        job.warn(message, "FIELD")
    kept = (places[used], days[used], entries[used], values[used], detected[used], features[used])
    return PlacedSamples(list(map(str, names[used])), *kept, analyte)


def _state_points(
    placed: PlacedEnsemble,
    state: EnsembleState,
    name: str,
    names: np.ndarray,
    places: np.ndarray,
    days: np.ndarray,
) -> np.ndarray:
    """Return each sample's point, or −1. The period reaches half a step past each end."""
    job, times = placed.job, state.layout.times
    steps = np.diff(times) if len(times) > 1 else np.abs(times) / 5
    first, last = times[0] - steps[0] / 2, times[-1] + steps[-1] / 2
    cells = placed.cells_at(places, state.cells)
    moments = np.searchsorted((times[1:] + times[:-1]) / 2, days)
    points = np.where(cells >= 0, moments * placed.grid.size + cells, -1)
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
        message = tr(
            "Each sample counts at the ensemble's nearest time, up to {days} days away.",
            days=rounded(shift),
        )
        job.say(message)
    return np.where(used, points, -1)
