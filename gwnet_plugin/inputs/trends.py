"""The options of a trend analysis."""

from __future__ import annotations

from ..core.trends.kendall import PValue
from ..core.trends.options import Band, Fit, NonDetects, Seasons, TrendOptions, Ucl
from ..job import Job, Parameter, Unit, declare

_USUAL = TrendOptions()


def seasons() -> Parameter:
    return declare.choice(
        "SEASONS",
        "Seasons",
        "Where results rise and fall with the seasons, compare only those of the same season.",
        declare.options_of(Seasons, ["None", "Half years", "Quarters", "Months"]),
    )


def advanced() -> list[Parameter]:
    return declare.advanced(*_test(), *_line(), *_attainment())


def _test() -> list[Parameter]:
    non_detects = ["Compare only where the order is certain", "Substitute half the limit"]
    p_values = [
        "Exact for few results, and otherwise normal",
        "Always the normal approximation",
        "As in GSI's toolkit, with no correction for ties",
    ]
    return [
        declare.choice(
            "NON_DETECTS",
            "Non-detects",
            "Substitution repeats what other tools do, but takes a falling limit for a trend.",
            declare.options_of(NonDetects, non_detects),
        ),
        declare.choice(
            "P_VALUE",
            "How p is found",
            "It is exact for up to 15 detections, and for up to 40 results with no ties.",
            declare.options_of(PValue, p_values),
        ),
        declare.positive(
            "RECENT_YEARS",
            "Length of the recent record (years)",
            "The end of each record, with at least eight results, is also tested by itself.",
            _USUAL.recent_years,
            decimals=1,
        ),
        declare.number(
            "CONFIDENCE",
            "Confidence level (%)",
            "Of a slope's interval, of each edge of a line's band, and of the upper confidence "
            "limit of a mean. It does not change the classes of trend.",
            100 * _USUAL.confidence,
            least=60,
            most=99.9,
            unit=Unit.PERCENT,
        ),
    ]


def _line() -> list[Parameter]:
    return [
        declare.choice(
            "FIT",
            "Trend line",
            "Least squares takes non-detects at half the limit, and is swayed by outliers.",
            declare.options_of(Fit, ["Theil-Sen, or Akritas-Theil-Sen", "Least squares"]),
        ),
        declare.choice(
            "SCALE",
            "Scale of the line that gives the dates",
            "On the logarithmic scale, a straight line is first-order decay.",
            {"logarithmic": "Logarithmic", "linear": "Linear"},
        ),
        declare.choice(
            "CONFIDENCE_BAND",
            "Band of the line",
            "The band for all dates at once is wider. The Unified Guidance uses it.",
            declare.options_of(Band, ["For any one date", "For all dates at once"]),
        ),
        declare.positive(
            "HORIZON_YEARS",
            "Longest projection (years)",
            "A date that is further than this from a well's last result is not given.",
            _USUAL.horizon_years,
            most=1000,
            decimals=1,
        ),
    ]


def _attainment() -> list[Parameter]:
    limits = [
        "Student's for normal detections, and otherwise Chebyshev's",
        "Student's",
        "Chebyshev's, by Kaplan-Meier",
        "Land's, for a lognormal mean",
        "That of the geometric mean",
    ]
    return [
        declare.choice(
            "UCL",
            "Upper confidence limit for attainment",
            "The geometric mean is lower than the mean, so use it only where a permit says so.",
            declare.options_of(Ucl, limits),
        ),
        declare.whole_number(
            "ATTAINMENT_RESULTS",
            "Results needed for attainment",
            "The last this many are judged. Ask your regulator how many are required.",
            _USUAL.attainment_results,
            least=4,
            most=5000,
        ),
        declare.day(
            "ATTAINMENT_FROM",
            "First date that counts for attainment",
            "Such as the date by which the remedy's effect had ended. By default, any.",
        ),
    ]


def read_options(job: Job) -> TrendOptions:
    return TrendOptions(
        non_detects=job.option(NonDetects, "NON_DETECTS"),
        p_value=job.option(PValue, "P_VALUE"),
        seasons=job.option(Seasons, "SEASONS"),
        fit=job.option(Fit, "FIT"),
        logged=job.text("SCALE") == "logarithmic",
        band=job.option(Band, "CONFIDENCE_BAND"),
        confidence=job.number("CONFIDENCE") / 100,
        recent_years=job.number("RECENT_YEARS"),
        horizon_years=job.number("HORIZON_YEARS"),
        ucl=job.option(Ucl, "UCL"),
        attainment_results=job.integer("ATTAINMENT_RESULTS"),
        attainment_from=job.day("ATTAINMENT_FROM"),
    )
