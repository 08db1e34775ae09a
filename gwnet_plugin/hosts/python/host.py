"""What a job is supplied with outside QGIS, by pyogrio, rasterio, pyproj and shapely."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import closing
from typing import Any

from .... import __version__
from ...core.errors import InputError
from ...job.algorithm import Algorithm
from ...job.job import Job, about
from ...job.parameters import Parameter
from . import areas, crs, reading
from .description import is_held
from .expression import RowFilter
from .netcdf4 import NetCdf4
from .optional import needed
from .outputs import ResultOutputs
from .progress import ProgressBar
from .result import Result
from .workbooks import read_workbook


class PythonHost:
    """One run. A function and a command differ in how they name a parameter, and in their log."""

    software = f"gwnet {__version__}"

    features = staticmethod(reading.features)
    table_file = staticmethod(reading.table_file)
    raster = staticmethod(reading.raster)
    workbook = staticmethod(read_workbook)
    netcdf4 = staticmethod(NetCdf4)
    transform = staticmethod(crs.transform)
    measure = staticmethod(crs.measure)
    crs = staticmethod(crs.find)
    union = staticmethod(areas.union)
    require = staticmethod(needed)
    expression = staticmethod(RowFilter)

    def __init__(
        self, command: str, naming: Callable[[Parameter], str], log: Callable[[str, str], None]
    ) -> None:
        """`log` takes a level, which is "info" or "warning", and a message."""
        self.command, self.name_of, self._log = command, naming, log
        self._bar = ProgressBar(command)

    def advance(self, fraction: float) -> None:
        self._bar.advance(fraction)

    def say(self, message: str) -> None:
        self._bar.clear()
        self._log("info", message)

    def warn(self, message: str) -> None:
        self._bar.clear()
        self._log("warning", message)

    def run(
        self, algorithm: Algorithm, values: Mapping[str, Any], keep: bool
    ) -> tuple[Result, dict[str, str]]:
        """Return the result, and where each output was written. A refusal names its parameter.

        With `keep`, the result holds every layer, and so no layer needs a destination.
        """
        try:
            job, destinations = Job(algorithm, values, self), {}
            for each in (at for at in algorithm.parameters.values() if at.is_output):
                destinations[each.name] = values.get(each.name)
                if each.required and not destinations[each.name] and not (keep and is_held(each)):
                    raise InputError("This is required. Give the path of a file.", each.name)
            with closing(self._bar), closing(ResultOutputs(job, destinations, keep)) as outputs:
                return outputs.finish(algorithm.run(job, outputs)), outputs.written
        except InputError as error:
            message = about(self, algorithm, error.parameter, str(error))
            raise InputError(message, error.parameter or None) from None
