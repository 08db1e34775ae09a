"""The parameters that say how results are to be read, from a file or from a layer."""

from __future__ import annotations

from ...job import Parameter, Unit, declare


def column_labels() -> dict[str, str]:
    return {
        "well": "Column of well names",
        "analyte": "Column of analytes",
        "date": "Column of dates",
        "value": "Column of results",
        "unit": "Column of units",
        "qualifier": "Column of qualifiers",
        "limit": "Column of detection limits",
    }


def file_format() -> list[Parameter]:
    """What a file usually shows by itself."""
    heading = "Its heading, if it is not recognised by itself."
    return [
        declare.choice(
            "DATE_ORDER",
            "Order in dates",
            "Decides whether 01/02/2020 is in January or February.",
            {
                "automatic": "As the file shows",
                "day_first": "Day, month, year",
                "month_first": "Month, day, year",
                "year_first": "Year, month, day",
            },
        ),
        declare.choice(
            "DECIMAL",
            "Decimal mark",
            "Decides whether 1,250 is more or less than 2.",
            {"automatic": "As the file shows", "point": "Point", "comma": "Comma"},
        ),
        declare.not_negative(
            "DETECTION_LIMIT",
            "Limit of a bare non-detect",
            "For an ND that gives no limit, in the unit of the output.",
            unit=Unit.CONCENTRATION,
            endless=True,
        ),
        declare.text("FILE_UNIT", "Unit of results that give none", "Such as ug/L."),
        declare.names(
            "SHEET",
            "Sheets",
            "Their names, with semicolons between, or * for all. By default, all that hold "
            "results; for one analyte from one workbook, the likeliest.",
        ),
        declare.text(
            "ENCODING",
            "Text encoding",
            "Such as cp1250. UTF-8, UTF-16 and Windows-1252 are detected.",
        ),
        *(
            declare.text(f"{role.upper()}_COLUMN", label, heading)
            for role, label in column_labels().items()
        ),
        declare.field("X_FIELD", "X column of a table of wells", heading, "WELLS"),
        declare.field("Y_FIELD", "Y column of a table of wells", heading, "WELLS"),
    ]


def well_traits() -> list[Parameter]:
    """These are texts, since they may name a column of the results."""
    help = "A field of the wells or a column of the results, or none. By default it is recognised."
    return [
        declare.text("AQUIFER_FIELD", "Field with the aquifers", help),
        declare.text("ROLE_FIELD", "Field with the wells' roles", help),
    ]


def non_detect_fields(of: str) -> list[Parameter]:
    return [
        declare.field(
            "DETECTED_FIELD",
            "Field that marks detections",
            "0, false or no marks a non-detect. By default “detected”, if there is one. A "
            "value such as “<5” is one too.",
            of,
        ),
        declare.field(
            "LIMIT_FIELD",
            "Field of the detection limits",
            "By default “limit”. Where there is none, a non-detect's value is its limit.",
            of,
        ),
    ]
