"""A job as a Processing algorithm, and the one place where a refusal becomes its error."""

from __future__ import annotations

from contextlib import closing
from html import escape
from os.path import isfile
from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
)
from qgis.PyQt.QtGui import QIcon

from ...core.errors import InputError
from ...core.progress import Cancelled
from ...core.text import tr, translated
from ...job.algorithm import Algorithm
from ...job.job import Job
from ...job.parameters import Kind, Parameter
from ...job.values import refusal
from . import about, packages
from .call import Call
from .definitions import definition_of
from .destinations import destination_of
from .host import QgisHost
from .outputs import StagedOutputs


class ProcessingAlgorithm(QgsProcessingAlgorithm):
    def __init__(self, declared: Algorithm) -> None:
        super().__init__()
        self.declared = declared

    def createInstance(self) -> ProcessingAlgorithm:
        return ProcessingAlgorithm(type(self.declared)())

    def name(self) -> str:
        return self.declared.identifier

    def displayName(self) -> str:
        return translated(self.declared.title)

    def groupId(self) -> str:
        return self.declared.group

    def group(self) -> str:
        return self.declared.group_title

    def icon(self) -> QIcon:
        return about.icon()

    def svgIconPath(self) -> str:
        return about.ICON_PATH

    def shortDescription(self) -> str:
        return self.declared.help[0]

    def shortHelpString(self) -> str:
        return "\n".join(escape(paragraph, quote=False) for paragraph in self.declared.help)

    def initAlgorithm(self, configuration: Any = None) -> None:
        for parameter in self.declared.parameters.values():
            self.addParameter(definition_of(parameter))
        for name, label in self.declared.numbers.items():
            self.addOutput(QgsProcessingOutputNumber(name, translated(label)))

    def checkParameterValues(
        self, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> tuple[bool, str]:
        """Refuse what QGIS would, but with the value and the remedy."""
        call = Call(self, parameters, context)
        for name, declared in self.declared.parameters.items():
            value, definition = parameters.get(name), self.parameterDefinition(name)
            if declared.optional and not call.given(name):
                continue
            # A file that QGIS cannot open gets a better message from whatever reads it.
            is_file = declared.kind is Kind.LAYER and isinstance(value, str) and isfile(value)
            is_file |= declared.kind is Kind.LAYERS and call.given(name)
            is_file |= declared.several and bool(value) and isinstance(value, (list, tuple, str))
            if not is_file and not definition.checkValueIsAcceptable(value, context):
                refused = refusal(declared, value if call.given(name) else None, _advice(declared))
                return False, call.about(name, str(refused))
        return True, ""

    def processAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback | None,
    ) -> dict[str, Any]:
        call = Call(self, parameters, context)
        host = QgisHost(call, feedback or QgsProcessingFeedback())
        if destination_of(call, "OUTPUT") is None:
            # A model's later steps need this, even where its user skips it.
            call.parameters = {**parameters, "OUTPUT": "TEMPORARY_OUTPUT"}
        try:
            acceptable, complaint = self.checkParameterValues(call.parameters, context)
            if not acceptable:
                raise InputError(complaint)
            packages.load_safely(host)
            values = {name: call.value(each) for name, each in self.declared.parameters.items()}
            job = Job(self.declared, values, host)
            with closing(StagedOutputs(call, job)) as outputs:
                return {**self.declared.run(job, outputs), **outputs.finish()}
        except Cancelled:
            host.say(tr("Cancelled. No output was written."))
            return {}
        except InputError as error:
            raise QgsProcessingException(call.about(error.parameter, str(error))) from None


def _advice(declared: Parameter) -> str:
    """QGIS takes an option by its place, and not by its word."""
    if declared.options:
        options = (f"{place} ({label})" for place, (_, label) in enumerate(declared.options))
        return tr("Choose one of: {options}.", options=", ".join(options))
    is_layer = declared.kind in (Kind.LAYER, Kind.RASTER)
    return tr("Give a layer of the right kind that QGIS can open.") if is_layer else ""
