"""Retiring wells on a record of several analytes, aquifers and rounds, and in large networks."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pykrige import OrdinaryKriging

from gwnet.gwnet_plugin.core.analyte import Analyte
from gwnet.gwnet_plugin.core.grid import Grid
from gwnet.gwnet_plugin.core.kriging.covariance import Covariance, VariogramShape
from gwnet.gwnet_plugin.core.kriging.fit import KnownParameters
from gwnet.gwnet_plugin.core.kriging.samples import Trend
from gwnet.gwnet_plugin.core.kriging.settings import KrigingSettings
from gwnet.gwnet_plugin.core.kriging.targets import Targets
from gwnet.gwnet_plugin.core.kriging.transforms import Transform, TransformScale
from gwnet.gwnet_plugin.core.progress import SILENT
from gwnet.gwnet_plugin.core.reduction import reduce
from gwnet.gwnet_plugin.core.reduction.local_map import LocalMap, MapModel
from gwnet.gwnet_plugin.core.reduction.protection import Hold
from gwnet.gwnet_plugin.core.reduction.record import mapping
from gwnet.gwnet_plugin.core.reduction.record.ground import Ground
from gwnet.gwnet_plugin.core.reduction.record.options import RecordOptions
from gwnet.gwnet_plugin.core.reduction.record.reduce import reduce_record
from gwnet.gwnet_plugin.core.reduction.subset_kriging import SubsetKriging
from gwnet.gwnet_plugin.core.reduction.thinning import Need
from gwnet.gwnet_plugin.core.site_record import AnalyteRecord, Role, SiteRecord, rounds_of

MODEL = Covariance(VariogramShape.EXPONENTIAL, 2.0, 400, 0.05)
KNOWN = KnownParameters(MODEL.shape, MODEL.sill, MODEL.range, MODEL.nugget)
SETTINGS = KrigingSettings(KNOWN, TransformScale.LOGARITHM, Trend.CONSTANT, None)
RANDOM = np.random.default_rng(0)
POINTS = 40.0 * np.mgrid[:11, :6].reshape(2, -1).T + RANDOM.uniform(-14, 14, (66, 2))
ROUNDS = 8


@pytest.fixture(autouse=True, scope="module")
def coarse():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(mapping, "_LEAST_SQUARES", 1000)
        yield


def plume(points, centre=(80, 100), seed=0):
    """A row for each well, and a column for each round."""
    level = 1 + 100 * np.exp(-(((points - centre) / [55, 35]) ** 2).sum(axis=1))
    return level[:, None] * np.random.default_rng(seed).lognormal(0, 0.05, (len(points), ROUNDS))


def site(points=POINTS, aquifers=None, roles=None, **analytes):
    """Rounds are half a year apart. NaN is no sample, and a negative number a non-detect."""
    count, records = len(points), []
    for name, values in analytes.items():
        wells, rounds = np.nonzero(np.isfinite(values))
        own = values[wells, rounds]
        arrays = wells, 735_000 + 182 * rounds, np.abs(own), own > 0, rounds
        records.append(AnalyteRecord.of_results(Analyte(name, "µg/L", 5.0), *arrays))
    rounds = rounds_of(np.zeros(ROUNDS, dtype=int), 735_000 + 182 * np.arange(ROUNDS))[0]
    roles = [(roles or {}).get(well, Role.NONE) for well in range(count)]
    names = list(map(str, range(count)))
    return SiteRecord(names, points, aquifers or [""] * count, roles, records, rounds)


def reduced(record, **options):
    required = np.zeros(len(record.names), dtype=bool)
    return reduce_record(record, RecordOptions(SETTINGS, required, **options))


@pytest.fixture(scope="module")
def usual(coarse):
    return reduced(site(A=plume(POINTS)))


def by_pykrige(points, values, targets, nearest=None):
    model = {"psill": MODEL.sill, "range": MODEL.range, "nugget": MODEL.nugget}
    moving = {"backend": "loop", "n_closest_points": nearest} if nearest else {}
    kriging = OrdinaryKriging(*points.T, np.log(values), "exponential", model)
    logs, variances = kriging.execute("points", *targets.T, **moving)
    return np.exp(np.asarray(logs)), np.asarray(variances)


def local_map(points, values, targets, highest=False):
    model = MapModel(MODEL, Transform.of(values.ravel(), TransformScale.LOGARITHM), highest=highest)
    even = Targets(targets, np.full(len(targets), 1 / len(targets)))
    return LocalMap.of(np.arange(len(points)), points, values, model, 5.0, even, SILENT)


@pytest.mark.parametrize("left", [50, 9])
def test_a_mended_map_is_pykriges_from_the_nearest_kept_wells(left):
    values, targets = plume(POINTS), np.random.default_rng(1).random((60, 2)) * [400, 200]
    order = np.random.default_rng(2).permutation(66)
    kept, gone = order[:left], order[left:]
    local = local_map(POINTS, values, targets).without(gone[:5], SILENT).without(gone, SILENT)
    spots, limits = np.vstack([targets, POINTS[gone]]), (values[:, 3].min(), values[:, 3].max())
    expected = by_pykrige(POINTS[kept], values[kept, 3], spots, min(16, left))[0].clip(*limits)
    ours = np.r_[local.concentrations[:, 3], local.from_others[gone, 3]]
    np.testing.assert_allclose(ours, expected, rtol=1e-6)


@settings(max_examples=10)
@given(st.integers(0, 10**6), st.booleans())
def test_foreseen_costs_are_the_losses_of_a_fresh_map_also_in_nests(seed, highest):
    random = np.random.default_rng(seed)
    points, targets = (random.random((count, 2)) * [200, 150] for count in (14, 400))
    points[1:3], points[5] = points[0], points[4]
    values = plume(points, seed=seed)[:, :2] * random.lognormal(0, 0.4, (14, 2))
    whole = local_map(points, values, targets, highest)
    for well in (0, 2, 5, 9):
        fewer = whole.without(np.array([well]), SILENT)
        np.testing.assert_allclose(whole.costs[well], fewer.percentages.gross, rtol=0.25, atol=1.5)
        np.testing.assert_allclose(whole.from_others[well], fewer.from_others[well], rtol=1e-6)


def test_the_ground_is_tiled_whole_and_finest_among_close_wells():
    places = np.vstack([10 * POINTS, POINTS[:20] / 10 + 1000])
    ground = Ground(places, None, 3000)
    spots = np.random.default_rng(0).uniform(-2000, 6000, (100_000, 2))
    assert ground.size == pytest.approx(ground.holds(spots).mean() * 8000**2, rel=0.04)
    centres, sides = ground.squares
    assert sides[np.hypot(*(centres - 1005).T) < 10].max() < np.median(sides) / 10


def test_the_check_is_pykriges_on_the_latest_round_and_beats_a_random_choice(usual):
    result, values = usual, plume(POINTS)[:, -1]
    checked, kept = result.analytes[0], np.setdiff1d(np.arange(66), result.first)
    targets = checked.local.targets
    spots = np.vstack([targets.points, POINTS[result.first]])
    old, new = (
        by_pykrige(POINTS[own], values[own], spots, 16)[0].clip(values.min(), values.max())
        for own in (np.arange(66), kept)
    )
    error = np.sqrt(np.mean(np.log(new[len(targets) :] / values[result.first]) ** 2))
    old, new = (each[: len(targets)] * targets.weights for each in (old, new))
    assert len(result.order) >= 6
    assert checked.first.error == pytest.approx(error, rel=1e-4)
    assert checked.first.mass == pytest.approx(100 * (new.sum() / old.sum() - 1), rel=1e-3)
    assert checked.first.shifted == pytest.approx(100 * abs(new - old).sum() / old.sum(), rel=1e-3)
    assert checked.first.worst < 5 < checked.random.worst


def test_the_latest_round_does_not_guide_the_first_choice_but_puts_a_new_exceedance_back(usual):
    values, (hit, creeping) = plume(POINTS), usual.order[:2]
    values[:, -1] *= np.random.default_rng(5).lognormal(0, 0.1, 66)
    values[hit, -1], values[creeping, -1] = 40.0, 4.5
    result = reduced(site(A=values))
    assert result.first.tolist() == usual.first.tolist()
    assert (result.analytes[0].first.missed, len(result.failed)) == (1, 1)
    assert {hit, creeping} <= set(result.put_back)
    assert result.analytes[0].final.passes(5)


def test_a_second_analyte_keeps_the_wells_of_its_own_plume(usual):
    spare = max(usual.order, key=lambda well: POINTS[well, 0])
    second = plume(POINTS, POINTS[spare], 1)
    result = reduced(site(A=plume(POINTS), B=second))
    assert (result.reasons[spare].why, result.reasons[spare].analyte.name) == (Hold.PEAK, "B")
    assert len(result.order)
    assert all(each.final.passes(5) for each in result.analytes)


def test_a_well_alone_for_an_analyte_stays_and_so_do_all_of_a_thin_one(usual):
    lone, thin = max(usual.order, key=lambda well: POINTS[well, 0]), usual.order[0]
    clean, few = np.full((2, 66, ROUNDS), np.nan)
    clean[POINTS[:, 0] < 100] = clean[lone] = few[[thin, 0]] = -1.0
    result = reduced(site(A=plume(POINTS), B=clean, C=few))
    assert (result.reasons[lone].why, result.reasons[thin].why) == (Need.ALONE, Hold.THIN)
    assert len(result.order) >= 4


def test_a_noisy_background_far_below_its_standard_holds_few_wells(usual):
    noise = np.random.default_rng(0).lognormal(0, 0.1, (66, ROUNDS))
    short = replace(SETTINGS, known=replace(KNOWN, range=20.0))
    assert len(reduce_record(site(B=noise), RecordOptions(short, np.zeros(66))).order) >= 10


def test_a_twin_in_another_aquifer_stands_in_for_nothing(usual):
    values = np.vstack([plume(POINTS), -np.ones((66, ROUNDS))])
    both = reduced(site(np.vstack([POINTS, POINTS]), ["upper"] * 66 + ["lower"] * 66, A=values))
    assert set(both.order[both.order < 66]) == set(usual.order)
    assert 0 < (both.order >= 66).sum() < 33


def test_roles_and_rises_protect_wells_that_would_go(usual):
    values, wells = plume(POINTS), usual.order[:6].tolist()
    kinds = [Role.SENTINEL, Role.COMPLIANCE, Role.BACKGROUND, Role.SOURCE, Role.PLUME, Role.NONE]
    values[wells[4]], values[wells[5]] = np.linspace(1, 1.1, ROUNDS), np.linspace(1, 2.2, ROUNDS)
    result = reduced(site(roles=dict(zip(wells, kinds)), A=values))
    holds = [Hold.SENTINEL, Hold.COMPLIANCE, Hold.BACKGROUND, Hold.SOURCE, *[Hold.RISING] * 2]
    assert [result.reasons[well].why for well in wells] == holds
    assert not set(wells) & set(result.order)
    many = reduced(site(roles=dict.fromkeys(range(66), Role.BACKGROUND), A=plume(POINTS)))
    assert [each.why for each in many.reasons.values()].count(Hold.BACKGROUND) == 1


def test_no_tolerance_or_count_opens_the_ring_of_clean_wells_round_a_plume():
    values = plume(POINTS)
    result, above = reduced(site(A=values), retire=66), values.max(axis=1) > 5
    apart = np.hypot(*(POINTS[above, None] - POINTS[~above]).T)
    assert 20 < len(result.order) < 55
    assert not {values.mean(axis=1).argmax(), *np.flatnonzero(~above)[apart.argmin(axis=0)]} & set(
        result.order
    )


def test_wells_that_stopped_started_or_have_a_high_limit_are_no_saving(usual):
    values, (stopped, overdue, new, blind, yearly) = plume(POINTS), usual.order[:5]
    values[stopped, 2:] = values[overdue, 5:] = values[new, :6] = values[yearly, ::2] = np.nan
    values[blind, -1] = -10.0
    result = reduced(site(A=values))
    assert np.flatnonzero(~result.programme.active).tolist() == [stopped]
    assert not {stopped, overdue} & set(result.analytes[0].local.wells)
    holds = [result.reasons[well].why for well in (overdue, new, blind)]
    assert holds == [Hold.OVERDUE, Hold.FEW_RESULTS, Hold.HIGH_LIMIT]
    assert result.programme.yearly[[stopped, yearly, blind]].tolist() == [0, 1, 2]


def test_of_a_nest_the_port_that_differs_stays_and_one_that_repeats_goes(usual):
    hot, spare = plume(POINTS)[:, 0].argmax(), usual.order[0]
    values = np.vstack([plume(POINTS), np.ones(ROUNDS), plume(POINTS)[[spare, spare]]])
    result = reduced(site(np.vstack([POINTS, POINTS[[hot, spare, spare]]]), A=values))
    assert result.reasons[66].why is Hold.BOUNDING
    assert len({spare, 67, 68} & set(result.order)) >= 2


@pytest.mark.parametrize("scale", [1e-3, 1e3])
def test_the_units_do_not_matter(usual, scale):
    record = site(POINTS * scale + 1e6, A=plume(POINTS) * scale)
    analyte = replace(record.analytes[0], analyte=Analyte("A", "", 5 * scale))
    own = replace(SETTINGS, known=replace(KNOWN, range=KNOWN.range * scale))
    result = reduce_record(replace(record, analytes=[analyte]), RecordOptions(own, np.zeros(66)))
    assert set(result.order) == set(usual.order)


def test_wells_on_one_line_with_activities_about_zero_are_thinned():
    points = np.c_[np.arange(30) * 10.0, np.zeros(30)]
    record = site(points, A=np.ones((30, ROUNDS)))
    noise = np.random.default_rng(0).normal(0, 0.3, 30 * ROUNDS)
    result = reduced(replace(record, analytes=[replace(record.analytes[0], values=noise)]))
    assert 0 < len(result.order) < 15


@pytest.mark.parametrize(("tolerance", "retire"), [(5, None), (None, 100)])
def test_a_large_networks_way_keeps_its_promise_and_rivals_the_thorough_one(
    monkeypatch, tolerance, retire
):
    points = np.random.default_rng(3).random((130, 2)) * [400, 200]
    points[1], grid = points[0], Grid.north_up(0, 200, 10, (20, 40))
    values, required = plume(points)[:, 0], np.arange(130) > 124
    subsets = SubsetKriging(points, values, None, SETTINGS, grid, np.ones(grid.shape, bool), 5.0)
    thorough = reduce.reduce_network(subsets, required, np.zeros((0, 2)), tolerance, retire)
    monkeypatch.setattr(reduce, "LARGE", 100)
    result = reduce.reduce_network(subsets, required, np.zeros((0, 2)), tolerance, retire)
    kept = np.setdiff1d(np.arange(130), result.order[: result.count])
    maps = (subsets.of(np.isin(np.arange(130), own))[1] for own in (np.arange(130), kept))
    (old, low), (new, high) = ((each.estimate, each.variance.mean()) for each in maps)
    losses = [high / low - 1, abs(new - old).sum() / old.sum()]
    gross = result.percentages.gross[:, result.count]
    np.testing.assert_allclose(gross[:2], 100 * np.array(losses), rtol=1e-3)
    assert {values.argmax(), *range(125, 130)} <= set(kept)
    assert len(set(result.order)) == len(result.order) >= 120
    assert result.count >= 0.9 * thorough.count
    assert gross.max() <= (tolerance or 1.3 * thorough.percentages.gross[:, retire].max())
