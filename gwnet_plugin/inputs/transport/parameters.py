"""The parameters of the flow and transport model, the same in every algorithm."""

from __future__ import annotations

from ...job import Parameter, Unit, declare
from .. import parameters as common

USUAL_CONDUCTIVITY = 10.0


def model(conductivity: float | None = USUAL_CONDUCTIVITY) -> list[Parameter]:
    """What most runs set. Lengths are in the unit of the CRS, and times in days."""
    return [
        declare.layer(
            "SOURCES",
            "Sources",
            "Points or polygons where the solute enters.",
            [declare.POINTS, declare.POLYGONS],
        ),
        declare.suggested(
            declare.not_negative(
                "SOURCE_CONCENTRATION",
                "Concentration at the sources",
                "The source's cells are held at this. With no strength given, it is 1, and "
                "results are relative.",
                unit=Unit.CONCENTRATION,
            ),
            400.0,
        ),
        declare.not_negative(
            "SOURCE_RATE",
            "Mass rate of each source, in place of a concentration",
            "Concentration × volume a day: for mg/L and metres, grams a day.",
            unit=Unit.MASS_RATE,
        ),
        declare.positive(
            "DURATION",
            "Duration (days)",
            "From clean ground to the last output.",
            3650.0,
            unit=Unit.DAYS,
        ),
        declare.suggested(common.flow_azimuth(), 110.0),
        declare.suggested(
            declare.not_negative(
                "GRADIENT",
                "Hydraulic gradient",
                "The fall in head over distance, such as 0.005. With the direction, it fixes "
                "the heads all round the edge. Or give head lines or a head raster.",
            ),
            0.005,
        ),
        declare.positive(
            "CONDUCTIVITY",
            "Hydraulic conductivity (length a day)",
            "In the unit of the CRS a day. 1e-4 m/s is 8.64 m a day."
            if conductivity
            else (
                "The geometric mean, in the unit of the CRS a day. By default that of the "
                "measurements, or else 10."
            ),
            conductivity,
            unit=Unit.VELOCITY,
        ),
        common.thickness(default=10.0),
        common.porosity("A fraction, above 0 and up to 1.", 0.3),
        declare.not_negative(
            "ALPHA_L",
            "Longitudinal dispersivity",
            "A length: often a tenth to a hundredth of the plume's.",
            10.0,
            decimals=3,
            unit=Unit.LENGTH,
        ),
        declare.not_negative(
            "ALPHA_T",
            "Transverse dispersivity",
            "A length: often a tenth of the longitudinal.",
            1.0,
            decimals=3,
            unit=Unit.LENGTH,
        ),
        common.retardation(),
        declare.not_negative(
            "HALF_LIFE",
            "Half-life (days)",
            "Of the dissolved and the sorbed solute alike. If not set, or 0, nothing decays.",
            unit=Unit.DAYS,
            endless=True,
        ),
    ]


def time_count() -> Parameter:
    tooltip = "Evenly spaced, the last at the end of the duration. Each is a band."
    return declare.whole_number(
        "TIME_COUNT", "Number of output times", tooltip, 6, least=1, most=1000
    )


def standard() -> Parameter:
    return declare.number(
        "STANDARD",
        "Standard",
        "A concentration that marks the plume's edge.",
        unit=Unit.CONCENTRATION,
    )


def model_details() -> list[Parameter]:
    return [*_aquifer(), *_sources(), *_pumping()]


def _aquifer() -> list[Parameter]:
    return [
        declare.raster(
            "CONDUCTIVITY_RASTER",
            "Conductivity raster",
            "In place of one conductivity. It must cover the site.",
            optional=True,
        ),
        declare.layer(
            "HEAD_LINES",
            "Lines of fixed head",
            "Rivers, drains or contours, in place of a gradient. The rest of the edge is closed.",
            declare.LINES,
            optional=True,
        ),
        declare.field("HEAD_FIELD", "Head field of the lines", "By default, “head”.", "HEAD_LINES"),
        declare.raster(
            "HEAD_RASTER",
            "Head raster",
            "In place of a gradient. The flow follows it, with whatever recharge that takes.",
            optional=True,
        ),
        declare.flag(
            "EDGE_ONLY",
            "Use the head raster only on the edge",
            "The heads inside are then solved for, which suits a rough raster.",
        ),
        declare.number(
            "RECHARGE",
            "Recharge (length a day)",
            "Clean water. 365 mm a year is 0.001 m a day.",
            0.0,
            decimals=8,
            unit=Unit.VELOCITY,
        ),
        declare.not_negative(
            "STORAGE",
            "Storage coefficient",
            "Above 0, heads respond to pumping over time, from their steady state without it.",
            0.0,
            most=1,
        ),
        declare.not_negative(
            "DIFFUSION",
            "Molecular diffusion (length² a day)",
            "In the pore water.",
            0.0,
            decimals=8,
            unit=Unit.AREA_RATE,
        ),
    ]


def _sources() -> list[Parameter]:
    return [
        declare.not_negative(
            "SOURCE_START",
            "Day on which the sources start",
            "Counted from 0.",
            0.0,
            unit=Unit.DAYS,
            endless=True,
        ),
        declare.not_negative(
            "SOURCE_END",
            "Day on which the sources end",
            "If not set, they go on.",
            unit=Unit.DAYS,
            endless=True,
        ),
        declare.field(
            "CONCENTRATION_FIELD",
            "Concentration field of the sources",
            "Each source's own.",
            "SOURCES",
        ),
        declare.field(
            "RATE_FIELD", "Mass rate field of the sources", "Each source's own.", "SOURCES"
        ),
        declare.field(
            "START_FIELD", "Start field of the sources", "Each source's own, in days.", "SOURCES"
        ),
        declare.field(
            "END_FIELD", "End field of the sources", "Each source's own, in days.", "SOURCES"
        ),
    ]


def _pumping() -> list[Parameter]:
    of = "PUMPING_WELLS"
    return [
        declare.points(of, "Pumping and injection wells", "Each acts on its cell.", optional=True),
        declare.field(
            "PUMP_RATE_FIELD",
            "Rate field of those wells",
            "Volume a day: negative to extract and positive to inject. By default, “rate”.",
            of,
        ),
        declare.field(
            "PUMP_START_FIELD", "Start field of those wells", "In days. By default, 0.", of
        ),
        declare.field(
            "PUMP_END_FIELD", "End field of those wells", "In days. By default, they go on.", of
        ),
        declare.field(
            "PUMP_CONCENTRATION_FIELD",
            "Concentration field of the injected water",
            "By default it is clean.",
            of,
        ),
    ]
