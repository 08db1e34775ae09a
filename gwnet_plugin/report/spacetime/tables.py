"""The tables and numbers of a schedule and of an update. Field names and ids here are public."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cached_property

import numpy as np

from ...core.grid import Grid
from ...core.setting import Setting
from ...core.spacetime.design import SamplingDesign
from ...core.spacetime.samples import PlacedSamples
from ...core.spacetime.update import PlumeUpdate
from ...core.table import Column, Table, yes_or_no
from ...core.text import percent, ranked_names, rounded, tr
from .. import columns


def design_numbers(design: SamplingDesign) -> dict[str, float | None]:
    holdout_errors, wells = design.holdout_errors, design.site_of[design.firsts]
    return {
        "SAMPLE_COUNT": len(design.points),
        "WELL_COUNT": len(wells),
        "NEW_WELL_COUNT": int((~design.sites.existing[wells]).sum()),
        "TOTAL_COST": float(design.costs.sum()),
        "PRIOR_VARIANCE": design.prior,
        "CRITERION_BEFORE": design.past_total,
        "CRITERION_AFTER": design.totals[-1],
        "HOLDOUT_BEFORE": holdout_errors.past.mean() if holdout_errors else None,
        "HOLDOUT_AFTER": holdout_errors.achieved[-1].mean() if holdout_errors else None,
        "REGULAR_PREDICTED": design.regular.totals[-1],
        "REGULAR_HOLDOUT": holdout_errors.regular.mean() if holdout_errors else None,
    }


@dataclass(frozen=True, eq=False)
class SamplingSchedule:
    """A design, and what names and dates its samples. `grid` is in working coordinates.

    `kept` are the user's samples that a thinning keeps, as they were taken.
    """

    design: SamplingDesign
    setting: Setting
    grid: Grid
    prefix: str
    start: date | None
    kept: PlacedSamples | None = None

    @cached_property
    def names(self) -> dict[int, str]:
        """The name of each site that is sampled, in the order of its first sample."""
        sites, wells = self.design.sites, self.design.site_of[self.design.firsts]
        fresh = iter(ranked_names(self.prefix, int((~sites.existing[wells]).sum())))
        return {
            int(site): sites.names[site] if sites.existing[site] else next(fresh) for site in wells
        }

    @property
    def places(self) -> np.ndarray:
        return self.kept.places if self.kept else self.design.sites.points[self.design.site_of]

    def dated(self, times: np.ndarray) -> list[date | None]:
        return [self.start and self.start + timedelta(days=round(float(time))) for time in times]

    def wells(self) -> Table:
        design, sites = self.design, self.design.sites
        wells, removed = np.array(list(self.names), dtype=int), -np.diff(design.totals)
        own = wells[:, None] == design.site_of
        return Table.of(
            *columns.ranked_wells(
                list(self.names.values()), sites.points[wells], self.setting, self.grid
            ),
            (Column("new", tr("New"), int, yes_or_no), ~sites.existing[wells]),
            (Column("samples", tr("Samples"), int), own.sum(axis=1)),
            (
                Column("first_time", tr("First day"), float),
                [design.times[each].min() for each in own],
            ),
            (Column("removed", tr("Variance removed"), float, rounded), own @ removed),
            columns.cost(own @ design.costs, bool(design.costs.any())),
            columns.candidate(None if each < 0 else each for each in sites.features[wells]),
        )

    def schedule(self) -> Table:
        design, holdout_errors = self.design, self.design.holdout_errors
        kept, times = self.kept, self.kept.days if self.kept else design.times
        tested = holdout_errors is not None
        achieved = (
            holdout_errors.achieved[1:].mean(axis=1)
            if holdout_errors
            else [None] * len(design.points)
        )
        return Table.of(
            columns.name(kept.names if kept else [self.names[site] for site in design.site_of]),
            columns.rank(len(design.points)),
            columns.day(times),
            columns.dated(self.dated(times), self.start),
            (Column("removed", tr("Variance removed"), float, rounded), -np.diff(design.totals)),
            (Column("variance", tr("Variance left"), float, rounded), design.totals[1:]),
            (
                Column("share", tr("Of the prior"), float, percent),
                100 * design.totals[1:] / design.prior,
            ),
            (Column("achieved", tr("Error on held-out plumes"), float, rounded, tested), achieved),
            columns.cost(design.costs, bool(design.costs.any())),
            *(
                (replace(column, reported=False), values)
                for column, values in self.setting.coordinate_columns(self.places, self.grid)
            ),
            (
                Column("sample", tr("Past sample's feature id"), int, reported=kept is not None),
                kept.features if kept else [None] * len(times),
            ),
        )


def update_numbers(result: PlumeUpdate) -> dict[str, float]:
    return {
        "SAMPLE_COUNT": len(result.points),
        "UNEXPLAINED": int(result.unexplained.sum()),
        "VARIANCE_LEFT": result.share_left,
        "BAND_COUNT": len(result.state.layout.times),
    }


def residuals(result: PlumeUpdate, names: Sequence[str], days: np.ndarray) -> Table:
    points, estimate = result.points, result.estimate[result.points]
    plain = estimate - result.measured
    return Table.of(
        columns.name(names),
        columns.day(days),
        (Column("observed", tr("Measured, or its limit"), float, rounded), result.measured),
        (Column("detected", tr("Detected"), int, yes_or_no), result.detected),
        (Column("prior", tr("Ensemble"), float, rounded), result.prior[points]),
        (Column("estimate", tr("Estimate"), float, rounded), estimate),
        (
            Column("residual", tr("Estimate less measured"), float, rounded),
            np.where(result.detected, plain, plain.clip(0.0)),
        ),
        (
            Column("z_prior", tr("Above the ensemble, in SD"), float, "{:.3g}".format),
            result.surprise,
        ),
        (
            Column("z_score", tr("Above the other results, in SD"), float, "{:.3g}".format),
            result.conflict,
        ),
        (Column("explained", tr("Explained"), int, yes_or_no), ~result.unexplained),
    )
