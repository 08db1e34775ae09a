"""The models that start from a laboratory's file, on the example site."""

from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsApplication, QgsProcessingContext

from gis_tools import Log, Run, read_raster, run


@pytest.fixture
def given(plugin, tmp_path):
    files = {"OUTPUT": "site.gpkg", "SURVEY": "survey.gpkg", "SURVEY_RESULTS": "survey.csv"}
    site = run("examplesite", {name: str(tmp_path / file) for name, file in files.items()})
    return {
        "INPUT": site["SURVEY_RESULTS"],
        "WELLS": site["SURVEY"],
        "DOMAIN": site["OUTPUT"],
        "CELL_SIZE": 50,
        "NEW_WELLS": 3,
        "results:OUTPUT": str(tmp_path / "results.gpkg"),
        "plume:OUTPUT": str(tmp_path / "plume.tif"),
        "wells:OUTPUT": str(tmp_path / "wells.gpkg"),
    }


def run_model(name, given, **more):
    model = QgsApplication.processingRegistry().createAlgorithmById(f"gwnet:{name}")
    context, log = QgsProcessingContext(), Log()
    return Run(model.run({**given, **more}, context, log, {}, False)[0], log, context)


def said(result):
    return "\n".join(result.log.lines)


def test_labtowells_designs_on_the_estimate_and_needs_no_standard(given):
    result = run_model("labtowells", given, FLOW_AZIMUTH=110, SENTINEL_WELLS=1)
    assert "With their own wells left out" in said(result)
    assert "for these plumes together" in said(result)
    assert result.warnings == ""
    assert sorted(result.column("role", "wells:OUTPUT")) == ["plume", "plume", "sentinel"]

    Path(result["plume:ENSEMBLE"]).unlink()  # As when QGIS closes.
    later = run("augmentnetwork", given, CONCENTRATION=given["plume:OUTPUT"], COVER_DISTANCE=100)
    assert "The plumes behind the raster were not saved" in said(later)
    assert later.warnings == ""


def test_labtowells_maps_and_counts_the_wells_of_one_aquifer(given, tmp_path):
    header, *rows = Path(given["INPUT"]).read_text(encoding="utf-8").splitlines()
    rows = [f"{row},{'Sand' if place % 4 else 'Till'}" for place, row in enumerate(rows)]
    (file := tmp_path / "two.csv").write_text("\n".join([f"{header},Aquifer", *rows]), "utf-8")
    result = run_model("labtowells", given, INPUT=str(file), KRIGING=2)
    assert "only those of “Sand” were used" in result.warnings
    assert "Only the wells of the aquifer “Sand” count" in said(result)
    chosen = run_model("labtowells", given, INPUT=str(file), KRIGING=2, AQUIFER="till")
    assert said(chosen).count("Only the wells of the aquifer “Till” count") == 2


def test_labtowells_works_from_the_five_wells_that_kriging_needed(given):
    five = "\"Well\" IN ('DP-1', 'DP-20', 'DP-21', 'DP-30', 'DP-42')"
    result = run_model("labtowells", given, FILTER=five, STANDARD=5)
    assert result.layer("results:OUTPUT").featureCount() == 5
    assert result.layer("wells:OUTPUT").featureCount() == 3


@pytest.mark.parametrize(
    ("changes", "kriging", "warned"),
    [
        ({"STANDARD": 1.5}, {}, True),
        ({"KRIGING": 2}, {}, False),
        ({"KRIGING_BACKGROUND": 1}, {"BACKGROUND": 1}, False),
    ],
)
def test_labtowells_kriges_as_it_was_released_where_it_must(given, changes, kriging, warned):
    result = run_model("labtowells", given, **changes)
    assert ("The plume is kriged instead" in result.warnings) == warned
    assert result.layer("wells:OUTPUT").featureCount() == 3
    kriged = run("krigeplume", given, INPUT=given["results:OUTPUT"], **kriging)
    assert np.array_equal(read_raster(given["plume:OUTPUT"])[0], read_raster(kriged["OUTPUT"])[0])


def test_labtodelineation_drills_where_the_estimate_is_in_doubt(given, tmp_path):
    files = {"plume:EXCEEDANCE": "p.tif", "plume:CONTOUR": "c.gpkg", "wells:REPORT": "r.html"}
    files["plume:ENSEMBLE"] = "e.nc"
    paths = {name: str(tmp_path / file) for name, file in files.items()}
    result = run_model("labtodelineation", {**given, **paths}, STANDARD=5)
    assert result.warnings == ""
    probability, (west, size, _, north, _, _) = read_raster(paths["plume:EXCEEDANCE"])
    columns, rows = ((result.points("wells:OUTPUT") - [west, north]) // [size, -size]).astype(int).T
    assert len(rows) == 3
    assert np.abs(probability[rows, columns] - 0.5).max() < 0.49
    assert Path(paths["plume:ENSEMBLE"]).read_bytes().startswith(b"CDF")
    assert result.column("zone", "plume:CONTOUR") == ["above", "doubt"]
    assert "5 µg/L" in Path(paths["wells:REPORT"]).read_text(encoding="utf-8")
