"""Run in the installed package, beside the example site: bad input, and writes that fail."""

import json
from pathlib import Path

import numpy as np
import shapely

import gwnet


def refused(words, function, *arguments, **more):
    try:
        function(*arguments, **more)
    except gwnet.InputError as error:
        assert words in str(error), str(error)
    else:
        raise AssertionError(f"not refused: {words}")


def augment(**changes):
    usual = {"domain": "boundary.geojson", "concentration": "plume.tif"}
    return gwnet.augment_network(**{**usual, "new_wells": 1, "cover_distance": 99, **changes})


Path("cut.geojson").write_bytes(Path("boundary.geojson").read_bytes()[:200])
Path("cut.tif").write_bytes(Path("plume.tif").read_bytes()[:1500])
Path("list.geojson").write_text("[1, 2]")
Path("book.xlsx").write_bytes(b"PK\x03\x04" + bytes(40))
Path("four.nc").write_bytes(b"\x89HDF" + bytes(40))
boundary = json.loads(Path("boundary.geojson").read_text())
Path("link.geojson").write_text(json.dumps({**boundary, "crs": {"type": "link", "properties": {}}}))
far = gwnet.Layer([shapely.box(0, 0, 90, 90)], crs=32616)
continent = gwnet.Raster(np.ones((40, 40)), (-100, 1, 0, 60, 0, -1), 4326)
lower_48 = gwnet.Layer([shapely.box(-100, 20, -60, 60)], crs=4326)

for words, changes in {
    "domain: missing.geojson cannot be opened": {"domain": "missing.geojson"},
    "domain: cut.geojson cannot be read as GeoJSON": {"domain": "cut.geojson"},
    "domain: list.geojson cannot be read as GeoJSON": {"domain": "list.geojson"},
    "domain: The “crs” member": {"domain": "link.geojson"},
    "domain: “wells.geojson” holds no polygons": {"domain": "wells.geojson"},
    "domain: The layer has no polygon": {"domain": gwnet.Layer([])},
    "domain: An object of the type int cannot be used. Give the path": {"domain": 7},
    "domain: This is required": {"domain": None},
    "Reproject the layers": {"domain": lower_48, "concentration": continent},
    "does not overlap the domain": {"domain": far},
    "concentration: The raster cannot be read (cut.tif": {"concentration": "cut.tif"},
    "concentration: wells.geojson cannot be read": {"concentration": "wells.geojson"},
    "existing_wells: The layer (x 5": {"existing_wells": gwnet.Layer.of_points([(5, 5)], 32616)},
    "new_wells: “2.5” cannot be used": {"new_wells": 2.5},
    "new_wells: “three” cannot be used": {"new_wells": "three"},
    "band: “plume.tif” has no band 0": {"band": 0},
    "seed: “-1” cannot be used": {"seed": -1},
    "background: “nan” cannot be used": {"background": float("nan")},
    "gap: “200” cannot be used": {"gap": 200},
    "Choose one of: built_in, pulp": {"solver": "cbc"},
    "budget: A budget needs costs": {"budget": 5},
    "no field “price”": {"candidates": "pads.geojson", "cost_field": "price"},
    "cost_field: Feature 0 has the cost “PAD-1”": {
        "candidates": "pads.geojson",
        "cost_field": "name",
    },
}.items():
    refused(words, augment, **changes)
refused("is not a CRS", gwnet.Layer, [], crs="EPSG:0")
refused("one shapely geometry", gwnet.Layer, ["POINT (1 2)"])
refused("six numbers", gwnet.Raster, [1, 2], (0, 1, 0, 0, 0, -1))
refused("input: book.xlsx cannot be read as a workbook", gwnet.import_results, "book.xlsx")
refused("ensemble: “four.nc” is cut short", gwnet.spacetime_design, "four.nc", samples=1)
refused("start_date: “May”", gwnet.spacetime_design, "four.nc", start_date="May")
site = ("boundary.geojson", "source.geojson")
refused("flow_azimuth: A gradient needs", gwnet.simulate_plume, *site, gradient=0.01)
refused("output: The folder", gwnet.simulate_ensemble, *site, "nowhere/ensemble.nc")
refused("is the input SOURCES", gwnet.simulate_ensemble, *site, "source.geojson")

# A write that fails part of the way leaves every file as it was.
result = augment()
Path("old.geojson").write_text("old")
before = {path: path.read_bytes() for path in Path().iterdir()}
refused("“.png” is no raster format", result.write, output="old.geojson", coverage="map.png")
refused("is the input CONCENTRATION", result.write, output="old.geojson", coverage="plume.tif")
refused("two outputs", result.write, output="old.geojson", steps="old.geojson")
refused("There is no “wells”", result.write, wells="old.geojson")
assert {path: path.read_bytes() for path in Path().iterdir()} == before

# What is written reads back, with a CRS that has no code, or with none.
for crs in ("+proj=tmerc +lon_0=-85.5 +ellps=GRS80", None):
    layer = gwnet.Layer([shapely.box(0, 0, 9, 9), None], [{"µ": 1.5}, {"µ": np.nan}], crs, [4, 2])
    layer.write("back.geojson")
    back = gwnet.read_geojson("back.geojson")
    assert (back.crs, back.ids, back.values("µ")) == (layer.crs, [4, 2], [1.5, None])
    assert back.geometries == layer.geometries
    Path("back.tif.aux.xml").write_text("stale")
    gwnet.Raster([[1.5, np.nan], [1e30, 0]], (5, 2, 1, 9, 1, -3), crs, ["µg/L"]).write("back.tif")
    assert not Path("back.tif.aux.xml").exists()
    back = gwnet.read_geotiff("back.tif")
    np.testing.assert_array_equal(back.values, [[[1.5, np.nan], [np.nan, 0]]])
    assert (back.transform, back.labels) == ((5, 2, 1, 9, 1, -3), ["µg/L"])
    assert (back.crs is None) == (crs is None)
print("done")
