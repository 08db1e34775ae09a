"""A plume on a grid and the wells already there: the nodes, their weights and their cover."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.spatial import cKDTree

from ..errors import InputError
from ..grid import Grid
from ..progress import SILENT, Progress
from ..text import tr
from .discs import disc_depth
from .edge import above
from .parts import PlumePart

NO_POINTS = np.zeros((0, 2))


@dataclass(frozen=True, eq=False)
class CoveringSite:
    """`nodes` marks the cells that count, `weights` is W_i, and `plume` the contaminated nodes.

    Every node of the plume has a weight. Fainter ones may have one too. Where the plume is
    uncertain, `plume` is the probable one, and `expected_extent` has each node's expected part in
    the plume's area. Those parts add up to `plume_cells`. Several plumes are its `parts`.
    """

    grid: Grid
    concentration: np.ndarray
    nodes: np.ndarray
    weights: np.ndarray
    existing_wells: np.ndarray
    plume: np.ndarray
    expected_extent: np.ndarray | None = None
    parts: Sequence[PlumePart] = ()

    @classmethod
    def from_concentration(
        cls,
        grid: Grid,
        concentration: np.ndarray,
        domain: np.ndarray | None = None,
        background: float = 0.0,
        existing_wells: np.ndarray = NO_POINTS,
        supply_wells: np.ndarray = NO_POINTS,
        progress: Progress = SILENT,
        edge: float = -math.inf,
    ) -> CoveringSite:
        """Weigh each cell of the `domain` mask by its concentration above background; NaN is void.

        With supply wells the weight is C / D_s, where D_s is the distance to the nearest of them,
        and no less than half the shorter side of a cell. The plume is what exceeds both the
        background and the `edge`.
        """
        if not math.isfinite(background):
            raise InputError(tr("{value} is not a concentration.", value=background), "BACKGROUND")
        nodes = (
            np.isfinite(concentration) if domain is None else np.isfinite(concentration) & domain
        )
        if not nodes.any():
            message = tr(
                "The raster has no data inside the domain. Check that the two overlap, that the "
                "domain is larger than a cell, and that the band is the right one."
            )
            raise InputError(message, "CONCENTRATION")
        weighted = nodes & above(concentration, background)
        plume = weighted & above(concentration, edge)
        if not plume.any():
            message = tr(
                "Nothing in the domain is above the background of {background}: the highest "
                "concentration is {highest}. Lower the background, or check the band and the "
                "units.",
                background=float(background),
                highest=float(concentration[nodes].max()),
            )
            raise InputError(message, "BACKGROUND")
        weights = np.zeros(grid.shape)
        np.subtract(concentration, background, out=weights, where=weighted, dtype=float)
        favour_supply_wells(grid, weights, supply_wells, progress)
        wells = np.asarray(existing_wells, dtype=float)
        return cls(grid, concentration, nodes, weights, wells, plume)

    @cached_property
    def weighted(self) -> np.ndarray:
        return self.weights > 0

    @cached_property
    def plume_cells(self) -> int:
        return int(np.count_nonzero(self.plume))

    @property
    def present(self) -> list[PlumePart]:
        """Those of several plumes that are above their edge somewhere."""
        return [part for part in self.parts if len(part.cells)]

    @property
    def extent(self) -> np.ndarray:
        """What each node counts towards the plume's coverage."""
        return self.plume if self.expected_extent is None else self.expected_extent

    @cached_property
    def total_weight(self) -> float:
        return float(self.weights.sum())

    def concentration_at(self, points: np.ndarray) -> np.ndarray:
        """Return the value of the cell under each point, or NaN."""
        cells = self.grid.cells_at(points)
        return np.where(cells >= 0, self.concentration.ravel()[cells].astype(float), np.nan)

    def uncovered(self, distance: float, wells: np.ndarray = NO_POINTS) -> np.ndarray:
        """Mark the weighted nodes that neither the existing wells nor `wells` cover."""
        points = np.vstack([self.existing_wells, wells])
        return self.weighted & (disc_depth(self.grid, points, distance) == 0)

    def with_wells(self, wells: np.ndarray) -> CoveringSite:
        """Return the site once `wells` are drilled."""
        return replace(self, existing_wells=np.vstack([self.existing_wells, wells]))

    def snapped(self) -> tuple[CoveringSite, int]:
        """Move the existing wells to their nearest nodes, as the paper does.

        A well more than a cell's diagonal from every node stays put, since snapping would credit it
        with ground that it is nowhere near. Also returns how many stayed.
        """
        wells, diagonal = self.existing_wells.copy(), math.hypot(*self.grid.sides)
        near = np.flatnonzero(self.nodes & (disc_depth(self.grid, wells, diagonal) > 0))
        if not len(near):
            return self, len(wells)
        centres = self.grid.centres(near)
        distances, nearest = cKDTree(centres).query(wells)
        moves = distances <= diagonal
        wells[moves] = centres[nearest[moves]]
        return replace(self, existing_wells=wells), int((~moves).sum())


def favour_supply_wells(
    grid: Grid, weights: np.ndarray, supply_wells: np.ndarray, progress: Progress = SILENT
) -> None:
    """Divide the weights, in place, by the distance to the nearest supply well, if there is one."""
    if len(supply_wells):
        tree, cells = cKDTree(supply_wells), np.flatnonzero(weights)
        for start in range(0, len(cells), 500_000):
            progress.advance(start / len(cells))
            some = cells[start : start + 500_000]
            distances, _ = tree.query(grid.centres(some))
            weights.ravel()[some] /= np.maximum(distances, grid.sides.min() / 2)
