from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate

import plumes
from gwnet.gwnet_plugin.core.ensembles.spread import ParameterSpread
from gwnet.gwnet_plugin.core.grid import Grid
from gwnet.gwnet_plugin.core.transport.heterogeneity import PathHeterogeneity
from gwnet.gwnet_plugin.core.transport.misfit import Misfit, Observations
from gwnet.gwnet_plugin.core.transport.model import fitting_size


@pytest.mark.parametrize("length", [0.5, 3.0, 12.0])
def test_a_plumes_speed_and_direction_vary_as_the_velocitys_spectrum_says(length):
    """Darcy's law projects the spectrum of ln K across each wave; a path averages it by a sinc."""
    radii, angles = np.geomspace(1e-3, 3e3, 4000)[:, None], (np.arange(1000) + 0.5) * np.pi / 2000
    averaged = np.sinc(radii * np.cos(angles) * length / 2 / np.pi) ** 2
    weights = averaged * radii / (1 + radii**2) ** 1.5
    along, across = (
        integrate.trapezoid((weights * each**2).mean(axis=1), radii[:, 0])
        for each in (np.sin(angles) ** 2, np.sin(angles) * np.cos(angles))
    )
    speed, direction = PathHeterogeneity(1.0, 3.0, length).deviations
    assert (speed**2, np.radians(direction) ** 2) == pytest.approx((along, across), rel=0.01)


def test_a_result_that_is_repeated_counts_once():
    places, values = np.arange(10.0).reshape(5, 2), np.array([3.0, 9, 1, 4, 7])
    once = Observations(places, np.ones(5), values, np.ones(5, bool), np.zeros(5, bool))
    four = Observations(*(np.repeat(each, 4, axis=0) for each in vars(once).values()))
    assert Misfit(once, 0.3, 0.1).repetition(np.full(5, 2.0)) == pytest.approx(1)
    assert Misfit(four, 0.3, 0.1).repetition(np.full(20, 2.0)) == pytest.approx(4)


def test_measured_conductivities_hold_whatever_the_spread_of_the_mean():
    cells, known = np.array([45, 700]), np.array([1.0, 3.0])
    study = replace(
        plumes.papers_study(40, 4), cells=cells, known=known, spread=ParameterSpread(0, 0, 1.0)
    )
    for number in range(4):
        field = study.realization(number)[0].aquifer.conductivity
        np.testing.assert_allclose(np.log(field.ravel()[cells]), known, atol=1e-6)


@given(st.integers(1, 10**5), st.integers(1, 10**5), st.integers(100, 10**6), st.floats(1e-3, 1e3))
def test_the_size_that_is_advised_fits_a_domain_of_any_shape(rows, columns, most, size):
    fitting = fitting_size(Grid.north_up(0, 0, size, (rows, columns)), most)
    assert np.ceil(rows * size / fitting) * np.ceil(columns * size / fitting) <= most
    assert float(f"{fitting:.3g}") == fitting
