import numpy as np
import pytest
from qgis.core import (
    QgsDateTimeRange,
    QgsFeatureRequest,
    QgsProcessingException,
    QgsVectorLayerTemporalContext,
)
from qgis.PyQt.QtCore import QDate, QDateTime, QTime

import truth
from gis_tools import (
    NORTH,
    UTM,
    WEST,
    box,
    moved,
    points,
    read_raster,
    run,
    write_raster,
)
from gwnet.gwnet_plugin.hosts.qgis import styles
from gwnet.gwnet_plugin.job.outputs import Rounds
from small_ensemble import CELLS, DAYS, FLAT, TEMPORARY, VALUES, chosen, samples, schedule, written


@pytest.fixture
def case(tmp_path):
    return {"ENSEMBLE": written(tmp_path / "plumes.nc", VALUES)}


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
    styles.show_in_time(shown, Rounds(None, DAYS))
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
