"""gwnet:evaluatenetwork"""

from __future__ import annotations

from typing import Any

from ..gwnet_plugin.core.errors import InputError
from ..gwnet_plugin.core.progress import Part
from ..gwnet_plugin.core.text import listed, tr
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.covering import parameters as shared
from ..gwnet_plugin.inputs.vectors import VectorInput
from ..gwnet_plugin.job import parameters as declare
from ..gwnet_plugin.job import styles
from ..gwnet_plugin.job.algorithm import Algorithm
from ..gwnet_plugin.job.job import Job
from ..gwnet_plugin.job.outputs import Outputs


class EvaluateNetwork(Algorithm):
    group, manual = "siting", "covering.md"

    def title(self) -> str:
        return tr("Score a network")

    def explain(self) -> list[str]:
        return [
            tr(
                "Scores any layer of wells against a plume, exactly as “Add wells to a network” "
                "does."
            ),
            tr(
                "Use it after moving proposed wells by hand, or on somebody else's design. To "
                "compare two designs, give both the same existing wells and the same covering "
                "distance. Without a distance, the smallest at which these wells meet the goal is "
                "used."
            ),
            tr("The report also says how the wells compare with the best design of as many wells."),
        ]

    def declare(self) -> list[declare.Parameter]:
        return [
            declare.layer(
                "WELLS",
                tr("Wells to score"),
                tr("They are scored as the new wells of the network, from exactly where they are."),
                declare.POINTS,
            ),
            *shared.plume(),
            *shared.reach(),
            *shared.surroundings(),
            *declare.advanced(
                declare.field(
                    "WELL_FIELD",
                    tr("Field with the wells' names"),
                    tr(
                        "By default, a field called name, well or the like; failing that, the "
                        "feature's id."
                    ),
                    "WELLS",
                ),
                declare.flag(
                    "COMPARE",
                    tr("Compare with the best design"),
                    tr(
                        "Also site as many wells afresh on the open cell centres, for a bound and "
                        "a yardstick."
                    ),
                    True,
                ),
                shared.snapping(),
                common.seed(),
            ),
            declare.layer_output(
                "OUTPUT",
                tr("Scored wells"),
                tr("The wells, ranked, with what each covers."),
                declare.POINTS,
                style=styles.NEW_WELLS,
            ),
            shared.coverage_output(),
            declare.report_output(),
        ]

    def numbers(self) -> dict[str, str]:
        return {**shared.numbers(), "BEST_OBJECTIVE": tr("Weight covered by the best design found")}

    def work(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        from ..gwnet_plugin.core.covering.augment import evaluate
        from ..gwnet_plugin.inputs.covering.layers import SiteLayers
        from ..gwnet_plugin.report.covering import edge_findings, findings, pages, tables

        layers, layer = SiteLayers.read(job), VectorInput(job, "WELLS")
        name_field = layer.field("WELL_FIELD") or layer.likely_name_field()
        points = layer.wells(layers.frame, layers.grid.corners)
        if not points.features:
            raise InputError(
                tr("The layer has no wells. Add points, or clear the selection."), "WELLS"
            )
        names = points.names(name_field)
        barred = layers.exclusions.contains(layers.frame.from_working(points.coordinates))
        if barred.any():
            offenders = listed([name for name, inside in zip(names, barred) if inside])
            job.warn(
                tr("These wells lie in areas closed to drilling: {names}.", names=offenders),
                "WELLS",
            )

        result = evaluate(
            layers.site,
            points.coordinates,
            job.number("COVERAGE_GOAL"),
            job.optional_number("COVER_DISTANCE"),
            layers.open_cells(len(names)) if job.flag("COMPARE") else None,
            job.integer("SEED"),
            Part(job, 0.02, 0.95),
        )

        setting, plume = layers.setting(), layers.plume
        job.tell(findings.of_evaluation(result, plume, setting.unit), edge_findings.cautions(plume))
        wells = tables.scored_wells(result.score, plume, setting, names)
        outputs.table("OUTPUT", wells, layers.frame.points(result.score.ranked_points))
        layers.write_coverage(outputs, result.score)
        outputs.report(
            lambda: pages.evaluation(result, plume, wells, setting, job.provenance(), job)
        )
        return tables.evaluation_numbers(result, plume)
