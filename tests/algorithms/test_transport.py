import math
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException

import plumes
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
    ring,
    run,
    write_raster,
)
from gwnet.gwnet_plugin.core.transport.model import Solute

SOURCE = np.array([WEST + 155, NORTH - 305])
CELLS = truth.centres(NORTH_UP, (50, 70))
TEMPORARY = "TEMPORARY_OUTPUT"
BY_GRADIENT = {"FLOW_AZIMUTH": None, "GRADIENT": None}


@pytest.fixture
def case():
    """The water moves 0.5 m a day, and a square metre holds 2 m³ of it."""
    return {
        "DOMAIN": box(WEST, NORTH - 500, WEST + 700, NORTH),
        "CELL_SIZE": 10,
        "SOURCES": points(SOURCE),
        "SOURCE_RATE": 40,
        "CONDUCTIVITY": 25,
        "THICKNESS": 8,
        "POROSITY": 0.25,
        "FLOW_AZIMUTH": 70,
        "GRADIENT": 0.005,
        "ALPHA_L": 20,
        "ALPHA_T": 2,
        "DURATION": 600,
    }


def plume(case, **more):
    return read_raster(run("simulateplume", case, TIME_COUNT=1, **more)["OUTPUT"])[0]


def lines(*eastings, **fields):
    return layer(
        "LineString",
        [f"LINESTRING({WEST + x} {NORTH + 5}, {WEST + x} {NORTH - 505})" for x in eastings],
        **fields,
    )


def test_bands_heads_and_masses_match_the_analytical_plume(case):
    result = run(
        "simulateplume",
        case,
        RETARDATION=1.5,
        HALF_LIFE=900,
        DURATION=1200,
        TIME_COUNT=2,
        HEADS=TEMPORARY,
        REPORT=TEMPORARY,
        STANDARD=0.1,
    )
    (bands, transform), far = read_raster(result["OUTPUT"]), np.hypot(*(CELLS - SOURCE).T) > 60
    solute = Solute(20, 2, 1.5, math.log(2) / 900)
    for band, age in zip(bands, (600, 1200)):
        expected = 20 * plumes.continuous(CELLS[far] - SOURCE, 70, age, solute, 0.5)
        assert plumes.l1(band.ravel()[far], expected) < 0.05
    assert transform == NORTH_UP
    assert gdal.Open(result["OUTPUT"]).GetRasterBand(2).GetDescription() == "Day 1200"
    fall = (CELLS - CELLS.mean(axis=0)) @ [math.sin(math.radians(70)), math.cos(math.radians(70))]
    np.testing.assert_allclose(read_raster(result["HEADS"])[0][1].ravel(), -0.005 * fall, atol=1e-6)
    assert result["MASS_ADDED"] == pytest.approx(48_000)
    assert result["MASS"] == pytest.approx(bands[1].sum() * 300, rel=1e-5)
    assert result["BALANCE_ERROR"] < 1e-10
    assert not result.warnings
    assert Path(result["REPORT"]).read_text().count("<img") == 4


def test_lines_a_raster_and_a_gradient_give_one_flow(case, tmp_path):
    case["FLOW_AZIMUTH"] = 90
    coarse = (WEST, 50, 0, NORTH, 0, -50)
    heads = write_raster(
        tmp_path / "heads.tif",
        np.tile(20 - 0.005 * (np.arange(14) * 50 + 25), (10, 1)),
        coarse,
        kind=gdal.GDT_Float64,
    )
    ways = [
        {"HEAD_LINES": lines(0, 700, head=[23.5, 20.0])},
        {"HEAD_RASTER": heads},
        {"HEAD_RASTER": heads, "EDGE_ONLY": True},
    ]
    for way in ways:
        assert plumes.l1(plume(case, **BY_GRADIENT, **way), plume(case)) < 1e-4


def test_a_conductivity_raster_and_layers_in_degrees(case, tmp_path):
    raster = write_raster(
        tmp_path / "k.tif", np.tile([5.0, 125.0], (100, 70)), (WEST, 5, 0, NORTH, 0, -5)
    )
    source = points(moved(SOURCE, UTM, "EPSG:4326"), "EPSG:4326")
    assert (
        plumes.l1(
            plume(case, CONDUCTIVITY=1, CONDUCTIVITY_RASTER=raster, SOURCES=source), plume(case)
        )
        < 1e-4
    )


def test_each_source_has_its_own_strength_and_period(case):
    shapes = [
        f"POLYGON({ring(WEST + 100, NORTH - y - 30, WEST + 120, NORTH - y)})" for y in (200, 400)
    ]
    tiny = f"POLYGON({ring(WEST + 301, NORTH - 302, WEST + 302, NORTH - 301)})"
    sources = layer(
        "Polygon",
        [*shapes, tiny],
        rate=[3.0, 0.5, None],
        on=[0.0, 10.0, None],
        off=[7.5, None, 1.0],
    )
    result = run(
        "simulateplume",
        case,
        SOURCES=sources,
        RATE_FIELD="rate",
        START_FIELD="on",
        END_FIELD="off",
        DURATION=30,
    )
    assert result["MASS"] == pytest.approx(3 * 7.5 + 0.5 * 20 + 40)
    held = plume(
        case, SOURCES=layer("Polygon", shapes[:1]), SOURCE_RATE=None, SOURCE_CONCENTRATION=80
    )
    assert np.flatnonzero(held == 80).tolist() == [
        70 * row + column for row in (20, 21, 22) for column in (10, 11)
    ]


def test_a_well_that_captures_the_plume_takes_all_that_the_source_gives(case):
    well = points([WEST + 305, NORTH - 255], rate=[-400.0])
    early, late = (
        run("simulateplume", case, PUMPING_WELLS=well, DURATION=days, CELL_SIZE=20)
        for days in (3000, 4000)
    )
    assert late["MASS"] == pytest.approx(early["MASS"], rel=0.01)
    assert late["MASS"] < 0.1 * late["MASS_ADDED"]


def test_warnings(case):
    assert "86,400" in run("simulateplume", case, CONDUCTIVITY=3e-4).warnings
    assert "CELL_SIZE of 5 or less" in run("simulateplume", case, ALPHA_T=0.5).warnings


def test_cells_outside_the_domain_are_no_data(case):
    holed = layer(
        "Polygon",
        [
            f"POLYGON({ring(WEST, NORTH - 500, WEST + 700, NORTH)}, {ring(WEST + 250, NORTH - 300, WEST + 300, NORTH - 240)})"
        ],
    )
    result = run("simulateplume", case, DOMAIN=holed, DURATION=400)
    assert (read_raster(result["OUTPUT"])[0][-1] == -9999).sum() == 30
    assert result["MASS"] == pytest.approx(16_000, rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (lambda: BY_GRADIENT, "needs a fixed head"),
        (lambda: {"FLOW_AZIMUTH": None}, "FLOW_AZIMUTH.*needs a direction"),
        (lambda: {"HEAD_LINES": lines(0, head=[1.0])}, "in one way"),
        (
            lambda: {**BY_GRADIENT, "HEAD_LINES": lines(0, 700, head=[1.0, None])},
            "HEAD_FIELD.*Feature 2",
        ),
        (
            lambda: {
                **BY_GRADIENT,
                "HEAD_LINES": lines(0, 300, head=[2.0, 1.0]),
                "DOMAIN": layer(
                    "Polygon",
                    [
                        f"POLYGON({ring(WEST + x, NORTH - 500, WEST + x + 300, NORTH)})"
                        for x in (0, 400)
                    ],
                ),
            },
            "detached part.*1500 cell",
        ),
        (
            lambda: {"SOURCES": points([SOURCE, [WEST - 1, NORTH - 9]])},
            "SOURCES.*outside the domain.*: 2",
        ),
        (lambda: {"SOURCES": box(0, 0, 10, 10)}, "SOURCES.*outside the domain"),
        (lambda: {"SOURCE_CONCENTRATION": 5}, "not both"),
        (lambda: {"SOURCE_START": 9, "SOURCE_END": 3}, "from day 9 to day 3"),
        (lambda: {"POROSITY": 0}, "POROSITY.*above 0 and up to 1"),
        (lambda: {"POROSITY": 30}, "POROSITY.*30.*above 0 and up to 1"),
        (lambda: {"CONDUCTIVITY": 0}, "CONDUCTIVITY.*above 0"),
        (lambda: {"DURATION": 0}, "DURATION.*above 0"),
        (lambda: {"CELL_SIZE": 0.5}, "CELL_SIZE.*limit here is 1,000,000.*0.598"),
        (lambda: {"DURATION": 1e9}, "DURATION.*steps"),
    ],
)
def test_refusals(case, changes, message):
    with pytest.raises(QgsProcessingException, match=message):
        run("simulateplume", case, **changes())


WELLS = np.random.default_rng(0).uniform(
    [WEST + 220, NORTH - 380], [WEST + 560, NORTH - 100], (45, 2)
)
MEASURED = (
    20
    * plumes.continuous(WELLS - SOURCE, 70, 600, Solute(20, 5), 0.5)
    * np.random.default_rng(1).lognormal(0, 0.1, 45)
)


def test_calibration_recovers_the_model_and_feeds_the_siting(case):
    written = [f"{value:.4g}" if value > 0.005 else "<0.005" for value in MEASURED]
    outputs = dict.fromkeys(["RESIDUALS", "PARAMETERS", "REPORT"], TEMPORARY)
    guesses = {
        "CONDUCTIVITY": 12,
        "FLOW_AZIMUTH": 90,
        "SOURCE_RATE": 5,
        "ALPHA_T": 2,
        "CELL_SIZE": 20,
    }
    result = run(
        "calibrateplume",
        case,
        INPUT=points(WELLS, value=written),
        CALIBRATE=[0, 1, 3, 4],
        **guesses,
        **outputs,
    )
    found = [
        result[f"{name}_USED"] for name in ("CONDUCTIVITY", "FLOW_AZIMUTH", "ALPHA_T", "SOURCE")
    ]
    assert found == pytest.approx([25, 70, 5, 40], rel=0.1) == result.column("value", "PARAMETERS")
    assert result.column("detected", "RESIDUALS") == (MEASURED > 0.005).tolist()
    again = plume(
        case,
        CELL_SIZE=20,
        **dict(zip(["CONDUCTIVITY", "FLOW_AZIMUTH", "ALPHA_T", "SOURCE_RATE"], found)),
    )
    np.testing.assert_allclose(read_raster(result["OUTPUT"])[0], again, atol=1e-6)
    sited = run(
        "augmentnetwork",
        {"DOMAIN": case["DOMAIN"], "CONCENTRATION": result["OUTPUT"]},
        NEW_WELLS=2,
        COVER_DISTANCE=60,
        BACKGROUND=0.01,
    )
    assert sited["WELL_COUNT"] == 2


def test_calibration_reads_the_dates_and_limits_of_imported_results(case, tmp_path):
    rows = ["Well,Date,Analyte,Result,Units"]
    for age, day in ((366, "2021-01-01"), (600, "2021-08-23")):
        values = 20 * plumes.continuous(WELLS - SOURCE, 70, age, Solute(20, 5), 0.5)
        rows += [
            f"W{n},{day},TCE,{f'{value:.5f}' if value > 0.01 else '<0.01'},mg/L"
            for n, value in enumerate(values)
        ]
    (tmp_path / "lab.csv").write_text("\n".join(rows))
    wells = points(WELLS, well=[f"W{n}" for n in range(45)])
    lab = run(
        "importresults", {"INPUT": str(tmp_path / "lab.csv"), "WELLS": wells}, SAMPLES=TEMPORARY
    )
    fit = {
        "CALIBRATE": [0],
        "CONDUCTIVITY": 15,
        "ALPHA_T": 5,
        "CELL_SIZE": 20,
        "RESIDUALS": TEMPORARY,
    }
    for name, times in (("OUTPUT", {600}), ("SAMPLES", {366, 600})):
        result = run("calibrateplume", case, INPUT=lab.layer(name), START_DATE="2020-01-01", **fit)
        assert result["CONDUCTIVITY_USED"] == pytest.approx(25, rel=0.04)
        assert set(result.column("time", "RESIDUALS")) == times
        assert min(result.column("observed", "RESIDUALS")) == 0.01


def test_calibration_names_what_it_cannot_separate_until_it_has_heads(case):
    case.update(
        INPUT=points(WELLS, value=MEASURED.tolist()),
        CALIBRATE=[0, 6],
        ALPHA_T=5,
        CELL_SIZE=20,
        GRADIENT=0.002,
        REPORT=TEMPORARY,
    )
    assert "cannot separate these: Conductivity, Gradient" in run("calibrateplume", case).warnings
    heads = 50 - 0.005 * (WELLS - SOURCE) @ [math.sin(math.radians(70)), math.cos(math.radians(70))]
    result = run(
        "calibrateplume", case, HEAD_WELLS=points(WELLS, head=heads.tolist()), HEADS=TEMPORARY
    )
    assert result["GRADIENT_USED"] == pytest.approx(0.005, rel=0.01)
    assert read_raster(result["HEADS"])[0][15, 7] == pytest.approx(50, abs=0.05)
    assert "cannot separate" not in result.warnings


@pytest.mark.parametrize(
    ("values", "changes", "message"),
    [
        (["1", "2", "3"], {}, "CALIBRATE.*at least 5"),
        (["<1"] * 9, {}, "no plume to fit"),
        (["1", "high"], {}, "FIELD.*Feature 2 has “high”"),
        (["1"] * 9, {"MIN_ALPHA_L": 9, "MAX_ALPHA_L": 3}, "MAX_ALPHA_L.*no room"),
        (["1"] * 9, {"ALPHA_T": 0}, "cannot be fitted from 0"),
    ],
)
def test_calibration_refusals(case, values, changes, message):
    with pytest.raises(QgsProcessingException, match=message):
        run("calibrateplume", case, INPUT=points(WELLS[: len(values)], value=values), **changes)
