from pathlib import Path

import numpy as np
import pytest
import xarray
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingException
from scipy.spatial.distance import cdist, pdist

from gis_tools import NORTH, UTM, WEST, box, moved, points, read_raster, run
from gwnet.gwnet_plugin.core.spacetime.state import held_out
from small_ensemble import CELLS, TEMPORARY, VALUES, written

STANDARD = 2e-7
OUTPUTS = dict.fromkeys(["DOUBT", "CURVE", "REPORT"], TEMPORARY)


@pytest.fixture
def case(tmp_path):
    path = written(tmp_path / "plumes.nc", VALUES)
    return {"ENSEMBLE": path, "STANDARD": STANDARD, "NEW_WELLS": 4}


def rewritten(case, change):
    with xarray.open_dataset(case["ENSEMBLE"], engine="scipy", decode_timedelta=False) as data:
        changed = change(data.load())
    changed.to_netcdf(path := case["ENSEMBLE"].replace(".nc", "-changed.nc"), engine="scipy")
    return {**case, "ENSEMBLE": path}


@pytest.mark.parametrize(("day", "time"), [(None, 3), (200, 1)])
def test_the_figures_are_those_of_the_held_out_plumes_of_the_day(case, day, time):
    result = run("delineateplume", case, TIME=day, **OUTPUTS)
    above, aside = VALUES[:, time].reshape(300, -1) > STANDARD, held_out(300, 20, 0)
    before = 100 * (above[aside] != (above[~aside].mean(axis=0) > 0.5)).sum(axis=1).mean()
    after, curve = result["MISPLACED_AFTER"], result.column("held_out", "CURVE")
    assert result["MISPLACED_BEFORE"] == pytest.approx(before)
    assert result["PLUME_AREA"] == pytest.approx(100 * above.mean(axis=0).sum())
    assert result["MISPLACED_LOW"] < after < result["MISPLACED_HIGH"] < before
    assert (len(curve), curve[0], curve[-1]) == pytest.approx((5, before, after))
    assert sum(result.column("settles")) == pytest.approx(before - after)
    assert 100 * read_raster(result["DOUBT"])[0].sum() == pytest.approx(after)
    cells = cdist(result.points(), CELLS).argmin(axis=1)
    assert result.column("p_exceed") == pytest.approx(above.mean(axis=0)[cells])
    assert result.column("name") == ["NW-01", "NW-02", "NW-03", "NW-04"]
    assert "60 plumes that played no part" in Path(result["REPORT"]).read_text()
    assert not result.warnings


def test_the_standard_and_the_analyte_come_with_the_ensemble(case):
    def tagged(data):
        data.concentration.attrs.update(analyte="TCE", unit="kg/L", standard=STANDARD)
        return data

    result = run("delineateplume", rewritten(case, tagged), STANDARD=None)
    np.testing.assert_array_equal(result.points(), run("delineateplume", case).points())
    assert (result.column("analyte")[0], result.column("standard")[0]) == ("TCE", STANDARD)
    assert "TCE is expected to exceed the standard of 2e-07 kg/L" in "".join(result.log.lines)


def test_an_ensemble_in_web_mercator_gives_true_areas(case):
    corner = moved([WEST, NORTH], UTM, "EPSG:3857")[0]
    scale = (moved([WEST + 10, NORTH - 10], UTM, "EPSG:3857")[0] - corner) / [10, -10]

    def stretched(data):
        data.crs.attrs["crs_wkt"] = QgsCoordinateReferenceSystem("EPSG:3857").toWkt()
        x, y = corner[0] + scale[0] * (data.x - WEST), corner[1] + scale[1] * (data.y - NORTH)
        return data.assign_coords(x=x, y=y)

    plain, other = (run("delineateplume", each) for each in (case, rewritten(case, stretched)))
    assert other["MISPLACED_AFTER"] == pytest.approx(plain["MISPLACED_AFTER"], rel=0.01)
    np.testing.assert_allclose(moved(other.points(), "EPSG:3857", UTM), plain.points(), atol=0.5)


def test_every_limit_holds_at_once(case):
    offered, existing = CELLS[::3] + 2, np.array([[WEST + 62, NORTH - 48], [WEST - 5, NORTH - 20]])
    prices = [100.0 + 50 * (row % 4) for row in range(len(offered))]
    result = run(
        "delineateplume",
        case,
        CANDIDATES=points(moved(offered, UTM, "EPSG:4326"), "EPSG:4326", price=prices),
        COST_FIELD="price",
        BUDGET=600,
        MIN_SPACING=22,
        STAGES="1,3",
        EXISTING_WELLS=points(existing),
        EXCLUSIONS=box(WEST + 70, NORTH - 100, WEST + 90, NORTH),
        DOMAIN=box(WEST, NORTH - 80, WEST + 160, NORTH),
        SUPPLY_WELLS=points([WEST + 200, NORTH - 50]),
        **OUTPUTS,
    )
    wells, rows = result.points(), cdist(result.points(), offered).argmin(axis=1)
    np.testing.assert_allclose(wells, offered[rows], atol=1e-3)
    assert result.column("candidate") == (rows + 1).tolist()
    assert result["TOTAL_COST"] == sum(prices[row] for row in rows) <= 600
    assert result.column("stage") == [1, 2, 2, 2]
    assert min(pdist(wells).min(), cdist(wells, existing).min()) >= 22
    assert (abs(wells[:, 0] - WEST - 80) > 10).all()
    assert (wells[:, 1] > NORTH - 80).all()
    assert (read_raster(result["DOUBT"])[0] == -9999).sum() == 32
    assert "outside the site boundary were left out" in result.warnings


def test_no_well_is_drilled_on_a_supply_well(case):
    best = run("delineateplume", case, NEW_WELLS=1).points()
    near = run("delineateplume", case, SUPPLY_WELLS=points(best)).points()
    assert 10 <= cdist(near, best).min() < 20


def test_existing_wells_that_the_plumes_ignore_are_pointed_out(case):
    first = run("delineateplume", case)
    second = run("delineateplume", case, EXISTING_WELLS=points(first.points()))
    assert second["MISPLACED_BEFORE"] == pytest.approx(first["MISPLACED_AFTER"], rel=0.1)
    assert cdist(first.points(), second.points()).min() >= 10
    assert "sampling those alone would cut" in "".join(second.log.lines)


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"HOLDOUT": 0}, "flatter the design"),
        ({"HOLDOUT": 0.3}, "1 of the 300 realizations held out"),
        ({"TIME": 270}, "day 300 is used"),
        ({"BUDGET": 25, "WELL_COST": 10}, "best spent on 2 of the 4"),
        ({"MIN_SPACING": 500}, "Only 1 of the 4"),
    ],
)
def test_a_design_that_falls_short_says_so(case, changes, warning):
    assert warning in run("delineateplume", case, **changes, **OUTPUTS).warnings


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (lambda: {"STANDARD": None}, "STANDARD.*carries no standard"),
        (lambda: {"STANDARD": 5}, "STANDARD.*no doubt for a well to settle"),
        (lambda: {"DETECTION_LIMIT": 1e-6}, "below the detection limit"),
        (lambda: {"TIME": 500}, "TIME.*from day 100 to day 400"),
        (lambda: {"STAGES": "1,2"}, "STAGES.*do not make up"),
        (lambda: {"BUDGET": 5}, "needs costs"),
        (lambda: {"BUDGET": 5, "WELL_COST": 6}, "buys no well"),
        (lambda: {"DOMAIN": box(0, 0, 9, 9)}, "DOMAIN.*does not overlap"),
        (lambda: {"EXCLUSIONS": box(WEST, NORTH - 100, WEST + 160, NORTH)}, "is excluded"),
        (lambda: {"CANDIDATES": points(CELLS[:2])}, "fewer candidates"),
        (lambda: {"CANDIDATES": points(CELLS[15::16]), "TIME": 100}, "would settle anything"),
        (lambda: {"EXISTING_WELLS": points(CELLS[70]), "MIN_SPACING": 500}, "Lower the spacing"),
    ],
)
def test_delineation_refusals(case, changes, message):
    with pytest.raises(QgsProcessingException, match=message):
        run("delineateplume", case, **changes())
