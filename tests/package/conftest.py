"""The example site as files."""

import pytest
from released.inputs import SITE


@pytest.fixture
def site(plugin, tmp_path):
    from gis_tools import run

    run("examplesite", {output: str(tmp_path / name) for output, name in SITE.items()})
    return tmp_path
