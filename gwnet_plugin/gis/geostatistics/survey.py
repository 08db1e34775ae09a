"""The user's wells as a `Survey`, with those that may not be retired."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...core.errors import InputError
from ...core.geostatistics.covariance import Covariance
from ...core.geostatistics.reduction.survey import Survey
from ...core.text import tr
from ..job import Job
from .layers import Measurements

_YES = {"y", "yes", "t", "true", "x", "required", "keep", "si", "sí", "ja", "oui"}
_NO = {"", "-", "n", "no", "f", "false", "null", "none", "optional", "retire", "nein", "non"}


def read_survey(
    job: Job, wells: Measurements, required_field: str, model: Covariance, mean: float | None
) -> Survey:
    """The survey has the wells with a value, in the layer's order."""
    valued, points = np.isfinite(wells.values), wells.wells
    marks = points.values.get(required_field, [None] * len(valued))
    required = np.array(list(map(_is_marked, marks, points.features)))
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


def _is_marked(value: Any, feature: int) -> bool:
    word = str(value).strip().casefold()
    if word in _YES | _NO:
        return word in _YES
    try:
        return abs(float(word)) > 0
    except ValueError:
        message = tr(
            "Feature {feature} has “{value}”. Mark a required well with 1, true, yes or x, and any "
            "other with 0, false, no or nothing.",
            feature=feature,
            value=value,
        )
        raise InputError(message, "REQUIRED_FIELD") from None
