from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..gwnet_plugin.core import palette
from ..gwnet_plugin.core.rounds import USUAL_GAP
from ..gwnet_plugin.core.text import tr
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.domain import GriddedDomain
from ..gwnet_plugin.inputs.flow_direction import level_field
from ..gwnet_plugin.job import (
    Algorithm,
    Job,
    Numbers,
    Outputs,
    Parameter,
    Unit,
    declare,
    styles,
)

_ARROWS = styles.Markers(palette.ACCENT, "arrow", 6.0, azimuth="azimuth")


class FlowDirection(Algorithm):
    """Finds the direction and gradient of groundwater flow from water levels at wells.

    It needs the elevation of the water at three or more wells of one aquifer. With dates, the
    levels are grouped into rounds, and each round is worked out as well as the average.

    A plane through all wells gives the site's flow, and a plane through each well and its
    neighbours gives the flow there. A well far off the others' water table, such as a pumped one,
    is named and left out.

    The map of heads is ready for “Simulate a plume” and the other transport algorithms.
    """

    title = "Find the direction of flow"
    group, manual = "plume", "flow-direction.md"
    numbers = {
        "AZIMUTH": "Direction of flow (degrees clockwise from north)",
        "AZIMUTH_SPREAD": "Its standard deviation over the site and the rounds (degrees)",
        "GRADIENT": "Hydraulic gradient",
        "GRADIENT_SPREAD": "Its standard deviation over the site and the rounds",
        "WELL_COUNT": "Wells used",
        "ROUND_COUNT": "Rounds used",
    }

    def declare(self) -> list[Parameter]:
        boundary = "The map of heads covers it. By default, the wells with a margin."
        return [
            declare.points(
                "INPUT",
                "Water levels",
                "A point for each reading, such as the samples of “Import lab results”.",
            ),
            level_field("FIELD", "INPUT"),
            declare.field(
                "DATE_FIELD",
                "Field with the dates",
                "Or with the rounds' names or numbers. By default, a field named like “date” or "
                "“round”. With none, the levels are one round.",
                "INPUT",
            ),
            declare.choice(
                "LEVEL_UNIT",
                "Unit of the levels",
                "The layer may state it in a field “unit”, or in a name such as “level_ft”.",
                {
                    "automatic": "As the layer states, or else that of the coordinates",
                    "metres": "Metres",
                    "feet": "Feet",
                },
            ),
            replace(common.domain(), optional=True, help=boundary),
            common.cell_size(),
            *declare.advanced(
                declare.text(
                    "AQUIFER",
                    "Aquifer",
                    "Where the wells are in several, the name of the one to use. By default, the "
                    "one that is gauged at most places; * mixes them.",
                ),
                declare.field(
                    "DATUM_FIELD",
                    "Field with the elevation that depths are measured from",
                    "Such as the top of the casing. The levels are then depths below it.",
                    "INPUT",
                ),
                declare.not_negative(
                    "ROUND_GAP",
                    "Longest pause within a round (days)",
                    "A round also ends when its wells begin to be read again.",
                    USUAL_GAP,
                    whole=True,
                    unit=Unit.DAYS,
                ),
                declare.flag(
                    "KEEP_OUTLIERS",
                    "Keep outlying wells",
                    "Use every level, as when a cone of depression should show in the map.",
                ),
            ),
            declare.points_output(
                "OUTPUT",
                "Flow at each well",
                "The gradient and azimuth of the average levels.",
                style=replace(_ARROWS, label="well"),
            ),
            declare.table_output(
                "ROUNDS", "Flow by round", "The site's gradient and azimuth in each round."
            ),
            declare.points_output(
                "WELL_ROUNDS",
                "Flow at each well, by round",
                "A point for each well in each round.",
                by_default=False,
                style=_ARROWS,
            ),
            declare.raster_output(
                "HEADS",
                "Heads",
                "The average water table, in the unit of the coordinates.",
                style=styles.graded(palette.UNCERTAINTY),
            ),
            declare.report_output(),
        ]

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.inputs.vectors import VectorInput
        from ..gwnet_plugin.inputs.water_levels.reader import read_water_table
        from ..gwnet_plugin.report.flow_direction import findings, page, tables

        layer = VectorInput(job, "INPUT")
        domain = GriddedDomain.read_or_around(job, layer)
        frame, grid = domain.frame, domain.grid
        water = read_water_table(layer, "FIELD", frame, domain.corners, job.part(0.0, 0.6))

        job.tell(findings.finding(water, job.text("AQUIFER").strip()), findings.cautions(water))
        wells, points = tables.wells(water)
        outputs.table("OUTPUT", wells, frame.points(points))
        outputs.table("ROUNDS", tables.rounds(water))
        if outputs.wanted("WELL_ROUNDS"):
            by_round, points = tables.wells_by_round(water)
            outputs.table("WELL_ROUNDS", by_round, frame.points(points))
        if outputs.wanted("HEADS"):
            heads = water.heads(grid.centres(np.arange(grid.size)), job.part(0.6, 0.9))
            raster = domain.raster(heads.reshape(grid.shape), tr("Head"))
            # Single precision would make steps of a gentle slope at a high elevation.
            outputs.raster("HEADS", replace(raster, precision=np.float64))
        setting = domain.setting() if job.given("DOMAIN") else frame.setting()
        outputs.report(lambda: page.page(job, water, grid, setting))
        return tables.numbers(water)
