"""The example site: an invented landfill, leaking 1,4-dioxane towards a village's supply wells.

Nothing here was measured. The plume is a formula: Gaussian across a bending flow line, widening and
fading downgradient, with a side lobe along a buried channel.
"""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date

import numpy as np

from .analyte import Analyte
from .grid import Grid

EPSG = 32616
SOUTH_WEST = np.array([612_000.0, 4_455_000.0])
REPORTING_LIMIT = 2.0
DIOXANE = Analyte("1,4-dioxane", "µg/L", 5.0, REPORTING_LIMIT)
"""The standard is as invented as the site."""

AGE = 3650.0
"""Days from the start of the leak to the survey."""

_BOUNDARY = [
    (60, 760), (150, 1090), (620, 1150), (1130, 1080), (1640, 900), (1760, 520),
    (1690, 120), (1180, 60), (700, 230), (260, 420),
]  # fmt: skip
_LANDFILL = [(170, 800), (210, 985), (385, 975), (400, 860), (345, 765)]
_SOURCE = [(270, 840), (280, 910), (330, 905), (320, 835)]
_PLOT = [(994, 394), (994, 406), (1010, 406), (1010, 394)]
_TEST_WELLS = [(1000, 400), (1004, 400)]
_POND = [(880, 640), (905, 700), (975, 715), (1030, 670), (1010, 605), (930, 595)]
_BUILDINGS = {
    "Transfer station": (520, 770, 110, 70),
    "Workshop": (470, 1000, 70, 45),
    "Grain store": (1190, 560, 120, 75),
    "Farm": (1330, 760, 80, 55),
    "School": (1480, 330, 95, 60),
    "Houses": (1560, 470, 60, 120),
}
MONITORING = [(130, 900), (425, 880), (410, 740), (700, 930), (760, 560), (1110, 800), (1290, 300)]
_SUPPLY = [(1650, 250), (1690, 400), (1600, 690)]
_SEASONS = [(0.2, 108, 0.0051), (0.5, 105, 0.0054), (-0.4, 115, 0.0047), (-0.3, 112, 0.0048)]
"""The rise of the water table in each quarter, the azimuth of flow and the gradient."""


@dataclass(frozen=True, eq=False)
class ExampleSite:
    """Polygons are rings of points; concentrations are in µg/L."""

    grid: Grid
    concentration: np.ndarray
    boundary: np.ndarray
    exclusions: dict[str, np.ndarray]
    existing_wells: np.ndarray
    supply_wells: np.ndarray
    candidates: np.ndarray
    costs: np.ndarray
    survey: np.ndarray
    survey_values: np.ndarray
    source: np.ndarray
    test_plot: np.ndarray
    test_wells: np.ndarray
    """The injection well of a tracer test, and the extraction well."""


def example_site() -> ExampleSite:
    grid = Grid.north_up(SOUTH_WEST[0], SOUTH_WEST[1] + 1200, 25.0, (48, 72))
    plume = _plume(*(grid.centres(np.arange(grid.size)) - SOUTH_WEST).T).reshape(grid.shape)
    exclusions = {"Landfill": np.array(_LANDFILL), "Pond": np.array(_POND)}
    for name, (west, south, width, height) in _BUILDINGS.items():
        corners = np.array([(0, 0), (0, height), (width, height), (width, 0)])
        exclusions[name] = corners + np.array([west, south])
    # Drilling pads along the field tracks. The aquifer deepens to the east, and so does the bill.
    easting, across = (
        each.ravel() for each in np.meshgrid(np.arange(450, 1500, 90), np.arange(-2, 3))
    )
    pads = np.column_stack([easting + 15 * across, _axis(easting) + 85 * across]).round()
    # A direct-push survey: lines across the plume, a little ragged, as they are in the field.
    line, step = (
        each.ravel() for each in np.meshgrid(np.arange(180, 1650, 180), np.arange(-3, 3) + 0.5)
    )
    survey = np.column_stack(
        [line + 35 * np.sin(7 * step + line), _axis(line) + step * (65 + line / 25)]
    ).round()
    survey[:, 1] = np.maximum(survey[:, 1], 140)  # Within the southern boundary.
    return ExampleSite(
        grid=grid,
        concentration=plume.astype(np.float32),
        boundary=_BOUNDARY + SOUTH_WEST,
        exclusions={name: ring + SOUTH_WEST for name, ring in exclusions.items()},
        existing_wells=MONITORING + SOUTH_WEST,
        supply_wells=_SUPPLY + SOUTH_WEST,
        candidates=pads + SOUTH_WEST,
        costs=np.round(6000 + 5.0 * easting + 900 * np.abs(across), -2),
        survey=survey + SOUTH_WEST,
        survey_values=np.maximum(_plume(*survey.T), REPORTING_LIMIT / 2),
        source=_SOURCE + SOUTH_WEST,
        test_plot=_PLOT + SOUTH_WEST,
        test_wells=_TEST_WELLS + SOUTH_WEST,
    )


def results_of_last_year() -> np.ndarray:
    """Return 1,4-dioxane at the monitoring wells, with a row for each quarter."""
    return np.outer((0.8, 0.9, 0.85, 1.0), _plume(*np.transpose(MONITORING)))


def lab_file() -> str:
    """Write a year of results for the monitoring wells, as a laboratory's CSV file."""
    rows = ["Well,Sample Date,Analyte,Result,Units"]
    for quarter, values in enumerate(results_of_last_year()):
        for well, value in enumerate(values, start=1):
            sample = f"MW-{well},2024-{3 * quarter + 2:02}-15"
            dioxane = f"{value:.1f}" if value >= REPORTING_LIMIT else f"<{REPORTING_LIMIT:g}"
            rows += [
                f'{sample},"1,4-Dioxane",{dioxane},ug/L',
                f"{sample},Chloride,{24 + well + 1.7 * value:.0f},mg/L",
            ]
    return "\n".join(rows) + "\n"


def water_levels() -> dict[date, np.ndarray]:
    """Return each quarter's water levels at the monitoring wells."""
    places = np.array(MONITORING)
    return {date(2024, 3 * at + 2, 15): water_table(places, at).round(2) for at in range(4)}


def water_table(places: np.ndarray, quarter: int) -> np.ndarray:
    """Return the levels that are read at some places, in metres above a datum.

    The water table falls towards the village, and swings a few degrees with the seasons.
    """
    easting, northing = places.T - np.array([[800], [700]])
    rise, azimuth, gradient = _SEASONS[quarter]
    along = easting * np.sin(np.radians(azimuth)) + northing * np.cos(np.radians(azimuth))
    return 248 + rise - gradient * along + 0.02 * np.sin(5 * np.arange(len(along)) + 2 * quarter)


def survey_file() -> str:
    """Write the survey as a laboratory's CSV file."""
    rows = ["Well,Sample Date,Analyte,Result,Units"]
    for well, value in enumerate(example_site().survey_values, start=1):
        result = f"{value:.1f}" if value >= REPORTING_LIMIT else f"<{REPORTING_LIMIT:g}"
        rows.append(f'DP-{well},2024-11-15,"1,4-Dioxane",{result},ug/L')
    return "\n".join(rows) + "\n"


def _axis(easting: np.ndarray) -> np.ndarray:
    return 880 - 0.36 * (easting - 280) + 45 * np.sin((easting - 280) / 190)


def _plume(easting: np.ndarray, northing: np.ndarray) -> np.ndarray:
    plume = plume_formula(easting, northing)
    return np.where(plume >= REPORTING_LIMIT, plume.round(1), 0.0)


def plume_formula(easting: np.ndarray, northing: np.ndarray) -> np.ndarray:
    travelled = np.maximum(easting - 300, 0)
    width = np.sqrt(42**2 + 11 * travelled)
    onset = np.exp(-0.5 * (np.minimum(easting - 300, 0) / 38) ** 2)
    fading = np.exp(-travelled / 900 - (travelled / 1020) ** 6)
    offset = northing - _axis(easting)
    main = 420 * onset * fading * 42 / width * np.exp(-0.5 * (offset / width) ** 2)
    channel = np.exp(
        -0.5 * ((offset + 0.42 * travelled) / 45) ** 2 - ((travelled - 480) / 230) ** 2
    )
    patchiness = 1 + 0.18 * np.sin(easting / 67 + 1) * np.sin(northing / 53 + easting / 140)
    return (main + 38 * channel) * patchiness
