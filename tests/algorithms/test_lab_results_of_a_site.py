"""Importing a whole site: several analytes and files, rounds, and water levels."""

import csv
import sqlite3
from collections import Counter
from contextlib import closing

import openpyxl
import pytest
from qgis.core import QgsProcessingException, QgsVectorLayer

from gis_tools import UTM, points, run
from gwnet.gwnet_plugin.hosts.qgis import vector_output

SAMPLES = {"SAMPLES": "TEMPORARY_OUTPUT"}


@pytest.fixture
def lab(tmp_path):
    """Two files of one name, the second a workbook that repeats a result of the first."""
    for year in ("2020", "2021"):
        (tmp_path / year).mkdir()
    (tmp_path / "2020" / "lab.csv").write_text(
        'Well,Analyte,Date,Result,Units\nA,"1,4-Dioxane",2020-04-14,4,ug/L\n'
        "B,Tritium,2020-04-15,300,pCi/L\nB,Tritium,2020-04-16,dry,pCi/L\n"
    )
    book = openpyxl.Workbook()
    for name, day, value in (("Spring", "2020-04-14", 0.004), ("Autumn", "2020-10-15", "<0.002")):
        sheet = book.create_sheet(name)
        sheet.append(["Location", "Sampled", "1,4-Dioxane (mg/L)"])
        sheet.append(["A", day, value])
    book.save(tmp_path / "2021" / "lab.xlsx")
    (tmp_path / "limits.csv").write_text('analyte,standard,unit\n"1,4-Dioxane",0.35,ug/L\n')
    wells = points([[1, 2], [3, 4]], well=["A", "B"], aquifer=["Up", "Low"], role=["Source", None])
    files = [str(tmp_path / "2020" / "lab.csv"), str(tmp_path / "2021" / "lab.xlsx")]
    return {"INPUT": files, "WELLS": wells, "ANALYTE": ["1,4-Dioxane", "Tritium"], "UNIT": "ug/L"}


@pytest.mark.parametrize("form", ["list", "semicolons", "commas", "more files", "twice"])
def test_several_files_become_one_table(lab, tmp_path, form):
    first, second = lab["INPUT"]
    files = {
        "list": {},
        "semicolons": {"INPUT": f"{first};{second}"},
        "commas": {"INPUT": f"{first},{second}"},
        "more files": {"INPUT": first, "MORE_FILES": [second]},
        "twice": {"MORE_FILES": [first]},
    }[form]
    more = {"STANDARDS": str(tmp_path / "limits.csv"), "UNUSED": "TEMPORARY_OUTPUT"}
    result = run("importresults", lab, **files, **more, **SAMPLES, REPORT="TEMPORARY_OUTPUT")

    def rows(output, *fields):
        return [
            tuple(at or "" for at in row)
            for row in zip(*(result.column(at, output) for at in fields))
        ]

    assert rows("SAMPLES", "well", "value", "standard", "aquifer", "role", "round", "sheet") == [
        ("A", 4, 0.35, "Up", "Source", 1, ""),
        ("A", 1, 0.35, "Up", "Source", 2, "Autumn"),
        ("B", 300, "", "Low", "", 1, ""),
    ]
    assert rows("OUTPUT", "well", "analyte", "unit", "aquifer") == [
        ("A", "1,4-Dioxane", "µg/L", "Up"),
        ("B", "Tritium", "pCi/L", "Low"),
    ]
    assert rows("UNUSED", "file", "sheet", "line") == [
        ("lab.csv", "", 4),
        ("lab.xlsx", "Spring", 2),
    ]


def test_no_output_replaces_any_of_the_files(lab, tmp_path):
    for files in (lab["INPUT"][::-1], ";".join(lab["INPUT"][::-1])):
        with pytest.raises(QgsProcessingException, match="UNUSED"):
            run("importresults", lab, INPUT=files, UNUSED=lab["INPUT"][0])
    assert (tmp_path / "2020" / "lab.csv").read_text().startswith("Well,Analyte")


def test_gwsdat_s_water_levels_go_straight_into_the_direction_of_flow(data, tmp_path):
    levels, day = str(tmp_path / "levels.gpkg"), "2005-02-15"
    book = {"INPUT": str(data / "gwsdat" / "Basic_Example.xlsx"), "ANALYTE": "*"}
    result = run("importresults", book, **SAMPLES, LEVELS=levels, ROUND=day, CRS=UTM)
    assert Counter(result.column("analyte", "SAMPLES")) == {
        "BENZENE": 11,
        "TOLUENE": 11,
        "XYLENE": 11,
    }
    assert (set(result.column("round", "SAMPLES")), result.warnings) == ({10}, "")
    flow = run("flowdirection", {"INPUT": levels, "KEEP_OUTLIERS": True})
    # The plane through that day's levels, by R's lm.
    assert flow["AZIMUTH"] == pytest.approx(135.1323, abs=0.5)


@pytest.mark.qgis_only
def test_idaho_has_perched_wells_apart_and_rounds_in_spring_and_autumn(data):
    files = {"INPUT": "samples_plume_analytes.csv", "WELLS": "sites.gpkg"}
    files = {name: str(data / "inl" / file) for name, file in files.items()}
    window = {"DATE_FROM": "2004-02-01", "DATE_TO": "2005-12-31"}
    result = run("importresults", files, ANALYTE="*", **window, **SAMPLES)
    assert (result["ANALYTE_COUNT"], result["ROUND_COUNT"]) == (9, 4)
    assert set(result.column("aquifer")) == {"A", "P"}


@pytest.mark.qgis_only
def test_a_csv_file_written_in_bulk_is_like_any_other(lab, tmp_path, monkeypatch):
    lab["WELLS"] = points([[1 / 3, 2], [3, 4]], well=["A", "B"], aquifer=['=Up, "ñ"', None])

    def written(name):
        files = {each: tmp_path / f"{name}-{each}.csv" for each in ("SAMPLES", "UNUSED")}
        run("importresults", lab, **{each: str(path) for each, path in files.items()})
        return [list(csv.reader(at.read_text("utf-8").splitlines())) for at in files.values()]

    usual = written("usual")
    monkeypatch.setattr(vector_output, "_MANY", 1)
    assert (written("bulk"), len(usual[0])) == (usual, 4)


@pytest.mark.qgis_only
def test_a_geopackage_written_in_bulk_is_like_any_other(lab, tmp_path, monkeypatch):
    def written(name):
        path = tmp_path / name
        tables = {each: f"{path}|layername={each}" for each in ("OUTPUT", "SAMPLES", "UNUSED")}
        run("importresults", lab, **tables)
        found = []
        for layer in map(QgsVectorLayer, tables.values()):
            features = [(at.attributes(), at.geometry().asWkt()) for at in layer.getFeatures()]
            found.append((features, layer.featureCount(), layer.crs(), layer.extent().toString()))
        with closing(sqlite3.connect(path)) as database:
            names = [name for (name,) in database.execute("SELECT name FROM sqlite_master")]
        return found, any("rtree" in name for name in names)

    usual, indexed = written("usual.gpkg")
    monkeypatch.setattr(vector_output, "_MANY", 1)
    assert (written("bulk.gpkg"), indexed) == ((usual, False), True)
