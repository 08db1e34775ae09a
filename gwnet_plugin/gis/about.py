"""The plugin's own files: its version, icon and translations."""

from __future__ import annotations

from pathlib import Path

from qgis.PyQt.QtGui import QIcon

from ... import __version__

ROOT = Path(__file__).parents[2]
ICON_PATH = str(ROOT / "resources" / "icons" / "gwnet.svg")


def icon() -> QIcon:
    return QIcon(ICON_PATH)


def version() -> str:
    return __version__
