"""Full disks, odd addresses and Windows: no output may cost the user a file."""

import os
import sqlite3
import sys
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from osgeo import gdal
from qgis import core
from qgis.core import QgsProcessingException, QgsProject, QgsVectorLayer

from disks import contents, files_limited_to, held_open, room_for, small_disk
from gis_tools import NORTH, WEST, Log, points, read_raster, run, save, write_raster
from gwnet.gwnet_plugin.core.errors import InputError
from gwnet.gwnet_plugin.core.grid import Grid
from gwnet.gwnet_plugin.core.table import Column, Table
from gwnet.gwnet_plugin.hosts.qgis.addresses import Address
from gwnet.gwnet_plugin.hosts.qgis.call import Call
from gwnet.gwnet_plugin.hosts.qgis.host import QgisHost
from gwnet.gwnet_plugin.hosts.qgis.outputs import StagedOutputs
from gwnet.gwnet_plugin.job.job import Job
from gwnet.gwnet_plugin.job.outputs import RasterOutput, Shapes

pytestmark = pytest.mark.qgis_only  # tests/python guards the files of the other host.
INSIDE = [[WEST + 35, NORTH - 55], [WEST + 95, NORTH - 55]]
IS_INPUT = "is the input EXISTING_WELLS"


def address(path, table):
    """As the dialog of Processing writes it."""
    uri = core.QgsDataSourceUri()
    uri.setDatabase(str(path))
    uri.setDataSource("", table, "geom")
    return f"ogr:{uri.uri()}"


def write(rows, **destinations):
    """Write outputs of some size, with no work before."""
    algorithm = core.QgsApplication.processingRegistry().createAlgorithmById("gwnet:augmentnetwork")
    call = Call(
        algorithm, {k: str(v) for k, v in destinations.items()}, core.QgsProcessingContext()
    )
    host = QgisHost(call, core.QgsProcessingFeedback())
    job = Job(algorithm.declared, {"DOMAIN": "unread", "CONCENTRATION": "unread"}, host)
    crs, values = host.crs("EPSG:32616"), np.random.default_rng(rows).random((rows, 20))
    table = Table.of(
        (Column("value", "", float), values[:, 0]), (Column("role", "", str), ["plume"] * rows)
    )
    with closing(StagedOutputs(call, job)) as outputs:
        outputs.table("OUTPUT", table, Shapes.points(values[:, :2] + INSIDE[0], crs))
        outputs.table("STEPS", table)
        grid = Grid.north_up(WEST, NORTH, 10, values.shape)
        outputs.raster("COVERAGE", RasterOutput(grid, crs, [values], ["value"]))
        outputs.report(lambda: str(values.tolist()))
        return outputs.finish()


def tables(path):
    with closing(sqlite3.connect(path)) as database:
        assert database.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
        return list(database.iterdump())


def count(source):
    return len(list(QgsVectorLayer(str(source)).getFeatures()))


@pytest.fixture(autouse=True, params=["raising", "silent"])
def _gdal_in_both_modes(request):
    """Processing turns GDAL's exceptions on in QGIS 3.44, and leaves them off in 3.22."""
    if request.param == "silent":
        gdal.DontUseExceptions()
    yield
    gdal.UseExceptions()


@pytest.fixture
def disk(tmp_path):
    with small_disk(tmp_path / "disk") as folder:
        yield folder


@pytest.fixture
def project():
    yield QgsProject.instance()
    QgsProject.instance().clear()


FORMATS = [
    *(("OUTPUT", each) for each in ("gpkg", "shp", "geojson", "csv", "xlsx", "fgb", "tab")),
    *(("COVERAGE", each) for each in ("tif", "img", "asc", "gpkg", "nc")),
    ("REPORT", "html"),
]


@pytest.mark.parametrize(("name", "ending"), FORMATS)
def test_on_a_full_disk_a_file_is_either_whole_or_as_it_was(disk, name, ending):
    path = disk / f"result.{ending}"
    write(600, **{name: path})
    whole = {file: len(data) for file, data in contents(disk).items()}
    write(3, **{name: path})
    before, needed = contents(disk), sum(whole.values())
    for room in (0, 4096, needed // 2, needed - 1):
        with room_for(room, disk), pytest.raises(InputError, match="the disk is full") as refusal:
            write(600, **{name: path})
        assert (refusal.value.parameter, contents(disk)) == (name, before)
        assert str(path) in str(refusal.value)
    with room_for(needed + 200_000, disk):
        write(600, **{name: path})
    sizes = {file: len(data) for file, data in contents(disk).items()}
    assert sizes == pytest.approx(whole, abs=20)


@pytest.mark.parametrize(("name", "file"), [("OUTPUT", "w.shp"), ("COVERAGE", "c.tif")])
def test_a_limit_on_the_size_of_files_is_named(tmp_path, name, file):
    write(3, **{name: tmp_path / file})
    before = contents(tmp_path)
    with files_limited_to(9000), pytest.raises(InputError, match="no file of that size"):
        write(600, **{name: tmp_path / file})
    assert contents(tmp_path) == before


def test_on_a_full_disk_a_geopackage_keeps_its_tables_and_the_other_files_stay(disk):
    package = save(points(INSIDE), disk / "site.gpkg")
    places = {"OUTPUT": address(package, "new"), "STEPS": f"{package}|layername=steps"}
    write(3, **places, REPORT=disk / "r.html")
    before, report, outcomes = tables(package), (disk / "r.html").read_text(), []
    for room in range(50_000, 1_000_000, 150_000):
        with room_for(room, disk):
            try:
                write(300, **places, REPORT=disk / "r.html")
                break
            except InputError as error:
                outcomes.append("the disk is full" in str(error))
        assert (tables(package), (disk / "r.html").read_text()) == (before, report)
    assert outcomes
    assert all(outcomes)
    assert [count(f"{package}|layername={each}") for each in ("site", "new", "steps")] == [
        2,
        300,
        300,
    ]
    assert sorted(contents(disk)) == ["r.html", "site.gpkg"]


def test_a_table_that_fails_halfway_leaves_the_one_that_was_there(tmp_path):
    package = save(points(INSIDE), tmp_path / "site.gpkg")
    write(3, OUTPUT=address(package, "new"))
    with closing(sqlite3.connect(package)) as database:
        database.execute(
            "CREATE TRIGGER refuse BEFORE INSERT ON gpkg_contents WHEN NEW.table_name = 'steps' "
            "BEGIN SELECT RAISE(ABORT, 'no steps'); END"
        )
    before = tables(package)
    with pytest.raises(InputError, match="no steps"):
        write(9, OUTPUT=address(package, "new"), STEPS=address(package, "steps"))
    assert tables(package) == before


@pytest.mark.parametrize("ending", ["gpkg", "sqlite", "xlsx"])
def test_tables_join_a_file_that_is_new_or_has_others(tmp_path, ending):
    path = tmp_path / f"site.v2.{ending}"
    write(3, OUTPUT=f"{path}|layername=New wells", STEPS=address(path, "steps"))
    results = write(5, STEPS=address(path, "steps"))
    assert (count(f"{path}|layername=New wells"), count(results["STEPS"])) == (3, 5)
    with pytest.raises(InputError, match="two outputs"):
        write(3, OUTPUT=address(path, "steps"), STEPS=address(path, "STEPS"))
    with pytest.raises(InputError, match="two outputs"):
        write(3, OUTPUT=address(path, "steps"), STEPS=path)


def test_an_address_that_names_no_table_does_not_replace_the_whole_file(tmp_path):
    package = save(points(INSIDE), tmp_path / "site.gpkg")
    with pytest.raises(InputError, match="names no table"):
        write(3, OUTPUT=f"{package}|layerid=1")
    assert count(package) == 2


def test_a_file_of_one_table_may_be_given_with_that_tables_name(tmp_path):
    wells = save(points(INSIDE), tmp_path / "w.shp")
    assert count(write(3, OUTPUT=f"{wells}|layername=w")["OUTPUT"]) == 3


def test_a_format_that_would_change_the_values_is_refused(tmp_path):
    with pytest.raises(InputError, match="could not be written"):
        write(3, COVERAGE=tmp_path / "c.bmp")
    assert contents(tmp_path) == {}


@given(st.text("ab'\"\\ é=(#%&", min_size=1), st.text("ab'\"\\ .é(", min_size=1))
def test_an_address_gives_back_its_file_and_table(folder, table):
    path = rf"\\server\share\{folder}\site.gpkg"
    for text in (address(path, table), f"{path}|layername={table}"):
        place = Address.of_destination(text)
        assert (place.file, place.table) == (Path(path), table)


@pytest.mark.parametrize("path", [r"\\server\share\a.gpkg", r"C:\O'Brien\a.gpkg", "//host/a.gpkg"])
def test_an_address_typed_by_hand_is_taken_as_typed(path):
    place = Address.of_destination(f"ogr:dbname='{path}' table=\"wells\" (geom)")
    assert (place.file, place.table) == (Path(path), "wells")


def test_a_table_on_a_server_is_known_in_any_spelling():
    source = Address.of_source(
        "dbname='site' key='id' table=\"public\".\"wells\" (geom)", "postgres"
    )
    assert [
        Address.of_destination(f'postgis:dbname=site table="{table}" (geom) sql=').overwrites(
            source
        )
        for table in ("wells", "new")
    ] == [True, False]


@pytest.mark.parametrize("folder", ["O'Brien", 'a "b" \\\\c', "é: 100% #1"])
def test_in_an_odd_folder_the_input_is_safe_and_a_table_goes_beside_it(site, tmp_path, folder):
    (tmp_path / folder).mkdir()
    package = save(points(INSIDE), tmp_path / folder / "site.gpkg")
    for target in (
        package,
        address(package, "SITE"),
        f"{package}|layername=site",
        f"ogr:{package}",
    ):
        with pytest.raises(QgsProcessingException, match=IS_INPUT):
            run("augmentnetwork", site, EXISTING_WELLS=package, OUTPUT=target)
    result = run("augmentnetwork", site, EXISTING_WELLS=package, OUTPUT=f"{package}|layername=it's")
    assert (count(f"{package}|layername=site"), count(result["OUTPUT"])) == (2, 3)
    assert sorted(each.name for each in tmp_path.iterdir()) == sorted([folder, "plume.tif"])


def _selected(folder, project):
    wells = project.addMapLayer(QgsVectorLayer(save(points(INSIDE), folder / "w.gpkg")))
    wells.selectAll()
    return core.QgsProcessingFeatureSourceDefinition(wells.id(), True), folder / "w.gpkg"


def _delimited(folder, _):
    (path := folder / "my wells.csv").write_text("x,y\n500035,4400945\n")
    return QgsVectorLayer(f"{path.as_uri()}?xField=x&yField=y", "w", "delimitedtext"), path


def _second_table(folder, _):
    write(2, OUTPUT=address(package := save(points(INSIDE), folder / "w.gpkg"), "second"))
    return f"{package}|layerid=1", address(package, "second")


def _linked(folder, _):
    os.link(package := save(points(INSIDE), folder / "w.gpkg"), folder / "link.gpkg")
    return package, address(folder / "link.gpkg", "w")


def _virtual(folder, project):
    wells = project.addMapLayer(QgsVectorLayer(save(points(INSIDE), folder / "w.gpkg"), "w"))
    return QgsVectorLayer(f"?layer_ref={wells.id()}:w", "v", "virtual"), folder / "w.gpkg"


def _no_ending(folder, _):
    return save(points(INSIDE), folder / "w.2.gpkg"), folder / "w.2"


def _by_its_table(folder, _):
    return save(points(INSIDE), folder / "w.shp"), folder / "w.SHP"


@pytest.mark.parametrize(
    "case", [_selected, _delimited, _second_table, _linked, _virtual, _no_ending, _by_its_table]
)
def test_an_input_is_safe_however_it_is_given(site, tmp_path, project, case):
    source, target = case(tmp_path, project)
    with pytest.raises(QgsProcessingException, match=IS_INPUT):
        run("augmentnetwork", site, EXISTING_WELLS=source, OUTPUT=str(target))


def test_files_that_an_input_refers_to_are_safe(site, tmp_path):
    plume = site["CONCENTRATION"]
    gdal.BuildVRT(str(tmp_path / "p.vrt"), [plume]).FlushCache()
    wells = save(points(INSIDE), tmp_path / "w.shp")
    before, log = contents(tmp_path), Log()
    with pytest.raises(QgsProcessingException, match="is the input CONCENTRATION"):
        run("augmentnetwork", site, log, CONCENTRATION=str(tmp_path / "p.vrt"), COVERAGE=plume)
    assert log.lines == []
    with pytest.raises(QgsProcessingException, match=rf"w\.prj {IS_INPUT}"):
        run("augmentnetwork", site, EXISTING_WELLS=wells, COVERAGE=str(tmp_path / "w.asc"))
    assert contents(tmp_path) == before


def test_a_workflow_does_not_overwrite_the_input_of_an_earlier_step(site, tmp_path, capsys):
    (lab := tmp_path / "lab.csv").write_text("well,x,y,value\nA,1,2,3\n")
    given = {"INPUT": str(lab), "DOMAIN": site["DOMAIN"], "wells:OUTPUT": str(lab)}
    assert run("labtowells", given).results == {}
    assert "is the input INPUT" in capsys.readouterr().out


def test_a_table_joins_the_geopackage_of_the_raster_but_does_not_replace_it(site, tmp_path):
    package = str(tmp_path / "plume.gpkg")
    gdal.Translate(package, site["CONCENTRATION"]).FlushCache()
    before = read_raster(package)[0]
    with pytest.raises(QgsProcessingException, match="is the input CONCENTRATION"):
        run("augmentnetwork", site, CONCENTRATION=package, OUTPUT=address(package, "plume"))
    with pytest.raises(QgsProcessingException, match="“plume” is a raster"):
        run("augmentnetwork", site, OUTPUT=address(package, "plume"))
    for target in (package, tmp_path / "other.gpkg"):
        result = run("augmentnetwork", site, CONCENTRATION=package, OUTPUT=address(target, "new"))
        assert count(result["OUTPUT"]) == 3
    np.testing.assert_array_equal(read_raster(package)[0], before)


def test_a_file_that_windows_holds_is_refused_before_the_work(site, tmp_path, monkeypatch):
    wells, log = save(points(INSIDE), tmp_path / "w.shp"), Log()
    held_open(monkeypatch, tmp_path / "w.dbf")
    with pytest.raises(QgsProcessingException, match=r"OUTPUT.*w\.dbf is open in QGIS or"):
        run("augmentnetwork", site, log, OUTPUT=wells)
    assert log.lines == []


def test_on_windows_a_loaded_layer_is_named_but_may_gain_a_table(
    tmp_path, project, site, monkeypatch
):
    package = save(points(INSIDE), tmp_path / "site.gpkg")
    cover = write_raster(tmp_path / "c.tif", np.ones((2, 2)))
    project.addMapLayers([QgsVectorLayer(package, "Wells"), core.QgsRasterLayer(cover, "Cover")])
    run("augmentnetwork", site, COVERAGE=cover)
    monkeypatch.setattr(sys, "platform", "win32")
    held_open(monkeypatch, Path(package))
    with pytest.raises(QgsProcessingException, match=r"COVERAGE.*as the layer “Cover”"):
        run("augmentnetwork", site, COVERAGE=cover)
    assert count(run("augmentnetwork", site, OUTPUT=address(package, "new"))["OUTPUT"]) == 3


def test_a_shapefile_and_a_grid_may_share_a_name_run_after_run(site, tmp_path):
    for _ in range(2):
        run(
            "augmentnetwork", site, OUTPUT=str(tmp_path / "d.shp"), COVERAGE=str(tmp_path / "d.asc")
        )
    assert QgsVectorLayer(str(tmp_path / "d.shp")).crs().authid() == "EPSG:32616"
    assert "16N" in gdal.Open(str(tmp_path / "d.asc")).GetProjection()
