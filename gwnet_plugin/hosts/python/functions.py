"""Make a Python function of an algorithm."""

from __future__ import annotations

import logging
import os  # noqa: F401
from collections.abc import Callable, Sequence  # noqa: F401
from datetime import date  # noqa: F401
from typing import Any, Literal  # noqa: F401

from pyproj import CRS  # noqa: F401

from ...job.algorithm import Algorithm
from . import description
from .host import PythonHost
from .result import Result
from .sources import File, RasterSource, TableSource, VectorSource  # noqa: F401
from .vectors import as_typed

# The imports that look unused are for `typing.get_type_hints`, which reads the annotations here.


def function_of(algorithm: Algorithm, package: str) -> Callable[..., Result]:
    """The function is found again, and so pickled, as an attribute of `package`."""
    name, signature = algorithm.function, description.signature(algorithm)
    declared = {description.argument_name(each): each for each in algorithm.parameters.values()}

    def function(*positional: Any, **named: Any) -> Result:
        for keyword in (each for each in named if each not in declared):
            problem = f"{name}() got an unexpected keyword argument {keyword!r}."
            raise TypeError(problem + description.suggestion(keyword, declared))
        try:
            given = signature.bind(*positional, **named).arguments
        except TypeError as error:
            raise TypeError(f"{name}(): {error}") from None
        values = {declared[argument].name: as_typed(value) for argument, value in given.items()}
        host = PythonHost(f"gwnet.{name}", description.argument_name, _log)
        return host.run(algorithm, values, keep=True)[0]

    function.__name__ = function.__qualname__ = name
    function.__module__, function.__doc__ = package, description.docstring(algorithm)
    function.__annotations__ = {key: at.annotation for key, at in signature.parameters.items()}
    function.__annotations__["return"] = signature.return_annotation
    vars(function)["__signature__"] = signature
    return function


def _log(level: str, message: str) -> None:
    getattr(logging.getLogger("gwnet"), level)("%s", message)
