"""gwnet:augmentnetwork"""

from __future__ import annotations

from typing import Any

from ..gwnet_plugin.core.progress import Part
from ..gwnet_plugin.core.text import tr
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.covering import parameters as covering
from ..gwnet_plugin.job import parameters as declare
from ..gwnet_plugin.job import styles
from ..gwnet_plugin.job.algorithm import Algorithm
from ..gwnet_plugin.job.job import Job
from ..gwnet_plugin.job.outputs import Outputs


class AugmentNetwork(Algorithm):
    group, manual = "siting", "covering.md"

    def title(self) -> str:
        return tr("Add wells to a network")

    def explain(self) -> list[str]:
        return [
            tr(
                "Proposes new monitoring wells that, with the existing ones, cover most of a plume."
            ),
            tr(
                "Each raster cell in the site is weighted by its concentration above background, "
                "and counts as covered when a well lies within the covering distance. The new "
                "wells go where they cover the most weight. Give a coverage goal and the smallest "
                "distance that meets it is found, or fix the distance yourself."
            ),
            tr(
                "Unless you give a background, the plume's edge is found from the raster, the "
                "finding states it, and the wells are kept inside it."
            ),
            tr(
                "The result is either proven optimal or comes with a bound on how much better any "
                "design could be. The report also shows what each further well buys."
            ),
            tr(
                "Budgets, a minimum spacing and siting in stages are under the advanced parameters."
            ),
            tr("Method: Hudak and Loaiciga (1992), Water Resources Research 28(3)."),
        ]

    def declare(self) -> list[declare.Parameter]:
        candidates, cost_field = common.candidates()
        return [
            *covering.plume(),
            common.new_wells(
                tr(
                    "Existing wells are not counted. With a budget, this is the most that may be "
                    "drilled."
                ),
                10,
                most=500,
            ),
            *covering.covering_distance(),
            *covering.exclusions_and_supply_wells(),
            candidates,
            *declare.advanced(
                *covering.constraints(cost_field),
                covering.snapping(),
                common.name_prefix(),
                *covering.solver(),
                *covering.effort(),
                common.seed(),
            ),
            declare.layer_output(
                "OUTPUT",
                tr("New wells"),
                tr("The new wells only, ranked, with the figures that justify each."),
                declare.POINTS,
                style=styles.NEW_WELLS,
            ),
            covering.coverage_output(),
            declare.layer_output(
                "STEPS",
                tr("Distances tried"),
                tr("A row for each covering distance that was tried."),
                declare.TABLE,
            ),
            declare.layer_output(
                "CURVE",
                tr("Coverage by number of wells"),
                tr("The best design found for each smaller number of wells."),
                declare.TABLE,
                by_default=False,
            ),
            declare.report_output(),
        ]

    def numbers(self) -> dict[str, str]:
        return {
            **covering.numbers(),
            "PROVEN": tr("Proven optimal (1 or 0)"),
            "TIME_LIMIT_HIT": tr("Time limit hit (1 or 0)"),
            "WELL_COUNT": tr("Number of new wells sited"),
            "TOTAL_COST": tr("Cost of the new wells"),
            "STAGING_LOSS": tr("Loss from staging (% of the weight added by siting at once)"),
        }

    def work(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        from ..gwnet_plugin.core.covering.augment import augment
        from ..gwnet_plugin.inputs.covering.options import read_effort, read_options
        from ..gwnet_plugin.inputs.covering.site import CoveringInputs
        from ..gwnet_plugin.report.covering import findings, pages, tables

        options, effort = read_options(job), read_effort(job)
        inputs = CoveringInputs.read(job)
        candidates, features = inputs.candidates()

        with_curve = outputs.wanted("CURVE") or outputs.wanted("REPORT")
        result = augment(
            inputs.site, options, candidates, effort, with_curve, Part(job, 0.02, 0.95)
        )

        setting, plume = inputs.setting(), inputs.plume
        wells = tables.new_wells(result, plume, setting, job.text("NAME_PREFIX"), features)
        job.tell(
            findings.of_augmentation(result, plume, setting.unit),
            findings.cautions(result, plume, effort, wells.values("name"), setting.unit),
        )
        outputs.table("OUTPUT", wells, inputs.frame.points(result.score.ranked_points))
        outputs.raster("COVERAGE", inputs.coverage(result.score))
        outputs.table("STEPS", tables.steps(result))
        outputs.table("CURVE", tables.curve(result))
        outputs.report(
            lambda: pages.augmentation(result, plume, wells, setting, job.provenance(), job)
        )
        return tables.augmentation_numbers(result, plume)
