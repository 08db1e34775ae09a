"""The units that a number may be declared in, as the reference and Python's help name them."""

from __future__ import annotations

from enum import Enum


class Unit(Enum):
    """A length is in the unit of the working CRS, and a concentration in that of the data."""

    LENGTH = "length"
    AREA = "length²"
    PER_LENGTH = "1/length"
    VELOCITY = "length/day"
    AREA_RATE = "length²/day"
    FLOW_RATE = "length³/day"
    DAYS = "days"
    SECONDS = "seconds"
    PER_YEAR = "1/year"
    DEGREES = "degrees"
    PERCENT = "%"
    FRACTION = "fraction"
    CONCENTRATION = "concentration"
    TRANSFORMED = "transformed concentration"
    TRANSFORMED_VARIANCE = "transformed concentration²"
    COST_PER_VARIANCE = "cost/transformed concentration²"
    CONCENTRATION_GRADIENT = "concentration/length"
    MASS = "concentration × length³"
    MASS_RATE = "concentration × length³/day"
    COST = "cost"
