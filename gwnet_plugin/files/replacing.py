"""Check that a file can be written, and word a failure by its cause."""

from __future__ import annotations

import errno
import os
from pathlib import Path

from ..core.errors import InputError
from ..core.text import tr
from .scratch import ScratchFolder
from .staging import companions

_BLOCK = 1 << 20
_FULL = (errno.ENOSPC, errno.EDQUOT)
_SHARING_VIOLATIONS = (32, 33)
"""Windows's codes for a file that is open or locked elsewhere."""


def same_file(one: Path, other: Path) -> bool:
    """See through links, mapped drives and, where the disk ignores it, letter case."""
    if os.path.normcase(os.path.realpath(one)) == os.path.normcase(os.path.realpath(other)):
        return True
    try:
        # Some network drives give every file the number 0.
        return one.samefile(other) and one.stat().st_ino != 0
    except OSError:
        return False


def check_destination(path: Path, parameter: str | None = None, whole: bool = True) -> None:
    """Refuse a place where no file can be put.

    A file that is not replaced `whole` is changed in place, and so it may be open elsewhere.
    """
    try:
        if problem := _unfit(path):
            raise InputError(problem, parameter)
        # On Windows, only a trial tells whether a folder may be written in.
        ScratchFolder(path.parent).remove()
        for each in filter(Path.is_file, [path, *companions(path)] if whole else ()):
            _check_closed(each, parameter)
    except OSError as error:
        raise not_written(error, parameter, path) from None


def _unfit(path: Path) -> str:
    if not path.parent.is_dir():
        return tr(
            "The folder {folder} does not exist. Create it, or choose another.", folder=path.parent
        )
    if path.is_dir():
        return tr("{path} is a folder. Give a file name.", path=path)
    if not os.access(path.parent, os.W_OK) or (path.exists() and not os.access(path, os.W_OK)):
        return tr("{path} is read-only. Choose another place.", path=path)
    return ""


def _check_closed(path: Path, parameter: str | None) -> None:
    """Moving a file onto itself changes nothing, and Windows refuses it while the file is open."""
    try:
        path.replace(path)
    except PermissionError:
        raise InputError(_in_use(path), parameter) from None


def _in_use(path: object) -> str:
    return tr(
        "{path} is open in QGIS or in another program, so it cannot be replaced. Remove its layer "
        "from the project or close it there, or choose another name.",
        path=path,
    )


def check_room(path: Path, size: int = _BLOCK) -> None:
    """Raise the system's own error if the file at `path` could not grow by `size` bytes.

    GDAL does not pass that error on, and often does not notice it.
    """
    folder = ScratchFolder(path.parent)
    try:
        with (folder.new / "trial").open("wb") as file:
            # Random bytes take their full room on a disk that compresses.
            for left in range(size, 0, -_BLOCK):
                file.write(os.urandom(min(left, _BLOCK)))
            file.flush()
            os.fsync(file.fileno())
            # Elsewhere this tries the limit on a file's size at no cost. Windows would fill it in.
            if os.name == "posix" and path.is_file():
                file.truncate(path.stat().st_size + size)
    finally:
        folder.remove()


def not_written(error: Exception, parameter: str | None = None, path: object = None) -> InputError:
    """Word a failure to write by its cause. `path` is the destination, where that is known."""
    code, name = getattr(error, "errno", None), path or tr("The output")
    cause = getattr(error, "strerror", None) or error
    if code in _FULL:
        message = tr(
            "{path} could not be written, because the disk is full ({error}). Free some space, or "
            "choose another disk.",
            path=name,
            error=cause,
        )
    elif code == errno.EFBIG:
        message = tr(
            "{path} could not be written, because the disk or the system allows no file of that "
            "size ({error}). Choose another disk, or make the output smaller.",
            path=name,
            error=cause,
        )
    elif getattr(error, "winerror", None) in _SHARING_VIOLATIONS:
        message = _in_use(path or getattr(error, "filename", name))
    elif code in (errno.EACCES, errno.EPERM, errno.EROFS):
        message = tr(
            "{path} could not be written, because the system forbids it ({error}). Choose a folder "
            "that you have permission to write in, and close the file if it is open elsewhere.",
            path=name,
            error=cause,
        )
    else:
        message = tr(
            "{path} could not be written ({error}). Choose another name, place or format.",
            path=name,
            error=cause,
        )
    return InputError(message, parameter)
