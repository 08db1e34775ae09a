"""Load, name and style an output layer. This runs on the main thread, after the work."""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import partial
from itertools import takewhile
from typing import Any

from qgis import core
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QTimer

from ...job.outputs import Rounds
from ...job.styles import Drawing
from . import compat, styles
from .timed_bands import show_bands_in_time

_alive: deque[core.QgsProcessingLayerPostProcessorInterface] = deque(maxlen=2000)
"""QGIS keeps only the C++ half of a post-processor; without this, Python would drop the rest."""

_to_tuck: set[str] = set()
"""New rasters that have yet to be moved down, and so do not stop another on its way."""


@dataclass(frozen=True)
class Look:
    """A layer's style, whether it loads unticked, and the readable alias of each field.

    A raster shows one `band`. One of `classes` goes above the others of its run.
    """

    drawing: Drawing | None
    hidden: bool
    aliases: dict[str, str] = field(default_factory=dict)
    rounds: Rounds | None = None
    band: int = 1
    classes: Sequence[tuple[str, str]] = ()
    dates: Sequence[date] = ()

    def apply_on_load(
        self, context: core.QgsProcessingContext, asked: Any, layer: str, name: str, title: str
    ) -> None:
        """Have QGIS load, name and style an output, if the destination `asked` for says to load."""
        if (
            not isinstance(asked, core.QgsProcessingOutputLayerDefinition)
            or asked.destinationProject is None
        ):
            return
        # A model asks for its own name of the output, which may be just the id.
        shown = title if asked.destinationName in ("", name) else asked.destinationName
        details = core.QgsProcessingContext.LayerDetails(shown, asked.destinationProject, name)
        details.forceName = True
        details.layerSortKey = int(bool(self.aliases))  # From QGIS 3.32: vectors above rasters.
        context.addLayerToLoadOnCompletion(layer, details)
        _alive.append(_Styler(self))
        context.layerToLoadOnCompletionDetails(layer).setPostProcessor(_alive[-1])


class _Styler(core.QgsProcessingLayerPostProcessorInterface):
    def __init__(self, look: Look) -> None:
        super().__init__()
        self.look = look

    def postProcessLayer(self, layer: Any, context: Any, feedback: Any) -> None:
        for name, alias in self.look.aliases.items():
            layer.setFieldAlias(layer.fields().indexOf(name), alias)
        if self.look.rounds:
            styles.show_in_time(layer, self.look.rounds)
        if self.look.dates:
            show_bands_in_time(layer, self.look.dates)
        if self.look.drawing and layer.isSpatial():
            styles.draw(layer, self.look.drawing, self.look.band, self.look.classes)
            layer.emitStyleChanged()
            layer.triggerRepaint()
        if (self.look.hidden or isinstance(layer, core.QgsRasterLayer)) and context.project():
            # QGIS may not have put the layer in the tree yet.
            _to_tuck.add(layer.id())
            QTimer.singleShot(
                50 * bool(self.look.classes),
                partial(_tuck_under, context.project(), layer.id(), self.look.hidden),
            )


def _tuck_under(project: core.QgsProject, layer_id: str, hidden: bool) -> None:
    """Move a new raster down the layer tree, below the wells and outlines that it would hide."""
    _to_tuck.discard(layer_id)
    node = None if sip.isdeleted(project) else project.layerTreeRoot().findLayer(layer_id)
    if node is None:
        return
    group, siblings = node.parent(), node.parent().children()
    place = siblings.index(node) + 1
    passed = len(list(takewhile(_see_through, siblings[place:])))
    if passed:
        node, old = node.clone(), node
        group.insertChildNode(place + passed, node)
        group.removeChildNode(old)
    node.setExpanded(not hidden)
    node.setItemVisibilityChecked(not hidden)


def _see_through(node: Any) -> bool:
    layer = node.layer() if isinstance(node, core.QgsLayerTreeLayer) else None
    if not isinstance(layer, core.QgsVectorLayer):
        return layer is not None and layer.id() in _to_tuck
    if layer.geometryType() != compat.POLYGON_GEOMETRY:
        return True
    symbols = layer.renderer().symbols(core.QgsRenderContext()) if layer.renderer() else []
    fills = [part for symbol in symbols for part in symbol.symbolLayers()]
    return all(part.properties().get("style", "solid") != "solid" for part in fills)
