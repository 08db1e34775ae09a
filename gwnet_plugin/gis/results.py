"""A feature as a laboratory result: its value or its limit, and its day."""

from __future__ import annotations

from datetime import date
from typing import Any

from ..core.inputs.attributes import as_day
from ..core.text import tr
from . import parameters as declare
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


def read_day(value: Any, feature: int, start: date | None) -> float:
    """Read a time as `as_day` does, which knows nothing of Qt's dates."""
    if hasattr(value, "toPyDate") or hasattr(value, "toPyDateTime"):
        value = value.toString("yyyy-MM-dd") or None
    return as_day(value, feature, start)
