from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import checkout  # noqa: F401
from gwnet.gwnet_plugin.core.kriging.covariance import Covariance, VariogramShape
from gwnet.gwnet_plugin.core.kriging.far_field import FarField
from gwnet.gwnet_plugin.core.kriging.fit import KnownParameters
from gwnet.gwnet_plugin.core.kriging.fitted import fit_plume_kriging
from gwnet.gwnet_plugin.core.kriging.non_detects import NonDetects
from gwnet.gwnet_plugin.core.kriging.samples import Samples
from gwnet.gwnet_plugin.core.kriging.transforms import TransformScale

FITTED = KnownParameters(anisotropy=None)
WELLS = np.random.default_rng(1).normal(size=(30, 2)) * [220, 70]
TRUE = 800 * np.exp(-((WELLS / [110, 25]) ** 2).sum(axis=1) / 2)
CLEAN = TRUE < 1
VALUES, LIMITS = np.where(CLEAN, 0.5, TRUE), np.where(CLEAN, 1.0, np.nan)
TARGETS = np.mgrid[-400:401:100, -200:201:50].reshape(2, -1).T + 0.5


def samples(points=WELLS, values=VALUES, limits=LIMITS):
    return Samples.of(points, values, TransformScale.LOGARITHM, limits=limits)


def mapped(study, targets=TARGETS):
    return np.exp(np.maximum(study.kriging().predict(targets)[0], study.clean))


def test_one_non_detect_is_imputed_at_the_mean_of_its_truncated_normal():
    found = NonDetects.among(
        samples(np.array([[0.0, 0], [30, 0]]), np.array([0.5, 40]), np.array([1, np.nan]))
    )
    correlation = np.exp(-3 * 30 / 200)
    mean = found.mean + correlation * (np.log(40) - found.mean)
    deviation = np.sqrt(9 * (1 - correlation**2))
    expected = stats.truncnorm.mean(-50, -mean / deviation, mean, deviation)
    imputed = found.imputed(Covariance(VariogramShape.EXPONENTIAL, 9, 200)).values
    assert imputed == pytest.approx([expected, np.log(40)])


def test_the_map_honours_the_wells_and_is_clean_far_from_them():
    study = fit_plume_kriging(samples(), FITTED)
    assert mapped(study, WELLS)[~CLEAN] == pytest.approx(TRUE[~CLEAN], rel=1e-4)
    assert mapped(study, WELLS)[CLEAN].max() < 1
    assert mapped(study, np.array([[0.0, 300], [900, 0]])) == pytest.approx([0.5, 0.5])
    assert study.model.azimuth == pytest.approx(90, abs=15)
    assert study.model.anisotropy > 2


@settings(max_examples=5)
@given(st.floats(-6, 6), st.floats(0, 6.3), st.booleans())
def test_the_map_follows_the_unit_and_the_turn_of_the_site_marked_or_not(power, angle, marked):
    turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    factor, known = 10**power, replace(FITTED, range=600.0, far_field=FarField.CLEAN)
    other = samples(3.28 * WELLS @ turn, factor * VALUES, factor * LIMITS if marked else None)
    found = mapped(
        fit_plume_kriging(other, replace(known, range=3.28 * 600)), 3.28 * TARGETS @ turn
    )
    assert found / factor == pytest.approx(mapped(fit_plume_kriging(samples(), known)), rel=0.05)


@pytest.mark.parametrize(
    ("written", "limits"),
    [([0.0], LIMITS), ([0.0], None), ([0.5, 1, 2], None), ([1] * 30 + [0.3], None)],
    ids=["marked zeros", "zeros", "three limits", "a trace below the limit"],
)
def test_non_detects_are_told_however_they_are_written(written, limits):
    values = TRUE.copy()
    values[CLEAN] = np.resize(written[::-1], CLEAN.sum())
    study = fit_plume_kriging(samples(WELLS, values, limits), FITTED)
    assert mapped(study, np.array([[0.0, 300]])) <= 0.5


def test_a_diluted_non_detect_in_clean_water_makes_no_second_plume():
    far = int(np.abs(WELLS[:, 1]).argmax())
    values, limits = VALUES.copy(), LIMITS.copy()
    values[far], limits[far] = 100, 200
    assert mapped(fit_plume_kriging(samples(WELLS, values, limits), FITTED), WELLS)[far] < 1


@pytest.mark.parametrize(
    ("known", "background"),
    [
        (KnownParameters(sill=4.0, range=300.0, nugget=0.0), None),
        (replace(FITTED, far_field=FarField.MEAN), None),
        (FITTED, 2.0),
    ],
)
def test_what_the_user_gives_is_kriged_by_the_textbook(known, background):
    study = fit_plume_kriging(samples(), known, background)
    assert (study.clean, study.kriged, study.model.anisotropy) == (None, study.samples, 1)


def test_contaminated_ground_with_scattered_non_detects_is_not_taken_for_a_plume():
    values = np.where(np.arange(30) % 10, np.random.default_rng(0).lognormal(4, 0.4, 30), 0.5)
    scattered = np.random.default_rng(0).uniform(0, 1000, (30, 2))
    assert fit_plume_kriging(samples(scattered, values, None), FITTED).clean is None
