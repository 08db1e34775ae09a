"""Equally likely plumes that honour the wells, with the uncertainty of the model included."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..ensembles.plumes import MOST_BYTES
from ..errors import InputError
from ..grid import Grid
from ..progress import SILENT, Part, Progress
from ..text import rounded, tr
from .chains import Chains
from .conditioning import Conditioned, LeftOut
from .model import BACKGROUND, States
from .sampling import gather, settle
from .shape import AZIMUTH, EAST, LENGTH, NORTH, PEAK
from .survey import Readings, SiteKnowledge, Survey
from .texture import textures

__all__ = ["LeftOut", "PlumeEstimate", "SiteKnowledge", "Survey", "estimate_plume"]

MOST_VALUES = int(MOST_BYTES) // 4
"""Cells times realizations. Each takes 4 bytes."""

_MOST_FITTED = 120
"""The shapes are fitted to at most this many wells. The plumes honour all of them."""

_FOLDS = 7


@dataclass(frozen=True, eq=False)
class PlumeEstimate:
    """All but `left_out` have a row for each realization.

    A realization with a count of 0 is a plain field. The azimuth and the source are those of its
    main plume, or NaN.
    """

    realizations: np.ndarray
    left_out: LeftOut
    plume_counts: np.ndarray
    backgrounds: np.ndarray
    azimuths: np.ndarray
    sources: np.ndarray


def estimate_plume(
    survey: Survey,
    grid: Grid,
    mask: np.ndarray,
    prior: SiteKnowledge,
    count: int = 300,
    seed: int = 0,
    progress: Progress = SILENT,
) -> PlumeEstimate:
    """`grid` is north-up. Cells outside the `mask` are NaN."""
    survey.check()
    _check_size(grid, count)
    generator = np.random.default_rng(seed)
    readings, choices = Readings.of(survey, prior.standard), textures()
    fitted = readings.spread_out(_MOST_FITTED)
    chains = Chains(readings.some(fitted), prior, choices, generator)
    settle(chains, Part(progress, 0.0, 0.45))
    states = gather(chains, 6, 18, Part(progress, 0.45, 0.65))
    states = states[np.resize(generator.permutation(len(states)), count)]
    states.add_errors_of_form(generator)

    folds = generator.permutation(len(readings)) % _FOLDS
    left = folds[fitted] == chains.rows[:, None] % _FOLDS
    chains.likelihood.leave_out(left, chains.sums, chains.states.site)
    chains.refresh()
    blind = gather(chains, 7, 3, Part(progress, 0.65, 0.73))
    predicted = Conditioned(blind, readings, choices, generator, Part(progress, 0.73, 0.75))
    wells = np.arange(len(readings))
    left_out = LeftOut(
        *(each.reshape(-1, _FOLDS, len(wells))[:, folds, wells] for each in predicted.left_out())
    )

    conditioned = Conditioned(states, readings, choices, generator, Part(progress, 0.75, 0.77))
    plumes = conditioned.realizations(grid, mask, Part(progress, 0.77, 1.0))
    main, scale = _main_shapes(states), readings.scale
    return PlumeEstimate(
        plumes,
        left_out,
        states.present.sum(axis=1),
        scale.highest * np.exp(states.site[:, BACKGROUND]),
        np.degrees(main[:, AZIMUTH]) % 360,
        scale.centre + scale.length * main[:, [EAST, NORTH]],
    )


def _main_shapes(states: States) -> np.ndarray:
    sizes = states.shapes[:, :, PEAK] + 2 * states.shapes[:, :, LENGTH]
    slots = np.where(states.present, sizes, -np.inf).argmax(axis=1)
    main = states.shapes[np.arange(len(states)), slots]
    return np.where(states.present.any(axis=1, keepdims=True), main, np.nan)


def _check_size(grid: Grid, count: int) -> None:
    if grid.size * count > MOST_VALUES:
        message = tr(
            "{count} realizations of {cells} cells would hold {values} values, and the limit is "
            "{most}. Use cells of {size} or larger.",
            count=count,
            cells=grid.size,
            values=rounded(grid.size * count),
            most=rounded(MOST_VALUES),
            size=rounded(1.02 * float(grid.sides[0]) * (grid.size * count / MOST_VALUES) ** 0.5),
        )
        raise InputError(message, "CELL_SIZE")
