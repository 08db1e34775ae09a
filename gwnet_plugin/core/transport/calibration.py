"""Fit chosen quantities of a model to wells, by bounded least squares from several starts."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import optimize, special

from ..errors import InputError, check_positive
from ..progress import SILENT, Part, Progress
from ..text import tr
from .flow import check_heads
from .heterogeneity import PathHeterogeneity
from .misfit import Misfit
from .model import Model, check_size
from .quantities import Quantity
from .scenario import Scenario
from .uncertainty import ParameterUncertainty

_DEGREES = 20.0
"""A turn of the flow that counts like a factor of e in any other quantity."""

_REACH = {Quantity.SOURCE: 1e4, Quantity.HALF_LIFE: 100.0, Quantity.FLOW_AZIMUTH: 90.0}
_SCREENED = 24
_MOST_STARTS = 3
_MOST_ITERATIONS = 40


@dataclass(frozen=True)
class CalibrationParameter:
    """It is fitted as a logarithm, or for the direction as an angle."""

    quantity: Quantity
    guess: float
    least: float
    most: float

    @classmethod
    def of(
        cls,
        scenario: Scenario,
        quantity: Quantity,
        duration: float,
        least: float | None = None,
        most: float | None = None,
    ) -> CalibrationParameter:
        """Bounds that are not given lie a factor of 10 from the guess, or as in `_REACH`."""
        guess, reach, name = scenario.value(quantity), _REACH.get(quantity, 10.0), quantity.name
        if math.isnan(guess):
            message = tr(
                "“{name}” can be fitted only where FLOW_AZIMUTH and GRADIENT fix the heads. "
                "Untick it.",
                name=quantity.label,
            )
            raise InputError(message, "CALIBRATE")
        if quantity is Quantity.FLOW_AZIMUTH:
            if least is not None and most is not None and most < least:
                most += 360
            ends = [each for each in (least, most) if each is not None] or [guess]
            guess += 360 * round((sum(ends) / len(ends) - guess) / 360)
            usual = guess - reach, guess + reach
        else:
            guess = duration if math.isinf(guess) else guess
            if guess <= 0:
                message = tr(
                    "“{name}” cannot be fitted from 0. Give a first guess above 0.",
                    name=quantity.label,
                )
                raise InputError(message, "CALIBRATE")
            check_positive(least, f"MIN_{name}")
            check_positive(most, f"MAX_{name}")
            guess = min(max(guess, least or 0.0), most or math.inf)
            usual = guess / reach, guess * reach
        least, most = usual[0] if least is None else least, usual[1] if most is None else most
        if least >= most:
            message = tr(
                "The bounds {least} and {most} leave no room. Widen them.", least=least, most=most
            )
            raise InputError(message, f"MAX_{name}")
        return cls(quantity, min(max(guess, least), most), least, most)

    @property
    def is_angle(self) -> bool:
        return self.quantity is Quantity.FLOW_AZIMUTH

    def scaled(self, value: float) -> float:
        return value / _DEGREES if self.is_angle else math.log(value)

    def plain(self, scaled: float) -> float:
        return scaled * _DEGREES if self.is_angle else math.exp(min(scaled, 700.0))


@dataclass(frozen=True, eq=False)
class Calibration:
    """`scaled` is the fit, and `uncertainty` is in the same terms. `ends` has each start's misfit.

    `datum` is what the model's heads need added to match those measured.
    """

    unknowns: Sequence[CalibrationParameter]
    scaled: np.ndarray
    model: Model
    misfit: Misfit
    simulated: np.ndarray
    first: np.ndarray
    uncertainty: ParameterUncertainty
    freedom: int
    ends: list[float]
    converged: bool
    datum: float
    heterogeneity: PathHeterogeneity

    @property
    def regional(self) -> np.ndarray:
        """What heterogeneity adds to each error: the plume samples only its own path.

        Heads show the regional gradient and direction themselves.
        """
        speed, direction = self.heterogeneity.deviations
        added = {Quantity.CONDUCTIVITY: speed}
        if not self.misfit.seen.is_head.any():
            added |= {Quantity.GRADIENT: speed, Quantity.FLOW_AZIMUTH: direction / _DEGREES}
        return np.array([added.get(each.quantity, 0.0) for each in self.unknowns])

    @property
    def errors(self) -> np.ndarray:
        return np.hypot(self.uncertainty.errors, self.regional)

    @property
    def values(self) -> list[float]:
        return [each.plain(at) for each, at in zip(self.unknowns, self.scaled)]

    @property
    def standard_errors(self) -> list[float]:
        """To first order, in the unit of each quantity."""
        return [
            error * (_DEGREES if each.is_angle else value)
            for each, value, error in zip(self.unknowns, self.values, self.errors)
        ]

    @property
    def intervals(self) -> list[tuple[float, float]]:
        """Student's 95% intervals. One that spans more than a factor of e²⁰ is unbounded."""
        halves = special.stdtrit(self.freedom, 0.975) * self.errors
        return [
            (each.plain(at - half), each.plain(at + half)) if half < 10 else (-math.inf, math.inf)
            for each, at, half in zip(self.unknowns, self.scaled, halves)
        ]

    @property
    def at_bound(self) -> list[bool]:
        return [
            min(abs(at - each.scaled(end)) for end in (each.least, each.most)) < 0.01
            for each, at in zip(self.unknowns, self.scaled)
        ]

    def rmse(self, heads: bool = False, simulated: np.ndarray | None = None) -> float | None:
        return self.misfit.rmse(self.simulated if simulated is None else simulated, heads)


class _Fit:
    def __init__(
        self,
        scenario: Scenario,
        unknowns: Sequence[CalibrationParameter],
        misfit: Misfit,
        progress: Progress,
    ) -> None:
        self.scenario, self.unknowns, self.misfit, self.progress = (
            scenario,
            unknowns,
            misfit,
            progress,
        )
        self.guess, self.low, self.high = np.array(
            [
                [each.scaled(value) for value in (each.guess, each.least, each.most)]
                for each in unknowns
            ]
        ).T
        self._runs = 0

    def model(self, scaled: np.ndarray) -> Model:
        values: Mapping[Quantity, float] = {
            each.quantity: each.plain(at) for each, at in zip(self.unknowns, scaled)
        }
        return self.scenario.varied(values)

    def simulated(self, rows: np.ndarray) -> np.ndarray:
        done = self._runs / (self._runs + 120)
        self._runs += len(rows)
        models = list(map(self.model, rows))
        return self.misfit.levelled(self.misfit.simulated(models, Part(self.progress, done, done)))

    def residuals(self, scaled: np.ndarray) -> np.ndarray:
        return self.misfit.residuals(self.simulated(scaled[None]))[0]

    def jacobian(self, scaled: np.ndarray, central: bool = False) -> np.ndarray:
        """The varied models run side by side, so that they all take the same time steps."""
        step = 0.02 if central else 0.002
        moves = step * np.eye(len(scaled))
        back = -moves if central else np.zeros((1, len(scaled)))
        residuals = self.misfit.residuals(self.simulated(scaled + np.vstack([moves, back])))
        return (residuals[: len(scaled)] - residuals[len(scaled) :]).T / (step * (1 + central))

    def starts(self, seed: int) -> list[np.ndarray]:
        """Screen a Latin hypercube round the guess. A plume that misses the wells has no slope."""
        generator = np.random.default_rng(seed)
        levels = (
            np.array([generator.permutation(_SCREENED) + 0.5 for _ in self.unknowns]).T / _SCREENED
        )
        reach = np.array([4.0 if each.is_angle else 1.2 for each in self.unknowns])
        low = np.maximum(self.low, self.guess - reach)
        high = np.minimum(self.high, self.guess + reach)
        screened = [self._rescaled(each) for each in (self.guess, *(low + levels * (high - low)))]
        return [start for _, start in sorted(screened, key=lambda each: each[0])]

    def _rescaled(self, scaled: np.ndarray) -> tuple[float, np.ndarray]:
        """Concentrations are in proportion to the source, so its best strength takes no new run."""
        simulated, scaled = self.simulated(scaled[None]), scaled.copy()
        shifts, kinds = np.zeros(1), [each.quantity for each in self.unknowns]
        if Quantity.SOURCE in kinds and not any(
            each.injected for each in self.scenario.model.sources
        ):
            place = kinds.index(Quantity.SOURCE)
            shifts = np.linspace(self.low[place], self.high[place], 60) - scaled[place]
        factors = np.where(self.misfit.seen.is_head, 1.0, np.exp(shifts)[:, None])
        costs = (self.misfit.residuals(simulated * factors) ** 2).sum(axis=1)
        scaled[[kind is Quantity.SOURCE for kind in kinds]] += shifts[costs.argmin()]
        return float(costs.min()), scaled

    def descend(self, start: np.ndarray) -> tuple[float, np.ndarray, bool]:
        """Work in offsets from the start, so that the first trust region has a radius of 1."""
        margin = 1e-3 * (self.high - self.low)
        origin = np.clip(start, self.low + margin, self.high - margin) - 1 / len(start) ** 0.5
        found = optimize.least_squares(
            lambda offsets: self.residuals(origin + offsets),
            np.full(len(start), 1 / len(start) ** 0.5),
            lambda offsets: self.jacobian(origin + offsets),
            (self.low - origin, self.high - origin),
            ftol=1e-4,
            xtol=3e-4,
            max_nfev=_MOST_ITERATIONS,
        )
        return 2 * float(found.cost), origin + found.x, found.status > 0


def calibrate(
    scenario: Scenario,
    unknowns: Sequence[CalibrationParameter],
    misfit: Misfit,
    seed: int = 0,
    progress: Progress = SILENT,
    sill: float | None = None,
    reach: float | None = None,
) -> Calibration:
    """Descend from the best starts in turn, until two end at the same misfit.

    `sill` and `reach` describe the variation of ln K that the model lacks, and widen the intervals.
    """
    aquifer, seen = scenario.model.aquifer, misfit.seen
    check_size(aquifer.grid, 1, 2 * len(unknowns))
    check_heads(aquifer)
    spent = len(unknowns) + int(misfit.free_datum and seen.is_head.any())
    _check(misfit, len(unknowns), spent)
    fit, ends = _Fit(scenario, unknowns, misfit, progress), []
    first = fit.simulated(fit.guess[None])[0]
    for start in fit.starts(seed)[:_MOST_STARTS]:
        ends.append(fit.descend(start))
        ends.sort(key=lambda each: each[0])
        if len(ends) > 1 and ends[1][0] <= 1.02 * ends[0][0] + 0.01:
            break
    squares, best, converged = ends[0]
    unlevelled = misfit.simulated([fit.model(best)], Part(progress, 0.9, 0.9))
    simulated, datum = misfit.levelled(unlevelled)[0], float(misfit.datums(unlevelled)[0])
    freedom = int((seen.detected | (misfit.differences(simulated) != 0)).sum()) - spent
    repetition = misfit.repetition(simulated)
    scatter = (misfit.rmse(simulated) or 0.0) ** 2 * (freedom + spent) / freedom
    uncertainty = ParameterUncertainty.of(
        fit.jacobian(best, central=True), math.sqrt(repetition * squares / freedom)
    )
    totals = [each[0] for each in ends]
    return Calibration(
        unknowns,
        best,
        fit.model(best),
        misfit,
        simulated,
        first,
        uncertainty,
        freedom,
        totals,
        converged,
        datum,
        PathHeterogeneity.of(scenario.model, misfit, scatter, sill, reach),
    )


def _check(misfit: Misfit, unknowns: int, spent: int) -> None:
    seen = misfit.seen
    if not unknowns:
        raise InputError(tr("Nothing is ticked. Choose at least one quantity to fit."), "CALIBRATE")
    if not (seen.detected & ~seen.is_head & (seen.values > 0)).any():
        message = tr("No concentration above 0 was detected, so there is no plume to fit.")
        raise InputError(message, "FIELD")
    if (count := int(seen.detected.sum())) <= spent:
        message = tr(
            "{count} detection(s) and heads cannot fit {unknowns} quantities; it takes at least "
            "{least}. Fit fewer, or add measurements.",
            count=count,
            unknowns=unknowns,
            least=spent + 1,
        )
        raise InputError(message, "CALIBRATE")
