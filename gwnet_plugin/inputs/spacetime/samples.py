"""A layer or a table of the samples that were taken."""

from __future__ import annotations

from itertools import compress

import numpy as np

from ...core.errors import InputError
from ...core.spacetime.state import EnsembleState
from ...core.text import tr
from ..lab_results.concentrations import samples_that_count
from ..lab_results.fields import names_of, read_days, time_field
from ..lab_results.results import chosen_field, read_points, read_results
from .layers import EnsembleLayers
from .placed_samples import PlacedSamples


def read_samples(
    layers: EnsembleLayers, state: EnsembleState, name: str, measured: bool = False
) -> PlacedSamples:
    """Only `measured` samples need values. A table with no points needs coordinates."""
    job = layers.job
    if not job.given(name):
        return PlacedSamples.none()
    points, analyte = read_points(job, name, layers.frame), layers.ensemble.layout.analyte
    if not points.features and not measured:
        job.warn(tr("The layer is empty, so it plays no part."), name)
        return PlacedSamples.none()
    rows = []
    if points.features:
        field = chosen_field(job, points, "TIME_FIELD", time_field(points.values) or "time")
        if measured:
            results = read_results(job, points, name, analyte)
            (values, detected), analyte = results.censored(points.features), results.analyte
        else:
            detected = samples_that_count(job, points, name, analyte)
            values = np.where(detected, 0.0, np.nan)
        days = read_days(points, field, layers.start)
        columns = (names_of(points), points.coordinates, days, values, detected, points.features)
        rows = list(compress(zip(*columns), np.isfinite(values)))
    if not rows:
        raise InputError(tr("The layer has no samples. Check it and the selection."), name)
    remedy = tr("Check the CRS and START_DATE, or set SKIP_OUTSIDE to leave such samples out.")
    return PlacedSamples.of(layers, state, name, rows, remedy, job.flag("SKIP_OUTSIDE"), analyte)
