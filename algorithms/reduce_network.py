from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..gwnet_plugin.inputs.domain import GriddedDomain
from ..gwnet_plugin.inputs.kriging import parameters as kriging
from ..gwnet_plugin.inputs.reduction import parameters as reduction
from ..gwnet_plugin.inputs.vectors import VectorInput
from ..gwnet_plugin.job import Algorithm, Job, Numbers, Outputs, Parameter, declare


class ReduceNetwork(Algorithm):
    """Finds the wells that can stop being sampled with the least loss to the plume's map.

    Give the samples of several rounds. A well then goes only if the kept wells of its aquifer
    stand in for it, for every analyte and in each recent round. The choice is made without the
    latest round, and is checked on it.

    Or give the wells of one survey of one analyte, with a site boundary. The changes are then
    those of the map that “Krige a plume” will make of the kept wells at the same settings.

    Wells are ranked by what their loss does to the kriging variance, to the mapped concentrations
    and to the area above the standard. They are retired until one of these changes by more than the
    tolerance, or until a count is reached.

    Required, sentinel and compliance wells, and those that guard a supply well, are never retired.
    No tolerance retires the wells that hold a plume's peak or its edge.
    """

    title = "Retire redundant wells"
    group, manual = "sampling", "reduction.md"
    positional = ("INPUT", "DOMAIN")
    numbers = {
        "RETIRED": "Number of wells retired",
        "KEPT": "Number of wells kept",
        "SAVING": "Yearly saving",
        "VARIANCE_RISE": "Rise in the mean kriging variance (%)",
        "NEXT_VARIANCE_RISE": "Rise in that variance once the model is fitted again (%)",
        "MASS_CHANGE": "Change in the mapped mass (%)",
        "AREA_CHANGE": "Change in the area above the standard (%)",
        "MAP_CHANGE": "Change in the map, cell by cell (%)",
        "AREA_MOVED": "Share of the plume's area that is reclassified (%)",
        "PROTECTED": "Number of wells that guard a supply well",
        "RETIRED_RMSE": "Error at the retired wells, on the scale of the transform",
        "INACTIVE": "Number of wells that are no longer sampled",
        "CHECK_PASSED": "Whether the first choice passed the check on the latest round (1 or 0)",
        "CHECK_LOSS": "Largest loss in that check (%)",
        "CHECK_RMSE": "Largest error of ln c at the retired wells in that check",
        "CHECK_MISSED": "Number of exceedances missed in that check",
        "PUT_BACK": "Number of wells that the latest round put back",
        **kriging.numbers(),
    }

    def declare(self) -> list[Parameter]:
        return [
            *reduction.inputs(),
            *reduction.advanced(),
            *reduction.outputs(),
            declare.notes_output(),
        ]

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        found = (_on_record if job.given("SAMPLES") else _on_survey)(job, outputs)
        return {**dict.fromkeys(self.numbers), **found}


def _on_record(job: Job, outputs: Outputs) -> Numbers:
    from ..gwnet_plugin.core.reduction.record.reduce import reduce_record
    from ..gwnet_plugin.inputs.reduction.record import hand_over_maps, read_record
    from ..gwnet_plugin.report.reduction.record import findings, page, tables
    from ..gwnet_plugin.report.reduction.record.summary import RecordSummary

    record, options, domain, supply = read_record(job)
    result = reduce_record(record, options, job.part(0.05, 0.85))

    summary = RecordSummary(result, supply, job.optional_number("SAMPLE_COST"))
    job.tell(findings.finding(summary), findings.cautions(summary))
    outputs.table("OUTPUT", tables.wells(summary), domain.frame.points(record.points))
    outputs.table("STEPS", tables.steps(summary))
    outputs.table("CHECK", tables.check(summary))
    hand_over_maps(job, outputs, result, domain)
    setting = domain.setting() if job.given("DOMAIN") else domain.frame.setting()
    outputs.report(lambda: page.page(job, summary, setting))
    return tables.numbers(summary)


def _on_survey(job: Job, outputs: Outputs) -> Numbers:
    from ..gwnet_plugin.core.reduction.reduce import reduce_network
    from ..gwnet_plugin.inputs.kriging.measurements import read_measurements
    from ..gwnet_plugin.inputs.reduction import survey
    from ..gwnet_plugin.report.reduction import findings, page, tables

    layer, supply_layer = VectorInput(job, "INPUT"), VectorInput(job, "SUPPLY_WELLS")
    survey.check_one_survey(job, layer)
    domain, required = GriddedDomain.read(job, layer), layer.field("REQUIRED_FIELD")
    wells = read_measurements(layer, domain.frame, domain.corners)
    supply, held = supply_layer.wells(domain.frame, domain.corners), survey.held_wells(wells)

    result = reduce_network(
        survey.subset_kriging(job, wells, domain),
        survey.required_wells(job, wells, required),
        survey.supply_points(job, supply),
        job.optional_number("TOLERANCE"),
        job.optional_integer("RETIRE"),
        job.integer("SEED"),
        job.part(0.0, 0.9),
        np.isin(np.arange(len(wells.valued)), list(held)),
    )

    setting, costs = (
        domain.setting(),
        (job.optional_number("SAMPLE_COST"), job.number("SAMPLES_PER_YEAR")),
    )
    summary = tables.ReductionSummary(result, wells, supply, *costs, held)
    job.tell(findings.of_reduction(summary, setting.unit), findings.cautions(summary))
    outputs.table("OUTPUT", tables.wells(summary), domain.frame.points(summary.points))
    before, after = result.before.estimate, result.after.estimate
    labels = findings.band_labels(summary)
    outputs.raster("BEFORE", domain.raster(before, labels[0], summary.analyte))
    kept = domain.raster(after, labels[1], summary.analyte)
    outputs.raster("AFTER", replace(kept, scale=before))
    outputs.raster("DIFFERENCE", domain.raster(after - before, labels[2]))
    outputs.table("STEPS", tables.steps(summary))
    outputs.report(lambda: page.page(job, summary, setting))
    return tables.numbers(summary)
