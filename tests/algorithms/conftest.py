"""Each test here runs on both hosts, unless it is marked `qgis_only`."""

from contextlib import closing

import pytest

import gis_tools
from python_host import PythonHost


def pytest_generate_tests(metafunc):
    alone = metafunc.definition.get_closest_marker("qgis_only")
    hosts = ["qgis"] if alone else ["qgis", "python"]
    metafunc.parametrize("host", hosts, indirect=True)


@pytest.fixture(scope="session")
def python_host(installed, tmp_path_factory):
    with closing(PythonHost(installed, tmp_path_factory.mktemp("python-host"))) as host:
        yield host


@pytest.fixture(autouse=True)
def host(plugin, request, monkeypatch):
    if request.param == "python":
        monkeypatch.setattr(gis_tools, "other_host", request.getfixturevalue("python_host"))
    return request.param


@pytest.fixture
def site(plugin, tmp_path):
    return gis_tools.small_site(tmp_path)
