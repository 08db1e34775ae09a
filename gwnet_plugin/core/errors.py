"""The one way in which the core refuses input."""

from __future__ import annotations


class InputError(ValueError):
    """Input that cannot be used. The message gives the value and the remedy.

    `parameter` is the id of the Processing parameter at fault, such as "NEW_WELLS". The core's
    own argument has the same name in lower case.
    """

    def __init__(self, message: str, parameter: str | None = None) -> None:
        super().__init__(message)
        self.parameter = parameter
