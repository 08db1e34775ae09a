"""Draw a layer as its output is declared. This runs on the main thread, after the work."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from typing import Any

import numpy as np
from qgis import core
from qgis.PyQt.QtGui import QColor

from ...core import palette
from ...job.outputs import Rounds
from ...job.styles import (
    Classes,
    Drawing,
    Graded,
    GradedMarkers,
    MarkerKinds,
    Markers,
    PolygonKinds,
    Polygons,
)
from . import compat


def draw(layer: Any, drawing: Drawing, band: int, classes: Sequence[tuple[str, str]]) -> None:
    if isinstance(drawing, Graded):
        _graded(layer, drawing, band)
    elif isinstance(drawing, Classes):
        _classes(layer, drawing, classes)
    elif isinstance(drawing, Polygons):
        layer.setRenderer(core.QgsSingleSymbolRenderer(_fill(drawing)))
    elif isinstance(drawing, PolygonKinds):
        _polygon_kinds(layer, drawing)
    elif isinstance(drawing, MarkerKinds):
        _marker_kinds(layer, drawing)
    elif isinstance(drawing, GradedMarkers):
        _graded_markers(layer, drawing)
    else:
        layer.setRenderer(core.QgsSingleSymbolRenderer(_marker(layer, drawing)))


def show_in_time(layer: Any, rounds: Rounds) -> None:
    """Show each feature in the temporal controller from its day until the next round's.

    Without a start date, day 0 is 1 January 2000.
    """
    origin = rounds.start or date(2000, 1, 1)
    shown = float(np.diff(rounds.times).min()) if len(rounds.times) > 1 else 1.0

    def moment(later: float) -> str:
        first = f"make_datetime({origin.year}, {origin.month}, {origin.day}, 0, 0, 0)"
        return f'{first} + make_interval(days := "time" + {later!r})'

    timing = layer.temporalProperties()
    timing.setMode(compat.TIMED_BY_EXPRESSIONS)
    timing.setStartExpression(moment(0.0))
    timing.setEndExpression(moment(0.999 * shown))
    timing.setIsActive(True)


def _marker(layer: Any, markers: Markers) -> Any:
    """Label a layer as its markers say, and return their symbol."""
    if markers.label:
        _label(layer, markers.label, markers.size / 2 + 0.3, markers.bold)
    look = {"name": markers.shape, "color": markers.colour, "size": str(markers.size)}
    outline = {"outline_color": palette.INK, "outline_width": "0.3"}
    if markers.shape.endswith("_down"):
        look |= {"name": markers.shape.removesuffix("_down"), "angle": "180"}
    symbol = core.QgsMarkerSymbol.createSimple(look | outline)
    if field := markers.azimuth:
        symbol.setDataDefinedAngle(core.QgsProperty.fromField(field))
        size = f'if("{field}" IS NULL, 0, {markers.size})'
        symbol.setDataDefinedSize(core.QgsProperty.fromExpression(size))
    return symbol


def _marker_kinds(layer: Any, drawing: MarkerKinds) -> None:
    categories = []
    for value, legend, colour, shape in drawing.kinds:
        symbol = _marker(layer, Markers(colour, shape, drawing.size, drawing.label, drawing.bold))
        if drawing.rank:
            _stand_in_row(symbol, drawing.rank, drawing.size, shape.endswith("_down"))
        categories.append(core.QgsRendererCategory(value, symbol, legend))
    renderer = core.QgsCategorizedSymbolRenderer(drawing.field, categories)
    if rank := drawing.rank:
        request = core.QgsFeatureRequest
        kinds = ", ".join(core.QgsExpression.quotedValue(kind[0]) for kind in drawing.kinds)
        on_top = rank, f'array_find(array({kinds}), "{drawing.field}")'
        renderer.setOrderBy(request.OrderBy([request.OrderByClause(at, False) for at in on_top]))
        renderer.setOrderByEnabled(True)
        name = f"""if("{rank}" = 1, concat("{drawing.label}", ': ', "{drawing.detail}"), NULL)"""
        _label(layer, name, drawing.size / 2 + 0.3, drawing.bold, is_expression=True)
    layer.setRenderer(renderer)


def _stand_in_row(symbol: Any, rank: str, size: float, turned: bool) -> None:
    """Shrink all but the first marker, and move them to the right. An offset turns with it."""
    marker, step = symbol.symbolLayer(0), (-0.6 if turned else 0.6) * size
    for key, first, others in (
        (compat.MARKER_SIZE, size, 0.6 * size),
        (compat.MARKER_OFFSET, "array(0, 0)", f'array({step} * ("{rank}" - 0.6), 0)'),
    ):
        rule = f'if("{rank}" > 1, {others}, {first})'
        marker.setDataDefinedProperty(key, core.QgsProperty.fromExpression(rule))


def _graded_markers(layer: Any, drawing: GradedMarkers) -> None:
    ranges, low, field = [], -np.inf, drawing.field
    for high, colour, text in _items(drawing.classes):
        symbol = _marker(layer, Markers(palette.INK, size=3.2, label=drawing.label))
        symbol.setColor(colour)
        ends = max(low, min(drawing.least, high)), min(high, max(drawing.most, low))
        ranges.append(core.QgsRendererRange(*ends, symbol, text))
        low = high
    renderer, request = core.QgsGraduatedSymbolRenderer(field, ranges), core.QgsFeatureRequest
    renderer.setOrderBy(request.OrderBy([request.OrderByClause(field)]))
    renderer.setOrderByEnabled(True)
    layer.setRenderer(renderer)


def _label(
    layer: Any, field: str, distance: float, bold: bool, is_expression: bool = False
) -> None:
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
    settings.fieldName, settings.isExpression, settings.dist = field, is_expression, distance
    settings.setFormat(text)
    layer.setLabeling(core.QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)


def _fill(drawing: Polygons) -> Any:
    look = {"color": drawing.colour, "style": drawing.pattern}
    outline = {"outline_color": drawing.colour, "outline_width": str(drawing.width)}
    return core.QgsFillSymbol.createSimple(look | outline)


def _polygon_kinds(layer: Any, drawing: PolygonKinds) -> None:
    categories = [
        core.QgsRendererCategory(value, _fill(look), legend)
        for value, legend, look in drawing.kinds
    ]
    layer.setRenderer(core.QgsCategorizedSymbolRenderer(drawing.field, categories))


def _classes(layer: Any, drawing: Classes, legend: Sequence[tuple[str, str]]) -> None:
    entries = []
    for value, (label, name) in enumerate(legend):
        colour = QColor(name)
        colour.setAlpha(110 if value == drawing.clear else 255)
        entries.append(core.QgsPalettedRasterRenderer.Class(value, colour, label))
    layer.setRenderer(core.QgsPalettedRasterRenderer(layer.dataProvider(), 1, entries))


def _ramp(colours: Sequence[str]) -> Any:
    stops = [
        core.QgsGradientStop(place / (len(colours) - 1), QColor(name))
        for place, name in enumerate(colours)
    ]
    return core.QgsGradientColorRamp(stops[0].color, stops[-1].color, False, stops[1:-1])


def _items(graded: Graded) -> list[tuple[float, QColor, str]]:
    """Return the top, the colour and the legend of each class."""
    ramp, tops = _ramp(graded.colours), [*graded.breaks, np.inf]
    colours = (ramp.color(place / len(graded.breaks)) for place in range(len(tops)))
    return list(zip(tops, colours, graded.legend))


def _graded(layer: Any, drawing: Graded, band: int) -> None:
    items = [core.QgsColorRampShader.ColorRampItem(*each) for each in _items(drawing)]
    if drawing.clear:
        items[0].color = QColor(0, 0, 0, 0)
    least, most = drawing.breaks[0], drawing.breaks[-1]
    function = core.QgsColorRampShader(least, most, _ramp(drawing.colours), compat.DISCRETE)
    function.setColorRampItemList(items)
    shader = core.QgsRasterShader()
    shader.setRasterShaderFunction(function)
    renderer = core.QgsSingleBandPseudoColorRenderer(layer.dataProvider(), band, shader)
    renderer.setClassificationMin(least)
    renderer.setClassificationMax(most)
    layer.setRenderer(renderer)
