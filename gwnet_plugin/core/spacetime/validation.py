"""What a design achieves on realizations that it has not seen, beside a regular network."""

from __future__ import annotations

import numpy as np

from ..kriging.targets import Targets
from ..kriging_design.subsets import evenly
from ..linear import add_product, blend, times
from ..progress import SILENT, Progress
from .kalman import EstimationProblem, KalmanFilter
from .sites import SamplingSites


class HoldoutValidation:
    """Each spare realization in turn is the true plume, sampled with the stated error.

    An estimate departs from the mean by Xβ, and the truth by d. So the total squared error is
    βᵀGβ − 2βᵀXᵀWd + dᵀWd, and the points need only be visited once.
    """

    def __init__(
        self, problem: EstimationProblem, seed: int = 0, progress: Progress = SILENT
    ) -> None:
        self._task, self._seed, state = problem, seed, problem.state
        targets = np.flatnonzero(problem.weights)
        self._cross, self._squares = (
            np.zeros((state.count, state.spare.shape[1])),
            np.zeros(state.spare.shape[1]),
        )
        for part, rows in state.chunks(targets, progress):
            departures = state.spare[targets[part]] - state.mean[targets[part], None]
            weighted = departures * problem.weights[targets[part], None]
            add_product(self._cross, rows.T, weighted)
            self._squares += np.einsum("ij,ij->j", weighted, departures)

    def errors(self, kalman: KalmanFilter, progress: Progress = SILENT) -> np.ndarray:
        """Return the total squared error of each plume (columns) after 0, 1, 2 … samples (rows)."""
        problem, state = self._task, self._task.state
        points, directions = np.array(kalman.points, dtype=int), kalman.directions
        truth = state.spare[points].astype(float)
        noise = np.sqrt(problem.noise.variances(truth**2, state.floor is not None))
        measured = truth + noise * np.random.default_rng(self._seed).standard_normal(truth.shape)
        links = times(state.rows(points), directions.T)
        energies = times(times(directions, problem.gram), directions.T)
        pulls, steps = times(directions, self._cross), np.zeros_like(truth)
        errors = [self._squares]
        for place, spread in enumerate(kalman.spreads):
            progress.advance(place / len(points))
            earlier = steps[:place]
            step = (
                measured[place] - state.mean[points[place]] - blend(links[place, :place], earlier)
            ) / spread
            overlap = blend(energies[place, :place], earlier) - pulls[place]
            errors.append(errors[-1] + step * (2 * overlap + step * energies[place, place]))
            steps[place] = step
        return np.maximum(errors, 0.0)


def regular_network(
    problem: EstimationProblem,
    sites: SamplingSites,
    offered: np.ndarray,
    taken: np.ndarray,
    count: int,
    progress: Progress = SILENT,
) -> KalmanFilter:
    """Spread as many samples evenly over the sites that the plume may reach, and over time.

    Of wells that are each sampled once, twice or at every time, the best by the filter is returned.
    """
    state, size = problem.state, problem.state.layout.grid.size
    lively = offered[state.variance[offered] > 1e-6 * state.variance[offered].max()]
    cells, moments = np.unique(lively % size), np.unique(offered // size)
    spots = sites.points[sites.of_cells(cells)]
    area, trials = Targets(spots, np.full(len(spots), 1 / len(spots))), []
    for visits in sorted({1, min(2, len(moments)), len(moments)}):
        progress.advance(0.0)
        wells = cells[evenly(area, spots[:0], spots, min(-(-count // visits), len(cells)))]
        visits = min(max(visits, -(-count // len(wells))), len(moments))
        rounds = moments[len(moments) - 1 - np.arange(visits) * len(moments) // visits]
        points = np.add.outer(rounds * size, wells).ravel()[:count]
        trials.append(KalmanFilter.after(problem, np.concatenate([taken, points]), progress))
    return min(trials, key=lambda each: each.totals[-1])
