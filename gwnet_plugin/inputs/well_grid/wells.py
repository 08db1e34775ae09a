"""The existing wells that are rated in place of a grid."""

from __future__ import annotations

import numpy as np

from ...core.errors import InputError
from ...core.text import listed, tr
from ...job import Area, Job
from ..frame import Frame
from ..vectors import VectorInput


def existing_wells(job: Job, frame: Frame, area: Area) -> tuple[np.ndarray, list[str]]:
    """Return the wells' places and names. Those at one point, as in a nest, count as one."""
    layer = VectorInput(job, "EXISTING_WELLS")
    field = layer.field("WELL_FIELD", layer.likely_name_field())
    wells = layer.some_wells(frame, np.vstack(area.rings()))
    kept = np.sort(np.unique(wells.coordinates.round(6), axis=0, return_index=True)[1])
    names = wells.names(field)
    if repeated := [names[each] for each in np.setdiff1d(np.arange(len(names)), kept)]:
        message = tr(
            "These lie at the place of another well, and count with it: {names}.",
            names=listed(repeated),
        )
        job.warn(message, "EXISTING_WELLS")
    return wells.coordinates[kept], [names[each] for each in kept]


def existing_wells_inside(job: Job, frame: Frame, area: Area) -> tuple[np.ndarray, list[str]]:
    wells, names = existing_wells(job, frame, area)
    inside = area.contains(frame.from_working(wells))
    if not inside.any():
        message = tr("No well lies inside the domain. Check the layer and its CRS.")
        raise InputError(message, "EXISTING_WELLS")
    if outside := [name for name, kept in zip(names, inside) if not kept]:
        message = tr(
            "These lie outside the domain, and were left out: {names}.", names=listed(outside)
        )
        job.warn(message, "EXISTING_WELLS")
    return wells[inside], [name for name, kept in zip(names, inside) if kept]
