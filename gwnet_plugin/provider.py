"""The Processing provider."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from qgis.core import QgsApplication, QgsProcessingAlgorithm, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .core.text import tr
from .gis import about, workflows

Algorithms = Sequence[Callable[[], QgsProcessingAlgorithm]]


class Provider(QgsProcessingProvider):
    def __init__(self, algorithms: Algorithms) -> None:
        super().__init__()
        self._algorithms = algorithms

    def loadAlgorithms(self) -> None:
        for algorithm in self._algorithms:
            self.addAlgorithm(algorithm())
        # A model finds its steps in the registry, so it loads only once this provider is there.
        if QgsApplication.processingRegistry().providerById(self.id()):
            for path in workflows.files():
                self.addAlgorithm(workflows.Workflow(path))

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
