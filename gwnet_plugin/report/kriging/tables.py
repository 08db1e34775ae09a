"""The tables and numbers of variograms and kriging. Field names and ids here are public."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...core.kriging.covariance import Covariance
from ...core.kriging.fitted import FittedKriging
from ...core.kriging.plume import KrigedPlume
from ...core.kriging.variogram import Lags, Variogram
from ...core.table import Column, Filled, Table
from ...core.text import tr
from .. import columns


def model_numbers(model: Covariance) -> dict[str, float]:
    return {
        "SILL_USED": model.sill,
        "RANGE_USED": model.range,
        "NUGGET_USED": model.nugget,
        "ANISOTROPY_USED": model.anisotropy,
        "AZIMUTH_USED": model.azimuth,
    }


def numbers(fitted: FittedKriging) -> dict[str, float | None]:
    validation = fitted.validation
    return {
        **model_numbers(fitted.model),
        "RMSE": validation.rmse if validation else None,
        "ERROR_RATIO": validation.spread if validation else None,
    }


def plume_numbers(fitted: FittedKriging, plume: KrigedPlume) -> dict[str, float | None]:
    return {**numbers(fitted), "MAXIMUM": plume.maximum, "AREA_ABOVE": plume.area_above}


def _lag_columns(*sets: Lags) -> list[Filled]:
    distances = np.concatenate([each.distances for each in sets])
    semivariances = np.concatenate([each.semivariances for each in sets])
    return [
        (Column("distance", tr("Mean distance"), float), distances),
        (Column("pairs", tr("Pairs"), int), np.concatenate([each.pairs for each in sets])),
        (Column("gamma", tr("Semivariance"), float), semivariances),
    ]


def lags(variogram: Variogram, model: Covariance) -> Table:
    fitted = model.mean_semivariance(variogram.overall.distances)
    return Table.of(
        *_lag_columns(variogram.overall), (Column("fitted", tr("Model"), float), fitted)
    )


def directions(variogram: Variogram) -> Table:
    azimuths = [azimuth for azimuth, each in variogram.directions.items() for _ in each.pairs]
    return Table.of(
        (Column("azimuth", tr("Azimuth"), float), azimuths),
        *_lag_columns(*variogram.directions.values()),
    )


def errors(fitted: FittedKriging, names: Sequence[str]) -> Table:
    samples, validation, nothing = fitted.samples, fitted.validation, [None] * len(names)
    return Table.of(
        columns.name(names),
        (Column("measured", tr("Measured"), float), samples.measured),
        (
            Column("estimate", tr("Estimated from the others"), float),
            samples.transform.back(validation.estimates) if validation else nothing,
        ),
        (
            Column("error", tr("Error, transformed"), float, "{:.3g}".format),
            validation.errors if validation else nothing,
        ),
        (
            Column("z_score", tr("Error in standard deviations"), float, "{:.2f}".format),
            validation.standardised if validation else nothing,
        ),
    )
