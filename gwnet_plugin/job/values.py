"""Hold a value to its declaration, and make a plain Python value of it."""

from __future__ import annotations

import math
import numbers
import os
import re
from collections.abc import Callable, Iterable
from datetime import date
from pathlib import Path
from typing import Any

import numpy as np

from ..core.errors import ABSURD, InputError
from ..core.text import tr
from .parameters import Kind, Parameter


def checked(parameter: Parameter, value: Any) -> Any:
    """Return a value as a job reads it, or None if it is not set. Layers pass as they are."""
    if parameter.kind in (Kind.TEXT, Kind.FIELD) and isinstance(value, str):
        return value
    if value is None or (isinstance(value, str) and not value):
        if parameter.required:
            raise refusal(parameter, None)
        return None
    try:
        return _READERS[parameter.kind](parameter, value) if parameter.kind in _READERS else value
    except (TypeError, ValueError, OverflowError):
        raise refusal(parameter, value) from None


def in_use(parameter: Parameter, number: float) -> float:
    """Refuse a 0 that must be above 0, and an amount that would overflow.

    This waits until a number is read, since a model may pass anything for one that plays no part.
    """
    if number >= ABSURD and parameter.least is not None and not parameter.endless:
        raise refusal(parameter, number, tr("Give a number below {most}.", most=ABSURD))
    if number == 0 and parameter.positive:
        raise refusal(parameter, number)
    return number


def refusal(parameter: Parameter, value: Any, advice: str = "") -> InputError:
    """Word the refusal of a value, or with None, of its lack. A host may have its own `advice`."""
    shown = f"{value:.15g}" if isinstance(value, float) else str(value).partition("\n")[0][:200]
    problem = (
        tr("This is required.") if value is None else tr("“{value}” cannot be used.", value=shown)
    )
    return InputError(f"{problem} {advice or _remedy(parameter)}", parameter.name)


def _remedy(parameter: Parameter) -> str:
    """Say what a parameter would accept."""
    kind, least, most = parameter.kind, parameter.least, parameter.most
    if parameter.options:
        return tr("Choose one of: {options}.", options=", ".join(parameter.words))
    if parameter.positive:
        if most == 1:
            return tr("Give a fraction above 0 and up to 1, such as 0.3.")
        if most is not None:
            return tr("Give a number above 0 and up to {most}.", most=float(most))
        return tr("Give a number above 0.")
    if kind in (Kind.WHOLE_NUMBER, Kind.BAND):
        if least is not None and most is not None:
            return tr("Give a whole number from {least} to {most}.", least=least, most=float(most))
        return tr("Give a whole number of {least} or more.", least=1 if least is None else least)
    if least is not None and most is not None:
        return tr("Give a number from {least} to {most}.", least=float(least), most=float(most))
    if least is not None:
        return tr("Give a number of {least} or more.", least=float(least))
    return {
        Kind.NUMBER: tr("Give a number."),
        Kind.NUMBERS: tr("Give numbers with spaces between."),
        Kind.FLAG: tr("Give true or false."),
        Kind.TEXT: tr("Give a text."),
        Kind.FIELD: tr("Give the name of a field."),
        Kind.DATE: tr("Give a date such as 2020-12-31."),
    }.get(kind, parameter.help)


def listed_numbers(typed: str) -> list[float]:
    """Read the numbers in a text. If spaces or semicolons part them, a comma is decimal.

    >>> listed_numbers("30,60"), listed_numbers("[0,5; 1,5]")
    ([30.0, 60.0], [0.5, 1.5])
    """
    typed = typed.strip(" []()")
    words = re.split(r"\s*;\s*|,?\s+", typed) if re.search(r"[\s;]", typed) else typed.split(",")
    values = [float(each.replace(",", ".")) for each in words if each]
    _expect(all(map(math.isfinite, values)))
    return values


def _expect(condition: object) -> None:
    if not condition:
        raise ValueError


def _number(parameter: Parameter, value: Any) -> float:
    _expect(isinstance(value, (numbers.Real, str)))
    number, least, most = float(value), parameter.least, parameter.most
    _expect(math.isfinite(number))
    _expect((least is None or number >= least) and (most is None or number <= most))
    _expect(parameter.kind is Kind.NUMBER or number.is_integer())
    return number


def _numbers(_: Parameter, value: Any) -> str:
    return value if isinstance(value, str) else ", ".join(f"{at:.15g}" for at in np.ravel(value))


def _flag(_: Parameter, value: Any) -> bool:
    _expect(not isinstance(value, str))
    return bool(value)


def _choice(parameter: Parameter, value: Any) -> str:
    """An option is given by its word or by its place."""
    words = parameter.words
    known = words.index(value.lower()) if isinstance(value, str) else range(len(words)).index(value)
    return words[known]


def _choices(parameter: Parameter, value: Any) -> tuple[str, ...]:
    several = isinstance(value, Iterable) and not isinstance(value, str)
    chosen = {_choice(parameter, each) for each in (value if several else [value])}
    return tuple(word for word in parameter.words if word in chosen)


def _text(parameter: Parameter, value: Any) -> str:
    """A code such as 618 may be given as the number that it looks like."""
    if parameter.several and isinstance(value, Iterable):
        return "; ".join(
            each if isinstance(each, str) else _text(parameter, each) for each in value
        )
    _expect(isinstance(value, numbers.Integral))
    return str(value)


def _parted_by_commas(path: Any) -> list[Any]:
    """A comma may belong to a name, so it parts only the paths of files that exist."""
    parts = [each.strip() for each in str(path).split(",")]
    several = not os.path.exists(path) and all(map(os.path.isfile, parts))  # noqa: PTH110
    return parts if several else [path]


def _tables(parameter: Parameter, value: Any) -> list[Any] | None:
    """Return the paths, and any tables in memory. A list of bare features is one table."""
    if isinstance(value, (str, os.PathLike)):
        whole = not isinstance(value, str) or os.path.exists(value)  # noqa: PTH110
        parts = [value] if whole else filter(None, map(str.strip, str(value).split(";")))
        tables: list[Any] = [Path(each) for part in parts for each in _parted_by_commas(part)]
    elif isinstance(value, (list, tuple)) and all(
        isinstance(each, (str, os.PathLike)) or hasattr(each, "iloc") or hasattr(each, "rows")
        for each in value
    ):
        tables = [table for each in value for table in _tables(parameter, each) or ()]
    else:
        tables = [value]
    _expect(tables or parameter.optional)
    return tables or None


def _rasters(_: Parameter, value: Any) -> list[Any] | None:
    several = isinstance(value, Iterable) and not isinstance(value, str)
    return (list(value) if several and not hasattr(value, "dims") else [value]) or None


def _layers(_: Parameter, value: Any) -> list[Any]:
    """A list of bare points is one layer."""
    several = isinstance(value, (list, tuple))
    _expect(not several or value)
    bare = several and all(str(getattr(each, "geom_type", "")) == "Point" for each in value)
    return list(value) if several and not bare else [value]


_READERS: dict[Kind, Callable[[Parameter, Any], Any]] = {
    Kind.NUMBER: _number,
    Kind.WHOLE_NUMBER: _number,
    Kind.BAND: _number,
    Kind.NUMBERS: _numbers,
    Kind.FLAG: _flag,
    Kind.CHOICE: _choice,
    Kind.CHOICES: _choices,
    Kind.TEXT: _text,
    Kind.FIELD: _text,
    Kind.DATE: lambda _, value: date.fromisoformat(str(value)[:10]),
    Kind.FILE: lambda _, value: Path(value),
    Kind.FOLDER: lambda _, value: Path(value),
    Kind.TABLE_FILE: _tables,
    Kind.FILES: _tables,
    Kind.LAYERS: _layers,
    Kind.RASTERS: _rasters,
}
