"""How wells are to be kriged, and the one-row table in which users keep a fitted model."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..errors import InputError
from ..table import Column, Table
from ..text import tr
from .covariance import Covariance, VariogramShape
from .fit import KnownParameters
from .samples import Samples, Trend
from .transforms import TransformScale

FORMAT = 1


@dataclass(frozen=True)
class KrigingSettings:
    """A covariance model, with the treatment of the values that it belongs to.

    Wells at one place count as their mean, or as the `highest`.
    """

    known: KnownParameters
    scale: TransformScale
    trend: Trend
    floor: float | None
    highest: bool = False

    def samples(self, points: np.ndarray, values: np.ndarray, limits: np.ndarray | None) -> Samples:
        return Samples.of(points, values, self.scale, self.trend, self.floor, self.highest, limits)

    def with_choices(self, trend: Trend, floor: float | None) -> KrigingSettings:
        """Let a linear trend or a floor that the user chose override the saved one."""
        trend = trend if trend is Trend.LINEAR else self.trend
        return replace(self, trend=trend, floor=self.floor if floor is None else floor)


def model_table(model: Covariance, samples: Samples, metres: float | None) -> Table:
    """`metres` is the length of the range's unit, where the site has a CRS."""
    transform = samples.transform
    raised = (
        transform.scale is TransformScale.LOGARITHM and samples.measured.min() < transform.floor
    )
    return Table.of(
        (Column("model", tr("Model"), str), [model.shape.value]),
        (Column("sill", tr("Partial sill"), float), [model.sill]),
        (Column("range", tr("Practical range"), float), [model.range]),
        (Column("nugget", tr("Nugget"), float), [model.nugget]),
        (Column("anisotropy", tr("Anisotropy ratio"), float), [model.anisotropy]),
        (Column("azimuth", tr("Azimuth"), float), [model.azimuth]),
        (Column("transform", tr("Transform"), str), [transform.scale.value]),
        (Column("trend", tr("Trend"), str), [samples.trend.value]),
        (
            Column("floor", tr("Floor"), float, reported=raised),
            [transform.floor if raised else None],
        ),
        (Column("unit_m", tr("Metres in a unit of length"), float, reported=False), [metres]),
        (Column("format", tr("Format version"), int, reported=False), [FORMAT]),
    )


def read_model_table(rows: Sequence[Mapping[str, Any]], metres: float | None) -> KrigingSettings:
    """Read the table back, with its range in units of `metres`. Its values may be text."""
    if len(rows) != 1:
        message = tr(
            "The table has {count} rows. Give the one-row output of “Fit a variogram”.",
            count=len(rows),
        )
        raise InputError(message, "VARIOGRAM")
    row = {name.lower(): value for name, value in rows[0].items() if value not in (None, "")}
    try:
        if float(row.get("format", FORMAT)) > FORMAT:
            raise ValueError(tr("a newer gwnet wrote it"))
        stretch = float(row["unit_m"]) / metres if metres and "unit_m" in row else 1.0
        model = Covariance(
            VariogramShape(str(row["model"]).lower()),
            float(row["sill"]),
            float(row["range"]) * stretch,
            float(row.get("nugget", 0)),
            float(row.get("anisotropy", 1)),
            float(row.get("azimuth", 0)),
        )
        scale = TransformScale(str(row["transform"]).lower())
        trend = Trend(str(row.get("trend", "constant")).lower())
        floor = float(row["floor"]) if "floor" in row else None
    except (KeyError, TypeError, ValueError) as error:
        cause = tr("it has no field {name}", name=error) if isinstance(error, KeyError) else error
        message = tr(
            "The table cannot be read: {cause}. Give the output of “Fit a variogram”.", cause=cause
        )
        raise InputError(message, "VARIOGRAM") from None
    return KrigingSettings(KnownParameters(**vars(model)), scale, trend, floor)
