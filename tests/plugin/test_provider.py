import pytest
from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
)
from qgis.PyQt.QtCore import QCoreApplication, QTranslator

import gwnet
from gis_tools import Log, small_site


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
        assert required == ["OUTPUT"]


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


def test_a_model_passes_layers_and_numbers_from_one_algorithm_to_the_next(plugin, tmp_path):
    site, source = small_site(tmp_path), QgsProcessingModelChildParameterSource
    context, model = QgsProcessingContext(), QgsProcessingModelAlgorithm()
    context.temporaryLayerStore().addMapLayer(site["DOMAIN"])
    given = {
        name: source.fromStaticValue(value)
        for name, value in {**site, "DOMAIN": site["DOMAIN"].id()}.items()
    }
    linked = {
        "WELLS": source.fromChildOutput("augmentnetwork", "OUTPUT"),
        "COVER_DISTANCE": source.fromChildOutput("augmentnetwork", "DISTANCE_USED"),
    }
    for name, sources in (("augmentnetwork", given), ("evaluatenetwork", {**given, **linked})):
        child = QgsProcessingModelChildAlgorithm(f"gwnet:{name}")
        child.setChildId(name)
        for parameter, value in sources.items():
            child.addParameterSources(parameter, [value])
        model.addChildAlgorithm(child)
    results, _ = model.run({}, context, Log(), {}, False)
    steps = results["CHILD_RESULTS"]
    assert steps["evaluatenetwork"]["OBJECTIVE"] == steps["augmentnetwork"]["OBJECTIVE"] > 0
