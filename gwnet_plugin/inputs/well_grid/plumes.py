"""The user's plume, wells and spacings for a regular grid."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...core.attributes import Points
from ...core.errors import InputError
from ...core.progress import Progress
from ...core.text import listed, tr
from ...core.well_grid.ellipsoid import SPHERICAL_SCALE, Ellipsoid, Screens, semi_axes
from ...core.well_grid.hit_rating import HitRating, widest_within
from ...core.well_grid.lattice import Lattice, Pattern
from ...core.well_grid.outline import Outline
from ...job.job import Job

USUAL_INDEX = 10.0
_USUAL_PROBABILITY = 0.95


def one_of(job: Job, names: Sequence[str]) -> str:
    """Return which of some ways to give the plume was taken."""
    given = [each for each in names if job.given(each)]
    if len(given) != 1:
        message = tr(
            "Give the plume in exactly one way: {names}.", names=" / ".join(given or names)
        )
        raise InputError(message, (given or names)[0])
    return given[0]


def distinct_wells(job: Job, wells: Points, field: str = "") -> tuple[np.ndarray, list[str]]:
    """Return the wells' places and names. Those at one point, as in a nest, count as one."""
    kept = np.sort(np.unique(wells.coordinates.round(6), axis=0, return_index=True)[1])
    names = wells.names(field)
    if repeated := [names[each] for each in np.setdiff1d(np.arange(len(names)), kept)]:
        message = tr(
            "These lie at the place of another well, and count with it: {names}.",
            names=listed(repeated),
        )
        job.warn(message, "EXISTING_WELLS")
    return wells.coordinates[kept], [names[each] for each in kept]


def read_ellipsoid(job: Job, depths: Sequence[float] = ()) -> Ellipsoid:
    """`depths` are those of the screens."""
    if (way := one_of(job, ["SEMI_MAJOR", "TRAVEL_DISTANCE"])) == "SEMI_MAJOR":
        job.unused(["LNK_VARIANCE", "SCALE_1", "LNK_RANGE", "DETECTION_LIMIT"], way)
        major, minor = job.number(way), job.needed("SEMI_MINOR", way)
        vertical = job.optional_number("SEMI_VERTICAL")
        if minor > major:
            job.warn(
                tr("The plume is wider than it is long, so it lies across the flow."), "SEMI_MINOR"
            )
    else:
        job.unused(["SEMI_MINOR", "SEMI_VERTICAL"], way)
        if job.given("LNK_RANGE"):
            job.unused(["SCALE_1"], "LNK_RANGE")
        axes = semi_axes(
            job.number(way),
            job.needed("LNK_VARIANCE", way),
            SPHERICAL_SCALE * job.number("LNK_RANGE")
            if job.given("LNK_RANGE")
            else job.needed("SCALE_1", way),
            job.number("FRACTION"),
            job.needed("DETECTION_LIMIT", way),
            job.number("STRENGTH"),
        )
        major, minor, vertical = map(float, axes)
    screens = None
    if depths:
        known = map(job.optional_number, ("THICKNESS", "PLUME_DEPTH"))
        screens = Screens(depths, job.number("SCREEN_LENGTH"), *known)
    else:
        for name in filter(job.given, ("SEMI_VERTICAL", "THICKNESS", "PLUME_DEPTH")):
            job.warn(tr("It plays no part without SCREEN_DEPTHS."), name)
    return Ellipsoid(major, minor, job.number("AZIMUTH_SD"), vertical, screens)


def gridded_search(
    job: Job, outline: Outline, closed: Outline | None, plume: Ellipsoid, progress: Progress
) -> HitRating:
    """Rate the spacings that are given, or else find the widest that reach the target.

    A target that is given, with no ground closed, is for the unbounded grid.
    """
    pattern = job.option(Pattern, "GRID_TYPE")
    along, across, ratio, target = map(
        job.optional_number, ("SPACING_1", "SPACING_2", "SPACING_RATIO", "TARGET_PROBABILITY")
    )
    if along is None and across is None:
        target = _USUAL_PROBABILITY if target is None else target
        lattice = widest_within(
            outline, plume, pattern, target, ratio, job.integer("MAX_WELLS"), progress
        )
    else:
        job.unused(["TARGET_PROBABILITY"], "SPACING_2" if along is None else "SPACING_1")
        if along and across:
            job.unused(["SPACING_RATIO"], "SPACING_2")
        along = (across or 0.0) * (ratio or pattern.even) if along is None else along
        across = along / (ratio or pattern.even) if across is None else across
        lattice, target = Lattice(pattern, along, across), None
    seed = job.integer("SEED")
    found = HitRating.of_lattice(outline, plume, lattice, target, seed, progress, closed)
    if closed is None and job.given("TARGET_PROBABILITY"):
        return found
    return found.narrowed(closed, job.integer("MAX_WELLS"), seed, progress)
