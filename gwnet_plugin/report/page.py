"""The one report page. Everything that goes in is plain text, and is escaped here."""

from __future__ import annotations

import base64
import math
from collections.abc import Sequence
from datetime import date
from html import escape
from pathlib import Path
from typing import Any

import numpy as np

from ..core.provenance import Run
from ..core.table import Column, Table, is_empty
from ..core.text import grouped, number, tr
from . import figures

_STYLE = Path(__file__).parents[2] / "resources" / "report.css"
_ALL = slice(None)

# Papers that several reports cite.
HERRERA = (
    "Herrera, G. S., J. Guarnaccia and G. F. Pinder, Development of a methodology for the design "
    "of groundwater quality sampling networks."
)
LOAICIGA = "Loaiciga, H. A. (1988), Groundwater monitoring network design."


class Page:
    """Opens with the finding and the warnings, and closes with the inputs."""

    def __init__(self, title: str, run: Run) -> None:
        self.run, self._title, self._figures = run, title, 0
        provenance, finding = run.provenance(), run.finding
        self._parts = [
            _tag("h1", title),
            _tag("p", f"{provenance.algorithm} · {provenance.software}", "source"),
            f'<div class="finding">{"".join(_tag("p", sentence) for sentence in finding)}</div>',
        ]
        if provenance.warnings:
            warnings = "".join(_tag("p", warning) for warning in provenance.warnings)
            self._parts.append(f'<div class="warnings">{warnings}</div>')

    def facts(self, *facts: tuple[str, str]) -> None:
        """Show headline figures, each a value and its meaning, unless the value is empty."""
        boxes = "".join(
            f"<div>{_tag('b', value)}{_escaped(meaning)}</div>" for value, meaning in facts if value
        )
        self._parts.append(f'<div class="facts">{boxes}</div>')

    def section(self, heading: str, *paragraphs: str) -> None:
        self._parts += [_tag("h2", heading), *(_tag("p", text) for text in paragraphs if text)]

    def note(self, text: str) -> None:
        self._parts.append(_tag("p", text, "note"))

    def assumptions(self, *items: str) -> None:
        self.section(tr("Assumptions"))
        self._parts.append(f"<ul>{''.join(_tag('li', item) for item in items)}</ul>")

    def table(self, table: Table, rows: slice | np.ndarray = _ALL, folded_under: str = "") -> None:
        """Show a table, or those of its `rows` that a slice or an array of their numbers picks."""
        shown = [table.rows[row] for row in np.arange(len(table.rows))[rows]]
        head, columns = "", []
        for place, column in enumerate(table.columns):
            if column.reported:
                head += _tag("th", column.label, _alignment(column))
                cells = _cells(column, [row[place] for row in shown])
                columns.append([_tag("td", cell, _alignment(column)) for cell in cells])
        body = "\n".join(f"<tr>{''.join(row)}</tr>" for row in zip(*columns))
        whole = f"<table><thead><tr>{head}</tr></thead><tbody>\n{body}\n</tbody></table>"
        folded = f"<details>{_tag('summary', folded_under)}{whole}</details>"
        self._parts.append(folded if folded_under else whole)

    def figure(self, draw: figures.Drawing, caption: str) -> None:
        """Add what `draw` puts on a matplotlib `Figure`, or say that matplotlib is missing."""
        self.run.advance(0.0)
        image = figures.render(draw)
        if image is None:
            self.note(tr("A figure is left out here, because matplotlib is not installed."))
            return
        self._figures += 1
        text = tr("Figure {number}. {caption}", number=self._figures, caption=caption)
        source = f"data:image/png;base64,{base64.b64encode(image).decode()}"
        picture = f'<img alt="{escape(caption)}" src="{source}">'
        self._parts.append(f"<figure>{picture}{_tag('figcaption', text)}</figure>")

    def plots(self, heading: str, plots: Sequence[tuple[str, str]], shown: bool = True) -> None:
        """Add small plots, each an SVG's markup and its caption, under a heading that folds."""
        items = "\n".join(
            f"<figure>{svg}{_tag('figcaption', text)}</figure>" for svg, text in plots
        )
        opening = f"<details{' open' if shown else ''}>{_tag('summary', heading)}"
        self._parts.append(f'{opening}<div class="plots">{items}</div></details>')

    def finish(self) -> str:
        """Add the inputs, and return the page."""
        provenance = self.run.provenance()
        text = tr("These inputs repeat the result in {software}.", software=provenance.software)
        self.section(tr("Inputs"), text)
        labels = (tr("Input"), tr("Parameter"), tr("Value"))
        self.table(Table([Column("", label, str) for label in labels], provenance.inputs))
        style, body = _STYLE.read_text(encoding="utf-8"), "\n".join(self._parts)
        return (
            '<!DOCTYPE html>\n<html><head><meta charset="utf-8">'
            '<meta name="viewport" content="width=device-width, initial-scale=1">'
            f"{_tag('title', self._title)}<style>\n{style}</style></head>\n"
            f"<body>\n{body}\n</body></html>\n"
        )


def _escaped(text: str) -> str:
    return escape(text, quote=False)


def _tag(name: str, text: str, style: str = "") -> str:
    opening = f'{name} class="{style}"' if style else name
    return f"<{opening}>{_escaped(text)}</{name}>"


def _alignment(column: Column) -> str:
    return "number" if column.kind in (int, float, date) else ""


def _cells(column: Column, values: Sequence[Any]) -> list[str]:
    """Write a column's values, with the same decimals throughout where their sizes allow."""
    write = column.write or str
    if column.kind is float and not column.write:
        sizes = [abs(value) for value in values if not is_empty(value) and value]
        write = number
        if sizes and 1e-3 < min(sizes) <= max(sizes) < min(1e4 * min(sizes), 1e12):
            whole = all(size == int(size) for size in sizes)
            decimals = max(
                3 - math.floor(math.log10(max(sizes))), 1 - math.floor(math.log10(min(sizes))), 0
            )
            places = 0 if whole else decimals
            return ["–" if is_empty(each) else grouped(f"{each:,.{places}f}") for each in values]
    return ["–" if is_empty(value) else write(value) for value in values]
