"""The gaps and the decisions of a review, on a plume that is a plain bar."""

from datetime import date

import numpy as np
import pytest

from gwnet.gwnet_plugin.core.analyte import Analyte
from gwnet.gwnet_plugin.core.grid import Grid
from gwnet.gwnet_plugin.core.review.gaps import GapOptions, fill_gaps
from gwnet.gwnet_plugin.core.review.plan import Plume, PlumeMap, Reading, Status, Well, reconciled
from gwnet.gwnet_plugin.core.stability.verdict import Behaviour
from gwnet.gwnet_plugin.core.trends import Trend

TCE, GRID = Analyte("TCE", "µg/L", 5.0), Grid.north_up(0, 300, 10, (30, 100))
X, Y = GRID.centres(np.arange(GRID.size)).T.reshape(2, *GRID.shape)
BAR = PlumeMap(TCE, GRID, np.where((abs(X - 500) < 400) & (abs(Y - 150) < 50), 10.0, 0.1))


def well(x, value=50.0, status=Status.KEEP, trend=Trend.STABLE):
    reading = Reading(TCE, trend, trend, value, True, date(2024, 1, 1))
    return Well(f"MW-{x}", "", np.array([x, 150.0]), status, present=12, readings=[reading])


def verdict(behaviour, named=()):
    none = np.zeros((3, 0))
    return Plume(TCE, behaviour, 0.99, None, 8e4, 1.0, "", named, (), (), none, none, "kg")


def proposed(wells, behaviour=Behaviour.STABLE, closed=X < 0):
    plan, (coverage,) = fill_gaps(wells, [verdict(behaviour)], [BAR], closed, GapOptions(reach=120))
    return [at for at in plan if at.status in (Status.ADD, Status.REOPEN)], coverage


ENDS = [well(x) for x in (150, 250, 750, 850)]


def test_a_gap_in_the_middle_gets_a_well_and_a_covered_plume_none():
    (new,), coverage = proposed(ENDS)
    assert new.status is Status.ADD and abs(new.point[0] - 500) < 40
    places = np.array([at.point for at in (*ENDS, new)])
    away = np.linalg.norm(GRID.centres(BAR.cells)[:, None] - places, axis=2).min(axis=1)
    assert coverage.after == pytest.approx((away <= 120).mean()) and coverage.after > 0.9
    assert not proposed([*ENDS, well(500)])[0]


def test_a_dormant_well_is_reopened_before_one_is_drilled():
    (new,), _ = proposed([*ENDS, well(510, status=Status.INACTIVE)])
    assert (new.name, new.status) == ("MW-510", Status.REOPEN)


def test_no_well_goes_on_closed_ground_or_in_a_shrinking_plume():
    new, _ = proposed(ENDS, closed=X < 520)
    assert new and all(at.point[0] > 520 for at in new)
    assert not proposed(ENDS, Behaviour.SHRINKING)[0]


def test_ground_that_is_mapped_from_one_hot_spot_is_not_drilled():
    new, coverage = proposed([well(150), well(160), well(990, 1.0)])
    assert not new and coverage.guessed > 0.6


def test_a_well_that_rises_near_its_standard_or_is_named_is_not_retired():
    rising, retired = Trend.INCREASING, Status.RETIRE
    wells = [well(1, 4, retired, rising), well(2, 1, retired, rising), well(3, 1, retired)]
    decided = reconciled(wells, [verdict(Behaviour.STABLE, ["MW-3"])], permit=6)
    assert [(at.status.value, at.interval) for at in decided] == [
        ("keep", 6),
        ("retire", None),
        ("keep", 6),
    ]
