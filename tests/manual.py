"""The commands that the manual prints."""

import re
import runpy
import shlex

from checkout import ROOT


def commands(page):
    """Return each qgis_process command of a page, as its algorithm and its parameters."""
    text = (ROOT / "docs" / page).read_text(encoding="utf-8").replace("\\\n", "")
    found = re.findall(r"^qgis_process run gwnet:(\w+) -- (.*)", text, re.MULTILINE)
    return [(name, _parameters(shlex.split(rest))) for name, rest in found]


def _parameters(words):
    """A key that is repeated has a list, as in qgis_process."""
    given = {}
    for key, value in (each.split("=", 1) for each in words):
        given.setdefault(key, []).append(value)
    return {key: values if values[1:] else values[0] for key, values in given.items()}


def script(name):
    """Return the names that a script of the project defines."""
    return runpy.run_path(str(ROOT / "scripts" / name))
