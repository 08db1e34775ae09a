"""A feature as a laboratory result: its value or its limit, and its day."""

from __future__ import annotations

import math
from collections.abc import Mapping
from datetime import date
from typing import Any

from ..core.errors import InputError
from ..core.text import tr
from . import parameters as declare
from .attributes import as_mark, as_number
from .vectors import VectorInput


def parameters(of: str) -> list[declare.Parameter]:
    return [
        declare.field(
            "DETECTED_FIELD",
            tr("Field that marks detections"),
            tr(
                "0, false or no marks a non-detect. By default “detected”, if there is one. A "
                "value such as “<5” is one too."
            ),
            of,
        ),
        declare.field(
            "LIMIT_FIELD",
            tr("Field of the detection limits"),
            tr("By default “limit”. Where there is none, a non-detect's value is its limit."),
            of,
        ),
    ]


def result_marks(layer: VectorInput) -> list[str]:
    """Return the fields of the detections and of the limits, or "" for each that there is not."""
    names = {"DETECTED_FIELD": "detected", "LIMIT_FIELD": "limit"}
    present = [name.lower() for name in layer.field_names]
    return [
        layer.field(parameter, name if name in present else "") for parameter, name in names.items()
    ]


def read_result(
    values: Mapping[str, Any], field: str, marks: list[str], feature: int, parameter: str
) -> tuple[float, bool]:
    """Return a value, or a non-detect's limit, and whether it was detected."""
    written = values[field]
    if (
        marks
        and isinstance(written, str)
        and (text := written.strip().upper().removeprefix("ND").strip()).startswith("<")
    ):
        return as_number(text[1:], feature, parameter), False
    value = as_number(written, feature, parameter, math.nan)
    if (
        not marks
        or values.get(marks[0]) in (None, "")
        or as_mark(values[marks[0]], feature, "DETECTED_FIELD")
    ):
        return value, True
    limit = as_number(values.get(marks[1]), feature, "LIMIT_FIELD", value)
    if limit <= 0:
        message = tr(
            "Feature {feature} is a non-detect with no limit above 0. Give the field of the "
            "limits.",
            feature=feature,
        )
        raise InputError(message, "LIMIT_FIELD")
    return limit, False


def read_day(value: Any, feature: int, start: date | None) -> float:
    """Read a number of days, or a date as the days since `start`. An empty one is NaN."""
    if hasattr(value, "toPyDate") or hasattr(value, "toPyDateTime"):
        value = value.toString("yyyy-MM-dd") or None
    try:
        day = (
            date.fromisoformat(str(value)[:10].replace("/", "-"))
            if str(value)[4:5] in ("-", "/")
            else None
        )
    except ValueError:
        day = None
    if day is None:
        return as_number(value, feature, "TIME_FIELD", math.nan)
    if start is None:
        raise InputError(
            tr("The times are dates. Give the date of the model's day 0."), "START_DATE"
        )
    return float((day - start).days)
