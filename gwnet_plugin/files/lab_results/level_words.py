"""The words by which a heading or a unit speaks of a water level, a depth or a length."""

from __future__ import annotations

import re
from typing import Any

from ...core.attributes import as_text
from .words import vocabulary

HEADS = vocabulary("head heads gwe gwl wle wte gw piezometric potentiometric")
LEVELS = vocabulary("level levels waterlevel wl swl rwl water groundwater nivel niveau wasserstand")
HEIGHTS = vocabulary("elevation elev altitude cota amsl masl maod mahd aod ahd msl navd ngvd")
_DEPTHS = vocabulary(
    "depth dtw dtgw dip bgs mbgs ftbgs bgl mbgl bls btoc mbtoc bmp below profundidad profondeur "
    "tiefe abstich flurabstand"
)
DATUMS = vocabulary("toc casing ground land datum collar wellhead top screen bottom")
LENGTHS = {
    word: metres
    for metres, spellings in {
        1.0: "m metre metres meter meters metros masl mamsl maod mahd mnap msnm mbgs mbgl mbtoc",
        0.3048: "ft feet foot pies famsl ftamsl ftmsl ftbgs",
        0.01: "cm",
        0.001: "mm",
        0.0254: "inch inches",
    }.items()
    for word in spellings.split()
}


def words_of(text: Any) -> set[str]:
    parted = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", as_text(text)).lower()
    return set(re.findall(r"[a-z]+", re.sub(r"ground[\W_]water", "groundwater", parted)))


def is_depth(text: Any) -> bool:
    words = words_of(text)
    return bool(words & _DEPTHS) or any("depth" in word for word in words)


def metres_in(text: str) -> float:
    """Return the metres in the unit of length that a text names, or 0."""
    known = [] if "/" in text else sorted(words_of(text) & set(LENGTHS))
    return LENGTHS[known[0]] if known else 0.0
