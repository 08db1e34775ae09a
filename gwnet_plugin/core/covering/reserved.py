"""The wells that have a task of their own, and are sited before those that cover the plume."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree

from ..errors import InputError
from ..progress import SILENT, Progress
from ..text import tr
from .candidates import Candidates
from .clean_wells import (
    MOST_DOUBT,
    Corridor,
    background_corridors,
    clean_level,
    cleanness,
    sentinel_corridors,
    suitability,
)
from .hot_spots import HotSpot, hot_spots
from .options import DesignOptions, Role
from .parts import PlumePart
from .paths import Directions, flow_paths
from .plume import DelineatedPlume
from .problem import Limits

_MOST_PLACES = 60_000
_SAMPLED = 0.8
"""An existing well samples a hot spot where it has this share of the peak."""


@dataclass(frozen=True, eq=False)
class CleanGround:
    """The candidates `ids` that suit one role, and how well each watches each streamline."""

    corridors: list[Corridor]
    ids: np.ndarray
    points: np.ndarray
    merit: np.ndarray
    watch: np.ndarray

    def watchers(self, plume: DelineatedPlume, wells: np.ndarray) -> np.ndarray:
        """Mark, for each corridor, the wells that stand in it and may be taken as clean."""
        clean = ~(cleanness(plume, wells)[0] > MOST_DOUBT)
        return np.array([each.holds(wells) & clean for each in self.corridors])


@dataclass(eq=False)
class ReservedWells:
    """Sites sentinel wells, then background wells, then a well on each hot spot.

    `ids` and `roles` are the wells so far. A hot spot is `sampled` by a new or an existing well, or
    is `unreachable` from the places on offer, or is `left` for want of wells or money.
    """

    plume: DelineatedPlume
    options: DesignOptions
    candidates: Candidates
    azimuth: float | None = None
    ids: list[int] = field(default_factory=list)
    roles: list[Role] = field(default_factory=list)
    ground: dict[Role, CleanGround] = field(default_factory=dict)
    sampled: list[HotSpot] = field(default_factory=list)
    unreachable: list[HotSpot] = field(default_factory=list)
    left: list[HotSpot] = field(default_factory=list)
    in_plumes: list[PlumePart] = field(default_factory=list)
    """The plumes, of several, that the last wells are reserved for."""

    @property
    def points(self) -> np.ndarray:
        return self.candidates.points(np.array(self.ids, dtype=int))

    def site_clean_wells(
        self,
        azimuth: float,
        local: Directions | None,
        supply_wells: np.ndarray,
        progress: Progress = SILENT,
    ) -> None:
        """Site each where it adds most to the wells before it, with money kept for those after."""
        plume, asked, self.azimuth = self.plume, self.options.clean_wells, azimuth
        downgradient = sentinel_corridors(
            plume, flow_paths(plume.site, azimuth, local), supply_wells
        )
        for role in asked:
            progress.advance(0.0)
            self.ground[role] = self._ground(role, downgradient, local)
        cheapest = [
            cost
            for role, count in asked.items()
            for cost in np.resize(np.sort(self._costs(self.ground[role].ids)), count)
        ]
        if self.options.budget is not None and sum(cheapest) > self._money():
            message = tr(
                "A budget of {budget} does not buy the sentinel and background wells, which cost "
                "at least {cost}. Raise the budget, or ask for fewer.",
                budget=float(self.options.budget),
                cost=float(sum(cheapest)),
            )
            raise InputError(message, "BUDGET")
        for role, count in asked.items():
            for _ in range(count):
                progress.advance(0.0)
                del cheapest[0]
                self._add_clean_well(role, self._money() - sum(cheapest))

    def _ground(
        self, role: Role, downgradient: list[Corridor], local: Directions | None
    ) -> CleanGround:
        plume, candidates, upgradient = self.plume, self.candidates, role is Role.BACKGROUND
        corridors, ids = downgradient, candidates.ids
        if len(ids) > _MOST_PLACES:
            ids = candidates.thinned(math.ceil(math.sqrt(len(ids) / _MOST_PLACES)))
        points = candidates.points(ids)
        if upgradient:
            paths = flow_paths(plume.site, self.azimuth or 0.0, local, upgradient)
            corridors, barred = (
                background_corridors(paths),
                [at.holds(points) for at in downgradient],
            )
        else:
            barred = [each.passed(points) for each in corridors if each.supply_well is None]
        inside = np.any([each.holds(points) for each in corridors], axis=0)
        inside &= ~np.any(barred, axis=0) & self._spaced(points)
        ids, points = ids[inside], points[inside]
        merit = suitability(*cleanness(plume, points), upgradient)
        ids, points, merit = ids[merit > 0], points[merit > 0], merit[merit > 0]
        if not len(ids):
            raise self._no_ground(role, corridors)
        # A cell on the site's rim may be on the fence line.
        merit *= np.where(
            ndimage.binary_erosion(plume.site.nodes).ravel()[candidates.cells(ids)], 1, 0.6
        )
        if self.options.budget is not None and (costs := self._costs(ids)).any():
            merit /= np.sqrt(np.maximum(costs, costs.mean() / 10))
        watch = np.hstack([each.watch(points) for each in corridors])
        return CleanGround(corridors, ids, points, merit, watch)

    def _no_ground(self, role: Role, corridors: list[Corridor]) -> InputError:
        if role is Role.BACKGROUND:
            message = tr(
                "No open place upgradient of the plume is known to be clean. Extend the domain and "
                "the map upgradient, allow more places, or ask for no background wells."
            )
        elif math.isfinite(corridors[0].end):
            message = tr(
                "No open place between the plume and the first supply well in its path is known "
                "to be clean. Sample that well, and allow more places or ask for no sentinel wells."
            )
        else:
            message = tr(
                "No open place in the plume's path is known to be clean. Extend the domain and the "
                "map downgradient, allow more places, or ask for no sentinel wells."
            )
        level = self.plume.analyte.amount(clean_level(self.plume))
        message += " " + tr("Water counts as clean at or below {level}.", level=level)
        if self.plume.uncertain:
            message += " " + tr("Where the plume's edge is in doubt, delineate it first.")
        return InputError(message, f"{role.name}_WELLS")

    def _add_clean_well(self, role: Role, money: float) -> None:
        ground, wells = self.ground[role], self._wells()
        unwatched = np.concatenate([each.shares for each in ground.corridors])
        watchers = wells[ground.watchers(self.plume, wells).any(axis=0)]
        # A second well on a streamline adds little, even where it would warn somewhat sooner.
        watched = np.hstack([each.watch(watchers, 0.25) for each in ground.corridors])
        unwatched *= (1 - 0.9 * watched).prod(axis=0)
        gains = ground.merit * (ground.watch * unwatched).sum(axis=1)
        if len(wells):
            main = ground.corridors[0].path
            apart = cKDTree(wells).query(ground.points)[0] / max(main.width, 0.08 * main.length)
            gains *= np.minimum(apart, 1) ** 2
        if alike := [at for at, its in zip(self.ids, self.roles) if its is role]:
            # New wells stand abreast. One behind another would sample the same water.
            main = ground.corridors[0].path
            ahead, aside = main.place(ground.points)
            others = main.place(self.candidates.points(np.array(alike)))[1]
            abreast = np.abs(aside[:, None] - others).min(axis=1) / main.spread(ahead)
            gains *= np.clip(abreast, 0.1, 1) ** 2
        gains *= self._spaced(ground.points) & (self._costs(ground.ids) <= money)
        if gains.max() > 0:
            # Places that mirror each other tie, and rounding must not choose between them.
            self.ids.append(int(ground.ids[np.argmax(gains >= gains.max() * (1 - 1e-6))]))
            self.roles.append(role)

    def site_hot_spots(self, progress: Progress = SILENT) -> None:
        """Put a well at the highest open place of each hot spot that no well samples as well."""
        plume, site = self.plume, self.plume.site
        ids, values = self.candidates.ids, site.concentration.ravel()
        cells = self.candidates.cells(ids)
        for spot in hot_spots(site, plume.background, plume.edge.level, progress):
            known = self._highest_sample(spot)
            offered = np.flatnonzero(np.isin(cells, spot.cells))
            offered = offered[values[cells[offered]] * _SAMPLED > known]
            offered = offered[self._spaced(self.candidates.points(ids[offered]))]
            affordable = offered[self._costs(ids[offered]) <= self._money()]
            if not len(offered):
                (self.sampled if known > -np.inf else self.unreachable).append(spot)
            elif not len(affordable) or len(self.ids) == self.options.new_wells:
                self.left.append(spot)
            else:
                middle = site.grid.centres(spot.cells).mean(axis=0)
                away = np.hypot(*(self.candidates.points(ids[affordable]) - middle).T)
                best = np.lexsort((away, self._costs(ids[affordable]), -values[cells[affordable]]))
                self.ids.append(int(ids[affordable[best[0]]]))
                self.roles.append(Role.PLUME)
                self.sampled.append(spot)

    def site_in_plumes(self, parts: list[PlumePart]) -> None:
        """Put a well at the highest open place of each of some plumes that has none yet."""
        ids, grid = self.candidates.ids, self.plume.site.grid
        cells = self.candidates.cells(ids)
        for part in parts:
            offered = np.flatnonzero(part.holds(cells) & (self._costs(ids) <= self._money()))
            offered = offered[self._spaced(self.candidates.points(ids[offered]))]
            has_one = part.holds(grid.cells_at(self.points)).any()
            if len(offered) and not has_one and len(self.ids) < self.options.new_wells:
                values = part.values[np.searchsorted(part.cells, cells[offered])]
                away = grid.centres(cells[offered]) - grid.centres(part.cells).mean(axis=0)
                self.ids.append(int(ids[offered[np.lexsort((np.hypot(*away.T), -values))[0]]]))
                self.roles.append(Role.PLUME)
                self.in_plumes.append(part)

    def _highest_sample(self, spot: HotSpot) -> float:
        """Return the highest concentration at an existing well on a hot spot, or at its foot."""
        site = self.plume.site
        values, sampled = (
            site.concentration.ravel()[spot.cells],
            site.concentration_at(site.existing_wells),
        )
        reach = max(math.sqrt(len(spot.cells) * site.grid.cell_area) / 4, site.grid.sides.max())
        near = cKDTree(site.grid.centres(spot.cells)).query(site.existing_wells)[0] <= reach
        alike = (sampled >= _SAMPLED * values.min()) & (sampled <= values.max())
        return float(sampled[near & alike].max(initial=-np.inf))

    def _wells(self) -> np.ndarray:
        return np.vstack([self.plume.site.existing_wells, self.points])

    def _spaced(self, points: np.ndarray) -> np.ndarray:
        if not len(wells := self._wells()):
            return np.ones(len(points), dtype=bool)
        closest = Limits(0, spacing=self.options.min_spacing).closest
        return np.asarray(cKDTree(wells).query(points)[0] > closest)

    def _costs(self, ids: np.ndarray) -> np.ndarray:
        return self.options.costs(self.candidates, ids)

    def _money(self) -> float:
        """What is left of any budget."""
        budget = math.inf if self.options.budget is None else self.options.budget
        return Limits(0, budget).spendable - float(self._costs(np.array(self.ids, dtype=int)).sum())
