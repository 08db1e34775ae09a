"""A feature's attribute as a number, or as yes or no."""

from __future__ import annotations

import math
import re
from typing import Any

from ..core.errors import InputError
from ..core.text import tr

_YES = {"y", "yes", "t", "true", "x", "required", "keep", "si", "sí", "ja", "oui"}
_NO = {"", "-", "n", "no", "f", "false", "null", "none", "optional", "retire", "nein", "non"}
_DECIMAL_COMMA = re.compile(r"\s*[+-]?(?![1-9]\d{0,2},\d{3}\s*$)\d*,\d+([eE][+-]?\d+)?\s*")
"""0,8 and 12,50, but not 1,200, whose comma may part thousands."""


def as_number(value: Any, feature: int, parameter: str, default: float | None = None) -> float:
    """Read an attribute as a number. An empty one is `default`, if there is one."""
    if default is not None and (value is None or not str(value).strip()):
        return default
    comma = isinstance(value, str) and _DECIMAL_COMMA.fullmatch(value)
    try:
        if math.isfinite(number := float(value.replace(",", ".") if comma else value)):
            return number
    except (TypeError, ValueError):
        number = math.nan
    message = tr(
        "Feature {feature} has “{value}”. Give it a plain number.",
        feature=feature,
        value="" if value is None else value,
    )
    raise InputError(message, parameter)


def as_mark(value: Any, feature: int, parameter: str) -> bool:
    word = str(value).strip().casefold()
    if word in _YES | _NO:
        return word in _YES
    try:
        return abs(float(word)) > 0
    except ValueError:
        message = tr(
            "Feature {feature} has “{value}”. Give 1, true, yes or x for yes, and 0, false or no "
            "for no.",
            feature=feature,
            value=value,
        )
        raise InputError(message, parameter) from None
