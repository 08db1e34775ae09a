"""gwnet:estimateplume on a Gaussian plume that runs east, whose area and mass are known."""

import re
from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsGeometry, QgsPointXY, QgsProcessingException
from scipy.io import netcdf_file

from gis_tools import NORTH, UTM, WEST, box, layer, moved, points, read_raster, ring, run

MIDDLE = np.array([WEST + 300, NORTH - 150])
OFFSETS = np.array([(x, y) for x in range(-240, 241, 80) for y in (-95, -45, 5, 45, 95)], float)
AREA = 2 * np.pi * 70 * 22 * np.log(1000 / 5)
KILOGRAMS = 1000 * 2 * np.pi * 70 * 22 * 0.3 * 1e-6
"""In each metre of thickness."""


def true(offsets):
    return 1000 * np.exp(-((offsets / [70, 22]) ** 2).sum(axis=1) / 2)


def wells(offsets=OFFSETS, crs=UTM, **fields):
    values = true(offsets)
    usual = {
        "well": [f"MW-{number}" for number in range(len(values))],
        "value": np.where(values < 1, 0.5, values).tolist(),
        "detected": (values >= 1).astype(int).tolist(),
        "limit": [1.0] * len(values),
    }
    own = {name: at for name, at in {**usual, **fields}.items() if at is not None}
    own = {name: at if isinstance(at, list) else [at] * len(values) for name, at in own.items()}
    return points(moved(MIDDLE + offsets, UTM, crs), crs, **own)


def estimate(**changes):
    site = {"DOMAIN": box(WEST, NORTH - 300, WEST + 600, NORTH), "CELL_SIZE": 10}
    return run("estimateplume", {**site, "INPUT": wells(), "REALIZATIONS": 60, **changes})


def said(result):
    return "\n".join(result.log.lines)


def test_every_output_tells_of_the_same_plumes_and_they_are_near_the_truth(tmp_path):
    files = {"ENSEMBLE": "e.nc", "REPORT": "r.html", "CONTOUR": "c.gpkg", "OUTPUT": "m.tif"}
    files |= {name: f"{name}.tif" for name in ("LOWER", "UPPER", "EXCEEDANCE")}
    result = estimate(
        INPUT=wells(analyte="<b>TCE", unit="ug/L", standard=5.0),
        THICKNESS=4,
        **{name: str(tmp_path / file) for name, file in files.items()},
    )
    assert result.warnings == ""
    assert result["AREA_LOW"] < result["AREA_ABOVE"] < result["AREA_HIGH"]
    assert result["AREA_ABOVE"] == pytest.approx(AREA, rel=0.25)
    assert result["MASS_LOW"] < result["MASS"] < result["MASS_HIGH"]
    assert result["MASS"] == pytest.approx(4 * KILOGRAMS, rel=0.4)

    with netcdf_file(result["ENSEMBLE"], mmap=False) as file:
        stored = file.variables["concentration"]
        assert (stored.shape, stored.standard, file.gwnet_format) == ((60, 1, 30, 60), 5, 1)
        plumes = stored[:, 0]
    for name, share in {"LOWER": 0.05, "OUTPUT": 0.5, "UPPER": 0.95}.items():
        values, place = read_raster(result[name])
        np.testing.assert_allclose(values, np.quantile(plumes, share, axis=0), rtol=1e-4)
        assert place == (WEST, 10, 0, NORTH, 0, -10)
    probability = read_raster(result["EXCEEDANCE"])[0]
    np.testing.assert_allclose(probability, (plumes > 5).mean(axis=0), atol=1e-6)
    assert result["AREA_ABOVE"] == 100 * (read_raster(result["OUTPUT"])[0] > 5).sum()

    assert result.column("zone", "CONTOUR") == ["above", "doubt"]
    above, doubt = (each.geometry() for each in result.layer("CONTOUR").getFeatures())
    assert result.column("area", "CONTOUR") == pytest.approx([above.area(), doubt.area()])
    assert above.area() == pytest.approx(result["AREA_ABOVE"], rel=0.04)
    assert (above.isGeosValid(), doubt.isGeosValid()) == (True, True)
    for (row, column), share in np.ndenumerate(probability):
        centre = QgsPointXY(WEST + 10 * column + 5, NORTH - 10 * row - 5)
        if min(abs(share - 0.05), abs(share - 0.95)) > 0.02:
            assert doubt.contains(centre) == (0.05 < share < 0.95)

    report = Path(result["REPORT"]).read_text(encoding="utf-8")
    assert "&lt;b&gt;TCE is estimated to exceed the standard of 5 µg/L" in report
    assert "Clean wells bound the plume in every direction" in report
    assert re.search(r"\d+ of the 35 results agree with the 90% interval", report)
    assert "to be 4 m thick, at a porosity of 0.3" in report
    assert report.count("<img") == 3

    schedule = run("spacetimedesign", {"ENSEMBLE": result["ENSEMBLE"], "SAMPLES": 2})
    assert schedule.layer().featureCount() == 2
    sample = points(MIDDLE + np.array([40, 0]), value=[800.0], time=[0.0])
    updated = run("updateplume", {"ENSEMBLE": result["ENSEMBLE"], "SAMPLES": sample})
    assert read_raster(updated["OUTPUT"])[0][15, 34] == pytest.approx(800, rel=0.3)


@pytest.mark.qgis_only
def test_a_plume_with_no_well_at_its_toe_is_unbounded_and_runs_off_the_site():
    outline = ring(WEST + 160, NORTH - 300, WEST + 330, NORTH)
    hole = ring(WEST + 280, NORTH - 160, WEST + 300, NORTH - 140)
    domain = layer("Polygon", [f"POLYGON({outline}, {hole})"])
    result = estimate(
        INPUT=wells(OFFSETS[OFFSETS[:, 0] <= 0], "EPSG:4326"),
        DOMAIN=domain,
        STANDARD=5,
        SOURCES=box(WEST + 90, NORTH - 160, WEST + 110, NORTH - 140),
        FLOW_AZIMUTH=90,
        CONTOUR="TEMPORARY_OUTPUT",
    )
    directions = re.search("not yet bounded by a clean well to the (.*?)\\.", said(result))[1]
    assert "east" in re.split(", | and ", directions)
    assert "west" not in directions
    assert re.search(r"runs off the site is >99%, most likely to the .*\beast", said(result))
    assert "From 20 wells" in said(result)  # Ten are outside the domain.
    assert "These wells off the site exceed the standard: MW-6, MW-7, MW-8." in said(result)
    site = QgsGeometry(next(domain.getFeatures()).geometry())
    above = next(result.layer("CONTOUR").getFeatures()).geometry()
    assert above.difference(site).area() < 1e-6
    assert above.area() == pytest.approx(result["AREA_ABOVE"], rel=0.05)


@pytest.mark.qgis_only
def test_with_no_standard_there_are_maps_and_unmarked_non_detects_are_found(tmp_path):
    result = estimate(
        INPUT=wells(detected=None, limit=None),
        ENSEMBLE=str(tmp_path / "e.nc"),
        CONTOUR=str(tmp_path / "c.gpkg"),
        REPORT=str(tmp_path / "r.html"),
    )
    assert {each.name for each in tmp_path.iterdir()} == {"e.nc", "r.html"}
    assert "No standard is given" in said(result)
    assert f"At {(true(OFFSETS) < 1).sum()} of the wells, a result that is not marked" in said(
        result
    )
    assert "concentration × m²" in said(result)
    assert (result.warnings, result["AREA_ABOVE"]) == ("", None)
    assert result["MASS"] == pytest.approx(KILOGRAMS * 1e6, rel=0.4)
    assert read_raster(result["OUTPUT"])[0][0, 0] < 1


@pytest.mark.qgis_only
def test_the_mass_is_in_its_unit_on_a_site_in_feet():
    feet = "EPSG:2966"
    domain = box(*moved([WEST, NORTH - 300, WEST + 600, NORTH], UTM, feet).ravel(), feet)
    result = estimate(DOMAIN=domain, CELL_SIZE=40, UNIT="pCi/L", THICKNESS=10, POROSITY=0.15)
    assert re.search(r"About [\d.e-]+ Ci is dissolved", said(result))
    assert result["MASS"] == pytest.approx(KILOGRAMS * 3.048 / 2 * 1e-3, rel=0.4)


@pytest.mark.qgis_only
def test_a_few_high_limits_are_named_and_a_standard_above_every_well_is_no_fault():
    limits = [9000.0] + [1.0] * (len(OFFSETS) - 1)
    result = estimate(INPUT=wells(limit=limits), STANDARD=8000, CONTOUR="TEMPORARY_OUTPUT")
    assert re.fullmatch(r".* but not as clean wells: MW-0\.", result.warnings)
    assert "No well is above the standard." in said(result)
    assert "is not estimated to exceed the standard of 8,000 in any cell" in said(result)
    assert result["AREA_LOW"] == result["AREA_ABOVE"] == 0
    assert "above" not in result.column("zone", "CONTOUR")


@pytest.mark.qgis_only
def test_a_reversed_flow_and_a_diluted_nest_are_questioned_on_cells_that_fit_the_plume():
    x, y = (offsets := np.vstack([OFFSETS, OFFSETS[27]])).T
    values = np.where(x < -200, 0, 900 * np.exp(-(x + 160) / 70 - (y / 25) ** 2 / 2))
    values[-1] = 0
    fields = {"value": values.tolist(), "detected": (values >= 1).astype(int).tolist()}
    site = box(WEST - 3000, NORTH - 3000, WEST + 3000, NORTH + 3000)
    given = {"DOMAIN": site, "CELL_SIZE": None, "STANDARD": 5, "FLOW_AZIMUTH": 270}
    result = estimate(INPUT=wells(offsets, **fields), **given)
    assert "the mean does not, so they count as clean: MW-27 + MW-35." in result.warnings
    assert "270°" in result.warnings
    assert read_raster(result["OUTPUT"])[1][1] == 25
    assert "natural background" not in said(result)


@pytest.mark.parametrize(
    ("fields", "given", "message"),
    [
        ({}, {"STANDARD": 0.5}, "STANDARD.*0.5 is below the detection limits.*lowest is 1,"),
        ({"standard": 0.5}, {}, "STANDARD.*0.5 is below the detection limits"),
        ({"offsets": OFFSETS[16:19]}, {"STANDARD": 5}, "INPUT.* 3"),
        ({"value": 0.5, "detected": 0}, {"STANDARD": 0.5}, "INPUT.*35 wells.*hitprobability"),
        ({"value": 0.0, "detected": None, "limit": None}, {}, "INPUT.*hitprobability"),
        ({"unit": "mg/L"}, {"UNIT": "ug/L"}, "UNIT.*in mg/L, not in ug/L"),
    ],
)
def test_refusals(fields, given, message):
    with pytest.raises(QgsProcessingException, match=message):
        estimate(INPUT=wells(**fields), **given)


@pytest.mark.parametrize(
    ("given", "kriging", "warning"),
    [
        ({"KRIGING": 1, "STANDARD": 0.5}, {"STANDARD": 0.5}, True),
        ({"KRIGING": 2}, {}, False),
        ({"KRIGING_BACKGROUND": 0.2}, {"BACKGROUND": 0.2}, False),
    ],
)
def test_kriging_instead_gives_the_map_of_krigeplume(given, kriging, warning):
    result = estimate(**given)
    site = {"DOMAIN": box(WEST, NORTH - 300, WEST + 600, NORTH), "CELL_SIZE": 10}
    kriged = run("krigeplume", site, INPUT=wells(), **kriging)
    assert np.array_equal(read_raster(result["OUTPUT"])[0], read_raster(kriged["OUTPUT"])[0])
    assert ("The plume is kriged instead" in result.warnings) == warning
