"""The parameters and outputs of estimating a plume."""

from __future__ import annotations

from ...core import palette
from ...core.table import Table
from ...core.text import tr
from ...job import POINTS, POLYGONS, Parameter, Unit, declare, styles
from .. import parameters as common


def standard() -> Parameter:
    tooltip = "In the unit of the field. By default, the standard that the wells carry."
    return declare.positive("STANDARD", "Standard", tooltip, unit=Unit.CONCENTRATION)


def sources() -> Parameter:
    tooltip = "Points or polygons where the contaminant is known or suspected to have entered."
    return declare.layer("SOURCES", "Sources", tooltip, (POINTS, POLYGONS), optional=True)


def thickness() -> Parameter:
    return common.thickness(
        "For the mass only: the thickness that the plume fills, in the unit of the CRS. If not "
        "set, the mass is that in one unit of thickness."
    )


def unit() -> Parameter:
    tooltip = "Such as µg/L, for wells that carry none. With it, the mass is in kilograms."
    return declare.text("UNIT", "Unit of concentration", tooltip)


def realizations() -> Parameter:
    tooltip = "The number of equally likely plumes. More give smoother maps, and a larger file."
    return declare.whole_number("REALIZATIONS", "Realizations", tooltip, 300, 20, 5000)


def kriging_instead() -> list[Parameter]:
    return [
        declare.choice(
            "KRIGING",
            "Krige instead",
            "For a model that must give a map from any wells. Kriging gives no intervals, mass, "
            "contour or ensemble.",
            {
                "never": "Never",
                "if_needed": "Where no estimate can be made",
                "always": "Always",
            },
        ),
        declare.number(
            "KRIGING_BACKGROUND",
            "Background concentration of the kriging",
            "If set, the plume is kriged, and returns to this far from the wells.",
            unit=Unit.CONCENTRATION,
        ),
    ]


def outputs() -> list[Parameter]:
    return [
        declare.raster_output(
            "OUTPUT",
            "Estimated plume",
            "The median of the plumes, in the unit of the field.",
            style=styles.above_limit,
        ),
        declare.raster_output(
            "EXCEEDANCE",
            "Probability of exceeding the standard",
            "From 0 to 1. It is written only if a standard is given.",
            style=styles.PROBABILITY,
            hidden=True,
        ),
        declare.raster_output(
            "LOWER",
            "Lower estimate (5%)",
            "At each cell, 5% of the plumes are below this.",
            style=styles.above_limit,
            hidden=True,
        ),
        declare.raster_output(
            "UPPER",
            "Upper estimate (95%)",
            "At each cell, 95% of the plumes are below this.",
            style=styles.above_limit,
            hidden=True,
        ),
        declare.polygons_output(
            "CONTOUR",
            "Contour at the standard",
            "The area that is estimated above the standard, and the band of doubt, in which the "
            "probability of exceeding is from 5% to 95%.",
            style=_zones,
        ),
        declare.file_output(
            "ENSEMBLE", "Ensemble", "A NetCDF file with every realization.", "NetCDF files (*.nc)"
        ),
        declare.report_output(),
    ]


def _zones(_: Table) -> styles.PolygonKinds:
    kinds = [
        ("above", tr("Estimated above the standard"), styles.Polygons(palette.INK, width=0.7)),
        ("doubt", tr("Band of doubt"), styles.Polygons(palette.ACCENT, "b_diagonal", 0.15)),
    ]
    return styles.PolygonKinds("zone", kinds)
