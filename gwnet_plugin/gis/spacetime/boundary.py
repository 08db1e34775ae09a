"""A compliance boundary, on the cells of an ensemble."""

from __future__ import annotations

import numpy as np

from ...core.detection import Arrivals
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
    return layers.beyond(arrivals, marked, is_area)
