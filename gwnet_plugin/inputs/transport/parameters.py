"""The parameters of the flow and transport model, the same in every algorithm."""

from __future__ import annotations

from ...core.text import tr
from ...job import parameters as declare
from ...job.parameters import Parameter
from ...job.units import Unit
from .. import parameters as common

USUAL_CONDUCTIVITY = 10.0


def model(conductivity: float | None = USUAL_CONDUCTIVITY) -> list[Parameter]:
    """What most runs set. Lengths are in the unit of the CRS, and times in days."""
    return [
        declare.layer(
            "SOURCES",
            tr("Sources"),
            tr("Points or polygons where the solute enters."),
            [declare.POINTS, declare.POLYGONS],
        ),
        declare.suggested(
            declare.number(
                "SOURCE_CONCENTRATION",
                tr("Concentration at the sources"),
                tr(
                    "The source's cells are held at this. With no strength given, it is 1, and "
                    "results are relative."
                ),
                least=0,
                unit=Unit.CONCENTRATION,
            ),
            400.0,
        ),
        declare.number(
            "SOURCE_RATE",
            tr("Mass rate of each source, in place of a concentration"),
            tr("Concentration × volume a day: for mg/L and metres, grams a day."),
            least=0,
            unit=Unit.MASS_RATE,
        ),
        declare.positive(
            "DURATION",
            tr("Duration (days)"),
            tr("From clean ground to the last output."),
            3650.0,
            decimals=2,
            unit=Unit.DAYS,
        ),
        declare.suggested(common.flow_azimuth(), 110.0),
        declare.suggested(
            declare.number(
                "GRADIENT",
                tr("Hydraulic gradient"),
                tr(
                    "The fall in head over distance, such as 0.005. With the direction, it fixes "
                    "the heads all round the edge. Or give head lines or a head raster."
                ),
                least=0,
            ),
            0.005,
        ),
        declare.positive(
            "CONDUCTIVITY",
            tr("Hydraulic conductivity (length a day)"),
            tr("In the unit of the CRS a day. 1e-4 m/s is 8.64 m a day.")
            if conductivity
            else tr(
                "The geometric mean, in the unit of the CRS a day. By default that of the "
                "measurements, or else 10."
            ),
            conductivity,
            unit=Unit.VELOCITY,
        ),
        common.thickness(default=10.0),
        common.porosity(tr("A fraction, above 0 and up to 1."), 0.3),
        declare.number(
            "ALPHA_L",
            tr("Longitudinal dispersivity"),
            tr("A length: often a tenth to a hundredth of the plume's."),
            10.0,
            least=0,
            decimals=3,
            unit=Unit.LENGTH,
        ),
        declare.number(
            "ALPHA_T",
            tr("Transverse dispersivity"),
            tr("A length: often a tenth of the longitudinal."),
            1.0,
            least=0,
            decimals=3,
            unit=Unit.LENGTH,
        ),
        declare.number(
            "RETARDATION",
            tr("Retardation factor"),
            tr("How many times slower the solute moves than the water."),
            1.0,
            least=0,
            decimals=2,
        ),
        declare.number(
            "HALF_LIFE",
            tr("Half-life (days)"),
            tr("Of the dissolved and the sorbed solute alike. If not set, or 0, nothing decays."),
            least=0,
            decimals=2,
            unit=Unit.DAYS,
        ),
    ]


def time_count() -> Parameter:
    tooltip = tr("Evenly spaced, the last at the end of the duration. Each is a band.")
    return declare.number(
        "TIME_COUNT", tr("Number of output times"), tooltip, 6, least=1, most=1000, whole=True
    )


def standard() -> Parameter:
    return declare.number(
        "STANDARD",
        tr("Standard"),
        tr("A concentration that marks the plume's edge."),
        unit=Unit.CONCENTRATION,
    )


def model_details() -> list[Parameter]:
    return [*_aquifer(), *_sources(), *_pumping()]


def _aquifer() -> list[Parameter]:
    return [
        declare.raster(
            "CONDUCTIVITY_RASTER",
            tr("Conductivity raster"),
            tr("In place of one conductivity. It must cover the site."),
            optional=True,
        ),
        declare.layer(
            "HEAD_LINES",
            tr("Lines of fixed head"),
            tr(
                "Rivers, drains or contours, in place of a gradient. The rest of the edge is "
                "closed."
            ),
            declare.LINES,
            optional=True,
        ),
        declare.field(
            "HEAD_FIELD", tr("Head field of the lines"), tr("By default, “head”."), "HEAD_LINES"
        ),
        declare.raster(
            "HEAD_RASTER",
            tr("Head raster"),
            tr("In place of a gradient. The flow follows it, with whatever recharge that takes."),
            optional=True,
        ),
        declare.flag(
            "EDGE_ONLY",
            tr("Use the head raster only on the edge"),
            tr("The heads inside are then solved for, which suits a rough raster."),
        ),
        declare.number(
            "RECHARGE",
            tr("Recharge (length a day)"),
            tr("Clean water. 365 mm a year is 0.001 m a day."),
            0.0,
            decimals=8,
            unit=Unit.VELOCITY,
        ),
        declare.number(
            "STORAGE",
            tr("Storage coefficient"),
            tr("Above 0, heads respond to pumping over time, from their steady state without it."),
            0.0,
            least=0,
            most=1,
        ),
        declare.number(
            "DIFFUSION",
            tr("Molecular diffusion (length² a day)"),
            tr("In the pore water."),
            0.0,
            least=0,
            decimals=8,
            unit=Unit.AREA_RATE,
        ),
    ]


def _sources() -> list[Parameter]:
    return [
        declare.number(
            "SOURCE_START",
            tr("Day on which the sources start"),
            tr("Counted from 0."),
            0.0,
            least=0,
            decimals=2,
            unit=Unit.DAYS,
        ),
        declare.number(
            "SOURCE_END",
            tr("Day on which the sources end"),
            tr("If not set, they go on."),
            least=0,
            decimals=2,
            unit=Unit.DAYS,
        ),
        declare.field(
            "CONCENTRATION_FIELD",
            tr("Concentration field of the sources"),
            tr("Each source's own."),
            "SOURCES",
        ),
        declare.field(
            "RATE_FIELD", tr("Mass rate field of the sources"), tr("Each source's own."), "SOURCES"
        ),
        declare.field(
            "START_FIELD",
            tr("Start field of the sources"),
            tr("Each source's own, in days."),
            "SOURCES",
        ),
        declare.field(
            "END_FIELD",
            tr("End field of the sources"),
            tr("Each source's own, in days."),
            "SOURCES",
        ),
    ]


def _pumping() -> list[Parameter]:
    of = "PUMPING_WELLS"
    return [
        declare.layer(
            of,
            tr("Pumping and injection wells"),
            tr("Each acts on its cell."),
            declare.POINTS,
            optional=True,
        ),
        declare.field(
            "PUMP_RATE_FIELD",
            tr("Rate field of those wells"),
            tr("Volume a day: negative to extract and positive to inject. By default, “rate”."),
            of,
        ),
        declare.field(
            "PUMP_START_FIELD", tr("Start field of those wells"), tr("In days. By default, 0."), of
        ),
        declare.field(
            "PUMP_END_FIELD",
            tr("End field of those wells"),
            tr("In days. By default, they go on."),
            of,
        ),
        declare.field(
            "PUMP_CONCENTRATION_FIELD",
            tr("Concentration field of the injected water"),
            tr("By default it is clean."),
            of,
        ),
    ]
