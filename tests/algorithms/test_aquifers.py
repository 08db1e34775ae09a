"""A layer of a whole site is mapped for one analyte, in one aquifer."""

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException

import gis_tools
from gis_tools import NORTH, WEST, box, points, read_raster
from small_ensemble import CELLS, DAYS, VALUES, written

PLACES = CELLS[[18, 27, 52, 70, 84, 99, 123, 140]]
SITE = {"DOMAIN": (WEST, NORTH - 100, WEST + 160, NORTH), "CELL_SIZE": 20}
MODEL = {**SITE, "SILL": 4, "RANGE": 80}
PLUME = [3.0, 40.0, 900.0, 120.0, 15.0, 0.5, 60.0, 7.0]
CLEAN = [0.4, 0.6, 0.5, 0.7, 0.5, 0.4, 0.6, 0.5, 0.8, 0.3]
DEEP = np.vstack([PLACES, CELLS[[5, 60]]])


def run(name, given, **more):
    """A layer cannot be made before QGIS has started, so `SITE` has only its boundary's sides."""
    domain = {"DOMAIN": box(*given["DOMAIN"])} if isinstance(given.get("DOMAIN"), tuple) else {}
    return gis_tools.run(name, given | domain, **more)


def site(deep=CLEAN, **fields):
    """More wells are deep than shallow, and most stand in a nest with a shallow one."""
    names = [f"S{at}" for at in range(8)] + [f"D{at}" for at in range(len(deep))]
    fields = {"aquifer": ["Shallow"] * 8 + ["Deep"] * len(deep), **fields}
    return points(np.vstack([PLACES, DEEP[: len(deep)]]), well=names, value=PLUME + deep, **fields)


def kriged(wells, **more):
    return read_raster(run("krigeplume", MODEL, INPUT=wells, **more)["OUTPUT"])[0]


def test_the_aquifer_of_the_plume_is_kriged_and_the_others_are_named():
    result = run("krigeplume", MODEL, INPUT=site())
    alone = kriged(points(PLACES, value=PLUME))
    np.testing.assert_array_equal(read_raster(result["OUTPUT"])[0], alone)
    assert "only those of “Shallow” were used" in result.warnings
    assert "Deep (D0, D1, D2 and 7 more)" in result.warnings


def test_an_aquifer_that_is_chosen_or_mixed_gets_no_warning():
    deep = run("krigeplume", MODEL, INPUT=site(), AQUIFER=" deep")
    np.testing.assert_array_equal(read_raster(deep["OUTPUT"])[0], kriged(points(DEEP, value=CLEAN)))
    assert "aquifer" not in deep.warnings
    mixed = run("krigeplume", MODEL, INPUT=site(), AQUIFER="*")
    plain = points(np.vstack([PLACES, DEEP]), value=PLUME + CLEAN)
    np.testing.assert_array_equal(read_raster(mixed["OUTPUT"])[0], kriged(plain))
    assert "aquifer" not in mixed.warnings
    with pytest.raises(QgsProcessingException, match=r"AQUIFER.*“Bedrock”.*“Deep”, “Shallow”"):
        kriged(site(), AQUIFER="Bedrock")


def test_two_hot_wells_do_not_stop_a_script_but_are_pointed_out():
    result = run("krigeplume", MODEL, INPUT=site(deep=[9e4, 8e4]))
    assert "only those of “Shallow”" in result.warnings
    assert "The highest result of all, 90,000 at D0" in result.warnings


@pytest.mark.parametrize(
    ("name", "layer", "given", "figure"),
    [
        ("fitvariogram", "INPUT", {}, "SILL_USED"),
        ("estimateplume", "INPUT", {**SITE, "STANDARD": 5, "REALIZATIONS": 20}, "AREA_ABOVE"),
        ("krigingdesign", "EXISTING_WELLS", {**MODEL, "NEW_WELLS": 1}, "CRITERION_BEFORE"),
        ("krigingdesign", "EXISTING_WELLS", {**SITE, "NEW_WELLS": 1}, "CRITERION_BEFORE"),
        ("reducenetwork", "INPUT", {**MODEL, "RETIRE": 1}, "SILL_USED"),
    ],
)
def test_each_method_takes_one_analyte_in_one_aquifer(name, layer, given, figure):
    whole = points(
        np.vstack([PLACES, DEEP, PLACES]),
        value=PLUME + CLEAN + PLUME[::-1],
        aquifer=["Shallow"] * 8 + ["Deep"] * 10 + ["Shallow"] * 8,
        analyte=["Tritium, wu"] * 18 + ["Chloride"] * 8,
    )
    result = run(name, {**given, layer: whole}, ANALYTE="tritium")
    alone = run(name, {**given, layer: points(PLACES, value=PLUME)})
    assert result[figure] == pytest.approx(alone[figure])
    assert "only those of “Shallow”" in result.warnings


def test_several_analytes_need_a_choice_among_them():
    wells = site(analyte=["TCE", "PCE"] * 9)
    with pytest.raises(QgsProcessingException, match=r"several analytes: .*\(ANALYTE\)"):
        kriged(wells)
    with pytest.raises(QgsProcessingException, match=r"ANALYTE.*“Benzene”.*“PCE”, “TCE”"):
        kriged(wells, ANALYTE="Benzene")


def test_an_update_takes_the_results_of_one_aquifer(tmp_path):
    given = {"ENSEMBLE": written(tmp_path / "plumes.nc", VALUES), "AQUIFER": "Shallow"}
    maps = [
        read_raster(run("updateplume", given, SAMPLES=wells)["OUTPUT"])[0]
        for wells in (site(time=[float(DAYS[1])] * 18), site(deep=[], time=[float(DAYS[1])] * 8))
    ]
    np.testing.assert_array_equal(*maps)


def test_a_calibration_fits_one_analyte_in_one_aquifer():
    given = {**SITE, "SOURCES": points(CELLS[49]), "CALIBRATE": [0], "SILL": 0}
    given |= {"FLOW_AZIMUTH": 90, "GRADIENT": 0.005}
    whole = site(analyte=["TCE"] * 12 + ["PCE"] * 6, standard=[5.0] * 12 + [1.0] * 6)
    result = run("calibrateplume", given, INPUT=whole, ANALYTE="tce")
    alone = run("calibrateplume", given, INPUT=points(PLACES, value=PLUME))
    np.testing.assert_array_equal(*(read_raster(at["OUTPUT"])[0] for at in (result, alone)))
    carried = gdal.Open(result["OUTPUT"]).GetMetadata()
    assert (carried["AQUIFER"], carried["STANDARD"]) == ("Shallow", "5.0")


def test_only_wells_of_the_aquifer_that_was_mapped_cover_its_plume(tmp_path):
    files = {"OUTPUT": str(tmp_path / "plume.tif"), "ENSEMBLE": str(tmp_path / "plumes.nc")}
    run("estimateplume", SITE, INPUT=site(), STANDARD=5, REALIZATIONS=20, **files)
    wells = points(CELLS[[18, 52, 70]], aquifer=["Shallow", "Deep", "Deep"])
    design = {**SITE, "NEW_WELLS": 1, "COVER_DISTANCE": 30}
    for plume in (
        {"CONCENTRATION": files["OUTPUT"], "LINKED_ENSEMBLE": False},
        {"ENSEMBLE": files["ENSEMBLE"]},
    ):

        def covered(existing, plume=plume, **more):
            given = {**design, **plume, "EXISTING_WELLS": existing}
            return run("augmentnetwork", given, **more)["EXISTING_OBJECTIVE"]

        assert covered(wells) == covered(points(CELLS[18])) < covered(wells, AQUIFER="*")


def levels(deep=10):
    """The shallow water flows east, and the deep water, at `deep` gauged wells, north."""
    heads = [*(50 - 0.01 * (PLACES[:, 0] - WEST)), *(40 - 0.01 * (DEEP[:deep, 1] - NORTH))]
    heads = [*map(float, heads), *[None] * (10 - deep)]
    return points(np.vstack([PLACES, DEEP]), level=heads, aquifer=["Shallow"] * 8 + ["Deep"] * 10)


def test_the_flow_is_that_of_one_aquifer():
    result = run("flowdirection", {"INPUT": levels(), "AQUIFER": "shallow"})
    assert result["AZIMUTH"] == pytest.approx(90)
    assert result.warnings == ""


@pytest.mark.parametrize(("deep", "name", "east"), [(10, "Deep", 0), (4, "Shallow", 1)])
def test_the_flow_is_by_default_that_of_the_aquifer_gauged_at_most_places(deep, name, east):
    result = run("flowdirection", {"INPUT": levels(deep)})
    assert np.sin(np.radians(result["AZIMUTH"])) == pytest.approx(east, abs=1e-6)
    assert f"only those of “{name}”" in result.warnings


def test_levels_are_mixed_only_when_asked():
    result = run("flowdirection", {"INPUT": levels(), "AQUIFER": "*", "KEEP_OUTLIERS": True})
    assert "were averaged" in result.warnings
    with pytest.raises(QgsProcessingException, match=r"AQUIFER.*“Deep”, “Shallow”"):
        run("flowdirection", {"INPUT": levels(), "AQUIFER": "Bedrock"})
    with pytest.raises(QgsProcessingException, match=r"AQUIFER.*a field named “aquifer”"):
        run("flowdirection", {"INPUT": points(PLACES, level=PLUME), "AQUIFER": "Deep"})


def test_a_plume_takes_the_water_levels_of_its_own_aquifer(tmp_path):
    wide = {"DOMAIN": box(WEST, NORTH - 200, WEST + 1000, NORTH + 100), "CELL_SIZE": 20}
    given = {**wide, "WATER_LEVELS": levels(), "OUTPUT": str(tmp_path / "plume.tif")}
    mapped = run("estimateplume", given, INPUT=site(deep=[]), STANDARD=5, REALIZATIONS=20)
    design = {**wide, "NEW_WELLS": 2, "COVER_DISTANCE": 30, "SENTINEL_WELLS": 1}
    covered = run("augmentnetwork", design, CONCENTRATION=mapped["OUTPUT"], WATER_LEVELS=levels())
    for result in (mapped, covered):
        assert "azimuth of 90°" in " ".join(result.log.lines)
        assert "aquifer" not in result.warnings


@pytest.mark.parametrize(("deep", "reached"), [(10, False), (2, True)])
def test_each_aquifer_has_its_own_flow_to_a_receptor(deep, reached):
    days = [f"{year}-{month}-10" for year in range(2018, 2024) for month in ("04", "10")]
    names = ["Shallow"] * len(days) + ["Deep"] * len(days)
    samples = points(
        [CELLS[52]] * len(names), well=names, aquifer=names, date=days * 2, value=[3.0] * len(names)
    )
    given = {"SAMPLES": samples, "STANDARD": 5, "RECEPTORS": points(CELLS[52] + [400, 0])}
    result = run("samplingfrequency", given, VELOCITY=1, WATER_LEVELS=levels(deep))
    travel = dict(zip(result.column("aquifer"), result.column("travel")))
    assert travel["Shallow"] == pytest.approx(400 / 365.25, rel=1e-3)
    assert (bool(travel["Deep"]), "Deep: With no direction" in result.warnings) == (reached,) * 2
