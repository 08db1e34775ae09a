"""The analyte that a user names, for a job whose inputs may not say it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from ..core.analyte import UNKNOWN, Analyte
from ..job import Job, Parameter, declare


def analyte_parameters(unit_help: str = "") -> list[Parameter]:
    unit_help = (
        unit_help or "Such as µg/L. The outputs carry it, and results at wells are converted to it."
    )
    name_help = "Its name, which the outputs carry to the next algorithm."
    return [
        declare.text("ANALYTE", "Analyte", name_help),
        declare.text("UNIT", "Unit of concentration", unit_help),
    ]


def named_analyte(job: Job, carried: Analyte = UNKNOWN) -> Analyte:
    """Take the name, the unit and the levels that are given, and else those `carried`."""
    name, unit = job.text("ANALYTE").strip(), job.text("UNIT").strip()
    standard, limit = map(job.optional_number, ("STANDARD", "DETECTION_LIMIT"))
    return filled(Analyte(name, unit, standard, limit), carried)


def analyte_of_rows(rows: Sequence[Mapping[str, Any]]) -> Analyte:
    """What all the rows of a layer of results agree on. Levels in mixed units are not known."""

    def distinct(name: str) -> set[str]:
        return {str(row[key]) for row in rows for key in row if key.lower() == name and row[key]}

    found = {name: distinct(name) for name in ("analyte", "unit", "standard", "limit")}
    tags = {name: min(values) for name, values in found.items() if len(values) == 1}
    analyte = Analyte.from_tags({**tags, "detection_limit": tags.get("limit", "")})
    return Analyte(analyte.name) if len(found["unit"]) > 1 else analyte


def filled(own: Analyte, other: Analyte) -> Analyte:
    """Fill the gaps of one from the other. Levels in another unit are not taken over.

    >>> filled(Analyte(unit="mg/L"), Analyte("TCE", "µg/L", 5.0))
    Analyte(name='TCE', unit='mg/L', standard=None, detection_limit=None)
    """
    if other_unit(own, other):
        other = Analyte(other.name, aquifer=other.aquifer)
    return Analyte(
        own.name or other.name,
        own.unit or other.unit,
        other.standard if own.standard is None else own.standard,
        own.detection_limit or other.detection_limit,
        own.aquifer or other.aquifer,
    )


def without_levels(analyte: Analyte) -> Analyte:
    """For a map of standard deviations, on which the standard and the limit mark no edge."""
    return Analyte(analyte.name, analyte.unit)


def other_unit(own: Analyte, other: Analyte) -> bool:
    return bool(own.unit and other.unit) and _plain(own.unit) != _plain(other.unit)


def _plain(unit: str) -> str:
    return unit.casefold().replace("\N{GREEK SMALL LETTER MU}", "u").replace(" ", "")
