import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import checkout  # noqa: F401
from gwnet.gwnet_plugin.core.analyte import UNKNOWN, Analyte
from gwnet.gwnet_plugin.core.bands import band_label, latest_band
from gwnet.gwnet_plugin.core.covering.edge import (
    EdgeBasis,
    cells_above,
    counts_clean_water,
    find_edge,
)
from gwnet.gwnet_plugin.core.covering.inactive import blank_inactive

EASTING, NORTHING = np.mgrid[-60:60, -60:60] + 0.3
PUFF = 100 * np.exp(-((EASTING / 10) ** 2 + (NORTHING / 5) ** 2) / 2).ravel()


def test_a_gaussian_puff_has_99_percent_of_its_mass_above_a_hundredth_of_its_peak():
    edge = find_edge(PUFF, UNKNOWN)
    assert (edge.basis, edge.level) == (EdgeBasis.MASS, pytest.approx(1, rel=0.05))


@settings(max_examples=25)
@given(st.floats(-12, 12), st.sampled_from([0.0, 20.0]), st.sampled_from(["f4", "f8"]))
def test_the_edge_outlines_the_same_cells_in_any_unit(power, ambient, precision):
    values = PUFF + ambient
    scaled = (values * 10**power).astype(precision)
    found = [cells_above(each, find_edge(each, UNKNOWN).level) for each in (values, scaled)]
    assert found[1] == pytest.approx(found[0], rel=0.01)


@pytest.mark.parametrize(("ambient", "noise"), [(3, 0), (3, 0.5), (200, 2), (0, 1)])
def test_natural_water_and_its_scatter_are_not_plume(ambient, noise):
    values = PUFF + np.random.default_rng(0).normal(ambient, noise, PUFF.shape)
    inside = values > find_edge(values, UNKNOWN).level
    assert inside[PUFF > 20].all()
    assert np.mean(PUFF[inside] < 0.5) < 0.01


RANDOM = np.random.default_rng(0)
FLOORS = {
    "uniform": RANDOM.uniform(0, 1, PUFF.shape),
    "exponential": RANDOM.exponential(1, PUFF.shape),
    "lognormal": RANDOM.lognormal(0.7, 0.6, PUFF.shape),
    "clipped": RANDOM.normal(0.1, 1, PUFF.shape).clip(0),
    "sloping": (EASTING.ravel() + 60) / 24,
    "patchy": np.where(EASTING.ravel() > 35, 0, 5),
}


@pytest.mark.parametrize("floor", FLOORS.values(), ids=FLOORS)
def test_a_broad_floor_is_not_plume(floor):
    inside = PUFF + floor > find_edge(PUFF + floor, UNKNOWN).level
    assert inside[PUFF > 20].all()
    assert np.mean(PUFF[inside] < 0.5) < 0.33
    assert counts_clean_water(PUFF + floor, 0, UNKNOWN)


def test_a_standard_just_above_a_sloping_background_is_the_edge():
    assert find_edge(PUFF + 2 + FLOORS["sloping"], Analyte(standard=8)).level == 8


def test_a_flat_plume_over_most_of_the_site_ends_at_the_standard():
    edge = find_edge(10 * PUFF + 50 * (EASTING.ravel() < 25), Analyte(standard=5))
    assert (edge.level, edge.ambient) == (5, 0)


def test_one_cell_of_pure_product_does_not_move_the_edge():
    assert find_edge(np.append(PUFF, 1e6), UNKNOWN).level == pytest.approx(1, rel=0.1)


@pytest.mark.parametrize(("background", "counted"), [(0, True), (0.1, True), (0.5, False)])
def test_a_background_under_the_floor_of_a_kriged_map_counts_clean_water(background, counted):
    assert counts_clean_water(np.maximum(PUFF, 0.5), background, UNKNOWN) == counted


@pytest.mark.parametrize("values", [np.where(PUFF > 2, PUFF, 0), PUFF[PUFF > 30], np.full(9, 4.0)])
def test_a_raster_without_a_tail_is_plume_wherever_it_is_above_zero(values):
    assert find_edge(values, UNKNOWN).level == 0


@pytest.mark.parametrize(
    ("ambient", "standard", "limit", "basis", "level"),
    [
        (0, 10, 0.1, EdgeBasis.STANDARD, 10),
        (0, None, 3, EdgeBasis.DETECTION_LIMIT, 3),
        (0, None, 0.01, EdgeBasis.QUANTITATION_LIMIT, 0.05),
        (0, 500, 3, EdgeBasis.DETECTION_LIMIT, 3),
        (0, 99.5, 3, EdgeBasis.DETECTION_LIMIT, 3),
        (0, None, 500, EdgeBasis.MASS, 1),
        (20, 10, 0.1, EdgeBasis.AMBIENT, 21),
    ],
)
def test_what_the_raster_carries_is_used_where_it_outlines_the_plume(
    ambient, standard, limit, basis, level
):
    edge = find_edge(PUFF + ambient, Analyte(standard=standard, detection_limit=limit))
    assert (edge.basis, edge.level) == (basis, pytest.approx(level, rel=0.05))


@pytest.mark.parametrize(
    ("filling", "blanked"),
    [
        ([-1] * 9, True),
        ([-0.5] * 9, True),
        ([9999] * 9, True),
        ([255] * 9, True),
        ([1e6] * 900, True),
        ([-1] * 4 + [-2] * 5, True),
        ([1e6] * 9, False),
        ([1000] * 900, False),
        ([-3, -3, -3, -3, -2, -2, -1, -1, -1], False),
        (np.linspace(-1e-6, 0, 9), False),
    ],
)
def test_a_code_for_inactive_cells_is_told_from_a_source_and_from_noise(filling, blanked):
    values = np.append(filling, PUFF).astype("f4")
    warning = blank_inactive(values, np.ones(len(values), dtype=bool), 0.0)
    assert (np.isnan(values).sum(), bool(warning)) == (len(filling) * blanked, blanked)


@pytest.mark.parametrize(
    ("labels", "band"),
    [
        (["time 30", "time 1e3", "time 200"], 2),
        (["Día 30", "Día 1,800"], 2),
        (["TCE_2019", "TCE_2024"], 2),
        (["2021-03-01", "2021-11-01", "2020-12-01"], 2),
        (["Year 1", "Year 5", "Year 10"], 3),
        (["after 2 years", "after 10 years"], 2),
        ([band_label("", {"NETCDF_DIM_time": each}) for each in ("0", "365")], 2),
        (["6 months", "1 year", "5 years"], 3),
        (["Dec 2019", "Jun 2020", "Dec 2020"], 3),
        (["03/15/2020", "03/15/2021", "09/15/2021"], 3),
        (["SP 2 TS 1", "SP 2 TS 5"], 2),
        (["conc_t1", "conc_t2"], 2),
        (["plume_2019.tif", "plume_2020.tif"], 2),
        ([band_label("", {"NETCDF_DIM_totim": each}) for each in ("0", "365")], 2),
        (["layer 1, day 30", "layer 2, day 30"], None),
        (["Layer 1", "Layer 2"], None),
        (["TCE 2020", "PCE 2020"], None),
        (["", ""], None),
    ],
)
def test_the_latest_time_is_read_from_the_labels(labels, band):
    assert latest_band(labels) == band
