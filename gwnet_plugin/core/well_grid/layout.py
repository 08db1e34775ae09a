"""A site, a grid of wells on it, and that grid's error index (eqs. 16 and 28)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ..errors import InputError, check_any_place
from ..progress import SILENT, Progress
from ..text import rounded, tr
from .exclusions import GridWells, grid_wells
from .mean_plume import MeanPlume
from .network import NetworkVariance
from .options import MOST_SCREENS, DesignOptions, Formula
from .outline import Outline, centres, counts
from .spectrum import ConcentrationSpectrum, Heterogeneity
from .variance import variances

FAIR = 0.85
"""A grid must have at least this share of the wells that its cells' area implies."""
ROUGH = 1.1
"""The factor between the sum's index and the exact one, beyond which the comb does not hold."""
MOST_IN_LINE = 5000


@dataclass(frozen=True, eq=False)
class GridSite:
    """`noise` is the standard deviation of one measurement, independent of the others.

    No well may stand on `closed` ground, which still counts in the mean.
    """

    outline: Outline
    thickness: float
    aquifer: Heterogeneity
    plume: MeanPlume
    noise: float = 0.0
    closed: Outline | None = None
    _network: list[NetworkVariance] = field(default_factory=list, init=False, repr=False)
    _rated: dict[bytes, float] = field(default_factory=dict, init=False, repr=False)

    @property
    def lengths(self) -> np.ndarray:
        return np.append(self.outline.lengths, self.thickness)

    @property
    def box(self) -> np.ndarray:
        """The sides of a box with the domain's volume and proportions."""
        return np.append(self.outline.lengths * math.sqrt(self.outline.fill), self.thickness)

    def indices(
        self,
        formula: Formula,
        spacings: Sequence[Sequence[float] | np.ndarray],
        wells: np.ndarray | int | None = None,
        progress: Progress = SILENT,
    ) -> np.ndarray:
        """Return the error as a percentage of the mean, for every combination of `spacings`.

        The grids are full, and fill the `box`.
        `wells` is their number for each pair of horizontal spacings; by default, the area's.
        """
        along, across, down = map(np.asarray, spacings)
        count = self.outline.area / np.outer(along, across) if wells is None else np.array(wells)
        samples = np.maximum(count, 1)[..., None] * counts(self.thickness, down)
        spectrum = ConcentrationSpectrum(self.aquifer, self.plume.moments)
        variance = variances(spectrum, formula, self.box, spacings, progress)
        return 100 * np.sqrt(variance + self.noise**2 / samples) / self.plume.mean

    def index(
        self, formula: Formula, spacings: np.ndarray, wells: int, progress: Progress = SILENT
    ) -> float:
        return float(self.indices(formula, list(spacings[:, None]), wells, progress).item())

    def wells(self, spacings: np.ndarray, progress: Progress = SILENT) -> GridWells:
        return grid_wells(self.outline, self.closed, spacings[0], spacings[1], False, progress)

    def rate(
        self, formula: Formula, spacings: np.ndarray, wells: GridWells, progress: Progress = SILENT
    ) -> float:
        """Return the index of these very wells.

        The two sums know only a full grid, so theirs changes with the exclusions as the exact does.
        """
        if formula is Formula.EXACT:
            return self._exact(wells.points, spacings, progress)
        index = self.index(formula, spacings, len(wells.nodes), progress)
        if wells.moved or wells.dropped:
            real, full = (self._exact(at, spacings, progress) for at in (wells.points, wells.nodes))
            index *= real / full if full else 1.0
        return index

    def depths(self, spacing: float) -> np.ndarray:
        return self.thickness / 2 + centres(self.thickness, spacing)

    def bias(self, wells: np.ndarray, spacing: float) -> float | None:
        """Return the percentage by which samples would miss the mean of the smooth plume alone."""
        if self.plume.at is None:
            return None
        values = self.plume.at(wells, self.depths(spacing))
        known = values[np.isfinite(values)]
        return 100 * (float(known.mean()) / self.plume.mean - 1) if len(known) else None

    def _fills_box(self, wells: np.ndarray, spacings: np.ndarray) -> bool:
        """Whether the wells are the full grid in a box that eq. 21 describes."""
        cells = self.outline.lengths / spacings[:2]
        if self.outline.fill < 1 - 1e-9 or not np.allclose(cells, cells.round(), 1e-9):
            return False
        nodes = self.outline.wells(spacings[0], spacings[1])
        return nodes.shape == wells.shape and np.allclose(nodes, wells, 0, 1e-6 * min(spacings))

    def _exact(self, wells: np.ndarray, spacings: np.ndarray, progress: Progress) -> float:
        if self._fills_box(wells, spacings):
            return self.index(Formula.EXACT, spacings, len(wells), progress)
        if not self._network:
            spectrum = ConcentrationSpectrum(self.aquifer, self.plume.moments)
            self._network.append(NetworkVariance(spectrum, self.outline, self.thickness, progress))
        screens = int(counts(self.thickness, spacings[2]))
        if (key := wells.tobytes() + spacings.tobytes()) not in self._rated:
            self._rated[key] = self._network[0].of(wells, spacings, screens, progress)
        variance = self._rated[key]
        return 100 * math.sqrt(variance + self.noise**2 / len(wells) / screens) / self.plume.mean


@dataclass(frozen=True, eq=False)
class GridLayout:
    """A grid and its error `indices`. `wells` are in flow coordinates, and `depths` from the top.

    `tried` counts the grids that it was chosen from.
    """

    site: GridSite
    options: DesignOptions
    spacings: np.ndarray
    placed: GridWells
    indices: dict[Formula, float]
    tried: int = 1
    confirmed: bool = False
    """Whether it was chosen by the larger of the sum and the exact integral."""

    @property
    def wells(self) -> np.ndarray:
        return self.placed.points

    @property
    def depths(self) -> np.ndarray:
        return self.site.depths(self.spacings[2])

    @property
    def index(self) -> float:
        return self.indices[self.options.formula]

    @property
    def flattered(self) -> bool:
        """Whether the exact integral is well above the target, or with none, the index."""
        return self.indices[Formula.EXACT] > ROUGH * (self.options.target or self.index)

    @property
    def cost(self) -> float:
        return float(self.options.cost(len(self.wells), len(self.depths)))

    def deviation(self, formula: Formula) -> float:
        return self.indices[formula] / 100 * self.site.plume.mean

    @cached_property
    def bias(self) -> float | None:
        return self.site.bias(self.wells, self.spacings[2])


def evaluate(
    site: GridSite,
    options: DesignOptions,
    spacings: Sequence[float] | np.ndarray,
    wells: np.ndarray | None = None,
    progress: Progress = SILENT,
    tried: int = 1,
) -> GridLayout:
    """Rate a grid, or the `wells` that it stands for. A spacing is at most the domain's length."""
    own = np.minimum(spacings, site.lengths)
    for axis, count in enumerate(site.lengths / own, 1):
        if count > (most := MOST_IN_LINE if axis < 3 else 5 * MOST_SCREENS):
            message = tr(
                "{value} would put over {most} samples in a line. Give {fitting} or more.",
                value=float(own[axis - 1]),
                most=most,
                fitting=rounded(1.01 * site.lengths[axis - 1] / most),
            )
            raise InputError(message, f"SPACING_{axis}")
    placed = site.wells(own, progress) if wells is None else GridWells.at(wells)
    if not len(placed.nodes):
        message = tr("No well of this grid falls inside the domain. Give closer spacings.")
        raise InputError(message, "SPACING_1")
    check_any_place(len(placed.points))
    indices = {each: site.rate(each, own, placed, progress) for each in Formula}
    return GridLayout(site, options, own, placed, indices, tried)
