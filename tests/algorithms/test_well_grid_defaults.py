"""The two grids on the example site, with the settings left alone."""

import re
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException
from shapely.geometry import Point, Polygon

from gis_tools import NORTH, WEST, box, layer, moved, points, run, write_raster
from gwnet.gwnet_plugin.core.example import example_site

EXAMPLE = example_site()
BOUNDARY, BUILDINGS = Polygon(EXAMPLE.boundary), list(map(Polygon, EXAMPLE.exclusions.values()))


def site(excluded=True):
    degrees = [moved(each, "EPSG:32616", "EPSG:4326") for each in EXAMPLE.exclusions.values()]
    closed = layer("Polygon", [Polygon(each).wkt for each in degrees], "EPSG:4326")
    return {"DOMAIN": layer("Polygon", [BOUNDARY.wkt]), "EXCLUSIONS": closed if excluded else None}


def in_buildings(wells):
    return sum(each.intersects(Point(at)) for at in wells for each in BUILDINGS)


@pytest.mark.parametrize("excluded", [False, True])
def test_the_default_grid_covers_the_site_and_has_one_true_figure(excluded, tmp_path):
    plume = write_raster(tmp_path / "c.tif", EXAMPLE.concentration, EXAMPLE.grid.transform)
    given = {**site(excluded), "CONCENTRATION": plume, "FLOW_AZIMUTH": 110 if excluded else 90}
    found = run("gridspacing", given, REPORT=None if excluded else str(tmp_path / "r.html"))
    wells = found.points()
    assert not found.warnings
    assert 8 < found["ERROR_INDEX"] == found["EXACT_INDEX"] <= 10
    assert re.findall(r"([\d.]+)%", " ".join(found.log.lines)) == [f"{found['ERROR_INDEX']:.3g}"]
    assert np.linalg.svd(wells - wells.mean(axis=0))[1].min() / len(wells) ** 0.5 > 200
    sampled = EXAMPLE.concentration.ravel()[EXAMPLE.grid.cells_at(wells)].mean()
    assert abs(sampled - found["MEAN_CONCENTRATION"]) < found["ERROR_SD"] / 2
    assert (in_buildings(wells) == 0) == excluded
    assert any(found.column("moved")) == excluded
    again = run("gridspacing", given, EXISTING_WELLS=points(wells), SPACING_3=found["SPACING_3"])
    assert again["ERROR_INDEX"] == again["GAPS_INDEX"] == pytest.approx(found["ERROR_INDEX"], 1e-4)
    if not excluded:
        assert "omplete sum</" not in Path(found["REPORT"]).read_text()


@pytest.mark.parametrize("formula", [0, 2])
def test_ground_that_cannot_be_sampled_raises_the_error(formula):
    given = {"DOMAIN": box(WEST, NORTH - 60, WEST + 100, NORTH), "FORMULA": formula}
    given |= {"MEAN_CONCENTRATION": 2, "GRADIENT_2": 0.1, "SPACING_1": 10, "SPACING_2": 4}
    half = run("gridspacing", given, EXCLUSIONS=box(WEST, NORTH - 28, WEST + 100, NORTH))
    assert half["WELL_COUNT"] == 80
    assert half["ERROR_INDEX"] > 1.3 * run("gridspacing", given)["ERROR_INDEX"]
    assert "open ground nearby: 70" in " ".join(half.log.lines)


@pytest.mark.parametrize(("excluded", "more"), [(False, {}), (True, {"TARGET_PROBABILITY": 0.97})])
def test_the_wells_proposed_hit_plumes_as_often_as_stated(excluded, more):
    found = run("hitprobability", site(excluded), SEMI_MAJOR=200, SEMI_MINOR=70, **more)
    drawn = np.random.default_rng(0).uniform(BOUNDARY.bounds[:2], BOUNDARY.bounds[2:], (12_000, 2))
    centres = drawn[[BOUNDARY.contains(Point(at)) for at in drawn]]
    hit = ((((centres[:, None] - found.points()) / [200, 70]) ** 2).sum(axis=2) <= 1).any(axis=1)
    assert found["PROBABILITY"] == pytest.approx(hit.mean(), abs=0.007)
    assert found["PROBABILITY"] >= more.get("TARGET_PROBABILITY", 0.95)
    assert not (excluded and in_buildings(found.points()))
    assert not found.warnings


def test_a_plume_that_can_hide_under_an_exclusion_is_not_promised():
    given = {"DOMAIN": box(WEST, NORTH - 60, WEST + 100, NORTH), "SEMI_MAJOR": 8, "SEMI_MINOR": 4}
    found = run("hitprobability", given, EXCLUSIONS=box(WEST, NORTH - 60, WEST + 48, NORTH))
    assert 0.5 < found["PROBABILITY"] < 0.6
    assert "do not reach the target of 95.0%" in found.warnings


@pytest.mark.parametrize(
    ("name", "given"),
    [
        ("gridspacing", {"MEAN_CONCENTRATION": 2, "GRADIENT_2": 0.1}),
        ("hitprobability", {"SEMI_MAJOR": 12, "SEMI_MINOR": 3}),
    ],
)
def test_a_site_that_is_all_excluded_is_refused(name, given):
    whole = box(WEST, NORTH - 60, WEST + 100, NORTH)
    with pytest.raises(QgsProcessingException, match=r"EXCLUSIONS.*Every place"):
        run(name, given, DOMAIN=whole, EXCLUSIONS=whole)


def test_a_raster_of_times_means_its_last_and_passes_on_its_unit(tmp_path):
    slope = np.indices((6, 10))[0] - 2.5
    dataset = gdal.Open(write_raster(tmp_path / "c.tif", [5 + slope, 40 + slope]), gdal.GA_Update)
    dataset.SetMetadata({"UNIT": "mg/L"})
    for band, label in enumerate(["Day 30", "Day 900"], 1):
        dataset.GetRasterBand(band).SetDescription(label)
    dataset = None
    given = {"DOMAIN": box(WEST, NORTH - 60, WEST + 100, NORTH), "SPACING_1": 20, "SPACING_2": 10}
    found = run("gridspacing", given, CONCENTRATION=str(tmp_path / "c.tif"))
    assert re.search("concentration of 40 mg/L.*Day 900", " ".join(found.log.lines))
    assert found.column("unit")[0] == "mg/L"
