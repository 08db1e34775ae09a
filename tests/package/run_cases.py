"""Run in the installed package: call each case, write its layers, and print the rest as JSON."""

import json
import sys
from pathlib import Path

import gwnet

cases, answers = json.loads(Path(sys.argv[1]).read_text()), {}
for case, (function, arguments) in cases.items():
    result = getattr(gwnet, function)(**arguments)
    files = {
        name: f"{case}-{name}.{'tif' if isinstance(layer, gwnet.Raster) else 'geojson'}"
        for name, layer in result.layers.items()
    }
    result.write(**files)
    answers[case] = {"files": files, "numbers": result.numbers}
    answers[case].update(finding=result.finding, warnings="\n".join(result.warnings))
    answers[case]["report"] = "" if function == "example_site" else result.report()
print(json.dumps(answers))
