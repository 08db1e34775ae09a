"""Make this checkout importable as `gwnet`, whatever its folder is called."""

import importlib.util
import os
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
DATA = ROOT.parent / "shared" / "data"

if "gwnet" not in sys.modules:
    _spec = importlib.util.spec_from_file_location("gwnet", ROOT / "__init__.py")
    sys.modules["gwnet"] = importlib.util.module_from_spec(_spec)
    _spec.loader.exec_module(sys.modules["gwnet"])
gwnet = sys.modules["gwnet"]


def plain_variables():
    """The environment for another Python, with nothing that leads it to this one or to QGIS."""
    hidden = ("PYTHON", "GDAL", "PROJ", "QGIS")
    return {key: value for key, value in os.environ.items() if not key.startswith(hidden)}
