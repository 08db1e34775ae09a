"""The user's wells as `Samples`, and the parameters or a saved table as a covariance model."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import InputError
from ..geostatistics import saved
from ..geostatistics.covariance import Shape
from ..geostatistics.fit import Known, Method
from ..geostatistics.samples import Samples, Trend
from ..geostatistics.transforms import Scale
from ..sentinels import is_sentinel
from ..text import listed, tr
from .attributes import Points, as_mark
from .given import Given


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
    def of(
        cls, job: Given, wells: Points, field: str, settings: saved.Settings, highest: bool = False
    ) -> Measurements:
        """Wells at one place count as their mean, or as the `highest`."""
        values, names = _values(job, wells, field), wells.names()
        rows = np.flatnonzero(np.isfinite(values))
        treatment = (settings.scale, settings.trend, settings.floor, highest)
        samples = Samples.of(wells.coordinates[rows], values[rows], *treatment)
        groups: list[list[str]] = [[] for _ in range(len(samples))]
        for place, row in zip(samples.place, rows):
            groups[place].append(names[row])
        if shared := [" + ".join(group) for group in groups if len(group) > 1]:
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
            _only(wells.values.get(name, ())) if field == "value" else ""
            for name in ("analyte", "unit")
        )
        label = f"{analyte or field} ({unit})" if unit else analyte or field
        return cls(samples, list(map(" + ".join, groups)), settings.known, label, wells, values)

    def required(self, job: Given, field: str) -> np.ndarray:
        """Mark those of the wells with a value that a `field` says may not be retired."""
        marks = zip(self.wells.values.get(field, [None] * len(self.values)), self.wells.features)
        required = np.array([as_mark(*each, "REQUIRED_FIELD") for each in marks])
        if field and not required.any():
            job.warn(tr("No well is marked in this field."), "REQUIRED_FIELD")
        return required[np.isfinite(self.values)]


def _only(values: Sequence[Any]) -> str:
    texts = {str(value or "") for value in values}
    return texts.pop() if len(texts) == 1 else ""


def _values(job: Given, points: Points, field: str) -> np.ndarray:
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
    return without_codes(job, values, points.features)


def without_codes(job: Given, values: np.ndarray, features: Sequence[int]) -> np.ndarray:
    """Put NaN for sentinels, and name the features that are left with no value."""
    values = np.where(is_sentinel(values), math.nan, values)
    if empty := [feature for feature, each in zip(features, values) if math.isnan(each)]:
        message = tr(
            "Features with no value, or a code such as -9999, were left out: {ids}.",
            ids=listed(empty),
        )
        job.warn(message, "FIELD")
    return values


def read_anisotropy(job: Given) -> float:
    """A ratio of 0.5 is read as 2."""
    ratio = job.number("ANISOTROPY")
    return 1 / ratio if 0 < ratio < 1 else ratio


def settings_of(
    job: Given, table: Sequence[Mapping[str, Any]], metres: float | None
) -> saved.Settings:
    """`table` has the rows of `VARIOGRAM`, and `metres` is the length of the working unit."""
    scale, trend = job.option(Scale, "TRANSFORM"), job.option(Trend, "TREND")
    if job.given("VARIOGRAM"):
        clashes = [name for name in ("SILL", "RANGE", "NUGGET") if job.given(name)]
        if clashes:
            raise InputError(
                tr("Give either the table or {names}, not both.", names=listed(clashes)),
                "VARIOGRAM",
            )
        settings = saved.read(table, metres)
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
