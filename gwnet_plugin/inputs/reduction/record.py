"""`SAMPLES` as the record that a reduced network is judged by, and the wells to spare."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...core.analyte import UNKNOWN
from ...core.attributes import Points, as_mark
from ...core.errors import InputError, check_positive
from ...core.grid import check_cell_count
from ...core.kriging.samples import Trend
from ...core.reduction.record.ground import Boundary
from ...core.reduction.record.options import RecordOptions
from ...core.reduction.record.result import RecordReduction
from ...core.site_record import SiteRecord
from ...core.text import listed, tr
from ...job import Job, Outputs
from ..domain import GriddedDomain
from ..kriging.settings import read_settings
from ..lab_results.fields import field_named, names_of
from ..site_record.reader import RecordInput, site_area
from ..vectors import VectorInput
from .survey import supply_points


def read_record(job: Job) -> tuple[SiteRecord, RecordOptions, GriddedDomain, Points]:
    """Return also the grid of the rasters, and the supply wells."""
    check_positive(job.optional_number("STANDARD"), "STANDARD")
    samples = RecordInput(job)
    frame = samples.frame()
    record = samples.read(frame, needs_standards=False, needs_points=True)
    domain = GriddedDomain.over(job, frame, site_area(job, frame, record))
    supply = VectorInput(job, "SUPPLY_WELLS").wells(frame, domain.corners)
    settings = read_settings(job, frame)
    if settings.trend is Trend.LINEAR:
        job.unused(["TREND"], "SAMPLES")
    if job.number("SAMPLES_PER_YEAR") != job.algorithm.parameters["SAMPLES_PER_YEAR"].default:
        job.unused(["SAMPLES_PER_YEAR"], "SAMPLES")
    for name in filter(job.given, ("BACKGROUND", "FLOOR") if len(record.analytes) > 1 else ()):
        message = tr(
            "One concentration cannot serve several analytes: {names}. Leave it unset, or choose "
            "one analyte (ANALYTE).",
            names=listed([each.analyte.name for each in record.analytes]),
        )
        raise InputError(message, name)
    options = RecordOptions(
        settings,
        _required(job, samples, record),
        supply_points(job, supply),
        job.integer("RECENT_ROUNDS"),
        job.optional_number("TOLERANCE"),
        job.optional_integer("RETIRE"),
        Boundary(domain.grid, domain.mask) if job.given("DOMAIN") else None,
        job.optional_number("BACKGROUND"),
        job.integer("SEED"),
    )
    return record, options, domain, supply


def _required(job: Job, samples: RecordInput, record: SiteRecord) -> np.ndarray:
    """The field may be of a layer of wells given as `INPUT`, which is joined by name."""
    if not job.text("REQUIRED_FIELD"):
        job.unused(["INPUT"], "SAMPLES")
        return np.zeros(len(record.names), dtype=bool)
    if job.given("INPUT"):
        layer = VectorInput(job, "INPUT")
        field, wells = layer.field("REQUIRED_FIELD"), layer.points(layer.crs)
        rows = list(zip(names_of(wells), wells.values[field], wells.features))
    else:
        field = field_named(samples.headings, job.text("REQUIRED_FIELD"), "REQUIRED_FIELD")
        rows = samples.cells_by_well(field)
    marked = {_plain(name): name for name, cell, at in rows if as_mark(cell, at, "REQUIRED_FIELD")}
    known = list(map(_plain, record.names))
    required = np.isin(known, list(marked))
    if not marked:
        job.warn(tr("No well is marked in this field."), "REQUIRED_FIELD")
    elif job.given("INPUT") and (absent := sorted(marked.keys() - set(known))):
        message = tr(
            "These required wells have no result among the samples that were chosen: {names}. "
            "Check that both layers name them alike.",
            names=listed([marked[each] for each in absent]),
        )
        job.warn(message, "REQUIRED_FIELD")
    return required


def _plain(name: str) -> str:
    return "".join(name.casefold().split())


def hand_over_maps(
    job: Job, outputs: Outputs, result: RecordReduction, domain: GriddedDomain
) -> None:
    """Give each plume a band, and show the one that stands highest against its standard."""
    if not any(map(outputs.wanted, ("BEFORE", "AFTER", "DIFFERENCE"))):
        return
    grid, plumes = domain.grid, [each for each in result.analytes if each.mapping.has_plume]
    side = float(grid.sides[0])
    check_cell_count(grid.sides * grid.shape[::-1], side, side, 4 * max(len(plumes), 1))
    mapped = [
        (at, at.mapping.rasters(at.recent, result.order, grid, job.part(0.85, 0.9)))
        for at in plumes
    ]
    mapped = [(each, maps) for each, maps in mapped if np.isfinite(maps).any()]
    if not mapped:
        job.say(tr("No analyte has a plume that these cells can show, so no raster is written."))
        return
    analytes = [replace(each.recent.analyte, aquifer=each.recent.aquifer) for each, _ in mapped]
    labels = [", ".join(filter(None, (each.label(), each.aquifer))) for each in analytes]
    heights = [np.nanmax(maps) / (at.standard or np.inf) for at, (_, maps) in zip(analytes, mapped)]
    (before, after), shown = zip(*(maps for _, maps in mapped)), int(np.argmax(heights))
    analyte = analytes[0] if len(analytes) == 1 else UNKNOWN
    for name, bands in (("BEFORE", before), ("AFTER", after)):
        raster = domain.bands(bands, labels, analyte)
        outputs.raster(name, replace(raster, shown=shown + 1, scale=before[shown]))
    changes = domain.bands([new - old for old, new in zip(before, after)], labels)
    outputs.raster("DIFFERENCE", replace(changes, shown=shown + 1))
