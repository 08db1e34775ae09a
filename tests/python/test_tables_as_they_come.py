"""Tables and arrays as pandas and xarray hand them over read as the plain files do."""

import pickle
from datetime import date

import numpy as np
import pandas
import pytest
import shapely
import xarray

import gwnet


@pytest.fixture(scope="module")
def site():
    return gwnet.example_site()


@pytest.fixture
def wells(site):
    layer = site["existing_wells"]
    x, y = layer.coordinates.T
    return pandas.DataFrame({"Well": layer.values("name"), "Easting": x, "Northing": y})


def scored(site, wells, plume=None, distance=100):
    plume = site["concentration"] if plume is None else plume
    return gwnet.evaluate_network(
        wells, site["output"], plume, cover_distance=distance, compare=False
    )


def names(result):
    return sorted(result["output"].values("name"))


@pytest.mark.parametrize("label", ["Total", "Grand total:", "AVERAGE", None])
@pytest.mark.parametrize("statistic", ["sum", "mean"])
def test_a_row_of_totals_is_no_well(site, wells, tmp_path, label, statistic):
    table = wells.copy()
    table.loc[len(wells)] = [label, *wells[["Easting", "Northing"]].agg(statistic)]
    table.to_csv(tmp_path / "wells.csv", index=False)
    for given in (table, tmp_path / "wells.csv"):
        result = scored(site, given)
        assert names(result) == sorted(wells["Well"])
        assert [each[-25:] for each in result.warnings] == ["a total were left out: 8."]


@pytest.mark.parametrize("name", ["Total-MW1", "Max 2", None])
def test_a_last_well_that_is_no_total_stays(site, wells, name):
    wells.loc[len(wells) - 1, "Well"] = name
    result = scored(site, wells)
    assert (len(result["output"]), result.warnings) == (len(wells), [])


@pytest.mark.parametrize("heading", ["Location", "site_no", "sys_loc_code", "Monitoring Well"])
def test_wells_keep_their_names_under_the_usual_headings(site, wells, heading):
    assert names(scored(site, wells.rename(columns={"Well": heading}))) == sorted(wells["Well"])


def test_ids_that_pandas_made_floats_are_whole(site, wells):
    ids = [433002113021701 + place for place in range(len(wells))]
    assert names(scored(site, wells.assign(Well=np.array(ids, float)))) == list(map(str, ids))


def test_x_and_y_in_degrees_are_not_taken_for_lengths(site):
    survey = site["survey"].to_geodataframe()
    degrees = survey.to_crs(4326).geometry
    table = survey.drop(columns="geometry").assign(x=degrees.x, y=degrees.y)
    found, true = (gwnet.fit_variogram(each)["range_used"] for each in (table, survey))
    assert found == pytest.approx(true, rel=1e-4)


def test_a_small_plot_on_a_local_grid_is_not_taken_for_degrees():
    x, y = np.random.default_rng(0).uniform(10.2, 11.8, (2, 20))
    table = pandas.DataFrame({"x": x, "y": y, "value": x})
    plume = gwnet.krige_plume(table, shapely.box(10, 10, 12, 12), cell_size=0.5)["output"]
    assert (plume.crs, plume.transform) == (None, (10, 0.5, 0, 12, 0, -0.5))


def test_a_table_with_no_coordinates_is_told_the_headings(site, wells):
    with pytest.raises(gwnet.InputError, match="Name their columns x and y"):
        scored(site, wells.set_axis(["Well", "a", "b"], axis=1))


@pytest.mark.parametrize(("rows", "mean"), [("", 2), ("Date > '2020-01-02 12:00'", 2.5)])
def test_parsed_dates_keep_their_hours_and_a_code_may_be_a_float(wells, rows, mean):
    times = pandas.to_datetime(["2020-01-02 08:00", "2020-01-02 15:00", "2020-01-02 23:00"])
    lab = pandas.DataFrame({"Well": "MW-1", "pcode": 618.0, "Date": times, "Result": [1, 1, 4]})
    result = gwnet.import_results(lab, wells, analyte=lab["pcode"][0], filter=rows)
    assert result["output"].values("value") == [mean]


@pytest.mark.parametrize("time", ["2020-01-31 01:00+09:00", "2020-01-31 23:00-08:00"])
def test_a_time_stays_on_the_day_of_its_own_zone(wells, time):
    lab = pandas.DataFrame({"Well": ["MW-1"], "Date": pandas.Timestamp(time), "TCE": 3.5})
    assert gwnet.import_results(lab, wells)["output"].values("last_date") == [date(2020, 1, 31)]


@pytest.mark.parametrize(
    ("own", "asked", "found"),
    [(32616, None, 32616), (4326, 32616, 32616), ("ESRI:102003", None, 4326)],
)
def test_the_points_of_lab_results_place_their_wells(site, own, asked, found):
    places = site["existing_wells"].to_geodataframe()[["name", "geometry"]].set_index("name")
    lab = places.reset_index(names="Well").merge(pandas.read_csv(site["lab_results"]))
    layer = gwnet.import_results(lab.to_crs(own), analyte="Chloride", crs=asked)["output"]
    assert (len(layer), layer.crs.to_epsg()) == (len(places), found)
    true = places.loc[layer.values("well")].get_coordinates()
    moved = layer.to_geodataframe().to_crs(32616).get_coordinates()
    np.testing.assert_allclose(moved, true, atol=0.01, rtol=0)


def test_a_variable_of_a_dataset_keeps_the_crs_of_its_file(site, wells, tmp_path):
    site["concentration"].to_xarray().rename("tce").to_netcdf(tmp_path / "plume.nc")
    with xarray.open_dataset(tmp_path / "plume.nc") as dataset:
        result = scored(site, wells, dataset["tce"])
    assert (result["coverage"].crs.to_epsg(), result.warnings) == (32616, [])


def test_a_number_may_be_an_array_of_no_dimensions(site, wells):
    distance = xarray.DataArray([50.0, 150.0]).mean()
    assert scored(site, wells, distance=distance)["distance_used"] == 100


def test_a_result_lists_its_names_and_is_pickled_with_its_report_and_texts(site, wells):
    result, fresh = scored(site, wells), gwnet.example_site()
    assert list(result) == [*result.layers, *result.numbers]
    copy, other = pickle.loads(pickle.dumps((result, fresh)))
    assert (copy.report(), copy["output"].rows) == (result.report(), result["output"].rows)
    assert other["lab_results"].read_bytes() == site["lab_results"].read_bytes()
