"""What a table has beside concentrations: water levels, free product and field measurements."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from datetime import date
from enum import Enum
from functools import lru_cache

from ...core.attributes import as_number
from ...core.errors import InputError
from ...core.lab_results.samples import Reading, Readings, WaterLevel, Wells
from ...core.text import tr
from .analytes import plain_name
from .free_product import names_product
from .heading_rows import is_standard
from .level_words import DATUMS, HEADS, HEIGHTS, LEVELS, is_depth, metres_in, words_of
from .numbers import split_result
from .qualifiers import ResultStatus
from .source import Source
from .table import Entry
from .units import is_unit, split_unit
from .words import vocabulary

_IN_THE_FIELD = re.compile(
    r"\b(p ?h|orp|redox\w*|oxidation.reduction|(specific )?conduct(ance|iv\w+)|sp(ec)?\.? ?cond"
    r"|temperat\w+|turbid\w+|leitf\w+|geleid\w+|purge (rate|volume)|flow rate|drawdown"
    r"|barometric)\b|^(field )?(eh|e\.?c|temp|cond)\.?$",
    re.I,
)
_OF_THE_FIELD = re.compile(
    r"[uµμm](s|mhos?) ?/ ?c?m\b.*|[nf]tu|fnu|mv|s\.?u\.?|(°|deg\w* ?)[cf]\w*|(ph|std)\.?( units?)?",
    re.I,
)
_UNIT_IN_NAME = re.compile(r"(.+?)\s*[(\[]([^(\[]+)[)\]]|(.+?)[\s,_]+(m|ft|cm|mm|feet)", re.I)
_CLERICAL = vocabulary("round event year quarter month dilution df id fid no number batch sdg")
"""Columns of numbers in a wide table that are no analytes."""
_WATER_LEVEL = HEADS | vocabulary("dtw dtgw dip waterlevel wl swl rwl wasserstand")
_ABOUT_A_LEVEL = LEVELS | HEIGHTS | vocabulary("static corrected table surface hydraulic reduced")
_NOT_OF_WATER = {"well", "total", "screen", "sample", "pump", "bottom", "intake", "bedrock"}


class Measured(Enum):
    CONCENTRATION = 0
    LEVEL = 1
    PRODUCT = 2
    FIELD = 3

    @property
    def reason(self) -> str:
        return (tr("a water level"), tr("free product"), tr("a field measurement"))[self.value - 1]


@lru_cache(maxsize=4096)
def what_is_measured(name: str, unit: str) -> Measured:
    """Tell by an analyte's name and unit what it is.

    >>> pairs = ("GW", "Level"), ("NAPL", "mm"), ("pH", ""), ("TOC", "mg/L"), ("TOC", "ft")
    >>> [what_is_measured(*each).name for each in pairs]
    ['LEVEL', 'PRODUCT', 'FIELD', 'CONCENTRATION', 'FIELD']
    """
    bare, stated = _parted(name)
    # A title may give one unit for a whole table, so a plain name holds over it.
    plain = stated or _IN_THE_FIELD.fullmatch(bare) or bare.lower() in ("dtw", "gwe", "water level")
    if split_unit(name)[1] or (is_unit(unit) and not plain):
        return Measured.CONCENTRATION
    unit, own = stated or unit, words_of(name)
    if names_product(name):
        return Measured.PRODUCT
    if _OF_THE_FIELD.fullmatch(unit) or _IN_THE_FIELD.search(name.replace("_", " ")):
        return Measured.FIELD
    qualified = len(own & LEVELS) > 1 or own & HEIGHTS or is_depth(name) or own == {"level"}
    named = own & _WATER_LEVEL or (own & LEVELS and qualified)
    # With no length for its unit, "Benzene in GW" is no water level.
    sure = metres_in(unit) or is_depth(name) or not own - _WATER_LEVEL - _ABOUT_A_LEVEL
    if ((named and sure) or unit.lower() == "level") and not own & _NOT_OF_WATER:
        return Measured.LEVEL
    spatial = metres_in(unit) or own & (HEIGHTS | DATUMS - {"toc"}) or is_depth(name)
    clerical = not unit and (own & _CLERICAL or is_standard(name))
    return Measured.FIELD if spatial or clerical else Measured.CONCENTRATION


def measured_in(entry: Entry) -> Measured:
    return what_is_measured(plain_name(entry.analytes), entry.unit)


def _parted(name: str) -> tuple[str, str]:
    """Part a heading such as "DTW (ft)" into a name and a unit."""
    match = _UNIT_IN_NAME.fullmatch(name)
    unit = (match[2] or match[4]) if match else ""
    known = metres_in(unit) or _OF_THE_FIELD.fullmatch(unit)
    return (match[1] or match[3], unit) if match and known else (name, "")


def read_readings(entries: Iterable[Entry], sources: Sequence[Source], wells: Wells) -> Readings:
    """Read entries whose wells and dates are known. One that two sources have counts once."""
    found: dict[Measured, dict[object, Reading]] = {kind: {} for kind in Measured}
    for entry in entries:
        source, (name, unit) = sources[entry.source], _parted(plain_name(entry.analytes))
        unit = unit or ("" if is_unit(entry.unit) else entry.unit)
        place = (source.rows[entry.well], source.days.get(entry.date))
        value = _value(entry, source)
        text = f"{entry.value} {entry.qualifier}".strip()
        reading = Reading(*place, name, value, unit, text, entry.row.line, entry.source)
        found[measured_in(entry)].setdefault((*place, name.casefold(), value), reading)
    _, levels, product, field = (list(each.values()) for each in found.values())
    return Readings(_water_levels(levels, field, wells), product, field)


def _value(entry: Entry, source: Source) -> float | None:
    """A word such as "dry", a bound and a code for a missing value are no number."""
    cell = re.sub(r"\s*(m|ft|cm|mm)$", "", entry.value)
    if entry.meaning is not ResultStatus.MEASURED or not (result := split_result(cell)):
        return None
    try:
        value = source.numbers.read(result.number, entry.row.line)
    except InputError:
        return None
    return None if value is None or re.fullmatch(r"-9{3,}(\.9+)?", f"{value:g}") else value


def _names_casing(name: str) -> bool:
    own = words_of(name)
    datum = own & {"toc", "casing", "collar", "wellhead", "mp"} or (
        own & {"measuring", "reference", "ref"} and own & {"point", *HEIGHTS}
    )
    return bool(datum) and not (is_depth(name) or own & {"diameter", "dia", "stickup", "material"})


def _water_levels(
    readings: Sequence[Reading], field: Sequence[Reading], wells: Wells
) -> list[WaterLevel]:
    """A depth becomes an elevation where the top of the casing is known.

    Where a visit has both, they are one level, and the elevation holds.
    """
    casings: dict[object, tuple[float | None, str]] = {}
    for name in list(filter(_names_casing, wells.fields))[:1]:
        for well, cell in enumerate(wells.fields[name]):
            casings[well] = (_number(cell), name)
    for each in field:
        if _names_casing(each.name) and each.value is not None:
            casings[each.well, each.day] = (each.value, each.unit)
            casings.setdefault(each.well, (each.value, each.unit))
    depths = {each for each in readings if is_depth(f"{each.name} {each.unit}")}
    surveyed = {at[:2] for at in readings if at not in depths and at.value is not None}
    below: dict[tuple[int, date | None], Reading] = {at[:2]: at for at in readings if at in depths}
    levels = []
    for each in readings:
        if each in depths and each[:2] in surveyed:
            continue
        casing = _in_unit(*casings.get(each[:2], casings.get(each.well, (None, ""))), each.unit)
        if each in depths:
            level = None if casing is None or each.value is None else round(casing - each.value, 9)
            levels.append(WaterLevel(each, level, each.value, casing))
        else:
            dip = below.get(each[:2])
            depth = _in_unit(dip.value, dip.unit, each.unit) if dip else None
            levels.append(WaterLevel(each, each.value, depth, casing))
    return levels


def _number(cell: str) -> float | None:
    try:
        return as_number(cell, 0, "", None) if cell and not cell.startswith("-999") else None
    except InputError:
        return None


def _in_unit(length: float | None, own: str, unit: str) -> float | None:
    known = length is not None and metres_in(own) and metres_in(unit)
    return round(length * metres_in(own) / metres_in(unit), 9) if length and known else length
