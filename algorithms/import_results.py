from __future__ import annotations

from ..gwnet_plugin.core.lab_results.samples import NonDetect, Statistic, summarise
from ..gwnet_plugin.inputs.lab_results.parameters import file_format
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


class ImportResults(Algorithm):
    """Turns a laboratory's spreadsheet into one concentration for each well.

    It reads CSV, TSV, xlsx and ods files with a row for each result, or a column for each well or
    analyte. Columns are recognised by their headings and their cells; name any that are not.

    Non-detects, qualifiers, mixed units and most spellings of dates and numbers are understood.
    Where the file is ambiguous, the run stops and names the setting that decides. Every row that is
    not used is listed with its reason.

    Leave the analyte empty to see which ones the file has. The result is ready for “Krige a plume”.
    """

    title = "Import lab results"
    group, manual = "plume", "lab-results.md"
    requires = ()
    positional = ("INPUT", "WELLS")
    numbers = {
        "WELL_COUNT": "Wells with results",
        "SAMPLE_COUNT": "Results used",
        "FAULT_COUNT": "Results that could not be used",
    }

    def declare(self) -> list[Parameter]:
        return [
            declare.table_file(
                "INPUT",
                "Lab results file",
                "A CSV, TSV, xlsx or ods file.",
                "Tables (*.csv *.tsv *.txt *.xlsx *.xlsm *.ods *.CSV)",
            ),
            declare.table(
                "WELLS",
                "Wells",
                "Points, or a table with coordinates. If not set, coordinates are looked for "
                "in the results file, as in a GWSDAT workbook.",
                optional=True,
                may_be_empty=False,
            ),
            declare.field(
                "WELL_FIELD",
                "Field with the wells' names",
                "By default, the field that matches most names in the results.",
                "WELLS",
            ),
            declare.crs(
                "CRS",
                "CRS of a table of wells",
                "For coordinates in a table, or points that have no CRS. Longitude and "
                "latitude are WGS 84 by default.",
            ),
            declare.text(
                "ANALYTE",
                "Analyte",
                "Its name or code, in any letter case, with a fraction if there are several: "
                "Arsenic, dissolved. It may be left out if the file has only one.",
            ),
            declare.text(
                "UNIT",
                "Convert to unit",
                "Such as ug/L, mg/L as N or Bq/L. By default, the analyte's commonest unit.",
            ),
            declare.not_negative(
                "STANDARD",
                "Standard",
                "The concentration that must not be exceeded, in the unit of the output. The "
                "wells carry it to the next algorithm.",
                unit=Unit.CONCENTRATION,
                endless=True,
            ),
            declare.choice(
                "STATISTIC",
                "Value for each well",
                "The latest is the mean of the last day's results.",
                declare.options_of(Statistic, ["Latest", "Mean", "Maximum", "Median"]),
            ),
            declare.choice(
                "NONDETECT",
                "Count non-detects as",
                "What stands in for a result such as <0.5.",
                declare.options_of(NonDetect, ["Half the limit", "The limit", "Zero"]),
            ),
            declare.day("DATE_FROM", "From date", "Results of this day are included."),
            declare.day("DATE_TO", "To date", "Results of this day are included."),
            declare.text(
                "FILTER",
                "Row filter",
                "A QGIS expression on the file's columns or the wells' fields, such as "
                "\"medium_cd\" = 'WG'. Without QGIS it may use comparisons, and, or and in.",
            ),
            *declare.advanced(*file_format()),
            declare.points_output(
                "OUTPUT",
                "Wells with results",
                "A point for each well that has results.",
                style=styles.results("well"),
            ),
            declare.points_output(
                "SAMPLES",
                "Samples",
                "Every result that was used, in one unit, at its well.",
                by_default=False,
                style=styles.SMALL_POINTS,
            ),
            declare.table_output(
                "UNUSED", "Rows not used", "Each with its line and the reason; faults come first."
            ),
            declare.report_output(),
        ]

    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.files.lab_results.results import read_results
        from ..gwnet_plugin.inputs.frame import Frame
        from ..gwnet_plugin.inputs.lab_results.options import read_options
        from ..gwnet_plugin.inputs.lab_results.wells import read_wells
        from ..gwnet_plugin.inputs.tables import read_table
        from ..gwnet_plugin.report import lab_results as report

        options = read_options(job)
        sheets = read_table(job, "INPUT", job.text("ENCODING"), job.part(0.1, 0.1))
        wells, crs = read_wells(job, sheets, options.decimal)

        results = read_results(sheets, wells, options, job.part(0.4, 0.4))
        values = summarise(results.samples, options.statistic)

        finding = report.finding(results, values, options.statistic, options.nondetect)
        job.tell(finding, results.warnings)
        points, table = wells.points[[each.well for each in values]], report.wells(results, values)
        outputs.table("OUTPUT", table, Shapes.points(points, crs))
        if outputs.wanted("SAMPLES"):
            outputs.table(
                "SAMPLES",
                report.samples(results),
                Shapes.points(wells.points[[each.well for each in results.samples]], crs),
            )
        outputs.table("UNUSED", report.unused(results))
        outputs.report(
            lambda: report.page(job, results, values, Frame.for_a_map(job, crs, points).setting())
        )
        return report.numbers(results, values)
