"""What a calibration can fit. The dialog lists these, so this module needs no SciPy."""

from __future__ import annotations

from enum import Enum

from ..text import tr


class Quantity(Enum):
    CONDUCTIVITY = "conductivity"
    FLOW_AZIMUTH = "flow_azimuth"
    ALPHA_L = "alpha_l"
    ALPHA_T = "alpha_t"
    SOURCE = "source"
    HALF_LIFE = "half_life"
    GRADIENT = "gradient"

    @property
    def label(self) -> str:
        return (
            tr("Conductivity"),
            tr("Flow direction"),
            tr("Longitudinal dispersivity"),
            tr("Transverse dispersivity"),
            tr("Source strength"),
            tr("Half-life of decay"),
            tr("Gradient"),
        )[list(Quantity).index(self)]
