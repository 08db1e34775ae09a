from __future__ import annotations

from ..gwnet_plugin.core import palette
from ..gwnet_plugin.core.legend import class_breaks
from ..gwnet_plugin.core.text import tr
from ..gwnet_plugin.inputs import parameters as common
from ..gwnet_plugin.inputs.analyte import named_analyte
from ..gwnet_plugin.inputs.covering import parameters as covering
from ..gwnet_plugin.inputs.spacetime import parameters as spacetime
from ..gwnet_plugin.job import (
    Algorithm,
    Job,
    Numbers,
    Outputs,
    Parameter,
    RasterOutput,
    Unit,
    declare,
    styles,
)


class DetectionNetwork(Algorithm):
    """Places wells so that most leaks are seen before they cross a compliance boundary.

    It needs an ensemble of possible leaks, such as “Simulate an ensemble of plumes” gives with a
    leak at a random place. Wells are taken to be sampled at each of its times, so give it many.

    The chance of detection is measured on realizations that are held out of the design, and comes
    with a confidence interval.

    Method: the problem of Meyer and Brill, as Hudak and Loaiciga (1992) describe it, solved by
    maximal covering.
    """

    title = "Site wells to detect a leak"
    group, manual = "siting", "detection.md"
    numbers = {
        "PROBABILITY": "Chance of detection, on held-out realizations",
        "PROBABILITY_LOW": "Lower end of its 95% interval",
        "PROBABILITY_HIGH": "Upper end of its 95% interval",
        "OBJECTIVE": "Share caught of the design's own realizations",
        "UPPER_BOUND": "Upper bound on that share",
        "PROVEN": "Proven optimal (1 or 0)",
        "TIME_LIMIT_HIT": "Time limit hit (1 or 0)",
        "DETECTION_TIME": "Median time to detection (days)",
        "WELL_COUNT": "Number of new wells sited",
    }

    def declare(self) -> list[Parameter]:
        return [
            spacetime.ensemble(),
            declare.suggested(
                declare.positive(
                    "DETECTION_LIMIT",
                    "Detection limit",
                    "A well sees a leak above this concentration.",
                    required=True,
                    decimals=9,
                    unit=Unit.CONCENTRATION,
                ),
                2.0,
            ),
            declare.layer(
                "BOUNDARY",
                "Compliance boundary",
                "A polygon round the facility or round a receptor, or lines. By default, the "
                "edge of the ensemble.",
                [declare.POLYGONS, declare.LINES],
                optional=True,
            ),
            common.new_wells("Existing wells are not counted.", 5, most=200),
            *spacetime.places(),
            common.candidates()[0],
            *declare.advanced(
                declare.not_negative(
                    "STANDARD",
                    "Standard at the boundary",
                    "A leak has crossed once it is above this there. By default, the "
                    "ensemble's standard, or else the detection limit.",
                    decimals=9,
                    unit=Unit.CONCENTRATION,
                    endless=True,
                ),
                spacetime.holdout(),
                common.name_prefix(),
                *covering.effort(),
                common.seed(),
            ),
            declare.points_output(
                "OUTPUT",
                "New wells",
                "The new wells only, ranked, with the leaks that each sees.",
                style=styles.NEW_WELLS,
            ),
            declare.raster_output(
                "ESCAPES",
                "Where unseen leaks escape",
                "The chance that a leak passes through a cell and crosses the boundary unseen.",
                style=_escape_classes,
            ),
            declare.raster_output(
                "CHANCE",
                "Chance of detection by one well",
                "For a lone well in each cell.",
                by_default=False,
                style=styles.Graded([0.05, 0.25, 0.5, 0.75], colours=palette.UNCERTAINTY),
                hidden=True,
            ),
            declare.table_output(
                "CURVE", "Detection by number of wells", "The best design found for each number."
            ),
            declare.report_output(),
        ]

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.core.detection import ArrivalTimes, design_network
        from ..gwnet_plugin.inputs.covering.options import read_effort
        from ..gwnet_plugin.inputs.detection import crossing_level, read_boundary
        from ..gwnet_plugin.inputs.ensembles.placement import PlacedEnsemble
        from ..gwnet_plugin.inputs.spacetime.sites import candidates, existing_wells, joined
        from ..gwnet_plugin.report.columns import with_analyte
        from ..gwnet_plugin.report.detection import findings, page, tables

        placed = PlacedEnsemble.read(job)
        limit = job.number("DETECTION_LIMIT")
        arrivals = ArrivalTimes.read(
            placed.ensemble, limit, crossing_level(placed, limit), job.part(0.0, 0.2)
        )
        beyond, known = read_boundary(placed, arrivals), arrivals.known
        existing = existing_wells(placed, known)
        sites = joined(job, existing, candidates(placed, known, known & ~beyond))
        effort = read_effort(job)

        count, holdout = job.integer("NEW_WELLS"), job.number("HOLDOUT")
        new, progress = sites.among(~sites.existing), job.part(0.2, 0.9)
        result = design_network(
            arrivals, beyond, new, existing.cells, count, holdout, effort, progress
        )

        setting, finding = placed.setting(), findings.finding(result)
        job.tell(finding, findings.cautions(result))
        wells = tables.wells(result, setting, job.text("NAME_PREFIX"))
        escapes = result.escape_probabilities()
        outputs.table(
            "OUTPUT",
            with_analyte(wells, named_analyte(job, placed.analyte)),
            placed.frame.points(result.sites.points[result.wells]),
        )
        outputs.raster("ESCAPES", placed.raster(escapes, tr("Chance of escape")))
        outputs.raster(
            "CHANCE", placed.raster(result.detection_probabilities(), tr("Chance of detection"))
        )
        outputs.table("CURVE", tables.curve(result))
        outputs.report(lambda: page.page(job, result, wells, existing.points, setting))
        return tables.numbers(result)


def _escape_classes(raster: RasterOutput) -> styles.Graded:
    escapes = raster.legend_values
    return styles.Graded(sorted({0.0, *class_breaks(escapes[escapes > 0])}))
