"""A layer of water levels as elevations in the working unit, with their dates."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np

from ..core.attributes import Points, as_number, as_text, likely_name_field
from ..core.errors import InputError
from ..core.flow_direction.levels import WaterLevels
from ..core.flow_direction.water_table import WaterTable, fit_water_table
from ..core.rounds import USUAL_GAP
from ..core.sentinels import blank_sentinels
from ..core.text import listed, rounded, tr
from ..files.lab_results.columns import role_of
from ..files.lab_results.dates import read_dates
from ..files.lab_results.units import is_unit
from ..files.lab_results.words import vocabulary
from ..files.sheets import clean
from ..job import Job
from .frame import Frame
from .lab_results.fields import names_of, value_field
from .lab_results.sampling_times import time_field
from .vectors import VectorInput

_HEADS = vocabulary("head heads gwe gwl wle wte gw piezometric potentiometric")
_LEVELS = vocabulary(
    "level levels waterlevel wl swl rwl water groundwater nivel niveau wasserstand"
)
_HEIGHTS = vocabulary("elevation elev altitude cota amsl masl maod mahd aod ahd msl navd ngvd")
_DEPTHS = vocabulary(
    "depth dtw dtgw dip bgs mbgs ftbgs bgl mbgl bls btoc mbtoc bmp below profundidad profondeur "
    "tiefe abstich flurabstand"
)
_DATUMS = vocabulary("toc casing ground land surface datum collar wellhead top screen bottom")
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
_NEST_DIFFERENCE = 0.3
"""Metres between the wells of a nest that suggest different aquifers."""


@dataclass(frozen=True, eq=False)
class LevelLayer:
    """The water table, and the layer's own `unit` with its `length` in working units.

    `last_days` are those of a layer with one figure for each well, such as its latest.
    """

    table: WaterTable
    unit: str
    length: float
    last_days: Sequence[date]


def read_water_levels(
    layer: VectorInput, parameter: str, frame: Frame, near: np.ndarray | None = None
) -> LevelLayer:
    """Read the field that `parameter` names. The other settings count where the job has them."""
    job, wells = layer.job, layer.wells(frame, near)
    field = layer.field(parameter) or _likely_field(layer, parameter)
    datum = layer.field("DATUM_FIELD")
    _check_meaning(job, wells, field, parameter, bool(datum))
    levels = _numbers(wells, field)
    if datum:
        levels = _numbers(wells, datum) - levels
    else:
        _warn_if_far_below_ground(job, wells, levels, parameter)
    lengths, unit, length = _lengths(job, wells, field, frame)
    dated = layer.field("DATE_FIELD") or _likely_date_field(wells)
    days = _days(wells, dated, "DATE_FIELD" if job.given("DATE_FIELD") else layer.name)
    usable = np.isfinite(levels)
    names = _names(wells)
    _warn_of_lack(job, names, ~usable, tr("level"), layer.name)
    if any(days):
        undated = np.array([day is None for day in days])
        _warn_of_lack(job, names, usable & undated, tr("date"), layer.name)
        usable &= ~undated
    rows = np.flatnonzero(usable).tolist()
    known = [day for row in rows if (day := days[row])]
    summary = dated.lower() == "last_date" and not job.given("DATE_FIELD")
    readings = WaterLevels(
        wells.coordinates[rows],
        (levels * lengths)[rows],
        [names[row] for row in rows],
        known if known and not summary else None,
        1 / frame.metres if frame.metres else length / _LENGTHS.get(unit, 1.0),
    )
    gap, keep = int(job.number("ROUND_GAP", USUAL_GAP)), job.flag("KEEP_OUTLIERS")
    table = fit_water_table(readings, layer.name, gap, keep, job.part(0.0, 0.0))
    result = LevelLayer(table, unit, length, known if summary else [])
    for sentence in _cautions(result, wells):
        job.warn(sentence, layer.name)
    return result


def _words(text: Any) -> set[str]:
    parted = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", as_text(text))
    return set(re.findall(r"[a-z]+", parted.lower()))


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


def _likely_date_field(wells: Points) -> str:
    fields = {name: cells for name, cells in wells.values.items() if name.lower() != "time"}
    timed = [
        name for name, cells in wells.values.items() if any(isinstance(at, date) for at in cells)
    ]
    return time_field(fields, only_dates=True) or (timed[0] if timed == ["time"] else "")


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


def _names(wells: Points) -> list[str]:
    """Where no field names the wells, the first feature at each point does."""
    names = names_of(wells)
    field = likely_name_field(wells.values)
    if (field and field.lower() != "id") or any(
        role_of(at)[0] == "well" for at in set(wells.values) - {field}
    ):
        return names
    first: dict[tuple[float, ...], str] = {}
    return [
        first.setdefault(tuple(at), name) for at, name in zip(wells.coordinates.tolist(), names)
    ]


def _lengths(job: Job, wells: Points, field: str, frame: Frame) -> tuple[np.ndarray, str, float]:
    """Return the working units in each row's unit, and the commonest unit with its length."""

    def metres_in(text: str) -> float | None:
        return next((_LENGTHS[word] for word in sorted(_words(text)) if word in _LENGTHS), None)

    chosen, count = metres_in(job.text("LEVEL_UNIT")) or metres_in(field), len(wells.features)
    rows = [chosen or metres_in(text) for text in _column(wells, "unit") or [""] * count]
    stated = [each for each in rows if each]
    usual = max(sorted(set(stated)), key=stated.count) if stated else frame.metres
    unit = next(
        (word for word, metres in _LENGTHS.items() if usual and abs(metres / usual - 1) < 1e-4),
        frame.unit,
    )
    if not (stated and frame.metres):
        job.say(
            tr("The levels are taken to be in the unit of the coordinates ({unit}).", unit=unit)
        )
    elif any(abs(each / frame.metres - 1) > 1e-4 for each in stated):
        job.say(
            tr(
                "The levels are in {unit}, and are converted to {other}.",
                unit=unit,
                other=frame.unit,
            )
        )
    working = frame.metres or usual or 1.0
    usual = usual or working
    return np.array([each or usual for each in rows]) / working, unit, usual / working


def _days(wells: Points, field: str, parameter: str) -> list[date | None]:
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
    if days and not any(days.values()):
        message = tr(
            "The field “{field}” has “{text}”, which is not a date. Write dates as 2020-12-31.",
            field=field,
            text=next(iter(days)),
        )
        raise InputError(message, parameter)
    return [days.get(text) for text in texts]


def _warn_of_lack(
    job: Job, names: Sequence[str], lacking: np.ndarray, what: str, name: str
) -> None:
    if lacking.any():
        message = tr(
            "Readings with no usable {what} were left out: {count}, at {wells}.",
            what=what,
            count=int(lacking.sum()),
            wells=listed(list(dict.fromkeys(names[row] for row in np.flatnonzero(lacking)))),
        )
        job.warn(message, name)


def _cautions(layer: LevelLayer, wells: Points) -> Iterable[str]:
    table, readings = layer.table, layer.table.readings
    for place, departures in table.outliers.items():
        departure = float(np.median(departures)) / layer.length
        values = {
            "well": readings.name_of(place),
            "size": rounded(abs(departure), 2),
            "unit": layer.unit,
        }
        problem = (
            tr("The level at {well} is {size} {unit} below what the other wells suggest.", **values)
            if departure < 0
            else tr(
                "The level at {well} is {size} {unit} above what the other wells suggest.", **values
            )
        )
        used = sum(place in each.places for each in table.flows)
        action = (
            tr(
                "It was left out of {count} of its {all} rounds.",
                count=len(departures),
                all=len(departures) + used,
            )
            if used
            else tr("It was left out.")
        )
        yield f"{problem} {action} {tr('Check it for pumping, another aquifer or a wrong datum.')}"
    if table.pooled:
        yield tr(
            "No round has 3 wells that are not on one line, so the levels from {first} to {last} "
            "were taken together. A rise or fall between those dates distorts the gradient.",
            first=table.rounds[0].first,
            last=table.rounds[0].last,
        )
    if uneven := _uneven_places(table):
        yield tr(
            "Levels at one place and in one round differ by over {size} {unit}, and were averaged: "
            "{wells}. If they are of different aquifers or dates, select those of one.",
            size=rounded(_NEST_DIFFERENCE * readings.metre / layer.length, 1),
            unit=layer.unit,
            wells=listed([readings.name_of(place) for place in uneven]),
        )
    for name, cells in wells.values.items():
        if name.lower() == "aquifer" and len(aquifers := set(map(as_text, cells)) - {""}) > 1:
            yield tr(
                "The wells are in several aquifers ({names}). Select those of one.",
                names=listed(sorted(aquifers)),
            )


def _uneven_places(table: WaterTable) -> list[int]:
    readings, found = table.readings, set()
    for each in table.rounds:
        highest, lowest = np.full((2, len(readings.places)), np.nan)
        np.fmax.at(highest, readings.place[each.rows], readings.levels[each.rows])
        np.fmin.at(lowest, readings.place[each.rows], readings.levels[each.rows])
        found |= set(np.flatnonzero(highest - lowest > _NEST_DIFFERENCE * readings.metre).tolist())
    return sorted(found)
