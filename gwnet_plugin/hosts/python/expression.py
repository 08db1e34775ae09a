"""The plain conditions of QGIS's expression language, with the meaning that they have there.

A test is true, false or None, which is SQL's "unknown". A text compares with a number as a number
if it reads as one, and two texts always compare as texts.
"""

from __future__ import annotations

import math
import operator
import re
import sys
from collections.abc import Callable, Sequence
from typing import Optional, Union

Cells = Sequence[Optional[str]]
Value = Union[str, float, None]
Operand = Callable[[Cells], Value]
Test = Callable[[Cells], Optional[bool]]

_NUMBER = r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_TOKEN = re.compile(
    rf"""(?P<number>{_NUMBER}(?<!\.))
    |(?P<text>'(?:''|\\.|[^'\\])*')
    |(?P<quoted>"(?:""|[^"])*")
    |(?P<name>[A-Za-z_\x80-\U0010ffff][\w\x80-\U0010ffff]*)
    |(?P<sign><>|[<>!]=|[^ \t\r\n])""",
    re.VERBOSE,
)
_KEYWORDS = re.compile("AND|OR|NOT|IN|IS|I?LIKE|BETWEEN|CASE|WHEN|THEN|ELSE|END|TRUE|FALSE", re.I)
_ESCAPES = {"''": "'", r"\'": "'", r"\\": "\\", r"\n": "\n", r"\t": "\t"}
_WILDCARDS = {"%": ".*", "_": ".", r"\%": "%", r"\_": "_"}
_NEAR = 4 * sys.float_info.epsilon
_RELATIONS: dict[str, Callable[[float], bool]] = {
    "=": lambda excess: abs(excess) <= _NEAR,
    "<>": lambda excess: abs(excess) > _NEAR,
    "!=": lambda excess: abs(excess) > _NEAR,
    "<": lambda excess: excess < 0,
    "<=": lambda excess: excess <= 0,
    ">": lambda excess: excess > 0,
    ">=": lambda excess: excess >= 0,
}


class RowFilter:
    """A parsed filter, which tests the cells of its `columns`.

    >>> deep = RowFilter("depth > 9 and \\"medium\\" in ('WG', 'WS')")
    >>> deep.columns, deep(["10.5", "WG"]), deep([None, "WG"])
    (['depth', 'medium'], True, False)
    """

    def __init__(self, text: str) -> None:
        self.columns: Sequence[str] = []
        self._text, self._tokens, self._place = text, list(_TOKEN.finditer(text)), 0
        try:
            self._test = self._any()
        except RecursionError:
            raise ValueError("its parentheses are nested too deeply") from None
        if self._place < len(self._tokens):
            raise self._refusal()

    def __call__(self, cells: Cells) -> bool:
        return bool(self._test(cells))

    def _any(self) -> Test:
        tests = [self._all()]
        while self._take("OR"):
            tests.append(self._all())
        return _joined(tests, decisive=True)

    def _all(self) -> Test:
        tests = [self._condition()]
        while self._take("AND"):
            tests.append(self._condition())
        return _joined(tests, decisive=False)

    def _condition(self) -> Test:
        if self._take("NOT"):
            return _negated(self._condition())
        if self._take("("):
            test = self._any()
            self._expect(")")
            return test
        left = self._operand()
        if sign := self._take(*_RELATIONS):
            return _compared(left, sign, self._operand())
        if self._take("IS"):
            negative, test = self._take("NOT"), _identical(left, self._operand(bare=False))
        else:
            negative, word = self._take("NOT"), self._expect("IN", "LIKE", "ILIKE")
            test = self._among(left) if word == "IN" else _compared(left, word, self._operand())
        return _negated(test) if negative else test

    def _among(self, left: Operand) -> Test:
        self._expect("(")
        tests = [_compared(left, "=", self._operand())]
        while self._take(","):
            tests.append(_compared(left, "=", self._operand()))
        self._expect(")")
        return _joined(tests, decisive=True)

    def _operand(self, bare: bool = True) -> Operand:
        """After IS no name may be `bare`, since QGIS reads "IS notes" as "IS NOT es"."""
        if self._take("NULL"):
            return lambda _: None
        if self._place == len(self._tokens):
            raise self._refusal()
        token = self._tokens[self._place]
        kind, text = token.lastgroup, token[0]
        is_call = self._text[token.end() :].lstrip().startswith("(")
        is_reserved = is_call or not bare or _KEYWORDS.fullmatch(text)
        if kind == "sign" or (kind == "name" and is_reserved):
            raise self._refusal()
        self._place += 1
        if kind == "number":
            return lambda _: float(text)
        if kind == "text":
            constant = re.sub(r"''|\\.", lambda at: _ESCAPES.get(at[0], "?"), text[1:-1])
            return lambda _: constant
        name = text[1:-1].replace('""', '"') if kind == "quoted" else text
        if name not in self.columns:
            self.columns = [*self.columns, name]
        return operator.itemgetter(self.columns.index(name))

    def _take(self, *words: str) -> str:
        """Pass the next token if it is one of `words`, and return it."""
        if self._place < len(self._tokens) and self._tokens[self._place][0].upper() in words:
            self._place += 1
            return self._tokens[self._place - 1][0].upper()
        return ""

    def _expect(self, *words: str) -> str:
        if word := self._take(*words):
            return word
        raise self._refusal()

    def _refusal(self) -> ValueError:
        rest = [self._text[token.start() :].strip() for token in self._tokens[self._place :][:1]]
        problem = f"“{rest[0][:40]}” is not understood" if rest else "it ends too soon"
        return ValueError(
            f"{problem}. A filter may compare columns and values with =, <>, <, <=, >, >=, IN, "
            "LIKE, ILIKE and IS NULL, and join the conditions with AND, OR and NOT. Any other "
            "expression needs QGIS"
        )


def _joined(tests: list[Test], decisive: bool) -> Test:
    """One true test decides an OR, and one false test an AND."""

    def test(cells: Cells) -> bool | None:
        outcomes = [each(cells) for each in tests]
        return decisive if decisive in outcomes else None if None in outcomes else not decisive

    return tests[0] if len(tests) == 1 else test


def _negated(test: Test) -> Test:
    return lambda cells: None if (outcome := test(cells)) is None else not outcome


def _compared(left: Operand, sign: str, right: Operand) -> Test:
    def test(cells: Cells) -> bool | None:
        first, second = left(cells), right(cells)
        if first is None or second is None:
            return None
        if sign in _RELATIONS:
            return _RELATIONS[sign](_excess(first, second))
        return _is_like(_as_text(first), _as_text(second), any_case=sign == "ILIKE")

    return test


def _identical(left: Operand, right: Operand) -> Test:
    equal = _compared(left, "=", right)
    return lambda cells: bool(equal(cells)) or left(cells) is right(cells) is None


def _is_like(text: str, pattern: str, any_case: bool) -> bool:
    signs = re.findall(r"\\[%_]|.", pattern, re.DOTALL)
    regular = "".join(_WILDCARDS.get(sign) or re.escape(sign) for sign in signs)
    return bool(re.fullmatch(regular, text, re.DOTALL | (re.IGNORECASE if any_case else 0)))


def _excess(first: str | float, second: str | float) -> float:
    """Return a number whose sign tells which value comes later."""
    if isinstance(first, float) or isinstance(second, float):
        excess = _as_number(first) - _as_number(second)
        if math.isfinite(excess):
            return excess
    one, other = _as_text(first), _as_text(second)
    return (one > other) - (one < other)


def _as_number(value: str | float) -> float:
    is_number = isinstance(value, float) or re.fullmatch(_NUMBER, value.strip())
    return float(value) if is_number else math.nan


def _as_text(value: str | float) -> str:
    return value if isinstance(value, str) else repr(value).removesuffix(".0")
