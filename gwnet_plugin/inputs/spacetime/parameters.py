"""The parameters that the algorithms on an ensemble have in common."""

from __future__ import annotations

from ...job import Parameter, Unit, declare
from .. import parameters as common


def ensemble() -> Parameter:
    tooltip = (
        "The output of “Simulate an ensemble of plumes” or “Import an ensemble of plumes”, or a "
        "file like it."
    )
    return declare.file("ENSEMBLE", "Ensemble", tooltip, "NetCDF files (*.nc *.nc4)")


def errors() -> list[Parameter]:
    return [
        declare.not_negative(
            "ERROR_SD",
            "Measurement error (standard deviation)",
            "In the unit of concentration, or of its logarithm. 0 is a perfect sample. If not "
            "set, it is 1% of the ensemble's typical standard deviation in the plume.",
            decimals=9,
            unit=Unit.CONCENTRATION,
        ),
        declare.not_negative(
            "RELATIVE_ERROR",
            "Relative measurement error (%)",
            "It adds to the other. If neither is set, it is 10.",
            unit=Unit.PERCENT,
        ),
    ]


def transform() -> list[Parameter]:
    tooltip = (
        "With logarithms, the plume's faint edges count as much as its core, and all "
        "variances are of logarithms."
    )
    options = {"none": "None", "logarithm": "Logarithm"}
    return [declare.choice("TRANSFORM", "Transform", tooltip, options), _floor()]


def update_transform() -> list[Parameter]:
    tooltip = (
        "Fourth roots map both a plume's core and its edge. “Automatic” takes them, unless a "
        "measurement error is given as a standard deviation; then there is no transform."
    )
    options = {
        "none": "None",
        "logarithm": "Logarithm",
        "fourth_root": "Fourth root",
        "automatic": "Automatic",
    }
    return [declare.choice("TRANSFORM", "Transform", tooltip, options, "automatic"), _floor()]


def _floor() -> Parameter:
    tooltip = (
        "Lower values are raised to this, such as the detection limit. By default, a "
        "ten-thousandth of the highest mean."
    )
    return declare.positive(
        "FLOOR", "Floor for logarithms", tooltip, decimals=9, unit=Unit.CONCENTRATION
    )


def start_date() -> Parameter:
    return common.start_date(
        "It turns the ensemble's days into dates, and the dates of samples into days."
    )


def sample_times(of: str) -> list[Parameter]:
    return [
        declare.field(
            "TIME_FIELD",
            "Field of the sampling times",
            "Days, or dates. By default “time”, “date” or “last_date”.",
            of,
        ),
        declare.flag(
            "SKIP_OUTSIDE",
            "Leave out samples outside the ensemble",
            "Otherwise samples outside its area or its period are refused.",
        ),
    ]


def places() -> list[Parameter]:
    return [
        common.existing_wells("Wells that can be sampled with no drilling."),
        common.exclusions(),
    ]


def holdout() -> Parameter:
    tooltip = (
        "These realizations play no part in the design, and test it afterwards. The seed picks "
        "them."
    )
    return declare.not_negative(
        "HOLDOUT",
        "Realizations held out (%)",
        tooltip,
        20.0,
        most=90,
        decimals=0,
        unit=Unit.PERCENT,
    )


def past_samples() -> list[Parameter]:
    return [
        declare.table(
            "PAST_SAMPLES",
            "Samples already taken",
            "Points with a time, such as the samples of “Import lab results” or an earlier "
            "schedule. Their values do not matter.",
            optional=True,
        ),
        *sample_times("PAST_SAMPLES"),
        declare.choice(
            "AIM",
            "Aim",
            "The last two are the paper's field tests, and need the samples already taken.",
            {
                "add": "Add samples",
                "thin": "Find the fewest of the past samples that do as well",
                "replace": "Design a new network that does as well as the past samples",
            },
        ),
        declare.not_negative(
            "TOLERANCE",
            "Variance allowed above that of the past samples (%)",
            "By default 5 to find the fewest, and 0 for a new network.",
            unit=Unit.PERCENT,
        ),
    ]


def periods_and_target() -> list[Parameter]:
    always = "If not set, there is no limit."
    return [
        declare.number("SAMPLE_FROM", "First day on which to sample", always, unit=Unit.DAYS),
        declare.number("SAMPLE_TO", "Last day on which to sample", always, unit=Unit.DAYS),
        declare.polygons(
            "TARGET_AREA",
            "Area where the variance counts",
            "Such as the ground round a supply well. Samples may still be taken outside it.",
            optional=True,
        ),
        declare.number(
            "TARGET_FROM", "First day on which the variance counts", always, unit=Unit.DAYS
        ),
        declare.number(
            "TARGET_TO", "Last day on which the variance counts", always, unit=Unit.DAYS
        ),
        declare.raster(
            "WEIGHTS",
            "Weights",
            "Each cell's variance counts in proportion to this.",
            optional=True,
        ),
        declare.band("BAND", "Band of the weights", "By default the first.", "WEIGHTS"),
    ]
