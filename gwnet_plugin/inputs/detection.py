"""A compliance boundary, on the cells of an ensemble."""

from __future__ import annotations

import numpy as np

from ..core.detection import ArrivalTimes
from ..core.text import tr
from ..job.parameters import LINES, POLYGONS
from .spacetime.layers import EnsembleLayers
from .vectors import VectorInput, densified, length_of


def read_boundary(layers: EnsembleLayers, arrivals: ArrivalTimes) -> np.ndarray:
    """Mark the cells past `BOUNDARY`, which is polygons, lines or not set."""
    layer, grid = VectorInput(layers.job, "BOUNDARY"), layers.ensemble.layout.grid
    if not layer.given:
        layers.job.say(tr("No boundary is set, so the edge of the ensemble is the boundary."))
        return arrivals.beyond(None, None)
    kinds = (LINES, POLYGONS)
    parts = [
        part
        for *_, own in layer.shapes(layers.frame.crs, kinds, tr("lines or polygons"))
        for part in own
    ]
    is_area = any(part.geometry is POLYGONS for part in parts)
    marked = np.zeros(grid.shape, dtype=bool)
    if is_area:
        marked = layer.area(layers.frame.crs).mask(grid)
    for part in [] if is_area else parts:
        spacing = max(float(grid.sides.min()) / 4, length_of(part.rings[0]) / 1e5)
        points = layers.frame.to_working(densified(part.rings[0], spacing))
        cells = layers.cells_at(points, arrivals.known)
        marked.flat[cells[cells >= 0]] = True
    return layers.beyond(arrivals, marked, is_area)
