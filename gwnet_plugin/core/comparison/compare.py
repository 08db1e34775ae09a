"""Score networks, and plain ones of the same sizes, on plumes that played no part in predicting."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np
from scipy.spatial import cKDTree

from ..analyte import Analyte
from ..covering import USUAL_GOAL
from ..covering.edge import above
from ..covering.site import NO_POINTS
from ..covering.uncertain import UncertainPlume
from ..delineation.doubt import Doubt, Sampling
from ..delineation.validation import misplaced_areas
from ..ensembles.plumes import Plumes
from ..flow_direction.directions import FlowDirection
from ..grid import Grid
from ..progress import SILENT, Part, Progress
from ..text import tr
from .detection import detected_shares, expected_plume
from .mass import mass_errors, plume_masses
from .network import Costs, Network, NetworkKind
from .scores import Measure, Scores, leaders
from .yardsticks import PlumeZone, long_axis

_FOLDS = 5


@dataclass(frozen=True, eq=False)
class ComparisonOptions:
    """The yardsticks keep out of the `closed` cells, and run along the `azimuth` if it is given."""

    distance: float | None = None
    costs: Costs = field(default_factory=Costs)
    closed: np.ndarray | None = None
    azimuth: float | None = None
    seed: int = 0


@dataclass(frozen=True, eq=False)
class Comparison:
    """`scores` and `costs` follow the order of the `networks`, in which the user's come first.

    `probability` maps that of exceeding the standard, and `expected` is where that is no surprise.
    """

    grid: Grid
    analyte: Analyte
    standard: float
    probability: np.ndarray
    expected: np.ndarray
    existing: np.ndarray
    networks: Sequence[Network]
    distance: float
    scores: dict[Measure, list[Scores]]
    costs: Sequence[float | None]

    @property
    def plume_count(self) -> int:
        return len(self.scores[Measure.MISPLACED][0].values)

    @property
    def layer_count(self) -> int:
        return sum(each.kind is NetworkKind.LAYER for each in self.networks)

    def leaders(self, measure: Measure, among: int | None = None) -> list[int]:
        """Return the best network, `among` the first so many, and those as good.

        There is none where no plume gave a score.
        """
        own = self.scores[measure][:among]
        return leaders(own, measure) if len(own[0].values) else []

    def beats(self, one: int, other: int, measure: Measure) -> bool:
        gap = self.scores[measure][one].minus(self.scores[measure][other])
        return gap.clear and gap.mean * measure.sign > 0


def compare_networks(
    plumes: Plumes,
    analyte: Analyte,
    layers: Sequence[Network],
    existing: np.ndarray,
    options: ComparisonOptions,
    progress: Progress = SILENT,
) -> Comparison:
    """Score on the plumes held out; if none is, on each fifth in turn. `analyte` has a standard."""
    standard, grid = float(analyte.standard or 0), plumes.grid
    sampling = Sampling(standard, analyte.detection_limit or 0.0)
    whole = Doubt(plumes, sampling, plumes.known, NO_POINTS)
    whole.check(analyte)
    probability, held_out = whole.probability.reshape(grid.shape), plumes.held_out
    plain = _yardsticks(plumes, standard, probability, layers, options, Part(progress, 0.0, 0.1))
    networks = [*layers, *plain]
    if len(existing):
        networks.append(Network(tr("Existing wells alone"), NO_POINTS, 0.0, NetworkKind.EXISTING))
    wells = [np.vstack([existing, each.wells]) for each in networks]
    cells = [_sampled_cells(plumes, existing, each.wells) for each in networks]

    distance = options.distance
    if distance is None:
        distance = _covering_distance(plumes, standard, wells, Part(progress, 0.1, 0.15))
    covering = UncertainPlume(plumes, plumes.known, 0.0, standard, NO_POINTS)
    covered = [covering.spread(each, distance, Part(progress, 0.15, 0.15)) for each in wells]
    expected = expected_plume(plumes.training.exceedance(standard))
    seen = detected_shares(held_out.values, standard, expected, cells, Part(progress, 0.2, 0.3))
    present = np.array([above(each, standard).any() for each in held_out.values])
    found = [
        100.0 * np.asarray(above(held_out.flat[:, at], standard).any(axis=1))[present]
        for at in cells
    ]
    misplaced, errors = _predicted(plumes, sampling, cells, options.seed, Part(progress, 0.3, 1.0))

    values = {
        Measure.COVERAGE: [each.cells for each in covered],
        Measure.MASS_COVERED: [each.weight for each in covered],
        Measure.MISPLACED: list(100 * misplaced / (np.nansum(probability) * grid.cell_area)),
        Measure.MASS_ERROR: list(errors),
        Measure.DETECTION: found,
        Measure.UNEXPECTED: list(seen),
    }
    scores = {measure: list(map(Scores, own)) for measure, own in values.items()}
    costs = _costs(networks, len(existing), options.costs)
    return Comparison(
        grid, analyte, standard, probability, expected, existing, networks, distance, scores, costs
    )


def _yardsticks(
    plumes: Plumes,
    standard: float,
    probability: np.ndarray,
    layers: Sequence[Network],
    options: ComparisonOptions,
    progress: Progress,
) -> Iterator[Network]:
    """Yield a grid and transects for each size of network.

    Without a cost per well, their wells cost what the layers' do on average.
    """
    closed = ~plumes.known if options.closed is None else options.closed
    if options.azimuth is None:
        along = long_axis(plumes, standard)
    else:
        along = FlowDirection(options.azimuth, 0.0).downgradient
    sizes = sorted({len(each.wells) for each in layers} - {0})
    priced = [each for each in layers if each.drilling]
    usual = options.costs.well
    if usual is None and priced:
        usual = sum(each.drilling or 0 for each in priced) / sum(len(each.wells) for each in priced)
    for size in sizes:
        zone = PlumeZone.of(plumes.grid, probability, closed, along, size)
        cost = Costs(usual).drilling(size)
        nodes = zone.square_grid(size, progress)
        yield Network(tr("Grid of {count}", count=size), nodes, cost, NetworkKind.GRID)
        name = tr("Transects of {count}", count=size)
        yield Network(name, zone.transects(size), cost, NetworkKind.TRANSECTS)


def _sampled_cells(plumes: Plumes, existing: np.ndarray, new: np.ndarray) -> np.ndarray:
    """Put the existing wells first, so that their samples err alike in every network."""
    old, added = (np.unique(plumes.grid.known_cells_at(at, plumes.known)) for at in (existing, new))
    cells = np.concatenate([old, np.setdiff1d(added, old)])
    return cells[cells >= 0]


def _covering_distance(
    plumes: Plumes, standard: float, networks: Sequence[np.ndarray], progress: Progress
) -> float:
    """Return the least distance at which some network covers the usual goal, on average."""
    weights: np.ndarray = np.zeros(plumes.grid.size)
    for plume in plumes.flat:
        progress.advance(0.0)
        inside = above(plume, standard)
        weights += inside / max(inside.sum(), 1)
    points, weights = plumes.grid.centres(np.flatnonzero(weights)), weights[weights > 0]
    needed: list[float] = []
    for wells in filter(len, networks):
        progress.advance(len(needed) / len(networks))
        away = cKDTree(wells).query(points)[0]
        reached = np.cumsum(weights[order := away.argsort()]) / weights.sum()
        needed.append(float(away[order[np.searchsorted(reached, USUAL_GOAL / 100)]]))
    return min(needed, default=0.0)


def _predicted(
    plumes: Plumes, sampling: Sampling, cells: Sequence[np.ndarray], seed: int, progress: Progress
) -> tuple[np.ndarray, np.ndarray]:
    """Return the misplaced areas and the errors in mass, each as (network, plume)."""
    masses, count = plume_masses(plumes.values, sampling.standard), 1 if plumes.spare else _FOLDS
    areas, errors = [], []
    for fold, (scored, training, truths) in enumerate(_folds(plumes)):
        doubt = Doubt(training, sampling, plumes.known, NO_POINTS)
        for row, own in enumerate(cells):
            start = (fold + row / len(cells)) / count
            part = Part(progress, start, start + 1 / count / len(cells))
            areas.append(misplaced_areas(doubt, truths, own, own[:0], seed + fold, part).areas[0])
            noise = np.random.default_rng(seed).standard_normal((len(own), len(plumes))).T
            results = plumes.flat[:, own] * np.exp(sampling.log_error * noise)
            results[results < sampling.detection_limit] = sampling.detection_limit / 2
            errors.append(mass_errors(results, masses, scored, sampling.standard))
    step = len(cells)
    misplaced, wrong = (
        [np.concatenate(at[row::step]) for row in range(step)] for at in (areas, errors)
    )
    return np.array(misplaced), np.array(wrong)


def _folds(plumes: Plumes) -> Iterator[tuple[np.ndarray, Plumes, Plumes]]:
    """Yield a mark on the plumes to be scored, then the plumes to learn from, and those."""
    numbers = np.arange(len(plumes))
    if plumes.spare:
        yield numbers >= len(plumes) - plumes.spare, plumes.training, plumes.held_out
        return
    for fold in range(min(_FOLDS, len(plumes))):
        scored = numbers % _FOLDS == fold
        training, truths = (
            Plumes(plumes.grid, plumes.values[at], plumes.known) for at in (~scored, scored)
        )
        yield scored, training, truths


def _costs(networks: Sequence[Network], existing: int, costs: Costs) -> list[float | None]:
    """Add one round of samples to the drilling. Where no well has a price, samples alone count."""
    priced = any(each.drilling for each in networks) or costs.well is not None
    if not priced and costs.sample is None:
        return [None] * len(networks)
    sampling = [(costs.sample or 0.0) * (existing + len(each.wells)) for each in networks]
    return [
        None if priced and each.drilling is None else (each.drilling or 0.0) + samples
        for each, samples in zip(networks, sampling)
    ]
