"""Replace several files all together or not at all."""

from __future__ import annotations

import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from .scratch import SIDECARS, ScratchFolder

SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".qpj", ".qix", ".sbn", ".sbx", ".cpg")


class Staging:
    """Files are written to a hidden folder beside their destination, then moved together."""

    def __init__(self) -> None:
        self._folders: dict[Path, ScratchFolder] = {}
        self._adopted: dict[Path, Path] = {}

    def path_for(self, destination: Path) -> Path:
        """Return where to write `destination`; any files written beside it move with it."""
        if destination not in self._folders:
            self._folders[destination] = ScratchFolder(destination.parent)
        return self._folders[destination].new / destination.name

    def adopt(self, written: Path, destination: Path) -> None:
        """Move a file that is already written along with the rest. `close` leaves it alone."""
        self.path_for(destination)
        self._adopted[destination] = written

    def affected(self, destination: Path) -> list[Path]:
        """List the files that `commit` will replace or remove for one destination."""
        if destination not in self._folders:
            return []
        return sorted({*self._arrivals(destination).values(), *companions(destination)})

    def commit(self, then: Callable[[], None] = lambda: None) -> None:
        """Move everything into place and call `then`. If either fails, put back what was there."""
        moves = []
        for destination, folder in self._folders.items():
            arrivals = self._arrivals(destination)
            for path in filter(Path.is_file, arrivals):
                # A network drive may tell only at this point that it is full.
                with path.open("r+b") as file:
                    os.fsync(file.fileno())
            outdated = filter(Path.is_file, self.affected(destination))
            moves += [*((path, folder.aside(path)) for path in outdated), *arrivals.items()]
        done = []
        try:
            for source, target in moves:
                source.replace(target)
                done.append((source, target))
            then()
        except BaseException:
            for source, target in reversed(done):
                with suppress(OSError):
                    target.replace(source)
            raise

    def close(self) -> None:
        while self._folders:
            self._folders.popitem()[1].remove()

    def _arrivals(self, destination: Path) -> dict[Path, Path]:
        if destination in self._adopted:
            return {self._adopted[destination]: destination}
        written = sorted(self._folders[destination].new.iterdir())
        return {path: destination.with_name(path.name) for path in written}


def companions(path: Path) -> list[Path]:
    """List the files that describe the old content of `path`, and would misdescribe the new."""
    parts = SHAPEFILE_PARTS if path.suffix.lower() == ".shp" else ()
    return [*(path.with_name(path.name + end) for end in SIDECARS), *map(path.with_suffix, parts)]
