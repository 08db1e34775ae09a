"""What QGIS loads and unloads: the provider, the translations and the menu."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication, QgsProcessing, QgsProcessingModelAlgorithm
from qgis.PyQt.QtCore import QCoreApplication, QLocale, QTranslator

from ....algorithms import load_all
from ...core import text
from ...core.text import tr
from . import about, workflows
from .provider import Provider
from .timed_bands import turn_to_time


class Plugin:
    """`iface` is None under qgis_process, which calls `initProcessing` and never `initGui`."""

    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._provider: Provider | None = None
        self._translator = QTranslator()
        self._actions: list[Any] = []

    def initProcessing(self) -> None:
        if self._provider is not None:
            return
        # Only the first knows of the option --lang, and only the second is set in every program.
        language = QgsApplication.instance().translation() or QgsApplication.locale()
        if self._translator.load(QLocale(language), "gwnet", "_", str(about.ROOT / "i18n")):
            QCoreApplication.installTranslator(self._translator)
        text.use_translator(lambda source: QCoreApplication.translate("gwnet", source.encode()))
        self._provider = Provider(load_all())
        QgsApplication.processingRegistry().addProvider(self._provider)
        self._provider.refreshAlgorithms()

    def initGui(self) -> None:
        from qgis.PyQt.QtWidgets import QAction

        self.initProcessing()
        if self._iface is None:
            return
        self._iface.mapCanvas().temporalRangeChanged.connect(self._turn_to_time)
        entries: dict[str, Callable[[], None]] = {tr("Try the example site…"): self.try_example}
        for each in map(workflows.Workflow, workflows.files()):
            label = tr("Open in the model builder: {name}", name=each.displayName())
            entries[label] = partial(self.edit_model, each.path)
        for label, command in entries.items():
            action = QAction(about.icon(), label, self._iface.mainWindow())
            action.triggered.connect(lambda _=False, command=command: command())
            self._iface.addPluginToMenu("gwnet", action)
            self._actions.append(action)

    def _turn_to_time(self) -> None:
        turn_to_time(self._iface.mapCanvas())

    def unload(self) -> None:
        if self._actions:
            self._iface.mapCanvas().temporalRangeChanged.disconnect(self._turn_to_time)
        for action in self._actions:
            self._iface.removePluginMenu("gwnet", action)
            action.deleteLater()
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider("gwnet")
        QCoreApplication.removeTranslator(self._translator)
        self._provider, self._actions = None, []

    def edit_model(self, path: Path) -> None:
        """Open a copy of a workflow. Saving it asks for a place, so an update cannot undo it."""
        from processing.modeler.ModelerDialog import ModelerDialog

        # The newest QGIS ignores a model that is passed to `create`, and has renamed the signal.
        dialog = ModelerDialog.create()
        dialog.setModel(workflows.load(QgsProcessingModelAlgorithm(), path))
        saved = getattr(dialog, "modelUpdated", None) or getattr(dialog, "update_model", None)
        models = QgsApplication.processingRegistry().providerById("model")
        if saved is not None and models is not None:
            saved.connect(models.refreshAlgorithms)
        dialog.show()
        dialog.activate()

    def try_example(self) -> None:
        """Load the example site, and open the job that it is for with its layers filled in."""
        import processing

        (example,) = (each for each in load_all() if each.next_step)
        names = [name for name, each in example.parameters.items() if each.by_default]
        temporary = dict.fromkeys(names, QgsProcessing.TEMPORARY_OUTPUT)
        site = processing.runAndLoadResults(f"gwnet:{example.identifier}", temporary)
        self._iface.mapCanvas().zoomToFullExtent()
        layers = {name: site[output] for name, output in example.next_inputs.items()}
        processing.execAlgorithmDialog(
            f"gwnet:{example.next_step}", {**layers, **example.next_settings}
        )
