import numpy as np
import pytest
from qgis.PyQt.QtCore import QDate

import truth
from gis_tools import (
    points,
    read_raster,
    run,
)
from small_ensemble import (
    CELLS,
    DAYS,
    FLAT,
    TEMPORARY,
    VALUES,
    chosen,
    plumes,
    samples,
    schedule,
    written,
)


@pytest.fixture
def case(tmp_path):
    return {"ENSEMBLE": written(tmp_path / "plumes.nc", VALUES)}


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
