"""Results as a user meets them: chained, shown, converted, and written with care."""

import locale
import re
import subprocess
import sys

import geopandas
import numpy as np
import pandas
import pyogrio
import pytest
import rioxarray

import gwnet
from checkout import ROOT
from disks import contents, room_for, small_disk


@pytest.fixture(scope="module")
def site():
    return gwnet.example_site()


def design(site, **changes):
    usual = {"domain": site["output"], "concentration": site["concentration"]}
    return gwnet.augment_network(**{**usual, "new_wells": 2, "cover_distance": 130, **changes})


@pytest.fixture(scope="module")
def result(site):
    return design(site, existing_wells=site["existing_wells"])


def test_every_form_of_the_inputs_gives_the_same_wells(site, result, tmp_path):
    files = {"output": "b.shp", "concentration": "p.nc", "existing_wells": "w.xlsx"}
    site.write(**{name: tmp_path / file for name, file in files.items()})
    site["concentration"].write(tmp_path / "p.tif")
    wells = site["existing_wells"].to_geodataframe()
    with rioxarray.open_rasterio(tmp_path / "p.tif") as array:
        for domain, concentration, existing in (
            [tmp_path / file for file in files.values()],
            (site["output"].to_geodataframe(), array.sortby("y"), wells.to_crs(4326)),
            (
                site["output"].__geo_interface__,
                site["concentration"].to_xarray(),
                wells.get_coordinates(),
            ),
        ):
            other = design(
                site, domain=domain, concentration=concentration, existing_wells=existing
            )
            np.testing.assert_array_equal(other["output"].coordinates, result["output"].coordinates)
            assert other.warnings == result.warnings


def test_lab_results_from_a_result_a_frame_and_a_workbook(site, tmp_path):
    site.write(lab_results=tmp_path / "lab")
    frame = pandas.read_csv(tmp_path / "lab.csv")
    frame.to_excel(tmp_path / "lab.xlsx", index=False)
    first, *others = (
        gwnet.import_results(table, wells=site["existing_wells"], analyte="1,4-dioxane")["output"]
        for table in (site["lab_results"], frame, tmp_path / "lab.xlsx")
    )
    assert len(first) == len(site["existing_wells"])
    for other in others:
        assert other.rows == first.rows


def test_a_sheet_that_is_not_there_is_refused(site, tmp_path):
    site.write(existing_wells=tmp_path / "w.xlsx")
    with pytest.raises(gwnet.InputError, match=r"w\.xlsx has no sheet “Old”\. Choose one of: w\."):
        design(site, existing_wells=f"{tmp_path / 'w.xlsx'}|layername=Old")


def test_a_notebook_shows_the_finding_the_warnings_and_one_map(site, result):
    shown = result._repr_html_()
    assert result.finding[:20] in shown
    assert shown.count("<img") == 1
    assert shown.split('src="')[1].split('"')[0] in result.report()
    odd = gwnet.Result({}, {}, "<b>", ["<script>"])._repr_html_()
    assert ("&lt;b&gt;" in odd, "&lt;script&gt;" in odd, "<script>" in odd) == (True, True, False)
    assert "<img" not in site._repr_html_()


def test_tables_join_a_geopackage_that_is_an_input_but_never_replace_what_was_read(site, tmp_path):
    path = tmp_path / "site.gpkg"
    site.write(output=path, existing_wells=tmp_path / "w.shp", concentration=tmp_path / "p.asc")
    inputs = {"existing_wells": tmp_path / "w.shp", "concentration": tmp_path / "p.asc"}
    result = design(site, domain=path, **inputs, output=f"{path}|layername=new")
    result.write(output=f"{path}|layername=again", steps=f"{path}|layername=steps")
    assert sorted(pyogrio.list_layers(path)[:, 0]) == ["again", "new", "site", "steps"]
    assert geopandas.read_file(path, layer="new").name.tolist() == result["output"].values("name")

    (tmp_path / "old.geojson").write_text("old")
    (tmp_path / "link.gpkg").symlink_to(path)
    before = contents(tmp_path)
    for words, places in {
        r"is the input DOMAIN": {"steps": path},
        r"link.gpkg\|layername=SITE is the input": {"steps": tmp_path / "link.gpkg|layername=SITE"},
        r"w\.dbf is the input": {"steps": tmp_path / "w.dbf"},
        r"w\.prj is the input": {"coverage": tmp_path / "w.asc"},
        r"p\.prj is the input": {"report": tmp_path / "p.prj"},
        "two outputs": {"steps": tmp_path / "old.geojson"},
        "There is no “wells”": {"wells": tmp_path / "new.gpkg"},
        r"map\.png could not be written \(“\.png” is no raster format": {
            "coverage": tmp_path / "map.png"
        },
    }.items():
        with pytest.raises(gwnet.InputError, match=words):
            result.write(output=tmp_path / "old.geojson", **places)
        assert contents(tmp_path) == before


def test_a_run_that_is_refused_writes_nothing(site, tmp_path):
    with pytest.raises(gwnet.InputError, match=r"coverage: .* does not exist"):
        design(site, output=tmp_path / "a.gpkg", coverage=tmp_path / "no" / "b.tif")
    # This is found out only once the first output has been written.
    site["output"].write(tmp_path / "b.shp")
    before = contents(tmp_path)
    with pytest.raises(gwnet.InputError, match=r"b\.prj is the input"):
        design(site, domain=tmp_path / "b.shp", output=tmp_path / "a", coverage=tmp_path / "b.asc")
    assert contents(tmp_path) == before


def test_an_ensemble_is_a_file_that_goes_to_the_next_function(site, tmp_path):
    flow = {"flow_azimuth": 110, "gradient": 0.008, "cell_size": 120, "sill": 0.3, "range": 400}
    made = gwnet.simulate_ensemble(
        site["output"], site["sources"], tmp_path / "e", realizations=6, **flow
    )
    assert made["output"] == tmp_path / "e.nc"
    assert list(contents(tmp_path)) == ["e.nc"]
    assert made["mean"].to_xarray().dims == ("time", "y", "x")
    planned = gwnet.spacetime_design(made["output"], samples=1, holdout=0)
    with pytest.raises(gwnet.InputError, match=r"is the input ENSEMBLE"):
        planned.write(report=made["output"])


@pytest.mark.parametrize(
    "name", ["a.gpkg", "a.gpkg|layername=b", "a.shp", "a.csv", "a.xlsx", "a.fgb", "a.nc", "a.asc"]
)
def test_on_a_full_disk_every_file_stays_and_the_cause_is_named(tmp_path, name):
    values = np.random.default_rng(0).random((60, 60))
    layer = gwnet.Layer.of_points(values.reshape(-1, 2), 32616)
    if name.endswith((".nc", ".asc")):
        layer = gwnet.Raster(values, (5e5, 10, 0, 4e6, 0, -10), 32616)
    with small_disk(tmp_path / "disk") as disk:
        layer.write(disk / name)
        before = contents(disk)
        size = sum(map(len, before.values()))
        for room in (8192, size // 2 + 4096, size - 1):
            with room_for(room, disk), pytest.raises(gwnet.InputError, match="the disk is full"):
                layer.write(disk / name)
            assert contents(disk) == before


def test_no_optional_package_is_needed_for_files(tmp_path):
    code = """if True:
        import sys
        sys.modules.update(dict.fromkeys(["pandas", "geopandas", "xarray", "matplotlib"]))
        from checkout import gwnet
        site = gwnet.example_site()
        site.write(output=sys.argv[1])
        plume = gwnet.krige_plume(site["survey"], sys.argv[1], cell_size=100, sill=1, range=400)
        assert "<img" not in plume._repr_html_()
        plume["output"].to_xarray()
    """
    command = [sys.executable, "-c", code, tmp_path / "b.gpkg"]
    ended = subprocess.run(command, cwd=ROOT / "tests", capture_output=True, text=True)
    assert re.search("to_xarray needs .*: python -m pip install xarray\n$", ended.stderr)


def test_a_csv_file_is_utf_8_whatever_the_system_s_encoding(tmp_path, monkeypatch):
    lab, samples = tmp_path / "lab.csv", tmp_path / "samples.csv"
    lab.write_text("Well,X,Y,Result,Units\nA,500000,4100000,3,ug/L\n")
    monkeypatch.setattr(locale, "getpreferredencoding", lambda *_: "ascii")
    gwnet.import_results(lab, samples=samples)
    assert "µg/L" in samples.read_text(encoding="utf-8")
