"""The fields of a layer of water levels: which is which, and what each holds."""

from __future__ import annotations

import re
from datetime import date
from typing import Any

import numpy as np

from ...core.attributes import Points, as_number, as_text, likely_name_field
from ...core.errors import InputError
from ...core.sentinels import blank_sentinels
from ...core.text import listed, rounded, tr
from ...files.lab_results.columns import role_of
from ...files.lab_results.dates import read_dates
from ...files.lab_results.units import is_unit
from ...files.lab_results.words import vocabulary
from ...files.sheets import clean
from ...job import Job
from ..lab_results.fields import names_of, value_field
from ..lab_results.sampling_times import time_field
from ..vectors import VectorInput

_HEADS = vocabulary("head heads gwe gwl wle wte gw piezometric potentiometric")
_LEVELS = vocabulary(
    "level levels waterlevel wl swl rwl water groundwater nivel niveau wasserstand"
)
_HEIGHTS = vocabulary("elevation elev altitude cota amsl masl maod mahd aod ahd msl navd ngvd")
_DEPTHS = vocabulary(
    "depth dtw dtgw dip bgs mbgs ftbgs bgl mbgl bls btoc mbtoc bmp below profundidad profondeur "
    "tiefe abstich flurabstand"
)
_DATUMS = vocabulary("toc casing ground land datum collar wellhead top screen bottom")
_ROUNDS = vocabulary("round event campaign survey quarter season period time day days ronda")
_LENGTHS = {
    word: metres
    for metres, spellings in {
        1.0: "m metre metres meter meters metros masl mamsl maod mahd mnap msnm mbgs mbgl mbtoc",
        0.3048: "ft feet foot pies famsl ftamsl ftmsl ftbgs",
        0.01: "cm",
        0.001: "mm",
        0.0254: "inch inches",
    }.items()
    for word in spellings.split()
}


def read_elevations(layer: VectorInput, wells: Points, parameter: str) -> tuple[str, np.ndarray]:
    """Return the field that a parameter names, and its elevations, with NaN where there is none."""
    field, datum = (
        layer.field(parameter) or _likely_field(layer, parameter),
        layer.field("DATUM_FIELD"),
    )
    _check_meaning(layer.job, wells, field, parameter, bool(datum))
    levels = _numbers(wells, field)
    if datum:
        return field, _numbers(wells, datum) - levels
    _warn_if_far_below_ground(layer.job, wells, levels, parameter)
    return field, levels


def _words(text: Any) -> set[str]:
    parted = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", as_text(text)).lower()
    return set(re.findall(r"[a-z]+", re.sub(r"ground[\W_]water", "groundwater", parted)))


def _is_depth(text: Any) -> bool:
    words = _words(text)
    return bool(words & _DEPTHS) or any("depth" in word for word in words)


def _column(wells: Points, role: str) -> list[str]:
    """Return the texts of the field that has a role in a table of results, if there is one."""
    field = next((name for name in wells.values if role_of(name)[0] == role), "")
    return [as_text(each).strip() for each in wells.values.get(field, [])]


def _likely_field(layer: VectorInput, parameter: str) -> str:
    """Prefer a head to a level, that to a result, and that to a bare elevation or a depth."""
    fields = [at for at in layer.field_names if role_of(at)[0] not in ("date", "unit", "well")]
    plain = [at for at in fields if not _is_depth(at) and not _words(at) & _DATUMS]
    heights = [at for at in plain if _words(at) & _HEIGHTS]
    depths = list(filter(_is_depth, fields))
    likely = [
        *(at for at in heights if _words(at) & (_HEADS | _LEVELS)),
        *(at for kind in (_HEADS, _LEVELS) for at in plain if _words(at) & kind),
        value_field(plain),
        *([] if depths else heights),
    ]
    to_water = [at for at in depths if _words(at) & {"dtw", "dtgw", "dip", *_LEVELS, *_HEADS}]
    ordered = (
        [*to_water, *depths] if layer.job.given("DATUM_FIELD") else [*likely, *to_water, *depths]
    )
    if not (field := next(filter(None, ordered), "")):
        message = tr(
            "No field is named like a water level. Choose one of: {fields}.",
            fields=listed(layer.field_names, 30),
        )
        raise InputError(message, parameter)
    layer.job.say(tr("The water levels are read from the field “{name}”.", name=field))
    return field


def _check_meaning(job: Job, wells: Points, field: str, parameter: str, has_datum: bool) -> None:
    """Refuse depths, which would turn the flow about, and the results of analyses."""
    described = field == value_field(list(wells.values))
    analytes = sorted(set(_column(wells, "analyte")) - {""}) if described else []
    units = sorted(set(_column(wells, "unit")) - {""}) if described else []
    if len(analytes) > 1 or any(map(is_unit, units)):
        message = tr(
            "The field “{field}” holds {what}, and not just water levels. Select the water levels, "
            "or choose them with “Import lab results”.",
            field=field,
            what=listed(analytes or units),
        )
        raise InputError(message, parameter)
    if not has_datum and (depth := next(filter(_is_depth, [field, *analytes, *units]), "")):
        message = tr("“{name}” is a depth, and a gradient needs elevations.", name=depth)
        remedy = (
            tr("Give the field with the elevation that the depths are measured from.")
            if "DATUM_FIELD" in job.algorithm.parameters
            else tr("Subtract each depth from the elevation of the top of its casing.")
        )
        raise InputError(f"{message} {remedy}", parameter)


def _warn_if_far_below_ground(job: Job, wells: Points, levels: np.ndarray, parameter: str) -> None:
    """Depths under a neutral name are small beside the elevation of the ground."""
    for name in wells.values:
        if _words(name) & {"toc", "casing", "ground", "collar"} and not _is_depth(name):
            ground = _numbers(wells, name)
            both = np.isfinite(ground + levels)
            if both.any() and (np.abs(levels[both]) < 0.25 * ground[both] - 5).all():
                message = tr(
                    "The levels are about {level} where “{field}” is about {ground}, so they may "
                    "be depths. If so, the direction is wrong: give elevations.",
                    level=rounded(np.median(levels[both])),
                    field=name,
                    ground=rounded(np.median(ground[both])),
                )
                return job.warn(message, parameter)
    return None


def _numbers(wells: Points, field: str) -> np.ndarray:
    """Read a field, with NaN for a word such as "dry" and for a code such as −9999."""

    def read(value: Any) -> float:
        try:
            return as_number(value, 0, "", np.nan)
        except InputError:
            return np.nan

    numbers = np.array(list(map(read, wells.values[field])), dtype=float)
    blank_sentinels(numbers)
    return numbers


def stated_metres(job: Job, wells: Points, field: str) -> np.ndarray:
    """Return the metres in the unit of each level, or NaN where nothing states it."""

    def metres_in(text: str) -> float:
        known = [] if "/" in text else sorted(_words(text) & set(_LENGTHS))
        return _LENGTHS[known[0]] if known else np.nan

    for text in (job.text("LEVEL_UNIT"), field):
        if metres_in(text) > 0:
            return np.full(len(wells.features), metres_in(text))
    return np.array(list(map(metres_in, _column(wells, "unit") or [""] * len(wells.features))))


def unit_symbol(metres: float) -> str:
    return next((word for word, size in _LENGTHS.items() if abs(size / metres - 1) < 1e-4), "")


def well_names(wells: Points) -> list[str]:
    """Where no field names the wells, the first feature at each point does."""
    names, fields = names_of(wells), [at for at in wells.values if at.lower() != "id"]
    if likely_name_field(fields) or any(role_of(at)[0] == "well" for at in fields):
        return names
    first: dict[tuple[float, ...], str] = {}
    points = (tuple(map(float, point)) for point in wells.coordinates)
    return [first.setdefault(point, name) for point, name in zip(points, names)]


def likely_date_field(wells: Points) -> str:
    fields = {name: cells for name, cells in wells.values.items() if name.lower() != "time"}
    timed = [
        name for name, cells in wells.values.items() if any(isinstance(at, date) for at in cells)
    ]
    return time_field(fields, only_dates=True) or (timed[0] if timed == ["time"] else "")


def read_days(wells: Points, field: str, parameter: str) -> list[date | None]:
    if not field:
        return [None] * len(wells.features)
    texts = [clean(as_text(each)) for each in wells.values[field]]
    try:
        days = read_dates({text: at for text, at in zip(texts, wells.features) if text})
    except InputError:
        message = tr(
            "The dates, such as “{text}”, do not show whether the day or the month comes first. "
            "Write them as 2020-12-31, or read the file with “Import lab results”.",
            text=next(filter(None, texts)),
        )
        raise InputError(message, parameter) from None
    if days and not any(days.values()) and not _are_rounds(texts):
        message = tr(
            "The field “{field}” has “{text}”, which is not a date. Write dates as 2020-12-31.",
            field=field,
            text=next(iter(days)),
        )
        raise InputError(message, parameter)
    return [days.get(text) for text in texts]


def read_round_names(wells: Points, field: str) -> list[str]:
    """Read rounds that are numbered or named, from a `field` or a likely one. There may be none."""
    read_again = len(np.unique(wells.coordinates, axis=0)) < len(wells.features)
    likely = [name for name in wells.values if read_again and _words(name) & _ROUNDS]
    for name in [field] if field else likely:
        if _are_rounds(texts := [clean(as_text(each)) for each in wells.values[name]]):
            return texts
    return []


def _are_rounds(texts: list[str]) -> bool:
    """There are several, with three readings to each."""
    return 2 <= len(set(texts) - {""}) <= len(texts) / 3
