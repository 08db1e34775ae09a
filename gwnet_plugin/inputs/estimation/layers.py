"""An estimated plume placed on the map: its rasters, its contour and its ensemble file."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from ...core.estimation.contours import as_polygons, polygons_above
from ...core.estimation.summary import PlumeSummary
from ...core.progress import Progress
from ...core.text import tr
from ...files.ensembles.writer import EnsembleWriter
from ...job import Area, Job, RasterOutput
from ...job.outputs import Shapes
from ..domain import GriddedDomain
from ..ensembles.placement import layout_in


def rasters(summary: PlumeSummary, domain: GriddedDomain) -> Iterator[tuple[str, RasterOutput]]:
    """Yield each with the id of its output. The three maps of concentration share one legend."""
    maps, analyte, label = summary.maps, summary.wells.analyte, summary.wells.label
    grid, crs = domain.frame.in_crs(domain.grid), domain.frame.crs
    for name, values, title in (
        ("OUTPUT", maps.median, tr("Median estimate of {label}", label=label)),
        ("LOWER", maps.lower, tr("Lower estimate of {label}", label=label)),
        ("UPPER", maps.upper, tr("Upper estimate of {label}", label=label)),
    ):
        yield name, RasterOutput(grid, crs, [values], [title], analyte=analyte, scale=maps.median)
    if maps.exceedance:
        title = tr("Probability of exceeding {standard}", standard=maps.exceedance.standard)
        yield "EXCEEDANCE", domain.raster(maps.exceedance.probability, title)


def contour_zones(
    job: Job, summary: PlumeSummary, domain: GriddedDomain, standard: float
) -> tuple[dict[str, float], Shapes]:
    """Return the area of each zone that is not empty, and their shapes, cut to the domain.

    The zone "above" is inside the median map's contour, and "doubt" between the other two maps'.
    """
    maps, frame = summary.maps, domain.frame

    def beyond(values: np.ndarray, sign: int = 1) -> Area:
        heights = sign * np.log(np.maximum(values / standard, 1e-30))
        return job.host.union(polygons_above(frame.in_crs(maps.grid), heights))[0]

    zones = {
        "above": beyond(maps.median),
        "doubt": beyond(maps.upper).intersection(beyond(maps.lower, -1)),
    }
    zones = {name: area.intersection(domain.area) for name, area in zones.items() if area.size}
    zones = {name: area for name, area in zones.items() if area.size}
    sizes = {name: area.size * float(np.linalg.det(frame.matrix)) for name, area in zones.items()}
    return sizes, Shapes.areas([as_polygons(area.rings()) for area in zones.values()], frame.crs)


def write_ensemble(
    path: Path, summary: PlumeSummary, domain: GriddedDomain, source: str, progress: Progress
) -> None:
    """Its one time is day 0."""
    plumes, frame = summary.estimate.realizations, domain.frame
    layout = layout_in(frame, frame.in_crs(domain.grid), [0.0], summary.wells.analyte)

    def counted() -> Iterator[np.ndarray]:
        for place, plume in enumerate(plumes):
            progress.advance(place / len(plumes))
            yield plume

    EnsembleWriter(path, layout, len(plumes), {"source": source}).append(counted())
