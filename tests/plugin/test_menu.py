import sys
from types import SimpleNamespace

import pytest

from gwnet.gwnet_plugin.hosts.qgis import workflows


@pytest.mark.parametrize("signal", ["update_model", "modelUpdated"])
def test_a_workflow_opens_in_the_builder_under_either_name_of_its_signal(
    plugin, monkeypatch, signal
):
    """The newest builder cannot be had here, so both stand in. The desktop's test opens a real one."""
    from qgis.core import QgsApplication, QgsProcessingProvider

    class Models(QgsProcessingProvider):
        id = name = lambda _: "model"

        def loadAlgorithms(self):
            seen.append("refreshed")

    seen, slots, models = [], [], Models()
    dialog = SimpleNamespace(
        setModel=lambda model: seen.append(len(model.childAlgorithms()) > 1),
        show=lambda: seen.append("shown"),
        activate=lambda: None,
        **{signal: SimpleNamespace(connect=slots.append)},
    )
    builder = SimpleNamespace(ModelerDialog=SimpleNamespace(create=lambda model=None: dialog))
    monkeypatch.setitem(sys.modules, "processing.modeler.ModelerDialog", builder)
    registry = SimpleNamespace(providerById={"model": models}.get)
    monkeypatch.setattr(QgsApplication, "processingRegistry", lambda: registry)
    plugin.edit_model(workflows.files()[0])
    slots[0]()
    assert seen == [True, "shown", "refreshed"]
