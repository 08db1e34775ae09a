import os
import sys
import tempfile

import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers
from hypothesis.internal.constants_ast import Constants

from checkout import DATA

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
