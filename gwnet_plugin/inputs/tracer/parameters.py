"""The numbers of a tracer test. The defaults are the paper's, in metres, grams and days."""

from __future__ import annotations

from ...core.tracer.experiment import (
    USUAL_PRIOR_SD,
    AquiferParameter,
    ErrorModel,
    OperatingConditions,
    ParameterSet,
)
from ...job import Parameter, Unit, declare
from .. import parameters as common


def operation() -> list[Parameter]:
    usual = OperatingConditions()
    return [
        declare.positive(
            "PUMP_RATE",
            "Pumping rate (volume a day)",
            "Injected, and also extracted. Several wells of one kind share it equally.",
            usual.pump_rate,
            unit=Unit.FLOW_RATE,
        ),
        declare.positive(
            "TRACER_MASS",
            "Tracer mass",
            "Concentration × volume: with metres, grams give mg/L.",
            usual.tracer_mass,
            decimals=3,
            unit=Unit.MASS,
        ),
        declare.positive(
            "INJECTION_TIME",
            "Time to inject the tracer (days)",
            "From day 0.",
            usual.injection_time,
            decimals=3,
            unit=Unit.DAYS,
        ),
        declare.positive(
            "DURATION",
            "Duration (days)",
            "From the start of injection to the last sample.",
            usual.duration,
            unit=Unit.DAYS,
        ),
        declare.whole_number(
            "TIME_COUNT",
            "Number of sampling times",
            "Evenly spaced, the last at the end of the duration. Each is a band.",
            usual.time_count,
            least=1,
            most=1000,
        ),
        common.flow_azimuth(),
        declare.not_negative(
            "GRADIENT",
            "Hydraulic gradient",
            "Of the natural flow, such as 0.005. If not set, the water starts at rest.",
        ),
    ]


def aquifer() -> list[Parameter]:
    usual, guessed = ParameterSet(), "Your guess, which the test will improve."
    return [
        common.thickness(default=OperatingConditions().thickness),
        declare.positive(
            "TRANSMISSIVITY",
            "Transmissivity (length² a day)",
            guessed,
            usual.transmissivity,
            unit=Unit.AREA_RATE,
        ),
        declare.not_negative("STORAGE", "Storage coefficient", guessed, usual.storage, most=1),
        common.porosity(guessed, usual.porosity),
        declare.positive(
            "ALPHA_L",
            "Longitudinal dispersivity",
            guessed,
            usual.alpha_l,
            decimals=3,
            unit=Unit.LENGTH,
        ),
        declare.positive(
            "ALPHA_T",
            "Transverse dispersivity",
            guessed,
            usual.alpha_t,
            decimals=3,
            unit=Unit.LENGTH,
        ),
        declare.positive(
            "RETARDATION", "Retardation factor", guessed, usual.retardation, decimals=2
        ),
        declare.choices(
            "ESTIMATE",
            "Parameters to estimate",
            "The others are taken as known.",
            declare.options_of(AquiferParameter),
            list(declare.options_of(AquiferParameter)),
        ),
    ]


def measurement() -> list[Parameter]:
    return [
        declare.positive(
            "ERROR_SD",
            "Measurement error (standard deviation)",
            "A concentration. With the other defaults, 1 is 1% of that injected.",
            ErrorModel().error_sd,
            decimals=9,
            unit=Unit.CONCENTRATION,
        ),
        declare.not_negative(
            "DETECTION_LIMIT",
            "Detection limit",
            "A sample that is expected below it counts as telling nothing.",
            unit=Unit.CONCENTRATION,
        ),
    ]


def design_details() -> list[Parameter]:
    return [
        declare.table(
            "PARAMETER_SETS",
            "Table of parameter sets",
            "A row for each guess to design for, with the fields T, S, porosity, alpha_l, "
            "alpha_t, R and name. A missing or empty field takes the value above.",
            optional=True,
        ),
        declare.numbers(
            "PARAMETER_WEIGHTS",
            "Weights of the parameters",
            "For the trace: one number for each parameter to estimate, with spaces between. "
            "By default each is the square of its parameter, so that all count by their "
            "relative change.",
        ),
        declare.positive(
            "PRIOR_SD",
            "Uncertainty of the guesses (deviation of ln)",
            "1 means that each guess is good to a factor of about 2.7.",
            USUAL_PRIOR_SD,
            decimals=2,
        ),
        declare.not_negative(
            "RELATIVE_ERROR",
            "Relative measurement error (%)",
            "It adds to the fixed error, as variances do.",
            0.0,
            unit=Unit.PERCENT,
        ),
        declare.positive(
            "PUMP_TIME",
            "Day on which water injection ends",
            "By default it goes on; but in a natural-gradient test it ends with the tracer.",
            decimals=3,
            unit=Unit.DAYS,
            endless=True,
        ),
        declare.field(
            "SAMPLE_COST_FIELD",
            "Sample cost field of the candidates",
            "What one sample costs at each candidate.",
            "CANDIDATES",
        ),
        declare.positive(
            "CANDIDATE_SPACING",
            "Spacing of the grid of candidates",
            "Where no candidates are given. By default, every cell is one.",
            unit=Unit.LENGTH,
        ),
    ]
