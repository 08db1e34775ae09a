from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsProcessingContext, QgsProcessingException

from gis_tools import NORTH, UTM, WEST, Log, box, moved, points, read_raster, run, write_raster
from gwnet.algorithms.flow_direction import FlowDirection
from gwnet.gwnet_plugin.hosts.qgis.algorithm import ProcessingAlgorithm
from gwnet.gwnet_plugin.hosts.qgis.styles import draw
from gwnet.gwnet_plugin.inputs.flow_direction import flow_parameters, read_flow
from gwnet.gwnet_plugin.inputs.frame import Frame
from gwnet.gwnet_plugin.job import Algorithm, declare

TEMPORARY = "TEMPORARY_OUTPUT"
EVERYTHING = dict.fromkeys(["ROUNDS", "WELL_ROUNDS", "HEADS", "REPORT"], TEMPORARY)
OFFSETS = np.random.default_rng(2).uniform(50, 450, (9, 2))
WELLS = OFFSETS + np.array([WEST, NORTH - 500])
NAMES = [f"MW-{number}" for number in range(9)]


def levels(azimuth=120.0, gradient=0.005):
    along = OFFSETS @ [np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth))]
    return 240 - gradient * along


def layer_of(places=WELLS, crs=UTM, **fields):
    return points(places, crs, **{key: np.asarray(at).tolist() for key, at in fields.items()})


def test_gwsdats_water_levels_are_read_as_they_are_imported(data, tmp_path):
    latest, samples = str(tmp_path / "latest.gpkg"), str(tmp_path / "samples.gpkg")
    workbook = str(data / "gwsdat" / "Basic_Example.xlsx")
    run("importresults", {"INPUT": workbook, "ANALYTE": "GW", "OUTPUT": latest, "SAMPLES": samples})
    result = run("flowdirection", {"INPUT": samples, **EVERYTHING})
    assert (result["ROUND_COUNT"], result["WELL_COUNT"], result.warnings) == (11, 11, "")
    assert result.column("azimuth", "ROUNDS")[6] == pytest.approx(135.1323, rel=1e-6)
    assert result.column("gradient", "ROUNDS")[6] == pytest.approx(0.04258999, rel=1e-6)
    rows = zip(*(result.column(at, "WELL_ROUNDS") for at in ("well", "round", "azimuth")))
    assert {at[:2]: at[2] for at in rows}["MW-06", 7] == pytest.approx(117.62811)
    last = run("flowdirection", {"INPUT": latest})
    assert (last["ROUND_COUNT"], last["WELL_COUNT"], last.warnings) == (1, 11, "")
    assert last["AZIMUTH"] == pytest.approx(result["AZIMUTH"], abs=result["AZIMUTH_SPREAD"])


@pytest.mark.parametrize(
    ("fields", "settings"),
    [
        ({"ground_level": levels(0), "GW Elevation": levels(), "dtw": levels(9)}, {}),
        ({"level_ft": levels() / 0.3048}, {}),
        ({"value": levels() / ([0.3048, 1, 0.01] * 3), "unit": ["ft", "m", "cm"] * 3}, {}),
        ({"z": levels() / 0.3048}, {"FIELD": "z", "LEVEL_UNIT": 2}),
        (
            {"dtw": 250 + np.arange(9) - levels(), "toc": 250.0 + np.arange(9)},
            {"DATUM_FIELD": "toc"},
        ),
        ({"head": [f"{each:.9f}".replace(".", ",") for each in levels()]}, {}),
    ],
)
def test_levels_in_any_unit_and_field_give_one_gradient(fields, settings):
    result = run("flowdirection", {"INPUT": layer_of(**fields), **settings})
    assert (result["AZIMUTH"], result["GRADIENT"]) == pytest.approx((120, 0.005), rel=1e-5)
    assert result.column("azimuth") == pytest.approx([120] * 9, rel=1e-5)
    assert not result.warnings


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857", "EPSG:2966"])
def test_the_gradient_is_true_in_any_crs(crs):
    result = run(
        "flowdirection", {"INPUT": layer_of(moved(WELLS, UTM, crs), crs, level_m=levels())}
    )
    assert result["GRADIENT"] == pytest.approx(0.005, rel=2e-3)
    assert result["AZIMUTH"] == pytest.approx(120, abs=0.1)


@pytest.mark.parametrize("bounded", [True, False])
def test_the_heads_drive_the_plume_that_their_plane_drives(bounded):
    site = {"DOMAIN": box(WEST + 20, NORTH - 480, WEST + 480, NORTH - 20)}
    wells = layer_of(level_ft=levels() / 0.3048)
    heads = run("flowdirection", site if bounded else {}, INPUT=wells, HEADS=TEMPORARY)["HEADS"]
    model = {**site, "SOURCES": points([WEST + 100, NORTH - 150]), "CELL_SIZE": 15, "TIME_COUNT": 1}
    mapped = run("simulateplume", model, HEAD_RASTER=heads)
    plain = run("simulateplume", model, FLOW_AZIMUTH=120, GRADIENT=0.005)
    assert mapped.warnings == plain.warnings
    np.testing.assert_allclose(*(read_raster(at["OUTPUT"])[0] for at in (mapped, plain)), atol=1e-3)


def test_what_is_left_out_is_named():
    readings = np.r_[levels(110), levels(130) + 0.5, 240, 240].astype(object)
    readings[[2, 11]] -= 3
    readings[[4, 14]] = "dry", -9999
    dates = ["31/01/2023"] * 4 + ["01/02/2023"] * 5 + ["15/07/2023"] * 9 + ["01/12/2023", ""]
    wells = layer_of(
        np.vstack([WELLS, WELLS, WELLS[:2]]),
        well=NAMES * 2 + NAMES[:2],
        level=list(map(str, readings)),
        date=dates,
    )
    result = run("flowdirection", {"INPUT": wells, **EVERYTHING})
    assert result.column("azimuth", "ROUNDS") == pytest.approx([110, 130])
    assert result["AZIMUTH"] == pytest.approx(120, abs=1)
    assert "no usable level were left out: 2, at MW-4, MW-5" in result.warnings
    assert "no usable date were left out: 1, at MW-1" in result.warnings
    assert "MW-2 is 3 m below" in result.warnings
    assert "were left out: 2023-12-01" in Path(result["REPORT"]).read_text(encoding="utf-8")
    assert (result.column("outlier")[2], result.column("azimuth")[2]) == (1, None)


@pytest.mark.parametrize(
    ("fields", "warning"),
    [
        ({"level": 245 - levels(), "toc": [245.0] * 9}, "may be depths"),
        ({"level": levels(), "aquifer": ["A"] * 8 + ["B"]}, "several aquifers (A, B)"),
        ({"level": levels(), "date": [f"201{at}-05-01" for at in range(9)]}, "taken together"),
        ({"level": 240 - ((OFFSETS - OFFSETS.mean(axis=0)) ** 2).sum(axis=1) / 1e4}, "azimuth"),
    ],
)
def test_doubtful_levels_get_a_warning(fields, warning):
    assert warning in run("flowdirection", {"INPUT": layer_of(**fields)}).warnings


def test_flow_that_reverses_gets_a_warning():
    fields = {
        "level": np.r_[levels(90), levels(260)],
        "date": ["2020-01-05"] * 9 + ["2020-07-05"] * 9,
    }
    result = run("flowdirection", {"INPUT": layer_of(np.vstack([WELLS, WELLS]), **fields)})
    assert "reverses" in result.warnings
    assert result["AZIMUTH_SPREAD"] > 60


def test_a_level_water_table_has_no_azimuth():
    result = run("flowdirection", {"INPUT": layer_of(level=[12.3] * 9), **EVERYTHING})
    assert (result["GRADIENT"], result.column("azimuth")) == (0, [None] * 9)
    assert not result["AZIMUTH"]
    assert "flat" in result.warnings


@pytest.mark.parametrize(
    ("places", "fields", "message"),
    [
        (WELLS, {"depth_to_water": levels()}, "FIELD.*is a depth"),
        (WELLS, {"value": levels(), "analyte": ["Depth to water"] * 9}, "is a depth"),
        (WELLS, {"value": levels(), "unit": ["mg/L"] * 9}, "not just water levels"),
        (WELLS, {"z": levels()}, "FIELD.*Choose one of: .*z"),
        (WELLS, {"level": ["dry"] * 9}, "has them at 0"),
        (WELLS, {"level": levels(), "date": ["1/2/2020"] * 9}, "day or the month"),
        (WELLS[:1], {"level": [1.0]}, "INPUT.*3 or more places"),
        (WELLS[0] + np.outer(range(4), [30, 40]), {"level": [4.0, 3, 2, 1]}, "INPUT.*collinear"),
    ],
)
def test_refusals(places, fields, message):
    with pytest.raises(QgsProcessingException, match=message):
        run("flowdirection", {"INPUT": layer_of(places, **fields)})


@pytest.mark.qgis_only
def test_the_arrows_are_drawn_pointing_downgradient():
    result = run("flowdirection", {"INPUT": layer_of(level=levels())})
    arrows = result.layer()
    context = arrows.createExpressionContext()
    draw(arrows, FlowDirection().parameters["OUTPUT"].style, 1, ())
    context.setFeature(next(arrows.getFeatures()))
    angle = arrows.renderer().symbol().dataDefinedAngle().value(context)[0]
    assert angle == pytest.approx(120)


class ReadFlow(Algorithm):
    """Gives the direction that any job would read."""

    title, group, manual = "Read the flow", "plume", ""

    def declare(self):
        return [*flow_parameters(), declare.table_output("OUTPUT", "Nothing", "Nothing.")]

    def work(self, job, outputs):
        flow = read_flow(job, Frame.around(job, job.host.crs(UTM), WELLS), WELLS)
        return vars(flow) if flow else {}


def heads(folder, slope):
    rows, columns = 10 * np.indices((50, 50))
    return write_raster(folder / "heads.tif", 240 - slope * (columns + rows))


@pytest.mark.qgis_only
@pytest.mark.parametrize(
    ("given", "flow", "warning"),
    [
        (lambda _: {}, None, ""),
        (lambda _: {"FLOW_AZIMUTH": -90}, (270, 15), ""),
        (lambda _: {"WATER_LEVELS": layer_of(level=levels())}, (120, 10), ""),
        (lambda at: {"HEAD_RASTER": heads(at, 0.002)}, (135, 10), ""),
        (lambda at: {"HEAD_RASTER": heads(at, 0.002), "FLOW_AZIMUTH": 0}, (0, 15), "no part"),
        (lambda at: {"HEAD_RASTER": heads(at, 0)}, None, "too flat"),
        (lambda _: {"WATER_LEVELS": layer_of(level=[3.0] * 9)}, None, "too flat"),
    ],
)
def test_other_algorithms_read_the_flow_in_three_ways(tmp_path, given, flow, warning):
    algorithm, log = ProcessingAlgorithm(ReadFlow()), Log()
    algorithm.initAlgorithm()
    found = algorithm.processAlgorithm(given(tmp_path), QgsProcessingContext(), log)
    read = (found["azimuth"], found["spread"]) if "azimuth" in found else None
    assert read == (flow and pytest.approx(flow, abs=0.1))
    assert [warning in each for each in log.warnings] == [True] * bool(warning)


@pytest.mark.parametrize(
    ("field", "rounds", "given"),
    [
        ("round", [2, 10], {}),
        ("time", [0.0, 180.0], {}),
        ("visit", ["Spring", "Autumn"], {"DATE_FIELD": "visit", "REPORT": TEMPORARY}),
    ],
)
def test_rounds_may_be_named_or_numbered(field, rounds, given):
    fields = {"level": np.r_[levels(100), levels(140) + 1], field: np.repeat(rounds, 9)}
    result = run(
        "flowdirection", given, INPUT=layer_of(np.r_[WELLS, WELLS], **fields), ROUNDS=TEMPORARY
    )
    assert result.column("azimuth", "ROUNDS") == pytest.approx([100, 140])
    assert result.column("gr_spread", "ROUNDS") == [0, 0]
    assert all(result.column("name", "ROUNDS"))
    assert (result["AZIMUTH"], result.warnings) == (pytest.approx(120), "")
