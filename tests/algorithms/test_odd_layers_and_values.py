"""Fields, surfaces and empty values as QGIS hands them over, and layers of many polygons."""

import gc
import weakref

import numpy as np
import pytest
from osgeo import gdal, ogr
from qgis.core import NULL, QgsFeature, QgsGeometry, QgsVectorLayer
from qgis.PyQt.QtCore import QDate

from gis_tools import NORTH, UTM, WEST, layer, points, ring, run
from gwnet.gwnet_plugin.hosts.qgis import areas

pytestmark = pytest.mark.qgis_only
PLACES = [(WEST + east, NORTH - 60) for east in (30, 70, 110)]


@pytest.mark.parametrize(
    ("alias", "asked", "cost"), [("Drill cost", "drill COST", 3), ("PRICE", "PRICE", 15)]
)
def test_a_field_is_found_by_its_name_and_then_by_its_alias_in_any_case(site, alias, asked, cost):
    candidates = points(PLACES, c=[1.0] * 3, price=[5.0] * 3)
    candidates.setFieldAlias(0, alias)
    result = run("augmentnetwork", site, CANDIDATES=candidates, COST_FIELD=asked)
    assert result["TOTAL_COST"] == cost


def test_a_mistyped_year_is_read_as_it_stands(site):
    wells = QgsVectorLayer(f"Point?crs={UTM}&field=drilled:date", "wells", "memory")
    for (x, y), day in zip(PLACES, (QDate(20201, 1, 2), QDate(2020, 1, 2))):
        feature = QgsFeature(wells.fields())
        feature.setAttributes([day])
        feature.setGeometry(QgsGeometry.fromWkt(f"POINT({x} {y})"))
        wells.dataProvider().addFeature(feature)
    result = run("evaluatenetwork", site, WELLS=wells, WELL_FIELD="drilled")
    assert sorted(result.column("name")) == ["2020-01-02", "20201-01-02"]


def test_null_is_a_value_that_is_not_set(site):
    names = ("COVER_DISTANCE", "BUDGET", "BAND", "NAME_PREFIX", "COST_FIELD", "EXCLUSIONS")
    unset = run("augmentnetwork", site, COVER_DISTANCE=None)
    result = run("augmentnetwork", site, **dict.fromkeys(names, NULL))
    assert result["OBJECTIVE"] == unset["OBJECTIVE"]
    assert result.column("name") == ["NW-01", "NW-02", "NW-03"]


@pytest.mark.parametrize("kind", ["TIN", "PolyhedralSurface"])
def test_a_surface_of_triangles_is_the_area_that_they_cover(site, tmp_path, kind):
    diagonal, start = f"{WEST} {NORTH}, {WEST + 200} {NORTH - 120}", f"{WEST} {NORTH}"
    corners = (f"{WEST + 200} {NORTH}", f"{WEST} {NORTH - 120}")
    faces = ", ".join(f"(({diagonal}, {corner}, {start}))" for corner in corners)
    path = str(tmp_path / "surface.gpkg")
    dataset = gdal.GetDriverByName("GPKG").Create(path, 0, 0, 0, gdal.GDT_Unknown)
    table = dataset.CreateLayer("surface", geom_type=getattr(ogr, f"wkb{kind}"))
    feature = ogr.Feature(table.GetLayerDefn())
    feature.SetGeometry(ogr.CreateGeometryFromWkt(f"{kind}({faces})"))
    table.CreateFeature(feature)
    del table, dataset
    whole = run("augmentnetwork", site)["TOTAL_WEIGHT"]
    assert run("augmentnetwork", site, DOMAIN=path)["TOTAL_WEIGHT"] == whole


def test_a_run_keeps_no_hold_on_its_context(site):
    """A context that waits for the collector keeps files open, and may die in another thread."""
    gc.disable()
    try:
        context = weakref.ref(run("augmentnetwork", site).context)
        assert context() is None
    finally:
        gc.enable()


def test_many_polygons_in_another_crs_gain_few_vertices(site, monkeypatch):
    counts, union = [], areas.union

    def counting(progress, polygons):
        counts.append(sum(len(rings[0]) for rings in polygons))
        return union(progress, polygons)

    monkeypatch.setattr(areas, "union", counting)
    corners = np.mgrid[:50, :30].reshape(2, -1).T * [4, -4] + [WEST, NORTH]
    huts = [f"POLYGON({ring(x, y - 1, x + 1, y)})" for x, y in corners.tolist()]
    run("augmentnetwork", site, EXCLUSIONS=layer("Polygon", huts, "EPSG:26916"))
    assert 5 * len(huts) < max(counts) < 120_000
