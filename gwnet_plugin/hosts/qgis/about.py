"""The plugin's own files: its icon and translations."""

from __future__ import annotations

from pathlib import Path

from qgis.PyQt.QtGui import QIcon

ROOT = Path(__file__).parents[3]
ICON_PATH = str(ROOT / "resources" / "icons" / "gwnet.svg")


def icon() -> QIcon:
    return QIcon(ICON_PATH)
