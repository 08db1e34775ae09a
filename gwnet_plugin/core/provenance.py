"""What a reader needs in order to repeat a run."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Protocol

from .progress import Progress


@dataclass(frozen=True)
class Provenance:
    """`inputs` holds the label, the id and the value of every parameter."""

    algorithm: str
    software: str
    inputs: list[tuple[str, str, str]]
    warnings: list[str]


class Run(Progress, Protocol):
    """A job as its report sees it."""

    finding: list[str]

    def provenance(self) -> Provenance: ...
