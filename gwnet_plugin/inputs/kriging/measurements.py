"""The user's wells as `Measurements`, with word of what kriging does to them."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np

from ...core.kriging.measurements import Measurements
from ...core.kriging.transforms import TransformScale
from ...core.lab_results.cautions import of_stale
from ...core.text import listed, tr
from ..frame import Frame
from ..lab_results.choice import of_one_analyte, of_one_aquifer
from ..lab_results.concentrations import read_layer
from ..vectors import VectorInput
from .settings import read_settings


def read_measurements(
    layer: VectorInput,
    frame: Frame,
    near: np.ndarray | None = None,
    scale: TransformScale | None = None,
) -> Measurements:
    """Read the wells of one analyte and aquifer. They must be near the corners `near`.

    A `scale` stands in for the parameter, where the job has none.
    """
    job, field = layer.job, layer.value_field()
    read = partial(read_layer, field=field, name=layer.name)
    wells = of_one_analyte(job, layer.wells(frame, near))
    wells, aquifer = of_one_aquifer(job, wells, layer.name, read)
    results = read(job, wells)
    name = results.analyte.name or job.text("ANALYTE").strip(" *")
    results = replace(results, analyte=replace(results.analyte, name=name, aquifer=aquifer))
    settings = read_settings(job, frame)
    measurements = Measurements(
        wells, field, results, replace(settings, scale=scale or settings.scale)
    )
    samples, nests = measurements.samples, measurements.nests
    if merged := [name for name, nest in zip(measurements.names, nests) if len(nest) > 1]:
        job.warn(tr("These count as one: {names}.", names=listed(merged, 3)), "SAME_PLACE")
    days = (results.days[row] for row in measurements.valued)
    dated = sorted((day, place) for day, place in zip(days, samples.place) if day)
    for sentence in of_stale({nests[place][0]: day for day, place in dated}):
        job.warn(sentence, "INPUT")
    floor = samples.transform.floor
    raised = np.count_nonzero(samples.measured < floor)
    if raised and measurements.settings.scale is TransformScale.LOGARITHM:
        message = tr(
            "{count} value(s) below {floor} were raised to it before taking logarithms.",
            count=raised,
            floor=floor,
        )
        job.warn(message, "FLOOR")
    return measurements
