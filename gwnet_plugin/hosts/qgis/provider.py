"""The Processing provider."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .... import __version__
from ...core.text import tr
from ...job.algorithm import Algorithm
from . import about, workflows
from .algorithm import ProcessingAlgorithm


class Provider(QgsProcessingProvider):
    def __init__(self, algorithms: Sequence[Algorithm]) -> None:
        super().__init__()
        self._algorithms = algorithms

    def load(self) -> bool:
        """A model finds its steps in the registry, so nothing loads until the provider is there."""
        return True

    def loadAlgorithms(self) -> None:
        for algorithm in self._algorithms:
            self.addAlgorithm(ProcessingAlgorithm(algorithm))
        for path in workflows.files():
            self.addAlgorithm(workflows.Workflow(path))

    def id(self) -> str:
        return "gwnet"

    def name(self) -> str:
        return "gwnet"

    def longName(self) -> str:
        return tr("gwnet: groundwater monitoring networks")

    def versionInfo(self) -> str:
        return __version__

    def icon(self) -> QIcon:
        return about.icon()

    def svgIconPath(self) -> str:
        return about.ICON_PATH
