"""The wells that results belong to: their names, and their places if a table gives those."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import compress, islice
from operator import itemgetter
from typing import Any

import numpy as np

from ...core.errors import InputError
from ...core.lab_results.samples import Wells
from ...core.text import listed, tr
from ..sheets import Sheet, clean
from .columns import GUESS, is_longitude, role_of, roles_in, side_by_side
from .coordinates import are_codes, look_like_degrees, stated_epsg
from .numbers import DecimalMark, NumberReader

HEADER_ROWS = 200
"""How far down a sheet its headings are looked for."""

_COORDINATE = re.compile(r"(?!-9{3,}(\.0*)?$|[0.,]+$)[-−+]?\d[\d.,' eE+]*")
_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—−", "-"))


def _folded(name: str) -> str:
    return "".join(clean(name).translate(_DASHES).casefold().split())


def _as_number(name: str) -> str:
    """A spreadsheet turns the id 007 into 7 or 7.0."""
    match = re.fullmatch(r"0*(\d+)(?:[.,]0+)?", _folded(name))
    return match[1] if match else _folded(name)


class WellMatcher:
    """Finds a well by name: as spelled, else but for case and spaces, else but for zeros."""

    def __init__(self, names: Sequence[str]) -> None:
        self.names = names
        self._indexes: list[dict[str, list[int]]] = [{}, {}, {}]
        for row, name in enumerate(names):
            for index, form in zip(self._indexes, (clean, _folded, _as_number)):
                index.setdefault(form(name), []).append(row)

    def rows(self, name: str) -> list[int]:
        """Return the wells of that name; more than one means that the name is not enough."""
        if name and name in self._indexes[0]:
            return self._indexes[0][name]
        forms = (clean(name), _folded(name), _as_number(name)) if name else ()
        return next((index[form] for index, form in zip(self._indexes, forms) if form in index), [])

    def count(self, names: Iterable[str]) -> int:
        """Among far more names than wells, such as the ids of samples, only exact ones count."""
        distinct = names if isinstance(names, set) else set(names)
        if len(distinct) > 50_000 + 2 * len(self.names):
            return len(distinct.intersection(self._indexes[0]))
        return sum(bool(self.rows(name)) for name in distinct)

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
    source: Sequence[Sheet] | None,
    named: Mapping[str, str],
    results: Sequence[Sheet],
    mark: DecimalMark = DecimalMark.AUTOMATIC,
) -> Wells:
    """Read names and coordinates from a table of wells, or without one from the `results`.

    `named` may give the headings of well, x and y.
    """
    sheets = results if source is None else source
    wells = next(found := _search(sheets, named, mark), None)
    if wells and wells.names:
        # Each file of results may place wells that the others lack.
        with suppress(InputError):
            for more in found if source is None else ():
                wells = _joined(wells, more)
        return wells
    if source is None:
        message = tr(
            "The results file has no coordinates of wells. Give points, or a table with "
            "coordinates."
        )
        raise InputError(message, "WELLS")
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


def _search(
    sheets: Sequence[Sheet], named: Mapping[str, str], mark: DecimalMark
) -> Iterator[Wells]:
    """Yield the first table with coordinates in each sheet."""
    for sheet in sheets:
        found = (
            (place, block, roles)
            for place, header in enumerate(sheet.rows[:HEADER_ROWS])
            for block in side_by_side(header.cells)
            if {"x", "y", *named} <= set(roles := roles_in(header.cells[block], named))
        )
        for place, block, roles in islice(found, 1):
            headings = sheet.rows[place].cells[block]
            sure = any(role_of(headings[at]) != ("well", GUESS) for at in roles.get("well", ()))
            telling = [*roles["x"], *roles["y"], *roles["well"]] if sure else range(len(headings))
            # A table of results repeats each well many times.
            rows: dict[object, tuple[int, list[str]]] = {}
            own = itemgetter(*telling)
            for line, cells in sheet.rows[place + 1 :]:
                rows.setdefault(own(cells := cells[block] + [""] * len(headings)), (line, cells))
            yield _wells(headings, list(rows.values()), roles, sheet.delimiter, mark)


def _joined(wells: Wells, more: Wells) -> Wells:
    """Add the wells of another table that are new, if its coordinates are of the same kind."""
    known, usual = (
        WellMatcher(next(iter(wells.names.values()))),
        next(iter(more.names.values()), []),
    )
    rows = [row for row, name in enumerate(usual) if name and not known.rows(name)]
    reach = np.abs(more.points - np.median(wells.points, axis=0)).max(axis=1)
    if (more.in_degrees, more.epsg) != (wells.in_degrees, wells.epsg) or reach.min() > 1e5:
        return wells

    def extended(own: Sequence[str], others: Sequence[str]) -> list[str]:
        return [*own, *(others[row] for row in rows)]

    before, after = [""] * len(wells.points), [""] * len(more.points)
    return replace(
        wells,
        points=np.vstack([wells.points, more.points[rows]]),
        names={at: extended(own, more.names.get(at, usual)) for at, own in wells.names.items()},
        fields={
            at: extended(wells.fields.get(at, before), more.fields.get(at, after))
            for at in {**wells.fields, **more.fields}
        },
    )


def _wells(
    headings: Sequence[str],
    rows: list[tuple[int, list[str]]],
    roles: dict[str, list[int]],
    delimiter: str,
    mark: DecimalMark,
) -> Wells:
    x, y = coordinate_columns(headings, [cells for _, cells in rows], roles)
    numbers = NumberReader(
        (cells[column] for _, cells in rows for column in (x, y)), delimiter, mark
    )
    others = [
        place
        for place, heading in enumerate(headings)
        if heading and role_of(heading)[0] not in ("x", "y") and place not in (x, y)
    ]
    fields = roles.get("well", [])
    if all(role_of(headings[place]) == ("well", GUESS) for place in fields):
        fields = list(dict.fromkeys([*fields, *others]))
    placed: dict[tuple[Any, ...], tuple[int, list[str]]] = {}
    lacking = []
    for line, cells in rows:
        point = (numbers.read(cells[x], line), numbers.read(cells[y], line))
        names = tuple(cells[field] for field in fields)
        if None not in point:
            placed.setdefault((*point, *names), (line, cells))
        elif any(names) and cells[x] != headings[x]:
            lacking.append((line, cells))
    points = np.array([each[:2] for each in placed], dtype=float).reshape(-1, 2)
    coded = are_codes(points)
    if coded.all():
        message = tr(
            "No row has numbers under {x} and {y}. Name the columns of the coordinates; the table "
            "has {headings}.",
            x=headings[x],
            y=headings[y],
            headings=listed([each for each in headings if each], 20),
        )
        raise InputError(message, "X_FIELD")
    kept = [cells for _, cells in compress(placed.values(), ~coded)]
    known = {tuple(cells[field] for field in fields) for cells in kept}
    lacking = [
        (line, cells)
        for line, cells in sorted([*lacking, *compress(placed.values(), coded)])
        if tuple(cells[field] for field in fields) not in known
    ]
    attributes = {headings[place]: [cells[place] for cells in kept] for place in others}
    return Wells(
        points[~coded],
        {headings[field]: [cells[field] for cells in kept] for field in fields},
        is_longitude(headings[x]) or look_like_degrees(points[~coded]),
        [line for line, _ in lacking],
        [cells[field] for _, cells in lacking for field in fields],
        attributes,
        stated_epsg(attributes),
    )


def coordinate_columns(
    headings: Sequence[str], rows: Sequence[Sequence[str]], roles: Mapping[str, Sequence[int]]
) -> tuple[int, int]:
    """Of several pairs of coordinates, choose the one that the most rows have."""

    def pair(x: int) -> tuple[int, int]:
        degrees = is_longitude(headings[x])
        alike = [y for y in roles["y"] if ("lat" in headings[y].lower()) == degrees]
        return x, min(alike or roles["y"], key=lambda y: abs(y - x))

    def count(columns: tuple[int, int]) -> int:
        return sum(all(_COORDINATE.fullmatch(cells[at]) for at in columns) for cells in rows)

    pairs = list(map(pair, roles["x"]))
    return max(pairs, key=count) if len(pairs) > 1 else pairs[0]
