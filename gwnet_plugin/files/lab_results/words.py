"""Headings and labels as words, whatever their case, accents and punctuation."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

_BREAK = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})")


@lru_cache(maxsize=16384)
def key(heading: str) -> str:
    """Keep only the letters and digits of a heading, in lower case and without accents."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", heading).casefold()))


@lru_cache(maxsize=16384)
def words(heading: str) -> frozenset[str]:
    """Part a heading at its punctuation and its capitals.

    >>> sorted(words("gm_sampCollection Date")), sorted(words("LOGDATE"))
    (['collection', 'date', 'gm', 'samp'], ['logdate'])
    """
    return frozenset(filter(None, map(key, re.split(r"[\W_]+", _BREAK.sub(" ", heading)))))


def vocabulary(text: str) -> frozenset[str]:
    return frozenset(text.split())
