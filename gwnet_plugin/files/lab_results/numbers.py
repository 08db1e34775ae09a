"""Numbers and results as laboratories write them: 1 250,5 and ND<5 and 12 J."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from ...core.errors import InputError
from ...core.text import tr
from .qualifiers import is_nondetect
from .units import is_unit

_NUMBER = re.compile(
    r"[-+]?(?:\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d+)?|\d[\d.,]*|[.,]\d+)(?:[eE][-+]?\d+)?"
)
_SIGNS = str.maketrans({"−": "-", "–": "-", "≤": "<", "≥": ">"})
_DIGITS = str.maketrans("23456789", "11111111")
_GROUPED = {
    mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}(\{mark}\d{{2,3}})*\{mark}\d{{3}}") for mark in ".,"
}
_ASIDE = re.compile(r"\s*(±|\+/-)\s*[\d.,]+|(?<=[UJ])\s*\([\d.,]+\)")
"""An uncertainty, or a second limit in brackets."""
_NUMBERED_CODE = re.compile(r"(?![EX]\d)([A-Z*^]{1,3}\d[+-]?,?)+[A-Z]{0,2}")
"""F1 or *3, but no power of ten."""
_PAIR = re.compile(r"([^\[]+?) ?\[(.+)\]|(.+) / (.+)|(.*[<.].*\d[ A-Z]*)/([<\d].*)")


class DecimalMark(Enum):
    """The decimal mark."""

    AUTOMATIC = ""
    POINT = "."
    COMMA = ","


class NumberReader:
    """Reads the numbers of one table. Where 1,250 could be either, its other numbers decide.

    `settled` holds the first cell that was decided in that way.

    >>> NumberReader(["0,5"], ";").read("1.250", 2), NumberReader(["0.5"], ",").read("1.250", 2)
    (1250.0, 1.25)
    """

    def __init__(
        self, cells: Iterable[str], delimiter: str, mark: DecimalMark = DecimalMark.AUTOMATIC
    ) -> None:
        self._given, self._delimiter = mark.value, delimiter
        # Numbers that differ only in their digits, a leading zero aside, show the same mark.
        shapes = {cell.translate(_DIGITS) for cell in cells}
        found = (_NUMBER.search(cell.translate(_SIGNS)) for cell in shapes)
        self._marks = {_plain_mark(match[0]) for match in found if match} - {""}
        if not delimiter:
            # A workbook's own numbers have a point, whatever is typed in its text cells.
            self._marks.discard(".")
        self.settled: tuple[int, str, float] | None = None
        shown = "," not in self._marks and (bool(self._marks) or delimiter != ";")
        self._has_points = not delimiter or (self._given == "." if self._given else shown)

    def plain(self, text: str) -> float | None:
        """Read at once a number that is only digits, with a point if this table has points."""
        digits = text.replace(".", "", 1) if self._has_points else text
        return float(text) if digits.isdecimal() and digits.isascii() and len(text) < 16 else None

    def read(self, text: str, line: int) -> float | None:
        """Return the number that is all of `text`, or None."""
        if (number := self.plain(text)) is not None:
            return number
        text = text.translate(_SIGNS)
        if not _NUMBER.fullmatch(text):
            return None
        written, text = text, re.sub("[ '’]", "", text)
        plain, doubtful = _plain_mark(written), "." if "." in text else "," if "," in text else ""
        mark = plain or (self._decide(written, doubtful, line) if doubtful else ".")
        if plain and self._given not in ("", plain) and self._delimiter:
            return None
        whole, _, fraction = text.partition(mark)
        other = "," if mark == "." else "."
        if other in whole and not _GROUPED[other].fullmatch(whole):
            return None
        try:
            value = float(whole.replace(other, "") + ("." + fraction if fraction else ""))
        except ValueError:
            return None
        if doubtful and not plain and not self._given and (mark, doubtful) != (".", "."):
            self.settled = self.settled or (line, written, value)
        return value if math.isfinite(value) else None

    def _decide(self, text: str, doubtful: str, line: int) -> str:
        if doubtful == "." and not self._delimiter:
            return "."
        if self._given:
            return self._given
        if len(self._marks) == 1:
            return next(iter(self._marks))
        if doubtful == "." and "," not in self._marks and self._delimiter != ";":
            return "."
        message = tr(
            "“{text}” on line {line} is ambiguous: it could be {small} or {large}, and the other "
            "numbers do not say which. Choose the decimal mark.",
            text=text,
            line=line,
            small=float(text.replace(",", ".")),
            large=text.replace(doubtful, ""),
        )
        raise InputError(message, "DECIMAL")


def _plain_mark(number: str) -> str:
    """Return the decimal mark that a number shows by itself, or ""."""
    present = [mark for mark in ".," if mark in number]
    if len(present) != 1:
        return max(present, key=number.rindex, default="")
    mark = present[0]
    if not _GROUPED[mark].fullmatch(number):
        return mark if number.count(mark) == 1 else ""
    return "" if number.count(mark) == 1 else "," if mark == "." else "."


class ResultCell(NamedTuple):
    """A result cell taken apart. `number` is still text, and "" where the cell has none."""

    number: str
    unit: str
    qualifier: str


@lru_cache(maxsize=65536)
def split_result(cell: str) -> ResultCell | None:
    """Return the parts of a result, or None if the cell is something else, such as "dry".

    >>> split_result("ND<0.5"), split_result("10-20")
    (ResultCell(number='0.5', unit='', qualifier='ND<'), None)
    """
    if is_bare(cell):
        return ResultCell(cell, "", "")
    cell = _ASIDE.sub("", cell.translate(_SIGNS))
    match = _NUMBER.search(cell)
    if not match:
        return ResultCell("", "", cell) if not cell or is_nondetect(cell) else None
    words = re.sub(r"[()\[\]=]", " ", f"{cell[: match.start()]} {cell[match.end() :]}").split()
    units = [word for word in words if is_unit(word)]
    flags = [word for word in words if word not in units]
    plain = [flag for flag in flags if not _NUMBERED_CODE.fullmatch(flag)]
    known = all(
        re.fullmatch(r"[<>~]?[A-Z*+^,/-]{0,4}[<>]?|[a-z]{1,2}", flag) and flag != "-"
        for flag in plain
    )
    if (
        len(units) > 1
        or re.search(r"\d", "".join(plain))
        or not (known or is_nondetect(" ".join(flags)))
    ):
        return None
    if cell[: match.start()].strip() in ("(", "-") or flags == ["-"]:
        return None
    return ResultCell(match[0], "".join(units), " ".join(flags))


def is_bare(cell: str) -> bool:
    """Tell the usual result, which is a number with nothing beside it."""
    return cell.replace(".", "", 1).isdecimal()


def split_pair(cell: str) -> tuple[str, ...]:
    """Part a cell that holds a sample and its duplicate.

    >>> split_pair("12 J [14]"), split_pair("<1 / 1.2"), split_pair("ND [0.5]")
    (('12 J', '14'), ('<1', '1.2'), ('ND [0.5]',))
    """
    match = _PAIR.fullmatch(cell) if "[" in cell or "/" in cell else None
    parts = tuple(filter(None, match.groups())) if match else ()
    both = parts and all((result := split_result(each)) and result.number for each in parts)
    return parts if both else (cell,)


def is_result(cell: str) -> bool:
    return (
        cell not in ("", "<")
        and cell[0] in "<>≤0123456789.-−NnBb"
        and split_result(cell) is not None
    )
