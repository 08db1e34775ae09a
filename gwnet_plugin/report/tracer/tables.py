"""The tables of a tracer test."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from typing import Any

import numpy as np

from ...core.setting import Setting
from ...core.table import Column, Filled, Table, yes_or_no
from ...core.text import listed, percent, ranked_names, rounded, tr
from ...core.tracer.criteria import Criterion
from ...core.tracer.design import BudgetDesign, TracerDesign, sampled
from ...core.tracer.experiment import AquiferParameter
from ...core.tracer.knapsack import Choice
from .. import columns


@dataclass(frozen=True, eq=False)
class TracerTestPlan:
    """A design with its names. Concentrations are those under the first guess."""

    design: TracerDesign
    setting: Setting
    features: np.ndarray | None = None
    prefix: str = "NW-"
    start: date | None = None

    @cached_property
    def information(self) -> np.ndarray:
        """Eq. 11, by site and time."""
        return self.design.information(self.design.survey.information)

    @cached_property
    def choice(self) -> Choice:
        return self._ranked(self.design.best.choice)

    @property
    def names(self) -> list[str]:
        return ranked_names(self.prefix, len(self.choice))

    @property
    def points(self) -> np.ndarray:
        return self.design.survey.points[[site for site, _ in self.choice]]

    @property
    def times(self) -> np.ndarray:
        return self.design.survey.experiment.operation.times

    @cached_property
    def samples(self) -> np.ndarray:
        """A row for each sample, in order of time: the numbers of its well, site and time."""
        rows = [
            (well, site, time)
            for time in range(len(self.times))
            for well, (site, start) in enumerate(self.choice)
            if time >= start
        ]
        return np.array(rows, dtype=int).reshape(-1, 3)

    def distances(self, points: np.ndarray) -> np.ndarray:
        injection = self.design.survey.experiment.injection
        return np.linalg.norm(points[:, None] - injection, axis=2).min(axis=1)

    def wells(self) -> Table:
        survey, count = self.design.survey, len(self.times)
        sites, starts = np.array(self.choice).T
        features = (
            [None] * len(sites) if self.features is None else self.features[survey.reached[sites]]
        )
        return Table.of(
            *columns.ranked_wells(self.names, self.points, self.setting, survey.experiment.grid),
            (
                Column("distance", tr("From the injection"), float, rounded),
                self.distances(self.points),
            ),
            (Column("start", tr("First day"), float), self.times[starts]),
            (Column("samples", tr("Samples"), int), count - starts),
            columns.cost(survey.costs[sites, starts]),
            (
                Column("info", tr("Information"), float, rounded),
                [sampled(self.information, (each,)).sum() for each in self.choice],
            ),
            (
                Column("peak", tr("Highest expected"), float, rounded),
                [sampled(survey.concentrations[0], (each,)).max() for each in self.choice],
            ),
            columns.candidate(features, self.features is not None),
        )

    def calendar(self) -> Table:
        survey, (wells, sites, times) = self.design.survey, self.samples.T
        expected = np.array([each[sites, times] for each in survey.concentrations])
        several, names = len(expected) > 1, self.names
        return Table.of(
            *self._when(times),
            columns.name([names[each] for each in wells]),
            (Column("expected", tr("Expected concentration"), float, rounded), expected[0]),
            (
                Column("lowest", tr("Lowest of the sets"), float, rounded, several),
                expected.min(axis=0),
            ),
            (
                Column("highest", tr("Highest of the sets"), float, rounded, several),
                expected.max(axis=0),
            ),
            (Column("info", tr("Information"), float, rounded), self.information[sites, times]),
            columns.cost(survey.candidates.sample_costs[survey.reached[sites]]),
        )

    def rounds(self) -> Table:
        """The calendar with a row for each time, as a field crew needs it."""
        used, names = np.unique(self.samples[:, 2]), self.names
        wells = [self.samples[self.samples[:, 2] == each, 0] for each in used]
        return Table.of(
            *self._when(used),
            (Column("", tr("Samples"), int), list(map(len, wells))),
            (
                Column("", tr("Wells"), str),
                [listed([names[at] for at in own], 12) for own in wells],
            ),
        )

    def budgets(self, steps: Sequence[BudgetDesign]) -> Table:
        """The form of the paper's Tables 2 to 4."""
        searched = self.design.options.criterion is not Criterion.TRACE
        return Table.of(
            (Column("budget", tr("Budget"), float), [each.budget for each in steps]),
            columns.cost([each.cost for each in steps]),
            (
                Column("info", tr("Information"), float, rounded),
                [each.information for each in steps],
            ),
            (
                Column("objective", tr("Criterion"), float, reported=searched),
                [each.score for each in steps],
            ),
            (
                Column("proven", tr("Proven best"), int, yes_or_no, searched),
                [each.proven for each in steps],
            ),
            (Column("wells", tr("Wells"), int), [len(each.choice) for each in steps]),
            (
                Column("design", tr("Design (location:first day)"), str),
                [self._written(each.choice) for each in steps],
            ),
        )

    def parameters(self) -> Table:
        """A row for each guess and unknown. Errors are percentages of the value."""
        design, unknowns = self.design, self.design.options.unknowns
        rows = [
            (response.guess, precision, place, unknown)
            for response, precision in zip(design.survey.responses, design.precisions)
            for place, unknown in enumerate(unknowns)
        ]
        return Table.of(
            (
                Column("set", tr("Set"), str, reported=len(design.precisions) > 1),
                [guess.name or "1" for guess, *_ in rows],
            ),
            (Column("parameter", tr("Parameter"), str, _labelled), [row[3].name for row in rows]),
            (
                Column("value", tr("Guess"), float, rounded),
                [guess[name] for guess, *_, name in rows],
            ),
            (
                Column("se", tr("Standard error"), float, rounded),
                [
                    guess[name] * own.alone.errors[at] if guess[name] else math.inf
                    for guess, own, at, name in rows
                ],
            ),
            (
                Column("se_pct", tr("Of the value"), float, share),
                [100 * own.alone.errors[at] for _, own, at, _ in rows],
            ),
            (
                Column("post_pct", tr("With the prior"), float, share),
                [100 * own.errors[at] for _, own, at, _ in rows],
            ),
            *(
                (
                    Column(
                        f"r_{_SHORT[other]}",
                        tr("Correlation with {symbol}", symbol=other.symbol),
                        float,
                        reported=False,
                    ),
                    [own.correlations[at, column] for _, own, at, _ in rows],
                )
                for column, other in enumerate(unknowns)
            ),
        )

    def correlations(self) -> Table:
        symbols = [each.symbol for each in self.design.options.unknowns]
        matrix = np.round(self.design.precisions[0].correlations, 2) + 0.0
        return columns.correlations("", symbols, matrix.T)

    def sets(self) -> Table:
        design = self.design
        guesses = [each.guess for each in design.survey.responses]
        return Table.of(
            (Column("", tr("Set"), str), [each.name for each in guesses]),
            *(
                (Column("", name.symbol, float, rounded), [each[name] for each in guesses])
                for name in AquiferParameter
            ),
            (
                Column("", tr("Information"), float, rounded),
                [sampled(each, self.choice).sum() for each in design.survey.information],
            ),
            (
                Column("", tr("Of a design for this set alone"), float, percent),
                [100 * each for each in design.shares],
            ),
        )

    def numbers(self) -> dict[str, Any]:
        best = self.design.best
        errors = np.max([each.errors for each in self.design.precisions], axis=0)
        return {
            "WELL_COUNT": len(best.choice),
            "SAMPLE_COUNT": len(self.samples),
            "TOTAL_COST": best.cost,
            "TOTAL_INFORMATION": best.information,
            "OBJECTIVE": best.score,
            "UPPER_BOUND": self.design.bound,
            "PROVEN": int(best.proven),
            **{f"SE_{each.name}": None for each in AquiferParameter},
            **{
                f"SE_{each.name}": 100 * error
                for each, error in zip(self.design.options.unknowns, errors)
            },
        }

    def _when(self, places: np.ndarray) -> list[Filled]:
        times, start = self.times[places], self.start
        dates = [start and start + timedelta(days=float(each) + 1e-9) for each in times]
        return [columns.day(times), columns.dated(dates, start)]

    def _ranked(self, choice: Choice) -> Choice:
        return tuple(sorted(choice, key=lambda each: -sampled(self.information, (each,)).sum()))

    def _written(self, choice: Choice) -> str:
        """Name a site by its feature, or else by its offset from the injection."""
        survey, parts = self.design.survey, []
        digits = max(1 - math.floor(math.log10(survey.experiment.spacing)), 0)
        for site, start in self._ranked(choice)[:_MOST_WRITTEN]:
            candidate = survey.reached[site]
            east, north = survey.candidates.points[candidate] - survey.experiment.injection[0]
            place = (
                f"({east:+.{digits}f} {north:+.{digits}f})"
                if self.features is None
                else self.features[candidate]
            )
            parts.append(f"{place}:{self.times[start]:.6g}")
        return ", ".join(parts + ["…"] * (len(choice) > _MOST_WRITTEN))


_MOST_WRITTEN = 40
_SHORT = dict(zip(AquiferParameter, ("t", "s", "porosity", "alpha_l", "alpha_t", "r")))


def _labelled(key: str) -> str:
    return f"{AquiferParameter[key].label} ({AquiferParameter[key].symbol})"


def share(value: float) -> str:
    return f"{rounded(value, 2)}%"
