"""What a refusal advises is then accepted, and an empty optional layer plays no part."""

import re

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from gis_tools import NORTH, WEST, box, layer, points, read_raster, run
from gwnet.gwnet_plugin.core.ensembles import ensemble
from gwnet.gwnet_plugin.core.errors import InputError
from gwnet.gwnet_plugin.core.tracer import design
from gwnet.gwnet_plugin.core.transport import limits, model, solver
from small_ensemble import VALUES, written


@pytest.fixture
def case():
    return {
        "DOMAIN": box(WEST, NORTH - 40, WEST + 1000, NORTH),
        "SOURCES": points([(WEST + 100, NORTH - 20)]),
        "FLOW_AZIMUTH": 90,
        "GRADIENT": 0.005,
        "DURATION": 100,
        "REALIZATIONS": 4,
    }


def advice(name, case, blamed, pattern):
    with pytest.raises(QgsProcessingException, match=rf"\({blamed}\): ") as refusal:
        run(name, case)
    return float(re.search(pattern, str(refusal.value))[1].replace(",", ""))


def lower(monkeypatch, **values):
    """Bring the limits down, so that a run at the limit is quick."""
    for name, value in values.items():
        for module in (limits, solver):
            monkeypatch.setattr(module, name, value)


@pytest.mark.parametrize(
    ("name", "size"),
    [
        ("simulateplume", 0.001),
        ("simulateplume", 0.1),
        ("simulateplume", 0.5),
        ("simulateensemble", 0.1),
    ],
)
@pytest.mark.qgis_only
def test_an_advised_cell_size_meets_every_limit(case, monkeypatch, name, size):
    lower(monkeypatch, MOST_WORK=2e7)
    monkeypatch.setattr(model, "MOST_CELLS", 200_000)
    fitting = advice(name, {**case, "CELL_SIZE": size}, "CELL_SIZE", r"cells of (\S+) or larger")
    assert size < fitting <= 5
    assert run(name, case, CELL_SIZE=fitting)["BAND_COUNT"] == 6


@pytest.mark.parametrize("name", ["simulateplume", "simulateensemble"])
@pytest.mark.parametrize(
    "wrong",
    [
        {"DURATION": 1e9},
        {"CONDUCTIVITY": 1e8},
        {"HALF_LIFE": 1e-6},
        {"ALPHA_L": 1e8},
        {"POROSITY": 1e-7},
    ],
)
@pytest.mark.qgis_only
def test_too_many_steps_are_blamed_on_the_setting_at_fault(case, monkeypatch, name, wrong):
    lower(monkeypatch, MOST_STEPS=1500)
    case.update(CELL_SIZE=10, **wrong)
    longest = advice(name, case, *wrong, r"up to (\S+) days")
    assert run(name, case, DURATION=longest)["BAND_COUNT"] == 6


@pytest.mark.qgis_only
def test_an_advised_stride_counts_from_every_cell(case, monkeypatch):
    monkeypatch.setattr(ensemble, "MOST_VALUES", 1200)
    case.update(CELL_SIZE=2, STRIDE=3, DURATION=1)
    stride = advice("simulateensemble", case, "STRIDE", r"in every (\d+)")
    assert run("simulateensemble", case, STRIDE=stride)["BAND_COUNT"] == 6


@pytest.mark.parametrize("size", [0.0001, 0.01, 0.1])
@pytest.mark.qgis_only
def test_a_tracer_tests_advised_cell_size_meets_every_limit(monkeypatch, size):
    def accept(*_):
        raise InputError("Accepted")

    monkeypatch.setattr(design, "simulate_sensitivities", accept)
    case = {"DOMAIN": box(WEST, NORTH - 40, WEST + 40, NORTH), "CELL_SIZE": size, "BUDGET": 50}
    case["INJECTION"] = points([(WEST + 20, NORTH - 20)])
    fitting = advice("tracertest", case, "CELL_SIZE", r"cells of (\S+) or larger")
    with pytest.raises(QgsProcessingException, match="Accepted"):
        run("tracertest", case, CELL_SIZE=fitting)


@pytest.mark.parametrize(
    ("name", "settings", "layers"),
    [
        (
            "spacetimedesign",
            {"SAMPLES": 3},
            "PAST_SAMPLES EXISTING_WELLS EXCLUSIONS TARGET_AREA",
        ),
        (
            "detectionnetwork",
            {"DETECTION_LIMIT": 1e-7, "STANDARD": 1, "NEW_WELLS": 1},
            "BOUNDARY EXISTING_WELLS",
        ),
    ],
)
def test_empty_layers_leave_a_design_as_it_is(tmp_path, name, settings, layers):
    path = tmp_path / "none.geojson"
    path.write_text('{"type": "FeatureCollection", "features": []}')
    case = {"ENSEMBLE": written(tmp_path / "plumes.nc", VALUES[:50]), **settings}
    empty = run(name, case, **dict.fromkeys(layers.split(), str(path)))
    np.testing.assert_array_equal(empty.points(), run(name, case).points())
    for each in layers.split():
        assert f"({each}): The layer, or its selection, is empty" in empty.warnings


def test_empty_layers_leave_a_simulation_as_it_is(case):
    case.update(CELL_SIZE=10, MEAN="TEMPORARY_OUTPUT")
    layers = {
        "PUMPING_WELLS": points([]),
        "MEASUREMENTS": points([]),
        "HEAD_LINES": layer("LineString", []),
    }
    empty, unset = run("simulateensemble", case, **layers), run("simulateensemble", case)
    np.testing.assert_array_equal(*(read_raster(each["MEAN"])[0] for each in (empty, unset)))
    assert empty.warnings.count("plays no part") == 3


def test_empty_layers_leave_a_covering_as_it_is_but_no_candidate_is_no_place_to_drill(site):
    layers = {"EXISTING_WELLS": points([]), "EXCLUSIONS": layer("Polygon", [])}
    empty = run("augmentnetwork", site, **layers)
    np.testing.assert_array_equal(empty.points(), run("augmentnetwork", site).points())
    assert empty.warnings.count("plays no part") == 2
    with pytest.raises(QgsProcessingException, match="CANDIDATES"):
        run("augmentnetwork", site, CANDIDATES=points([]))
