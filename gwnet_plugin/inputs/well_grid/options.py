"""What the user asks of a grid: a target to reach, or spacings to rate."""

from __future__ import annotations

from collections.abc import Sequence

from ...core.errors import InputError
from ...core.progress import Progress
from ...core.text import tr
from ...core.well_grid.ellipsoid import Ellipsoid
from ...core.well_grid.hit_rating import HitRating, widest_within
from ...core.well_grid.lattice import Lattice
from ...core.well_grid.options import DesignOptions, Formula, Pattern
from ...core.well_grid.outline import Outline
from ...job import Job

_USUAL_INDEX = 10.0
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


def read_options(job: Job) -> DesignOptions:
    """Read the options of a grid that measures the mean concentration."""
    spacings = [job.optional_number(f"SPACING_{axis}") for axis in (1, 2, 3)]
    target = wells = None
    if job.given("EXISTING_WELLS"):
        job.unused(
            ["SPACING_1", "SPACING_2", "NEW_WELLS", "TARGET_INDEX", "MAX_SPACING_1"],
            "EXISTING_WELLS",
        )
    else:
        target, wells = job.optional_number("TARGET_INDEX"), job.optional_integer("NEW_WELLS")
        if target is None and wells is None and None in spacings[:2]:
            target = _USUAL_INDEX
        elif spacings[0]:
            job.unused(["MAX_SPACING_1"], "SPACING_1")
    return DesignOptions(
        target,
        wells,
        spacings,
        job.option(Formula, "FORMULA"),
        job.number("WELL_COST"),
        job.number("SCREEN_COST"),
        job.optional_number("MAX_SPACING_1"),
        job.integer("MAX_WELLS"),
        job.integer("MAX_SCREENS"),
        job.flag("CONFIRM"),
    )


def rated_lattice(
    job: Job, outline: Outline, closed: Outline | None, plume: Ellipsoid, progress: Progress
) -> HitRating:
    """Rate the spacings that are given, or else find the widest that reach the target.

    A target that is given, with no ground closed, is for the unbounded grid.
    """
    pattern = job.option(Pattern, "GRID_TYPE")
    along, across = job.optional_number("SPACING_1"), job.optional_number("SPACING_2")
    target = None
    if along is None and across is None:
        target = job.number("TARGET_PROBABILITY", _USUAL_PROBABILITY)
        ratio = job.optional_number("SPACING_RATIO")
        lattice = widest_within(
            outline, plume, pattern, target, ratio, job.integer("MAX_WELLS"), progress
        )
    else:
        job.unused(["TARGET_PROBABILITY"], "SPACING_2" if along is None else "SPACING_1")
        if along and across:
            job.unused(["SPACING_RATIO"], "SPACING_2")
        shape = job.value("SPACING_RATIO") or pattern.even
        along = along or job.number("SPACING_2") * shape
        lattice = Lattice(pattern, along, across or along / shape)
    seed = job.integer("SEED")
    found = HitRating.of_lattice(outline, plume, lattice, target, seed, progress, closed)
    if closed is None and job.given("TARGET_PROBABILITY"):
        return found
    return found.narrowed(closed, job.integer("MAX_WELLS"), seed, progress)
