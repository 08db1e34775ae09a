"""How ln c at one place and time goes with ln c at another."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.spatial.distance import cdist

from .results import LogResults


class Settings(NamedTuple):
    """The model's free numbers. Deviations, ranges and times are logarithms.

    The stretches are ln of the anisotropy times the cosine and the sine of twice its angle. The
    mean of ln c lies `depth` below the clean level, where only non-detects can tell of it.
    """

    plume_sd: float
    plume_range: float
    stretch_axial: float
    stretch_diagonal: float
    change_sd: float
    change_range: float
    change_time: float
    local_sd: float
    local_range: float
    local_change_sd: float
    local_time: float
    well_sd: float
    noise_sd: float
    depth: float


def prior(results: LogResults) -> tuple[np.ndarray, np.ndarray]:
    """Return the mean and the standard deviation of each of the `Settings` before the fit."""
    excess = math.sqrt(np.mean((results.well_levels - results.clean) ** 2)) + 0.1
    length, span = math.log(results.length), math.log(np.ptp(results.years))
    normals = {
        "plume_sd": (math.log(excess), 0.5),
        "plume_range": (length, 0.5),
        "stretch_axial": (0.0, 0.5),
        "stretch_diagonal": (0.0, 0.5),
        "change_sd": (math.log(0.25 * excess), 1.0),
        "change_range": (length + 0.7, 0.7),
        "change_time": (span + 0.3, 0.7),
        "local_sd": (math.log(0.2 * excess), 0.7),
        "local_range": (math.log(results.spacing / 2), 0.4),
        "local_change_sd": (math.log(0.1 * excess), 1.0),
        "local_time": (span - 0.7, 0.7),
        "well_sd": (math.log(0.2), 0.7),
        "noise_sd": (math.log(0.35), 0.7),
        "depth": (0.0, 0.5 * excess),
    }
    means, deviations = np.transpose([normals[name] for name in Settings._fields])
    return means, deviations


def least(results: LogResults) -> np.ndarray:
    """Return the lowest value of each setting. What lasts under three rounds is noise."""
    brief = math.log(3 * float(np.median(np.diff(results.years))))
    bounds = {"depth": 0.0, "change_time": brief, "local_time": brief}
    return np.array([bounds.get(name, -np.inf) for name in Settings._fields])


def matern(reduced: np.ndarray) -> np.ndarray:
    """Matérn's correlation of smoothness 3/2: (1 + √3 r) exp(−√3 r)."""
    scaled = np.minimum(math.sqrt(3) * reduced, 60.0)
    return (1 + scaled) * np.exp(-scaled)


@dataclass(frozen=True)
class SpaceTimeCovariance:
    """A sum of three terms, each a covariance in space times a correlation in time.

    They are the lasting pattern, a slow change over wide ground, and a quicker one near each well.
    """

    settings: Settings

    def in_space(self, first: np.ndarray, second: np.ndarray) -> list[np.ndarray]:
        own = self.settings
        size = math.hypot(own.stretch_axial, own.stretch_diagonal) / 2
        angle = math.atan2(own.stretch_diagonal, own.stretch_axial) / 2
        turn = np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]])
        matrix = turn * np.exp([-size, size])
        apart = cdist((first - second[0]) @ matrix, (second - second[0]) @ matrix)
        wide, local = (matern(apart / math.exp(at)) for at in (own.plume_range, own.local_range))
        return [
            math.exp(2 * own.plume_sd) * wide + math.exp(2 * own.local_sd) * local,
            math.exp(2 * own.change_sd) * matern(apart / math.exp(own.change_range)),
            math.exp(2 * own.local_change_sd) * local,
        ]

    def among_wells(self, points: np.ndarray) -> list[np.ndarray]:
        """A well also reads high or low by itself, through its screen and its depth."""
        terms = self.in_space(points, points)
        terms[0] += math.exp(2 * self.settings.well_sd) * np.eye(len(points))
        terms[2] += 0.1 * math.exp(2 * self.settings.local_change_sd) * np.eye(len(points))
        return terms

    def in_time(self, first: np.ndarray, second: np.ndarray) -> list[np.ndarray]:
        apart = np.abs(first[:, None] - second)
        return [
            np.ones_like(apart),
            matern(apart / math.exp(self.settings.change_time)),
            matern(apart / math.exp(self.settings.local_time)),
        ]
