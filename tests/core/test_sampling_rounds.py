import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gwnet.gwnet_plugin.core.rounds import sampling_rounds

START = 737_000


def numbered(visits):
    """Return the round of each pair of a day and a well."""
    days, wells = np.array(visits).T
    numbers = np.full(len(days), -1)
    for number, each in enumerate(sampling_rounds(days + START, wells)):
        numbers[each.rows] = number
    return numbers.tolist()


@pytest.mark.parametrize(
    ("wells", "period", "length"),
    [(1, 30, 1), (4, 7, 2), (12, 14, 3), (12, 30, 10), (40, 91, 25), (300, 182, 70), (8, 365, 40)],
)
def test_regular_campaigns_are_found(wells, period, length):
    random = np.random.default_rng(0)
    visits = [
        (period * number + int(place * length / wells), well)
        for number in range(8)
        for place, well in enumerate(random.permutation(wells))
    ]
    assert numbered(visits) == np.repeat(range(8), wells).tolist()


def test_monthly_wells_make_no_rounds_between_campaigns_of_different_wells():
    campaigns = [
        (182 * at + well % 30, well + 60 * (at % 2)) for at in range(6) for well in range(60)
    ]
    monthly = [(day, 200 + well) for day in range(0, 950, 30) for well in range(4)]
    numbers = numbered(campaigns + monthly)
    assert numbers[:360] == np.repeat(range(6), 60).tolist()
    assert max(numbers) == 5


def test_a_campaign_may_pause_and_a_quarterly_part_of_the_wells_is_a_round():
    paused = [(well // 5 + 30 * (well >= 20), well) for well in range(40)]
    quarterly = [(120, well) for well in range(12)]
    assert numbered(paused + quarterly) == [0] * 40 + [1] * 12


@settings(max_examples=100, derandomize=True, deadline=None)
@given(st.lists(st.tuples(st.integers(0, 900), st.integers(0, 20)), min_size=1, max_size=80))
def test_rounds_follow_one_another_and_hold_every_row(visits):
    numbers = numbered(visits)
    in_time = [number for _, number in sorted(zip((day for day, _ in visits), numbers))]
    assert in_time[0] == 0
    assert set(np.diff(in_time)) <= {0, 1}
    assert numbered(visits[::-1] * 2) == numbers[::-1] * 2
