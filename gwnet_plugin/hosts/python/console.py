"""Print to a console that may lack some characters, or to a pipe that may have closed."""

from __future__ import annotations

import codecs
import errno
import os
import unicodedata
from typing import TextIO

_PLAIN = dict(zip("µμ“”‘’–—−×·▸", "uu\"\"''---x.>"), **{"≤": "<=", "≥": ">=", "±": "+/-"})


def _plainly(error: UnicodeError) -> tuple[str, int]:
    """Write µg/L as ug/L, which ?g/L would leave in doubt by a factor of 1,000."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    sign = error.object[error.start]
    bare = unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode()
    return _PLAIN.get(sign) or bare or "?", error.start + 1


codecs.register_error("gwnet.plainly", _plainly)


def write(stream: TextIO | None, text: str) -> str | None:
    """Print some lines. Return why that failed, unless their reader has merely left."""
    if stream is None:
        return None
    encoding = stream.encoding or "utf-8"
    try:
        print(text.encode(encoding, "gwnet.plainly").decode(encoding), file=stream, flush=True)
    except OSError as error:
        # Python would try again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        # On Windows a closed pipe is an "invalid argument".
        return None if error.errno in (errno.EPIPE, errno.EINVAL) else error.strerror
    return None
