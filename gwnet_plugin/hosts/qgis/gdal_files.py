"""Open and write files through GDAL, whether its exceptions are on (QGIS 3.44) or off."""

from __future__ import annotations

import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from osgeo import gdal

_BYTES_AT_ONCE = 1 << 24


@contextmanager
def quietly() -> Iterator[None]:
    """Keep GDAL's complaints out of the log, and raise its exceptions as `OSError`."""
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    gdal.ErrorReset()
    try:
        yield
    except RuntimeError as error:
        raise OSError(str(error)) from None
    finally:
        gdal.PopErrorHandler()


def opened(address: object, kinds: int) -> Any:
    """Return a dataset of the `kinds`, such as `gdal.OF_VECTOR`, or None if there is none."""
    with suppress(OSError), quietly():
        return gdal.OpenEx(str(address), kinds)
    return None


@contextmanager
def through_memory(path: Path) -> Iterator[str]:
    """Yield a name in GDAL's memory, and then store what was written there at and beside `path`.

    On a full disk, GDAL leaves most formats cut short and reports success. Python's writes are
    each checked, and fail with the real cause.
    """
    folder = f"/vsimem/gwnet-{secrets.token_hex(8)}"
    gdal.Mkdir(folder, 0o777)
    try:
        yield f"{folder}/{path.name}"
        for name in gdal.ReadDirRecursive(folder) or ():
            if not name.endswith("/"):
                path.parent.joinpath(name).parent.mkdir(parents=True, exist_ok=True)
                _store(f"{folder}/{name}", path.parent / name)
    finally:
        with suppress(OSError), quietly():
            gdal.RmdirRecursive(folder)


def _store(source: str, path: Path) -> None:
    handle = gdal.VSIFOpenL(source, "rb")
    try:
        with path.open("wb") as file:
            for left in range(gdal.VSIStatL(source).size, 0, -_BYTES_AT_ONCE):
                file.write(gdal.VSIFReadL(1, min(left, _BYTES_AT_ONCE), handle))
    finally:
        gdal.VSIFCloseL(handle)
