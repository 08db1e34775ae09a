"""The plume's path, on plumes whose streamlines are known."""

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.spatial.distance import cdist

from gwnet.gwnet_plugin.core.analyte import Analyte
from gwnet.gwnet_plugin.core.covering.candidates import CellCandidates
from gwnet.gwnet_plugin.core.covering.edge import EdgeBasis, PlumeEdge
from gwnet.gwnet_plugin.core.covering.options import DesignOptions
from gwnet.gwnet_plugin.core.covering.plume import DelineatedPlume
from gwnet.gwnet_plugin.core.covering.reserved import ReservedWells
from gwnet.gwnet_plugin.core.covering.site import NO_POINTS, CoveringSite
from gwnet.gwnet_plugin.core.errors import InputError
from gwnet.gwnet_plugin.core.grid import Grid

GRID = Grid.north_up(-50, 50, 1, (100, 100))
CENTRES = GRID.centres(np.arange(GRID.size))


def streamline(azimuth, turn, start=None):
    """70 steps of 1. The direction turns by `turn` degrees between the 15th and the 40th."""
    angles = np.radians(azimuth + turn * np.clip((np.arange(70) - 15) / 25, 0, 1))
    line = np.cumsum(np.c_[np.sin(angles), np.cos(angles)], axis=0)
    return line - line.mean(axis=0) if start is None else line + start


def along(line):
    """A plume on the first 48 steps."""
    fading = 300 * np.exp(-np.arange(48) / 20)
    return (fading * np.exp(-(cdist(CENTRES, line[:48]) ** 2) / 8)).max(axis=1).reshape(GRID.shape)


def sited(values, azimuth, sentinels=1, scale=1.0, edge=5.0, analyte=None):
    grid = GRID.mapped(scale * np.eye(2))
    site = CoveringSite.from_concentration(grid, values, edge=edge)
    given = PlumeEdge(edge, EdgeBasis.GIVEN)
    plume = DelineatedPlume(site, analyte or Analyte(), given, 0, None, True, 1, "")
    options = DesignOptions(9, sentinel_wells=sentinels, background_wells=1)
    wells = ReservedWells(plume, options, CellCandidates(grid, site.nodes))
    wells.site_clean_wells(azimuth, None, NO_POINTS)
    assert (values.ravel()[wells.ids] <= edge).all()
    return wells.points / scale


@settings(max_examples=25)
@given(st.integers(0, 359), st.integers(-90, 90), st.floats(0, 1), st.sampled_from([0.01, 1, 300]))
def test_a_sentinel_follows_the_bend_wherever_the_direction_was_measured(azimuth, turn, at, scale):
    line = streamline(azimuth, turn)
    sentinel, background = sited(along(line), azimuth + at * turn, scale=scale)
    assert cdist([sentinel], line[48:]).min() < 4
    behind = line[0] - np.arange(20)[:, None] * (line[1] - line[0])
    assert cdist([background], behind[5:]).min() < 5


def test_each_of_two_plumes_gets_a_sentinel():
    lines = [streamline(90, 0, [-30, north]) for north in (-20, 20)]
    sentinels = sited(along(lines[0]) + along(lines[1]) / 3, 90, 2)[:2]
    assert [cdist([well], line[48:]).min() < 2 for well, line in zip(sentinels, lines)] == [
        True
    ] * 2


def test_a_gap_in_a_plume_is_neither_its_toe_nor_its_head():
    values = along(streamline(90, 0))
    values[:, 38:46] = 0
    sentinel, background = sited(values, 90)
    assert (sentinel[0] > 16, background[0] < -40) == (True, True)


def test_a_plume_across_the_flow_is_watched_from_its_long_side():
    sentinel, background = sited(along(streamline(0, 0)), 90)
    assert (4 < sentinel[0] < 15, -20 < background[0] < -4) == (True, True)


def test_an_edge_above_the_standard_does_not_make_water_clean():
    values = along(streamline(90, 0))
    sentinel, _ = sited(values, 90, edge=100.0, analyte=Analyte(standard=5))
    assert values.ravel()[GRID.cells_at(sentinel[None])] <= 5


@settings(max_examples=20)
@given(st.integers(0, 10_000), st.integers(0, 359), st.sampled_from([1, 2, 5, 60, 3000]))
def test_any_speckle_gets_clean_wells_or_a_refusal(seed, azimuth, cells):
    values, generator = np.zeros(GRID.shape), np.random.default_rng(seed)
    values.flat[generator.choice(GRID.size, cells)] = generator.uniform(6, 99, cells)
    try:
        wells = sited(values, azimuth, 2)
    except InputError as refusal:
        assert refusal.parameter in ("SENTINEL_WELLS", "BACKGROUND_WELLS")
    else:
        assert len(np.unique(wells, axis=0)) == len(wells)
