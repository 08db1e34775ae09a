"""What a concentration measures. Wells and rasters carry it from one algorithm to the next."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from .text import rounded, tr


@dataclass(frozen=True)
class Analyte:
    """`standard` and `detection_limit` are in `unit`. What is not known is empty, or None."""

    name: str = ""
    unit: str = ""
    standard: float | None = None
    detection_limit: float | None = None
    aquifer: str = field(default="", repr=False)
    """The aquifer that was mapped, where the wells tell it."""

    @classmethod
    def from_tags(cls, tags: Mapping[str, Any]) -> Analyte:
        """Read a file's metadata, in any letter case. A level that is no number is not known.

        >>> Analyte.from_tags({"analyte": "TCE", "UNIT": "µg/L", "STANDARD": "5"})
        Analyte(name='TCE', unit='µg/L', standard=5.0, detection_limit=None)
        """
        # GDAL gives the tags of a NetCDF file back under longer names.
        known = {
            key.upper().removeprefix("NC_GLOBAL#").removeprefix("GDAL_"): str(value).strip()
            for key, value in tags.items()
        }
        standard, limit = (_level(known.get(key, "")) for key in ("STANDARD", "DETECTION_LIMIT"))
        name, unit, aquifer = (known.get(key, "") for key in ("ANALYTE", "UNIT", "AQUIFER"))
        return cls(name, unit, standard, limit, aquifer)

    @property
    def tags(self) -> dict[str, str]:
        """The metadata that a file stores."""
        levels = {"STANDARD": self.standard, "DETECTION_LIMIT": self.detection_limit}
        named = {"ANALYTE": self.name, "UNIT": self.unit, "AQUIFER": self.aquifer}
        texts = {key: text for key, text in named.items() if text}
        return texts | {key: repr(float(level)) for key, level in levels.items() if level}

    def label(self, unnamed: str = "") -> str:
        """Return the heading of a legend. `unnamed` stands in for a name that is not known."""
        name = self.name or unnamed or tr("Concentration")
        return f"{name} ({self.unit})" if self.unit else name

    def with_standard(self, standard: float | None) -> Analyte:
        """Take the standard that a user gives in place of the one carried."""
        return self if standard is None else replace(self, standard=standard)

    def amount(self, value: float, digits: int = 3) -> str:
        """Write a concentration with its unit.

        >>> Analyte(unit="mg/L").amount(45.0), Analyte().amount(0.012345)
        ('45 mg/L', '0.0123')
        """
        return f"{rounded(value, digits)} {self.unit}".strip()


UNKNOWN = Analyte()


def _level(text: str) -> float | None:
    try:
        level = float(text)
    except ValueError:
        return None
    return level if 0 < level < math.inf else None
