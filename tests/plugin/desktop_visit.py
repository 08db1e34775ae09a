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
from qgis.core import QgsApplication, QgsProject
from qgis.gui import QgsProcessingAlgorithmDialogBase
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QAction, QApplication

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
    window.resize(1500, 950)
    qgis.utils.loadPlugin("gwnet")
    qgis.utils.startPlugin("gwnet")
    QTimer.singleShot(500, press_run)
    next(each for each in window.findChildren(QAction) if "example site" in each.text()).trigger()


def later_run():
    """Run something that draws contours, in the worker thread that has just drawn other figures."""
    import processing

    site, wells = (
        project.mapLayersByName(f"Example {name}")[0].id()
        for name in ("boundary", "existing wells")
    )
    given = {"DOMAIN": site, "INPUT": wells, "FIELD": "conc", "STANDARD": 5, "CELL_SIZE": 50}
    dialog = processing.createAlgorithmDialog("gwnet:reducenetwork", given)
    dialog.runButton().click()
    wait(lambda: project.mapLayersByName("Plume from the kept wells"), 60)
    wait(lambda: False, 0.5)
    return [each.name() for each in project.layerTreeRoot().findLayers()]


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
    dialog.resize(1000, 950)
    wait(lambda: False, 0.5)
    dialog.grab().save(str(FOLDER / "dialog.png"))
    dialog.runButton().click()
    wait(lambda: project.mapLayersByName("New wells") and dialog.runButton().isEnabled(), 120)
    dialog.grab().save(str(FOLDER / "log.png"))
    dialog.hide()
    wait(lambda: False, 1.5)
    window.grab().save(str(FOLDER / "window.png"))
    wells, coverage = (project.mapLayersByName(name)[0] for name in ("New wells", "Coverage"))
    seen["wells"] = {
        "count": wells.featureCount(),
        "labelled": wells.labelsEnabled(),
        "colour": wells.renderer().symbol().color().name(),
    }
    seen["legend"] = [each.label for each in coverage.renderer().classes()]
    seen["order"] = [each.name() for each in project.layerTreeRoot().findLayers()]
    seen["later"] = later_run()
    qgis.utils.unloadPlugin("gwnet")
    seen["providers"] = [providers()]
    qgis.utils.loadPlugin("gwnet")
    qgis.utils.startPlugin("gwnet")
    seen["providers"].append(providers())
    finish()


sys.excepthook = fail
QTimer.singleShot(0, open_example)
