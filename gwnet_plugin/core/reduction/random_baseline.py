"""What retiring as many wells at random would lose."""

from __future__ import annotations

import numpy as np

from ..kriging.plume import KrigedPlume, krige_plume
from ..progress import Part, Progress
from .losses import of_maps
from .network import MonitoringNetwork
from .refitting import Refitting

RANDOM_TRIALS = 19


def random_losses(
    network: MonitoringNetwork,
    before: KrigedPlume,
    refitting: Refitting | None,
    count: int,
    seed: int,
    progress: Progress,
) -> np.ndarray | None:
    """Return the three gross losses in percent, with a column for each choice that is mapped."""
    if not count or len(network) - count < 4:
        return None
    generator, open_ = np.random.default_rng(seed), np.flatnonzero(~network.required)
    choices = [
        ~np.isin(np.arange(len(network)), generator.permutation(open_)[:count])
        for _ in range(RANDOM_TRIALS)
    ]
    if refitting:
        trials = map(refitting.trial, choices[: min(max(refitting.most_maps // 20, 5), 9)])
        gross = [trial.gross for trial in trials if trial]
    else:
        cells = generator.permutation(np.flatnonzero(np.isfinite(before.estimate)))
        sample = np.isin(np.arange(before.grid.size), cells[: int(3e6 / len(network))])
        gross = _with_the_model_held(network, before, sample, choices, progress)
    return np.transpose(gross) if gross else None


def _with_the_model_held(
    network: MonitoringNetwork,
    before: KrigedPlume,
    cells: np.ndarray,
    choices: list[np.ndarray],
    progress: Progress,
) -> list[np.ndarray]:
    full, gross = krige_plume(before.kriging, before.grid, cells, progress=Part(progress, 0, 0)), []
    for done, kriging in enumerate(map(network.kriging, choices)):
        basis = network.samples.basis(kriging.samples.points)
        if np.linalg.matrix_rank(basis, 1e-6) == basis.shape[1]:
            part = Part(progress, done / len(choices), (done + 1) / len(choices))
            plume = krige_plume(kriging, before.grid, cells, progress=part)
            losses = of_maps(network, full, [full, plume])
            gross.append(losses.percentages(losses).gross[:, 1])
    return gross
