"""Ensembles whose source, direction or conductivity was guessed, and their updates."""

from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException

import hidden_site
from gis_tools import NORTH, WEST, box, points, read_raster, run
from gwnet.gwnet_plugin.core.analyte import Analyte
from gwnet.gwnet_plugin.files.ensembles.reader import open_ensemble
from gwnet.gwnet_plugin.hosts.qgis.netcdf4 import NetCdf4

TEMPORARY = "TEMPORARY_OUTPUT"
NO_SPREAD = dict.fromkeys(["SOURCE_SPREAD", "AZIMUTH_SPREAD", "CONDUCTIVITY_SPREAD"], 0)
TCE = {"ANALYTE": "TCE", "UNIT": "µg/L", "STANDARD": 5}


@pytest.fixture(scope="module")
def hidden(data):
    return hidden_site.load()


@pytest.fixture(scope="module")
def plumes(hidden):
    return [hidden.plume(seed, azimuth=90, particles=3000) for seed in range(3)]


def updates(hidden, plumes, spreads, **wrong):
    ensemble = run("simulateensemble", hidden_site.guess(hidden, **wrong), **spreads)
    assert "ensemble is small" not in ensemble.warnings
    case = {"ENSEMBLE": ensemble["OUTPUT"], "SD": TEMPORARY}
    results = [run("updateplume", case, SAMPLES=hidden_site.wells(hidden, at, 25)) for at in plumes]
    scores = [hidden_site.scores(hidden, *each) for each in zip(plumes, results)]
    return results, np.mean(scores, axis=0)


@pytest.mark.parametrize("wrong", [{"rate": 3}, {"azimuth": 105}])
def test_the_defaults_correct_a_wrong_guess(hidden, plumes, wrong):
    results, (error, misclassified, held) = updates(hidden, plumes, {}, **wrong)
    assert error < 0.5
    assert misclassified < 0.5
    assert held > 0.88
    for result in results:
        assert "SPREAD" not in result.warnings
        assert not any(word in " ".join(result.log.lines) for word in ("trusted", "vary it"))


def test_a_shared_source_that_is_wrong_is_scaled_and_named(hidden, plumes):
    results, (error, _, held) = updates(hidden, plumes, NO_SPREAD, rate=0.1)
    assert error < 0.5
    assert held > 0.88
    for result in results:
        assert "higher than the ensemble allows" in result.warnings
        assert "share one source strength" in result.warnings


def test_a_shared_direction_that_is_wrong_is_named(hidden, plumes):
    for result in updates(hidden, plumes, NO_SPREAD, azimuth=130)[0]:
        assert "° counterclockwise" in result.warnings
        assert "AZIMUTH_SPREAD" in result.warnings


def test_the_interval_for_conductivity_holds_the_regional_mean(hidden):
    plume = hidden.plume(3)
    case = hidden_site.guess(hidden, plume["azimuth"], conductivity=0.6)
    case.update(INPUT=hidden_site.wells(hidden, plume, 25), CELL_SIZE=20, CALIBRATE=[0, 4])
    usual, uniform = (
        run("calibrateplume", case, SILL=at, PARAMETERS=TEMPORARY) for at in (None, 0)
    )
    assert usual["CONDUCTIVITY_USED"] == uniform["CONDUCTIVITY_USED"]
    assert uniform.column("high95", "PARAMETERS")[0] < hidden.K
    assert hidden.K < usual.column("high95", "PARAMETERS")[0] < 3 * hidden.K
    assert any("No interval includes" in line for line in usual.log.lines)


@pytest.fixture
def case():
    return {
        "DOMAIN": box(WEST, NORTH - 300, WEST + 400, NORTH),
        "SOURCES": points([(WEST + 55, NORTH - 155)]),
        "CELL_SIZE": 10,
        "FLOW_AZIMUTH": 90,
        "GRADIENT": 0.01,
        "DURATION": 300,
        "TIME_COUNT": 2,
        "REALIZATIONS": 60,
    }


def last_maps(result):
    return np.concatenate(list(open_ensemble(Path(result["OUTPUT"]), NetCdf4).blocks()))[
        :, -1
    ].astype(float)


def test_each_spread_is_the_standard_deviation_that_it_says(case):
    spreads = {"SOURCE_SPREAD": 0.6, "AZIMUTH_SPREAD": 10, "CONDUCTIVITY_SPREAD": 0.3}
    maps = last_maps(run("simulateensemble", case, SOURCE_RATE=2, SILL=0, ALPHA_L=2, **spreads))
    masses, (rows, columns) = maps.sum(axis=(1, 2)), np.indices(maps.shape[1:])
    moved = (maps * (columns - 5 + 1j * (rows - 15))).sum(axis=(1, 2)) * 10 / masses
    # A steady leak holds rate × time, and its centre has gone half as far as its front.
    found = [np.log(masses * 100 * 10 * 0.3 / 600), np.angle(moved, True), np.log(abs(moved) / 50)]
    for values, spread in zip(found, spreads.values()):
        assert values.std() == pytest.approx(spread, rel=0.15)
        assert abs(values.mean()) < 0.2 * spread


def test_a_held_concentration_varies_only_if_that_is_asked_for(case):
    case.update(SOURCE_CONCENTRATION=400, REALIZATIONS=8)
    held, varied = (
        last_maps(run("simulateensemble", case, SOURCE_SPREAD=at))[:, 15, 5] for at in (None, 0.7)
    )
    np.testing.assert_allclose(held, 400, rtol=1e-5)
    assert varied.min() < 300 < 500 < varied.max()


def carried(path):
    return Analyte.from_tags(gdal.Open(path).GetMetadata())


def test_the_analyte_goes_from_a_simulation_through_every_later_step(case):
    case.update(SOURCE_RATE=2000, REALIZATIONS=30)
    tce, rasters = Analyte("TCE", "µg/L", 5.0), dict.fromkeys(["MEAN", "SD"], TEMPORARY)
    singles = [run("simulateplume", case, FLOW_AZIMUTH=at, **TCE)["OUTPUT"] for at in (80, 100)]
    imported = run("importensemble", {"INPUT": singles}, EXCEEDANCE=TEMPORARY, **rasters)
    assert carried(singles[0]) == carried(imported["MEAN"]) == tce
    assert carried(imported["SD"]) == Analyte("TCE", "µg/L")
    assert read_raster(imported["EXCEEDANCE"])[0].max() == 1

    ensemble = {"ENSEMBLE": run("simulateensemble", case, **TCE)["OUTPUT"]}
    samples = points(
        [(WEST + 85, NORTH - 155), (WEST + 85, NORTH - 15)], value=["40", "<0.5"], time=[300.0] * 2
    )
    updated = run("updateplume", ensemble, SAMPLES=samples, UPDATED=TEMPORARY)
    assert carried(updated["OUTPUT"]) == Analyte("TCE", "µg/L", 5.0, 0.5)
    assert open_ensemble(Path(updated["UPDATED"]), NetCdf4).layout.analyte == carried(
        updated["OUTPUT"]
    )
    assert run("spacetimedesign", ensemble, SAMPLES=1).column("standard") == [5]
    detectors = run("detectionnetwork", ensemble, DETECTION_LIMIT=1, NEW_WELLS=1)
    assert (detectors.column("unit"), detectors.column("limit")) == (["µg/L"], [1])
    assert any("standard of 5 µg/L" in line for line in detectors.log.lines)


def test_a_calibrated_plume_carries_the_analyte_of_its_wells(case):
    places = [(WEST + x, NORTH - 155) for x in (75, 105, 135)]
    wells = points(places, value=[90.0, 60, 30], analyte=["TCE"] * 3, unit=["µg/L"] * 3)
    result = run("calibrateplume", case, INPUT=wells, SOURCE_RATE=900, CALIBRATE=[4], STANDARD=5)
    assert carried(result["OUTPUT"]) == Analyte("TCE", "µg/L", 5.0)


def test_runs_in_different_units_are_refused(case):
    singles = [run("simulateplume", case, UNIT=unit)["OUTPUT"] for unit in ("mg/L", "µg/L")]
    with pytest.raises(QgsProcessingException, match=r"is in µg/L.*in mg/L"):
        run("importensemble", {"INPUT": singles})


def test_one_zero_in_the_plume_does_not_wipe_it_out(data):
    folder = data.parent / "cases" / "lab" / "updateplume-csv"
    places = np.loadtxt(folder / "samples.csv", delimiter=",", skiprows=1, usecols=(0, 1))
    samples = points(places, value=[0.0, 3.9, 20.5, 44, 6.2], time=[3380.0] * 5)
    result = run("updateplume", {"ENSEMBLE": str(folder / "e.nc"), "SAMPLES": samples})
    assert read_raster(result["OUTPUT"])[0][-1].max() > 10
