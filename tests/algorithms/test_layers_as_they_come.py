"""The same site, handed over in every form, gives the same answer."""

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsRasterLayer,
    QgsRasterRange,
)
from scipy.spatial.distance import cdist

import truth
from gis_tools import (
    NORTH,
    NORTH_UP,
    UTM,
    WEST,
    box,
    layer,
    moved,
    points,
    read_raster,
    ring,
    run,
    save,
    write_raster,
)

PLUME = truth.plume((12, 20)).astype(np.float32).astype(float)
NODES = truth.centres(NORTH_UP, PLUME.shape)
WHOLE = ring(WEST, NORTH - 120, WEST + 200, NORTH)


def augment(parameters, **more):
    return run("augmentnetwork", parameters, **more)


@pytest.fixture
def expected():
    matrix = truth.covers(NODES, NODES, 25)
    return pytest.approx(
        PLUME.ravel()[matrix[truth.by_highs(matrix, PLUME.ravel(), 3)].any(axis=0)].sum()
    )


@pytest.mark.parametrize(
    ("kind", "shapes"),
    [
        (
            "Polygon",
            [
                f"POLYGON({ring(WEST, NORTH - 120, WEST + 130, NORTH)})",
                f"POLYGON({ring(WEST + 70, NORTH - 120, WEST + 200, NORTH)})",
            ],
        ),
        (
            "MultiPolygon",
            [f"MULTIPOLYGON(({WHOLE}), ({ring(WEST + 9000, NORTH, WEST + 9100, NORTH + 50)}))"],
        ),
        ("PolygonZM", [f"POLYGON ZM({WHOLE.replace(',', ' 5 6,').replace(')', ' 5 6)')})"]),
        (
            "CurvePolygon",
            [
                f"CURVEPOLYGON(CIRCULARSTRING({WEST - 200} {NORTH}, {WEST + 400} {NORTH}, {WEST - 200} {NORTH}))"
            ],
        ),
    ],
    ids=["overlapping", "multipart", "zm", "curved"],
)
def test_any_kind_of_polygon(site, expected, kind, shapes):
    result = augment(site, DOMAIN=layer(kind, shapes))
    assert (result["OBJECTIVE"], result["TOTAL_WEIGHT"]) == (expected, pytest.approx(PLUME.sum()))


def test_a_hole_is_outside_the_domain(site):
    holed = layer(
        "Polygon", [f"POLYGON({WHOLE}, {ring(WEST + 22, NORTH - 78, WEST + 58, NORTH - 42)})"]
    )
    result = augment(site, DOMAIN=holed, COVERAGE="TEMPORARY_OUTPUT", REPORT="TEMPORARY_OUTPUT")
    hole = np.zeros(PLUME.shape, dtype=bool)
    hole[4:8, 2:6] = True
    np.testing.assert_array_equal(read_raster(result["COVERAGE"])[0] == 255, hole)
    assert result["TOTAL_WEIGHT"] == pytest.approx(PLUME[~hole].sum())


def test_a_bow_tie_is_repaired_and_an_empty_feature_is_named(site):
    tie = f"POLYGON(({WEST} {NORTH}, {WEST + 200} {NORTH - 120}, {WEST + 200} {NORTH}, {WEST} {NORTH - 120}, {WEST} {NORTH}))"
    result = augment(site, DOMAIN=layer("Polygon", [tie, None]))
    east, north = np.abs(NODES - [WEST + 100, NORTH - 60]).T
    assert (
        PLUME.ravel()[north < 0.6 * east].sum() - 1e-6
        <= result["TOTAL_WEIGHT"]
        <= PLUME.ravel()[north <= 0.6 * east].sum() + 1e-6
    )
    assert "repaired (features 1)" in result.warnings
    assert "left out: 2" in result.warnings


@pytest.mark.qgis_only
def test_a_selection_of_multipoints_in_another_crs(site):
    kept = NODES[[123, 131]] + 2.5
    (x1, y1), (x2, y2), (x3, y3) = moved([*kept, NODES[137]], UTM, "EPSG:4326").tolist()
    wells = layer(
        "MultiPointZ",
        [f"MULTIPOINT Z(({x1} {y1} 3), ({x2} {y2} 3))", f"MULTIPOINT Z(({x3} {y3} 0))"],
        "EPSG:4326",
    )
    QgsProject.instance().addMapLayer(wells)
    wells.selectByIds([1])
    result = augment(site, EXISTING_WELLS=QgsProcessingFeatureSourceDefinition(wells.id(), True))
    assert result["EXISTING_OBJECTIVE"] == pytest.approx(
        PLUME.ravel()[truth.covers(kept, NODES, 25).any(axis=0)].sum()
    )


@pytest.mark.parametrize(
    "transform",
    [(WEST, 8, 6, NORTH, 6, -8), (WEST, 10, 0, NORTH, 0, 10), (WEST, 0, 10, NORTH, 10, 0)],
    ids=["rotated", "south-up", "transposed"],
)
def test_a_turned_raster_keeps_its_cells(site, expected, tmp_path, transform):
    raster = write_raster(tmp_path / "turned.tif", PLUME, transform)
    domain = box(WEST - 500, NORTH - 500, WEST + 500, NORTH + 500)
    result = augment(
        site,
        CONCENTRATION=raster,
        DOMAIN=domain,
        COVERAGE="TEMPORARY_OUTPUT",
        REPORT="TEMPORARY_OUTPUT",
    )
    assert result["OBJECTIVE"] == expected
    assert cdist(result.points(), truth.centres(transform, PLUME.shape)).min(axis=1).max() < 1e-6
    assert read_raster(result["COVERAGE"])[1] == pytest.approx(transform)


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857"])
def test_degrees_and_web_mercator_are_measured_in_metres(site, tmp_path, crs):
    (west, north), (east, south) = moved([[WEST, NORTH], [WEST + 200, NORTH - 120]], UTM, crs)
    transform = (west, (east - west) / 20, 0, north, 0, (south - north) / 12)
    result = augment(
        site,
        CONCENTRATION=write_raster(tmp_path / "far.tif", PLUME, transform, crs),
        REPORT="TEMPORARY_OUTPUT",
    )
    assert result["OBJECTIVE"] == pytest.approx(augment(site)["OBJECTIVE"])
    assert (
        cdist(moved(result.points(), result.layer().crs().authid(), UTM), NODES).min(axis=1).max()
        < 0.01
    )
    assert "local metres" in result.log.lines[0]


def test_feet_stay_feet(site, expected, tmp_path):
    feet, corner = "EPSG:2246", (1_500_000, 200_000)
    raster = write_raster(tmp_path / "feet.tif", PLUME, (corner[0], 10, 0, corner[1], 0, -10), feet)
    result = augment(
        site,
        CONCENTRATION=raster,
        DOMAIN=box(corner[0], corner[1] - 120, corner[0] + 200, corner[1], feet),
    )
    assert result["OBJECTIVE"] == expected
    assert "(ft" in result.log.lines[0]


@pytest.mark.parametrize("transform", [(0, 10, 0, 120, 0, -10), None], ids=["placed", "bare"])
def test_no_crs_at_all_is_plain_coordinates(expected, tmp_path, transform):
    raster = write_raster(tmp_path / "plain.tif", PLUME, transform, None)
    site = {"CONCENTRATION": raster, "DOMAIN": box(-1, -200, 300, 200, ""), "NEW_WELLS": 3}
    result = augment(site, COVER_DISTANCE=25 if transform else 2.5, REPORT="TEMPORARY_OUTPUT")
    assert result["OBJECTIVE"] == expected
    assert "CRS" not in result.warnings
    assert QgsRasterLayer(raster).extent().contains(result.layer().extent())


def test_geojson_without_a_crs_is_not_taken_for_degrees(site, expected, tmp_path):
    result = augment(
        site, DOMAIN=save(box(WEST, NORTH - 120, WEST + 200, NORTH, ""), tmp_path / "site.geojson")
    )
    assert result["OBJECTIVE"] == expected
    assert "no usable CRS" in result.warnings


@pytest.mark.qgis_only
def test_a_crs_set_on_the_layer_overrides_the_file(site, expected, tmp_path):
    raster = QgsRasterLayer(write_raster(tmp_path / "wrong.tif", PLUME, crs="EPSG:32610"))
    raster.setCrs(QgsCoordinateReferenceSystem(UTM))
    assert augment(site, CONCENTRATION=raster)["OBJECTIVE"] == expected


@pytest.mark.qgis_only
def test_nodata_nan_and_sentinels_are_not_nodes(site, tmp_path):
    values = PLUME.copy()
    values[6, :6] = 77, np.nan, 1e30, -1e30, np.inf, 123
    raster = QgsRasterLayer(write_raster(tmp_path / "holes.tif", [PLUME, values], nodata=77))
    raster.dataProvider().setUserNoDataValue(2, [QgsRasterRange(123, 123)])
    result = augment(site, CONCENTRATION=raster, BAND=2, COVERAGE="TEMPORARY_OUTPUT")
    assert result["TOTAL_WEIGHT"] == pytest.approx(PLUME.sum() - PLUME[6, :6].sum())
    assert (read_raster(result["COVERAGE"])[0] == 255).sum() == 6
    assert "3 cell(s)" in result.warnings
    assert "1e+30" in result.warnings


def test_packed_integers_are_scaled(site, tmp_path):
    path = write_raster(tmp_path / "packed.tif", PLUME.round(), kind=gdal.GDT_UInt16)
    dataset = gdal.Open(path, gdal.GA_Update)
    dataset.GetRasterBand(1).SetScale(0.5)
    del dataset
    assert augment(site, CONCENTRATION=path)["TOTAL_WEIGHT"] == PLUME.round().sum() / 2


@pytest.mark.qgis_only
def test_a_raster_that_is_not_a_file(site, expected):
    source = QgsRasterLayer(site["CONCENTRATION"])
    extent = f"{WEST},{NORTH - 120},{WEST + 200},{NORTH}"
    address = f"?crs={UTM}&extent={extent}&width=20&height=12&formula=%22a@1%22&a:uri={source.source()}&a:provider=gdal"
    assert (
        augment(site, CONCENTRATION=QgsRasterLayer(address, "virtual", "virtualraster"))[
            "OBJECTIVE"
        ]
        == expected
    )


def test_candidates_that_cannot_be_drilled_are_named(site):
    candidates = points([*NODES[[122, 126, 130, 134]], [WEST - 5, NORTH]])
    result = augment(site, CANDIDATES=candidates, EXCLUSIONS=box(*NODES[122] - 3, *NODES[122] + 3))
    assert sorted(result.column("candidate")) == [2, 3, 4]
    assert "outside the domain were left out: features 5" in result.warnings
    assert "in the exclusions were left out: features 1" in result.warnings
