"""A hidden folder beside an output, and the clearing of those that killed runs have left.

A run holds the system's lock on a file in its folder. The system lets go of it when the run ends,
however it ends, so a folder whose lock is free belongs to no run.
"""

from __future__ import annotations

import os
import platform
import re
import secrets
import shutil
import time
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

SIDECARS = (".aux.xml", ".ovr", ".msk", "-wal", "-shm", "-journal")
_NAME, _OLD = re.compile(r"\.gwnet-[a-z0-9_]{8}"), "old-"
_IDLE_SECONDS = 3600
"""Where the lock cannot tell, a folder is taken to be left over once it has been idle so long."""

_held: set[str] = set()
"""The names of this process's folders. On a network drive, it could take its own lock again."""


class ScratchFolder:
    """Files are written in `new`. Those that they replace wait beside it, under `aside`."""

    def __init__(self, parent: Path) -> None:
        clear_leftovers(parent)
        # On Windows, what is written under `mkdtemp` can be read by its author alone (bagit-python
        # issue 193), and in a forbidden folder it tries for hours (CPython issue 66305).
        self.path = parent / f".gwnet-{secrets.token_hex(4)}"
        self.new = self.path / "new"
        self._lock: BinaryIO | None = None
        self.path.mkdir()
        _held.add(self.path.name)
        try:
            self.new.mkdir()
            self._lock = (self.path / "lock").open("wb", buffering=0)
            if _locked(self._lock):
                self._lock.write(_machine())
        except OSError:
            self.remove()
            raise

    def aside(self, replaced: Path) -> Path:
        return self.path / f"{_OLD}{replaced.name}"

    def remove(self) -> None:
        if self._lock:
            self._lock.close()
        _remove(self.path)
        _held.discard(self.path.name)


def final_folder(written: Path) -> Path:
    """Return the folder that a file is bound for, though it is written in a scratch folder."""
    staged = written.parent.name == "new" and _NAME.fullmatch(written.parent.parent.name)
    return written.parents[2] if staged else written.parent


def clear_leftovers(parent: Path) -> None:
    """Remove the scratch folders of runs that have ended. What cannot be removed stays."""
    with suppress(OSError):
        for folder in list(parent.glob(".gwnet-*")):
            ours = _NAME.fullmatch(folder.name) and not folder.is_symlink()
            with suppress(OSError):
                if ours and folder.name not in _held and _abandoned(folder):
                    _remove(folder)


def _abandoned(folder: Path) -> bool:
    if not all(each.name in ("new", "lock") or _is_old(each) for each in folder.iterdir()):
        return False
    lock = folder / "lock"
    if lock.is_file() and lock.stat().st_size:
        with lock.open("r+b", buffering=0) as file:
            if not _locked(file):
                return False
            # The lock of another machine may not be seen here, as in a synchronized folder.
            if file.read() == _machine():
                return True
    changed = max(each.stat().st_mtime for each in (folder, *folder.rglob("*")))
    return time.time() - changed > _IDLE_SECONDS


def _remove(folder: Path) -> None:
    """A folder stays for as long as it holds the only copy of a user's file."""
    with suppress(OSError):
        for old, place in _displaced(folder).items():
            old.replace(place)
        shutil.rmtree(folder, ignore_errors=True)


def _displaced(folder: Path) -> dict[Path, Path]:
    """Find the files that were moved aside for an output that did not wholly arrive."""
    places = {
        old: folder.with_name(old.name[len(_OLD) :]) for old in filter(_is_old, folder.iterdir())
    }
    waiting = {each.name for each in folder.glob("new/*")}
    there = [place for place in places.values() if place.exists()]
    stopped = folder.stat().st_mtime
    if any(place.name in waiting or place.stat().st_mtime > stopped for place in there):
        return {}  # The output has been written again since.
    missing = [each for each in places.values() if each not in there]
    lost = not there and any(not each.name.endswith(SIDECARS) for each in missing)
    return places if waiting or lost else {}


def _is_old(path: Path) -> bool:
    return path.name.startswith(_OLD)


def _machine() -> bytes:
    return f"{platform.node()}\n".encode()


def _locked(file: BinaryIO) -> bool:
    """Take the lock on a file if it is free. Closing the file lets go of it."""
    try:
        if os.name == "nt":
            import msvcrt

            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)  # type: ignore[attr-defined]
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (OSError, ImportError):
        return False
    return True
