from __future__ import annotations

from ..gwnet_plugin.core.table import Table
from ..gwnet_plugin.core.trends import FEWEST_RESULTS
from ..gwnet_plugin.inputs import trends
from ..gwnet_plugin.inputs.frame import Frame
from ..gwnet_plugin.inputs.site_record import parameters as site
from ..gwnet_plugin.job import Algorithm, Job, Numbers, Outputs, Parameter, declare, styles
from ..gwnet_plugin.report.trends.symbols import SYMBOLS


class WellTrends(Algorithm):
    """Tells whether each analyte is rising or falling at each well, and when it meets its standard.

    It needs dated results, at least four at a well. A standard is optional. Each well and analyte
    gets the Mann-Kendall test and the class that regulators know, a slope with its interval, and a
    half-life. Non-detects count only where their order is certain, so a falling detection limit is
    not taken for a trend.

    With a standard, it also gives the date at which the trend reaches or exceeds it, and says
    whether the last results show that it is attained. The report has a time plot of each.
    """

    title = "Find the trends at wells"
    group, manual = "sampling", "trends.md"
    numbers = {
        "WELL_COUNT": "Wells",
        "TESTED_COUNT": "Series tested for a trend",
        "INCREASING_COUNT": "Series that are increasing or probably increasing",
        "DECREASING_COUNT": "Series that are decreasing or probably decreasing",
        "EXPECTED_BY_LUCK": "Trends expected by luck alone",
        "ABOVE_COUNT": "Series whose last result is above the standard",
        "ATTAINED_COUNT": "Series that have attained the standard",
    }

    def declare(self) -> list[Parameter]:
        return [
            site.samples(),
            *site.standards(),
            *site.window(),
            *site.choices(),
            trends.seasons(),
            *trends.advanced(),
            declare.points_output(
                "OUTPUT", "Trends", "A point for each well and analyte.", style=_markers
            ),
            declare.table_output(
                "SUMMARY", "Summary of trends", "The wells of each class, by aquifer and analyte."
            ),
            declare.report_output(),
            declare.notes_output(),
        ]

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.core.site_record import check_enough_rounds
        from ..gwnet_plugin.core.trends.site import site_trends
        from ..gwnet_plugin.inputs.site_record.reader import RecordInput
        from ..gwnet_plugin.report.trends import findings, page, tables

        samples, options = RecordInput(job), trends.read_options(job)
        frame = Frame.for_a_map(job, samples.crs, samples.corners())
        record = samples.read(frame, needs_standards=False)
        if all(len(each) < FEWEST_RESULTS for own in record.analytes for each in own.series()):
            check_enough_rounds(record, FEWEST_RESULTS)
        found = site_trends(record, options, job.part(0.1, 0.7))

        job.tell(findings.finding(found), findings.cautions(found))
        points = record.points[[row.series.well for row in found.rows]]
        outputs.table("OUTPUT", tables.layer(found, job.part(0.7, 0.8)), frame.points(points))
        outputs.table("SUMMARY", tables.summary(found))
        outputs.report(lambda: page.page(job, found, frame.setting()))
        return tables.numbers(found)


def _markers(table: Table) -> styles.MarkerKinds:
    kinds = [(trend.value, trend.label, *look[:2]) for trend, look in SYMBOLS.items()]
    rank = "priority" if len(set(table.values("analyte"))) > 1 else ""
    return styles.MarkerKinds("trend", kinds, "well", 4.0, rank=rank, detail="analyte")
