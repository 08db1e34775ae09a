"""Run gwnet or a peer in a process of its own, and measure it."""

import json
import os
import subprocess
import time
from contextlib import contextmanager

from qgis.core import QgsApplication

from checkout import ROOT, gwnet
from gis_tools import run


@contextmanager
def start_qgis():
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    application = QgsApplication([], False)
    application.initQgis()
    plugin = gwnet.classFactory(None)
    plugin.initProcessing()
    yield
    plugin.unload()


def clocked(job, *arguments, **more):
    """Return what a call gives, and its seconds."""
    started = time.perf_counter()
    return job(*arguments, **more), time.perf_counter() - started


def timed(algorithm, parameters, **more):
    """Time an algorithm in the running QGIS, from reading its layers to writing its outputs."""
    return clocked(run, algorithm, parameters, **more)


def measured(command):
    """Return what a command prints as JSON, its seconds, and its peak memory in MB."""
    started = time.perf_counter()
    child = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    printed = child.stdout.read()
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise RuntimeError(f"{command} failed")
    return json.loads(printed), time.perf_counter() - started, usage.ru_maxrss / 1024


def end_to_end(algorithm, **parameters):
    """Run an algorithm through qgis_process, start-up included."""
    arguments = [f"{name}={value}" for name, value in parameters.items()]
    command = [ROOT / "scripts" / "qgis-process", "--json", "run", f"gwnet:{algorithm}", "--"]
    printed, seconds, memory = measured([*command, *arguments])
    return printed["results"], seconds, memory


def peer(script, *arguments):
    python = ROOT / ".venv-peers" / "bin" / "python"
    return measured([python, ROOT / "benchmarks" / "peers" / script, *map(str, arguments)])


def table(*headings):
    print()
    row(*headings)
    row(*["---"] * len(headings))


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
