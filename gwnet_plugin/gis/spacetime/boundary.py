"""A compliance boundary, on the cells of an ensemble."""

from __future__ import annotations

import numpy as np

from ...core.errors import InputError
from ...core.spacetime.detection import Arrivals
from ...core.text import tr
from .. import compat
from ..vectors import VectorInput
from .layers import EnsembleLayers


def read_boundary(layers: EnsembleLayers, arrivals: Arrivals) -> np.ndarray:
    """Mark the cells past `BOUNDARY`, which is polygons, lines or not set."""
    layer, grid = VectorInput(layers.job, "BOUNDARY"), layers.ensemble.layout.grid
    if layer.source is None:
        layers.job.say(tr("No boundary is set, so the edge of the ensemble is the boundary."))
        return arrivals.beyond(None, None)
    kinds = (compat.LINE_GEOMETRY, compat.POLYGON_GEOMETRY)
    parts = [
        part
        for *_, own in layer.shapes(layers.frame.crs, kinds, tr("lines or polygons"))
        for part in own
    ]
    is_area = any(part.type() == compat.POLYGON_GEOMETRY for part in parts)
    marked = np.zeros(grid.shape, dtype=bool)
    if is_area:
        marked = layer.area(layers.frame.crs).mask(grid)
    for part in [] if is_area else parts:
        line = part.densifyByDistance(max(float(grid.sides.min()) / 4, part.length() / 1e5))
        points = layers.frame.to_working(np.array([(at.x(), at.y()) for at in line.vertices()]))
        cells = layers.cells_at(points, arrivals.known)
        marked.flat[cells[cells >= 0]] = True
    if not (marked & arrivals.known).any():
        message = tr(
            "The boundary meets no cell of the ensemble, or a polygon holds no cell's centre. "
            "Check its place, its size and its CRS."
        )
        raise InputError(message, "BOUNDARY")
    if not is_area and marked.flat[arrivals.origin]:
        raise InputError(
            tr("The boundary runs through the source. Draw it farther out."), "BOUNDARY"
        )
    if not is_area:
        return arrivals.beyond(None, marked)
    if marked[arrivals.known].all():
        layers.job.warn(
            tr(
                "The polygon holds the whole ensemble, so the ensemble's edge is taken as the "
                "boundary."
            ),
            "BOUNDARY",
        )
    elif marked.flat[arrivals.origin]:
        layers.job.say(
            tr("The plumes start inside the polygon, so a leak crosses when it leaves it.")
        )
    else:
        layers.job.warn(
            tr(
                "The plumes start outside the polygon, so it is taken as a receptor: a leak "
                "crosses when it enters it."
            ),
            "BOUNDARY",
        )
    return arrivals.beyond(marked, None)
