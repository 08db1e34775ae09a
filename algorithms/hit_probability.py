from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..gwnet_plugin.core import palette
from ..gwnet_plugin.core.text import ranked_names, tr
from ..gwnet_plugin.core.well_grid.options import Pattern
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.candidates import read_exclusions
from ..gwnet_plugin.inputs.domain import GriddedDomain
from ..gwnet_plugin.inputs.frame import say_directions
from ..gwnet_plugin.inputs.vectors import VectorInput
from ..gwnet_plugin.inputs.well_grid import parameters as well_grid
from ..gwnet_plugin.job import Algorithm, Job, Numbers, Outputs, Parameter, Unit, declare, styles

_USUAL_CELLS = 50_000


class HitProbability(Algorithm):
    """Finds the widest grid that will hit a plume of a given size, or rates a grid or wells.

    The plume is an ellipse that may lie anywhere. Give its semi-axes, or have them worked out from
    how far it has travelled. With screens at set depths, it is an ellipsoid that can also pass
    between them.

    Method: Loaiciga (1988), eqs. 2 to 5, with their misprints corrected.
    """

    title = "Space a grid to hit a plume"
    group, manual = "grid", "well-grid.md"
    numbers = {
        "PROBABILITY": "Probability of a hit (0 to 1)",
        "DOMAIN_PROBABILITY": "Probability of a hit by the output's wells alone",
        "SPACING_1": "Spacing along the flow",
        "SPACING_2": "Spacing across the flow",
        "WELL_COUNT": "Number of wells",
        "SEMI_MAJOR": "Half the plume's length",
        "SEMI_MINOR": "Half the plume's width",
        "SEMI_VERTICAL": "Half the plume's height",
    }

    def declare(self) -> list[Parameter]:
        return [
            common.domain(),
            *well_grid.ellipse(),
            declare.choice(
                "GRID_TYPE",
                "Type of grid",
                "A triangular grid shifts every second row. With one spacing, the cells are "
                "squares or equilateral triangles.",
                declare.options_of(Pattern),
            ),
            declare.positive(
                "TARGET_PROBABILITY",
                "Probability of a hit to reach (0 to 1)",
                "If neither this, the spacings nor existing wells are set, the wells reach "
                "0.95. A value here is for a grid with no boundary, unless ground is excluded.",
                most=1,
                decimals=4,
                unit=Unit.FRACTION,
            ),
            *well_grid.spacings(),
            *well_grid.existing_wells(),
            well_grid.exclusions(),
            *well_grid.spreading(),
            *declare.advanced(
                *well_grid.screens(),
                declare.positive(
                    "SPACING_RATIO",
                    "Spacing along the flow over that across it",
                    "For a target. 1 gives squares. By default, that which needs fewest wells.",
                    decimals=3,
                ),
                well_grid.most_wells(10_000),
                common.cell_size(_USUAL_CELLS),
                common.name_prefix(),
                common.seed(),
            ),
            declare.points_output(
                "OUTPUT",
                "Wells of the grid",
                "Each with its part of the probability.",
                style=styles.Depending("EXISTING_WELLS", styles.EXISTING_WELLS, styles.many_wells),
            ),
            declare.raster_output(
                "MISS",
                "Where a plume could hide",
                "The probability, from 0 to 1, that a plume centred in a cell is missed.",
                style=replace(styles.PROBABILITY, colours=palette.UNCERTAINTY),
            ),
            declare.report_output(),
        ]

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.core.well_grid.exclusions import excluded_area
        from ..gwnet_plugin.core.well_grid.hit_rating import HitRating
        from ..gwnet_plugin.core.well_grid.hits import misses
        from ..gwnet_plugin.core.well_grid.outline import Outline
        from ..gwnet_plugin.inputs.well_grid.ellipsoid import read_ellipsoid
        from ..gwnet_plugin.inputs.well_grid.options import rated_lattice
        from ..gwnet_plugin.inputs.well_grid.wells import existing_wells
        from ..gwnet_plugin.report.well_grid import findings, pages, tables

        plume = read_ellipsoid(job)
        domain = GriddedDomain.read(job, VectorInput(job, "EXISTING_WELLS"), _USUAL_CELLS)
        frame, grid, area = domain.frame, domain.grid, domain.area
        setting = frame.setting(area.rings(), read_exclusions(job, frame, area).rings())
        say_directions(job)
        outline = Outline.of(setting.domain, job.number("FLOW_AZIMUTH"))
        if job.given("EXISTING_WELLS"):
            job.unused(
                ["SPACING_1", "SPACING_2", "TARGET_PROBABILITY", "SPACING_RATIO"], "EXISTING_WELLS"
            )
            wells, names = existing_wells(job, frame, area)
            rating = HitRating.of_wells(
                outline, plume, outline.to_flow(wells), job.integer("SEED"), job.part(0.0, 0.4)
            )
        else:
            closed = excluded_area(outline, setting.exclusions)
            rating = rated_lattice(job, outline, closed, plume, job.part(0.0, 0.4))
            names = ranked_names(job.text("NAME_PREFIX"), len(rating.wells))

        summary = tables.HitSummary(rating, setting, names)
        job.tell(findings.of_hits(summary), findings.hit_cautions(summary))
        outputs.table("OUTPUT", tables.hit_wells(summary), frame.points(summary.points))
        missed = np.full(grid.shape, np.nan)
        if outputs.wanted("MISS") or outputs.wanted("REPORT"):
            centres = outline.to_flow(grid.centres(np.flatnonzero(domain.mask)))
            missed[domain.mask] = misses(rating.wells, plume, centres, job.part(0.4, 0.8))
        outputs.raster("MISS", domain.raster(missed, tr("Probability of a miss")))
        outputs.report(lambda: pages.hit_page(job, summary, grid, missed))
        return tables.hit_numbers(summary)
