"""Write files beside their destinations, and move them into place once all are complete."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from ..core.errors import InputError
from ..core.text import tr

_SIDECARS = (".aux.xml", ".ovr", ".msk")
"""These describe a file's old content, and would misdescribe the new."""


def check_destination(path: Path, parameter: str | None = None) -> None:
    """Refuse a place where no file can be put."""
    if not path.parent.is_dir():
        problem = tr("The folder {folder} does not exist. Create it first.", folder=path.parent)
    elif path.is_dir():
        problem = tr("{path} is a folder. Give a file name.", path=path)
    elif not os.access(path.parent, os.W_OK) or (path.exists() and not os.access(path, os.W_OK)):
        problem = tr("{path} is read-only. Choose another place.", path=path)
    else:
        return
    raise InputError(problem, parameter)


@contextmanager
def replacing(*destinations: Path) -> Iterator[list[Path]]:
    """Yield where to write each destination. If the writing fails, what was there stays."""
    for path in destinations:
        check_destination(path)
    try:
        with ExitStack() as stack:
            folders = [tempfile.TemporaryDirectory("", ".gwnet-", at.parent) for at in destinations]
            scratch = [
                Path(stack.enter_context(folder), path.name)
                for folder, path in zip(folders, destinations)
            ]
            yield scratch
            for written, path in zip(scratch, destinations):
                written.replace(path)
                for ending in _SIDECARS:
                    path.with_name(path.name + ending).unlink(missing_ok=True)
    except OSError as error:
        message = tr(
            "The output could not be written ({error}). Close the file, or choose another place.",
            error=error,
        )
        raise InputError(message) from None
