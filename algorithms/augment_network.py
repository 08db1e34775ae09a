from __future__ import annotations

from ..gwnet_plugin.core.covering import MOST_WELLS
from ..gwnet_plugin.core.progress import Progress
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.covering import parameters as covering
from ..gwnet_plugin.inputs.flow_direction import flow_parameters
from ..gwnet_plugin.job import Algorithm, Job, Numbers, Outputs, Parameter, declare


class AugmentNetwork(Algorithm):
    """Proposes new monitoring wells that, with the existing ones, cover most of a plume.

    Each raster cell in the site is weighted by its concentration above background, and counts as
    covered when a well lies within the covering distance. The new wells go where they cover the
    most weight. Give a coverage goal and the smallest distance that meets it is found, or fix the
    distance yourself.

    Unless you give a background, the plume's edge is found from the raster, the finding states it,
    and the wells are kept inside it.

    Given an ensemble, or an estimated plume whose ensemble was saved, the design is
    for all those plumes together, and is tested on some that were held out.

    Several plumes can be covered together. Each ends at its own standard and counts equally, so a
    strong plume does not crowd out a weak one, and the coverage of each is reported.

    The result is either proven optimal or comes with a bound on how much better any design could
    be. The report also shows what each further well buys.

    Some of the new wells can be sentinel wells, in clean water in the plume's path, and background
    wells upgradient. Those need the direction of flow.

    Several plumes, a fixed distance, a well on each hot spot, water levels, candidate locations,
    budgets, a minimum spacing and siting in stages are under the advanced parameters.

    Method: Hudak and Loaiciga (1992), Water Resources Research 28(3).
    """

    title = "Add wells to a network"
    group, manual = "siting", "covering.md"
    positional = ("domain", "concentration")
    numbers = {
        **covering.numbers(),
        "PROVEN": "Proven optimal (1 or 0)",
        "TIME_LIMIT_HIT": "Time limit hit (1 or 0)",
        "WELL_COUNT": "Number of new wells sited",
        "TOTAL_COST": "Cost of the new wells",
        "STAGING_LOSS": "Loss from staging (% of the weight added by siting at once)",
    }

    def declare(self) -> list[Parameter]:
        candidates, cost_field = common.candidates()
        (goal, distance), (azimuth, *heads) = covering.covering_distance(), flow_parameters()
        return [
            *covering.plume(),
            common.new_wells(
                "Existing wells are not counted. With a budget, this is the most that may be "
                "drilled.",
                10,
                most=MOST_WELLS,
            ),
            *covering.clean_wells(),
            azimuth,
            goal,
            *covering.exclusions_and_supply_wells(),
            *declare.advanced(
                distance,
                *covering.several_plumes(),
                common.aquifer_of_plume(),
                covering.hot_spots(),
                *heads,
                candidates,
                *covering.constraints(cost_field),
                *covering.uncertainty(),
                covering.snapping(),
                common.name_prefix(),
                *covering.solver(),
                *covering.effort(),
                common.seed(),
            ),
            declare.points_output(
                "OUTPUT",
                "New wells",
                "The new wells only, ranked, with the figures that justify each.",
                style=covering.wells_by_role,
            ),
            covering.coverage_output(),
            declare.table_output(
                "STEPS", "Distances tried", "A row for each covering distance that was tried."
            ),
            declare.table_output(
                "CURVE",
                "Coverage by number of wells",
                "The best design found for each smaller number of wells.",
                by_default=False,
            ),
            covering.by_plume_output(),
            declare.report_output(),
        ]

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.core.covering.augment import Augmentation, augment
        from ..gwnet_plugin.core.covering.reserved import ReservedWells
        from ..gwnet_plugin.core.covering.several import sampling_each
        from ..gwnet_plugin.inputs.covering.options import read_effort, read_options
        from ..gwnet_plugin.inputs.covering.reserved import reserve_wells
        from ..gwnet_plugin.inputs.covering.site import CoveringInputs
        from ..gwnet_plugin.report.covering import findings, pages, several, tables
        from ..gwnet_plugin.report.covering.reserved import ReservedFindings

        options, effort = read_options(job), read_effort(job)
        inputs = CoveringInputs.read(job)
        setting, plume = inputs.setting(), inputs.plume
        offered, features = inputs.candidates()

        reserved = reserve_wells(inputs, options, offered)
        with_curve = outputs.wanted("CURVE") or outputs.wanted("REPORT")

        def design(held: ReservedWells, progress: Progress) -> Augmentation:
            candidates = plume.for_covering(offered, options.new_wells - len(held.ids))
            return augment(inputs.site, options, candidates, effort, with_curve, progress, held)

        result, reserved = sampling_each(design, reserved, job.part(0.02, 0.95))
        spread = plume.spread(result.score, job.part(0.95, 0.96))

        wells = tables.new_wells(result, plume, setting, job.text("NAME_PREFIX"), features)
        names = wells.values("name")
        tasks = ReservedFindings.of(
            reserved, result, names, inputs.existing_wells, inputs.supply_wells, setting
        )
        job.tell(
            findings.of_augmentation(result, plume, spread, tasks.finding(), setting.unit),
            [*tasks.cautions(), *findings.cautions(result, plume, effort, names, setting.unit)],
        )
        outputs.table("OUTPUT", wells, inputs.frame.points(result.score.ranked_points))
        outputs.raster("COVERAGE", inputs.coverage(result.score))
        outputs.table("STEPS", tables.steps(result))
        outputs.table("CURVE", tables.curve(result))
        if outputs.wanted("BY_PLUME"):
            outputs.table("BY_PLUME", several.by_plume(plume, result.score, setting.unit))
        outputs.report(
            lambda: pages.augmentation(job, result, plume, spread, tasks, wells, setting)
        )
        return tables.augmentation_numbers(result, plume, spread)
