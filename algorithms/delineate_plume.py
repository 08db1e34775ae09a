from __future__ import annotations

from ..gwnet_plugin.core import palette
from ..gwnet_plugin.core.text import tr
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.ensembles import parameters as ensembles
from ..gwnet_plugin.inputs.spacetime import parameters as spacetime
from ..gwnet_plugin.job import Algorithm, Job, Numbers, Outputs, Parameter, Unit, declare, styles


class DelineatePlume(Algorithm):
    """Places wells to find out where a plume ends.

    It needs an ensemble of equally likely plumes, such as “Estimate a plume and its uncertainty”
    gives. The wells go where their samples most reduce the area that a map would put on the wrong
    side of the standard, so expect some above the standard and some below it.

    Each well gets its probability of exceeding the standard, and the area that it is expected to
    settle. The gain is measured on plumes that are held out of the design.

    With stages, drill the first, estimate the plume again with its results, and run this again.
    """

    title = "Delineate a plume"
    group, manual = "siting", "delineation.md"
    numbers = {
        "MISPLACED_BEFORE": "Expected area on the wrong side of the standard, with no new well",
        "MISPLACED_AFTER": "The same with the new wells, on held-out plumes",
        "MISPLACED_LOW": "Lower end of its 95% interval",
        "MISPLACED_HIGH": "Upper end of its 95% interval",
        "REDUCTION": "Fall in the misplaced area (%)",
        "PLUME_AREA": "Expected area above the standard",
        "WELL_COUNT": "Number of new wells sited",
        "TOTAL_COST": "Cost of the new wells",
    }

    def declare(self) -> list[Parameter]:
        places, cost_field = common.candidates()
        return [
            ensembles.plumes(),
            ensembles.standard(),
            common.new_wells("Existing wells are not counted.", 10, most=200),
            common.existing_wells(
                "They are taken to be sampled with the new wells, which go where they add most."
            ),
            common.exclusions("Their cells still count, and can be settled from outside."),
            places,
            declare.points(
                "SUPPLY_WELLS",
                "Supply wells to favour",
                "Each cell's weight is divided by its distance to the nearest of these, which "
                "draws the new wells towards them.",
                optional=True,
            ),
            declare.numbers(
                "STAGES",
                "Stages",
                "A number of equal stages, such as 2, or the wells of each stage, such as 3,7. "
                "Estimate the plume again after each, and site the rest anew.",
            ),
            declare.polygons(
                "DOMAIN",
                "Site boundary",
                "Only cells inside count, and new wells go only there. By default, the whole "
                "ensemble.",
                optional=True,
            ),
            *declare.advanced(
                common.aquifer_of_plume(),
                declare.not_negative(
                    "MIN_SPACING",
                    "Minimum spacing between wells",
                    "No new well comes closer than this to another well, new or existing. It is "
                    "in the unit of the ensemble's CRS, or in metres where that is geographic.",
                    0.0,
                    unit=Unit.LENGTH,
                ),
                common.budget(
                    "The most that the new wells may cost together. It needs a cost field or "
                    "a cost per well."
                ),
                cost_field,
                common.well_cost(),
                declare.not_negative(
                    "DETECTION_LIMIT",
                    "Detection limit",
                    "Samples below it all look alike. By default, the ensemble's own.",
                    decimals=9,
                    unit=Unit.CONCENTRATION,
                ),
                declare.not_negative(
                    "RELATIVE_ERROR",
                    "Relative measurement error (%)",
                    "The standard deviation of a sample about the concentration in its cell.",
                    20.0,
                    most=300,
                    unit=Unit.PERCENT,
                ),
                ensembles.time(),
                spacetime.holdout(),
                common.name_prefix(),
                common.seed(),
            ),
            declare.points_output(
                "OUTPUT",
                "New wells",
                "The new wells only, ranked, each with its probability of exceeding the standard "
                "and the area that it is expected to settle.",
                style=styles.NEW_WELLS,
            ),
            declare.raster_output(
                "DOUBT",
                "Doubt that remains",
                "The probability that a cell is still mapped on the wrong side of the standard "
                "once the new wells are sampled.",
                style=styles.Graded([0.02, 0.1, 0.2, 0.35], colours=palette.UNCERTAINTY),
            ),
            declare.table_output(
                "CURVE",
                "Misplaced area by number of wells",
                "For the first 0, 1, 2 … wells in order of rank.",
            ),
            declare.report_output(),
        ]

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.core.delineation.design import delineate
        from ..gwnet_plugin.inputs.delineation import read_limits, read_site
        from ..gwnet_plugin.inputs.ensembles.plumes import PlacedPlumes
        from ..gwnet_plugin.report.columns import with_analyte
        from ..gwnet_plugin.report.delineation import findings, page, tables

        limits, stages = read_limits(job)
        ensemble = PlacedPlumes.read(job, job.part(0.0, 0.15))
        site, setting = read_site(ensemble)
        result = delineate(site, limits, stages, job.integer("SEED"), job.part(0.15, 0.9))

        wells = tables.wells(result, setting, job.text("NAME_PREFIX"))
        finding = findings.finding(result, wells.values("name"), setting.unit)
        job.tell(finding, findings.cautions(result))
        points = ensemble.frame.points(result.wells.points)
        outputs.table("OUTPUT", with_analyte(wells, site.analyte), points)
        label = tr("Probability of being misplaced")
        outputs.raster("DOUBT", ensemble.placed.raster(result.judged.remaining, label))
        outputs.table("CURVE", tables.curve(result, setting.unit))
        outputs.report(lambda: page.page(job, result, wells, setting))
        return tables.numbers(result)
