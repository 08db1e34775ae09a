"""A compliance boundary on the cells of an ensemble, and the level at which a leak crosses it."""

from __future__ import annotations

import numpy as np

from ..core.detection import ArrivalTimes
from ..core.errors import InputError
from ..core.text import tr
from ..job import LINES, POLYGONS, Job
from .ensembles.placement import PlacedEnsemble
from .vectors import VectorInput, densified, length_of


def crossing_level(placed: PlacedEnsemble, detection_limit: float) -> float:
    """Return the concentration above which a leak has crossed the boundary."""
    if (standard := placed.job.optional_number("STANDARD")) is not None:
        return standard
    if placed.analyte.standard is None:
        return detection_limit
    message = tr(
        "A leak has crossed once it exceeds the ensemble's standard of {standard}.",
        standard=placed.analyte.amount(placed.analyte.standard),
    )
    placed.job.say(message)
    return placed.analyte.standard


def read_boundary(placed: PlacedEnsemble, arrivals: ArrivalTimes) -> np.ndarray:
    """Mark the cells past `BOUNDARY`, which is polygons, lines or not set."""
    layer, grid = VectorInput(placed.job, "BOUNDARY"), placed.ensemble.layout.grid
    if not layer.given:
        placed.job.say(tr("No boundary is set, so the edge of the ensemble is the boundary."))
        return arrivals.beyond(None, None)
    kinds = (LINES, POLYGONS)
    parts = [
        part
        for *_, own in layer.shapes(placed.frame.crs, kinds, tr("lines or polygons"))
        for part in own
    ]
    is_area = any(part.geometry is POLYGONS for part in parts)
    marked = np.zeros(grid.shape, dtype=bool)
    if is_area:
        marked = layer.area(placed.frame.crs).mask(grid)
    for part in [] if is_area else parts:
        spacing = max(float(grid.sides.min()) / 4, length_of(part.rings[0]) / 1e5)
        points = placed.frame.to_working(densified(part.rings[0], spacing))
        cells = placed.cells_at(points, arrivals.known)
        marked.flat[cells[cells >= 0]] = True
    return _beyond(placed.job, arrivals, marked, is_area)


def _beyond(job: Job, arrivals: ArrivalTimes, marked: np.ndarray, is_area: bool) -> np.ndarray:
    """Mark the cells past a boundary, given those `marked` in its area or under its lines."""
    if not (marked & arrivals.known).any():
        message = tr(
            "The boundary meets no cell of the ensemble, or a polygon holds no cell's centre. "
            "Check its place, its size and its CRS."
        )
        raise InputError(message, "BOUNDARY")
    if not is_area and marked.flat[arrivals.origin]:
        message = tr("The boundary runs through the source. Draw it farther out.")
        raise InputError(message, "BOUNDARY")
    if not is_area:
        return arrivals.beyond(None, marked)
    if marked[arrivals.known].all():
        message = tr(
            "The polygon holds the whole ensemble, so the ensemble's edge is taken as the boundary."
        )
        job.warn(message, "BOUNDARY")
    elif marked.flat[arrivals.origin]:
        job.say(tr("The plumes start inside the polygon, so a leak crosses when it leaves it."))
    else:
        message = tr(
            "The plumes start outside the polygon, so it is taken as a receptor: a leak "
            "crosses when it enters it."
        )
        job.warn(message, "BOUNDARY")
    return arrivals.beyond(marked, None)
