"""One declaration serves QGIS, Python, the command line, the reference and type checkers."""

import json
import re
import shutil
import subprocess
import sys

import pytest

from checkout import ROOT
from manual import script

NEW_ALGORITHM = '''
"""Count the wells."""

from ..gwnet_plugin.core.table import Column, Table
from ..gwnet_plugin.job import Algorithm, Unit, declare


class CountWells(Algorithm):
    """Adds up the length that was drilled."""

    title, group, manual = "Count the wells", "start", "tutorial.md"
    numbers = {"DRILLED": "Length drilled"}

    def declare(self):
        return [
            declare.layer("WELLS", "Wells", "Any points.", declare.POINTS),
            declare.positive("DEPTH", "Depth", "Of each.", 20, most=500, unit=Unit.LENGTH),
            declare.choice("NEST", "Nest", "Holes.", {"single": "One", "paired": "Two"}),
            declare.layer_output("OUTPUT", "Count", "One row.", declare.TABLE),
        ]

    def work(self, job, outputs):
        holes = len(job.features("WELLS").ids) * (2 if job.text("NEST") == "paired" else 1)
        outputs.table("OUTPUT", Table.of((Column("holes", "Holes", int), [holes])))
        return {"DRILLED": holes * job.number("DEPTH")}
'''
TYPED = """\
import gwnet
from gwnet import Layer, krige_plume
kriged: gwnet.Result = krige_plume(Layer([]), "site.gpkg", model="spherical", cell_size=5)
gwnet.simulate_ensemble("site.gpkg", gwnet.example_site()["sources"], "a.nc", seed=1)
gwnet.krige_plum("a", "b")  # attr-defined
krige_plume("a", "b", cellsize=5)  # call-arg
krige_plume("a", "b", model="sperical")  # arg-type
krige_plume("a", "b", cell_size="5")  # arg-type
krige_plume("a")  # call-arg
krige_plume("a", "b").findings  # attr-defined
"""


def printed(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def assert_mypy_finds_just_the_mistakes(python, folder):
    (folder / "typed.py").write_text(TYPED)
    options = ["--strict", "--python-executable", python, "typed.py"]
    done = subprocess.run(
        [sys.executable, "-m", "mypy", *options], cwd=folder, capture_output=True, text=True
    )
    found = re.findall(r"^typed.py:(\d+): error: .*\[([\w-]+)\]$", done.stdout, re.MULTILINE)
    lines = enumerate(TYPED.splitlines(), 1)
    assert found == [(str(at), line.split("# ")[1]) for at, line in lines if "#" in line], done


def test_the_stub_is_that_of_the_algorithms():
    stub = (ROOT / "signatures.pyi").read_text(encoding="utf-8")
    assert stub == script("build-reference")["stub"](), "Run scripts/build-reference."


def test_mypy_sees_the_functions_of_the_wheel(installed, tmp_path):
    assert_mypy_finds_just_the_mistakes(installed.python, tmp_path)


@pytest.fixture(scope="module")
def editable(installed, tmp_path_factory):
    """Install a copy of the tree with `pip install -e`. Return the copy and the programs."""
    folder = tmp_path_factory.mktemp("editable")
    tree, venv = folder / "any name.1", folder / "venv"
    shutil.copytree(ROOT, tree, ignore=shutil.ignore_patterns(".*", "dist", "example-output"))
    printed(installed.python, "-m", "venv", "--without-pip", venv, cwd=folder)
    pip = [sys.executable, "-m", "pip", "--python", venv / "bin/python"]
    printed(*pip, "install", "--no-deps", "-e", tree, cwd=folder)
    # It borrows numpy and the rest. Its own gwnet comes first, as the files are read by name.
    packages = installed(folder, "-c", "import site; print(site.getsitepackages()[0])")
    (next(venv.glob("lib/*/site-packages")) / "zz.pth").write_text(packages)
    return tree, venv / "bin"


def test_one_new_file_is_an_algorithm_everywhere(editable, site):
    tree, programs = editable
    (tree / "algorithms/count_wells.py").write_text(NEW_ALGORITHM)
    given = ["gwnet:countwells", "--", "WELLS=wells.geojson", "NEST=1", "OUTPUT=count.csv"]
    there, here = (
        json.loads(printed(program, "--json", "run", *given, cwd=site))
        for program in (tree / "scripts/qgis-process", programs / "gwnet")
    )
    assert here["results"] == there["results"] == {"DRILLED": 7 * 2 * 20, "OUTPUT": "count.csv"}
    assert here["inputs"] == there["inputs"]
    assert here["algorithm_details"].items() <= there["algorithm_details"].items()

    there, here = (
        json.loads(printed(program, "--json", "help", "gwnet:countwells", cwd=site))
        for program in (tree / "scripts/qgis-process", programs / "gwnet")
    )
    assert here["outputs"] == there["outputs"]
    for name, theirs in there["parameters"].items():
        ours = here["parameters"][name]
        assert ours.pop("type")["id"] == theirs["type"]["id"]
        assert all(ours[key] == theirs[key] for key in ours.keys() & theirs.keys())

    call = "import gwnet; print(gwnet.count_wells('wells.geojson', nest='paired')['drilled'])"
    assert printed(programs / "python", "-c", call, cwd=site) == "280.0\n"

    printed(programs / "python", tree / "scripts/build-reference", cwd=site)
    assert "def count_wells(" in (tree / "signatures.pyi").read_text(encoding="utf-8")
    reference = {at.stem: at.read_text(encoding="utf-8") for at in tree.glob("docs/reference/*")}
    assert "(countwells.md)" in reference["README"]
    assert "labtowells" in reference
    for words in (
        "(../tutorial.md)",
        "`gwnet.count_wells(wells, …)`",
        "`gwnet run countwells WELLS=… OUTPUT=…`",
        "| length | above 0, up to 500 | 20 |",
        "1 or `paired`: Two",
    ):
        assert words in reference["countwells"]


def test_an_editable_install_works_where_links_are_not_allowed(editable, tmp_path):
    tree = shutil.copytree(editable[0], tmp_path / "tree", ignore=shutil.ignore_patterns(".*"))
    # The hook runs in pip's own environment, so it is the copy's hook that is made to fail.
    hook = tree / "scripts/editable.py"
    hook.write_text(f"{hook.read_text()}\nPath.symlink_to = lambda *_: open('absent/link')\n")
    pip = [sys.executable, "-m", "pip", "install", "--no-deps", "--target", tmp_path / "site"]
    printed(*pip, "-e", tree, cwd=tmp_path)
    assert [at.name for at in tree.glob(".editable/gwnet/*")] == ["__init__.py"]
    listed = printed(editable[1] / "python", "-m", "gwnet", "list", cwd=tree / ".editable")
    assert "gwnet:krigeplume" in listed
