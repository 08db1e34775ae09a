from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from gis_tools import NORTH, WEST, box, layer, moved, points, read_raster, run

ORIGIN = np.array([WEST, NORTH])


def at(*offsets, **fields):
    return points(ORIGIN + np.reshape(offsets, (-1, 2)), **fields)


def tracer(**more):
    test = {
        "DOMAIN": box(WEST - 6, NORTH - 6, WEST + 10, NORTH + 6),
        "INJECTION": at(0, 0),
        "EXTRACTION": at(4, 0),
        "CELL_SIZE": 0.5,
        "ALPHA_L": 0.5,
        "ALPHA_T": 0.3,
        "BUDGET": 51,
    }
    return run("tracertest", test, **more)


def test_the_outputs_agree_with_each_other(tmp_path):
    tables = dict.fromkeys(["SCHEDULE", "CURVE", "PARAMETERS"], "TEMPORARY_OUTPUT")
    files = {name: str(tmp_path / f"{name}.tif") for name in ("INFORMATION", "CONCENTRATION")}
    result = tracer(**tables, **files, REPORT=str(tmp_path / "r.html"), START_DATE="2025-03-01")
    information, (west, size, _, north, *_) = read_raster(result["INFORMATION"])
    columns, rows = ((result.points() - [west, north]) / [size, -size]).astype(int).T
    starts = np.array(result.column("start"), dtype=int)
    assert len(information) == len(read_raster(result["CONCENTRATION"])[0]) == 10
    sums = [information[start - 1 :, r, c].sum() for start, r, c in zip(starts, rows, columns)]
    assert result.column("info") == pytest.approx(sums, rel=1e-5)
    assert result.column("cost") == list(10 + 11 - starts)
    assert result["TOTAL_COST"] == sum(result.column("cost")) <= 51
    assert result["TOTAL_INFORMATION"] == pytest.approx(sum(result.column("info", "SCHEDULE")))
    assert result["TOTAL_INFORMATION"] == pytest.approx(result.column("info", "CURVE")[-1])
    assert result["PROVEN"] == 1
    assert result.column("date", "SCHEDULE")[-1].toString("yyyy-MM-dd") == "2025-03-11"
    assert result.column("se", "PARAMETERS")[2] is None
    report = Path(result["REPORT"]).read_text()
    assert "cannot separate porosity / retardation" in report
    assert report.count("<figure") == 3


def test_cost_fields_steer_the_design_and_layers_may_differ_in_crs():
    spots = moved(np.add(ORIGIN, [[0.5, 0], [1.5, 0], [1, 0]]), "EPSG:32616", "EPSG:4326")
    offered = points(spots, "EPSG:4326", drill=[99.0, 2.5, 0.0], lab=[1.0, 0.25, 0.5])
    result = tracer(CANDIDATES=offered, COST_FIELD="drill", SAMPLE_COST_FIELD="lab", BUDGET=10)
    assert result.column("candidate") == [2, 3]
    assert result.column("cost") == [5, 5]
    assert result.points() == pytest.approx(np.add(ORIGIN, [[1.5, 0], [1, 0]]), abs=1e-5, rel=0)


def test_a_natural_gradient_test_is_sampled_downstream():
    result = tracer(EXTRACTION=None, GRADIENT=0.06, FLOW_AZIMUTH=0, CRITERION=1, ESTIMATE=[0, 3])
    assert (result.points() - ORIGIN)[:, 1].mean() > 0.2
    assert result["OBJECTIVE"] <= result["UPPER_BOUND"]
    assert result["SE_TRANSMISSIVITY"] < 10
    assert result["SE_POROSITY"] is None


@pytest.mark.parametrize("criterion", [0, 2])
def test_a_table_of_sets_is_designed_for_together(criterion, tmp_path):
    sets = layer("None", ["", ""], name="sets", Name=["x", "y"], R=[1.0, 2.0], Alpha_L=["", "0,8"])
    result = tracer(
        PARAMETER_SETS=sets,
        CRITERION=criterion,
        PARAMETERS="TEMPORARY_OUTPUT",
        REPORT=str(tmp_path / "r.html"),
    )
    values = result.column("value", "PARAMETERS")
    assert (values[3], values[9], values[11]) == (0.5, 0.8, 2)
    assert result.column("set", "PARAMETERS") == ["x"] * 6 + ["y"] * 6
    assert "Under each parameter set" in Path(result["REPORT"]).read_text()


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda: {"BUDGET": 10.5}, "BUDGET.*at least 11"),
        (lambda: {"INJECTION": at(-20, 0)}, "INJECTION.*outside the domain"),
        (lambda: {"INJECTION": at(0.1, 0.1), "EXTRACTION": at(0.3, 0.2)}, "one cell"),
        (lambda: {"CANDIDATES": at(9.5, 5.5), "DURATION": 1}, "reaches no candidate"),
        (lambda: {"DETECTION_LIMIT": 500}, "DETECTION_LIMIT.*reaches no candidate"),
        (lambda: {"PARAMETER_SETS": layer("None", [""], T=["1,200"])}, "plain number"),
        (
            lambda: {"EXCLUSIONS": box(WEST - 9, NORTH - 9, WEST + 19, NORTH + 9)},
            "No place is left",
        ),
        (lambda: {"PARAMETER_SETS": layer("None", [""], T=["1.200"], S=["0,1"])}, "unclear"),
        (lambda: {"GRADIENT": 0.01}, "FLOW_AZIMUTH"),
        (lambda: {"PARAMETER_SETS": layer("None", [""], porosity=[35.0])}, "Row 1, POROSITY"),
    ],
)
def test_refusals(change, words):
    with pytest.raises(QgsProcessingException, match=words):
        tracer(**change())
