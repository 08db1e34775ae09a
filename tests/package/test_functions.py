"""Each function of the installed package against its algorithm in QGIS."""

import json

import numpy as np
from osgeo import gdal
from qgis.core import NULL, QgsApplication

from gis_tools import UTM, layer, moved, points, read_raster, save, write_raster
from gwnet.algorithms import NAMES
from gwnet.gwnet_plugin.core.example import example_site
from package.comparing import HERE, as_in_qgis, assert_same_ensemble, compare

DOMAIN = {"domain": "boundary.geojson"}
WELLS = {"existing_wells": "wells.geojson", "exclusions": "buildings.geojson"}
PADS = {"candidates": "pads.geojson", "cost_field": "cost"}
PLUME = {**DOMAIN, "concentration": "plume.tif", "cover_distance": 130}
SURVEY = {**DOMAIN, "input": "survey.geojson", "cell_size": 60}
FLOW = {**DOMAIN, "sources": "source.geojson", "flow_azimuth": 110, "gradient": 0.008}
FLOW |= {"cell_size": 60, "alpha_l": 30, "alpha_t": 6}
TRACER = {"domain": "plot.geojson", "injection": "injection.geojson", "cell_size": 0.5}
TRACER |= {"extraction": "extraction.geojson", "alpha_l": 0.5, "alpha_t": 0.3, "budget": 45}
ENSEMBLE = {"ensemble": "ensemble.nc"}
DATED = {"start_date": "2015-01-01"}
MODEL = {"sill": 2.0, "range": 500, "anisotropy": 0.5, "azimuth": 110}

# fmt: off
CASES = {
    "lab": ("import_results", {"input": "lab.csv", "wells": "wells.geojson", "analyte": "1,4-dioxane", "statistic": "mean", "unit": "mg/L", "date_from": "2024-03-01"}),
    "pads": ("augment_network", {**PLUME, **WELLS, **PADS, "new_wells": 3, "budget": 27_000, "supply_wells": "supply.geojson", "background": 3}),
    "stages": ("augment_network", {**PLUME, "new_wells": 3, "stages": [1, 2], "min_spacing": 250, "well_cost": 900, "name_prefix": "P"}),
    "score": ("evaluate_network", {**PLUME, **WELLS, "wells": "pads-output.geojson"}),
    "flow": ("flow_direction", {**DOMAIN, "input": "levels.geojson", "cell_size": 60, "level_unit": "feet"}),
    "variogram": ("fit_variogram", {"input": "survey.geojson", "model": "spherical", "lag_count": 8}),
    "krige": ("krige_plume", {**SURVEY, "variogram": "variogram-output.geojson", "standard": 10, "background": 1}),
    "clean": ("krige_plume", SURVEY),
    "estimate": ("estimate_plume", {**SURVEY, "standard": 5, "sources": "source.geojson", "flow_azimuth": 110, "thickness": 10, "realizations": 40}),
    "edge": ("augment_network", {**DOMAIN, "concentration": "clean-output.tif", "new_wells": 2}),
    "block": ("krige_plume", {**SURVEY, **MODEL, "transform": "normal_score", "trend": "linear", "block": True, "neighbours": 12}),
    "design": ("kriging_design", {**DOMAIN, **WELLS, **PADS, **MODEL, "budget": 30_000, "cell_size": 60, "criterion": "weighted", "weights": "plume.tif", "effort": 0}),
    "fitted": ("kriging_design", {**DOMAIN, "existing_wells": "survey.geojson", "exclusions": "buildings.geojson", "new_wells": 2, "cell_size": 100, "effort": 0}),
    "reduce": ("reduce_network", {**SURVEY, **MODEL, "retire": 4, "standard": 10, "required_field": "detected", "sample_cost": 300}),
    "trends": ("well_trends", {"samples": "samples.gpkg", "standards": "standards.csv", "date_from": "2016-01-01", "ucl": "student"}),
    "stability": ("plume_stability", {"samples": "samples.gpkg", "standards": "standards.csv", "date_from": "2021-01-01", "cell_size": 40}),
    "frequency": ("sampling_frequency", {"samples": "samples.gpkg", "standards": "standards.csv", "receptors": "supply.geojson", "velocity": 0.2, "flow_azimuth": 110, "sample_cost": 450}),
    "record": ("check_record", {"samples": "samples.gpkg", "standards": "standards.csv"}),
    "review": ("summarise_review", {"intervals": "frequency-output.geojson", "trends": "trends-output.geojson", "verdicts": "stability-plumes.geojson", "latest": "stability-latest.tif", "sample_cost": 450}),
    "simulate": ("simulate_plume", {**FLOW, "source_rate": 50, "source_end": 2000, "half_life": 3000, "retardation": 1.5, "recharge": 1e-4, "conductivity_raster": "k.tif", "standard": 0.1}),
    "calibrate": ("calibrate_plume", {**FLOW, **SURVEY, "source_concentration": 300, "calibrate": ["conductivity", "source"]}),
    "ensemble": ("simulate_ensemble", {**FLOW, **MODEL, "sill": 0.5, "output": "ensemble.nc", "source_concentration": 400, "realizations": 40, "source_variance": 0.2, "standard": 10, "seed": 3}),
    "leaks": ("simulate_ensemble", {**FLOW, "sill": 0, "random_leak": True, "output": "leaks.nc", "realizations": 4, "stride": 2}),
    "schedule": ("spacetime_design", {**ENSEMBLE, **WELLS, **PADS, **DATED, "samples": 6, "sample_cost": 500, "past_samples": "lab-samples.geojson"}),
    "anywhere": ("spacetime_design", {**ENSEMBLE, "samples": 3, "transform": "logarithm"}),
    "update": ("update_plume", {**ENSEMBLE, **DATED, "samples": "lab-samples.geojson", "error_sd": 1, "updated": "updated.nc"}),
    "detect": ("detection_network", {**ENSEMBLE, "detection_limit": 30, "boundary": "fence.geojson", "new_wells": 1, "candidates": "pads.geojson"}),
    "delineate": ("delineate_plume", {**ENSEMBLE, **WELLS, "new_wells": 3, "stages": [1, 2], "supply_wells": "supply.geojson"}),
    "compare": ("compare_networks", {**ENSEMBLE, **WELLS, "networks": ["pads-output.geojson", "schedule-output.geojson"], "well_cost": 900, "holdout": 0}),
    "tracer": ("tracer_test", {**TRACER, **DATED, "gradient": 0.01, "flow_azimuth": 70, "estimate": ["porosity", "alpha_l"]}),
    "mean": ("grid_spacing", {**DOMAIN, "mean_concentration": 10, "gradient_1": 0.01, "gradient_2": 0.05, "gradient_3": 0.3, "new_wells": 20}),
    "rated": ("grid_spacing", {**DOMAIN, "concentration": "plume.tif", "flow_azimuth": 110, "spacing_1": 300, "spacing_2": 150, "formula": "exact"}),
    "site": ("example_site", {}),
    "rasters": ("import_ensemble", {"input": ["simulate-output.tif"] * 2, "output": "gathered.nc"}),
    "hit": ("hit_probability", {**DOMAIN, "semi_major": 300, "semi_minor": 90, "grid_type": "triangular", "cell_size": 60}),
    "chance": ("hit_probability", {**DOMAIN, "existing_wells": "wells.geojson", "travel_distance": 900, "lnk_variance": 1, "scale_1": 5, "detection_limit": 1e-9, "cell_size": 60}),
}
# fmt: on


def test_each_function_gives_what_its_algorithm_gives(installed, site):
    plume, place = read_raster(site / "plume.tif")
    write_raster(
        site / "k.tif", np.fromfunction(lambda y, x: 5 + x / 9 + y / 7, plume.shape), place
    )
    fence = "LINESTRING(612900 4455000, 612950 4456200)"
    save(layer("LineString", [fence], name="fence", side=["east"]), site / "fence.geojson")

    answers = compare(installed, site, CASES)

    for case, (function, _) in CASES.items():
        assert f"gwnet.{function} · gwnet " in answers[case]["report"] or case == "site"
        assert str(site) not in answers[case]["report"]
    for name in ("ensemble.nc", "updated.nc"):
        assert_same_ensemble(site / name, site / f"qgis-{name}")


def test_arguments_have_the_names_and_defaults_of_the_parameters(installed, plugin, tmp_path):
    described = json.loads(installed(tmp_path, HERE / "describe.py"))
    assert set(described) == set(NAMES)
    for function, defaults in described.items():
        algorithm = QgsApplication.processingRegistry().algorithmById(
            f"gwnet:{function.replace('_', '')}"
        )
        assert {at.name().lower() for at in algorithm.parameterDefinitions()} == set(defaults)
        for name, default in defaults.items():
            definition = algorithm.parameterDefinition(name.upper())
            wanted = None if definition.defaultValue() == NULL else definition.defaultValue()
            assert as_in_qgis(function, name, default) == wanted, (function, name)


def test_layers_as_they_come_give_what_they_give_in_qgis(installed, site):
    example = example_site()
    values, (west, _, _, north, _, _) = read_raster(site / "plume.tif")

    # Packed and rotated, with oblong cells, nodata and a mask.
    packed = np.round((values - 1) * 10)
    packed[20:23, 20:30] = 32767
    turned = (west, 25, 4, north, 3, -27)
    write_raster(site / "packed.tif", packed, turned, nodata=32767, kind=gdal.GDT_Int16)
    dataset = gdal.Open(str(site / "packed.tif"), gdal.GA_Update)
    dataset.GetRasterBand(1).SetScale(0.1)
    dataset.GetRasterBand(1).SetOffset(1)
    coded = values.copy()
    coded[15, 20:24] = 1e30, -9999, -888, np.nan
    write_raster(site / "coded.tif", [values * 0, coded], example.grid.transform)
    dataset = gdal.Open(str(site / "coded.tif"), gdal.GA_Update)
    dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
    dataset.GetRasterBand(2).GetMaskBand().WriteArray(255 * (np.indices(values.shape)[1] != 30))
    dataset = None
    for name, crs in {"degrees": "EPSG:4326", "mercator": "EPSG:3857", "feet": "EPSG:2966"}.items():
        gdal.Warp(str(site / f"{name}.tif"), str(site / "plume.tif"), dstSRS=crs, dstNodata=-1)
    write_raster(site / "plain.tif", values, example.grid.transform, crs=None)

    # RFC 7946 with a byte-order mark: two parts, a hole, heights, a bow tie and no geometry.
    def ring(corners):
        places = moved([*corners, corners[0]], UTM, "EPSG:4326")
        return [[x, y, 200] for x, y in places.tolist()]

    island = example.source + np.array([-150, -700])
    parts = [[ring(example.boundary), ring(example.exclusions["Pond"])], [ring(island)]]
    shapes = [
        {"type": "MultiPolygon", "coordinates": parts},
        {"type": "Polygon", "coordinates": [ring((island + np.array([200, 0]))[[0, 2, 1, 3]])]},
        None,
    ]
    collection = [{"type": "Feature", "properties": {}, "geometry": shape} for shape in shapes]
    text = json.dumps({"type": "FeatureCollection", "features": collection})
    (site / "odd.geojson").write_text(text, encoding="utf-8-sig")
    far = moved(example.existing_wells, UTM, "EPSG:3857")
    several = f"MULTIPOINT Z({', '.join(f'({x} {y} 5)' for x, y in far.tolist())})"
    save(layer("MultiPointZ", [several], "EPSG:3857", age=["old"]), site / "several.geojson")
    measured = [*example.survey_values[:-1].tolist(), -9999.0]
    save(points(example.survey, Conc=measured), site / "coded.geojson")
    unlabelled = json.loads((site / "boundary.geojson").read_text())
    del unlabelled["crs"]
    (site / "plain.geojson").write_text(json.dumps(unlabelled))

    odd = {"domain": "odd.geojson", "existing_wells": "several.geojson", "new_wells": 2}
    cases = {
        name: ("augment_network", {**odd, "concentration": f"{name}.tif", "cover_distance": 133})
        for name in ("packed", "coded", "degrees", "mercator", "feet", "plain")
    }
    cases["coded"][1]["band"] = 2
    cases["feet"][1]["cover_distance"] = 433
    cases["plain"][1].update(domain="plain.geojson", existing_wells="wells.geojson")
    cases["utm"] = ("krige_plume", {**SURVEY, **MODEL, "domain": "odd.geojson"})
    cases["utm"][1]["input"] = "coded.geojson"

    answers = compare(installed, site, cases)

    assert "3 cell(s) hold a model's sentinel" in answers["coded"]["warnings"]
    assert "repaired (features 1)" in answers["packed"]["warnings"]
    assert "no polygons were left out: 2" in answers["packed"]["warnings"]
    assert "no value were left out: 53" in answers["utm"]["warnings"]
