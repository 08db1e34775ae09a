"""A layer or a table of the samples that were taken."""

from __future__ import annotations

import math

import numpy as np

from ...core.errors import InputError
from ...core.inputs.attributes import read_result
from ...core.inputs.samples import Samples
from ...core.sentinels import is_sentinel
from ...core.spacetime.state import State
from ...core.text import listed, tr
from ..results import read_day, result_marks
from ..vectors import VectorInput
from .layers import EnsembleLayers


def read_samples(
    layers: EnsembleLayers, state: State, name: str, measured: bool = False
) -> Samples:
    """Only `measured` samples need values. A table with no points needs fields `x` and `y`."""
    job, layer = layers.job, VectorInput(layers.job, name)
    if layer.source is None:
        return Samples.none()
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
            day = read_day(values[time_field], feature, layers.start)
            rows.append((label, place, day, value, detected, feature))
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
    remedy = tr("Check the CRS and START_DATE, or set SKIP_OUTSIDE to leave such samples out.")
    return Samples.of(layers, state, name, rows, remedy, job.flag("SKIP_OUTSIDE"))
