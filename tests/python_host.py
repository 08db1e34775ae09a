"""Run an algorithm as `gis_tools.run` does, but on the command line of the installed wheel.

The inputs are saved as files, and QGIS only reads the outputs back for the test.
"""

import json
import subprocess
import tempfile
from pathlib import Path

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsMapLayer,
    QgsProcessingException,
)

from checkout import plain_variables
from gis_tools import save


class PythonHost:
    """One process obeys all the commands, which saves starting Python a thousand times."""

    def __init__(self, installed, folder):
        variables = plain_variables()
        server = Path(__file__).with_name("package") / "serve_commands.py"
        self.folder = folder
        self.process = subprocess.Popen(
            [installed.python, "-I", "-W", "error::RuntimeWarning", server],
            env={**variables, "TMPDIR": str(folder)},
            cwd=folder,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )

    def close(self):
        self.process.communicate(timeout=60)

    def __call__(self, name, parameters, log):
        pairs = [
            f"{key}={self._typed(each)}"
            for key, value in parameters.items()
            for each in (value or [""] if isinstance(value, (list, tuple)) else [value])
        ]
        print(json.dumps(["run", name, "--json", *pairs]), file=self.process.stdin, flush=True)
        status, printed, errors = json.loads(self.process.stdout.readline())
        assert status is not None, errors
        if status:
            raise QgsProcessingException(errors.strip())
        answer = json.loads(printed)
        log.lines += answer["log"].get("info", [])
        log.warnings += answer["log"].get("warning", [])
        return answer["results"]

    def _typed(self, value):
        if isinstance(value, QgsMapLayer) and value.providerType() in ("ogr", "gdal"):
            return value.source()
        if isinstance(value, QgsMapLayer):
            file = Path(save(value, Path(tempfile.mkdtemp(dir=self.folder), "layer.gpkg")))
            return file.rename(file.with_stem(value.name()))
        if isinstance(value, QgsCoordinateReferenceSystem):
            return value.toWkt()
        return "" if value is None else value
