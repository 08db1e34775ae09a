"""Wells that hold free product. They are often not sampled, so the worst wells have no result."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from .columns import role_of
from .numbers import split_result
from .qualifiers import is_nondetect
from .table import YES, Entry, ResultTable

_PRODUCT = re.compile(
    r"\b([ld]?napl|psh|sph|(free|separate|floating)[- ](phase|product)|(fase|producto) libre"
    r"|product (thick\w*|level|depth|present|observed|in well)|(depth to|due to|of) product"
    r"|drijflaag|zaklaag|ölphase)\b|^(ns\W+)?(product|fp|dtp)\W*((ft|feet|m|mm|cm|in)\b.*)?$",
    re.I,
)
_UNSAMPLED = re.compile(r"\b(not? (sampl|collect|analy[sz])|sin muestr)\w*", re.I)
_DENIED = re.compile(r"\b(no|not|none|without|absent|sin|geen|keine?)\b", re.I)


@lru_cache(maxsize=4096)
def names_product(text: str) -> bool:
    """Tell a name or a remark that speaks of free product.

    >>> [names_product(each) for each in ("LNAPL_thickness", "NS - free product", "No NAPL")]
    [True, True, False]
    """
    text = _UNSAMPLED.sub("", re.sub(r"_|(?=Thick)", " ", text)).strip(" -,;:")
    return bool(_PRODUCT.search(" ".join(text.split()))) and not _DENIED.search(text)


def is_present(cell: str) -> bool:
    """Read a thickness, or a yes."""
    result = split_result(cell)
    measured = result and re.search("[1-9]", result.number) and result.number[0] != "-"
    if result and measured:
        return not is_nondetect(result.qualifier)
    return cell.lower() in (*YES, "present", "x") or names_product(cell)


def gaugings(
    table: ResultTable, entries: Sequence[Entry]
) -> Iterator[tuple[str, str | None, bool]]:
    """Yield the well and the date of each mention of product, and whether there was any."""
    products = {names for names in {entry.analytes for entry in entries} if names_product(names[0])}
    for entry in entries:
        if entry.analytes in products:
            yield entry.well, entry.date, is_present(entry.value)
        elif entry.value[:1].isalpha() and names_product(entry.value):
            yield entry.well, entry.date, True
    if "well" not in table.roles:
        return
    places = [table.roles["well"][0], *table.roles.get("date", ())[:1]]
    for place in (*table.unread(), *table.roles.get("qualifier", ())):
        heading = table.headings[place]
        gauged = names_product(heading)
        if not (gauged or role_of(heading)[0] in ("other", "qualifier") or "tatus" in heading):
            continue
        marks = set(filter(is_present if gauged else names_product, table.texts(place)))
        for row in table.rows if marks else ():
            if len(row.cells) > max(place, *places) and row.cells[place] in marks:
                yield row.cells[places[0]], row.cells[places[1]] if places[1:] else None, True
