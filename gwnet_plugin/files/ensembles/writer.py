"""Write an ensemble as a CF NetCDF file, a realization at a time, so that a run can be resumed.

The file is classic NetCDF. `realization` is its record dimension, so each realization is
a block at the end of the file: its number, then its values, both big-endian. The count of records
stands at byte 4, and is raised only once they are on the disk.
"""

from __future__ import annotations

import errno
import glob
import math
import os
import re
import shutil
import struct
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ...core.analyte import Analyte
from ...core.ensembles.ensemble import EnsembleStatistics, Layout
from ...core.errors import InputError
from ...core.progress import Progress
from ...core.text import rounded, tr
from ..grid_mapping import GridMapping, short_name
from ..netcdf import Variable, without_records
from ..replacing import not_written

FORMAT = 1
MOST_BYTES = 100e9
_NO_CRS = 'LOCAL_CS["Undefined Cartesian SRS",UNIT["unknown",1],AXIS["x",EAST],AXIS["y",NORTH]]'


class EnsembleWriter:
    """Takes up the file at `path` if it has the same header. It holds `count` realizations.

    An `analyte` takes the place of the layout's.
    """

    def __init__(
        self,
        path: Path,
        layout: Layout,
        planned: int,
        attributes: Mapping[str, str],
        analyte: Analyte | None = None,
    ) -> None:
        layout = replace(layout, analyte=analyte or layout.analyte)
        self.path, self.layout, self.count = path, layout, 0
        self._record = 4 + 4 * math.prod(layout.shape)
        with _writing():
            self._check_room(planned)
            header = _header(layout, attributes)
            self._start = len(header)
            if path.is_file():
                with path.open("rb") as file:
                    found = file.read(self._start)
                if found[:4] + found[8:] == header[:4] + header[8:]:
                    whole = (path.stat().st_size - self._start) // self._record
                    self.count = min(struct.unpack(">I", found[4:8])[0], whole, planned)
            if not self.count:
                try:
                    path.write_bytes(header)
                except OSError:
                    path.unlink(missing_ok=True)
                    raise
        self.keep(self.count)

    @contextmanager
    def resumable(
        self, batch: int, planned: int, statistics: EnsembleStatistics, progress: Progress
    ) -> Iterator[int]:
        """Add the whole batches that are stored to `statistics`, and number the next.

        If the work inside stops early, the file stays for another run, unless it is empty.
        """
        self.keep(self.count if self.count == planned else self.count // batch * batch)
        if self.count:
            message = tr(
                "An earlier run left {count} realizations. This one goes on from there.",
                count=self.count,
            )
            progress.say(message)
        stem = self.path.name.rsplit(".", 2)[0]
        for other in self.path.parent.glob(f"{glob.escape(stem)}.*.partial"):
            if other != self.path:
                message = tr(
                    "{path} is left from a run with other inputs, and is not used.", path=other
                )
                progress.say(message)
        try:
            for values in self.stored():
                progress.advance(0.0)
                statistics.add(values)
            yield -(-self.count // batch)
        finally:
            if not self.count:
                self.path.unlink()
            elif self.count < planned:
                message = tr(
                    "The {count} realizations so far are kept in {path}. Run again with the "
                    "same inputs and output to go on, or delete that file.",
                    count=self.count,
                    path=self.path,
                )
                progress.say(message)

    def keep(self, count: int) -> None:
        """Cut the file back to its first `count` realizations."""
        with _writing(), self.path.open("r+b") as file:
            file.seek(4)
            file.write(struct.pack(">I", count))
            file.truncate(self._start + count * self._record)
        self.count = count

    def stored(self) -> Iterator[np.ndarray]:
        for number in range(self.count):
            offset = self._start + number * self._record + 4
            values = np.fromfile(self.path, ">f4", math.prod(self.layout.shape), offset=offset)
            yield values.reshape(self.layout.shape).astype(np.float32)

    def append(
        self, realizations: Iterable[np.ndarray], statistics: EnsembleStatistics | None = None
    ) -> None:
        with _writing(), self.path.open("r+b") as file:
            file.seek(self._start + self.count * self._record)
            count = self.count
            for values in realizations:
                file.write(struct.pack(">i", count) + values.astype(">f4").tobytes())
                if statistics:
                    statistics.add(values)
                count += 1
            file.flush()
            os.fsync(file.fileno())
            file.seek(4)
            file.write(struct.pack(">I", count))
        self.count = count

    def _check_room(self, planned: int) -> None:
        needed = planned * self._record
        room = min(
            MOST_BYTES,
            shutil.disk_usage(self.path.parent).free
            + (self.path.stat().st_size if self.path.is_file() else 0),
        )
        if needed > room and room < min(2 * self._record + 1e6, MOST_BYTES):
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        if needed > room:
            message = tr(
                "The ensemble would take {needed} GB, and there is room for {room} GB (the free "
                "space, or at most {most} GB). Use {count} realizations, fewer times, or a STRIDE "
                "of {stride} times as much.",
                needed=rounded(needed / 1e9),
                room=rounded(room / 1e9),
                most=MOST_BYTES / 1e9,
                count=int(room // self._record),
                stride=int((needed / max(room, 1)) ** 0.5) + 1,
            )
            raise InputError(message, "OUTPUT")


@contextmanager
def _writing() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise not_written(error, path=tr("The ensemble")) from None


def _header(layout: Layout, attributes: Mapping[str, str]) -> bytes:
    grid, (rows, columns) = layout.grid, layout.grid.shape
    mapping = GridMapping.of(layout.wkt)
    unit = mapping.unit or layout.unit

    def axis(name: str, values: np.ndarray, degrees: str, angle: str) -> Variable:
        # Plain coordinates are numbers. GDAL would not place a grid whose unit is spelt "1".
        notes = {"long_name": f"{name} of the cell's centre", "axis": name.upper(), "units": "1.0"}
        if unit == "degrees":
            notes |= {"units": degrees, "standard_name": angle}
        elif unit:
            notes |= {"units": unit, "standard_name": f"projection_{name}_coordinate"}
        return Variable(name, ">f8", [name], notes, values)

    dimensions = dict(zip(("realization", "time", "y", "x"), (0, *layout.shape)))
    crs = {
        **mapping.attributes,
        "long_name": "coordinate reference system",
        "crs_wkt": layout.wkt or _NO_CRS,
        "GeoTransform": " ".join(repr(float(each)) for each in grid.transform),
    }
    notes = {"long_name": "concentration", "_FillValue": np.float32(np.nan)}
    # CF allows a grid mapping only under one of its own names.
    notes |= {"grid_mapping": "crs"} if mapping.attributes else {"crs": short_name(layout.wkt)}
    time = {"units": "days", "long_name": "time since the start"}
    member = {"standard_name": "realization", "long_name": "realization", "units": "1"}
    variables = [
        Variable("time", ">f8", ["time"], time, layout.times),
        axis("y", grid.centres(np.arange(rows) * columns)[:, 1], "degrees_north", "latitude"),
        axis("x", grid.centres(np.arange(columns))[:, 0], "degrees_east", "longitude"),
        Variable("crs", ">i4", [], crs, 0),
        Variable("realization", ">i4", ["realization"], member),
        Variable("concentration", ">f4", list(dimensions), notes | _measured(layout.analyte)),
    ]
    about = {
        "Conventions": "CF-1.8",
        "gwnet_format": np.int32(FORMAT),
        "title": "An ensemble of groundwater plumes",
        "history": f"Written by {attributes.get('source', 'gwnet')}",
        **attributes,
    }
    return without_records(dimensions, about, variables)


def _measured(analyte: Analyte) -> dict[str, Any]:
    """`unit` is as the user wrote it, such as "mg/L as N". `units` is what UDUNITS reads of it."""
    plain = re.sub("[µμ]", "u", analyte.unit).replace("³", "3")
    known = re.match(r"([pnumk]?(g|mol|Ci|Bq)/([mu]?[lL]|k?g|m3)|pp[mb])\b", plain)
    levels = {"standard": analyte.standard, "detection_limit": analyte.detection_limit}
    texts = {"units": known[0] if known else "", "analyte": analyte.name, "unit": analyte.unit}
    texts |= {"aquifer": analyte.aquifer} if analyte.aquifer else {}
    return {**texts, **{name: float(level) for name, level in levels.items() if level}}
