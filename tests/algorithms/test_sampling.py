from pathlib import Path

import numpy as np
import pytest
import xarray
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDateTimeRange,
    QgsFeatureRequest,
    QgsProcessingException,
    QgsVectorLayerTemporalContext,
)
from qgis.PyQt.QtCore import QDate, QDateTime, QTime
from scipy.stats import binomtest

import truth
from gis_tools import (
    NORTH,
    NORTH_UP,
    UTM,
    WEST,
    box,
    layer,
    moved,
    points,
    read_raster,
    run,
    write_raster,
)
from gwnet.gwnet_plugin.core.spacetime.state import held_out
from gwnet.gwnet_plugin.gis import styles

TEMPORARY = "TEMPORARY_OUTPUT"
CELLS, DAYS = truth.centres(NORTH_UP, (10, 16)), np.array([100.0, 200, 300, 400])


def plumes(count, seed=0):
    """Plumes from leaks along the west side, each with its own speed, heading and strength."""
    leak, speed, slope, size = (
        np.random.default_rng(seed)
        .uniform([25, 0.3, -0.2, 0.5], [75, 0.6, 0.2, 2], (count, 4))
        .T[..., None, None]
    )
    x, y = CELLS[:, 0] - WEST, NORTH - CELLS[:, 1]
    across = (y - leak - slope * x) / (5 + x / 20)
    return (1e-6 * size * np.exp(-(across**2) - (x / (0.6 * speed * DAYS[:, None])) ** 4)).reshape(
        count, 4, 10, 16
    )


def written(path, values):
    axes = {"time": ("time", DAYS, {"units": "days"}), "y": CELLS[::16, 1], "x": CELLS[:16, 0]}
    crs = ((), 0, {"crs_wkt": QgsCoordinateReferenceSystem(UTM).toWkt()})
    data = xarray.Dataset(
        {
            "concentration": (("realization", "time", "y", "x"), values, {"grid_mapping": "crs"}),
            "crs": crs,
        },
        axes,
    )
    data.sortby("y").to_netcdf(path, engine="scipy")
    return str(path)


VALUES = plumes(300)
FLAT = VALUES.reshape(300, -1)


@pytest.fixture
def case(tmp_path):
    return {"ENSEMBLE": written(tmp_path / "plumes.nc", VALUES)}


def chosen(result):
    cells = [np.abs(CELLS - point).sum(axis=1).argmin() for point in result.points("SCHEDULE")]
    return (160 * np.searchsorted(DAYS, result.column("time", "SCHEDULE")) + cells).tolist()


def schedule(case, **more):
    return run(
        "spacetimedesign", {"ERROR_SD": 1e-8, "HOLDOUT": 0, "SCHEDULE": TEMPORARY, **case}, **more
    )


def samples(numbers, **fields):
    return points(
        CELLS[np.mod(numbers, 160)] + 2, time=DAYS[np.floor_divide(numbers, 160)].tolist(), **fields
    )


def test_the_schedule_and_the_rasters_are_the_dense_filters(case):
    result = schedule(
        case,
        SAMPLES=12,
        START_DATE="2024-01-01",
        VARIANCE=TEMPORARY,
        VARIANCE_BEFORE=TEMPORARY,
        REPORT=TEMPORARY,
    )
    picks, covariance = truth.dense_filter(FLAT, 12, 1e-16)
    assert chosen(result) == picks
    assert result.column("rank", "SCHEDULE") == list(range(1, 13))
    assert result.column("variance", "SCHEDULE")[-1] == pytest.approx(
        covariance.trace(), rel=1e-6, abs=0
    )
    assert result.column("date", "SCHEDULE") == [
        QDate(2024, 1, 1).addDays(int(DAYS[each // 160])) for each in picks
    ]
    assert sum(result.column("samples")) == 12
    for name, expected in (
        ("VARIANCE", covariance.diagonal()),
        ("VARIANCE_BEFORE", FLAT.var(axis=0, ddof=1)),
    ):
        np.testing.assert_allclose(
            read_raster(result[name])[0].ravel(), expected, rtol=1e-5, atol=1e-24
        )
    assert "untested" in result.warnings


def test_the_schedule_plays_in_the_temporal_controller(case):
    result = schedule(case, SAMPLES=12)
    shown, context = result.layer("SCHEDULE"), QgsVectorLayerTemporalContext()
    styles.schedule(None, DAYS)(shown)
    context.setLayer(shown)
    frame = QgsDateTimeRange(
        *(QDateTime(QDate(2000, 1, 1).addDays(day), QTime(12, 0)) for day in (310, 320))
    )
    request = QgsFeatureRequest().setFilterExpression(
        shown.temporalProperties().createFilterString(context, frame)
    )
    assert (
        [each["time"] for each in shown.getFeatures(request)]
        == [300] * result.column("time", "SCHEDULE").count(300)
        != []
    )


def test_the_two_meshes_and_past_samples(case, tmp_path):
    weights, past, offered = (
        np.random.default_rng(0).random((10, 16)),
        [370, 215],
        np.arange(3, 160, 4),
    )
    changes = {
        "WEIGHTS": write_raster(tmp_path / "weights.tif", weights),
        "TARGET_AREA": box(WEST + 60, NORTH - 100, WEST + 120, NORTH),
        "TARGET_FROM": 300,
        "SAMPLE_TO": 300,
        "PAST_SAMPLES": samples(past),
        "CANDIDATES": points(moved(CELLS[offered], UTM, "EPSG:4326"), "EPSG:4326"),
        "EXCLUSIONS": box(WEST, NORTH - 40, WEST + 160, NORTH),
    }
    counted = np.outer(DAYS >= 300, weights * ((np.arange(16) >= 6) & (np.arange(16) < 12))).ravel()
    allowed = np.outer(
        DAYS <= 300, np.isin(np.arange(160), [*offered[offered >= 64], 50, 55])
    ).ravel()
    result = schedule(case, SAMPLES=8, **changes)
    assert chosen(result) == truth.dense_filter(FLAT, 8, 1e-16, counted, past, allowed)[0]
    assert "in the exclusions" in result.warnings


def test_logarithms(case):
    result = schedule(case, SAMPLES=6, TRANSFORM=1, FLOOR=1e-9, ERROR_SD=0.1)
    assert chosen(result) == truth.dense_filter(np.log(np.maximum(FLAT, 1e-9)), 6, 0.01)[0]


def test_existing_wells_are_sampled_again_before_one_is_drilled(case):
    wells = {
        "EXISTING_WELLS": points(CELLS[[52, 70, 99]] + 1, well=["=A", "B", "$C_$"]),
        "SAMPLES": 8,
    }
    only, free, dear = (
        schedule(case, **wells, WELL_COST=cost, SAMPLE_COST=100, REPORT=TEMPORARY)
        for cost in (None, 0, 1e6)
    )
    assert only["NEW_WELL_COUNT"] == dear["NEW_WELL_COUNT"] == 0 < free["NEW_WELL_COUNT"]
    assert sorted(dear.column("name")) == ["$C_$", "=A", "B"]
    assert dear["TOTAL_COST"] == 800


def test_the_holdout_tests_the_design_and_a_small_ensemble_is_warned_of(case, tmp_path):
    result = run("spacetimedesign", case, SAMPLES=10, REPORT=TEMPORARY)
    assert 0.6 < result["HOLDOUT_AFTER"] / result["CRITERION_AFTER"] < 1.6
    assert result["HOLDOUT_AFTER"] < result["REGULAR_HOLDOUT"] < result["HOLDOUT_BEFORE"]
    assert "small" not in result.warnings
    small = run(
        "spacetimedesign",
        {"ENSEMBLE": written(tmp_path / "few.nc", VALUES[:25])},
        ERROR_SD=0,
        REPORT=TEMPORARY,
    )
    assert "too small" in small.warnings
    assert small["HOLDOUT_AFTER"] > 1e6 * small["CRITERION_AFTER"]


def test_the_field_tests(case):
    past = np.add.outer(160 * np.arange(4), np.arange(1, 160, 7)).ravel()
    thin, fresh = (
        schedule(case, AIM=aim, PAST_SAMPLES=samples(past), ERROR_SD=1e-7, REPORT=TEMPORARY)
        for aim in (1, 2)
    )
    everything = truth.dense_filter(FLAT, 0, 1e-14, taken=past)[1].trace()
    assert set(chosen(thin)) < set(past)
    assert fresh["CRITERION_AFTER"] <= everything < thin["CRITERION_AFTER"] <= 1.05 * everything
    assert fresh["SAMPLE_COUNT"] < thin["SAMPLE_COUNT"] < 0.6 * len(past)


def test_a_target_that_is_already_met_takes_no_sample(case):
    result = schedule(
        case, PAST_SAMPLES=samples([530, 560]), TARGET_SHARE=99, HOLDOUT=20, REPORT=TEMPORARY
    )
    assert (result["SAMPLE_COUNT"], result.column("name")) == (0, [])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            lambda folder: {"ENSEMBLE": write_raster(folder / "a.tif", VALUES[0])},
            "not a NetCDF file",
        ),
        (lambda folder: {"ENSEMBLE": written(folder / "a.nc", VALUES[:4])}, "ENSEMBLE.*Only 4"),
        (lambda folder: {"ENSEMBLE": written(folder / "a.nc", VALUES[[0] * 9])}, "no variance"),
        (
            lambda folder: {
                "ENSEMBLE": written(folder / "a.nc", VALUES * (np.arange(16) < 9)),
                "TARGET_AREA": box(WEST + 100, NORTH - 99, WEST + 160, NORTH),
            },
            "TARGET_AREA.*no variance",
        ),
        (lambda _: {"TARGET_FROM": 401}, "TARGET_FROM.*100, 200, 300, 400"),
        (lambda _: {"BUDGET": 5}, "needs costs"),
        (lambda _: {"BUDGET": 5, "WELL_COST": 4, "SAMPLE_COST": 2}, "costs 6"),
        (lambda _: {"AIM": 1}, "PAST_SAMPLES"),
        (
            lambda _: {
                "PAST_SAMPLES": points(
                    [CELLS[0], CELLS[0] - 50, CELLS[1]], well=["A", "B", "C"], time=[100, 100, 900]
                )
            },
            r"area: B\..*period.*C \(day 900\)",
        ),
        (lambda _: {"PAST_SAMPLES": points(CELLS[0], date=["2020-05-01"])}, "START_DATE"),
    ],
)
def test_refusals(case, tmp_path, changes, message):
    with pytest.raises(QgsProcessingException, match=message):
        schedule(case, **changes(tmp_path))


def test_lab_results_update_the_plume_and_start_the_next_round(case, tmp_path):
    true, first = plumes(1, seed=9).ravel(), schedule(case, SAMPLES=15)
    numbers = chosen(first)
    rows = ["Well,Date,Analyte,Result,Units"]
    rows += [
        f"W{at % 160},{QDate(2024, 1, 1).addDays(int(DAYS[at // 160]) + 3).toPyDate()},TCE,{true[at]:.8e},mg/L"
        for at in numbers
    ]
    (tmp_path / "lab.csv").write_text("\n".join(rows))
    wells = points(CELLS, well=[f"W{cell}" for cell in range(160)])
    table = run(
        "importresults",
        {"INPUT": str(tmp_path / "lab.csv"), "WELLS": wells},
        SAMPLES=str(tmp_path / "samples.csv"),
    )["SAMPLES"]
    outputs = dict.fromkeys(["SD", "RESIDUALS", "UPDATED", "REPORT"], TEMPORARY)
    result = run(
        "updateplume", case, SAMPLES=table, START_DATE="2024-01-01", ERROR_SD=1e-8, **outputs
    )
    estimate, covariance = (
        read_raster(result["OUTPUT"])[0].ravel(),
        truth.dense_filter(FLAT, 0, 1e-16, taken=numbers)[1],
    )
    assert estimate.min() >= 0
    assert ((estimate - true) ** 2).sum() < 0.2 * ((FLAT.mean(axis=0) - true) ** 2).sum()
    np.testing.assert_allclose(
        read_raster(result["SD"])[0].ravel(), np.sqrt(covariance.diagonal()), rtol=1e-4, atol=1e-12
    )
    assert (result["SAMPLE_COUNT"], result["UNEXPLAINED"]) == (15, 0)
    onward = schedule(case, SAMPLES=4, PAST_SAMPLES=first.layer("SCHEDULE"))
    assert chosen(schedule({"ENSEMBLE": result["UPDATED"]}, SAMPLES=4)) == chosen(onward)


@pytest.mark.parametrize("transform", [0, 1])
def test_a_result_that_the_ensemble_cannot_explain_is_named(case, transform):
    results = samples(
        [562, 15, 700 - 160], well=["fine", "wild", "late"], value=[float(FLAT[0, 562]), 3e-6, None]
    )
    result = run(
        "updateplume",
        case,
        SAMPLES=results,
        TRANSFORM=transform,
        RESIDUALS=TEMPORARY,
        REPORT=TEMPORARY,
    )
    assert result.column("explained", "RESIDUALS") == [1, 0]
    assert "cannot explain" in result.warnings
    assert "wild (day 100)" in result.warnings
    assert "no value were left out: late" in result.warnings
    assert read_raster(result["OUTPUT"])[0].max() < 3e-6


@pytest.mark.parametrize(
    "boundary",
    [
        lambda: box(WEST - 50, NORTH - 150, WEST + 100, NORTH + 50),
        lambda: box(WEST + 100, NORTH - 150, WEST + 300, NORTH + 50),
        lambda: layer(
            "LineString", [f"LINESTRING({WEST + 104} {NORTH + 9}, {WEST + 104} {NORTH - 109})"]
        ),
    ],
)
def test_detection_is_scored_on_the_held_out_leaks(case, boundary):
    outputs = dict.fromkeys(["ESCAPES", "CHANCE", "CURVE", "REPORT"], TEMPORARY)
    result = run(
        "detectionnetwork", case, BOUNDARY=boundary(), DETECTION_LIMIT=2e-7, NEW_WELLS=2, **outputs
    )
    above, aside = VALUES.reshape(300, 4, 160) > 2e-7, held_out(300, 20, 0)
    crossed = np.maximum.accumulate(above[:, :, np.arange(160) % 16 >= 10].any(axis=2), axis=1)
    timely = (above & ~crossed[:, :, None]).any(axis=1)
    caught = timely[
        :, [np.abs(CELLS - point).sum(axis=1).argmin() for point in result.points()]
    ].any(axis=1)
    best = (timely[~aside, :, None] | timely[~aside, None, :]).mean(axis=0).max()
    assert result["OBJECTIVE"] == caught[~aside].mean() == best == result["UPPER_BOUND"]
    assert result["PROBABILITY"] == caught[aside].mean() == result.column("held_out", "CURVE")[2]
    assert (result["PROBABILITY_LOW"], result["PROBABILITY_HIGH"]) == pytest.approx(
        binomtest(caught[aside].sum(), 60).proportion_ci()
    )
    np.testing.assert_allclose(
        read_raster(result["CHANCE"])[0].ravel(), timely.mean(axis=0), atol=1e-6
    )
    assert 0 < read_raster(result["ESCAPES"])[0].max() <= (~caught).mean() + 1e-6
    assert "proven the most possible" in Path(result["REPORT"]).read_text()


def test_wells_beyond_what_the_leaks_need_back_the_others_up(case):
    result = run(
        "detectionnetwork",
        case,
        BOUNDARY=box(WEST, NORTH - 100, WEST + 120, NORTH),
        DETECTION_LIMIT=1e-8,
        NEW_WELLS=9,
        HOLDOUT=0,
        REPORT=TEMPORARY,
    )
    assert (result["WELL_COUNT"], result["OBJECTIVE"]) == (9, 1)
    assert "back the others up" in result.warnings


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (lambda: {"DETECTION_LIMIT": None}, "DETECTION_LIMIT.*required"),
        (lambda: {"DETECTION_LIMIT": 5}, "No realization exceeds 5"),
        (lambda: {"BOUNDARY": box(0, 0, 9, 9)}, "meets no cell"),
        (lambda: {"CANDIDATES": points(CELLS[:2])}, "fewer candidates"),
    ],
)
def test_detection_refusals(case, changes, message):
    with pytest.raises(QgsProcessingException, match=message):
        run("detectionnetwork", {**case, "DETECTION_LIMIT": 1e-7}, **changes())


def test_thinning_returns_the_samples_as_they_were_taken_repeats_too(case):
    places, days = (
        CELLS[[66] * 4 + [70] * 4] + np.arange(8)[:, None] / 4,
        [190.0, 210, 230, 400] * 2,
    )
    past = points(places, well=list("ABCDEFGH"), time=days)
    result = schedule(case, AIM=1, PAST_SAMPLES=past, ERROR_SD=5e-7, TOLERANCE=1)
    rows = np.array(result.column("sample", "SCHEDULE")) - 1
    assert result["CRITERION_AFTER"] <= 1.01 * result["CRITERION_BEFORE"]
    assert len(set(rows)) == len(rows) > 4
    assert result.column("time", "SCHEDULE") == [days[row] for row in rows]
    np.testing.assert_allclose(result.points("SCHEDULE"), places[rows])
    assert "stands for them: B, C, D, F" in result.warnings


def test_cells_that_one_realization_lacks_are_warned_of(tmp_path):
    patchy = VALUES.copy()
    patchy[0, :, :, :8] = np.nan
    case = {"ENSEMBLE": written(tmp_path / "patchy.nc", patchy)}
    assert "50.0% of the cells and times are empty" in schedule(case, SAMPLES=2).warnings
    assert (
        "320 empty value(s)"
        in run(
            "detectionnetwork",
            case,
            DETECTION_LIMIT=1e-7,
            BOUNDARY=box(WEST, NORTH - 100, WEST + 120, NORTH),
        ).warnings
    )


def test_a_schedule_saved_as_a_table_serves_as_past_samples(case, tmp_path):
    first, longer = (
        schedule(case, SAMPLES=3, SCHEDULE=str(tmp_path / "plan.csv")),
        schedule(case, SAMPLES=5),
    )
    assert chosen(schedule(case, SAMPLES=2, PAST_SAMPLES=first["SCHEDULE"])) == chosen(longer)[3:]
