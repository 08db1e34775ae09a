"""One call from Processing: what it was given, as QGIS evaluates it."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    NULL,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingParameters,
    QgsProperty,
)

from ...job.parameters import Kind, Parameter


class Call:
    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
    ) -> None:
        self.algorithm, self.parameters, self.context = algorithm, parameters, context

    def given(self, name: str) -> bool:
        value = self.parameters.get(name)
        return not (value is None or (isinstance(value, (str, type(NULL))) and value in ("", NULL)))

    def text(self, name: str) -> str:
        return str(self.algorithm.parameterAsString(self.parameters, name, self.context))

    def about(self, parameter: str | None, message: str) -> str:
        """Lead a message with the label and id of the parameter that it concerns."""
        definition = self.algorithm.parameterDefinition(parameter) if parameter else None
        return f"{definition.description()} ({parameter}): {message}" if definition else message

    def value(self, declared: Parameter) -> Any:
        """Evaluate a parameter, which may be an expression. A layer stays as it was given."""
        name, kind, algorithm = declared.name, declared.kind, self.algorithm
        value, read = self.parameters.get(name), (self.parameters, name, self.context)
        if declared.several and (isinstance(value, (list, tuple)) or kind is Kind.FILES):
            # A layer of the project stands for its file.
            own = [each for each in self._layers(value) if each not in (None, "", NULL)]
            return [at.source().partition("|")[0] if hasattr(at, "source") else at for at in own]
        if kind in (Kind.TEXT, Kind.FIELD, Kind.NUMBERS):
            return None if value is None or isinstance(value, type(NULL)) else self.text(name)
        if not self.given(name):
            return None
        if kind is Kind.LAYERS:
            return self._layers(value)
        if kind is Kind.CRS:
            crs = algorithm.parameterAsCrs(*read)
            typed = isinstance(value, str) and value != "ProjectCrs"
            return crs if crs.isValid() else value if typed else None
        if kind is Kind.DATE:
            if hasattr(value, "isoformat"):
                return value
            definition = algorithm.parameterDefinition(name)
            day = QgsProcessingParameters.parameterAsDate(definition, self.parameters, self.context)
            return day.toPyDate() if day.isValid() else self.text(name)
        evaluate = {
            Kind.NUMBER: algorithm.parameterAsDouble,
            Kind.WHOLE_NUMBER: algorithm.parameterAsDouble,
            Kind.BAND: algorithm.parameterAsDouble,
            Kind.FLAG: algorithm.parameterAsBoolean,
            Kind.CHOICE: algorithm.parameterAsEnum,
            Kind.CHOICES: algorithm.parameterAsEnums,
            Kind.FILE: algorithm.parameterAsFile,
            Kind.TABLE_FILE: algorithm.parameterAsFile,
            Kind.FOLDER: algorithm.parameterAsFile,
            Kind.RASTERS: algorithm.parameterAsLayerList,
        }.get(kind)
        return evaluate(*read) if evaluate else value

    def _layers(self, value: Any) -> list[Any]:
        """QGIS's own list would drop, without a word, any layer that it cannot open."""
        if isinstance(value, QgsProperty):
            value = value.value(self.context.expressionContext())[0]
        if isinstance(value, (list, tuple)):
            return [layer for each in value for layer in self._layers(each)]
        return [value]
