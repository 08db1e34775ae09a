"""The Processing provider."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from qgis.core import QgsProcessingAlgorithm, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .core.text import tr
from .gis import about

Algorithms = Sequence[Callable[[], QgsProcessingAlgorithm]]


class Provider(QgsProcessingProvider):
    def __init__(self, algorithms: Algorithms) -> None:
        super().__init__()
        self._algorithms = algorithms

    def loadAlgorithms(self) -> None:
        for algorithm in self._algorithms:
            self.addAlgorithm(algorithm())

    def id(self) -> str:
        return "gwnet"

    def name(self) -> str:
        return "gwnet"

    def longName(self) -> str:
        return tr("gwnet: groundwater monitoring networks")

    def versionInfo(self) -> str:
        return about.version()

    def icon(self) -> QIcon:
        return about.icon()

    def svgIconPath(self) -> str:
        return about.ICON_PATH
