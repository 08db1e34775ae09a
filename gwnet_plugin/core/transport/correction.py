"""Flux-corrected transport (Zalesak 1979): undo numerical dispersion, with no new extreme."""

from __future__ import annotations

import numpy as np

from .lattice import Lattice
from .scheme import ExplicitScheme, Stencil

_MOST_ADDED = 0.15
_MOST_CARRIED = 2.0
_ABOVE_THE_MEAN = 1.5


def steps_between(step: Stencil, lattice: Lattice, quick: bool) -> int:
    """Return how many steps one correction can stand for: in every cell, or if `quick` in most."""

    def size(faces: list[np.ndarray]) -> float:
        if quick:
            return (
                max(float(np.abs(each).sum() / lattice.active.sum()) for each in faces)
                * _ABOVE_THE_MEAN
            )
        return max(float(np.abs(each).max()) for each in faces)

    needed = max(size(step.added) / _MOST_ADDED, size(step.carried) / _MOST_CARRIED)
    return int(np.clip(1 / max(needed, 1e-9), 1, 64))


class FluxCorrection:
    """Stands for `count` steps. Its fluxes undo their added dispersion and their phase error.

    Each flux is cut back as far as needed to keep every cell within its neighbours' range.
    """

    def __init__(self, lattice: Lattice, scheme: ExplicitScheme, step: Stencil, count: int) -> None:
        self._lattice, self._taps = lattice, []
        # Where advection alone sets the dispersion, the step is an upwind one, whose phase error
        # is C (1/6 − C/2 + C²/3) for a Courant number C. Where dispersion rules, it nears C/6.
        least = (np.abs(step.carried[0]) + np.abs(step.carried[1])) / 2
        upwind = (least / (step.links[0] + step.links[1] + 1e-30)) ** 2
        for stride, faces, carried, added in zip(
            (1, lattice.width), scheme.open, step.carried, step.added
        ):
            size = np.abs(carried)
            bend = carried * (1 / 6 - upwind * size * (1 / 2 - size / 3)) * (count / 2)
            behind, ahead = bend * lattice.view(faces, -stride), -bend * lattice.view(faces, stride)
            self._taps.append((stride, added * count - behind - ahead, behind, ahead))
        self._work = [lattice.zeros() for _ in range(9)]
        # numpy compares with an array several times faster than with a number.
        self._zero, self._tiny = (np.full(lattice.size, each, lattice.dtype) for each in (0, 1e-35))

    def apply(self, state: np.ndarray, earlier: np.ndarray) -> None:
        """Correct `state` in place. `earlier` is the state before the steps."""
        view, width = self._lattice.view, self._lattice.width
        *parts, gains, losses, first, second, third = self._work
        now, spare = view(state), view(third)
        for (stride, own, behind, ahead), forward, back in zip(self._taps, parts[::2], parts[1::2]):
            np.subtract(view(state, stride), now, view(first))
            flux = np.multiply(own, view(first), view(second))
            flux += np.multiply(behind, view(first, -stride), spare)
            flux += np.multiply(ahead, view(first, stride), spare)
            np.maximum(flux, self._zero, out=view(forward))
            np.subtract(view(forward), flux, view(back))
        east, west, south, north = parts
        for total, terms, extreme in (
            (gains, (view(east, -1), view(west), view(south, -width), view(north)), np.maximum),
            (losses, (view(east), view(west, -1), view(south), view(north, -width)), np.minimum),
        ):
            wanted = np.add(self._tiny, terms[0], view(total))
            for term in terms[1:]:
                wanted += term
            extreme(now, view(earlier), out=view(first))
            extreme(
                extreme(view(first, -1), view(first, 1), out=spare), view(first), out=view(second)
            )
            extreme(
                extreme(view(second, -width), view(second, width), out=spare),
                view(second),
                out=spare,
            )
            np.subtract(*((spare, now) if total is gains else (now, spare)), spare)
            np.divide(np.minimum(spare, wanted, out=spare), wanted, wanted)
        for stride, forward, back in ((1, east, west), (width, south, north)):
            flux = np.minimum(view(losses), view(gains, stride), out=view(first))
            flux *= view(forward)
            np.minimum(view(gains), view(losses, stride), out=spare)
            flux -= np.multiply(spare, view(back), spare)
            now -= flux
            now += view(first, -stride)
