"""The parameters that a calibration adds to those of the model."""

from __future__ import annotations

from ...core.text import tr
from ...core.transport.quantities import Quantity
from ...job import Parameter, Unit, declare
from .. import parameters as common
from ..lab_results.parameters import non_detect_fields


def observations() -> list[Parameter]:
    return [
        *non_detect_fields("INPUT"),
        declare.field(
            "TIME_FIELD",
            "Field of the sampling times",
            "Days, or dates with a start date. By default, all samples are from the last day.",
            "INPUT",
        ),
        common.start_date("It turns the dates of samples into days."),
        declare.points(
            "HEAD_WELLS",
            "Wells with heads",
            "Heads at the end of the duration. They may be the wells with concentrations.",
            optional=True,
        ),
        declare.field(
            "WELL_HEAD_FIELD", "Head field of those wells", "By default, “head”.", "HEAD_WELLS"
        ),
        declare.positive(
            "LOG_ERROR_SD",
            "Error of ln concentration (standard deviation)",
            "0.3 is about 30%. It weighs concentrations against heads.",
            0.3,
            decimals=3,
        ),
        declare.positive(
            "HEAD_SD",
            "Error of a head (standard deviation)",
            "In the unit of the CRS.",
            0.1,
            decimals=3,
            unit=Unit.LENGTH,
        ),
        declare.positive(
            "FLOOR",
            "Floor for logarithms",
            "Added to every concentration. By default a tenth of the smallest, and at least a "
            "ten-thousandth of the largest.",
            unit=Unit.CONCENTRATION,
        ),
    ]


def heterogeneity() -> list[Parameter]:
    return [
        declare.not_negative(
            "SILL",
            "Variance of ln K that the model lacks",
            "It widens the intervals, and leaves the fit alone. By default it is judged from "
            "the misfit. 0 is a uniform aquifer.",
            endless=True,
        ),
        declare.positive(
            "RANGE",
            "Practical range of ln K",
            "For the same purpose. By default, 0.4 of the site's side.",
            unit=Unit.LENGTH,
        ),
    ]


def bounds() -> list[Parameter]:
    tooltip = (
        "By default a factor of 10 from the first guess; 100 for the half-life, 10,000 for the "
        "source, and 90° for the direction."
    )
    # A source's strength is a concentration or a mass rate.
    units = {
        Quantity.CONDUCTIVITY: Unit.VELOCITY,
        Quantity.FLOW_AZIMUTH: Unit.DEGREES,
        Quantity.ALPHA_L: Unit.LENGTH,
        Quantity.ALPHA_T: Unit.LENGTH,
        Quantity.HALF_LIFE: Unit.DAYS,
    }
    return [
        declare.number(f"{end}_{each.name}", label, tooltip, decimals=6, unit=units.get(each))
        for each in Quantity
        for end, label in (
            ("MIN", tr("{name}: lower bound", name=each.label)),
            ("MAX", tr("{name}: upper bound", name=each.label)),
        )
    ]
