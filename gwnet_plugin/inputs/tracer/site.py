"""The user's layers and numbers as a tracer test."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ...core.errors import InputError
from ...core.setting import Setting
from ...core.text import listed, rounded, tr
from ...core.tracer.criteria import Criterion
from ...core.tracer.design import DesignOptions
from ...core.tracer.experiment import (
    AquiferParameter,
    ErrorModel,
    Experiment,
    OperatingConditions,
    ParameterSet,
)
from ...core.tracer.information import CandidateSites, grid_points
from ...core.tracer.limits import check_cells
from ...core.tracer.sensitivity import usual_cell_size
from ...job import Area, Job
from ..candidates import OfferedPoints, cost_of, read_exclusions
from ..domain import GriddedDomain
from ..frame import say_directions
from ..vectors import VectorInput
from .parameter_sets import read_parameter_sets


@dataclass(frozen=True, eq=False)
class TracerSite:
    """`features` has each candidate's feature id, and is None for a grid."""

    domain: GriddedDomain
    experiment: Experiment
    guesses: list[ParameterSet]
    candidates: CandidateSites
    features: np.ndarray | None
    setting: Setting

    @classmethod
    def read(cls, job: Job, unknowns: int) -> TracerSite:
        operation, guesses = _operation(job), read_parameter_sets(job)
        layers = [VectorInput(job, name) for name in ("INJECTION", "EXTRACTION")]
        usual = partial(usual_cell_size, operation, guesses, job.given("EXTRACTION"))
        domain = GriddedDomain.read(job, layers[0], usual_size=usual)
        check_cells(domain.grid, operation, guesses, job.given("EXTRACTION"), unknowns)
        say_directions(job)
        injection, extraction = (_wells(each, domain) for each in layers)
        experiment = Experiment(domain.grid, domain.mask, injection, extraction, operation)
        reach = max(operation.reach(each, experiment.extracted) for each in guesses)
        if domain.mask.sum() * domain.grid.cell_area > (20 * reach) ** 2:
            message = tr(
                "The tracer travels only about {reach}. A domain about {side} across would be "
                "quicker, and could have finer cells.",
                reach=rounded(reach, 2),
                side=rounded(6 * reach, 1),
            )
            job.warn(message, "DOMAIN")
        exclusions = read_exclusions(job, domain.frame, domain.area)
        setting = domain.frame.setting(domain.area.rings(), exclusions.rings())
        return cls(domain, experiment, guesses, *_candidates(job, domain, exclusions), setting)


def read_options(job: Job) -> DesignOptions:
    criterion, weights = job.option(Criterion, "CRITERION"), job.numbers("PARAMETER_WEIGHTS")
    if weights and criterion is not Criterion.TRACE:
        message = tr(
            "The weights count in the information shown, but only the trace chooses by them."
        )
        job.warn(message, "PARAMETER_WEIGHTS")
    return DesignOptions(
        job.number("BUDGET"),
        criterion,
        job.options(AquiferParameter, "ESTIMATE"),
        weights or None,
        ErrorModel(
            job.number("ERROR_SD"), job.number("RELATIVE_ERROR"), job.number("DETECTION_LIMIT")
        ),
        job.number("PRIOR_SD"),
        job.integer("SEED"),
    )


def _operation(job: Job) -> OperatingConditions:
    gradient, azimuth = job.number("GRADIENT"), job.optional_number("FLOW_AZIMUTH")
    if gradient and azimuth is None:
        raise InputError(tr("A gradient needs a direction. Give one."), "FLOW_AZIMUTH")
    if azimuth is not None and not gradient:
        job.warn(tr("The direction plays no part without GRADIENT."), "FLOW_AZIMUTH")
    if not gradient and not job.given("EXTRACTION"):
        message = tr(
            "With no extraction and no gradient, only the injected water moves the tracer, so this "
            "is a radial test. For a natural-gradient test, give GRADIENT and FLOW_AZIMUTH."
        )
        job.warn(message, "GRADIENT")
    return OperatingConditions(
        job.number("THICKNESS"),
        job.number("PUMP_RATE"),
        job.number("TRACER_MASS"),
        job.number("INJECTION_TIME"),
        job.number("DURATION"),
        job.integer("TIME_COUNT"),
        job.optional_number("PUMP_TIME"),
        azimuth or 0.0,
        gradient,
    )


def _wells(layer: VectorInput, domain: GriddedDomain) -> np.ndarray:
    wells = layer.some_wells(domain.frame, domain.corners)
    inside = domain.area.contains(domain.frame.from_working(wells.coordinates))
    if not inside.all():
        message = tr(
            "These wells lie outside the domain: features {ids}. Move them, widen the domain, or "
            "check the layer's CRS.",
            ids=listed(np.array(wells.features)[~inside].tolist()),
        )
        raise InputError(message, layer.name)
    return wells.coordinates


def _candidates(
    job: Job, domain: GriddedDomain, exclusions: Area
) -> tuple[CandidateSites, np.ndarray | None]:
    layer, frame = VectorInput(job, "CANDIDATES"), domain.frame
    fields = layer.field("COST_FIELD"), layer.field("SAMPLE_COST_FIELD")
    prices = job.number("WELL_COST"), job.number("SAMPLE_COST")
    if not job.given("CANDIDATES"):
        usable = domain.mask & ~exclusions.mask(frame.in_crs(domain.grid))
        points = grid_points(domain.grid, usable, job.optional_number("CANDIDATE_SPACING"))
        return CandidateSites.priced(points, *prices), None
    if job.given("CANDIDATE_SPACING"):
        job.warn(tr("The spacing plays no part where candidates are given."), "CANDIDATE_SPACING")
    offered = OfferedPoints.read(layer, fields[0], frame, domain.area, exclusions)
    points, well_costs, features = offered.usable()
    candidates = CandidateSites.priced(points, *prices)
    if fields[0]:
        candidates = replace(candidates, well_costs=well_costs)
    if fields[1]:
        values = layer.points(frame.crs).values[fields[1]]
        names = ("SAMPLE_COST_FIELD", "SAMPLE_COST")
        costs = [
            cost_of(values[at], prices[1], own, names) for at, own in zip(offered.ids, features)
        ]
        candidates = replace(candidates, sample_costs=np.array(costs))
    return candidates, features
