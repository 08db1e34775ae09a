"""What a reader of NetCDF gives, and the header of a classic file with 64-bit offsets.

SciPy writes this format too, but only a whole file at once, and it misplaces a scalar variable in a
file that has records.
"""

from __future__ import annotations

import math
import struct
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

import numpy as np

_TYPES = {"|S1": 2, ">i4": 4, ">f4": 5, ">f8": 6}
_DIMENSIONS, _VARIABLES, _ATTRIBUTES = 10, 11, 12


class Header(NamedTuple):
    """What a file tells of one variable."""

    dimensions: Sequence[str]
    shape: Sequence[int]
    attributes: Mapping[str, Any]


class NetCdf(Protocol):
    """An open file. Values come as they are stored, still packed and with their fill values."""

    attributes: dict[str, Any]
    variables: dict[str, Header]

    def read(self, name: str, cut: tuple[slice, ...]) -> np.ndarray: ...


@dataclass(frozen=True, eq=False)
class Variable:
    """`kind` is a big-endian dtype. A variable without `values` has one slab in each record."""

    name: str
    kind: str
    dimensions: Sequence[str]
    attributes: Mapping[str, Any]
    values: Any = None


def without_records(
    dimensions: Mapping[str, int], attributes: Mapping[str, Any], variables: Sequence[Variable]
) -> bytes:
    """Return a file with no records yet. The dimension of size 0 is that of the records."""
    ordered = sorted(variables, key=lambda each: each.values is None)
    sizes = [
        np.dtype(each.kind).itemsize * math.prod(dimensions[name] or 1 for name in each.dimensions)
        for each in ordered
    ]

    def header(start: int) -> bytes:
        entries = []
        for place, each in enumerate(ordered):
            axes = [_number(list(dimensions).index(name)) for name in each.dimensions]
            where = struct.pack(">IIQ", _TYPES[each.kind], sizes[place], start + sum(sizes[:place]))
            parts = [
                _name(each.name),
                _number(len(axes)),
                *axes,
                _attributes(each.attributes),
                where,
            ]
            entries.append(b"".join(parts))
        axes = [_name(name) + _number(size) for name, size in dimensions.items()]
        lists = _list(_DIMENSIONS, axes) + _attributes(attributes) + _list(_VARIABLES, entries)
        return b"CDF\x02" + _number(0) + lists

    fixed = [
        np.array(each.values, each.kind).tobytes() for each in ordered if each.values is not None
    ]
    return b"".join([header(len(header(0))), *fixed])


def _number(value: int) -> bytes:
    return struct.pack(">I", value)


def _padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % 4)


def _name(text: str) -> bytes:
    return _number(len(text)) + _padded(text.encode("ascii"))


def _list(tag: int, entries: Sequence[bytes]) -> bytes:
    return b"".join([_number(tag if entries else 0), _number(len(entries)), *entries])


def _attributes(attributes: Mapping[str, Any]) -> bytes:
    """Empty texts are left out."""
    entries = []
    for name, value in attributes.items():
        values = np.frombuffer(value.encode(), "S1") if isinstance(value, str) else np.ravel(value)
        values = values.astype(values.dtype.newbyteorder(">"))
        if len(values):
            kind = _number(_TYPES[values.dtype.str])
            entries.append(_name(name) + kind + _number(len(values)) + _padded(values.tobytes()))
    return _list(_ATTRIBUTES, entries)
