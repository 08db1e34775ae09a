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

if TYPE_CHECKING:
    from .gwnet_plugin.api.covering import augment_network, evaluate_network
    from .gwnet_plugin.api.detection import detection_network
    from .gwnet_plugin.api.ensembles import simulate_ensemble
    from .gwnet_plugin.api.kriging import fit_variogram, krige_plume
    from .gwnet_plugin.api.lab import import_results
    from .gwnet_plugin.api.networks import kriging_design, reduce_network
    from .gwnet_plugin.api.result import Result
    from .gwnet_plugin.api.spacetime import spacetime_design, update_plume
    from .gwnet_plugin.api.spacing import grid_spacing, hit_probability
    from .gwnet_plugin.api.tracer import tracer_test
    from .gwnet_plugin.api.transport import calibrate_plume, simulate_plume
    from .gwnet_plugin.core.analyte import Analyte
    from .gwnet_plugin.core.errors import InputError
    from .gwnet_plugin.hosts.python.layer import Layer, read_geojson
    from .gwnet_plugin.hosts.python.raster import Raster, read_geotiff

__all__ = [
    "Analyte",
    "InputError",
    "Layer",
    "Raster",
    "Result",
    "augment_network",
    "calibrate_plume",
    "detection_network",
    "evaluate_network",
    "fit_variogram",
    "grid_spacing",
    "hit_probability",
    "import_results",
    "krige_plume",
    "kriging_design",
    "read_geojson",
    "read_geotiff",
    "reduce_network",
    "simulate_ensemble",
    "simulate_plume",
    "spacetime_design",
    "tracer_test",
    "update_plume",
]

_MODULES = {
    "api.covering": ("augment_network", "evaluate_network"),
    "api.detection": ("detection_network",),
    "api.ensembles": ("simulate_ensemble",),
    "api.kriging": ("fit_variogram", "krige_plume"),
    "api.lab": ("import_results",),
    "api.networks": ("kriging_design", "reduce_network"),
    "api.result": ("Result",),
    "api.spacetime": ("spacetime_design", "update_plume"),
    "api.spacing": ("grid_spacing", "hit_probability"),
    "api.tracer": ("tracer_test",),
    "api.transport": ("calibrate_plume", "simulate_plume"),
    "core.analyte": ("Analyte",),
    "core.errors": ("InputError",),
    "hosts.python.layer": ("Layer", "read_geojson"),
    "hosts.python.raster": ("Raster", "read_geotiff"),
}


def _version() -> str:
    metadata = configparser.ConfigParser(interpolation=None)
    metadata.read(Path(__file__).with_name("metadata.txt"), encoding="utf-8")
    return metadata["general"]["version"]


__version__ = _version()


def classFactory(iface: Any) -> Any:
    """Return the plugin object; QGIS calls this by name."""
    from .gwnet_plugin.hosts.qgis.plugin import Plugin

    return Plugin(iface)


def __getattr__(name: str) -> Any:
    module = next((module for module, names in _MODULES.items() if name in names), None)
    if module is None:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    if sys.modules.get("qgis.core") and not module.startswith("core."):
        from .gwnet_plugin.core.text import tr

        message = tr(
            "gwnet.{name} needs rasterio and pyproj, which can crash QGIS. Inside QGIS, run the "
            "algorithms with processing.run.",
            name=name,
        )
        raise AttributeError(message)
    return getattr(importlib.import_module(f".gwnet_plugin.{module}", __name__), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
