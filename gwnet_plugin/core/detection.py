"""Wells that see most leaks before they cross a boundary: maximal covering of realizations."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import ndimage, sparse, special

from .covering.problem import CoveringProblem, Limits, Solution
from .covering.solver import Effort, EffortLevel, solve
from .ensembles.ensemble import Ensemble
from .errors import InputError, check_enough_candidates
from .progress import SILENT, Part, Progress
from .spacetime.sites import SamplingSites
from .spacetime.state import held_out
from .text import rounded, tr

NEVER = np.iinfo(np.uint16).max
_MOST_VALUES = 5e8
_MOST_SIGHTINGS = 3e7
_MOST_CURVE_POINTS = 15


@dataclass(frozen=True, eq=False)
class ArrivalTimes:
    """The number of the first time at which each realization (rows) reaches a level in each cell.

    `seen` is for the detection limit, and `breached` for the standard. `origin` is the cell where
    the plumes are strongest at first. `patchy` counts the empty values in cells that have others.
    """

    ensemble: Ensemble
    seen: np.ndarray
    breached: np.ndarray
    known: np.ndarray
    origin: int
    patchy: int

    @classmethod
    def read(
        cls, ensemble: Ensemble, limit: float, standard: float, progress: Progress = SILENT
    ) -> ArrivalTimes:
        size = ensemble.layout.grid.size
        if ensemble.count * size > _MOST_VALUES:
            message = tr(
                "The ensemble has {count} realizations × cells, and the limit is {most}. Make it "
                "with a larger STRIDE.",
                count=rounded(ensemble.count * size),
                most=rounded(_MOST_VALUES),
            )
            raise InputError(message, "ENSEMBLE")
        firsts = {level: np.empty((ensemble.count, size), np.uint16) for level in (limit, standard)}
        known = np.zeros(size, dtype=bool)
        sums = np.zeros((len(ensemble.layout.times), size))
        done = 0
        highest = -np.inf
        filled = 0
        for block in ensemble.checked(progress):
            values = block.reshape(*block.shape[:2], size)
            for level, first in firsts.items():
                above = values > level
                first[done : done + len(block)] = np.where(
                    above.any(axis=1), above.argmax(axis=1), NEVER
                )
            finite = np.isfinite(values)
            known |= finite.any(axis=(0, 1))
            filled += int(finite.sum())
            sums += np.nansum(values, axis=0)
            done, highest = done + len(block), max(highest, float(np.nanmax(values)))
        if highest <= limit:
            message = tr(
                "No realization exceeds {limit}: the highest concentration is {highest}. Check "
                "the unit.",
                limit=limit,
                highest=rounded(highest),
            )
            raise InputError(message, "DETECTION_LIMIT")
        patchy = int(known.sum()) * len(sums) * ensemble.count - filled
        origin = int(sums[(sums.max(axis=1) > 0).argmax()].argmax())
        return cls(
            ensemble,
            firsts[limit],
            firsts[standard],
            known.reshape(ensemble.layout.grid.shape),
            origin,
            patchy,
        )

    def beyond(self, inside: np.ndarray | None, touched: np.ndarray | None) -> np.ndarray:
        """Mark the cells past the boundary, given a polygon's `inside` or what lines `touched`.

        With neither, or with a polygon round all the cells, it is the edge of the ensemble.
        """
        if touched is not None:
            parts = ndimage.label(self.known & ~touched)[0]
            return self.known & (touched | (parts != parts.flat[self.origin]))
        if (
            inside is not None
            and (other := self.known & (inside != inside.flat[self.origin])).any()
        ):
            return other
        filled = ndimage.binary_fill_holes(self.known)
        return self.known & ~ndimage.binary_erosion(filled)


@dataclass(frozen=True)
class DetectionRate:
    caught: int
    count: int

    @property
    def probability(self) -> float:
        return self.caught / self.count

    @property
    def interval(self) -> tuple[float, float]:
        """Clopper and Pearson's 95%.

        >>> [round(end, 3) for end in DetectionRate(8, 10).interval]
        [0.444, 0.975]
        """
        missed = self.count - self.caught
        low = float(special.betaincinv(self.caught, missed + 1, 0.025)) if self.caught else 0.0
        return low, float(special.betaincinv(self.caught + 1, missed, 0.975)) if missed else 1.0


@dataclass(frozen=True, eq=False)
class DetectionDesign:
    """`wells` are rows of `sites`, by rank. The last `backups` of them add nothing on the design's
    own realizations. `crossing` is when each realization crosses, and `bound` how many of the
    design's realizations any network could catch. `curve` has the wells found for each number.
    """

    arrivals: ArrivalTimes
    beyond: np.ndarray
    crossing: np.ndarray
    aside: np.ndarray
    existing: np.ndarray
    sites: SamplingSites
    wells: np.ndarray
    backups: int
    bound: int
    timed_out: bool
    curve: dict[int, np.ndarray]

    @property
    def judged(self) -> np.ndarray:
        """Mark the realizations held out, or all if none is."""
        return self.aside if self.aside.any() else ~self.aside

    def first_seen(self, wells: np.ndarray) -> np.ndarray:
        cells = np.concatenate([self.existing, self.sites.cells[wells]])
        return self.arrivals.seen[:, cells].min(axis=1, initial=NEVER)

    def caught(self, wells: np.ndarray) -> np.ndarray:
        return self.first_seen(wells) < self.crossing

    def detection_rate(self, wells: np.ndarray, among: np.ndarray) -> DetectionRate:
        return DetectionRate(int(self.caught(wells)[among].sum()), int(among.sum()))

    @property
    def proven(self) -> bool:
        return self.detection_rate(self.wells, ~self.aside).caught >= self.bound

    @property
    def days(self) -> np.ndarray:
        """When each judged realization that is caught is first seen."""
        return self.arrivals.ensemble.layout.times[
            self.first_seen(self.wells)[self.judged & self.caught(self.wells)]
        ]

    def day_by_which(self, share: float) -> float | None:
        """The first time by which this share of `days` has come."""
        days = np.sort(self.days)
        return float(days[int(np.ceil(share * len(days))) - 1]) if len(days) else None

    @property
    def catchable(self) -> np.ndarray:
        return self.caught(np.arange(len(self.sites)))

    def detection_probabilities(self) -> np.ndarray:
        """Map the probability that a lone well in each cell sees a leak in time."""
        return self._mapped((self.arrivals.seen < self.crossing[:, None]).mean(axis=0))

    def escape_probabilities(self) -> np.ndarray:
        """Map the probability that a leak crosses unseen, having passed through each cell."""
        lost = ~self.caught(self.wells) & (self.crossing < NEVER)
        return self._mapped(
            (self.arrivals.breached[lost] <= self.crossing[lost, None]).sum(axis=0) / len(lost)
        )

    def _mapped(self, values: np.ndarray) -> np.ndarray:
        return np.where(self.arrivals.known, values.reshape(self.beyond.shape), np.nan)


def design_network(
    arrivals: ArrivalTimes,
    beyond: np.ndarray,
    sites: SamplingSites,
    existing: np.ndarray,
    count: int,
    holdout: float,
    effort: Effort,
    progress: Progress = SILENT,
) -> DetectionDesign:
    """A leak is caught if a well sees it at an earlier time than that at which it crosses."""
    check_enough_candidates(len(sites), count)
    aside = held_out(arrivals.ensemble.count, holdout, effort.seed)
    crossing = arrivals.breached[:, beyond.ravel()].min(axis=1, initial=NEVER)
    covered = arrivals.seen[:, existing].min(axis=1, initial=NEVER) < crossing
    sightings = (arrivals.seen[~aside][:, sites.cells] < crossing[~aside, None]).T
    if not sightings.any():
        if not crossing.any():
            message = tr(
                "Every leak is past the boundary at the first output time, so none can be seen "
                "earlier. Give a boundary that lies beyond the source, or simulate earlier times."
            )
            raise InputError(message, "BOUNDARY")
        message = tr(
            "No candidate sees any leak before it crosses the boundary. Give candidates nearer "
            "the source, check the limit, or simulate more times."
        )
        raise InputError(message, "CANDIDATES")
    if sightings.sum() > _MOST_SIGHTINGS:
        message = tr("There are too many candidates for this many realizations. Give fewer.")
        raise InputError(message, "CANDIDATES")
    open_ = np.flatnonzero(~covered[~aside])
    # Realizations that lie alike are put side by side, which makes the solver's runs long.
    middles = np.array(
        [np.flatnonzero(each).mean() if each.any() else 0.0 for each in sightings.T[open_]]
    )
    matrix = sparse.csr_matrix(sightings[:, open_[np.argsort(middles, kind="stable")]])
    problem = CoveringProblem.from_matrix(matrix, np.ones(len(open_)), Limits(count))

    curve, previous = {0: np.zeros(0, dtype=int)}, np.zeros(0, dtype=int)
    best = (
        solve(problem, effort, (), Part(progress, 0.0, 0.7))
        if len(open_)
        else Solution(previous, 0.0, 0.0)
    )
    reachable = int(sightings.any(axis=0)[open_].sum())
    sizes = np.unique(
        np.linspace(1, count + 2, min(count + 2, _MOST_CURVE_POINTS)).round().astype(int)
    )
    for place, size in enumerate(sizes[(sizes != count) & (sizes <= len(sites))].tolist()):
        part = Part(progress, 0.7 + 0.3 * place / len(sizes), 0.7 + 0.3 * (place + 1) / len(sizes))
        found = best
        if len(open_) and (size < len(best.wells) or best.value < reachable):
            starts = [previous, _ranked(sightings, covered[~aside], best.wells, 0)[:size]]
            found = solve(
                problem.with_wells(size), Effort(effort.seed, level=EffortLevel.QUICK), starts, part
            )
        previous = found.wells
        curve[size] = _ranked(sightings, covered[~aside], found.wells, size)
    curve[count] = _ranked(sightings, covered[~aside], best.wells, count)
    bound = int(covered[~aside].sum() + np.floor(max(best.bound, best.value) + 1e-6))
    return DetectionDesign(
        arrivals,
        beyond,
        crossing,
        aside,
        existing,
        sites,
        curve[count],
        count - len(best.wells),
        bound,
        best.timed_out,
        dict(sorted(curve.items())),
    )


def _ranked(
    sightings: np.ndarray, covered: np.ndarray, wells: np.ndarray, count: int
) -> np.ndarray:
    """Order wells by what each adds, then fill up to `count` with those that back them up best."""
    order: list[int] = []
    depth = covered.astype(int)
    for place in range(max(count, len(wells))):
        rest = np.setdiff1d(wells if place < len(wells) else np.arange(len(sightings)), order)
        worth = (depth == 0) if place < len(wells) else 0.25**depth
        order.append(int(rest[np.einsum("ij,j->i", sightings[rest], worth.astype(float)).argmax()]))
        depth += sightings[order[-1]]
    return np.array(order, dtype=int)
