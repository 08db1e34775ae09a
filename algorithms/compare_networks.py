from __future__ import annotations

from dataclasses import replace

from ..gwnet_plugin.core import palette
from ..gwnet_plugin.core.covering import USUAL_GOAL
from ..gwnet_plugin.core.text import tr
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.ensembles import parameters as ensembles
from ..gwnet_plugin.inputs.spacetime.parameters import holdout
from ..gwnet_plugin.job import Algorithm, Job, Numbers, Outputs, Parameter, Unit, declare, styles


class CompareNetworks(Algorithm):
    """Scores several networks of wells side by side, on the plumes of one ensemble.

    The layers may come from any method, or be drawn by hand. Each is scored for how much of the
    plume it covers, how well it would outline the plume and give its mass, whether it would detect
    the plume and any spread beyond its expected outline, and what it costs.

    Each score comes with its range over the plumes, and the report says which differences are
    larger than the noise. A plain grid and transects with as many wells are scored too.
    """

    title = "Compare networks"
    group, manual = "siting", "comparison.md"
    numbers = {
        "BEST_FOR_COVERAGE": "Row with the highest coverage",
        "BEST_FOR_AREA": "Row with the least misplaced area",
        "BEST_FOR_MASS": "Row with the least error in mass",
        "BEST_FOR_DETECTION": "Row with the highest detection",
        "DISTANCE_USED": "Covering distance used",
        "PLUME_COUNT": "Plumes scored",
    }

    def declare(self) -> list[Parameter]:
        scored = (
            "The networks are scored on these. With the percentage and seed of a design, they are "
            "plumes that it never saw. With 0, every plume is scored, which suits wells that were "
            "not designed on this ensemble."
        )
        return [
            ensembles.plumes(),
            declare.point_layers("NETWORKS", "Networks", "A layer of wells for each network."),
            ensembles.standard(),
            common.existing_wells("They belong to every network, and cost nothing to drill."),
            declare.text(
                "NAMES",
                "Names of the networks",
                "One for each layer, with commas between. By default, the layers' own.",
            ),
            common.well_cost(),
            common.sample_cost("The cost includes one round of samples at every well."),
            declare.not_negative(
                "COVER_DISTANCE",
                "Covering distance",
                "A well covers the cells within this distance. By default, the smallest at which "
                f"some network covers {USUAL_GOAL:g}% of the plume.",
                decimals=6,
                unit=Unit.LENGTH,
            ),
            common.exclusions("Only the grid and the transects are kept out."),
            *declare.advanced(
                common.aquifer_of_plume(),
                declare.text(
                    "COST_FIELD",
                    "Cost field of the networks",
                    "What each well costs, in the layers that have this field.",
                    "cost",
                ),
                replace(
                    common.flow_azimuth(),
                    help="The transects cross it. By default, the plume's long axis is used.",
                ),
                ensembles.time(),
                replace(holdout(), help=scored),
                common.seed(),
            ),
            declare.table_output(
                "OUTPUT", "Scores of the networks", "A row for each layer and each yardstick."
            ),
            declare.table_output(
                "DIFFERENCES",
                "Differences between networks",
                "Each pair on each measure, with its 95% interval.",
                by_default=False,
            ),
            declare.points_output(
                "YARDSTICKS",
                "Grid and transects",
                "The wells of the plain networks.",
                style=_markers(),
                hidden=True,
            ),
            declare.report_output(),
        ]

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.core.comparison.compare import ComparisonOptions, compare_networks
        from ..gwnet_plugin.inputs.comparison import read_costs, read_existing, read_networks
        from ..gwnet_plugin.inputs.ensembles.plumes import PlacedPlumes
        from ..gwnet_plugin.report.comparison import findings, page, tables

        source = PlacedPlumes.read(job, job.part(0.0, 0.1))
        placed, frame = source.placed, source.frame
        analyte = source.analyte.with_standard(source.standard())
        existing = read_existing(job, source)
        networks = read_networks(job, source, existing)
        options = ComparisonOptions(
            job.optional_number("COVER_DISTANCE"),
            read_costs(job),
            placed.area("EXCLUSIONS").mask(placed.ensemble.layout.grid),
            job.optional_number("FLOW_AZIMUTH"),
            job.integer("SEED"),
        )

        result = compare_networks(
            source.plumes, analyte, networks, existing, options, job.part(0.1, 0.9)
        )

        job.tell(findings.finding(result, frame.unit), findings.cautions(result))
        outputs.table("OUTPUT", tables.scores(result))
        if outputs.wanted("DIFFERENCES"):
            outputs.table("DIFFERENCES", tables.differences(result))
        wells, points = tables.yardsticks(result)
        outputs.table("YARDSTICKS", wells, frame.points(points))
        outputs.report(lambda: page.page(job, result, placed.setting()))
        return tables.numbers(result)


def _markers() -> styles.MarkerKinds:
    kinds = [
        ("grid", tr("Grid"), palette.SERIES[2], "diamond"),
        ("transects", tr("Transects"), palette.SERIES[3], "triangle"),
    ]
    return styles.MarkerKinds("kind", kinds, "")
