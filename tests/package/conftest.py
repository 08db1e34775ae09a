"""The example site as files."""

import pytest
from released.inputs import SITE


@pytest.fixture
def site(plugin, tmp_path):
    from gis_tools import run

    files = {**SITE, "WATER_LEVELS": "levels.geojson"}
    run("examplesite", {output: str(tmp_path / name) for output, name in files.items()})
    return tmp_path
