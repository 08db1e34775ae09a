"""How an output should look on a map. A host draws it with its own means."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Union

import numpy as np

from ..core import palette
from ..core.legend import class_breaks
from ..core.table import Table
from ..core.text import number
from .outputs import RasterOutput


@dataclass(frozen=True)
class Markers:
    """Outlined markers of a `size` in millimetres, named by the field `label`.

    They point along the field `azimuth`, if one is named, and are hidden where that is empty.
    """

    colour: str
    shape: str = "circle"
    size: float = 2.6
    label: str = ""
    bold: bool = False
    azimuth: str = ""


@dataclass(frozen=True)
class MarkerKinds:
    """Markers by the value of a field; each kind is a value, its legend, colour and shape.

    Where several features share a point, the field `rank` numbers them from 1. The first stands
    on the point, and its label also has the field `detail`. The rest stand in a row beside it.
    """

    field: str
    kinds: Sequence[tuple[Any, str, str, str]]
    label: str
    size: float = 3.0
    bold: bool = False
    rank: str = ""
    detail: str = ""


@dataclass(frozen=True)
class Polygons:
    """An outline, filled with one of Qt's brush patterns."""

    colour: str
    pattern: str = "no"
    width: float = 0.3


@dataclass(frozen=True)
class PolygonKinds:
    """Polygons by the value of a field; each kind is a value, its legend and its look."""

    field: str
    kinds: Sequence[tuple[Any, str, Polygons]]


@dataclass(frozen=True)
class Graded:
    """Classes between `breaks`. Values up to the first may be left `clear`."""

    breaks: Sequence[float]
    unit: str = ""
    colours: Sequence[str] = palette.CONCENTRATION
    clear: bool = True

    @property
    def legend(self) -> list[str]:
        ends = [number(each) for each in self.breaks]
        between = (f"{low} – {high}" for low, high in zip(ends, ends[1:]))
        spans = [f"≤ {ends[0]}", *between, f"> {ends[-1]}"]
        return [f"{span} {self.unit}".strip() for span in spans]


@dataclass(frozen=True)
class GradedMarkers:
    """Markers coloured by a field whose values run from `least` to `most`, the highest on top."""

    field: str
    classes: Graded
    least: float
    most: float
    label: str


@dataclass(frozen=True)
class Classes:
    """A raster's own classes, with the map showing through the class `clear`."""

    clear: int


@dataclass(frozen=True)
class Depending:
    """One style where a parameter is `given`, and another where it is not."""

    parameter: str
    given: Style
    otherwise: Style


Drawing = Union[Markers, MarkerKinds, Polygons, PolygonKinds, Graded, GradedMarkers, Classes]
Style = Union[Drawing, Depending, Callable[[Any], Drawing]]
"""A drawing, or a function that fits one to the `Table` or the `RasterOutput`."""

NEW_WELLS = Markers(palette.NEW_WELL, size=3.6, label="name", bold=True)
EXISTING_WELLS = Markers(palette.EXISTING_WELL, "square", 2.4, label="name")
SUPPLY_WELLS = Markers(palette.SUPPLY_WELL, "triangle", 3.6, label="name")
SMALL_POINTS = Markers(palette.EXCLUDED, size=1.4)
PROBABILITY = Graded([0.05, 0.25, 0.5, 0.75, 0.95])


def fitted(
    style: Style | None, result: Table | RasterOutput, given: Callable[[str], bool]
) -> Drawing | None:
    if isinstance(style, Depending):
        return fitted(style.given if given(style.parameter) else style.otherwise, result, given)
    return style(result) if callable(style) else style


def samples(label: str = "") -> Markers:
    return Markers(palette.SERIES[2], "diamond", 3.0, label)


def many_wells(table: Table) -> Markers:
    """Draw new wells, with no names where those would crowd the map."""
    return NEW_WELLS if len(table.rows) <= 60 else Markers(palette.NEW_WELL, size=1.8)


def results(label: str = "") -> Style:
    """Colour wells by their field "value", in the unit of their field "unit".

    The values of several analytes share no scale, and get no colours.
    """

    def fit(table: Table) -> GradedMarkers | Markers:
        if (
            any(at.name == "analyte" for at in table.columns)
            and len(set(table.values("analyte"))) > 1
        ):
            return SMALL_POINTS
        values = np.array(table.values("value"), dtype=float)
        classes = Graded(class_breaks(values), table.values("unit")[0] or "")
        return GradedMarkers("value", classes, float(values.min()), float(values.max()), label)

    return fit


def graded(colours: Sequence[str] = palette.CONCENTRATION) -> Style:
    """Colour a raster in classes between round numbers that suit its values."""
    return lambda raster: Graded(class_breaks(raster.legend_values), "", colours, clear=False)


def above_limit(raster: RasterOutput) -> Graded:
    """Colour concentrations, and leave clear what is below the detection limit, if it is known."""
    breaks, limit = class_breaks(raster.legend_values), raster.analyte.detection_limit
    if not limit or limit >= breaks[-1] or limit <= np.nanmin(raster.legend_values):
        return Graded(breaks, clear=False)
    return Graded([float(f"{limit:.3g}"), *(each for each in breaks if each > 1.2 * limit)])


def fading(colours: Sequence[str]) -> Style:
    """Colour a raster that falls to nothing, and leave its faint part clear."""

    def fit(raster: RasterOutput) -> Graded:
        peak = float(np.nanmax(raster.legend_values)) or 1.0
        breaks = {float(f"{share * peak:.1g}") for share in (0.01, 0.03, 0.1, 0.25, 0.6)}
        return Graded(sorted(breaks), "", colours)

    return fit


def diverging(raster: RasterOutput) -> Graded:
    """Colour a raster of differences in classes that mirror each other about 0."""
    sizes = [each for each in class_breaks(np.abs(raster.legend_values)) if each > 0][-4:] or [1.0]
    return Graded([*(-each for each in sizes[::-1]), *sizes], "", palette.DIFFERENCE, clear=False)
