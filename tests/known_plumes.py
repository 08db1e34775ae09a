"""Plumes whose truth is known, and surveys of them. numpy and SciPy only.

The simulated ones are particles that walk through a random, divergence-free flow, so they share
no formula with the estimate. Rasters are north-up, with their south-west corner at (0, 0).
"""

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

KINDS = ("two sources", "bend", "decay", "background", "detached", "regional")


@dataclass
class Case:
    """`limits` has the detection limit of each non-detect, and NaN for a detection."""

    true: np.ndarray
    cell: float
    standard: float
    points: np.ndarray
    values: np.ndarray
    limits: np.ndarray

    def overlap(self, mapped_above):
        above = self.true > self.standard
        return (above & mapped_above).sum() / (above | mapped_above).sum()


def hidden_case(hidden, plume, wells):
    """A plume of ../shared/hidden_plume.py, with its consultant's survey."""
    found = hidden.survey(plume, wells)
    limits = np.where(found["detected"], np.nan, hidden.LIMIT)
    return Case(plume["c"][::-1], hidden.DX, hidden.STANDARD, found["xy"], found["value"], limits)


def drawn_case(true, cell, standard, wells, seed, limit=None):
    """Wells at cells drawn with odds of 1 + √c, each with its cell's value."""
    odds = np.where(np.isfinite(true), 1 + np.sqrt(np.nan_to_num(true).clip(0)), 0).ravel()
    cells = np.random.default_rng(seed).choice(true.size, wells, False, odds / odds.sum())
    rows, columns = np.divmod(cells, true.shape[1])
    points = np.c_[columns + 0.5, len(true) - rows - 0.5] * cell
    values = true.ravel()[cells].astype(float)
    limits = np.where(values < (limit or -np.inf), limit or np.nan, np.nan)
    return Case(true, cell, standard, points, np.where(limits > 0, limits / 2, values), limits)


def simulated_case(kind, seed, wells):
    """A plume of one of the `KINDS` on 100 × 100 cells, in a direction of its own."""
    rng = np.random.default_rng([KINDS.index(kind), seed])
    heading = rng.uniform(0, 2 * np.pi)
    along, across = np.array([[1, 1], [1, -1]]) * [
        [np.sin(heading), np.cos(heading)],
        [np.cos(heading), np.sin(heading)],
    ]
    sources = [50 - 32 * along]
    if kind == "two sources":
        sources = [
            50 - 32 * along - 11 * across,
            50 - rng.uniform(0, 30) * along + rng.uniform(8, 20) * across,
        ]
    turn = rng.choice([-1, 1]) * rng.uniform(0.9, 1.5) if kind == "bend" else 0.0
    flow = _flow(rng, along, across, turn)
    length, true, paths = rng.uniform(35, 50), np.zeros((100, 100)), []
    for source in sources:
        plume, path = _walk(rng, flow, source, length, kind)
        true += plume * 10 ** rng.uniform(1.5, 3) / plume.max()
        paths.append(path)
    limit = 0.2
    if kind == "background":
        natural = ndimage.gaussian_filter(rng.normal(size=true.shape), 6, mode="wrap")
        true, limit = true + 0.25 * np.exp(0.35 * natural / natural.std()), 0.02
    points = _survey(np.random.default_rng([seed, wells]), paths, wells)
    values = ndimage.map_coordinates(true, points[:, ::-1].T - 0.5, order=1, mode="nearest")
    values *= np.exp(rng.normal(0, 0.2, wells))
    limits = np.where(values < limit, limit, np.nan)
    cell, unit = {"regional": (150.0, 2e4), "decay": (2.0, 0.005)}.get(kind, (10.0, 5.0))
    values = np.where(values < limit, limit / 2, values)
    return Case(true[::-1] * unit, cell, unit, points * cell, values * unit, limits * unit)


def _flow(rng, along, across, turn):
    """A velocity of about 1, which turns by `turn` radians over the plume, with eddies."""
    waves = rng.normal(size=(24, 2)) / rng.uniform(4, 14, (24, 1))
    phases = rng.uniform(0, 2 * np.pi, 24)
    swirl = 0.1 * waves[:, ::-1] * [1, -1] / np.hypot(*waves.T)[:, None]
    places = np.stack(np.meshgrid(np.arange(100) + 0.5, np.arange(100) + 0.5), axis=-1)
    sideways = turn * ((places - 50) @ along + 5)[..., None] / 50
    return along + sideways * across + np.cos(places @ waves.T + phases) @ swirl


def _walk(rng, flow, source, length, kind):
    """Return the concentrations of a lasting leak, and the path of its centre."""
    size, spreading = (3.0, 0.3) if kind == "regional" else (rng.uniform(0.8, 2), 0.1)
    places, steps = source + rng.normal(0, size, (6000, 2)), 100
    true, path = np.zeros(10_000), []
    for step in range(steps):
        age = step / steps
        columns, rows = places.astype(int).clip(0, 99).T
        inside = ((places > 0) & (places < 100)).all(axis=1)
        weight = np.exp(-5 * age) if kind == "decay" else 1.0
        if kind == "detached":
            weight = np.exp(-0.5 * ((age - 0.75) / 0.15) ** 2)
        true += weight * np.bincount((rows * 100 + columns)[inside], minlength=10_000)
        path.append(np.median(places, axis=0))
        move = flow[rows, columns] * length / steps
        reach = np.sqrt(np.hypot(*move.T))[:, None] + 1e-9
        forward, sideways = rng.normal(size=(2, len(places), 1)) * 2**0.5 / reach
        places = places + move * (1 + 0.7 * forward)
        places += sideways * spreading**0.5 * move[:, ::-1] * [1, -1]
    return ndimage.gaussian_filter(true.reshape(100, 100), 0.7), np.array(path)


def _survey(rng, paths, wells):
    """Two wells in three are scattered along the plumes, and the rest more widely about them."""
    path = np.array(paths)[
        np.arange(wells) % len(paths), (100 * rng.random(wells) ** 1.3).astype(int)
    ]
    scatter = np.where(np.arange(wells) % 3 == 2, 16.0, 5.0)[:, None]
    return (path + scatter * rng.normal(size=(wells, 2))).clip(1, 99)
