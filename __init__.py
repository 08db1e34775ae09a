"""gwnet designs groundwater monitoring networks. Importing this package needs no QGIS."""

from __future__ import annotations

from typing import Any


def classFactory(iface: Any) -> Any:
    """Return the plugin object; QGIS calls this by name."""
    from .algorithms import ALGORITHMS
    from .gwnet_plugin.plugin import Plugin

    return Plugin(iface, ALGORITHMS)
