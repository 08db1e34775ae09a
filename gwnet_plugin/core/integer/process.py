"""Run a solver in a child process, so that Cancel can end it.

HiGHS cannot be interrupted, and in SciPy 1.10 it also holds Python's interpreter lock, which would
freeze QGIS from any thread. Where no Python program can be found, the solver runs in this process
and only the time limit ends it.
"""

from __future__ import annotations

import json
import os
import signal
import subprocess  # nosec B404
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path

from . import backends
from .backends import Message

_GRACE_SECONDS = 3.0


def interpreter() -> Path | None:
    """Find the Python that runs this code. Inside QGIS, `sys.executable` may be QGIS itself."""
    version = f"python{sys.version_info.major}.{sys.version_info.minor}"
    prefix, beside = Path(sys.exec_prefix), Path(sys.executable or ".").parent
    places = [
        prefix / "bin" / version,
        prefix / "python.exe",
        prefix / "Scripts" / "python.exe",
        beside / version,
        beside / "bin" / version,
    ]
    return next((place for place in places if place.is_file()), None)


def ask(request: Message, seconds: float, check_in: Callable[[], None]) -> Message:
    """Return the reply to a request. `check_in` is called while waiting, and may raise."""
    python = interpreter()
    if python is None:
        return backends.answer(request)
    give_up = time.monotonic() + seconds + _GRACE_SECONDS
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(1) as pool:
        search_path = os.pathsep.join(filter(None, sys.path))
        folders = dict.fromkeys(("TMPDIR", "TMP", "TEMP"), scratch)
        child = subprocess.Popen(  # nosec B603
            [str(python), backends.__file__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            env={**os.environ, **folders, "PYTHONPATH": search_path},
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        exchange = pool.submit(child.communicate, json.dumps(request).encode())
        try:
            while not wait([exchange], timeout=0.05).done:
                check_in()
                if time.monotonic() > give_up:
                    return {"values": None, "bound": None, "timed_out": True}
        finally:
            if not exchange.done():
                _end(child.pid)
    reply, complaints = exchange.result()
    if child.returncode:
        return {"error": complaints.decode(errors="replace").strip()[-300:] or child.returncode}
    return dict(json.loads(reply))


def _end(process_id: int) -> None:
    """End the child and any solver program that it started."""
    if sys.platform == "win32":
        program = Path(os.environ["SYSTEMROOT"], "System32", "taskkill.exe")
        subprocess.run(  # nosec B603
            [str(program), "/F", "/T", "/PID", str(process_id)],
            capture_output=True,
            check=False,
            creationflags=subprocess.CREATE_NO_WINDOW,
        )
    else:
        with suppress(ProcessLookupError):
            os.killpg(process_id, signal.SIGKILL)
