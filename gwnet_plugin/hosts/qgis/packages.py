"""Python packages that a QGIS install may lack, and how to get them there."""

from __future__ import annotations

import importlib
import os
import sys
from contextlib import suppress

from qgis.PyQt.QtCore import QCoreApplication, QThread

from ...core.errors import InputError
from ...core.progress import Progress, waited_for
from ...core.text import tr

_BOUND_BY_PYBIND11 = (
    "scipy.spatial",
    "scipy.fft",
    "scipy.optimize",
    "scipy.io",
    "matplotlib.backends.backend_agg",
    "matplotlib.figure",
    "contourpy",
)


def load_safely(progress: Progress) -> None:
    """Keep pybind11's extensions from being first imported in one of Qt's worker threads.

    pybind11 remembers the Python state of the thread that first imports it. Qt reuses that thread
    for a later run with a new state, and the next extension to start up then hangs QGIS. A thread
    that ends after the imports leaves nothing behind.
    """

    def load() -> None:
        for name in _BOUND_BY_PYBIND11:
            with suppress(ImportError):
                importlib.import_module(name)

    application = QCoreApplication.instance()
    if application is not None and QThread.currentThread() != application.thread():
        waited_for(load, progress)


def require(package: str) -> None:
    """Refuse to go on without `package`, saying how to install it on this system."""
    try:
        importlib.import_module(package)
    except ImportError as error:
        message = tr(
            "This algorithm needs the Python package {package}, which QGIS cannot load ({error}). "
            "{remedy} Then restart QGIS.",
            package=package,
            error=error,
            remedy=_remedy(package),
        )
        raise InputError(message) from None


def _remedy(package: str) -> str:
    if sys.platform == "win32":
        return tr("In the OSGeo4W Shell, run: python -m pip install {package}.", package=package)
    if sys.platform == "darwin":
        return tr(
            "Install a current QGIS, which includes it, or run the Python inside QGIS.app with: "
            "-m pip install {package}.",
            package=package,
        )
    if "FLATPAK_ID" in os.environ:
        return tr(
            "In a terminal, run: flatpak run --command=pip3 org.qgis.qgis install --user "
            "{package}.",
            package=package,
        )
    return tr(
        "Install your system's package; on Debian or Ubuntu: sudo apt install python3-{package}.",
        package=package,
    )
