"""A QGIS expression as a test of the rows of a table that is not a layer."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import QgsExpression, QgsExpressionContext, QgsFeature, QgsField, QgsFields

from . import compat


class RowExpression:
    def __init__(self, text: str) -> None:
        self._expression = QgsExpression(text)
        if self._expression.hasParserError():
            raise ValueError(self._expression.parserErrorString())
        self.columns: Sequence[str] = sorted(self._expression.referencedColumns())
        fields = QgsFields()
        for name in self.columns:
            fields.append(QgsField(name, compat.FIELD_TYPES[str]))
        self._context, self._feature = QgsExpressionContext(), QgsFeature(fields)
        self._context.setFields(fields)
        self._expression.prepare(self._context)

    def __call__(self, cells: Sequence[str | None]) -> bool:
        self._feature.setAttributes(list(cells))
        self._context.setFeature(self._feature)
        result = self._expression.evaluate(self._context)
        if self._expression.hasEvalError():
            raise ValueError(self._expression.evalErrorString())
        return bool(result)
