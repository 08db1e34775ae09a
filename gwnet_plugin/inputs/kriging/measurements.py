"""The user's wells as `Samples`, and the parameters or a saved table as a covariance model."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...core.analyte import Analyte
from ...core.attributes import Points, as_mark
from ...core.errors import InputError
from ...core.kriging import settings as saved
from ...core.kriging.covariance import Shape
from ...core.kriging.far_field import FarField
from ...core.kriging.fit import FitMethod, KnownParameters
from ...core.kriging.samples import Samples, Trend
from ...core.kriging.transforms import Scale
from ...core.lab_results.cautions import of_stale
from ...core.lab_results.well_results import WellResults
from ...core.text import listed, tr
from ...job.job import Job


@dataclass(frozen=True, eq=False)
class Measurements:
    """The samples, a name for each place, and what is known of their covariance.

    `wells` has every point of the layer, and `values` its value, or NaN where it has none.
    """

    samples: Samples
    names: list[str]
    known: KnownParameters
    label: str
    wells: Points
    results: WellResults

    @property
    def values(self) -> np.ndarray:
        return self.results.values

    @property
    def analyte(self) -> Analyte:
        return self.results.analyte

    @classmethod
    def of(
        cls,
        job: Job,
        wells: Points,
        field: str,
        results: WellResults,
        settings: saved.KrigingSettings,
        highest: bool = False,
    ) -> Measurements:
        """Wells at one place count as their mean, or as the `highest`."""
        names, values, analyte = results.names, results.values, results.analyte
        rows = np.flatnonzero(np.isfinite(values))
        treatment = (settings.scale, settings.trend, settings.floor, highest)
        limits = results.known_limits(rows)
        samples = Samples.of(wells.coordinates[rows], values[rows], *treatment, limits=limits)
        groups: list[list[str]] = [[] for _ in range(len(samples))]
        for place, row in zip(samples.place, rows):
            groups[place].append(names[row])
        if shared := [" + ".join(group) for group in groups if len(group) > 1]:
            message = tr("These count as one: {names}.", names=listed(shared, 3))
            job.warn(message, "SAME_PLACE")
        dated = sorted(
            (day, at) for at, row in zip(samples.place, rows) if (day := results.days[row])
        )
        for sentence in of_stale({groups[place][0]: day for day, place in dated}):
            job.warn(sentence, "INPUT")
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
        joined = list(map(" + ".join, groups))
        return cls(samples, joined, settings.known, analyte.label(field), wells, results)

    def required(self, job: Job, field: str) -> np.ndarray:
        """Mark those of the wells with a value that a `field` says may not be retired."""
        marks = zip(self.wells.values.get(field, [None] * len(self.values)), self.wells.features)
        required = np.array([as_mark(*each, "REQUIRED_FIELD") for each in marks])
        if field and not required.any():
            job.warn(tr("No well is marked in this field."), "REQUIRED_FIELD")
        return required[np.isfinite(self.values)]


def read_anisotropy(job: Job) -> float:
    """A ratio of 0.5 is read as 2."""
    ratio = job.number("ANISOTROPY")
    return 1 / ratio if 0 < ratio < 1 else ratio


def settings_of(
    job: Job, table: Sequence[Mapping[str, Any]], metres: float | None
) -> saved.KrigingSettings:
    """`table` has the rows of `VARIOGRAM`, and `metres` is the length of the working unit."""
    scale, trend = job.option(Scale, "TRANSFORM"), job.option(Trend, "TREND")
    far_field = job.option(FarField, "FAR_FIELD")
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
        settings = replace(settings, known=replace(settings.known, far_field=far_field))
        return settings.with_choices(trend, job.optional_number("FLOOR"))
    sill, nugget = job.optional_number("SILL"), job.optional_number("NUGGET")
    known = KnownParameters(
        shape=job.option(Shape, "MODEL"),
        sill=sill,
        range=job.optional_number("RANGE"),
        nugget=0.0 if nugget is None and sill is not None else nugget,
        anisotropy=None if job.optional_number("ANISOTROPY") is None else read_anisotropy(job),
        azimuth=job.number("AZIMUTH"),
        method=job.option(FitMethod, "FIT"),
        far_field=far_field,
    )
    return saved.KrigingSettings(known, scale, trend, job.optional_number("FLOOR"))
