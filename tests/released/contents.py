"""What a run wrote, as plain data that two runs can be compared by."""

import base64
import hashlib
import html
import importlib.util
import re
import sys
import zlib
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from scipy.io import netcdf_file

_ARRAY = "array:"


def load_tree(root):
    """Make a source tree importable as `gwnet`."""
    spec = importlib.util.spec_from_file_location("gwnet", Path(root) / "__init__.py")
    sys.modules["gwnet"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules["gwnet"])
    return sys.modules["gwnet"]


def packed(values):
    values = np.asarray(values)
    data = base64.b64encode(zlib.compress(values.astype("<f8").tobytes(), 1)).decode()
    return {"shape": str(values.shape), "type": values.dtype.name, "cells": _ARRAY + data}


def unpacked(value):
    """Return the cells that `packed` stored in a text, or None for any other value."""
    if isinstance(value, str) and value.startswith(_ARRAY):
        return np.frombuffer(zlib.decompress(base64.b64decode(value[len(_ARRAY) :])), "<f8")
    return None


def report(page):
    """A line for each paragraph and table row, and a digest of each figure."""

    def digest(found):
        return f"[figure {hashlib.sha256(found[1].encode()).hexdigest()[:12]}]\n"

    page = re.sub(r"<style>.*?</style>", "", page, flags=re.DOTALL)
    page = re.sub(r'<img [^>]*src="([^"]*)">', digest, page)
    page = re.sub(r"</(p|h\d|li|tr|div|title|figure)>", "\n", re.sub(r"</(t[dh]|b)>", " | ", page))
    lines = html.unescape(re.sub(r"<[^>]*>", "", page)).splitlines()
    return [line.strip() for line in lines if line.strip()]


def ensemble(path):
    def attributes(owner):
        return {
            name: value.decode() if isinstance(value, bytes) else np.asarray(value).tolist()
            for name, value in owner._attributes.items()
        }

    with netcdf_file(path, mmap=False) as file:
        variables = {
            name: {"axes": str(each.dimensions), **attributes(each), **packed(each.data)}
            for name, each in file.variables.items()
        }
        return {"attributes": attributes(file), "variables": variables}


def scrubbed(value, replacements):
    """Take out of all texts what differs between any two runs: folders, the version and times."""
    if isinstance(value, dict):
        return {key: scrubbed(each, replacements) for key, each in value.items()}
    if isinstance(value, (list, tuple)):
        return [scrubbed(each, replacements) for each in value]
    if not isinstance(value, str) or value.startswith(_ARRAY):
        return value
    for text, stand_in in replacements.items():
        value = value.replace(str(text), stand_in)
    value = re.sub(r"gwnet \d+\.\d+\.\w+", "gwnet VERSION", value)
    value = re.sub(r"/processing_\w+/\w{32}|\.gwnet-\w{8}", "/SCRATCH", value)
    value = re.sub(r"[0-9a-f]{8}([-_][0-9a-f]{4}){3}[-_][0-9a-f]{12}", "ID", value)
    return re.sub(r"(took|in) [\d.e-]+ (s|sec|seconds?)\b", r"\1 SOME SECONDS", value)


def watch_partial_files():
    """Return a set that gains the name of each half-finished ensemble as it is opened."""
    names = set()

    def note(event, arguments):
        if event == "open" and str(arguments[0]).endswith(".partial"):
            names.add(Path(arguments[0]).name)

    sys.addaudithook(note)
    return names


@contextmanager
def figures_painted(painted):
    """Painting takes most of a small run's time. Unpainted, a figure still has its caption."""
    from matplotlib.figure import Figure

    paint = Figure.savefig
    if not painted:
        Figure.savefig = lambda *_, **__: None
    try:
        yield
    finally:
        Figure.savefig = paint
