"""The parameters and outputs of an ensemble, whether it is simulated or imported."""

from __future__ import annotations

from ...core import palette
from ...job import Parameter, Unit, declare, styles
from .. import parameters as common

USUAL_SOURCE_SPREAD = 0.7
USUAL_AZIMUTH_SPREAD = 12.0
USUAL_CONDUCTIVITY_SPREAD = 0.5


def variation() -> list[Parameter]:
    return [
        declare.not_negative(
            "SILL",
            "Variance of ln K (partial sill)",
            "0.25 is a uniform sand, and 2 a very mixed one. If not set, it is fitted to the "
            "measurements. 0 is no variation, and makes 0 the default of the three spreads.",
        ),
        declare.positive(
            "RANGE",
            "Practical range of ln K",
            "For the exponential model, three times the integral scale. If not set, it is "
            "fitted to the measurements.",
            unit=Unit.LENGTH,
        ),
        declare.points(
            "MEASUREMENTS",
            "Measured conductivities",
            "Every realization takes these values in their cells.",
            optional=True,
        ),
        declare.field(
            "MEASUREMENT_FIELD",
            "Conductivity field",
            "In the unit of the CRS a day. By default, “k”.",
            "MEASUREMENTS",
        ),
        declare.flag(
            "RANDOM_LEAK",
            "Leak at a random place in the sources",
            "Each realization has one source cell, drawn from all of them, with its source's "
            "full strength.",
        ),
    ]


def spreads() -> list[Parameter]:
    """Their defaults depend on other settings, so the reader applies them."""
    return [
        declare.not_negative(
            "SOURCE_SPREAD",
            "Spread of the source strength (standard deviation of ln)",
            f"The given strength is the median. By default {USUAL_SOURCE_SPREAD:g}, a factor of 2, "
            "for a mass rate; and 0 for a concentration, or where the sources vary in time.",
            most=3.0,
            decimals=2,
        ),
        declare.not_negative(
            "AZIMUTH_SPREAD",
            "Spread of the flow direction (standard deviation, degrees)",
            f"By default {USUAL_AZIMUTH_SPREAD:g}. Lines or a raster of heads are never turned.",
            most=90.0,
            decimals=2,
            unit=Unit.DEGREES,
        ),
        declare.not_negative(
            "CONDUCTIVITY_SPREAD",
            "Spread of the mean conductivity (standard deviation of ln)",
            f"By default {USUAL_CONDUCTIVITY_SPREAD:g}, and less the more measurements there are.",
            most=2.0,
            decimals=2,
        ),
    ]


def source_noise() -> list[Parameter]:
    return [
        declare.number(
            "SOURCE_TREND",
            "Trend of ln source strength (a year)",
            "0.7 doubles the sources each year.",
            0.0,
            decimals=3,
            unit=Unit.PER_YEAR,
        ),
        declare.not_negative(
            "SOURCE_VARIANCE",
            "Variance of ln source strength",
            "Each source varies on its own, about a median of its given strength.",
            0.0,
            most=25,
            decimals=3,
        ),
        declare.positive(
            "SOURCE_SCALE",
            "Correlation time of the sources (days)",
            "Over this time, the correlation falls to 1/e.",
            11.0,
            unit=Unit.DAYS,
        ),
    ]


def workers() -> list[Parameter]:
    return [
        declare.not_negative(
            "THREADS",
            "Threads",
            "0 gives one to each core, up to 4. The result is the same.",
            0,
            most=256,
            whole=True,
        ),
        declare.text(
            "SCHEDULER",
            "Address of a Dask scheduler",
            "The realizations then run on its workers, which must be able to import gwnet.",
        ),
    ]


def stride() -> Parameter:
    tooltip = "2 keeps every second row and column, and so a quarter of the values."
    return declare.whole_number("STRIDE", "Store every n-th cell", tooltip, 1, least=1)


def plumes(optional: bool = False) -> Parameter:
    """Declare the ensemble of a job that works on one of its times."""
    tooltip = (
        "Equally likely plumes, such as the ensemble of an estimated plume, or the output of "
        "“Simulate an ensemble of plumes” or “Import an ensemble of plumes”."
    )
    return declare.file("ENSEMBLE", "Ensemble", tooltip, "NetCDF files (*.nc *.nc4)", optional)


def time() -> Parameter:
    tooltip = "Where the ensemble has several times. By default, the last."
    return declare.number("TIME", "Day of the ensemble", tooltip, unit=Unit.DAYS)


def standard() -> Parameter:
    tooltip = "The concentration that marks the plume's edge. By default, the ensemble's own."
    return declare.positive("STANDARD", "Standard", tooltip, decimals=9, unit=Unit.CONCENTRATION)


def outputs() -> list[Parameter]:
    return [
        declare.file_output(
            "OUTPUT", "Ensemble", "A NetCDF file with every realization.", "NetCDF files (*.nc)"
        ),
        declare.raster_output("MEAN", "Mean plume", "A band for each time.", style=styles.graded()),
        declare.raster_output(
            "SD",
            "Standard deviation",
            "A band for each time.",
            style=styles.graded(palette.UNCERTAINTY),
            hidden=True,
        ),
        declare.raster_output(
            "EXCEEDANCE",
            "Chance of exceeding the standard",
            "From 0 to 1, with a band for each time. It is written only if a standard is given.",
            style=styles.PROBABILITY,
            hidden=True,
        ),
        declare.report_output(),
    ]


def numbers() -> dict[str, str]:
    return {
        "REALIZATION_COUNT": "Number of realizations",
        **common.band_count(),
        "MEAN_ERROR": "Sampling error of the mean (%)",
        "SD_ERROR": "Sampling error of the standard deviation (%)",
    }
