"""gwnet designs groundwater monitoring networks, as a QGIS plugin and as a Python package.

The names in `__all__` are the interface for Python without QGIS; docs/python.md describes them.
They load on first use, so importing this package needs nothing but Python.
"""

from __future__ import annotations

import configparser
import importlib
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import algorithms

_MODULES = {
    "Analyte": "core.analyte",
    "InputError": "core.errors",
    "Layer": "hosts.python.layer",
    "Raster": "hosts.python.raster",
    "Result": "hosts.python.result",
    "read_geojson": "hosts.python.layer",
    "read_geotiff": "hosts.python.raster",
    "read_layer": "hosts.python.layer",
    "read_raster": "hosts.python.raster",
}
"""Where each name is that is not an algorithm's."""


def _version() -> str:
    metadata = configparser.ConfigParser(interpolation=None)
    metadata.read(Path(__file__).with_name("metadata.txt"), encoding="utf-8")
    return metadata["general"]["version"]


__version__ = _version()


def classFactory(iface: Any) -> Any:
    """Return the plugin object; QGIS calls this by name."""
    from .gwnet_plugin.hosts.qgis.plugin import Plugin

    return Plugin(iface)


def _load(name: str) -> Any:
    if name not in (*_MODULES, *algorithms.NAMES):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    module = _MODULES.get(name, "hosts.python.functions")
    if sys.modules.get("qgis.core") and module.startswith("hosts."):
        from .gwnet_plugin.core.text import tr

        message = tr(
            "gwnet.{name} needs rasterio and pyproj, which can crash QGIS. Inside QGIS, run the "
            "algorithms with processing.run.",
            name=name,
        )
        raise AttributeError(message)
    loaded = importlib.import_module(f".gwnet_plugin.{module}", __name__)
    if name in _MODULES:
        return getattr(loaded, name)
    # Pickle wants the same function each time.
    return globals().setdefault(name, loaded.function_of(algorithms.load(name), __name__))


# A type checker that saw __getattr__ would accept any name.
if TYPE_CHECKING:
    from .signatures import *  # noqa: F403
else:
    __all__ = sorted([*_MODULES, *algorithms.NAMES])
    __getattr__ = _load

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
