"""What was released keeps working: its interface, and the files that users made with it."""

import json
import subprocess
from copy import deepcopy

import pytest
from released import record, trees
from released.cases import RECORDED

from checkout import DATA, ROOT

RECORDS = {at.stem: json.loads(at.read_text(encoding="utf-8")) for at in trees.HERE.glob("*.json")}
FIRST = RECORDS["1.0.0"]


@pytest.fixture
def files():
    if not (folder := DATA.parent / "released" / "1.0.0").is_dir():
        pytest.skip("the files made with 1.0.0 are not in ../shared/released")
    return folder


def test_the_interface_of_every_release_is_still_there(plugin, installed, tmp_path):
    from released import in_qgis

    inputs = tmp_path / "inputs"
    in_qgis.make_inputs(inputs)
    runs = {
        name: in_qgis.run_case(case, inputs, tmp_path / name, whole=False)
        for name, case in RECORDED.items()
    }
    qgis = {"definitions": in_qgis.definitions(), "cases": runs}
    python = trees.in_python(
        lambda *call: installed(tmp_path, *call), inputs, qgis["definitions"], record.RECORDED_ONLY
    )

    for host in (qgis, python):
        assert {
            name: run["refusal"] for name, run in host["cases"].items() if "refusal" in run
        } == {}
    present = record.interface(qgis, python)
    assert {version: record.breaks(each, present) for version, each in RECORDS.items()} == {
        version: [] for version in RECORDS
    }


def changed(path, value):
    """The interface of 1.0.0 with one entry set, or with None, taken out."""
    present = owner = deepcopy(FIRST)
    *parents, last = path.split("/")
    for key in parents:
        owner = owner[key]
    if value is None:
        del owner[last]
    else:
        owner[last] = value
    return present


KRIGING, FUNCTION = "algorithms/krigeplume", "functions/krige_plume"
# fmt: off
BREAKS = [
    (KRIGING, None, "krigeplume is gone"),
    ("algorithms/labtowells", None, "labtowells is gone"),
    (f"{KRIGING}/parameters/NUGGET", None, "parameter NUGGET is gone"),
    (f"{KRIGING}/parameters/NUGGET", "number required", "NUGGET has become required"),
    (f"{KRIGING}/parameters/AZIMUTH", "number required", "AZIMUTH has become required"),
    (f"{KRIGING}/parameters/NUGGET", "number default", "NUGGET can no longer be left unset"),
    (f"{KRIGING}/parameters/NUGGET", "integer optional", "NUGGET was number, and is integer"),
    (f"{KRIGING}/parameters/DEPTH", "number required", "DEPTH is new and required"),
    (f"{KRIGING}/options/MODEL", ["Exponential", "Spherical"], "option 2 of MODEL, “Gaussian”, is gone"),
    (f"{KRIGING}/options/MODEL", ["Exponential", "Spherical", "Cubic", "Gaussian"], "“Gaussian”, has moved to 3"),
    (f"{KRIGING}/options/SAME_PLACE", ["Mean", "Median", "Their maximum"], "“Maximum”, has moved to 2"),
    (f"{KRIGING}/outputs/MAXIMUM", None, "output MAXIMUM was outputNumber, and is gone"),
    (f"{KRIGING}/results", [at for at in FIRST["algorithms"]["krigeplume"]["results"] if at != "MAXIMUM"], "result MAXIMUM is not given"),
    ("algorithms/augmentnetwork/fields/OUTPUT/rank", None, "field rank of OUTPUT"),
    ("algorithms/augmentnetwork/fields/OUTPUT/rank", "String", "and is String"),
    (FUNCTION, None, "krige_plume is gone"),
    ("functions/read_geotiff", None, "read_geotiff is gone"),
    (f"{FUNCTION}/arguments/nugget", None, "argument nugget is gone"),
    (f"{FUNCTION}/arguments/nugget", "required", "nugget has become required"),
    (f"{FUNCTION}/arguments/depth", "required", "depth is new and required"),
    (f"{FUNCTION}/positional", ["domain", "input"], "positional arguments"),
    (f"{FUNCTION}/positional", ["input"], "positional arguments"),
    (f"{FUNCTION}/words/model", ["spherical", "exponential", "gaussian"], "the words of model"),
    (f"{FUNCTION}/words/model", ["exponential", "spherical", "normal"], "the words of model"),
    (f"{FUNCTION}/words/model", None, "the words of model"),
    (f"{FUNCTION}/results", [at for at in FIRST["functions"]["krige_plume"]["results"] if at != "variance"], "result variance is not given"),
    ("functions/augment_network/fields/output/rank", None, "field rank of output"),
    ("functions/Layer.write/positional", ["rfc7946", "path"], "Layer.write: the positional"),
    ("classes/Result", [at for at in FIRST["classes"]["Result"] if at != "finding"], "Result.finding is gone"),
]
ADDITIONS = [
    (f"{KRIGING}/parameters/DEPTH", "number optional"),
    (f"{KRIGING}/parameters/DOMAIN", "source optional"),
    (f"{KRIGING}/options/MODEL", ["Exponential", "Spherical", "Gaussian", "Cubic"]),
    (f"{KRIGING}/options/TREND", ["None (ordinary kriging)", "Constant slope"]),
    (f"{KRIGING}/options/SAME_PLACE", ["Their mean", "The highest"]),
    ("algorithms/augmentnetwork/fields/OUTPUT/depth", "Real"),
    (f"{FUNCTION}/positional", ["input", "domain", "field"]),
    (f"{FUNCTION}/words/model", ["exponential", "spherical", "gaussian", "cubic"]),
]
# fmt: on


@pytest.mark.parametrize(("path", "value", "said"), BREAKS)
def test_each_kind_of_break_is_found(path, value, said):
    (fault,) = record.breaks(FIRST, changed(path, value))
    assert said in fault


@pytest.mark.parametrize(("path", "value"), ADDITIONS)
def test_additions_and_rewording_break_nothing(path, value):
    assert record.breaks(FIRST, changed(path, value)) == []


def test_the_record_agrees_with_the_one_kept_beside_the_project(files):
    algorithms = json.loads((files / "algorithms.json").read_text(encoding="utf-8"))
    assert algorithms.keys() == FIRST["algorithms"].keys()
    for name, theirs in algorithms.items():
        ours, parameters = FIRST["algorithms"][name], theirs["parameters"]
        assert sorted(ours["outputs"]) == sorted(theirs["outputs"])
        assert ours["options"] == {k: v["options"] for k, v in parameters.items() if "options" in v}
        kinds = {
            key: (kind.replace("integer", "number").replace("enums", "enum"), need == "optional")
            for key, (kind, need) in zip(
                ours["parameters"], map(str.split, ours["parameters"].values())
            )
        }
        assert kinds == {key: (at["type"], at["optional"]) for key, at in parameters.items()}
    for name, theirs in json.loads((files / "functions.json").read_text(encoding="utf-8")).items():
        if "members" in theirs:
            assert set(theirs["members"]) <= set(FIRST["classes"][name])
        else:
            ours, arguments = FIRST["functions"][name], theirs["arguments"]
            assert ours["positional"] == [at["name"] for at in arguments if at["positional"]]
            assert ours["arguments"] == {
                at["name"]: "optional" if "default" in at else "required" for at in arguments
            }


def outputs_of(algorithm, parameters, files, folder):
    from released import in_qgis

    run = in_qgis.run_case((algorithm, parameters), files, folder / "outputs", whole=False)
    assert "refusal" not in run, run["refusal"]
    return run["outputs"]


def test_a_variogram_saved_by_the_first_release_gives_the_same_map(plugin, files, tmp_path):
    given = {"INPUT": "survey.geojson", "DOMAIN": "site.geojson", "VARIOGRAM": "variogram.csv"}
    outputs = outputs_of("krigeplume", {**given, "CELL_SIZE": 40}, files, tmp_path)
    assert outputs["MAXIMUM"] == pytest.approx(225.045, abs=5e-4)


def test_an_ensemble_saved_by_the_first_release_gives_the_same_design(plugin, files, tmp_path):
    given = {"ENSEMBLE": "ensemble.nc", "SAMPLES": 4, "ERROR_SD": 1, "HOLDOUT": 0}
    outputs = outputs_of("spacetimedesign", given, files, tmp_path)
    assert outputs["CRITERION_AFTER"] == pytest.approx(4.9616, abs=5e-5)


def test_a_model_saved_with_the_first_release_runs_by_its_path(files, tmp_path):
    given = {"INPUT": "survey.csv", "WELLS": "survey.geojson", "DOMAIN": "site.geojson"}
    words = [f"{name}={files / file}" for name, file in given.items()]
    words += ["CELL_SIZE=60", "NEW_WELLS=3", f"wells:OUTPUT={tmp_path / 'wells.geojson'}"]
    for step in ("results:OUTPUT", "plume:OUTPUT"):
        words.append(f"{step}=TEMPORARY_OUTPUT")
    model = files / "saved_copy_of_labtowells.model3"
    done = subprocess.run(
        [ROOT / "scripts/qgis-process", "run", model, "--", *words], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    wells = json.loads((tmp_path / "wells.geojson").read_text(encoding="utf-8"))["features"]
    assert [well["properties"]["name"] for well in wells] == ["NW-01", "NW-02", "NW-03"]
