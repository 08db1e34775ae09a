"""The user's wells as `Samples`, and the parameters or a saved table as a covariance model."""

from __future__ import annotations

import numpy as np

from ...core.kriging import settings as saved
from ...job.job import Job
from ..frame import Frame
from ..lab_results.concentrations import read_layer
from ..vectors import VectorInput
from .measurements import Measurements, settings_of


def read_measurements(
    layer: VectorInput, frame: Frame, near: np.ndarray | None = None
) -> Measurements:
    """Read wells. They are refused if nowhere near the corners `near`."""
    job, field = layer.job, layer.value_field()
    wells = layer.wells(frame, near)
    highest = job.text("SAME_PLACE") == "maximum"
    results = read_layer(job, wells, field, layer.name)
    return Measurements.of(job, wells, field, results, read_settings(job, frame), highest)


def read_settings(job: Job, frame: Frame) -> saved.KrigingSettings:
    return settings_of(job, VectorInput(job, "VARIOGRAM").rows(), frame.metres)
