from pathlib import Path

import numpy as np
import pytest
from scipy.spatial.distance import cdist, pdist

import truth
from gis_tools import NORTH, NORTH_UP, WEST, box, points, read_raster, run, write_raster

NODES = truth.centres(NORTH_UP, (12, 20))
WEIGHTS = truth.plume((12, 20)).astype(np.float32).astype(float).ravel()


def augment(parameters, **more):
    return run("augmentnetwork", parameters, **more)


def weight_near(wells, distance=25):
    return WEIGHTS[truth.covers(wells, NODES, distance).any(axis=0)].sum()


@pytest.mark.parametrize(
    ("cells", "optimum"),
    [
        (800, 28_147.3),
        *(
            pytest.param(*each, marks=pytest.mark.slow)
            for each in [(1800, 68_923.8), (5000, 149_845.2)]
        ),
    ],
)
def test_the_synthetic_plumes_reach_their_known_optima(data, cells, optimum):
    folder = data / "covering"
    site = {
        "DOMAIN": str(folder / "domain.geojson"),
        "CONCENTRATION": str(folder / f"plume_{cells}.tif"),
    }
    result = augment(site, NEW_WELLS=10, COVER_DISTANCE=110)
    assert 0.999 * optimum <= result["OBJECTIVE"] <= optimum + 0.05
    assert optimum - 0.05 <= result["UPPER_BOUND"] <= 1.015 * result["OBJECTIVE"]
    proof = augment(site, NEW_WELLS=10, COVER_DISTANCE=110, GAP=0)
    assert (proof["OBJECTIVE"], proof["PROVEN"]) == (pytest.approx(optimum, abs=0.05), 1)


def test_every_output_agrees_with_a_recount(site):
    existing = [[WEST - 8, NORTH - 61], [WEST + 123, NORTH - 44]]
    closed = (WEST + 20, NORTH - 90, WEST + 60, NORTH - 40)
    wanted = dict.fromkeys(("COVERAGE", "STEPS", "CURVE"), "TEMPORARY_OUTPUT")
    result = augment(site, EXISTING_WELLS=points(existing), EXCLUSIONS=box(*closed), **wanted)
    wells = result.points()
    before, after = (
        truth.covers(each, NODES, 25).any(axis=0) for each in (existing, [*existing, *wells])
    )
    allowed = NODES[~((closed[:2] < NODES) & (closed[2:] > NODES)).all(axis=1)]
    best = allowed[truth.by_highs(truth.covers(allowed, NODES, 25), WEIGHTS * ~before, 3)]

    assert cdist(wells, allowed).min(axis=1).max() == 0
    assert result["OBJECTIVE"] == pytest.approx(WEIGHTS[after].sum())
    assert result["OBJECTIVE"] == pytest.approx(weight_near([*existing, *best]))
    assert result["EXISTING_OBJECTIVE"] == pytest.approx(WEIGHTS[before].sum())
    assert result["PLUME_COVERAGE"] == pytest.approx(100 * after[WEIGHTS > 0].mean())
    assert (result["PROVEN"], result["DISTANCE_USED"], result.warnings) == (1, 25, "")
    assert result.column("name") == ["NW-01", "NW-02", "NW-03"]
    assert result.column("conc") == pytest.approx(WEIGHTS[cdist(wells, NODES).argmin(axis=1)])
    without = [weight_near([*existing, *np.delete(wells, place, axis=0)]) for place in range(3)]
    assert result.column("own_weight") == pytest.approx(result["OBJECTIVE"] - np.array(without))
    classes, transform = read_raster(result["COVERAGE"])
    np.testing.assert_array_equal(
        classes.ravel(), np.select([WEIGHTS == 0, before, after], [0, 1, 2], 3)
    )
    assert transform == NORTH_UP
    assert result.column("objective", "STEPS") == [result["OBJECTIVE"]]
    assert result.column("wells", "CURVE") == [0, 1, 2, 3]


def test_a_goal_lists_the_steps_tried(site):
    result = augment(site, COVER_DISTANCE=None, COVERAGE_GOAL=30, STEPS="TEMPORARY_OUTPUT")
    distances, coverage = (result.column(field, "STEPS") for field in ("distance", "coverage"))
    assert distances[:4] == pytest.approx([0, 10, 200**0.5, 20])
    assert max(coverage[:-1]) < 30 <= coverage[-1] == result["PLUME_COVERAGE"]
    assert distances[-1] == result["DISTANCE_USED"]


def test_the_spacing_holds_against_new_and_existing_wells(site):
    existing = [[WEST + 33, NORTH - 58]]
    result = augment(site, EXISTING_WELLS=points(existing), MIN_SPACING=60)
    assert pdist([*existing, *result.points()]).min() >= 60
    assert (result["WELL_COUNT"], result["PROVEN"]) == (3, 1)


def test_a_budget_buys_the_best_affordable_set(site):
    places, costs = NODES[[122, 126, 130, 134, 108, 157]], [9.0, 3.0, 3.0, 2.0, 4.0, 1.0]
    result = augment(
        site, CANDIDATES=points(places, cost=costs), COST_FIELD="COST", BUDGET=9, NEW_WELLS=10
    )
    optimum = truth.by_enumeration(truth.covers(places, NODES, 25), WEIGHTS, 6, np.array(costs), 9)
    assert result["OBJECTIVE"] == pytest.approx(optimum)
    assert result.column("cost") == [costs[feature - 1] for feature in result.column("candidate")]
    assert result["TOTAL_COST"] == sum(result.column("cost")) <= 9


def test_one_cost_per_well_limits_their_number(site):
    result = augment(site, WELL_COST=4000, BUDGET=9000)
    assert (result["WELL_COUNT"], result["TOTAL_COST"]) == (2, 8000)
    assert "budget" in result.warnings


def test_stages_are_marked_and_their_loss_is_reported(site):
    at_once = augment(site)["OBJECTIVE"]
    result = augment(site, STAGES="1,2", REPORT="TEMPORARY_OUTPUT")
    assert result.column("stage") == [1, 2, 2]
    assert result["STAGING_LOSS"] == pytest.approx(100 * (1 - result["OBJECTIVE"] / at_once))
    assert result["STAGING_LOSS"] > 0
    assert "less weight than siting at once" in Path(result["REPORT"]).read_text(encoding="utf-8")


def test_supply_wells_change_the_weights(site):
    supply = [[WEST + 195, NORTH - 65]]
    result = augment(site, SUPPLY_WELLS=points(supply))
    weights = WEIGHTS / np.maximum(cdist(supply, NODES)[0], 5)
    matrix = truth.covers(NODES, NODES, 25)
    assert result["OBJECTIVE"] == pytest.approx(
        weights[matrix[truth.by_highs(matrix, weights, 3)].any(axis=0)].sum()
    )


def test_snapping_is_an_option(site):
    existing = points([[WEST + 41, NORTH - 51]])
    assert augment(site, EXISTING_WELLS=existing, SNAP_EXISTING=True)[
        "EXISTING_OBJECTIVE"
    ] == pytest.approx(weight_near([WEST + 45, NORTH - 55]))


def test_pulp_gives_the_same_optimum(site):
    result = augment(site, SOLVER=1, REPORT="TEMPORARY_OUTPUT")
    assert (result["OBJECTIVE"], result["PROVEN"]) == (pytest.approx(augment(site)["OBJECTIVE"]), 1)
    assert "(PuLP)" in Path(result["REPORT"]).read_text(encoding="utf-8")


def test_fewer_wells_are_returned_when_they_cover_everything(site):
    result = augment(site, COVER_DISTANCE=80, NEW_WELLS=6)
    assert (result["WELL_COUNT"], result["PLUME_COVERAGE"]) == (2, 100)
    assert "2 of the 6" in result.warnings


def test_no_well_is_proposed_where_the_existing_ones_cover_everything(site):
    result = augment(
        site, COVER_DISTANCE=500, EXISTING_WELLS=points(NODES[0]), REPORT="TEMPORARY_OUTPUT"
    )
    assert (len(result.points()), result["PLUME_COVERAGE"], result["PROVEN"]) == (0, 100, 1)
    assert "no new well is needed" in result.warnings


def test_a_time_limit_that_is_hit_is_reported(site, tmp_path):
    flat = write_raster(tmp_path / "flat.tif", np.ones((12, 20)))
    result = augment(site, CONCENTRATION=flat, NEW_WELLS=12, GAP=0, TIME_LIMIT=0)
    assert (result["TIME_LIMIT_HIT"], result["PROVEN"], result["WELL_COUNT"]) == (1, 0, 12)
    assert "time limit" in result.warnings
    assert "optimal" not in " ".join(result.log.lines)


def test_evaluating_a_design_gives_its_own_figures(site):
    common = {**site, "EXISTING_WELLS": points(NODES[130]), "COVERAGE": "TEMPORARY_OUTPUT"}
    design = augment(common)
    again = run("evaluatenetwork", common, WELLS=design.layer())
    for name in ("OBJECTIVE", "PLUME_COVERAGE", "DISTANCE_USED"):
        assert again[name] == design[name]
    for field in ("name", "rank", "own_weight", "conc"):
        assert again.column(field) == design.column(field)
    np.testing.assert_array_equal(
        read_raster(again["COVERAGE"])[0], read_raster(design["COVERAGE"])[0]
    )


def test_a_design_moved_by_hand_is_scored_where_it_stands_and_compared(site):
    design = augment(site)
    wells = design.points() + np.array([13.0, -7.0])
    closed = box(*wells[0] - 1, *wells[0] + 1)
    result = run(
        "evaluatenetwork", site, WELLS=points(wells, Well_ID=["A", "B", "C"]), EXCLUSIONS=closed
    )
    assert result["OBJECTIVE"] == pytest.approx(weight_near(wells))
    assert result["BEST_OBJECTIVE"] == pytest.approx(design["OBJECTIVE"])
    assert "closed to drilling: A." in result.warnings


@pytest.mark.slow
def test_the_example_site_runs_with_nothing_changed_but_the_layers():
    names = ("CONCENTRATION", "EXISTING_WELLS", "EXCLUSIONS", "SUPPLY_WELLS", "CANDIDATES")
    example = run("examplesite", dict.fromkeys(names, "TEMPORARY_OUTPUT"))
    layers = {name: example.layer(name) for name in names[:3]}
    result = augment(layers, DOMAIN=example.layer())
    assert (result["WELL_COUNT"], result["PROVEN"], result.warnings) == (10, 1, "")
    assert result["PLUME_COVERAGE"] >= 67
    budgeted = augment(
        layers,
        DOMAIN=example.layer(),
        CANDIDATES=example.layer("CANDIDATES"),
        COST_FIELD="cost",
        BUDGET=60_000,
        COVER_DISTANCE=100,
    )
    assert 50_000 < budgeted["TOTAL_COST"] <= 60_000
