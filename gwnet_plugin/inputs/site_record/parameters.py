"""The parameters of every algorithm that works on a site's record."""

from __future__ import annotations

from ...job import TABLE, Parameter, Unit, declare


def samples(optional: bool = False) -> Parameter:
    tooltip = (
        "A row for each result, with its well, analyte and date: the samples that “Import lab "
        "results” writes, or any such layer or table."
    )
    return declare.layer("SAMPLES", "Samples", tooltip, TABLE, optional, may_be_empty=False)


def standard_table() -> Parameter:
    tooltip = (
        "A row for each analyte, with its standard and the unit of that standard. “None” for a "
        "standard means that the analyte has none."
    )
    return declare.table("STANDARDS", "Table of standards", tooltip, optional=True)


def standards() -> list[Parameter]:
    tooltip = (
        "For one analyte, in the unit of its results. By default, the standard in the table of "
        "standards, or else the one that the samples carry."
    )
    one = declare.positive("STANDARD", "Standard", tooltip, decimals=9, unit=Unit.CONCENTRATION)
    return [one, standard_table()]


def window() -> list[Parameter]:
    return [
        declare.day("DATE_FROM", "From date", "Results of this day are included."),
        declare.day("DATE_TO", "To date", "Results of this day are included."),
    ]


def choices() -> list[Parameter]:
    analytes = "One name, or several with semicolons between them. By default, all."
    aquifer = (
        "The name of the one to work on. By default each aquifer is worked by itself; * mixes them."
    )
    return [
        declare.text("ANALYTE", "Analytes", analytes),
        declare.text("AQUIFER", "Aquifer", aquifer),
    ]
