import pytest

from gis_tools import small_site


@pytest.fixture(autouse=True)
def _in_qgis(plugin):
    return plugin


@pytest.fixture
def site(plugin, tmp_path):
    return small_site(tmp_path)
