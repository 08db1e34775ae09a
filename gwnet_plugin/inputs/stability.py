"""The plumes of a site's record, the grid that they are measured on, and their rasters."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta

import numpy as np

from ..core.errors import InputError
from ..core.estimation.mass import PoreWater
from ..core.progress import Progress
from ..core.site_record import check_enough_rounds
from ..core.stability.history import PlumeHistory, StabilityOptions
from ..core.stability.records import PlumeRecord, plume_records
from ..core.stability.results import FEWEST_ROUNDS
from ..core.text import at_least, rounded, tr
from ..job import Job, RasterOutput
from .domain import USUAL_CELLS, GriddedDomain, round_size
from .estimation.site import read_water
from .frame import Frame
from .site_record.reader import RecordInput, site_area

_MOST_VALUES, _MOST_USUAL_CELLS = 80_000_000, 80_000


class NoPlumeError(InputError):
    """The record is sound, but none of its analytes can be mapped."""


def read_options(job: Job) -> StabilityOptions:
    tolerance = job.number("STABLE_CHANGE") / 100
    return StabilityOptions(job.number("VERDICT_YEARS"), tolerance, job.integer("SEED"))


def read_plumes(job: Job) -> tuple[list[PlumeRecord], GriddedDomain]:
    """Pass over each plume that cannot be mapped, and refuse only if none can."""
    samples = RecordInput(job)
    frame = samples.frame()
    site = samples.read(frame, needs_standards=True, needs_points=True)
    check_enough_rounds(site, FEWEST_ROUNDS)
    records, refusals = plume_records(site)
    passed_over: dict[str, list[str]] = {}
    for name, refusal in refusals:
        passed_over.setdefault(str(refusal), []).append(name)
    sentences = [
        tr("No plume can be followed for {names}. {reason}", names="; ".join(names), reason=reason)
        for reason, names in passed_over.items()
    ]
    if not records:
        raise NoPlumeError(" ".join(sentences), refusals[0][1].parameter)
    for sentence in sentences:
        job.warn(sentence)

    rounds = max(len(each.dates) for each in records)
    spacing = records[0].results.spacing

    def usual_size(box: float) -> float:
        """Cells are made finer where few would lie between the wells of a plume."""
        most = min(_MOST_USUAL_CELLS, _MOST_VALUES / rounds / 3)
        finest = math.sqrt(box / most)
        return round_size(max(min(math.sqrt(box / USUAL_CELLS), spacing / 4), finest))

    domain = GriddedDomain.over(job, frame, site_area(job, frame, site), usual_size)
    if (count := domain.grid.size * rounds) > _MOST_VALUES:
        size = float(domain.grid.sides[0])
        message = tr(
            "Cells of {size} would make {count} values in {rounds} rounds, and the limit is "
            "{most}. Use cells of {fitting} or larger, or fewer rounds.",
            size=size,
            count=rounded(count),
            rounds=rounds,
            most=rounded(_MOST_VALUES),
            fitting=at_least(1.05 * size * math.sqrt(count / _MOST_VALUES), 2),
        )
        raise InputError(message, "CELL_SIZE")
    return records, domain


def read_waters(job: Job, frame: Frame, records: Sequence[PlumeRecord]) -> list[PoreWater]:
    return [read_water(job, frame, each.analyte) for each in records]


def by_round(history: PlumeHistory, domain: GriddedDomain, progress: Progress) -> RasterOutput:
    """Each band shows until the next round, and the last for as long as the one before it."""
    record, dates = history.record, history.record.dates
    maps = history.maps(domain.grid, domain.mask, np.arange(len(dates)), progress)
    labels = [f"{record.analyte.name} {day}".strip() for day in dates]
    end = dates[-1] + max(dates[-1] - dates[-2], timedelta(1))
    scale = np.concatenate([maps[-1].ravel(), maps[int(history.surface.ceiling.argmax())].ravel()])
    return replace(domain.bands(maps, labels, record.mapped), dates=[*dates, end], scale=scale)


def latest(histories: Sequence[PlumeHistory], domain: GriddedDomain) -> RasterOutput:
    """The first plume, and those of its aquifer that end above their standards."""
    first, *others = histories
    chosen = [first] + [
        each
        for each in others
        if each.record.aquifer == first.record.aquifer and each.moments.area.best[-1] > 0
    ]
    records = [each.record for each in chosen]
    maps = [each.maps(domain.grid, domain.mask, np.array([-1]))[0] for each in chosen]
    labels = [each.name for each in records]
    raster = domain.bands(maps, labels, records[0].mapped)
    return replace(raster, band_analytes=[each.mapped for each in records], shown=1)
