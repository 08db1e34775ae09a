"""The user's wells as `Samples`, and the parameters or a saved table as a covariance model."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.errors import InputError
from ...core.geostatistics import saved
from ...core.geostatistics.covariance import Shape
from ...core.geostatistics.fit import Known, Method
from ...core.geostatistics.samples import Samples, Trend
from ...core.geostatistics.transforms import Scale
from ...core.sentinels import is_sentinel
from ...core.text import listed, tr
from ..frame import Frame
from ..job import Job
from ..vectors import Points, VectorInput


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
    well_names: list[str]
    values: np.ndarray

    @classmethod
    def read(
        cls,
        job: Job,
        layer: VectorInput,
        frame: Frame,
        near: np.ndarray | None = None,
        *fields: str,
    ) -> Measurements:
        """Read wells, and more `fields`; they are refused if nowhere near the corners `near`."""
        field, name_field = layer.value_field(), layer.likely_name_field()
        describing = [name for name in ("analyte", "unit") if name in layer.field_names]
        points = layer.wells(frame, near, field, name_field, *describing, *fields)
        values, names = _values(job, points, field), points.names(name_field)
        rows = np.flatnonzero(np.isfinite(values))
        settings = read_settings(job, frame)
        samples = Samples.of(
            points.coordinates[rows],
            values[rows],
            settings.scale,
            settings.trend,
            settings.floor,
            job.choice("SAME_PLACE") == 1,
        )
        by_place: list[list[str]] = [[] for _ in range(len(samples))]
        for place, row in zip(samples.place, rows):
            by_place[place].append(names[row])
        if shared := [" + ".join(group) for group in by_place if len(group) > 1]:
            message = tr("These count as one: {names}.", names=listed(shared, 3))
            job.warn(message, "SAME_PLACE")
        floor = samples.transform.floor
        if settings.scale is Scale.LOGARITHM and (
            raised := np.count_nonzero(samples.measured < floor)
        ):
            job.warn(
                tr(
                    "{count} value(s) below {floor} were raised to it before taking logarithms.",
                    count=raised,
                    floor=floor,
                ),
                "FLOOR",
            )
        # The output of importresults says what its field "value" is.
        analyte, unit = (
            _only(points.values.get(name, ())) if field == "value" else ""
            for name in ("analyte", "unit")
        )
        label = f"{analyte or field} ({unit})" if unit else analyte or field
        joined = [" + ".join(group) for group in by_place]
        return cls(samples, joined, settings.known, label, points, names, values)


def _only(values: Sequence[Any]) -> str:
    return str(values[0] or "") if len(set(values)) == 1 else ""


def _values(job: Job, points: Points, field: str) -> np.ndarray:
    def value(raw: Any, feature: int) -> float:
        try:
            return math.nan if raw is None or not str(raw).strip() else float(raw)
        except (TypeError, ValueError):
            message = tr(
                "Feature {feature} has “{value}”, which is not a plain number. Choose a numeric "
                "field; “Import lab results” reads non-detects and qualifiers.",
                feature=feature,
                value=raw,
            )
            raise InputError(message, "FIELD") from None

    values = np.array(list(map(value, points.values[field], points.features)))
    values[is_sentinel(values)] = math.nan
    if empty := [
        feature for feature, each in zip(points.features, values) if not math.isfinite(each)
    ]:
        job.warn(
            tr(
                "Features with no value, or a code such as -9999, were left out: {ids}.",
                ids=listed(empty),
            ),
            "FIELD",
        )
    return values


def read_anisotropy(job: Job) -> float:
    """A ratio of 0.5 is read as 2."""
    ratio = job.number("ANISOTROPY")
    return 1 / ratio if 0 < ratio < 1 else ratio


def read_settings(job: Job, frame: Frame) -> saved.Settings:
    scale, trend = job.option(Scale, "TRANSFORM"), job.option(Trend, "TREND")
    if job.given("VARIOGRAM"):
        clashes = [name for name in ("SILL", "RANGE", "NUGGET") if job.given(name)]
        if clashes:
            raise InputError(
                tr("Give either the table or {names}, not both.", names=listed(clashes)),
                "VARIOGRAM",
            )
        settings = saved.read(VectorInput(job, "VARIOGRAM").rows(), frame.metres)
        if settings.scale is not scale:
            job.warn(
                tr(
                    "The table was fitted with the transform “{name}”, so that is used.",
                    name=settings.scale.label,
                ),
                "TRANSFORM",
            )
        return settings.with_choices(trend, job.optional_number("FLOOR"))
    sill, nugget = job.optional_number("SILL"), job.optional_number("NUGGET")
    known = Known(
        shape=job.option(Shape, "MODEL"),
        sill=sill,
        range=job.optional_number("RANGE"),
        nugget=0.0 if nugget is None and sill is not None else nugget,
        anisotropy=read_anisotropy(job),
        azimuth=job.number("AZIMUTH"),
        method=job.option(Method, "FIT"),
    )
    return saved.Settings(known, scale, trend, job.optional_number("FLOOR"))
