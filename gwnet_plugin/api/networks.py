"""Add wells to a network, or retire them, by the kriging variance."""

from __future__ import annotations

import numpy as np

from ..core.attributes import likely_value_field
from ..core.errors import InputError, check_any_place
from ..core.inputs.candidates import offered_cells
from ..core.inputs.reduction import read_mapper, supply_points
from ..core.kriging.covariance import Covariance
from ..core.kriging.study import Study, study
from ..core.kriging_design.brief import USUAL_WELLS, Brief, Criterion
from ..core.kriging_design.plan import plan
from ..core.kriging_design.site import Site
from ..core.reduction import reduce
from ..core.text import percent, tr
from ..hosts.python.layer import Layer
from ..report.kriging_design import findings, page, tables
from ..report.reduction import findings as reduction_findings
from ..report.reduction import tables as reduction_tables
from ..report.reduction.page import reduction_page
from .arguments import Cells, Features, checked
from .measurements import read_measurements, read_settings
from .rasters import RasterInput
from .result import Result
from .run import Run
from .site import GriddedDomain, read_offered
from .vectors import VectorInput


@checked
def kriging_design(
    domain: Features,
    existing_wells: Features | None = None,
    *,
    field: str | None = None,
    criterion: str = "mean",
    weights: Cells | None = None,
    band: int = 1,
    new_wells: int | None = None,
    budget: float | None = None,
    target_variance: float | None = None,
    loss: float | None = None,
    well_cost: float | None = None,
    exclusions: Features | None = None,
    candidates: Features | None = None,
    cost_field: str | None = None,
    cell_size: float | None = None,
    variogram: Features | None = None,
    transform: str = "logarithm",
    model: str = "exponential",
    trend: str = "constant",
    sill: float | None = None,
    range: float | None = None,
    nugget: float | None = None,
    anisotropy: float = 1.0,
    azimuth: float = 0.0,
    floor: float | None = None,
    name_prefix: str = "NW-",
    effort: float = 1.0,
    seed: int = 0,
) -> Result:
    """Site the new wells that lower the kriging variance most; ten, unless an aim is given.

    Layers: `output`, `variance`, `variance_before` and `curve`. `criterion` is "mean", "map" or
    "weighted". The model is a `variogram`, a `sill` and a `range`, or is fitted to `field`.
    """
    run, brief = Run("kriging_design", locals()), Brief(loss, budget, new_wells, target_variance)
    brief = Brief(new_wells=USUAL_WELLS) if brief == Brief() else brief
    layer, aim = VectorInput(run, "existing_wells"), run.option(Criterion, "criterion")
    site = GriddedDomain.read(run, layer, 10_000)
    settings = read_settings(run, site.frame)
    existing, covariance, fitted = _model(layer, site)
    problem = Site(
        site.grid, site.mask, _weights(run, site, aim), existing, covariance, aim, settings.trend
    )
    points, costs, features = _candidates(run, site)
    found = plan(problem, brief, points, costs, seed, effort, run)

    setting, scale = site.setting(), settings.scale if fitted or variogram is not None else None
    finding = findings.of_plan(found, fitted, scale, setting.unit)
    run.tell(finding, findings.cautions(found, fitted))
    run.tell([], findings.passed_over(found) if features else [])
    wells, maps = tables.new_wells(found, setting, name_prefix, features), found.variance_maps(run)
    before, after = map(site.raster, maps, findings.band_labels(found))
    view = page.View(setting, [], *maps)
    return run.result(
        {
            "output": site.frame.points(wells, found.wells),
            "variance": after,
            "variance_before": before,
            "curve": Layer.of_table(tables.curve(found)),
        },
        tables.numbers(found),
        lambda inputs: page.design_page(finding, found, wells, view, fitted, inputs, run),
    )


@checked
def reduce_network(
    input: Features,
    domain: Features,
    *,
    field: str = "value",
    required_field: str | None = None,
    supply_wells: Features | None = None,
    standard: float | None = None,
    tolerance: float | None = None,
    retire: int | None = None,
    sample_cost: float | None = None,
    samples_per_year: float = 4.0,
    cell_size: float | None = None,
    variogram: Features | None = None,
    background: float | None = None,
    transform: str = "logarithm",
    model: str = "exponential",
    trend: str = "constant",
    sill: float | None = None,
    range: float | None = None,
    nugget: float | None = None,
    anisotropy: float | None = None,
    azimuth: float = 0.0,
    floor: float | None = None,
    far_field: str = "automatic",
    seed: int = 0,
) -> Result:
    """Find the wells that can stop being sampled with the least loss.

    Layers: `output`, `before`, `after`, `difference` and `steps`.
    """
    run = Run("reduce_network", locals())
    layer = VectorInput(run, "input")
    site = GriddedDomain.read(run, layer)
    read = read_measurements(layer, site.frame, site.corners)
    supply = VectorInput(run, "supply_wells").points(site.frame, site.corners)
    settings = read_settings(run, site.frame)
    mapper = read_mapper(run, read, settings, site.grid, site.mask)
    kept = read.required(run, layer.field("required_field")), supply_points(run, supply)
    found = reduce.reduce_network(mapper, *kept, tolerance, retire, seed, run)

    costs = sample_cost, samples_per_year
    outcome = reduction_tables.Outcome(found, read, mapper.limits, supply, *costs)
    finding = reduction_findings.of_reduction(outcome, site.frame.unit)
    run.tell(finding, reduction_findings.cautions(outcome))
    before, after = found.before.estimate, found.after.estimate
    labels = reduction_findings.band_labels(outcome)
    return run.result(
        {
            "output": site.frame.points(reduction_tables.wells(outcome), outcome.points),
            "before": site.raster(before, labels[0], analyte=outcome.analyte),
            "after": site.raster(after, labels[1], analyte=outcome.analyte),
            "difference": site.raster(after - before, labels[2]),
            "steps": Layer.of_table(reduction_tables.steps(outcome)),
        },
        reduction_tables.numbers(outcome),
        lambda inputs: reduction_page(finding, outcome, site.setting(), inputs, run),
    )


def _model(layer: VectorInput, site: GriddedDomain) -> tuple[np.ndarray, Covariance, Study | None]:
    """Return the existing wells, and the model: as given, or with its fit."""
    known, field = read_settings(layer.run, site.frame).known, layer.run["field"]
    if not field and known.sill is not None and known.range is not None:
        rest = (known.nugget or 0.0, known.anisotropy or 1.0, known.azimuth)
        model = Covariance(known.shape, known.sill, known.range, *rest)
        return layer.points(site.frame, site.corners).coordinates, model, None
    if not field and not likely_value_field(layer.layer.fields):
        message = tr("Give a sill and a range, a variogram, or a field to fit the model from.")
        raise InputError(message, "SILL" if known.sill is None else "RANGE")
    try:
        read = read_measurements(layer, site.frame, site.corners)
        fitted = study(read.samples, read.known)
    except InputError as error:
        blamed = "EXISTING_WELLS" if error.parameter == "INPUT" else error.parameter
        raise InputError(str(error), blamed) from None
    return read.wells.coordinates, fitted.model, fitted


def _weights(run: Run, site: GriddedDomain, criterion: Criterion) -> np.ndarray:
    if (criterion is Criterion.WEIGHTED) != run.given("weights"):
        raise InputError(tr("Give weights with the criterion “weighted”, and no other."), "WEIGHTS")
    if criterion is not Criterion.WEIGHTED:
        return site.mask
    raster, weights = RasterInput(run, "weights", run["band"]), np.zeros(site.grid.shape)
    values = raster.means(site.grid, np.flatnonzero(site.mask), site.frame)
    if not (values > 0).any():
        raise InputError(
            tr("No cell of the target has a weight above 0. Check the raster and its band."),
            "WEIGHTS",
        )
    if unused := 100 * float((~(values >= 0)).mean()):
        message = tr(
            "{share} of the target is negative or has no data, and gets no weight.",
            share=percent(unused),
        )
        run.warn(message, "weights")
    weights[site.mask] = np.nan_to_num(values).clip(0.0)
    return weights


def _candidates(
    run: Run, site: GriddedDomain
) -> tuple[np.ndarray, np.ndarray | None, list[int] | None]:
    """Return the places on offer, their costs if any, and their feature ids if any."""
    features = None
    if offered := read_offered(run, site.frame, site.area, site.exclusions):
        points, costs, ids = offered.usable()
        features = list(map(int, ids))
    else:
        points = offered_cells(run, site.grid, site.open_cells, site.frame.unit)
        costs = np.full(len(points), run["well_cost"] or 0.0)
    check_any_place(len(points))
    return points, costs if run.given("cost_field") or run.given("well_cost") else None, features
