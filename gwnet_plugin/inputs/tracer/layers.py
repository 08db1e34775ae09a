"""The user's layers and numbers as a tracer test."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ...core.attributes import as_number
from ...core.errors import InputError
from ...core.setting import Setting
from ...core.text import listed, rounded, tr
from ...core.tracer.criteria import Criterion
from ...core.tracer.design import DesignOptions
from ...core.tracer.experiment import AquiferParameter, ErrorModel, Experiment, ParameterSet
from ...core.tracer.information import CandidateSites, grid_points
from ...core.tracer.limits import check_cells
from ...core.tracer.sensitivity import usual_cell_size
from ...job.host import Area
from ...job.job import Job
from ..candidates import OfferedPoints, cost_of, read_exclusions
from ..domain import GriddedDomain
from ..frame import say_directions
from ..transport.flow import read_operation
from ..vectors import VectorInput

_FIELDS = {
    AquiferParameter.TRANSMISSIVITY: ("t", "transmissivity", "transmissi"),
    AquiferParameter.STORAGE: ("s", "storage", "storativity", "storativit"),
    AquiferParameter.POROSITY: ("e", "n", "porosity"),
    AquiferParameter.ALPHA_L: ("al", "αl", "alphal"),
    AquiferParameter.ALPHA_T: ("at", "αt", "alphat"),
    AquiferParameter.RETARDATION: ("r", "retardation", "retardatio"),
}
"""Field names without case, punctuation or units. A shapefile cuts them to ten letters."""


@dataclass(frozen=True, eq=False)
class TracerLayers:
    """`features` has each candidate's feature id, and is None for a grid."""

    domain: GriddedDomain
    experiment: Experiment
    guesses: list[ParameterSet]
    candidates: CandidateSites
    features: np.ndarray | None
    setting: Setting

    @classmethod
    def read(cls, job: Job, unknowns: int) -> TracerLayers:
        operation, guesses = read_operation(job), _guesses(job)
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


def read_request(job: Job) -> DesignOptions:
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
            job.number("ERROR_SD"),
            job.number("RELATIVE_ERROR"),
            job.optional_number("DETECTION_LIMIT") or 0.0,
        ),
        job.number("PRIOR_SD"),
        job.integer("SEED"),
    )


def _guesses(job: Job) -> list[ParameterSet]:
    usual = ParameterSet().changed({each: job.number(each.name) for each in AquiferParameter})
    if not job.given("PARAMETER_SETS"):
        return [usual]
    table = VectorInput(job, "PARAMETER_SETS")
    plain = {re.sub(r"[(\[].*|[\W_]", "", name.lower()): name for name in table.field_names}
    fields = {each: plain[key] for each, keys in _FIELDS.items() for key in keys if key in plain}
    rows = [
        row
        for row in table.rows()
        if any(str(row[each] or "").strip() or row[each] == 0 for each in fields.values())
    ]
    if not rows:
        message = tr(
            "No row has a value under T, S, porosity, alpha_l, alpha_t or R. The fields are: "
            "{fields}.",
            fields=listed(table.field_names, 30),
        )
        raise InputError(message, table.name)
    label = plain.get("name") or plain.get("set")
    if unused := [
        name for name in table.field_names if name not in (*fields.values(), label, "fid", "id")
    ]:
        job.warn(tr("These fields were not used: {fields}.", fields=listed(unused)), table.name)
    cells = [
        str(row[field]) for row in rows for field in fields.values() if isinstance(row[field], str)
    ]
    if any("," in each for each in cells) and (dotted := [each for each in cells if "." in each]):
        message = tr(
            "The table has decimal commas, so “{value}” is unclear. Write numbers in one way.",
            value=dotted[0],
        )
        raise InputError(message, table.name)
    guesses = []
    for number, row in enumerate(rows, 1):
        own = {
            each: as_number(row[field], number, table.name, usual[each])
            for each, field in fields.items()
        }
        try:
            guesses.append(replace(usual.changed(own), name=str(row.get(label or "") or number)))
        except InputError as error:
            message = tr(
                "Row {row}, {name}: {problem}", row=number, name=error.parameter, problem=error
            )
            raise InputError(message, table.name) from None
    if any("\N{REPLACEMENT CHARACTER}" in each.name for each in guesses):
        message = tr(
            "Some letters of the names were lost. Set the layer's encoding, or save it as UTF-8."
        )
        job.warn(message, table.name)
    return guesses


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
        values, names = (
            layer.points(frame.crs).values[fields[1]],
            ("SAMPLE_COST_FIELD", "SAMPLE_COST"),
        )
        costs = [
            cost_of(values[at], prices[1], own, names) for at, own in zip(offered.ids, features)
        ]
        candidates = replace(candidates, sample_costs=np.array(costs))
    return candidates, features
