from __future__ import annotations

from dataclasses import replace

from ..gwnet_plugin.core import palette
from ..gwnet_plugin.core.text import tr
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.domain import GriddedDomain
from ..gwnet_plugin.inputs.kriging import parameters as kriging
from ..gwnet_plugin.inputs.vectors import VectorInput
from ..gwnet_plugin.job import Algorithm, Job, Numbers, Outputs, Parameter, Unit, declare, styles


class ReduceNetwork(Algorithm):
    """Finds the wells that can stop being sampled with the least loss to the plume's map.

    Wells are ranked by what their loss does to the kriging variance, to the mapped concentrations
    and to the area above the standard. They are retired until one of these changes by more than the
    tolerance, or until a count is reached.

    The changes are those of the map that “Krige a plume” will make of the kept wells at the same
    settings. A variogram that is not given is fitted again.

    Required wells, and those that guard a supply well, are never retired. Wells that hold the
    plume's peak or its edge come last, and no tolerance retires them.

    The ranking knows one analyte at one time, in plan. Mark as required the wells that serve a
    permit, another analyte or another depth.
    """

    title = "Retire redundant wells"
    group, manual = "sampling", "reduction.md"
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
        **kriging.numbers(),
    }

    def declare(self) -> list[Parameter]:
        return [
            *kriging.measurements(),
            common.domain(),
            declare.field(
                "REQUIRED_FIELD",
                "Field that marks the required wells",
                "Wells with 1, true, yes or x here are never retired.",
                "INPUT",
            ),
            declare.points(
                "SUPPLY_WELLS",
                "Supply wells to guard",
                "The nearest monitoring well to each is never retired, and nor are the wells "
                "between it and the plume.",
                optional=True,
            ),
            declare.number(
                "STANDARD",
                "Standard",
                "The concentration that draws the plume's edge, in the unit of the field. By "
                "default, the one that the wells carry.",
                unit=Unit.CONCENTRATION,
            ),
            declare.not_negative(
                "TOLERANCE",
                "Tolerance (%)",
                "The most that the variance may rise, the map may change, or the area above "
                "the standard may move. It is 5 unless a number to retire is given.",
                unit=Unit.PERCENT,
            ),
            declare.not_negative(
                "RETIRE",
                "Number of wells to retire",
                "With a tolerance too, whichever comes first stops the retiring.",
                whole=True,
            ),
            common.sample_cost(
                "Field work and analysis at one well, once. It gives the yearly saving.",
                endless=True,
            ),
            declare.not_negative(
                "SAMPLES_PER_YEAR",
                "Samples per well and year",
                "4 is quarterly sampling.",
                4.0,
                decimals=2,
                unit=Unit.PER_YEAR,
                endless=True,
            ),
            *declare.advanced(
                common.cell_size(),
                *kriging.model_choices(),
                kriging.variogram_table(),
                kriging.background(),
                *kriging.covariance(),
                *kriging.fit_settings(of_a_plume=True),
                kriging.far_field(),
                common.seed(),
            ),
            declare.points_output(
                "OUTPUT",
                "Wells to keep and to retire",
                "Every well, with its status, the reason, and the loss at its turn.",
                style=_markers(),
            ),
            declare.raster_output(
                "BEFORE",
                "Plume from all wells",
                "The kriged estimate.",
                style=styles.graded(),
                hidden=True,
            ),
            declare.raster_output(
                "AFTER",
                "Plume from the kept wells",
                "The map that “Krige a plume” makes of them.",
                style=styles.graded(),
            ),
            declare.raster_output(
                "DIFFERENCE",
                "Change in the plume",
                "After less before.",
                style=styles.diverging,
                hidden=True,
            ),
            declare.table_output(
                "STEPS",
                "Loss at each step",
                "A row for each well in the order of retirement, past the stop too.",
            ),
            declare.report_output(),
        ]

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.core.reduction.reduce import reduce_network
        from ..gwnet_plugin.inputs.kriging.measurements import read_measurements
        from ..gwnet_plugin.inputs.reduction import required_wells, subset_kriging, supply_points
        from ..gwnet_plugin.report.reduction import findings, page, tables

        layer, supply_layer = VectorInput(job, "INPUT"), VectorInput(job, "SUPPLY_WELLS")
        domain, required = GriddedDomain.read(job, layer), layer.field("REQUIRED_FIELD")
        wells = read_measurements(layer, domain.frame, domain.corners)
        supply = supply_layer.wells(domain.frame, domain.corners)

        result = reduce_network(
            subset_kriging(job, wells, domain),
            required_wells(job, wells, required),
            supply_points(job, supply),
            job.optional_number("TOLERANCE"),
            job.optional_integer("RETIRE"),
            job.integer("SEED"),
            job.part(0.0, 0.9),
        )

        setting, costs = domain.setting(), job.optional_number("SAMPLE_COST")
        summary = tables.ReductionSummary(
            result, wells, supply, costs, job.number("SAMPLES_PER_YEAR")
        )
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


def _markers() -> styles.MarkerKinds:
    kinds = [
        ("keep", tr("Keep"), palette.EXISTING_WELL, "square"),
        ("retire", tr("Retire"), palette.RETIRED_WELL, "cross_fill"),
    ]
    return styles.MarkerKinds("status", kinds, "name")
