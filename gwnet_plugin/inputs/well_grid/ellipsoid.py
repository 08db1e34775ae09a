"""The plume that a grid is to hit: its semi-axes, and the screens that may cut it."""

from __future__ import annotations

from ...core.text import tr
from ...core.well_grid.ellipsoid import SPHERICAL_SCALE, Ellipsoid, Screens, semi_axes
from ...job import Job
from .options import one_of


def read_ellipsoid(job: Job) -> Ellipsoid:
    depths = job.numbers("SCREEN_DEPTHS")
    if (way := one_of(job, ["SEMI_MAJOR", "TRAVEL_DISTANCE"])) == "SEMI_MAJOR":
        job.unused(["LNK_VARIANCE", "SCALE_1", "LNK_RANGE", "DETECTION_LIMIT"], way)
        major, minor = job.number(way), job.needed("SEMI_MINOR", way)
        vertical = job.optional_number("SEMI_VERTICAL")
        if minor > major:
            message = tr("The plume is wider than it is long, so it lies across the flow.")
            job.warn(message, "SEMI_MINOR")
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
