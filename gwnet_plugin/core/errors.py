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


ABSURD = 1e100
"""No amount may reach this, or its products would overflow."""


def check_positive(value: float | None, parameter: str) -> None:
    """For a value that no declaration holds to a range: one from a table, a field or a fit."""
    if value is not None and not 0 < value < ABSURD:
        message = tr("{value} cannot be used. Give a number above 0.", value=float(value))
        raise InputError(message, parameter)


def check_not_negative(value: float | None, parameter: str) -> None:
    if value is not None and not 0 <= value < ABSURD:
        message = tr("{value} cannot be used. Give a number of 0 or more.", value=float(value))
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
