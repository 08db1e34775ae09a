from datetime import date

import numpy as np
import pytest
import xarray
from osgeo import gdal, osr

from gwnet.gwnet_plugin.core.analyte import Analyte
from gwnet.gwnet_plugin.core.ensembles.ensemble import Layout
from gwnet.gwnet_plugin.core.errors import InputError
from gwnet.gwnet_plugin.core.grid import Grid
from gwnet.gwnet_plugin.files.ensembles.reader import open_ensemble
from gwnet.gwnet_plugin.files.ensembles.writer import EnsembleWriter
from gwnet.gwnet_plugin.hosts.qgis.netcdf4 import NetCdf4

gdal.UseExceptions()
VALUES = np.random.default_rng(0).random((7, 2, 3, 4)).astype(np.float32)
VALUES[:, :, 0, 1] = np.nan
TRANSFORM = (500_000, 10, 0, 4_400_060, 0, -20)
UTM = osr.SpatialReference()
UTM.ImportFromEPSG(32616)
WKT = UTM.ExportToWkt().replace("WGS 84 / UTM zone 16N", "Baustelle Süd")


def dataset():
    axes = {
        "time": ("time", [30.0, 90.0], {"units": "days"}),
        "y": 4_400_050.0 - 20 * np.arange(3),
        "x": 500_005.0 + 10 * np.arange(4),
    }
    values = (("realization", "time", "y", "x"), VALUES, {"grid_mapping": "crs"})
    return xarray.Dataset({"concentration": values, "crs": ((), 0, {"crs_wkt": WKT})}, axes)


def saved(data, path, **options):
    data.to_netcdf(path, engine="scipy", **options)
    return path


def as_netcdf4(source, path):
    gdal.MultiDimTranslate(str(path), str(source), format="netCDF")
    assert path.read_bytes()[1:4] == b"HDF"
    return path


def ours(path):
    EnsembleWriter(path, Layout(Grid(TRANSFORM, (3, 4)), np.array([30.0, 90]), WKT), 7, {}).append(
        VALUES
    )
    return path


def check(path, tolerance=0.0):
    ensemble = open_ensemble(path, NetCdf4)
    assert (ensemble.count, ensemble.layout.grid.transform) == (7, TRANSFORM)
    assert osr.SpatialReference(ensemble.layout.wkt).IsSame(UTM)
    np.testing.assert_allclose(ensemble.layout.times, [30, 90])
    np.testing.assert_allclose(
        np.concatenate(list(ensemble.checked())), VALUES, rtol=0, atol=tolerance
    )


def test_format_1_as_gwnet_writes_it(tmp_path):
    check(ours(tmp_path / "größe.nc"))


@pytest.mark.parametrize(
    "change",
    [
        lambda data: data,
        lambda data: data.sortby("y"),
        lambda data: data.sortby("x", ascending=False).transpose("x", "time", "realization", "y"),
        lambda data: data.rename(concentration="tce"),
        lambda data: data.assign(
            concentration=data.concentration.astype(float), head=data.concentration + 1
        ),
        lambda data: data.assign_coords(x=data.x.astype(np.float32), y=data.y.astype(np.float32)),
        lambda data: data.assign_coords(time=("time", [720, 2160], {"units": "hours"})),
    ],
)
def test_another_programs_file_in_both_forms(tmp_path, change):
    classic = saved(change(dataset()), tmp_path / "classic.nc")
    check(classic)
    check(as_netcdf4(classic, tmp_path / "four.nc"))


@pytest.mark.parametrize(
    "encoding",
    [
        {"_FillValue": -5.0},
        {"dtype": "int16", "scale_factor": 1e-4, "add_offset": 0.5, "_FillValue": 32767},
    ],
)
def test_fill_values_and_packing(tmp_path, encoding):
    classic = saved(dataset(), tmp_path / "classic.nc", encoding={"concentration": encoding})
    check(classic, 1e-4)
    check(as_netcdf4(classic, tmp_path / "four.nc"), 1e-4)


def test_a_date_in_the_units_is_day_0(tmp_path):
    data = dataset().assign_coords(time=("time", [30, 90], {"units": "days since 2020-3-1 00:00"}))
    assert open_ensemble(saved(data, tmp_path / "dated.nc"), NetCdf4).start == date(2020, 3, 1)


def test_a_file_cut_anywhere_is_refused(tmp_path):
    classic = saved(dataset(), tmp_path / "classic.nc")
    for whole in (ours(tmp_path / "ours.nc"), classic, as_netcdf4(classic, tmp_path / "four.nc")):
        data = whole.read_bytes()
        for size in [*range(4, len(data), len(data) // 25), len(data) - 1]:
            (tmp_path / "cut.nc").write_bytes(data[:size])
            with pytest.raises(InputError, match="cut short"):
                list(open_ensemble(tmp_path / "cut.nc", NetCdf4).checked())


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda data: data.isel(realization=0), "no ensemble: its variables"),
        (lambda data: data.rename(realization="layer"), "its dimensions are layer"),
        (lambda data: data.drop_vars("x"), "no coordinates for x"),
        (lambda data: data.assign_coords(x=[0.0, 1, 2, 4]), "not evenly spaced"),
        (lambda data: data.isel(time=[1, 0]), "do not rise"),
        (lambda data: data.assign_coords(time=("time", [1, 2], {"units": "m"})), "time is in “m”"),
        (lambda data: data.assign_attrs(gwnet_format=2), "newer gwnet"),
        (
            lambda data: data.assign(concentration=data.concentration.where(data.realization != 5)),
            "Realization 6 of 7 is empty",
        ),
    ],
)
def test_what_is_no_ensemble(tmp_path, change, message):
    with pytest.raises(InputError, match=message):
        list(open_ensemble(saved(change(dataset()), tmp_path / "odd.nc"), NetCdf4).checked())


def in_crs(path, code, version="WKT2_2018", analyte=None):
    reference = osr.SpatialReference()
    if code:
        reference.ImportFromEPSG(code)
    wkt = reference.ExportToWkt([f"FORMAT={version}"]) if code else ""
    layout = Layout(Grid((10, 1, 0, 50, 0, -2), (3, 4)), np.array([30.0, 90]), wkt)
    EnsembleWriter(path, layout, 7, {}, analyte).append(VALUES)
    return xarray.load_dataset(path, decode_timedelta=False), reference


@pytest.mark.parametrize("version", ["WKT1", "WKT2_2018"])
@pytest.mark.parametrize(
    ("code", "unit", "name"),
    [
        (32616, "m", "transverse_mercator"),
        (2260, "US_survey_foot", "transverse_mercator"),
        (2227, "US_survey_foot", "lambert_conformal_conic"),
        (2913, "ft", "lambert_conformal_conic"),
        (5070, "m", "albers_conical_equal_area"),
        (3035, "m", "lambert_azimuthal_equal_area"),
        (3395, "m", "mercator"),
        (4326, "degrees_east", "latitude_longitude"),
    ],
)
def test_the_cf_attributes_alone_give_gdal_the_crs(tmp_path, code, unit, name, version):
    data, reference = in_crs(tmp_path / "e.nc", code, version)
    assert (data.x.units, data[data.concentration.grid_mapping].grid_mapping_name) == (unit, name)
    del data.crs.attrs["crs_wkt"]
    found = gdal.Open(str(saved(data, tmp_path / "bare.nc", unlimited_dims=[]))).GetSpatialRef()
    assert found.GetSemiMajor() == reference.GetSemiMajor()
    for parameter in (
        "central_meridian",
        "latitude_of_origin",
        "scale_factor",
        "standard_parallel_1",
        "standard_parallel_2",
        "latitude_of_center",
        "longitude_of_center",
        "false_easting",
        "false_northing",
    ):
        assert found.GetProjParm(parameter) == pytest.approx(reference.GetProjParm(parameter))


@pytest.mark.parametrize(("code", "unit"), [(None, "1.0"), (28992, "m")])
def test_what_cf_has_no_name_for_claims_no_grid_mapping_but_keeps_its_place(tmp_path, code, unit):
    data, reference = in_crs(path := tmp_path / "e.nc", code)
    assert ("grid_mapping" in data.concentration.attrs, data.x.units) == (False, unit)
    raster = gdal.Open(str(path))
    assert raster.GetGeoTransform() == (10, 1, 0, 50, 0, -2)
    assert ("RD New" in raster.GetProjection()) == bool(code)
    assert (reference.GetName() or "Undefined") in open_ensemble(path, NetCdf4).layout.wkt


def test_the_analyte_comes_back_from_both_forms(tmp_path):
    nitrate = Analyte("Nitrate", "µg/L as N", 10_000.0, 0.1)
    data, _ = in_crs(path := tmp_path / "e.nc", 32616, analyte=nitrate)
    assert data.concentration.units == "ug/L"
    assert open_ensemble(path, NetCdf4).layout.analyte == nitrate
    assert open_ensemble(as_netcdf4(path, tmp_path / "four.nc"), NetCdf4).layout.analyte == nitrate
    assert open_ensemble(ours(tmp_path / "plain.nc"), NetCdf4).layout.analyte == Analyte()
