"""The parameters, or a saved table, as a covariance model and its transform."""

from __future__ import annotations

from dataclasses import replace

from ...core.errors import InputError
from ...core.kriging.covariance import VariogramShape
from ...core.kriging.far_field import FarField
from ...core.kriging.fit import FitMethod, KnownParameters
from ...core.kriging.samples import Trend
from ...core.kriging.settings import KrigingSettings, read_model_table
from ...core.kriging.transforms import TransformScale
from ...core.text import listed, tr
from ...job import Job
from ..frame import Frame
from ..vectors import VectorInput


def read_anisotropy(job: Job) -> float:
    """A ratio of 0.5 is read as 2. It may play no part, so only a `Covariance` refuses 0."""
    ratio = job.value("ANISOTROPY")
    return 1 / ratio if 0 < ratio < 1 else ratio


def read_settings(job: Job, frame: Frame) -> KrigingSettings:
    scale, trend = job.option(TransformScale, "TRANSFORM"), job.option(Trend, "TREND")
    far_field, highest = job.option(FarField, "FAR_FIELD"), job.text("SAME_PLACE") == "maximum"
    if job.given("VARIOGRAM"):
        clashes = [name for name in ("SILL", "RANGE", "NUGGET") if job.given(name)]
        if clashes:
            message = tr("Give either the table or {names}, not both.", names=listed(clashes))
            raise InputError(message, "VARIOGRAM")
        settings = read_model_table(VectorInput(job, "VARIOGRAM").rows(), frame.metres)
        if settings.scale is not scale:
            message = tr(
                "The table was fitted with the transform “{name}”, so that is used.",
                name=settings.scale.label,
            )
            job.warn(message, "TRANSFORM")
        settings = replace(
            settings, known=replace(settings.known, far_field=far_field), highest=highest
        )
        return settings.with_choices(trend, job.value("FLOOR"))
    sill, nugget = job.optional_number("SILL"), job.optional_number("NUGGET")
    known = KnownParameters(
        shape=job.option(VariogramShape, "MODEL"),
        sill=sill,
        range=job.optional_number("RANGE"),
        nugget=0.0 if nugget is None and sill is not None else nugget,
        anisotropy=None if job.value("ANISOTROPY") is None else read_anisotropy(job),
        azimuth=job.number("AZIMUTH"),
        method=job.option(FitMethod, "FIT"),
        far_field=far_field,
    )
    return KrigingSettings(known, scale, trend, job.value("FLOOR"), highest)
