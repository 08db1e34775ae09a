from __future__ import annotations

from ..gwnet_plugin.core.trends import FEWEST_RESULTS
from ..gwnet_plugin.inputs.site_record import parameters as site
from ..gwnet_plugin.job import Algorithm, Job, Numbers, Outputs, Parameter, declare


class CheckRecord(Algorithm):
    """Checks that a site's samples can be reviewed, and lists each analyte with its standard.

    A review needs dates, coordinates, four sampling rounds and a standard for at least one analyte.
    Samples that lack any of these are refused here, before the long work begins.

    The list serves the later steps as their table of standards. An analyte that has no standard is
    named, and is marked there as having none.
    """

    title = "Check a site's record"
    group, manual, requires = "sampling", "review.md", ()
    numbers = {
        "WELL_COUNT": "Wells with results",
        "ANALYTE_COUNT": "Analytes",
        "ROUND_COUNT": "Sampling rounds with results",
    }

    def declare(self) -> list[Parameter]:
        return [
            site.samples(),
            *site.standards(),
            *site.window(),
            *site.choices(),
            declare.table_output(
                "OUTPUT", "Analytes and standards", "Each standard is in the unit of the results."
            ),
            declare.report_output(),
            declare.notes_output(),
        ]

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.core.site_record import check_enough_rounds
        from ..gwnet_plugin.inputs.site_record.reader import RecordInput
        from ..gwnet_plugin.inputs.site_record.standards import check_any_standard
        from ..gwnet_plugin.report.review import record as report

        samples = RecordInput(job)
        record = samples.read(samples.frame(), needs_standards=False, needs_points=True)
        check_any_standard(job, [each.analyte for each in record.analytes])
        check_enough_rounds(record, FEWEST_RESULTS)

        job.tell(report.finding(record))
        outputs.table("OUTPUT", report.analytes(record))
        outputs.report(lambda: report.page(job, record))
        return report.numbers(record)
