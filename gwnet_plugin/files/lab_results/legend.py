"""The legend above a USGS table, which alone gives the name and unit of each parameter code."""

from __future__ import annotations

import re
from collections.abc import Sequence

from .table import Entry
from .units import parse_unit

_LINE = re.compile(r"#\s*P?(\d{5})\s+-\s+(.+)")
_UNIT = re.compile(r",\s*(\w+(grams|curies) per liter( as (calcium carbonate|\w+))?)", re.I)


def with_legend(entries: list[Entry], comments: Sequence[str]) -> list[Entry]:
    """Add to each entry the names of its code, and the unit if it has none."""
    legend = {match[1]: _described(match[2]) for line in comments if (match := _LINE.match(line))}
    if not legend:
        return entries

    def explained(entry: Entry) -> Entry:
        name, unit = legend.get(entry.analytes[0].lower().removeprefix("p"), ("", ""))
        names = (*entry.analytes, name, name.split(", ")[0]) if name else entry.analytes
        return entry._replace(analytes=names, unit=entry.unit or unit)

    return list(map(explained, entries))


def _described(text: str) -> tuple[str, str]:
    """Part a description into a name and a unit.

    >>> _described("Nitrate, water, filtered, milligrams per liter as nitrogen")
    ('Nitrate, water, filtered', 'mg/L as N')
    """
    match = _UNIT.search(text)
    return (text[: match.start()], parse_unit(match[1]).name) if match else (text, "")
