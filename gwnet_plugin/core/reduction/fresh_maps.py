"""The maps that `krigeplume` makes of some kept wells, and what each loses."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..errors import InputError
from ..kriging.plume import KrigedPlume, krige_plume
from ..progress import Progress
from .losses import Losses, of_maps
from .network import MonitoringNetwork
from .subset_kriging import SubsetKriging

_MILD = 1.0


@dataclass(frozen=True, eq=False)
class RefittedMap:
    """The map from some kept wells: its `losses`, and its `estimates` at every well.

    `misplaced` marks the retired wells that it puts on the wrong side of the standard.
    """

    losses: Losses
    gross: np.ndarray
    estimates: np.ndarray
    misplaced: np.ndarray

    @property
    def harm(self) -> float:
        return float(self.gross.sum())

    @property
    def mild(self) -> bool:
        """Whether the map changes so little that no other well need be tried."""
        return bool(self.gross[1:].max() <= max(self.gross[0], _MILD))

    def passes(self, tolerance: float | None) -> bool:
        if tolerance is None:
            return True
        return bool(self.gross.max() <= tolerance + 1e-9 and not self.misplaced.any())


class FreshMaps:
    """`full` is the map `before` as `Losses`, and `last` is the map that was made last."""

    def __init__(
        self,
        network: MonitoringNetwork,
        subsets: SubsetKriging,
        before: KrigedPlume,
        waiting: Progress,
    ) -> None:
        self.network, self.subsets, self.before, self._waiting = network, subsets, before, waiting
        self.full, self.last = of_maps(network, before, [before]), before
        self._held_variance = self._variance(np.ones(len(network), dtype=bool))

    def trial(self, kept: np.ndarray, progress: Progress) -> RefittedMap | None:
        """Return None where so few wells cannot be mapped."""
        network = self.network
        try:
            fitted, self.last = self.subsets.of(kept, progress)
        except InputError:
            return None
        risen = self.full.variance + (self._variance(kept) - self._held_variance)
        losses = replace(of_maps(network, self.before, [self.last]), variance=risen)
        estimates = self.subsets.at_wells(fitted, self.last)
        level = np.inf if network.standard is None else network.standard
        misplaced = ~kept & ((estimates > level) != (network.measured > level))
        return RefittedMap(losses, losses.percentages(self.full).gross[:, 0], estimates, misplaced)

    def _variance(self, kept: np.ndarray) -> float:
        kriging, subsets = self.network.kriging(kept), self.subsets
        held = krige_plume(kriging, subsets.grid, subsets.domain, progress=self._waiting)
        return float(np.nanmean(held.variance, dtype=float))
