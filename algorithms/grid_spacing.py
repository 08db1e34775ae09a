from __future__ import annotations

from ..gwnet_plugin.core import palette
from ..gwnet_plugin.core.text import ranked_names
from ..gwnet_plugin.core.well_grid.options import DesignOptions
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.well_grid import parameters as well_grid
from ..gwnet_plugin.job import (
    Algorithm,
    Job,
    Numbers,
    Outputs,
    Parameter,
    Shapes,
    Unit,
    declare,
    styles,
)


class GridSpacing(Algorithm):
    """Finds how closely wells and screens must be spaced, from the aquifer's statistics alone.

    The error index is the standard error of the site's mean concentration, as a percentage of that
    mean. Give a target for the cheapest grid that meets it, a number of wells for the best grid, or
    spacings or existing wells to rate them.

    A design covers the site in both directions, and stands where it samples the plume fairly.

    The defaults are the paper's example, in metres. Replace them with your aquifer's.

    Method: Andricevic and Foufoula-Georgiou (1991), with its misprints corrected.
    """

    title = "Space a grid to measure the mean concentration"
    group, manual = "grid", "well-grid.md"
    numbers = {
        "ERROR_SD": "Standard error of the mean concentration",
        "ERROR_INDEX": "Error index (%)",
        "COMPLETE_INDEX": "For comparison only: the complete sum (%)",
        "PRINTED_INDEX": "For comparison only: the formula as printed (%)",
        "EXACT_INDEX": "Error index by the exact integral (%)",
        "GAPS_INDEX": "Error index from the gaps between existing wells (%)",
        "SPACING_1": "Spacing along the flow",
        "SPACING_2": "Spacing across the flow",
        "SPACING_3": "Spacing of the screens",
        "SPACING_RATIO": "Spacing along the flow over that across it",
        "WELL_COUNT": "Number of wells",
        "SCREEN_COUNT": "Screens in each well",
        "TOTAL_COST": "Cost of the wells and their screens",
        "MEAN_CONCENTRATION": "Mean concentration",
    }

    def declare(self) -> list[Parameter]:
        usual = DesignOptions()
        return [
            common.domain(),
            *well_grid.mean_plume(),
            *well_grid.aquifer(),
            *well_grid.target_or_spacings(),
            *well_grid.existing_wells(),
            well_grid.exclusions(),
            well_grid.formula(),
            common.well_cost("Without its screens.", usual.well_cost),
            declare.not_negative(
                "SCREEN_COST",
                "Cost per screen",
                "With its sampling.",
                usual.screen_cost,
                unit=Unit.COST,
            ),
            *declare.advanced(
                declare.not_negative(
                    "MEASUREMENT_SD",
                    "Measurement error (standard deviation)",
                    "A concentration. The samples' errors are independent.",
                    0.0,
                    decimals=9,
                    unit=Unit.CONCENTRATION,
                ),
                declare.flag(
                    "CONFIRM",
                    "Confirm a design by the exact integral",
                    "Where the complete sum flatters its best grid, the design must hold by both.",
                    usual.confirm,
                ),
                *well_grid.leak(),
                common.plume_band(),
                well_grid.most_wells(usual.most_wells),
                declare.whole_number(
                    "MAX_SCREENS", "Most screens in a well", "For a design.", usual.most_screens, 1
                ),
                common.name_prefix(),
            ),
            declare.points_output(
                "OUTPUT",
                "Wells of the grid",
                "With their screens' depths.",
                style=styles.Depending("EXISTING_WELLS", styles.EXISTING_WELLS, styles.many_wells),
            ),
            declare.polygons_output(
                "THIESSEN",
                "Thiessen polygons",
                "Of existing wells, if those are given.",
                style=styles.Polygons(palette.EXCLUDED),
            ),
            declare.report_output(),
        ]

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.core.well_grid.layout import evaluate
        from ..gwnet_plugin.core.well_grid.optimisation import best_grid
        from ..gwnet_plugin.inputs.well_grid.options import read_options
        from ..gwnet_plugin.inputs.well_grid.site import GridInputs
        from ..gwnet_plugin.inputs.well_grid.wells import existing_wells_inside
        from ..gwnet_plugin.report.well_grid import findings, pages, tables

        inputs, options = GridInputs.read(job), read_options(job)
        site, frame, setting, thiessen = inputs.site, inputs.frame, inputs.setting, None

        if job.given("EXISTING_WELLS"):
            job.host.require("shapely")
            from ..gwnet_plugin.core.well_grid.thiessen import Thiessen

            wells, names = existing_wells_inside(job, frame, inputs.area)
            thiessen = Thiessen.of(wells, setting.domain, site.outline, job.part(0.0, 0.2))
            spacings = [*thiessen.spacings, options.spacings[2] or site.thickness]
            layout = evaluate(
                site, options, spacings, site.outline.to_flow(wells), job.part(0.2, 0.5)
            )
        else:
            if options.target or options.wells:
                layout = best_grid(site, options, job.part(0.0, 0.5))
            else:
                spacings = [each or site.thickness for each in options.spacings]
                layout = evaluate(site, options, spacings, progress=job.part(0.0, 0.5))
            names = ranked_names(job.text("NAME_PREFIX"), len(layout.wells))

        summary = tables.GridSummary(
            layout, setting, inputs.source, names, thiessen, inputs.analyte
        )
        finding = [*findings.of_error_index(summary), *filter(None, [inputs.band])]
        job.tell(finding, findings.error_cautions(summary))
        outputs.table("OUTPUT", tables.grid_wells(summary), frame.points(summary.points))
        if thiessen:
            areas = [
                [list(map(frame.from_working, part)) for part in each] for each in thiessen.polygons
            ]
            outputs.table(
                "THIESSEN", tables.thiessen_areas(summary), Shapes.areas(areas, frame.crs)
            )
        outputs.report(lambda: pages.error_page(job, summary))
        return tables.error_numbers(summary)
