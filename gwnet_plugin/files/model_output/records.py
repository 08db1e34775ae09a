"""Binary concentration and head files.

Each record is one layer at one time: a header, then the rows. MT3D's header is three integers and
the time; MODFLOW's is two integers, the time within the period, and the time. Both go on with a
16-letter label and the numbers of columns, rows and the layer. Reals take 4 or 8 bytes, and some
compilers put the length in bytes before and after the header and the rows.
"""

from __future__ import annotations

import itertools
import math
import re
import struct
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

import numpy as np

from ...core.errors import InputError
from ...core.progress import SILENT, Progress
from ...core.text import tr
from ..text import check_file

_LABEL = re.compile(rb" *[A-Za-z][ -~]{2,}")


@dataclass(frozen=True)
class _HeaderFormat:
    order: str
    marker: int
    real: int
    before_time: int

    @property
    def header(self) -> struct.Struct:
        marker, real = {0: "0s", 4: "i", 8: "q"}[self.marker], "f" if self.real == 4 else "d"
        return struct.Struct(f"{self.order}{marker}{self.before_time}s{real}16s3i{marker}")


@dataclass(frozen=True)
class Record:
    """`offset` is where the rows begin in the file; `step` tells time steps apart."""

    label: str
    step: bytes
    time: float
    layer: int
    shape: tuple[int, int]
    offset: int


@dataclass(frozen=True, eq=False)
class ModelOutput:
    """The index of a file: for each time, its records by layer. `others` are labels passed over."""

    path: Path
    dtype: np.dtype
    times: list[dict[int, Record]]
    others: list[str]

    @property
    def first(self) -> Record:
        return next(iter(self.times[0].values()))

    @property
    def layers(self) -> list[int]:
        return sorted({layer for records in self.times for layer in records})

    def read(self, record: Record) -> np.ndarray:
        values = np.fromfile(self.path, self.dtype, math.prod(record.shape), offset=record.offset)
        return values.reshape(record.shape).astype(self.dtype.newbyteorder("="))


def index(path: Path, progress: Progress = SILENT) -> ModelOutput:
    """Find the layout of a file and every record in it."""
    check_file(path, "INPUT")
    size = path.stat().st_size
    with path.open("rb") as file:
        layout = _detect(file, path)
        records: list[Record] = []
        position = 0
        while position < size:
            progress.advance(position / size)
            record = _record(file, position, layout)
            if record is not None:
                _check_structured(record, records)
                position = record.offset + math.prod(record.shape) * layout.real + layout.marker
            if record is None or position > size:
                raise _cut_short(
                    path, records, damaged=record is None and size - position >= layout.header.size
                )
            records.append(record)
    label = records[0].label
    times: list[dict[int, Record]] = []
    for _, same_step in itertools.groupby(
        (each for each in records if each.label == label), lambda each: (each.step, each.time)
    ):
        for place, record in enumerate(same_step):
            if not place or record.layer in times[-1]:
                times.append({})
            times[-1][record.layer] = record
    if len(times) > 1 and set(times[-1]) < set(times[-2]) == set(times[0]):
        raise _cut_short(path, records, damaged=False)
    others = sorted({record.label for record in records} - {label})
    return ModelOutput(path, np.dtype(f"{layout.order}f{layout.real}"), times, others)


def _detect(file: BinaryIO, path: Path) -> _HeaderFormat:
    for order, marker, (real, before_time) in itertools.product(
        "<>", (4, 8, 0), ((4, 12), (8, 16), (8, 12))
    ):
        layout = _HeaderFormat(order, marker, real, before_time)
        if _record(file, 0, layout):
            return layout
    if path.stat().st_size < 60:
        raise _cut_short(path, [], damaged=False)
    message = tr(
        "{name} is not a binary concentration or head file of MT3D or MODFLOW. Choose a file such "
        "as MT3D001.UCN, *.ucn or *.hds; budget, grid and formatted text files will not do.",
        name=path.name,
    )
    raise InputError(message, "INPUT")


def _record(file: BinaryIO, position: int, layout: _HeaderFormat) -> Record | None:
    """Read a header, or return None if the bytes there are not one."""
    header = layout.header
    file.seek(position)
    data = file.read(header.size)
    if len(data) < header.size:
        return None
    opening, step, time, label, columns, rows, layer, closing = header.unpack(data)
    if layout.marker and not opening == closing == header.size - 2 * layout.marker:
        return None
    if not (
        _LABEL.fullmatch(label) and 0 < columns < 1e8 and 0 < rows < 1e8 and 0 < abs(layer) < 60_000
    ):
        return None
    # A single-precision time is written with the digits that it has: 0.1, not 0.10000000149.
    time = float(str(np.float32(time))) if layout.real == 4 else time
    return Record(
        label.decode().strip(),
        step,
        time,
        layer,
        (rows, columns),
        position + header.size + layout.marker,
    )


def _check_structured(record: Record, earlier: list[Record]) -> None:
    if record.label.upper() in ("HEADU", "DRAWDOWNU", "CONC", "CONCU") and (
        record.label.upper() != "CONC" or record.shape[1] == 1
    ):
        raise unstructured("MODFLOW-USG", "INPUT")
    if record.layer < 0:
        message = tr(
            "The file holds a vertical cross-section, which has no map. Choose a model in plan."
        )
        raise InputError(message, "INPUT")
    if earlier and record.shape != earlier[0].shape:
        message = tr(
            "The file's layers differ in size, so its grid is unstructured or the file is "
            "damaged. Export it to a regular grid first."
        )
        raise InputError(message, "INPUT")


def unstructured(kind: str, parameter: str) -> InputError:
    message = tr(
        "The model has an unstructured grid ({kind}). Only grids of rows and columns (DIS) can be "
        "imported; export the results to a raster with another program, such as FloPy.",
        kind=kind,
    )
    return InputError(message, parameter)


def _cut_short(path: Path, records: list[Record], damaged: bool) -> InputError:
    if damaged:
        problem = tr(
            "{name} is damaged after {count} whole records.", name=path.name, count=len(records)
        )
    else:
        problem = tr(
            "{name} is truncated: it is cut short after {count} whole records.",
            name=path.name,
            count=len(records),
        )
    return InputError(f"{problem} {tr('Let the model finish, or copy the file again.')}", "INPUT")
