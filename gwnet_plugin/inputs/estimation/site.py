"""What is known of the site besides its wells: the sources, the flow and the aquifer."""

from __future__ import annotations

import math

import numpy as np

from ...core.analyte import Analyte
from ...core.estimation.bounds import sides_of
from ...core.estimation.estimate import MOST_VALUES, SiteKnowledge
from ...core.estimation.mass import PoreWater
from ...core.estimation.summary import NamedSurvey
from ...core.text import tr
from ...files.lab_results.units import is_unit, parse_unit
from ...job import POINTS, POLYGONS, Job
from ..domain import GriddedDomain
from ..flow_direction import read_flow
from ..frame import Frame
from ..vectors import VectorInput

_LITRES = 1000.0
"""In a cubic metre."""

_CELLS_ALONG_PLUME = 15


def fine_enough(job: Job, domain: GriddedDomain, wells: NamedSurvey) -> GriddedDomain:
    """Halve the default cells where few of them span the wells above the standard."""
    survey, standard, size = wells.survey, wells.analyte.standard, float(domain.grid.sides[0])
    if job.given("CELL_SIZE") or standard is None:
        return domain
    above = survey.points[sides_of(survey.values, survey.limits, standard)[0]]
    if not len(above) or np.hypot(*np.ptp(above, axis=0)) >= _CELLS_ALONG_PLUME * size:
        return domain
    if 4 * domain.grid.size * job.integer("REALIZATIONS") > MOST_VALUES / 2:
        return domain
    message = tr(
        "The plume is small beside the site, so the cells are halved to {size} {unit}.",
        size=size / 2,
        unit=domain.frame.unit,
    )
    job.say(message)
    return domain.with_cells(job, size / 2)


def read_knowledge(job: Job, domain: GriddedDomain, wells: NamedSurvey) -> SiteKnowledge:
    centres, radii = _read_sources(job, domain)
    flow = read_flow(job, domain.frame, wells.survey.points, wells.analyte.aquifer)
    return SiteKnowledge(
        standard=wells.analyte.standard,
        sources=centres if len(centres) else None,
        source_radii=radii if len(centres) else None,
        azimuth=flow.azimuth if flow else None,
        azimuth_spread=flow.spread if flow else None,
    )


def _read_sources(job: Job, domain: GriddedDomain) -> tuple[np.ndarray, np.ndarray]:
    """Each part is a source, on the site or off it. A polygon becomes a circle of its area."""
    frame, layer = domain.frame, VectorInput(job, "SOURCES")
    centres, areas = [], []
    for _, _, parts in layer.shapes(frame.crs, (POINTS, POLYGONS), tr("points or polygons")):
        for part in parts:
            area = job.host.union([part.rings])[0] if part.geometry is POLYGONS else None
            centres.append(area.centroid() if area and area.size else part.rings[0][0])
            areas.append(area.size if area else 0.0)
    points = np.reshape(centres, (-1, 2))
    frame.check_near(points, domain.corners, layer.name)
    radii = np.sqrt(np.array(areas) * np.linalg.det(frame.matrix) / math.pi)
    return frame.to_working(points), radii


def read_water(job: Job, frame: Frame, analyte: Analyte) -> PoreWater:
    """A mass is in kilograms, an activity in curies or becquerels, and an amount in moles."""
    thickness, porosity = job.optional_number("THICKNESS"), job.number("POROSITY")
    if frame.metres is None or not is_unit(analyte.unit):
        return PoreWater(thickness, porosity)
    unit = parse_unit(analyte.unit)
    activity = "Ci" if "Ci" in unit.name else "Bq"
    name = {"mass": "kg", "moles": "mol", "activity": activity}[unit.kind]
    factor = unit.size / parse_unit(f"{name}/L").size * _LITRES * frame.metres**3
    return PoreWater(thickness, porosity, name, factor)
