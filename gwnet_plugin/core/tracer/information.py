"""What a sample would show and tell at each candidate and time (eqs. 11 and 13)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..grid import Grid
from ..text import rounded, tr
from .experiment import AquiferParameter, ErrorModel, Experiment
from .sensitivity import Sensitivities

_TRACE = 1e-6
_ARRIVED = 1e-3
"""Shares of the highest concentration: that which counts as none, and as the tracer's arrival."""


@dataclass(frozen=True, eq=False)
class CandidateSites:
    """Points, with what it costs to install each and to take one sample there."""

    points: np.ndarray
    well_costs: np.ndarray
    sample_costs: np.ndarray

    @classmethod
    def priced(cls, points: np.ndarray, well: float, sample: float) -> CandidateSites:
        return cls(points, np.full(len(points), float(well)), np.full(len(points), float(sample)))


def grid_points(grid: Grid, usable: np.ndarray, spacing: float | None = None) -> np.ndarray:
    """Return the centres of usable cells, or of every so many to be `spacing` or more apart."""
    step = int(np.clip(np.ceil((spacing or 0.0) / grid.sides[0] - 1e-9), 1, max(grid.shape)))
    kept = np.zeros(grid.shape, dtype=bool)
    kept[step // 2 :: step, step // 2 :: step] = True
    return grid.centres(np.flatnonzero(kept & usable))


@dataclass(frozen=True, eq=False)
class SiteInformation:
    """Arrays by site and time, one for each guess. The sites are the candidates `reached`.

    `jacobians` has ∂C/∂ln θ over σ, with the unknowns first.
    """

    experiment: Experiment
    responses: Sequence[Sensitivities]
    candidates: CandidateSites
    measurement: ErrorModel
    weights: Sequence[np.ndarray]
    reached: np.ndarray
    concentrations: Sequence[np.ndarray]
    jacobians: Sequence[np.ndarray]

    @classmethod
    def of(
        cls,
        experiment: Experiment,
        responses: Sequence[Sensitivities],
        candidates: CandidateSites,
        measurement: ErrorModel,
        unknowns: Sequence[AquiferParameter],
        weights: Sequence[float] | None = None,
    ) -> SiteInformation:
        cells, shares = experiment.grid.surrounding(candidates.points, experiment.active)

        def at(values: np.ndarray, sites: np.ndarray | slice) -> np.ndarray:
            blend = sum(
                values[..., cell] * share for cell, share in zip(cells[sites].T, shares[sites].T)
            )
            return np.swapaxes(blend, -1, -2)

        seen = [at(each.concentrations, slice(None)) for each in responses]
        _check_reached(experiment, responses, seen, measurement)
        precisions = [
            measurement.precision(own, _TRACE * each.concentrations.max())
            for own, each in zip(seen, responses)
        ]
        reached = np.flatnonzero(np.any(precisions, axis=(0, 2)))
        jacobians = [
            at(each.slopes, reached) * own[reached] for each, own in zip(responses, precisions)
        ]
        values = np.array([[each.guess[name] for name in unknowns] for each in responses])
        # W (∂C/∂θ)² is W/θ² (∂C/∂ln θ)².
        scaled = np.ones_like(values)
        if weights is not None:
            scaled = np.array(weights) / np.where(values > 0, values, np.inf) ** 2
        known = [each[reached] for each in seen]
        return cls(
            experiment, responses, candidates, measurement, list(scaled), reached, known, jacobians
        )

    @property
    def points(self) -> np.ndarray:
        return self.candidates.points[self.reached]

    @property
    def costs(self) -> np.ndarray:
        """Eq. 13, by site and start."""
        samples = np.arange(self.experiment.operation.time_count, 0, -1)
        wells, each = self.candidates.well_costs, self.candidates.sample_costs
        return wells[self.reached, None] + each[self.reached, None] * samples

    @property
    def information(self) -> list[np.ndarray]:
        return list(map(_information, self.jacobians, self.weights))

    def mapped(self) -> list[np.ndarray]:
        """Return eq. 11 by time and cell, for each guess."""
        return [
            _information(each.slopes, weights)
            * self.measurement.precision(each.concentrations, _TRACE * each.concentrations.max())
            ** 2
            for each, weights in zip(self.responses, self.weights)
        ]


def _information(jacobian: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Eq. 11: Z = Σ Wⱼ (∂C/∂θⱼ)² / σ²."""
    return np.einsum("j,jab,jab->ab", weights, jacobian, jacobian)


def _check_reached(
    experiment: Experiment,
    responses: Sequence[Sensitivities],
    seen: Sequence[np.ndarray],
    measurement: ErrorModel,
) -> None:
    peak = float(max(each.concentrations.max() for each in responses))
    most = float(max(each.max(initial=0.0) for each in seen))
    faint = max(min(measurement.error_sd / 10, _ARRIVED * peak), _TRACE * peak)
    if most > faint and most >= measurement.detection_limit:
        return
    if most > faint:
        message = tr(
            "The tracer reaches no candidate above {limit}: the most at any sampling time is "
            "{most}. Lower the limit, or raise TRACER_MASS.",
            limit=float(measurement.detection_limit),
            most=rounded(most),
        )
        raise InputError(message, "DETECTION_LIMIT")
    operation = experiment.operation
    message = tr(
        "The tracer reaches no candidate at a sampling time. It travels about {reach} in {days} "
        "days. Move the candidates into its path, or change DURATION or TIME_COUNT.",
        reach=rounded(
            max(operation.reach(each.guess, experiment.extracted) for each in responses), 2
        ),
        days=float(operation.duration),
    )
    raise InputError(message, "CANDIDATES")
