"""Check the destinations of files, and replace them only once all are written."""

from __future__ import annotations

import os
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path

from ..core.errors import InputError
from ..core.text import tr
from .staging import Staging


def check_destination(
    path: Path, parameter: str | None = None, taken: Collection[Path] = ()
) -> None:
    """Refuse a place where no file can be put, or that is `taken` by another output."""
    if not path.parent.is_dir():
        problem = tr(
            "The folder {folder} does not exist. Create it, or choose another.", folder=path.parent
        )
    elif path.is_dir():
        problem = tr("{path} is a folder. Give a file name.", path=path)
    elif not os.access(path.parent, os.W_OK) or (path.exists() and not os.access(path, os.W_OK)):
        problem = tr("{path} is read-only. Choose another place.", path=path)
    elif path.resolve() in map(Path.resolve, taken):
        problem = tr("{path} is named for two outputs. Give each its own file.", path=path)
    else:
        return
    raise InputError(problem, parameter)


def not_written(error: Exception, parameter: str | None = None) -> InputError:
    message = tr(
        "The output could not be written ({error}). Close the file if it is open elsewhere, or "
        "choose another place or format.",
        error=error,
    )
    return InputError(message, parameter)


@contextmanager
def replacing(*destinations: Path) -> Iterator[list[Path]]:
    """Yield where to write each destination. If the writing fails, what was there stays."""
    for path in destinations:
        check_destination(path)
    staging = Staging()
    try:
        yield [staging.path_for(path) for path in destinations]
        staging.commit()
    except OSError as error:
        raise not_written(error) from None
    finally:
        staging.discard()
