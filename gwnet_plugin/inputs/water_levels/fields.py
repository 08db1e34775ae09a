"""The fields of a layer of water levels: which is which, and what each holds."""

from __future__ import annotations

from datetime import date
from typing import Any

import numpy as np

from ...core.attributes import Points, as_number, as_text, likely_name_field
from ...core.errors import InputError
from ...core.sentinels import blank_sentinels
from ...core.text import listed, rounded, tr
from ...files.lab_results.columns import role_of
from ...files.lab_results.dates import read_dates
from ...files.lab_results.level_words import (
    DATUMS,
    HEADS,
    HEIGHTS,
    LENGTHS,
    LEVELS,
    is_depth,
    metres_in,
    words_of,
)
from ...files.lab_results.units import is_unit
from ...files.lab_results.words import vocabulary
from ...files.sheets import clean
from ...job import Job
from ..lab_results.fields import names_of, value_field
from ..lab_results.sampling_times import time_field
from ..vectors import VectorInput

_ROUNDS = vocabulary("round event campaign survey quarter season period time day days ronda")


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


def _column(wells: Points, role: str) -> list[str]:
    """Return the texts of the field that has a role in a table of results, if there is one."""
    field = next((name for name in wells.values if role_of(name)[0] == role), "")
    return [as_text(each).strip() for each in wells.values.get(field, [])]


def _likely_field(layer: VectorInput, parameter: str) -> str:
    """Prefer a head to a level, that to a result, and that to a bare elevation or a depth."""
    fields = [at for at in layer.field_names if role_of(at)[0] not in ("date", "unit", "well")]
    plain = [at for at in fields if not is_depth(at) and not words_of(at) & DATUMS]
    heights = [at for at in plain if words_of(at) & HEIGHTS]
    depths = list(filter(is_depth, fields))
    likely = [
        *(at for at in heights if words_of(at) & (HEADS | LEVELS)),
        *(at for kind in (HEADS, LEVELS) for at in plain if words_of(at) & kind),
        value_field(plain),
        *([] if depths else heights),
    ]
    to_water = [at for at in depths if words_of(at) & {"dtw", "dtgw", "dip", *LEVELS, *HEADS}]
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
    if not has_datum and (depth := next(filter(is_depth, [field, *analytes, *units]), "")):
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
        if words_of(name) & {"toc", "casing", "ground", "collar"} and not is_depth(name):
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

    for text in (job.text("LEVEL_UNIT"), field):
        if metres_in(text) > 0:
            return np.full(len(wells.features), metres_in(text))
    units = _column(wells, "unit") or [""] * len(wells.features)
    return np.array([metres_in(unit) or np.nan for unit in units])


def unit_symbol(metres: float) -> str:
    return next((word for word, size in LENGTHS.items() if abs(size / metres - 1) < 1e-4), "")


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
    likely = [name for name in wells.values if read_again and words_of(name) & _ROUNDS]
    for name in [field] if field else likely:
        if _are_rounds(texts := [clean(as_text(each)) for each in wells.values[name]]):
            return texts
    return []


def _are_rounds(texts: list[str]) -> bool:
    """There are several, with three readings to each."""
    return 2 <= len(set(texts) - {""}) <= len(texts) / 3
