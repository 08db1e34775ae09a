import itertools
from pathlib import Path

import numpy as np
import pytest
from pykrige import OrdinaryKriging, UniversalKriging
from qgis.core import QgsProcessingException

import truth
from gis_tools import NORTH, NORTH_UP, UTM, WEST, box, moved, points, read_raster, run, write_raster
from gwnet.gwnet_plugin.core.kriging.covariance import Covariance, VariogramShape

RANDOM = np.random.default_rng(1)
EXISTING = RANDOM.random((8, 2)) * [120, -120] + [WEST, NORTH]
CANDIDATES = RANDOM.random((10, 2)) * [200, -120] + [WEST, NORTH]
COSTS = RANDOM.integers(10, 40, 10) * 100.0
CELLS = truth.centres(NORTH_UP, (12, 20))
MODEL = Covariance(VariogramShape.EXPONENTIAL, 2.0, 150.0, 0.2)
TEMPORARY = "TEMPORARY_OUTPUT"


@pytest.fixture
def case():
    return {
        "DOMAIN": box(WEST, NORTH - 120, WEST + 200, NORTH),
        "EXISTING_WELLS": points(EXISTING),
        "CELL_SIZE": 10,
        "SILL": 2,
        "RANGE": 150,
        "NUGGET": 0.2,
        "EFFORT": 0.05,
    }


def design(case, **more):
    return run("krigingdesign", case, **more)


def variance(wells, weights=None, of_mean=True, **more):
    weights = np.ones(240) if weights is None else weights.ravel()
    return truth.estimation_variance(
        MODEL, np.vstack([EXISTING, wells]), CELLS, weights, of_mean, **more
    )


def test_cost_plus_loss_within_a_budget_is_the_optimum(case):
    offered = {"CANDIDATES": points(CANDIDATES, price=COSTS.tolist()), "COST_FIELD": "price"}
    result = design(
        case, **offered, LOSS=5e5, BUDGET=7000, ERROR_SD=0.3, CURVE=TEMPORARY, REPORT=TEMPORARY
    )
    subsets = [list(each) for size in range(6) for each in itertools.combinations(range(10), size)]
    total, best = min(
        (COSTS[each].sum() + 5e5 * variance(CANDIDATES[each], error_sd=0.3), each)
        for each in subsets
        if COSTS[each].sum() <= 7000
    )
    assert sorted(result.column("candidate")) == [each + 1 for each in best]
    assert result["OBJECTIVE"] == pytest.approx(total) == result["LOWER_BOUND"]
    assert result["PROVEN"] == 1
    assert sum(result.column("cost")) == result["TOTAL_COST"] == COSTS[best].sum()
    assert sum(result.column("removed")) == pytest.approx(
        result["CRITERION_BEFORE"] - result["CRITERION_AFTER"]
    )
    assert result["CLASSICAL_SIZE"] == pytest.approx((5e5 * 2.29 / COSTS.mean()) ** 0.5)
    curve = [result.column(name, "CURVE") for name in ("total", "allowed", "chosen")]
    assert min((each, chosen) for each, allowed, chosen in zip(*curve) if allowed) == (
        pytest.approx(total),
        1,
    )
    assert "The design is optimal" in Path(result["REPORT"]).read_text()


@pytest.mark.parametrize("trend", [0, 1])
def test_the_rasters_equal_pykriges_and_average_to_the_criterion(case, trend):
    result = design(
        case, CRITERION=1, NEW_WELLS=5, TREND=trend, VARIANCE=TEMPORARY, VARIANCE_BEFORE=TEMPORARY
    )
    model = {"psill": 2, "range": 150, "nugget": 0.2}
    for name, number, wells in (
        ("VARIANCE_BEFORE", "CRITERION_BEFORE", EXISTING),
        ("VARIANCE", "CRITERION_AFTER", np.vstack([EXISTING, result.points()])),
    ):
        data = (*(wells - CELLS[0]).T, np.arange(len(wells)), "exponential", model)
        peer = (
            UniversalKriging(*data, drift_terms=["regional_linear"])
            if trend
            else OrdinaryKriging(*data)
        )
        expected = peer.execute("points", *(CELLS - CELLS[0]).T)[1]
        np.testing.assert_allclose(read_raster(result[name])[0].ravel(), expected, atol=1e-5)
        beside = peer.execute("points", *(CELLS - CELLS[0] + 1e-7).T)[1]
        assert result[number] == pytest.approx(beside.mean())
    assert result["PROVEN"] == 0
    assert 0 < result["LOWER_BOUND"] < result["OBJECTIVE"]
    assert not any("is optimal" in line for line in result.log.lines)


@pytest.mark.parametrize(("trend", "unknown"), [(0, 1), (1, 3)])
def test_it_starts_from_no_wells(case, trend, unknown):
    outputs = dict.fromkeys(["REPORT", "VARIANCE_BEFORE", "CURVE"], TEMPORARY)
    result = design(case, EXISTING_WELLS=None, TREND=trend, **outputs)
    assert result["WELL_COUNT"] == 10
    assert not result["CRITERION_BEFORE"]
    assert [each is None for each in result.column("removed")] == [True] * unknown + [False] * (
        10 - unknown
    )
    expected = truth.estimation_variance(MODEL, result.points(), CELLS, np.ones(240), True, trend)
    assert result["CRITERION_AFTER"] == pytest.approx(expected)


def test_a_target_takes_the_fewest_wells_and_none_if_it_is_met(case):
    three = design(case, NEW_WELLS=3)["CRITERION_AFTER"]
    assert design(case, TARGET_VARIANCE=1.001 * three)["WELL_COUNT"] == 3
    met = design(case, TARGET_VARIANCE=5, REPORT=TEMPORARY)
    assert (met["WELL_COUNT"], met["TARGET_MET"], met["PROVEN"], met.column("rank")) == (
        0,
        1,
        1,
        [],
    )
    missed = design(case, TARGET_VARIANCE=three, NEW_WELLS=2, REPORT=TEMPORARY)
    assert (missed["WELL_COUNT"], missed["TARGET_MET"]) == (2, 0)
    assert "is not met" in missed.warnings


def test_weights_are_averaged_from_a_finer_raster_and_narrowed_by_a_polygon(case, tmp_path):
    fine = np.random.default_rng(0).random((24, 40)) ** 6
    raster = write_raster(tmp_path / "weights.tif", fine, (WEST, 5, 0, NORTH, 0, -5))
    weights = fine.reshape(12, 2, 20, 2).mean(axis=(1, 3))
    area = box(WEST + 100, NORTH - 500, WEST + 500, NORTH)
    result = design(
        case, CRITERION=2, WEIGHTS=raster, TARGET_AREA=area, NEW_WELLS=3, REPORT=TEMPORARY
    )
    weights[:, :10] = 0
    assert result["CRITERION_AFTER"] == pytest.approx(variance(result.points(), weights, False))


def test_chances_draw_wells_to_where_the_side_is_in_doubt(case, tmp_path):
    chances = np.tile(np.r_[[1.0] * 14, 0.5, 0.5, [0.0] * 4], (12, 1))
    raster = write_raster(tmp_path / "chance.tif", chances)
    result = design(case, CRITERION=2, WEIGHTS=raster, EITHER_SIDE=True, NEW_WELLS=3)
    assert (np.abs(result.points()[:, 0] - WEST - 150) < 10).all()


def test_a_cost_raster_in_degrees_and_exclusions_steer_the_wells(case, tmp_path):
    longitude, latitude = moved([WEST + 100, NORTH - 60], UTM, "EPSG:4326")[0]
    transform = (longitude - 0.01, 0.01, 0, latitude + 0.01, 0, -0.02)
    raster = write_raster(tmp_path / "cost.tif", [[1000.0, 9000.0]], transform, "EPSG:4326")
    closed = box(WEST, NORTH - 50, WEST + 200, NORTH)
    result = design(case, COST_RASTER=raster, BUDGET=3500, EXCLUSIONS=closed)
    assert result.column("cost") == [1000] * 3
    assert (result.points() < [WEST + 100, NORTH - 50]).all()


def test_a_fitted_nugget_gives_up_the_measurement_error(data):
    table = np.loadtxt(data / "meuse" / "meuse.csv", delimiter=",", skiprows=1, usecols=(0, 1, 5))
    wells = points(table[:, :2], "EPSG:28992", zinc=table[:, 2].tolist())
    fitted = run("fitvariogram", {"INPUT": wells, "FIELD": "zinc", "MODEL": 1})
    domain = box(178_600, 329_700, 181_400, 333_600, "EPSG:28992")
    case = {
        "DOMAIN": domain,
        "EXISTING_WELLS": wells,
        "CELL_SIZE": 200,
        "ERROR_SD": 0.1,
        "NEW_WELLS": 2,
    }
    for result in (design(case, FIELD="zinc", MODEL=1), design(case, VARIOGRAM=fitted.layer())):
        assert result["RANGE_USED"] == pytest.approx(fitted["RANGE_USED"])
        assert result["NUGGET_USED"] == pytest.approx(fitted["NUGGET_USED"] - 0.01)


def test_a_seed_repeats(case):
    first, second = (design(case, NEW_WELLS=9, SEED=4).points() for _ in range(2))
    np.testing.assert_array_equal(first, second)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"BUDGET": 999, "WELL_COST": 1000}, r"BUDGET.*999 does not buy the cheapest.*1,000"),
        ({"BUDGET": 999}, "BUDGET.*needs the cost"),
        ({"LOSS": 5}, "LOSS.*needs the cost"),
        ({"costs": [1.0, -2.0]}, "COST_FIELD.*Feature 2.*-2"),
        ({"costs": [1.0, None]}, "COST_FIELD.*Feature 2"),
        ({"costs": [1.0, 1.0], "NEW_WELLS": 3}, "NEW_WELLS.*fewer candidates"),
        ({"SILL": 0}, "SILL.*above 0"),
        ({"RANGE": 0}, "RANGE.*above 0"),
        ({"RANGE": -1}, "RANGE.*above 0"),
        ({"CRITERION": 1, "TARGET_VARIANCE": 0.19}, "out of reach"),
        ({"RANGE": None}, "RANGE.*needs a covariance model"),
        ({"EXISTING_WELLS": None, "TREND": 1, "NEW_WELLS": 2}, "NEW_WELLS.*Too few wells"),
        ({"EXISTING_WELLS": None, "TREND": 1, "BUDGET": 5, "WELL_COST": 2}, "BUDGET.*at least 6"),
        ({"TARGET_VARIANCE": 1e-9}, "TARGET_VARIANCE.*out of reach"),
        ({"CRITERION": 2}, "WEIGHTS.*needs a raster"),
        ({"CRITERION": 2, "WEIGHTS": 0.0}, "WEIGHTS.*No cell"),
        ({"CRITERION": 2, "WEIGHTS": 7.0, "EITHER_SIDE": True}, "not chances"),
        ({"COST_RASTER": -1.0}, "COST_RASTER.*negative or empty at 240"),
        ({"COST_RASTER": np.nan}, "COST_RASTER.*negative or empty"),
    ],
)
def test_refusals(case, tmp_path, changes, message):
    changes = dict(changes)
    if costs := changes.pop("costs", None):
        changes.update(CANDIDATES=points(CANDIDATES[:2], price=costs), COST_FIELD="price")
    for name in {"WEIGHTS", "COST_RASTER"} & set(changes):
        changes[name] = write_raster(tmp_path / "flat.tif", np.full((12, 20), changes[name]))
    with pytest.raises(QgsProcessingException, match=message):
        design(case, **changes, OUTPUT=str(tmp_path / "wells.gpkg"))
    assert not (tmp_path / "wells.gpkg").exists()
