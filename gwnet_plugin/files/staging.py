"""Replace several files all together or not at all."""

from __future__ import annotations

import shutil
import tempfile
from pathlib import Path

_SIDECARS = (".aux.xml", ".ovr", ".msk", "-wal", "-shm")
_SHAPEFILE_PARTS = (".prj", ".qpj", ".qix", ".sbn", ".sbx", ".cpg")


class Staging:
    """Files are written to a hidden folder beside their destination, then moved together."""

    def __init__(self) -> None:
        self._folders: dict[Path, Path] = {}
        self._adopted: dict[Path, Path] = {}

    def path_for(self, destination: Path) -> Path:
        """Return where to write `destination`; any files written beside it move with it."""
        folder = Path(tempfile.mkdtemp(prefix=".gwnet-", dir=destination.parent))
        self._folders[destination] = folder
        (folder / "new").mkdir()
        return folder / "new" / destination.name

    def adopt(self, written: Path, destination: Path) -> None:
        """Move a file that is already written along with the rest. `discard` leaves it alone."""
        self.path_for(destination)
        self._adopted[destination] = written

    def commit(self) -> None:
        """Move everything into place. If a move fails, put back what was there, and raise."""
        moves = []
        for destination, folder in self._folders.items():
            written = sorted((folder / "new").iterdir())
            targets = [destination.with_name(path.name) for path in written]
            if destination in self._adopted:
                written, targets = [self._adopted[destination]], [destination]
            outdated = {*targets, *_companions(destination)}
            moves += [(path, folder / f"old-{path.name}") for path in outdated if path.is_file()]
            moves += zip(written, targets)
        done = []
        try:
            for source, target in moves:
                source.replace(target)
                done.append((source, target))
        except OSError:
            for source, target in reversed(done):
                target.replace(source)
            raise

    def discard(self) -> None:
        for folder in self._folders.values():
            shutil.rmtree(folder, ignore_errors=True)


def _companions(path: Path) -> list[Path]:
    """List the files that describe the old content of `path`, and would misdescribe the new."""
    parts = _SHAPEFILE_PARTS if path.suffix.lower() == ".shp" else ()
    return [*(path.with_name(path.name + end) for end in _SIDECARS), *map(path.with_suffix, parts)]
