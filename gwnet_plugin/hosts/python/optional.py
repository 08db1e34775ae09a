"""Packages that are imported only when a call needs them."""

from __future__ import annotations

import importlib
from typing import Any


def needed(package: str, method: str) -> Any:
    try:
        return importlib.import_module(package)
    except ImportError as error:
        raise ImportError(f"{method} needs {package}: python -m pip install {package}") from error
