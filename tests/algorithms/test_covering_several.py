"""Wells for several plumes, whose rasters differ in strength, unit, cells and CRS."""

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException

from gis_tools import NORTH, WEST, box, points, run, write_raster

STRONG, WEAK = (90, 70, 70, 50), (320, 150, 45, 30)
"""Each plume's centre, from the top left corner, and the half axes of its edge."""


def on_site():
    return {"DOMAIN": box(WEST, NORTH - 200, WEST + 400, NORTH), "BY_PLUME": "TEMPORARY_OUTPUT"}


def plume(shape, peak, cell=10):
    """The multiple of the standard in each cell."""
    down, east = (np.indices((200 // cell, 400 // cell)) + 0.5) * cell
    return peak ** np.maximum(1 - radius(shape, east, down) ** 2, -2)


def radius(shape, east, down):
    return np.hypot((east - shape[0]) / shape[2], (down - shape[1]) / shape[3])


def inside(shape, wells):
    return radius(shape, wells[:, 0] - WEST, NORTH - wells[:, 1]) < 1.05


def raster(path, values, *tags, cell=10):
    """Each of `tags` is an analyte, its unit and its standard, for one band."""
    dataset = gdal.Open(
        write_raster(path, values, (WEST, cell, 0, NORTH, 0, -cell)), gdal.GA_Update
    )
    for band, own in enumerate(tags, 1):
        stated = zip(("ANALYTE", "UNIT", "STANDARD"), map(str, own))
        dataset.GetRasterBand(band).SetMetadata(dict(stated))
    return str(path)


@pytest.fixture
def both(tmp_path):
    return [
        raster(tmp_path / "tce.tif", 5 * plume(STRONG, 4000), ("TCE", "µg/L", 5)),
        raster(tmp_path / "chromium.tif", 0.1 * plume(WEAK, 4), ("Chromium", "mg/L", 0.1)),
    ]


def test_a_weak_plume_is_covered_beside_one_a_thousand_times_stronger(both, tmp_path):
    report = tmp_path / "report.html"
    result = run("augmentnetwork", on_site(), PLUMES=both, NEW_WELLS=4, REPORT=str(report))
    wells, distance = result.points(), result["DISTANCE_USED"]
    assert (inside(STRONG, wells) | inside(WEAK, wells)).all()
    assert result.column("analyte", "BY_PLUME") == ["TCE", "Chromium"]
    assert result.column("new", "BY_PLUME") == [inside(at, wells).sum() for at in (STRONG, WEAK)]
    assert result.column("plumes") == ["TCE" if at else "Chromium" for at in inside(STRONG, wells)]
    for shape, stated in zip((STRONG, WEAK), result.column("coverage", "BY_PLUME")):
        down, east = (np.argwhere(plume(shape, 4) > 1).T + 0.5) * 10
        away = np.hypot(WEST + east[:, None] - wells[:, 0], NORTH - down[:, None] - wells[:, 1])
        assert stated == pytest.approx(100 * (away.min(axis=1) <= distance + 1e-6).mean())
        assert stated >= 67
    assert result.warnings == ""
    assert "Of the Chromium plume, above 0.1 mg/L" in report.read_text(encoding="utf-8")
    scored = run(
        "evaluatenetwork", on_site(), WELLS=points(wells), PLUMES=both, COVER_DISTANCE=distance
    )
    assert scored.column("coverage", "BY_PLUME") == result.column("coverage", "BY_PLUME")


def test_bands_units_and_a_table_of_standards_give_the_same_design(both, tmp_path):
    given = {**on_site(), "NEW_WELLS": 3, "COVER_DISTANCE": 30}
    usual = run("augmentnetwork", given, CONCENTRATION=both[0], PLUMES=both)
    maps = [5 * plume(STRONG, 4000), 100 * plume(WEAK, 4), 0.5 * plume(WEAK, 4)]
    tags = ("TCE", "µg/L", 5), ("Chromium", "µg/L", 100), ("Benzene", "µg/L", 5)
    banded = run("augmentnetwork", given, CONCENTRATION=raster(tmp_path / "all.tif", maps, *tags))
    assert banded.column("coverage", "BY_PLUME")[2] is None
    assert "draw no wells: Benzene" in " ".join(banded.log.lines)
    (table := tmp_path / "goals.csv").write_text("Analyte;MCL\nchromium;0,1 mg/L\ntce;5 ug/L\n")
    bare = [
        raster(tmp_path / f"{name}.tif", values, ("", "ug/L"))
        for name, values in zip(("TCE", "Chromium"), maps)
    ]
    tabled = run("augmentnetwork", given, PLUMES=bare, STANDARDS=str(table))
    for result in (banded, tabled):
        assert result["OBJECTIVE"] == pytest.approx(usual["OBJECTIVE"], 1e-5)
        assert result.column("area", "BY_PLUME")[:2] == usual.column("area", "BY_PLUME")
    with pytest.raises(QgsProcessingException, match="no standard for “TCE”, “Chromium”"):
        run("augmentnetwork", given, PLUMES=bare)


def test_rasters_may_differ_in_cells_extent_and_crs(both, tmp_path):
    west = str(tmp_path / "west.tif")
    gdal.Translate(west, both[0], srcWin=[0, 0, 20, 14])
    fine = raster(tmp_path / "fine.tif", plume(WEAK, 4, 2), cell=2)
    gdal.Warp(degrees := str(tmp_path / "degrees.tif"), fine, dstSRS="EPSG:4326", dstNodata=-1)
    gdal.Open(degrees, gdal.GA_Update).SetMetadata({"ANALYTE": "Chromium", "STANDARD": "1"})
    for rasters in ([west, degrees], [degrees, west]):
        result = run("augmentnetwork", on_site(), PLUMES=rasters, NEW_WELLS=2, COVER_DISTANCE=40)
        areas = sorted(result.column("area", "BY_PLUME"))
        assert areas == pytest.approx([np.pi * 45 * 30, np.pi * 70 * 50], 0.04)
        assert result.column("new", "BY_PLUME") == [1, 1]


def test_a_plume_smaller_than_a_cell_is_not_lost(tmp_path):
    wide, small = np.zeros((520, 520)), np.zeros((20, 20))
    wide[8:11, 8:11], small[1, 1] = 9, 9
    rasters = [
        raster(tmp_path / "wide.tif", wide, ("A", "mg/L", 1)),
        raster(tmp_path / "small.tif", small, ("B", "mg/L", 1), cell=1),
    ]
    given = {**on_site(), "DOMAIN": box(WEST, NORTH - 5200, WEST + 5200, NORTH), "PLUMES": rasters}
    result = run("augmentnetwork", given, NEW_WELLS=2, COVER_DISTANCE=15)
    assert result.column("coverage", "BY_PLUME") == [100, 100]


def test_a_wide_weak_plume_gets_a_well_though_more_is_gained_elsewhere(tmp_path):
    rasters = [
        raster(tmp_path / "a.tif", plume((40, 40, 35, 30), 1.5), ("A", "mg/L", 1)),
        raster(tmp_path / "b.tif", plume((260, 110, 130, 80), 1.5), ("B", "mg/L", 1)),
    ]
    given = {**on_site(), "PLUMES": rasters, "COVER_DISTANCE": 10}
    result = run("augmentnetwork", given, NEW_WELLS=3)
    assert result.column("new", "BY_PLUME") == [2, 1]
    assert "highest open place of the B plume" in " ".join(result.log.lines)
    assert "none will sample them: B." in run("augmentnetwork", given, NEW_WELLS=1).warnings


def test_a_plume_under_a_building_is_covered_from_beside_it(both):
    building = box(WEST + 270, NORTH - 190, WEST + 370, NORTH - 110)
    result = run("augmentnetwork", on_site(), PLUMES=both, NEW_WELLS=5, EXCLUSIONS=building)
    assert result["DISTANCE_USED"] < 70
    assert "none will sample them: Chromium." in result.warnings


def test_one_raster_gives_what_it_gives_as_the_concentration(both):
    one = run("augmentnetwork", on_site(), CONCENTRATION=both[0], NEW_WELLS=3)
    listed = run("augmentnetwork", on_site(), PLUMES=both[:1], NEW_WELLS=3)
    np.testing.assert_array_equal(one.points(), listed.points())
    assert one["OBJECTIVE"] == listed["OBJECTIVE"]
    assert one.column("coverage", "BY_PLUME") == [one["PLUME_COVERAGE"]]


def test_a_raster_of_another_site_is_refused_by_name(both, tmp_path):
    far = write_raster(tmp_path / "far.tif", plume(WEAK, 4), (WEST + 9000, 10, 0, NORTH, 0, -10))
    gdal.Open(far, gdal.GA_Update).SetMetadata({"STANDARD": "1"})
    with pytest.raises(QgsProcessingException, match=r"PLUMES.*far.*does not overlap the domain"):
        run("augmentnetwork", on_site(), PLUMES=[*both, far])
