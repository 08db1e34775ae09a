import math
from dataclasses import replace

import numpy as np
import pytest

import plumes
from gwnet.gwnet_plugin.core.transport.calibration import CalibrationParameter, calibrate
from gwnet.gwnet_plugin.core.transport.misfit import Misfit, Observations
from gwnet.gwnet_plugin.core.transport.model import Model, Solute, Source
from gwnet.gwnet_plugin.core.transport.quantities import Quantity
from gwnet.gwnet_plugin.core.transport.scenario import Scenario
from gwnet.gwnet_plugin.core.transport.uncertainty import ParameterUncertainty

SOURCE, AGE = np.array([9.5, 12.5]), 22.0
TRUE = {
    Quantity.CONDUCTIVITY: 25,
    Quantity.FLOW_AZIMUTH: 75,
    Quantity.ALPHA_L: 1.5,
    Quantity.ALPHA_T: 0.4,
    Quantity.SOURCE: 100,
}


def guess(azimuth=100.0, conductivity=12.0, solute=None, rate=20.0):
    aquifer = plumes.uniform((34, 50), azimuth)
    aquifer = replace(aquifer, conductivity=np.full((34, 50), conductivity))
    source = Source.at(aquifer.grid, aquifer.active, SOURCE, rate, False)
    return Scenario(Model(aquifer, solute or Solute(0.8, 0.8), [source]), (azimuth, 0.01))


def sampled(seed, noise=0.2, limit=0.3, count=60, solute=None):
    """Values from the analytical solution, not from the solver that is fitted."""
    random = np.random.default_rng(seed)
    points = random.uniform([14, 7], [44, 28], (count, 2))
    values = 100 * plumes.continuous(points - SOURCE, 75, AGE, solute or Solute(1.5, 0.4))
    values *= random.lognormal(0, noise, count)
    return Observations(
        points,
        np.full(count, AGE),
        np.maximum(values, limit),
        values > limit,
        np.zeros(count, dtype=bool),
    )


def fitted(scenario, seen, quantities, **bounds):
    unknowns = [
        CalibrationParameter.of(scenario, each, AGE, *bounds.get(each.name, ()))
        for each in quantities
    ]
    return calibrate(scenario, unknowns, Misfit(seen, 0.3, 0.1, free_datum=True))


def test_known_quantities_come_back_from_noisy_data_with_non_detects():
    seen = sampled(0)
    result = fitted(guess(), seen, TRUE)
    assert 8 < (~seen.detected).sum() < 40
    assert result.converged
    assert result.rmse() == pytest.approx(0.2, abs=0.05)
    for value, error, true in zip(result.values, result.standard_errors, TRUE.values()):
        assert abs(value - true) < 3 * error < 0.6 * true


def test_a_non_detect_is_only_an_upper_limit():
    seen, scenario = sampled(1, 0.0), guess(75, 25, Solute(1.5, 0.4))
    high = replace(seen, values=np.where(seen.detected, seen.values, 50.0))
    assert fitted(scenario, high, [Quantity.SOURCE]).values == pytest.approx([100], rel=0.03)
    hot = np.argsort(seen.values)[-10:]
    seen.detected[hot], seen.values[hot] = False, 0.3
    assert fitted(scenario, seen, [Quantity.SOURCE]).values[0] < 60


def test_conductivity_and_gradient_are_separated_only_by_heads():
    seen, scenario = (
        sampled(2, count=30),
        replace(guess(75, 12, Solute(1.5, 0.4), 100), plane=(75, 0.015)),
    )
    both = [Quantity.CONDUCTIVITY, Quantity.GRADIENT]
    blind = fitted(scenario, seen, both)
    assert blind.uncertainty.entangled == [[0, 1]]
    assert blind.standard_errors == [math.inf] * 2
    heads = 310 - 0.01 * seen.points @ [math.sin(math.radians(75)), math.cos(math.radians(75))]
    gauged = replace(
        seen, values=heads, detected=np.ones(30, dtype=bool), is_head=np.ones(30, dtype=bool)
    )
    everything = Observations(*map(np.concatenate, zip(vars(seen).values(), vars(gauged).values())))
    assert fitted(scenario, everything, both).values == pytest.approx([25, 0.01], rel=0.06)


def test_decay_is_found_from_none_and_a_bound_holds():
    seen, scenario = (
        sampled(3, 0.05, solute=Solute(1.5, 0.4, 1, math.log(2) / 8)),
        guess(75, 25, Solute(1.5, 0.4), 100),
    )
    assert fitted(scenario, seen, [Quantity.HALF_LIFE]).values == pytest.approx([8], rel=0.05)
    bounded = fitted(scenario, seen, [Quantity.HALF_LIFE], HALF_LIFE=(12, 500))
    assert bounded.values == pytest.approx([12], rel=0.01)
    assert bounded.at_bound == [True]


def test_bounds_on_a_direction_may_span_north():
    unknown = CalibrationParameter.of(guess(5), Quantity.FLOW_AZIMUTH, AGE, 340, 20)
    assert (unknown.least, unknown.guess, unknown.most) == (340, 365, 380)


def test_standard_errors_are_those_of_linear_regression():
    x = np.arange(10.0)
    found = ParameterUncertainty.of(np.column_stack([x, np.ones(10), np.zeros(10)]), 2.0)
    expected = np.sqrt(np.polyfit(x, x**2, 1, cov="unscaled")[1].diagonal()) * 2
    np.testing.assert_allclose(found.errors, [*expected, np.inf])
    assert found.idle.tolist() == [False, False, True]
