"""gwnet:augmentnetwork"""

from __future__ import annotations

import time
from typing import Any

from ..gwnet_plugin.core.progress import Part
from ..gwnet_plugin.core.text import tr
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.covering import parameters as shared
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
            *shared.plume(),
            common.new_wells(
                tr(
                    "Existing wells are not counted. With a budget, this is the most that may be "
                    "drilled."
                ),
                10,
                most=500,
            ),
            *shared.reach(),
            *shared.surroundings(),
            candidates,
            *declare.advanced(
                declare.number(
                    "MIN_SPACING",
                    tr("Minimum spacing between wells"),
                    tr(
                        "No new well comes closer than this to another well, new or existing. It "
                        "is in the unit of the covering distance."
                    ),
                    0.0,
                    least=0,
                    decimals=2,
                ),
                common.budget(
                    tr(
                        "The most that the new wells may cost together. It needs a cost field or "
                        "a cost per well."
                    )
                ),
                cost_field,
                common.well_cost(),
                declare.numbers(
                    "STAGES",
                    tr("Stages"),
                    tr(
                        "A number of equal stages, such as 2, or the wells of each stage, such as "
                        "3,7. The report says what staging loses against siting at once."
                    ),
                ),
                shared.snapping(),
                common.name_prefix(),
                declare.choice(
                    "SOLVER",
                    tr("Solver"),
                    tr(
                        "The built-in solver needs only SciPy. PuLP hands the final integer "
                        "program to a solver of yours."
                    ),
                    {"built_in": tr("Built in"), "pulp": "PuLP"},
                ),
                declare.text(
                    "PULP_SOLVER",
                    tr("PuLP solver"),
                    tr(
                        "Such as CBC, HiGHS, GUROBI or CPLEX. By default, the strongest that PuLP "
                        "finds."
                    ),
                ),
                *shared.effort(),
                common.seed(),
            ),
            declare.layer_output(
                "OUTPUT",
                tr("New wells"),
                tr("The new wells only, ranked, with the figures that justify each."),
                declare.POINTS,
                style=styles.NEW_WELLS,
            ),
            shared.coverage_output(),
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
            **shared.numbers(),
            "PROVEN": tr("Proven optimal (1 or 0)"),
            "TIME_LIMIT_HIT": tr("Time limit hit (1 or 0)"),
            "WELL_COUNT": tr("Number of new wells sited"),
            "TOTAL_COST": tr("Cost of the new wells"),
            "STAGING_LOSS": tr("Loss from staging (% of the weight added by siting at once)"),
        }

    def work(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        from ..gwnet_plugin.core.covering.augment import augment
        from ..gwnet_plugin.core.covering.options import DesignOptions, parse_stages
        from ..gwnet_plugin.core.covering.solver import Effort
        from ..gwnet_plugin.core.integer.solver import IntegerSolver
        from ..gwnet_plugin.inputs.covering.layers import SiteLayers
        from ..gwnet_plugin.report.covering import findings, pages, tables

        deadline, gap = time.monotonic() + job.number("TIME_LIMIT"), job.optional_number("GAP")
        options = DesignOptions(
            new_wells=job.integer("NEW_WELLS"),
            coverage_goal=job.number("COVERAGE_GOAL"),
            cover_distance=job.optional_number("COVER_DISTANCE"),
            min_spacing=job.number("MIN_SPACING"),
            budget=job.optional_number("BUDGET"),
            well_cost=None if job.text("COST_FIELD") else job.optional_number("WELL_COST"),
            stages=parse_stages(job.text("STAGES"), job.integer("NEW_WELLS")),
        )
        solver = (
            IntegerSolver.through_pulp(job.text("PULP_SOLVER"), job)
            if job.text("SOLVER") == "pulp"
            else IntegerSolver()
        )
        effort = Effort(job.integer("SEED"), None if gap is None else gap / 100, deadline, solver)
        layers = SiteLayers.read(job)
        candidates, features = layers.candidates()

        with_curve = outputs.wanted("CURVE") or outputs.wanted("REPORT")
        result = augment(
            layers.site, options, candidates, effort, with_curve, Part(job, 0.02, 0.95)
        )

        setting, plume = layers.setting(), layers.plume
        wells = tables.new_wells(result, plume, setting, job.text("NAME_PREFIX"), features)
        job.tell(
            findings.of_augmentation(result, plume, setting.unit),
            findings.cautions(result, plume, effort, wells.values("name"), setting.unit),
        )
        outputs.table("OUTPUT", wells, layers.frame.points(result.score.ranked_points))
        layers.write_coverage(outputs, result.score)
        outputs.table("STEPS", tables.steps(result))
        outputs.table("CURVE", tables.curve(result))
        outputs.report(
            lambda: pages.augmentation(result, plume, wells, setting, job.provenance(), job)
        )
        return tables.augmentation_numbers(result, plume)
