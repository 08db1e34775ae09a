"""The comparison of two runs misses no kind of change."""

import numpy as np
import pytest
from released.compare import differences
from released.contents import packed, report

CELLS = np.array([[1.0, np.nan], [-9999.0, 200.0]])


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (0.1, np.nextafter(0.1, 1).item(), "0.1 → 0.10000000000000002"),
        (3, 3.0, "3 → 3.0"),
        (float("nan"), None, "nan → None"),
        ({"rank": 1}, {}, "gone: 1"),
        ({}, {"rank": 1}, "new: 1"),
        (["NW-01", "NW-02"], ["NW-01"], "2 items"),
        ({"log": ["One.", "Two."]}, {"log": ["Two."]}, "- One."),
        ({"refusal": "No."}, {"outputs": {}}, "No. → ran"),
        (packed(CELLS), packed(CELLS + np.diag([0, 1e-9])), "1 of 4 differ, by up to 1e-09"),
        (packed(CELLS), packed(np.nan_to_num(CELLS)), "1 of 4 differ"),
        (packed(CELLS), packed(CELLS[:1]), "'(2, 2)' → '(1, 2)'"),
        (packed(CELLS), packed(CELLS.astype("f4")), "'float64' → 'float32'"),
    ],
)
def test_a_change_is_reported_once_and_nothing_else_is(old, new, said):
    ((_, text),) = differences(old, new)
    assert said in text
    assert not [*differences(old, old), *differences(new, new)]


def test_a_tolerance_is_relative_to_the_data_and_not_to_nodata():
    old, new = packed(CELLS), packed(CELLS + np.diag([1e-3, 0]))
    assert not list(differences(old, new, 1e-5))
    assert list(differences(old, new, 1e-6))


def test_a_report_is_read_as_its_text_and_its_figures():
    page = '<style>p {}</style><p>A &lt; B</p><tr><td>1</td><td>2</td></tr><img alt="" src="%s">'
    assert report(page % "one")[:2] == ["A < B", "1 | 2 |"]
    assert report(page % "one")[2] != report(page % "other")[2]
