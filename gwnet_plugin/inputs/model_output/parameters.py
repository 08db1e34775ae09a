"""The parameters that put a MODFLOW or MT3D model on the map."""

from __future__ import annotations

from ...job import Parameter, Unit, declare
from ..analyte import analyte_parameters


def placement() -> list[Parameter]:
    return [
        declare.file(
            "GRID",
            "Grid file",
            "MT3D's CNF file, MODFLOW's DIS file, or the binary GRB file. Without one, "
            "the model's cells are taken to be squares of the cell size.",
            "Grid files (*.cnf *.CNF *.dis *.DIS *.grb)",
            optional=True,
        ),
        declare.not_negative(
            "LAYER",
            "Layer (0 for the maximum over layers)",
            "Counted from 1 at the top.",
            1,
            whole=True,
        ),
        declare.crs(
            "CRS",
            "CRS",
            "The projected CRS of the origin. Without one, the raster is in plain coordinates.",
        ),
        declare.number(
            "ORIGIN_X",
            "X of the lower left corner",
            "By default, as in the grid file, or 0.",
            decimals=3,
            unit=Unit.LENGTH,
        ),
        declare.number(
            "ORIGIN_Y",
            "Y of the lower left corner",
            "By default, as in the grid file, or 0.",
            decimals=3,
            unit=Unit.LENGTH,
        ),
        declare.number(
            "ROTATION",
            "Rotation (degrees anticlockwise)",
            "About the lower left corner, like ANGROT in MODFLOW 6. By default, as in the "
            "grid file, or 0.",
            least=-360,
            most=360,
            decimals=3,
            unit=Unit.DEGREES,
        ),
    ]


def cells_and_units() -> list[Parameter]:
    return [
        declare.positive(
            "CELL_SIZE",
            "Cell size",
            "In the unit of the CRS. By default, the model's smallest cell.",
            decimals=3,
            unit=Unit.LENGTH,
        ),
        declare.choice(
            "LENGTH_UNIT",
            "The model's unit of length",
            "The model is scaled if this differs from the unit of the CRS.",
            {
                "automatic": "As in the grid file, or else the CRS",
                "metres": "Metres",
                "feet": "Feet",
                "centimetres": "Centimetres",
            },
        ),
        declare.number(
            "INACTIVE",
            "Value of inactive cells",
            "Needed only if it is not in the grid file, and is not a usual one such "
            "as -999 or 1e30.",
        ),
    ]


def analyte_and_standard() -> list[Parameter]:
    """A model's files do not say what its concentrations are of."""
    return [
        *analyte_parameters("The unit of the model's values, such as mg/L. Nothing is converted."),
        declare.positive(
            "STANDARD",
            "Standard",
            "The concentration that must not be exceeded, in the model's unit. The raster "
            "carries it to the next algorithm, which finds the plume's edge from it.",
            unit=Unit.CONCENTRATION,
        ),
    ]
