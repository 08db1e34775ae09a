"""The Processing models under resources/models, as entries of the toolbox."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingException, QgsProcessingModelAlgorithm
from qgis.PyQt.QtGui import QIcon

from ...core.errors import InputError
from ...core.text import tr, translated
from . import about, compat
from .call import Call
from .destinations import CheckedDestinations, destination_of


def files() -> list[Path]:
    return sorted((about.ROOT / "resources" / "models").glob("*.model3"))


def load(model: Any, path: Path) -> Any:
    """Fill a model from its file, with its name and help in the user's language."""
    model.fromFile(str(path))
    model.setName(translated(QgsProcessingModelAlgorithm.name(model)))
    model.setHelpContent({key: translated(text) for key, text in model.helpContent().items()})
    return model


class Workflow(QgsProcessingModelAlgorithm):
    """Its id is the file's name. Only the output of the last step, `wells:OUTPUT`, is required."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self.path = path
        load(self, path)
        for parameter in self.parameterDefinitions():
            parameter.setDescription(translated(parameter.description()))
            parameter.setHelp(translated(parameter.help()))
            if parameter.isDestination() and parameter.name() != "wells:OUTPUT":
                parameter.setFlags(parameter.flags() | compat.OPTIONAL)

    def createInstance(self) -> Workflow:
        return Workflow(self.path)

    def prepareAlgorithm(self, parameters: dict[str, Any], context: Any, feedback: Any) -> bool:
        """A step knows only its own inputs, and would overwrite those of another step."""
        call = Call(self, parameters, context)
        try:
            CheckedDestinations(call, {})
        except InputError as error:
            raise QgsProcessingException(call.about(error.parameter, str(error))) from None
        return bool(super().prepareAlgorithm(parameters, context, feedback))

    def processAlgorithm(self, parameters: dict[str, Any], context: Any, feedback: Any) -> Any:
        """An output that a later step reads is made even where the user skips it."""
        call = Call(self, parameters, context)
        needed = {
            f"{source.outputChildId()}:{source.outputName()}"
            for step in self.childAlgorithms().values()
            for sources in step.parameterSources().values()
            for source in sources
        }
        skipped = [
            name
            for name in needed
            if self.parameterDefinition(name) and destination_of(call, name) is None
        ]
        temporary = dict.fromkeys(skipped, "TEMPORARY_OUTPUT")
        return super().processAlgorithm({**parameters, **temporary}, context, feedback)

    def name(self) -> str:
        return self.path.stem

    def groupId(self) -> str:
        return "workflows"

    def group(self) -> str:
        return tr("Whole workflows")

    def icon(self) -> QIcon:
        return about.icon()

    def svgIconPath(self) -> str:
        return about.ICON_PATH

    def shortHelpString(self) -> str:
        editing = tr("To change its steps, choose Plugins ▸ gwnet ▸ Open in the model builder.")
        return f"{self.helpContent()['ALG_DESC']}\n{editing}"
