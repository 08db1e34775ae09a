"""How well the model predicts each well from all the others."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..progress import SILENT, Part, Progress
from .eras import RecordModel

_REFITTED, _REFITTED_IF_THOROUGH = (20, 400), (40, 1000)
"""The most wells and results for which the whole model is fitted again for each well."""


@dataclass(frozen=True, eq=False)
class LeftOut:
    """The ln c that is `predicted` for each result, and that which was `reported`.

    `rmse_of_mean` is the error of a yardstick, the mean of the other wells' results.
    """

    predicted: np.ndarray
    reported: np.ndarray
    rmse_of_mean: float
    refitted: bool

    @property
    def rmse(self) -> float:
        return float(np.sqrt(np.mean((self.predicted - self.reported) ** 2)))


def leave_each_well_out(model: RecordModel, thorough: bool, progress: Progress = SILENT) -> LeftOut:
    """Predict each well's results without any of them. A non-detect counts as half its limit."""
    results, count = model.results, len(model.results.points)
    reported = results.reported
    most_wells, most_results = _REFITTED_IF_THOROUGH if thorough else _REFITTED
    refitted = count <= most_wells and len(reported) <= most_results
    predicted, means = np.zeros((2, len(reported)))
    for well in range(count):
        own, step = results.wells == well, Part(progress, well / count, (well + 1) / count)
        step.advance(0.0)
        others = results.of_wells(np.arange(count) != well)
        if refitted:
            maps = RecordModel(others, model.judged_years, step).maps
            levels = maps.levels(results.points[[well]])[0]
        else:
            levels = model.without(well)
        levels = np.maximum(levels, others.lowest_shown)
        predicted[own], means[own] = levels[results.rounds[own]], reported[~own].mean()
    return LeftOut(predicted, reported, float(np.sqrt(np.mean((means - reported) ** 2))), refitted)
