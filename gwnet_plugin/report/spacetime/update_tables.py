"""The table and numbers of an updated plume. Field names and ids here are public."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...core.spacetime.update import PlumeUpdate
from ...core.table import Column, Table, yes_or_no
from ...core.text import rounded, tr


def numbers(result: PlumeUpdate) -> dict[str, float]:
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
        (Column("name", tr("Well"), str), names),
        (Column("time", tr("Day"), float), days),
        (Column("observed", tr("Measured, or its limit"), float, rounded), result.measured),
        (Column("detected", tr("Detected"), int, yes_or_no), result.detected),
        (
            Column("prior", tr("Ensemble"), float, rounded),
            result.prior[points],
        ),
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
