"""The build hook behind `pip install -e .`.

The checkout is the package, whatever its folder is called. So `.editable/gwnet` links to its parts,
and `.editable` goes on Python's path, where editors and mypy find it too.
"""

from __future__ import annotations

import shutil
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

LOADER = '''"""Stand in for the checkout, on a system that allows no links."""
import importlib.util, pathlib, sys

file = pathlib.Path(__file__).parents[2] / "__init__.py"
spec = importlib.util.spec_from_file_location(__name__, file)
sys.modules[__name__] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules[spec.name])
'''


class EditableHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version != "editable":
            return
        package = Path(self.root, ".editable", "gwnet")
        shutil.rmtree(package, ignore_errors=True)
        package.mkdir(parents=True)
        try:
            for name in {
                pattern.split("/")[1] for pattern in self.build_config.build_config["include"]
            }:
                (package / name).symlink_to(Path("..", "..", name), Path(self.root, name).is_dir())
        except OSError:
            # The file may be a link to the checkout's own by now.
            (package / "__init__.py").unlink(missing_ok=True)
            (package / "__init__.py").write_text(LOADER, encoding="utf-8")
