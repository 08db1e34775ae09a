"""The parameters that say how results are to be read, from a file or from a layer."""

from __future__ import annotations

from ...core.text import tr
from ...job import parameters as declare
from ...job.parameters import Parameter
from ...job.units import Unit


def column_labels() -> dict[str, str]:
    return {
        "well": tr("Column of well names"),
        "analyte": tr("Column of analytes"),
        "date": tr("Column of dates"),
        "value": tr("Column of results"),
        "unit": tr("Column of units"),
        "qualifier": tr("Column of qualifiers"),
        "limit": tr("Column of detection limits"),
    }


def file_format() -> list[Parameter]:
    """What a file usually shows by itself."""
    heading = tr("Its heading, if it is not recognised by itself.")
    return [
        declare.choice(
            "DATE_ORDER",
            tr("Order in dates"),
            tr("Decides whether 01/02/2020 is in January or February."),
            {
                "automatic": tr("As the file shows"),
                "day_first": tr("Day, month, year"),
                "month_first": tr("Month, day, year"),
                "year_first": tr("Year, month, day"),
            },
        ),
        declare.choice(
            "DECIMAL",
            tr("Decimal mark"),
            tr("Decides whether 1,250 is more or less than 2."),
            {"automatic": tr("As the file shows"), "point": tr("Point"), "comma": tr("Comma")},
        ),
        declare.positive(
            "DETECTION_LIMIT",
            tr("Limit of a bare non-detect"),
            tr("For an ND that gives no limit, in the unit of the output."),
            unit=Unit.CONCENTRATION,
        ),
        declare.text("FILE_UNIT", tr("Unit of results that give none"), tr("Such as ug/L.")),
        declare.text(
            "SHEET",
            tr("Sheet"),
            tr("By default, the sheet of a workbook that looks most like results."),
        ),
        declare.text(
            "ENCODING",
            tr("Text encoding"),
            tr("Such as cp1250. UTF-8, UTF-16 and Windows-1252 are detected."),
        ),
        *(
            declare.text(f"{role.upper()}_COLUMN", label, heading)
            for role, label in column_labels().items()
        ),
        declare.field("X_FIELD", tr("X column of a table of wells"), heading, "WELLS"),
        declare.field("Y_FIELD", tr("Y column of a table of wells"), heading, "WELLS"),
    ]


def non_detect_fields(of: str) -> list[Parameter]:
    return [
        declare.field(
            "DETECTED_FIELD",
            tr("Field that marks detections"),
            tr(
                "0, false or no marks a non-detect. By default “detected”, if there is one. A "
                "value such as “<5” is one too."
            ),
            of,
        ),
        declare.field(
            "LIMIT_FIELD",
            tr("Field of the detection limits"),
            tr("By default “limit”. Where there is none, a non-detect's value is its limit."),
            of,
        ),
    ]
