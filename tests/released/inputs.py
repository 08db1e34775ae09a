"""The files that the cases read: the example site, and its layers as users might have them."""

import csv
import json
import struct

import numpy as np
from osgeo import gdal
from released.cases import ENSEMBLE_RUN, INTERRUPTED

SITE = {
    "OUTPUT": "boundary.geojson",
    "CONCENTRATION": "plume.tif",
    "EXISTING_WELLS": "wells.geojson",
    "EXCLUSIONS": "buildings.geojson",
    "SUPPLY_WELLS": "supply.geojson",
    "CANDIDATES": "pads.geojson",
    "SURVEY": "survey.geojson",
    "SOURCES": "source.geojson",
    "TEST_PLOT": "plot.geojson",
    "INJECTION": "injection.geojson",
    "EXTRACTION": "extraction.geojson",
    "LAB_RESULTS": "lab.csv",
    "SURVEY_RESULTS": "survey-lab.csv",
    "SAMPLES": "samples.gpkg",
    "STANDARDS": "standards.csv",
    "HISTORY": "history.csv",
    "HISTORY_WELLS": "history_wells.gpkg",
}
SOUTH_WEST = np.array([612_000.0, 4_455_000.0])


def make(folder, run):
    """Fill a folder. `run(id, parameters, cancel_at)` runs an algorithm of the tree at hand."""

    def make_with(algorithm, parameters, cancel_at=None, **outputs):
        paths = {name: str(folder / file) for name, file in outputs.items()}
        run(algorithm, {**parameters, **paths}, cancel_at)

    make_with("examplesite", {}, **SITE)
    _layers(folder)
    _tables(folder)
    _steps_of_a_review(folder)
    _rasters(folder)
    _model_output(folder)
    make_with("fitvariogram", {"INPUT": "survey.geojson"}, OUTPUT="variogram.geojson")
    lab = {"INPUT": "lab.csv", "WELLS": "wells.geojson", "ANALYTE": "1,4-dioxane"}
    make_with("importresults", lab, OUTPUT="latest.geojson", SAMPLES="samples.geojson")
    make_with("simulateensemble", ENSEMBLE_RUN, OUTPUT="ensemble.nc")
    (folder / "interrupted").mkdir()
    make_with("simulateensemble", INTERRUPTED, 30, OUTPUT="interrupted/OUTPUT.nc")


def _write(path, geometries, **fields):
    features = [
        {"type": "Feature", "geometry": shape, "properties": {k: v[at] for k, v in fields.items()}}
        for at, shape in enumerate(geometries)
    ]
    crs = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::32616"}}
    path.write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": features}))


def _shape(kind, metres):
    return {"type": kind, "coordinates": (np.array(metres) + SOUTH_WEST).tolist()}


def _box(west, south, east, north):
    corners = [(west, south), (east, south), (east, north), (west, north), (west, south)]
    return _shape("Polygon", [corners])


def _read(path):
    features = json.loads(path.read_text(encoding="utf-8"))["features"]
    return [each["geometry"] for each in features], [each["properties"] for each in features]


def _layers(folder):
    def write(stem, geometries, **fields):
        _write(folder / f"{stem}.geojson", geometries, **fields)

    (boundary,), _ = _read(folder / "boundary.geojson")
    rings = boundary["coordinates"][0] if "Multi" in boundary["type"] else boundary["coordinates"]
    holed = [rings[0], _box(880, 600, 1030, 715)["coordinates"][0]]
    parts = {"type": "MultiPolygon", "coordinates": [holed, _box(80, 80, 250, 250)["coordinates"]]}
    bow_tie = _shape("Polygon", [[(300, 50), (500, 200), (500, 50), (300, 200), (300, 50)]])
    write("invalid", [parts, bow_tie, None], name=["holed", "bow tie", "nothing"])
    write("empty", [])
    write("far", [_box(90_000, 0, 91_000, 900)], name=["elsewhere"])
    write("target", [_box(900, 300, 1500, 800)], name=["village"])
    write("fence", [_shape("LineString", [(900, 0), (950, 1200)])], name=["east"])
    write("several", [_shape("MultiPoint", [(425, 880), (700, 830), (900, 600)]), None], id=[1, 2])
    rivers = [_shape("LineString", [(x, 0), (x, 1200)]) for x in (260, 1600)]
    write("rivers", rivers, stage=[110.0, 100.0])
    leaks = [_shape("Point", (400, 850)), _shape("Point", (520, 700))]
    write("leaks", leaks, c=[300.0, None], load=[None, 40.0], on=[0, 300], off=[2500, None])
    pumps = [_shape("Point", (1200, 500)), _shape("Point", (700, 950))]
    write("pumps", pumps, q=[-60.0, 20.0], on=[500, 0], off=[3000, 2000], c=[0.0, 15.0])
    write("sets", [None, None], name=["tight", "open"], T=[20.0, 45.0], porosity=[0.4, None])
    spots = [_shape("Point", (x, y)) for x in (1001, 1002, 1003) for y in (399, 400, 401)]
    write("spots", spots, drilling=list(range(6, 15)), analysis=[1.0, 2.0, 1.5] * 3)

    places, rows = _read(folder / "survey.geojson")
    values, names = ([row[field] for row in rows] for field in ("value", "name"))
    east = np.array([place["coordinates"][0] for place in places]) - SOUTH_WEST[0]
    write(
        "renamed",
        places + places[20:22],
        label=[*names, "again", "coded"],
        dioxane=[*values, 2 * values[20], -9999.0],
        found=["yes" if value >= 2 else "no" for value in values] + ["yes"] * 2,
        rl=[2.0] * 56,
        sampled=["2024-11-15"] * 56,
        keep=[int(at % 9 == 0) for at in range(56)],
    )
    k = np.exp(2.3 + 0.7 * np.sin(east / 170) + 0.3 * np.cos(np.arange(54.0)))
    write("aquifer", places, slug=k.round(2).tolist(), level=(110 - 0.007 * east).tolist())
    for name, source, crs in [
        ("boundary-degrees.geojson", "boundary", "EPSG:4326"),
        ("boundary-feet.geojson", "boundary", "EPSG:2966"),
        ("boundary-feet.shp", "boundary", "EPSG:2966"),
        ("wells-mercator.geojson", "wells", "EPSG:3857"),
        ("buildings-degrees.geojson", "buildings", "EPSG:4326"),
        ("survey-degrees.geojson", "survey", "EPSG:4326"),
        ("survey-mercator.gpkg", "survey", "EPSG:3857"),
        ("source-degrees.geojson", "source", "EPSG:4326"),
    ]:
        gdal.VectorTranslate(str(folder / name), str(folder / f"{source}.geojson"), dstSRS=crs)
    gdal.VectorTranslate(str(folder / "boundary-plain.shp"), str(folder / "boundary.geojson"))
    (folder / "boundary-plain.prj").unlink()
    (folder / "broken.geojson").write_text('{"type": "FeatureColl')


def _tables(folder):
    def write(name, rows, encoding="utf-8", delimiter=","):
        with (folder / name).open("w", newline="", encoding=encoding) as file:
            csv.writer(file, delimiter=delimiter).writerows(rows)

    for name, heading in (("wells", ("Well", "Ost", "Nord")), ("survey", ("name", "x", "y"))):
        places, rows = _read(folder / f"{name}.geojson")
        table = [
            (row["name"], *map(int, place["coordinates"]), row.get("value", 1), row.get("time", 1))
            for row, place in zip(rows, places)
        ]
        write(f"{name}-xy.csv", [(*heading, "value", "time"), *table])
    with (folder / "lab.csv").open(encoding="utf-8") as file:
        _, *results = csv.reader(file)
    odd = [("Bod", "Látka", "Kdy", "Kolik", "Míra", "Znak", "Mez", "Druh")]
    plain = [("Well", "Date", "Analyte", "Result")]
    for at, (well, day, analyte, value, unit) in enumerate(results):
        year, month, _ = day.split("-")
        amount, flag = value.lstrip("<").replace(".", ","), "U" * value.startswith("<")
        kind = "blank" if at % 11 == 0 else "GW"
        odd.append((well, analyte, f"03/{month}/{year}", amount, unit, flag, "2", kind))
        if analyte != "Chloride":
            plain.append((well, f"03/{month}/{year}", analyte, "ND" if flag else value))
    write("lab-odd.csv", odd, "cp1250", ";")
    faults = [
        ("MW-99", "03/02/2024", "1,4-Dioxane", "4"),
        ("MW-2", "03/12/2024", "1,4-Dioxane", "?"),
    ]
    write("lab-bare.csv", plain + faults, "cp1250", ";")
    book = str(folder / "lab.xlsx")
    gdal.VectorTranslate(book, str(folder / "survey-lab.csv"), format="XLSX", layerName="Survey")
    gdal.VectorTranslate(book, str(folder / "lab.csv"), accessMode="update", layerName="Wells")


def _steps_of_a_review(folder):
    places = [{"type": "Point", "coordinates": (SOUTH_WEST + at).tolist()} for at in (300, 600)]
    wells = {"well": ["A", "B"], "aquifer": ["", ""], "analyte": ["TCE"] * 2, "role": ["", ""]}
    rates = {"present": [3, 3], "before": [4, 4], "interval": [3, 12], "basis": ["trend"] * 2}
    _write(folder / "intervals.geojson", places, **wells, **rates, reason=["Rising.", "Clean."])
    trends = dict.fromkeys(("trend", "recent"), ("Increasing", "Stable"))
    last = {"last_value": [9.0, 1.0], "detected": [1, 1], "last_date": ["2024-04-01"] * 2}
    levels = {"unit": ["µg/L"] * 2, "standard": [5, 5], "priority": [1, 2]}
    _write(folder / "trends.geojson", places, **wells, **trends, **last, **levels)


def _rasters(folder):
    plume = gdal.Open(str(folder / "plume.tif"))
    values, place = plume.ReadAsArray(), plume.GetGeoTransform()
    rows, columns = np.indices(values.shape)

    def write(name, bands, transform=place, crs=True, labels=()):
        path = str(folder / name)
        made = gdal.GetDriverByName("GTiff").Create(path, 72, 48, len(bands), gdal.GDT_Float32)
        made.SetGeoTransform(transform)
        if crs:
            made.SetProjection(plume.GetProjection())
        for at, band in enumerate(bands, start=1):
            made.GetRasterBand(at).WriteArray(band)
        for at, label in enumerate(labels, start=1):
            made.GetRasterBand(at).SetDescription(label)

    write("k.tif", [5 + columns / 9 + rows / 7])
    write("heads.tif", [110 - 0.17 * columns - 0.06 * rows])
    write("costs.tif", [4000 + 60 * columns])
    write("plain.tif", [values], crs=False)
    write("turned.tif", [values], (place[0], 25, 4, place[3], 3, -27))
    write("times.tif", [values / 3, values], labels=["100 days", "200 days"])
    coded = values.copy()
    coded[15, 20:24] = 1e30, -9999, -888, np.nan
    write("coded.tif", [values * 0, coded])
    write("part.tif", [np.where(columns < 30, values, np.nan)])
    (folder / "runs").mkdir()
    for run in range(4):
        write(f"runs/run{run}.tif", [np.roll(values, run, 0) * at for at in (0.5, 1 + run / 5)])
    for name, crs in {"degrees": "EPSG:4326", "feet": "EPSG:2966"}.items():
        gdal.Warp(str(folder / f"plume-{name}.tif"), plume, dstSRS=crs, dstNodata=-1)


def _model_output(folder):
    """MT3DMS files of 2 times and 2 layers, on 12 rows and 18 columns of unequal width."""
    values = gdal.Open(str(folder / "plume.tif")).ReadAsArray()[::4, ::4]
    for run in range(3):
        data = b""
        for step, layer in np.ndindex(2, 2):
            cells = np.roll(values, run + layer, 0) * (step + 1) / (layer + 1)
            cells[0, :2] = 1e30, 555
            label = b"CONCENTRATION   "
            data += struct.pack("<3if16s3i", 7, step + 1, 1, 5 * step + 5, label, 18, 12, layer + 1)
            data += cells.astype("<f4").tobytes()
        (folder / f"models/run{run}").mkdir(parents=True)
        (folder / f"models/run{run}/MT3D001.UCN").write_bytes(data)
    (folder / "model.ucn").write_bytes(data)
    (folder / "cut.ucn").write_bytes(data[:-100])
    (folder / "model.cnf").write_text("2 12 18\n6*50 12*100\n12*100\n216*0\n432*5\n-1 -2\n")
