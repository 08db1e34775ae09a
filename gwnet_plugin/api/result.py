"""What every function returns."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..core.errors import InputError
from ..core.text import tr
from ..files.geojson import Layer
from ..files.geotiff import Raster
from ..files.replacing import replacing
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
            names = ", ".join(named)
            raise KeyError(
                tr("There is no “{name}”. Choose from: {names}.", name=name, names=names)
            )
        return named[name]

    def __repr__(self) -> str:
        return f"<Result: layers {', '.join(self.layers)}; numbers {', '.join(self.numbers)}>"

    def report(self) -> str:
        """Return the report as one HTML page. Without matplotlib it has no figures."""
        return self._page()

    def write(self, **destinations: File) -> None:
        """Write layers by name, and `report`. Nothing is replaced until all are written."""
        paths = {name: Path(path) for name, path in destinations.items()}
        self._check(paths)
        with replacing(*paths.values()) as scratch:
            for name, path in zip(paths, scratch):
                if name == "report":
                    path.write_text(self.report(), encoding="utf-8")
                else:
                    self.layers[name].write(path)

    def _check(self, paths: dict[str, Path]) -> None:
        offered, places = [*self.layers, "report"], [path.resolve() for path in paths.values()]
        for name, path in zip(paths, places):
            if name not in offered:
                names = ", ".join(offered)
                problem = tr("There is no “{name}”. Choose from: {names}.", name=name, names=names)
            elif path in self._inputs:
                problem = tr("{path} is an input. Choose another file.", path=path)
            elif places.count(path) > 1:
                problem = tr("{path} is named for two outputs. Give each its own.", path=path)
            else:
                continue
            raise InputError(problem, name.upper())
