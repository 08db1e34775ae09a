"""Wells with values: as samples to krige, and as dated laboratory results."""

from __future__ import annotations

import numpy as np

from ..core.analyte import Analyte
from ..core.attributes import Points
from ..core.errors import InputError
from ..core.inputs.measurements import Measurements, settings_of
from ..core.kriging import saved
from ..files.lab.layer import read_layer
from .frame import Frame
from .run import Run
from .vectors import VectorInput


def read_measurements(
    layer: VectorInput, frame: Frame, near: np.ndarray | None = None
) -> Measurements:
    run, wells = layer.run, layer.wells(frame, near)
    field = layer.value_field()
    results = read_layer(run, wells, field, layer.name.upper())
    return Measurements.of(run, wells, field, results, read_settings(run, frame))


def read_settings(run: Run, frame: Frame) -> saved.Settings:
    return settings_of(run, VectorInput(run, "variogram").layer.rows, frame.metres)


def read_values(
    layer: VectorInput, wells: Points, analyte: Analyte | None = None
) -> tuple[np.ndarray, np.ndarray, Analyte]:
    """Return each value or non-detect's limit, NaN for none, whether it was detected, and of what.

    They are in the unit of the `analyte`, by default the one that the run's arguments name.
    """
    run, name = layer.run, layer.name.upper()
    field, marks = layer.value_field(), [layer.find("detected"), layer.find("limit")]
    analyte = analyte or Analyte(run["analyte"] or "", run["unit"] or "")
    try:
        results = read_layer(run, wells, field, name, analyte, marks)
        return (*results.censored(wells.features), results.analyte)
    except InputError as error:
        raise InputError(str(error), "FIELD" if error.parameter == "FIELD" else name) from None
