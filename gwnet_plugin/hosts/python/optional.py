"""Packages that are imported only when a call needs them."""

from __future__ import annotations

import importlib
from typing import Any

from ...core.errors import InputError


class MissingPackage(InputError, ImportError):
    """A refusal to the command line, and to a script the error that it expects."""


def needed(package: str, user: str = "This") -> Any:
    try:
        return importlib.import_module(package)
    except ImportError as error:
        raise MissingPackage(
            f"{user} needs the Python package {package}, which cannot be loaded ({error}). "
            f"Install it with: python -m pip install {package}"
        ) from None
