from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import plumes
from gwnet.gwnet_plugin.core.errors import InputError
from gwnet.gwnet_plugin.core.transport import boundaries, five_point
from gwnet.gwnet_plugin.core.transport.flow import FlowSystem, following_heads
from gwnet.gwnet_plugin.core.transport.model import FixedHeads, Model, Pump, Solute, Source
from gwnet.gwnet_plugin.core.transport.plume import simulate_plume
from gwnet.gwnet_plugin.core.transport.solver import simulate

SEEDS = st.integers(0, 10**6)


def last(model, time):
    return simulate_plume(model, np.array([float(time)]))


def steady(aquifer):
    return next(FlowSystem(aquifer).periods([1.0]))


@pytest.mark.parametrize("instant", [False, True])
@pytest.mark.parametrize("azimuth", [90, 180, 45, 67, 300, 203, 10])
def test_point_sources_in_any_direction(azimuth, instant):
    assert plumes.point_source_error(azimuth, instant, Solute(2, 0.2)) < 0.04


@pytest.mark.parametrize("instant", [False, True])
def test_retardation_and_decay_of_both_phases(instant):
    assert plumes.point_source_error(120, instant, Solute(2, 0.2, 2.5, 0.01), 90) < 0.04


@pytest.mark.parametrize("solute", [Solute(2, 0.2), Solute(0.05, 0), Solute(2, 0, 1.5, 0.02)])
def test_ogata_banks(solute):
    assert plumes.ogata_banks_error(solute) < 0.01


def test_molecular_diffusion_in_still_water():
    still = plumes.uniform((61, 61))
    still = replace(still, fixed=boundaries.from_gradient(still.grid, still.active, 0, 0))
    source = Source.over(np.array([30 * 61 + 30]), 100.0, False, 0, 0.01)
    found = last(Model(still, Solute(5, 1, 2, 0, 0.8), [source]), 40).concentrations[0]
    squares = np.add.outer(*[(np.arange(61) - 30.0) ** 2] * 2)
    assert plumes.l1(found, np.exp(-squares / 64) / (64 * np.pi) / 2) < 0.01


@pytest.mark.slow
def test_halving_the_cells_quarters_the_error():
    errors = [
        plumes.point_source_error(67, True, Solute(2, 0.5), 20, spacing, 84)
        for spacing in (0.5, 0.25)
    ]
    assert errors[0] / errors[1] > 3.5


def test_theis_and_its_recovery():
    assert max(plumes.theis_errors()) < 0.01


def test_recharge_between_two_rivers_gives_a_parabola_wherever_the_lines_lie():
    aquifer = plumes.uniform((3, 40), recharge=0.02)
    lines = [np.array([[x, -1.0], [x, 4.0]]) for x in (-0.3, 37.2)]
    fixed, missed = boundaries.from_lines(
        aquifer.grid, aquifer.active, [*lines, lines[0] - 50], [10, 8, 0]
    )
    x = np.arange(37) + 0.8
    expected = 10 - 2 * x / 37.5 + 0.02 / 200 * x * (37.5 - x)
    assert missed == [2]
    np.testing.assert_allclose(
        steady(replace(aquifer, fixed=fixed)).heads[1, :37], expected, atol=3e-5
    )


def test_layers_in_series_pass_the_harmonic_mean():
    aquifer, values = plumes.uniform((1, 30)), np.random.default_rng(0).lognormal(0, 2, 30)
    fixed, _ = boundaries.from_lines(
        aquifer.grid, aquifer.active, [np.array([[x, 0.0], [x, 1]]) for x in (0, 30)], [3, 0]
    )
    flow = steady(replace(aquifer, conductivity=values[None], fixed=fixed)).flow
    np.testing.assert_allclose(flow.east[0, :-1], 4 * 3 / (1 / values).sum())


@pytest.mark.parametrize(
    ("azimuth", "spacing", "first"),
    [(90, 10.2, 0), (90, 0.7, 0.02), (90, 5, 0.5), (45, 5, 0), (63.435, 3, 0)],
)
def test_a_plume_crosses_contours_that_are_given_as_lines(azimuth, spacing, first):
    aquifer, ahead = (
        plumes.uniform((40, 60), azimuth),
        np.array([np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth))]),
    )
    places = first + spacing * ahead[0] * np.arange(-3, 90 / spacing)
    lines = [at * ahead + np.outer([-99, 99], [ahead[1], -ahead[0]]) for at in places]
    fixed, _ = boundaries.from_lines(aquifer.grid, aquifer.active, lines, -0.01 * places)
    model = Model(aquifer, Solute(1, 0.1), [Source.over(np.array([28 * 60 + 12]), 1.0, False)])
    by_lines = last(replace(model, aquifer=replace(aquifer, fixed=fixed)), 15)
    assert by_lines.balances[0].present == pytest.approx(15, rel=2e-3)
    assert plumes.l1(by_lines.concentrations[0], last(model, 15).concentrations[0]) < 0.025


def test_a_river_between_two_slopes_takes_the_whole_plume():
    aquifer = plumes.uniform((9, 40))
    lines = [np.array([[x, -1.0], [x, 10]]) for x in (0, 20.2, 40)]
    fixed, _ = boundaries.from_lines(aquifer.grid, aquifer.active, lines, [0.2, 0, 0.2])
    plume = last(
        Model(
            replace(aquifer, fixed=fixed),
            Solute(0.5, 0.05),
            [Source.over(np.array([165]), 1.0, False, 0, 1)],
        ),
        60,
    )
    assert plume.balances[0].to_heads == pytest.approx(1, rel=1e-3)


def test_heads_rounded_to_single_precision_lose_no_mass():
    aquifer = plumes.uniform((40, 60), 70)
    aquifer = replace(aquifer, conductivity=aquifer.conductivity * 4)
    exact = steady(aquifer).heads / 4
    heads = (1500 + exact).astype(np.float32).astype(float)
    led = following_heads(
        replace(aquifer, fixed=boundaries.from_raster(heads, aquifer.active)), heads
    )
    plume = last(
        Model(led, Solute(1, 0.1), [Source.over(np.array([28 * 60 + 12]), 1.0, False)]), 20
    )
    assert plume.balances[0].present == pytest.approx(20, rel=0.01)


def test_the_flow_follows_a_raster_of_heads():
    aquifer = plumes.uniform((15, 20))
    heads = 100 + np.sin(np.arange(20) / 5) + np.cos(np.arange(15) / 4)[:, None]
    aquifer = replace(aquifer, fixed=boundaries.from_raster(heads, aquifer.active))
    np.testing.assert_allclose(steady(following_heads(aquifer, heads)).heads, heads, atol=2e-4)


def test_injected_tracer_fills_a_circle_and_a_pump_takes_it_back():
    aquifer = plumes.uniform((61, 61))
    middle, still = 30 * 61 + 30, boundaries.from_gradient(aquifer.grid, aquifer.active, 0, 0)
    pumps = [Pump(middle, 50.0, 0, 10), Pump(middle, -50.0, 10)]
    source = Source.over(np.array([middle]), 50.0 * 7, False, 0, 10)
    plume = simulate_plume(
        Model(replace(aquifer, fixed=still, pumps=pumps), Solute(0.1, 0.01), [source]),
        np.array([10.0, 30]),
    )
    assert (plume.concentrations[0] > 3.5).sum() == pytest.approx(500, rel=0.05)
    assert plume.concentrations[0].max() == pytest.approx(7, rel=0.02)
    assert plume.balances[1].to_wells == pytest.approx(3500, rel=0.002)


def hostile(seed, fixed_only=False):
    random = np.random.default_rng(seed)
    shape = tuple(random.integers(4, 16, 2))
    aquifer, active = plumes.uniform(shape), random.random(shape) > 0.12
    cells = np.flatnonzero(active)
    aquifer = replace(
        aquifer,
        active=active,
        conductivity=25 * np.exp(random.normal(0, 1.5, shape)),
        fixed=boundaries.from_gradient(aquifer.grid, active, random.uniform(0, 360), 0.01),
        recharge=random.choice([0, 0.05, -0.02]),
        storage=0 if fixed_only else random.choice([0, 0.1]),
        pumps=[
            Pump(cell, random.normal(0, 3), *np.sort(random.uniform(0, 6, 2)))
            for cell in random.choice(cells, random.integers(3))
        ],
    )
    size = 10.0 ** random.choice([-12, 0, 9])
    sources = [
        Source.over(
            random.choice(cells, 2), size, fixed_only or random.random() < 0.5, start, start + 3
        )
        for start in (0, 0.7)
    ]
    solute = Solute(*random.choice([0, 0.1, 2], 2), random.uniform(1, 3), random.choice([0, 0.3]))
    return Model(aquifer, solute, sources)


@settings(max_examples=30)
@given(SEEDS)
def test_mass_balances_and_nothing_is_negative(seed):
    plume = simulate_plume(hostile(seed), np.array([1.0, 5.0]))
    assert plume.error < 1e-10
    assert plume.balances[-1].turnover > 0
    assert np.nanmin(plume.concentrations) >= 0


@settings(max_examples=20)
@given(SEEDS)
def test_nothing_rises_above_a_fixed_source(seed):
    model = hostile(seed, fixed_only=True)
    plume = simulate_plume(model, np.array([1.0, 5.0]))
    assert np.nanmax(plume.concentrations) == pytest.approx(
        model.sources[0].strength, rel=1e-6, abs=0
    )


@settings(max_examples=5)
@given(SEEDS)
def test_models_side_by_side_do_not_touch(seed):
    model, times = hostile(seed), np.array([4.0])
    louder = replace(
        model, sources=[replace(each, strength=1e6 * each.strength) for each in model.sources]
    )
    (alone,), (both,) = simulate([model], times), simulate([louder, model, louder], times)
    assert plumes.l1(both.concentrations[1], alone.concentrations[0]) < 1e-9
    assert plumes.l1(both.concentrations[2], 1e6 * alone.concentrations[0]) < 1e-9


@pytest.mark.parametrize("azimuth", [90, 45, 67])
@pytest.mark.parametrize("solute", [Solute(2, 0.2), Solute(0.3, 0.3)])
def test_a_quick_run_is_close_to_a_careful_one(azimuth, solute):
    model = Model(
        plumes.uniform((50, 50), azimuth),
        solute,
        [Source.over(np.array([1710, 1711, 1760, 1761]), 1e-9, True)],
    )
    (careful,), (quick,) = (
        simulate([model], np.array([30.0]), quick=each) for each in (False, True)
    )
    assert plumes.l1(quick.concentrations, careful.concentrations) < 0.04


@settings(max_examples=40)
@given(st.integers(1, 9), st.integers(1, 9), st.booleans())
def test_the_five_point_solver_equals_a_dense_one(rows, columns, banded):
    east, south, right = np.random.default_rng(rows).random((3, rows, columns))
    east[:, -1] = south[-1] = 0
    size, diagonal = rows * columns, np.full((rows, columns), 4.0)
    upper = np.eye(size, k=1) * east.reshape(-1, 1) + np.eye(size, k=columns) * south.reshape(-1, 1)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(
            five_point, "_MOST_BAND_ENTRIES", 1e9 if banded or min(rows, columns) < 4 else 0
        )
        found = five_point.factorised(diagonal, east, south)(right)
    np.testing.assert_allclose(
        found.ravel(), np.linalg.solve(4 * np.eye(size) - upper - upper.T, right.ravel())
    )


def test_a_closed_aquifer_needs_storage_and_then_falls_evenly():
    closed = replace(plumes.uniform((9, 9)), fixed=FixedHeads.none((9, 9)), pumps=[Pump(40, -2.0)])
    model = Model(closed, Solute(1, 0.1), [Source.over(np.array([3]), 1.0, False)])
    with pytest.raises(InputError, match="needs a fixed head"):
        last(model, 5)
    plume = last(replace(model, aquifer=replace(closed, storage=0.2)), 5)
    assert plume.heads[0].mean() == pytest.approx(-2 * 5 / (0.2 * 81))


def test_a_hole_is_closed_and_an_island_in_it_has_its_own_edge():
    active = np.ones((9, 9), dtype=bool)
    active[2:7, 2:7] = False
    active[4, 4] = True
    assert boundaries.outer_faces(active).sum() == 36 + 4
