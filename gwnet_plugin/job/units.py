"""The units that a number may be declared in, as the reference and Python's help name them."""

from __future__ import annotations

from enum import Enum


class Unit(Enum):
    """A length is in the unit of the working CRS, and a concentration in that of the data."""

    LENGTH = "length"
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


USUAL_DECIMALS = {Unit.SECONDS: 0, Unit.DEGREES: 1, Unit.PERCENT: 1, Unit.CONCENTRATION_GRADIENT: 9}
USUAL_DECIMALS |= {Unit.LENGTH: 2, Unit.DAYS: 2, Unit.COST: 2, Unit.FRACTION: 3, Unit.FLOW_RATE: 3}
"""The digits that a dialog shows, unless a declaration says otherwise. Any other number has 6."""
