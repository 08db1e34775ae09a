"""Several plumes covered together, against every design that there is."""

from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gwnet.gwnet_plugin.core.analyte import Analyte
from gwnet.gwnet_plugin.core.covering.augment import augment
from gwnet.gwnet_plugin.core.covering.candidates import CellCandidates
from gwnet.gwnet_plugin.core.covering.options import DesignOptions
from gwnet.gwnet_plugin.core.covering.several import combined_site
from gwnet.gwnet_plugin.core.covering.solver import Effort
from gwnet.gwnet_plugin.core.grid import Grid

GRID, NOWHERE = Grid.north_up(0, 70, 10, (7, 10)), np.zeros((0, 2))
CENTRES = GRID.centres(np.arange(GRID.size))


def plumes(seed):
    """Three plumes, from 3 to 3,000 times standards that differ a millionfold."""
    rng, standards = np.random.default_rng(seed), [5.0, 0.002, 20_000.0]
    maps = []
    for standard, peak in zip(standards, rng.permutation([3, 100, 3000])):
        reach = np.hypot(*((CENTRES - rng.uniform(5, [95, 65])) / rng.uniform(12, 28, 2)).T)
        maps.append(standard * peak ** (1 - reach**2))
    return standards, maps


def site_of(standards, maps, existing=NOWHERE):
    parts = [("", Analyte(), at, own.reshape(GRID.shape)) for at, own in zip(standards, maps)]
    return combined_site(GRID, parts, existing, NOWHERE)


def covered(wells, distance):
    return (np.hypot(*(CENTRES[:, None] - wells).T) <= distance).any(axis=0)


@settings(max_examples=12)
@given(st.integers(0, 10_000), st.sampled_from([10.0, 15.0, 23.0]))
def test_the_design_has_the_largest_sum_of_shares_of_any(seed, distance):
    standards, maps = plumes(seed)
    excess = np.array([own * (own > at) for at, own in zip(standards, maps)])
    shares, existing = (
        (100 * excess / excess.sum(axis=1)[:, None]).sum(axis=0),
        CENTRES[[seed % 70]],
    )
    reach = np.array([covered(np.vstack([at, existing]), distance) for at in CENTRES[shares > 0]])
    designs = np.array(list(combinations(range(len(reach)), 3)))
    best = (reach[designs].any(axis=1) @ shares).max()

    site = site_of(standards, maps, existing)
    options = DesignOptions(3, cover_distance=distance)
    result = augment(site, options, CellCandidates(GRID, site.plume), Effort(gap=0.0), False)
    reached = covered(np.vstack([result.score.points, existing]), distance)
    assert shares[reached].sum() == pytest.approx(best) == result.score.after.weight
    assert result.optimality.upper_bound >= best * (1 - 1e-9)
    assert result.score.after.by_plume == pytest.approx(
        [100 * reached[at > 0].mean() for at in excess]
    )


@pytest.mark.parametrize("seed", range(4))
def test_a_goal_is_met_for_every_plume(seed):
    standards, maps = plumes(seed)
    site = site_of(standards, maps)
    score = augment(site, DesignOptions(3, 80), CellCandidates(GRID, site.plume), None, False).score
    reached = covered(score.points, score.distance + 1e-9)
    assert min(reached[own > at].mean() for at, own in zip(standards, maps)) >= 0.8
