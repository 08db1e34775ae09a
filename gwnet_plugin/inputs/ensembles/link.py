"""The link from a raster to the ensemble behind it: how it is made, and when it is followed."""

from __future__ import annotations

import hashlib
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np

from ...core.ensembles.ensemble import MOST_VALUES
from ...core.link import Link
from ...core.progress import Progress
from ...core.text import tr
from ...files.ensembles.reader import open_ensemble
from ...job import Job, Outputs, RasterOutput
from ..frame import believable
from ..rasters import RasterInput

_BYTES_AT_ONCE = 1 << 24


def linked(raster: RasterOutput, outputs: Outputs, progress: Progress) -> RasterOutput:
    """Link a raster of one band to the output `ENSEMBLE`, once that is written, if it is wanted."""
    if not outputs.wanted("ENSEMBLE"):
        return raster
    (values,) = raster.bands
    digest = _file_digest(outputs.scratch("ENSEMBLE"), progress)
    file, temporary = outputs.place_of("ENSEMBLE").absolute(), outputs.is_temporary("ENSEMBLE")
    link = Link(file, digest, _cells_digest(values), temporary)
    return replace(raster, link=link)


def follow_link(job: Job, raster: RasterInput) -> str:
    """Take the ensemble behind a raster as `ENSEMBLE`, if both are as they were made.

    Return a sentence on what was done, if there is anything to tell.
    """
    if (link := raster.source.link) is None:
        return ""
    edited = tr(
        "The raster has been changed since it was estimated, so the plumes behind it are not used."
    )
    if not _has_cells(raster, link.cells_digest):
        return edited
    # The two may have been gathered into one folder.
    beside = Path(raster.source.source.partition("|")[0]).parent / link.file.name
    present = [each for each in dict.fromkeys([link.file, beside]) if _is_at_hand(each, beside)]
    for file in present:
        with suppress(OSError):
            if _file_digest(file, job.part(0.0, 0.0)) != link.file_digest:
                continue
            if not _lies_as(job, raster, file):
                return edited
            job.infer("ENSEMBLE", file)
            job.input_files[file.resolve()] = "ENSEMBLE"
            return tr("The plumes are those behind the raster, in “{name}”.", name=file.name)
    if link.temporary:
        return tr("The plumes behind the raster were not saved, so the raster is taken as true.")
    if present:
        message = tr(
            "“{name}” no longer holds the plumes behind this raster, so the raster is taken as "
            "true. Estimate the plume again to allow for its uncertainty.",
            name=link.file.name,
        )
    else:
        message = tr(
            "The plumes behind this raster were saved as “{name}”, which was not found, so the "
            "raster is taken as true. To allow for its uncertainty, give that file as ENSEMBLE.",
            name=link.file.name,
        )
    job.warn(message, raster.name)
    return ""


def _is_at_hand(file: Path, beside: Path) -> bool:
    """A raster from elsewhere must not make Windows call on a server that it names."""
    remote = file.drive.startswith(("\\\\", "//")) and file.drive != beside.drive
    try:
        return not remote and file.is_file()
    except (OSError, ValueError):
        return False


def _has_cells(raster: RasterInput, digest: str) -> bool:
    if len(raster.labels) != 1 or raster.grid.size > MOST_VALUES:
        return False
    return _cells_digest(raster.read_around(raster.grid.corners)[1]) == digest


def _lies_as(job: Job, raster: RasterInput, file: Path) -> bool:
    """Whether the raster still has the place and the CRS of the ensemble."""
    layout = open_ensemble(file, job.host.netcdf4).layout
    corners = layout.grid.corners
    crs = believable(job.host.crs(layout.wkt) if layout.wkt else None, corners)
    if crs and raster.crs and crs != raster.crs:
        corners = job.host.transform(corners, crs, raster.crs)
    return bool(np.abs(corners - raster.grid.corners).max() < 0.1 * raster.grid.sides.min())


def _cells_digest(values: np.ndarray) -> str:
    cells = np.where(np.isnan(values), -9999, values).astype("<f4")
    return hashlib.sha256(cells.tobytes()).hexdigest()


def _file_digest(path: Path, progress: Progress) -> str:
    digest = hashlib.sha256()
    with path.open("rb") as file:
        while block := file.read(_BYTES_AT_ONCE):
            progress.advance(0.0)
            digest.update(block)
    return digest.hexdigest()
