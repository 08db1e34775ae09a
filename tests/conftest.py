import fcntl
import os
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers
from hypothesis.internal.constants_ast import Constants

from checkout import DATA, ROOT, plain_variables

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
# Hypothesis also draws literals from the modules loaded so far, which vary with the order of tests.
providers._get_local_constants = Constants


@pytest.fixture(scope="session")
def data():
    if not DATA.is_dir():
        pytest.skip("the public test data are not in ../shared/data")
    return DATA


@pytest.fixture(scope="session")
def plugin():
    """Start QGIS without a screen, in a scratch profile, and load the plugin."""
    with tempfile.TemporaryDirectory() as profile:
        os.environ.update(QT_QPA_PLATFORM="offscreen", QGIS_CUSTOM_CONFIG_PATH=profile)
        from qgis.core import QgsApplication, QgsProject

        application = QgsApplication([], False)
        application.initQgis()
        sys.path.append(f"{QgsApplication.pkgDataPath()}/python/plugins")
        import gwnet

        loaded = gwnet.classFactory(None)
        loaded.initProcessing()
        loaded.application = application
        yield loaded
        QgsProject.instance().clear()
        loaded.unload()


@dataclass
class Environment:
    python: Path

    def __call__(self, folder, *arguments):
        """Run Python in a folder, with nothing of this checkout or of QGIS, and return its output."""
        variables = plain_variables()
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
    """The wheel as a user would install it, with its extras: no QGIS, geopandas or xarray.

    The processes of pytest-xdist share one environment. scripts/test-package brings its own.
    """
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
            wheel = f"{next(folder.glob('gwnet-*.whl'))}[dask,pulp,report]"
            subprocess.check_call([*pip, "--python", python, "install", "--no-compile", wheel])
            (folder / "ready").touch()
    return Environment(python)
