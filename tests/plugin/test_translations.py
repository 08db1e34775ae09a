import string
from pathlib import Path

import pytest
from osgeo import gdal
from qgis.core import QgsApplication, QgsSettings
from qgis.PyQt.QtCore import QTranslator

from checkout import ROOT
from gis_tools import NORTH, WEST, points, run, small_site
from manual import script

TRANSLATE = script("translate")


def placeholders(text):
    return {each[1:] for each in string.Formatter().parse(text) if each[1] is not None}


@pytest.mark.parametrize("path", sorted(ROOT.glob("i18n/*.ts")), ids=lambda path: path.stem)
def test_every_text_is_translated_and_compiled_with_its_placeholders(plugin, path):
    known, compiled = TRANSLATE["translations"](path), QTranslator()
    assert compiled.load(str(path.with_suffix(".qm")))
    assert set(known) == set(TRANSLATE["texts"]()), "Run scripts/translate."
    for source, translation in known.items():
        assert translation, source
        assert placeholders(translation) == placeholders(source), source
        assert compiled.translate("gwnet", source.encode()) == translation, source


@pytest.fixture
def spanish(plugin):
    def restart(language):
        QgsSettings().setValue("locale/overrideFlag", bool(language))
        QgsSettings().setValue("locale/userLocale", language)
        plugin.unload()
        plugin.initProcessing()

    restart("es_MX")
    yield
    restart("")


def test_qgis_in_spanish_gives_spanish_dialogs_and_reports(spanish, tmp_path):
    registry = QgsApplication.processingRegistry()
    assert registry.algorithmById("gwnet:augmentnetwork").displayName() == "Añadir pozos a una red"
    model = registry.algorithmById("gwnet:labtowells")
    assert model.parameterDefinition("DOMAIN").description() == "Límite del emplazamiento"
    assert "pozos" in model.displayName()
    result = run(
        "augmentnetwork", small_site(tmp_path), WELL_COST=1700, REPORT=str(tmp_path / "r.html")
    )
    report = Path(result["REPORT"]).read_text(encoding="utf-8")
    assert "pozos nuevos" in report
    assert "1\N{NO-BREAK SPACE}700" in report
    assert " the " not in report[report.index("<body>") :]


def test_bands_that_are_labelled_in_spanish_keep_their_times(spanish, tmp_path):
    given = {
        "DOMAIN": small_site(tmp_path)["DOMAIN"],
        "SOURCES": points([WEST + 30, NORTH - 60]),
        "CELL_SIZE": 20,
    }
    plume = run("simulateplume", given, FLOW_AZIMUTH=90, GRADIENT=0.01, DURATION=60, TIME_COUNT=2)[
        "OUTPUT"
    ]
    mean = gdal.Open(
        run("importensemble", {"INPUT": [plume, plume], "MEAN": "TEMPORARY_OUTPUT"})["MEAN"]
    )
    assert mean.GetRasterBand(2).GetDescription() == "Día 60"
