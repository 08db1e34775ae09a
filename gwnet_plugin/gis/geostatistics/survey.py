"""The user's wells as a `Survey`, with those that may not be retired."""

from __future__ import annotations

import numpy as np

from ...core.geostatistics.covariance import Covariance
from ...core.geostatistics.reduction.survey import Survey
from ...core.text import tr
from ..attributes import as_mark
from ..job import Job
from .layers import Measurements


def read_survey(
    job: Job, wells: Measurements, required_field: str, model: Covariance, mean: float | None
) -> Survey:
    """The survey has the wells with a value, in the layer's order."""
    valued, points = np.isfinite(wells.values), wells.wells
    marks = points.values.get(required_field, [None] * len(valued))
    required = np.array([as_mark(*each, "REQUIRED_FIELD") for each in zip(marks, points.features)])
    if required_field and not required.any():
        job.warn(tr("No well is marked in this field."), "REQUIRED_FIELD")
    return Survey(
        wells.samples,
        wells.values[valued],
        required[valued],
        model,
        job.optional_number("STANDARD"),
        mean,
        job.choice("SAME_PLACE") == 1,
    )
