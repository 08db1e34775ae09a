"""What the functions accept, and the check that QGIS's dialogs would make of it."""

from __future__ import annotations

import functools
import inspect
import math
import numbers
import os
from collections.abc import Callable, Sequence
from datetime import date
from typing import Any, TypeVar, Union, cast

from ..core.errors import InputError, check_not_negative, check_positive
from ..core.inputs.given import Option
from ..core.text import tr
from ..hosts.python.layer import Layer
from ..hosts.python.raster import Raster

File = Union[str, os.PathLike[str]]
Features = Union[File, Layer]
"""A GeoJSON file, or a layer."""
Cells = Union[File, Raster]
"""A GeoTIFF file, or a raster."""

Function = TypeVar("Function", bound=Callable[..., Any])

# A number may be 0 or more, unless it is named here. Each method of the core checks further.
_SIGNED = {
    *("azimuth", "flow_azimuth", "background", "standard", "recharge", "source_trend"),
    *("gradient_1", "gradient_2", "gradient_3"),
}
_POSITIVE = {
    *("band", "new_wells", "samples", "time_count", "stride", "max_wells", "max_screens"),
    *("cell_size", "range", "duration", "conductivity", "thickness", "porosity"),
    *("spacing_1", "spacing_2", "spacing_3", "spacing_ratio", "scale_1", "scale_2", "scale_3"),
    *("semi_major", "semi_minor", "travel_distance", "lnk_variance", "mean_concentration"),
    *("target_index", "target_probability", "target_variance", "candidate_spacing"),
}
_WITHIN = {
    "azimuth": (-360, 360),
    "flow_azimuth": (-360, 360),
    "azimuth_sd": (0, 360),
    "gap": (0, 100),
    "holdout": (0, 90),
    "lag_count": (3, 200),
    "porosity": (0, 1),
    "realizations": (2, 1_000_000),
    "samples": (1, 2000),
    "source_variance": (0, 25),
    "target_probability": (0, 1),
    "threads": (0, 256),
    "time_count": (1, 1000),
}


def checked(function: Function) -> Function:
    """Check numbers and texts by their annotations, and lead a refusal with its argument."""
    signature = inspect.signature(function)

    @functools.wraps(function)
    def call(*positional: Any, **named: Any) -> Any:
        given = signature.bind(*positional, **named).arguments
        try:
            return function(
                **{
                    name: _check(name, value, signature.parameters[name].annotation.split(" | "))
                    for name, value in given.items()
                }
            )
        except InputError as error:
            lead = f"{error.parameter.lower()}: " if error.parameter else ""
            raise InputError(f"{lead}{error}", error.parameter or None) from None

    return cast(Function, call)


def _check(name: str, value: Any, kinds: list[str]) -> Any:
    parameter = name.upper()
    if value is None:
        if "None" not in kinds:
            raise InputError(tr("This is required."), parameter)
        return None
    if kinds[0] in ("int", "float"):
        return _number(name, value, whole=kinds[0] == "int")
    if kinds[0] == "date":
        try:
            return date.fromisoformat(str(value)[:10])
        except ValueError:
            message = tr("“{value}” cannot be used. Give a date such as 2020-12-31.", value=value)
            raise InputError(message, parameter) from None
    if kinds[0] == "str" and not isinstance(value, str):
        raise InputError(tr("“{value}” cannot be used. Give a text.", value=value), parameter)
    if kinds == ["File"] and not isinstance(value, (str, os.PathLike)):
        raise InputError(tr("“{value}” cannot be used. Give a path.", value=value), parameter)
    return value


def _number(name: str, value: Any, whole: bool) -> float:
    parameter = name.upper()
    if not isinstance(value, numbers.Real) or not math.isfinite(value):
        raise InputError(tr("{value} cannot be used. Give a number.", value=repr(value)), parameter)
    number = float(value)
    if whole and not number.is_integer():
        message = tr("{value} cannot be used. Give a whole number.", value=value)
        raise InputError(message, parameter)
    least, most = _WITHIN.get(name, (-math.inf, math.inf))
    if not least <= number <= most:
        message = tr(
            "{value} cannot be used. Give a number from {least} to {most}.",
            value=value,
            least=least,
            most=most,
        )
        raise InputError(message, parameter)
    if name not in _SIGNED:
        (check_positive if name in _POSITIVE else check_not_negative)(number, parameter)
    return int(number) if whole else number


def place_of(word: str, options: Sequence[str], name: str) -> int:
    """Return which of some words was chosen."""
    if word not in options:
        message = tr(
            "“{value}” cannot be used. Choose one of: {options}.",
            value=word,
            options=", ".join(options),
        )
        raise InputError(message, name.upper())
    return options.index(word)


def option(kind: type[Option], word: str, name: str) -> Option:
    """Return the member of one of the core's enumerations that has this name in lower case."""
    return list(kind)[place_of(word, [each.name.lower() for each in kind], name)]


def options(kind: type[Option], words: Sequence[str], name: str) -> list[Option]:
    """Return several members, in the enumeration's order."""
    chosen = [option(kind, word, name) for word in ([words] if isinstance(words, str) else words)]
    return [each for each in kind if each in chosen]
