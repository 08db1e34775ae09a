"""The plugin's own files: its version, icon and translations."""

from __future__ import annotations

import configparser
from pathlib import Path

from qgis.PyQt.QtGui import QIcon

ROOT = Path(__file__).parents[2]
ICON_PATH = str(ROOT / "resources" / "icons" / "gwnet.svg")


def icon() -> QIcon:
    return QIcon(ICON_PATH)


def version() -> str:
    metadata = configparser.ConfigParser(interpolation=None)
    metadata.read(ROOT / "metadata.txt", encoding="utf-8")
    return metadata["general"]["version"]
