"""The limits on a tracer test's cells, all at once, so that the size that is advised meets each."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..errors import InputError
from ..grid import Grid
from ..text import rounded, tr
from ..transport.model import most_cells
from .experiment import OperatingConditions, ParameterSet
from .sensitivity import work

_MOST_VALUES = 150_000_000
_MOST_WORK = 2e10
"""Steps times cells times runs, which takes about a quarter of an hour."""


def check_cells(
    grid: Grid,
    operation: OperatingConditions,
    guesses: Sequence[ParameterSet],
    extracted: bool,
    unknowns: int,
    candidates: int = 0,
) -> None:
    """Refuse cells that take too much memory or too long, for so many `unknowns`."""
    size, runs, times = float(grid.sides[0]), 2 * unknowns + 1, operation.time_count

    def fits(spacing: float, spare: float = 1.0) -> bool:
        cells = spare * float(np.ceil(np.array(grid.shape) * size / spacing - 1e-6).prod())
        values = (cells + candidates) * times * (unknowns + 2) * len(guesses)
        effort = max(
            work(operation, each, extracted, cells * spacing**2, spacing) for each in guesses
        )
        return (
            cells <= most_cells(times * (unknowns + 1), runs)
            and values <= _MOST_VALUES
            and runs * effort <= _MOST_WORK
        )

    if fits(size):
        return
    reach, fitting = max(operation.reach(each, extracted) for each in guesses), size
    # Each cell may also be a candidate.
    while fitting <= reach and not fits(fitting, 2.0):
        fitting = float(f"{1.1 * fitting:.2g}")
    if fitting > reach:
        message = tr(
            "The tracer travels about {reach}, and cells small enough for that would take too much "
            "memory or time. Draw a domain about {side} across, or use fewer times, candidates or "
            "parameter sets. Check too that the pumping rate and the transmissivity are for a day.",
            reach=rounded(reach, 2),
            side=rounded(6 * reach, 1),
        )
        raise InputError(message, "DOMAIN")
    message = tr(
        "Cells of {size} would take too much memory or time here. Use cells of {fitting} or "
        "larger, or draw a smaller domain. Check too that the pumping rate and the transmissivity "
        "are for a day.",
        size=size,
        fitting=fitting,
    )
    raise InputError(message, "CELL_SIZE")
