"""A feature's attributes as a name, a number, yes or no, a laboratory result or a day."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from itertools import compress
from typing import Any

import numpy as np

from .errors import InputError
from .text import tr

_NAME_FIELDS = ("name", "well", "wellname", "wellid", "sitenm", "sitename", "label", "id")
_VALUE_FIELDS = ("value", "conc", "concentration", "result")
_YES = {"y", "yes", "t", "true", "x", "required", "keep", "si", "sí", "ja", "oui"}
_NO = {"", "-", "n", "no", "f", "false", "null", "none", "optional", "retire", "nein", "non"}
_DECIMAL_COMMA = re.compile(r"\s*[+-]?(?![1-9]\d{0,2},\d{3}\s*$)\d*,\d+([eE][+-]?\d+)?\s*")
"""0,8 and 12,50, but not 1,200, whose comma may part thousands."""


@dataclass(frozen=True, eq=False)
class Points:
    """A row for each point: its coordinates, its feature's id, and the values of chosen fields."""

    coordinates: np.ndarray
    features: list[int]
    values: dict[str, list[Any]]

    def where(self, kept: np.ndarray) -> Points:
        """Keep the points that are marked."""
        values = {field: list(compress(cells, kept)) for field, cells in self.values.items()}
        return Points(self.coordinates[kept], list(compress(self.features, kept)), values)

    def names(self, field: str = "") -> list[str]:
        """Name each point by a field, by default a likely one, or by its id where that is empty."""
        values = self.values.get(field or likely_name_field(self.values), self.features)
        return [
            str(feature if value is None else value)
            for value, feature in zip(values, self.features)
        ]


def likely_name_field(fields: Iterable[str]) -> str:
    """Return a field that seems to hold the names of wells, or ""."""
    plain = {re.sub(r"[\W_]", "", name.lower()): name for name in fields}
    return next((plain[name] for name in _NAME_FIELDS if name in plain), "")


def likely_value_field(fields: Iterable[str]) -> str:
    """Return a field that seems to hold concentrations, or ""."""
    lower = {name.lower(): name for name in fields}
    return next((lower[name] for name in _VALUE_FIELDS if name in lower), "")


def as_text(value: Any) -> str:
    if isinstance(value, date):
        return value.isoformat()[:10]
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value)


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
