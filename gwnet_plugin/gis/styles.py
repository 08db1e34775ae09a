"""How output layers look when QGIS loads them. Styles run on the main thread, after the work."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from datetime import date
from typing import Any

import numpy as np
from qgis import core
from qgis.PyQt.QtGui import QColor

from ..core import palette
from ..core.legend import class_breaks
from ..core.text import number
from . import compat

Style = Callable[[Any], None]


def markers(
    colour: str, shape: str = "circle", size: float = 2.6, label: str = "", bold: bool = False
) -> Style:
    """Draw points as outlined markers, named by the field `label`."""

    def style(layer: Any) -> None:
        look = {
            "name": shape,
            "color": colour,
            "size": str(size),
            "outline_color": palette.INK,
            "outline_width": "0.3",
        }
        layer.setRenderer(core.QgsSingleSymbolRenderer(core.QgsMarkerSymbol.createSimple(look)))
        if label:
            _label(layer, label, size / 2 + 0.3, bold)

    return style


NEW_WELLS = markers(palette.NEW_WELL, size=3.6, label="name", bold=True)
EXISTING_WELLS = markers(palette.EXISTING_WELL, "square", 2.4, label="name")
SUPPLY_WELLS = markers(palette.SUPPLY_WELL, "triangle", 3.6, label="name")


SMALL_POINTS = markers(palette.EXCLUDED, size=1.4)


def grid_wells(count: int) -> Style:
    """Draw new wells, with no names where those would crowd the map."""
    return NEW_WELLS if count <= 60 else markers(palette.NEW_WELL, size=1.8)


def schedule(start: date | None, times: np.ndarray, label: str = "rank") -> Style:
    """Show each sample in the temporal controller from its day until the next round's.

    Without a start date, day 0 is 1 January 2000.
    """
    origin, shown = (
        start or date(2000, 1, 1),
        float(np.diff(times).min()) if len(times) > 1 else 1.0,
    )

    def moment(later: float) -> str:
        first = f"make_datetime({origin.year}, {origin.month}, {origin.day}, 0, 0, 0)"
        return f'{first} + make_interval(days := "time" + {later!r})'

    def style(layer: Any) -> None:
        markers(palette.SERIES[2], "diamond", 3.0, label)(layer)
        timing = layer.temporalProperties()
        timing.setMode(compat.TIMED_BY_EXPRESSIONS)
        timing.setStartExpression(moment(0.0))
        timing.setEndExpression(moment(0.999 * shown))
        timing.setIsActive(True)

    return style


def marker_kinds(field: str, kinds: Sequence[tuple[Any, str, str, str]], label: str) -> Style:
    """Draw points by the value of a field; each kind is a value, its legend, colour and shape."""

    def style(layer: Any) -> None:
        categories = []
        for value, legend, colour, shape in kinds:
            markers(colour, shape, 3.0, label)(layer)
            categories.append(
                core.QgsRendererCategory(value, layer.renderer().symbol().clone(), legend)
            )
        layer.setRenderer(core.QgsCategorizedSymbolRenderer(field, categories))

    return style


def graded_markers(field: str, values: np.ndarray, unit: str, label: str) -> Style:
    """Colour points by a field, in classes between round numbers, the highest on top."""
    classes = _classes(class_breaks(values), unit, palette.CONCENTRATION)

    def style(layer: Any) -> None:
        markers(palette.INK, size=3.2, label=label)(layer)
        ranges, low = [], -np.inf
        for high, colour, text in classes:
            symbol = layer.renderer().symbol().clone()
            symbol.setColor(colour)
            ranges.append(
                core.QgsRendererRange(
                    max(low, min(values.min(), high)),
                    min(high, max(values.max(), low)),
                    symbol,
                    text,
                )
            )
            low = high
        renderer = core.QgsGraduatedSymbolRenderer(field, ranges)
        renderer.setOrderBy(
            core.QgsFeatureRequest.OrderBy([core.QgsFeatureRequest.OrderByClause(field)])
        )
        renderer.setOrderByEnabled(True)
        layer.setRenderer(renderer)

    return style


def _label(layer: Any, field: str, distance: float, bold: bool) -> None:
    halo = core.QgsTextBufferSettings()
    halo.setEnabled(True)
    halo.setSize(0.7)
    text = core.QgsTextFormat()
    font = text.font()
    font.setBold(bold)
    text.setFont(font)
    text.setSize(9 if bold else 8)
    text.setColor(QColor(palette.INK))
    text.setBuffer(halo)
    settings = core.QgsPalLayerSettings()
    settings.fieldName, settings.dist = field, distance
    settings.setFormat(text)
    layer.setLabeling(core.QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)


def polygons(colour: str, pattern: str = "no", width: float = 0.3) -> Style:
    """Draw polygons as an outline, filled with one of Qt's brush patterns."""

    def style(layer: Any) -> None:
        look = {
            "color": colour,
            "style": pattern,
            "outline_color": colour,
            "outline_width": str(width),
        }
        layer.setRenderer(core.QgsSingleSymbolRenderer(core.QgsFillSymbol.createSimple(look)))

    return style


def classes(legend: Sequence[tuple[str, str]], clear: int) -> Style:
    """Colour a raster of classes by `legend`, letting the map show through the class `clear`."""

    def style(layer: Any) -> None:
        entries = []
        for value, (label, name) in enumerate(legend):
            colour = QColor(name)
            colour.setAlpha(110 if value == clear else 255)
            entries.append(core.QgsPalettedRasterRenderer.Class(value, colour, label))
        layer.setRenderer(core.QgsPalettedRasterRenderer(layer.dataProvider(), 1, entries))

    return style


def _ramp(colours: Sequence[str]) -> Any:
    stops = [
        core.QgsGradientStop(place / (len(colours) - 1), QColor(name))
        for place, name in enumerate(colours)
    ]
    return core.QgsGradientColorRamp(stops[0].color, stops[-1].color, False, stops[1:-1])


def _classes(
    breaks: Sequence[float], unit: str, colours: Sequence[str]
) -> list[tuple[float, QColor, str]]:
    """Return the top, the colour and the legend of each class."""
    ends, ramp = [number(each) for each in breaks], _ramp(colours)
    spans = [
        f"≤ {ends[0]}",
        *(f"{low} – {high}" for low, high in zip(ends, ends[1:])),
        f"> {ends[-1]}",
    ]
    return [
        (top, ramp.color(place / len(breaks)), f"{span} {unit}".strip())
        for place, (top, span) in enumerate(zip([*breaks, np.inf], spans))
    ]


def graded_for(
    values: np.ndarray, colours: Sequence[str] = palette.CONCENTRATION, band: int = 1
) -> Style:
    """Colour a raster in classes between round numbers that suit its values."""
    return graded(class_breaks(values), "", colours, band, clear=False)


def tenths(values: np.ndarray, colours: Sequence[str], band: int = 1) -> Style:
    """Colour a raster that falls to nothing, and leave its faint part clear."""
    peak = float(np.nanmax(values)) or 1.0
    breaks = [float(f"{share * peak:.1g}") for share in (0.01, 0.03, 0.1, 0.25, 0.6)]
    return graded(sorted(set(breaks)), "", colours, band)


def chances(band: int = 1, colours: Sequence[str] = palette.CONCENTRATION) -> Style:
    """Colour a raster of chances from 0 to 1."""
    return graded([0.05, 0.25, 0.5, 0.75, 0.95], colours=colours, band=band)


def diverging(values: np.ndarray) -> Style:
    """Colour a raster of differences in classes that mirror each other about 0."""
    sizes = [each for each in class_breaks(np.abs(values)) if each > 0][-4:] or [1.0]
    return graded([*(-each for each in sizes[::-1]), *sizes], "", palette.DIFFERENCE, clear=False)


def graded(
    breaks: Sequence[float],
    unit: str = "",
    colours: Sequence[str] = palette.CONCENTRATION,
    band: int = 1,
    clear: bool = True,
) -> Style:
    """Colour a raster in classes between `breaks`; values up to the first may be `clear`."""

    def style(layer: Any) -> None:
        items = [
            core.QgsColorRampShader.ColorRampItem(*each) for each in _classes(breaks, unit, colours)
        ]
        if clear:
            items[0].color = QColor(0, 0, 0, 0)
        function = core.QgsColorRampShader(breaks[0], breaks[-1], _ramp(colours), compat.DISCRETE)
        function.setColorRampItemList(items)
        shader = core.QgsRasterShader()
        shader.setRasterShaderFunction(function)
        renderer = core.QgsSingleBandPseudoColorRenderer(layer.dataProvider(), band, shader)
        renderer.setClassificationMin(breaks[0])
        renderer.setClassificationMax(breaks[-1])
        layer.setRenderer(renderer)

    return style
