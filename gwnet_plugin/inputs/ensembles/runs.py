"""The user's own runs, as the realizations of an ensemble."""

from __future__ import annotations

import fnmatch
import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ...core.analyte import UNKNOWN, Analyte
from ...core.bands import time_in
from ...core.errors import InputError
from ...core.grid import Grid
from ...core.text import listed, number, tr
from ...files.model_output import records
from ...job import Job
from ..analyte import other_unit
from ..frame import Frame
from ..model_output.placement import PlacedModel
from ..rasters import RasterInput

_MODEL_ENDINGS = (".ucn", ".bin", ".con", ".conc", ".hds")


@dataclass(frozen=True, eq=False)
class Run:
    """`grid` is in the frame's CRS. `times` is None where the file does not tell them."""

    name: str
    frame: Frame
    grid: Grid
    times: Sequence[float] | None
    values: Sequence[np.ndarray]
    analyte: Analyte = UNKNOWN


def find_runs(job: Job) -> list[Any]:
    """Return the chosen raster layers, or the folder's files in their natural order."""
    chosen = job.given("INPUT")
    if chosen == job.given("FOLDER"):
        raise InputError(tr("Give either rasters or a FOLDER of runs."), "INPUT")
    if chosen:
        runs = job.value("INPUT")
        if len({job.host.raster("INPUT", each).source for each in runs}) < len(runs):
            job.warn(tr("A raster is listed more than once, and counts each time."), "INPUT")
    else:
        folder = job.file("FOLDER")
        files = sorted((path for path in folder.rglob("*") if path.is_file()), key=_natural)
        patterns = (
            [job.text("PATTERN").strip()] if job.text("PATTERN").strip() else ["*.ucn", "*.tif"]
        )
        matches = (
            [
                path
                for path in files
                if fnmatch.fnmatch(
                    f"/{path.relative_to(folder).as_posix()}".lower(), f"*/{each.lower()}"
                )
            ]
            for each in patterns
        )
        runs = next(filter(None, matches), [])
        job.input_files.update({path.resolve(): "FOLDER" for path in runs})
        message = tr(
            "The runs are, in order: {names}.",
            names=listed([path.relative_to(folder) for path in runs]),
        )
        job.say(message)
        _check_names(job, runs)
    if len(runs) < 2:
        message = tr(
            "{count} run(s) were found, and an ensemble takes at least 2. Check the choice, or "
            "the folder and PATTERN.",
            count=len(runs),
        )
        raise InputError(message, "INPUT" if chosen else "FOLDER")
    return runs


def _natural(path: Path) -> list[Any]:
    return [
        int(part) if place % 2 else part
        for place, part in enumerate(re.split(r"(\d+)", str(path).lower()))
    ]


def _check_names(job: Job, paths: Sequence[Path]) -> None:
    """MT3D names its files by species and phase, so files that differ so are not realizations."""
    names = sorted(
        {
            path.name.upper()
            for path in paths
            if re.fullmatch(r"MT3D\d{3}S?\.UCN", path.name.upper())
        }
    )
    if len(names) > 1 and (
        len({path.parent for path in paths}) > 1 or any("S." in name for name in names)
    ):
        message = tr(
            "The runs hold several species or phases: {names}. Give one of these as the pattern.",
            names=listed(names),
        )
        raise InputError(message, "PATTERN")
    kinds = {re.sub(r"\d+", "", path.name.lower()): path.name for path in paths}
    if len(names) > 1 or 1 < len(kinds) < len(paths):
        message = tr(
            "Each of these counts as a run, though their names suggest other species or other "
            "results: {names}. Narrow the pattern if so.",
            names=listed(names if len(names) > 1 else list(kinds.values())),
        )
        job.warn(message, "PATTERN")


def read_runs(job: Job, sources: Sequence[Any]) -> Iterator[Run]:
    """Read one at a time. The first tells whether they are a model's files or rasters."""
    is_model = isinstance(sources[0], Path) and sources[0].suffix.lower() in _MODEL_ENDINGS
    return _model_runs(job, sources) if is_model else _raster_runs(job, sources)


def _model_runs(job: Job, paths: Sequence[Path]) -> Iterator[Run]:
    model = None
    for path in paths:
        try:
            output = records.index(path, job.part(0.0, 0.0))
            model = model or PlacedModel.read(job, output)
            maps = model.maps(output, job.part(0.0, 0.0))
        except InputError as error:
            parameter = "FOLDER" if error.parameter == "INPUT" else error.parameter
            raise InputError(f"{path}: {error}", parameter) from None
        values = list(map(model.resampling, maps.values))
        yield Run(str(path), model.frame, model.raster_grid, maps.times, values)


def _raster_runs(job: Job, sources: Sequence[Any]) -> Iterator[Run]:
    name, frame, told = "FOLDER" if job.given("FOLDER") else "INPUT", None, None
    names = []
    for source in sources:
        raster = RasterInput(job, name, value=source)
        raster.codes_found = told
        names.append(raster.source.title)
        if frame is None:
            frame = Frame.for_a_map(job, raster.crs, raster.grid.corners)
        elif raster.crs != frame.crs:
            message = tr(
                "“{run}” has another CRS than the first raster. Give them all the same.",
                run=raster.source.source,
            )
            raise InputError(message, name)
        values = []
        for band in range(len(raster.labels)):
            raster.band = band + 1
            values.append(raster.read_around(raster.grid.corners)[1])
        told = raster.codes_found
        times = [time for time in map(time_in, raster.labels) if time is not None]
        known = times if len(times) == len(values) else None
        yield Run(raster.source.source, frame, raster.grid, known, values, raster.analyte)
    job.note_layer(name, tr("{count} rasters", count=len(sources)), listed(names, 3))


def days_of(job: Job, run: Run) -> list[float]:
    """Return the times of the bands: as the user gives them, or else as the file does."""
    count = len(run.values)
    if text := job.text("DAYS").strip():
        try:
            times = [float(word) for word in re.split(r"[\s,;]+", text) if word]
        except ValueError:
            times = []
    elif run.times is not None:
        times = [time * job.number("TIME_UNIT") for time in run.times]
        message = tr(
            "The times come from the files. The last is day {last}; if it is not, set TIME_UNIT.",
            last=times[-1],
        )
        job.say(message)
    else:
        times = [float(band + 1) for band in range(count)]
        message = tr(
            "The rasters do not tell their times, so the bands count as day 1, 2 and so on."
        )
        job.warn(message, "DAYS")
    if len(times) != count or not all(map(math.isfinite, times)) or (np.diff(times) <= 0).any():
        message = tr(
            "“{times}” cannot be used. Give {count} rising number(s), one for each band.",
            times=text or listed(list(map(number, times))),
            count=count,
        )
        raise InputError(message, "DAYS")
    return times


def check_alike(job: Job, run: Run, first: Run) -> None:
    name = "FOLDER" if job.given("FOLDER") else "INPUT"
    shift = np.abs(run.grid.corners - first.grid.corners).max() / first.grid.sides.min()
    if run.grid.shape != first.grid.shape or shift > 0.01:
        message = tr(
            "“{run}” has another grid than “{first}”. Resample them to one grid.",
            run=run.name,
            first=first.name,
        )
        raise InputError(message, name)
    if other_unit(run.analyte, first.analyte):
        message = tr(
            "“{run}” is in {unit}, and “{first}” in {other}. Convert them to one unit.",
            run=run.name,
            unit=run.analyte.unit,
            first=first.name,
            other=first.analyte.unit,
        )
        raise InputError(message, name)
    told = run.times is not None and first.times is not None and not job.text("DAYS").strip()
    if len(run.values) != len(first.values) or (
        told and not np.allclose(np.array(run.times), np.array(first.times), rtol=1e-4, atol=0)
    ):
        message = tr(
            "“{run}” has other times than “{first}” ({count} against {expected}). It may have "
            "stopped early; run it again, or leave it out.",
            run=run.name,
            first=first.name,
            count=len(run.values),
            expected=len(first.values),
        )
        raise InputError(message, name)
