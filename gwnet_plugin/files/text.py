"""The one place where a user's text file is decoded."""

from __future__ import annotations

import codecs
from pathlib import Path

from ..core.errors import InputError
from ..core.text import tr

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
GUESSED = "cp1252"


def check_file(path: Path, parameter: str) -> None:
    """Refuse a file that cannot be read or is empty."""
    try:
        with path.open("rb") as file:
            empty = not file.read(1)
    except OSError as error:
        message = tr(
            "{path} cannot be opened ({error}). Check the path.", path=path, error=error.strerror
        )
        raise InputError(message, parameter) from None
    if empty:
        raise InputError(tr("{name} is empty. Choose another file.", name=path.name), parameter)


def decode(data: bytes, encoding: str = "") -> tuple[str, str]:
    """Return the text and its encoding: as marked, else as given, else as the bytes suggest.

    Text that is neither marked nor UTF-8 is read as Windows-1252, which is `GUESSED`.

    >>> decode("µg/L".encode("utf-16-le")), decode(b"\\xb5g/L")
    (('µg/L', 'utf-16-le'), ('µg/L', 'cp1252'))
    """
    chosen = next((name for mark, name in _MARKS if data.startswith(mark)), encoding.strip())
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if not chosen and max(even, odd) > len(data[:2000]) / 8:
        chosen = "utf-16-le" if odd > even else "utf-16-be"
    try:
        return data.decode(chosen or "utf-8"), chosen or "utf-8"
    except (UnicodeError, LookupError):
        if encoding.strip():
            message = tr(
                "The file cannot be read as “{encoding}”. Give an encoding such as cp1250, or "
                "leave it unset.",
                encoding=encoding,
            )
            raise InputError(message, "ENCODING") from None
    chosen = chosen or GUESSED
    return data.decode(chosen, errors="replace"), chosen
