import numpy as np
import pytest

from gwnet.gwnet_plugin.core.ensembles.ensemble import Ensemble, Layout
from gwnet.gwnet_plugin.core.ensembles.plumes import Plumes
from gwnet.gwnet_plugin.core.errors import InputError
from gwnet.gwnet_plugin.core.grid import Grid

GRID = Grid.north_up(0, 30, 10, (3, 4))
VALUES = np.random.default_rng(0).uniform(0, 9, (11, 2, 3, 4)).astype(np.float32)
ASIDE = np.arange(11) % 4 == 1


def stored(values):
    return Ensemble(Layout(GRID, np.array([5.0, 9])), 11, lambda: iter(np.array_split(values, 3)))


def test_one_time_is_split_into_plumes_to_design_on_and_plumes_held_out():
    plumes = Plumes.read(stored(VALUES), 1, ASIDE)
    assert np.array_equal(plumes.training.values, VALUES[~ASIDE, 1])
    assert np.array_equal(plumes.held_out.values, VALUES[ASIDE, 1])
    assert np.array_equal(plumes.median(), np.median(VALUES[:, 1], axis=0))
    assert np.array_equal(plumes.at(np.array([[31.0, 12]]))[:8, 0], VALUES[~ASIDE, 1, 1, 3])


def test_a_cell_that_one_plume_lacks_is_counted_and_emptied_in_all():
    values = VALUES.copy()
    values[:, :, 0, 0] = values[3, 0, 2, 1] = np.nan
    plumes = Plumes.read(stored(values), 0, ASIDE)
    assert (plumes.patchy, plumes.known.sum()) == (1, 10)
    assert np.isnan(plumes.values[:, ~plumes.known]).all()


def test_too_large_an_ensemble_is_refused_before_it_is_read():
    layout = Layout(Grid.north_up(0, 0, 1, (1000, 1000)), np.zeros(1))
    with pytest.raises(InputError, match="300 realizations or fewer"):
        Plumes.read(Ensemble(layout, 1000, None), 0, np.zeros(1000, bool))
