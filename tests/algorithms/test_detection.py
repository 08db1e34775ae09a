from pathlib import Path

import numpy as np
import pytest
from qgis.core import (
    QgsProcessingException,
)
from scipy.stats import binomtest

from gis_tools import (
    NORTH,
    WEST,
    box,
    layer,
    points,
    read_raster,
    run,
)
from gwnet.gwnet_plugin.core.spacetime.state import held_out
from small_ensemble import (
    CELLS,
    TEMPORARY,
    VALUES,
    written,
)


@pytest.fixture
def case(tmp_path):
    return {"ENSEMBLE": written(tmp_path / "plumes.nc", VALUES)}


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
