"""The wells that results belong to: their names, and their places if a table gives those."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

import numpy as np

from ...core.errors import InputError
from ...core.lab_results import Wells
from ...core.text import listed, tr
from ..sheets import Row, Sheet, clean, read_sheets
from .columns import is_longitude, role_of, roles_in, side_by_side
from .numbers import Mark, Numbers

HEADER_ROWS = 200
"""How far down a sheet its headings are looked for."""

_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—−", "-"))


def _folded(name: str) -> str:
    return "".join(clean(name).translate(_DASHES).casefold().split())


def _as_number(name: str) -> str:
    """A spreadsheet turns the id 007 into 7 or 7.0."""
    match = re.fullmatch(r"0*(\d+)(?:[.,]0+)?", _folded(name))
    return match[1] if match else _folded(name)


class Matcher:
    """Finds a well by name: as spelled, else but for case and spaces, else but for zeros."""

    def __init__(self, names: Sequence[str]) -> None:
        self.names = names
        self._indexes: list[dict[str, list[int]]] = [{}, {}, {}]
        for row, name in enumerate(names):
            for index, form in zip(self._indexes, (clean, _folded, _as_number)):
                index.setdefault(form(name), []).append(row)

    def rows(self, name: str) -> list[int]:
        """Return the wells of that name; more than one means that the name is not enough."""
        forms = (clean(name), _folded(name), _as_number(name)) if name else ()
        return next((index[form] for index, form in zip(self._indexes, forms) if form in index), [])

    def count(self, names: Iterable[str]) -> int:
        return sum(bool(self.rows(name)) for name in set(names))

    def nearest(self, name: str) -> str:
        """Return the well with the nearest spelling; a difference in padding alone is nearest."""

        def bare(text: str) -> str:
            return "-".join(
                part.lstrip("0") for part in re.findall(r"\d+|[^\W\d_]+", text.casefold())
            )

        folded = self._indexes[1]
        close = difflib.get_close_matches(_folded(name), list(folded), 20, 0.3)
        close.sort(key=lambda each: bare(each) != bare(name))
        return self.names[folded[close[0]][0]] if close else ""


def tabled_wells(
    source: Path | list[list[str]] | None,
    named: Mapping[str, str],
    results: Sequence[Sheet],
    encoding: str = "",
    mark: Mark = Mark.AUTOMATIC,
) -> Wells:
    """Read names and coordinates from a file, from rows, or without either from the `results`.

    `named` may give the headings of well, x and y.
    """
    if isinstance(source, Path):
        sheets: Sequence[Sheet] = read_sheets(source, "WELLS", encoding)
    else:
        sheets = (
            [Sheet("", list(map(Row, range(1, len(source) + 1), source)))] if source else results
        )
    wells = _search(sheets, named, mark)
    if wells and wells.names:
        return wells
    if source is None:
        raise InputError(
            tr(
                "The results file has no coordinates of wells. Give points, or a table with "
                "coordinates."
            ),
            "WELLS",
        )
    headings = max(
        (row.cells for sheet in sheets for row in sheet.rows[:20]),
        key=lambda cells: sum(map(bool, cells)),
        default=[],
    )
    wanted = listed(list({"well": tr("names"), "x": "X", "y": "Y", **named}.values()))
    message = tr(
        "The columns {wanted} were not all found among {headings}. Name them with WELL_FIELD, "
        "X_FIELD and Y_FIELD.",
        wanted=wanted,
        headings=listed([each for each in headings if each], 20),
    )
    raise InputError(message, "WELLS")


def _search(sheets: Sequence[Sheet], named: Mapping[str, str], mark: Mark) -> Wells | None:
    for sheet in sheets:
        for place, header in enumerate(sheet.rows[:HEADER_ROWS]):
            for block in side_by_side(header.cells):
                headings = header.cells[block]
                roles = roles_in(headings, named)
                if {"x", "y", *named} <= set(roles):
                    rows = [
                        (row.line, [*row.cells[block], *[""] * len(headings)])
                        for row in sheet.rows[place + 1 :]
                    ]
                    return _wells(headings, rows, roles, sheet.delimiter, mark)
    return None


def _wells(
    headings: Sequence[str],
    rows: list[tuple[int, list[str]]],
    roles: dict[str, list[int]],
    delimiter: str,
    mark: Mark,
) -> Wells:
    x = roles["x"][0]
    y = next(
        (
            each
            for each in roles["y"]
            if ("lat" in headings[each].lower()) == is_longitude(headings[x])
        ),
        roles["y"][0],
    )
    numbers = Numbers((cells[column] for _, cells in rows for column in (x, y)), delimiter, mark)
    fields = roles.get("well") or [
        place
        for place, heading in enumerate(headings)
        if heading and role_of(heading)[0] not in ("x", "y") and place not in (x, y)
    ]
    kept, skipped = {}, []
    for line, cells in rows:
        point, names = (
            (numbers.read(cells[x], line), numbers.read(cells[y], line)),
            tuple(cells[field] for field in fields),
        )
        if None not in point:
            kept[names, point] = line
        elif any(names) and cells[x] != headings[x]:
            skipped.append(line)
    if not kept:
        message = tr(
            "No row has numbers under {x} and {y}. Name the columns of the coordinates; the table "
            "has {headings}.",
            x=headings[x],
            y=headings[y],
            headings=listed([each for each in headings if each], 20),
        )
        raise InputError(message, "X_FIELD")
    by_field = {
        headings[field]: [names[place] for names, _ in kept] for place, field in enumerate(fields)
    }
    return Wells(
        np.array([point for _, point in kept], dtype=float),
        by_field,
        is_longitude(headings[x]),
        skipped,
    )
