"""The error index of a grid (eqs. 16 and 28), and the search for the best grid."""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from ..errors import InputError, check_not_negative, check_positive
from ..progress import SILENT, Progress
from ..text import rounded, tr
from .mean_plume import MeanPlume
from .outline import Outline, centres, counts
from .spectrum import ConcentrationSpectrum, Heterogeneity
from .variance import Formula, variances

FAIR = 0.85
"""A grid must have at least this share of the wells that its cells' area implies."""
ROUGH = 1.1
"""The factor between the sum's index and the exact one, beyond which the comb does not hold."""
MOST_WELLS, MOST_SCREENS = 10_000, 200
_MOST_EXACT = 5000
_TABLE_ERROR = 0.003
_MOST_CHECKED = 12


@dataclass(frozen=True, eq=False)
class Site:
    """`noise` is the standard deviation of one measurement, independent of the others."""

    outline: Outline
    thickness: float
    aquifer: Heterogeneity
    plume: MeanPlume
    noise: float = 0.0

    def __post_init__(self) -> None:
        check_positive(self.thickness, "THICKNESS")
        check_not_negative(self.noise, "MEASUREMENT_SD")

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


@dataclass(frozen=True)
class Brief:
    """Spacings that are given stay. The rest are chosen to meet `target`, or else for `wells`."""

    target: float | None = None
    wells: int | None = None
    spacings: Sequence[float | None] = (None, None, None)
    formula: Formula = Formula.COMPLETE
    well_cost: float = 5000.0
    screen_cost: float = 500.0
    longest: float | None = None
    most_wells: int = 1000
    most_screens: int = 20
    confirm: bool = True
    """Whether a design by the complete sum must also hold by the exact integral."""

    def __post_init__(self) -> None:
        names = ("TARGET_INDEX", "NEW_WELLS", "MAX_SPACING_1", "MAX_WELLS", "MAX_SCREENS")
        values = (self.target, self.wells, self.longest, self.most_wells, self.most_screens)
        for value, name in zip(
            (*values, *self.spacings), (*names, "SPACING_1", "SPACING_2", "SPACING_3")
        ):
            check_positive(value, name)
        check_not_negative(self.well_cost, "WELL_COST")
        check_not_negative(self.screen_cost, "SCREEN_COST")

    def cost(self, wells: np.ndarray | int, screens: np.ndarray | int) -> np.ndarray:
        return np.asarray(wells * (self.well_cost + self.screen_cost * screens))


@dataclass(frozen=True, eq=False)
class Layout:
    """A grid and its error `indices`. `wells` are in flow coordinates, and `depths` from the top.

    `tried` counts the grids that it was chosen from.
    """

    site: Site
    brief: Brief
    spacings: np.ndarray
    wells: np.ndarray
    indices: dict[Formula, float]
    tried: int = 1
    confirmed: bool = False
    """Whether it was chosen by the larger of the sum and the exact integral."""

    @property
    def depths(self) -> np.ndarray:
        return self.site.thickness / 2 + centres(self.site.thickness, self.spacings[2])

    @property
    def index(self) -> float:
        return self.indices[self.brief.formula]

    @property
    def flattered(self) -> bool:
        """Whether the exact integral is well above the target, or with none, the index."""
        return self.indices[Formula.EXACT] > ROUGH * (self.brief.target or self.index)

    @property
    def cost(self) -> float:
        return float(self.brief.cost(len(self.wells), len(self.depths)))

    def deviation(self, formula: Formula) -> float:
        return self.indices[formula] / 100 * self.site.plume.mean

    @property
    def bias(self) -> float | None:
        """The percentage by which these samples would miss the mean of the smooth plume alone."""
        if self.site.plume.at is None:
            return None
        values = self.site.plume.at(self.wells, self.depths)
        known = values[np.isfinite(values)]
        return 100 * (float(known.mean()) / self.site.plume.mean - 1) if len(known) else None


def evaluate(
    site: Site,
    brief: Brief,
    spacings: Sequence[float] | np.ndarray,
    wells: np.ndarray | None = None,
    progress: Progress = SILENT,
    tried: int = 1,
) -> Layout:
    """Rate a grid, or the `wells` that it stands for. A spacing is at most the domain's length."""
    own = np.minimum(spacings, site.lengths)
    for axis, count in enumerate(site.lengths / own, 1):
        if count > (most := _MOST_EXACT if axis < 3 else 5 * MOST_SCREENS):
            message = tr(
                "{value} would put over {most} samples in a line. Give {fitting} or more.",
                value=float(own[axis - 1]),
                most=most,
                fitting=rounded(1.01 * site.lengths[axis - 1] / most),
            )
            raise InputError(message, f"SPACING_{axis}")
    points = site.outline.wells(own[0], own[1]) if wells is None else wells
    if not len(points):
        message = tr("No well of this grid falls inside the domain. Give closer spacings.")
        raise InputError(message, "SPACING_1")
    indices = {each: site.index(each, own, len(points), progress) for each in Formula}
    return Layout(site, brief, own, points, indices, tried)


def design(site: Site, brief: Brief, progress: Progress = SILENT) -> Layout:
    """Try every grid within the limits whose cells divide the domain's box.

    A search by the sum drifts to grids where the comb fails in their favour, such as one line of
    wells. Then it is made again, by the larger of the sum and the exact integral.
    """
    found = _search(site, brief, [brief.formula], progress)
    if brief.confirm and brief.formula is Formula.COMPLETE and found.flattered:
        with suppress(InputError):
            both = [Formula.COMPLETE, Formula.EXACT]
            return replace(_search(site, brief, both, progress), confirmed=True)
    return found


def _search(site: Site, brief: Brief, formulas: Sequence[Formula], progress: Progress) -> Layout:
    most = min(brief.wells or brief.most_wells, MOST_WELLS)
    along, across, down = choices = _choices(site, brief, most, Formula.EXACT in formulas)
    wells = _well_counts(site.outline, along, across, most, progress)
    fixed = brief.spacings[0] and brief.spacings[1]
    fair = (wells >= FAIR * site.outline.area / np.outer(along, across)) | bool(fixed)
    first, second = np.nonzero(fair & (wells > 0) & (wells <= most))
    if not len(first):
        message = tr(
            "No grid with these spacings fits the domain with {most} well(s) or fewer. Allow more "
            "wells, or wider spacings; MAX_SPACING_1 limits them too.",
            most=most,
        )
        raise InputError(message, "NEW_WELLS" if brief.wells else "MAX_WELLS")
    along, across = along[: first.max() + 1], across[: second.max() + 1]
    wells = wells[: len(along), : len(across)]
    tables = [
        site.indices(each, (along, across, down), wells, progress)[first, second]
        for each in formulas
    ]
    indices = np.max(tables, axis=0)
    costs = brief.cost(wells[first, second][:, None], counts(site.thickness, down))

    def grid(place: int) -> tuple[np.ndarray, int]:
        pair, third = divmod(int(place), len(down))
        picks = first[pair], second[pair], third
        return np.array([own[at] for own, at in zip(choices, picks)]), int(wells[picks[:2]])

    indices, costs = indices.ravel(), costs.ravel()
    best = int(indices.argmin())
    if brief.target is None:
        return evaluate(site, brief, grid(best)[0], None, progress, indices.size)
    # The table is interpolated, so a grid at the very edge of the target is worked out again.
    near = np.flatnonzero(indices <= brief.target * (1 + _TABLE_ERROR))
    near = near[np.lexsort((indices[near], costs[near]))]
    sure = near[indices[near] <= brief.target * (1 - _TABLE_ERROR)]
    for place in [*near[:_MOST_CHECKED], *sure[:1], best]:
        if all(site.index(each, *grid(place), progress) <= brief.target for each in formulas):
            return evaluate(site, brief, grid(place)[0], None, progress, indices.size)
    spacings, count = grid(best)
    message = tr(
        "No grid within the limits reaches {target}%. The best is {index}%, from {wells} wells "
        "with {screens} screen(s) each, at spacings of {spacings}. Raise the target, or "
        "{limit} and MAX_SCREENS.",
        target=float(brief.target),
        index=rounded(indices[best]),
        wells=count,
        screens=int(counts(site.thickness, spacings[2])),
        spacings=" × ".join(map(rounded, spacings)),
        limit="NEW_WELLS" if brief.wells else "MAX_WELLS",
    )
    raise InputError(message, "TARGET_INDEX")


def _choices(site: Site, brief: Brief, most: int, exact: bool) -> list[np.ndarray]:
    """Return each axis's spacings, widest first: every count of cells, then a ladder of counts."""
    every, step = (60, 1.04) if exact else (300, 1.01)
    ladder = np.unique(np.append(np.arange(1, every), every * step ** np.arange(400)).astype(int))
    longest = min(most / site.outline.fill, _MOST_EXACT)
    ladder = np.append(ladder[ladder < int(longest)], int(longest))
    # In a domain that fills little of its box, one line of wells would reach only a corner.
    ladder = ladder[ladder >= min(0.5 / site.outline.fill - 1e-9, ladder[-1])]
    along, across = (length / ladder for length in site.outline.lengths)
    if brief.longest is not None:
        least = max(math.ceil(site.lengths[0] / brief.longest - 1e-9), ladder[0])
        along = np.append(site.lengths[0] / least, along[ladder > least])
    down = site.thickness / np.arange(1, min(brief.most_screens, MOST_SCREENS) + 1)
    return [
        free if given is None else np.array([min(given, length)])
        for free, given, length in zip((along, across, down), brief.spacings, site.lengths)
    ]


def _well_counts(
    outline: Outline, along: np.ndarray, across: np.ndarray, most: int, progress: Progress
) -> np.ndarray:
    """Count each grid's wells, and leave 0 where the area alone shows that they are too many."""
    wells = np.zeros((len(along), len(across)), dtype=int)
    for row, spacing in zip(wells, along):
        progress.advance(0.0)
        if (possible := FAIR * outline.area / spacing / across <= most).any():
            row[possible] = outline.well_counts(spacing, across[possible])
    return wells
