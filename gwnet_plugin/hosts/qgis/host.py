"""What QGIS supplies to one run of a job."""

from __future__ import annotations

from functools import partial
from weakref import proxy

from qgis.core import Qgis, QgsProcessingFeedback

from .... import __version__
from ...core.progress import Cancelled
from ...job.parameters import Parameter
from . import areas, crs, features, packages, rasters
from .call import Call
from .expression import RowExpression
from .netcdf4 import NetCdf4
from .workbooks import read_workbook


class QgisHost:
    name_of = staticmethod(Parameter.full_name)

    def __init__(self, call: Call, feedback: QgsProcessingFeedback) -> None:
        self._feedback, self._shown, context = feedback, 0.0, call.context.transformContext()
        self.command = f"gwnet:{call.algorithm.name()}"
        self.software = f"gwnet {__version__}, QGIS {Qgis.QGIS_VERSION.split('-')[0]}"
        self.require, self.expression = packages.require, RowExpression
        progress = proxy(self)  # A cycle would keep the context's layers, and their files, open.
        self.features = partial(features.read, call, progress)
        self.table_file = partial(features.table_file, call)
        self.raster = partial(rasters.open_raster, call)
        self.workbook, self.netcdf4 = read_workbook, NetCdf4
        self.crs, self.measure = crs.find, partial(crs.measure, context)
        self.transform = partial(crs.transform, context, progress)
        self.union = partial(areas.union, progress)

    def advance(self, fraction: float) -> None:
        if fraction >= self._shown + 0.005:
            self._shown = fraction
            self._feedback.setProgress(100 * fraction)
        if self._feedback.isCanceled():
            raise Cancelled

    def say(self, message: str) -> None:
        self._feedback.pushInfo(message)

    def warn(self, message: str) -> None:
        self._feedback.pushWarning(message)
