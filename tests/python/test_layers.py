"""Vector inputs and layers, against what geopandas, openpyxl and SQLite write and read."""

import csv
import json
import sqlite3
import zipfile
from contextlib import closing
from datetime import date

import geopandas
import numpy as np
import openpyxl
import pandas
import pyogrio
import pytest
import shapely
from hypothesis import example, given, settings
from hypothesis import strategies as st

from disks import contents
from gwnet import InputError, Layer, read_geojson, read_layer
from gwnet.gwnet_plugin.core.table import Column, Table
from gwnet.gwnet_plugin.hosts.python import crs
from gwnet.gwnet_plugin.hosts.python.areas import union
from gwnet.gwnet_plugin.hosts.python.reading import addresses_of, features, table_file

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
PLACES = [[612_600.25, 4_455_750.5], [612_900.0, 4_455_600.0], [613_000.0, 4_455_000.0]]
FIELDS = {
    "name": ["007", "Süd-2", None],
    "screens": [1, None, 3],
    "value": [0.25, None, 1e-7],
    "day": [date(2020, 1, 31), None, date(1999, 12, 1)],
}


def frame():
    columns = {
        **FIELDS,
        "screens": pandas.array(FIELDS["screens"], "Int64"),
        "day": pandas.to_datetime(FIELDS["day"]),
    }
    return geopandas.GeoDataFrame(columns, geometry=shapely.points(PLACES), crs=32616)


def wells():
    return Layer.of_points(PLACES, 32616, **FIELDS)


def assert_wells(found, fields=tuple(FIELDS)):
    assert (found.crs.code, found.points.tolist()) == ("EPSG:32616", PLACES)
    assert repr([found.columns[name] for name in fields]) == repr([FIELDS[name] for name in fields])


@pytest.mark.parametrize(
    ("name", "ids"),
    [("w.gpkg", [1, 2, 3]), ("w.geojson", [0, 1, 2]), ("pözos ñ!;#.gpkg", [1, 2, 3])],
)
def test_a_file_gives_its_ids_and_plain_values(tmp_path, name, ids):
    frame().to_file(tmp_path / f"plain{name[name.index('.') :]}")
    next(tmp_path.iterdir()).rename(tmp_path / name)
    assert_wells(found := features("WELLS", tmp_path / name))
    assert (found.ids, found.title) == (ids, name)


@pytest.mark.parametrize(
    "make",
    [
        frame,
        wells,
        lambda: frame().convert_dtypes(),
        lambda: frame().astype({"name": "category", "value": "float32"}),
        lambda: frame().rename_geometry("shape").set_index("name"),
        lambda: frame().assign(day=frame().day.dt.tz_localize("Asia/Tokyo")),
        lambda: wells().to_geodataframe(),
        lambda: frame().set_crs("EPSG:32616+5703", allow_override=True),
        lambda: frame().set_geometry(frame().force_3d(200)),
    ],
)
def test_objects_give_the_same(make):
    assert_wells(features("WELLS", make()))


def test_anything_with_a_geo_interface():
    class Other:
        __geo_interface__ = wells().__geo_interface__

    for value in (Other(), json.loads(json.dumps(Other.__geo_interface__))):
        assert_wells(features("WELLS", value), ["name", "screens", "value"])
    assert_wells(features("WELLS", frame().geometry), [])
    for bare in (shapely.MultiPoint(PLACES), list(shapely.points(PLACES))):
        assert features("WELLS", bare).points.tolist() == PLACES
    assert features("DOMAIN", shapely.box(0, 0, 30, 20)).crs is None
    assert features("WELLS", frame().to_crs(4326).__geo_interface__).crs.code == "EPSG:4326"
    back = geopandas.GeoDataFrame.from_features(wells())
    assert back.get_coordinates().to_numpy().tolist() == PLACES


def test_a_frame_keeps_its_index_as_ids_and_without_shapes_is_a_table():
    assert features("WELLS", frame().iloc[[2, 0]]).ids == [2, 0]
    assert features("WELLS", frame().iloc[[2, 2]]).ids == [0, 1]
    table = features("WELLS", pandas.DataFrame({"x": [1.5, np.nan], 2020: [pandas.NA, "<5"]}))
    assert (table.spatial, table.columns) == (False, {"x": [1.5, None], "2020": [None, "<5"]})
    empty = features("WELLS", frame().iloc[:0])
    assert (empty.spatial, empty.ids, list(empty.columns)) == (True, [], list(FIELDS))


def test_parts_are_split_in_order_with_their_rows():
    shapes = [
        "MULTIPOLYGON(((0 0,9 0,9 9,0 0),(5 1,8 1,8 4,5 1)),((20 0,29 0,29 9,20 0)))",
        None,
        "GEOMETRYCOLLECTION(POINT(1 2),MULTILINESTRING((0 0,1 1),(2 2,3 3,4 4)),POINT EMPTY)",
        "POLYGON EMPTY",
        "MULTIPOINT Z(3 4 5,6 7 8)",
    ]
    found = features("SOURCES", geopandas.GeoSeries.from_wkt(shapes))
    assert found.points.tolist() == [[1, 2], [3, 4], [6, 7]]
    assert found.point_rows.tolist() == [2, 4, 4]
    assert [(at.row, at.geometry.value, list(map(len, at.rings))) for at in found.parts] == [
        (0, "polygons", [4, 4]),
        (0, "polygons", [4]),
        (2, "lines", [2]),
        (2, "lines", [3]),
    ]
    assert found.parts[0].rings[1][0].tolist() == [5, 1]


def test_curves_are_made_straight(tmp_path):
    (tmp_path / "c.csv").write_text('WKT,n\n"CURVEPOLYGON(CIRCULARSTRING(-9 0,9 0,-9 0))",1\n')
    area, repaired = union([part.rings for part in features("DOMAIN", tmp_path / "c.csv").parts])
    assert (area.size, repaired) == (pytest.approx(81 * np.pi, rel=0.002), [])


def test_a_file_of_several_layers_needs_a_name(tmp_path):
    path = tmp_path / "site.gpkg"
    frame().to_file(path, layer="Wells")
    pyogrio.write_dataframe(pandas.DataFrame({"style": ["<qgis/>"]}), path, layer="layer_styles")
    assert_wells(features("WELLS", path))
    frame().iloc[:1].to_file(path, layer="old")
    assert_wells(features("WELLS", f"{path}|layername=wells"))
    assert_wells(features("WELLS", f"ogr:dbname='{path}' table=\"wells\" (geom)"))
    for typed, words in {
        "": r"several layers. Choose one of Wells, old, as in “site.gpkg\|layername=Wells”",
        "|layername=new": "has no layer “new”",
        "|subset=value > 1": "cannot be used",
    }.items():
        with pytest.raises(InputError, match=words) as refusal:
            features("WELLS", f"{path}{typed}")
        assert refusal.value.parameter == "WELLS"


@pytest.mark.parametrize("encoding", ["UTF-8", "cp1252"])
def test_a_zipped_shapefile_in_a_folder_with_no_code_page(tmp_path, encoding):
    frame().drop(columns="day").to_file(tmp_path / "w.shp", encoding=encoding)
    (tmp_path / "w.cpg").unlink()
    assert {at.ending for at in addresses_of(tmp_path / "w.shp")} == {
        ".shp",
        ".shx",
        ".dbf",
        ".prj",
    }
    with zipfile.ZipFile(path := tmp_path / "sent.zip", "w") as archive:
        for part in tmp_path.glob("w.*"):
            archive.write(part, f"GIS/{part.name}")
            archive.writestr(f"__MACOSX/GIS/._{part.name}", "")
    for typed in (tmp_path / "w.shp", path, f"{path}|layername=w", f"zip://{path}!GIS/w.shp"):
        assert_wells(features("WELLS", typed), ["name", "screens", "value"])


@pytest.mark.parametrize("ending", ["gpkg", "shp", "geojson", "fgb", "zip", "xlsx"])
def test_a_file_cut_short_is_refused(tmp_path, ending):
    layer = Layer.of_points(PLACES * 40, 32616, n=range(120))
    layer.write(tmp_path / f"w.{ending.replace('zip', 'shp')}")
    if ending == "zip":
        parts = list(tmp_path.iterdir())
        with zipfile.ZipFile(tmp_path / "w.zip", "w") as archive:
            for part in parts:
                archive.write(part, part.name)
    path = tmp_path / f"w.{ending}"
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    with pytest.raises(InputError, match=rf"w\.{ending} (cannot be read|is cut short)"):
        features("WELLS", path)


@pytest.mark.parametrize(
    ("value", "words"),
    [
        (7, "int cannot be used. Give the path"),
        ([(1, 2)], "list cannot be used"),
        ({"x": [1]}, "cannot be read as GeoJSON"),
        ("missing.shp", "missing.shp cannot be opened"),
        (pandas.DataFrame([[1, 2]], columns=["x", "x"]), "two columns named “x”"),
    ],
)
def test_what_is_no_layer(value, words):
    with pytest.raises(InputError, match=words):
        features("WELLS", value)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("read", [read_geojson, read_layer])
def test_geojson_as_it_comes(tmp_path, read, encoding):
    ring = [[0, 0, 5], [9, 0], [9, 9, 5, 1]]
    members = [
        {"id": 4, "properties": {"µ": 1.5}, "geometry": {"type": "Polygon", "coordinates": [ring]}},
        {"id": 2, "properties": None, "geometry": None},
    ]
    content = {
        "type": "FeatureCollection",
        "features": [{"type": "Feature", **at} for at in members],
    }
    named = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::2966"}}
    for more, code in (({}, 4326), ({"crs": None}, None), ({"crs": named}, 2966)):
        text = json.dumps(content | more, ensure_ascii=False)
        (tmp_path / "a.geojson").write_text(text, encoding=encoding)
        layer = read(tmp_path / "a.geojson")
        assert (layer.crs and layer.crs.to_epsg(), layer.ids) == (code, [4, 2])
        assert layer.values("µ") == [1.5, None]
        assert layer.geometries == [shapely.Polygon([(0, 0), (9, 0), (9, 9)]), None]
    (tmp_path / "a.geojson").write_text(json.dumps(content | {"crs": {"type": "link"}}))
    with pytest.raises(InputError, match="The “crs” member"):
        read(tmp_path / "a.geojson")


def test_no_feature_of_geojson_is_passed_over(tmp_path):
    content = wells().__geo_interface__
    content["features"][0]["type"] = "feature"
    del content["features"][1]["type"]
    (tmp_path / "w.geojson").write_text(json.dumps(content))
    assert_wells(features("WELLS", tmp_path / "w.geojson"), ["name", "screens", "value"])


def test_a_text_table_in_any_encoding_is_a_table(tmp_path):
    (path := tmp_path / "w.txt").write_text("name\tx\tx\nSüd\t\ta\n007\t2\tb\n", encoding="utf-16")
    found = features("WELLS", path)
    assert (found.spatial, found.columns) == (
        False,
        {"name": ["Süd", "007"], "x": ["", "2"], "x_1": ["a", "b"]},
    )
    assert table_file("WELLS", "a.xlsx|layername=Resurvey")[1] == "Resurvey"
    assert table_file("WELLS", "a.gpkg") is table_file("WELLS", frame()) is None


@pytest.mark.parametrize("ending", ["gpkg", "shp", "geojson", "fgb", "sqlite", "gml", "SHP"])
def test_a_layer_is_written_in_each_format(tmp_path, ending):
    for folder in ("!Site; 2", "plain"):
        (tmp_path / folder).mkdir()
        wells().write(tmp_path / folder / f"w.{ending}")
        assert_wells(features("WELLS", path := tmp_path / folder / f"w.{ending.lower()}"))
    theirs = geopandas.read_file(path)
    assert (theirs.crs.to_epsg(), theirs.get_coordinates().to_numpy().tolist()) == (32616, PLACES)


@pytest.mark.parametrize("ending", ["gpkg", "shp", "fgb"])
@pytest.mark.parametrize("count", [0, 2])
def test_fields_with_no_values_keep_their_types(tmp_path, ending, count):
    kinds = {"n": int, "v": float, "t": str, "d": date}
    table = Table([Column(name, "", kind) for name, kind in kinds.items()], [[None] * 4] * count)
    layer = Layer.of_table(table, shapely.points(np.ones((count, 2))), 32616, "Point")
    layer.write(tmp_path / f"e.{ending}")
    about = pyogrio.read_info(tmp_path / f"e.{ending}")
    assert [np.dtype(each).kind for each in about["dtypes"]] == ["i", "f", "O", "M"]
    assert about["geometry_type"] == "Point"
    assert [each.kind for each in layer.to_dataframe().dtypes] == ["i", "f", "O", "M"]


def test_tables_keep_the_places_and_hold_no_formula(tmp_path):
    layer = Layer.of_points(PLACES[:2], 32616, name=["=1+1", "@A1"], value=[-2.5, None])
    layer.write(tmp_path / "w.csv")
    assert list(csv.reader((tmp_path / "w.csv").read_text().splitlines())) == [
        ["name", "value", "x", "y"],
        ["'=1+1", "-2.5", "612600.25", "4455750.5"],
        ["'@A1", "", "612900", "4455600"],
    ]
    layer.write(tmp_path / "w.xlsx")
    cell = openpyxl.load_workbook(tmp_path / "w.xlsx").active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    Layer([shapely.box(0, 0, 1 / 3, 1)]).write(tmp_path / "p.csv")
    assert read_layer(tmp_path / "p.csv").geometries[0].area == pytest.approx(1 / 3, rel=1e-14)


@settings(max_examples=15)
@given(
    st.lists(
        st.tuples(
            st.none() | st.integers(-(2**62), 2**62),
            st.none() | st.floats(allow_nan=False, allow_infinity=False),
            st.none() | st.text(st.characters(min_codepoint=1, codec="utf-8")),
            st.none() | st.dates(date(1900, 1, 1), date(2200, 1, 1)),
        ),
        min_size=1,
        max_size=4,
    )
)
@example(rows=[(None,) * 4, (2**53 + 1, 0.0, "", None)])
def test_any_values_come_back_from_a_geopackage(tmp_path_factory, rows):
    layer = Layer([None] * len(rows), [dict(zip("nvtd", row)) for row in rows])
    layer.write(path := tmp_path_factory.mktemp("any") / "t.gpkg")
    assert read_layer(path).rows == layer.rows


def test_what_a_shapefile_shortens_is_told(tmp_path, caplog):
    wells().write(tmp_path / "fits.shp")
    assert not caplog.messages
    fields = {"concentration": [1], "note": ["µ" * 130], "tiny": [1e-17], "n": [2]}
    Layer.of_points(PLACES[:1], 32616, **fields).write(tmp_path / "w.shp")
    assert "values of: concentration, note, tiny. A GeoPackage" in caplog.text


def test_one_table_of_a_geopackage_is_replaced_and_the_others_stay(tmp_path):
    path = tmp_path / "site.gpkg"
    frame().to_file(path, layer="survey")
    frame().iloc[:1].to_file(path, layer="New")
    wells().write(f"{path}|layername=new")
    assert sorted(pyogrio.list_layers(path)[:, 0]) == ["New", "survey"]
    for name in ("survey", "new"):
        assert_wells(features("WELLS", f"{path}|layername={name}"))


def test_a_write_that_fails_leaves_every_file_as_it_was(tmp_path):
    wells().write(tmp_path / "open.gpkg")
    for name in ("notes.gpkg", "old.shp", "old.kml"):
        (tmp_path / name).write_text("not a database")
    mixed = Layer([shapely.Point(0, 0), shapely.box(0, 0, 1, 1)])
    with closing(sqlite3.connect(tmp_path / "open.gpkg")) as other:
        other.executescript("PRAGMA journal_mode=WAL; CREATE TABLE notes(text)")
        before = set(contents(tmp_path)), (tmp_path / "open.gpkg").read_bytes()
        for name, words in {
            "open.gpkg|layername=new": "is open in QGIS or in another program",
            "notes.gpkg|layername=new": "cannot be opened as a database",
            "old.shp": "could not be written",
            "old.kml": "has no CRS",
            "old.shp|layername=new": "is not a file",
            "map.png": "no format for a layer",
            "sent.zip": r"no format for a layer; try \.gpkg, \.shp",
            "nowhere/new.gpkg": "does not exist",
        }.items():
            with pytest.raises(InputError, match=words):
                mixed.write(tmp_path / name)
        assert (set(contents(tmp_path)), (tmp_path / "open.gpkg").read_bytes()) == before
    assert {(tmp_path / at).read_text() for at in ("notes.gpkg", "old.shp")} == {"not a database"}


@pytest.mark.parametrize("ending", ["geojson", "gpkg", "shp"])
@pytest.mark.parametrize("given", ["+proj=tmerc +lon_0=-85.5 +ellps=GRS80", None, 2966, 4326])
def test_a_crs_with_no_code_or_none_at_all_comes_back(tmp_path, ending, given):
    Layer([shapely.box(0, 0, 9, 8)], crs=given).write(tmp_path / f"a.{ending}")
    found, wanted = crs.find(read_layer(tmp_path / f"a.{ending}").crs), crs.find(given)
    assert (found and found.code) == (wanted and wanted.code)
    if wanted:
        place = np.array([[9.0, 8.0]])
        np.testing.assert_allclose(crs.transform(place, found, wanted), place, atol=1e-6)


def test_rfc_7946_is_in_degrees_and_names_no_crs(tmp_path):
    Layer.of_points([(500_000, 0)], 32616).write(tmp_path / "a.geojson", rfc7946=True)
    content = json.loads((tmp_path / "a.geojson").read_text())
    assert "crs" not in content
    assert content["features"][0]["geometry"]["coordinates"] == pytest.approx([-87, 0])


def test_lengths_on_the_ground_and_units():
    utm, degrees = crs.find(32616), crs.find("OGC:CRS84")
    starts, ends = np.array([[5e5, 4e6], [1e30, 0]]), np.array([[5e5, 4e6 + 999.6], [0, 0]])
    np.testing.assert_allclose(crs.measure(utm, starts, ends), [1000, np.nan], rtol=1e-6)
    assert not np.isfinite(crs.transform(np.array([[0.0, 99]]), degrees, utm)).any()
    assert (crs.find(2966).unit, crs.find(2966).metres) == ("ft", pytest.approx(1200 / 3937))
    assert crs.find("+proj=utm +zone=16 +datum=WGS84") == utm
    assert crs.find("+proj=utm +zone=16 +ellps=clrk66").code == ""
    assert crs.find("EPSG:0") is crs.find("EPSG:5703") is None


def test_a_union_repairs_what_is_invalid():
    square, bow = (
        [(0, 0), (4, 0), (4, 4), (0, 4), (0, 0)],
        [(8, 0), (12, 4), (12, 0), (8, 4), (8, 0)],
    )
    area, repaired = union([[np.array(ring, float)] for ring in (square, bow, [(0, 0), (1, 1)])])
    assert (area.size, repaired) == (24, [1, 2])
    assert area.contains(np.array([[4.0, 2], [10, 3]])).tolist() == [True, False]
    assert (union([])[0].size, union([])[0].rings()) == (0, [])
