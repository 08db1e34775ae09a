"""What a kriged map returns to, far from every well."""

from __future__ import annotations

from enum import Enum

from ..text import tr


class FarField(Enum):
    AUTOMATIC = "automatic"
    CLEAN = "clean"
    MEAN = "mean"

    @property
    def label(self) -> str:
        labels = (tr("As the wells suggest"), tr("Clean water"), tr("The wells' mean"))
        return labels[list(FarField).index(self)]
