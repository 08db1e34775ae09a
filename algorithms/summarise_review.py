from __future__ import annotations

from ..gwnet_plugin.core.table import Table
from ..gwnet_plugin.inputs.review import parameters as review
from ..gwnet_plugin.job import Algorithm, Job, Numbers, Outputs, Parameter, declare, styles


class SummariseReview(Algorithm):
    """Joins the steps of a review into one table of wells and one report, and fills the gaps.

    It is the last step of “Review a monitoring network”, which starts from the laboratory's file.
    Run it by itself where you have run the steps with settings of your own.

    The table says of each well whether to keep or retire it, how often to sample it, and why. A
    well is not retired if it is rising near its standard, or if a plume's verdict names it.

    A well is added only where a large part of a plume lies far from every sampled well. A well that
    is no longer sampled is reopened where it would do.
    """

    title = "Summarise a review"
    group, manual = "sampling", "review.md"
    numbers = {
        "KEPT": "Number of wells kept",
        "RETIRED": "Number of wells retired",
        "INACTIVE": "Number of wells that are no longer sampled",
        "REOPENED": "Number of wells reopened",
        "ADDED": "Number of new wells sited",
        "SAMPLES_BEFORE": "Samples a year today",
        "SAMPLES_AFTER": "Samples a year proposed",
        "COST_BEFORE": "Yearly cost today (samples, where no cost is given)",
        "COST_AFTER": "Yearly cost proposed (samples, where no cost is given)",
        "SAVING": "Yearly saving",
    }

    def declare(self) -> list[Parameter]:
        return [
            *review.steps(),
            *review.settings(),
            declare.points_output(
                "OUTPUT",
                "Reviewed wells",
                "Every well, with what to do, how often to sample it, and why.",
                style=_markers,
            ),
            declare.report_output(),
        ]

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.core.review.gaps import fill_gaps
        from ..gwnet_plugin.core.review.plan import Review, reconciled
        from ..gwnet_plugin.inputs.review import site, steps
        from ..gwnet_plugin.report.review import findings, page, tables

        frame, maps = site.read_maps(job)
        plumes, notes = steps.read_plumes(job), steps.read_notes(job)
        permit = job.optional_number("PERMIT_MAX_INTERVAL")
        wells = reconciled(steps.read_wells(job, frame), plumes, permit)
        setting, closed = site.read_setting(job, frame, maps)
        options = site.read_options(job)
        wells, coverages = fill_gaps(wells, plumes, maps, closed, options, job.part(0.1, 0.7))

        review = Review(wells, plumes, maps, coverages, notes, job.optional_number("SAMPLE_COST"))
        job.tell(findings.finding(review, setting.unit))
        # The steps have logged their own warnings, so these go only into the report.
        job.warnings += [each for each in notes.warnings if each not in job.warnings]
        table = tables.wells(review, setting.unit)
        outputs.table("OUTPUT", table, frame.points(review.points))
        outputs.report(lambda: page.page(job, review, setting))
        return tables.numbers(review)


def _markers(table: Table) -> styles.MarkerKinds:
    from ..gwnet_plugin.report.review.tables import status_marks

    present = set(table.values("status"))
    kinds = [each for each in status_marks() if each[0] in present]
    return styles.MarkerKinds("status", kinds, "well" if len(table.rows) <= 60 else "")
