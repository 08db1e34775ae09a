"""The example site as files."""

import pytest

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


@pytest.fixture
def site(plugin, tmp_path):
    from gis_tools import run

    run("examplesite", {output: str(tmp_path / name) for output, name in SITE.items()})
    return tmp_path
