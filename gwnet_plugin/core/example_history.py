"""Ten years of quarterly monitoring at the example site, which end with its plume as it is mapped.

The landfill's leak is fading, so 1,4-dioxane falls near it, while the toe of that plume still
advances. Trichloroethene is held back by the aquifer and degrades, so its short plume shrinks.
"""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np

from . import example
from .analyte import Analyte
from .site_record import Role

TCE = Analyte("Trichloroethene", "µg/L", 5.0, 0.5)
AQUIFER = "Sand"
STANDARDS = [(example.DIOXANE.name, 5.0, "µg/L"), (TCE.name, 0.005, "mg/L")]

_FIRST_YEAR, _ROUNDS = 2015, 40
_ADDED = [
    (415, 815, Role.SOURCE, 2015), (435, 850, Role.SOURCE, 2015), (480, 845, Role.PLUME, 2015),
    (570, 860, Role.PLUME, 2015), (585, 850, Role.PLUME, 2015), (690, 770, Role.PLUME, 2015),
    (705, 755, Role.PLUME, 2015), (850, 680, Role.PLUME, 2015), (860, 700, Role.PLUME, 2015),
    (1060, 560, Role.PLUME, 2015), (1075, 545, Role.PLUME, 2015), (1200, 500, Role.PLUME, 2015),
    (1390, 465, Role.SENTINEL, 2015), (600, 1060, Role.COMPLIANCE, 2015),
    (760, 300, Role.COMPLIANCE, 2015), (150, 700, Role.BACKGROUND, 2015),
    (640, 640, Role.PLUME, 2017), (930, 820, Role.PLUME, 2017), (960, 470, Role.PLUME, 2017),
    (1310, 480, Role.PLUME, 2019), (1270, 690, Role.PLUME, 2019),
    (1590, 290, Role.SENTINEL, 2021), (1640, 440, Role.SENTINEL, 2021),
    (1530, 660, Role.SENTINEL, 2021),
]  # fmt: skip
"""The wells besides the seven that the site starts with: place, role and first year."""
_FIRST_ROLES = [Role.BACKGROUND, Role.SOURCE, *[Role.PLUME] * 5]


class Result(NamedTuple):
    """`value` is the limit of a non-detect. `line` is its line in the laboratory's file."""

    well: int
    analyte: Analyte
    day: date
    value: float
    detected: bool
    round: int
    line: int


class History(NamedTuple):
    """`levels` has the well, the day and the water level of each visit."""

    names: list[str]
    points: np.ndarray
    roles: list[Role]
    results: list[Result]
    levels: list[tuple[int, date, float]]

    def lab_file(self) -> str:
        rows = ["Well,Sample Date,Analyte,Result,Units"]
        rows += [
            f'{self.names[at.well]},{at.day},"{at.analyte.name}",'
            f"{'' if at.detected else '<'}{at.value:g},ug/L"
            for at in self.results
        ]
        rows += [
            f"{self.names[well]},{day},Water level,{at:.2f},m" for well, day, at in self.levels
        ]
        return "\n".join(rows) + "\n"


def true_concentrations(places: np.ndarray, years_ago: float) -> tuple[np.ndarray, np.ndarray]:
    """Return 1,4-dioxane and trichloroethene at some places, given from the site's corner."""
    easting, northing = places.T
    travelled = np.maximum(easting - 300, 0)
    now = example.plume_formula(easting, northing)
    leak = np.exp(0.12 * years_ago * np.exp(-((travelled / 210) ** 2)))
    toe = np.exp((travelled / 1020) ** 12 - (travelled / (1020 - 14 * years_ago)) ** 12)
    reach = np.where(easting > 300, 300, 80)
    return now * leak * toe, 0.35 * now * np.exp(0.16 * years_ago - ((easting - 300) / reach) ** 2)


def history() -> History:
    places = np.array([*example.MONITORING, *(each[:2] for each in _ADDED)], dtype=float)
    first_years = [_FIRST_YEAR] * len(_FIRST_ROLES) + [each[3] for each in _ADDED]
    names = [f"MW-{well + 1}" for well in range(len(places))]
    roles = [*_FIRST_ROLES, *(each[2] for each in _ADDED)]
    made = History(names, places + example.SOUTH_WEST, roles, [], [])
    for number, start, measured, levels in _rounds(places):
        limits = (5.0, 2.0) if start.year < 2018 else (example.REPORTING_LIMIT, 0.5)
        for well in (at for at, year in enumerate(first_years) if year <= start.year):
            day = start + timedelta(well // 12)
            made.levels.append((well, day, float(levels[well])))
            for analyte, values, limit in zip((example.DIOXANE, TCE), measured, limits):
                value, line = round(float(values[well]), 1), len(made.results) + 2
                result = Result(well, analyte, day, max(value, limit), value >= limit, number, line)
                made.results.append(result)
    return made


def _rounds(places: np.ndarray) -> Iterator[tuple[int, date, np.ndarray, np.ndarray]]:
    """Yield each round's number, its first day, its results by analyte, and its water levels."""
    # This generator's numbers are the same in every release of numpy.
    noise = np.random.RandomState(4).standard_normal((_ROUNDS, 2, len(places)))
    first = len(_FIRST_ROLES)
    for turn in range(_ROUNDS):
        year, quarter = divmod(turn, 4)
        true = np.array(true_concentrations(places, (_ROUNDS - 1 - turn) / 4))
        measured = true * np.exp(0.18 * noise[turn])
        if turn >= _ROUNDS - 4:
            measured[0, :first] = example.results_of_last_year()[quarter]
        drought = 0.3 * np.sin(1.1 * (_ROUNDS // 4 - 1 - year))
        levels = (example.water_table(places, quarter) + drought).round(2)
        yield turn + 1, date(_FIRST_YEAR + year, 3 * quarter + 2, 15), measured, levels
