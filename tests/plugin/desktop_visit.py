"""Run inside the QGIS desktop: choose the menu entry, press Run, and record what a user sees.

Pictures and `seen.json` go to the folder that GWNET_DESKTOP_OUTPUT names.
"""

import json
import os
import sys
import time
import traceback
from pathlib import Path

import qgis.utils
from qgis.core import QgsApplication, QgsProject, QgsVectorLayer
from qgis.gui import QgsModelDesignerDialog, QgsProcessingAlgorithmDialogBase
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QAction, QApplication, QDockWidget, QTextEdit

FOLDER = Path(os.environ["GWNET_DESKTOP_OUTPUT"])
window, project = qgis.utils.iface.mainWindow(), QgsProject.instance()
seen = {"errors": []}


def finish():
    (FOLDER / "seen.json").write_text(json.dumps(seen), encoding="utf-8")
    os._exit(0)


def fail(*exception):
    seen["errors"].append("".join(traceback.format_exception(*exception)))
    finish()


def wait(until, seconds):
    end = time.monotonic() + seconds
    while not until() and time.monotonic() < end:
        QApplication.processEvents()
        time.sleep(0.02)


def providers():
    return [each.id() for each in QgsApplication.processingRegistry().providers()].count("gwnet")


def open_example():
    window.resize(1200, 760)
    qgis.utils.loadPlugin("gwnet")
    qgis.utils.startPlugin("gwnet")
    QTimer.singleShot(500, press_run)
    next(each for each in window.findChildren(QAction) if "example site" in each.text()).trigger()


def later_run():
    """Run something that draws contours, in the worker thread that has just drawn other figures."""
    import processing

    site, wells = example("boundary"), example("existing wells")
    given = {"DOMAIN": site, "INPUT": wells, "FIELD": "conc", "STANDARD": 5, "CELL_SIZE": 50}
    dialog = processing.createAlgorithmDialog("gwnet:reducenetwork", given)
    dialog.runButton().click()
    wait(lambda: project.mapLayersByName("Plume from the kept wells"), 60)
    wait(lambda: False, 0.5)
    return [each.name() for each in project.layerTreeRoot().findLayers()]


def example(name):
    return project.mapLayersByName(f"Example {name}")[0].id()


def cancelled_run():
    """Start a run of hours, and press Cancel once it is under way."""
    import processing

    given = {
        "DOMAIN": example("boundary"),
        "SOURCES": example("source"),
        "REALIZATIONS": 5000,
        "CELL_SIZE": 10,
    }
    dialog, before = (
        processing.createAlgorithmDialog("gwnet:simulateensemble", given),
        project.count(),
    )
    log = dialog.findChild(QTextEdit, "txtLog")
    dialog.runButton().click()
    wait(lambda: "Times are in days" in log.toPlainText(), 60)
    wait(lambda: False, 1)
    dialog.cancelButton().click()
    wait(dialog.runButton().isEnabled, 30)
    return {"said": "Cancelled" in log.toPlainText(), "new layers": project.count() - before}


def batch_run():
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
    from processing.tools.dataobjects import createContext

    algorithm = QgsApplication.processingRegistry().createAlgorithmById("gwnet:augmentnetwork")
    dialog = BatchAlgorithmDialog(algorithm)
    panel = dialog.mainWidget()
    dialog.show()
    panel.addRow()
    files = [str(FOLDER / f"batch{row}.gpkg") for row in (0, 1)]
    for row, file in enumerate(files):
        given = {
            "DOMAIN": example("boundary"),
            "CONCENTRATION": example("plume"),
            "NEW_WELLS": row + 2,
            "COVER_DISTANCE": 100,
        }
        for wrapper in filter(None, panel.wrappers[row]):
            if (name := wrapper.parameterDefinition().name()) in given:
                wrapper.setParameterValue(given[name], createContext())
        panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column["OUTPUT"]).setValue(file)
    dialog.runAlgorithm()
    wait(dialog.runButton().isEnabled, 60)
    return [QgsVectorLayer(each).featureCount() for each in files]


def opened_model():
    next(
        each for each in window.findChildren(QAction) if "builder: From lab" in each.text()
    ).trigger()
    (builder,) = (
        each for each in QApplication.topLevelWidgets() if isinstance(each, QgsModelDesignerDialog)
    )
    steps = sorted(builder.model().childAlgorithms())
    builder.close()
    wait(lambda: False, 0.3)
    return steps


def press_run():
    dialogs = [
        each
        for each in QApplication.topLevelWidgets()
        if isinstance(each, QgsProcessingAlgorithmDialogBase) and each.isVisible()
    ]
    if not dialogs:
        QTimer.singleShot(200, press_run)
        return
    dialog = dialogs[0]
    dialog.resize(900, 700)
    wait(lambda: False, 0.5)
    dialog.grab().save(str(FOLDER / "dialog.png"))
    dialog.runButton().click()
    wait(lambda: project.mapLayersByName("New wells") and dialog.runButton().isEnabled(), 120)
    dialog.grab().save(str(FOLDER / "log.png"))
    dialog.hide()
    qgis.utils.iface.messageBar().clearWidgets()
    for dock in window.findChildren(QDockWidget):
        dock.setVisible(dock.objectName() == "Layers")
    wait(lambda: False, 0.2)
    qgis.utils.iface.mapCanvas().zoomToFullExtent()
    wait(lambda: False, 1.5)
    window.grab().save(str(FOLDER / "map.png"))
    wells, coverage = (project.mapLayersByName(name)[0] for name in ("New wells", "Coverage"))
    seen["wells"] = {
        "count": wells.featureCount(),
        "labelled": wells.labelsEnabled(),
        "colours": {at.value(): at.symbol().color().name() for at in wells.renderer().categories()},
    }
    seen["legend"] = [each.label for each in coverage.renderer().classes()]
    seen["order"] = [each.name() for each in project.layerTreeRoot().findLayers()]
    seen["later"] = later_run()
    seen["cancel"], seen["batch"], seen["builder"] = cancelled_run(), batch_run(), opened_model()
    qgis.utils.unloadPlugin("gwnet")
    seen["providers"] = [providers()]
    qgis.utils.loadPlugin("gwnet")
    qgis.utils.startPlugin("gwnet")
    seen["providers"].append(providers())
    finish()


sys.excepthook = fail
QTimer.singleShot(0, open_example)
