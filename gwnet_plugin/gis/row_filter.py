"""A QGIS expression as a test of the rows of a table that is not a layer."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from qgis.core import (
    QgsExpression,
    QgsExpressionContext,
    QgsFeature,
    QgsField,
    QgsFields,
)

from ..core.errors import InputError
from ..core.text import listed, tr
from . import compat
from .job import Job


def row_filter(job: Job) -> Callable[[Sequence[str]], Callable[[Sequence[str]], bool]] | None:
    """Read `FILTER`, a QGIS expression on the table's headings. Empty cells are NULL."""
    text = job.text("FILTER").strip()
    if not text:
        return None
    expression = QgsExpression(text)

    def refusal(cause: str) -> InputError:
        message = tr(
            "{text} cannot be used: {cause} Write it as in \"medium_cd\" = 'WG'.",
            text=text,
            cause=f"{cause.strip().rstrip('.')}.",
        )
        return InputError(message, "FILTER")

    if expression.hasParserError():
        raise refusal(expression.parserErrorString())

    def for_headings(headings: Sequence[str]) -> Callable[[Sequence[str]], bool]:
        places = {
            heading.casefold(): place for place, heading in reversed(list(enumerate(headings)))
        }
        fields, names = QgsFields(), sorted(expression.referencedColumns())
        for name in names:
            if name.casefold() not in places:
                raise refusal(
                    tr(
                        "there is no column “{name}”; the headings are {headings}",
                        name=name,
                        headings=listed([each for each in headings if each], 25),
                    )
                )
            fields.append(QgsField(name, compat.FIELD_TYPES[str]))
        context, feature = QgsExpressionContext(), QgsFeature(fields)
        context.setFields(fields)
        expression.prepare(context)

        def test(cells: Sequence[str]) -> bool:
            feature.setAttributes(
                ["".join(cells[places[name.casefold()] :][:1]) or None for name in names]
            )
            context.setFeature(feature)
            result = expression.evaluate(context)
            if expression.hasEvalError():
                raise refusal(expression.evalErrorString())
            return bool(result)

        return test

    return for_headings
