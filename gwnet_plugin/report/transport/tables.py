"""The tables and numbers of a calibration. Field names and ids here are public."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from ...core.table import Column, Table, yes_or_no
from ...core.text import rounded, tr
from ...core.transport.calibration import Calibration
from ...core.transport.quantities import Quantity
from ...core.transport.scenario import Scenario
from .. import columns


def numbers(result: Calibration, scenario: Scenario) -> dict[str, float | None]:
    values = {each: scenario.value(each) for each in Quantity}
    values.update({each.quantity: value for each, value in zip(result.unknowns, result.values)})
    return {
        **{
            f"{each.name}_USED": value if math.isfinite(value) else None
            for each, value in values.items()
        },
        "RMSE": result.rmse(),
        "HEAD_RMSE": result.rmse(heads=True),
        "CONVERGED": int(result.converged),
    }


def quantities(result: Calibration) -> Table:
    unknowns, (low, high) = result.unknowns, np.transpose(result.intervals)
    return Table.of(
        (
            Column("parameter", tr("Parameter"), str, reported=False),
            [each.quantity.value for each in unknowns],
        ),
        (Column("label", tr("Quantity"), str), [each.quantity.label for each in unknowns]),
        (Column("guess", tr("First guess"), float, rounded), [each.guess for each in unknowns]),
        (Column("value", tr("Fitted"), float, rounded), result.values),
        (
            Column("std_error", tr("Standard error"), float, partial(rounded, digits=2)),
            result.standard_errors,
        ),
        (Column("low95", tr("95% from"), float, rounded), np.where(np.isfinite(high), low, np.nan)),
        (Column("high95", tr("95% to"), float, rounded), high),
        (Column("minimum", tr("Lower bound"), float, rounded), [each.least for each in unknowns]),
        (Column("maximum", tr("Upper bound"), float, rounded), [each.most for each in unknowns]),
        (Column("at_bound", tr("At a bound"), int, yes_or_no), result.at_bound),
    )


def residuals(result: Calibration, names: Sequence[str]) -> Table:
    seen, scores = result.misfit.seen, result.misfit.residuals(result.simulated)
    kinds = {"head": tr("head"), "concentration": tr("concentration")}
    plain = result.simulated - seen.values
    return Table.of(
        columns.name(names),
        (
            Column("kind", tr("Kind"), str, kinds.__getitem__, bool(seen.is_head.any())),
            np.where(seen.is_head, "head", "concentration").tolist(),
        ),
        columns.day(seen.times),
        (
            Column("observed", tr("Measured, or its limit"), float, partial(rounded, digits=5)),
            seen.values,
        ),
        (Column("detected", tr("Detected"), int, yes_or_no), seen.detected),
        (Column("simulated", tr("Simulated"), float, partial(rounded, digits=5)), result.simulated),
        (
            Column("residual", tr("Simulated less measured"), float, rounded),
            np.where(seen.detected, plain, np.maximum(plain, 0.0)),
        ),
        (Column("z_score", tr("In standard deviations"), float, "{:.2f}".format), scores),
        (
            Column("fit", tr("Fit"), str, reported=False),
            np.select([scores > 2, scores < -2], ["high", "low"], "close").tolist(),
        ),
    )
