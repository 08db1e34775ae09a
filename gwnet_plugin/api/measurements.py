"""Wells with values: as samples to krige, and as dated laboratory results."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np

from ..core.errors import InputError
from ..core.geostatistics import saved
from ..core.geostatistics.covariance import Shape
from ..core.geostatistics.fit import Known
from ..core.geostatistics.samples import Samples, Trend
from ..core.geostatistics.transforms import Scale
from ..core.sentinels import is_sentinel
from ..core.text import listed, tr
from .frame import Frame
from .run import Run
from .vectors import Points, VectorInput, as_number


@dataclass(frozen=True, eq=False)
class Measurements:
    """The samples, a name for each place, and what is known of their covariance.

    `wells` has every point of the layer, and `values` its value, or NaN where it has none.
    """

    samples: Samples
    names: list[str]
    known: Known
    label: str
    wells: Points
    values: np.ndarray

    @classmethod
    def read(cls, layer: VectorInput, frame: Frame, near: np.ndarray | None = None) -> Measurements:
        run, wells = layer.run, layer.wells(frame, near)
        field, settings = layer.value_field(), read_settings(layer.run, frame)
        values = _without_codes(run, wells, wells.numbers(field, "field"))
        rows = np.flatnonzero(np.isfinite(values))
        samples = Samples.of(
            wells.coordinates[rows], values[rows], settings.scale, settings.trend, settings.floor
        )
        groups: list[list[str]] = [[] for _ in range(len(samples))]
        for place, row in zip(samples.place, rows):
            groups[place].append(wells.names[row])
        if shared := [" + ".join(group) for group in groups if len(group) > 1]:
            run.warn(tr("These count as one: {names}.", names=listed(shared)), layer.name)
        floor = samples.transform.floor
        if settings.scale is Scale.LOGARITHM and (raised := (samples.measured < floor).sum()):
            message = tr("{count} value(s) were raised to {floor}.", count=raised, floor=floor)
            run.warn(message, "floor")
        analyte, unit = (
            _only(wells, name) if field == "value" else "" for name in ("analyte", "unit")
        )
        label = f"{analyte or field} ({unit})" if unit else analyte or field
        return cls(samples, list(map(" + ".join, groups)), settings.known, label, wells, values)


def _only(wells: Points, field: str) -> str:
    values = {str(row.get(field) or "") for row in wells.rows}
    return values.pop() if len(values) == 1 else ""


def _without_codes(run: Run, wells: Points, values: np.ndarray) -> np.ndarray:
    if (empty := is_sentinel(values) | np.isnan(values)).any():
        message = tr(
            "Wells with no value, or a code such as -9999, were left out: {names}.",
            names=listed(np.array(wells.names)[empty].tolist()),
        )
        run.warn(message, "field")
    return np.where(empty, np.nan, values)


def read_anisotropy(run: Run) -> float:
    """A ratio of 0.5 is read as 2."""
    return 1 / run["anisotropy"] if 0 < run["anisotropy"] < 1 else run["anisotropy"]


def read_settings(run: Run, frame: Frame) -> saved.Settings:
    scale, trend = run.option(Scale, "transform"), run.option(Trend, "trend")
    if run.given("variogram"):
        if clashes := list(filter(run.given, ("sill", "range", "nugget"))):
            message = tr("Give either the table or {names}, not both.", names=listed(clashes))
            raise InputError(message, "VARIOGRAM")
        settings = saved.read(VectorInput(run, "variogram").layer.rows, frame.metres)
        if settings.scale is not scale:
            message = tr(
                "The table was fitted with the transform “{name}”, so that is used.",
                name=settings.scale.name.lower(),
            )
            run.warn(message, "transform")
        return settings.with_choices(trend, run["floor"])
    nugget = 0.0 if run["nugget"] is None and run["sill"] is not None else run["nugget"]
    shape, ratio = run.option(Shape, "model"), read_anisotropy(run)
    known = Known(shape, run["sill"], run["range"], nugget, ratio, run["azimuth"])
    return saved.Settings(known, scale, trend, run["floor"])


def read_values(layer: VectorInput, wells: Points) -> tuple[np.ndarray, np.ndarray]:
    """Return each value or non-detect's limit, NaN for none, and whether it was detected.

    A non-detect is written as <0.5, or marked in the field `detected`, with its `limit`.
    """
    field = layer.value_field()
    texts = [str(row.get(field)).upper().strip().removeprefix("ND").strip() for row in wells.rows]
    below = np.array([text.startswith("<") for text in texts])
    values = np.array(
        [
            as_number(text[1:] if under else row.get(field), feature, "field")
            for text, under, row, feature in zip(texts, below, wells.rows, wells.features)
        ]
    )
    marked = ~below & (wells.numbers(layer.find("detected"), layer.name, marks=True) == 0)
    limits = wells.numbers(layer.find("limit"), layer.name)
    values = np.where(marked & np.isfinite(limits), limits, values)
    if (bare := marked & (values <= 0)).any():
        message = tr(
            "These are non-detects with no limit: {names}. Give it in a field “limit”.",
            names=listed(np.array(wells.names)[bare].tolist()),
        )
        raise InputError(message, layer.name.upper())
    return _without_codes(layer.run, wells, values), ~(below | marked)


def read_days(wells: Points, field: str, start: date | None) -> np.ndarray:
    """Read numbers of days, or dates as the days since `start`. An empty one is NaN."""

    def day(value: Any, feature: int) -> float:
        try:
            when = date.fromisoformat(str(value)[:10].replace("/", "-"))
        except ValueError:
            when = None
        if when is None or str(value)[4] not in "-/":
            return as_number(value, feature, "time_field")
        if start is None:
            raise InputError(tr("The times are dates. Give the date of day 0."), "START_DATE")
        return float((when - start).days)

    return np.array([day(row.get(field), at) for row, at in zip(wells.rows, wells.features)])
