"""One call of a function: its arguments, its log and its result."""

from __future__ import annotations

import logging
import os
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ... import __version__
from ..core.inputs.given import Option
from ..core.provenance import Provenance
from ..core.text import tr
from ..hosts.python.layer import Layer
from ..hosts.python.raster import Raster
from .arguments import option
from .result import Result

_LOG = logging.getLogger("gwnet")
SOFTWARE = f"gwnet {__version__}"


class Run:
    """Gives the readers of the site the arguments by name, and is the core's `Given`."""

    def __init__(self, function: str, arguments: Mapping[str, Any]) -> None:
        self._function, self._arguments = function, dict(arguments)
        self._finding: list[str] = []
        self.warnings: list[str] = []

    def __getitem__(self, name: str) -> Any:
        """Return an argument by its name or its parameter's id. One that is not taken is None."""
        return self._arguments.get(name.lower())

    number = optional_number = integer = __getitem__

    def given(self, name: str) -> bool:
        return self[name] is not None

    def option(self, kind: type[Option], name: str) -> Option:
        """A choice that this function does not offer is the first."""
        return option(kind, self[name], name) if self.given(name) else next(iter(kind))

    def advance(self, fraction: float) -> None:
        """A script is stopped with Ctrl-C."""

    def say(self, message: str) -> None:
        _LOG.info("%s", message)

    def warn(self, message: str, parameter: str | None = None) -> None:
        """Log a warning about an argument, and keep it for the result."""
        name = (parameter or "").lower()
        if (
            text := f"{name}: {message}" if name in self._arguments else message
        ) not in self.warnings:
            self.warnings.append(text)
            _LOG.warning("%s", text)

    def tell(self, finding: Iterable[str], cautions: Iterable[str] = ()) -> None:
        """Keep the sentences of a finding, and warn of each caution."""
        self._finding += finding
        for sentence in cautions:
            self.warn(sentence)

    @property
    def input_files(self) -> set[Path]:
        """The files that were read, which no output may replace."""
        return {
            Path(value).resolve()
            for name, value in self._arguments.items()
            if isinstance(value, (str, os.PathLike))
            and name not in ("output", "updated")
            and os.path.isfile(value)
        }

    def provenance(self) -> Provenance:
        inputs = [
            (name.replace("_", " ").capitalize(), name, _as_text(value))
            for name, value in self._arguments.items()
        ]
        return Provenance(f"gwnet.{self._function}", SOFTWARE, inputs, self.warnings)

    def result(
        self,
        layers: Mapping[str, Layer | Raster],
        numbers: Mapping[str, Any],
        page: Callable[[Provenance], str],
    ) -> Result:
        plain = {name.lower(): np.asarray(value).item() for name, value in numbers.items()}
        finding, provenance = " ".join(self._finding), self.provenance()
        return Result(
            dict(layers), plain, finding, self.warnings, lambda: page(provenance), self.input_files
        )


def _as_text(value: Any) -> str:
    """A report names files, and not the folders that they are in."""
    if value is None:
        return tr("not set")
    is_file = isinstance(value, os.PathLike) or (isinstance(value, str) and os.path.isabs(value))  # noqa: PTH117
    return Path(value).name if is_file else str(value)
