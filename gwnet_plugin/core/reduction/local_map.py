"""One analyte's maps of some rounds, from each point's nearest wells, as wells are retired."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import sparse

from ..kriging.covariance import Covariance
from ..kriging.plume import held_between
from ..kriging.samples import places
from ..kriging.targets import Targets
from ..kriging.transforms import Transform
from ..progress import Progress
from .losses import Losses
from .nearest import NearestWeights

_LEAST_WEIGHT = 0.02


@dataclass(frozen=True)
class MapModel:
    """How values are kriged: about a known `mean` if there is one, and never below `clean`.

    Both are on the scale of the transform. Wells at one place count as their mean or `highest`.
    """

    covariance: Covariance
    transform: Transform
    mean: float | None = None
    clean: float | None = None
    highest: bool = False


@dataclass(frozen=True, eq=False)
class LocalMap:
    """`wells` are rows of a larger network. `values` has a row for each, and a column for a round.

    `place` is each well's row of `points`. `whole` is the map from all wells, if this is not it.
    """

    wells: np.ndarray
    values: np.ndarray
    place: np.ndarray
    points: np.ndarray
    model: MapModel
    standard: float | None
    targets: Targets
    kept: np.ndarray
    kriging: NearestWeights
    whole: LocalMap | None = None

    @classmethod
    def of(
        cls,
        wells: np.ndarray,
        points: np.ndarray,
        values: np.ndarray,
        model: MapModel,
        standard: float | None,
        targets: Targets,
        progress: Progress,
    ) -> LocalMap:
        first, place = places(points)
        simple, kept = model.mean is not None, np.ones(len(wells), dtype=bool)
        near = NearestWeights.of(points[first], targets.points, model.covariance, simple, progress)
        return cls(wells, values, place, points[first], model, standard, targets, kept, near)

    def without(self, gone: np.ndarray, progress: Progress) -> LocalMap:
        """Retire some rows of the network, which need not be wells of this map."""
        kept = self.kept & ~np.isin(self.wells, gone)
        if np.array_equal(kept, self.kept):
            return self
        kriging = self.kriging.keeping(np.bincount(self.place, kept) > 0, progress)
        return replace(self, kept=kept, kriging=kriging, whole=self.whole or self)

    @cached_property
    def company(self) -> np.ndarray:
        """How many other kept wells share each well's place."""
        return np.bincount(self.place, self.kept)[self.place] - self.kept

    @cached_property
    def concentrations(self) -> np.ndarray:
        """The maps: a row for each target, and a column for each round."""
        return self._mapped(self._estimates[len(self.points) :])

    @cached_property
    def from_others(self) -> np.ndarray:
        """Each well's concentrations as the other kept wells estimate them."""
        return self._mapped(self._levels_from_others)

    @property
    def errors(self) -> np.ndarray:
        """Each round's root mean square error at the retired wells, on the transform's scale."""
        gone = ~self.kept
        misses = self._level(self.from_others[gone]) - self._level(
            self._mapped(self._level(self.values[gone]))
        )
        return np.sqrt((misses**2).sum(axis=0) / max(gone.sum(), 1))

    @cached_property
    def losses(self) -> Losses:
        """Against the map from all wells, with an entry for each round."""
        weights, maps = self.targets.weights, self.concentrations
        variance = np.full(maps.shape[1], weights @ self.kriging.variances[len(self.points) :])
        parts = self._parts(maps, (self.whole or self).concentrations)
        return Losses(variance, *(np.einsum("i,ij->j", weights, each) for each in parts))

    @cached_property
    def percentages(self) -> Losses:
        """The losses, each over what the map of its own round has from all wells."""
        own, whole = self.losses, (self.whole or self).losses
        variance, mass, area = self._scales
        return Losses(
            (own.variance - whole.variance) * variance,
            (own.mass - whole.mass) * mass,
            own.shifted * mass,
            (own.area - whole.area) * area,
            own.flipped * area,
        )

    @cached_property
    def costs(self) -> np.ndarray:
        """Foresee what retiring each kept well adds to each gross loss in each round, in percent.

        Retiring a well is the same as changing its value to its estimate from the others. That is
        exact where all wells are neighbours, and nearly so with the nearest.
        """
        count, near = len(self.points), self.kriging
        targets, slots = np.nonzero(np.abs(near.weights[count:]) > _LEAST_WEIGHT)
        entries = near.weights[count + targets, slots], (near.rows[count + targets, slots], targets)
        kept = np.flatnonzero(self.kept)
        pairs = sparse.csr_matrix(entries, (count, len(self.targets)))[self.place[kept]].tocoo()
        wells, targets, shares = kept[pairs.row], pairs.col, pairs.data

        changes = self._levels_from_others - self._levels[self.place]
        moved = self._mapped(self._estimates[count + targets] + shares[:, None] * changes[wells])
        whole = (self.whole or self).concentrations
        now, then = self._parts(self.concentrations, whole), self._parts(moved, whole[targets])
        rises = near.variances[self.place] * (self.company == 0)
        sums = sparse.csr_matrix(
            (self.targets.weights[targets], (wells, np.arange(len(wells)))),
            (len(self.wells), len(wells)),
        )
        added = [
            (shares**2 * rises[wells])[:, None],
            *(then[at] - now[at][targets] for at in (1, 3)),
        ]
        return np.stack([(sums @ each) * scale for each, scale in zip(added, self._scales)], axis=1)

    def _parts(self, maps: np.ndarray, whole: np.ndarray) -> list[np.ndarray]:
        """Return what each target adds to the mass, its change, the area and its change."""
        standard = np.inf if self.standard is None else self.standard
        mass, above = np.maximum(maps, 0.0), maps > standard
        shifted = np.abs(mass - np.maximum(whole, 0.0))
        return [mass, shifted, above * 1.0, (above != (whole > standard)) * 1.0]

    @cached_property
    def _scales(self) -> list[np.ndarray]:
        """What turns the variance, mass and area into percent. No area counts as the domain's."""
        whole = (self.whole or self).losses
        return [100 / np.where(at > 0, at, 1.0) for at in (whole.variance, whole.mass, whole.area)]

    @cached_property
    def _limits(self) -> np.ndarray:
        if self.whole:
            return self.whole._limits
        model = self.model
        known = (
            self._levels if model.mean is None else np.vstack([self._levels, 0 * self.values[0]])
        )
        limits = np.transpose([held_between(each, model.transform.scale) for each in known.T])
        return np.maximum(
            limits + (model.mean or 0.0), -np.inf if model.clean is None else model.clean
        )

    def _mapped(self, levels: np.ndarray) -> np.ndarray:
        return self.model.transform.back(np.clip(levels + (self.model.mean or 0.0), *self._limits))

    def _level(self, values: np.ndarray) -> np.ndarray:
        return self.model.transform.forward(values) - (self.model.mean or 0.0)

    def _merged(self, marked: np.ndarray) -> np.ndarray:
        """Return each place's concentrations from the marked wells, or any value if it has none."""
        counts = np.bincount(self.place, marked)[:, None]
        values = self.values[marked]
        merged = np.full((len(counts), values.shape[1]), -np.inf if self.model.highest else 0.0)
        (np.maximum if self.model.highest else np.add).at(merged, self.place[marked], values)
        return np.where(
            counts > 0, merged if self.model.highest else merged / counts.clip(1), self.values[0]
        )

    @cached_property
    def _levels(self) -> np.ndarray:
        return self._level(self._merged(self.kept))

    @cached_property
    def _estimates(self) -> np.ndarray:
        return self.kriging.blend(self._levels)

    @cached_property
    def _levels_from_others(self) -> np.ndarray:
        nested = self.company > 0
        levels = np.where(nested[:, None], self._levels[self.place], self._estimates[self.place])
        # The first kept well of every nest is left out, then the second of every nest, and so on.
        waiting = np.flatnonzero(nested & self.kept)
        while len(waiting):
            turn = waiting[np.unique(self.place[waiting], return_index=True)[1]]
            rest = nested & self.kept
            rest[turn] = False
            levels[turn] = self._level(self._merged(rest)[self.place[turn]])
            waiting = np.setdiff1d(waiting, turn)
        return levels
