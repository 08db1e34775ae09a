"""What the user asks of a schedule: its limits, where and when it may sample, and its target."""

from __future__ import annotations

import math

import numpy as np

from ...core.errors import InputError
from ...core.spacetime.design import DesignMode, DesignOptions
from ...core.spacetime.samples import PlacedSamples
from ...core.spacetime.sites import SamplingSites
from ...core.spacetime.state import EnsembleState
from ...core.text import listed, percent, rounded, tr
from ...job import Job
from ..ensembles.placement import PlacedEnsemble
from ..rasters import RasterInput
from .sites import candidates, existing_wells, joined


def read_options(job: Job) -> DesignOptions:
    mode = job.option(DesignMode, "AIM")
    if job.given("TOLERANCE") and mode is DesignMode.ADD:
        job.warn(tr("The tolerance plays no part in adding samples."), "TOLERANCE")
    return DesignOptions(
        mode,
        job.optional_integer("SAMPLES"),
        job.optional_number("TARGET_SHARE"),
        job.optional_number("BUDGET"),
        job.number("SAMPLE_COST"),
        job.number("TOLERANCE", 5.0 if mode is DesignMode.THIN else 0.0),
    )


def read_sites(placed: PlacedEnsemble, known: np.ndarray, past: PlacedSamples) -> SamplingSites:
    """Return the places on offer, among the `known` cells."""
    job = placed.job
    anywhere = not job.given("EXISTING_WELLS") or job.given("WELL_COST")
    if not anywhere and not job.given("CANDIDATES"):
        message = tr(
            "Only the existing wells are on offer. To allow new ones, give CANDIDATES or WELL_COST."
        )
        job.say(message)
    parts = [existing_wells(placed, known), past.wells(placed.grid.size)]
    sites = joined(job, *parts, candidates(placed, known, known & anywhere))
    if not len(sites):
        message = tr(
            "No place is left to sample. Check the wells, the candidates and the exclusions."
        )
        raise InputError(message, "CANDIDATES")
    return sites


def read_period(placed: PlacedEnsemble, first: str, last: str) -> np.ndarray:
    """Mark the ensemble's times that lie in the period between two parameters."""
    job, times = placed.job, placed.ensemble.layout.times
    start, end = job.number(first, -math.inf), job.number(last, math.inf)
    slack = 1e-4 * np.abs(times).max()
    inside = (times >= start - slack) & (times <= end + slack)
    if not inside.any():
        message = tr(
            "No time of the ensemble lies in this period. Its days are {days}.",
            days=listed([rounded(time, 5) for time in times], 12),
        )
        raise InputError(message, first if job.given(first) else last)
    return inside


def read_weights(placed: PlacedEnsemble, state: EnsembleState) -> np.ndarray:
    """Return each point's weight: 1 in the target's area and period, times any raster."""
    job, weights = placed.job, state.cells.astype(float)
    if job.given("TARGET_AREA"):
        weights *= placed.area("TARGET_AREA").mask(state.layout.grid)
        if not weights.any():
            message = tr(
                "No centre of a cell of the ensemble lies inside this area. Widen it, or "
                "check its CRS."
            )
            raise InputError(message, "TARGET_AREA")
    if job.given("WEIGHTS"):
        values = RasterInput(job, "WEIGHTS", "BAND").means(
            placed.grid, np.flatnonzero(weights), placed.frame
        )
        if unused := float((~(values >= 0)).mean()):
            message = tr(
                "{share} of the target is negative or has no data, and gets no weight.",
                share=percent(100 * unused),
            )
            job.warn(message, "WEIGHTS")
        weights[weights > 0] = np.nan_to_num(values).clip(0.0)
    return (
        np.outer(read_period(placed, "TARGET_FROM", "TARGET_TO"), weights.ravel()).ravel()
        * state.known
    )
