"""The variance of the error in a domain's mean, as a grid of samples estimates it (eq. 6)."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence

import numpy as np

from ..linear import times
from ..progress import SILENT, Progress
from . import filters
from .options import Formula
from .spectrum import Spectrum

_AT_ONCE = 100_000


def variances(
    spectrum: Spectrum,
    formula: Formula,
    lengths: Sequence[float] | np.ndarray,
    spacings: Sequence[Sequence[float] | np.ndarray],
    progress: Progress = SILENT,
) -> np.ndarray:
    """Return the variance for a box of these `lengths`, for every combination of `spacings`.

    The filter is a sum of products of one factor for each axis. So the spectrum is evaluated once,
    and each further grid costs only a few multiplications.
    """
    sides = np.array(lengths, dtype=float)
    lows, tops = spectrum.band(sides, np.array([min(each) for each in spacings]))
    nodes, weights = zip(
        *(_axis(formula, *each, progress) for each in zip(sides, spacings, lows, tops))
    )
    density = tabulated(
        spectrum if formula is Formula.PRINTED else spectrum.folded(), nodes, progress
    )
    total = np.zeros([len(each) for each in spacings])
    for factor, mixes in _terms(formula, len(sides)):
        part = density
        for own, mix in zip(weights[::-1], mixes[::-1]):
            progress.advance(0.0)
            factors = np.einsum("m,smk->sk", mix, own)
            part = times(factors, part.reshape(-1, part.shape[-1]).T).reshape(-1, *part.shape[:-1])
        total += factor * part
    return np.maximum(total, 0.0) / sides.prod()


def _axis(
    formula: Formula,
    length: float,
    spacings: Sequence[float] | np.ndarray,
    low: float,
    top: float,
    progress: Progress,
) -> tuple[np.ndarray, np.ndarray]:
    """Return wave numbers, and their weights by spacing, row of the rule and wave number."""
    if formula is not Formula.EXACT:
        if len(spacings) == 1:
            rule = filters.comb(spacings[0], top)
            return rule.nodes, rule.weights[None]
        low = 2 * math.pi / max(spacings)
    lattice, weights = filters.log_lattice(low, max(top, 800 / min(spacings))), []
    for each in spacings:
        progress.advance(0.0)
        rule = (
            filters.exact(each, max(round(length / each), 1), low, top)
            if formula is Formula.EXACT
            else filters.comb(each, top)
        )
        weights.append(rule.on(lattice))
    return lattice, np.array(weights)


def tabulated(spectrum: Spectrum, nodes: Sequence[np.ndarray], progress: Progress) -> np.ndarray:
    density = np.empty([len(each) for each in nodes])
    step = _AT_ONCE // density[0].size + 1
    for first in range(0, len(density), step):
        progress.advance(0.0)
        density[first : first + step] = spectrum(
            *np.ix_(nodes[0][first : first + step], *nodes[1:])
        )
    return density


def _terms(formula: Formula, size: int) -> list[tuple[float, list[np.ndarray]]]:
    """Expand |H|² of eq. 21. Each term has a factor, and for each axis a mix of PP, PE and EE.

    With D = P + E, H = D₁D₂D₃ − P₁P₂P₃ = E₁D₂D₃ + P₁E₂D₃ + P₁P₂E₃, in which nothing cancels. In the
    comb PE is 0, and the squares that remain are the complete sum. The printed eq. 22 keeps only
    E₁²E₂²E₃², and lacks (2π)³.
    """
    true, error, sampled = [1.0, 0.0], [0.0, 1.0], [1.0, 1.0]
    if formula is Formula.PRINTED:
        return [((2 * math.pi) ** -size, [np.convolve(error, error)] * size)]
    parts = [[true] * axis + [error] + [sampled] * (size - axis - 1) for axis in range(size)]
    return [
        (1.0 if one is other else 2.0, list(map(np.convolve, one, other)))
        for one, other in itertools.combinations_with_replacement(parts, 2)
        if one is other or formula is Formula.EXACT
    ]
