import pytest
from qgis.core import (
    QgsApplication,
)
from qgis.PyQt.QtCore import QCoreApplication, QTranslator

import gwnet


@pytest.fixture
def algorithms(plugin):
    return QgsApplication.processingRegistry().providerById("gwnet").algorithms()


def test_every_algorithm_has_help_an_icon_and_tooltips(algorithms):
    assert {"examplesite", "augmentnetwork", "evaluatenetwork"} <= {
        each.name() for each in algorithms
    }
    for algorithm in algorithms:
        assert len(algorithm.shortHelpString()) > 100
        assert not algorithm.icon().isNull()
        assert all(each.help() for each in algorithm.parameterDefinitions())
        required = [
            each.name()
            for each in algorithm.destinationParameterDefinitions()
            if not each.flags() & each.FlagOptional
        ]
        assert required in (["OUTPUT"], ["wells:OUTPUT"])


def test_unloading_removes_the_provider_and_it_loads_again(plugin):
    registry = QgsApplication.processingRegistry()
    plugin.unload()
    assert registry.providerById("gwnet") is None
    second = gwnet.classFactory(None)
    second.initProcessing()
    second.initGui()
    assert [each.id() for each in registry.providers()].count("gwnet") == 1
    second.unload()
    plugin.initProcessing()
    assert registry.algorithmById("gwnet:augmentnetwork")


def test_texts_pass_through_qts_translators(plugin):
    class Shouting(QTranslator):
        def isEmpty(self):
            return False

        def translate(self, context, text, *_):
            return f"{text}!" if context == "gwnet" else text

    translator = Shouting()
    QCoreApplication.installTranslator(translator)
    try:
        algorithm = QgsApplication.processingRegistry().createAlgorithmById("gwnet:augmentnetwork")
        assert algorithm.displayName() == "Add wells to a network!"
        assert algorithm.parameterDefinition("DOMAIN").description() == "Site boundary!"
    finally:
        QCoreApplication.removeTranslator(translator)
