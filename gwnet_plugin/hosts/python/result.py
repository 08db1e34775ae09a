"""What every function returns."""

from __future__ import annotations

import atexit
import re
import shutil
import tempfile
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from html import escape
from pathlib import Path
from typing import Any, NamedTuple

from ...core.errors import InputError
from ...files.destinations import Writer
from .addresses import Address
from .destinations import Format, write_all
from .layer import Layer
from .raster import Raster
from .sources import File


class Text(NamedTuple):
    """A text file that is composed when it is first wanted."""

    ending: str
    compose: Callable[[], str]

    def store(self, path: Path, table: str = "") -> Path:
        path.write_text(self.compose(), encoding="utf-8")
        return path


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """Layers, numbers and files under the names of the algorithm's outputs, in lower case.

    `finding` says in words what was found. `result[name]` gives a layer, a number, or the path of
    an output that is a file, any of which can go to the next function.
    """

    layers: dict[str, Layer | Raster]
    numbers: dict[str, float | None]
    finding: str
    warnings: list[str]
    _page: Callable[[], str] | None = None
    _inputs: Sequence[tuple[str, Address]] = ()
    files: dict[str, Path] = field(default_factory=dict)
    _texts: Mapping[str, Text] = field(default_factory=dict)

    def __getitem__(self, name: str) -> Any:
        named, key = {**self.files, **self.layers, **self.numbers}, str(name).lower()
        if key not in named and key in self._texts:
            text, folder = self._texts[key], Path(tempfile.mkdtemp(dir=_temporary_folder()))
            named[key] = self.files[key] = text.store(folder / f"{key}{text.ending}")
        if key not in named:
            raise KeyError(_no_such(name, list(self)))
        return named[key]

    def __iter__(self) -> Iterator[str]:
        return iter({**self.files, **self.layers, **self.numbers, **self._texts})

    def __contains__(self, name: str) -> bool:
        return name.lower() in iter(self)

    def __getstate__(self) -> dict[str, Any]:
        """The report and the texts are composed first, since their makers cannot be pickled."""
        texts = {key: Text(end, partial(str, text())) for key, (end, text) in self._texts.items()}
        return {**vars(self), "_page": self._page and partial(str, self._page()), "_texts": texts}

    def __repr__(self) -> str:
        kinds: dict[str, Collection[str]] = {
            "layers": self.layers,
            "numbers": self.numbers,
            "files": {**self._texts, **self.files},
        }
        listed = (f"{kind} {', '.join(names)}" for kind, names in kinds.items() if names)
        return f"<Result: {'; '.join(listed)}>"

    def _repr_html_(self) -> str:
        """Show the finding, the warnings and the first figure of the report, which is its map."""
        figure = re.search("<figure>.*?</figure>", self._page() if self._page else "", re.DOTALL)
        bar = "border-left: 4px solid #d98e04; padding-left: 0.6em"
        parts = [
            f"<p>{escape(self.finding)}</p>",
            *(f'<p style="{bar}">{escape(each)}</p>' for each in self.warnings),
            figure[0].replace("<img ", '<img style="max-width: 100%" ', 1) if figure else "",
            f"<p><small><code>{escape(repr(self))}</code></small></p>",
        ]
        return f'<div style="max-width: 54em">{"".join(parts)}</div>'

    def report(self) -> str:
        """Return the report as one HTML page. Without matplotlib it has no figures."""
        if self._page is None:
            raise InputError("This function makes no report. Its finding says what it did.")
        return self._page()

    def write(self, **destinations: File) -> None:
        """Write outputs by name, `report` too. Nothing is replaced until all are written."""
        texts = {**self._texts, **({"report": Text(".html", self._page)} if self._page else {})}
        offered: dict[str, tuple[Format, Writer]] = {
            **{name: (Format(at.suffix), partial(_copy, at)) for name, at in self.files.items()},
            **{name: (Format(at.ending), at.store) for name, at in texts.items()},
            **{name: (at._format, at._store) for name, at in self.layers.items()},
        }
        for name in (each for each in destinations if each.lower() not in offered):
            raise InputError(_no_such(name, offered), name.upper())
        chosen = {name.upper(): (at, *offered[name.lower()]) for name, at in destinations.items()}
        write_all(chosen, self._inputs)


def _copy(source: Path, path: Path, table: str) -> Path:
    return shutil.copyfile(source, path)


@cache
def _temporary_folder() -> str:
    folder = tempfile.mkdtemp(prefix="gwnet-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


def _no_such(name: str, names: Collection[str]) -> str:
    return f"There is no “{name}”. Choose from: {', '.join(names)}."
