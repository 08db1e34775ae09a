"""Raster inputs and results, against what rasterio, xarray and rioxarray write and read."""

import numpy as np
import pandas
import pytest
import rasterio
import rasterio.shutil
import rioxarray
import xarray
from hypothesis import given, settings
from hypothesis import strategies as st
from rasterio.control import GroundControlPoint

from disks import contents
from gwnet import Analyte, InputError, Raster, read_geotiff, read_raster
from gwnet.gwnet_plugin.core.bands import latest_band
from gwnet.gwnet_plugin.hosts.python.reading import addresses_of, raster

VALUES = np.random.default_rng(0).random((3, 4, 5)).astype(np.float32)
VALUES[:, 1, 2] = np.nan
TRANSFORM = (612_000.0, 10.0, 0.0, 4_456_000.0, 0.0, -20.0)
TCE = Analyte("TCE", "µg/L", 5.0, 0.5)
DAYS = ["Day 30", "Day 365", "Day 3650"]


def array():
    axes = {"time": [30, 365, 3650], "y": 4_455_990.0 - 20 * np.arange(4)}
    axes["x"] = 612_005.0 + 10 * np.arange(5)
    made = xarray.DataArray(VALUES.copy(), axes, ("time", "y", "x"), "tce", {"units": "µg/L"})
    return made.rio.write_crs(32616).rio.write_coordinate_system()


def files_of(value):
    return [each.file for each in addresses_of(value)]


def cells(source):
    window = [slice(0, size) for size in source.grid.shape]
    return np.array([source.block(band + 1, *window) for band in range(len(source.labels))])


def assert_plume(value, values=VALUES, tolerance=0.0):
    source = raster("CONCENTRATION", value)
    assert (source.grid.transform, source.crs.code) == (TRANSFORM, "EPSG:32616")
    np.testing.assert_allclose(cells(source), values, rtol=0, atol=tolerance)
    window = source.block(1, slice(2, 4), slice(1, 3))
    np.testing.assert_allclose(window, values[0, 2:, 1:3], rtol=0, atol=tolerance)
    return source


@pytest.mark.parametrize(
    "change",
    [
        lambda data: data,
        lambda data: data.sortby("y"),
        lambda data: data.sortby("x", ascending=False).transpose("x", "time", "y"),
        lambda data: data.to_dataset(),
        lambda data: data.rename(x="Easting", y="Northing"),
        lambda data: data.fillna(-5).rio.write_nodata(-5),
        lambda data: data.assign_coords(x=data.x.astype("f4"), y=data.y.astype("f4")),
        lambda data: data.assign_coords(time=pandas.to_timedelta(data.time.values, "D")),
        lambda data: data.rio.write_transform(rasterio.Affine(1, 0, 0, 0, -1, 9)),
        lambda data: data.rio.write_transform().drop_vars(["x", "y"]),
        lambda data: data.assign_attrs(long_name="TCE in groundwater"),
    ],
)
def test_an_array_however_it_is_arranged(change):
    given = change(array())
    before = given.copy(deep=True)
    source = assert_plume(given)
    assert source.labels == ["time 30", "time 365", "time 3650"]
    assert source.analyte(1).unit == "µg/L"
    assert given.identical(before)


def test_dates_label_the_bands_so_that_the_latest_is_found():
    dated = array().assign_coords(
        time=pandas.to_datetime(["2021-03-01", "2023-06-15", "2022-01-01"])
    )
    assert latest_band(raster("C", dated).labels) == 2
    assert raster("C", dated.isel(time=1)).labels == ["2023-06-15"]
    assert latest_band(raster("C", array().rename(time="layer")).labels) is None
    back = Raster(VALUES, TRANSFORM, labels=raster("C", dated).labels).to_xarray()
    assert (back.time.values == dated.time.values).all()


@pytest.mark.parametrize("options", [{}, {"masked": True}, {"mask_and_scale": True}])
def test_a_packed_geotiff_by_its_path_and_through_rioxarray(tmp_path, options):
    layout = {"crs": "EPSG:32616", "transform": rasterio.Affine.from_gdal(*TRANSFORM), "nodata": -1}
    with rasterio.open(tmp_path / "p.tif", "w", "GTiff", 5, 4, 3, dtype="int16", **layout) as file:
        file.write(np.nan_to_num((VALUES + 2) * 1e4, nan=-1).round().astype("i2"))
        file.scales, file.offsets, file.descriptions = [1e-4] * 3, [-2] * 3, DAYS
        file.update_tags(**TCE.tags)
    with rioxarray.open_rasterio(tmp_path / "p.tif", **options) as opened:
        for value in (tmp_path / "p.tif", opened):
            source = assert_plume(value, tolerance=6e-5)
            assert (source.labels, source.analyte(2)) == (DAYS, TCE)
        assert raster("C", opened.sel(band=2)).labels == ["Day 365"]
        assert files_of(opened) == [tmp_path / "p.tif"]


@pytest.mark.parametrize("engine", ["scipy", "h5netcdf"])
def test_netcdf_with_times_and_with_several_variables(tmp_path, engine):
    array().sortby("y").to_netcdf(tmp_path / "one.nc", engine=engine)
    assert assert_plume(tmp_path / "one.nc").labels == ["time 30", "time 365", "time 3650"]
    with xarray.open_dataset(tmp_path / "one.nc", engine=engine) as opened:
        assert_plume(opened)
    array().to_dataset().assign(head=array() + 1).to_netcdf(
        path := tmp_path / "two.nc", engine=engine
    )
    for typed in (f"{path}|layername=tce", f'NETCDF:"{path}":tce'):
        assert_plume(typed)
    with pytest.raises(InputError, match=r"several layers\. Choose one of (tce, head|head, tce)"):
        raster("C", path)


def test_an_ascii_grid_and_a_vrt_with_the_files_that_they_need(tmp_path):
    array().isel(time=0).rio.to_raster(tmp_path / "a.tif")
    rasterio.shutil.copy(tmp_path / "a.tif", tmp_path / "a.vrt", driver="VRT")
    assert_plume(tmp_path / "a.vrt", VALUES[:1])
    assert tmp_path / "a.tif" in files_of(tmp_path / "a.vrt")
    head = "ncols 2\nnrows 1\nxllcorner 10\nyllcorner 20\ncellsize 5\nNODATA_value -1\n"
    (tmp_path / "g.asc").write_text(f"{head}0.1 -1\n")
    grid = read_raster(tmp_path / "g.asc")
    assert (grid.transform, grid.crs) == ((10, 5, 0, 25, 0, -5), None)
    np.testing.assert_array_equal(grid.values, [[[0.1, np.nan]]])


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda data: data.assign_coords(x=[0, 1, 2, 3, 9]), "not evenly spaced"),
        (lambda data: data.isel(x=0), "dimensions are time, y"),
        (lambda data: data.drop_vars(["x", "y"]), "no place on the map"),
        (lambda data: data.sel(y=slice(0, 1)), "holds no numbers"),
        (lambda data: data.to_dataset().assign(head=data), "it has: tce, head"),
        (lambda data: data.values, "ndarray cannot be used"),
    ],
)
def test_what_is_no_raster(change, words):
    with pytest.raises(InputError, match=words) as refusal:
        raster("CONCENTRATION", change(array()))
    assert refusal.value.parameter == "CONCENTRATION"


@settings(max_examples=30)
@given(
    st.tuples(*[st.integers(1, 3)] * 3),
    st.sampled_from([0.1, 1 / 3, 25.0]),
    st.sampled_from([(0, 0), (0.04, -0.02)]),
    st.sampled_from([None, 2966, 4326]),
)
def test_any_raster_comes_back_from_xarray(shape, side, turn, code):
    transform = (-86.3, side, turn[0], 40.1, turn[1], -side / 2)
    values = VALUES[: shape[0], : shape[1], : shape[2]]
    made = Raster(values, transform, code, DAYS, analyte=TCE).to_xarray()
    assert made.rio.transform().to_gdal() == pytest.approx(transform)
    assert (made.rio.crs and made.rio.crs.to_epsg()) == code
    assert np.ravel(made.time).tolist() == [30, 365, 3650][: shape[0]]
    back = raster("C", made)
    assert (back.grid.transform, back.labels, back.analyte(1)) == (transform, DAYS[: shape[0]], TCE)
    np.testing.assert_array_equal(cells(back), values)
    corner = raster("C", made.isel(x=slice(-1, None), y=slice(-1, None)))
    last = back.grid.centres(np.array([back.grid.size - 1]))
    np.testing.assert_allclose(corner.grid.centres(np.array([0])), last)


def test_an_array_of_a_result_is_saved_by_rioxarray_and_by_xarray(tmp_path):
    made = Raster(VALUES, TRANSFORM, 32616, DAYS, analyte=TCE).to_xarray()
    made.rio.to_raster(tmp_path / "a.tif")
    made.to_netcdf(tmp_path / "a.nc", engine="h5netcdf")
    for name in ("a.tif", "a.nc"):
        source = assert_plume(tmp_path / name)
        assert (latest_band(source.labels), source.analyte(1)) == (3, TCE)
    assert raster("C", made.isel(time=1)).labels == ["time 365"]


@pytest.mark.parametrize(
    ("ending", "count"), [("tif", 3), ("nc", 3), ("img", 3), ("asc", 1), ("", 1)]
)
def test_a_raster_is_written_in_each_format(tmp_path, ending, count):
    written = Raster(VALUES[:count], TRANSFORM, 32616, DAYS, analyte=TCE)
    written.write(tmp_path / f"ñ !;#.{ending}".rstrip("."))
    path = tmp_path / f"ñ !;#.{ending or 'tif'}"
    source = assert_plume(path, VALUES[:count])
    assert (latest_band(source.labels), source.analyte(1)) == (count, TCE)
    with rasterio.open(path) as file:
        np.testing.assert_array_equal(file.read(masked=True).filled(np.nan), VALUES[:count])


def test_bands_that_are_no_times_and_classes_come_back(tmp_path):
    Raster(VALUES, TRANSFORM, 32616, ["mean", "sd", "n"]).write(tmp_path / "a.nc")
    assert_plume(tmp_path / "a.nc")
    classes = [("clean", "#00ff00"), ("plume", "#ff0000")]
    Raster(VALUES[0].round(), TRANSFORM, 32616, classes=classes).write(tmp_path / "c.tif")
    np.testing.assert_array_equal(read_geotiff(tmp_path / "c.tif").values, VALUES[:1].round())
    with rasterio.open(tmp_path / "c.tif") as file:
        assert file.colormap(1)[1][:3] == (255, 0, 0)


@pytest.mark.parametrize(
    ("name", "transform", "count"),
    [("a.png", TRANSFORM, 1), ("a.asc", TRANSFORM, 3), ("a.asc", (0, 9, 2, 0, 2, -9), 1)],
)
def test_a_format_that_would_lose_something_is_refused(tmp_path, name, transform, count):
    (tmp_path / name).write_text("old")
    with pytest.raises(InputError, match=r"\.tif"):
        Raster(VALUES[:count], transform).write(tmp_path / name)
    assert contents(tmp_path) == {name: b"old"}


@pytest.mark.filterwarnings("ignore::rasterio.errors.NotGeoreferencedWarning")
def test_a_raster_with_no_geotransform_lies_in_plain_coordinates_unless_it_needs_warping(tmp_path):
    tied = [GroundControlPoint(*at, 9 * at[1], -9 * at[0]) for at in ((0, 0), (4, 0), (0, 5))]
    for name, more in {"bare.tif": {}, "tied.tif": {"gcps": tied, "crs": "EPSG:32616"}}.items():
        with rasterio.open(tmp_path / name, "w", "GTiff", 5, 4, 3, dtype="float32", **more) as file:
            file.write(VALUES)
    bare = raster("C", tmp_path / "bare.tif")
    assert (bare.grid.transform, bare.crs) == ((0, 1, 0, 0, 0, -1), None)
    np.testing.assert_array_equal(cells(bare), VALUES)
    Raster(VALUES, bare.grid.transform).write(tmp_path / "result.tif")
    assert read_geotiff(tmp_path / "result.tif").grid == bare.grid
    with pytest.raises(InputError, match="Warp it"):
        raster("C", tmp_path / "tied.tif")
    with pytest.raises(InputError, match="Georeference it"):
        read_geotiff(tmp_path / "bare.tif")
