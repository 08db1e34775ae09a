from __future__ import annotations

from ..gwnet_plugin.core.garbage import without_collection
from ..gwnet_plugin.core.lab_results.samples import NonDetect, Statistic, summarise
from ..gwnet_plugin.inputs.lab_results.parameters import file_format, well_traits
from ..gwnet_plugin.inputs.site_record.parameters import standard_table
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

_READINGS = (
    ("LEVELS", "Water levels", "Each reading, ready for “Find the direction of flow”."),
    ("FREE_PRODUCT", "Free product", "A point for each gauging of free product."),
    ("FIELD_READINGS", "Field measurements", "A point for each reading of pH and the like."),
)


class ImportResults(Algorithm):
    """Turns a laboratory's spreadsheets into concentrations at wells, for one analyte or all.

    It reads CSV, TSV, xlsx and ods files with a row for each result, or a column for each well or
    analyte. Columns are recognised by their headings and their cells; name any that are not.

    Non-detects, qualifiers, mixed units and most spellings of dates and numbers are understood.
    Where the file is ambiguous, the run stops and names the setting that decides. Every row that is
    not used is listed with its reason.

    Leave the analyte empty to see which ones the file has. The wells with one analyte are ready for
    “Krige a plume”. With * the samples hold the site's whole record, in rounds; water levels, free
    product and field measurements are kept apart.
    """

    title = "Import lab results"
    group, manual = "plume", "lab-results.md"
    requires = ()
    positional = ("INPUT", "WELLS")
    numbers = {
        "WELL_COUNT": "Wells with results",
        "SAMPLE_COUNT": "Results used",
        "FAULT_COUNT": "Results that could not be used",
        "ANALYTE_COUNT": "Analytes",
        "ROUND_COUNT": "Sampling rounds with results",
    }

    def declare(self) -> list[Parameter]:
        return [
            declare.table_file(
                "INPUT",
                "Lab results file",
                "A CSV, TSV, xlsx or ods file, or several with semicolons between.",
                "Tables (*.csv *.tsv *.txt *.xlsx *.xlsm *.ods *.CSV)",
            ),
            declare.files(
                "MORE_FILES",
                "More files of results",
                "Their layouts and units may differ. A result that two files have counts once.",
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
            declare.names(
                "ANALYTE",
                "Analyte",
                "Its name or code, in any letter case, with a fraction if there are several: "
                "Arsenic, dissolved. Part several with semicolons, or give * for all. It may be "
                "left out if the file has only one.",
            ),
            declare.text(
                "UNIT",
                "Convert to unit",
                "Such as ug/L, mg/L as N or Bq/L. By default, the analyte's commonest unit.",
            ),
            declare.not_negative(
                "STANDARD",
                "Standard",
                "For one analyte, the concentration that must not be exceeded, in the unit of "
                "the output. The wells carry it to the next algorithm.",
                unit=Unit.CONCENTRATION,
                endless=True,
            ),
            standard_table(),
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
                "ROUND",
                "Sampling round",
                "Its number in the report, a day in it such as 2024-04-15, or last. By default, "
                "all the rounds.",
            ),
            declare.text(
                "FILTER",
                "Row filter",
                "A QGIS expression on the file's columns or the wells' fields, such as "
                "\"medium_cd\" = 'WG'. Without QGIS it may use comparisons, and, or and in.",
            ),
            *declare.advanced(*file_format(), *well_traits()),
            declare.points_output(
                "OUTPUT",
                "Wells with results",
                "A point for each well and analyte that has results.",
                style=styles.results("well"),
            ),
            declare.points_output(
                "SAMPLES",
                "Samples",
                "Every result that was used, at its well, with each analyte in one unit.",
                by_default=False,
                style=styles.SMALL_POINTS,
            ),
            declare.table_output(
                "UNUSED", "Rows not used", "Each with its line and the reason; faults come first."
            ),
            declare.report_output(),
            *(
                declare.points_output(*texts, by_default=False, style=styles.SMALL_POINTS)
                for texts in _READINGS
            ),
            declare.notes_output(),
        ]

    @without_collection()
    def work(self, job: Job, outputs: Outputs) -> Numbers:
        from ..gwnet_plugin.files.lab_results.results import read_results
        from ..gwnet_plugin.inputs.frame import Frame
        from ..gwnet_plugin.inputs.lab_results.options import read_options, with_tabled_standards
        from ..gwnet_plugin.inputs.lab_results.wells import read_wells
        from ..gwnet_plugin.inputs.tables import read_tables
        from ..gwnet_plugin.report import lab_results as report
        from ..gwnet_plugin.report import lab_tables as tables

        options = read_options(job)
        sheets = read_tables(job, ("INPUT", "MORE_FILES"), job.part(0.0, 0.15))
        wells, crs = read_wells(job, sheets, options.decimal)

        results = read_results(sheets, wells, options, job.part(0.15, 0.7))
        results = with_tabled_standards(job, results)
        del sheets
        values = [summarise(each.samples, options.statistic) for each in results.analytes]

        finding = report.finding(results, values, options.statistic, options.nondetect)
        job.tell(finding, results.warnings)
        layers = {
            "OUTPUT": lambda: tables.wells(results, values),
            "SAMPLES": lambda: tables.samples(results),
            "LEVELS": lambda: tables.levels(results),
            "FREE_PRODUCT": lambda: tables.readings(results, results.readings.product),
            "FIELD_READINGS": lambda: tables.readings(results, results.readings.field),
        }
        for name in filter(outputs.wanted, layers):
            table, rows = layers[name]()
            outputs.table(name, table, Shapes.points(wells.points[rows], crs))
        outputs.table("UNUSED", tables.unused(results))
        points = wells.points[sorted({each.well for own in values for each in own})]
        outputs.report(
            lambda: report.page(
                job, results, values, options.statistic, Frame.for_a_map(job, crs, points).setting()
            )
        )
        return report.numbers(results, values)
