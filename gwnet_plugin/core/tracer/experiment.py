"""A tracer test as it is run, and the guesses of the aquifer that it is designed on."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import Enum
from typing import Any

import numpy as np

from ..errors import InputError, check_not_negative, check_positive
from ..grid import Grid
from ..text import tr

USUAL_PRIOR_SD = 1.0


class AquiferParameter(Enum):
    """The paper's θ, in its order. The values are the fields of `ParameterSet`."""

    TRANSMISSIVITY = "transmissivity"
    STORAGE = "storage"
    POROSITY = "porosity"
    ALPHA_L = "alpha_l"
    ALPHA_T = "alpha_t"
    RETARDATION = "retardation"

    @property
    def label(self) -> str:
        return {
            "transmissivity": tr("transmissivity"),
            "storage": tr("storage coefficient"),
            "porosity": tr("porosity"),
            "alpha_l": tr("longitudinal dispersivity"),
            "alpha_t": tr("transverse dispersivity"),
            "retardation": tr("retardation"),
        }[self.value]

    @property
    def symbol(self) -> str:
        return ("T", "S", "e", "αL", "αT", "R")[list(AquiferParameter).index(self)]


@dataclass(frozen=True)
class ParameterSet:
    """One set of parameters. The defaults are the first set of the paper's Table 1."""

    transmissivity: float = 30.0
    storage: float = 0.1
    porosity: float = 0.5
    alpha_l: float = 0.1
    alpha_t: float = 0.1
    retardation: float = 1.0
    name: str = ""

    def __post_init__(self) -> None:
        for each in AquiferParameter:
            check = check_not_negative if each is AquiferParameter.STORAGE else check_positive
            check(self[each], each.name)
        if self.porosity > 1:
            message = tr(
                "{value} cannot be used. Give a fraction above 0 and up to 1, such as 0.3.",
                value=float(self.porosity),
            )
            raise InputError(message, "POROSITY")

    def __getitem__(self, unknown: AquiferParameter) -> float:
        return float(getattr(self, unknown.value))

    def changed(self, values: Mapping[AquiferParameter, float]) -> ParameterSet:
        fields: dict[str, Any] = {each.value: value for each, value in values.items()}
        return replace(self, **fields)


@dataclass(frozen=True)
class OperatingConditions:
    """How the test is run. The defaults are the paper's, in metres, grams and days.

    Water is injected until `pump_time`. If that is None, it is injected throughout, except in a
    natural-gradient test, where it stops with the tracer.
    """

    thickness: float = 10.0
    pump_rate: float = 14.0
    tracer_mass: float = 700.0
    injection_time: float = 0.5
    duration: float = 10.0
    time_count: int = 10
    pump_time: float | None = None
    flow_azimuth: float = 90.0
    gradient: float = 0.0

    def __post_init__(self) -> None:
        for limit, name in ((self.duration, "DURATION"), (self.pump_time, "PUMP_TIME")):
            if limit is not None and limit < self.injection_time:
                message = tr(
                    "{value} days is less than the {needed} that it takes to inject the tracer. "
                    "Lengthen it, or shorten INJECTION_TIME.",
                    value=float(limit),
                    needed=float(self.injection_time),
                )
                raise InputError(message, name)

    @property
    def times(self) -> np.ndarray:
        return np.linspace(0.0, self.duration, self.time_count + 1)[1:]

    def pumping_ends(self, extracted: bool) -> float:
        if self.pump_time is not None:
            return self.pump_time
        return self.injection_time if self.gradient and not extracted else math.inf

    def reach(self, guess: ParameterSet, extracted: bool) -> float:
        """Roughly how far the tracer travels: the radius of the injected water, plus the drift."""
        pores = self.thickness * guess.porosity * guess.retardation
        volume = self.pump_rate * min(self.pumping_ends(extracted), self.duration)
        drift = guess.transmissivity * self.gradient * self.duration / pores
        return math.sqrt(volume / math.pi / pores) + drift


@dataclass(frozen=True, eq=False)
class Experiment:
    """Wells are rows of points, and those of one kind share the pumping rate equally."""

    grid: Grid
    active: np.ndarray
    injection: np.ndarray
    extraction: np.ndarray
    operation: OperatingConditions

    def __post_init__(self) -> None:
        if not len(self.injection):
            raise InputError(tr("The layer has no point. Draw the injection well."), "INJECTION")
        for wells, name in ((self.injection, "INJECTION"), (self.extraction, "EXTRACTION")):
            if not self.grid.surrounding(wells, self.active)[1].any(axis=1).all():
                message = tr(
                    "A well lies outside the domain, or in a corner of it that no cell covers. "
                    "Move it, widen the domain, or check the layer's CRS."
                )
                raise InputError(message, name)
        if np.isin(self.grid.cells_at(self.extraction), self.grid.cells_at(self.injection)).any():
            message = tr(
                "An injection and an extraction well lie in one cell of {size}. Move them apart, "
                "or use a smaller CELL_SIZE.",
                size=self.spacing,
            )
            raise InputError(message, "EXTRACTION")

    @property
    def spacing(self) -> float:
        return float(self.grid.sides[0])

    @property
    def extracted(self) -> bool:
        return len(self.extraction) > 0


@dataclass(frozen=True)
class ErrorModel:
    """A sample's error is √(`error_sd`² + (`relative_error`% of its value)²)."""

    error_sd: float = 1.0
    relative_error: float = 0.0
    detection_limit: float = 0.0

    def errors(self, concentrations: np.ndarray) -> np.ndarray:
        return np.hypot(self.error_sd, self.relative_error / 100 * concentrations)

    def precision(self, concentrations: np.ndarray, trace: float = 0.0) -> np.ndarray:
        """Return 1/σ, or 0 below the detection limit or a mere `trace`, which tell nothing."""
        return (concentrations >= max(self.detection_limit, trace)) / self.errors(concentrations)
