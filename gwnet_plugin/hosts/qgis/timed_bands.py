"""A raster whose bands are times, in the temporal controller. This runs on the main thread.

From QGIS 3.38 a band has a time of its own. Before that, the plugin turns to the band itself.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from datetime import date
from typing import Any

from qgis import core
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from . import compat

_STARTS = "gwnet/band_starts"


def show_bands_in_time(layer: Any, dates: Sequence[date]) -> None:
    """Each band shows from its date to the next; the last of the `dates` ends the last band."""
    moments = [
        QDateTime(QDate(day.year, day.month, day.day), QTime(0, 0), Qt.TimeSpec.UTC)
        for day in dates
    ]
    timing = layer.temporalProperties()
    if hasattr(timing, "setFixedRangePerBand"):
        spans = (core.QgsDateTimeRange(*ends, True, False) for ends in zip(moments, moments[1:]))
        timing.setMode(core.Qgis.RasterTemporalMode.FixedRangePerBand)
        timing.setFixedRangePerBand(dict(enumerate(spans, start=1)))
    else:
        timing.setMode(compat.RASTER_IN_ONE_PERIOD)
        timing.setFixedTemporalRange(core.QgsDateTimeRange(moments[0], moments[-1]))
        layer.setCustomProperty(_STARTS, " ".join(map(str, dates[:-1])))
    timing.setIsActive(True)


def turn_to_time(canvas: Any) -> None:
    """Show the last band that began before the end of the canvas's time; with none, the last."""
    end = canvas.temporalRange().end()
    for layer in canvas.layers():
        starts = str(layer.customProperty(_STARTS, "")).split()
        if starts and isinstance(
            renderer := layer.renderer(), core.QgsSingleBandPseudoColorRenderer
        ):
            day = end.addMSecs(-1).toString("yyyy-MM-dd") if end.isValid() else starts[-1]
            if (band := max(bisect_right(starts, day), 1)) != renderer.usesBands()[0]:
                getattr(renderer, "setInputBand", renderer.setBand)(band)
                layer.triggerRepaint()
