"""The one report page. Everything that goes in is plain text, and is escaped here."""

from __future__ import annotations

import base64
import math
from collections.abc import Callable, Iterable, Sequence
from html import escape
from pathlib import Path
from typing import Any

from ..core.progress import SILENT, Progress
from ..core.provenance import Provenance
from ..core.table import Column, Table, is_empty
from ..core.text import grouped, number, tr
from . import figures

_STYLE = Path(__file__).parents[2] / "resources" / "report.css"


class Page:
    """Opens with the finding and the warnings, and closes with the inputs."""

    def __init__(
        self,
        title: str,
        finding: Iterable[str],
        provenance: Provenance,
        progress: Progress = SILENT,
    ) -> None:
        self._title, self._provenance, self._progress = title, provenance, progress
        self._figures = 0
        self._parts = [
            _tag("h1", title),
            _tag("p", f"{provenance.algorithm} · {provenance.software}", "source"),
            f'<div class="finding">{"".join(_tag("p", sentence) for sentence in finding)}</div>',
        ]
        if provenance.warnings:
            warnings = "".join(_tag("p", warning) for warning in provenance.warnings)
            self._parts.append(f'<div class="warnings">{warnings}</div>')

    def facts(self, *facts: tuple[str, str]) -> None:
        """Show a row of headline figures, each a value and its meaning."""
        boxes = "".join(
            f"<div>{_tag('b', value)}{_escaped(meaning)}</div>" for value, meaning in facts
        )
        self._parts.append(f'<div class="facts">{boxes}</div>')

    def section(self, heading: str, *paragraphs: str) -> None:
        self._parts += [_tag("h2", heading), *(_tag("p", text) for text in paragraphs if text)]

    def note(self, text: str) -> None:
        self._parts.append(_tag("p", text, "note"))

    def bullets(self, items: Iterable[str]) -> None:
        self._parts.append(f"<ul>{''.join(_tag('li', item) for item in items)}</ul>")

    def table(self, table: Table) -> None:
        head, columns = "", []
        for place, column in enumerate(table.columns):
            if column.reported:
                head += _tag("th", column.label, _alignment(column))
                cells = _cells(column, [row[place] for row in table.rows])
                columns.append([_tag("td", cell, _alignment(column)) for cell in cells])
        rows = map("".join, zip(*columns))
        body = "\n".join(f"<tr>{row}</tr>" for row in rows)
        self._parts.append(
            f"<table><thead><tr>{head}</tr></thead><tbody>\n{body}\n</tbody></table>"
        )

    def figure(self, draw: Callable[[Any], None], caption: str) -> None:
        """Add what `draw` puts on a matplotlib `Figure`, or say that matplotlib is missing."""
        self._progress.advance(0.0)
        image = figures.render(draw)
        if image is None:
            self.note(tr("A figure is left out here, because matplotlib is not installed."))
            return
        self._figures += 1
        text = tr("Figure {number}. {caption}", number=self._figures, caption=caption)
        source = f"data:image/png;base64,{base64.b64encode(image).decode()}"
        picture = f'<img alt="{escape(caption)}" src="{source}">'
        self._parts.append(f"<figure>{picture}{_tag('figcaption', text)}</figure>")

    def finish(self) -> str:
        """Add the inputs, and return the page."""
        provenance = self._provenance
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
    return "number" if column.kind in (int, float) else ""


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
