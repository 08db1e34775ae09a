"""A site's record, against plain loops over its rows."""

from datetime import date
from statistics import fmean

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gwnet.gwnet_plugin.core.analyte import Analyte
from gwnet.gwnet_plugin.core.errors import InputError
from gwnet.gwnet_plugin.core.site_record import (
    AnalyteRecord,
    Role,
    SiteRecord,
    check_enough_rounds,
    rounds_of,
)

START = date(2020, 1, 15).toordinal()
ROWS = st.lists(
    st.tuples(st.integers(0, 3), st.integers(0, 3), st.integers(1, 9), st.booleans()), min_size=1
)


def record_of(rows):
    wells, turns, values, detected = map(np.array, zip(*rows))
    rounds, places = rounds_of(wells, days := START + 200 * turns)
    own = AnalyteRecord.of_results(Analyte(), wells, days, values / 10, detected, places)
    return SiteRecord("ABCD", np.zeros((4, 2)), ["up", "down"] * 2, [Role.NONE] * 4, [own], rounds)


@given(ROWS)
def test_a_day_has_the_mean_of_its_detections_or_its_lowest_limit(rows):
    record, expected = record_of(rows), []
    for well, turn in sorted({row[:2] for row in rows}):
        own = [row for row in rows if row[:2] == (well, turn)]
        found = [value / 10 for *_, value, detected in own if detected]
        value = fmean(found) if found else min(row[2] for row in own) / 10
        expected.append((well, START + 200 * turn, pytest.approx(value), bool(found)))
    series = list(record.analytes[0].series())
    assert [
        (at.well, *row) for at in series for row in zip(at.days, at.values, at.detected)
    ] == expected
    for day, place in zip(record.analytes[0].days, record.analytes[0].rounds):
        assert record.rounds[place].first <= date.fromordinal(day) <= record.rounds[place].last


def test_the_mean_of_duplicates_ties_with_the_same_result():
    values = record_of([(0, 0, 1, True), (0, 0, 2, True), (0, 0, 3, True), (0, 1, 2, True)])
    assert values.analytes[0].values.tolist() == [0.2, 0.2]


def test_parts_keep_the_places_of_wells_and_rounds():
    record = record_of([(well, turn, 5, True) for well in range(4) for turn in range(4)])
    parts = record.by_aquifer()
    assert {name: at.sampled_wells().tolist() for name, at in parts.items()} == {
        "down": [1, 3],
        "up": [0, 2],
    }
    late = parts["up"].between(date.fromordinal(START + 400), None)
    assert late.sampled_rounds().tolist() == [2, 3]
    assert record.of_wells([]).analytes == []
    check_enough_rounds(late, 2)
    with pytest.raises(InputError, match="2 from 2021-02-18 to 2021-09-06, where at least 4"):
        check_enough_rounds(late, 4)


@pytest.mark.parametrize(
    ("words", "role"),
    [
        ("Source area", Role.SOURCE),
        ("T", Role.PLUME),
        ("Downgradient sentinel", Role.SENTINEL),
        ("Point of Compliance", Role.COMPLIANCE),
        ("non-compliance", Role.NONE),
        ("Resource", Role.NONE),
        ("Upgradient", Role.BACKGROUND),
    ],
)
def test_roles_are_read_from_users_words(words, role):
    assert Role.from_words(words) is role
