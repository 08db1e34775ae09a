"""The parameters that several methods have, under one name."""

from __future__ import annotations

from ..core.text import tr
from ..job import parameters as declare
from ..job.parameters import Parameter
from ..job.units import Unit
from .domain import USUAL_CELLS


def plume_band() -> Parameter:
    tooltip = tr("If not set, the last time of a raster of times, and otherwise the first band.")
    return declare.band("BAND", tr("Band"), tooltip, "CONCENTRATION", None)


def domain() -> Parameter:
    tooltip = tr("Only cells whose centres lie inside these polygons count.")
    return declare.layer("DOMAIN", tr("Site boundary"), tooltip, declare.POLYGONS)


def cell_size(usual: int = USUAL_CELLS) -> Parameter:
    tooltip = tr(
        "In the unit of the boundary's CRS, or in metres where that is geographic. By default, a "
        "round size that gives about {count} cells.",
        count=float(usual),
    )
    return declare.positive("CELL_SIZE", tr("Cell size"), tooltip, decimals=3, unit=Unit.LENGTH)


def existing_wells(tooltip: str) -> Parameter:
    return declare.layer(
        "EXISTING_WELLS", tr("Existing wells"), tooltip, declare.POINTS, optional=True
    )


def new_wells(tooltip: str, default: int | None = None, most: int | None = None) -> Parameter:
    return declare.number(
        "NEW_WELLS", tr("Number of new wells"), tooltip, default, 1, most, whole=True
    )


def budget(tooltip: str, default: float | None = None) -> Parameter:
    return declare.number(
        "BUDGET", tr("Budget"), tooltip, default, least=0, decimals=2, unit=Unit.COST
    )


def well_cost(tooltip: str = "", default: float | None = None) -> Parameter:
    tooltip = tooltip or tr("Of a new well, where no cost field says otherwise.")
    return declare.number(
        "WELL_COST", tr("Cost per well"), tooltip, default, least=0, decimals=2, unit=Unit.COST
    )


def sample_cost(tooltip: str = "", default: float | None = None) -> Parameter:
    tooltip = tooltip or tr("Field work and analysis at one well, once.")
    return declare.number(
        "SAMPLE_COST", tr("Cost per sample"), tooltip, default, least=0, decimals=2, unit=Unit.COST
    )


def start_date(tooltip: str) -> Parameter:
    return declare.day("START_DATE", tr("Date of day 0"), tooltip)


def thickness(tooltip: str = "", default: float | None = None) -> Parameter:
    tooltip = tooltip or tr("In the unit of the CRS.")
    return declare.positive(
        "THICKNESS", tr("Aquifer thickness"), tooltip, default, decimals=2, unit=Unit.LENGTH
    )


def porosity(tooltip: str, default: float) -> Parameter:
    return declare.positive(
        "POROSITY",
        tr("Effective porosity"),
        tooltip,
        default,
        most=1,
        decimals=3,
        unit=Unit.FRACTION,
    )


def flow_azimuth(required: bool = False) -> Parameter:
    label = tr("Flow direction (azimuth)")
    tooltip = tr("Where the water goes, in degrees clockwise from north.")
    return declare.number(
        "FLOW_AZIMUTH",
        label,
        tooltip,
        90.0 if required else None,
        -360,
        360,
        decimals=1,
        unit=Unit.DEGREES,
    )


def candidates() -> list[Parameter]:
    """Declare the candidate points, and their cost field."""
    places = tr(
        "New wells go only on these points. Without them, any cell centre in the site will do."
    )
    costs = tr("What a well costs at each candidate.")
    return [
        declare.layer(
            "CANDIDATES",
            tr("Candidate locations"),
            places,
            declare.POINTS,
            optional=True,
            may_be_empty=False,
        ),
        declare.field("COST_FIELD", tr("Cost field of the candidates"), costs, "CANDIDATES"),
    ]


def exclusions(tooltip: str = "") -> Parameter:
    text = f"{tr('No new well goes inside these polygons.')} {tooltip}".strip()
    return declare.layer("EXCLUSIONS", tr("Areas closed to drilling"), text, declare.POLYGONS, True)


def name_prefix() -> Parameter:
    tooltip = tr("The rank follows it, as in NW-01.")
    return declare.text("NAME_PREFIX", tr("Prefix of the new wells' names"), tooltip, "NW-")


def seed() -> Parameter:
    tooltip = tr("The same inputs and seed give the same result.")
    return declare.number("SEED", tr("Random seed"), tooltip, 0, least=0, whole=True)


def band_count() -> dict[str, str]:
    """Label the numeric output that lets a model pick the last band."""
    return {"BAND_COUNT": tr("Number of bands, and so the band of the last time")}
