"""Every algorithm that takes results reads them by the rules of an import."""

from pathlib import Path

import numpy as np
import openpyxl
import pytest
from qgis.core import QgsProcessingException

from gis_tools import NORTH, UTM, WEST, box, layer, moved, points, read_raster, run
from gwnet.gwnet_plugin.core.analyte import Analyte
from gwnet.gwnet_plugin.files.ensembles.reader import open_ensemble
from gwnet.gwnet_plugin.files.ensembles.writer import EnsembleWriter
from gwnet.gwnet_plugin.hosts.qgis.netcdf4 import NetCdf4
from small_ensemble import CELLS, TEMPORARY, VALUES, schedule, written

PLACES = CELLS[[18, 27, 52, 70, 84, 99, 123, 140]]
MICROGRAMS = [3.0, 40.0, 900.0, 120.0, 15.0, 0.5, 60.0, 7.0]
NAMES = [f"W{each}" for each in range(8)]


def kriged(**fields):
    site = {"DOMAIN": box(WEST, NORTH - 100, WEST + 160, NORTH), "CELL_SIZE": 20}
    places = fields.pop("places", PLACES)
    return run("krigeplume", site, INPUT=points(places, **fields), SILL=4, RANGE=80)


def test_units_qualifiers_and_rejections_give_the_map_of_the_clean_layer():
    clean = kriged(value=MICROGRAMS, detected=[1, 1, 1, 1, 1, 0, 1, 1], limit=[1.0] * 8)
    raw = kriged(
        places=CELLS[[18, 27, 52, 70, 84, 99, 123, 140, 5]],
        well=[*NAMES, "bad"],
        gm_result=["3", "40 J", "0.9", "0.12", "15", "0.001", "60", "7", "5000"],
        gm_result_units=["ug/L", "ug/L", "mg/L", "MG/L", "ppb", "mg/L", "ug/L", "ug/L", "ug/L"],
        lab_qual=["", "", "", "", "", "U", "", "", "R"],
    )
    np.testing.assert_allclose(read_raster(raw["OUTPUT"])[0], read_raster(clean["OUTPUT"])[0])
    assert "converted to µg/L" in raw.warnings
    assert "rejected or not to be reported): bad" in raw.warnings


@pytest.mark.parametrize(
    ("field", "cells", "message"),
    [
        ("analyte", ["TCE", "PCE"], "several analytes: TCE, PCE"),
        ("fraction", ["Total", "Dissolved"], "several fractions: total, dissolved"),
        ("unit", ["mg/L as N", "mg/L as NO3"], "mg/L as N, mg/L as NO3"),
        ("unit", ["mg/L", "pCi/L"], "do not all convert"),
    ],
)
def test_different_quantities_are_not_kriged_together(field, cells, message):
    with pytest.raises(QgsProcessingException, match=f"^(?!Traceback).*INPUT.*{message}"):
        kriged(value=MICROGRAMS, **{field: cells * 4})


def test_nondetects_of_zero_with_no_limit_are_kriged_as_zeros():
    site = {"DOMAIN": box(WEST, NORTH - 100, WEST + 160, NORTH), "CELL_SIZE": 20}
    values = [0.0] * 6 + [5.0, 80, 900, 300, 20, 4] + [0.0] * 6
    marked, plain = (
        read_raster(
            run("krigeplume", site, INPUT=points(CELLS[::9], value=values, **more))["OUTPUT"]
        )[0]
        for more in ({"detected": [int(each > 0) for each in values]}, {})
    )
    np.testing.assert_array_equal(marked, plain)


def test_aquifers_and_old_results_are_named():
    days = ["2012-03-14"] + ["2023-03-14"] * 7
    result = kriged(well=NAMES, value=MICROGRAMS, aquifer=["A"] * 7 + ["B"], sampled=days)
    assert "B (W7)" in result.warnings
    assert "W0 (2012-03-14, 11 years older)" in result.warnings


def test_another_analytes_flags_are_not_this_ones():
    wide = kriged(value=MICROGRAMS, pce=[1.0] * 8, pce_flag=["U"] * 8)
    plain = kriged(value=MICROGRAMS)
    np.testing.assert_array_equal(read_raster(wide["OUTPUT"])[0], read_raster(plain["OUTPUT"])[0])
    assert wide.warnings == plain.warnings


@pytest.fixture
def ensemble(tmp_path):
    layout = open_ensemble(Path(written(tmp_path / "plain.nc", VALUES)), NetCdf4).layout
    file = EnsembleWriter(tmp_path / "e.nc", layout, 300, {}, analyte=Analyte("TCE", "mg/L"))
    file.append(VALUES * 1e6)
    return {"ENSEMBLE": str(tmp_path / "e.nc"), "START_DATE": "2024-01-01", "RESIDUALS": TEMPORARY}


@pytest.mark.parametrize("form", ["german", "degrees"])
def test_a_table_of_samples_is_read_as_an_import_reads_it(ensemble, tmp_path, form):
    places = CELLS[[65, 82]]
    if form == "german":
        lines = ["Stichtagsmessung", "Messstelle;Rechtswert;Hochwert;Datum;Messwert;Einheit"]
        rows = ["A;{:.0f};{:.0f};19.07.2024;400,5;µg/l", "B;{:.0f};{:.0f};19.07.2024;<0,2;mg/l"]
    else:
        places = moved(places, UTM, "EPSG:4326")
        lines = ["Well ID,Longitude,Latitude,Sample Date,Time,Result,Units,Detect_Flag"]
        rows = ["A,{},{},7/19/2024,10:30,400.5,ug/L,Y", "B,{},{},7/19/2024,9:00,200,ug/L,N"]
    lines += [row.format(*place) for row, place in zip(rows, places.tolist())]
    (tmp_path / "s.csv").write_text("\n".join(lines), encoding="cp1252")
    result = run("updateplume", ensemble, SAMPLES=str(tmp_path / "s.csv"))
    fields = [name for name in result.layer("RESIDUALS").fields().names() if name != "fid"][:4]
    read = [[each[name] for name in fields] for each in result.layer("RESIDUALS").getFeatures()]
    assert read == [["A", 200, 0.4005, 1], ["B", 200, 0.2, 0]]
    np.testing.assert_allclose(result.points("RESIDUALS"), CELLS[[65, 82]], atol=0.01)


def test_past_samples_that_were_rejected_do_not_count(ensemble):
    case = {"ENSEMBLE": ensemble["ENSEMBLE"], "SAMPLES": 2, "ERROR_SD": 0.01}
    both = points(CELLS[[65, 82]], time=[200.0, 200.0], qualifier=["", "R"])
    one = points(CELLS[[65]], time=[200.0])
    first, second = (schedule(case, PAST_SAMPLES=each) for each in (both, one))
    assert first["CRITERION_AFTER"] == second["CRITERION_AFTER"]
    assert "rejected" in first.warnings


@pytest.fixture
def lab(tmp_path):
    rows = "".join(f"{name},2023-03-14,{value}\n" for name, value in zip("ABC", (9, 5, 2)))
    (tmp_path / "lab.csv").write_text(f"Well,Date,TCE (ug/L)\n{rows}")
    return {"INPUT": str(tmp_path / "lab.csv")}


def test_the_sheet_the_crs_and_the_fields_of_a_table_of_wells(lab, tmp_path):
    book = openpyxl.Workbook()
    for sheet, shift in ((book.active, 0), (book.create_sheet("Resurvey"), 7)):
        sheet.append(["Well", "Lat", "Lon", "Northing", "Easting", "EPSG", "Aquifer"])
        for place, name in enumerate("ABC"):
            sheet.append([name, None, None, 1650100 + place, 700000 + shift, 2260, "UUL"[place]])
    book.save(tmp_path / "wells.xlsx")
    wells = f"{tmp_path / 'wells.xlsx'}|layername=Resurvey"
    result = run("importresults", lab, WELLS=wells, FILTER="Aquifer = 'U'", STANDARD=5)
    assert result.points().tolist() == [[700007, 1650100], [700007, 1650101]]
    assert (result.layer().crs().authid(), result.warnings) == ("EPSG:2260", "")
    assert result.column("standard") == [5, 5]
    result = run("importresults", lab, WELLS=wells)
    assert result.column("aquifer") == ["U", "U", "L"] and "U (A, B), L (C)" in result.warnings


def test_a_point_with_no_place_is_not_called_a_misspelling(lab):
    wells = layer(
        "Point", [f"POINT({WEST} {NORTH})", None, "POINT(0 0)"], name="w", well=list("ABC")
    )
    result = run("importresults", lab, WELLS=wells, UNUSED=TEMPORARY)
    assert result.column("reason", "UNUSED") == ["the well has no coordinates"] * 2


def test_degrees_are_known_under_plain_headings(tmp_path):
    places = moved(PLACES, UTM, "EPSG:4326").tolist()
    rows = [f"{name},{x},{y},{value}" for name, (x, y), value in zip(NAMES, places, MICROGRAMS)]
    (tmp_path / "lab.csv").write_text("\n".join(["Well,xcoord,ycoord,TCE (ug/L)", *rows]))
    result = run("importresults", {"INPUT": str(tmp_path / "lab.csv")})
    assert (result.layer().crs().authid(), result.points().tolist()) == ("EPSG:4326", places)
