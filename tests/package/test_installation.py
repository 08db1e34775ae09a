"""What pip installs, the scripts of its manual, and its refusals."""

import json
import re

import numpy as np
import pytest

import gwnet
from checkout import ROOT
from gis_tools import run
from package.comparing import (
    HERE,
    assert_same_ensemble,
    assert_same_layer,
    assert_same_raster,
    features,
)

INVENTORY = """
import importlib.metadata, importlib.util, json, sys
import gwnet
print(json.dumps({
    "loaded": [name for name in ("numpy", "scipy", "rasterio", "pyproj", "pyogrio") if name in sys.modules],
    "borrowed": [name for name in ("qgis", "osgeo") if importlib.util.find_spec(name)],
    "versions": [gwnet.__version__, importlib.metadata.version("gwnet")],
    "files": [str(path) for path in importlib.metadata.files("gwnet")],
}))
"""


def test_the_installed_package_is_the_plugin_and_nothing_else(installed, tmp_path):
    found = json.loads(installed(tmp_path, "-c", INVENTORY))
    assert found["loaded"] == found["borrowed"] == []
    assert found["versions"] == [gwnet.__version__] * 2
    files = {name for name in found["files"] if ".dist-info" not in name and ".pyc" not in name}
    sources = {f"gwnet/{path.relative_to(ROOT)}" for path in ROOT.glob("gwnet_plugin/**/*.py")}
    assert files >= {*sources, "gwnet/resources/report.css", "gwnet/py.typed", "../../../bin/gwnet"}
    tops = "__init__.py|__main__.py|signatures.pyi|py.typed|metadata.txt"
    allowed = rf"gwnet/({tops}|(algorithms|gwnet_plugin|resources|i18n)/.+)|(\.\./)+bin/gwnet"
    assert [name for name in files if not re.fullmatch(allowed, name)] == []


def test_inside_qgis_the_functions_point_to_processing(plugin):
    with pytest.raises(AttributeError, match=r"processing\.run"):
        _ = gwnet.augment_network


def test_the_scripts_of_the_manual(installed, site):
    manual = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    # Those that need an optional package run in tests/python.
    scripts = re.findall(r"```python\n(.*?)```", manual, re.DOTALL)
    scripts = [each for each in scripts if not re.search("pandas|xarray", each)]
    printed = []
    for script in scripts:
        (site / "script.py").write_text(script, encoding="utf-8")
        printed.append(installed(site, "script.py"))
    main, chained, refusal, own, on_dask = printed

    def qgis(algorithm, **parameters):
        placed = {
            name: str(site / value) if isinstance(value, str) else value
            for name, value in parameters.items()
        }
        return run(algorithm, placed, DOMAIN=str(site / "boundary.geojson"))

    assert len(scripts[0].splitlines()) <= 10
    wells = {"EXISTING_WELLS": "wells.geojson", "EXCLUSIONS": "buildings.geojson"}
    done = qgis(
        "augmentnetwork", CONCENTRATION="plume.tif", **wells, OUTPUT="q.geojson", COVERAGE="q.tif"
    )
    assert_same_layer(site / "new_wells.geojson", site / "q.geojson")
    assert_same_raster(site / "coverage.tif", site / "q.tif")
    numbers = list(map(float, main.splitlines()[-1].split()))
    assert numbers == pytest.approx([done["OBJECTIVE"], done["UPPER_BOUND"]])
    report = (site / "report.html").read_text(encoding="utf-8")
    assert "NW-10" in report
    assert "data:image/png" in report

    qgis("krigeplume", INPUT="survey.geojson", CELL_SIZE=40, OUTPUT="kriged.tif")
    done = qgis("augmentnetwork", CONCENTRATION="kriged.tif", NEW_WELLS=3, COVER_DISTANCE=150)
    places = [list(map(float, line.split()[1:])) for line in chained.splitlines()]
    assert places == done.points().tolist()

    assert f"# {refusal}" in scripts[2]

    _, places, crs = features(site / "scored.geojson")
    assert "'A'" in own
    assert crs == "EPSG:4326"
    assert np.abs(places - [-85.675, 40.244]).max() < 0.01

    model = {"FLOW_AZIMUTH": 110, "GRADIENT": 0.008, "SILL": 0.5, "RANGE": 400, "CELL_SIZE": 60}
    qgis("simulateensemble", SOURCES="source.geojson", **model, REALIZATIONS=40, OUTPUT="q.nc")
    assert_same_ensemble(site / "ensemble.nc", site / "q.nc")
    assert "6 sample" in on_dask


def test_bad_input_is_refused_and_files_are_kept_safe(installed, site):
    assert installed(site, HERE / "refusals.py") == "done\n"


def test_without_matplotlib_a_report_keeps_its_tables(installed, site):
    code = (
        "import sys; sys.modules['matplotlib'] = None; import gwnet;"
        "result = gwnet.augment_network('boundary.geojson', 'plume.tif', new_wells=2);"
        "print(result.report(), result._repr_html_())"
    )
    page = installed(site, "-c", code)
    assert "NW-02" in page
    assert "<img" not in page
