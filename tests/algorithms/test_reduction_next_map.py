"""What reducenetwork promises, against krigeplume on the wells that it keeps."""

import importlib
from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from gis_tools import NORTH, WEST, box, moved, points, read_raster, run
from next_map import LOSSES, next_map

PLACES = np.random.default_rng(1).random((22, 2)) * [400, -300] + [WEST, NORTH]
VALUES = 200 * np.exp(-(((PLACES - [WEST + 150, NORTH - 150]) / [110, 60]) ** 2).sum(axis=1))
SITE = {"CELL_SIZE": 20, "STANDARD": 10}


def small(values=VALUES + 1, places=PLACES, **fields):
    wells = points(places, value=values.tolist(), **fields)
    return {**SITE, "INPUT": wells, "DOMAIN": box(WEST, NORTH - 300, WEST + 400, NORTH)}


def example(**more):
    made = run("examplesite", dict.fromkeys(["SURVEY", "SUPPLY_WELLS"], "TEMPORARY_OUTPUT"))
    layers = {"INPUT": made.layer("SURVEY"), "SUPPLY_WELLS": made.layer("SUPPLY_WELLS")}
    return made, {**layers, "DOMAIN": made.layer(), "STANDARD": 5, "CELL_SIZE": 50, **more}


def holds(case, least=1, **outputs):
    result = run("reducenetwork", case, AFTER="TEMPORARY_OUTPUT", **outputs)
    losses, after = next_map(case, result)
    assert result["RETIRED"] >= least
    assert [result[each] for each in LOSSES] == pytest.approx(losses, abs=0.01)
    np.testing.assert_allclose(read_raster(result["AFTER"])[0], after, rtol=1e-3, atol=1e-4)
    if "RETIRE" not in case:
        assert max(*losses[1:], result["VARIANCE_RISE"]) <= case.get("TOLERANCE", 5)
    return result


def test_the_example_keeps_its_tolerance_and_each_supply_wells_nearest_monitor(tmp_path):
    made, case = example()
    result = holds(case, 5, REPORT=str(tmp_path / "r.html"))
    for name, well in zip(made.column("name", "SUPPLY_WELLS"), made.points("SUPPLY_WELLS")):
        nearest = np.hypot(*(result.points() - well).T).argmin()
        assert result.column("status")[nearest] == "keep"
        assert name in result.column("reason")[nearest]
        assert result.column("name")[nearest] in " ".join(result.log.lines)
    assert "Wells that guard the supply wells" in Path(result["REPORT"]).read_text()
    assert not result.warnings


@pytest.mark.parametrize(
    "settings",
    [
        {"TRANSFORM": 2, "SILL": 1, "RANGE": 200},
        {"TRANSFORM": 0, "TREND": 1},
        {"BACKGROUND": 1},
        {"FAR_FIELD": 1, "SILL": 8, "RANGE": 300},
    ],
)
def test_the_figures_are_the_next_maps_with_a_nest_and_marked_non_detects(settings):
    places, values = np.vstack([PLACES, PLACES[:2]]), np.append(VALUES, VALUES[:2] * 1.3)
    limits = np.where(np.arange(24) % 3, 1.0, 4.0)
    marks = {"detected": (values > limits).astype(int).tolist(), "limit": limits.tolist()}
    case = small(np.where(values > limits, values, limits / 2), places, **marks)
    result = holds({**case, **settings, "RETIRE": 3}, 3)
    assert result.column("detected") == marks["detected"]


def test_the_standard_and_the_analyte_pass_through():
    case = small(standard=[10.0] * 22, analyte=["TCE"] * 22, unit=["µg/L"] * 22)
    result = run("reducenetwork", case, STANDARD=None, SILL=3, RANGE=250, RETIRE=2)
    assert "above 10 µg/L" in " ".join(result.log.lines)
    assert (result.column("analyte")[0], result.column("standard")[0]) == ("TCE", 10)


def test_wells_too_few_to_fit_are_judged_by_the_old_model_and_it_is_said():
    result = run("reducenetwork", small(VALUES[:7] + 1, PLACES[:7]), RETIRE=5)
    assert result["RETIRED"] == 5
    assert "No model can be fitted to the kept wells" in result.warnings


def test_no_count_retires_the_wells_on_the_way_to_a_supply_well():
    x, y = (each.ravel() for each in np.meshgrid(np.arange(20, 400, 60), np.arange(30, 300, 60)))
    places = np.column_stack([WEST + x, NORTH - y])
    case = small(1 + 200 * np.exp(-(((x - 80) / 50) ** 2) - ((y - 150) / 25) ** 2), places)
    supply = moved([WEST + 420, NORTH - 150], "EPSG:32616", "EPSG:4326")
    case |= {"SILL": 3, "RANGE": 150, "SUPPLY_WELLS": points(supply, "EPSG:4326", well=["Town"])}
    guarding = np.array(run("reducenetwork", case).column("guards")) == "Town"
    assert guarding[(y == 150) & (x >= 140)].all()
    assert not guarding[x < 140].any()
    assert guarding.sum() < 18
    most = int((~guarding).sum())
    result = run("reducenetwork", case, RETIRE=most)
    assert (np.array(result.column("status")) == "keep").tolist() == guarding.tolist()
    assert "between the plume and supply well Town" in result.column("reason")[18]
    with pytest.raises(QgsProcessingException, match=f"guard a supply well.*at most {most}"):
        run("reducenetwork", case, RETIRE=most + 1)


def test_a_hidden_plume_keeps_its_tolerance(data, monkeypatch):
    monkeypatch.syspath_prepend(data.parent)
    hidden = importlib.import_module("hidden_plume")
    found = hidden.survey(hidden.plume(3, particles=2000), 25)
    case = small(found["value"], found["xy"] + [WEST, NORTH])
    holds({**case, "DOMAIN": box(WEST, NORTH, WEST + 1200, NORTH + 720), "STANDARD": 5}, 3)


@pytest.mark.slow
def test_idaho_keeps_its_tolerance(data):
    wells, outline = (str(data / "inl" / f"{of}.gpkg") for of in ("tritium_wells", "inl_outline"))
    holds({"INPUT": wells, "FIELD": "tritium", "DOMAIN": outline, "STANDARD": 500}, 30)
