"""What QGIS loads and unloads: the provider, the translations and one menu entry."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsApplication, QgsProcessing
from qgis.PyQt.QtCore import QCoreApplication, QLocale, QTranslator

from .core import text
from .core.text import tr
from .gis import about
from .provider import Algorithms, Provider


class Plugin:
    """`iface` is None under qgis_process, which calls `initProcessing` and never `initGui`."""

    def __init__(self, iface: Any, algorithms: Algorithms) -> None:
        self._iface, self._algorithms = iface, algorithms
        self._provider: Provider | None = None
        self._translator = QTranslator()
        self._action: Any = None

    def initProcessing(self) -> None:
        if self._provider is not None:
            return
        if self._translator.load(
            QLocale(QgsApplication.locale()), "gwnet", "_", str(about.ROOT / "i18n")
        ):
            QCoreApplication.installTranslator(self._translator)
        text.use_translator(lambda source: QCoreApplication.translate("gwnet", source.encode()))
        self._provider = Provider(self._algorithms)
        QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        from qgis.PyQt.QtWidgets import QAction

        self.initProcessing()
        if self._iface is not None:
            self._action = QAction(
                about.icon(), tr("Try the example site…"), self._iface.mainWindow()
            )
            self._action.triggered.connect(self.try_example)
            self._iface.addPluginToMenu("gwnet", self._action)

    def unload(self) -> None:
        if self._action is not None:
            self._iface.removePluginMenu("gwnet", self._action)
            self._action.deleteLater()
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider("gwnet")
        QCoreApplication.removeTranslator(self._translator)
        self._provider = self._action = None

    def try_example(self) -> None:
        """Load the example site, and open the main job with its layers filled in."""
        import processing

        names = ("OUTPUT", "CONCENTRATION", "EXISTING_WELLS", "EXCLUSIONS", "SUPPLY_WELLS")
        temporary = dict.fromkeys(names, QgsProcessing.TEMPORARY_OUTPUT)
        site = processing.runAndLoadResults("gwnet:examplesite", temporary)
        self._iface.mapCanvas().zoomToFullExtent()
        layers = {name: site[name] for name in ("CONCENTRATION", "EXISTING_WELLS", "EXCLUSIONS")}
        processing.execAlgorithmDialog("gwnet:augmentnetwork", {"DOMAIN": site["OUTPUT"], **layers})
