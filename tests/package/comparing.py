"""Run the same cases in the installed package and in QGIS, and hold each output to the other's."""

import json
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import NULL, QgsCoordinateReferenceSystem, QgsVectorLayer

from gis_tools import run
from gwnet.algorithms import load
from gwnet.gwnet_plugin.files.ensembles.reader import open_ensemble
from gwnet.gwnet_plugin.hosts.qgis.netcdf4 import NetCdf4

HERE = Path(__file__).parent
TOLERANCE = 1e-6


def as_in_qgis(function, name, value):
    """tests/released holds each word to its place."""
    if words := load(function).parameters[name.upper()].words:
        return list(map(words.index, value)) if isinstance(value, list) else words.index(value)
    return ",".join(map(str, value)) if name == "stages" and value else value


def features(path):
    layer = QgsVectorLayer(str(path))
    assert layer.isValid(), path
    rows = [
        {name: None if row[name] == NULL else row[name] for name in layer.fields().names()}
        for row in layer.getFeatures()
    ]
    places = [(at.x(), at.y()) for row in layer.getFeatures() for at in row.geometry().vertices()]
    return rows, np.array(places), layer.crs().authid() if places else None


def assert_same_layer(ours, theirs):
    (rows, places, crs), (wanted, wanted_places, wanted_crs) = features(ours), features(theirs)
    assert (len(rows), crs) == (len(wanted), wanted_crs), ours.name
    # A ring may turn either way.
    if len(places) > len(rows):
        places, wanted_places = np.unique(places, axis=0), np.unique(wanted_places, axis=0)
    np.testing.assert_allclose(places, wanted_places, rtol=1e-10, err_msg=ours.name)
    for row, other in zip(rows, wanted):
        assert list(row) == list(other), ours.name
        assert row == pytest.approx(other, rel=TOLERANCE, abs=1e-9), ours.name


def assert_same_raster(ours, theirs):
    def described(path):
        dataset = gdal.Open(str(path))
        bands = [dataset.GetRasterBand(band + 1) for band in range(dataset.RasterCount)]
        crs = QgsCoordinateReferenceSystem.fromWkt(dataset.GetProjection()).authid()
        notes = [(at.GetDescription(), at.GetNoDataValue(), at.DataType) for at in bands]
        return dataset.ReadAsArray().astype(float), dataset.GetGeoTransform(), (crs, notes)

    (values, place, notes), (wanted, wanted_place, wanted_notes) = map(described, (ours, theirs))
    assert notes == wanted_notes, ours.name
    assert place == pytest.approx(wanted_place, rel=1e-10), ours.name
    size = np.abs(wanted[wanted != -9999]).max()
    np.testing.assert_allclose(values, wanted, rtol=0, atol=TOLERANCE * size, err_msg=ours.name)


def assert_same_ensemble(ours, theirs):
    ensemble, wanted = (open_ensemble(each, NetCdf4) for each in (ours, theirs))
    assert ensemble.layout.grid == wanted.layout.grid
    values, wanted_values = (np.concatenate(list(each.blocks())) for each in (ensemble, wanted))
    np.testing.assert_allclose(values, wanted_values, atol=TOLERANCE * np.nanmax(wanted_values))


def compare(installed, folder, cases):
    """`cases` has a function and its arguments by name. Return what the package said of each."""
    (folder / "cases.json").write_text(json.dumps(cases))
    answers = json.loads(installed(folder, HERE / "run_cases.py", "cases.json"))
    for case, (function, arguments) in cases.items():
        answer = answers[case]
        files = {name.upper(): folder / f"qgis-{file}" for name, file in answer["files"].items()}
        parameters = {
            name.upper(): as_in_qgis(function, name, value) for name, value in arguments.items()
        }
        for name, value in parameters.items():
            if name in ("INPUT", "NETWORKS") and isinstance(value, list):
                parameters[name] = [str(folder / each) for each in value]
            elif isinstance(value, str) and (folder / value).is_file():
                written = name in ("OUTPUT", "UPDATED")
                parameters[name] = str(folder / (f"qgis-{value}" if written else value))
        done = run(function.replace("_", ""), parameters, **{k: str(v) for k, v in files.items()})
        wanted = {
            name.lower(): None if value == NULL else value
            for name, value in done.results.items()
            if not isinstance(value, str)
        }
        close = pytest.approx(wanted, rel=TOLERANCE, abs=1e-9, nan_ok=True)
        assert answer["numbers"] == close, case
        assert answer["finding"].split(". ")[0] in "\n".join(done.log.lines), case
        for name, file in answer["files"].items():
            same = assert_same_raster if file.endswith(".tif") else assert_same_layer
            same(folder / file, files[name.upper()])
    return answers
