"""Adding wells for many plumes together."""

from pathlib import Path

import numpy as np
import pytest
from qgis.core import NULL, QgsProcessingException

import truth
from gis_tools import NORTH, WEST, box, points, read_raster, run, write_raster
from gwnet.gwnet_plugin.core.spacetime.state import held_out
from small_ensemble import CELLS, VALUES, written

EDGE = 1e-7
LAST = VALUES[:, -1].reshape(len(VALUES), -1).astype(np.float32).astype(float)
EXCESS = np.where(LAST > EDGE, LAST - EDGE, 0)
ASIDE = held_out(len(VALUES), 20, 0)


@pytest.fixture
def design(tmp_path):
    def augment(values=VALUES, algorithm="augmentnetwork", **more):
        given = {
            "DOMAIN": box(WEST, NORTH - 100, WEST + 160, NORTH),
            "ENSEMBLE": None if values is None else written(tmp_path / "plumes.nc", values),
            "NEW_WELLS": 2,
            "COVER_DISTANCE": 20,
            "BACKGROUND": EDGE,
        }
        return run(algorithm, given, **more)

    return augment


def said(result):
    return " ".join(result.log.lines)


def shares(weights, wells, distance=20):
    covered = truth.covers(wells, CELLS, distance).any(axis=0)
    return 100 * weights[:, covered].sum(axis=1) / weights.sum(axis=1)


def test_the_design_has_the_best_expected_share_among_the_probable_cells(design):
    result = design(EXISTING_WELLS=points(CELLS[83]), COVERAGE="TEMPORARY_OUTPUT")
    shown, probability = (
        read_raster(result["COVERAGE"])[0].ravel() > 0,
        (EXCESS[~ASIDE] > 0).mean(axis=0),
    )
    assert probability[~shown].max() < min(probability[shown].min(), 0.5)
    probable = CELLS[shown]
    best = max(
        shares(EXCESS[~ASIDE], [CELLS[83], one, other]).mean()
        for place, one in enumerate(probable)
        for other in probable[:place]
    )
    wells = [CELLS[83], *result.points()]
    assert shares(EXCESS[~ASIDE], wells).mean() == pytest.approx(best)
    assert 100 * result["OBJECTIVE"] / result["TOTAL_WEIGHT"] == pytest.approx(best)
    assert result["PLUME_COVERAGE"] == pytest.approx(shares(EXCESS[~ASIDE] > 0, wells).mean())
    cells = [np.abs(CELLS - each).sum(axis=1).argmin() for each in result.points()]
    assert result.column("p_exceed") == pytest.approx((EXCESS[:, cells] > 0).mean(axis=0))
    assert (result["PROVEN"], result.warnings) == (1, "")
    assert "optimal for these plumes together" in said(result)
    assert "this map" not in said(result)


def test_the_range_is_that_of_the_plumes_held_out_and_they_play_no_part_in_the_design(design):
    result = design(REPORT="TEMPORARY_OUTPUT")
    for name, weights in (("COVERAGE", EXCESS > 0), ("WEIGHT", EXCESS)):
        ranked = np.sort(shares(weights[ASIDE], result.points()))
        assert ranked[2] <= result[f"{name}_LOW"] <= ranked[3]
        assert result[f"{name}_MEDIAN"] == pytest.approx(np.median(ranked))
        assert ranked[-4] <= result[f"{name}_HIGH"] <= ranked[-3]
    page = Path(result["REPORT"]).read_text(encoding="utf-8")
    assert f"from {result['COVERAGE_LOW']:.0f}% to {result['COVERAGE_HIGH']:.0f}% of" in page
    mirrored = design(np.where(ASIDE[:, None, None, None], VALUES[..., ::-1], VALUES))
    assert mirrored["OBJECTIVE"] == result["OBJECTIVE"]
    assert mirrored["WEIGHT_MEDIAN"] < result["WEIGHT_MEDIAN"]


def test_one_huge_plume_does_not_rule_the_design(design):
    values = VALUES.copy()
    values[np.argmin(ASIDE), :, 5, 9] = 1e3
    assert design(values).points() == pytest.approx(design().points())


def test_copies_of_one_plume_give_that_rasters_design(design, tmp_path):
    goal = {"COVER_DISTANCE": None, "BACKGROUND": None}
    one = design(None, CONCENTRATION=write_raster(tmp_path / "c.tif", VALUES[0, -1]), **goal)
    many = design(VALUES[[0] * 10], **goal)
    for name in ("OBJECTIVE", "PLUME_COVERAGE", "DISTANCE_USED", "EDGE_USED"):
        assert many[name] == pytest.approx(one[name]), name
    assert many["COVERAGE_LOW"] == pytest.approx(one["PLUME_COVERAGE"])
    assert one["COVERAGE_LOW"] in (None, NULL)
    assert "The optimum is for this map" in said(one)
    assert "They number only 2" in said(many)


def test_no_well_stands_between_two_places_where_the_plume_may_be(design):
    values = np.zeros((30, 4, 10, 16))
    values[:21, :, 4:6, 3:5] = values[21:, :, 4:6, 7:9] = 1
    for more in ({}, {"CANDIDATES": points(CELLS[[67, 69, 70, 71]])}):
        result = design(values, NEW_WELLS=1, COVER_DISTANCE=40, **more)
        assert (result.column("p_exceed"), result.warnings) == ([0.7], "")


def test_two_directions_that_are_about_as_likely_each_get_a_well(design):
    values = np.zeros((40, 4, 10, 16))
    values[:22, :, 1:3, 4:7] = values[22:, :, 7:9, 4:7] = 1
    result = design(values, COVER_DISTANCE=None)
    assert (sorted(result.column("p_exceed")), result.warnings) == ([0.45, 0.55], "")


def test_plumes_that_hardly_overlap_get_wells_and_a_warning(design):
    values = np.zeros((40, 4, 10, 16))
    for number in range(32):
        values[number, :, number % 8, 2:9] = 1
    result = design(values)
    assert result["WELL_COUNT"] == 2
    assert "more likely to be outside the plume than in it: NW-01, NW-02" in result.warnings
    assert "In 8 of the 40 realizations nothing" in said(result)


def test_wells_that_between_them_find_a_leak_are_not_warned_of(design):
    values = np.zeros((40, 4, 10, 16))
    for number in range(40):
        values[number, :, 1 + 2 * (number % 4), 4:7] = 1
    result = design(values, NEW_WELLS=3, COVER_DISTANCE=10, HOLDOUT=0)
    assert (result.column("p_exceed"), result.warnings) == ([0.25] * 3, "")
    assert "is inside the edge in 75% of the plumes" in said(result)


def test_a_day_is_chosen_by_its_number_or_by_a_rasters_band(design, tmp_path):
    early = design(TIME=100)
    assert early.points()[:, 0].max() < design().points()[:, 0].max()
    flow = {"DOMAIN": box(WEST, NORTH - 100, WEST + 160, NORTH), "CELL_SIZE": 10}
    runs = [write_raster(tmp_path / f"{run}.tif", VALUES[run]) for run in range(2)]
    made = run("importensemble", flow, INPUT=runs, DAYS="100,200,300,400", MEAN="TEMPORARY_OUTPUT")
    assert design(CONCENTRATION=made["MEAN"], BAND=1)["OBJECTIVE"] == early["OBJECTIVE"]


def test_scoring_the_design_gives_its_own_figures(design):
    made = design(COVER_DISTANCE=None, COVERAGE="TEMPORARY_OUTPUT")
    more = {"WELLS": points(made.points()), "COVERAGE": "TEMPORARY_OUTPUT"}
    scored = design(algorithm="evaluatenetwork", COVER_DISTANCE=made["DISTANCE_USED"], **more)
    assert made["PLUME_COVERAGE"] >= 67
    for name in ("OBJECTIVE", "PLUME_COVERAGE", "COVERAGE_LOW", "WEIGHT_HIGH"):
        assert scored[name] == pytest.approx(made[name]), name
    assert (read_raster(scored["COVERAGE"])[0] == read_raster(made["COVERAGE"])[0]).all()


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"values": None}, "CONCENTRATION.*required, unless ENSEMBLE"),
        ({"BACKGROUND": 5}, "BACKGROUND.*Nothing in the domain is above"),
        ({"DOMAIN": (WEST + 900, NORTH - 100, WEST + 990, NORTH)}, "ENSEMBLE.*does not overlap"),
    ],
)
def test_refusals(design, more, words):
    more = {key: box(*value) if key == "DOMAIN" else value for key, value in more.items()}
    with pytest.raises(QgsProcessingException, match=words):
        design(**more)
