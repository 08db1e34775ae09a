"""Run in the installed package: obey a `gwnet` command for each line, and answer with its outcome."""

import io
import json
import sys
import traceback
from contextlib import redirect_stderr, redirect_stdout

from gwnet.gwnet_plugin.hosts.python.command_line import main

for line in sys.stdin:
    printed, errors = io.StringIO(), io.StringIO()
    with redirect_stdout(printed), redirect_stderr(errors):
        try:
            status = main(json.loads(line))
        except Exception:
            status = None
            traceback.print_exc()
    print(json.dumps([status, printed.getvalue(), errors.getvalue()]), flush=True)
