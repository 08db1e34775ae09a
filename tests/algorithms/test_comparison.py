from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from gis_tools import NORTH, UTM, WEST, box, layer, moved, points, run, save
from gwnet.gwnet_plugin.core.spacetime.state import held_out
from small_ensemble import CELLS, TEMPORARY, VALUES, written

ACROSS = CELLS[[2 * 16 + 6, 4 * 16 + 6, 6 * 16 + 6, 8 * 16 + 6]]
CORNERS = CELLS[[0, 1, 144, 145]]
LAYERS = {"across": ACROSS, "corners": CORNERS}
MEASURES = ("coverage", "mass_cover", "misplaced", "mass_error", "detection", "unexpected")


@pytest.fixture
def case(tmp_path):
    networks = [save(points(at), tmp_path / f"{name}.gpkg") for name, at in LAYERS.items()]
    ensemble = written(tmp_path / "plumes.nc", VALUES)
    return {"ENSEMBLE": ensemble, "NETWORKS": networks, "STANDARD": 2e-7}


def test_each_layer_and_yardstick_has_a_row_and_the_better_network_leads(case):
    outputs = dict.fromkeys(["DIFFERENCES", "YARDSTICKS", "REPORT"], TEMPORARY)
    result = run("comparenetworks", case, **outputs)
    assert result.column("network") == ["across", "corners", "Grid of 4", "Transects of 4"]
    assert (result.column("wells"), result.column("cost")) == ([4] * 4, [None] * 4)
    assert (result["PLUME_COUNT"], result.warnings) == (60, "")
    last = VALUES[held_out(300, 20, 0), -1] > 2e-7
    found = 100 * last[:, 2:9:2, 6].any(axis=1).mean()
    assert result.column("unexpected")[:2] == pytest.approx([found, 0])
    assert result.column("detection")[:2] == pytest.approx([found, 0])
    assert result.column("mis_best")[:2] == [1, 0]
    assert result["BEST_FOR_AREA"] == np.argmin(result.column("misplaced")) + 1
    for low, mean, high in zip(*map(result.column, ("mis_low", "misplaced", "mis_high"))):
        assert low < mean < high
    first = [result.column(at, "DIFFERENCES")[0] for at in ("measure", "difference", "clear")]
    assert first == ["coverage", pytest.approx(-np.diff(result.column("coverage"))[0]), 1]
    assert len(result.points("YARDSTICKS")) == 8
    assert result["BEST_FOR_DETECTION"] == np.argmax(result.column("detection")) + 1
    page = Path(result["REPORT"]).read_text(encoding="utf-8")
    assert "as many wells: “corners”" in page
    assert "Of the networks given, “across” is the best" in page


def test_the_layers_are_ranked_among_themselves_though_a_yardstick_is_better(case):
    line = save(points(CELLS[[65, 66, 67, 68]]), Path(case["ENSEMBLE"]).with_name("line.gpkg"))
    result = run("comparenetworks", case, NETWORKS=[case["NETWORKS"][1], line])
    coverage = next(each for each in result.log.lines if "covers the most" in each)
    assert coverage.startswith("“line”")
    assert f"“Grid of 4” does better, at {result.column('coverage')[2]:.0f}%" in coverage


def test_a_network_that_covers_far_less_of_the_mass_is_not_called_the_best(case, tmp_path):
    values = VALUES.copy()
    values[:, :, 0, 0] = 1e-3
    ensemble = written(tmp_path / "source.nc", values)
    said = run("comparenetworks", case, ENSEMBLE=ensemble, COVER_DISTANCE=15).log.lines
    assert any(each.startswith("“corners” covers the most of the plume's mass") for each in said)
    assert any(each.startswith("No network is best at everything") for each in said)


def test_the_same_wells_score_the_same_however_they_come(case, tmp_path):
    table = tmp_path / "typed.csv"
    table.write_text("x,y\n" + "".join(f"{x},{y}\n" for x, y in ACROSS))
    parts = ", ".join(f"({x} {y} 5)" for x, y in ACROSS[::-1])
    networks = [
        case["NETWORKS"][0],
        save(points(moved(ACROSS, UTM, "EPSG:4326"), "EPSG:4326"), tmp_path / "degrees.gpkg"),
        save(layer("MultiPointZ", [f"MULTIPOINT Z({parts})"]), tmp_path / "several.gpkg"),
        save(points(np.vstack([ACROSS, ACROSS, CORNERS[:1]])), tmp_path / "schedule.gpkg"),
        str(table),
    ]
    settings = {"EXISTING_WELLS": points(CORNERS[:1]), "COVER_DISTANCE": 25}
    result = run("comparenetworks", case, NETWORKS=networks, **settings)
    assert result.column("network")[:5] == ["across", "degrees", "several", "schedule", "typed"]
    assert result.column("kind")[5:] == ["grid", "transects", "existing"]
    assert result.column("wells") == [4] * 7 + [0]
    for measure in MEASURES:
        assert result.column(measure)[:5] == [pytest.approx(result.column(measure)[0])] * 5


def test_coverage_is_that_which_augmentnetwork_reports(case):
    site = {"DOMAIN": box(WEST, NORTH - 100, WEST + 160, NORTH), "COVER_DISTANCE": 22, **case}
    design = run("augmentnetwork", site, NEW_WELLS=3, BACKGROUND=2e-7, OUTPUT=case["NETWORKS"][0])
    result = run("comparenetworks", site)
    assert result.column("cov_low")[0] == pytest.approx(design["COVERAGE_LOW"])
    assert result.column("cov_high")[0] == pytest.approx(design["COVERAGE_HIGH"])
    assert result.column("wells") == [3, 4, 3, 3, 4, 4]


def test_costs_come_from_the_field_the_well_and_the_sample(case, tmp_path):
    priced = save(points(ACROSS, cost=[100.0, 200.0, 300.0, 400.0]), tmp_path / "priced.gpkg")
    case = {**case, "NETWORKS": [priced, case["NETWORKS"][1]], "NAMES": "A, <b>$B$</b>"}
    existing = {"EXISTING_WELLS": points(CELLS[72:74]), "SAMPLE_COST": 10}
    result = run("comparenetworks", case, WELL_COST=50, REPORT=TEMPORARY, **existing)
    assert result.column("cost") == [1060, 260, 260, 260, 20]
    assert "<b>$B$" not in Path(result["REPORT"]).read_text(encoding="utf-8")
    result = run("comparenetworks", case)
    assert result.column("cost") == [1000, None, 1000, 1000]
    assert "No cost is known for “<b>" in result.warnings


def test_the_yardsticks_keep_out_of_exclusions_and_a_stray_well_is_named(case, tmp_path):
    stray = points([*ACROSS[:3], ACROSS[3] + 500], well=list("ABCD"))
    result = run(
        "comparenetworks",
        case,
        NETWORKS=[save(stray, tmp_path / "stray.gpkg")],
        EXCLUSIONS=box(WEST, NORTH - 100, WEST + 60, NORTH),
        YARDSTICKS=TEMPORARY,
    )
    assert result.points("YARDSTICKS")[:, 0].min() >= WEST + 60
    assert "stray: These wells are outside the ensemble" in result.warnings
    assert result.warnings.endswith(": D.")


@pytest.mark.parametrize(("count", "holdout", "scored"), [(12, 8, 1), (12, 0, 12), (30, 20, 6)])
def test_a_small_ensemble_is_scored_with_a_warning(case, tmp_path, count, holdout, scored):
    ensemble = written(tmp_path / "few.nc", VALUES[:count])
    settings = {"HOLDOUT": holdout, "TIME": 300, "REPORT": TEMPORARY, "DIFFERENCES": TEMPORARY}
    result = run("comparenetworks", case, ENSEMBLE=ensemble, **settings)
    assert result["PLUME_COUNT"] == scored
    assert "lost in the noise" in result.warnings
    assert "nine plumes" not in " ".join(result.log.lines)


@pytest.mark.qgis_only
def test_layers_in_memory_with_one_name_are_numbered(case):
    result = run("comparenetworks", case, NETWORKS=[points(ACROSS), points(CORNERS)])
    assert result.column("network")[:2] == ["layer 1", "layer 2"]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (lambda at: {"STANDARD": None}, "STANDARD.*carries no standard"),
        (lambda at: {"STANDARD": 5}, "STANDARD.*no doubt"),
        (lambda at: {"ENSEMBLE": written(at / "same.nc", VALUES[[0] * 30])}, "no doubt"),
        (lambda at: {"NETWORKS": None}, "NETWORKS.*required"),
        (lambda at: {"NAMES": "one"}, "NAMES.*each of the 2 layers"),
        (lambda at: {"COST_FIELD": "price"}, "COST_FIELD.*across.*no field “price”"),
        (lambda at: {"NETWORKS": [str(at / "across.gpkg"), str(at / "lost.gpkg")]}, "lost.gpkg"),
        (lambda at: {"NETWORKS": [save(points([]), at / "empty.gpkg")]}, "empty.*no point"),
        (lambda at: {"NETWORKS": [save(points([9, 9]), at / "far.gpkg")]}, "far.*not overlap"),
        (lambda at: {"NETWORKS": [save(box(0, 0, 9, 9), at / "box.gpkg")]}, "box.*no points"),
        (lambda at: {"OUTPUT": str(at / "corners.gpkg")}, "NETWORKS"),
    ],
)
def test_refusals(case, tmp_path, changes, message):
    with pytest.raises(QgsProcessingException, match=message):
        run("comparenetworks", case, **changes(tmp_path))
