"""Every algorithm as a step of one model, with temporary layers between the steps."""

from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingOutputLayerDefinition,
)

from checkout import DATA
from gis_tools import Log, run

SITE = {"DOMAIN": ("examplesite", "OUTPUT"), "CELL_SIZE": 80}
SURVEY, ENSEMBLE = ("examplesite", "SURVEY"), ("simulateensemble", "OUTPUT")
FLOW = {**SITE, "SOURCES": ("examplesite", "SOURCES"), "FLOW_AZIMUTH": 110, "GRADIENT": 0.005}
PLUME = {"DOMAIN": SITE["DOMAIN"], "CONCENTRATION": ("krigeplume", "OUTPUT")}
STEPS = {
    "examplesite": {},
    "importresults": {"INPUT": ("examplesite", "SURVEY_RESULTS"), "WELLS": SURVEY},
    "flowdirection": {"INPUT": ("examplesite", "WATER_LEVELS")},
    "fitvariogram": {"INPUT": ("importresults", "OUTPUT")},
    "krigeplume": {**SITE, "INPUT": SURVEY, "VARIOGRAM": ("fitvariogram", "OUTPUT")},
    "estimateplume": {**SITE, "INPUT": SURVEY, "STANDARD": 5, "REALIZATIONS": 40},
    "augmentnetwork": {**PLUME, "NEW_WELLS": 2, "COVER_DISTANCE": 200},
    "evaluatenetwork": {
        **PLUME,
        "WELLS": ("augmentnetwork", "OUTPUT"),
        "COVER_DISTANCE": ("augmentnetwork", "DISTANCE_USED"),
    },
    "krigingdesign": {**SITE, "EXISTING_WELLS": SURVEY, "NEW_WELLS": 1},
    "reducenetwork": {**SITE, "INPUT": SURVEY},
    "welltrends": {"SAMPLES": ("examplesite", "SAMPLES")},
    "plumestability": {"SAMPLES": ("examplesite", "SAMPLES")},
    "samplingfrequency": {"SAMPLES": ("examplesite", "SAMPLES")},
    "checkrecord": {"SAMPLES": ("examplesite", "SAMPLES")},
    "summarisereview": {
        "INTERVALS": ("samplingfrequency", "OUTPUT"),
        "TRENDS": ("welltrends", "OUTPUT"),
    },
    "simulateplume": {**FLOW, "TIME_COUNT": 1},
    "calibrateplume": {**FLOW, "INPUT": SURVEY, "CALIBRATE": [4]},
    "simulateensemble": {**FLOW, "REALIZATIONS": 20},
    "importensemble": {"INPUT": [("simulateplume", "OUTPUT"), ("calibrateplume", "OUTPUT")]},
    "spacetimedesign": {"ENSEMBLE": ENSEMBLE, "SAMPLES": 2},
    "updateplume": {"ENSEMBLE": ENSEMBLE, "SAMPLES": SURVEY, "SKIP_OUTSIDE": True},
    "detectionnetwork": {"ENSEMBLE": ENSEMBLE, "DETECTION_LIMIT": 0.3, "NEW_WELLS": 1},
    "delineateplume": {"ENSEMBLE": ENSEMBLE, "STANDARD": 0.3, "NEW_WELLS": 2},
    "comparenetworks": {
        "ENSEMBLE": ENSEMBLE,
        "STANDARD": 0.3,
        "NETWORKS": [("augmentnetwork", "OUTPUT"), ("detectionnetwork", "OUTPUT")],
    },
    "hitprobability": {**SITE, "SEMI_MAJOR": 300, "SEMI_MINOR": 100},
    "gridspacing": {**PLUME, "EXISTING_WELLS": ("hitprobability", "OUTPUT")},
    "tracertest": {
        "DOMAIN": ("examplesite", "TEST_PLOT"),
        "INJECTION": ("examplesite", "INJECTION"),
        "CELL_SIZE": 1,
    },
}


def sources(value):
    source = QgsProcessingModelChildParameterSource
    if isinstance(value, list) and isinstance(value[0], tuple):
        return [source.fromChildOutput(*each) for each in value]
    return [
        source.fromChildOutput(*value)
        if isinstance(value, tuple)
        else source.fromStaticValue(value)
    ]


def test_every_algorithm_takes_the_temporary_outputs_of_others(plugin):
    folder = DATA / "mt3d" / "P10"
    files = {"INPUT": str(folder / "MT3D001.UCN"), "GRID": str(folder / "MT3D.CNF")}
    steps, model = {**STEPS, "importmodeloutput": files}, QgsProcessingModelAlgorithm()
    offered = QgsApplication.processingRegistry().providerById("gwnet").algorithms()
    assert set(steps) == {each.name() for each in offered if each.groupId() != "workflows"}
    if not folder.is_dir():
        del steps["importmodeloutput"]
    for name, given in steps.items():
        child = QgsProcessingModelChildAlgorithm(f"gwnet:{name}")
        child.setChildId(name)
        for parameter, value in given.items():
            child.addParameterSources(parameter, sources(value))
        model.addChildAlgorithm(child)
    results = model.run({}, QgsProcessingContext(), Log(), {}, False)[0]["CHILD_RESULTS"]
    assert all(results[name]["OUTPUT"] for name in steps)
    assert results["evaluatenetwork"]["OBJECTIVE"] == results["augmentnetwork"]["OBJECTIVE"] > 0
    assert results["importensemble"]["REALIZATION_COUNT"] == 2
    assert results["importensemble"]["SD_ERROR"] > 50


def test_a_step_whose_output_the_user_skips_still_feeds_the_next(plugin):
    assert (
        run("examplesite", {}, OUTPUT=QgsProcessingOutputLayerDefinition("")).layer().featureCount()
        == 1
    )


def test_the_shipped_models_are_valid_in_the_model_builder(plugin):
    from gwnet.gwnet_plugin.hosts.qgis import workflows

    assert len(workflows.files()) == 5
    for path in workflows.files():
        assert workflows.load(QgsProcessingModelAlgorithm(), path).validate() == (True, [])
