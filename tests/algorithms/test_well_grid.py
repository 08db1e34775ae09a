from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsProcessingException

import spectra
from gis_tools import NORTH, WEST, box, layer, moved, points, read_raster, ring, run, write_raster
from gwnet.gwnet_plugin.core.well_grid.spectrum import Heterogeneity

CORNER = np.array([WEST, NORTH - 60])
PLUME = {"MEAN_CONCENTRATION": 2, "GRADIENT_1": 0.02, "GRADIENT_2": 0.1}
GRID = {"SPACING_1": 10, "SPACING_2": 4, "SPACING_3": 3}


def site():
    return {"DOMAIN": box(WEST, NORTH - 60, WEST + 100, NORTH)}


def spacing(*given, **more):
    return run("gridspacing", site(), **{k: v for each in (*given, more) for k, v in each.items()})


def hitting(**more):
    return run("hitprobability", {**site(), "SEMI_MAJOR": 12, "SEMI_MINOR": 3, **more})


def test_a_grid_is_rated_by_the_complete_sum_and_laid_along_the_flow(tmp_path):
    result = spacing(PLUME, GRID, FLOW_AZIMUTH=0, FORMULA=0, REPORT=str(tmp_path / "r.html"))
    aquifer = Heterogeneity(1, (2, 2, 2), 0.1, 0.01)
    expected = spectra.lattice_sum(aquifer, (0.02, 0.1, 0), (60, 100, 30), (10, 4, 3), 40) ** 0.5
    assert result["ERROR_SD"] == pytest.approx(expected, rel=1e-4)
    assert result["ERROR_INDEX"] == pytest.approx(50 * expected, rel=1e-4)
    x, y = (result.points() - CORNER).T
    assert (np.unique(x.round(6)).tolist(), np.unique(y.round(6)).tolist()) == (
        list(range(2, 100, 4)),
        list(range(5, 60, 10)),
    )
    assert result.column("depths")[0].split()[:2] == ["1.5", "4.5"]
    assert "complete sum is rough" in result.warnings
    assert "as printed" in Path(result["REPORT"]).read_text()


@pytest.mark.parametrize("formula", [0, 2])
def test_a_design_keeps_to_its_limits_and_rates_the_same_again(formula):
    outline = (
        ring(WEST, NORTH - 60, WEST + 100, NORTH),
        ring(WEST + 9, NORTH - 30, WEST + 40, NORTH - 5),
    )
    given = {
        "DOMAIN": layer("Polygon", [f"POLYGON({','.join(outline)})"]),
        "FLOW_AZIMUTH": 60,
        "FORMULA": formula,
    }
    found = spacing(PLUME, given, TARGET_INDEX=8, MAX_SPACING_1=30, MAX_WELLS=150)
    again = spacing(PLUME, given, {name: found[name] for name in GRID})
    assert found["SPACING_1"] <= 30
    assert again["ERROR_INDEX"] == found["ERROR_INDEX"] <= 8
    assert found["TOTAL_COST"] == len(found.points()) * (5000 + 500 * found["SCREEN_COUNT"])


def test_existing_wells_on_a_grid_rate_as_that_grid_whatever_their_crs():
    grid = spacing(PLUME, GRID)
    spots = np.vstack([grid.points(), grid.points()[:1], CORNER - 5])
    wells = points(moved(spots, "EPSG:32616", "EPSG:4326"), "EPSG:4326")
    result = spacing(PLUME, EXISTING_WELLS=wells, SPACING_3=3, THIESSEN="TEMPORARY_OUTPUT")
    assert result["ERROR_SD"] == pytest.approx(grid["ERROR_SD"], rel=1e-4)
    areas = [each.geometry().area() for each in result.layer("THIESSEN").getFeatures()]
    assert areas == pytest.approx([40] * 150, rel=1e-4)
    assert "left out: 152" in result.warnings
    assert "count with it: 151" in result.warnings


def test_a_raster_gives_its_mean_and_gradient(tmp_path):
    y, x = np.mgrid[27.5:-30:-5, -47.5:50:5]
    raster = write_raster(tmp_path / "c.tif", 9 + 0.02 * x + 0.1 * y, (WEST, 5, 0, NORTH, 0, -5))
    result = spacing(GRID, CONCENTRATION=raster)
    assert result["MEAN_CONCENTRATION"] == pytest.approx(9)
    assert result["ERROR_SD"] == pytest.approx(spacing(PLUME, GRID)["ERROR_SD"], rel=1e-5)


def test_a_grid_too_sparse_for_a_narrow_plume_is_called_out():
    result = spacing(GRID, SOURCE=points(np.add(CORNER, [-10, 32])))
    assert result["MEAN_CONCENTRATION"] == pytest.approx(1 / 0.015 / 1800)
    assert "plume's own shape" in result.warnings


def test_the_widest_grid_its_wells_and_its_raster(tmp_path):
    files = {"MISS": str(tmp_path / "m.tif"), "REPORT": str(tmp_path / "r.html")}
    grid = hitting(GRID_TYPE=1, TARGET_PROBABILITY=0.8, FLOW_AZIMUTH=30, **files)
    assert grid["PROBABILITY"] == pytest.approx(0.8)
    assert grid["SPACING_1"] * grid["SPACING_2"] == pytest.approx(36 * np.pi / 0.8)
    assert 1 - read_raster(grid["MISS"])[0].mean() == pytest.approx(
        grid["DOMAIN_PROBABILITY"], abs=0.003
    )
    own = hitting(EXISTING_WELLS=points(grid.points()), FLOW_AZIMUTH=30)
    assert own["PROBABILITY"] == pytest.approx(grid["DOMAIN_PROBABILITY"], abs=0.001)
    assert sum(own.column("share")) == pytest.approx(own["PROBABILITY"])


def test_three_eighths_applies_to_a_range_and_not_to_a_scale():
    plume = {
        "SEMI_MAJOR": None,
        "SEMI_MINOR": None,
        "TRAVEL_DISTANCE": 50,
        "LNK_VARIANCE": 0.3,
        "DETECTION_LIMIT": 1e-5,
    }
    by_scale, by_range = (
        hitting(**plume, SPACING_1=60, **each) for each in ({"SCALE_1": 3}, {"LNK_RANGE": 8})
    )
    k = -2 * np.log(1e-5 * (2 * np.pi) ** 1.5 * 90**1.5 * 0.2)
    assert by_scale["SEMI_MAJOR"] == by_range["SEMI_MAJOR"] == pytest.approx((90 * k) ** 0.5)


@pytest.mark.parametrize(
    ("job", "words"),
    [
        (lambda: spacing(PLUME, TARGET_INDEX=1e-5, MAX_WELLS=30), "TARGET_INDEX.*The best is"),
        (lambda: spacing(SOURCE=points(np.add(CORNER, [150, 30]))), "upstream of the source"),
        (lambda: spacing(SOURCE=points(np.add(CORNER, [0, 300]))), "passes the domain by"),
        (lambda: spacing(MEAN_CONCENTRATION=3), "no gradient"),
        (lambda: spacing(PLUME, SCALE_2=0), "SCALE_2.*above 0"),
        (lambda: spacing(PLUME, SOURCE=points(CORNER)), "exactly one way"),
        (lambda: hitting(SEMI_MINOR=None), "SEMI_MINOR.*needed"),
        (lambda: hitting(SEMI_MINOR=0.01, MAX_WELLS=50), "best with so many"),
        (lambda: hitting(SCREEN_DEPTHS="2 50", THICKNESS=9, SEMI_VERTICAL=1), "below the aquifer"),
        (
            lambda: hitting(
                SEMI_MAJOR=None, TRAVEL_DISTANCE=99, LNK_VARIANCE=1, SCALE_1=5, DETECTION_LIMIT=0.1
            ),
            "nowhere detectable",
        ),
    ],
)
def test_refusals(job, words):
    with pytest.raises(QgsProcessingException, match=words):
        job()
