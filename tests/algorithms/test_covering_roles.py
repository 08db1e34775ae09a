"""Sentinel wells, background wells and wells on hot spots."""

from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsProcessingException
from scipy.spatial.distance import cdist, pdist

import hidden_site
import truth
from gis_tools import NORTH, NORTH_UP, WEST, box, moved, points, run, write_raster
from gwnet.algorithms import load
from small_ensemble import CELLS, written

SHAPE, ORIGIN = (30, 70), np.array([WEST, NORTH - 150])
X, Y = (truth.centres(NORTH_UP, SHAPE) - ORIGIN).T.reshape(2, *SHAPE)
PLUME = (300 * np.exp(-(((X - 260) / 110) ** 4) - (Y / 22) ** 2 / 2)).round()
"""It is above 5 from x = 105 to 415, and within 63 m of its axis."""


@pytest.fixture
def design(tmp_path):
    def augment(values=PLUME, algorithm="augmentnetwork", **more):
        given = {
            "DOMAIN": box(WEST, NORTH - 300, WEST + 700, NORTH),
            "CONCENTRATION": write_raster(tmp_path / "c.tif", values),
            "BACKGROUND": 5,
            "NEW_WELLS": 5,
            "SENTINEL_WELLS": 2,
            "BACKGROUND_WELLS": 1,
            "FLOW_AZIMUTH": 90,
            "COVER_DISTANCE": 40,
        }
        return run(algorithm, given, **more)

    return augment


def placed(result, role):
    return result.points()[np.array(result.column("role")) == role] - ORIGIN


def at(*places, **fields):
    return points(ORIGIN + places, **fields)


def said(result):
    return " ".join(result.log.lines)


def test_each_role_stands_where_it_belongs_and_the_figures_count_all_wells(design):
    result = design(REPORT="TEMPORARY_OUTPUT", CURVE="TEMPORARY_OUTPUT")
    assert result.column("role") == ["plume", "plume", "sentinel", "sentinel", "background"]
    assert (min(result.column("conc")[:2]) > 100, result.column("conc")[2:]) == (True, [0, 0, 0])
    sentinels, ((east, north),) = placed(result, "sentinel"), placed(result, "background")
    assert (np.abs(sentinels - [460, 0]) < [45, 50]).all()
    assert np.abs(sentinels[:, 1]).min() <= 5
    assert (20 < east < 100, abs(north) <= 5) == (True, True)
    covered = truth.covers(result.points(), truth.centres(NORTH_UP, SHAPE), 40).any(axis=0)
    assert result["OBJECTIVE"] == pytest.approx((PLUME - 5).clip(0).ravel()[covered].sum())
    assert (result["EXISTING_OBJECTIVE"], result["PROVEN"], result.warnings) == (0, 1, "")
    assert result.column("wells", "CURVE") == [0, 3, 4, 5]
    assert "<td>sentinel</td>" in Path(result["REPORT"]).read_text(encoding="utf-8")

    scored = design(algorithm="evaluatenetwork", WELLS=result.layer())
    assert scored["OBJECTIVE"] == pytest.approx(result["OBJECTIVE"])
    assert scored["BEST_OBJECTIVE"] == pytest.approx(result["OBJECTIVE"])
    assert sorted(scored.column("role")) == sorted(result.column("role"))


def test_left_alone_every_well_is_a_plume_well(design):
    result = design(SENTINEL_WELLS=None, BACKGROUND_WELLS=None, FLOW_AZIMUTH=None, NEW_WELLS=2)
    assert result.column("role") == ["plume", "plume"]


def test_the_direction_may_come_from_water_levels_or_heads(design, tmp_path):
    wells = np.array([[50, 100], [80, -120], [600, 90], [640, -100], [300, 0]])
    for more in (
        {"FLOW_AZIMUTH": 270},
        {"WATER_LEVELS": at(*wells, level=(20 + wells[:, 0] / 200).tolist())},
        {"HEAD_RASTER": write_raster(tmp_path / "h.tif", 20 + X / 200)},
    ):
        result = design(**{"FLOW_AZIMUTH": None, **more})
        assert placed(result, "sentinel")[:, 0].max() < 105
        assert placed(result, "background")[0, 0] > 415


def test_a_direction_against_the_plume_is_questioned(design):
    fading = 300 * np.exp((130 - X) / 100 - (Y / 22) ** 2 / 2) * (X > 130)
    assert design(fading).warnings == ""
    assert "Check that 270° is where the water goes" in design(fading, FLOW_AZIMUTH=-90).warnings


def test_the_path_follows_heads_that_turn_beyond_the_toe(design, tmp_path):
    heads = write_raster(tmp_path / "h.tif", 50 - X / 100 - Y / 100 * np.clip((X - 350) / 60, 0, 1))
    closed = box(WEST + 400, NORTH - 300, WEST + 500, NORTH)
    result = design(FLOW_AZIMUTH=None, HEAD_RASTER=heads, EXCLUSIONS=closed, SENTINEL_WELLS=1)
    ((east, north),) = placed(result, "sentinel")
    assert north == pytest.approx(east - 420, abs=30)
    assert east > 500


def test_sentinels_stand_before_the_supply_well_in_any_crs(design):
    supply = points(
        moved(ORIGIN + np.array([470, 30]), "EPSG:32616", "EPSG:4326"), "EPSG:4326", well=["PW"]
    )
    result = design(SUPPLY_WELLS=supply)
    assert (np.abs(placed(result, "sentinel")[:, 0] - 440) < 25).all()
    assert "m before supply well PW" in said(result)
    assert "inside the plume, so no sentinel" in design(SUPPLY_WELLS=at([300, 0])).warnings
    assert "No supply well lies in the plume's path" in said(design(SUPPLY_WELLS=at([30, 120])))


def test_no_sentinel_stands_straight_behind_another(design):
    across = np.sort(placed(design(SENTINEL_WELLS=5, NEW_WELLS=7), "sentinel")[:, 1])
    assert len(across) == 5 and np.diff(across).min() >= 10


def test_an_existing_sentinel_is_not_drilled_again(design):
    first = placed(design(SENTINEL_WELLS=1), "sentinel")
    again = design(SENTINEL_WELLS=1, EXISTING_WELLS=at(*first, well=["MW-9"]))
    assert abs(placed(again, "sentinel")[0, 1] - first[0, 1]) >= 20
    assert "Existing well MW-9 serves the same" in said(again)


def test_candidates_costs_spacing_and_stages_hold_for_every_role(design):
    places = [[450, 0], [455, 30], [520, -10], [480, -35], [60, 0], [30, 30], [220, 0], [300, 0]]
    pads = at(*places, cost=[50.0, 2, 2, 2, 50, 2, 3, 3])
    result = design(CANDIDATES=pads, COST_FIELD="cost", BUDGET=10, MIN_SPACING=60, STAGES="1,4")
    assert result.column("role") == ["sentinel", "plume", "sentinel", "background"]
    assert (result.column("stage"), result["TOTAL_COST"]) == ([1, 2, 2, 2], 9)
    assert cdist(result.points() - ORIGIN, places).min(axis=1).max() == 0
    assert pdist(result.points()).min() >= 60


@pytest.mark.parametrize("more", [{"NEW_WELLS": 3}, {"WELL_COST": 4, "BUDGET": 13, "STAGES": "2"}])
def test_there_may_be_no_well_left_for_the_plume(design, more):
    result = design(COVER_DISTANCE=None, REPORT="TEMPORARY_OUTPUT", **more)
    assert result.column("role") == ["sentinel", "sentinel", "background"]
    assert "optimal" not in said(result)
    assert "No new well stands in the plume itself" in said(result)


def test_a_sentinel_with_no_place_is_told_of(design):
    result = design(CANDIDATES=at([450, 0], [60, 0], [180, 0], [260, 0], [340, 0], [450, 140]))
    assert result.column("role") == ["plume"] * 3 + ["sentinel", "background"]
    assert "Only 1 of the 2 sentinel wells" in result.warnings


def test_with_an_ensemble_clean_is_very_probably_clean(design, tmp_path):
    values = np.zeros((40, 4, 10, 16))
    values[:, :, 4:6, 3:9] = values[:8, :, 3:7, 9:12] = 9
    given = {"CONCENTRATION": None, "DOMAIN": box(*CELLS.min(axis=0) - 5, *CELLS.max(axis=0) + 5)}
    given |= {"NEW_WELLS": 3, "SENTINEL_WELLS": 1, "COVER_DISTANCE": 15}
    result = design(ENSEMBLE=written(tmp_path / "e.nc", values), **given)
    assert (result.column("p_exceed"), result.warnings) == ([1, 0, 0], "")
    assert placed(result, "sentinel")[0, 0] == 125
    assert "exceeding 5 there is at most 3%" in said(result)
    values[:14, :, :, 9:] = 9
    doubtful = design(ENSEMBLE=written(tmp_path / "f.nc", values), **given)
    assert "over 10% of being in the plume" in doubtful.warnings
    assert "exceeding 5 there is at most 35%" in said(doubtful)


def test_a_background_of_zero_does_not_hide_the_clean_water(design, tmp_path):
    faint = 300 * np.exp(-(((X - 260) / 110) ** 4) - (Y / 22) ** 2 / 2) + 0.01
    result = design(faint, BACKGROUND=0)
    assert max(result.column("conc")[2:]) < 0.1
    assert (np.abs(placed(result, "sentinel") - [460, 0]) < [45, 50]).all()
    values = np.full((10, 4, 10, 16), 0.01)
    values[:, :, 4:6, 3:9] = 9
    given = {"CONCENTRATION": None, "DOMAIN": box(*CELLS.min(axis=0) - 5, *CELLS.max(axis=0) + 5)}
    result = design(ENSEMBLE=written(tmp_path / "e.nc", values), BACKGROUND=0, **given)
    assert placed(result, "sentinel")[:, 0].min() > 90


def test_on_a_map_with_no_standard_clean_is_far_below_its_own_edge(design):
    strong = 3000 * np.exp(-(((X - 260) / 60) ** 2) / 2 - (Y / 22) ** 2 / 2)
    result = design(strong, BACKGROUND=None, NEW_WELLS=3)
    assert (result["EDGE_USED"] > 20, max(result.column("conc")) < 1) == (True, True)


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"FLOW_AZIMUTH": None}, "FLOW_AZIMUTH.*need the direction of flow"),
        ({"NEW_WELLS": 2}, "NEW_WELLS.*number 3, and count within the 2"),
        ({"WELL_COST": 4, "BUDGET": 11}, "BUDGET.*cost at least 12"),
        ({"values": np.roll(PLUME, 29, axis=1) * (X > 200)}, "SENTINEL_WELLS.*Extend the domain"),
        ({"values": np.roll(PLUME, -11, axis=1) * (X < 500)}, "BACKGROUND_WELLS.*upgradient"),
        ({"SUPPLY_WELLS": [424, 0]}, "SENTINEL_WELLS.*first supply well"),
    ],
)
def test_refusals(design, more, words):
    more = {key: at(value) if key == "SUPPLY_WELLS" else value for key, value in more.items()}
    with pytest.raises(QgsProcessingException, match=words):
        design(**more)


def test_a_small_hot_spot_gets_its_own_well_unless_it_has_one_or_is_closed(design):
    values = PLUME + 500 * np.exp(-((X - 375) ** 2 + (Y - 45) ** 2) / 100)
    plain = {"SENTINEL_WELLS": 0, "BACKGROUND_WELLS": 0, "NEW_WELLS": 3, "values": values}
    assert max(design(**plain).column("conc")) < 300
    plain["SAMPLE_HOT_SPOTS"] = True
    result = design(**plain)
    assert ([375, 45] in placed(result, "plume").tolist(), result.warnings) == (True, "")
    again = design(**plain, EXISTING_WELLS=at([376, 44]))
    assert (max(again.column("conc")) < 300, "already sample 1" in said(again)) == (True, True)
    closed = box(*ORIGIN + np.array([360, 30]), *ORIGIN + np.array([390, 60]))
    assert (
        "No open place lies on these hot spots: 511" in design(**plain, EXCLUSIONS=closed).warnings
    )
    assert "ran out before these hot spots" in design(**{**plain, "NEW_WELLS": 1}).warnings


def test_hanfords_hot_spots_are_sampled(data):
    folder = data / "hanford"
    site = {
        "DOMAIN": str(folder / "plume_area.geojson"),
        "CONCENTRATION": str(folder / "nitrate.tif"),
    }
    result = run("augmentnetwork", site, NEW_WELLS=6, COVER_DISTANCE=600, SAMPLE_HOT_SPOTS=True)
    assert np.sort(result.column("conc"))[-3:] == pytest.approx([339, 635, 645], abs=0.5)


@pytest.mark.qgis_only
def test_a_simulated_plume_later_reaches_its_sentinels_and_never_its_background_well(
    data, tmp_path
):
    hidden = hidden_site.load()
    hidden.DAYS = 6000.0
    plume = hidden.plume(3, particles=4000, steps=480, times=2)
    (today, later), azimuth = plume["history"], float(plume["azimuth"])
    site = {"DOMAIN": hidden_site.guess(hidden)["DOMAIN"], "BACKGROUND": 5, "FLOW_AZIMUTH": azimuth}
    site |= {"NEW_WELLS": 3, "SENTINEL_WELLS": 2, "BACKGROUND_WELLS": 1, "COVER_DISTANCE": 50}
    result = run(
        "augmentnetwork", site, CONCENTRATION=write_raster(tmp_path / "c.tif", today[::-1])
    )
    columns, rows = ((result.points() - hidden_site.CORNER) // 10).astype(int).T
    assert today[rows, columns].max() < hidden.LIMIT
    assert (later[rows, columns] > hidden.STANDARD).tolist() == [True, True, False]
    assert 10 * columns[2] < hidden.SOURCE[0] - hidden.SIDE


@pytest.mark.qgis_only
def test_the_tutorials_design_watches_the_toe_and_every_supply_well():
    job = load("example_site")
    example = run("examplesite", dict.fromkeys(job.next_inputs.values(), "TEMPORARY_OUTPUT"))
    layers = {name: example.layer(output) for name, output in job.next_inputs.items()}
    result = run("augmentnetwork", layers, **job.next_settings)
    roles, supply = np.array(result.column("role")), example.points("SUPPLY_WELLS")
    sentinels = result.points()[roles == "sentinel"]
    nearest = cdist(supply, sentinels).argmin(axis=1)
    assert sorted(nearest) == [0, 1, 2]
    assert (np.abs(supply[:, 0] - sentinels[nearest, 0] - 150) < 70).all()
    assert cdist([[613_400, 4_455_450]], result.points()[roles == "plume"]).min() < 150
    assert (max(np.array(result.column("conc"))[roles != "plume"]), result.warnings) == (0, "")
