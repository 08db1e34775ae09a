"""gwnet:gridspacing"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..gwnet_plugin.core import palette
from ..gwnet_plugin.core.errors import InputError
from ..gwnet_plugin.core.progress import Part
from ..gwnet_plugin.core.text import listed, tr
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.well_grid import parameters as shared
from ..gwnet_plugin.job import parameters as declare
from ..gwnet_plugin.job import styles
from ..gwnet_plugin.job.algorithm import Algorithm
from ..gwnet_plugin.job.job import Job
from ..gwnet_plugin.job.outputs import Outputs, Shapes

if TYPE_CHECKING:
    from ..gwnet_plugin.core.well_grid.layout import DesignOptions
    from ..gwnet_plugin.inputs.well_grid.layers import SpacingLayers
    from ..gwnet_plugin.report.well_grid.grid_plan import Plan


class GridSpacing(Algorithm):
    group, manual = "grid", "well-grid.md"

    def title(self) -> str:
        return tr("Space a grid to measure the mean concentration")

    def explain(self) -> list[str]:
        return [
            tr(
                "Finds how closely wells and screens must be spaced, from the aquifer's "
                "statistics alone."
            ),
            tr(
                "The error index is the standard error of the site's mean concentration, as a "
                "percentage of that mean. Give a target for the cheapest grid that meets it, a "
                "number of wells for the best grid, or spacings or existing wells to rate them."
            ),
            tr(
                "A design covers the site in both directions, and stands where it samples the "
                "plume fairly."
            ),
            tr(
                "The defaults are the paper's example, in metres. Replace them with your aquifer's."
            ),
            tr("Method: Andricevic and Foufoula-Georgiou (1991), with its misprints corrected."),
        ]

    def declare(self) -> list[declare.Parameter]:
        return [
            common.domain(),
            *shared.mean_plume(),
            *shared.aquifer(),
            declare.positive(
                "TARGET_INDEX",
                tr("Error index to reach (%)"),
                tr("10, unless a number of wells, the spacings or existing wells are given."),
                decimals=2,
            ),
            common.new_wells(
                tr("The best grid with at most so many is sought. With a target, the cheapest."),
                most=10_000,
            ),
            declare.positive(
                "MAX_SPACING_1",
                tr("Longest spacing along the flow"),
                tr(
                    "If not set, a design has at least three lines of wells across the flow, at "
                    "most ten times as far apart as the wells in a line."
                ),
                decimals=2,
            ),
            *shared.spacings(),
            declare.positive(
                "SPACING_3",
                tr("Spacing of the screens"),
                tr("If not set, it is chosen. Wells that are only rated then have one screen."),
                decimals=2,
            ),
            *shared.existing_wells(),
            shared.exclusions(),
            declare.choice(
                "FORMULA",
                tr("Formula"),
                tr(
                    "The exact integral holds for any wells and any site. The complete sum and the "
                    "printed formula can be far out, and are only for comparison."
                ),
                {
                    "complete": tr("Complete sum"),
                    "printed": tr("Eq. 22 as printed"),
                    "exact": tr("Exact filter integral"),
                },
                default="exact",
            ),
            common.well_cost(tr("Without its screens."), 5000.0),
            declare.number(
                "SCREEN_COST", tr("Cost per screen"), tr("With its sampling."), 500.0, 0, decimals=2
            ),
            *declare.advanced(
                declare.number(
                    "MEASUREMENT_SD",
                    tr("Measurement error (standard deviation)"),
                    tr("A concentration. The samples' errors are independent."),
                    0.0,
                    least=0,
                    decimals=9,
                ),
                declare.flag(
                    "CONFIRM",
                    tr("Confirm a design by the exact integral"),
                    tr(
                        "Where the complete sum flatters its best grid, the design must hold by "
                        "both."
                    ),
                    True,
                ),
                *shared.leak(),
                common.plume_band(),
                shared.most_wells(1000, 10_000),
                declare.number(
                    "MAX_SCREENS",
                    tr("Most screens in a well"),
                    tr("For a design."),
                    20,
                    1,
                    200,
                    whole=True,
                ),
                common.name_prefix(),
            ),
            declare.layer_output(
                "OUTPUT",
                tr("Wells of the grid"),
                tr("With their screens' depths."),
                declare.POINTS,
                style=styles.Depending("EXISTING_WELLS", styles.EXISTING_WELLS, styles.many_wells),
            ),
            declare.layer_output(
                "THIESSEN",
                tr("Thiessen polygons"),
                tr("Of existing wells, if those are given."),
                declare.POLYGONS,
                style=styles.Polygons(palette.EXCLUDED),
            ),
            declare.report_output(),
        ]

    def numbers(self) -> dict[str, str]:
        return {
            "ERROR_SD": tr("Standard error of the mean concentration"),
            "ERROR_INDEX": tr("Error index (%)"),
            "COMPLETE_INDEX": tr("For comparison only: the complete sum (%)"),
            "PRINTED_INDEX": tr("For comparison only: the formula as printed (%)"),
            "EXACT_INDEX": tr("Error index by the exact integral (%)"),
            "GAPS_INDEX": tr("Error index from the gaps between existing wells (%)"),
            "SPACING_1": tr("Spacing along the flow"),
            "SPACING_2": tr("Spacing across the flow"),
            "SPACING_3": tr("Spacing of the screens"),
            "SPACING_RATIO": tr("Spacing along the flow over that across it"),
            "WELL_COUNT": tr("Number of wells"),
            "SCREEN_COUNT": tr("Screens in each well"),
            "TOTAL_COST": tr("Cost of the wells and their screens"),
            "MEAN_CONCENTRATION": tr("Mean concentration"),
        }

    def work(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        from ..gwnet_plugin.core.well_grid.layout import evaluate
        from ..gwnet_plugin.core.well_grid.optimisation import best_grid
        from ..gwnet_plugin.inputs.well_grid.layers import SpacingLayers
        from ..gwnet_plugin.report.well_grid import grid_page
        from ..gwnet_plugin.report.well_grid.grid_plan import Plan

        layers, options, progress = SpacingLayers.read(job), _brief(job), Part(job, 0.0, 0.5)
        site, frame = layers.site, layers.frame
        if job.given("EXISTING_WELLS"):
            plan = _existing(job, layers, options)
        else:
            if options.target or options.wells:
                layout = best_grid(site, options, progress)
            else:
                spacings = [each or site.thickness for each in options.spacings]
                layout = evaluate(site, options, spacings, progress=progress)
            plan = Plan.named(
                layout, layers.setting, layers.source, job.text("NAME_PREFIX"), layers.analyte
            )

        finding = [*plan.finding(), *filter(None, [layers.band])]
        job.tell(finding, plan.cautions())
        outputs.table("OUTPUT", plan.wells(), frame.points(plan.points))
        if plan.thiessen:
            areas = [
                [list(map(frame.from_working, part)) for part in each]
                for each in plan.thiessen.polygons
            ]
            outputs.table("THIESSEN", plan.areas(), Shapes.areas(areas, frame.crs))
        outputs.report(lambda: grid_page.page(finding, plan, job.provenance(), Part(job, 0.5, 1.0)))
        return plan.numbers()


def _brief(job: Job) -> DesignOptions:
    from ..gwnet_plugin.core.well_grid.layout import DesignOptions
    from ..gwnet_plugin.core.well_grid.variance import Formula
    from ..gwnet_plugin.inputs.well_grid.plumes import USUAL_INDEX

    spacings = [job.optional_number(f"SPACING_{axis}") for axis in (1, 2, 3)]
    target = job.optional_number("TARGET_INDEX")
    wells = job.integer("NEW_WELLS") if job.given("NEW_WELLS") else None
    if job.given("EXISTING_WELLS"):
        job.unused(
            ["SPACING_1", "SPACING_2", "NEW_WELLS", "TARGET_INDEX", "MAX_SPACING_1"],
            "EXISTING_WELLS",
        )
        target = wells = None
    elif target is None and wells is None and None in spacings[:2]:
        target = USUAL_INDEX
    elif spacings[0]:
        job.unused(["MAX_SPACING_1"], "SPACING_1")
    return DesignOptions(
        target,
        wells,
        spacings,
        job.option(Formula, "FORMULA"),
        job.number("WELL_COST"),
        job.number("SCREEN_COST"),
        job.optional_number("MAX_SPACING_1"),
        job.integer("MAX_WELLS"),
        job.integer("MAX_SCREENS"),
        job.flag("CONFIRM"),
    )


def _existing(job: Job, layers: SpacingLayers, options: DesignOptions) -> Plan:
    job.host.require("shapely")
    from ..gwnet_plugin.core.well_grid.layout import evaluate
    from ..gwnet_plugin.core.well_grid.thiessen import Thiessen
    from ..gwnet_plugin.inputs.well_grid.layers import existing_wells
    from ..gwnet_plugin.report.well_grid.grid_plan import Plan

    site = layers.site
    wells, names = existing_wells(job, layers.frame, layers.area)
    inside = layers.area.contains(layers.frame.from_working(wells))
    if not inside.any():
        raise InputError(
            tr("No well lies inside the domain. Check the layer and its CRS."), "EXISTING_WELLS"
        )
    if outside := [name for name, kept in zip(names, inside) if not kept]:
        message = tr(
            "These lie outside the domain, and were left out: {names}.", names=listed(outside)
        )
        job.warn(message, "EXISTING_WELLS")
    wells, names = wells[inside], [name for name, kept in zip(names, inside) if kept]
    thiessen = Thiessen.of(wells, layers.setting.domain, site.outline, Part(job, 0.0, 0.2))
    spacings = [*thiessen.spacings, options.spacings[2] or site.thickness]
    layout = evaluate(site, options, spacings, site.outline.to_flow(wells), Part(job, 0.2, 0.5))
    return Plan(layout, layers.setting, layers.source, names, thiessen, layers.analyte)
