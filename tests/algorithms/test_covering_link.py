"""An estimated raster leads to the plumes behind it, and never to any others."""

import shutil

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import NULL, QgsProcessingException

from gis_tools import NORTH, WEST, box, points, run

BOX = (WEST, NORTH - 200, WEST + 400, NORTH)
X, Y = (each.ravel() for each in np.meshgrid([20, 90, 170, 260, 370], [-70, -15, 20, 75]))
VALUES = np.maximum(200 * np.exp(-(((X - 140) / 70) ** 2 + (Y / 25) ** 2) / 2), 0.5)


def estimate(raster, ensemble, seed=0):
    wells = points(np.c_[WEST + X, NORTH - 100 + Y], value=VALUES.tolist())
    given = {"INPUT": wells, "DOMAIN": box(*BOX), "CELL_SIZE": 20, "STANDARD": 5, "SEED": seed}
    return run("estimateplume", given, REALIZATIONS=50, OUTPUT=str(raster), ENSEMBLE=str(ensemble))


def design(raster, **more):
    given = {"DOMAIN": box(*BOX), "NEW_WELLS": 2, "COVER_DISTANCE": 30, "BACKGROUND": 5}
    return run("augmentnetwork", given, CONCENTRATION=raster and str(raster), **more)


def for_the_map(result):
    said = " ".join(result.log.lines)
    return result["COVERAGE_LOW"] in (None, NULL) and "optimum is for this map" in said


@pytest.fixture(scope="session")
def made():
    return {}


@pytest.fixture
def folder(made, host, tmp_path, tmp_path_factory):
    """A copy, in another place, of the folder in which the host made its estimate."""
    if host not in made:
        made[host] = first = tmp_path_factory.mktemp("estimate")
        (first / "runs").mkdir()
        estimate(first / "c.tif", first / "runs" / "plumes é.nc")
    return shutil.copytree(made[host], tmp_path / "moved")


def test_the_link_is_followed_from_a_folder_that_was_moved_unless_declined(folder):
    raster, ensemble = folder / "c.tif", folder / "runs" / "plumes é.nc"
    assert gdal.Open(str(raster)).GetMetadata()["ENSEMBLE_FILE"] == "runs/plumes é.nc"
    linked, given = design(raster), design(None, ENSEMBLE=str(ensemble))
    assert (linked["OBJECTIVE"], linked["WEIGHT_LOW"]) == (given["OBJECTIVE"], given["WEIGHT_LOW"])
    assert "behind the raster, in “plumes é.nc”" in " ".join(linked.log.lines)
    assert (for_the_map(linked), linked.warnings) == (False, "")
    declined = design(raster, LINKED_ENSEMBLE=False)
    assert (for_the_map(declined), declined.warnings) == (True, "")
    with pytest.raises(QgsProcessingException, match="is the input ENSEMBLE"):
        design(raster, COVERAGE=str(ensemble))
    ensemble.rename(folder / ensemble.name)
    assert design(raster)["WEIGHT_LOW"] == given["WEIGHT_LOW"]


def test_an_ensemble_that_is_gone_or_replaced_is_told_of_and_not_used(folder):
    ensemble = folder / "runs" / "plumes é.nc"
    stored = ensemble.read_bytes()
    ensemble.write_bytes(stored[:-1] + bytes([stored[-1] ^ 1]))
    replaced = design(folder / "c.tif")
    assert for_the_map(replaced)
    assert "no longer holds the plumes behind this raster" in replaced.warnings
    ensemble.unlink()
    gone = design(folder / "c.tif")
    assert for_the_map(gone)
    assert "“plumes é.nc”, which was not found" in gone.warnings


@pytest.mark.parametrize("edit", ["a cell", "the place"])
def test_a_raster_that_was_edited_stands_for_itself(folder, edit):
    dataset = gdal.Open(str(folder / "c.tif"), gdal.GA_Update)
    if edit == "a cell":
        dataset.GetRasterBand(1).WriteArray(np.array([[7.0]]), 3, 3)
    else:
        dataset.SetGeoTransform((WEST + 20, *dataset.GetGeoTransform()[1:]))
    del dataset
    result = design(folder / "c.tif")
    assert for_the_map(result)
    assert "has been changed since it was estimated" in " ".join(result.log.lines)


@pytest.mark.parametrize("ending", ["nc", "gpkg"])
def test_a_copy_in_another_format_keeps_the_link(folder, ending):
    gdal.Translate(str(folder / f"c.{ending}"), str(folder / "c.tif"))
    assert (
        design(folder / f"c.{ending}")["WEIGHT_LOW"] == design(folder / "c.tif")["WEIGHT_LOW"] > 0
    )
