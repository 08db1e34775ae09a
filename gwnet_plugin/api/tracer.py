"""Design a tracer test."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from functools import partial

import numpy as np

from ..core.errors import InputError
from ..core.inputs.flow import read_operation
from ..core.inputs.given import unused
from ..core.text import days, tr
from ..core.tracer.criteria import Criterion
from ..core.tracer.design import Request, design
from ..core.tracer.experiment import Experiment, Guess, Measurement, Unknown
from ..core.tracer.limits import check_cells
from ..core.tracer.sensitivity import usual_cell_size
from ..core.tracer.survey import Candidates, grid_points
from ..hosts.python.layer import Layer
from ..report.tracer import page, tables, words
from .arguments import Features, checked, options
from .empty_layers import without_empty_layers
from .result import Result
from .run import Run
from .site import GriddedDomain, read_offered
from .vectors import VectorInput


@checked
def tracer_test(
    domain: Features,
    injection: Features,
    extraction: Features | None = None,
    *,
    candidates: Features | None = None,
    cost_field: str | None = None,
    candidate_spacing: float | None = None,
    exclusions: Features | None = None,
    budget: float = 91.0,
    well_cost: float = 10.0,
    sample_cost: float = 1.0,
    criterion: str = "trace",
    pump_rate: float = 14.0,
    tracer_mass: float = 700.0,
    injection_time: float = 0.5,
    duration: float = 10.0,
    time_count: int = 10,
    flow_azimuth: float | None = None,
    gradient: float | None = None,
    thickness: float = 10.0,
    transmissivity: float = 30.0,
    storage: float = 0.1,
    porosity: float = 0.5,
    alpha_l: float = 0.1,
    alpha_t: float = 0.1,
    retardation: float = 1.0,
    estimate: Sequence[str] = tuple(each.value for each in Unknown),
    error_sd: float = 1.0,
    relative_error: float = 0.0,
    detection_limit: float | None = None,
    prior_sd: float = 1.0,
    cell_size: float | None = None,
    start_date: date | str | None = None,
    name_prefix: str = "NW-",
    seed: int = 0,
) -> Result:
    """Choose where to sample a tracer test, and from when, within a budget.

    Layers: `output`, `schedule`, `information`, `concentration`, `curve` and `parameters`.
    `criterion` is "trace", "d_optimal" or "a_optimal".
    """
    run = Run("tracer_test", locals())
    run = without_empty_layers(run, "extraction", "exclusions")
    errors = Measurement(error_sd, relative_error, detection_limit or 0.0)
    aim, unknowns = run.option(Criterion, "criterion"), options(Unknown, estimate, "estimate")
    request = Request(budget, aim, unknowns, None, errors, prior_sd, seed)
    guesses = [Guess(transmissivity, storage, porosity, alpha_l, alpha_t, retardation)]
    operation = read_operation(run)
    layers = [VectorInput(run, name) for name in ("injection", "extraction")]
    usual = partial(usual_cell_size, operation, guesses, run.given("extraction"))
    site = GriddedDomain.read(run, layers[0], usual_size=usual)
    check_cells(site.grid, operation, guesses, run.given("extraction"), len(unknowns))
    injected, extracted = (_wells(layer, site) for layer in layers)
    experiment = Experiment(site.grid, site.mask, injected, extracted, operation)
    places, features = _candidates(run, site)
    found = design(experiment, guesses, places, request, run)

    plan = tables.Plan(found, site.setting(), features, name_prefix, run["start_date"])
    finding = words.finding(plan)
    run.tell(finding, words.cautions(plan))
    information, concentration = (
        site.raster(
            np.where(site.mask, values.reshape(-1, *site.grid.shape), np.nan),
            *map(days, plan.times),
        )
        for values in (
            found.information(found.survey.mapped()),
            found.survey.responses[0].concentrations,
        )
    )
    return run.result(
        {
            "output": site.frame.points(plan.wells(), plan.points),
            "schedule": site.frame.points(plan.calendar(), plan.points[plan.samples[:, 0]]),
            "information": information,
            "concentration": concentration,
            "curve": Layer.of_table(plan.budgets(found.curve)),
            "parameters": Layer.of_table(plan.parameters()),
        },
        plan.numbers(),
        lambda inputs: page.page(finding, plan, inputs, run),
    )


def _wells(layer: VectorInput, site: GriddedDomain) -> np.ndarray:
    wells = (layer.wells if layer.given else layer.points)(site.frame, site.corners).coordinates
    if not site.area.contains(site.frame.from_working(wells)).all():
        raise InputError(tr("A well lies outside the domain. Move it inside."), layer.name.upper())
    return wells


def _candidates(run: Run, site: GriddedDomain) -> tuple[Candidates, np.ndarray | None]:
    prices = (run["well_cost"], run["sample_cost"])
    if offered := read_offered(run, site.frame, site.area, site.exclusions):
        unused(run, ["candidate_spacing"], "candidates")
        points, costs, features = offered.usable()
        return replace(Candidates.priced(points, *prices), well_costs=costs), features
    points = grid_points(site.grid, site.open_cells, run["candidate_spacing"])
    return Candidates.priced(points, *prices), None
