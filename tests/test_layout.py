"""The rules of the source tree."""

import ast
import doctest
import importlib
import re
import string
import subprocess
import sys

import pytest

from checkout import ROOT
from gwnet.algorithms import NAMES, load_all

SOURCES = sorted([*ROOT.glob("algorithms/**/*.py"), *ROOT.glob("gwnet_plugin/**/*.py")])
BELOW_JOBS = {"inputs", "job", "report", "files", "core"}
MAY_IMPORT = {
    "hosts/qgis": {
        "hosts/qgis",
        "algorithms",
        "job",
        "files",
        "core",
        "qgis",
        "osgeo",
        "processing",
    },
    "hosts/python": {
        "hosts/python",
        "algorithms",
        "inputs",
        "report",
        "job",
        "files",
        "core",
        "rasterio",
        "pyproj",
        "pyogrio",
        "shapely",
    },
    "algorithms": BELOW_JOBS,
    "inputs": {"inputs", "job", "files", "core"},
    "job": {"job", "core"},
    "report": {"report", "core", "matplotlib"},
    "files": {"files", "core"},
    "core": {"core", "pulp", "shapely"},
}
GUARDED = {*MAY_IMPORT, *set().union(*MAY_IMPORT.values()), "gwnet", "PyQt5", "PyQt6"}
METHODS = [
    "comparison",
    "covering",
    "delineation",
    "detection",
    "ensembles",
    "estimation",
    "flow_direction",
    "frequency",
    "kriging",
    "kriging_design",
    "lab_results",
    "model_output",
    "reduction",
    "review",
    "spacetime",
    "stability",
    "tracer",
    "transport",
    "trends",
    "well_grid",
]


def parts_of(path):
    return path.relative_to(ROOT).with_suffix("").parts


def layer_of(parts):
    if parts[0] != "gwnet_plugin" or len(parts) == 1:
        return parts[0]
    return "/".join(parts[1:3]) if parts[1] == "hosts" else parts[1]


def sources_of(*layers):
    found = [path for path in SOURCES if layer_of(parts_of(path)) in layers]
    assert len(found) > 10
    return found


def nodes_of(path):
    return list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))


def imported_layers(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = parts_of(path)[: -node.level] if node.level else ()
            module = node.module.split(".") if node.module else []
            yield from (layer_of((*base, *module, alias.name)) for alias in node.names)


def test_imports_go_one_way():
    wrong = [
        (str(path.relative_to(ROOT)), layer)
        for path in sources_of(*MAY_IMPORT)
        for layer in imported_layers(path)
        if layer in GUARDED and layer not in MAY_IMPORT[layer_of(parts_of(path))]
    ]
    assert len(sources_of(*MAY_IMPORT)) == len(SOURCES) - 2  # Two are only docstrings.
    assert wrong == []


def test_the_hosts_name_no_method_and_no_job():
    names = {*METHODS, *NAMES, *(name.replace("_", "") for name in NAMES)}
    pattern = re.compile("|".join([*names, "augment", "variogram", "plume"]), re.IGNORECASE)
    ids = {name for algorithm in load_all() for name in algorithm.parameters}
    ids -= {"OUTPUT", "REPORT", "CRS", "UNIT"}  # Every job has the first two, and files the others.
    for path in sources_of("hosts/qgis", "hosts/python"):
        assert not pattern.findall(path.read_text(encoding="utf-8")), path
        assert not ids & {
            getattr(node, "value", None)
            for node in nodes_of(path)
            if isinstance(node, ast.Constant)
        }, path


def test_the_core_reads_no_parameter():
    readers = {"given", "number", "optional_number", "integer", "option", "flag", "text", "value"}
    for path in sources_of("core", "files", "report"):
        for call in (node for node in nodes_of(path) if isinstance(node, ast.Call)):
            ids = [
                at.value
                for at in call.args
                if re.fullmatch("[A-Z_0-9]{3,}", str(getattr(at, "value", "")))
            ]
            assert not (getattr(call.func, "attr", "") in readers and ids), (path, call.lineno)


@pytest.mark.parametrize("method", METHODS)
def test_a_method_has_one_name(method):
    for layer in ("core", "inputs", "report"):
        assert method in {path.stem for path in (ROOT / "gwnet_plugin" / layer).iterdir()}, layer
    assert list(ROOT.glob(f"tests/*/test_{method}*.py"))
    assert (ROOT / "docs" / f"{method.replace('_', '-')}.md").is_file()


def test_the_jobs_are_declared_with_numpy_alone():
    """So the plugin loads where a package is missing, and QGIS starts no slower."""
    absent = "qgis osgeo matplotlib scipy shapely rasterio pyproj pyogrio pulp"
    code = (
        f"import sys; sys.modules.update(dict.fromkeys({absent.split()})); import checkout;"
        "from gwnet.algorithms import load_all; print(sum(bool(at.parameters) for at in load_all()))"
    )
    printed = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT / "tests", text=True)
    assert int(printed) == len(list(ROOT.glob("algorithms/[a-z]*.py")))


def test_every_translated_text_is_a_literal_whose_placeholders_are_filled():
    calls = [
        (path.name, node)
        for path in SOURCES
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "tr"
    ]
    assert len(calls) > 100
    for name, call in calls:
        assert isinstance(call.args[0], ast.Constant), (name, call.lineno)
        wanted = {field for _, field, _, _ in string.Formatter().parse(call.args[0].value) if field}
        given = {keyword.arg for keyword in call.keywords}
        assert None in given or wanted == given, (name, call.lineno)


@pytest.mark.parametrize(
    "path",
    [path for path in SOURCES if ">>>" in path.read_text(encoding="utf-8")],
    ids=lambda path: path.stem,
)
def test_the_examples_in_docstrings(path):
    outcome = doctest.testmod(importlib.import_module(".".join(("gwnet", *parts_of(path)))))
    assert outcome.attempted
    assert not outcome.failed


def test_no_union_of_types_is_evaluated_since_python_3_9_cannot():
    wrong = []
    for path in SOURCES:
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        hints = (getattr(node, name, None) for node in nodes for name in ("annotation", "returns"))
        unevaluated = {part for hint in hints if hint for part in ast.walk(hint)}
        wrong += [
            (path.name, node.lineno)
            for node in set(nodes) - unevaluated
            if isinstance(node, ast.BinOp)
            and isinstance(node.op, ast.BitOr)
            and ast.unparse(node.right) in ("None", "str", "int", "float")
        ]
    assert not wrong
