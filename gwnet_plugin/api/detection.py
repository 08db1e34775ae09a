"""Site wells to detect a leak."""

from __future__ import annotations

import time

import numpy as np
import shapely

from ..core.covering.solver import Effort
from ..core.detection import Arrivals, detect
from ..core.errors import check_positive
from ..core.inputs.analyte import named_analyte
from ..core.text import tr
from ..hosts.python.layer import Layer
from ..report import detection as report
from ..report.carried import with_analyte
from .arguments import Features, File, checked
from .empty_layers import without_empty_layers
from .ensemble_site import EnsembleSite
from .result import Result
from .run import Run
from .vectors import VectorInput


@checked
def detection_network(
    ensemble: File,
    detection_limit: float,
    *,
    boundary: Features | None = None,
    new_wells: int = 5,
    existing_wells: Features | None = None,
    exclusions: Features | None = None,
    candidates: Features | None = None,
    standard: float | None = None,
    holdout: float = 20.0,
    name_prefix: str = "NW-",
    gap: float | None = None,
    time_limit: float = 300.0,
    seed: int = 0,
) -> Result:
    """Site wells so that most leaks of an ensemble are seen before they cross a `boundary`.

    Layers: `output`, `escapes`, `chance` and `curve`.
    """
    run = Run("detection_network", locals())
    run = without_empty_layers(run, "boundary", "existing_wells", "exclusions")
    check_positive(detection_limit, "DETECTION_LIMIT")
    site = EnsembleSite.read(run)
    crossing, analyte = (
        site.crossing_level(detection_limit),
        named_analyte(run, carried=site.analyte),
    )
    arrivals = Arrivals.read(site.ensemble, detection_limit, crossing, run)
    beyond, known = _beyond(site, arrivals), arrivals.known
    existing = site.existing(known)
    sites = site.joined(existing, site.candidates(known, known & ~beyond))
    effort = Effort(seed, None if gap is None else gap / 100, time.monotonic() + time_limit)
    places = sites.among(~sites.existing)
    found = detect(arrivals, beyond, places, existing.cells, new_wells, holdout, effort, run)

    finding, frame, setting = report.finding(found), site.frame, site.setting
    run.tell(finding, report.cautions(found))
    wells, grid = report.wells(found, setting, name_prefix), site.layout.grid
    return run.result(
        {
            "output": frame.points(with_analyte(wells, analyte), found.sites.points[found.wells]),
            "escapes": frame.raster(grid, found.escapes(), tr("Chance of escape")),
            "chance": frame.raster(grid, found.chances(), tr("Chance of detection")),
            "curve": Layer.of_table(report.curve(found)),
        },
        report.numbers(found),
        lambda inputs: report.page(finding, found, wells, existing.points, setting, inputs, run),
    )


def _beyond(site: EnsembleSite, arrivals: Arrivals) -> np.ndarray:
    """Mark the cells past the boundary, which is polygons, lines or not set."""
    layer, grid = VectorInput(site.job, "boundary"), site.layout.grid
    if not layer.given:
        return arrivals.beyond(None, None)
    found = layer.shapes(site.frame.crs, ("LineString", "Polygon"), tr("lines or polygons"))
    parts = [part for *_, own in found for part in own]
    is_area = any(part.area for part in parts)
    marked = layer.area(site.frame.crs).mask(grid) if is_area else np.zeros(grid.shape, dtype=bool)
    for part in [] if is_area else parts:
        line = shapely.segmentize(part, max(float(grid.sides.min()) / 4, part.length / 1e5))
        cells = site.cells_at(site.frame.to_working(shapely.get_coordinates(line)), arrivals.known)
        marked.flat[cells[cells >= 0]] = True
    return site.beyond(arrivals, marked, is_area)
