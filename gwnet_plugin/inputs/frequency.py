"""The rules of a sampling schedule, and what receptors, permits and retirements ask of it."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date
from typing import Any

import numpy as np

from ..core.attributes import as_number, as_text
from ..core.errors import InputError
from ..core.frequency.options import Duties, Rules
from ..core.frequency.travel import distances_downgradient, fan_of
from ..core.site_record import SiteRecord
from ..core.text import listed, tr
from ..job import LINES, POINTS, POLYGONS, Job
from .aquifers import UNNAMED
from .flow_direction import flows_by_aquifer
from .frame import Frame
from .lab_results.fields import field_named
from .site_record.standards import with_standards
from .vectors import VectorInput, densified, length_of

_FLOW = ("FLOW_AZIMUTH", "WATER_LEVELS", "HEAD_RASTER")
_PERMIT_FIELD = "PERMIT_MAX_INTERVAL_FIELD"
_STATUSES = ("", "keep", "retire", "retired", "inactive", "reopen", "add")
_MONTHS_IN_WORDS = {
    **dict.fromkeys(("monthly", "mensual"), 1),
    **dict.fromkeys(("quarterly", "trimestral"), 3),
    **dict.fromkeys(("semiannual", "semiannually", "halfyearly", "semestral"), 6),
    **dict.fromkeys(("annual", "annually", "yearly", "anual"), 12),
    **dict.fromkeys(("biennial", "biennially", "bienal"), 24),
}


def check_standards(job: Job, record: SiteRecord) -> None:
    """Refuse an analyte whose standard is missing, unless the table says that it has none."""
    analytes = with_standards(job.trial(), [each.analyte for each in record.analytes], True)
    without = listed([each.name for each in analytes if each.standard is None], 20)
    if all(each.standard is None for each in analytes):
        message = tr("It gives no standard for any of {names}. Give one.", names=without)
        raise InputError(message, "STANDARDS")
    if without:
        job.say(tr("These have no standard, and set no interval: {names}.", names=without))


def read_rules(job: Job) -> Rules:
    low, medium, high = map(job.number, ("LOW_RATE", "MEDIUM_RATE", "HIGH_RATE"))
    if not low <= medium <= high:
        message = tr(
            "The low, medium and high rates are {low}, {medium} and {high}. Give them in rising "
            "order.",
            low=low,
            medium=medium,
            high=high,
        )
        raise InputError(message, "MEDIUM_RATE")
    return Rules(
        job.integer("CLEAN_INTERVAL"),
        job.number("NEAR_STANDARD") / 100,
        (low, medium, high),
        job.integer("MIN_RESULTS"),
        job.integer("RECENT_RESULTS"),
        job.number("THINNING_CONFIDENCE") / 100,
        job.number("THINNING_SHARE") / 100,
        job.number("LAPSE_YEARS"),
    )


def read_duties(job: Job, record: SiteRecord, frame: Frame) -> Duties:
    return Duties(
        job.optional_number("PERMIT_MAX_INTERVAL"),
        _permits(job, record),
        _travel_days(job, record, frame),
        _retired(job, record),
    )


def date_between(job: Job, name: str, first: int, last: int) -> date | None:
    """Read a date that must lie between two days, if it is given."""
    day = job.day(name)
    if day and not first <= day.toordinal() <= last:
        message = tr(
            "{day} cannot be used with these samples. Give a date from {first} to {last}.",
            day=day,
            first=date.fromordinal(first),
            last=date.fromordinal(last),
        )
        raise InputError(message, name)
    return day


def _key(value: Any) -> str:
    return " ".join(as_text(value).casefold().split())


def _by_well(layer: VectorInput, record: SiteRecord) -> Iterator[tuple[int, int, dict[str, Any]]]:
    """Yield the well, the id and the attributes of each feature that names a well of the record."""
    job, fields = layer.job, {name.lower(): name for name in layer.field_names}
    field = fields.get("well") or layer.likely_name_field()
    field = field or field_named(layer.field_names, "well", layer.name)
    wells: dict[str, list[int]] = {}
    for well, name in enumerate(record.names):
        wells.setdefault(_key(name), []).append(well)
    rows = layer.rows()
    unknown = list(dict.fromkeys(as_text(at[field]) for at in rows if _key(at[field]) not in wells))
    if not any(_key(row[field]) in wells for row in rows):
        message = tr(
            "None of its wells ({wells}) is among the samples. Name them as the samples do: "
            "{others}.",
            wells=listed(unknown, 4),
            others=listed(record.names, 4),
        )
        raise InputError(message, layer.name)
    if unknown:
        message = tr(
            "These wells have no samples here, and get no interval: {wells}.", wells=listed(unknown)
        )
        if layer.name == "PERMITS" and not (job.given("AQUIFER") or job.given("ANALYTE")):
            job.warn(message, layer.name)
        else:
            job.say(message)
    for feature, row in zip(job.features(layer.name).ids, rows):
        own, aquifer = wells.get(_key(row[field]), []), _key(row.get(fields.get("aquifer", "")))
        for well in [at for at in own if _key(record.aquifers[at]) == aquifer] or own:
            yield well, feature, row


def _retired(job: Job, record: SiteRecord) -> frozenset[int]:
    """A well that has several rows is retired only if all of them say so."""
    if not (layer := VectorInput(job, "WELL_STATUS")).given:
        return frozenset()
    field = field_named(layer.field_names, "status", layer.name)
    retired: dict[int, bool] = {}
    for well, feature, row in _by_well(layer, record):
        if (status := _key(row[field])) not in _STATUSES:
            message = tr(
                "Feature {feature} has the status “{value}”. Give keep or retire.",
                feature=feature,
                value=row[field],
            )
            raise InputError(message, layer.name)
        retired[well] = retired.get(well, True) and status.startswith("retire")
    return frozenset(well for well, gone in retired.items() if gone)


def _permits(job: Job, record: SiteRecord) -> dict[int, float]:
    layer = VectorInput(job, "PERMITS")
    field = layer.field(_PERMIT_FIELD, "interval" if layer.given else "")
    permits: dict[int, float] = {}
    for well, feature, row in _by_well(layer, record) if layer.given else ():
        word = "".join(filter(str.isalpha, _key(row[field])))
        months = _MONTHS_IN_WORDS.get(word) or as_number(row[field], feature, _PERMIT_FIELD, np.inf)
        if months < 1:
            message = tr(
                "Feature {feature} has {value}. Give the most months between samples, 1 or more, "
                "or leave it empty.",
                feature=feature,
                value=months,
            )
            raise InputError(message, _PERMIT_FIELD)
        if months < permits.get(well, np.inf):
            permits[well] = float(months)
    return permits


def _travel_days(job: Job, record: SiteRecord, frame: Frame) -> dict[int, float]:
    layer = VectorInput(job, "RECEPTORS")
    if not layer.given:
        for name in filter(job.given, ("VELOCITY", *_FLOW)):
            job.warn(tr("It plays no part without receptors."), name)
        return {}
    speed = job.needed("VELOCITY", "RECEPTORS") / job.number("RETARDATION")
    placed = np.isfinite(record.points).all(axis=1)
    if not placed.any():
        message = tr("The samples have no coordinates, which travel times need. Give them x and y.")
        raise InputError(message, "RECEPTORS")
    if unplaced := [record.names[well] for well in np.flatnonzero(~placed)]:
        message = tr(
            "These wells have no coordinates, and so no travel time: {wells}.",
            wells=listed(unplaced),
        )
        job.warn(message, "SAMPLES")
    wells = record.points[placed]
    receptors, inside = _receptors(layer, frame, wells)
    aquifers = ["" if record.mixed else record.aquifers[at] for at in np.flatnonzero(placed)]
    distances, fans = np.empty(len(wells)), []
    for own, flow in flows_by_aquifer(job, frame, wells, aquifers):
        if flow:
            fans.append(fan_of(flow))
        else:
            message = tr(
                "With no direction of flow, every well is taken to be upgradient of the receptors. "
                "Give the direction, so that only those that are upgradient are affected."
            )
            label = "" if own.all() else f"{aquifers[own.argmax()] or UNNAMED}: "
            job.warn(label + message, "FLOW_AZIMUTH")
        distances[own] = distances_downgradient(wells[own], receptors, flow, job.part(0.0, 0.0))
    distances[inside] = 0.0
    if fans and np.isinf(distances).all():
        message = tr(
            "No receptor lies downgradient of a well, within {angle}° of the flow, so none "
            "shortens an interval. Check the direction.",
            angle=round(max(fans)),
        )
        job.warn(message, "RECEPTORS")
    days = zip(np.flatnonzero(placed), distances / speed)
    return {int(well): float(time) for well, time in days if np.isfinite(time)}


def _receptors(
    layer: VectorInput, frame: Frame, wells: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Return working points on the receptors, and mark the wells that lie inside one."""
    shapes = layer.shapes(frame.crs, (POINTS, LINES, POLYGONS), tr("points, lines or polygons"))
    parts = [part for *_, own in shapes for part in own]
    rings = [ring for part in parts for ring in part.rings]
    spacing = sum(map(length_of, rings)) / 50_000 or 1.0
    points = np.vstack([densified(ring, spacing) for ring in rings])
    margin = 1000 / (frame.metres or 1.0)
    near = np.array([wells.min(axis=0) - margin, wells.max(axis=0) + margin])
    frame.check_near(points, frame.from_working(near), layer.name)
    inside = np.zeros(len(wells), dtype=bool)
    if areas := [part.rings for part in parts if part.geometry is POLYGONS]:
        inside = layer.job.host.union(areas)[0].contains(frame.from_working(wells))
    return frame.to_working(points), inside
