from __future__ import annotations

import numpy as np

from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.covering import parameters as covering
from ..gwnet_plugin.job import Algorithm, Job, Numbers, Outputs, Parameter, declare


class EvaluateNetwork(Algorithm):
    """Scores any layer of wells against a plume, exactly as “Add wells to a network” does.

    Use it after moving proposed wells by hand, or on somebody else's design. To compare two
    designs, give both the same existing wells and the same covering distance. Without a distance,
    the smallest at which these wells meet the goal is used.

    The report also says how the wells compare with the best design of as many wells. Wells whose
    field “role” says sentinel or background are kept in that design.
    """

    title = "Score a network"
    group, manual = "siting", "covering.md"
    positional = ("wells", "domain", "concentration")
    numbers = {**covering.numbers(), "BEST_OBJECTIVE": "Weight covered by the best design found"}

    def declare(self) -> list[Parameter]:
        return [
            declare.points(
                "WELLS",
                "Wells to score",
                "They are scored as the new wells of the network, from exactly where they are.",
            ),
            *covering.plume(),
            *covering.covering_distance(),
            *covering.exclusions_and_supply_wells(),
            *declare.advanced(
                declare.field(
                    "WELL_FIELD",
                    "Field with the wells' names",
                    "By default, a field called name, well or the like; failing that, the "
                    "feature's id.",
                    "WELLS",
                ),
                declare.flag(
                    "COMPARE",
                    "Compare with the best design",
                    "Also site as many wells afresh on the open cell centres, for a bound and "
                    "a yardstick.",
                    True,
                ),
                *covering.several_plumes(),
                common.aquifer_of_plume(),
                *covering.uncertainty(),
                covering.snapping(),
                common.seed(),
            ),
            declare.points_output(
                "OUTPUT",
                "Scored wells",
                "The wells, ranked, with what each covers.",
                style=covering.wells_by_role,
            ),
            covering.coverage_output(),
            covering.by_plume_output(),
            declare.report_output(),
        ]

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.core.covering.augment import evaluate
        from ..gwnet_plugin.core.covering.options import Role
        from ..gwnet_plugin.inputs.covering.site import CoveringInputs
        from ..gwnet_plugin.report.covering import edge_findings, findings, pages, several, tables

        inputs = CoveringInputs.read(job)
        points, names, roles = inputs.wells_to_score()
        reserved = np.array([role is not Role.PLUME for role in roles])
        rivals = inputs.plume.for_covering(inputs.open_cells(), roles.count(Role.PLUME))

        result = evaluate(
            inputs.site,
            points,
            job.number("COVERAGE_GOAL"),
            job.optional_number("COVER_DISTANCE"),
            rivals if job.flag("COMPARE") else None,
            job.integer("SEED"),
            job.part(0.02, 0.95),
            reserved,
        )

        setting, plume = inputs.setting(), inputs.plume
        spread = plume.spread(result.score, job.part(0.95, 0.96))
        job.tell(
            findings.of_evaluation(result, plume, spread, setting.unit),
            [*edge_findings.cautions(plume), *several.cautions(result.score)],
        )
        wells = tables.scored_wells(result.score, plume, setting, names, roles)
        outputs.table("OUTPUT", wells, inputs.frame.points(result.score.ranked_points))
        outputs.raster("COVERAGE", inputs.coverage(result.score))
        if outputs.wanted("BY_PLUME"):
            outputs.table("BY_PLUME", several.by_plume(plume, result.score, setting.unit))
        outputs.report(lambda: pages.evaluation(job, result, plume, spread, wells, setting))
        return tables.evaluation_numbers(result, plume, spread)
