"""A smooth water table through the wells, and the wells that do not lie on it.

It is a thin-plate spline (Duchon, 1977): a plane, plus a field with the generalised covariance
r² ln r, plus noise. The ratio of noise to field is the `smoothing`, and is fitted by restricted
maximum likelihood (Wahba, 1985). With much of it, the surface is the plane of least squares.
"""

from __future__ import annotations

import numpy as np
from scipy import linalg, special
from scipy.spatial.distance import cdist

from ..linear import blend, times
from ..progress import SILENT, Progress, waited_for
from .planes import COLLINEAR, relative_width

_SMOOTHINGS = np.logspace(-2, 5, 29)
"""With lengths in typical spacings. The least still averages wells that are very close."""
_FEWEST_OTHERS, _FALSE_ALARMS = 5, 0.001


class Surface:
    """The spline through `levels` at distinct `points`, which are not on one line."""

    def __init__(self, points: np.ndarray, levels: np.ndarray, progress: Progress = SILENT) -> None:
        self._centre, self._levels = points.mean(axis=0), levels
        self._spacing = 3 * float(np.sqrt(points.var(axis=0).sum() / len(points)))
        self._points = self._scaled(points)
        self._kernel = _kernel(self._points, self._points)
        large = len(points) > 500
        self._modes, self._powers = waited_for(self._split, progress) if large else self._split()
        self._amounts = blend(levels - levels.mean(), self._modes)
        self.freedom = len(points) - 3
        totals = self._powers + _SMOOTHINGS[:, None]
        squares = np.maximum((self._amounts**2 / totals).sum(axis=1), 1e-300)
        deviance = self.freedom * np.log(squares) + np.log(totals).sum(axis=1)
        self._smoothing = float(_SMOOTHINGS[np.argmin(deviance.round(9))])

    def _split(self) -> tuple[np.ndarray, np.ndarray]:
        """Return the independent patterns of departure from a plane, and their variances."""
        contrasts = linalg.qr(_basis(self._points))[0][:, 3:]
        if not contrasts.size:
            return contrasts, np.zeros(0)
        powers, modes = linalg.eigh(times(contrasts.T, times(self._kernel, contrasts)))
        return times(contrasts, modes), powers.clip(0)

    def _scaled(self, points: np.ndarray) -> np.ndarray:
        return (points - self._centre) / self._spacing

    def _weights(self, smoothing: float) -> np.ndarray:
        return blend(self._amounts / (self._powers + smoothing), self._modes.T)

    def most_surprising(self) -> int:
        """Return the well that the others predict worst, in standard errors."""
        precisions = (self._modes**2 / (self._powers + self._smoothing)).sum(axis=1)
        return int(np.argmax(self._weights(self._smoothing) ** 2 / np.maximum(precisions, 1e-12)))

    def departure(self, point: np.ndarray, level: float) -> tuple[float, float]:
        """Return how far a further well's level lies above the surface, and the standard error."""
        target, basis = self._scaled(point[None]), _basis(self._points)
        shares = np.linalg.lstsq(basis.T, _basis(target)[0], rcond=None)[0]
        toward, totals = _kernel(target, self._points)[0], self._powers + self._smoothing
        planar = blend(shares, self._kernel)
        links = blend(toward - planar - self._smoothing * shares, self._modes)
        variance = shares @ (planar - 2 * toward) + self._smoothing * (1 + shares @ shares)
        variance = max(variance - (links**2 / totals).sum(), 0) * (self._amounts**2 / totals).mean()
        predicted = shares @ self._levels + (links * self._amounts / totals).sum()
        return float(level - predicted), float(np.sqrt(variance))

    def at(self, points: np.ndarray, misfit: float, progress: Progress = SILENT) -> np.ndarray:
        """Return the heads at points, smoothed no further than a root mean square `misfit`."""
        allowed = [
            each
            for each in _SMOOTHINGS[self._smoothing >= _SMOOTHINGS]
            if each * np.sqrt(np.mean(self._weights(each) ** 2)) <= misfit
        ]
        smoothing = max(allowed, default=_SMOOTHINGS[0])
        weights = self._weights(smoothing)
        rest = self._levels - blend(weights, self._kernel) - smoothing * weights
        plane = np.linalg.lstsq(_basis(self._points), rest, rcond=None)[0]
        heads, step = np.empty(len(points)), max(2_000_000 // len(weights), 1)
        for start in range(0, len(points), step):
            progress.advance(start / len(points))
            own = self._scaled(points[start : start + step])
            heads[start : start + step] = _basis(own) @ plane + blend(
                weights, _kernel(self._points, own)
            )
        return heads


def outlying(
    points: np.ndarray, levels: np.ndarray, least: float, progress: Progress = SILENT
) -> dict[int, float]:
    """Return the wells that lie far off the surface of the others, each with its departure.

    Wells are set aside one by one, so that two do not hide each other (after Rosner, 1983). A
    departure counts if it passes Student's t with Bonferroni's correction, and is over both
    `least` and a tenth of the range of the other levels.
    """
    count, kept = len(points), np.arange(len(points))
    suspects: list[int] = []
    found: dict[int, float] = {}
    if count <= _FEWEST_OTHERS:
        return found
    surface, misses = Surface(points, levels, progress), 0
    while misses < 3 and len(kept) > max(_FEWEST_OTHERS, 0.75 * count):
        progress.advance(0.0)
        suspects.append(int(kept[surface.most_surprising()]))
        kept = kept[kept != suspects[-1]]
        if relative_width(points[kept]) < COLLINEAR:
            break
        surface = Surface(points[kept], levels[kept], progress)
        ways = special.comb(count, len(suspects))
        critical = -special.stdtrit(surface.freedom, _FALSE_ALARMS / 2 / min(ways, count**2))
        floor = max(least, 0.1 * np.ptp(levels[kept]))
        tested = {well: surface.departure(points[well], levels[well]) for well in suspects}
        off = {
            at: by for at, (by, error) in tested.items() if abs(by) > max(critical * error, floor)
        }
        found, misses = (off, 0) if len(off) > len(found) else (found, misses + 1)
    return found


def _basis(points: np.ndarray) -> np.ndarray:
    return np.column_stack([np.ones(len(points)), points])


def _kernel(points: np.ndarray, others: np.ndarray) -> np.ndarray:
    squares = cdist(points, others, "sqeuclidean")
    return special.xlogy(squares, squares) / 2
