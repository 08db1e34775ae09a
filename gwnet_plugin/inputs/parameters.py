"""The parameters that several methods have, under one name."""

from __future__ import annotations

from ..job import Parameter, Unit, declare
from .domain import USUAL_CELLS


def plume_band() -> Parameter:
    tooltip = "If not set, the last time of a raster of times, and otherwise the first band."
    return declare.band("BAND", "Band", tooltip, "CONCENTRATION", None)


def domain() -> Parameter:
    tooltip = "Only cells whose centres lie inside these polygons count."
    return declare.polygons("DOMAIN", "Site boundary", tooltip)


def cell_size(usual: int = USUAL_CELLS) -> Parameter:
    tooltip = (
        "In the unit of the boundary's CRS, or in metres where that is geographic. By default, a "
        f"round size that gives about {usual:,} cells."
    )
    return declare.positive("CELL_SIZE", "Cell size", tooltip, decimals=3, unit=Unit.LENGTH)


def existing_wells(tooltip: str) -> Parameter:
    return declare.points("EXISTING_WELLS", "Existing wells", tooltip, optional=True)


def aquifer() -> Parameter:
    tooltip = (
        "Where the wells are in several, the name of the one to use. By default, the one that "
        "holds the plume; * mixes them."
    )
    return declare.text("AQUIFER", "Aquifer", tooltip)


def aquifer_of_plume() -> Parameter:
    tooltip = (
        "Only the existing wells in this aquifer count. By default, the aquifer that the plume was "
        "mapped in; * counts the wells of all."
    )
    return declare.text("AQUIFER", "Aquifer", tooltip)


def analyte_choice() -> Parameter:
    tooltip = "Where the layer has results of several, the name of the one to use."
    return declare.text("ANALYTE", "Analyte", tooltip)


def new_wells(tooltip: str, default: int | None = None, most: int | None = None) -> Parameter:
    return declare.whole_number("NEW_WELLS", "Number of new wells", tooltip, default, 1, most)


def budget(tooltip: str, default: float | None = None) -> Parameter:
    return declare.not_negative("BUDGET", "Budget", tooltip, default, unit=Unit.COST)


def well_cost(tooltip: str = "", default: float | None = None, endless: bool = False) -> Parameter:
    tooltip = tooltip or "Of a new well, where no cost field says otherwise."
    return declare.not_negative(
        "WELL_COST", "Cost per well", tooltip, default, unit=Unit.COST, endless=endless
    )


def sample_cost(
    tooltip: str = "", default: float | None = None, endless: bool = False
) -> Parameter:
    tooltip = tooltip or "Field work and analysis at one well, once."
    return declare.not_negative(
        "SAMPLE_COST", "Cost per sample", tooltip, default, unit=Unit.COST, endless=endless
    )


def start_date(tooltip: str) -> Parameter:
    return declare.day("START_DATE", "Date of day 0", tooltip)


def thickness(tooltip: str = "", default: float | None = None) -> Parameter:
    tooltip = tooltip or "In the unit of the CRS."
    return declare.positive("THICKNESS", "Aquifer thickness", tooltip, default, unit=Unit.LENGTH)


def porosity(tooltip: str, default: float) -> Parameter:
    return declare.positive(
        "POROSITY", "Effective porosity", tooltip, default, most=1, unit=Unit.FRACTION
    )


def retardation() -> Parameter:
    tooltip = "How many times slower the solute moves than the water."
    return declare.positive("RETARDATION", "Retardation factor", tooltip, 1.0, decimals=2)


def flow_azimuth(required: bool = False) -> Parameter:
    label = "Flow direction (azimuth)"
    tooltip = "Where the water goes, in degrees clockwise from north."
    return declare.number(
        "FLOW_AZIMUTH", label, tooltip, 90.0 if required else None, -360, 360, unit=Unit.DEGREES
    )


def candidates() -> list[Parameter]:
    """Declare the candidate points, and their cost field."""
    places = "New wells go only on these points. Without them, any cell centre in the site will do."
    costs = "What a well costs at each candidate."
    return [
        declare.points(
            "CANDIDATES", "Candidate locations", places, optional=True, may_be_empty=False
        ),
        declare.field("COST_FIELD", "Cost field of the candidates", costs, "CANDIDATES"),
    ]


def exclusions(tooltip: str = "") -> Parameter:
    text = f"No new well goes inside these polygons. {tooltip}".strip()
    return declare.polygons("EXCLUSIONS", "Areas closed to drilling", text, optional=True)


def name_prefix() -> Parameter:
    tooltip = "The rank follows it, as in NW-01."
    return declare.text("NAME_PREFIX", "Prefix of the new wells' names", tooltip, "NW-")


def seed() -> Parameter:
    tooltip = "The same inputs and seed give the same result."
    return declare.not_negative("SEED", "Random seed", tooltip, 0, whole=True, endless=True)


def band_count() -> dict[str, str]:
    """Label the numeric output that lets a model pick the last band."""
    return {"BAND_COUNT": "Number of bands, and so the band of the last time"}
