"""A coordinate reference system, as any host describes it."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Crs:
    """`native` is the host's own object, and decides equality. The lack of a CRS is None.

    `name` is the `code`, such as EPSG:32616, where there is one. `metres` is the length of `unit`.
    """

    native: Any
    name: str = field(compare=False)
    code: str = field(compare=False)
    wkt: str = field(compare=False, repr=False)
    geographic: bool = field(compare=False)
    unit: str = field(compare=False)
    metres: float = field(compare=False)
