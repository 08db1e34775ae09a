"""A number's limits stand in its declaration alone, so each job must hold to them."""

import pytest
from qgis.core import QgsProcessingException
from released.cases import OTHERS, RECORDED, SPACED, located

from gis_tools import run
from gwnet.algorithms import load_all
from gwnet.gwnet_plugin.job.parameters import Kind

CASES = {**RECORDED, **OTHERS}
JOBS = {each.identifier: each for each in load_all() if each.identifier != "examplesite"}


@pytest.fixture(scope="module")
def inputs(plugin, tmp_path_factory):
    from released import in_qgis

    in_qgis.make_inputs(folder := tmp_path_factory.mktemp("inputs"))
    return folder


def figures(case, inputs, changes):
    """Run a case with some changes, and return its numeric outputs."""
    job, given = CASES[case]
    values = {key: at for key, at in {**given, **changes}.items() if at is not None}
    results = run(job, {key: located(at, inputs) for key, at in values.items()}).results
    return {key: at for key, at in results.items() if isinstance(at, (int, float))}


def just_outside(declared):
    step = 1 if declared.kind is Kind.WHOLE_NUMBER else 1e-6
    if declared.least is not None:
        yield declared.least - step
    if declared.most is not None:
        yield declared.most + step
    if declared.positive:
        yield 0
    if declared.least == 0 and declared.kind is Kind.NUMBER and not declared.endless:
        yield 1e101


def case_that_uses(job, name):
    if (job, name) == ("krigingdesign", "ANISOTROPY"):
        return "design-fitted"  # With a given variogram, 0 counts as 1.
    cases = [case for case, (each, _) in CASES.items() if each == job]
    if name == "WELL_COST":  # It plays no part beside a field of costs.
        cases = [case for case in cases if "COST_FIELD" not in CASES[case][1]] or cases
    return next((case for case in cases if CASES[case][1].get(name) is not None), cases[0])


@pytest.mark.parametrize("job", JOBS)
def test_a_number_just_outside_its_range_is_refused_by_name(job, inputs):
    wrong, tried = {}, 0
    for name, declared in JOBS[job].parameters.items():
        for value in just_outside(declared):
            tried += 1
            try:
                figures(case_that_uses(job, name), inputs, {name: value})
                wrong[name, value] = "It ran."
            except QgsProcessingException as refusal:
                lead, found, _ = str(refusal).partition(" cannot be used. Give ")
                if not found or name not in lead:
                    wrong[name, value] = str(refusal)
    assert tried
    assert wrong == {}


@pytest.mark.parametrize(
    ("case", "changes", "names"),
    [
        ("ensemble-leaks", {}, "RANGE ANISOTROPY"),
        ("simulate-mapped", {}, "CONDUCTIVITY"),
        ("calibrate-mapped", {"CALIBRATE": [4]}, "CONDUCTIVITY"),
        ("ensemble-mapped", {}, "CONDUCTIVITY"),
        ("runs", {}, "CELL_SIZE TIME_UNIT"),
        ("krige", {}, "ANISOTROPY"),
        ("design-target", {"ANISOTROPY": 1}, "FLOOR ANISOTROPY"),
        ("tracer-natural", {}, "CANDIDATE_SPACING"),
        (
            "grid-existing",
            {},
            "TARGET_INDEX MACRO_2 MACRO_3 MASS_RATE POROSITY VELOCITY NEAR_FIELD",
        ),
        (
            "hit",
            SPACED,
            "LNK_VARIANCE SCALE_1 DETECTION_LIMIT STRENGTH FRACTION LNK_RANGE THICKNESS",
        ),
        ("hit-range", {}, "SCALE_1 SEMI_MINOR SEMI_VERTICAL TARGET_PROBABILITY SPACING_RATIO"),
        ("hit-range", {"SPACING_2": None}, "TARGET_PROBABILITY SPACING_RATIO"),
        ("hit-existing", {}, "SPACING_1 SPACING_2 TARGET_PROBABILITY SPACING_RATIO"),
        ("lab", {}, "STANDARD DETECTION_LIMIT"),
    ],
)
def test_a_saved_model_may_pass_0_for_a_number_that_plays_no_part(case, changes, names, inputs):
    zeros = {**changes, **dict.fromkeys(names.split(), 0)}
    assert figures(case, inputs, zeros) == figures(case, inputs, changes) != {}


@pytest.mark.parametrize(
    ("case", "names"), [("simulate", "HALF_LIFE SOURCE_END"), ("detect", "TIME_LIMIT")]
)
def test_a_limit_that_is_never_reached_may_be_as_large_as_one_likes(case, names, inputs):
    huge, large = (figures(case, inputs, dict.fromkeys(names.split(), at)) for at in (1e101, 1e30))
    assert huge == pytest.approx(large)
