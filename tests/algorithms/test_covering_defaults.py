"""The main job with its settings left alone: where do the wells stand?"""

from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal

import hidden_site
import truth
from gis_tools import NORTH, NORTH_UP, UTM, WEST, box, points, run, write_raster
from hidden_survey import Trial

SHAPE = (30, 90)
X, Y = (truth.centres(NORTH_UP, SHAPE) - [WEST, NORTH - 150]).T.reshape(2, *SHAPE)


def puff(easting, peak=400.0):
    return peak * np.exp(-(((X - easting) / 45) ** 2 + (Y / 22) ** 2) / 2)


def labelled(path, labels):
    dataset = gdal.Open(path, gdal.GA_Update)
    for band, label in enumerate(labels, start=1):
        dataset.GetRasterBand(band).SetDescription(label)
    return path


@pytest.fixture
def design(tmp_path):
    def augment(values, labels=(), algorithm="augmentnetwork", **more):
        raster = labelled(write_raster(tmp_path / "c.tif", values), labels)
        domain = box(WEST, NORTH - 300, WEST + 900, NORTH)
        return run(algorithm, {"DOMAIN": domain, "CONCENTRATION": raster, "NEW_WELLS": 4, **more})

    return augment


def said(result):
    return " ".join(result.log.lines)


@pytest.mark.parametrize(("unit", "ambient"), [(1, 0), (1e-9, 0), (1, 300)])
def test_no_well_stands_in_the_tail_or_in_natural_water(design, unit, ambient):
    result = design(unit * (puff(150) + ambient))
    assert min(result.column("conc")) > unit * (ambient + 40)
    assert result["EDGE_USED"] == pytest.approx(unit * (ambient + 4), abs=unit)
    assert "The plume's edge is taken where" in said(result)
    assert result["OBJECTIVE"] > 0.85 * result["TOTAL_WEIGHT"]
    assert result.warnings == ""


def test_at_a_fixed_distance_the_edge_changes_no_weight(design):
    unset, zero = (design(puff(150), COVER_DISTANCE=50, BACKGROUND=each) for each in (None, 0))
    assert unset["OBJECTIVE"] == zero["OBJECTIVE"]
    assert unset["TOTAL_WEIGHT"] == pytest.approx(puff(150).sum())
    assert unset["PLUME_COVERAGE"] > 3 * zero["PLUME_COVERAGE"]


def test_scoring_a_default_design_gives_its_own_figures(design):
    made = design(puff(150))
    scored = design(puff(150), algorithm="evaluatenetwork", WELLS=points(made.points()))
    for name in ("OBJECTIVE", "PLUME_COVERAGE", "DISTANCE_USED", "EDGE_USED"):
        assert scored[name] == pytest.approx(made[name]), name


def test_a_background_that_counts_the_tail_is_kept_and_told_the_value_to_use(design):
    tailed = design(puff(150), BACKGROUND=1e-12)
    assert tailed["EDGE_USED"] == 1e-12
    advised = float(tailed.warnings.split("Set BACKGROUND to ")[1].split(",")[0])
    mended = design(puff(150), BACKGROUND=advised)
    assert (min(mended.column("conc")) > 40, mended.warnings) == (True, "")
    assert design(puff(150), BACKGROUND=0.5).warnings == ""


@pytest.mark.parametrize(
    ("labels", "band", "easting", "words"),
    [
        (["Day 30", "Day 900"], None, 705, "“Day 900”, the last"),
        (["Day 30", "Day 900"], 1, 155, "“Day 30”, band 1 of 2"),
        (["", ""], None, 155, "band 1 of 2"),
    ],
)
def test_a_raster_of_times_means_its_last(design, labels, band, easting, words):
    result = design([puff(155), puff(705)], labels, BAND=band, NEW_WELLS=1)
    assert result.points()[0, 0] == WEST + easting
    assert words in said(result)
    assert ("do not tell their times" in result.warnings) == (not labels[0])


def test_no_well_stands_in_cells_that_look_inactive(design):
    split = np.where(np.abs(X - 300) < 20, -1, puff(300))
    result = design(split, BACKGROUND=5, NEW_WELLS=1)
    assert "120 cells hold exactly -1" in result.warnings
    assert result.column("conc")[0] > 5
    offered = design(split, NEW_WELLS=1, CANDIDATES=points([WEST + 300, NORTH - 150]))
    assert "inactive or has no data: NW-01" in offered.warnings


def test_wells_in_clean_water_or_beside_another_are_named(design):
    between = design(puff(150) + puff(600), BACKGROUND=5, NEW_WELLS=1, COVER_DISTANCE=330)
    assert "at 5 or less: NW-01" in between.warnings
    beside = design(
        puff(150),
        NEW_WELLS=1,
        COVER_DISTANCE=40,
        EXISTING_WELLS=points([WEST + 150, NORTH - 150]),
        CANDIDATES=points([WEST + 158, NORTH - 150]),
    )
    assert "beside an existing well" in beside.warnings
    assert "NW-01 (8 m)" in beside.warnings


def test_a_plume_under_a_building_is_covered_from_outside(design):
    result = design(puff(150), EXCLUSIONS=box(WEST, NORTH - 230, WEST + 320, NORTH - 70))
    assert (result["WELL_COUNT"] > 0, result["PLUME_COVERAGE"] >= 67) == (True, True)
    assert "outside the plume's edge" in result.warnings


@pytest.mark.parametrize("ending", ["tif", "nc"])
def test_the_analyte_travels_from_the_lab_file_to_the_new_wells(tmp_path, ending):
    cells = np.random.default_rng(2).choice(np.flatnonzero((X < 400) & (np.abs(Y) < 110)), 30)
    rows = ["Well,X,Y,Analyte,Result,Units"] + [
        f"MW-{cell},{WEST + X.flat[cell]},{NORTH - 150 + Y.flat[cell]},TCE,"
        f"{f'{value:.4f}' if value >= 0.001 else '<0.001'},mg/L"
        for cell, value in zip(cells, puff(150, 0.4).flat[cells])
    ]
    (tmp_path / "lab.csv").write_text("\n".join(rows))
    domain = box(WEST, NORTH - 300, WEST + 900, NORTH)
    wells = run("importresults", {"INPUT": str(tmp_path / "lab.csv"), "CRS": UTM}, STANDARD=0.008)
    plume = run(
        "krigeplume",
        {"INPUT": wells.layer(), "DOMAIN": domain, "CELL_SIZE": 10},
        OUTPUT=str(tmp_path / f"plume.{ending}"),
    )
    assert plume["AREA_ABOVE"] == pytest.approx(100 * (puff(150, 0.4) > 0.008).sum(), rel=0.3)
    new = run("augmentnetwork", {"DOMAIN": domain, "CONCENTRATION": plume["OUTPUT"]}, NEW_WELLS=3)
    assert "where TCE is 0.008 mg/L, the standard" in said(new)
    carried = [new.column(name)[0] for name in ("analyte", "unit", "standard", "limit")]
    assert carried == ["TCE", "mg/L", 0.008, 0.001]


def test_hanford_is_drilled_in_its_plume(data, tmp_path):
    folder = data / "hanford"
    site = {
        "DOMAIN": str(folder / "model_area.geojson"),
        "CONCENTRATION": str(folder / "nitrate.tif"),
    }
    result = run("augmentnetwork", site, NEW_WELLS=12, REPORT=str(tmp_path / "report.html"))
    assert result["WELL_COUNT"] == 12
    assert min(result.column("conc")) > 45
    assert "edge is taken where" in Path(result["REPORT"]).read_text(encoding="utf-8")


@pytest.mark.parametrize("seeds", [range(2), pytest.param(range(2, 8), marks=pytest.mark.slow)])
def test_kriging_and_then_covering_drills_the_hidden_plume(data, seeds):
    hidden = hidden_site.load()
    trials = [Trial.of(hidden, hidden.plume(seed), 25) for seed in seeds]
    assert np.mean([np.sum(each.drill()[1] < hidden.LIMIT) for each in trials]) <= 2
    areas = [np.sum(each.raster() > 5) / np.sum(each.true > 5) for each in trials]
    assert 0.7 < np.median(areas) < 1.4
