from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from gis_tools import NORTH, WEST, box, points, read_raster, run

RANDOM = np.random.default_rng(0)
PLACES = RANDOM.random((50, 2)) * [400, -300] + [WEST, NORTH]
VALUES = 1 + 200 * np.exp(-(((PLACES - [WEST + 150, NORTH - 150]) / [110, 60]) ** 2).sum(axis=1))
EVERYTHING = dict.fromkeys(["BEFORE", "AFTER", "DIFFERENCE", "STEPS", "REPORT"], "TEMPORARY_OUTPUT")


@pytest.fixture
def case():
    return {
        "INPUT": points(PLACES, value=VALUES.tolist()),
        "DOMAIN": box(WEST, NORTH - 300, WEST + 400, NORTH),
        "CELL_SIZE": 10,
        "STANDARD": 10,
        "SILL": 3,
        "RANGE": 250,
    }


def test_the_maps_and_numbers_are_those_of_kriging_the_kept_wells(case):
    result = run(
        "reducenetwork", case, RETIRE=12, SAMPLE_COST=350, SAMPLES_PER_YEAR=2, **EVERYTHING
    )
    kept = np.array(result.column("status")) == "keep"
    assert (result["RETIRED"], result["KEPT"], kept.sum(), result["SAVING"]) == (12, 38, 38, 8400)
    np.testing.assert_allclose(result.points(), PLACES)
    full = run("krigeplume", case)
    fewer = run("krigeplume", case, INPUT=points(PLACES[kept], value=VALUES[kept].tolist()))
    before, after = (read_raster(each["OUTPUT"])[0] for each in (full, fewer))
    for name, expected in (("BEFORE", before), ("AFTER", after), ("DIFFERENCE", after - before)):
        np.testing.assert_allclose(read_raster(result[name])[0], expected, atol=1e-4)
    assert result["MASS_CHANGE"] == pytest.approx(100 * (after.sum() / before.sum() - 1), abs=1e-3)
    assert result["AREA_CHANGE"] == pytest.approx(
        100 * (fewer["AREA_ABOVE"] / full["AREA_ABOVE"] - 1)
    )
    assert result.column("area", "STEPS")[11] == pytest.approx(fewer["AREA_ABOVE"])
    assert result.column("retired", "STEPS") == [1] * 12 + [0] * 37
    assert "peak" in result.column("reason")[VALUES.argmax()]


@pytest.mark.parametrize(
    ("yes", "no"), [(1, 0), (1.0, None), (" Yes", "no"), ("x", ""), ("TRUE", "0")]
)
def test_required_wells_stay_however_they_are_marked(case, yes, no):
    first = run("reducenetwork", case, RETIRE=1).column("status").index("retire")
    marks = [yes if row in (0, first) else no for row in range(50)]
    wells = points(PLACES, value=VALUES.tolist(), permit=marks)
    result = run("reducenetwork", case, INPUT=wells, REQUIRED_FIELD="permit", RETIRE=48)
    assert [row for row, each in enumerate(result.column("status")) if each == "keep"] == [0, first]
    assert "required" in result.column("reason")[first]
    assert "had to go" in result.warnings


def test_a_well_without_a_value_is_kept_and_names_stay_text(case):
    names = ["<b>=1</b>", *(f"$W_{row}$" for row in range(1, 50))]
    wells = points(PLACES, well=names, value=[1.0, None, *VALUES[2:].tolist()])
    result = run("reducenetwork", case, INPUT=wells, STANDARD=None, **EVERYTHING)
    assert result.column("name") == names
    assert (result.column("status")[1], result.column("rank")[1]) == ("keep", None)
    assert 0 < result["VARIANCE_RISE"] <= 5
    assert not result["AREA_CHANGE"]
    assert "<b>=1" not in Path(result["REPORT"]).read_text()


def test_nothing_to_retire_is_a_result(case):
    result = run("reducenetwork", case, TOLERANCE=0, **EVERYTHING)
    assert result["RETIRED"] == 0
    assert not read_raster(result["DIFFERENCE"])[0].any()


@pytest.mark.slow
def test_idaho_loses_little(data):
    wells, outline = (
        str(data / "inl" / name) for name in ("tritium_wells.gpkg", "inl_outline.gpkg")
    )
    case = {"INPUT": wells, "FIELD": "tritium", "DOMAIN": outline, "STANDARD": 500}
    result = run("reducenetwork", case)
    assert result["RETIRED"] >= 30
    assert max(abs(result[name]) for name in ("VARIANCE_RISE", "MASS_CHANGE", "AREA_CHANGE")) <= 5
    assert result.column("status")[np.argmax(result.column("value"))] == "keep"


@pytest.mark.parametrize(
    ("mark", "changes", "message"),
    [
        ("1", {}, "REQUIRED_FIELD.*All 50 wells"),
        ("perhaps", {}, "REQUIRED_FIELD.*Feature 1 has “perhaps”"),
        ("0", {"RETIRE": 50}, "RETIRE.*at most 49"),
        ("0", {"RETIRE": 48, "TREND": 1}, "RETIRE.*at most 47"),
        ("0", {"RANGE": 0}, "RANGE.*above 0"),
    ],
)
def test_refusals(case, mark, changes, message):
    wells = points(PLACES, value=VALUES.tolist(), permit=[mark] * 50)
    with pytest.raises(QgsProcessingException, match=message):
        run("reducenetwork", case, INPUT=wells, REQUIRED_FIELD="permit", **changes)
