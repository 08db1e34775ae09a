"""Run the cases on a source tree, in one process for QGIS and another for the Python functions."""

import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from released.cases import CASES

from checkout import plain_variables

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "gwnet"


def _call(command, **variables):
    kept = plain_variables()
    kept.update(OPENBLAS_NUM_THREADS="1", PYTHONPYCACHEPREFIX=str(CACHE / "compiled"))
    done = subprocess.run(command, env={**kept, **variables}, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stderr[-4000:]}")


def python_without_qgis():
    """Return GWNET_PACKAGE_PYTHON, or else an environment with what this checkout needs."""
    if python := os.environ.get("GWNET_PACKAGE_PYTHON"):
        return python
    folder, wanted = CACHE / "venv", (ROOT / "pyproject.toml").read_text()
    python, made_for = folder / "bin/python", folder / "pyproject.toml"
    if not made_for.exists() or made_for.read_text() != wanted:
        _call([sys.executable, "-m", "venv", folder])
        _call([python, "-m", "pip", "install", f"{ROOT}[report,pulp]"])
        _call([python, "-m", "pip", "uninstall", "-y", "gwnet"])
        made_for.write_text(wanted)
    return str(python)


def in_qgis(tree, inputs, pattern):
    with tempfile.NamedTemporaryFile() as file:
        arguments = ["-m", "released.in_qgis", tree, inputs, file.name, pattern]
        # Without a seed, Qt writes the attributes of a style in another order each time.
        _call([sys.executable, *arguments], PYTHONPATH=str(HERE.parent), QT_HASH_SEED="0")
        return json.loads(Path(file.name).read_text())


def in_python(call, inputs, definitions, pattern, **more):
    """`call(script, argument)` starts a Python without QGIS. `more` goes to in_python.main."""
    with tempfile.TemporaryDirectory() as scratch:
        order, answer = Path(scratch, "order.json"), Path(scratch, "answer.json")
        cases = [name for name in CASES if re.search(pattern, name)]
        more.update(inputs=str(inputs), definitions=definitions, cases=cases)
        order.write_text(json.dumps({**more, "destination": str(answer)}))
        call(HERE / "in_python.py", order)
        return json.loads(answer.read_text())


def tree_in_python(tree, inputs, definitions, pattern, like=None):
    def call(*arguments):
        _call([python_without_qgis(), *arguments])

    return in_python(call, inputs, definitions, pattern, tree=str(tree), whole=True, like=like)
