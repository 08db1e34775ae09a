"""The row filter of Python and the command line, against QGIS's own expressions."""

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from qgis.core import QgsExpression, QgsExpressionContext, QgsFeature, QgsField, QgsFields
from qgis.PyQt.QtCore import QVariant

from gwnet.gwnet_plugin.hosts.python.expression import RowFilter

COLUMNS = {"depth": "depth", '"depth"': "depth", '"a ""b"""': 'a "b"', "año_1": "año_1"}
WORDS = ["WG", "wg", "W_G", "5%", "<0.5", "O'Neil", "µg/L", "É", "é", "2020-01-31", "a\nb", "true"]
FIGURES = [
    "5",
    "5.0",
    "05",
    " 5 ",
    "+5",
    "-2",
    ".5",
    "5.",
    "1e1",
    "10",
    "1,000",
    "1_0",
    "nan",
    "inf",
]
PATTERNS = [
    "%",
    "W%",
    "%g",
    "w_",
    "_",
    "%.%",
    r"%\\%",
    r"W\\_G",
    "%é%",
    "a%b",
    "5",
    "W%%",
    "__",
    "[W]G",
]

texts = st.sampled_from(WORDS + FIGURES)
columns = st.sampled_from(sorted(COLUMNS))
values = st.one_of(
    columns,
    texts.map(lambda text: "'{}'".format(text.replace("'", "''"))),
    st.sampled_from(["5", "5.0", "-2", "0.5", ".5", "1e1", "10", "1000", "NULL", "null"]),
    st.sampled_from(["''", r"'O\'Neil'", r"'a\nb'"]),
)


def written(form, *parts):
    return st.tuples(*(st.sampled_from(at) if isinstance(at, list) else at for at in parts)).map(
        lambda drawn: form.format(*drawn)
    )


comparisons = st.one_of(
    written("{}{}{}", columns, ["=", "<>", "!=", "<", "<=", ">", ">=", " = "], values),
    written("{} {} {}", values, ["=", "<", ">="], values),
    written("{} {} {}", values, ["IS", "is not"], values.filter(lambda at: at not in COLUMNS)),
    written("{} {} NULL", columns, ["IS", "IS NOT"]),
    written("{} {} ({})", columns, ["IN", "not in"], st.lists(values, min_size=1).map(", ".join)),
    written("{} {} '{}'", columns, ["LIKE", "ilike", "NOT LIKE", "NOT ILIKE"], PATTERNS),
)
filters = st.recursive(
    comparisons,
    lambda inner: st.one_of(
        written("{} {} {}", inner, ["AND", "and", "OR", "or"], inner),
        written("NOT {}", inner),
        written("({})", inner),
    ),
    max_leaves=5,
)
rows = st.fixed_dictionaries(dict.fromkeys(COLUMNS.values(), st.none() | texts))


def in_qgis(expression, row):
    fields, context = QgsFields(), QgsExpressionContext()
    for name in row:
        fields.append(QgsField(name, QVariant.String))
    feature = QgsFeature(fields)
    feature.setAttributes(list(row.values()))
    context.setFields(fields)
    context.setFeature(feature)
    outcome = expression.evaluate(context)
    assert not expression.hasEvalError(), expression.evalErrorString()
    return bool(outcome)


@settings(max_examples=400)
@given(filters, st.lists(rows, min_size=4, max_size=4))
@example("depth > 9", [{"depth": "10"}, {"depth": "<0.5"}, {"depth": None}])
@example("depth not in (5, NULL) or depth in ('5')", [{"depth": "05"}, {"depth": "6"}])
def test_a_filter_keeps_the_rows_that_qgis_keeps(plugin, text, table):
    # A filter and its negation together tell "false" from "unknown".
    for each in (text, f"NOT ({text})"):
        ours, theirs = RowFilter(each), QgsExpression(each)
        assert set(ours.columns) == theirs.referencedColumns()
        for row in table:
            assert ours([row[name] for name in ours.columns]) == in_qgis(theirs, row), (each, row)


@settings(max_examples=300)
@given(filters, st.integers(0, 60), st.integers(0, 3), st.sampled_from(["", *"'\"(),=-. e5"]))
def test_a_mistyped_filter_that_qgis_refuses_is_refused(plugin, text, place, cut, added):
    mistyped = text[:place] + added + text[place + cut :]
    if QgsExpression(mistyped).hasParserError():
        with pytest.raises(ValueError, match="needs QGIS"):
            RowFilter(mistyped)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("upper(medium) = 'WG'", "“upper(medium) = 'WG'” is not understood"),
        ("depth * 2 > 5", "“* 2 > 5”"),
        ("depth -2 > 5", "“-2 > 5”"),
        ("medium ~ 'W.'", "“~ 'W.'”"),
        ("$id = 1", "“$id = 1”"),
        ("CASE WHEN a THEN 1 END", "“CASE"),
        ("detected = true", "“true”"),
        ("depth", "it ends too soon"),
    ],
)
def test_the_rest_of_the_language_is_said_to_need_qgis(plugin, text, cause):
    assert not QgsExpression(text).hasParserError()
    with pytest.raises(ValueError, match="needs QGIS") as refusal:
        RowFilter(text)
    assert cause in str(refusal.value)


def test_long_filters_work_and_endless_nesting_is_refused():
    assert RowFilter(" or ".join(f"well = 'W{at}'" for at in range(3000)))(["W2999"])
    with pytest.raises(ValueError, match="nested too deeply"):
        RowFilter("(" * 3000)
