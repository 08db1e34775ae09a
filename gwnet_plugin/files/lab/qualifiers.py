"""What a laboratory's codes and remarks say about a result."""

from __future__ import annotations

import re
from functools import lru_cache

_ABSENT = re.compile(r"(^|\s|nd)<(\s|$)|\bn[./]? ?d\b|\bn\.?n\b|\b(non|not|un)[- ]?detect", re.I)
_BELOW = re.compile(
    r"<|\bb[dqr]l\b|\bb?lo[dqr]\b|\b(below|less than)\b(?! (the )?(water|ground))", re.I
)
_PRESENT = re.compile(r"\bJ\b|(?i:\b(detected|present|estimated)\b)")
_U_CODE = re.compile(r"(?!UG|UP|DUP)(U[A-Z]{0,2}|[BDEHJKMPQRXY]{1,2}U[JR]?)\d?")
_REJECTED = re.compile(r"\b(omit|reject|unusable)|^(UR|RU|JR|R)\b|[\s,;](UR|R)$", re.I)


@lru_cache(maxsize=4096)
def is_nondetect(qualifier: str) -> bool:
    """Tell a non-detect from a result, even one that was found below the reporting limit.

    >>> [is_nondetect(each) for each in ("UJ", "Below Detection Limit", "J (<RL)", "DUP")]
    [True, True, False, False]
    """
    codes = re.findall(r"[A-Za-z]+\d?", qualifier)
    if all(len(code) <= 3 for code in codes):
        codes = [code.upper() for code in codes]
    if _ABSENT.search(qualifier) or any(map(_U_CODE.fullmatch, codes)):
        return True
    return bool(_BELOW.search(qualifier)) and not _PRESENT.search(qualifier)


@lru_cache(maxsize=4096)
def is_rejected(qualifier: str) -> bool:
    return bool(_REJECTED.search(qualifier))


def is_code(cell: str) -> bool:
    """Tell whether a cell is only a short code, such as U, J+ or <."""
    return bool(re.fullmatch(r"[<>=]|[A-Za-z]{1,3}[+*-]?", cell))
