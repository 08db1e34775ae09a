"""The jobs, one to a file. A file's name is that of its function, and of its id but for the _."""

from __future__ import annotations

import pkgutil
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ..gwnet_plugin.job.algorithm import Algorithm

NAMES = tuple(each.name for each in pkgutil.iter_modules(__path__) if each.name[0] != "_")


def load(name: str) -> Algorithm:
    """Return the algorithm of one file."""
    from ..gwnet_plugin.job.algorithm import Algorithm

    # QGIS notes what __import__ loads, to drop it when the plugin is reloaded; importlib it misses.
    module = __import__(f"{__name__}.{name}", fromlist=["Algorithm"])
    (kind,) = (
        each
        for each in vars(module).values()
        if isinstance(each, type) and issubclass(each, Algorithm) and each is not Algorithm
    )
    return kind()


def load_all() -> list[Algorithm]:
    return list(map(load, NAMES))
