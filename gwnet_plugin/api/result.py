"""What every function returns."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..core.errors import InputError
from ..core.text import tr
from ..files.replacing import check_destination, not_written, replacing, same_file
from ..hosts.python.layer import Layer
from ..hosts.python.raster import Raster
from .arguments import File


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """Layers and numbers under the names of the algorithm's outputs, in lower case.

    `finding` says in words what was found. `result[name]` gives a layer or a number.
    """

    layers: dict[str, Layer | Raster]
    numbers: dict[str, float | None]
    finding: str
    warnings: list[str]
    _page: Callable[[], str]
    _inputs: Collection[Path] = field(default=())

    def __getitem__(self, name: str) -> Any:
        named = {**self.layers, **self.numbers}
        if name not in named:
            raise KeyError(_no_such(name, named))
        return named[name]

    def __repr__(self) -> str:
        return f"<Result: layers {', '.join(self.layers)}; numbers {', '.join(self.numbers)}>"

    def report(self) -> str:
        """Return the report as one HTML page. Without matplotlib it has no figures."""
        return self._page()

    def write(self, **destinations: File) -> None:
        """Write layers by name, and `report`. Nothing is replaced until all are written."""
        paths = {name: Path(path) for name, path in destinations.items()}
        offered = [*self.layers, "report"]
        taken: list[Path] = []
        for name, path in paths.items():
            if name not in offered:
                raise InputError(_no_such(name, offered), name.upper())
            check_output(path, name.upper(), self._inputs, taken)
            taken.append(path)
        with replacing(*paths.values()) as scratch:
            for name, path in zip(paths, scratch):
                try:
                    if name == "report":
                        path.write_text(self.report(), encoding="utf-8")
                    else:
                        self.layers[name]._store(path)
                except OSError as error:
                    raise not_written(error, name.upper(), paths[name]) from None


def check_output(
    path: Path, parameter: str, inputs: Collection[Path], taken: Collection[Path] = ()
) -> None:
    """Refuse a destination that cannot be written, or that is one of the `inputs`."""
    if any(same_file(path, each) for each in inputs):
        raise InputError(tr("{path} is an input. Choose another file.", path=path), parameter)
    check_destination(path, parameter, taken)


def _no_such(name: str, names: Collection[str]) -> str:
    return tr("There is no “{name}”. Choose from: {names}.", name=name, names=", ".join(names))
