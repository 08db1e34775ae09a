"""Kriging weights on each target's nearest places, which are mended as places drop out."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import cKDTree

from ..kriging.covariance import Covariance
from ..progress import Progress

NEIGHBOURS = 16
_AT_ONCE = 2000
_LEAST_NUGGET = 1e-6


@dataclass(frozen=True, eq=False)
class NearestWeights:
    """`rows`, `weights` and `variances` have a row for each place, and then one for each target.

    A place is kriged from the others. Where too few are kept, `rows` is filled up with the number
    of places, which has no weight. `spots` are the places and the targets, with a range of 1.
    """

    spots: np.ndarray
    model: Covariance
    simple: bool
    kept: np.ndarray
    rows: np.ndarray
    weights: np.ndarray
    variances: np.ndarray

    @classmethod
    def of(
        cls,
        places: np.ndarray,
        targets: np.ndarray,
        model: Covariance,
        simple: bool,
        progress: Progress,
    ) -> NearestWeights:
        """The kriging is `simple` if the mean is known, and otherwise ordinary."""
        spots = model.reduced(np.vstack([places, targets]) - places.mean(axis=0))
        shape = len(spots), min(NEIGHBOURS, len(places))
        empty = np.zeros(shape, dtype=np.int32), np.zeros(shape), np.zeros(len(spots))
        found = cls(spots, model, simple, np.ones(len(places), dtype=bool), *empty)
        found._solve(np.arange(len(spots)), progress)
        return found

    def keeping(self, kept: np.ndarray, progress: Progress) -> NearestWeights:
        """Krige again only those spots that had a neighbour among the places that go."""
        touched = np.append(self.kept & ~kept, False)[self.rows].any(axis=1)
        copies = {name: getattr(self, name).copy() for name in ("rows", "weights", "variances")}
        fewer = replace(self, kept=kept, **copies)
        fewer._solve(np.flatnonzero(touched), progress)
        return fewer

    def blend(self, levels: np.ndarray) -> np.ndarray:
        """Krige every spot, for each column of the places' `levels`."""
        padded = np.vstack([levels, np.zeros_like(levels[:1])])
        return np.einsum("ij,ijk->ik", self.weights, padded[self.rows])

    def _solve(self, spots: np.ndarray, progress: Progress) -> None:
        none, count = len(self.kept), self.rows.shape[1]
        own = np.append(np.flatnonzero(self.kept), none)
        tree = cKDTree(self.spots[own[:-1]])
        for first in range(0, len(spots), _AT_ONCE):
            progress.advance(0.0)
            some = spots[first : first + _AT_ONCE]
            away, rows = tree.query(self.spots[some], count + 1)
            rows = own[rows]
            itself = ((rows[:, 0] == some) & (some < none))[:, None]
            away, rows = (np.where(itself, each[:, 1:], each[:, :-1]) for each in (away, rows))
            self.rows[some] = rows
            self.weights[some], variances = self._kriged(rows, away)
            # A farther well that takes a lost neighbour's seat is no gain.
            self.variances[some] = np.maximum(self.variances[some], variances)

    def _kriged(self, rows: np.ndarray, away: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Solve [[C, 1], [1ᵀ, 0]] [λ, μ] = [c, 1] in sills. Simple kriging has no border."""
        model, count, real = self.model, rows.shape[1], rows < len(self.kept)
        noise = max(model.nugget / model.sill, _LEAST_NUGGET)
        east, north = np.moveaxis(self.spots[rows], 2, 0)
        apart = np.sqrt(
            (east[:, :, None] - east[:, None]) ** 2 + (north[:, :, None] - north[:, None]) ** 2
        )
        system = np.zeros((len(rows), count + 1, count + 1))
        system[:, :-1, :-1] = model.shape.correlate(apart)
        system[:, :-1, -1] = system[:, -1, :-1] = float(not self.simple)
        right = np.full((len(rows), count + 1), float(not self.simple))
        right[:, :-1] = model.shape.correlate(np.where(real, away, 0.0)) * real
        if not real.all():
            system[:, :-1] *= real[:, :, None]
            system[:, :, :-1] *= real[:, None]
        system[:, np.arange(count), np.arange(count)] = 1 + noise
        system[:, -1, -1] = -1e-12
        weights = np.linalg.solve(system, right[..., None])[..., 0]
        variances = np.maximum(1 + noise - (weights * right).sum(axis=1), noise)
        return weights[:, :-1], model.sill * variances
