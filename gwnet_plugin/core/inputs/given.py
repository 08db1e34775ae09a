"""What the shared rules ask of an algorithm's `Job`, and of a function's `Run`."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum
from typing import Protocol, TypeVar

from ..errors import InputError
from ..progress import Progress
from ..text import tr

Option = TypeVar("Option", bound=Enum)


class Given(Progress, Protocol):
    """The parameters of one run, by their ids, and its log. One that it lacks is not set."""

    def given(self, name: str) -> bool: ...

    def number(self, name: str) -> float: ...

    def optional_number(self, name: str) -> float | None: ...

    def integer(self, name: str) -> int: ...

    def option(self, kind: type[Option], name: str) -> Option: ...

    def warn(self, message: str, parameter: str | None = None) -> None: ...


def unused(job: Given, names: Sequence[str], because: str) -> None:
    for name in filter(job.given, names):
        job.warn(tr("It plays no part where {other} is given.", other=because), name)


def needed(job: Given, name: str, because: str) -> float:
    if (value := job.optional_number(name)) is None:
        raise InputError(tr("It is needed where {other} is given.", other=because), name)
    return value
