import struct

import numpy as np
import pytest
from osgeo import gdal, osr
from qgis.core import QgsProcessingException

from gis_tools import run
from gwnet.gwnet_plugin.core.analyte import Analyte

UTM_15 = osr.SpatialReference()
UTM_15.ImportFromEPSG(26915)
DIS = """BEGIN OPTIONS
  LENGTH_UNITS feet
  XORIGIN 500000
  YORIGIN 4000000
  crs {crs}
END OPTIONS
BEGIN DIMENSIONS
  NLAY 1
  NROW {rows}
  NCOL 4
END DIMENSIONS
BEGIN GRIDDATA
  DELR
    CONSTANT 10
  DELC
    CONSTANT 10
END GRIDDATA
"""


def model(folder, crs="26915", rows=3):
    records = (
        struct.pack("<2i2d16s3i", 1, 1, time, time, b"CONCENTRATION   ", 4, rows, 1)
        + (time * np.arange(4.0 * rows)).tobytes()
        for time in (0.5, 30.0)
    )
    (folder / "c.ucn").write_bytes(b"".join(records))
    (folder / "m.dis").write_text(DIS.format(crs=crs, rows=rows))
    return {"INPUT": str(folder / "c.ucn"), "GRID": str(folder / "m.dis")}


@pytest.mark.parametrize(
    "crs",
    [
        "26915",
        "'26915'  # UTM 15",
        "epsg:26915 ! UTM 15",
        '"EPSG: 26915"',
        "EPSG:26915+5703",
        "urn:ogc:def:crs:EPSG::26915",
        "'+proj=utm +zone=15 +datum=NAD83 +units=m'",
        f"'{UTM_15.ExportToWkt()}'",
        f'"{UTM_15.ExportToWkt(["FORMAT=WKT2_2018"])}" # WKT 2',
        UTM_15.ExportToWkt(["FORMAT=WKT1_ESRI"]),
    ],
    ids=lambda crs: crs[:24],
)
def test_a_grid_files_crs_in_any_form_places_and_scales_the_model(tmp_path, crs):
    raster = gdal.Open(run("importmodeloutput", model(tmp_path, crs))["OUTPUT"])
    assert raster.GetSpatialRef().IsSame(UTM_15)
    assert raster.GetGeoTransform() == pytest.approx(
        (5e5, 3.048, 0, 4e6 + 9.144, 0, -3.048), abs=1e-6
    )


@pytest.mark.parametrize("crs", ["99", "'site grid'", "'PROJCS[\"cut short\",GEOGCS['"])
def test_a_crs_that_cannot_be_read_is_asked_for(tmp_path, crs):
    with pytest.raises(QgsProcessingException, match=r"\(CRS\).*gives its CRS as"):
        run("importmodeloutput", model(tmp_path, crs))
    assert run("importmodeloutput", model(tmp_path, crs), CRS="EPSG:26915")["BAND_COUNT"] == 2


def test_one_long_row_is_imported_only_with_its_grid_file(tmp_path):
    files = model(tmp_path, rows=1)
    with pytest.raises(QgsProcessingException, match=r"\(GRID\).*one row of 4 cells.*DISV"):
        run("importmodeloutput", {"INPUT": files["INPUT"]}, CELL_SIZE=10)
    assert gdal.Open(run("importmodeloutput", files)["OUTPUT"]).ReadAsArray().shape == (2, 1, 4)


def test_the_raster_carries_its_analyte_and_its_times(tmp_path):
    result = run("importmodeloutput", model(tmp_path), ANALYTE="Nitrate", UNIT="mg/L", STANDARD=45)
    raster = gdal.Open(result["OUTPUT"])
    assert Analyte.from_tags(raster.GetMetadata()) == Analyte("Nitrate", "mg/L", 45.0)
    assert [raster.GetRasterBand(band).GetDescription() for band in (1, 2)] == [
        "time 0.5",
        "time 30",
    ]
    assert (
        "At time 30, the map peaks at 330 mg/L, against a standard of 45 mg/L." in result.log.lines
    )


@pytest.mark.parametrize("job", ["importmodeloutput", "importensemble"])
def test_an_origin_beyond_any_map_is_refused(tmp_path, job):
    given = model(tmp_path)
    if job == "importensemble":
        (tmp_path / "d.ucn").write_bytes((tmp_path / "c.ucn").read_bytes())
        given = {"FOLDER": str(tmp_path), "PATTERN": "*.ucn", "GRID": given["GRID"]}
    for name, value in (("ORIGIN_X", 1e101), ("ORIGIN_Y", -1e20)):
        with pytest.raises(QgsProcessingException, match=rf"\({name}\).*Give a number from"):
            run(job, given, **{name: value})
    assert run(job, given, ORIGIN_X=1e10)["BAND_COUNT"] == 2
