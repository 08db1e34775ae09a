"""Read real numbers from lines of text as Fortran does, in free format or by a FORMAT."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator

import numpy as np

from ...core.text import tr

_EDIT = re.compile(
    r"(?P<repeats>\d*)(?:(?P<open>\()|(?P<slash>/)|(?P<skip>X)|"
    r"(?:ES|EN|[EFGDI])(?P<width>[1-9]\d*)(?:\.(?P<decimals>\d+)(?:E\d+(?![.\d]))?)?)|"
    r"(?P<scale>[-+]?\d+)P|T(?P<tab>[LR]?)(?P<columns>\d+)|(?P<blanks>B[NZ])|S[PS]?|[,:]"
)
_MOST_EDITS = 1_000_000


def real(word: str) -> float:
    """
    >>> real("2.5D1"), real("1.5+02")
    (25.0, 150.0)
    """
    try:
        return float(re.sub(r"(?<=[\d.])(?=[-+])", "E", word.upper().replace("D", "E")))
    except ValueError:
        raise ValueError(tr("“{word}” is not a number", word=word[:20])) from None


def read_free(lines: Iterator[str], count: int) -> np.ndarray:
    """3*10.0 is three values, and the rest of the last line is skipped."""
    values: list[float] = []
    while len(values) < count:
        for word in next(lines).replace(",", " ").split():
            if len(values) < count:
                repeats, _, value = word.rpartition("*")
                values += [real(value)] * min(int(repeats or 1), count - len(values))
    return np.array(values)


def format_in(text: str) -> str:
    """Return the first FORMAT in a line, without spaces, or "".

    >>> format_in("INTERNAL 1.0 '(10(1x, f9.2))' -1  DELR (ft)")
    '(10(1X,F9.2))'
    """
    text = "".join(text.partition("(")[1:]).replace(" ", "").upper()
    depths = itertools.accumulate((each == "(") - (each == ")") for each in text)
    return text[: next((place for place, depth in enumerate(depths, 1) if not depth), len(text))]


def read_fixed(lines: Iterator[str], count: int, form: str) -> np.ndarray:
    """Read by a FORMAT. When it runs out, the next line is read from its last group on.

    >>> read_fixed(iter(["ab 1.0 250", " 3.0"]), 3, "(2X,2(F4.1))").tolist()
    [1.0, 25.0, 3.0]
    """
    edits, again, _ = _group(form, 1)
    if not any(edit["width"] for edit in edits[again:]):
        raise _unreadable(form)
    values: list[float] = []
    scale, zeros = 0, False
    for some in itertools.chain([edits], itertools.repeat(edits[again:])):
        line, column = next(lines), 0
        for edit in some:
            if edit["width"]:
                # A comma ends a field early.
                word, comma, _ = line[column : column + int(edit["width"])].partition(",")
                column += len(word) + 1 if comma else int(edit["width"])
                word = word.lstrip().replace(" ", "0") if zeros else word.strip()
                values.append(_field(word, int(edit["decimals"] or 0), scale))
                if len(values) == count:
                    return np.array(values)
            elif edit["slash"]:
                line, column = next(lines), 0
            elif edit["skip"]:
                column += 1
            elif edit["columns"]:
                step = int(edit["columns"])
                column = max({"": step - 1, "L": column - step, "R": column + step}[edit["tab"]], 0)
            elif edit["scale"]:
                scale = int(edit["scale"])
            elif edit["blanks"]:
                zeros = edit["blanks"] == "BZ"
    raise _unreadable(form)


def _group(form: str, place: int) -> tuple[list[re.Match[str]], int, int]:
    """Spell out a group's repeats. Return its edits, where its last group starts, and its end."""
    edits: list[re.Match[str]] = []
    again = 0
    while form[place : place + 1] != ")":
        if not (edit := _EDIT.match(form, place)):
            raise _unreadable(form)
        some, place = [edit], edit.end()
        if edit["open"]:
            again, (some, _, place) = len(edits), _group(form, place)
        repeats = int(edit["repeats"] or 1)
        if len(edits) + repeats * len(some) > _MOST_EDITS:
            raise _unreadable(form)
        edits += some * repeats
    return edits, again, place + 1


def _field(word: str, decimals: int, scale: int) -> float:
    """With no point, the last digits are decimals. A scale factor yields to an exponent."""
    shift = (0 if "." in word else decimals) + (0 if re.search(r"[\d.][-+EeDd]", word) else scale)
    return real(word or "0") / 10.0**shift


def _unreadable(form: str) -> ValueError:
    return ValueError(tr("its format {form} cannot be read", form=form[:40]))
