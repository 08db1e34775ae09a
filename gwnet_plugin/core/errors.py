"""The one way in which the core refuses input."""

from __future__ import annotations

from .text import tr


class InputError(ValueError):
    """Input that cannot be used. The message gives the value and the remedy.

    `parameter` is the id of the Processing parameter at fault, such as "NEW_WELLS". The core's
    own argument has the same name in lower case.
    """

    def __init__(self, message: str, parameter: str | None = None) -> None:
        super().__init__(message)
        self.parameter = parameter


_ABSURD = 1e100


def check_positive(value: float | None, parameter: str) -> None:
    """Refuse a value that is set and is not an ordinary number above 0."""
    if value is not None and not 0 < value < _ABSURD:
        message = tr("{value} cannot be used. Give a number above 0.", value=float(value))
        raise InputError(message, parameter)


def check_not_negative(value: float | None, parameter: str) -> None:
    """Refuse a value that is set and is not an ordinary number of 0 or more."""
    if value is not None and not 0 <= value < _ABSURD:
        message = tr("{value} cannot be used. Give a number of 0 or more.", value=float(value))
        raise InputError(message, parameter)


def check_fraction(value: float, parameter: str) -> None:
    if not 0 < value <= 1:
        message = tr(
            "{value} cannot be used. Give a fraction above 0 and up to 1, such as 0.3.",
            value=float(value),
        )
        raise InputError(message, parameter)


def check_enough_candidates(count: int, wells: int) -> None:
    if count < wells:
        message = tr(
            "There are fewer candidates ({count}) than new wells ({wells}). Ask for {count} or "
            "fewer, or allow more places.",
            count=count,
            wells=wells,
        )
        raise InputError(message, "NEW_WELLS")


def check_any_place(count: int) -> None:
    if not count:
        message = tr(
            "Every place for a well is excluded. Shrink the exclusions, or widen the domain."
        )
        raise InputError(message, "EXCLUSIONS")
