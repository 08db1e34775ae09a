"""Describe the algorithms and run the cases, through Processing alone."""

import json
import os
import re
import shutil
import sys
import tempfile
import time
from pathlib import Path
from xml.etree import ElementTree

from osgeo import gdal
from qgis import core
from qgis.PyQt.QtCore import QDate, QDateTime, Qt
from qgis.PyQt.QtXml import QDomDocument
from released import contents, inputs
from released.cases import CASES, INTERRUPTED, RECORDED, TEMPORARY, located

_ENDINGS = {"sink": "gpkg", "rasterDestination": "tif"}
_STYLE = ("renderer-v2", "labeling", "temporal", "aliases", "pipe", "layerOpacity", "blendMode")


def _plain(value):
    if isinstance(value, (QDate, QDateTime)):
        return value.toString(Qt.DateFormat.ISODate)
    if isinstance(value, dict):
        return {key: _plain(each) for key, each in value.items()}
    if value is None or isinstance(value, (str, int, float, list)):
        return value
    return None if value == core.NULL else str(value)


def definitions():
    """Everything that a dialog shows of each algorithm."""

    def parameter(each):
        extra = {"gui_default": each.guiDefaultValueOverride(), "tooltip": each.toolTip()}
        return _plain({**each.toVariantMap(), **extra, "destination": each.isDestination()})

    provider = core.QgsApplication.processingRegistry().providerById("gwnet")
    return {
        each.name(): {
            "label": each.displayName(),
            "group": f"{each.groupId()}: {each.group()}",
            "summary": each.shortDescription(),
            "help": each.shortHelpString().splitlines(),
            "tags": each.tags(),
            "flags": int(each.flags()),
            "order": [at.name() for at in each.parameterDefinitions()],
            "parameters": {at.name(): parameter(at) for at in each.parameterDefinitions()},
            "outputs": {
                at.name(): {"type": at.type(), "label": at.description()}
                for at in each.outputDefinitions()
            },
        }
        for each in provider.algorithms()
    }


class _Log(core.QgsProcessingFeedback):
    def __init__(self, cancel_at=None):
        super().__init__()
        self.lines = []
        if cancel_at:
            self.progressChanged.connect(lambda percent: percent > cancel_at and self.cancel())

    def pushInfo(self, line):
        self.lines.append(line)

    def pushWarning(self, line):
        self.lines.append(f"Warning: {line}")

    def reportError(self, line, fatal=False):
        self.lines.append(f"Error: {line}")


def _algorithm(name):
    return core.QgsApplication.processingRegistry().createAlgorithmById(f"gwnet:{name}")


def _context(project):
    context = core.QgsProcessingContext()
    context.setProject(project)
    return context


def make_inputs(folder):
    def run(name, parameters, cancel_at):
        given = {key: located(value, folder) for key, value in parameters.items()}
        project = core.QgsProject()
        _algorithm(name).run(given, _context(project), _Log(cancel_at), {}, False)

    folder.mkdir(parents=True, exist_ok=True)
    inputs.make(folder, run)


def _destination(definition, asked, folder, project):
    name, kind = definition.name().replace(":", "-"), definition.type()
    ending = asked or f".{_ENDINGS.get(kind) or definition.defaultFileExtension()}"
    path = asked if asked == TEMPORARY else str(folder / f"{name}{ending}")
    return core.QgsProcessingOutputLayerDefinition(path, project) if kind in _ENDINGS else path


def run_case(case, source, folder, whole=True):
    """Return all that a user gets from a case, or unless `whole`, no report and no styles."""
    name, parameters = case
    algorithm, project, log = _algorithm(name), core.QgsProject(), _Log()
    if algorithm is None:
        return {"refusal": "There is no such algorithm."}
    folder.mkdir(parents=True)
    if parameters is INTERRUPTED:
        shutil.copytree(source / "interrupted", folder, dirs_exist_ok=True)
    given = {key: located(value, source) for key, value in parameters.items() if value is not None}
    kinds = {each.name(): each.type() for each in algorithm.destinationParameterDefinitions()}
    for each in algorithm.destinationParameterDefinitions():
        asked = parameters.get(each.name(), "")
        if asked is not None and (whole or not each.name().endswith("REPORT")):
            given[each.name()] = _destination(each, asked, folder, project)
    context = _context(project)
    seen = {"log": log.lines, "dialog_check": algorithm.checkParameterValues(given, context)[1]}
    try:
        results, _ = algorithm.run(given, context, log, {}, False)
    except core.QgsProcessingException as error:
        seen["refusal"] = str(error)
    else:
        seen["outputs"] = {
            key: _output(value, kinds[key], context) if key in kinds and value else _plain(value)
            for key, value in results.items()
            if not key.startswith("CHILD_")
        }
        if whole:
            seen["loaded"] = _loaded(context, project, log)
    # A model's own lines list its steps' values, with addresses that differ from run to run.
    seen["log"] = [line for line in log.lines if not line.startswith("{ ")]
    seen["files"] = sorted(
        at.name for at in folder.iterdir() if at.name[-4:] not in ("-wal", "-shm")
    )
    return seen


def _output(value, kind, context):
    if kind == "sink":
        return _features(core.QgsProcessingUtils.mapLayerFromString(value, context))
    if kind == "rasterDestination":
        return _raster(value)
    if value.endswith(".nc"):
        return contents.ensemble(value)
    text = Path(value).read_text(encoding="utf-8")
    return contents.report(text) if value.endswith(".html") else text.splitlines()


def _features(layer):
    rows, fields = list(layer.getFeatures()), layer.fields()
    return {
        "crs": layer.crs().authid() or layer.crs().toWkt(),
        "shape": core.QgsWkbTypes.displayString(layer.wkbType()),
        "order": fields.names(),
        "fields": {each.name(): each.typeName() for each in fields},
        "values": {name: [_plain(row[name]) for row in rows] for name in fields.names()},
        "geometries": [row.geometry().asWkt() for row in rows],
    }


def _raster(path):
    dataset = gdal.Open(path)
    seen = {"crs": dataset.GetProjection(), "transform": dataset.GetGeoTransform()}
    seen["tags"] = dataset.GetMetadata()
    for number in range(1, dataset.RasterCount + 1):
        band = dataset.GetRasterBand(number)
        colours = band.GetColorTable()
        seen[f"band {number}"] = {
            "label": band.GetDescription(),
            "unit": band.GetUnitType(),
            "nodata": band.GetNoDataValue(),
            "tags": band.GetMetadata(),
            "classes": band.GetCategoryNames(),
            "colours": colours and [str(colours.GetColorEntry(at)) for at in range(16)],
            **contents.packed(band.ReadAsArray()),
        }
    return seen


def _loaded(context, project, log):
    """Load the results as the dialog does, and return each layer's name, place and style."""
    layers = {}
    for address, details in context.layersToLoadOnCompletion().items():
        layer = core.QgsProcessingUtils.mapLayerFromString(address, context)
        details.setOutputLayerName(layer)
        project.addMapLayer(context.temporaryLayerStore().takeMapLayer(layer))
        if details.postProcessor():
            try:
                details.postProcessor().postProcessLayer(layer, context, log)
            except Exception as error:
                log.reportError(f"Styling {details.outputName} crashed with {error!r}")
        layers[details.outputName] = layer, details.postProcessor()
    for _ in range(2):  # Layers are hidden and moved a moment after they load.
        core.QgsApplication.processEvents()
        time.sleep(0.04)
    core.QgsApplication.processEvents()
    tree = project.layerTreeRoot()
    seen = {"from_the_top": [node.name() for node in tree.children()]}
    for name, (layer, styled) in layers.items():
        hidden = not tree.findLayer(layer.id()).itemVisibilityChecked()
        seen[name] = {"name": layer.name(), "hidden": hidden, "style": styled and _style(layer)}
    project.clear()
    return seen


def _style(layer):
    document = QDomDocument()
    layer.exportNamedStyle(document)
    root = ElementTree.fromstring(document.toString())
    settings = {"labelled": root.get("labelsEnabled")}

    def flatten(node, path):
        settings.update({f"{path}@{key}": value for key, value in node.attrib.items()})
        if node.text and node.text.strip():
            settings[path] = node.text
        for place, child in enumerate(node):
            if child.tag != "prop":
                flatten(child, f"{path}.{child.get('name') or f'{child.tag}{place}'}")

    for node in root:
        if node.tag in _STYLE:
            flatten(node, node.tag)
    return settings


def main(tree, source, destination, pattern):
    """Write what a tree's algorithms declare and do. The inputs are made if they are missing."""
    source, seen = Path(source), {}
    with tempfile.TemporaryDirectory() as scratch:
        os.environ.update(QT_QPA_PLATFORM="offscreen", QGIS_CUSTOM_CONFIG_PATH=scratch)
        os.environ.setdefault("XDG_RUNTIME_DIR", scratch)
        application = core.QgsApplication([], False)
        application.initQgis()
        plugin = contents.load_tree(tree).classFactory(None)
        plugin.initProcessing()
        if not source.exists():
            make_inputs(source)
        partial = contents.watch_partial_files()
        for name, case in CASES.items():
            if re.search(pattern, name):
                partial.clear()
                folder = Path(scratch) / name
                with contents.figures_painted(name in RECORDED):
                    found = {**run_case(case, source, folder), "partial": sorted(partial)}
                seen[name] = contents.scrubbed(found, {source: "INPUTS", folder: "OUTPUTS"})
        Path(destination).write_text(json.dumps({"definitions": definitions(), "cases": seen}))
    os._exit(0)  # QGIS can crash as Python takes it apart.


if __name__ == "__main__":
    main(*sys.argv[1:])
