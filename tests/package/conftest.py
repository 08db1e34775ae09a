"""The package, installed as a user would, and the example site as files."""

import fcntl
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest

from checkout import ROOT

SITE = {
    "OUTPUT": "boundary.geojson",
    "CONCENTRATION": "plume.tif",
    "EXISTING_WELLS": "wells.geojson",
    "EXCLUSIONS": "buildings.geojson",
    "SUPPLY_WELLS": "supply.geojson",
    "CANDIDATES": "pads.geojson",
    "SURVEY": "survey.geojson",
    "SOURCES": "source.geojson",
    "TEST_PLOT": "plot.geojson",
    "INJECTION": "injection.geojson",
    "EXTRACTION": "extraction.geojson",
    "LAB_RESULTS": "lab.csv",
}


@dataclass
class Environment:
    python: Path

    def __call__(self, folder, *arguments):
        """Run Python in a folder, with nothing of this checkout or of QGIS, and return its output."""
        hidden = ("PYTHON", "GDAL", "PROJ", "QGIS")
        variables = {key: value for key, value in os.environ.items() if not key.startswith(hidden)}
        done = subprocess.run(
            [self.python, "-I", "-W", "error::RuntimeWarning", *arguments],
            cwd=folder,
            env=variables,
            capture_output=True,
            text=True,
            timeout=600,
        )
        assert done.returncode == 0, done.stderr[-4000:]
        return done.stdout


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    """The processes of pytest-xdist share one environment. scripts/test-package brings its own."""
    if python := os.environ.get("GWNET_PACKAGE_PYTHON"):
        return Environment(Path(python))
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "package"
    folder.mkdir(exist_ok=True)
    python, pip = folder / "venv/bin/python", [sys.executable, "-m", "pip", "-q"]
    with (folder / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (folder / "ready").exists():
            subprocess.check_call([*pip, "wheel", "--no-deps", "-w", folder, ROOT])
            subprocess.check_call([sys.executable, "-m", "venv", "--without-pip", folder / "venv"])
            wheel = f"{next(folder.glob('gwnet-*.whl'))}[dask]"
            subprocess.check_call([*pip, "--python", python, "install", "--no-compile", wheel])
            (folder / "ready").touch()
    return Environment(python)


@pytest.fixture
def site(plugin, tmp_path):
    from gis_tools import run

    run("examplesite", {output: str(tmp_path / name) for output, name in SITE.items()})
    return tmp_path
