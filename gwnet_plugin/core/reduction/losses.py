"""What a map loses against the map from all the wells."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..kriging.plume import KrigedPlume
from ..kriging.targets import Targets
from ..linear import blend, times
from ..progress import SILENT, Progress
from .network import MonitoringNetwork, RemainingWells, RetirementStep

_ENTRIES_AT_ONCE = 1_000_000


@dataclass(frozen=True, eq=False)
class Losses:
    """Means over the domain, with an entry for each of several maps.

    `mass` is the mean concentration, and `area` the share of the domain above the standard.
    `shifted` and `flipped` are how much of each differs from the full network's map, cell by cell,
    so that a gain in one place does not hide a loss in another.
    """

    variance: np.ndarray
    mass: np.ndarray
    shifted: np.ndarray
    area: np.ndarray
    flipped: np.ndarray

    def percentages(self, full: Losses) -> Losses:
        """Restate against the first map of `full`, in percent. No area counts as the domain's."""
        variance, mass, area = (each[0] or 1.0 for each in (full.variance, full.mass, full.area))
        return Losses(
            100 * (self.variance - full.variance[0]) / variance,
            100 * (self.mass - full.mass[0]) / mass,
            100 * self.shifted / mass,
            100 * (self.area - full.area[0]) / area,
            100 * self.flipped / area,
        )

    def put(self, row: int, other: Losses) -> None:
        """Replace one map's entries with those of the last map of `other`."""
        for own, new in zip(vars(self).values(), vars(other).values()):
            own[row] = new[-1]

    @property
    def gross(self) -> np.ndarray:
        """The three losses that cannot cancel, as rows."""
        return np.array([self.variance, self.shifted, self.flipped])


def concentrations(
    network: MonitoringNetwork, estimates: np.ndarray, limits: np.ndarray
) -> np.ndarray:
    """Turn estimates, a row for each map, into what its raster would hold."""
    held = np.clip(estimates + (network.mean or 0.0), limits[:, :1], limits[:, 1:])
    return network.samples.transform.back(held).astype(np.float32)


def compared(
    network: MonitoringNetwork,
    maps: np.ndarray,
    full: np.ndarray,
    weights: np.ndarray,
    variance: np.ndarray,
) -> Losses:
    """Compare rows of concentrations with the `full` network's. Negative ones have no mass."""
    standard = np.inf if network.standard is None else network.standard
    above, mass = maps > standard, np.maximum(maps, 0.0)
    sums = (
        blend(weights, each.astype(float).T)
        for each in (mass, np.abs(mass - np.maximum(full, 0.0)), above, above != (full > standard))
    )
    return Losses(variance, *sums)


def of_maps(network: MonitoringNetwork, full: KrigedPlume, plumes: Sequence[KrigedPlume]) -> Losses:
    """Compare whole maps with the `full` network's."""
    cells = np.isfinite(full.estimate)
    maps = np.array([each.estimate[cells] for each in plumes])
    variances = np.array([each.variance[cells].mean(dtype=float) for each in plumes])
    weights = np.full(maps.shape[1], 1 / maps.shape[1])
    return compared(network, maps, full.estimate[cells], weights, variances)


def replay(
    network: MonitoringNetwork,
    steps: Sequence[RetirementStep],
    targets: Targets,
    variance: float,
    progress: Progress = SILENT,
) -> Losses:
    """Return the losses after 0, 1, 2 … steps. `variance` is the full network's mean variance."""
    start = RemainingWells(network)
    columns = np.array([start.dual, *(step.column for step in steps)])
    changes = np.array([1.0, *(step.change for step in steps)])
    rises = np.array([0.0, *(step.rise for step in steps)])
    limits = np.array([start.limits, *(step.limits for step in steps)])
    sums, size = np.zeros((5, len(columns))), _ENTRIES_AT_ONCE // columns.shape[1] + 1
    for first in range(0, len(targets), size):
        progress.advance(first / len(targets))
        points, weights = (each[first : first + size] for each in (targets.points, targets.weights))
        shares = times(columns, start.kriging.right_sides(points).T)
        maps = concentrations(network, np.cumsum(shares * changes[:, None], axis=0), limits)
        risen = np.cumsum(blend(weights, (shares**2).T) * rises)
        sums += list(vars(compared(network, maps, maps[0], weights, risen)).values())
    sums[0] += variance
    return Losses(*sums)


def errors_at_retired(network: MonitoringNetwork, steps: Sequence[RetirementStep]) -> np.ndarray:
    """Return each well's estimate less its value, transformed: a row after 0, 1, 2 … steps."""
    start = RemainingWells(network)
    moves = np.array([start.dual, *(step.column * step.change for step in steps)])
    limits = np.array([start.limits, *(step.limits for step in steps)])
    estimates = np.cumsum(times(moves, start.kriging.right_sides(network.points).T), axis=0)
    return np.clip(estimates + (network.mean or 0.0), limits[:, :1], limits[:, 1:]) - network.values
